"""Whole products and skew Schur functions of checked shapes, each by the engine for its size.

Size                                        Engine
a small box, or a short search in lrcalc    `tableaux`
few tableaux for the area of the box        `fillings`
any other                                   `puzzles`
"""

from __future__ import annotations

from collections.abc import Mapping
from math import log2

from lr import costs
from lr.choosing import search_bounds
from lr.engines import fillings, tableaux
from lr.partitions import Box, Partition, complement, conjugate, contains, inside, width
from lr.runtime.memory import allocating, reserve, shape_bytes
from lr.symmetry import compact


def _conjugated(terms: Mapping[Partition, int]) -> dict[Partition, int]:
    """The terms with each shape replaced by its conjugate."""
    reserve(sum(shape_bytes(width(shape), len(shape)) for shape in terms), "the product")
    return {conjugate(shape): value for shape, value in terms.items()}


def _tableaux_bits(shape: Partition, content: Partition, box: Box) -> float:
    """log2 of an estimate of how many tableaux the product of these two shapes has in the box.

    The first row of `content` adds cells at corners of `shape`, and each further row reaches one
    row lower. Only the rows so reached can be letters.
    """
    return search_bounds.semistandard_bits(
        content, min(box[0], (len(set(shape)) + 1) * len(content))
    )


def _inner_product(first: Partition, second: Partition, box: Box) -> dict[Partition, int]:
    """A product cut down to the box, where no factor has a row or column as long as the box."""
    if search_bounds.product_is_short(first, second, box):
        return tableaux.product(first, second, box)
    content, shape = sorted((first, second), key=sum)
    upright, flipped = (shape, content, box), (conjugate(shape), conjugate(content), box[::-1])
    if search_bounds.product_is_short(*flipped):
        return _conjugated(tableaux.product(*flipped))
    bits, other_bits = _tableaux_bits(*upright), _tableaux_bits(*flipped)
    if min(bits, other_bits) <= log2(costs.TABLEAUX_PER_TRIANGLE * sum(box) ** 2):
        if bits <= other_bits:
            return fillings.product(*upright)
        return _conjugated(fillings.product(*flipped))

    from lr.engines import puzzles

    return puzzles.product(first, second, box)


def _fewest_terms(outer: Partition, inner: Partition) -> int:
    """A lower bound on the number of terms of a skew shape without empty rows or columns.

    If both of its borders have n corners that point outwards, it has at least as many terms as n
    loose cells, which have one for each partition of n. This only serves to refuse work early.
    """
    corners = min(len(set(outer)), len(set(inner)) + 1, costs.MOST_CORNERS)
    partitions = [1] + [0] * corners
    for part in range(1, corners + 1):
        for total in range(part, corners + 1):
            partitions[total] += partitions[total - part]
    return partitions[corners]


def _tight(first: Partition, second: Partition, box: Box) -> Box:
    """The part of the box that the terms of the product can reach."""
    return min(box[0], len(first) + len(second)), min(box[1], width(first) + width(second))


def _complements(terms: Mapping[Partition, int], box: Box, what: str) -> dict[Partition, int]:
    """The terms with each shape replaced by its complement in the box. A refusal names `what`."""
    reserve(2 * len(terms) * shape_bytes(*box), what)
    return {complement(shape, *box): value for shape, value in terms.items()}


def _skew(outer: Partition, inner: Partition, what: str) -> dict[Partition, int]:
    """The terms of outer / inner, for shapes that nest. A refusal calls the work `what`.

    They are the complements of the terms in the product of `inner` and the complement of `outer`.
    Empty rows and columns are dropped first, so that neither factor reaches across the box.
    """
    outer, inner = compact(outer, inner)
    box = len(outer), width(outer)
    rest = complement(outer, *box)
    with allocating(what):
        if not inner or not rest:
            return _complements({inner or rest: 1}, box, what)
        if sum(box) > costs.SMALL_PRODUCT_BOX:
            reserve(_fewest_terms(outer, inner) * shape_bytes(*box), what)
        return _complements(_inner_product(inner, rest, _tight(inner, rest, box)), box, what)


def product(first: Partition, second: Partition, box: Box) -> dict[Partition, int]:
    """The terms of a product of two Schur functions that fit in the box."""
    box = rows, columns = _tight(first, second, box)
    if len(first) > rows or width(first) > columns:
        return {}
    if not contains(rest := complement(first, *box), second):
        return {}
    if not first or not second:
        return {first or second: 1}
    with allocating("the product"):
        if rows + columns <= costs.SMALL_PRODUCT_BOX:
            return tableaux.product(first, second, box)
        # A row or column that either factor fills leaves no choice, and the skew shape drops it.
        if (len(rest), width(rest)) != box or compact(rest, second) != (rest, second):
            return _complements(_skew(rest, second, "the product"), box, "the product")
        reserve(_fewest_terms(rest, second) * shape_bytes(rows), "the product")
        return _inner_product(first, second, box)


def skew(outer: Partition, inner: Partition) -> dict[Partition, int]:
    """The terms of a skew Schur function."""
    return _skew(outer, inner, "the skew Schur function") if contains(outer, inner) else {}


def coproduct(outer: Partition) -> dict[tuple[Partition, Partition], int]:
    """Every non-zero coefficient with this outer shape, by its pair of inner shapes.

    The two orders of a pair have the same coefficient, so only one of them is listed.
    """
    if len(outer) + width(outer) <= costs.SMALL_COPRODUCT_BOX:
        return tableaux.coproduct(outer)
    terms: dict[tuple[Partition, Partition], int] = {}
    for inner in inside(outer):
        reserve(2 * len(terms) * shape_bytes(len(outer)), "a row of the table")
        if 2 * sum(inner) >= sum(outer):
            for shape, value in skew(outer, inner).items():
                if (sum(shape), shape) <= (sum(inner), inner):
                    terms[inner, shape] = value
    return terms
