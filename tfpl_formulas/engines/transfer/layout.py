"""Which vertices a sweep fills, and where their edges lie in a key.

A *key* spells the edges that a sweep has reached, each as a digit of two bits (see `vertices`).
Row y has the vertices (x, y) for y ≤ x ≤ 2N − y. Between rows, digit x − y + 1 of a key is the edge
below (x, y). Inside a row, the horizontal edge that the sweep has reached takes a digit as well.
Here the first two vertices of a row have been filled from below:

                  0   1
                  |   |
                  ●───●─2─○───○───○         ● filled
                          |   |   |         ○ still to fill
                          3   4   5

In long words most vertices are frozen (see `heights`). The sweep skips them, and a key leaves out
each 64-bit word that has only their digits. The other words are *live*.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lr.sweep import gates
from lr.sweep.frontier import Block, Frontier
from lr.sweep.gates import DIGITS_PER_WORD
from tfpl_formulas.engines.transfer.heights import Heights
from tfpl_formulas.engines.transfer.vertices import AGAINST, ALONG, EMPTY, Edges, gate

SKIP_FROM = 16
"""The least N at which frozen vertices are skipped.

In shorter words, the tables for partly frozen windows would cost more than skipping saves.
"""

_FREE: Edges = None, None, None, None
"""The edges of a vertex at which none is fixed."""


class Window(NamedTuple):
    """Neighbouring vertices that are filled in one step."""

    row: int
    x: int
    """The x of the first vertex."""
    position: int
    """Where its first digit lies in a key that holds the live words only."""
    gates: tuple[gates.Placed, ...]


class Layout:
    """The vertices of one sweep, and the positions of their edges in its keys.

    With v = None, the edges above the right side are not fixed, and nothing is skipped. `drifters`
    says whether a configuration may have any. Frozen vertices have none in any case.
    """

    def __init__(
        self, u: str, v: str | None, heights: Heights, tally_bits: int, drifters: bool
    ) -> None:
        self.u, self.v, self.heights, self.size = u, v, heights, len(u)
        self.drifters = drifters
        self.skips = len(u) >= SKIP_FROM and v is not None
        self.words = -(-(2 * (2 * self.size + 2) + tally_bits) // 64)

    def vertices(self, row: int) -> Sequence[int]:
        """The x of each vertex of a row that the sweep fills."""
        if self.skips:
            return self.heights.loose_vertices(row)
        return range(row, 2 * self.size - row + 1)

    def fixed_edges(self, x: int, y: int) -> Edges:
        left, below, above, right = self.heights.frozen_edges(x, y) if self.skips else _FREE
        if x == y:
            return ALONG, below, ALONG if self.u[y] == "0" else EMPTY, right
        if x == 2 * self.size - y:
            if self.v is not None:
                above = AGAINST if self.v[-1 - y] == "1" else EMPTY
            return left, below, above, ALONG
        return left, below, above, right

    def live(self, row: int) -> list[int]:
        """The 64-bit words that a key holds below this row, and inside it. The others are 0."""
        if not self.skips or self.words <= 2:
            return list(range(self.words))
        used = {(x - row + k) // DIGITS_PER_WORD for x in self.vertices(row) for k in (0, 1)}
        return sorted(used | {self.words - 1})

    def _position(self, digit: int, live: list[int]) -> int:
        word, place = divmod(digit, DIGITS_PER_WORD)
        return live.index(word) * DIGITS_PER_WORD + place

    def edges_below(self, row: int) -> dict[int, int]:
        """For the x of each edge below this row that is not fixed, the position of its digit."""
        live = self.live(row)
        loose = (x for x in self.vertices(row) if self.fixed_edges(x, row)[1] is None)
        return {x: self._position(x - row + 1, live) for x in loose}

    def bottom_letters(self) -> dict[int, int]:
        """For each letter of w that is not frozen, the position of its digit."""
        edges = self.edges_below(0) if self.size else {}
        return {x // 2: position for x, position in edges.items() if x % 2}

    def windows(self, row: int, backwards: bool, span: int) -> list[Window]:
        """A row in windows of at most `span` digits, in the order of the sweep."""
        alike = row == 0, backwards, self.drifters
        placed = (
            (x, gate((x - row) % 2 == 0, self.fixed_edges(x, row), *alike))
            for x in self.vertices(row)
        )
        live, cut = self.live(row), gates.windows(placed, span)[:: -1 if backwards else 1]
        return [Window(row, x, self._position(x - row, live), group) for x, group in cut]

    def relaid(self, frontier: Frontier, source: int, target: int) -> Frontier:
        """The states, with keys changed from the live words of one row to those of another."""
        old, new = self.live(source), self.live(target)
        for i, (keys, values) in enumerate(frontier if old != new else ()):
            words, nothing = dict(zip(old, keys, strict=True)), np.zeros_like(keys[0])
            frontier[i] = Block(np.array([words.get(word, nothing) for word in new]), values)
        return frontier
