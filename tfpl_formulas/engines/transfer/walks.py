r"""Uniformly random oriented TFPLs, by walking back through a sweep that keeps its frontiers.

The value of a state is the number of half configurations that lead to it. Pruning never changes
that number for a state that can finish, since each of those halves can then finish too. So choose
a state of the middle line in proportion to the product of its two values, and then each earlier
state in proportion to its value: the factors telescope, and all configurations are equally likely.

             /\           ↑ back through the sweep from the top
            /--\          the first choice, on the middle line
           /____\         ↓ back through the sweep from the bottom

Say that a key has the value 5, and that the window before it makes it from keys of the values 2
and 3. A *walker* that stands on it draws a number below 5, and takes the first on 0 or 1.
"""

from __future__ import annotations

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate, pairwise
from operator import mul
from random import Random

import numpy as np
from numpy.typing import NDArray

from enumerate.oriented import OrientedTFPL
from lr.runtime.memory import reserve
from lr.sweep import frontier as states
from lr.sweep import gates
from lr.sweep.frontier import Block, Frontier
from tfpl_formulas.engines.transfer.grid import Grid
from tfpl_formulas.engines.transfer.layout import Window
from tfpl_formulas.engines.transfer.points import Point

_SIGNS = np.array([0, 1, -1], dtype=np.int8)
"""What each digit carries up, or to the right."""


class Walks(Grid):
    """A finished sweep of one boundary, from which `draw` takes random oriented TFPLs.

    The boundary must meet the conditions of Theorem 3.1. `total` counts its oriented TFPLs.
    """

    def __init__(self, u: str, v: str, w: str, excess: int) -> None:
        super().__init__(u, v, w, excess, Point())
        # For each row, its windows, each with its *stage*: the states just before it was filled.
        self._stages: dict[int, list[tuple[Window, Block]]] = defaultdict(list)
        self._middle = 0  # the row above the middle line
        self._kept = 0  # the bytes of the stages
        halves = list(self.halves(self.point.seeds(u, v, w, excess)))
        self._meetings = [below for below, _ in halves]
        products = (k for a, b in halves for k in map(mul, *(x.values[0].tolist() for x in (a, b))))
        self._running = list(accumulate(products, initial=0))
        self.total: int = self._running[-1]

    def cross(self, frontier: Frontier, row: int, backwards: bool, held: int) -> Frontier:
        self._middle += not backwards
        return super().cross(frontier, row, backwards, held)

    def fill(
        self, frontier: Frontier, windows: Sequence[Window], backwards: bool, held: int
    ) -> Frontier:
        for window in windows:
            if frontier:
                self._kept += states.footprint(frontier)
                reserve(self._kept + held + 2 * states.footprint(frontier), "the sweep")
                self._stages[window.row].append((window, self.bare(states.joined(frontier))))
                frontier = super().fill(frontier, [window], backwards, held + self._kept)
        return frontier

    def _retrace(self, walkers: Block, row: int, downwards: bool, random: Random) -> Block:
        """Move the walkers across a row, against the direction in which it was swept."""
        for window, stage in reversed(self._stages[row]):
            table, at = gates.table(window.gates, downwards), window.position
            owners, rules = gates.fitting(walkers.keys, at, table)
            earlier = gates.rewritten(walkers, at, table, owners, rules)
            # Keep the stage's states that may be among the keys before the window.
            stage = stage.where(states.perhaps_among(stage.keys, earlier.keys))
            options, entries = states.equal_keys(earlier.keys, stage.keys)
            order = options.argsort(kind="stable")
            options, weights = options.take(order), stage.values[0].take(entries.take(order))
            # The options of each walker are now a run. It draws one, by their weights.
            running = list(accumulate(weights.tolist(), initial=0))
            ends = owners.take(options).searchsorted(np.arange(walkers.size + 1)).tolist()
            picks = (random.randrange(running[a], running[b]) for a, b in pairwise(ends))
            walkers = earlier.take(options[[bisect_right(running, x) - 1 for x in picks]])
        return walkers

    def _lines(self, count: int, random: Random) -> Iterator[tuple[int, Block]]:
        """For each row, the states of `count` walkers below it."""
        picks = [bisect_right(self._running, random.randrange(self.total)) for _ in range(count)]
        walkers = middle = states.joined(self._meetings).take(np.array(picks) - 1)
        for row in reversed(range(self._middle)):
            walkers = self._retrace(
                self.layout.relaid([walkers], row + 1, row)[0], row, True, random
            )
            yield row, walkers
        walkers = middle
        for row in range(self._middle, self.height):
            yield row, walkers
            walkers = self.layout.relaid(
                [self._retrace(walkers, row, False, random)], row, row + 1
            )[0]

    @cached_property
    def _fixed(self) -> NDArray[np.int8]:
        """``[y, x]`` is what the edge below (x, y) carries up, if that edge is fixed; else 0."""
        digits = np.zeros((self.height + 1, 2 * self.height + 1), dtype=np.int8)
        for y in range(self.height):
            for x in range(y, 2 * self.height - y + 1):
                _, below, above, _ = self.layout.fixed_edges(x, y)
                digits[y, x], digits[y + 1, x] = below or 0, above or 0
        return _SIGNS.take(digits)

    def draw(self, count: int, random: Random) -> Iterator[OrientedTFPL]:
        """`count` independent, uniformly random oriented TFPLs. `total` must not be 0."""
        reserve(self._kept + count * (self.height + 1) ** 2 * 2, "the samples")
        upwards = np.repeat(self._fixed[None], count, axis=0)
        for row, walkers in self._lines(count, random):
            for x, position in self.layout.edges_below(row).items():
                word, place = divmod(position, gates.DIGITS_PER_WORD)
                upwards[:, row, x] = _SIGNS[walkers.keys[word] >> 2 * place & 3]
        return map(self._configuration, upwards)

    def _configuration(self, upwards: NDArray[np.int8]) -> OrientedTFPL:
        """The oriented TFPL that has these vertical edges.

        They fix the horizontal ones, since as much leaves a vertex as enters it.
        """
        y, x = np.indices(upwards[1:].shape)
        inside = (y <= x) & (x < 2 * self.height - y)
        rightwards = (1 + ((upwards[:-1] - upwards[1:]) * inside).cumsum(axis=1)) * inside
        edges = []
        for flow, (dx, dy) in ((rightwards, (1, 0)), (upwards[1:] * (inside & (y < x)), (0, 1))):
            for sign in (1, -1):
                places = np.argwhere(flow == sign).tolist()
                edges += [((a, b), (a + dx, b + dy))[::sign] for b, a in places]
        return OrientedTFPL(self.height, frozenset(edges))  # type: ignore[arg-type]
