"""The theorem on whole vectors: every w at once, at a cost that does not depend on the excess.

The shapes of u, v and w are λ, μ and ν, and the *ceiling* is a shape that holds each wanted ν.
A *whole vector* is an array with an entry for each shape from λ to the ceiling.
This module makes G = det(x_i^z(u)_j (1 + x_i)^(N − z(u)_j)) · s_μ, and `on_vectors` does the rest.
A count lies between 0 and a proved bound, which fixes the number of primes beforehand.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from functools import partial
from math import comb, lcm
from typing import NamedTuple

import numpy as np

from lr.choosing import products
from lr.choosing.vector_products import Price, cheapest
from lr.engines import strips
from lr.engines.vectors import product
from lr.engines.vectors.factors import Determinant, zeros_of
from lr.engines.vectors.minors import Packed
from lr.engines.vectors.primes import Residues, integers, primes_for
from lr.engines.vectors.shapes import Shapes
from lr.partitions import Partition, complement, contains, from_word, to_word, width
from lr.runtime.memory import allocating, reserve, shape_bytes, word_bytes
from lr.runtime.progress import report, silence, watching
from lr.sweep.frontier import reuse_freed_arrays
from tfpl_formulas.engines.formula import bounds
from tfpl_formulas.engines.formula.weights import Weights, determinant_in_schur
from tfpl_formulas.engines.steps import on_vectors
from tfpl_formulas.support import workers
from tfpl_formulas.words.boundary import Boundary, is_possible
from tfpl_formulas.words.intervals import count_between, upwards

_WHAT = "the formula on whole vectors"
_LATER_STEPS = "the steps Q and M, group of primes"
_BOUND_IS_QUICK = 60
"""Up to so many rows plus columns of the ceiling, the bound on a count takes no time to find."""
_FEWEST_SHAPES_TO_SHARE = 2000
"""Shorter vectors take milliseconds, so they are not worth sending to workers."""


def _factors(
    lam: Partition, mu: Partition, rows: int, size: int
) -> tuple[Determinant, Determinant]:
    """The two factors of G: the determinant of λ, and s_μ."""
    return Determinant(lam, tuple(size - z for z in zeros_of(lam, rows))), Determinant(mu)


def _product_price(lam: Partition, mu: Partition, ceiling: Partition, shapes: int) -> Price:
    """The cost of the quickest way to multiply the two factors of G. N does not affect it."""
    box = len(ceiling), width(ceiling)
    return cheapest(*_factors(lam, mu, box[0], sum(box)), [mu], box, shapes)


def bytes_needed(lam: Partition, mu: Partition, ceiling: Partition, primes: int) -> int:
    """About the peak memory of the counts up to this ceiling, modulo so many primes."""
    box, shapes = (len(ceiling), width(ceiling)), count_between(lam, ceiling)
    depth = sum(ceiling) - sum(lam) - sum(mu)
    later = on_vectors.bytes_needed(shapes, box[0], depth, 1, primes)
    if not mu:
        return later
    price = _product_price(lam, mu, ceiling, shapes)
    if price.by_strips:
        return max(later, on_vectors.bytes_held(shapes, box[0], 1, primes) + price.bytes_needed)
    return max(later, price.bytes_needed) + primes * product.bytes_of_result(box)


def _refuse_at_once(lam: Partition, mu: Partition, ceiling: Partition) -> None:
    """Refuse work that would not fit even with one prime, before a large box's bound is sought."""
    if len(ceiling) + width(ceiling) > _BOUND_IS_QUICK:
        reserve(bytes_needed(lam, mu, ceiling, 1), _WHAT)


class _Counts(NamedTuple):
    """A request for t(λ, μ; ν | N), for each ν from λ to the ceiling. N is `size`.

    The ceiling must hold λ and μ, and must not be empty.
    """

    lam: Partition
    mu: Partition
    ceiling: Partition
    size: int
    wanted: slice
    """The shapes whose counts are wanted, by their numbers in `Shapes.between`."""

    def modulo(self, task: tuple[list[int], list[Packed]]) -> Residues:
        """The counts modulo some primes, as ``[prime, shape]``.

        The task has those primes, and G modulo each of them, or an empty list to find G here.
        """
        (primes, known), cells = task, sum(self.lam) + sum(self.mu)
        reuse_freed_arrays()
        shapes = Shapes.between(self.lam, self.ceiling)
        if known:
            vectors = product.on_shapes(shapes, known, cells)[:, None]
        else:
            vectors = on_vectors.start(shapes, self.size, primes)
            if self.mu:
                strips.multiply(shapes, vectors[:, 0], {self.mu: 1}, primes)
        on_vectors.finish(shapes, vectors, primes, sum(self.ceiling) - cells)
        return vectors[:, 0, :-1][:, self.wanted].copy()


