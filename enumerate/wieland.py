"""Wieland's gyration of FPLs, and the drift of TFPLs that comes from it.

Both work on the unit squares of one colour of a chessboard. These share no edge, so their order
does not matter. Drift is due to Beil, Fischer and Nadeau (arXiv:1406.1657). Its definition here is
a reconstruction, which docs/objects.md explains.
"""

from __future__ import annotations

from collections.abc import Set
from itertools import product

from enumerate import grid
from enumerate.grid import Edge, Vertex
from enumerate.square import FPL
from enumerate.tfpls import TFPL


def _square(top_left: Vertex) -> tuple[set[Edge], set[Edge]]:
    """The horizontal sides of a unit square, and its vertical sides."""
    x, y = top_left
    return (
        {((x, y), (x + 1, y)), ((x, y - 1), (x + 1, y - 1))},
        {((x, y - 1), (x, y)), ((x + 1, y - 1), (x + 1, y))},
    )


def _has_two_opposite_edges(edges: Set[Edge], top_left: Vertex) -> bool:
    """Whether a unit square has two opposite edges, and no other edge."""
    horizontal, vertical = _square(top_left)
    return (horizontal | vertical) & edges in (horizontal, vertical)


def _exchange(edges: set[Edge], top_left: Vertex) -> None:
    """Exchange the edges and the non-edges of a unit square."""
    horizontal, vertical = _square(top_left)
    edges ^= horizontal | vertical


def gyrate(f: FPL) -> FPL:
    """Wieland's gyration of an FPL.

    In each square with just two opposite edges, take the other two instead. The squares of the
    colour of the top left one come first, and then the rest.
    """
    n, edges = f.size, set(f.edges)
    for colour in (0, 1):
        for x, y in product(range(1, n), range(2, n + 1)):
            if (x - 1 + n - y) % 2 == colour and _has_two_opposite_edges(edges, (x, y)):
                _exchange(edges, (x, y))
    return FPL(n, frozenset(edges))


def ones(word: str) -> list[int]:
    """The places of the 1s, from 0."""
    return [place for place, letter in enumerate(word) if letter == "1"]


def drift(f: TFPL, u: str) -> TFPL:
    """The drift of f that has the left word u. Each 1 of u is where f has it, or one later."""
    points, edges = set(grid.vertices(f.size)), set(f.edges)

    # 1. The squares whose top left corner is odd, and not on the right side.
    for x, y in filter(grid.is_odd, points.difference(grid.right_side(f.size))):
        if y == 0:  # Below the bottom row, only the top edge is exchanged.
            edges ^= {((x, 0), (x + 1, 0))}
        elif not _has_two_opposite_edges(edges, (x, y)):
            _exchange(edges, (x, y))

    # 2. Join each 1 of the left side to its new place, one step left of the grid.
    for i, j in zip(ones(f.boundary[0]), ones(u), strict=True):
        old, new = (i, i), (j - 1, j)
        edges.add((min(old, new), max(old, new)))

    # 3. Move everything one step right, and drop what leaves the grid.
    moved = (((x + 1, y), (a + 1, b)) for (x, y), (a, b) in edges)
    return TFPL(f.size, frozenset(edge for edge in moved if points.issuperset(edge)))
