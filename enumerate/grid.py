"""The graph G^N (Definition 1.1). Row y holds x = y, ..., 2N - y; indices i count from 1."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise

Vertex = tuple[int, int]
Edge = tuple[Vertex, Vertex]
Path = tuple[Vertex, ...]

_LETTERS = {(0, 1): "u", (1, 0): "r", (0, -1): "d", (-1, 0): "l"}


def vertices(size: int) -> list[Vertex]:
    return [(x, y) for y in range(size) for x in range(y, 2 * size - y + 1)]


def is_odd(vertex: Vertex) -> bool:
    """Whether a vertex has the parity of the left and right sides, which the paper calls odd."""
    return sum(vertex) % 2 == 0


def left_side(size: int) -> list[Vertex]:
    """L_1, ..., L_N, upwards."""
    return [(i - 1, i - 1) for i in range(1, size + 1)]


def right_side(size: int) -> list[Vertex]:
    """R_1, ..., R_N, downwards."""
    return [(size + i, size - i) for i in range(1, size + 1)]


def bottom_side(size: int) -> list[Vertex]:
    """B_1, ..., B_N."""
    return [(2 * i - 1, 0) for i in range(1, size + 1)]


def names(size: int) -> dict[Vertex, tuple[str, int]]:
    """The name of each vertex of the three sides, such as ("L", i) for L_i."""
    sides = {"L": left_side(size), "B": bottom_side(size), "R": right_side(size)}
    return {p: (name, i) for name, side in sides.items() for i, p in enumerate(side, 1)}


def having(letter: str, word: str, side: list[Vertex]) -> list[Vertex]:
    """The vertices of a side at which its word has this letter."""
    return [p for p, x in zip(side, word, strict=True) if x == letter]


def edges_among(points: Iterable[Vertex]) -> list[Edge]:
    """The edges of the square lattice between these vertices, each going up or right."""
    present = set(points)
    return [
        ((x, y), q) for x, y in sorted(present) for q in ((x, y + 1), (x + 1, y)) if q in present
    ]


def direction(tail: Vertex, head: Vertex) -> str:
    """The letter of a step: u, r, d or l, for up, right, down or left."""
    return _LETTERS[head[0] - tail[0], head[1] - tail[1]]


def spelled(path: Path) -> str:
    """The letters of the steps of a path."""
    return "".join(direction(*edge) for edge in pairwise(path))


def mirrored(vertex: Vertex, size: int) -> Vertex:
    return 2 * size - vertex[0], vertex[1]


def sketch(points: Iterable[Vertex], edges: Iterable[Edge], directed: bool) -> str:
    """Vertices and edges as lines of text."""
    marks = {(2 * x, 2 * y): "o" for x, y in points}
    symbols = dict(zip("urdl", "^>v<" if directed else "|-|-", strict=True))
    marks |= {(p[0] + q[0], p[1] + q[1]): symbols[direction(p, q)] for p, q in edges}
    if not marks:
        return ""
    xs, ys = zip(*marks, strict=True)
    return "\n".join(
        "".join(marks.get((x, y), " ") for x in range(min(xs), max(xs) + 1)).rstrip()
        for y in range(max(ys), min(ys) - 1, -1)
    )
