"""Random questions, each with every route by which the formula could answer it.

A *route* is one way to the answer, with a price: its expected time. The questions are those of
`awkward`. The section `routes` checks the choice between routes, and `prices` their prices.
"""

from __future__ import annotations

import signal
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from math import inf
from random import Random
from time import process_time
from typing import Any, NamedTuple

import tfpl_formulas as tf
from benchmarks import awkward
from lr.partitions import complement, conjugate, contains
from tfpl_formulas.engines.formula import k_theory_routes
from tfpl_formulas.engines.formula import routes as tfpl_routes
from tfpl_formulas.engines.formula.choice import Route
from tfpl_formulas.engines.formula.grothendieck import hull
from tfpl_formulas.words.boundary import read_boundary


class Race(NamedTuple):
    """A call of a public function, and every route that it could take."""

    call: Callable[[], Any]
    routes: list[Route[Any]]


def _count(question: awkward.Question, _: Random) -> Race | None:
    """The race for one count of TFPLs, by its own routes and those of its mirror image."""
    boundary = read_boundary(*(words := awkward.words(question)))
    if tf.excess(*words) < 2:
        return None
    both = boundary, tfpl_routes.mirrored(boundary)
    return Race(partial(tf.count, *words), [r for x in both for r in tfpl_routes.routes_to_one(x)])


def _count_all(question: awkward.Question, random: Random) -> Race | None:
    (lam, mu, nu, box), (u, v, _) = question, awkward.words(question)
    excess = min(sum(nu) - sum(lam) - sum(mu), random.randint(2, 16))
    if excess < 2 or not contains(complement(mu, *box), lam):
        return None
    listed = (
        tfpl_routes.routes_to_all(u, v, excess),
        tfpl_routes.mirrored_routes_to_all(u, v, excess),
    )
    return Race(lambda: dict(tf.count_all(u, v, max_excess=excess)), [*listed[0], *listed[1]])


def _k_theory(question: awkward.Question, random: Random) -> Race | None:
    """The race for one constant. Most random ν would give 0, so ν is cut down to the `hull`."""
    *factors, nu, box = question
    mu, lam = sorted(factors, key=sum)
    nu = tuple(map(min, nu, hull(lam, mu, box)))
    if not mu or sum(nu) < sum(lam) + sum(mu) + 2:
        return None
    routes = []
    for shapes in ((lam, mu, nu), tuple(map(conjugate, (lam, mu, nu)))):
        for route in k_theory_routes.routes_to_one(*shapes):
            routes.append(route._replace(run=lambda f=route.run, x=shapes[2]: f().get(x, 0)))
    return Race(partial(tf.k_theory_constant, *awkward.words((lam, mu, nu, box))), routes)


def _k_theory_product(question: awkward.Question, random: Random) -> Race | None:
    (*factors, _, box), (u, v, _) = question, awkward.words(question)
    mu, lam = sorted(factors, key=sum)
    if not mu or not contains(complement(mu, *box), lam):
        return None
    ceiling, cells = hull(lam, mu, box), sum(lam) + sum(mu)
    if (excess := min(sum(ceiling) - cells, random.choice([2, 4, 8, 1000]))) < 2:
        return None

    def values(route: Route[Any]) -> list[int]:
        return sorted(k for shape, k in route.run().items() if sum(shape) <= cells + excess)

    both = (lam, mu, ceiling), tuple(map(conjugate, (lam, mu, ceiling)))
    routes = [r for shapes in both for r in k_theory_routes.routes_to_all(*shapes, excess)]
    call = partial(tf.count_all, u, v, "K-theory", max_excess=excess)
    return Race(
        lambda: sorted(call().values()), [r._replace(run=partial(values, r)) for r in routes]
    )


QUESTIONS = {
    "`count`": _count,
    "`count_all`": _count_all,
    "`k_theory_constant`": _k_theory,
    "`count_all` in K-theory": _k_theory_product,
}
"""For each public function, how to make a race of a question, or None if it does not suit."""


def drawn(name: str, seeds: range) -> Iterator[tuple[Race, str]]:
    """The races of one public function, each with the family and the seed of its question."""
    for seed in seeds:
        for family, draw in awkward.FAMILIES.items():
            question = draw(random := Random(f"{seed} {family}"))
            if race := QUESTIONS[name](question, random):
                yield race, f"{family.lower()}, seed {seed}"


def _late(*_: object) -> None:
    raise TimeoutError


def timed_until(call: Callable[[], Any], patience: float) -> tuple[float, Any]:
    """The processor seconds and the value of a call, which is stopped after `patience` seconds.

    A call that is stopped, or refused as too large, gives (inf, None).
    """
    signal.signal(signal.SIGPROF, _late)
    with suppress(TimeoutError, tf.TooLargeError):
        try:
            signal.setitimer(signal.ITIMER_PROF, patience)
            started = process_time()
            value = call()
            return process_time() - started, value
        finally:
            signal.setitimer(signal.ITIMER_PROF, 0)
    return inf, None
