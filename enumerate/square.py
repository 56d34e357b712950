"""FPLs on the square grid (section 1.4)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product

from enumerate import grid
from enumerate.grid import Edge, Path, Vertex
from enumerate.link_patterns import LinkPattern
from enumerate.shown import Shown
from enumerate.subgraphs import components, subgraphs


def external_edges(n: int) -> list[Edge]:
    """The 2n edges by which an FPL leaves the grid, each as (outer end, inner end).

    Of the 4n edges that leave it, these are every other one, counterclockwise from the topmost on
    the left side.
    """
    up, down = range(1, n + 1), range(n, 0, -1)
    return [
        *(((0, y), (1, y)) for y in down),
        *(((x, 0), (x, 1)) for x in up),
        *(((n + 1, y), (n, y)) for y in up),
        *(((x, n + 1), (x, n)) for x in down),
    ][::2]


@dataclass(frozen=True, repr=False)
class FPL(Shown):
    """An FPL on the vertices (1, 1), ..., (n, n), as `fpls` and `asm_to_fpl` give it.

    Attributes:
        size: n, the number of vertices along a side.
        edges: A frozen set of pairs (p, q) of vertices (x, y), with p < q. The 2n external edges
            are among them.

    Examples:
        >>> from tfpl_formulas import objects
        >>> sorted(f.link_pattern.word for f in objects.fpls(2))
        ['0011', '0101']
    """

    size: int
    edges: frozenset[Edge]

    @cached_property
    def _components(self) -> tuple[Path, ...]:
        return components(self.edges, False)

    @property
    def paths(self) -> tuple[Path, ...]:
        """The n paths that are not closed. Each starts and ends just outside the grid."""
        return tuple(path for path in self._components if path[0] != path[-1])

    @property
    def loops(self) -> tuple[Path, ...]:
        """The closed paths, each with its first vertex again at the end."""
        return tuple(path for path in self._components if path[0] == path[-1])

    @property
    def link_pattern(self) -> LinkPattern:
        """The pairs of external edges that a path joins."""
        number = {outer: i for i, (outer, _) in enumerate(external_edges(self.size), 1)}
        pairs = sorted(sorted((number[path[0]], number[path[-1]])) for path in self.paths)
        return LinkPattern(tuple((i, j) for i, j in pairs))

    def __str__(self) -> str:
        return grid.sketch(_vertices(self.size), self.edges, False)

    def __repr__(self) -> str:
        paths = [f" {path[0]}:{grid.spelled(path)}" for path in self._components]
        return f"<FPL {self.link_pattern.word}{''.join(paths)}>"


def _vertices(n: int) -> list[Vertex]:
    return list(product(range(1, n + 1), range(1, n + 1)))


def fpls(n: int, pattern: LinkPattern | None = None) -> Iterator[FPL]:
    """The FPLs of size n: all of them, or those with one link pattern."""
    outer = [end for end, _ in external_edges(n)]
    degree = dict.fromkeys(_vertices(n), 2) | dict.fromkeys(outer, 1)

    def may_join(p: Vertex, q: Vertex) -> bool:
        i, j = sorted((outer.index(p) + 1, outer.index(q) + 1))
        return pattern is None or (i, j) in pattern.pairs

    edges = grid.edges_among(_vertices(n)) + external_edges(n)
    return (FPL(n, chosen) for chosen in subgraphs(edges, degree, may_join))
