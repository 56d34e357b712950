"""The routes to the structure constants of K-theory past excess 1: term by term, or whole vectors.

A *route* is one way to find the terms of G_λ G_μ, with its expected time and memory. A *whole
vector* has an entry for each shape between λ and a *ceiling*, which holds every term that is
wanted.

`k_theory` has the mathematics. It needs NumPy, so it is imported only when it has work.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from lr.choosing.sums import weighted_sum
from lr.partitions import Partition, complement, conjugate, contains, from_word, to_word, width
from lr.runtime.memory import TERM_BYTES
from tfpl_formulas.engines import costs
from tfpl_formulas.engines.formula import prices
from tfpl_formulas.engines.formula.choice import Route, best_of_both, by_terms, then
from tfpl_formulas.engines.formula.grothendieck import hull
from tfpl_formulas.engines.formula.weights import Weights
from tfpl_formulas.words.boundary import Boundary, is_possible
from tfpl_formulas.words.intervals import count_between


def _vector_bytes(lam: Partition, mu: Partition, ceiling: Partition, by_strips: bool) -> int:
    from tfpl_formulas.engines.formula import k_theory

    return k_theory.bytes_needed(lam, mu, ceiling, by_strips)


def _by_vectors(lam: Partition, mu: Partition, ceiling: Partition, by_strips: bool) -> Weights:
    from tfpl_formulas.engines.formula import k_theory

    return k_theory.by_vectors(lam, mu, ceiling, by_strips)


def _by_products(lam: Partition, mu: Partition, ceiling: Partition, excess: int) -> Weights:
    from tfpl_formulas.engines.formula import k_theory

    return k_theory.by_products(lam, mu, ceiling, excess)


def _by_short_sum(lam: Partition, mu: Partition, nu: Partition) -> Weights:
    from tfpl_formulas.engines.formula import k_theory

    return {nu: weighted_sum(k_theory.short_sum(lam, mu, nu))}


def _vectors(
    lam: Partition, mu: Partition, ceiling: Partition, rival: float
) -> list[Route[Weights]]:
    """The two routes by whole vectors, or none if no machine could hold their shapes.

    `rival` is the expected time of the route that they would have to beat.
    """
    if (shapes := count_between(lam, ceiling, costs.COUNTLESS)) > costs.COUNTLESS:
        return []

    def route(name: str, cost: float, by_strips: bool) -> Route[Weights]:
        work = lam, mu, ceiling, by_strips
        return Route(name, cost, partial(_vector_bytes, *work), partial(_by_vectors, *work))

    in_box = prices.k_theory_in_box(lam, mu, ceiling, shapes)
    by_strips = prices.k_theory_by_strips(lam, mu, ceiling, shapes, min(rival, in_box))
    return [route("whole vectors", in_box, False), route("vectors by strips", by_strips, True)]


def routes_to_all(
    lam: Partition, mu: Partition, ceiling: Partition, excess: int
) -> list[Route[Weights]]:
    """The routes to the terms of G_λ G_μ in the ceiling, at least as far as this excess.

    μ must have a cell, and λ at least as many as μ.
    """
    cost, pairs, _ = prices.k_theory_products(lam, mu, ceiling, excess)
    run = partial(_by_products, lam, mu, ceiling, excess)
    routes = [by_terms("products", cost, costs.PAIR_BYTES * pairs, run)]
    if cost > costs.QUICK_ENOUGH:
        routes += _vectors(lam, mu, ceiling, cost)
    return routes


def routes_to_one(lam: Partition, mu: Partition, nu: Partition) -> list[Route[Weights]]:
    """The routes to the term ν of G_λ G_μ. Some of them give other terms too.

    ν must hold λ and μ, and have more cells than the two together.
    """
    cost, terms, _ = prices.k_theory_sum(lam, mu, nu)
    routes = [by_terms("short sum", cost, terms * TERM_BYTES, partial(_by_short_sum, lam, mu, nu))]
    if cost > costs.QUICK_ENOUGH:
        routes += _vectors(lam, mu, nu, cost)
    return routes


def _by_best(
    routes: Callable[[Partition, Partition, Partition], list[Route[Weights]]], *shapes: Partition
) -> Weights:
    """Run the best route for these shapes or for their conjugates, which have the same constants.

    The side whose last shape has fewer rows is priced first, since it is most often the quicker.
    """

    def upright() -> list[Route[Weights]]:
        return routes(*shapes)

    def conjugated() -> list[Route[Weights]]:
        found = routes(*map(conjugate, shapes))
        return then(found, lambda terms: {conjugate(shape): k for shape, k in terms.items()})

    tall = width(shapes[-1]) < len(shapes[-1])
    return (best_of_both(conjugated, upright) if tall else best_of_both(upright, conjugated)).run()


def constant(boundary: Boundary) -> int:
    """The structure constant of a boundary. It must lie in one box, with a positive excess."""
    lam, mu, nu = (side.shape for side in boundary)
    if not is_possible(boundary) or not lam or not mu:  # G of the empty shape is 1.
        return 0
    if not contains(hull(lam, mu, (len(nu), width(nu))), nu):
        return 0
    mu, lam = sorted((lam, mu), key=sum)
    return _by_best(routes_to_one, lam, mu, nu).get(nu, 0)


def product(u: str, v: str, excess: int) -> dict[str, int]:
    """The non-zero constants up to this excess, sorted by w. u and v must lie in one box."""
    (mu, lam), box = sorted(map(from_word, (u, v)), key=sum), (u.count("0"), u.count("1"))
    if not mu:
        return {max(u, v): 1}
    if not contains(complement(mu, *box), lam):
        return {}
    ceiling, most = hull(lam, mu, box), sum(lam) + sum(mu) + excess
    excess = min(most, sum(ceiling)) - sum(lam) - sum(mu)
    terms = _by_best(partial(routes_to_all, excess=excess), lam, mu, ceiling)
    return dict(sorted((to_word(x, *box), k) for x, k in terms.items() if sum(x) <= most))
