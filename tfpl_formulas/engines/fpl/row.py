"""One row of the matrix K of `on_vectors`, from which the polynomial of one pattern follows.

Let the pattern π have n arches and its diagram r rows, and let K act in r variables. The formula
in `constant_term` has the factor Π (1 + τ x_i)^y, with y = m + n − r. By the dual Cauchy identity
and the hook-content formula, s_λ has the coefficient τ^|λ| Π (y − content) / hook in it. So, with
the product over the cells of λ,

    Ψ_π(τ, m) = Σ_{λ ⊆ π} K(π, λ) τ^|λ| Π (y − content) / hook.

This module finds the *weights* K(π, λ) τ^|λ| modulo primes, and `hook_sums` adds up. The steps of K
rest on the proof in docs/theorem.md, section 7, whose calculation holds for any q. Throughout,
`top` is the diagram of π, and a *point* is a prime with values of τ and q.

K = C⁻¹ Q, and C is unitriangular over Z[τ]. So K(π, λ) is a polynomial in τ with integer
coefficients. Let π/λ have e cells, of which c lie below the top row.

**Claim.** K(π, λ) has only the powers τ^(e − 2j) with 0 ≤ j ≤ c.

*Degree and parity.* Put τ = q + 1/q. Consider the matrices in which an entry between shapes that
differ by e cells has only the powers q^e, q^(e − 2), …, q^−e. They are closed under products. Each
step of K is one: τ x_j and q x_i add one cell, x_i x_j adds two, and the jump that weighs (−q)^k
passes k − 1 more 0s than 1s, so it adds k cells and an even number more. Since τ^i is q^i plus
lower powers of that parity, K(π, λ) has only the powers τ^(e − 2j) with j ≥ 0.

*The lowest power.* Both j and c add up in a product of matrices, so it is enough to show j ≤ c for
Q and for C. In Q, j counts the terms x_i x_k, and each of them raises a variable other than the
last. In C(a, π), let the last 0 of a lie t places right of that of π. It has then left the arches
of π that end at those t places. If the entry is not 0, each of them holds no fewer 0s of a than of
π, so another 0 has moved in across its first point. That is a cell below the top row for each arch.
Hence t ≤ c, and j ≤ e/2 = (t + c)/2 ≤ c.

**The bound.** For |τ| = 1, one of the two roots q of q + 1/q = τ has |q| ≤ 1. So the steps at
`points.ABSOLUTE` bound |K(π, λ)| on that circle, and by Cauchy's estimate they bound each of its
coefficients too. They only add floats that are not negative, and a sum loses at most 2⁻⁵³ of its
value. No run could make 2⁵⁰ additions, so the exact bound is below twice the computed one.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import count, islice
from math import isfinite
from typing import NamedTuple

import numpy as np
from flint import fmpz, nmod_mat
from numpy.typing import NDArray

from lr.engines.vectors import primes as modular
from lr.engines.vectors.primes import Residues, integers, reduce
from lr.engines.vectors.shapes import Shapes
from lr.partitions import Partition
from lr.runtime.memory import reserve
from lr.runtime.progress import report, tick
from lr.sweep.frontier import ramps, reuse_freed_arrays
from tfpl_formulas.engines.steps import on_vectors
from tfpl_formulas.engines.steps.points import ABSOLUTE, AT_ONCE, Point, Vectors, blocks
from tfpl_formulas.support import workers

WHAT = "the FPL polynomial"
"""The name of this work in a refusal."""
_FEWEST_ENTRIES_TO_SHARE = 50_000
"""A row with fewer residues than this takes milliseconds, so it is not sent to an executor."""


class Row(NamedTuple):
    """The weight K(π, λ) τ^|λ| of each shape λ, as integers that are known modulo enough primes."""

    shapes: Shapes
    residues: NDArray[np.int32]
    """An array ``[prime, column, shape]``. For a symbolic τ, column j has the coefficients of
    τ^(|π| − 2j). For a fraction a/b, the one column has the weights times b^|π|."""
    primes: list[int]


def _shapes_below(top: Partition, depth: int) -> Shapes:
    """The shapes inside `top` that lack at most `depth` of its cells."""
    if depth >= sum(top):
        return Shapes.between((), top)
    latest, left, levels = np.array([-1]), np.array([depth]), []
    for i, part in enumerate(reversed(top)):  # Each beginning of a word gets one more 0.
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


def _bound(row_of: Callable[[Shapes, Sequence[Point]], Vectors], shapes: Shapes) -> int | None:
    """A number that no entry of the row passes for |τ| = 1, or None if floats cannot hold it."""
    reuse_freed_arrays()
    with np.errstate(over="ignore"):
        largest = float(row_of(shapes, [ABSOLUTE]).max())
    return 2 * int(largest) if isfinite(largest) else None


def _point(tau: Fraction | int, prime: int) -> Point | None:
    """The point with this τ, if both τ and q exist modulo the prime."""
    if not tau.denominator % prime:
        return None
    value = (tau.numerator * pow(tau.denominator, -1, prime) + prime // 2) % prime - prime // 2
    square = (value**2 - 4) % prime
    if pow(square, prime // 2, prime) > 1:  # By Euler's criterion, it has no root.
        return None
    root = int(fmpz(square).sqrtmod(prime))
    return Point(prime, value, (value + root) * pow(2, -1, prime) % prime)


def _points(bound: int, tau: Fraction | int) -> list[Point]:
    """Points with this τ, whose primes tell apart the integers from −bound to bound."""
    found, product, candidates = [], 1, count(2**modular.PRIME_BITS - 1, -2)
    while product <= 2 * bound:
        if fmpz(prime := next(candidates)).is_prime() and (point := _point(tau, prime)):
            found.append(point)
            product *= prime
    return found


def powers_of_tau(top: Partition) -> int:
    """How many powers of τ a weight can have, by the claim at the top of this module."""
    return min(sum(top) // 2, sum(top[1:])) + 1


def _growth_by_tau(top: Partition, tau: Fraction | None) -> int:
    """The factor by which the integers of a `Row` can pass a bound on the coefficients in τ.

    For τ = a/b, an integer is a sum of `powers_of_tau` coefficients, each times a^i b^(|π| − i).
    At τ = ±1 the bound holds for the values themselves.
    """
    if tau is None or abs(tau) == 1:
        return 1
    return int(powers_of_tau(top) * max(abs(tau.numerator), tau.denominator) ** sum(top))


def _at_points(shapes: Shapes, points: list[Point], scale: int) -> Residues:
    """The weights at each point, times `scale`, as ``[point, shape]``."""
    rows = on_vectors.row_of_k(shapes, points)
    for row, (prime, tau, _) in zip(rows, points, strict=True):
        tick()
        if scale != 1 or tau != 1:
            fewest, factor = int(shapes.cells.min()), scale % prime
            powers = [factor * pow(tau, k, prime) for k in range(fewest, int(shapes.cells[-1]) + 1)]
            row *= (np.array(powers) % prime).take(shapes.cells - fewest)
            reduce(row, prime)
    return rows


def _interpolated(shapes: Shapes, top: Partition, prime: int) -> Residues:
    """The coefficients of the weights in τ modulo one prime, as ``[column, shape]``."""
    exponents = range(sum(top), -1, -2)[: powers_of_tau(top)]
    # Small values of τ need the fewest reductions. Their squares differ, so the matrix inverts.
    points = list(islice(filter(None, (_point(tau, prime) for tau in count(1))), len(exponents)))
    matrix = nmod_mat([[pow(point.tau, k, prime) for k in exponents] for point in points], prime)
    inverse = np.array(list(map(int, matrix.inv().entries()))).reshape(len(points), -1, 1)
    values, width = _at_points(shapes, points, 1), AT_ONCE // len(points) + 1
    for start in range(0, shapes.size, width):
        tick()
        block = values[:, start : start + width]
        total = np.zeros_like(block)
        for k, at_one_point in enumerate(block):
            total += inverse[:, k] * at_one_point
            reduce(total, prime)
        block[:] = total
    return values


class _Task(NamedTuple):
    """The arguments of `weights`. A worker gets None for the shapes, and lists them itself."""

    top: Partition
    depth: int
    tau: Fraction | None
    shapes: Shapes | None

    def modulo(self, points: list[Point]) -> NDArray[np.int32]:
        """`Row.residues` for the primes of these points. A symbolic τ takes one prime."""
        reuse_freed_arrays()
        shapes = self.shapes or _shapes_below(self.top, self.depth)
        if self.tau is None:
            return _interpolated(shapes, self.top, points[0].prime)[None].astype(np.int32)
        scale = self.tau.denominator ** sum(self.top)
        return _at_points(shapes, points, scale)[:, None].astype(np.int32)


def bytes_needed(shapes: int, rows: int, depth: int, primes: int, columns: int) -> int:
    """The estimated memory of `weights`. The constants are fitted to measured peaks."""
    points = primes if columns == 1 else columns  # The points that are worked on at once.
    tables = 100 + 23 * rows + 18 * min(rows, depth + 1)
    terms_of_m = min(shapes, AT_ONCE) * (300 + 32 * points)
    return shapes * (tables + 12 * points + 4 * primes * columns) + terms_of_m


def weights(top: Partition, depth: int, tau: Fraction | None) -> Row:
    """The weights of the shapes that lack at most `depth` cells of π. None is a symbolic τ.

    The primes are independent, so an executor shares them out.
    """
    shapes, columns = _shapes_below(top, depth), powers_of_tau(top) if tau is None else 1
    bound = _bound(on_vectors.row_of_k, shapes) or on_vectors.growth_bound(len(top), depth)
    # A symbol needs just the primes. Every prime has a point with τ = 2, where q = 1.
    points = _points(bound * _growth_by_tau(top, tau), 2 if tau is None else tau)
    reserve(bytes_needed(shapes.size, len(top), depth, len(points), columns), WHAT, whole=True)
    residues, done = np.empty((len(points), columns, shapes.size), dtype=np.int32), 0
    is_shared = len(points) > 1 and residues.size >= _FEWEST_ENTRIES_TO_SHARE
    executor = workers.offered() if is_shared else None
    groups = [[point] for point in points] if tau is None else workers.dealt(points, executor)
    task = _Task(top, depth, tau, shapes if executor is None else None)
    report("the row of K, prime", 0, len(points))
    for part in workers.ordered_map(task.modulo, groups, executor):
        residues[done : done + len(part)] = part
        done += len(part)
        report("the row of K, prime", done, len(points))
    return Row(shapes, residues, [point.prime for point in points])


def recurrence(top: Partition, length: int) -> dict[str, int] | None:
    """The non-zero entries in row π of K S K⁻¹, by their Dyck words of this length.

    It gives None if floats cannot hold their bound.
    """
    shapes = Shapes.between((), top)
    if (bound := _bound(on_vectors.row_of_recurrence, shapes)) is None:
        return None
    points = _points(bound, 1)
    reserve(bytes_needed(shapes.size, len(top), sum(top), len(points), 1), "the recurrence")
    residues, found = on_vectors.row_of_recurrence(shapes, points), dict[str, int]()
    front = "0" * (length // 2 - len(top))
    for block in blocks(np.flatnonzero(residues.any(axis=0))):
        values = integers(residues.take(block, axis=1), [point.prime for point in points])
        words = (front + word for word in shapes.words(block, length - len(front)))
        found.update(zip(words, values.tolist(), strict=True))
    return found
