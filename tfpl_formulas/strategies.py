"""Hypothesis strategies for words, covers and boundaries. Words come as strings.

Nothing is filtered: each draw is built to be valid, and shrinks towards short words with few cells.
In each strategy `size` fixes the size; without it, the size runs up to `max_size`.

>>> from hypothesis import given, settings
>>> from tfpl_formulas import count, count_oriented
>>> @settings(max_examples=10, deadline=None, database=None, derandomize=True)
... @given(boundaries(excess=1))
... def test_embedding(boundary):
...     assert count(*boundary) <= count_oriented(*boundary)
>>> test_embedding()
"""

from __future__ import annotations

from typing import SupportsIndex

from hypothesis import strategies as st

from lr.partitions import Partition, from_word, natural, to_word, trimmed
from tfpl_formulas.words import letters
from tfpl_formulas.words.reading import check_length
from tfpl_formulas.words.word import Cover, Word

__all__ = ["boundaries", "covers", "dyck_words", "words"]

_Size = SupportsIndex | None


def _sizes(size: _Size, max_size: SupportsIndex, least: int, what: str) -> st.SearchStrategy[int]:
    most = natural(max_size, "max_size") if size is None else natural(size, "size")
    check_length(most, "size")
    if most < least:
        raise ValueError(f"{what} needs a size of at least {least}, not {most}")
    if size is not None:
        return st.just(most)
    # The larger of two draws, since small sizes are soon used up.
    sizes = st.integers(max(least, min(most, 1)), most)
    return st.tuples(sizes, sizes).map(max)


def _shuffled(draw: st.DrawFn, zeros: int, ones: int) -> str:
    return "".join(draw(st.permutations("0" * zeros + "1" * ones)))


def _moved(draw: st.DrawFn, word: str, covers: int) -> str:
    """Go up by so many covers, or down if the number is negative."""
    for _ in range(abs(covers)):
        places = list(letters.occurrences(word, "01" if covers > 0 else "10"))
        word = letters.exchanged(word, draw(st.sampled_from(places)))
    return word


def words(size: _Size = None, *, max_size: SupportsIndex = 10) -> st.SearchStrategy[str]:
    """Words; the size is the length."""
    return _sizes(size, max_size, 0, "a word").flatmap(
        lambda n: st.lists(st.sampled_from("01"), min_size=n, max_size=n).map("".join)
    )


@st.composite
def _dyck_word(draw: st.DrawFn, n: int) -> str:
    # By the cycle lemma, one rotation of n 0s and n + 1 1s is a Dyck word followed by a 1.
    word = _shuffled(draw, n, n + 1)
    ones = letters.running_ones(word)
    cut = 1 + max(range(len(word)), key=lambda i: 2 * ones[i] - i)
    return (word[cut:] + word[:cut])[:-1]


def dyck_words(size: _Size = None, *, max_size: SupportsIndex = 5) -> st.SearchStrategy[str]:
    """Dyck words; the size is the number of arches."""
    return _sizes(size, max_size, 0, "a Dyck word").flatmap(_dyck_word)


@st.composite
def _cover(draw: st.DrawFn, length: int) -> Cover:
    rest, place = draw(words(length - 2)), draw(st.integers(0, length - 2))
    lower = Word(rest[:place] + "01" + rest[place:])
    return next(cover for cover in lower.upper_covers() if place == cover.L - 1)


def covers(size: _Size = None, *, max_size: SupportsIndex = 10) -> st.SearchStrategy[Cover]:
    """Covers, as `Cover` objects; the size is the length of their words."""
    return _sizes(size, max_size, 2, "a cover").flatmap(_cover)


def _content(draw: st.DrawFn, outer: Partition, inner: Partition) -> Partition:
    """The content of a random LR tableau. One more than the letter above always fits."""
    content = [sum(outer)] + [0] * len(outer)
    above: dict[int, int] = {}
    for row, end in enumerate(outer):
        letter = row + 1
        for column in reversed(range(inner[row] if row < len(inner) else 0, end)):
            allowed = range(above.get(column, 0) + 1, letter + 1)
            letter = draw(st.sampled_from([x for x in allowed if content[x] < content[x - 1]]))
            content[letter] += 1
            above[column] = letter
    return trimmed(content[1:])


@st.composite
def _boundary(draw: st.DrawFn, length: int, least: int, most: int | None) -> tuple[str, str, str]:
    # Near-square boxes hold most boundaries. The nearer of two draws favours them.
    heights = [k for k in range(length + 1) if k * (length - k) >= least]
    heights.sort(key=lambda k: abs(2 * k - length))
    zeros = heights[min(draw(st.integers(0, len(heights) - 1)) for _ in range(2))]
    w = _shuffled(draw, zeros, length - zeros)
    w = _moved(draw, w, max(0, least - letters.inversions(w)))
    cells = letters.inversions(w)
    excess = draw(st.integers(least, cells if most is None else min(most, cells)))
    base = _moved(draw, w, -excess)
    size_of_v = sum(draw(st.integers(0, (cells - excess + k) // 2)) for k in range(2))
    u = _moved(draw, base, -size_of_v)
    # Mostly c(u, v; base) is positive, and the count with it. The rest must meet the zeros too.
    if draw(st.integers(0, 4)) == 4:
        return u, _moved(draw, "".join(sorted(w)), size_of_v), w
    return u, to_word(_content(draw, from_word(base), from_word(u)), zeros, length - zeros), w


def boundaries(
    size: _Size = None,
    excess: _Size = None,
    *,
    max_size: SupportsIndex = 8,
    max_excess: _Size = None,
) -> st.SearchStrategy[tuple[str, str, str]]:
    """Triples (u, v, w) in one box, most of them with TFPLs; the size is the length.

    `excess` fixes the excess. Without it, the excess runs from 0, up to `max_excess` if given.
    """
    most = None if max_excess is None else natural(max_excess, "max_excess")
    least = 0
    if excess is not None:
        least = most = natural(excess, "excess")
    shortest = letters.shortest_length(least)
    lengths = _sizes(size, max_size, shortest, f"a boundary of excess {least}")
    return lengths.flatmap(lambda length: _boundary(length, least, most))
