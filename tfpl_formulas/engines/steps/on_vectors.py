"""The steps of the theorem on whole vectors, modulo primes. FPLs and TFPLs share them.

With G antisymmetric, the theorem asks for the t in Σ_w C(a,w) t_w = [x^z(a)] Q · G. Here
Q = Π_{i<j} (1 + τ x_j + x_i x_j), and τ = q + 1/q. The proof in docs/theorem.md factors that as
M t = T, where T_w = [x^z(w)] Q · G · Π (1 + q x_i) and M is the matrix of Definition 2.7. Counts
have τ = 1, and then q is the sixth root of unity ρ.

So t = K G for the matrix K = M⁻¹ · Q · Π (1 + q x_i). `finish` multiplies a column by K.
`finish_transposed` multiplies a row by K: it takes the same steps in reverse order, and wherever
one entry was added to another, it adds the second to the first.

The steps work in place on an array ``[point, column, shape]``, which is contiguous, as from
`Shapes.vectors`. A `Point` is a prime with values for τ and q.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lr.engines.vectors.primes import Residues, reduce, root_of_unity
from lr.engines.vectors.shapes import Shapes
from lr.runtime.progress import report, tick
from lr.sweep.frontier import Indices

_MOST_GROWTH = 2**32
"""An int64 has room for a residue times this number."""
_AT_ONCE = 1 << 14
"""So many entries of a column are worked on together, to stay in the cache."""

Vectors = NDArray[Any]
"""Residues as int64, or floats at the point `ABSOLUTE`."""


class Point(NamedTuple):
    """A prime, and two numbers below it in absolute value, with τ = q + 1/q modulo that prime."""

    prime: int
    tau: int
    q: int

    def reduce(self, values: Vectors) -> Vectors:
        """Take remainders, in place."""
        return reduce(values, self.prime) if self.prime else values


ABSOLUTE = Point(0, 1, 1)
"""In the place of a point: the steps work on floats, and each of their weights is replaced by 1.

