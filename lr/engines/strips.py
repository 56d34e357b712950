"""The product of a whole vector by a few Schur functions, without leaving the vector's shapes.

A *whole vector* has a coefficient for every shape of a set, and a shape goes by its word of 0s and
1s, as in `lr.engines.vectors`.

By Pieri's rule, a product by h_k adds a horizontal strip of k cells in every way, and one by e_k a
vertical strip. `lr.jacobi_trudi` writes the factor in the h or in the e. No step removes a cell, so
the work grows with the number of shapes and not with their box. It grows quickly with the factor,
though.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from lr import jacobi_trudi
from lr.engines.vectors.primes import Residues, reduce
from lr.engines.vectors.shapes import Shapes
from lr.partitions import Partition, conjugate
from lr.runtime.progress import tick

_HEADROOM = 2**31
"""A residue times this fits in an int64, twice over."""


def _strips(shapes: Shapes, vector: Residues, most: int, vertical: bool, prime: int) -> Residues:
    """The products of the vector by h_k, or by e_k, for k from 0 to `most`, as ``[k, shape]``.

    In a horizontal strip, each 0 moves any way to the right, but not as far as the next 0 stood. So
    the first 0 moves first. In a vertical strip, each 0 moves at most one place, and may take the
    place that its neighbour has left. So the last 0 moves first.
    """
    products, growth = np.zeros((most + 1, len(vector)), dtype=np.int64), 1
    products[0] = vector
    moving = [i for i in range(shapes.rows) if shapes.ranges[i] > 1]
    for i in reversed(moving) if vertical else moving:
        tick()
        terms = 2 if vertical else min(most + 1, shapes.ranges[i])  # Summed in one entry.
        if growth * terms > _HEADROOM:
            products, growth = reduce(products, prime), 1
        growth *= terms
        if vertical:
            products[1:] += products[:-1].take(shapes.lower[i], axis=1)
        else:
            for k in range(most):
                products[k + 1] += products[k].take(shapes.lower[i])
    return products


def multiply(
    shapes: Shapes, vector: Residues, factor: Mapping[Partition, int], primes: Sequence[int]
) -> None:
    """Replace ``vector[prime, shape]`` by its product with the factor, on the same shapes."""
    vertical = jacobi_trudi.by_columns(factor)
    if vertical:
        factor = {conjugate(shape): k for shape, k in factor.items()}
    longest = shapes.rows if vertical else int(shapes.zeros[-1].max()) + 1 - shapes.rows
    steps = list(jacobi_trudi.expansion(factor, longest))
    for residues, prime in zip(vector, primes, strict=True):
        # The product is the sum of each of these vectors times the Schur function of its shape.
        waiting = {shape: residues * (k % prime) % prime for shape, k in factor.items()}
        for shape, minors in steps:
            source = reduce(waiting.pop(shape), prime)
            most = minors[0].degree if minors else 0
            products = _strips(shapes, source, most, vertical, prime)
            for sign, degree, minor in minors:
                waiting[minor] = waiting.get(minor, 0) + sign * reduce(products[degree], prime)
        residues[:] = waiting.get((), 0) % prime
