"""Oriented TFPLs (Definitions 1.8 and 1.9), with their turns and local patterns."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from enumerate import grid
from enumerate.grid import Path, Vertex
from enumerate.link_patterns import DirectedLinkPattern
from enumerate.subgraphs import directed_subgraphs
from enumerate.tfpls import TFPL, Configuration, side_degrees

TYPES = {"odd d": "BD", "even u": "RD", "odd ll": "DHD", "even ll": "DHU"}
"""The local pattern that gives each type of excess 1 (Definition 6.2)."""


class OrientedTFPL(Configuration):
    """A TFPL with an orientation, as `oriented_tfpls` and `sample` give it.

    Attributes:
        size: N, the length of each word of the boundary.
        edges: A frozen set of pairs (tail, head) of vertices (x, y).

    Examples:
        >>> from tfpl_formulas import objects
        >>> sorted((f.type, f.weight) for f in objects.oriented_tfpls("01", "01", "10"))
        [('BD', 0), ('DHD', 1), ('RD', 0)]
    """

    directed = True

    def _bottom_letter(self, vertex: Vertex) -> str:
        return "1" if any(head == vertex for _, head in self.edges) else "0"

    @property
    def link_pattern(self) -> DirectedLinkPattern:
        """The directed extended link pattern on the bottom side."""
        return DirectedLinkPattern(*self._links())

    @property
    def patterns(self) -> Counter[str]:
        """How often each local pattern occurs, by names such as "odd d" and "even ul".

        "odd d" counts the edges that go down from an odd vertex, and "even ul" the even vertices
        entered by an up step and left by a left step. The external edge below each B_i takes part
        only in the patterns of two steps.
        """
        entering = {head: grid.direction(tail, head) for tail, head in self.edges}
        leaving = {tail: grid.direction(tail, head) for tail, head in self.edges}
        found = list(leaving.items())
        bottom = grid.bottom_side(self.size)
        entering = dict.fromkeys(bottom, "u") | entering
        leaving = dict.fromkeys(bottom, "d") | leaving
        found += [(p, entering[p] + leaving[p]) for p in entering if p in leaving]
        return Counter(f"{'odd' if grid.is_odd(p) else 'even'} {steps}" for p, steps in found)

    def turns(self, turn: str) -> int:
        """How many turns there are of one of the eight types.

        Args:
            turn: Two steps, such as "ld" for a left step and then a down step.

        Returns:
            The number of turns, with those at the external edges below the bottom side.

        Raises:
            ValueError: If the steps are no turn.

        Examples:
            >>> from tfpl_formulas import objects
            >>> sorted(f.turns("ld") for f in objects.oriented_tfpls("01", "01", "10"))
            [0, 1, 1]
        """
        if turn not in ("ur", "rd", "dl", "lu", "ru", "dr", "ld", "ul"):
            raise ValueError(f"a turn is one of ur, rd, dl, lu, ru, dr, ld, ul; got {turn!r}")
        patterns = self.patterns
        return patterns[f"odd {turn}"] + patterns[f"even {turn}"]

    @property
    def weight(self) -> int:
        """The exponent of q in the weight, which is #ld - #dl."""
        n = self.patterns
        return n["odd ld"] + n["even ld"] - n["odd dl"] - n["even dl"]

    @property
    def type(self) -> str | None:
        """BD, RD, DHD or DHU if just one of their patterns occurs, as at excess 1; else None."""
        found = [TYPES[pattern] for pattern in self.patterns.elements() if pattern in TYPES]
        return found[0] if len(found) == 1 else None

    def mirror(self) -> OrientedTFPL:
        """The reflection, with every edge reversed (Proposition 1.10).

        Returns:
            An `OrientedTFPL`, whose boundary is the stars of v, u and w.

        Examples:
            >>> from tfpl_formulas import objects
            >>> next(objects.oriented_tfpls("10", "01", "10")).mirror().boundary
            ('01', '10', '10')
        """
        size = self.size
        edges = ((grid.mirrored(q, size), grid.mirrored(p, size)) for p, q in self.edges)
        return OrientedTFPL(size, frozenset(edges))

    def unoriented(self) -> TFPL:
        """The TFPL that has these edges without their directions.

        Returns:
            A `TFPL`, whose bottom word may differ.

        Examples:
            >>> from tfpl_formulas import objects
            >>> sorted(f.unoriented().boundary[2] for f in objects.oriented_tfpls("01", "01", "10"))
            ['01', '10', '10']
        """
        return TFPL(self.size, frozenset((min(edge), max(edge)) for edge in self.edges))


def is_clockwise(loop: Path) -> bool:
    """Whether a loop runs clockwise, which is when its signed area is negative."""
    return sum(x * b - a * y for (x, y), (a, b) in pairwise(loop)) < 0


def oriented_tfpls(u: str, v: str, w: str) -> Iterator[OrientedTFPL]:
    """The oriented TFPLs with boundary (u, v; w)."""
    size = len(w)
    degree = dict.fromkeys(grid.vertices(size), (1, 1)) | side_degrees(u, v)
    degree |= {p: (int(x), 1 - int(x)) for p, x in zip(grid.bottom_side(size), w, strict=True)}
    degree = {p: d for p, d in degree.items() if any(d)}
    found = directed_subgraphs(grid.edges_among(degree), degree)
    return (OrientedTFPL(size, edges) for edges in found)
