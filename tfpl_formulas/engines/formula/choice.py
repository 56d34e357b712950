"""The choice between routes that give one answer. It reads sizes alone, and never the clock."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Generic, NamedTuple, TypeVar

from lr.runtime.memory import current_memory_limit, reserve
from tfpl_formulas.engines.costs import COUNTLESS, MIRROR_FROM

T = TypeVar("T")


class Route(NamedTuple, Generic[T]):
    """One way to compute an answer: `run` computes it, and the other fields help to choose."""

    name: str
    cost: float
    """The price of the route: its expected time, in microseconds."""
    size: Callable[[], int]
    """A function that estimates the memory in bytes. It may load NumPy, so it is called late."""
    run: Callable[[], T]


def best(routes: Sequence[Route[T]]) -> Route[T]:
    """The quickest route that fits in memory, or else the smallest, which will refuse the work."""
    for route in sorted(routes, key=lambda route: route.cost):
        if route.size() <= current_memory_limit():
            return route
    return min(routes, key=lambda route: route.size())


def best_of_both(
    likelier: Callable[[], list[Route[T]]], mirrored: Callable[[], list[Route[T]]]
) -> Route[T]:
    """The best route to a question or to its mirror image, which has the same answer.

    `likelier` lists the routes of the side that is more often the quicker. If one of them is quick
    already, the other side is not priced.
    """
    routes = likelier()
    if min(route.cost for route in routes) > MIRROR_FROM:
        routes += mirrored()
    return best(routes)


def then(routes: list[Route[T]], convert: Callable[[T], T]) -> list[Route[T]]:
    """The routes, each with `convert` applied to its answer."""

    def run(route: Route[T]) -> T:
        return convert(route.run())

    return [route._replace(run=partial(run, route)) for route in routes]


def by_terms(name: str, cost: float, size: int, run: Callable[[], T]) -> Route[T]:
    """A route that lists its terms, in about `size` bytes.

    It checks the memory limit before it starts, since the list would reach the limit only late.
    """

    def run_if_it_fits() -> T:
        reserve(size, "the formula", whole=size < COUNTLESS)
        return run()

    return Route(name, cost, lambda: size, run_if_it_fits)
