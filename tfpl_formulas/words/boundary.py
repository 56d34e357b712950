"""Boundaries (u, v; w): reading them, their excess, and Theorem 3.1."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from typing import Any, SupportsIndex

from lr.partitions import PartitionLike, contains, from_word
from tfpl_formulas.words import letters
from tfpl_formulas.words.reading import read_box, read_word
from tfpl_formulas.words.word import Word, WordLike, word_of_partition

_CACHED_LENGTH = 48
_CACHED_WORDS = 4096


class Side:
    """A checked word of a boundary, with its box, its partition and its number of cells."""

    __slots__ = ("box", "cells", "shape", "text", "weighed")

    def __init__(self, text: str) -> None:
        self.text = text
        self.box = text.count("0"), text.count("1")
        self.shape = from_word(text)
        self.cells = sum(self.shape)
        self.weighed: tuple[dict[object, list[Any]], ...] = {}, {}
        """A cache for the calculus: the word's weighted covers, by direction and weight."""


Boundary = tuple[Side, Side, Side]

_sides: dict[object, Side] = {}
"""A cache of the short words that have been checked, by their strings."""


def read_side(value: object, name: str) -> Side:
    """Check a user's word, which errors call by this name."""
    if type(value) is Word:
        value = str(value)
    if type(value) is not str or len(value) > _CACHED_LENGTH or value.strip("01"):
        value = read_word(value, name)
    if (side := _sides.get(value)) is None:
        side = Side(value)
        if len(value) <= _CACHED_LENGTH:
            if len(_sides) >= _CACHED_WORDS:
                _sides.clear()
            _sides[value] = side
    return side


def _unequal(**sides: Side) -> ValueError:
    lengths = ", ".join(f"{name} has {len(side.text)}" for name, side in sides.items())
    return ValueError(f"the words must have the same length, but {lengths} letters")


def read_boundary(u: object, v: object, w: object) -> Boundary:
    """Check a user's three words, which must have one length."""
    try:
        a, b, c = _sides.get(u), _sides.get(v), _sides.get(w)
    except TypeError:  # A list is a word too, and has no hash.
        a = b = c = None
    if not (a and b and c):
        a, b, c = read_side(u, "u"), read_side(v, "v"), read_side(w, "w")
    if not len(a.text) == len(b.text) == len(c.text):
        raise _unequal(u=a, v=b, w=c)
    return a, b, c


def read_words(**words: object) -> list[str]:
    """Words of one length, each named in errors by its keyword."""
    sides = {name: read_side(word, name) for name, word in words.items()}
    if len({len(side.text) for side in sides.values()}) > 1:
        raise _unequal(**sides)
    return [side.text for side in sides.values()]


def excess_of(boundary: Boundary) -> int:
    u, v, w = boundary
    return w.cells - u.cells - v.cells


def excess_within_box(boundary: Boundary) -> int:
    """The excess, or −1 for words that lie in no one box, whose every count is 0."""
    u, v, w = boundary
    return w.cells - u.cells - v.cells if u.box == v.box == w.box else -1


def in_one_box(boundary: Boundary) -> bool:
    """Whether the three words have equal numbers of 0s, and of 1s."""
    u, v, w = boundary
    return u.box == v.box == w.box


def is_possible(boundary: Boundary) -> bool:
    """Whether all the conditions of Theorem 3.1 hold."""
    u, v, w = boundary
    return (
        u.box == v.box == w.box
        and u.cells + v.cells <= w.cells
        and contains(w.shape, u.shape)
        and contains(w.shape, v.shape)
    )


def every_boundary(length: int, least: int, most: int | None) -> Iterator[tuple[str, str, str]]:
    """The triples in one box, of excess `least` to `most`. They ascend within each box."""

    def allowed(excess: int) -> bool:
        return least <= excess and (most is None or excess <= most)

    for zeros in range(length + 1):
        cells = {w: letters.inversions(w) for w in letters.box_words(zeros, length - zeros)}
        bottoms = [
            [w for w in cells if allowed(cells[w] - total)]
            for total in range(2 * zeros * (length - zeros) + 1)
        ]
        for u, v in product(cells, repeat=2):
            yield from ((u, v, w) for w in bottoms[cells[u] + cells[v]])


