"""Weighted sets of states, with equal states merged: the core of every sweep.

A state is a column of 64-bit words, so a key has any width. A frontier is a list of blocks, each
small enough for one NumPy call to take milliseconds; Ctrl-C is answered between calls.

Nothing wraps. Values are int64 only while `widened` has shown that the next operation keeps them
below ``2**VALUE_BITS``; otherwise they become Python ints first.

States are sorted by a hash and merged when whole keys are equal. A collision can therefore leave
a state in two entries, which costs room and never exactness: all readers add entries up.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lr.limits import current_memory_limit, reserve

VALUE_BITS = 63
BLOCK_BYTES = 1 << 21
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
        value_bytes = 64 if self.values.dtype == object else 8
        return 8 * len(self.keys) + value_bytes * len(self.values)

    def take(self, indices: Indices) -> Block:
        return Block(self.keys.take(indices, axis=1), self.values.take(indices, axis=1))

    def where(self, keep: NDArray[np.bool_]) -> Block:
        return self.take(keep.nonzero()[0])

    def cut(self, start: int, stop: int) -> Block:
        return Block(self.keys[:, start:stop], self.values[:, start:stop])


Frontier = list[Block]


def exact_array(rows: Sequence[Sequence[int]]) -> Values:
    """Python ints as an array, of int64 when they all fit."""
    fits = all(abs(value) >> VALUE_BITS == 0 for row in rows for value in row)
    return np.array(rows, dtype=np.int64 if fits else object)


def magnitude(values: Values) -> int:
    return int(np.abs(values).max(initial=0))


def widened(values: Values, factor: int) -> Values:
    """The values, in a type that holds `factor` times the largest of them."""
    if values.dtype != object and magnitude(values) * factor >> VALUE_BITS:
        return values.astype(object)
    return values


def size(frontier: Frontier) -> int:
    return sum(block.size for block in frontier)


def footprint(frontier: Frontier) -> int:
    return sum(block.size * block.state_bytes for block in frontier)


def capacity(block: Block) -> int:
    """How many states like these make a full block. A low limit gets small blocks."""
    return max(16, min(BLOCK_BYTES, current_memory_limit() // 256) // block.state_bytes)


def joined(blocks: Sequence[Block]) -> Block:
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
    hashes: Keys = keys[0] * _MULTIPLIER
    for word in keys[1:]:
        hashes ^= hashes >> np.uint64(29)
        hashes += word
        hashes *= _MULTIPLIER
    return hashes


@cache
def _index_mask(bits: int) -> tuple[np.uint64, np.uint64]:
    low = np.uint64((1 << bits) - 1)
    return low, ~low


def _hash_order(keys: Keys) -> Indices:
    """Sort by hash. Indices ride in the low bits, since a sort is far quicker than an argsort."""
    count = keys.shape[1]
    low, high = _index_mask(count.bit_length())
    packed = _hashes(keys)
    packed &= high
    packed |= np.arange(count, dtype=np.uint64)
    packed.sort()
    packed &= low
    return packed.view(np.int64)


def add_runs(block: Block) -> Block:
    """Add up each run of equal keys."""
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
    """The block in hash order, with equal states added up."""
    return add_runs(block.take(_hash_order(block.keys)))


def _buckets(runs: Frontier, count: int, words: int) -> Iterator[Block]:
    """Deal blocks, each in the hash order of its first `words` words, into ranges of hash."""
    # Multiples of 2**32 lie above the bits that `_hash_order` gave to indices.
    edges = (np.arange(1, count, dtype=np.uint64) << np.uint64(32)) // np.uint64(count)
    edges <<= np.uint64(32)
    cuts = np.zeros((count + 1, len(runs)), dtype=np.intp)
    for i, run in enumerate(runs):
        cuts[1:-1, i] = _hashes(run.keys[:words]).searchsorted(edges)
        cuts[-1, i] = run.size
    for k in range(count):
        yield joined(list(map(Block.cut, runs, cuts[k].tolist(), cuts[k + 1].tolist())))


def advance(frontier: Frontier, step: Callable[[Block], Iterable[Block]], held: int) -> Frontier:
    """Replace each state by its successors, and merge them. This empties `frontier`.

    `held` is the memory that the caller keeps elsewhere.
    """
    runs: Frontier = []
    waiting, made = footprint(frontier), 0
    while frontier:
        block = frontier.pop()
        for successors in step(block):
            if successors.size:
                working = WORKING_COPIES * successors.size * successors.state_bytes
                # The runs are held twice over while they are dealt into buckets, and the allocator
                # keeps up to a quarter more than is in use.
                reserve((held + made + max(made, waiting)) * 5 // 4 + working, "the sweep")
                runs.append(merged(successors))
                made += runs[-1].size * runs[-1].state_bytes
        waiting -= block.size * block.state_bytes
    if not runs or (len(runs) == 1 and runs[0].size <= capacity(runs[0])):
        return runs
    count = -(-size(runs) // capacity(runs[0]))
    return [merged(bucket) for bucket in _buckets(runs, count, len(runs[0].keys)) if bucket.size]


def matches(first: Frontier, second: Frontier, words: int) -> Iterator[tuple[Block, Block]]:
    """Every pair of states, one from each side, whose first `words` words agree."""
    if not first or not second:
        return
    count = -(-(size(first) + size(second)) // capacity(first[0]))
    for frontier in (first, second):
        for i, block in enumerate(frontier):
            frontier[i] = block.take(_hash_order(block.keys[:words]))
    for left, right in zip(
        _buckets(first, count, words), _buckets(second, count, words), strict=True
    ):
        sought, hashes = _hashes(left.keys[:words]), _hashes(right.keys[:words])
        order = hashes.argsort()
        hashes = hashes.take(order)
        starts = hashes.searchsorted(sought)
        owners, offsets = ramps(hashes.searchsorted(sought, side="right") - starts)
        ours, theirs = left.take(owners), right.take(order.take(starts.take(owners) + offsets))
        equal = (ours.keys[:words] == theirs.keys[:words]).all(axis=0)
        yield ours.where(equal), theirs.where(equal)


def dot(first: Values, second: Values) -> int:
    """The exact scalar product of two vectors."""
    return int(np.dot(widened(first, magnitude(second) * len(second)), second))
