"""Blue-red path tangles (Theorem 4.1)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from enumerate.grid import Edge, Path, Vertex
from enumerate.paths import PathFamily, path_families, step_letter
from enumerate.shown import Shown


def level_midpoints(steps: Iterable[Edge]) -> set[Vertex]:
    """The middle points of the horizontal steps."""
    return {((x + a) // 2, y) for (x, y), (a, b) in steps if y == b}


def _diagonal_midpoints(steps: Iterable[Edge]) -> set[Vertex]:
    """The middle points of the up and down steps, doubled to give integer coordinates."""
    return {(x + a, y + b) for (x, y), (a, b) in steps if y != b}


def _points(path: Path) -> set[Vertex]:
    return {*path, *level_midpoints(pairwise(path))}


@dataclass(frozen=True, repr=False)
class Tangle(Shown):
    """Two families of paths that meet the conditions of Theorem 4.1, as `tangles` gives them.

    Attributes:
        blue: The `PathFamily` that goes to the left side.
        red: The `PathFamily` that goes to the right side.

    Examples:
        >>> from tfpl_formulas import objects
        >>> next(objects.tangles("10", "01", "10"))
        <Tangle (10, 01; 10) blue (2, 0):u red (1, 0):h>
    """

    blue: PathFamily
    red: PathFamily

    @property
    def boundary(self) -> tuple[str, str, str]:
        """The words (u, v, w)."""
        return self.blue.side, self.red.side, self.blue.w

    @property
    def intersecting_pairs(self) -> list[tuple[int, int]]:
        """(i, j) for each red path from letter i of w that meets the blue path from letter j."""
        return [
            (red[0][0] // 2 + 1, blue[0][0] // 2 + 1)
            for red in self.red.paths
            for blue in self.blue.paths
            if _points(red) & _points(blue)
        ]

    @property
    def patterns(self) -> Counter[str]:
        """The local patterns without a right step, named as in `OrientedTFPL.patterns`.

        A blue and a red step that start side by side, the red one on the left, are an odd vertex.
        Two that end side by side, the blue one on the left, are an even vertex. Each path begins
        with half an up step.
        """
        names = {"h": "l", "u": "u", "d": "d"}, {"h": "l", "u": "d", "d": "u"}
        found: Counter[str] = Counter()
        starting: dict[Vertex, str] = {}
        ending: dict[Vertex, str] = {}
        for family, parity, name in zip((self.blue, self.red), ("odd", "even"), names, strict=True):
            ending |= {path[0]: name["u"] for path in family.paths}
            for tail, head in family.steps:
                starting[tail] = ending[head] = name[step_letter(tail, head)]
                found[f"{parity} {starting[tail]}"] += 1
        for x, y in (p for path in self.blue.paths for p in path):
            if (x, y) in starting and (x - 1, y) in starting:
                found[f"odd {starting[x - 1, y]}{starting[x, y]}"] += 1
            if (x + 1, y) in ending:
                found[f"even {ending[x, y]}{ending[x + 1, y]}"] += 1
        return found

    def __repr__(self) -> str:
        families = self.blue.spelled(), self.red.spelled()
        return "<Tangle ({}, {}; {}) {} {}>".format(*self.boundary, *families)


def _tangled(blue: PathFamily, red: PathFamily) -> bool:
    """Whether two families meet the conditions of Theorem 4.1."""
    return _diagonal_midpoints(blue.steps).isdisjoint(_diagonal_midpoints(red.steps)) and all(
        level_midpoints(one.steps) <= {p for path in other.paths for p in path}
        for one, other in ((blue, red), (red, blue))
    )


def tangles(u: str, v: str, w: str) -> Iterator[Tangle]:
    """The tangles with boundary (u, v; w), by trying every pair of families."""
    for blue in path_families(True, u, w):
        yield from (Tangle(blue, red) for red in path_families(False, v, w) if _tangled(blue, red))
