"""Lazy lists of the objects with a given boundary, which the oracle finds by search."""

from __future__ import annotations

from collections.abc import Iterator
from typing import SupportsIndex, TypeVar

from enumerate import matchings as _matchings
from enumerate import oriented as _oriented
from enumerate import paths as _paths
from enumerate import puzzles as _puzzles
from enumerate import search as _search
from enumerate import square as _square
from enumerate import tangles as _tangles
from enumerate import tfpls as _tfpls
from enumerate.bijections import tfpl_to_tangle
from enumerate.link_patterns import LinkPattern
from lr.partitions import natural
from lr.runtime.progress import report, watching
from tfpl_formulas.engines.listing import check_size
from tfpl_formulas.paper.kinds import PUZZLE_KINDS
from tfpl_formulas.support.options import choice
from tfpl_formulas.words.boundary import read_words
from tfpl_formulas.words.pattern_reading import PatternLike, read_pattern
from tfpl_formulas.words.word import WordLike

T = TypeVar("T")

_SAMPLE = " (a random sample is quicker)"


def _watched(objects: Iterator[T], advice: str = "") -> Iterator[T]:
    """The objects, with a progress bar while the next is sought, but none in the caller's loop."""

    def tell(dead_ends: int) -> None:
        report(f"searching{advice}, dead ends", dead_ends)

    while True:
        token = _search.watcher.set(tell)
        try:
            with watching():
                found = next(objects, None)
        finally:
            _search.watcher.reset(token)
        if found is None:
            return
        yield found


def _read(**words: object) -> list[str]:
    """Check words of one length, which must be within the oracle's limit."""
    checked = read_words(**words)
    check_size(len(checked[0]))
    return checked


def tfpls(u: WordLike, v: WordLike, w: WordLike) -> Iterator[_tfpls.TFPL]:
    """The TFPLs with boundary (u, v; w) (Definitions 1.2 and 1.3).

    Args:
        u: The left word, read upwards.
        v: The right word, read downwards.
        w: The bottom word, read from left to right.

    Returns:
        A lazy iterator of `TFPL` objects, in no promised order.

    Raises:
        TypeError: If an argument is not a word.
        ValueError: If a word has a stray letter, or the lengths differ.
        TooLargeError: If the words have more than 64 letters.

    Examples:
        >>> from tfpl_formulas import objects
        >>> sorted(objects.tfpls("01", "01", "10"), key=repr)
        [<TFPL (01, 01; 10) B1:rul B2:u>, <TFPL (01, 01; 10) B1:u B2:lur>]
    """
    return _watched(_tfpls.tfpls(*_read(u=u, v=v, w=w)), _SAMPLE)


def oriented_tfpls(u: WordLike, v: WordLike, w: WordLike) -> Iterator[_oriented.OrientedTFPL]:
    """The oriented TFPLs with boundary (u, v; w) (Definitions 1.8 and 1.9).

    Args:
        u: The left word, read upwards.
        v: The right word, read downwards.
        w: The bottom word, read from left to right.

    Returns:
        A lazy iterator of `OrientedTFPL` objects, in no promised order.

    Raises:
        TypeError: If an argument is not a word.
        ValueError: If a word has a stray letter, or the lengths differ.
        TooLargeError: If the words have more than 64 letters.

    Examples:
        >>> from tfpl_formulas import objects
        >>> sorted(f.type for f in objects.oriented_tfpls("01", "01", "10"))
        ['BD', 'DHD', 'RD']
    """
    return _watched(_oriented.oriented_tfpls(*_read(u=u, v=v, w=w)), _SAMPLE)


def puzzles(u: WordLike, v: WordLike, w: WordLike, kind: str = "KT") -> Iterator[_puzzles.Puzzle]:
    """The puzzles of a kind with boundary (u, v; w) (Definitions 5.6, 6.4 and 6.17).

    Args:
        u: The left word, read upwards.
        v: The right word, read downwards.
        w: The bottom word, read from left to right.
        kind: KT for Knutson–Tao puzzles; or BD, RD, DHD, DHU or gd, which have one defect or extra
            piece.

    Returns:
        A lazy iterator of `Puzzle` objects, in no promised order.

    Raises:
        TypeError: If an argument is not a word.
        ValueError: If a word has a stray letter, the lengths differ, or the kind is unknown.
        TooLargeError: If the words have more than 64 letters.

    Examples:
        >>> from tfpl_formulas import objects
        >>> list(objects.puzzles("01", "01", "10", "RD"))
        [<Puzzle RD at (0, 0) (01, 01; 10) 2/331>]
    """
    left, right, bottom = _read(u=u, v=v, w=w)
    kind = choice(kind, (*PUZZLE_KINDS, "gd"), "kind")
    return _watched(_puzzles.puzzles(left, right, bottom, kind))


