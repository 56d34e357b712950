"""The sum Σ_λ weight(λ) Π (m + shift − content) / hook, whole or by its leading coefficients.

The product is over the cells of λ, and `row` finds the weights. Let z_0 < z_1 < … be the places of
the 0s in the word of λ. The 0 number j stands for row j from the bottom, which has z_j − j cells.
The product of the hooks is Π z_j! / Π_{i<j} (z_j − z_i), by Frobenius's formula.
"""

from __future__ import annotations

from collections import defaultdict
from math import perm, prod
from typing import Any

import numpy as np
from flint import fmpq, fmpq_poly, fmpz, fmpz_poly

from lr.engines.vectors.primes import integers
from lr.engines.vectors.shapes import Zeros
from lr.partitions import Partition, conjugate
from lr.runtime.progress import report, tick
from lr.sweep.frontier import Values
from tfpl_formulas.engines.fpl.row import Weights

_AT_ONCE = 4096


def _exact(weights: Weights, block: slice) -> Values:
    """The weights of some shapes, as Python ints ``[column, shape]``."""
    return integers(weights.residues[:, :, block].astype(np.int64), weights.primes)


def _hook_product(shape: Partition) -> Any:
    """The product of all hooks. Equal ones are counted first, as a shape may have 10⁷ cells."""
    legs = np.array(conjugate(shape)) - np.arange(shape[0])
    counts = np.zeros(len(shape) + shape[0], dtype=np.int64)
    for i, part in enumerate(shape):
        counts[legs[:part] + (part - i - 1)] += 1  # The hooks of one row all differ.
    factors = [fmpz(hook) ** k for hook, k in enumerate(counts.tolist()) if k]
    while len(factors) > 1:  # In pairs, since a product is quickest when its factors are alike.
        tick()
        factors = [prod(factors[k : k + 2]) for k in range(0, len(factors), 2)]
    return factors[0]


def _content_series(shape: Partition, shift: int, length: int) -> Any:
    """Π (1 + (shift − content) t) over the cells, to so many terms."""
    counts = np.zeros(len(shape) + shape[0], dtype=np.int64)
    for i, part in enumerate(shape):
        counts[len(shape) - i : len(shape) - i + part] += 1
    series = fmpz_poly([1])
    for content, k in enumerate(counts.tolist(), -len(shape)):
        tick()
        series = series.mul_low(fmpz_poly([1, shift - content]).pow_trunc(k, length), length)
    return series


def _relative_sum(weights: Weights, shift: int, depth: int) -> list[Any]:
    """The sum divided by the product of the largest shape: its coefficients of 1, …, m^−depth.

    The *parent* of a shape has one more cell, in the highest row that is shorter than that of the
    largest shape. The products of the two differ by one linear factor and a ratio of hooks. So
    this is Horner's rule along the tree of parents, each of which comes later than its children.

    The partial sum at a shape is a series in 1/m. If the shape lacks e cells, its terms past
    m^(e − depth) do not matter. So it is kept as a polynomial, multiplied by m^(depth − e).
    """
    shapes, m = weights.shapes, fmpq_poly([0, 1])
    sums: dict[tuple[int, ...], Any] = defaultdict(fmpq_poly)
    for start in range(0, shapes.size - 1, _AT_ONCE):
        block = slice(start, min(start + _AT_ONCE, shapes.size - 1))
        (values,), zeros = _exact(weights, block), shapes.zeros[:, block]
        rows_above = (zeros != shapes.zeros[:, -1:])[::-1].argmax(axis=0).tolist()
        degrees = (depth - shapes.cells[-1] + shapes.cells[block]).tolist()
        for k, (value, above, degree) in enumerate(zip(values, rows_above, degrees, strict=True)):
            report("sum over shapes", start + k, shapes.size)
            places, j = zeros[:, k].tolist(), shapes.rows - 1 - above
            total = sums.pop(tuple(places), 0) + value * m**degree
            z = places.pop(j) + 1  # The place of this 0 in the parent.
            hooks = fmpq(z * prod([z - 1 - x for x in places]), prod([z - x for x in places]))
            places.insert(j, z)
            sums[tuple(places)] += total * m // (m + (shift - z + shapes.rows)) * hooks
    (lower,) = sums.values()
    return [1, *(lower[k] for k in reversed(range(depth)))]


def leading(top: Partition, weights: Weights | None, shift: int, depth: int) -> list[Any]:
    """The first depth + 1 coefficients of the sum, from the highest power of m down.

    The weights are those of the shapes that lack at most `depth` cells of `top`, at τ = 1. For the
    depth 0 there are none to find, since `top` itself weighs 1.
    """
    relative = [1] if weights is None else _relative_sum(weights, shift, depth)
    series = fmpq_poly(relative) * _content_series(top, shift, depth + 1)
    hooks = _hook_product(top)
    return [series[k] / hooks for k in range(depth + 1)]


def _differences(zeros: Zeros) -> Values:
    """For each word, Π (z − z_i), where z is its last 0 here and z_i are the others."""
    gaps = (zeros[-1] - zeros[:-1]).astype(np.int64)
    fitting = 63 // int(zeros[-1].max() + 1).bit_length()
    found = gaps[:fitting].prod(axis=0).astype(object)
    for start in range(fitting, len(gaps), fitting):
        found *= gaps[start : start + fitting].prod(axis=0)
    return found


def whole(weights: Weights, shift: int) -> list[Any]:
    """The sum as a polynomial in m, for each column of the weights."""
    shapes = weights.shapes
    highest, by_row, denominator = shapes.zeros[:, -1].tolist(), [], 1
    for j, most in enumerate(highest):
        table, falling = np.zeros(most + 1, dtype=object), fmpz_poly([1])
        for z in range(j, most + 1):
            table[z] = falling * perm(most, most - z)
            falling *= fmpz_poly([shift - (z + 1 - shapes.rows), 1])
        by_row.append(table)
        denominator *= fmpz.fac_ui(most)
    total = 0
    for start in range(0, shapes.size, _AT_ONCE):
        report("sum over shapes", start, shapes.size)
        block = slice(start, start + _AT_ONCE)
        sums, zeros = _exact(weights, block), shapes.zeros[:, block]
        for table in reversed(by_row):
            terms = sums * _differences(zeros) * table.take(zeros[-1])
            firsts = np.append(0, (zeros[:-1, 1:] != zeros[:-1, :-1]).any(axis=0).nonzero()[0] + 1)
            sums, zeros = np.add.reduceat(terms, firsts, axis=1), zeros[:-1].take(firsts, axis=1)
        total = total + sums[:, 0]
    return [fmpq_poly(numerator, denominator) for numerator in total]
