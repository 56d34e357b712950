"""The cost of having no lrcalc: the same work with it and without it."""

from __future__ import annotations

import subprocess
import sys
from collections.abc import Callable
from functools import partial
from hashlib import sha256
from random import Random
from statistics import median
from time import process_time

import lr
import tfpl_formulas as tf
from benchmarks import cases
from benchmarks.harness import ENGINES, ROOT, Options, agree, timed
from benchmarks.report import duration, heading, row, times
from lr.engines import tableaux

_Job = Callable[[], object]


def _counts(boundaries: list[cases.Boundary]) -> _Job:
    return lambda: [tf.count(*words) for words in boundaries]


def _family(draw: Callable[[Random, int], cases.Boundary], sizes: range, each: int) -> _Job:
    """A job that counts `each` random boundaries of each size."""
    random = Random(0)
    return _counts([draw(random, size) for size in sizes for _ in range(each)])


_CASES: dict[str, Callable[[], _Job]] = {
    "211,118 calls of `count`, N = 10": lambda: _counts(cases.whole_box(5, 5)),
    "520 random counts, N = 12 to 24": lambda: _family(cases.random_boundary, range(12, 25), 40),
    "200 small shapes, N = 200 to 2,000": lambda: _family(
        cases.small_shapes, range(200, 2001, 200), 20
    ),
    "Staircases, N = 16": lambda: _counts([cases.staircases(16, 1)]),
    "Staircases, N = 20": lambda: _counts([cases.staircases(20, 1)]),
    "Staircases, N = 28": lambda: _counts([cases.staircases(28, 1)]),
    "`table(5, 5, 1)`": lambda: partial(tf.table, 5, 5, 1),
    "`table(6, 6, 1)`": lambda: partial(tf.table, 6, 6, 1),
    "`lr.product` of (5, 4, 3, 2, 1) with itself": lambda: partial(
        lr.product, (5, 4, 3, 2, 1), (5, 4, 3, 2, 1)
    ),
}


def _measure(name: str) -> None:
    """Time one of `_CASES`, and print its seconds and a digest of its values."""
    for module in ENGINES:
        __import__(module)
    work = _CASES[name]()
    started = process_time()
    value = work()
    seconds = process_time() - started
    digest = sha256()
    for item in value if isinstance(value, list) else value.items():
        digest.update(repr(item).encode())
    print(seconds, digest.hexdigest())


def _median(length: int) -> None:
    """Print the median seconds of 500 random counts of excess 1, and a digest of their values."""
    random = Random(0)
    runs = [timed(tf.count, *cases.random_boundary(random, length)) for _ in range(500)]
    values, seconds = zip(*runs, strict=True)
    print(median(seconds), sha256(repr(values).encode()).hexdigest())


def _run(call: str, hidden: bool) -> tuple[float, str]:
    """The seconds and the digest that a call of this module prints, in a process of its own.

    With `hidden`, that process cannot import lrcalc.
    """
    hide = "import sys; sys.modules['lrcalc'] = None; " if hidden else ""
    code = f"{hide}from benchmarks import fallback; fallback.{call}"
    seconds, digest = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT).split()
    return float(seconds), digest.decode()


def _with_and_without(call: str) -> tuple[float, float]:
    """The seconds of a call with lrcalc, and without it. The values must agree."""
    (fast, expected), (slow, found) = _run(call, False), _run(call, True)
    agree(expected, found)
    return fast, slow


def fallback(options: Options) -> None:
    if not tableaux.AVAILABLE:
        raise SystemExit("this section compares with lrcalc, which is not installed")
    heading("Without lrcalc", "Slower by")
    for name in _CASES:
        if options.quick and "6, 6" in name:
            continue
        fast, slow = _with_and_without(f"_measure({name!r})")
        row(name, times(slow / fast))
    heading("A small count, median", "With lrcalc", "Without it")
    for length in range(6, 15, 2):
        row(f"N = {length}", *map(duration, _with_and_without(f"_median({length})")))