@allocating(_WHAT)
@watching()
def _solve(counts: _Counts, bound: int) -> tuple[Residues, list[int]]:
    """The counts as ``[prime, shape]``, and their primes. No count may pass the bound.

    The primes are independent, so an executor shares them out. A product over the box is one task
    for each prime. The later steps first build tables that serve all primes, so there each worker
    gets one group of them. The larger groups go first, to the workers that had fewer products.
    """
    lam, mu, ceiling, size, _ = counts
    box, shapes = (len(ceiling), width(ceiling)), count_between(lam, ceiling)
    primes = primes_for(bound, lcm(6, sum(box)))
    reserve(bytes_needed(lam, mu, ceiling, len(primes)), _WHAT, whole=True)
    in_box = mu and not _product_price(lam, mu, ceiling, shapes).by_strips
    entries = comb(sum(box), box[0]) if in_box else shapes
    executor = workers.offered() if entries >= _FEWEST_SHAPES_TO_SHARE else None
    multiply = partial(product.multiply, *_factors(lam, mu, box[0], size), box)
    groups = workers.dealt(primes, executor)
    # No product begins until the first is asked for.
    with closing(workers.ordered_map(multiply, primes, executor)) as results:

        def tasks() -> Iterator[tuple[list[int], list[Packed]]]:
            for group in groups:
                found = []
                for prime in group if in_box else ():
                    report("product, prime", primes.index(prime), len(primes))
                    found.append(next(results))
                yield group, found
            report(_LATER_STEPS, 0, len(groups))

        parts = []
        for part in workers.ordered_map(counts.modulo, tasks(), executor):
            parts.append(part)
            report(_LATER_STEPS, len(parts), len(groups))
    return np.vstack(parts), primes


def last_value(lam: Partition, mu: Partition, nu: Partition, size: int, bound: int) -> int:
    """t(λ, μ; ν | N), which must be at most the bound."""
    return int(integers(*_solve(_Counts(lam, mu, nu, size, slice(-1, None)), bound))[0])


def count(boundary: Boundary) -> int:
    """The number of TFPLs with this boundary. The work is done in the least box that holds ν."""
    u, v, w = boundary
    if not is_possible(boundary) or not w.shape:
        return int(is_possible(boundary))
    _refuse_at_once(u.shape, v.shape, w.shape)
    bound = bounds.for_count(boundary)
    return last_value(u.shape, v.shape, w.shape, len(w.text), bound)


def count_all(u: str, v: str, depth: int) -> dict[str, int]:
    """The non-zero counts up to the excess `depth`, by w in order. u must have both 0s and 1s."""
    lam, mu, box = from_word(u), from_word(v), (u.count("1"),) * u.count("0")
    _refuse_at_once(lam, mu, box)
    counts = _Counts(lam, mu, box, len(u), slice(None))
    residues, primes = _solve(counts, bounds.for_every_w(u, v, depth))
    shapes = Shapes.between(lam, box)
    found = (residues.any(axis=0) & (shapes.cells <= sum(lam) + sum(mu) + depth)).nonzero()[0]
    reserve(len(found) * 2 * word_bytes(len(u)) + 2 * residues.nbytes, "the counts for every w")
    values = integers(residues.take(found, axis=1), primes).tolist()
    return dict(zip(shapes.words(found, len(u)), values, strict=True))


@allocating(_WHAT)
def finished(
    sums: Sequence[Mapping[Partition, int]], ceiling: Partition, depth: int
) -> list[dict[Partition, int]]:
    """The matrix K of `on_vectors` times each of these short sums of shapes, in exact integers.

    A result reaches `depth` cells above the smallest shape of its sum. The variables are as many as
    the rows of the ceiling. No sum may be empty.
    """
    tops = np.array([min(map(sum, terms)) + depth for terms in sums])
    reached = upwards({shape for terms in sums for shape in terms}, int(tops.max()), ceiling)
    largest = max(abs(k) for terms in sums for k in terms.values())
    primes = primes_for(largest * on_vectors.growth_bound(len(ceiling), depth), 6)
    reserve(
        on_vectors.bytes_needed(len(reached), len(ceiling), depth, len(sums), len(primes)), _WHAT
    )
    shapes = Shapes.of(reached, len(ceiling))
    vectors = shapes.vectors(sums, primes)
    on_vectors.finish(shapes, vectors, primes, depth)
    owners, found = (vectors[:, :, :-1].any(axis=0) & (shapes.cells <= tops[:, None])).nonzero()
    values = integers(vectors[:, owners, found], primes).tolist()
    results: list[dict[Partition, int]] = [{} for _ in sums]
    for owner, shape, value in zip(owners.tolist(), shapes.partitions(found), values, strict=True):
        results[owner][shape] = value
    return results


@watching()
def count_all_by_products(u: str, v: str, depth: int) -> dict[str, int]:
    """`count_all` for a low excess, where few shapes lie above λ and each is multiplied by s_μ."""
    lam, mu, box = from_word(u), from_word(v), (u.count("0"), u.count("1"))
    rows = min(box[0], len(lam) + len(mu) + depth)  # No w has more, and the box does not matter.
    ceiling, room = (box[1],) * rows, complement(mu, rows, box[1])
    if not contains(room, lam):
        return {}
    grown = determinant_in_schur(lam, depth, room + (0,) * (rows - len(room)), len(u))
    total: Weights = defaultdict(int)
    # A shape is in a product and in the total, is listed for Q and M, comes back, and is spelled.
    each = 4 * shape_bytes(rows) + word_bytes(len(u))
    for done, (alpha, weight) in enumerate(grown.items()):
        report("product", done, len(grown))
        reserve(len(total) * each, "the counts for every w")
        with silence():
            for shape, k in products.product(alpha, mu, (rows, box[1])).items():
                total[shape] += weight * k
    (counts,) = finished([total], ceiling, depth)
    return dict(sorted((to_word(shape, *box), k) for shape, k in counts.items()))
