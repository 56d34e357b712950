"""The covers of one word, their weights, and their chains. Every sum over covers is built on them.

Most sums are small, and building a `Cover` and its words would take longer than the LR coefficients
do. So the built-in formulas, whose weights read statistics only, are shown just a `Cell`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import product
from typing import Any

from lr.partitions import Partition
from lr.runtime.memory import reserve, shape_bytes, word_bytes
from tfpl_formulas.words.boundary import Boundary, Side
from tfpl_formulas.words.word import Cell, Cover, cell_at, cover_at

UP, DOWN = True, False

Chain = tuple[Cover, ...]


def _cells(side: Side, upwards: bool) -> list[tuple[Cell, Partition]]:
    """Each cell that the shape can gain, or lose, and the shape that results. From the top down."""
    shape, (zeros, ones), found = side.shape, side.box, []
    # Where a row is shorter than the one before, it can gain a cell, and that one can lose one.
    before = ones
    for shorter, part in enumerate((*shape, 0)):
        if part < before:
            row, column = (shorter, part) if upwards else (shorter - 1, before - 1)
            if 0 <= row < zeros:
                length = column + 1 if upwards else column
                other = (*shape[:row], length, *shape[row + 1 :]) if length else shape[:row]
                found.append((cell_at(row, column, zeros, ones), other))
        before = part
    return found


def cover_bytes(side: Side) -> int:
    """A cover of this word holds two words, and comes with a `Side`."""
    return 3 * word_bytes(len(side.text)) + shape_bytes(len(side.shape), side.box[1])


def whole_covers(side: Side, upwards: bool) -> list[tuple[Cover, Side]]:
    """Each cover from left to right, with the word at its other end. The word keeps the list."""
    if (found := side.weighed[upwards].get(Cover)) is None:
        cells = _cells(side, upwards)[::-1]
        reserve(len(cells) * cover_bytes(side), "the list of covers")
        covers = (cover_at(side.text, cell.L - 1) for cell, _ in cells)
        found = [(x, Side(str(x.upper if upwards else x.lower))) for x in covers]
        side.weighed[upwards][Cover] = found
    return found


def weighted_covers(
    side: Side, weight: Callable[[Cell], Any] | None, upwards: bool
) -> list[tuple[Partition, Any]]:
    """The shapes one cell above this word, or below it, each with its weight unless that is 0.

    The word keeps the list, so do not change it.

    >>> weighted_covers(Side("0101"), lambda c: c.L, UP)
    [((2,), 3), ((1, 1), 1)]
    >>> weighted_covers(Side("1010"), lambda c: c.L1, DOWN)
    [((1, 1), 1)]
    """
    if weight is None:
        return []
    if (found := side.weighed[upwards].get(weight)) is not None:
        return found
    found = [(shape, k) for cell, shape in _cells(side, upwards) if (k := weight(cell))]
    side.weighed[upwards][weight] = found
    return found


def _walks(side: Side, steps: int, upwards: bool, merged: bool) -> list[tuple[Chain, int, Side]]:
    """What `chains` gives, for the steps on one word."""
    walks: list[tuple[Chain, int, Side]] = [((), 1, side)]
    each = cover_bytes(side) if steps else 0
    for _ in range(steps):
        longer: dict[object, tuple[Chain, int, Side]] = {}
        met: dict[str, Side] = {}
        for chain, ways, end in walks:
            reserve(len(longer) * each, "the list of chains")
            for cover, other in whole_covers(end, upwards):
                key = other.text if merged else len(longer)
                before = longer[key][1] if key in longer else 0
                longer[key] = (*chain, cover), before + ways, met.setdefault(other.text, other)
        walks = list(longer.values())
    return walks


def chains(
    sides: str, boundary: Boundary, merged: bool = False
) -> Iterator[tuple[Chain, int, Boundary]]:
    """Each way to take these steps, up from u and v and down from w, and where it ends.

    With `merged`, one chain stands for all that have its end. The integer says for how many.
    """
    walks = (
        _walks(side, sides.count(name), name != "w", merged)
        for name, side in zip("uvw", boundary, strict=True)
    )
    for (a, i, u), (b, j, v), (c, k, w) in product(*walks):
        yield a + b + c, i * j * k, (u, v, w)
