"""The other ways to write an alternating sign matrix. These four stand for the same FPL:

    matrix       monotone triangle    height function    corner sums

    0  1  0              2               0 1 2 3           0 0 0 0
    1 -1  1            1   3             1 2 1 2           0 0 1 1
    0  1  0          1   2   3           2 1 2 1           0 1 1 2
                                         3 2 1 0           0 1 2 3

Row k of the triangle lists the columns, from 1, in which the first k rows of the matrix sum to 1.
The corner sum c(i, j) adds up the first i rows and j columns, and the height is i + j − 2 c(i, j).

A height function that starts from 1 is read by that rule, with 1 added. The two squares above are
recognised but not read, since nothing shows which way round they are: in Sage, the corner sums
follow the rows of the matrix, and the height function, which starts from 0, follows its columns.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

Rows = Sequence[Sequence[int]]


def is_triangle(rows: Rows) -> bool:
    """Whether the rows have the lengths 1, ..., n or n, ..., 1, and an entry above 1."""
    lengths, rising = list(map(len, rows)), list(range(1, len(rows) + 1))
    return len(rows) > 1 and lengths in (rising, rising[::-1]) and max(map(max, rows)) > 1


def from_triangle(rows: Rows) -> list[list[int]]:
    """The matrix of a monotone triangle.

    The longest row may come first or last, and the rows may all decrease, as in Sage.
    """
    fault = "this has the shape of a monotone triangle, but"
    ordered, columns = sorted(map(list, rows), key=len), list(range(1, len(rows) + 1))
    if ordered[-1] not in (columns, columns[::-1]):
        raise ValueError(f"{fault} its longest row must be 1, ..., {len(rows)} in order")
    step = 1 if ordered[-1] == columns else -1
    for short, long in pairwise(ordered):
        inner, outer = short[::step], long[::step]
        if any(a >= b for a, b in pairwise(inner)):
            raise ValueError(f"{fault} its row {short!s:.40} is not strictly in order")
        if not all(a <= x <= b for x, (a, b) in zip(inner, pairwise(outer), strict=True)):
            raise ValueError(f"{fault} its rows {short!s:.40} and {long!s:.40} do not interlace")
    sums = [set(), *map(set, ordered)]
    return [[(j in below) - (j in above) for j in columns] for above, below in pairwise(sums)]


def is_height_from_1(square: Rows) -> bool:
    """Whether the first row is 1, 2, 3, ..., as in a height function that starts from 1."""
    return len(square) > 1 and list(square[0]) == list(range(1, len(square) + 1))


def from_height(square: Rows) -> list[list[int]]:
    """The matrix of a height function that starts from 1. Each entry lies between four heights."""
    fault, size = "this looks like a height function, but", len(square)
    for name, lines in (("row", square), ("column", list(zip(*square, strict=True)))):
        for k, line in enumerate(lines, 1):
            if (line[0], line[-1]) != (k, size + 1 - k):
                raise ValueError(f"{fault} its {name} {k} must run from {k} to {size + 1 - k}")
            if any(abs(a - b) != 1 for a, b in pairwise(line)):
                raise ValueError(f"{fault} neighbours in its {name} {k} must differ by 1")
    return [
        [(above[j] + below[j - 1] - above[j - 1] - below[j]) // 2 for j in range(1, size)]
        for above, below in pairwise(square)
    ]


def unread_form(square: Rows) -> str | None:
    """The name of a form that is recognised but not read, if a row of 0, 1, 2, ... shows one."""
    rising = list(range(len(square)))
    if len(square) > 2 and list(square[0]) in (rising, rising[::-1], [k + 1 for k in rising[::-1]]):
        return "the height function"
    if len(square) > 2 and list(square[-1]) in (rising, rising[::-1]) and not any(square[0]):
        return "the corner sums"
    return None
