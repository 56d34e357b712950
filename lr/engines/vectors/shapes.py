"""The set of shapes that numbers the entries of a vector, and the ways to move a 0 in their words.

The *word* of a shape has a 0 for each row, and moving a 0 one place to the left removes a cell.

A set must be *convex*: it holds every shape that lies between two of its own. Steps that only add
cells can then work inside it. A vector has one more entry than there are shapes. That last entry
stays 0, and is read in place of any shape outside the set.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from math import prod
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lr.engines.vectors.primes import Residues
from lr.partitions import Partition, trimmed
from lr.sweep.frontier import Indices, ramps

Zeros = NDArray[np.int16]
"""``zeros[i, k]`` is the position of the 0 number i in word k. Both count from 0 at the left."""


class Jumps(NamedTuple):
    """In each of `words`, one 0 goes left to the place of a 1. That removes a ribbon of cells."""

    ones: int
    """How many 1s the 0 meets. It takes the place of the last of them."""
    words: Indices
    results: Indices
    """The index of the word that each of `words` becomes."""
    passed: Indices
    """How many other 0s it jumps over, in each word."""


def _zeros_of(shapes: Iterable[Partition], rows: int) -> Zeros:
    parts = np.array([(0,) * (rows - len(shape)) + shape[::-1] for shape in shapes], dtype=np.int16)
    return np.ascontiguousarray((parts + np.arange(rows, dtype=np.int16)).T)


class Shapes:
    """A convex set of shapes, numbered in the lexicographic order of their words.

    A word is found by its *key*: the number whose digit i tells how far its 0 number i lies from
    the leftmost place that this 0 has in the set.
    """

    def __init__(self, zeros: Zeros, *, is_interval: bool = False) -> None:
        """The words must be in order. An *interval* has every shape between its first and last."""
        self._is_interval = is_interval
        self.zeros, (self.rows, self.size) = zeros, zeros.shape
        self.cells: Indices = zeros.sum(axis=0, dtype=np.intp) - sum(range(self.rows))
        self._leftmost = zeros.min(axis=1)
        self.ranges: list[int] = (zeros.max(axis=1) - self._leftmost + 1).tolist()
        """For each 0, the number of places from its leftmost to its rightmost in the set."""
        units = [prod(self.ranges[i + 1 :]) for i in range(self.rows)]
        self._units = np.array(units, dtype=np.int64 if prod(self.ranges) < 2**62 else object)

    @staticmethod
    def of(shapes: Iterable[Partition], rows: int) -> Shapes:
        """The set of these shapes, which must be convex, in words with so many 0s."""
        zeros = _zeros_of(shapes, rows)
        return Shapes(zeros.take(np.lexsort(zeros[::-1]), axis=1))

    @staticmethod
    def between(floor: Partition, ceiling: Partition) -> Shapes:
        """Every shape that holds the floor and lies in the ceiling, which must have a cell."""
        lows, highs = _zeros_of([floor, ceiling], len(ceiling)).T
        zeros = np.arange(lows[0], highs[0] + 1, dtype=np.int16)[None]
        for low, high in zip(lows[1:], highs[1:], strict=True):
            first = np.maximum(zeros[-1] + 1, low)
            owners, offsets = ramps((high + 1 - first).astype(np.intp))
            latest = (first.take(owners) + offsets).astype(np.int16)
            zeros = np.vstack([zeros.take(owners, axis=1), latest])
        return Shapes(zeros, is_interval=True)

    @cached_property
    def _keys(self) -> NDArray[Any]:
        return self._keys_of(self.zeros)

    def _keys_of(self, zeros: Zeros) -> NDArray[Any]:
        keys = np.zeros(zeros.shape[1], dtype=self._units.dtype)
        for places, leftmost, unit in zip(zeros, self._leftmost, self._units, strict=True):
            keys += (places - leftmost).astype(keys.dtype) * unit
        return keys

    def _find(self, keys: NDArray[Any]) -> Indices:
        """The index of each key, or `size` if the set lacks it."""
        places = self._keys.searchsorted(keys)
        places[self._keys.take(places, mode="clip") != keys] = self.size
        return places

    def places(self, shapes: Iterable[Partition]) -> Indices:
        """The index of each of these shapes, which must be in the set."""
        return self._find(self._keys_of(_zeros_of(shapes, self.rows)))

    def vectors(self, sums: Sequence[Mapping[Partition, int]], primes: Sequence[int]) -> Residues:
        """Linear combinations of shapes of this set, as vectors ``[prime, sum, shape]``."""
        owners = [k for k, terms in enumerate(sums) for _ in terms]
        places = self.places(shape for terms in sums for shape in terms)
        values = np.array([value for terms in sums for value in terms.values()], dtype=object)
        vectors = np.zeros((len(primes), len(sums), self.size + 1), dtype=np.int64)
        vectors[:, owners, places] = [values % p for p in primes]
        return vectors

    def partitions(self, indices: Indices) -> list[Partition]:
        """The shapes with these indices."""
        parts = self.zeros.take(indices, axis=1).T - np.arange(self.rows)
        return list(map(trimmed, parts[:, ::-1].tolist()))

    def words(self, indices: Indices, length: int) -> list[str]:
        """The words with these indices, padded with 1s to this length."""
        letters = np.full((len(indices), length), ord("1"), dtype=np.uint8)
        for places in self.zeros:
            letters[np.arange(len(indices)), places.take(indices)] = ord("0")
        text = letters.tobytes().decode()
        return [text[start : start + length] for start in range(0, len(text), length)]

    @cached_property
    def lower(self) -> Indices:
        """``lower[i, k]`` is the index of word k with its 0 number i moved one place left.

        That removes a cell. The entry is `size` if the result is not in the set.
        """
        lower = np.empty((self.rows, self.size + 1), dtype=np.intp)
        for i, places in enumerate(self.zeros):
            lower[i] = self.size  # Row by row, since Ctrl-C is not heard inside one call.
            if self.ranges[i] == 1:
                continue
            movable = places > self._leftmost[i]
            if self._is_interval:
                # The move keeps the order of words, and leads to just those in which this 0 can
                # move right. So the two lists of words can be matched without a search.
                back = places < places[-1]
                if i:
                    movable &= places > self.zeros[i - 1] + 1
                if i + 1 < self.rows:
                    back &= places + 1 < self.zeros[i + 1]
                lower[i, movable.nonzero()[0]] = back.nonzero()[0]
            else:
                words = movable.nonzero()[0]
                lower[i, words] = self._find(self._keys.take(words) - self._units[i])
        return lower

    @cached_property
    def _hops(self) -> NDArray[np.signedinteger[Any]]:
        """A table of *hops*, in each of which a 0 goes to the place of the nearest 1 on its left.

        Let the 0 number i of word k hop, and become the 0 number h of word l. Then ``_hops[i, k]``
        is the flat index of ``[h, l]``, so the entry there is the next hop of the same 0. The entry
        is −1 if l is outside the set.
        """
        hops = np.empty(self.lower.shape, dtype=np.min_scalar_type(-self.lower.size))
        hops[:, -1] = -1
        inside = slice(self.size)
        numbers, words = np.zeros(self.size, dtype=np.intp), self.lower[0, inside]
        for i, lower in enumerate(self.lower):
            if i:  # Next to a 0, let that one hop first, and take its place.
                beside = self.zeros[i] == self.zeros[i - 1] + 1
                numbers = np.where(beside, numbers, i)
                words = np.where(beside, lower.take(words), lower[inside])
            hops[i, inside] = np.where(words < self.size, numbers * (self.size + 1) + words, -1)
        return hops

    def jumps(self, moving: int, words: Indices, farthest: int) -> Iterator[Jumps]:
        """The jumps of the 0 number `moving`, in the words with these indices.

        It goes to the nearest 1 on its left, then to the second nearest, and so on. A jump is left
        out if it is longer than `farthest` places, or leads out of the set.
        """
        hops, length = self._hops[moving].take(words), self.size + 1
        for ones in range(1, farthest + 1):
            lowest = max(0, moving - (farthest - ones))  # The least number that the 0 may get.
            if not len(near := (hops >= lowest * length).nonzero()[0]):
                return
            words, hops = words.take(near), hops.take(near).astype(np.intp, copy=False)
            numbers = hops // length
            yield Jumps(ones, words, hops - numbers * length, moving - numbers)
            hops = self._hops.take(hops)