If |τ| ≤ 1 and |q| ≤ 1, no weight is larger than that in absolute value. So the results bound the
true ones, but for rounding.
"""


def bytes_held(shapes: int, rows: int, columns: int, primes: int) -> int:
    """Between the steps. For each shape: its 0s and covers, and its entries in the vectors."""
    return shapes * (100 + 10 * rows + 16 * columns * primes)


def bytes_needed(shapes: int, rows: int, depth: int, columns: int, primes: int) -> int:
    """At the peak, there are also the jumps of one 0 and its powers, or a block of terms of M."""
    powers = min(rows, depth + 2)
    for_q = shapes * 16 * powers * (1 + columns)
    for_m = min(shapes, _AT_ONCE) * min(depth, 2) * 32 * primes * columns
    return bytes_held(shapes, rows, columns, primes) + max(for_q, for_m)


def start(shapes: Shapes, power: int, primes: Sequence[int]) -> Residues:
    """det(x_i^z_j (1 + x_i)^(power − z_j)) for the first shape, which all the others must hold.

    It is exp(D) on that shape, where D moves a 0 from z to z + 1 with the weight power − z. So
    the entries with k more cells are D on those with k − 1, divided by k.
    """
    vectors = np.zeros((len(primes), 1, shapes.size + 1), dtype=np.int64)
    vectors[:, :, 0] = 1
    order, ends = shapes.cells.argsort(), np.bincount(shapes.cells - shapes.cells[0]).cumsum()
    moduli = np.array(primes)[:, None]
    for k, (first, last) in enumerate(pairwise(ends.tolist()), 1):
        layer = order[first:last]
        weights = power + 1 - shapes.zeros.take(layer, axis=1).astype(np.int64)
        sums = (vectors[:, 0, shapes.lower.take(layer, axis=1)] * weights).sum(axis=1) % moduli
        vectors[:, 0, layer] = sums * [[pow(k, -1, prime)] for prime in primes] % moduli
    return vectors


def _upper(shapes: Shapes) -> Indices:
    """The inverse of `Shapes.lower`: each word with its 0 number i one place to the right."""
    upper, words = np.full_like(shapes.lower, shapes.size), np.arange(shapes.size + 1)
    for i in _moving(shapes):
        upper[i, shapes.lower[i]] = words
    upper[:, -1] = shapes.size
    return upper


def _moving(shapes: Shapes) -> list[int]:
    """The numbers of the 0s that have more than one place in these shapes."""
    return [i for i, places in enumerate(shapes.ranges) if places > 1]


def _times_linear_factors(
    vectors: Vectors, points: Sequence[Point], neighbours: Indices, order: Sequence[int]
) -> None:
    """Multiply by Π (1 + q x_i), where ``neighbours[i]`` says which entries x_i reads.

    In the order of the variables, a 0 must move before the one that may take its place.
    """
    for vector, point in zip(vectors, points, strict=True):
        for i in order:
            tick()
            vector += point.q * vector.take(neighbours[i], axis=1)
            point.reduce(vector)


def _blocks(words: Indices, step: int = 1) -> Iterator[Indices]:
    """The words in pieces that fit the cache. With the step −1, the last piece comes first."""
    for start in range(0, len(words), _AT_ONCE)[::step]:
        tick()
        yield words[start : start + _AT_ONCE]


class _Moves(NamedTuple):
    """Entries of a vector that go, with a sign, into its products by powers of one variable."""

    places: Indices
    """In the first column."""
    sources: Indices
    signs: NDArray[np.int8]
    highest: int
    """The highest power among the places."""


def _powers_of(shapes: Shapes, j: int, most: int, columns: int) -> Iterator[_Moves]:
    """The products by x_j, …, x_j^most, as entries of the flat array ``[power, column, shape]``."""
    length = shapes.size + 1
    for block in _blocks(np.arange(shapes.size)):
        for ones, words, sources, passed in shapes.jumps(j, block, most):
            places = (ones + passed) * (columns * length) + words
            signs = 1 - 2 * (passed.astype(np.int8) & 1)
            yield _Moves(places, sources, signs, ones + int(passed.max()))


def _times_factor(powers: Vectors, neighbours: Indices | None, tau: int, step: int) -> None:
    """Multiply ``[power, column, shape]`` by 1 + τ x_j + x_i x_j. `neighbours` stand for x_i.

    With the step 1, an entry reads earlier ones of the next power. So the work goes up the powers
    and backwards through the shapes, in blocks that stay in the cache. The step −1 is for the
    transpose, where all of that is reversed.
    """
    for start in range(0, powers.shape[2], _AT_ONCE)[::-step]:
        block = slice(start, start + _AT_ONCE)
        for power, other in pairwise(powers[::step]):
            entries = power[:, block]
            entries += other[:, block] if tau == 1 else tau * other[:, block]
            if neighbours is not None:
                entries += other.take(neighbours[block], axis=1)


def _times_factors(
    shapes: Shapes, powers: Vectors, point: Point, neighbours: Indices, j: int, step: int
) -> int:
    """Apply each factor of Q in which x_j is the later variable. The entries must be reduced.

    No entry is then larger than the prime times the number that is returned.
    """
    growth, by_one_factor = 1, abs(point.tau) + 2
    for i in range(j)[::-step]:
        tick()
        if growth * by_one_factor > _MOST_GROWTH:
            point.reduce(powers)
            growth = 1
        # The i factors that lie between this one and the power 0 bridge only i powers.
        moves = neighbours[i] if shapes.ranges[i] > 1 else None
        _times_factor(powers[: i + 2], moves, point.tau, step)
        growth *= by_one_factor
    return growth


def _times_q(
    shapes: Shapes,
    vectors: Vectors,
    points: Sequence[Point],
    depth: int,
    neighbours: Indices,
    step: int,
) -> None:
    """Multiply by Q, one x_j at a time from the last. With the step −1, multiply by its transpose.

    Before the turn of x_j, the polynomial is still antisymmetric in x_0, …, x_j. So its product
    with a power of x_j is read off by a jump of that 0, with a sign for each 0 that it passes.
    Each factor then combines two neighbouring powers, until just the power 0 is left.
    """
    columns, length = vectors.shape[1:]
    starts = np.arange(columns)[:, None] * length
    room = np.empty((min(shapes.rows, depth + 1), columns, length), dtype=vectors.dtype)
    variables = [j for j in _moving(shapes) if j][::-step]
    for done, j in enumerate(variables):
        jumps = list(_powers_of(shapes, j, min(j, depth), columns))
        powers = room[: max((moves.highest for moves in jumps), default=0) + 1]
        for vector, point in zip(vectors, points, strict=True):
            report("the factor Q, variable", done, len(variables))
            powers[0], powers[1:] = vector, 0
            if step == 1:
                for places, sources, signs, _ in jumps:
                    room.ravel()[starts + places] = vector.take(sources, axis=1) * signs
            growth = _times_factors(shapes, powers, point, neighbours, j, step)
            if step == -1:
                if growth * (j + 1) ** 2 > _MOST_GROWTH:  # An entry gains at most j (j + 1) terms.
                    point.reduce(powers)
                for places, sources, signs, _ in jumps:
                    terms = room.take(places)
                    np.add.at(powers[0, 0], sources, terms * signs if point.prime else terms)
            vector[:] = point.reduce(powers[0])


def _exchanges(
    shapes: Shapes, j: int, depth: int, step: int
) -> Iterator[tuple[Indices, Indices, Indices]]:
    """The terms of `_solve_m` in which the 0 number j jumps, in groups by the place of that 0.

    A term has the word that gains, the word that it reads, and k − 1. The groups come from the
    left, or from the right if the step is −1. No term reads a word that gains in its own group.
    """
    record, farthest = np.zeros(shapes.size, dtype=np.intp), min(2 * j + 1, depth)
    for block in _blocks(shapes.zeros[j].argsort(kind="stable"), step):
        found = []
        for ones, words, sources, passed in islice(shapes.jumps(j, block, farthest), j + 1):
            surplus = passed - (ones - 1)
            # No 1 on the way is unmatched if the surplus was never higher.
            matched = (surplus >= record.take(words)).nonzero()[0]
            words, surplus = words.take(matched), surplus.take(matched)
            record[words] = surplus
            found.append((words, sources.take(matched), surplus))
        if found:
            words, sources, surplus = map(np.concatenate, zip(*found, strict=True))
            places = shapes.zeros[j].take(words)
            order = places.argsort(kind="stable")
            for terms in np.split(order, np.diff(places.take(order)).nonzero()[0] + 1)[::step]:
                yield words.take(terms), sources.take(terms), surplus.take(terms)


def _solve_m(
    shapes: Shapes, vectors: Vectors, points: Sequence[Point], depth: int, step: int
) -> None:
    """Solve M t = T, reading the letters from left to right. The step −1 is for the transpose.

    Left of the letter being read, a word already stands for its link pattern. A word with a 1
    there adds (−q)^k times its entry to the word in which that 1 is exchanged with the k-th last
    open 0. Seen from the second word, a 0 jumps left over letters that have no unmatched 1, and
    k − 1 is the surplus of 0s among them.

    An entry gains at most one residue for each pair of letters, so it is reduced only when read.
    """
    moduli, entries = np.array([[point.prime] for point in points]), vectors.ravel()
    exponents = range(1, min(shapes.rows, depth) + 1)
    weights = np.array([[pow(-q, k, prime) for k in exponents] for prime, _, q in points if prime])
    starts = np.arange(0, vectors.size, shapes.size + 1).reshape(len(points), -1, 1)  # Of columns.
    variables = _moving(shapes)[::step]
    for done, j in enumerate(variables):
        for words, sources, surplus in _exchanges(shapes, j, depth, step):
            report("the matrix M, variable", done, len(variables))
            gaining, read = (words, sources)[::step]
            terms = vectors.take(read, axis=2)
            if weights.size:
                by_prime = reduce(terms.reshape(len(points), -1), moduli)
                terms *= weights.take(surplus, axis=1)[:, None]
                reduce(by_prime, moduli)
            np.add.at(entries, (starts + gaining).ravel(), terms.ravel())
    for vector, point in zip(vectors, points, strict=True):
        point.reduce(vector)


def finish(shapes: Shapes, vectors: Residues, primes: Sequence[int], depth: int) -> None:
    """Turn G into t, at τ = 1. The primes must be 1 modulo 6, so that ρ exists.

    An entry is right if it lies at most `depth` cells above the lowest shape of G.
    """
    if depth:
        points = [Point(prime, 1, root_of_unity(6, prime)) for prime in primes]
        _times_linear_factors(vectors, points, shapes.lower, _moving(shapes)[::-1])
        _times_q(shapes, vectors, points, depth, shapes.lower, 1)
        _solve_m(shapes, vectors, points, depth, 1)


def finish_transposed(
    shapes: Shapes, vectors: Vectors, points: Sequence[Point], depth: int
) -> None:
    """Multiply a row by K, at each point. The array has one column, which holds that row.

    An entry is right if it lies at most `depth` cells below the highest shape of the row.
    """
    if depth:
        _solve_m(shapes, vectors, points, depth, -1)
        upper = _upper(shapes)
        _times_q(shapes, vectors, points, depth, upper, -1)
        _times_linear_factors(vectors, points, upper, _moving(shapes))


def growth_bound(rows: int, depth: int) -> int:
    """No such entry of t is more than this times the largest entry of G, in absolute value.

    In n variables, Q · Π (1 + ρ x_i) has n² terms other than 1 in its factors, so its monomials of
    degree at most e weigh at most (n² + 1)^e together. A row of M has at most n^k entries at k
    cells from its diagonal, each of absolute value 1. By induction on e, solving it multiplies the
    bound by at most (2n)^e.
    """
    return int((2 * rows * (rows**2 + 1)) ** depth)
