"""From the short printed form of a TFPL or an FPL back to the object.

    <TFPL (01, 01; 10) B1:rul B2:u>

After the boundary comes each path, as its first vertex and its steps: up, right, down and left.
"""

from __future__ import annotations

import re
from collections import Counter
from itertools import accumulate, pairwise

from enumerate import grid, square
from enumerate.grid import Edge, Vertex
from enumerate.oriented import OrientedTFPL
from enumerate.square import FPL
from enumerate.tfpls import TFPL, side_degrees
from tfpl_formulas.words.boundary import read_words

_STEPS = {"u": (0, 1), "r": (1, 0), "d": (0, -1), "l": (-1, 0)}
_ORIENTED_ENDS = {"LB", "LR", "BB", "BR"}
"""The sides on which a path may start and end."""
_ENDS = _ORIENTED_ENDS | {ends[::-1] for ends in _ORIENTED_ENDS}
_PATH = r"([LBR][0-9]+|\(([0-9]{1,9}),([0-9]{1,9})\)):([urdl]+)"
_TRIANGLE = re.compile(rf"<(TFPL|OrientedTFPL)\(([01]*),([01]*);([01]*)\)(?:{_PATH})*>")
_SQUARE = re.compile(rf"<FPL([01]*)(?:{_PATH})*>")


def _edges(text: str, names: dict[str, Vertex]) -> list[Edge]:
    """The steps of all the paths, as (tail, head)."""
    edges: list[Edge] = []
    for start, x, y, steps in re.findall(_PATH, text):
        if not x and start not in names:
            raise ValueError(f"a path starts at {start}, but the grid has no such vertex")
        first = (int(x), int(y)) if x else names[start]
        moves = (_STEPS[step] for step in steps)
        edges += pairwise(accumulate(moves, lambda p, d: (p[0] + d[0], p[1] + d[1]), initial=first))
    return edges


def _unoriented(edges: list[Edge]) -> frozenset[Edge]:
    return frozenset((min(edge), max(edge)) for edge in edges)


def _check_degrees(edges: list[Edge], degree: dict[Vertex, int]) -> None:
    if len(_unoriented(edges)) < len(edges):
        raise ValueError("the paths run twice along one edge")
    found = Counter(p for edge in edges for p in edge)
    for p in sorted({*found, *degree}):
        if found[p] != degree.get(p, 0):
            raise ValueError(f"the vertex {p} has {found[p]} edges, but needs {degree.get(p, 0)}")


def _in_a_triangle(text: str, oriented: bool, u: str, v: str, w: str) -> TFPL | OrientedTFPL:
    """The TFPL whose paths the text lists, if they are valid for this boundary."""
    size = len(read_words(u=u, v=v, w=w)[0])
    edges = _edges(text, {f"{side}{i}": p for p, (side, i) in grid.names(size).items()})
    degree = dict.fromkeys(grid.vertices(size), 2) | dict.fromkeys(grid.bottom_side(size), 1)
    _check_degrees(edges, degree | {p: sum(pair) for p, pair in side_degrees(u, v).items()})
    f = OrientedTFPL(size, frozenset(edges)) if oriented else TFPL(size, _unoriented(edges))
    names = grid.names(size)
    for path in f.paths:
        sides = "".join(names[end][0] for end in (path[0], path[-1]) if end in names)
        if sides not in (_ORIENTED_ENDS if oriented else _ENDS):
            raise ValueError(f"no path may lead from {path[0]} to {path[-1]}")
    return f


def _in_a_square(text: str, word: str) -> FPL:
    """The FPL whose paths the text lists, if they are valid on the grid of this pattern."""
    size, edges = len(word) // 2, _edges(text, {})
    inner = ((x, y) for x in range(1, size + 1) for y in range(1, size + 1))
    outer = (end for end, _ in square.external_edges(size))
    _check_degrees(edges, dict.fromkeys(inner, 2) | dict.fromkeys(outer, 1))
    return FPL(size, _unoriented(edges))


def from_repr(text: str) -> TFPL | OrientedTFPL | FPL:
    """The TFPL, oriented TFPL or FPL that prints as this text.

    Hypothesis prints these objects as calls of this function, so they can be pasted.

    Args:
        text: What `repr` gives for the object. Spaces and line breaks do not matter.

    Returns:
        A `TFPL`, an `OrientedTFPL` or an `FPL`.

    Raises:
        TypeError: If the argument is not a string.
        ValueError: If no such object prints like this. The message names a wrong vertex or path.

    Examples:
        >>> from tfpl_formulas import objects
        >>> f = objects.from_repr("<TFPL (01, 01; 10) B1:rul B2:u>")
        >>> f in set(objects.tfpls("01", "01", "10"))
        True
    """
    if not isinstance(text, str):
        raise TypeError(f"from_repr needs a string, not the {type(text).__name__} {text!r:.40}")
    bare = "".join(text.split())
    f: TFPL | OrientedTFPL | FPL
    if match := _TRIANGLE.fullmatch(bare):
        f = _in_a_triangle(bare, match[1] != "TFPL", *match.group(2, 3, 4))
    elif match := _SQUARE.fullmatch(bare):
        f = _in_a_square(bare, match[1])
    else:
        raise ValueError(
            "from_repr needs a TFPL, an oriented TFPL or an FPL as it prints, such as "
            f"'<TFPL (01, 01; 10) B1:rul B2:u>'; not {text!r:.60}"
        )
    if "".join(repr(f).split()) != bare:
        raise ValueError(f"these paths do not fit the rest of the text: they print as {f!r:.200}")
    return f
