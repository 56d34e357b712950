"""The sum Σ_λ weight(λ) Π (m + shift − content) / hook, whole or by its leading coefficients.

The product is over the cells of λ, and `row` finds the weights. Let z_0 < z_1 < … be the places of
the 0s in the word of λ. The 0 number j stands for row j from the bottom, which has z_j − j cells.
The product of the hooks is Π z_j! / Π_{i<j} (z_j − z_i), by Frobenius's formula.

The *shift* is the number of arches less the number of rows. The whole sum cuts each shape into a
*foot*, which is a few short rows at the bottom, and a *head*, which is the rest.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate, zip_longest
from math import comb, perm, prod
from operator import add, mul
from typing import Any

import numpy as np
from flint import fmpq, fmpq_poly, fmpz, fmpz_mat, fmpz_poly

from lr.engines.vectors.primes import integers
from lr.engines.vectors.shapes import Zeros
from lr.partitions import Partition, conjugate, trimmed
from lr.runtime.progress import report, tick
from lr.sweep.frontier import Indices, Values
from tfpl_formulas.engines.fpl.row import Row

_AT_ONCE = 1 << 14
"""So many weights are held as Python ints at a time."""
_MOST_CELLS_OF_A_FOOT = 24
"""The most cells of a foot. More would leave fewer heads, but make `_sums_over_feet` costlier."""


def bytes_needed(top: Partition, depth: int, shapes: int, columns: int) -> int:
    """About the memory of a sum: a block of exact weights, and a few copies of the result."""
    number = 40 + sum(top) * (len(top) + top[0]).bit_length() // 8
    block = min(shapes * columns, _AT_ONCE) * (120 + len(top) ** 2 * (depth == sum(top)))
    return block + 4 * columns * (depth + 1) * number


def _exact(weights: Row, chosen: slice | Indices) -> Values:
    """The weights of some shapes, as Python ints ``[column, shape]``."""
    return integers(weights.residues[:, :, chosen].astype(np.int64), weights.primes)


def _hook_product(shape: Partition) -> Any:
    """The product of the hooks. Equal ones are counted first, as a shape may have 10⁷ cells."""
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
        power = [comb(k, i) * (shift - content) ** i for i in range(min(k + 1, length))]
        series = fmpz_poly((series * fmpz_poly(power)).coeffs()[:length])
    return series


def _relative_sum(weights: Row, shift: int, depth: int) -> list[Any]:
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


def leading(top: Partition, weights: Row | None, shift: int, depth: int) -> list[Any]:
    """The first depth + 1 coefficients of the sum, from the highest power of m down.

    The weights are those of the shapes that lack at most `depth` cells of `top`, at τ = 1. For the
    depth 0 there are none to find, since `top` itself weighs 1.
    """
    relative = [1] if weights is None else _relative_sum(weights, shift, depth)
    series = fmpq_poly(relative) * _content_series(top, shift, depth + 1)
    hooks = _hook_product(top)
    return [series[k] / hooks for k in range(depth + 1)]


def _differences(zeros: Zeros) -> Values:
    """Π_{i<j} (z_j − z_i) for each word, as Python ints."""
    fitting = 63 // int(zeros.max(initial=1)).bit_length()  # So many factors fit in an int64.
    found, pairs = np.ones(zeros.shape[1], dtype=object), np.triu_indices(len(zeros), 1)
    for start in range(0, len(pairs[0]), fitting):
        tick()
        i, j = (numbers[start : start + fitting] for numbers in pairs)
        found *= (zeros[j] - zeros[i]).prod(axis=0, dtype=np.int64)
    return found


def _factorial_ratios(zeros: Zeros, highest: Zeros) -> Values:
    """Π highest_j! / z_j! for each word. That is 1 / Π z_j!, over a common denominator."""
    found = np.ones(zeros.shape[1], dtype=object)
    for places, most in zip(zeros, highest.tolist(), strict=True):
        distinct, owners = np.unique(places, return_inverse=True)
        found *= np.array([perm(most, most - z) for z in distinct.tolist()], object).take(owners)
    return found


def _foot_matrix(feet: Zeros, constant: int) -> Any:
    """A matrix with a row for each foot: the coefficients in m of the product over its cells.

    The cell that takes a 0 to the place z has the factor m + constant − z.
    """
    products = _factorial_ratios(feet, feet[:, -1])
    for j, places in enumerate(feet):
        factors = (fmpz_poly([constant - z, 1]) for z in range(j + 1, int(places[-1]) + 1))
        by_length = np.fromiter(accumulate(factors, mul, initial=fmpz_poly([1])), object)
        products = products * by_length.take(places - j)
    columns = [fmpz_poly(product).coeffs() for product in products]
    return fmpz_mat(list(map(list, zip_longest(*columns, fillvalue=0)))).transpose()


def _sums_over_feet(weights: Row, low: int, constant: int) -> Iterator[tuple[list[int], list[Any]]]:
    """Each head as its row lengths from the top, with a polynomial for each column of weights.

    The polynomial is the sum over all shapes with this head. It lacks the factors m + … of the
    head's cells, and the common denominator. A foot has `low` rows, and `constant` is as in
    `_foot_matrix`. The heads come in descending lexicographic order.

    The shapes that share a foot are consecutive, and their heads are the last so many of all heads.
    So the weights form a matrix of feet by heads, and the sums are one product of matrices.
    """
    zeros, columns = weights.shapes.zeros, weights.residues.shape[1]
    changes = (zeros[:low, 1:] != zeros[:low, :-1]).any(axis=0).nonzero()[0]
    ends = np.append(changes + 1, zeros.shape[1])
    heads, runs = zeros[low:, : ends[0]], np.diff(ends, prepend=0)
    matrix, order = _foot_matrix(zeros[:low, ends - 1], constant), np.lexsort(heads)[::-1]
    step, length = _AT_ONCE // (len(ends) * columns) + 1, matrix.ncols()
    for start in range(0, len(order), step):
        chosen = order[start : start + step]
        from_end = len(order) - chosen
        owners, feet = (from_end[:, None] <= runs).nonzero()
        shapes = ends.take(feet) - from_end.take(owners)
        terms = _exact(weights, shapes) * _differences(zeros.take(shapes, axis=1))
        by_head = fmpz_mat(columns * len(chosen), len(ends))  # Most of its entries stay 0.
        for column, values in enumerate(terms):
            places = zip((owners + column * len(chosen)).tolist(), feet.tolist(), strict=True)
            for place, value in zip(places, values, strict=True):
                by_head[place] = value
        sums = (by_head * matrix).entries()
        ratios = _factorial_ratios(heads[:, chosen], heads[:, -1]).tolist()
        lengths = (heads[:, chosen].T - np.arange(low, len(zeros)))[:, ::-1].tolist()
        for k, (head, ratio) in enumerate(zip(lengths, map(fmpz, ratios), strict=True)):
            report("sum over shapes", start + k, len(order))
            starts = range(k * length, len(sums), len(chosen) * length)
            yield head, [fmpz_poly(sums[i : i + length]) * ratio for i in starts]


def whole(weights: Row, shift: int) -> list[Any]:
    """The whole sum, as a polynomial in m for each column of weights. No shape may be left out.

    The sum over heads is Horner's rule along a tree, in which the parent of a head lacks its lowest
    cell. Few partial sums wait at any time, since the order of the heads walks that tree.
    """
    highest = weights.shapes.zeros[:, -1].tolist()
    cells = accumulate(z - j for j, z in enumerate(highest[: len(highest) // 2]))
    low = sum(k <= _MOST_CELLS_OF_A_FOOT for k in cells)
    waiting: dict[tuple[int, ...], list[Any]] = {}
    for head, sums in _sums_over_feet(weights, low, shift + len(highest)):
        if above := waiting.pop(shape := trimmed(head), None):
            sums = list(map(add, sums, above))
        if shape:
            factor = fmpz_poly([shift + len(shape) - shape[-1], 1])
            parent, sums = trimmed((*shape[:-1], shape[-1] - 1)), [x * factor for x in sums]
            waiting[parent] = list(map(add, sums, waiting[parent])) if parent in waiting else sums
    denominator = prod(map(fmpz.fac_ui, highest))
    return [fmpq_poly(numerator, denominator) for numerator in sums]