def possible_boundaries(length: int, least: int, most: int | None) -> list[tuple[str, str, str]]:
    """The triples of `every_boundary` that meet the conditions of Theorem 3.1."""
    return [x for x in every_boundary(length, least, most) if is_possible(read_boundary(*x))]


def excess(u: WordLike, v: WordLike, w: WordLike) -> int:
    """d(w) − d(u) − d(v), where d counts inversions (Definition 5.1).

    Args:
        u: The left word, read upwards.
        v: The right word, read downwards.
        w: The bottom word, read from left to right.

    Returns:
        An integer, which may be negative.

    Raises:
        TypeError: If a word is neither a string nor a sequence of letters.
        ValueError: If a word has a stray letter, or the lengths differ.
        TooLargeError: If a word has more than 10,000 letters.

    Examples:
        >>> import tfpl_formulas as tf
        >>> tf.excess("01", "01", "10"), tf.excess("10", "10", "01")
        (1, -2)
    """
    return excess_of(read_boundary(u, v, w))


def failed_conditions(u: WordLike, v: WordLike, w: WordLike) -> tuple[str, ...]:
    """The necessary conditions of Theorem 3.1 that fail. If any does, there is no TFPL.

    Args:
        u: The left word, read upwards.
        v: The right word, read downwards.
        w: The bottom word, read from left to right.

    Returns:
        A tuple of those conditions, as text. An empty tuple does not promise a TFPL.

    Raises:
        TypeError: If a word is neither a string nor a sequence of letters.
        ValueError: If a word has a stray letter, or the lengths differ.
        TooLargeError: If a word has more than 10,000 letters.

    Examples:
        >>> import tfpl_formulas as tf
        >>> tf.failed_conditions("01", "01", "10")
        ()
        >>> tf.failed_conditions("10", "01", "01")
        ('u <= w', 'd(u) + d(v) <= d(w)')
    """
    a, b, c = boundary = read_boundary(u, v, w)
    conditions = {
        "|u|_0 = |v|_0 = |w|_0": in_one_box(boundary),
        "u <= w": Word(a.text) <= c.text,
        "v <= w": Word(b.text) <= c.text,
        "d(u) + d(v) <= d(w)": excess_of(boundary) >= 0,
    }
    return tuple(name for name, holds in conditions.items() if not holds)


def from_partitions(
    u: PartitionLike,
    v: PartitionLike,
    w: PartitionLike,
    *,
    box: tuple[SupportsIndex, SupportsIndex],
) -> tuple[str, str, str]:
    """The words of three partitions in a box.

    Args:
        u: The partition of the left word, such as `(3, 1)` or `"3,1"`.
        v: The partition of the right word.
        w: The partition of the bottom word, which is the outer shape.
        box: A pair (rows, columns), which are the numbers of 0s and of 1s.

    Returns:
        Three strings, ready to pass on with `*`.

    Raises:
        TypeError: If `box` is not a pair, or a part or a side is not an integer.
        ValueError: If a shape is no partition, or does not fit in the box.
        TooLargeError: If a word has more than 10,000 letters.

    Examples:
        >>> import tfpl_formulas as tf
        >>> tf.from_partitions((1,), (), (2, 1), box=(2, 2))
        ('0101', '0011', '1010')
    """
    try:
        rows, columns = box
    except (TypeError, ValueError):
        raise TypeError(f"box must be a pair (rows, columns), not {box!r:.40}") from None
    checked = read_box(rows, columns)
    return (
        word_of_partition(u, checked, "u"),
        word_of_partition(v, checked, "v"),
        word_of_partition(w, checked, "w"),
    )
