"""Functions of every n-subset of N places, modulo a prime, each found from the smaller subsets.

Subsets come in the order of their last element, then of the one before, and so on:

    01 | 02 12 | 03 13 23 | 04 14 24 34

So those that end in m are one block, and without the m they are the first subsets of one element
fewer. The index of z_0 < z_1 < … is the sum of the binomial(z_j, j + 1).

A box gives the sizes: n is its rows, and N its rows plus its columns.

An array has one entry for each subset in its last axis. It is unsigned, which NumPy divides faster.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import comb

import numpy as np
from flint import nmod_mat
from numpy.typing import NDArray

from lr.engines.vectors.primes import reduce
from lr.engines.vectors.shapes import Zeros
from lr.partitions import Box
from lr.runtime.progress import tick
from lr.sweep.frontier import Indices

Unsigned = NDArray[np.uint64]
Packed = NDArray[np.uint32]
"""Residues as 32-bit integers, so that more of them stay in the cache."""

_AT_ONCE = 1 << 13
"""How many entries are worked on together."""


def indices(zeros: Zeros) -> Indices:
    """The index of each word in the order of subsets, where a word stands for the set of its 0s."""
    total = np.zeros(zeros.shape[1], dtype=np.intp)
    for j, places in enumerate(zeros):
        total += np.array([comb(z, j + 1) for z in range(int(places.max()) + 1)]).take(places)
    return total


def _blocks(r: int, box: Box) -> list[tuple[int, int]]:
    """The blocks of subsets with r + 1 elements, as their last element m and their size.

    Only those are listed that leave room after m for the rest of the n elements.
    """
    return [(m, comb(m, r)) for m in range(r, r + box[1] + 1)]


def _pieces(size: int, most: int) -> Iterator[slice]:
    """Slices of at most so many entries that cover an array. The progress bar ticks at each."""
    for start in range(0, size, most or 1):
        tick()
        yield slice(start, min(start + (most or 1), size))


def _levels(box: Box) -> Iterator[tuple[int, Zeros]]:
    """For r = 0, …, n − 1, every choice of the first r elements of a subset, as ``[t, choice]``."""
    elements = np.zeros((0, 1), dtype=np.int16)
    yield 0, elements
    for r in range(box[0] - 1):
        blocks = _blocks(r, box)
        lasts = np.concatenate([np.full(size, m, dtype=np.int16) for m, size in blocks])
        elements = np.vstack([np.hstack([elements[:, :size] for _, size in blocks]), lasts])
        yield r + 1, elements


def products(factors: Sequence[int], box: Box, prime: int) -> Unsigned:
    """For each subset, the product of the factors at its places."""
    total = np.ones(1, dtype=np.uint64)
    for r in range(box[0]):
        total = reduce(np.concatenate([total[:k] * factors[m] for m, k in _blocks(r, box)]), prime)
    return total


def inverse_vandermonde(points: Sequence[int], box: Box, prime: int) -> Unsigned:
    """For each subset, 1 over the Vandermonde determinant of the points at its places."""
    inverses = [
        np.array([pow(y - x, -1, prime) for x in points[:m]], dtype=np.uint64)
        for m, y in enumerate(points)
    ]
    total = np.ones(1, dtype=np.uint64)
    for r, elements in _levels(box):
        parts = []
        for m, size in _blocks(r, box):
            for piece in _pieces(size, _AT_ONCE):
                parts.append(part := total[piece].copy())
                for places in elements[:, piece]:
                    part *= inverses[m].take(places)
                    reduce(part, prime)
        total = np.concatenate(parts)
    return total


def _staircase(matrix: list[list[int]], prime: int) -> list[list[int]]:
    """A matrix with the same maximal minors, whose row r ends in at least n − 1 − r zeros.

    The given matrix must have n rows and the rank n.
    """
    reduced = nmod_mat([row[::-1] for row in matrix], prime).rref()[0]
    rows = [list(map(int, row[::-1])) for row in reduced.tolist()[::-1]]
    # The minor at the last non-zero entry of each row is now 1. Give it its old value.
    pivots = [max(k for k, x in enumerate(row) if x) for row in rows]
    old = int(nmod_mat([[row[k] for k in pivots] for row in matrix], prime).det())
    return [[x * old % prime for x in rows[0]], *rows[1:]]


def minors(matrices: Sequence[list[list[int]]], box: Box, prime: int) -> Packed:
    """The maximal minors of some n × N matrices of rank n, as ``[matrix, subset]``.

    Laplace's expansion along row r gives the minors of rows 0 to r from those of the rows before.
    After `_staircase`, those vanish unless their columns leave room for the remaining rows. So each
    row has about twice as many minors as the one before, and the last row is half of the work.
    """
    entries = np.array([_staircase(matrix, prime) for matrix in matrices], dtype=np.uint64)
    total = np.ones((len(matrices), 1), dtype=np.uint32)
    without = np.zeros((0, 1), dtype=np.intp)  # [t, subset]: its index when element t is left out.
    for r, elements in _levels(box):
        smaller, row = total, entries[:, r]
        total = np.empty((len(matrices), comb(r + 1 + box[1], r + 1)), dtype=np.uint32)
        signed = np.hstack([row, prime - row])
        signs = (r - np.arange(r)[:, None]) % 2 * sum(box)  # Offsets into `signed`, for each t.
        for m, size in _blocks(r, box):
            for piece in _pieces(size, _AT_ONCE // len(matrices)):
                sums = smaller[:, piece] * row[:, m, None]
                if size < smaller.shape[1]:  # Or else the minors that keep m are all 0.
                    terms = signed.take(elements[:, piece] + signs, axis=1)
                    terms *= smaller.take(without[:, piece] + size, axis=1)
                    sums += reduce(terms, prime).sum(axis=1)
                total[:, comb(m, r + 1) :][:, piece] = reduce(sums, prime)
        if r + 1 < box[0]:
            sizes = [size for _, size in _blocks(r, box)[:-1]]
            without = np.hstack([np.vstack([without[:, :k] + k, np.arange(k)]) for k in sizes])
    return total
