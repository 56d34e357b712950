"""Weighted sets of states, with equal states merged: the core of every sweep.

A state is a key and its values. The key is a column of 64-bit words, so it has any width. A
frontier is a list of blocks, each small enough for one NumPy call to take milliseconds; Ctrl-C is
answered between calls. A sweep repeats this, where a step turns each state into its successors:

    keys      5  9    step    6  7  7    merge    6  7
    values    2  3    --->    2  2  3    ---->    2  5

Before a series of steps, the states are *regrouped*: those that agree in the bits that the steps
leave alone go into the same block. States in different blocks then cannot become equal, so each
block is merged on its own.

No value overflows. Values are int64 only while `widened` has shown that the next operation keeps
them below ``2**VALUE_BITS``; otherwise they become Python ints first.

Equal states are found through a hash table, and merged when whole keys are equal. A state can
therefore stay in two entries, which costs room and never exactness: all readers add entries up.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lr import costs
from lr.costs import BLOCK_BYTES
from lr.runtime.memory import INT64_BYTES, INTEGER_BYTES, current_memory_limit, reserve
from lr.runtime.progress import report_memory

VALUE_BITS = 63
WORKING_COPIES = 6
"""How many arrays of a block's size are alive while it is expanded and merged."""

Keys = NDArray[np.uint64]
Values = NDArray[Any]
Indices = NDArray[np.intp]


class Block(NamedTuple):
    """States side by side: ``keys[word, state]`` and ``values[component, state]``."""

    keys: Keys
    values: Values

    @property
    def size(self) -> int:
        return int(self.keys.shape[1])

    @property
    def state_bytes(self) -> int:
        """The estimated memory of one state."""
        value_bytes = INTEGER_BYTES if self.values.dtype == object else INT64_BYTES
        return INT64_BYTES * len(self.keys) + value_bytes * len(self.values)

    def take(self, indices: Indices) -> Block:
        """The states with these indices."""
        return Block(self.keys.take(indices, axis=1), self.values.take(indices, axis=1))

    def where(self, keep: NDArray[np.bool_]) -> Block:
        """The states at which `keep` is true."""
        return self.take(keep.nonzero()[0])

    def cut(self, start: int, stop: int) -> Block:
        """The states from `start` to `stop`, as a view."""
        return Block(self.keys[:, start:stop], self.values[:, start:stop])


Frontier = list[Block]
Step = Callable[[Block], Iterable[Block]]
"""A function from a block to the successors of its states, in one block or several."""


@cache
def reuse_freed_arrays() -> None:
    """Make glibc reuse the memory of freed arrays, by allocating and freeing one large array.

    After that, glibc keeps smaller ones for reuse. Otherwise each temporary array is mapped anew,
    and page faults cost up to a third of the time.
    """
    np.empty(costs.REUSED_BYTES, dtype=np.uint8)


def exact_array(rows: Sequence[Sequence[int]]) -> Values:
    """Python ints as an array, of int64 when they all fit."""
    fits = not any(max(max(row), -min(row)) >> VALUE_BITS for row in rows if len(row))
    return np.array(rows, dtype=np.int64 if fits else object)


def magnitude(values: Values) -> int:
    """The largest absolute value, or 0 if there is no value."""
    return int(max(values.max(initial=0), -values.min(initial=0)))


def widened(values: Values, factor: int) -> Values:
    """The values, in a type that holds `factor` times the largest of them."""
    if values.dtype != object and magnitude(values) * factor >> VALUE_BITS:
        return values.astype(object)
    return values


def size(frontier: Frontier) -> int:
    """The number of states."""
    return sum(block.size for block in frontier)


def footprint(frontier: Frontier) -> int:
    """The estimated memory of the states, in bytes."""
    return sum(block.size * block.state_bytes for block in frontier)


