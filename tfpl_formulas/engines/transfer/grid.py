r"""The sweep of the grid of oriented TFPLs.

A *state* is a way for paths to cross the line between two rows. Its key holds the edges on that
line (see `layout`) and a `tally`. Its value is the total weight of the halves of configurations
that end so. A *frontier* is all the states on one line, and a *window* is a few neighbouring
vertices that are filled in one step. For one boundary, two sweeps meet, and equal states multiply:

               /\           from the apex down, right to left ("backwards")
            u /  \ v
             /----\         where they meet
            /______\        from w up, left to right
               w

The first key of (01, 01; 10) has the letters of w as its digits 2 and 4, and all of the excess:

>>> from tfpl_formulas.engines.transfer.points import POINTS, Seed
>>> grid = Grid("01", "01", "10", 1, POINTS["oriented"])
>>> (block,) = grid.bottom([Seed("10", (1,))])
>>> digits = [block.keys.item() >> 2 * k & 3 for k in range(6)]
>>> digits == [0, 0, AGAINST, 0, ALONG, 0], grid.tally.excess.read(block).item()
(True, 1)
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache, partial

import numpy as np

from lr.runtime.memory import current_memory_limit
from lr.sweep import circuit, gates
from lr.sweep import frontier as states
from lr.sweep.frontier import Block, Frontier, Keys, Step
from tfpl_formulas.engines.transfer.heights import RED, Heights
from tfpl_formulas.engines.transfer.layout import Layout, Window
from tfpl_formulas.engines.transfer.points import Point, Seed
from tfpl_formulas.engines.transfer.tally import Effects, Tally, effects
from tfpl_formulas.engines.transfer.vertices import AGAINST, ALONG
from tfpl_formulas.words.letters import inversions

_NARROW, _WIDE = 6, 8
"""How many digits of a key a window rewrites, in a small frontier and in a large one."""
_WIDE_FROM = 20_000
"""The least number of states for wide windows, whose lookup tables take long to build."""
_WIDE_BYTES = 25 * 10**6
"""The memory of the wide tables that stay cached. Under a low limit, windows stay narrow."""

_narrow_effects = lru_cache(maxsize=512)(effects)


class Grid(circuit.Circuit):
    """Oriented TFPLs with sides u and v, a bottom word up to `ceiling`, and at most this excess.

    A subclass may sweep many right words at once. Then `right_words` is their number, and v is the
    least of them.
    """

    def __init__(
        self, u: str, v: str, ceiling: str, excess: int, point: Point, right_words: int = 0
    ) -> None:
        super().__init__(len(u))
        self.ceiling, self.excess, self.point = ceiling, excess, point
        self.heights = Heights(u, v, ceiling)
        blue, red = map(max, self.heights.gaps)
        self.tally = tally = Tally.fitting(excess, blue, red, point.keeps_powers, right_words)
        right, tally_bits = None if right_words else v, 64 - tally.right_word.shift
        self.layout = Layout(u, right, self.heights, tally_bits, point.drifters)
        self._guards = tally.blue.holding(0) | tally.red.holding(0) | tally.excess.holding(0)

    def _key(self, power: int, spent: int, words: int) -> int:
        """A key of `words` 64-bit words, with no edges or slack, and `spent` of the excess used."""
        counters = self._guards | self.tally.excess.holding(self.excess - spent)
        return (counters | self.tally.power.holding(power)) << 64 * (words - 1)

    def top(self) -> Frontier:
        """The state above the apex; or none, if the frozen paths leave no configuration."""
        if self.layout.skips and self.heights.clash():
            return []
        words = len(self.layout.live(self.height))
        return circuit.start([self._key(0, 0, words)], [self.point.one], words)

    def bottom(self, seeds: Sequence[Seed]) -> Frontier:
        """The states below the grid, one for each seed.

        Each cell that a seed's word has fewer than the ceiling takes 1 from its excess.
        """
        places, words = self.layout.bottom_letters().items(), len(self.layout.live(0))
        keys, cells = [], inversions(self.ceiling)
        for word, _, power in seeds:
            edges = sum((ALONG if word[i] == "0" else AGAINST) << 2 * k for i, k in places)
            keys.append(edges | self._key(power, cells - inversions(word), words))
        return circuit.start(keys, [seed.value for seed in seeds], words)

    def _step(self, block: Block, at: int, effect: Effects) -> Iterator[Block]:
        """Fill a window in every way that keeps the three counters of the tally at 0 or more."""
        owners, rules = gates.fitting(block.keys, at, effect.table, self.tally.excess.read(block))
        tallies = block.keys[-1].take(owners)
        tallies += effect.lowest.take(rules)
        tallies &= self._guards
        alive = (tallies == self._guards).nonzero()[0]
        rules = rules.take(alive)
        keys, values = gates.rewritten(block, at, effect.table, owners.take(alive), rules)
        keys[-1] += effect.added.take(rules)
        yield Block(keys, self.point.weigh(values, effect.powers, rules))

    def _prepared(self, window: Window, backwards: bool) -> tuple[range, Step]:
        """The digits that a window rewrites, and the step that does it."""
        row, x, at, placed = window
        order = placed[::-1] if backwards else placed
        bounds = tuple(self.heights.changes(x + k, row, backwards) for k, _ in order)
        build = _narrow_effects if placed[-1][0] < _NARROW else effects
        effect = build(placed, backwards, bounds, self.tally)
        return range(at, at + effect.table.span), partial(self._step, at=at, effect=effect)

    def fill(
        self, frontier: Frontier, windows: Sequence[Window], backwards: bool, held: int
    ) -> Frontier:
        steps = [self._prepared(window, backwards) for window in windows]
        return circuit.rewrite(frontier, steps, held, 64 - self.tally.power.shift)

    def with_slacks(self, block: Block, red: int | Keys) -> Block:
        """Set the slacks (see `heights`) of states that stand at the right end of a row.

        All blue paths lie to the left there, so the blue slack is 0.
        """
        block.keys[-1] &= (1 << self.tally.blue.shift) - 1
        block.keys[-1] |= self._guards | red << self.tally.red.shift
        return block

    def enter(self, frontier: Frontier, row: int) -> Frontier:
        """Make the states above a row ready to cross it downwards."""
        frontier = self.layout.relaid(frontier, row + 1, row)
        return [self.with_slacks(block, self.heights.gaps[RED][row]) for block in frontier]

    def cross(self, frontier: Frontier, row: int, backwards: bool, held: int) -> Frontier:
        if backwards:
            frontier[:] = self.enter(frontier, row)
        span = _NARROW
        if states.size(frontier) >= _WIDE_FROM and current_memory_limit() >= 8 * _WIDE_BYTES:
            span, held = _WIDE, held + _WIDE_BYTES
        frontier = self.fill(frontier, self.layout.windows(row, backwards, span), backwards, held)
        return frontier if backwards else self.layout.relaid(frontier, row, row + 1)

    def bare(self, block: Block) -> Block:
        """The states without their tally, so that those from the two ends compare.

        If the power of q is kept, it follows as one more word of the key.
        """
        powers = [self.tally.power.read(block).view(np.uint64)] if self.point.keeps_powers else []
        keys = np.vstack([block.keys, *powers])
        keys[len(block.keys) - 1] &= (1 << self.tally.right_word.shift) - 1
        return Block(keys, block.values)

    def halves(self, seeds: Sequence[Seed]) -> Iterator[tuple[Block, Block]]:
        """The `bare` states of the lower and upper halves that fit each other, side by side."""
        if (top := self.top()) and all(ends := self.meet(self.bottom(seeds), top)):
            words = len(ends[0][0].keys)
            for frontier in ends:
                for i, block in enumerate(frontier):
                    frontier[i] = self.bare(block)
            yield from states.matches(*ends, words)
