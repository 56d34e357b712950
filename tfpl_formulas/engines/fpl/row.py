"""One row of the matrix K of `on_vectors`, from which the polynomial of one pattern follows.

Let the pattern π have n arches and its diagram r rows, and let K act in r variables. The constant
term of `constant_term` has the factor Π (1 + τ x_i)^y, with y = m + n − r. By the dual Cauchy
identity and the hook-content formula, s_λ has the coefficient τ^|λ| Π (y − content) / hook in it.
So, with the product over the cells of λ,

    Ψ_π(τ, m) = Σ_{λ ⊆ π} K(π, λ) τ^|λ| Π (y − content) / hook.

This module finds the *weights* K(π, λ) τ^|λ|, and `hook_sums` adds up. Row π of K is the transposed
steps on one unit vector, so it costs about as much as one count.

**Degree and parity.** K(π, λ) is a polynomial in τ with integer coefficients, since K = C⁻¹ Q and C
is unitriangular over Z[τ]. Its degree is at most e = |π| − |λ|, and it has the parity of e. To see
this, put τ = q + 1/q. Call a matrix *even-handed* if an entry between shapes that differ by e cells
has only the powers q^e, q^(e − 2), …, q^−e. Products of such matrices are even-handed. So is each
step of `on_vectors`: τ x_j and q x_i add one cell, x_i x_j adds two, and the jump that weighs
(−q)^k passes k − 1 more 0s than 1s, so it adds k cells and an even number more. So K is
even-handed. As τ^j = q^j + … has only powers of the parity of j, the claim follows.

Hence a weight has only the powers τ^|π|, τ^(|π| − 2), …, and ⌊|π|/2⌋ + 1 values determine it.

**The bound.** For |τ| = 1, one of the two roots q of q + 1/q = τ has |q| ≤ 1. So the steps at
`on_vectors.ABSOLUTE` bound |K(π, λ)| on that circle, and by Cauchy's estimate they bound each of
its coefficients too. They only add floats that are not negative, and a sum loses at most 2⁻⁵³ of
its value. No run could make 2⁵⁰ additions, so the true bound is below twice the computed one.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from itertools import count, islice
from math import isfinite
from typing import NamedTuple

import numpy as np
from flint import fmpz, nmod_mat

from lr.engines.vectors import primes as modular
from lr.engines.vectors.primes import Residues, reduce
from lr.engines.vectors.shapes import Shapes
from lr.partitions import Partition
from lr.runtime.memory import reserve
from lr.runtime.progress import report, tick
from lr.sweep.frontier import ramps, reuse_freed_arrays
from tfpl_formulas.engines.steps import on_vectors
from tfpl_formulas.engines.steps.on_vectors import Point
from tfpl_formulas.support import workers

WHAT = "the FPL polynomial"
_FEWEST_ENTRIES_TO_SHARE = 50_000
"""Less work takes milliseconds, so it is not worth sending to workers."""


class Weights(NamedTuple):
    """The weight of each shape, as integers that are known modulo enough primes."""

    shapes: Shapes
    residues: Residues
    """As ``[prime, column, shape]``. For a symbolic τ, column j belongs to τ^(|π| − 2j). For a
    fraction a/b, the one column holds the weights times b^|π|."""
    primes: list[int]


def _shapes_below(top: Partition, depth: int) -> Shapes:
    """The shapes inside `top` that lack at most `depth` of its cells."""
    if depth >= sum(top):
        return Shapes.between((), top)
    latest, left, levels = np.array([-1]), np.array([depth]), []
    for i, part in enumerate(reversed(top)):
        tick()
        first = np.maximum(latest + 1, part + i - left)
        owners, offsets = ramps(part + i + 1 - first)
        latest = first.take(owners) + offsets
        left = left.take(owners) - (part + i - latest)
        levels.append((owners, latest.astype(np.int16)))
    zeros, chosen = np.empty((len(top), len(left)), dtype=np.int16), np.arange(len(left))
    for i in reversed(range(len(top))):
        owners, places = levels.pop()
        zeros[i], chosen = places.take(chosen), owners.take(chosen)
    return Shapes(zeros)


def _last_row(shapes: Shapes, points: list[Point], depth: int) -> on_vectors.Vectors:
    """The row of K for the largest shape, as ``[point, shape]``."""
    vectors = np.zeros((len(points), 1, shapes.size + 1), np.int64 if points[0].prime else float)
    vectors[:, 0, -2] = 1
    on_vectors.finish_transposed(shapes, vectors, points, depth)
    return vectors[:, 0, :-1]


def _bound(shapes: Shapes, depth: int) -> int:
    """A number that no coefficient of an entry of the row passes, nor its value at τ = ±1."""
    with np.errstate(over="ignore"):
        largest = float(_last_row(shapes, [on_vectors.ABSOLUTE], depth).max())
    return 2 * int(largest) if isfinite(largest) else on_vectors.growth_bound(shapes.rows, depth)


def _point(tau: Fraction | int, prime: int) -> Point | None:
    """The point with this τ, if both τ and q exist modulo the prime."""
    if not tau.denominator % prime:
        return None
    value = (tau.numerator * pow(tau.denominator, -1, prime) + prime // 2) % prime - prime // 2
    square = (value**2 - 4) % prime
    if pow(square, prime // 2, prime) > 1:  # Euler's criterion.
        return None
    root = int(fmpz(square).sqrtmod(prime))
    return Point(prime, value, (value + root) * pow(2, -1, prime) % prime)


def _primes(bound: int, tau: Fraction | None) -> list[int]:
    """Enough primes to tell apart the integers from −bound to bound. Each has a point at τ."""
    found, product, candidates = [], 1, count(2**modular.PRIME_BITS - 1, -2)
    while product <= 2 * bound:
        if fmpz(prime := next(candidates)).is_prime() and (tau is None or _point(tau, prime)):
            found.append(prime)
            product *= prime
    return found


def _weighed(
    shapes: Shapes, depth: int, points: list[Point], scale: Callable[[Point], int]
) -> Residues:
    """The weights at each point, times a number that depends on the point."""
    rows = _last_row(shapes, points, depth)
    for row, point in zip(rows, points, strict=True):
        tick()
        if (factor := scale(point)) != 1 or point.tau != 1:
            exponents = range(int(shapes.cells[-1]) + 1)
            powers = [factor * pow(point.tau, k, point.prime) % point.prime for k in exponents]
            row *= np.array(powers).take(shapes.cells)
            point.reduce(row)
    return rows


def _interpolated(shapes: Shapes, depth: int, prime: int) -> Residues:
    """The coefficients of the weights in τ modulo one prime, as ``[column, shape]``."""
    cells = int(shapes.cells[-1])
    exponents = range(cells, -1, -2)
    # Small values of τ need the fewest reductions. Their squares differ, so the matrix inverts.
    points = list(islice(filter(None, (_point(tau, prime) for tau in count(1))), len(exponents)))
    matrix = nmod_mat([[pow(point.tau, k, prime) for k in exponents] for point in points], prime)
    inverse = np.array(list(map(int, matrix.inv().entries()))).reshape(len(points), -1, 1)
    values = _weighed(shapes, depth, points, lambda _: 1)
    width = 2**15 // len(points) + 1
    for start in range(0, shapes.size, width):
        tick()
        block = values[:, start : start + width]
        total = np.zeros_like(block)
        for k, at_one_point in enumerate(block):
            total += inverse[:, k] * at_one_point
            reduce(total, prime)
        block[:] = total
    return values


def _modulo(shapes: Shapes, depth: int, tau: Fraction | None, primes: list[int]) -> Residues:
    """`Weights.residues` for some of the primes. A symbolic τ takes one prime at a time."""
    reuse_freed_arrays()
    if tau is None:
        return _interpolated(shapes, depth, *primes)[None].astype(np.int32)
    points, cells = [x for prime in primes if (x := _point(tau, prime))], int(shapes.cells[-1])
    found = _weighed(shapes, depth, points, lambda x: pow(tau.denominator, cells, x.prime))
    return found[:, None].astype(np.int32)


def _in_worker(top: Partition, depth: int, tau: Fraction | None, primes: list[int]) -> Residues:
    """`_modulo`, with shapes that are listed anew. That is quicker than sending their tables."""
    return _modulo(_shapes_below(top, depth), depth, tau, primes)


def columns(cells: int, tau: Fraction | None) -> int:
    """How many numbers make up one weight."""
    return cells // 2 + 1 if tau is None else 1


def _growth_by_tau(cells: int, tau: Fraction | None) -> int:
    """The bound on the coefficients in τ, times this, bounds the numbers of `Weights`."""
    if tau is None or abs(tau) == 1:
        return 1
    return int((cells // 2 + 1) * max(abs(tau.numerator), tau.denominator) ** cells)


def bytes_needed(shapes: int, rows: int, depth: int, primes: int, columns: int) -> int:
    """About the peak of `weights`, with so many primes and so many numbers in a weight."""
    steps = on_vectors.bytes_needed(shapes, rows, depth, 1, primes if columns == 1 else columns)
    return steps + shapes * (8 * rows + 4 * primes * columns)


def weights(top: Partition, depth: int, tau: Fraction | None) -> Weights:
    """The weights of the shapes that lack at most `depth` cells of π. None is a symbolic τ."""
    cells, shapes = sum(top), _shapes_below(top, depth)
    primes = _primes(_bound(shapes, depth) * _growth_by_tau(cells, tau), tau)
    each = columns(cells, tau)
    reserve(bytes_needed(shapes.size, len(top), depth, len(primes), each), WHAT, whole=True)
    shared = shapes.size * each * len(primes) >= _FEWEST_ENTRIES_TO_SHARE and len(primes) > 1
    executor = workers.offered() if shared else None
    groups = [[prime] for prime in primes] if tau is None else workers.dealt(primes, executor)
    task = (
        partial(_in_worker, top, depth, tau) if executor else partial(_modulo, shapes, depth, tau)
    )
    residues, done = np.empty((len(primes), each, shapes.size), dtype=np.int32), 0
    report("the row of K, prime", 0, len(primes))
    for part in workers.ordered_map(task, groups, executor):
        residues[done : done + len(part)] = part
        report("the row of K, prime", done := done + len(part), len(primes))
    return Weights(shapes, residues, primes)
