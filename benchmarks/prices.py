"""The prices of `engines/formula/prices.py`, against the processor times that they predict.

A row is one route of one public function, timed on the random questions of `awkward`. Its ratios
are times over prices. To fit a price again:

1. Compare the medians of the routes of one function. If one stands apart, multiply the weights of
   its price by its median over theirs. A factor that all share changes no choice between them.
2. If few ratios lie near their median, the price lacks a step or weighs one wrongly. Profile the
   route on the question that is farthest off, which `races.drawn` gives back from its seed.
3. Run the section `routes`, which checks the choices that follow.

In K-theory, a price by strips is only rough when another route is cheaper, so its ratios spread.
"""

from __future__ import annotations

from collections import defaultdict
from math import inf, log
from statistics import median

from benchmarks.harness import Options, fresh
from benchmarks.races import QUESTIONS, drawn, timed_until
from benchmarks.report import heading, row, times

_SHORTEST = 0.02
"""If a price and its time are both under so many seconds, the clock is too coarse to compare."""
_LONGEST = 0.5
"""A route is not run if it is priced at more than so many seconds."""
_PATIENCE = 2
"""A route is stopped after so many seconds, and its ratio then counts as infinite."""

Ratios = list[tuple[float, str]]
"""Each time over its price, with the family and the seed of its question."""


def _ratios(name: str, seeds: range) -> dict[str, Ratios]:
    """The ratios of each route of one public function, by the name of the route."""
    ratios: dict[str, Ratios] = defaultdict(list)
    for race, where in drawn(name, seeds):
        for route in race.routes:
            price = route.cost / 10**6
            if price <= _LONGEST and route.size() < 10**9:
                seconds, _ = timed_until(route.run, _PATIENCE)
                if seconds and max(seconds, price) >= _SHORTEST:
                    ratios[route.name].append((seconds / price, where))
    return ratios


def prices(options: Options) -> None:
    heading("Time over price", "Timed", "Median", "Within 2× of the median", "Farthest from it")
    for name in QUESTIONS:
        found = fresh(_ratios, name, range(3 if options.quick else 12)).value
        for route, ratios in sorted(found.items()):
            middle = median(ratio for ratio, _ in ratios)
            near = sum(middle / 2 <= ratio <= 2 * middle for ratio, _ in ratios)
            worst, where = max(ratios, key=lambda pair: abs(log(pair[0]) - log(middle)))
            farthest = f"{times(worst) if worst < inf else 'stopped'} at {where}"
            row(f"{name}, {route}", len(ratios), times(middle), near, farthest)
