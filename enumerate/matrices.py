"""Alternating sign matrices, and their bijection with the FPLs on the square grid.

The entry in row i and column j, both from 1, belongs to the vertex (i, n + 1 - j). So a row of the
matrix is a column of the grid, read downwards. That is what gives each matrix the link pattern
that it has in Sage, whose grid is ours reflected in the diagonal through the top left corner.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import accumulate, product

from enumerate.search import walks
from enumerate.square import FPL

Row = tuple[int, ...]
Matrix = tuple[Row, ...]


def alternates(line: Iterable[int]) -> bool:
    """Whether the entries of a row or column, without its 0s, are 1, -1, 1, ..., -1, 1."""
    signs = [entry for entry in line if entry]
    return signs == [1, -1] * (len(signs) // 2) + [1]


def matrices(n: int) -> Iterator[Matrix]:
    """The alternating sign matrices of size n, row by row.

    Each column must sum to 0 or 1 at every step. The n rows sum to n, so each column ends at 1.

    >>> sorted(matrices(2))
    [((0, 1), (1, 0)), ((1, 0), (0, 1))]
    """
    rows = list(filter(alternates, product((-1, 0, 1), repeat=n)))

    def options(_: int, sums: Row) -> Iterator[tuple[Row, Row]]:
        for row in rows:
            following = tuple(total + entry for total, entry in zip(sums, row, strict=True))
            if set(following) <= {0, 1}:
                yield row, following

    return map(tuple, walks((0,) * n, n, options))


def fpl_to_asm(f: FPL) -> Matrix:
    """The alternating sign matrix of an FPL.

    An entry is 0 where a path turns. Where one goes straight on, 1 and -1 take turns along the row.
    """
    rows = []
    for x in range(1, f.size + 1):
        row, sign = [], 1
        for y in range(f.size, 0, -1):
            above, below = ((x, y), (x, y + 1)), ((x, y - 1), (x, y))
            if (above in f.edges) == (below in f.edges):
                row.append(sign)
                sign = -sign
            else:
                row.append(0)
        rows.append(tuple(row))
    return tuple(rows)


def asm_to_fpl(matrix: Matrix) -> FPL:
    """The inverse of `fpl_to_asm`.

    Along a line of the grid, edges and non-edges take turns, except across an entry that is not 0.
    So the edge after k entries depends on the parity of k plus their sum. Each line starts with an
    external edge or without one, as `external_edges` has it.
    """
    n, edges = len(matrix), set()
    for i, row in enumerate(matrix, 1):
        for k, total in enumerate(accumulate(row, initial=0)):
            if (i + k + total) % 2 == 0:
                edges.add(((i, n - k), (i, n + 1 - k)))
    for j, column in enumerate(zip(*matrix, strict=True), 1):
        for k, total in enumerate(accumulate(column, initial=0)):
            if (j + k + total) % 2 == 1:
                edges.add(((k, n + 1 - j), (k + 1, n + 1 - j)))
    return FPL(n, frozenset(edges))
