r"""The counts of one u with every v and w, from one sweep down from the apex.

             /\             Each row chooses the next letter of v, from the apex down.
          u /  \ 1
           /    \ 0         The key holds the letters so far as its `right_word`: the index of
          /------\          the first word that begins with them, which has the fewest cells too.
         /        \ ?
          every w           At the bottom, the key spells v and w.

Among 0011, 0101, 0110, 1001, 1010 and 1100, the letters 1 and then 0 both leave the index 3:

>>> after = Trie(BoxOfWords((2, 2)).words).after
>>> after[0, 0, 1].item(), after[1, 3, 0].item()
(3, 3)
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import lru_cache

import numpy as np

from lr.runtime.memory import allocating, reserve
from lr.runtime.progress import silence
from lr.sweep import frontier as states
from lr.sweep.frontier import Block, Frontier, Indices
from lr.sweep.gates import DIGITS_PER_WORD
from tfpl_formulas.engines.box_words import BoxOfWords
from tfpl_formulas.engines.slices import Slice
from tfpl_formulas.engines.transfer.grid import Grid
from tfpl_formulas.engines.transfer.heights import RED
from tfpl_formulas.engines.transfer.points import POINTS, Point
from tfpl_formulas.engines.transfer.vertices import AGAINST
from tfpl_formulas.engines.tries import Trie


class _Trie(Trie):
    """The words of a box by their prefixes, with their cells and the 1s before each place."""

    def __init__(self, box: BoxOfWords) -> None:
        super().__init__(box.words)
        self.ones_before = self.letters.cumsum(axis=0) - self.letters
        self.cells = np.array(box.cells)


_trie = lru_cache(maxsize=1)(_Trie)


class _EveryV(Grid):
    """A sweep for one u, whose states also choose the letters of v."""

    def __init__(self, box: BoxOfWords, u: int, excesses: range, point: Point) -> None:
        self.trie, self.least = _trie(box), excesses[0]
        # The cells of v and the excess add up to at most this, since w must fit in the box.
        self.room = box.cells[-1] - box.cells[u]
        words, most = box.words, min(excesses[-1], self.room)
        super().__init__(words[u], words[0], words[-1], most, point, len(words))

    def enter(self, frontier: Frontier, row: int) -> Frontier:
        """Choose the next letter of v, and put it on the edge above the right side."""
        place, trie, blocks = self.height - 1 - row, self.trie, []
        word, digit = divmod(2 * (self.height - row), DIGITS_PER_WORD)
        # The red height at this end is the number of 1s that v has still to place.
        spare_ones = self.heights.most[RED][-1] - self.heights.least[RED][row]
        reserve(states.footprint(frontier) * 4, "the sweep")
        for block in frontier:
            before = self.tally.right_word.read(block)
            needed = np.maximum(self.excess - self.tally.excess.read(block), self.least)
            for letter, after in enumerate(trie.after[place].take(before, axis=0).T):
                slack = spare_ones - letter - trie.ones_before[place].take(before)
                fits = (after >= 0) & (slack >= 0) & (needed + trie.cells.take(after) <= self.room)
                if (chosen := block.where(fits)).size:
                    moved = (after - before)[fits].view(np.uint64)
                    chosen.keys[-1] += moved << self.tally.right_word.shift
                    chosen.keys[word] |= letter * AGAINST << 2 * digit
                    blocks.append(self.with_slacks(chosen, slack[fits].view(np.uint64)))
        if blocks and states.size(blocks) <= states.capacity(blocks[0]):
            return [states.joined(blocks)]
        return blocks

    def pairs_of(self, block: Block) -> Indices:
        """For each state at the bottom, the number that a `Slice` has for its pair (v, w)."""
        bottoms = np.zeros(block.size, dtype=np.intp)
        for place, position in self.layout.bottom_letters().items():
            word, digit = divmod(position, DIGITS_PER_WORD)
            ones = block.keys[word] >> 2 * digit & 3 == AGAINST
            bottoms = self.trie.after[place].take(2 * bottoms + ones)
        return self.tally.right_word.read(block) * len(self.trie.cells) + bottoms


@allocating("the sweep")
def _row(box: BoxOfWords, point: Point, excesses: range, u: int) -> Slice:
    if box.cells[-1] - box.cells[u] < excesses[0]:
        return Slice.of({})
    grid = _EveryV(box, u, excesses, point)
    with silence():
        bottom = grid.descend(grid.top())
    if not bottom:
        return Slice.of({})
    reserve(states.footprint(bottom) * point.copies, "a row of the table")

    def wanted(pairs: Indices) -> Indices:
        v, w = (grid.trie.cells.take(side) for side in np.divmod(pairs, len(box.words)))
        return np.flatnonzero(w - v - box.cells[u] >= excesses[0])

    block = states.joined(bottom)
    pairs = grid.pairs_of(block)
    if not point.needs_lower_words:
        block, pairs = block.take(kept := wanted(pairs)), pairs.take(kept)
    pairs, counts = point.counts(box.words, pairs, grid.tally.power.read(block), block.values)
    return Slice(pairs.take(kept := wanted(pairs)), counts.take(kept))


def table_rows(
    box: BoxOfWords, kind: str, excesses: range, lefts: Iterable[int]
) -> Iterator[Slice]:
    """For each u, the non-zero counts of these excesses."""
    return (_row(box, POINTS[kind], excesses, u) for u in lefts)
