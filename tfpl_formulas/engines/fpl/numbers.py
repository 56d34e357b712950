"""Single numbers of FPLs.

A rotation of the pattern keeps A_π(0), by Wieland's theorem, so `count` takes the one that costs
least. It does not keep A_π(m) for other m.
"""

from __future__ import annotations

from fractions import Fraction
from heapq import nsmallest
from math import factorial, prod

from lr.partitions import from_word, width
from tfpl_formulas.engines.costs import FEWEST_PATTERNS_FOR_VECTORS, MOST_ARCHES_FOR_VECTORS
from tfpl_formulas.engines.fpl import single, system
from tfpl_formulas.words import letters

_COMPARED = 64
"""So many rotations, the ones with the fewest cells, are compared by the patterns below them."""


def _cells(word: str) -> list[int]:
    """The number of cells in each rotation: the one that starts 0, 1, … points further right.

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


def _with_fewer_rows(word: str) -> str:
    """The pattern or its reflection, whichever has fewer rows in its diagram."""
    return letters.star(word) if len(shape := from_word(word)) > width(shape) else word


def cheapest(word: str) -> str:
    """The rotation with the fewest patterns below it, reflected if that gives it fewer rows."""
    cells = _cells(word)
    system.reserve_uncounted(min(cells))
    starts = nsmallest(_COMPARED, range(len(cells)), key=cells.__getitem__)
    rotations = sorted({letters.rotated(word, -k) for k in starts})
    return _with_fewer_rows(min(rotations, key=letters.count_below))


def value_at(word: str, m: int) -> int:
    """A_π(m) for m ≥ 0. A large pattern goes through its whole polynomial."""
    system.reserve_uncounted(letters.inversions(word))
    if letters.count_below(word) < FEWEST_PATTERNS_FOR_VECTORS:
        return system.value_at(_with_fewer_rows(word), m)
    (polynomial,) = single.polynomial(word, Fraction(1))
    return int(polynomial(m).p)


def count(word: str) -> int:
    """A_π(0), without the polynomial. A large pattern goes through whole vectors, as TFPLs do.

    With λ and μ empty and N = n − 1, the theorem of docs/theorem.md is the constant term at m = 0.
    No count passes that of all the FPLs of size n, which are the alternating sign matrices.
    """
    best, n = cheapest(word), len(word) // 2
    if n > MOST_ARCHES_FOR_VECTORS or letters.count_below(best) < FEWEST_PATTERNS_FOR_VECTORS:
        return system.value_at(best, 0)
    from tfpl_formulas.engines.formula import vectors

    matrices = prod(factorial(3 * k + 1) for k in range(n)) // prod(map(factorial, range(n, 2 * n)))
    return vectors.last_value((), (), from_word(best), n - 1, matrices)
