"""Perfect matchings of the graphs G_o(u, w) and G_e(v, w) (section 3.2)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from enumerate import grid
from enumerate.grid import Edge, Vertex
from enumerate.shown import Shown
from enumerate.subgraphs import subgraphs


def graph(odd: bool, side: str, w: str) -> list[Vertex]:
    """The vertices of G_o(side, w) if `odd`, and else those of G_e(side, w)."""
    left, right, bottom = grid.left_side(len(w)), grid.right_side(len(w)), grid.bottom_side(len(w))
    if odd:
        removed = {*right, *grid.having("0", w, bottom), *grid.having("0", side, left)}
    else:
        removed = {*left, *grid.having("1", w, bottom), *grid.having("1", side, right)}
    return [p for p in grid.vertices(len(w)) if p not in removed]


@dataclass(frozen=True, repr=False)
class Matching(Shown):
    """A perfect matching, as `odd_matchings` and `even_matchings` give it.

    Attributes:
        odd: Whether it is a matching of G_o, and not of G_e.
        side: The word u if it is odd, and v if it is even.
        w: The bottom word.
        edges: A frozen set of pairs (tail, head). The tails are odd vertices in an odd matching,
            and even ones otherwise.

    Examples:
        >>> from tfpl_formulas import objects
        >>> next(objects.odd_matchings("01", "01"))
        <Matching odd (01, 01) (1, 1):r (2, 0):r>
    """

    odd: bool
    side: str
    w: str
    edges: frozenset[Edge]

    @property
    def directions(self) -> Counter[str]:
        """How many edges go in each of the directions u, d, l and r."""
        return Counter(grid.direction(*edge) for edge in self.edges)

    def __str__(self) -> str:
        return grid.sketch(graph(self.odd, self.side, self.w), self.edges, False)

    def __repr__(self) -> str:
        edges = "".join(f" {edge[0]}:{grid.spelled(edge)}" for edge in sorted(self.edges))
        return f"<Matching {'odd' if self.odd else 'even'} ({self.side}, {self.w}){edges}>"


def matchings(odd: bool, side: str, w: str) -> Iterator[Matching]:
    """The perfect matchings of G_o(side, w) if `odd`, and else those of G_e(side, w)."""
    points = graph(odd, side, w)
    for edges in subgraphs(grid.edges_among(points), dict.fromkeys(points, 1)):
        directed = ((p, q) if grid.is_odd(p) == odd else (q, p) for p, q in edges)
        yield Matching(odd, side, w, frozenset(directed))
