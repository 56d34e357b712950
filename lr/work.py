"""Cheap bounds on the number of tableaux, which decide whether lrcalc may be called.

The bounds are proved. The thresholds that turn them into "short" are measured, by
``python -m benchmarks short-calls``. Floats appear here only: they choose an engine, never a value.
"""

from __future__ import annotations

from collections.abc import Collection
from functools import lru_cache
from itertools import combinations, zip_longest
from math import comb, inf, lgamma, log, log2, perm, prod

from lr.partitions import (
    Box,
    Partition,
    Triple,
    complement,
    conjugate,
    contains,
    contents_and_hooks,
    intersection,
    union,
    width,
)

SMALL_BOX = 20
"""Up to this many rows plus columns in the outer shape, lrcalc beats any sweep."""
SAFE_BOX = 22
"""Up to this many, every coefficient is short."""
_NEARLY_SAFE_BOX, _STAIRCASE_CORNERS = 24, 7
"""Up to this many, only those near staircases are not: each shape has so many corners."""
SMALL_PRODUCT_BOX = 16
SMALL_COPRODUCT_BOX = 14

# The rest are base-2 logarithms of bounds that count as short.
_PRODUCT_BITS = 22
_FILLED_CELLS_BITS = 29
"""For a bound that may be reached: on the tableaux times their cells."""
_QUOTIENT_BITS = {_NEARLY_SAFE_BOX: 30, 48: 28}
"""For the quotient, which overshoots some hundredfold; by the largest box that each applies to."""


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


def sweep_seconds(box: Box) -> float:
    """About the least that a sweep costs. For puzzles it grows with their area."""
    if has_few_rows(box):
        return 0.001 if min(box) <= 4 else 0.015
    return 0.015 * max(1, sum(box) / 24) ** 2


def coefficients_are_short(triples: Collection[Triple], box: Box) -> bool:
    """Whether lrcalc is quick on each of these triples, whose outer shapes hold their inner ones.

    With f the number of standard tableaux, a coefficient is at most the f of any of its three
    symmetric shapes, and at most the quotient f(outer / inner) / f(content). Each f grows with its
    shape, so the least and the largest shapes in each place give one bound for all the terms.
    """
    if sum(box) <= SAFE_BOX:
        return True
    if sum(box) <= _NEARLY_SAFE_BOX and not any(
        min(map(len, map(set, triple))) >= _STAIRCASE_CORNERS for triple in triples
    ):
        return True
    firsts, seconds, outers = map(set, zip(*triples, strict=True))
    widest = union(outers)
    least = [intersection(firsts), intersection(seconds), complement(widest, *box)]
    if not contains(complement(least[0], *box), least[1]):
        return True  # They are all 0.
    inner = max(least[:2], key=sum)
    allowed = _FILLED_CELLS_BITS - log2(1 + sum(widest) - sum(inner))
    if box[0] <= 8 and _row_bits(widest, inner) <= allowed:
        return True
    if box[0] <= 4:
        return False  # A sweep of hives costs less than the other bounds.
    largest = union(firsts), union(seconds), complement(intersection(outers), *box)
    if _standard_bits(min(largest, key=sum)) <= allowed:
        return True
    allowances = [bits for side, bits in _QUOTIENT_BITS.items() if sum(box) <= side]
    if not allowances:
        return False
    # The quotient is most often least when the content is the likeliest in Plancherel's measure.
    bits = [_standard_bits(shape) for shape in least]
    order = sorted(range(3), key=lambda k: _log2_factorial(sum(least[k])) - 2 * bits[k])
    return any(
        _skew_standard_bits(complement(least[k - 1], *box), least[k - 2]) - bits[k] <= allowances[0]
        for k in order
    )


def _fillings(shape: Partition, letters: int) -> float:
    """log2 of the cells times the semistandard tableaux, by the hook-content formula."""
    if sum(shape) > 10_000:
        return inf
    return log2(1 + sum(shape)) + sum(
        log2((letters + content) / hook) for content, hook in contents_and_hooks(shape)
    )


def product_is_short(content: Partition, box: Box) -> bool:
    """Whether lrcalc is quick on a product with this factor, the one with fewer cells."""
    return sum(box) <= SMALL_PRODUCT_BOX or _fillings(content, box[0]) <= _PRODUCT_BITS
