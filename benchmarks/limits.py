"""The promises about limits: memory and Ctrl-C."""

from __future__ import annotations

import resource
import signal
from collections.abc import Callable
from functools import partial
from time import perf_counter
from typing import Any

import tfpl_formulas as tf
from benchmarks import cases
from benchmarks.harness import Options, fresh
from benchmarks.report import duration, heading, peak, row, target

_EMPTY = "0" * 5000 + "1" * 5000
_CPU_SECONDS = 900
"""The system ends a case after so many seconds of processor time."""
_MARGIN_BYTES = 10**9
"""The system's cap lies so far above our limit, since libraries map memory and never touch it."""


def capped(call: Callable[[], Any], limit: int) -> tuple[str, float]:
    """Run a call under a memory limit. Give its outcome, and the longest wait for Ctrl-C.

    The wait is the longest time in which Python handled no signal. The system caps the memory too,
    a little above the limit.
    """
    resource.setrlimit(resource.RLIMIT_AS, (limit + _MARGIN_BYTES,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (_CPU_SECONDS,) * 2)
    last, longest = perf_counter(), 0.0

    def tick(*_: object) -> None:
        nonlocal last, longest
        last, longest = perf_counter(), max(longest, perf_counter() - last)

    signal.signal(signal.SIGALRM, tick)
    signal.setitimer(signal.ITIMER_REAL, 0.01, 0.01)
    try:
        with tf.memory_limit(limit):
            call()
        outcome = "answered"
    except tf.TooLargeError as error:
        outcome = "stopped by the system" if "the system gives" in str(error) else "`TooLargeError`"
    signal.setitimer(signal.ITIMER_REAL, 0)
    tick()
    return outcome, longest


def limits(options: Options) -> None:
    """The section `limits`: work that is too large must be refused within the limit."""
    limit = 4 * 10**8 if options.quick else 4 * 10**9
    heading(f"With a limit of {limit / 1e9:g} GB", "Time", "Peak", "Ctrl-C waits")
    for name, call in (
        ("Staircases, N = 40, excess 1", partial(tf.count, *cases.staircases(40, 1))),
        ("Staircases, N = 30, excess 20", partial(tf.count, *cases.staircases(30, 20))),
        ("The full box at N = 10,000", partial(tf.count, _EMPTY, _EMPTY, _EMPTY[::-1])),
        ("Words of 10,001 letters", partial(tf.count, *["0" * 10_001] * 3)),
        ('`fpl_polynomial("()" * 16)`', partial(tf.fpl_polynomial, "()" * 16)),
        ("`fpl_polynomials(14)`", partial(tf.fpl_polynomials, 14)),
        ("`table(15, 15, 1)`", partial(tf.table, 15, 15, 1)),
    ):
        (outcome, wait), seconds, megabytes = fresh(capped, call, limit)
        met = outcome == "`TooLargeError`" and megabytes * 1e6 < limit and wait < 1
        row(name, duration(seconds), peak(megabytes), duration(wait))
        target(f"refused within the limit, with a wait under 1 s ({outcome})", met)
