"""Cheap bounds on the number of tableaux, which decide whether lrcalc may be called.

The bounds are proved. The thresholds that turn them into "short" are measured, by
``python -m benchmarks short-calls``. Floats appear here only: they choose an engine, never a value.
"""

from __future__ import annotations

from collections.abc import Collection
from functools import lru_cache
from itertools import combinations, zip_longest
from math import comb, inf, lgamma, log, log2, perm, prod

from lr.partitions import Box, Partition, complement, conjugate, contains, width

SMALL_BOX = 20
"""Every coefficient is short when the rows and columns of its outer shape total at most this."""
SMALL_PRODUCT_BOX = 16
SMALL_COPRODUCT_BOX = 14
SHORT_BITS = 24
"""The base-2 logarithm of the most tableaux, times their cells, that count as short."""
MIDDLE_BOX = 24
MIDDLE_BITS = 31.5
"""In a box up to `MIDDLE_BOX` the bound overshoots a thousandfold, so it may go this high."""


def _log2_factorial(n: int) -> float:
    return lgamma(n + 1) / log(2)


@lru_cache(maxsize=256)
def _standard_bits(shape: Partition) -> float:
    """log2 of the number of standard tableaux, by Frobenius's product."""
    if len(shape) > width(shape):
        shape = conjugate(shape)
    if len(shape) > 40:
        return inf
    hooks = [part + len(shape) - 1 - i for i, part in enumerate(shape)]
    differences = prod(a - b for a, b in combinations(hooks, 2))
    return _log2_factorial(sum(shape)) + log2(differences) - sum(map(_log2_factorial, hooks))


def _skew_standard_bits(outer: Partition, inner: Partition) -> float:
    """log2 of the number of standard tableaux of a skew shape, by Aitken's determinant."""
    if len(outer) > width(outer):
        outer, inner = conjugate(outer), conjugate(inner)
    rows = len(outer)
    tops = [part + rows - 1 - i for i, part in enumerate(outer)]
    bottoms = [part + rows - 1 - i for i, part in enumerate(inner + (0,) * (rows - len(inner)))]
    # Bareiss's elimination. Each pivot counts the tableaux of the first rows, so none is zero.
    matrix, pivot = [[perm(top, bottom) for bottom in bottoms] for top in tops], 1
    while matrix:
        (head, *first), *rest = matrix
        matrix = [
            [(head * x - row[0] * y) // pivot for x, y in zip(row[1:], first, strict=True)]
            for row in rest
        ]
        pivot = head
    cells = sum(outer) - sum(inner)
    return _log2_factorial(cells) + log2(pivot) - sum(map(_log2_factorial, tops))


def _row_bits(outer: Partition, inner: Partition) -> float:
    """Row i holds letters up to i, in order, and the content fixes the last row."""
    lengths = [a - b for a, b in zip_longest(outer, inner, fillvalue=0)][:-1]
    return log2(prod(comb(length + i, i) for i, length in enumerate(lengths)))


def has_few_rows(box: Box) -> bool:
    """Whether a hive is a better picture of this box than a puzzle."""
    return min(box) <= 5


def coefficients_are_short(
    first: Partition, second: Partition, thirds: Collection[Partition], box: Box
) -> bool:
    """Whether lrcalc is quick on each of these triples, in the symmetric form of `lr.sums`.

    With f the number of standard tableaux, a coefficient is at most the f of any of its three
    shapes, and at most f(outer / inner) / f(content).
    """
    outer = complement(first, *box)
    if not contains(outer, second):
        return True
    allowed = SHORT_BITS - log2(1 + sum(outer) - sum(second))
    if len(outer) <= 8 and _row_bits(outer, second) <= allowed:
        return True
    contents = [_standard_bits(third) for third in thirds]
    if min(_standard_bits(first), _standard_bits(second), max(contents)) <= allowed:
        return True
    if sum(box) <= MIDDLE_BOX:
        allowed = MIDDLE_BITS
    elif sum(box) > 2 * MIDDLE_BOX:
        return False
    return _skew_standard_bits(outer, second) - min(contents) <= allowed


def _fillings(shape: Partition, letters: int) -> float:
    """log2 of the cells times the semistandard tableaux, by the hook-content formula."""
    if sum(shape) > 10_000:
        return inf
    columns = conjugate(shape)
    return log2(1 + sum(shape)) + sum(
        log2((letters + j - i) / (part - j + columns[j] - i - 1))
        for i, part in enumerate(shape)
        for j in range(part)
    )


def product_is_short(content: Partition, box: Box) -> bool:
    """Whether lrcalc is quick on a product with this factor, the one with fewer cells."""
    return sum(box) <= SMALL_PRODUCT_BOX or _fillings(content, box[0]) <= SHORT_BITS - 2
