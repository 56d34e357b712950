"""Timing a call in a fresh process."""

from __future__ import annotations

import multiprocessing
import resource
import signal
import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from importlib import import_module
from pathlib import Path
from time import perf_counter
from typing import Any, NamedTuple

ROOT = Path(__file__).parent.parent
ENGINES = (
    "lr.engines.hives",
    "lr.engines.puzzles",
    "tfpl_formulas.tables",
    "tfpl_formulas.engines.formula.k_theory",
    "tfpl_formulas.engines.formula.tables",
    "tfpl_formulas.engines.formula.vectors",
    "tfpl_formulas.engines.transfer",
    "tfpl_formulas.engines.steps.basis",
)
"""Modules that the library loads on first use. They are imported before the clock starts."""


class Options(NamedTuple):
    """The flags of the command that a section may need."""

    quick: bool
    plot: Path | None
    against: str
    """The commit with which the checkout is compared."""


class Run(NamedTuple):
    """The result of a timed call, with its time and the peak memory of its process."""

    value: Any
    seconds: float
    megabytes: float


known: dict[tuple[object, ...], float] = {}
"""The seconds of each call so far, by its function and arguments, so that none is timed twice."""


def peak_megabytes() -> float:
    if sys.platform == "linux":  # getrusage would include the peak of the parent.
        with open("/proc/self/status", encoding="ascii") as status:
            return next(int(line.split()[1]) for line in status if "VmHWM" in line) * 1024 / 1e6
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


def timed(function: Callable[..., Any], *arguments: Any) -> tuple[Any, float]:
    started = perf_counter()
    value = function(*arguments)
    return value, perf_counter() - started


def _run(modules: tuple[str, ...], patience: float, function: Callable[..., Any], *x: Any) -> Run:
    for name in modules:
        import_module(name)
    signal.setitimer(signal.ITIMER_REAL, patience)  # It ends the process, even inside lrcalc.
    value, seconds = timed(function, *x)
    signal.setitimer(signal.ITIMER_REAL, 0)
    return Run(value, seconds, peak_megabytes())


def fresh(
    function: Callable[..., Any],
    *arguments: Any,
    load: tuple[str, ...] = ENGINES,
    patience: float = 0,
) -> Run:
    """One call in a new process, so with empty caches. The modules in `load` are not timed.

    Unless `patience` is 0, the process is ended after so many seconds.
    """
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        run = pool.submit(_run, load, patience, function, *arguments).result()
    known[function, repr(arguments)] = run.seconds
    return run


def within(
    seconds: float, function: Callable[..., Any], *arguments: Any, load: tuple[str, ...] = ENGINES
) -> Run | None:
    """One call in a new process, or None if it has to be stopped after so many seconds."""
    started = perf_counter()
    try:
        return fresh(function, *arguments, load=load, patience=seconds)
    except BrokenProcessPool:
        if perf_counter() - started < seconds:  # Then it was not the timer that ended it.
            raise
        return None


def agree(*values: Any) -> None:
    """Stop the benchmarks unless all these values are equal."""
    if any(value != values[0] for value in values):
        raise SystemExit(f"the two sides disagree: {values!r:.300}")
