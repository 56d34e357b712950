"""The product of whole vectors by Q = Π_{i<j} (1 + τ x_j + x_i x_j), and by linear factors.

A *whole vector* has the coefficient of x^z for each shape of a set, where z lists the places of the
0s in its word. So x_j belongs to the 0 number j. A *jump* takes a 0 left to the place of a 1.

The factors of Q are taken one x_j at a time, from the last. Before the turn of x_j, the polynomial
is still antisymmetric in x_0, …, x_j. So its product with a power of x_j is read off by a jump of
that 0, with a sign for each 0 that it passes. Each factor then combines two neighbouring powers,
until just the power 0 is left.

A `step` of 1 applies the matrix of the product to a column, and one of −1 applies it to a row. The
table `neighbours` says which entry the product by x_i reads: it is `Shapes.lower` for a column, and
`points.upper` for a row.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import prod
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lr.engines.vectors.shapes import Shapes
from lr.runtime.progress import report, tick
from lr.sweep.frontier import Indices
from tfpl_formulas.engines.steps.points import AT_ONCE, Point, Vectors, blocks, moving

_MOST_GROWTH = 2**32
"""An int64 has room for a residue times this number."""


def times_linear(
    shapes: Shapes, vectors: Vectors, points: Sequence[Point], neighbours: Indices, step: int
) -> None:
    """Multiply by Π (1 + q x_i). A 0 moves before the one that may take its place."""
    for vector, point in zip(vectors, points, strict=True):
        for i in moving(shapes)[::-step]:
            tick()
            vector += point.q * vector.take(neighbours[i], axis=1)
            point.reduce(vector)


class _Jumps(NamedTuple):
    """Entries of a vector that go, with a sign, into its products by powers of one variable."""

    places: Indices
    """Where they go, in the first column of the flat array ``[power, column, shape]``."""
    sources: Indices
    signs: NDArray[np.int8]
    highest: int
    """The highest power among the places."""


def _jumps(
    shapes: Shapes, words: Indices, j: int, depth: int, stride: int, numbers: Indices | None = None
) -> Iterator[_Jumps]:
    """The entries at these words of the products by x_j, x_j², …, as far as Q needs them.

    In the flat array, one power lies `stride` entries past another. A word has its own index
    there, unless `numbers` gives it another.
    """
    for block in blocks(words):
        for ones, found, sources, passed in shapes.jumps(j, block, min(j, depth)):
            places = (ones + passed) * stride + (found if numbers is None else numbers.take(found))
            signs = 1 - 2 * (passed.astype(np.int8) & 1)
            yield _Jumps(places, sources, signs, ones + int(passed.max()))


def _times_factor(powers: Vectors, neighbours: Indices | None, tau: int, step: int) -> None:
    """Multiply ``[power, column, shape]`` by 1 + τ x_j + x_i x_j, with the neighbours of x_i.

    In a column, an entry reads earlier ones of the next power. So the work goes up the powers and
    backwards through the shapes, in blocks that stay in the cache. In a row all that is reversed.
    """
    for start in range(0, powers.shape[2], AT_ONCE)[::-step]:
        block = slice(start, start + AT_ONCE)
        for power, other in pairwise(powers[::step]):
            entries = power[:, block]
            entries += other[:, block] if tau == 1 else tau * other[:, block]
            if neighbours is not None:
                entries += other.take(neighbours[block], axis=1)


def _pieces(powers: Vectors) -> Iterator[Vectors]:
    """The array in views of a few powers each. One call on all could keep Ctrl-C waiting."""
    together = 16 * AT_ONCE // prod(powers.shape[1:]) + 1
    return (powers[start : start + together] for start in range(0, len(powers), together))


def _reduce_each(powers: Vectors, point: Point) -> None:
    """Take the remainders of all powers, in place."""
    for piece in _pieces(powers):
        point.reduce(piece)


def _times_factors(
    powers: Vectors, point: Point, neighbours: Sequence[Indices | None], step: int
) -> None:
    """Apply the factors of one x_j, given the neighbours of each earlier 0 that can move.

    The entries must be reduced. For a row they end so small that (j + 1)² of them can be added.
    """
    growth, by_one_factor = 1, abs(point.tau) + 2
    for i in range(len(neighbours))[::-step]:
        tick()
        if growth * by_one_factor > _MOST_GROWTH:
            _reduce_each(powers, point)
            growth = 1
        # The i factors between this one and the power 0 bridge only i powers.
        _times_factor(powers[: i + 2], neighbours[i], point.tau, step)
        growth *= by_one_factor
    if step == -1 and growth * (len(neighbours) + 1) ** 2 > _MOST_GROWTH:
        _reduce_each(powers, point)


def _add_back(row: Vectors, powers: Vectors, jumps: list[_Jumps], point: Point, sign: int) -> None:
    """Add the higher powers to the entries of a row, along the jumps and times this sign.

    An entry gains at most j (j + 1) terms: one for each of j + 1 0s and each of j powers.
    """
    for places, sources, signs, _ in jumps:
        terms = powers.take(places)
        np.add.at(row, sources, terms * (signs * sign) if point.prime else terms)


def times_q(
    shapes: Shapes,
    vectors: Vectors,
    points: Sequence[Point],
    depth: int,
    neighbours: Indices,
    step: int,
) -> None:
    """Multiply by Q, as far as its terms of degree `depth`. A point may have only one row."""
    columns, length = vectors.shape[1:]
    starts = np.arange(columns)[:, None] * length
    room = np.empty((min(shapes.rows, depth + 1), columns, length), dtype=vectors.dtype)
    tables = [
        x if places > 1 else None for x, places in zip(neighbours, shapes.ranges, strict=True)
    ]
    variables = [j for j in moving(shapes) if j][::-step]
    for done, j in enumerate(variables):
        jumps = list(_jumps(shapes, np.arange(shapes.size), j, depth, columns * length))
        powers = room[: max((some.highest for some in jumps), default=0) + 1]
        for vector, point in zip(vectors, points, strict=True):
            report("the factor Q, variable", done, len(variables))
            powers[0] = vector
            for piece in _pieces(powers[1:]):
                piece.fill(0)
            if step == 1:
                for places, sources, signs, _ in jumps:
                    room.ravel()[starts + places] = vector.take(sources, axis=1) * signs
            _times_factors(powers, point, tables[:j], step)
            if step == -1:
                _add_back(powers[0, 0], powers, jumps, point, 1)
            vector[:] = point.reduce(powers[0])


def divide_row_by_q(
    shapes: Shapes, vectors: Vectors, points: Sequence[Point], neighbours: Indices
) -> None:
    """Undo `times_q` on a row, to any depth.

    In the turn of x_j, an entry is only added to words whose 0 number j lies further left. So the
    words in which that 0 lies furthest right are unchanged. What they added is taken away again,
    which restores those with the next place, and so on.
    """
    numbers = np.empty(shapes.size + 1, dtype=np.intp)  # Of the words with one place, among those.
    variables = [j for j in reversed(moving(shapes)) if j]
    for done, j in enumerate(variables):
        for place in range(shapes.zeros[j, -1], shapes.zeros[j].min(), -1):
            words = np.append((shapes.zeros[j] == place).nonzero()[0], shapes.size)
            numbers[words] = np.arange(len(words))
            tables = list(numbers.take(neighbours[:j].take(words, axis=1)))
            jumps = list(_jumps(shapes, words[:-1], j, j, len(words), numbers))
            highest = max((some.highest for some in jumps), default=0)
            powers = np.empty((highest + 1, 1, len(words)), dtype=vectors.dtype)
            for (row,), point in zip(vectors, points, strict=True):
                report("dividing by Q, variable", done, len(variables))
                powers[0], powers[1:] = point.reduce(row.take(words)), 0
                _times_factors(powers, point, tables, -1)
                _add_back(row, powers, jumps, point, -1)
        for vector, point in zip(vectors, points, strict=True):
            point.reduce(vector)
