"""Littlewood–Richardson coefficients of shapes with few rows, by a sweep of hives.

A puzzle grows with the length of the rows, and a hive does not. Entry (i, k) of the hive of a
tableau counts, in the first i rows, the inner cells and the letters up to k. The tableau is valid
exactly when, in each rhombus of entries, the obtuse corners sum to at least the acute ones.

A state holds the entries that a later rhombus still needs. The sweep starts from the borders of
all the terms of a sum at once, and fills in one inner entry at a time. For c(21, 21; 321):

          0           The left side adds up the first shape, the bottom goes on with the second,
        2   3         and the right side adds up the outer shape. The key has one word for each
      3   x   5       entry of the border, in that order. The rhombi leave x two values, from 4 on.
    3   5   6   6

>>> key = np.array([[0, 2, 3, 3, 5, 6, 6, 3, 5]], dtype=np.uint64).T
>>> _choices(Block(key, np.array([[1]])), _plan(3)[0])
(array([4]), array([2]))
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import lru_cache, partial
from itertools import accumulate, zip_longest
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lr.partitions import Partition, ShapeTriple
from lr.runtime.progress import report, watching
from lr.sweep import frontier as states
from lr.sweep.frontier import Block

Entry = tuple[int, int]
Rhombus = tuple[Entry, Entry, Entry, Entry]
Bounds = NDArray[np.intp]
"""Three rows of indices into a key. Each column is a bound: ``key[a] + key[b] - key[c]``."""


class _Step(NamedTuple):
    """The bounds on the next entry, and the words of the key that are still needed after it."""

    lower: Bounds
    upper: Bounds
    kept: NDArray[np.intp]


def _rhombi(rows: int) -> list[Rhombus]:
    """Every rhombus of a hive with so many rows, as its obtuse corners and then its acute ones."""
    found = [
        rhombus
        for i in range(rows + 1)
        for k in range(i + 1)
        for rhombus in (
            ((i, k), (i - 1, k - 1), (i, k - 1), (i - 1, k)),  # counts are not negative
            ((i, k), (i, k - 1), (i + 1, k), (i - 1, k - 1)),  # columns increase
            ((i, k), (i + 1, k), (i, k - 1), (i + 1, k + 1)),  # the word is a lattice word
        )
    ]
    return [rhombus for rhombus in found if all(0 <= k <= i <= rows for i, k in rhombus)]


def _border(rows: int) -> list[Entry]:
    """The entries that the shapes fix: the left side, the bottom, and then the right side."""
    return [
        *((i, 0) for i in range(rows + 1)),
        *((rows, k) for k in range(1, rows + 1)),
        *((i, i) for i in range(1, rows)),
    ]


@lru_cache(maxsize=16)
def _plan(rows: int) -> list[_Step]:
    """A step for each inner entry, in the order in which the sweep fills them in."""
    known, waiting, steps = _border(rows), _rhombi(rows), []
    for entry in ((i, k) for k in range(1, rows) for i in range(k + 1, rows)):
        lower, upper = [], []
        for rhombus in [r for r in waiting if set(r) <= {*known, entry}]:
            waiting.remove(rhombus)
            a, b, c, d = rhombus
            if entry in (a, b):
                lower.append([known.index(e) for e in (c, d, a if entry == b else b)])
            else:
                upper.append([known.index(e) for e in (a, b, c if entry == d else d)])
        kept = [i for i, e in enumerate(known) if any(e in rhombus for rhombus in waiting)]
        steps.append(_Step(np.array(lower).T, np.array(upper).T, np.array(kept, dtype=np.intp)))
        known = [*(known[i] for i in kept), entry]
    return steps


def _choices(block: Block, step: _Step) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """For each state, the least value of the next entry, and how many values it can take."""
    keys = block.keys.view(np.int64)
    (a, b, c), (d, e, f) = step.lower, step.upper
    least = (keys[a] + keys[b] - keys[c]).max(axis=0)
    return least, np.maximum((keys[d] + keys[e] - keys[f]).min(axis=0) - least + 1, 0)


def _extend(block: Block, step: _Step) -> Iterator[Block]:
    """The states with each allowed value of the next entry, and without the entries now done."""
    least, counts = _choices(block, step)
    batch = states.capacity(block) // (int(counts.max()) + 1) + 1
    for start in range(0, block.size, batch):
        owners, offsets = states.ramps(counts[start : start + batch])
        owners += start
        entries = (least.take(owners) + offsets).view(np.uint64)
        keys = np.vstack([block.keys[step.kept[:, None], owners], entries])
        yield Block(keys, block.values.take(owners, axis=1))


def _may_have_hives(first: Partition, second: Partition, outer: Partition) -> bool:
    """Whether Weyl's inequalities hold. If not, the coefficient is 0.

    The three shapes must be padded with zeros to the same length.
    """
    last = len(outer) - 1
    return all(
        first[last - i] + second[i + k] <= outer[k] <= first[j] + second[k - j]
        for k in range(last + 1)
        for i, j in zip_longest(range(last - k + 1), range(k + 1), fillvalue=0)
    )


@watching()
def weighted_sum(terms: Mapping[ShapeTriple, int]) -> int:
    """The coefficients of these triples, added with their weights.

    In each triple, the outer shape must have as many cells as the other two together.
    """
    rows = max(3, *(len(shape) for triple in terms for shape in triple))
    borders, weights = [], []
    for triple, weight in terms.items():
        first, second, outer = (shape + (0,) * (rows - len(shape)) for shape in triple)
        if _may_have_hives(first, second, outer):
            borders.append([*accumulate(first + second, initial=0), *accumulate(outer[:-1])])
            weights.append(weight)
    if not borders:
        return 0
    frontier = [Block(np.array(borders, dtype=np.uint64).T.copy(), states.exact_array([weights]))]
    steps = _plan(rows)
    for done, step in enumerate(steps[:-2]):
        report("sweep, entry", done, len(steps))
        kept = np.zeros(len(frontier[0].keys) if frontier else 0, dtype=np.uint64)
        kept[step.kept[: len(kept)]] = 2**64 - 1
        frontier = states.advance(frontier, [partial(_extend, step=step)], kept, 0)
    # The last two entries are counted without being stored.
    blocks = iter(frontier)
    if len(steps) > 1:
        blocks = (longer for block in frontier for longer in _extend(block, steps[-2]))
    return sum(states.dot(block.values[0], _choices(block, steps[-1])[1]) for block in blocks)
