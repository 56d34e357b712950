"""Perfect matchings, counted by Schröder prefixes and Gessel–Viennot determinants (section 3)."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from math import comb
from typing import SupportsIndex

from lr.limits import reserve
from lr.partitions import natural
from tfpl_formulas.formulas.determinants import determinant
from tfpl_formulas.words.boundary import read_words
from tfpl_formulas.words.reading import check_length
from tfpl_formulas.words.word import WordLike


@lru_cache(maxsize=8192)
def _prefixes(n: int, m: int) -> int:
    total = 0
    for p in range(n + 1):
        steps = 2 * n - 2 * p + m
        below = comb(steps, n - p - 1) if p < n else 0
        total += (comb(steps, n - p) - below) * comb(2 * n + m - p, p)
    return total


def count_schroeder_prefixes(n: SupportsIndex, m: SupportsIndex) -> int:
    """Paths from (0, 0) to (2n + m, m) by steps (1, 1), (1, −1), (2, 0), never below the axis.

    This is Lemma 3.9. At m = 0 it gives the large Schröder numbers:

    >>> [count_schroeder_prefixes(n, 0) for n in range(6)]
    [1, 2, 6, 22, 90, 394]
    """
    width, height = natural(n, "n"), natural(m, "m")
    check_length(width + height, "n + m")
    return _prefixes(width, height)


def _positions(word: str, letter: str) -> list[int]:
    return [i for i, x in enumerate(word, 1) if x == letter]


def _families(starts: Sequence[int], ends: Sequence[int]) -> int:
    """Non-intersecting paths, each from a start to its end, counted from the paths' own side."""
    if len(starts) != len(ends) or any(i < j for i, j in zip(starts, ends, strict=True)):
        return 0
    # A path that ends where it starts splits the matrix into blocks, and is a block of its own.
    moving = [(i, j) for i, j in zip(starts, ends, strict=True) if i > j]
    reserve(len(moving) ** 2 * (100 + max(starts, default=0)), "the determinant")
    return determinant([[_prefixes(i - j, j - 1) for _, j in moving] for i, _ in moving])


def count_odd_matchings(u: WordLike, w: WordLike) -> int:
    """The perfect matchings of the graph G_o(u, w): the first determinant of Proposition 3.10.

    >>> count_odd_matchings("01", "10"), count_odd_matchings("10", "01")
    (2, 0)
    """
    left, bottom = read_words(u=u, w=w)
    return _families(_positions(bottom, "0"), _positions(left, "0"))


def count_even_matchings(v: WordLike, w: WordLike) -> int:
    """The perfect matchings of the graph G_e(v, w): the second determinant of Proposition 3.10.

    The entry is Lemma 3.9 at n = j − i and m = N − j. The paper prints N + 1 for N, which is wrong.

    >>> count_even_matchings("01", "10")
    2
    """
    right, bottom = read_words(v=v, w=w)
    return _families(_positions(bottom[::-1], "1"), _positions(right[::-1], "1"))


def matching_bound(u: WordLike, v: WordLike, w: WordLike) -> int:
    """An upper bound on oriented TFPLs, which are the disjoint pairs of matchings (Theorem 3.3).

    >>> matching_bound("01", "01", "10")
    4
    """
    left, right, bottom = read_words(u=u, v=v, w=w)
    return count_odd_matchings(left, bottom) * count_even_matchings(right, bottom)
