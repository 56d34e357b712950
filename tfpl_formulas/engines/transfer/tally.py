"""The tally: what a state holds beside its edges, in the highest bits of the last word of its key.

    highest bit                                                      lowest bit
    | red slack | blue slack | excess | power of q | right word |  ...  edges |

The first three are *counters*: the slacks of `heights`, and the excess that the local patterns of
Theorem 4.3 have not yet explained. A state is dropped when a counter would go below 0. So each has
a set bit on top, its *guard*, which a subtraction clears in just that case. One addition then
changes all the fields, and one comparison tests all the counters. With room for an excess of 3:

>>> excess = Tally.fitting(excess=3, blue=1, red=1, keeps_powers=False, right_words=0).excess
>>> [f"{excess.holding(k) >> excess.shift:03b}" for k in (3, 1, 0, -1)]
['111', '101', '100', '011']
"""

from __future__ import annotations

from itertools import accumulate
from typing import NamedTuple

import numpy as np

from lr.runtime.memory import TooLargeError
from lr.sweep import gates
from lr.sweep.frontier import Block, Indices, Keys, Values
from tfpl_formulas.engines.transfer.heights import Pair
from tfpl_formulas.engines.transfer.vertices import Marks


class Field(NamedTuple):
    """`width` bits from `shift` up, which hold a number plus `zero`, and so are never negative."""

    shift: int
    width: int
    zero: int

    def holding(self, number: int) -> int:
        return number + self.zero << self.shift

    def read(self, block: Block) -> Indices:
        bits: Indices = (block.keys[-1] >> self.shift & (1 << self.width) - 1).view(np.int64)
        return bits - self.zero


class Tally(NamedTuple):
    """Where the fields lie, lowest first. A field that a sweep does not use has no bits."""

    right_word: Field
    power: Field
    excess: Field
    blue: Field
    red: Field

    @staticmethod
    def fitting(excess: int, blue: int, red: int, keeps_powers: bool, right_words: int) -> Tally:
        """The tally with room for these largest values of the counters.

        The power of q is at most the excess in size.
        """
        power = excess if keeps_powers else 0
        guards = [1 << largest.bit_length() for largest in (excess, blue, red)]
        widths = [largest.bit_length() for largest in (right_words, 2 * power, *guards)]
        if sum(widths) > 64:
            raise TooLargeError(f"an excess of {excess:,} is too large for the sweep at this size")
        shifts = accumulate(widths, initial=64 - sum(widths))
        return Tally(*map(Field, shifts, widths, (0, power, *guards)))


class Effects(NamedTuple):
    """The rules that fill a window, and what each does to the tally and to the weight."""

    table: gates.Table
    added: Keys
    """What each rule adds to the tally in all."""
    lowest: Keys
    """What each rule has added to each counter where that is lowest, perhaps inside the window."""
    powers: Values


def effects(
    placed: tuple[gates.Placed, ...], backwards: bool, bounds: tuple[Pair, ...], tally: Tally
) -> Effects:
    """The effects of the window that has these gates.

    `bounds` holds `Heights.changes` for each vertex of the window, in the order of the sweep.
    """
    table, counters = gates.table(placed, backwards), (tally.excess, tally.blue, tally.red)
    # Entry [i, r] of each of these arrays is what rule r has added by the end of vertex i.
    marks = Marks(*table.marks)
    blue, red = np.array(bounds, np.int8).cumsum(axis=0, dtype=np.int8).T[:, :, None]
    running = np.array([marks.excess, marks.blue + blue, marks.red + red])
    # Subtracting the value of its guard bit from a counter is enough to drop any state. More would
    # borrow from the next field, and could set the guard again.
    floors = np.array([[max(-counter.zero, -128)] for counter in counters], np.int8)
    lowest = np.maximum(running.min(axis=1, initial=0), floors)
    units = np.array([1 << counter.shift for counter in counters], np.uint64)
    added, powers = units @ running[:, -1].astype(np.uint64), marks.power[-1]
    if tally.power.width:
        added += powers.astype(np.uint64) << tally.power.shift
    return Effects(table, added, units @ lowest.astype(np.uint64), powers)
