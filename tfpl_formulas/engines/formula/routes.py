"""The routes to a count of TFPLs past excess 1: term by term, or on whole vectors.

A *route* is one way to evaluate the theorem of docs/theorem.md, with its expected time and memory.
`short_sum` adds up LR coefficients, and `vectors` works on *whole vectors*, which have an entry for
each shape up to a *ceiling*. The shapes of u, v and w are λ, μ and ν.

Each row of ν is a variable of the theorem, and λ and μ play different parts in it. So the mirror
image (Proposition 1.4), which has the same count, can cost far less, and has routes of its own.

`vectors` needs NumPy, so it is imported only when it has work.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TypeVar

from lr.partitions import Partition, complement, contains, from_word, width
from lr.runtime.memory import TERM_BYTES
from tfpl_formulas.engines import costs
from tfpl_formulas.engines.formula import bounds, prices, short_sum
from tfpl_formulas.engines.formula.choice import Route, best_of_both, by_terms, then
from tfpl_formulas.words.boundary import Boundary, Side, excess_of, is_possible
from tfpl_formulas.words.intervals import count_between
from tfpl_formulas.words.letters import star

T = TypeVar("T")
Counts = dict[str, int]
"""Numbers of TFPLs, by the word w."""


def _vector_bytes(lam: Partition, mu: Partition, ceiling: Partition, primes: int) -> int:
    from tfpl_formulas.engines.formula import vectors

    return vectors.bytes_needed(lam, mu, ceiling, primes)


def _one_by_vectors(boundary: Boundary) -> int:
    from tfpl_formulas.engines.formula import vectors

    return vectors.count(boundary)


def _all_by_vectors(u: str, v: str, excess: int) -> Counts:
    from tfpl_formulas.engines.formula import vectors

    return vectors.count_all(u, v, excess)


def _all_by_products(u: str, v: str, excess: int) -> Counts:
    from tfpl_formulas.engines.formula import vectors

    return vectors.count_all_by_products(u, v, excess)


def _vectors(
    lam: Partition, mu: Partition, ceiling: Partition, primes: int, run: Callable[[], T]
) -> list[Route[T]]:
    """A list of the one route by whole vectors, or of none if no machine could hold its shapes."""
    if (shapes := count_between(lam, ceiling, costs.COUNTLESS)) > costs.COUNTLESS:
        return []
    cost = prices.whole_vectors(lam, mu, ceiling, shapes, primes)
    return [Route("whole vectors", cost, partial(_vector_bytes, lam, mu, ceiling, primes), run)]


def mirrored(boundary: Boundary) -> Boundary:
    """The boundary of the reflected TFPLs: u and v change places, and each shape is conjugated."""
    u, v, w = boundary
    return Side(star(v.text)), Side(star(u.text)), Side(star(w.text))


def routes_to_one(boundary: Boundary) -> list[Route[int]]:
    """The routes to the count of one boundary, not including those of its mirror image.

    The boundary must pass `is_possible`, and have an excess of 1 or more.
    """
    (lam, mu, nu), size = (side.shape for side in boundary), len(boundary[0].text)
    cost, terms, bottoms = prices.short_sum(lam, mu, nu)
    held = short_sum.bytes_needed(terms, bottoms, len(nu))
    routes = [by_terms("short sum", cost, held, partial(short_sum.count, boundary))]
    if cost > costs.QUICK_ENOUGH:
        primes = bounds.expected_primes(lam, mu, nu, size, excess_of(boundary))
        routes += _vectors(lam, mu, nu, primes, partial(_one_by_vectors, boundary))
    return routes


def count(boundary: Boundary) -> int:
    """The number of TFPLs with this boundary, by the best route. The words must lie in one box."""
    excess = excess_of(boundary)
    if short_sum.is_small(boundary[2].shape, excess):
        return short_sum.count(boundary)
    if not is_possible(boundary):
        return 0
    u, v, w = boundary
    if (width(w.shape), u.cells) < (len(w.shape), v.cells):
        boundary = mirrored(boundary)  # Fewer rows, or else a smaller μ, is most often quicker.
    small = len(w.shape) + width(w.shape) <= costs.KEPT_SIZE
    if excess <= (costs.SHORT_IF_SMALL if small else costs.ALWAYS_SHORT):
        return short_sum.count(boundary)
    likelier = partial(routes_to_one, boundary)
    return best_of_both(likelier, lambda: routes_to_one(mirrored(boundary))).run()


def _reach(lam: Partition, mu: Partition, box: tuple[int, int], excess: int) -> tuple[int, int]:
    """The part of the box that holds every w of at most this excess."""
    rows, columns = len(lam) + len(mu) + excess, width(lam) + width(mu) + excess
    return min(box[0], rows), min(box[1], columns)


def routes_to_all(u: str, v: str, excess: int) -> list[Route[Counts]]:
    """The routes to the counts for every w up to this excess, without the mirror image's.

    u and v must lie in one box, and the product of their Schur functions must have a term in it.
    """
    lam, mu, box = from_word(u), from_word(v), (u.count("0"), u.count("1"))
    cost, products, _ = prices.products(lam, mu, _reach(lam, mu, box, excess), excess)
    run = partial(_all_by_products, u, v, excess)
    routes = [by_terms("products", cost, products * TERM_BYTES, run)]
    if cost > costs.QUICK_ENOUGH:
        primes = bounds.expected_primes(lam, mu, whole := complement((), *box), len(u), excess)
        routes += _vectors(lam, mu, whole, primes, partial(_all_by_vectors, u, v, excess))
    return routes


def mirrored_routes_to_all(u: str, v: str, excess: int) -> list[Route[Counts]]:
    """The routes of `routes_to_all` for the mirror image, with each w reflected back."""
    routes = routes_to_all(star(v), star(u), excess)
    return then(routes, lambda counts: dict(sorted((star(w), k) for w, k in counts.items())))


def count_all(u: str, v: str, excess: int) -> Counts:
    """The non-zero counts of u and v up to this excess, sorted by w. u and v must share a box."""
    lam, mu, box = from_word(u), from_word(v), (u.count("0"), u.count("1"))
    rows, columns = _reach(lam, mu, box, excess)
    if not contains(complement(mu, rows, columns), lam):
        return {}
    likelier, other = routes_to_all, mirrored_routes_to_all
    if (columns, sum(lam)) < (rows, sum(mu)):
        likelier, other = other, likelier
    return best_of_both(partial(likelier, u, v, excess), partial(other, u, v, excess)).run()
