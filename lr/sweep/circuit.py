"""A sweep across a grid, row by row: from the top, or from both ends to meet in the middle.

A *state* is a line across the grid, with a digit for each edge. Its digits are packed into a *key*
of 64-bit words, and it carries one or more values. A *frontier* is all the states on one line, cut
into *blocks*. `lr.sweep.frontier` and `lr.sweep.gates` have the details.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from lr import costs
from lr.runtime.progress import report, watching
from lr.sweep import frontier as states
from lr.sweep.frontier import Block, Frontier, Step
from lr.sweep.gates import DIGITS_PER_WORD


def start(keys: Sequence[int], values: Sequence[Sequence[int]], words: int) -> Frontier:
    """A frontier with these keys, each packed into so many words, and a list of values for each."""
    packed = b"".join(key.to_bytes(8 * words, "little") for key in keys)
    columns = np.frombuffer(packed, dtype="<u8").reshape(-1, words).T
    return [Block(columns.astype(np.uint64, order="C"), states.exact_array(values).T.copy())]


def read(block: Block, positions: Sequence[int], letters: str) -> Iterator[tuple[str, list[int]]]:
    """Each state as its digits at these positions, spelled with `letters`, and its values."""
    words, places = np.divmod(np.array(positions, dtype=np.intp), DIGITS_PER_WORD)
    shifts = (2 * places).astype(np.uint64)
    alphabet = np.frombuffer(letters.encode(), dtype=np.uint8)
    length = len(positions)
    batch = states.capacity(block) // (length + 1) + 1
    for first in range(0, block.size, batch):
        keys, values = block.cut(first, first + batch)
        text = alphabet[keys[words].T >> shifts & np.uint64(3)].tobytes().decode()
        for i, value in enumerate(values.T.tolist()):
            yield text[i * length : (i + 1) * length], value


def rewrite(
    frontier: Frontier, steps: Sequence[tuple[range, Step]], held: int, tally_bits: int = 0
) -> Frontier:
    """Take the frontier through steps, each given with the range of digits that it rewrites.

    A step may also change the highest `tally_bits` bits of a key, where a sweep can keep counters.
    The caller holds `held` bytes elsewhere.

    The states are sorted into blocks by the digits that the steps leave alone. A whole row leaves
    none, so a large frontier takes one half of the steps, and is sorted again for the other.
    """
    half = -(-len(steps) // 2) if states.size(frontier) > costs.REGROUP_FROM else len(steps)
    for phase in (steps[:half], steps[half:]):
        if phase and frontier:
            first, last = min(x.start for x, _ in phase), max(x.stop for x, _ in phase)
            untouched = states.all_but(len(frontier[0].keys), 2 * first, 2 * last)
            untouched[-1] &= (1 << 64 - tally_bits) - 1
            frontier = states.advance(frontier, [step for _, step in phase], untouched, held)
    return frontier


class Circuit:
    """A grid to sweep. A subclass says how to cross a row."""

    def __init__(self, height: int) -> None:
        self.height = height

    def cross(self, frontier: Frontier, row: int, backwards: bool, held: int) -> Frontier:
        """The states on the other side of a row. The caller holds `held` bytes elsewhere."""
        raise NotImplementedError

    @watching()
    def descend(self, top: Frontier) -> Frontier:
        """The states below row 0, from those above the last row."""
        for done, row in enumerate(reversed(range(self.height))):
            report("sweep, row", done, self.height)
            top = self.cross(top, row, True, 0)
        return top

    @watching()
    def meet(self, bottom: Frontier, top: Frontier) -> tuple[Frontier, Frontier]:
        """Move two frontiers towards each other, always the smaller, until they are on one line.

        It stops early if either has no state left.
        """
        low, high = 0, self.height
        while low < high and bottom and top:
            report("sweep, row", self.height - high + low, self.height)
            if states.size(bottom) <= states.size(top):
                bottom = self.cross(bottom, low, False, states.footprint(top))
                low += 1
            else:
                high -= 1
                top = self.cross(top, high, True, states.footprint(bottom))
        return bottom, top
