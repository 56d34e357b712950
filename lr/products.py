"""Whole products and skew Schur functions of checked shapes, each by the engine that suits it."""

from __future__ import annotations

from collections.abc import Mapping
from math import log2

from lr import strips, tableaux, work
from lr.limits import allocating, reserve
from lr.partitions import Box, Partition, complement, conjugate, contains, inside, trimmed, width
from lr.symmetry import compact

_TABLEAUX_PER_TRIANGLE = 100
"""Adding strips beats a puzzle sweep if there are at most so many tableaux for each triangle."""


def _conjugated(terms: Mapping[Partition, int]) -> dict[Partition, int]:
    reserve(sum(200 + 16 * width(shape) for shape in terms), "the product")
    return {conjugate(shape): value for shape, value in terms.items()}


def _tableaux_bits(shape: Partition, content: Partition, box: Box) -> float:
    """A strip starts at a corner, and each further letter reaches one row lower."""
    return work.semistandard_bits(content, min(box[0], (len(set(shape)) + 1) * len(content)))


def _inner_product(first: Partition, second: Partition, box: Box) -> dict[Partition, int]:
    """No factor reaches across the box."""
    if work.product_is_short(first, second, box):
        return tableaux.product(first, second, box)
    content, shape = sorted((first, second), key=sum)
    upright, flipped = (shape, content, box), (conjugate(shape), conjugate(content), box[::-1])
    bits, other_bits = _tableaux_bits(*upright), _tableaux_bits(*flipped)
    if min(bits, other_bits) <= log2(_TABLEAUX_PER_TRIANGLE * sum(box) ** 2):
        if bits <= other_bits:
            return strips.product(*upright)
        return _conjugated(strips.product(*flipped))

    from lr import puzzles

    return puzzles.product(first, second, box)


def product(first: Partition, second: Partition, box: Box) -> dict[Partition, int]:
    """The terms of a product of two Schur functions that fit in the box."""
    rows = min(box[0], len(first) + len(second))
    columns = min(box[1], width(first) + width(second))
    if len(first) > rows or width(first) > columns:
        return {}
    if not contains(complement(first, rows, columns), second):
        return {}
    if not first or not second:
        return {first or second: 1}
    with allocating("the product"):
        if rows + columns <= work.SMALL_PRODUCT_BOX:
            return tableaux.product(first, second, (rows, columns))
        # Rows and columns as long as the box are in every term.
        for a, b in ((first, second), (second, first)):
            if full := a.count(columns):
                terms = product(a[full:], b, (rows - full, columns))
                reserve(len(terms) * (400 + 16 * rows), "the product")
                return {a[:full] + shape: k for shape, k in terms.items()}
            if len(a) == rows:
                full = a[-1]
                terms = product(trimmed(part - full for part in a), b, (rows, columns - full))
                reserve(len(terms) * (400 + 80 * rows), "the product")
                return {
                    (*(part + full for part in shape), *[full] * (rows - len(shape))): k
                    for shape, k in terms.items()
                }
        return _inner_product(first, second, (rows, columns))


def skew(outer: Partition, inner: Partition) -> dict[Partition, int]:
    """The terms of a skew Schur function: a product, turned half round."""
    if not contains(outer, inner):
        return {}
    outer, inner = compact(outer, inner)
    box = len(outer), width(outer)
    terms = product(inner, complement(outer, *box), box)
    reserve(len(terms) * (400 + 80 * box[0]), "the skew Schur function")
    return {complement(shape, *box): value for shape, value in terms.items()}


def coproduct(outer: Partition) -> dict[tuple[Partition, Partition], int]:
    """Every non-zero coefficient with this outer shape, by its inner shapes in one order."""
    if len(outer) + width(outer) <= work.SMALL_COPRODUCT_BOX:
        return tableaux.coproduct(outer)
    terms: dict[tuple[Partition, Partition], int] = {}
    for inner in inside(outer):
        reserve(len(terms) * (300 + 8 * len(outer)), "a row of the table")
        if 2 * sum(inner) >= sum(outer):
            for shape, value in skew(outer, inner).items():
                if (sum(shape), shape) <= (sum(inner), inner):
                    terms[inner, shape] = value
    return terms
