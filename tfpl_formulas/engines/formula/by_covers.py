"""The closed forms of excess 0 and 1, for one boundary and for every w."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from lr.choosing import products, sums
from lr.costs import SMALL_BOX
from lr.engines import tableaux
from lr.partitions import Partition, to_word
from lr.runtime.memory import reserve, word_bytes
from tfpl_formulas.calculus.forms.covers import DOWN, UP, weighted_covers
from tfpl_formulas.calculus.forms.totals import Term, integer_sum, laurent_sum
from tfpl_formulas.paper.kinds import KINDS, Count
from tfpl_formulas.words.boundary import Boundary, Side, excess_within_box
from tfpl_formulas.words.word import Cell, cell_at


def terms(kind: str, boundary: Boundary) -> list[Term]:
    """A count as LR coefficients with weights. Past excess 1 it is for kinds that are 0 there."""
    if (excess := excess_within_box(boundary)) == 1:
        return KINDS[kind].at_one._sum.at(boundary)
    return [(boundary, 1)] if excess == 0 and KINDS[kind].at_zero else []


_TRIAL_WORDS = "01", "10", "01010101", "1101001100010", "0" * 90 + "1" * 61 + "0" * 37 + "1" * 50
"""Words whose covers show whether a weight is linear: in corners, on the diagonal and far out."""


class _Linear:
    """An integer weight on the covers of one word, which is linear in the cell and the box.

    So five values give all the others, and a lookup need not make a `Cell` for each cover. That
    would take as long as its LR coefficients do. A weight that the five values do not predict on
    the trial words is refused.
    """

    def __init__(self, weight: Callable[[Cell], int], upwards: bool) -> None:
        self._upwards, self._constant = upwards, weight(cell_at(0, 0, 0, 0))
        units = (1, 0, 0, 0), (0, 1, 0, 0), (0, 0, 1, 0), (0, 0, 0, 1)
        self._slopes = [weight(cell_at(*unit)) - self._constant for unit in units]
        for side in map(Side, _TRIAL_WORDS):
            if self.covers(side) != weighted_covers(side, weight, upwards):
                raise ArithmeticError(
                    "internal error: the weights of an integer kind must be linear in the cell "
                    f"and the box, and one is not at the covers of {side.text:.40}"
                )

    def covers(self, side: Side) -> list[tuple[Partition, int]]:
        """What `weighted_covers` gives for this weight. The list is also stored on the `Side`."""
        per_row, per_column, per_zero, per_one = self._slopes
        (zeros, ones), parts, found = side.box, [*side.shape, 0], []
        constant, row, before = self._constant + per_zero * zeros + per_one * ones, 0, ones
        # Where a row is shorter than the one before, it can gain a cell, and that one can lose one.
        for part in parts:
            if part < before:
                i, column = (row, part) if self._upwards else (row - 1, before - 1)
                if 0 <= i < zeros and (k := constant + per_row * i + per_column * column):
                    other = parts.copy()
                    other[i] = column + self._upwards
                    while other and not other[-1]:
                        del other[-1]
                    found.append((tuple(other), k))
            row, before = row + 1, part
        side.weighed[self._upwards][self] = found
        return found


@cache
def _linear_weights(kind: str) -> list[_Linear | None]:
    """The weights of u, v and w in a kind's formula. The list is empty for a kind in q."""
    form = KINDS[kind].at_one
    ways = () if KINDS[kind].in_q else ((form.u, UP), (form.v, UP), (form.w, DOWN))
    return [None if weight is None else _Linear(weight, upwards) for weight, upwards in ways]


def count(kind: str, boundary: Boundary) -> Count:
    """The count of one boundary. The commonest, an integer at excess 1, takes few calls."""
    u, v, w = boundary
    if excess_within_box(boundary) != 1 or not (weights := _linear_weights(kind)):
        return (laurent_sum if KINDS[kind].in_q else integer_sum)(terms(kind, boundary))
    a, b, c = u.shape, v.shape, w.shape
    on_u, on_v, on_w = weights
    lefts = (u.weighed[UP].get(on_u) or on_u.covers(u)) if on_u else ()
    rights = (v.weighed[UP].get(on_v) or on_v.covers(v)) if on_v else ()
    bottoms = (w.weighed[DOWN].get(on_w) or on_w.covers(w)) if on_w else ()
    if len(c) + c[0] > SMALL_BOX:
        return sums.weighted_sum(
            [((x, b, c), k) for x, k in lefts]
            + [((a, x, c), k) for x, k in rights]
            + [((a, b, x), k) for x, k in bottoms]
        )
    # Tableaux are found sooner if the smaller of the two inner shapes is their content, the second.
    total, coefficient, lead = 0, tableaux.coefficient, u.cells - v.cells
    for shape, k in lefts:
        total += k * (coefficient(shape, b, c) if lead >= -1 else coefficient(b, shape, c))
    for shape, k in rights:
        total += k * (coefficient(a, shape, c) if lead >= 1 else coefficient(shape, a, c))
    if lead < 0:
        a, b = b, a
    for shape, k in bottoms:
        total += k * coefficient(a, b, shape)
    return total


def count_all(kind: str, left: str, right: str, excess: int) -> Mapping[str, Count]:
    """The non-zero counts for every w, from the products of u, v and the words that cover them."""
    u, v = Side(left), Side(right)
    box = u.box
    own, counts = products.product(u.shape, v.shape, box), defaultdict[str, Any](int)

    def add(shapes: Any, factor: Any) -> None:
        reserve((len(counts) + len(shapes)) * 3 * word_bytes(len(left)), "the counts for every w")
        for shape, k in shapes:
            counts[to_word(shape, *box)] += factor * k

    if KINDS[kind].at_zero:
        add(own.items(), 1)
    if excess:
        form = KINDS[kind].at_one
        for weight, side, other in ((form.u, u, v), (form.v, v, u)):
            for shape, factor in weighted_covers(side, weight, UP):
                add(products.product(shape, other.shape, box).items(), factor)
        for shape, k in own.items() if form.w is not None else ():
            add(weighted_covers(Side(to_word(shape, *box)), form.w, UP), k)
    return {w: counts[w] for w in sorted(counts) if counts[w]}
