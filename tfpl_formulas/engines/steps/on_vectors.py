"""The steps of the theorem on whole vectors, modulo primes. FPLs and TFPLs share them.

A *whole vector* has an entry for each shape of a set: the coefficient of x^z in a polynomial, where
z lists the places of the 0s in the word of the shape.

With G antisymmetric, the theorem asks for the t in Σ_w C(a,w) t_w = [x^z(a)] Q · G. Here
Q = Π_{i<j} (1 + τ x_j + x_i x_j), and τ = q + 1/q. The proof in docs/theorem.md factors that as
M t = T, where T_w = [x^z(w)] Q · G · Π (1 + q x_i) and M is the matrix of Definition 2.7. Counts
have τ = 1, and then q is the sixth root of unity ρ.

So t = K G, for the matrix K = M⁻¹ · Q · Π (1 + q x_i). A row is multiplied by K through the same
steps as a column, but in reverse order, and wherever one entry was added to another, the second is
added to the first. All steps work in place.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from lr.engines.vectors.primes import Residues, root_of_unity
from lr.engines.vectors.shapes import Shapes
from tfpl_formulas.engines.steps.factor_q import divide_row_by_q, times_linear, times_q
from tfpl_formulas.engines.steps.matrix_m import times_m
from tfpl_formulas.engines.steps.points import AT_ONCE, Point, Vectors, upper


def bytes_held(shapes: int, rows: int, columns: int, primes: int) -> int:
    """The memory in use between the steps: the 0s and covers of each shape, and the vectors."""
    return shapes * (100 + 10 * rows + 16 * columns * primes)


def bytes_needed(shapes: int, rows: int, depth: int, columns: int, primes: int) -> int:
    """The estimated memory of `finish`: `bytes_held`, and the working arrays of Q or of M."""
    powers = min(rows, depth + 2)
    for_q = shapes * 16 * powers * (1 + columns)
    for_m = min(shapes, AT_ONCE) * min(depth, 2) * 32 * primes * columns
    return bytes_held(shapes, rows, columns, primes) + max(for_q, for_m)


def start(shapes: Shapes, power: int, primes: Sequence[int]) -> Residues:
    """det(x_i^z_j (1 + x_i)^(power − z_j)) for the first shape, which all the others must hold.

    It is exp(D) on that shape, where D moves a 0 from z to z + 1 with the weight power − z. So
    the entries with k more cells are D on those with k − 1, divided by k.
    """
    vectors = np.zeros((len(primes), 1, shapes.size + 1), dtype=np.int64)
    vectors[:, :, 0] = 1
    order, ends = shapes.cells.argsort(), np.bincount(shapes.cells - shapes.cells[0]).cumsum()
    moduli = np.array(primes)[:, None]
    for k, (first, last) in enumerate(pairwise(ends.tolist()), 1):
        layer = order[first:last]
        weights = power + 1 - shapes.zeros.take(layer, axis=1).astype(np.int64)
        sums = (vectors[:, 0, shapes.lower.take(layer, axis=1)] * weights).sum(axis=1) % moduli
        vectors[:, 0, layer] = sums * [[pow(k, -1, prime)] for prime in primes] % moduli
    return vectors


def finish(shapes: Shapes, vectors: Residues, primes: Sequence[int], depth: int) -> None:
    """Turn each column G into t = K G, at τ = 1. The primes must be 1 modulo 6, so that ρ exists.

    An entry is right if it lies at most `depth` cells above the lowest shape of G.
    """
    if depth:
        points = [Point(prime, 1, root_of_unity(6, prime)) for prime in primes]
        times_linear(shapes, vectors, points, shapes.lower, step=1)
        times_q(shapes, vectors, points, depth, shapes.lower, step=1)
        times_m(shapes, vectors, points, depth, power=-1, step=1)


def _unit_row(shapes: Shapes, points: Sequence[Point]) -> Vectors:
    """For each point, the row with a 1 at the last shape and 0s elsewhere."""
    vectors = np.zeros((len(points), 1, shapes.size + 1), np.int64 if points[0].prime else float)
    vectors[:, 0, -2] = 1
    return vectors


def row_of_k(shapes: Shapes, points: Sequence[Point]) -> Vectors:
    """The row of K for the last shape, which must hold all the others, as ``[point, shape]``."""
    vectors, neighbours = _unit_row(shapes, points), upper(shapes)
    depth = int(shapes.cells[-1] - shapes.cells.min())
    times_m(shapes, vectors, points, depth, power=-1, step=-1)
    times_q(shapes, vectors, points, depth, neighbours, step=-1)
    times_linear(shapes, vectors, points, neighbours, step=-1)
    return vectors[:, 0, :-1]


def row_of_recurrence(shapes: Shapes, points: Sequence[Point]) -> Vectors:
    """The last row of K S K⁻¹, where S multiplies by Π (1 + x_i), as ``[point, shape]``.

    The linear factors of K commute with S, so they cancel.
    """
    vectors, neighbours = _unit_row(shapes, points), upper(shapes)
    depth = int(shapes.cells[-1])
    times_m(shapes, vectors, points, depth, power=-1, step=-1)
    times_q(shapes, vectors, points, depth, neighbours, step=-1)
    times_linear(shapes, vectors, [x._replace(q=1) for x in points], neighbours, step=-1)
    divide_row_by_q(shapes, vectors, points, neighbours)
    times_m(shapes, vectors, points, depth, power=1, step=-1)
    return vectors[:, 0, :-1]


def growth_bound(rows: int, depth: int) -> int:
    """A bound on the sum of absolute values in a row of K, as far as `depth` cells from its end.

    It holds whenever |τ| ≤ 1 and |q| ≤ 1. In n variables, Q · Π (1 + q x_i) has n² terms other
    than 1 in its factors, so its monomials of degree at most e weigh at most (n² + 1)^e together.
    A row of M has at most n^k entries at k cells from its diagonal, each of absolute value at
    most 1. By induction on e, solving it multiplies the bound by at most (2n)^e.
    """
    return int((2 * rows * (rows**2 + 1)) ** depth)
