"""For each kind of question, the largest size that takes a second, and that takes ten."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import count
from typing import Any

import tfpl_formulas as tf
from benchmarks import cases, fpl
from benchmarks.harness import ENGINES, Options, known, within
from benchmarks.report import heading, row

Call = tuple[Any, ...]
"""A function and its arguments."""


def _stairs(excess: int, *method: str) -> Callable[[int], Call]:
    return lambda n: (tf.count, *cases.staircases(n, excess), *method)


def _table(excess: int | None) -> Callable[[int], Call]:
    return lambda n: (cases.table_size, n // 2, n - n // 2, excess)


def _arches(function: Callable[[str], object]) -> Callable[[int], Call]:
    return lambda n: (function, "()" * n)


def _questions() -> Iterator[tuple[str, str, Iterable[int], Callable[[int], Call]]]:
    """Each row: its name, the letter for its size, the sizes to try, and the call for a size."""
    yield "A count: staircases, excess 1", "N", count(26, 2), _stairs(1)
    yield "A count: staircases, excess 2", "N", count(20, 2), _stairs(2)
    yield "A count: staircases, excess 8", "N", count(14, 2), _stairs(8)
    yield "The same, by the transfer engine", "N", count(12, 2), _stairs(8, "transfer")
    yield "A count at any excess", "N", count(14, 2), lambda n: (tf.count, *cases.hardest(n))
    long = 1000, 10_000
    yield "A count: small shapes, excess 4", "N", long, lambda n: (tf.count, *cases.long_words(n))
    yield (
        "A random TFPL: staircases, excess 2",
        "N",
        count(16, 2),
        lambda n: (partial(tf.sample, seed=0), *cases.staircases(n, 2)),
    )
    yield "A table, excess 1", "N", count(10), _table(1)
    yield "A table, every excess", "N", count(8), _table(None)
    yield "Listing by the oracle: staircases, excess 2", "N", count(8, 2), _stairs(2, "enumerate")
    yield "`count_fpls` of n small arches", "n", count(11), _arches(tf.count_fpls)
    yield "`fpl_polynomial` of them", "n", count(8), _arches(tf.fpl_polynomial)
    yield "`fpl_polynomial` of them, with the symbol τ", "n", count(8), _arches(_one_with_tau)
    yield "`fpl_recurrence` of them", "n", count(8), _arches(tf.fpl_recurrence)
    yield "`fpl_polynomials(n)`", "n", count(8), lambda n: (tf.fpl_polynomials, n)
    yield "The same, with the symbol τ", "n", count(6), lambda n: (_all_with_tau, n)


def _one_with_tau(pattern: str) -> object:
    return tf.fpl_polynomial(pattern, tau=tf.tau)


def _all_with_tau(n: int) -> object:
    return tf.fpl_polynomials(n, tau=tf.tau)


def _answered(function: Callable[..., object], *arguments: object) -> bool:
    try:
        function(*arguments)
    except tf.TooLargeError:
        return False
    return True


def _seconds(call: Call, patience: float) -> float:
    """The time of a call, or inf if it is refused or takes more than `patience` seconds.

    A call that an earlier section has timed is not run again.
    """
    if (seconds := known.get((call[0], repr(call[1:])))) is not None:
        return seconds
    run = within(patience, _answered, *call, load=ENGINES + fpl.MODULES)
    return run.seconds if run and run.value else float("inf")


def reach(options: Options) -> None:
    heading("Question", "In a second", "In ten seconds")
    patience = 1 if options.quick else 10
    for name, letter, sizes, call in _questions():
        cells, before = ["", ""], float("inf")
        for size in sizes:
            if (seconds := _seconds(call(size), patience)) > patience:
                break
            cells[seconds > 1] = f"{letter} = {size:,}"
            if seconds * (seconds / before) > 2 * patience:  # The next size has no chance.
                break
            before = seconds
        row(name, cells[0], cells[1] or cells[0])
