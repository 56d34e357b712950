"""Heights: which states of a sweep can finish, and which vertices leave no choice.

The face (x, y) has the vertex (x, y) at its lower left corner. Its *blue height* is the number of
blue paths (Proposition 3.7) that pass to its left. In terms of edges: let each edge of the odd
matching carry 1 from its odd end, and add up what the vertical edges left of the face carry
upwards, and the paths that have ended lower down. The *red height* is the mirror image of this.

**Lemma.** Let t = ⌊(x + y)/2⌋ + 1. In every oriented TFPL with boundary (u, v; w), the blue height
of the face (x, y) is at least the number of 0s among the first t letters of w, and at most that of
u.

*Proof.* The face lies on the cut between the diagonals x + y = 2t − 1 and x + y = 2t. That cut is
a staircase of faces from the bottom side to the left side. At its lower end, the paths to the left
are those that start at the first t letters of w. At its upper end they are those that end at the
first t letters of u. A step of a blue path keeps x + y or lowers it, so a path crosses the cut
from right to left or not at all. Hence the height never falls along the cut, and lies between its
ends. ∎

The mirror image (Proposition 1.10) bounds the red height by the 1s among the last letters of w and
of v. A word below w has at least as many 0s in each prefix, and 1s in each suffix, so the bounds
for w hold for all the words of its row of M⁻¹.

**Pruning.** A sweep from the bottom drops a state when a height passes the bound from u or v. A
sweep from the top drops it when a height falls below the bound from w. The distance is the
*slack*.

**Frozen edges.** Where the bounds meet in both colours, a face has known heights. An edge between
two such faces has a known direction, since heights differ by what the edge carries. No path
crosses the cuts through these faces, so a vertex among four of them has no left step and none of
the patterns of Theorem 4.3. It has the weight 1 and one filling, unless both matchings claim one
edge.
"""

from __future__ import annotations

from itertools import accumulate

from tfpl_formulas.engines.transfer.vertices import AGAINST, ALONG, EMPTY, Edges

Pair = tuple[int, int]
"""A number for each colour."""
BLUE, RED = 0, 1
"""The places of the two colours in a pair."""


def _running(word: str, letter: str) -> list[int]:
    """How often the letter occurs among the first 0, 1, ..., N + 1 letters."""
    return list(accumulate((x == letter for x in word + " "), initial=0))


def _vertical(left: Pair | None, right: Pair | None) -> int | None:
    """The digit of the edge between two faces side by side, if their heights are known."""
    if left is None or right is None:
        return None
    return (EMPTY, ALONG, AGAINST)[sum(right) - sum(left)]


def _horizontal(below: Pair | None, above: Pair | None, colour: int) -> int | None:
    """The digit of the edge between two faces, one above the other, if their heights are known.

    A vertex is matched to the right unless a path of its colour passes there.
    """
    if below is None or above is None:
        return None
    return ALONG if below[colour] == above[colour] else EMPTY


class Heights:
    """The lemma's bounds on heights, for a boundary that meets the conditions of Theorem 3.1."""

    def __init__(self, u: str, v: str, w: str) -> None:
        self.size = len(w)
        self.most = _running(u, "0"), _running(v[::-1], "1")
        self.least = _running(w, "0"), _running(w[::-1], "1")
        self.gaps = [
            [a - b for a, b in zip(most, least, strict=True)]
            for most, least in zip(self.most, self.least, strict=True)
        ]
        # For each colour, the letters beside which the bounds differ.
        self._loose = [[t for t in range(self.size + 1) if any(x[t : t + 2])] for x in self.gaps]

    def cuts(self, x: int, y: int) -> Pair:
        """The t of the lemma for a face, in each colour."""
        return (x + y) // 2 + 1, (y - x - 1) // 2 + self.size + 1

    def changes(self, x: int, y: int, backwards: bool) -> Pair:
        """What the bounds add to the two slacks, as a sweep passes this vertex."""
        blue, red = self.least if backwards else self.most
        (a, b), (c, d) = self.cuts(x, y - backwards), self.cuts(x - 1, y - backwards)
        return blue[a] - blue[c], red[b] - red[d]

    def _known(self, x: int, y: int) -> Pair | None:
        a, b = self.cuts(x, y)
        if self.gaps[BLUE][a] or self.gaps[RED][b]:
            return None
        return self.most[BLUE][a], self.most[RED][b]

    def frozen_edges(self, x: int, y: int) -> Edges:
        """The digit of each frozen edge of a vertex, or None. There must be no `clash`."""
        upper_left, upper_right = self._known(x - 1, y), self._known(x, y)
        lower_left, lower_right = self._known(x - 1, y - 1), self._known(x, y - 1)
        return (
            _horizontal(lower_left, upper_left, (x + y + 1) % 2),
            _vertical(lower_left, lower_right),
            _vertical(upper_left, upper_right),
            _horizontal(lower_right, upper_right, (x + y) % 2),
        )

    def loose_vertices(self, y: int) -> list[int]:
        """The x of the vertices of a row that are not frozen."""
        blue = {2 * t + k - y for t in self._loose[BLUE] for k in (0, 1)}
        red = {2 * (self.size - t) - k + y for t in self._loose[RED] for k in (0, 1)}
        return sorted(x for x in blue | red if y <= x <= 2 * self.size - y)

    def clash(self) -> bool:
        """Whether a frozen red path starts left of a frozen blue one, and so shares an edge."""
        blue, red = (
            [t for t in range(self.size) if not any(gaps[t : t + 2]) and most[t + 1] > most[t]]
            for gaps, most in zip(self.gaps, self.most, strict=True)
        )
        return bool(blue and red) and self.size - 1 - red[-1] < blue[-1]
