"""The numbers of one u in a table, and the sparse matrices that move them to other words.

A table has a number for each boundary (u, v, w) of a box, and a *slice* is its part for one u.
Words go by their index in lexicographic order, and a pair (v, w) by ``v * len(words) + w``.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from lr.runtime.memory import INT64_BYTES, INTEGER_BYTES, reserve
from lr.sweep import frontier as states
from lr.sweep.frontier import Block, Indices, Values
from tfpl_formulas.engines.costs import TERMS_AT_ONCE
from tfpl_formulas.laurent import Laurent


class Slice(NamedTuple):
    """The numbers for one u: ``values[i]`` belongs to the pair (v, w) numbered ``pairs[i]``."""

    pairs: Indices
    values: Values

    @property
    def footprint(self) -> int:
        """The estimated memory, in bytes."""
        each = INTEGER_BYTES if self.values.dtype == object else INT64_BYTES
        return len(self.pairs) * (INT64_BYTES + each)

    @staticmethod
    def of(numbers: Mapping[int, Any]) -> Slice:
        """The slice of a mapping from pairs to values of any type, sorted by pair."""
        pairs = sorted(numbers)
        values = np.fromiter(map(numbers.__getitem__, pairs), dtype=object, count=len(pairs))
        return Slice(np.array(pairs, dtype=np.intp), values)


def _sorted(pairs: Indices) -> tuple[Indices, Indices]:
    """The pairs in order, and the index that each had before.

    NumPy's `sort` is several times faster than `argsort`, so each index is packed into its pair.
    """
    bits = len(pairs).bit_length()
    if int(pairs.max(initial=0)) >> 63 - bits:
        return np.sort(pairs), pairs.argsort()
    packed = pairs << bits | np.arange(len(pairs))
    packed.sort()
    return packed >> bits, packed & (1 << bits) - 1


def _added(slices: list[Slice]) -> Slice:
    """The sum of slices that are all in memory, sorted by pair and without zeros."""
    pairs, values = map(np.concatenate, zip(*slices or [Slice.of({})], strict=True))
    reserve(states.WORKING_COPIES * Slice(pairs, values).footprint, "a row of the table")
    pairs, order = _sorted(pairs)
    keys, sums = states.add_runs(Block(pairs.view(np.uint64)[None], values.take(order)[None]))
    kept = sums[0].nonzero()[0]
    return Slice(keys[0].take(kept).view(np.intp), sums[0].take(kept))


def summed(slices: Iterable[Slice]) -> Slice:
    """The sum of slices, sorted by pair and without zeros. It adds as they come, to save memory."""
    waiting, terms = list[Slice](), 0
    for found in slices:
        if terms >= TERMS_AT_ONCE:
            waiting, terms = [_added(waiting)], 0
        waiting.append(found)
        terms += len(found.pairs)
    return _added(waiting)


def laurent_slice(powers: Mapping[int, Slice]) -> Slice:
    """One slice of polynomials, from a slice of integers for each power of q."""
    terms = defaultdict(list)
    for power, (pairs, values) in powers.items():
        for pair, value in zip(pairs.tolist(), values.tolist(), strict=True):
            terms[pair].append((power, value))
    return Slice.of({pair: Laurent(its_terms) for pair, its_terms in terms.items()})


MatrixEntry = tuple[int, int, int, int]
"""An entry of a `Matrix`: its source word, its distance in cells, its target word, its weight."""


class Matrix:
    """A sparse matrix on the words of a box. Each entry joins words at most `depth` cells apart."""

    def __init__(self, entries: Iterable[MatrixEntry], words: int, depth: int) -> None:
        sources, distances, targets, weights = list(zip(*sorted(entries), strict=True)) or [()] * 4
        self._steps = np.array(targets, dtype=np.intp) - np.array(sources, dtype=np.intp)
        self._weights = states.exact_array([weights])[0]
        self._heaviest, self._width = states.magnitude(self._weights), depth + 1
        keys = np.array(sources) * self._width + np.array(distances)
        self._starts = keys.searchsorted(np.arange(words * self._width + 1))

    def row(self, word: int) -> Iterator[tuple[int, int]]:
        """The entries that leave this word, as the word that each reaches and its weight."""
        these = slice(self._starts[word * self._width], self._starts[(word + 1) * self._width])
        return zip((self._steps[these] + word).tolist(), self._weights[these].tolist(), strict=True)

    def push(
        self, found: Slice, words: Indices, stride: int, distances: tuple[Any, Any]
    ) -> Iterator[Slice]:
        """Apply the matrix to v or to w in a slice, and yield parts that add up to the result.

        `words` has the word that moves in each pair. The stride is what the index of a pair gains
        when that word gains 1: it is 1 for w, and the number of words for v. Only entries from the
        least to the greatest of `distances` are used, and each of the two may be an array with a
        value for each pair.

        Here there are 6 words, and one entry, from word 2 to word 1 with weight 10:

        >>> matrix = Matrix([(2, 1, 1, 10)], words=6, depth=1)
        >>> found = Slice(np.array([2 * 6 + 3]), np.array([7]))  # 7 at (v, w) = (2, 3)
        >>> (moved,) = matrix.push(found, found.pairs // 6, stride=6, distances=(1, 1))
        >>> divmod(moved.pairs.item(), 6), moved.values.item()
        ((1, 3), 70)
        """
        starts = self._starts.take(words * self._width + distances[0])
        counts = self._starts.take(words * self._width + distances[1] + 1) - starts
        values, cuts = states.widened(found.values, self._heaviest), [0, len(words)]
        if (total := counts.sum()) > TERMS_AT_ONCE:
            cuts[1:1] = counts.cumsum().searchsorted(range(TERMS_AT_ONCE, total, TERMS_AT_ONCE))
        for first, last in pairwise(cuts):
            owners, offsets = states.ramps(counts[first:last])
            owners += first
            entries = starts.take(owners) + offsets
            pairs = found.pairs.take(owners) + self._steps.take(entries) * stride
            yield Slice(pairs, values.take(owners) * self._weights.take(entries))
