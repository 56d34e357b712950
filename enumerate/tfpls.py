"""TFPLs (Definitions 1.2 and 1.3)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from enumerate import grid
from enumerate.grid import Edge, Path, Vertex
from enumerate.link_patterns import LinkPattern, Pairs
from enumerate.shown import Shown
from enumerate.subgraphs import components, subgraphs


@dataclass(frozen=True, repr=False)
class Configuration(Shown):
    """What TFPLs and oriented TFPLs share. Everything is read off the edges."""

    size: int
    edges: frozenset[Edge]
    directed: ClassVar[bool]

    @cached_property
    def _components(self) -> tuple[Path, ...]:
        return components(self.edges, self.directed)

    @property
    def paths(self) -> tuple[Path, ...]:
        """The paths that are not closed."""
        return tuple(path for path in self._components if path[0] != path[-1])

    @property
    def loops(self) -> tuple[Path, ...]:
        """The closed paths, each with its first vertex again at the end."""
        return tuple(path for path in self._components if path[0] == path[-1])

    @property
    def boundary(self) -> tuple[str, str, str]:
        """The words (u, v, w)."""
        used = {p for edge in self.edges for p in edge}
        u = "".join("1" if p in used else "0" for p in grid.left_side(self.size))
        v = "".join("0" if p in used else "1" for p in grid.right_side(self.size))
        return u, v, "".join(map(self._bottom_letter, grid.bottom_side(self.size)))

    def _bottom_letter(self, vertex: Vertex) -> str:
        raise NotImplementedError

    def _links(self) -> tuple[Pairs, tuple[int, ...], tuple[int, ...]]:
        """The bottom vertices joined to each other, to the left side, and to the right side."""
        names = grid.names(self.size)
        ends = sorted((names[path[0]], names[path[-1]]) for path in self.paths)
        either_way = sorted(ends + [(b, a) for a, b in ends])
        return (
            tuple((i, j) for (a, i), (b, j) in ends if a == b == "B"),
            tuple(i for (a, i), (b, _) in either_way if a + b == "BL"),
            tuple(i for (a, i), (b, _) in either_way if a + b == "BR"),
        )

    def __str__(self) -> str:
        return grid.sketch(grid.vertices(self.size), self.edges, self.directed)

    def __repr__(self) -> str:
        """The boundary, then each path as its first vertex and its steps."""
        names = {p: f"{side}{i}" for p, (side, i) in grid.names(self.size).items()}
        paths = [
            f" {names.get(path[0], path[0])}:{grid.spelled(path)}" for path in self._components
        ]
        return "<{} ({}, {}; {}){}>".format(type(self).__name__, *self.boundary, "".join(paths))


class TFPL(Configuration):
    """A Fully Packed Loop configuration in a triangle, as `tfpls` and `sample` give it.

    Attributes:
        size: N, the length of each word of the boundary.
        edges: A frozen set of pairs (p, q) of vertices (x, y), with p < q.

    Examples:
        >>> from tfpl_formulas import objects
        >>> (f,) = objects.tfpls("10", "01", "10")
        >>> f.boundary, f.link_pattern
        (('10', '01', '10'), LinkPattern(pairs=(), left=(1,), right=(2,)))
    """

    directed = False

    def _bottom_letter(self, vertex: Vertex) -> str:
        (other,) = (p[-1] if p[0] == vertex else p[0] for p in self.paths if vertex in p)
        return _letter(grid.names(self.size), vertex, other)

    @property
    def link_pattern(self) -> LinkPattern:
        """The extended link pattern on the bottom side."""
        return LinkPattern(*self._links())

    @property
    def is_stable(self) -> bool:
        """Whether no vertical edge has an odd top end. Just these TFPLs are fixed by `drift`."""
        return not drifters(self)

    def mirror(self) -> TFPL:
        """The reflection in the vertical axis (Proposition 1.4).

        Returns:
            A `TFPL`, whose boundary is the stars of v, u and w.

        Examples:
            >>> from tfpl_formulas import objects
            >>> next(objects.tfpls("10", "01", "10")).mirror().boundary
            ('01', '10', '10')
        """
        images = (sorted(grid.mirrored(p, self.size) for p in edge) for edge in self.edges)
        return TFPL(self.size, frozenset((p, q) for p, q in images))


def drifters(f: Configuration) -> list[Edge]:
    """The vertical edges whose top end is odd. The external edges below the B_i are no drifters."""
    return sorted((p, q) for p, q in f.edges if p[0] == q[0] and grid.is_odd(max(p, q)))


def _letter(names: dict[Vertex, tuple[str, int]], bottom: Vertex, other: Vertex) -> str:
    """The letter of w at a bottom vertex, from the other end of its path (Definition 1.3)."""
    side = names[other][0]
    return "1" if side == "L" or (side == "B" and other < bottom) else "0"


def side_degrees(u: str, v: str) -> dict[Vertex, tuple[int, int]]:
    """The (in-degree, out-degree) of each vertex of the left and right sides, once oriented."""
    left = {p: (0, int(x)) for p, x in zip(grid.left_side(len(u)), u, strict=True)}
    return left | {p: (1 - int(x), 0) for p, x in zip(grid.right_side(len(v)), v, strict=True)}


def tfpls(u: str, v: str, w: str) -> Iterator[TFPL]:
    """The TFPLs with boundary (u, v; w)."""
    size, names = len(w), grid.names(len(w))
    letters = dict(zip(grid.bottom_side(size), w, strict=True))
    degree = dict.fromkeys(grid.vertices(size), 2) | dict.fromkeys(letters, 1)
    degree |= {p: ins + outs for p, (ins, outs) in side_degrees(u, v).items()}
    degree = {p: d for p, d in degree.items() if d}

    def may_join(p: Vertex, q: Vertex) -> bool:
        return names[p][0] + names[q][0] not in ("LL", "RR") and all(
            _letter(names, end, other) == letters[end]
            for end, other in ((p, q), (q, p))
            if end in letters
        )

    return (TFPL(size, edges) for edges in subgraphs(grid.edges_among(degree), degree, may_join))
