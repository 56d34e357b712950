"""Partitions: strict reading, and the few operations that the engines need."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterable, Iterator, Mapping, Set
from itertools import islice, zip_longest
from operator import index, le
from typing import SupportsIndex

from lr.runtime.memory import TooLargeError

Partition = tuple[int, ...]
PartitionLike = Iterable[SupportsIndex] | str
Box = tuple[int, int]
"""A rectangle, as its numbers of rows and of columns."""
ShapeTriple = tuple[Partition, Partition, Partition]
"""The indices of a coefficient: two inner shapes, then the outer shape."""

MAX_SIDE = 10_000
"""The most rows or columns of a shape. The number of cells then fits lrcalc's 32-bit sums."""


def integer(value: object, name: str) -> int:
    """An exact int from any integer type. A bool or a float is refused, even 3.0."""
    if not isinstance(value, bool) and isinstance(value, SupportsIndex):
        try:
            return index(value)
        except TypeError:
            pass
    raise TypeError(f"{name} must be an integer, not the {type(value).__name__} {value!r:.40}")


def natural(value: object, name: str) -> int:
    """An integer that is 0 or more."""
    number = integer(value, name)
    if number < 0:
        raise ValueError(f"{name} must be 0 or more, not {number}")
    return number


_PART = re.compile(r"(-?[0-9]{1,9})(?:\^([0-9]{1,9}))?")
_DIGIT_PART = re.compile(r"([1-9])(?:\^(?:([1-9]) ?|\{([0-9]{1,9})\} ?))?")
"""A part as papers write it: one digit, perhaps with an exponent as TeX would read it."""
_LATEX_SPACE = re.compile(r"\\[,:;! ]|\\thinspace|~")
_EMPTY = "∅", "Ø", r"\emptyset", r"\varnothing"


def _repeated(powers: Iterable[tuple[str, str | None]]) -> list[int]:
    """The parts that pairs (part, exponent) stand for, but at most one past the limit on rows."""
    parts: list[int] = []
    for part, exponent in powers:
        parts += [int(part)] * min(int(exponent or 1), MAX_SIDE + 1 - len(parts))
    return parts


def _digits_as_parts(body: str) -> list[int]:
    """The partition that has a part for each digit, as 21^2 is (2, 1, 1), or [] if there is none.

    There is none if a comma or a space sets the parts apart. A space may end an exponent, though.
    """
    if _DIGIT_PART.sub("", body):
        return []
    parts = _repeated((part, bare or braced) for part, bare, braced in _DIGIT_PART.findall(body))
    return parts if parts == sorted(parts, reverse=True) else []


def parts_in(text: str, name: str) -> list[int]:
    r"""The parts of a partition as people write it.

    Digits that touch are one number. If each could also be a part, a `UserWarning` says so.

    >>> [parts_in(text, "u") for text in ("{3,2,1}", "3^2 1", "(3^{2}1)", r"\varnothing")]
    [[3, 2, 1], [3, 3, 1], [3, 3, 1], []]
    """
    body = re.sub(r" ?\^ ?", "^", " ".join(_LATEX_SPACE.sub(" ", text).split()))
    if body[:1] + body[-1:] in ("()", "[]", "{}"):
        body = body[1:-1].strip()
    items = re.sub(r"\^\{([0-9]+)\}", r"^\1 ", body).replace(",", " ").split()
    powers = []
    for item in [] if body in _EMPTY else items:
        if not (match := _PART.fullmatch(item)):
            raise ValueError(f"{name} must be a partition such as 3,1 or 3^2,1, not {text!r:.40}")
        if re.match("0[0-9]", item):
            raise ValueError(f"{name} = {text:.40} looks like a word, but must be a partition")
        powers.append((match[1], match[2]))
    parts = _repeated(powers)
    if (other := _digits_as_parts(body)) and other != parts:
        warnings.warn(
            f"{name} = {text.strip():.40} is read as {_shown(parts)}, though a paper would mean "
            f"{_shown(other)}; to say which you mean, put a comma after each part",
            stacklevel=2,
        )
    return parts


