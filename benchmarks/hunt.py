"""A search for the longest call into lrcalc, during which Python is deaf to Ctrl-C.

It changes shapes at random, and keeps a change unless the slowest call gets clearly quicker. Work
that would go to a sweep is skipped, so all the time goes to what `search_bounds` takes to be short.
Where lrcalc is not installed, it searches the plain Python that stands in for it.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from random import Random
from time import perf_counter
from types import SimpleNamespace
from typing import Any

import lr
from benchmarks import cases
from benchmarks.harness import Options, fresh, timed
from benchmarks.report import duration, heading, row, target
from lr.choosing import products
from lr.engines import hives, puzzles, tableaux
from lr.partitions import Partition, contains, from_word, trimmed

Shapes = list[Partition]

_CALLS: dict[str, Callable[[Shapes], object]] = {
    "coefficient": lambda s: lr.coefficient(*s),
    "product": lambda s: lr.product(s[0], s[1], rows=len(s[2]), columns=s[2][0]),
    "coproduct": lambda s: products.coproduct(s[2]),
}


class _Swept(Exception):
    """Raised in the place of a sweep, or of other work that does not go through `tableaux`."""


def _refuse(*_: object) -> None:
    raise _Swept


def _changed(random: Random, shape: Partition, cells: int) -> Partition:
    """The shape with so many cells added to a random row, or taken from it if negative."""
    parts = [*shape, 0]
    parts[random.randrange(len(parts))] += cells
    return trimmed(max(part, 0) for part in sorted(parts, reverse=True))


def _mutated(random: Random, shapes: Shapes, length: int) -> Shapes:
    """Three nearby shapes that still nest, have excess 0, and fit words of this length."""
    while True:
        changed, cells = list(shapes), random.choice([1, 1, 1, 2, 4]) * random.choice([1, -1])
        i, j = random.randrange(3), random.randrange(3)
        changed[i] = _changed(random, changed[i], cells)
        changed[j] = _changed(random, changed[j], cells if (i == 2) != (j == 2) else -cells)
        a, b, c = changed
        fits = c and len(c) + c[0] <= length and contains(c, a) and contains(c, b)
        if fits and sum(a) + sum(b) == sum(c):
            return changed


def _hunt(name: str, length: int, seconds: float) -> tuple[float, int, Shapes]:
    """The longest time of a call that is found, the number of tries, and the shapes of that call.

    It patches the engines for good, so it must run in a process of its own.
    """
    times: list[float] = []

    def watched(inner: Callable[..., Any]) -> Callable[..., Any]:
        def call(*arguments: Any) -> Any:
            value, taken = timed(inner, *arguments)
            times.append(taken)
            return value

        return call

    def slowest(shapes: Shapes) -> float:
        times.clear()
        with suppress(_Swept):
            _CALLS[name](shapes)
        return max(times, default=0)

    for function in _CALLS:
        setattr(tableaux, function, watched(getattr(tableaux, function)))
    puzzles.weighted_sum = puzzles.product = hives.weighted_sum = _refuse
    products.fillings = SimpleNamespace(product=_refuse)  # `tableaux` keeps the real one.
    random, tried, worst = Random(length), 0, (0.0, list[Partition]())
    for attempt in range(8):  # Start from staircases, and from random shapes with a small factor.
        deadline, size = (
            perf_counter() + seconds / 8,
            length if attempt % 4 < 2 else min(length, 24),
        )
        w = "10" * (size // 2) if attempt % 2 else cases.random_boundary(random, size, 4)[2]
        taken = random.randint(1, min(40, sum(from_word(w)) - 1))
        v = cases.lowered(random, w, sum(from_word(w)) - taken)
        best = 0.0, [from_word(x) for x in (cases.lowered(random, w, taken), v, w)]
        while perf_counter() < deadline:
            shapes, tried = _mutated(random, best[1], length), tried + 1
            if (time := slowest(shapes)) >= 0.9 * best[0]:
                best = time, shapes
                worst = max(worst, best)
    return worst[0], tried, worst[1]


def hunt(options: Options) -> None:
    engine = "lrcalc" if tableaux.AVAILABLE else "`fillings`"
    heading(f"Calls into {engine}", "Shapes tried", "Longest")
    for name, lengths in (
        ("coefficient", (20, 24, 32, 60, 200)),
        ("product", (16, 32, 200)),
        ("coproduct", (14,)),
    ):
        found = [fresh(_hunt, name, length, 2 if options.quick else 5).value for length in lengths]
        (seconds, _, shapes), tried = max(found), sum(tried for _, tried, _ in found)
        row(f"A {name}, N ≤ {lengths[-1]}", f"{tried:,}", duration(seconds))
        target(f"1 s, at {shapes!s:.150}", seconds < 1)
