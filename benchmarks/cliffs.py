"""A search for *cliffs*: easy questions that the formula answers slowly, since their box is large.

The section `cliffs` times some known questions of that sort. The section `routes` hunts for more.
A *route* is one way to the answer, and it compares the chosen one with every other, in processor
time.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from math import inf

import tfpl_formulas as tf
from benchmarks.harness import ENGINES, Options, agree, fresh
from benchmarks.races import QUESTIONS, Race, drawn, timed_until
from benchmarks.report import duration, heading, row, target, times

_TICK = 0.004
"""While a timer runs, the clock of the process moves in steps of about this size."""
_NOTICED = 0.1
"""The other routes are tried only if the chosen one takes more than so many seconds."""
_MOST_LOSS = 3
"""The target: the chosen route takes at most so many times as long as the quickest."""
_PATIENCE = 1.5
"""The chosen route is stopped after so many seconds, and run again only if another beats it."""


def _hook(nu: tuple[int, ...]) -> Callable[[], int]:
    """The count of λ = μ = (1) and this ν, in the smallest box."""
    return partial(tf.count, *tf.from_partitions((1,), (1,), nu, box=(len(nu), nu[0])))


def _known() -> Iterator[tuple[str, Callable[[], object], object]]:
    """Each known question, as its name, its call, and its value if that is checked."""
    yield "w a hook in a 20 × 20 box", _hook((20,) + (1,) * 19), 15958104354339851507700
    yield "w a fat hook in a 12 × 12 box", _hook((12, 12) + (2,) * 10), None
    u, v = "1" * 294 + "0" + "1" * 6 + "0" * 299, "0" * 300 + "1" * 300
    yield "u six cells short of a 300 × 300 box", partial(tf.count, u, v, v[::-1]), 1085371516236
    words = tf.from_partitions((1,), (1,), (12,) * 12, box=(12, 12))
    yield "K-theory, two cells and a 12 × 12 box", partial(tf.k_theory_constant, *words), 0
    empty = "0" * 5000 + "1" * 5000
    yield (
        "`count_all` to excess 3, N = 10,000",
        partial(tf.count_all, empty, empty, max_excess=3),
        None,
    )
    yield "`count_polynomial` of degree 34", partial(tf.count_polynomial, (2,), (4,), (40,)), None


def cliffs(options: Options) -> None:
    heading("An easy question in a large box", "Time")
    for name, call, expected in _known():
        value, seconds, _ = fresh(call, load=(*ENGINES, "tfpl_formulas.expressions"))
        agree(value, value if expected is None else expected)
        row(name, duration(seconds))
        target("1 s", seconds < 1)


def _loss(race: Race) -> float | None:
    """The time of the call over that of the quickest route.

    It is None if the call is too quick to matter, or if neither the call nor any route ends in
    time.
    """
    chosen, value = timed_until(race.call, _PATIENCE)
    if chosen <= _NOTICED:
        return None
    # Only a route that wins matters, so none is waited for any longer than that.
    quickest = min(chosen, _PATIENCE / _MOST_LOSS)
    finished = []
    for route in sorted(race.routes, key=lambda route: route.cost):
        seconds, other = timed_until(route.run, quickest) if route.size() < 10**9 else (inf, None)
        if seconds < inf:
            quickest, finished = min(quickest, seconds), [*finished, other]
    if chosen == inf and finished:
        chosen, value = timed_until(race.call, 10 * _PATIENCE)
    if chosen < inf:
        agree(value, *finished)
    return (chosen / max(quickest, _TICK) if finished else 1) if chosen < inf or finished else None


def _hunt(name: str, seeds: range) -> tuple[int, list[tuple[float, str]]]:
    """How many questions were drawn, and each loss with the question at which it was found."""
    losses = [(_loss(race), where) for race, where in drawn(name, seeds)]
    return len(losses), [(loss, where) for loss, where in losses if loss]


def routes(options: Options) -> None:
    heading("The chosen route", "Questions drawn", "Of over 0.1 s", "Greatest loss")
    for name in QUESTIONS:
        questions, losses = fresh(_hunt, name, range(3 if options.quick else 12)).value
        row(name, questions, len(losses), times(max(losses, default=(1,))[0]))
        lost = [f"{times(loss)} at {where}" for loss, where in losses if loss > _MOST_LOSS]
        target(f"no loss of more than {_MOST_LOSS}× ({'; '.join(lost)})", not lost)
