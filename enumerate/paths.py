"""Schröder paths, and the families of non-intersecting blue or red paths (section 3.4)."""

from __future__ import annotations

from collections.abc import Container, Iterator
from dataclasses import dataclass
from itertools import pairwise

from enumerate.grid import Edge, Path, Vertex
from enumerate.search import walks
from enumerate.shown import Shown


def schroeder_paths(start: Vertex, end: Vertex, avoid: Container[Vertex] = ()) -> Iterator[Path]:
    """Paths by up, down and double level steps, leftwards or rightwards, never below the axis.

    >>> list(schroeder_paths((0, 0), (2, 0)))
    [((0, 0), (1, 1), (2, 0)), ((0, 0), (2, 0))]
    """
    sign = 1 if end[0] > start[0] else -1
    stack: list[Path] = [(start,)]
    while stack:
        path = stack.pop()
        x, y = path[-1]
        if y < 0 or (x, y) in avoid or abs(end[1] - y) > sign * (end[0] - x):
            continue
        if (x, y) == end:
            yield path
        else:
            stack += [(*path, (x + sign * a, y + b)) for a, b in ((2, 0), (1, -1), (1, 1))]


def step_letter(tail: Vertex, head: Vertex) -> str:
    """The letter of a step: u for up, d for down, h for horizontal."""
    return "dhu"[head[1] - tail[1] + 1]


@dataclass(frozen=True, repr=False)
class PathFamily(Shown):
    """Non-intersecting paths of one colour, as `matching_to_paths` gives them.

    Attributes:
        blue: Whether the paths are blue and go to the left side, or red and go to the right side.
        side: The word u if they are blue, and v if they are red.
        w: The bottom word.
        paths: Each path as its points, from the bottom.

    Examples:
        >>> from tfpl_formulas import objects
        >>> objects.matching_to_paths(next(objects.odd_matchings("10", "10")))
        <PathFamily (10, 10) blue (2, 0):u>
    """

    blue: bool
    side: str
    w: str
    paths: tuple[Path, ...]

    @property
    def steps(self) -> list[Edge]:
        """The steps of all the paths."""
        return [step for path in self.paths for step in pairwise(path)]

    def spelled(self) -> str:
        """Each path as its start and its steps.

        Returns:
            The colour and then the paths, as text.

        Examples:
            >>> from tfpl_formulas import objects
            >>> next(objects.tangles("10", "01", "10")).blue.spelled()
            'blue (2, 0):u'
        """
        words = ("".join(step_letter(*step) for step in pairwise(path)) for path in self.paths)
        paths = (f" {path[0]}:{word}" for path, word in zip(self.paths, words, strict=True))
        return ("blue" if self.blue else "red") + "".join(paths)

    def __repr__(self) -> str:
        return f"<PathFamily ({self.side}, {self.w}) {self.spelled()}>"


def endpoints(blue: bool, side: str, w: str) -> tuple[list[Vertex], list[Vertex]]:
    """The points D_k and E_k of Proposition 3.7, or D′_k and E′_k of Proposition 3.8."""
    letter, size = "0" if blue else "1", len(w)
    starts, ends = ([i for i, x in enumerate(word, 1) if x == letter] for word in (w, side))
    if blue:
        return [(2 * i - 2, 0) for i in starts], [(j - 1, j - 1) for j in ends]
    return [(2 * i - 1, 0) for i in starts], [(size - 1 + j, size - j) for j in ends]


def path_families(blue: bool, side: str, w: str) -> Iterator[PathFamily]:
    """The families of non-intersecting paths of one colour, from w to the word of a side."""
    starts, ends = endpoints(blue, side, w)

    def options(k: int, used: frozenset[Vertex]) -> Iterator[tuple[Path, frozenset[Vertex]]]:
        if (ends[k] <= starts[k]) if blue else (ends[k] >= starts[k]):
            for path in schroeder_paths(starts[k], ends[k], used):
                yield path, used.union(path)

    if len(starts) == len(ends):
        for paths in walks(frozenset[Vertex](), len(starts), options):
            yield PathFamily(blue, side, w, tuple(paths))


def followed(blue: bool, side: str, w: str, steps: dict[Vertex, Vertex]) -> PathFamily:
    """The family that takes these steps, given as {tail: head}."""
    paths = [[start] for start in endpoints(blue, side, w)[0]]
    for path in paths:
        while path[-1] in steps:
            path.append(steps[path[-1]])
    return PathFamily(blue, side, w, tuple(map(tuple, paths)))