def tangles(u: WordLike, v: WordLike, w: WordLike) -> Iterator[_tangles.Tangle]:
    """The blue-red path tangles with boundary (u, v; w) (Theorem 4.1).

    Args:
        u: The left word, read upwards.
        v: The right word, read downwards.
        w: The bottom word, read from left to right.

    Returns:
        A lazy iterator of `Tangle` objects, one for each oriented TFPL.

    Raises:
        TypeError: If an argument is not a word.
        ValueError: If a word has a stray letter, or the lengths differ.
        TooLargeError: If the words have more than 64 letters.

    Examples:
        >>> from tfpl_formulas import objects
        >>> len(list(objects.tangles("01", "01", "10")))
        3
    """
    return map(tfpl_to_tangle, oriented_tfpls(u, v, w))


def odd_matchings(u: WordLike, w: WordLike) -> Iterator[_matchings.Matching]:
    """The perfect matchings of G_o(u, w) (section 3.2).

    Args:
        u: The left word, read upwards.
        w: The bottom word, read from left to right.

    Returns:
        A lazy iterator of `Matching` objects, in no promised order.

    Raises:
        TypeError: If an argument is not a word.
        ValueError: If a word has a stray letter, or the lengths differ.
        TooLargeError: If the words have more than 64 letters.

    Examples:
        >>> from tfpl_formulas import objects
        >>> len(list(objects.odd_matchings("01", "10")))
        2
    """
    return _watched(_matchings.matchings(True, *_read(u=u, w=w)))


def even_matchings(v: WordLike, w: WordLike) -> Iterator[_matchings.Matching]:
    """The perfect matchings of G_e(v, w) (section 3.2).

    Args:
        v: The right word, read downwards.
        w: The bottom word, read from left to right.

    Returns:
        A lazy iterator of `Matching` objects, in no promised order.

    Raises:
        TypeError: If an argument is not a word.
        ValueError: If a word has a stray letter, or the lengths differ.
        TooLargeError: If the words have more than 64 letters.

    Examples:
        >>> from tfpl_formulas import objects
        >>> len(list(objects.even_matchings("10", "10")))
        1
    """
    return _watched(_matchings.matchings(False, *_read(v=v, w=w)))


def schroeder_prefixes(n: SupportsIndex, m: SupportsIndex) -> Iterator[tuple[tuple[int, int], ...]]:
    """The paths of Lemma 3.9, from (0, 0) to (2n + m, m).

    Their steps are (1, 1), (1, -1) and (2, 0), and they never go below the axis.

    Args:
        n: The number of down steps and level steps together.
        m: The height at which the paths end.

    Returns:
        A lazy iterator of paths, each a tuple of its points.

    Raises:
        TypeError: If `n` or `m` is not an integer.
        ValueError: If one is negative.
        TooLargeError: If their sum is more than 64.

    Examples:
        >>> from tfpl_formulas import objects
        >>> list(objects.schroeder_prefixes(0, 2))
        [((0, 0), (1, 1), (2, 2))]
    """
    width, height = natural(n, "n"), natural(m, "m")
    check_size(width + height)
    return _paths.schroeder_paths((0, 0), (2 * width + height, height))


def fpls(n: SupportsIndex, pattern: PatternLike | None = None) -> Iterator[_square.FPL]:
    """The FPLs on the square grid of size n (section 1.4).

    Args:
        n: The number of vertices along a side.
        pattern: A link pattern of n arches, in any form that `Pattern` reads, to list only its
            FPLs.

    Returns:
        A lazy iterator of `FPL` objects, in no promised order.

    Raises:
        TypeError: If `n` is not an integer, or `pattern` is no form of a pattern.
        ValueError: If `n` is negative, or the pattern is malformed or does not have n arches.
        TooLargeError: If `n` is more than 64.

    Examples:
        >>> from tfpl_formulas import objects
        >>> len(list(objects.fpls(3))), len(list(objects.fpls(3, "()()()")))
        (7, 2)
    """
    size = natural(n, "n")
    check_size(size)
    if pattern is None:
        return _watched(_square.fpls(size))
    word = read_pattern(pattern)
    if len(word) != 2 * size:
        raise ValueError(f"an FPL of size {size} has {size} arches, not {len(word) // 2}")
    return _watched(_square.fpls(size, LinkPattern.from_word(word)))