def _shown(parts: list[int]) -> str:
    """A partition for a message, cut short if it is long."""
    rest = f", ... in {len(parts):,} parts" if len(parts) > 8 else ""
    return f"({', '.join(map(str, parts[:8]))}{rest})"


def partition(parts: PartitionLike, name: str) -> Partition:
    """Check a partition, and drop the zeros at its end.

    >>> partition([3, 1, 0], "outer")
    (3, 1)
    >>> partition([1, 2], "outer")
    Traceback (most recent call last):
    ValueError: outer is not a partition: [1, 2] increases at index 0
    """
    if isinstance(parts, str):
        if re.fullmatch(r"\s*[0-9]{2,}\s*", parts):
            raise TypeError(
                f"{name} must be a sequence of parts such as (3, 1), and {parts!r:.40} could be "
                "one part, several parts or a word; put a comma after each part"
            )
        parts = parts_in(parts, name)
    table = hasattr(parts, "columns") and hasattr(parts, "dtypes")  # A data frame yields labels.
    if table or isinstance(parts, bytes | Set | Mapping) or not isinstance(parts, Iterable):
        raise TypeError(
            f"{name} must be a sequence of parts such as (3, 1), not the "
            f"{type(parts).__name__} {parts!r:.40}"
        )
    shape = [
        natural(part, f"the part of {name} at index {i}")
        for i, part in enumerate(islice(parts, MAX_SIDE + 1))
    ]
    for i in range(len(shape) - 1):
        if shape[i] < shape[i + 1]:
            raise ValueError(f"{name} is not a partition: {shape!s:.60} increases at index {i}")
    if len(shape) > MAX_SIDE or width(tuple(shape)) > MAX_SIDE:
        raise TooLargeError(f"{name} passes the limit of {MAX_SIDE:,} rows or columns")
    return trimmed(shape)


def trimmed(parts: Iterable[int]) -> Partition:
    """The parts that are not zero."""
    return tuple(filter(None, parts))


def width(shape: Partition) -> int:
    """The number of columns."""
    return shape[0] if shape else 0


def contains(outer: Partition, inner: Partition) -> bool:
    """Whether the diagram of `inner` lies inside that of `outer`."""
    return len(inner) <= len(outer) and all(map(le, inner, outer))


def union(shapes: Iterable[Partition]) -> Partition:
    """The least shape that contains all these shapes."""
    return tuple(map(max, zip_longest(*shapes, fillvalue=0)))


def conjugate(shape: Partition) -> Partition:
    """The shape with its rows and columns exchanged."""
    columns: list[int] = []
    for height in range(len(shape), 0, -1):
        columns += [height] * (shape[height - 1] - len(columns))
    return tuple(columns)


def contents_and_hooks(shape: Partition) -> Iterator[tuple[int, int]]:
    """For each cell, its column less its row, and the length of its hook.

    >>> list(contents_and_hooks((2, 1)))
    [(0, 3), (1, 1), (-1, 1)]
    """
    columns = conjugate(shape)
    for i, part in enumerate(shape):
        for j in range(part):
            yield j - i, part - j + columns[j] - i - 1


def inside(outer: Partition) -> Iterator[Partition]:
    """Every shape that `outer` contains, the largest first."""
    shape = list(outer)
    while shape:
        yield tuple(shape)
        last = shape.pop() - 1
        if last:
            shape += [min(last, part) for part in outer[len(shape) :]]
    yield ()


def complement(shape: Partition, rows: int, columns: int) -> Partition:
    """The cells of the box that lie outside the shape, turned half round."""
    return trimmed([columns] * (rows - len(shape)) + [columns - part for part in reversed(shape)])


def to_word(shape: Partition, rows: int, columns: int) -> str:
    """The outline of a shape in its box: each 0 is a row, as long as the 1s before it."""
    pieces, ones = ["0" * (rows - len(shape))], 0
    for part in reversed(shape):
        pieces.append("1" * (part - ones) + "0")
        ones = part
    return "".join(pieces) + "1" * (columns - ones)


def from_word(word: str) -> Partition:
    """The shape that a word outlines; the inverse of `to_word`."""
    parts, ones = [], 0
    for run in word.lstrip("0").split("0")[:-1]:
        ones += len(run)
        parts.append(ones)
    return tuple(reversed(parts))