def capacity(block: Block) -> int:
    """How many states like these make a full block. A low memory limit gets small blocks."""
    room = min(BLOCK_BYTES, current_memory_limit() // costs.BLOCKS_IN_LIMIT)
    return max(1, room // block.state_bytes)


def joined(blocks: Sequence[Block]) -> Block:
    """One block with the states of all these blocks. Equal states are not merged."""
    if len(blocks) == 1:
        return blocks[0]
    return Block(
        np.concatenate([block.keys for block in blocks], axis=1),
        np.concatenate([block.values for block in blocks], axis=1),
    )


def ramps(lengths: Indices) -> tuple[Indices, Indices]:
    """All pairs (i, k) with 0 <= k < lengths[i], as two arrays."""
    owners = np.arange(len(lengths)).repeat(lengths)
    return owners, np.arange(len(owners)) - (lengths.cumsum() - lengths).take(owners)


_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)


def _hashes(keys: Keys) -> Keys:
    """A 64-bit hash of each key."""
    hashes: Keys = keys[0] * _MULTIPLIER
    for word in keys[1:]:
        hashes ^= hashes >> np.uint64(29)
        hashes += word
        hashes *= _MULTIPLIER
    return hashes


def add_runs(block: Block) -> Block:
    """The block with each run of neighbouring equal keys added up into one state."""
    reuse_freed_arrays()
    keys, values = block
    fresh = np.empty(block.size, dtype=bool)
    fresh[:1] = True
    np.not_equal(keys[0, 1:], keys[0, :-1], out=fresh[1:])
    for word in keys[1:]:
        fresh[1:] |= word[1:] != word[:-1]
    starts = fresh.nonzero()[0]
    if len(starts) == block.size:
        return block
    if values.dtype != object and magnitude(values) * block.size >> VALUE_BITS:
        values = widened(values, int(np.diff(starts, append=block.size).max()))
    return Block(keys.take(starts, axis=1), np.add.reduceat(values, starts, axis=1))


def merged(block: Block) -> Block:
    """The block with equal states added up, unless it is small. Its values are overwritten."""
    if block.size < costs.MERGE_FROM:
        return block
    (keys, values), bits = block, block.size.bit_length() + 1
    hashes, own = _hashes(keys), np.arange(block.size)
    # Each state writes its index in the slot of its hash, and the last to write there wins. States
    # that lose to another hash try again with the next bits. Then each is added to its winner.
    table, slots = np.empty(1 << bits, dtype=np.int32), (hashes >> 64 - bits).view(np.int64)
    table[slots] = own
    winners = table.take(slots).astype(np.intp)
    losers = (hashes.take(winners) != hashes).nonzero()[0]
    slots = (hashes.take(losers) << bits >> 64 - bits).view(np.int64)
    table[slots] = losers
    winners[losers] = table.take(slots)
    kept = winners == own
    copies = (~kept).nonzero()[0]
    winners = winners.take(copies)
    equal = (keys.take(copies, axis=1) == keys.take(winners, axis=1)).all(axis=0)
    kept[copies] = ~equal
    copies, winners = copies[equal], winners[equal]
    if values.dtype != object and magnitude(values) * block.size >> VALUE_BITS:
        values = widened(values, 1 + int(np.bincount(winners).max(initial=0)))
    for component in values:
        np.add.at(component, winners, component.take(copies))
    return Block(keys, values).where(kept)


def _blocks_for(states: int, like: Block) -> int:
    """How many blocks to make of so many states, each as large as a state of `like`."""
    count = -(-states // capacity(like))
    fewer = max(costs.MANY_BLOCKS, count // costs.MOST_OVERSIZE)
    return min(count, fewer, 1 << 16)  # `_regrouped` numbers them in 16 bits.


def _regrouped(frontier: Frontier, count: int, mask: Keys) -> Iterator[Block]:
    """The states in `count` new blocks, where those that agree in the mask's bits share a block.

    This empties `frontier`.
    """
    runs, cuts = [], np.zeros((count + 1, len(frontier)), dtype=np.intp)
    if count == 1:
        runs, frontier[:] = frontier[:], []
        yield joined(runs)
        return
    for i in range(len(frontier)):
        block = frontier.pop()
        hashes = _hashes(block.keys[: len(mask)] & mask[:, None])
        places = ((hashes >> 32) * np.uint64(count) >> 32).astype(np.uint16)
        runs.append(block.take(places.argsort(kind="stable")))
        cuts[1:, i] = np.bincount(places, minlength=count).cumsum()
    for k in range(count):
        yield joined(list(map(Block.cut, runs, cuts[k].tolist(), cuts[k + 1].tolist())))
        if k + 1 == (count + 1) // 2:  # Free the half that has been handed out.
            for i, run in enumerate(runs):
                runs[i] = Block(*(part.copy() for part in run.cut(cuts[k + 1, i], run.size)))
            cuts -= cuts[k + 1].copy()


def advance(frontier: Frontier, steps: Sequence[Step], untouched: Keys, held: int) -> Frontier:
    """Take each state through the steps, and merge after each. This empties `frontier`.

    The steps must keep the bits of the mask `untouched`. States that differ there never merge, so
    each block goes through all the steps alone. The caller keeps `held` bytes elsewhere.
    """
    if not frontier:
        return []
    reuse_freed_arrays()
    done: Frontier = []
    limit = current_memory_limit()
    waiting, made, count = footprint(frontier), 0, _blocks_for(size(frontier), frontier[0])
    most = costs.BLOCK_GROWTH * max(capacity(frontier[0]), size(frontier) // count)
    for finished, start in enumerate(_regrouped(frontier, count, untouched)):
        stack = [(0, start)]
        while stack:
            taken, block = stack.pop()
            if taken == len(steps):
                done += [block] if block.size else []
                made += block.size * block.state_bytes
            elif block.size > most:
                stack += [(taken, block.cut(i, i + most)) for i in range(0, block.size, most)]
            elif block.size:
                for successors in steps[taken](block):
                    working = WORKING_COPIES * successors.size * successors.state_bytes
                    unread = waiting if 2 * finished <= count else waiting // 2
                    stacked = footprint([x for _, x in stack]) if stack else 0
                    # The allocator keeps up to a quarter more than is in use.
                    needed = (held + made + unread + stacked) * 5 // 4 + working
                    reserve(needed, "the sweep")
                    report_memory(needed, limit)
                    stack.append((taken + 1, merged(successors)))
    return done


def all_but(words: int, start: int = 0, stop: int = 0) -> Keys:
    """A mask of so many words, with every bit set except those from `start` to `stop`."""
    mask = (1 << 64 * words) - 1 & ~((1 << stop) - (1 << start))
    return np.frombuffer(mask.to_bytes(8 * words, "little"), dtype="<u8").astype(np.uint64)


def matches(first: Frontier, second: Frontier, words: int) -> Iterator[tuple[Block, Block]]:
    """The pairs of states, one from each frontier, whose keys agree in their first `words` words.

    They come as pairs of blocks, in which the states with the same index are partners. This empties
    both frontiers.
    """
    if not first or not second:
        return
    count = _blocks_for(size(first) + size(second), first[0])
    groups = (_regrouped(frontier, count, all_but(words)) for frontier in (first, second))
    for left, right in zip(*groups, strict=True):
        owners, others = equal_keys(left.keys[:words], right.keys[:words])
        yield left.take(owners), right.take(others)


def perhaps_among(keys: Keys, few: Keys) -> NDArray[np.bool_]:
    """A quick filter, which is true for each key that is among `few`, and for some other keys."""
    bits = few.shape[1].bit_length() + 6
    seen = np.zeros(1 << bits, dtype=bool)
    seen[_hashes(few) >> 64 - bits] = True
    found: NDArray[np.bool_] = seen.take((_hashes(keys) >> 64 - bits).view(np.int64))
    return found


def equal_keys(first: Keys, second: Keys) -> tuple[Indices, Indices]:
    """All (i, j) such that key i of the first is key j of the second."""
    sought, hashes = _hashes(first), _hashes(second)
    ours, theirs = sought.argsort(), hashes.argsort()
    sought, hashes = sought.take(ours), hashes.take(theirs)
    starts = hashes.searchsorted(sought)
    owners, offsets = ramps(hashes.searchsorted(sought, side="right") - starts)
    i, j = ours.take(owners), theirs.take(starts.take(owners) + offsets)
    equal = (first.take(i, axis=1) == second.take(j, axis=1)).all(axis=0)
    return i[equal], j[equal]


def dot(first: Values, second: Values) -> int:
    """The exact scalar product of two vectors."""
    return int(np.dot(widened(first, magnitude(second) * len(second)), second))
