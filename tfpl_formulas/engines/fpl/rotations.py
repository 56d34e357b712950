"""The number of FPLs of a pattern, through the rotation that costs least (Wieland's theorem)."""

from __future__ import annotations

from heapq import nsmallest

from lr.partitions import from_word, width
from tfpl_formulas.engines.fpl import solving
from tfpl_formulas.words import letters

_COMPARED = 64
"""Patterns are counted below so many rotations: those with the fewest cells."""


def _cells(word: str) -> list[int]:
    """Of each rotation that starts further right by 0, 1, ... points.

    Two arches give a cell unless they nest. A step turns one arch inside out, and keeps the others.
    """
    n, change = len(word) // 2, [0] * len(word)
    for i, j in letters.arches(word):
        inside = (j - i) // 2
        change[i], change[j] = 2 * inside - (n - 1), n - 1 - 2 * inside
    cells = [letters.inversions(word)]
    for step in change[:-1]:
        cells.append(cells[-1] + step)
    return cells


def cheapest(word: str) -> str:
    """The rotation with the fewest patterns below it, reflected if that gives it fewer rows."""
    cells = _cells(word)
    solving.reserve_for(min(cells) + 1, min(cells), 0, 1, 0)
    starts = nsmallest(_COMPARED, range(len(cells)), key=cells.__getitem__)
    best = min(sorted({letters.rotated(word, -k) for k in starts}), key=letters.count_below)
    return letters.star(best) if len(shape := from_word(best)) > width(shape) else best


def count(word: str) -> int:
    return solving.value_at(cheapest(word), 0)
