"""Counts past excess 1, by the formula, the transfer engine and the oracle."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from math import ceil, inf
from random import Random
from statistics import median
from time import process_time

from hypothesis import given, seed, settings

import tfpl_formulas as tf
from benchmarks import cases
from benchmarks.harness import Options, agree, fresh, timed, within
from benchmarks.report import duration, heading, peak, row, target, times
from tfpl_formulas.paper.kinds import TYPES

_MILLION = "000101111", "000101111", "111001100"


def higher_excess(options: Options) -> None:
    heading("Staircases", "Count", "Formula", "Peak", "Transfer engine", "Peak")
    for length, excess, swept in (
        (16, 3, True),
        (20, 2, True),
        (20, 8, not options.quick),
        (24, 2, True),
        (24, 3, not options.quick),
        (28, 3, False),  # The sweep needs about 10 GB.
    ):
        words = cases.staircases(length, excess)
        runs = [fresh(tf.count, *words)] + ([fresh(tf.count, *words, "transfer")] if swept else [])
        agree(*(run.value for run in runs))
        cells = [cell for run in runs for cell in (duration(run.seconds), peak(run.megabytes))]
        row(f"N = {length}, excess {excess}", runs[0].value, *cells, *[""] * (4 - len(cells)))


def high_excess(options: Options) -> None:
    """Counts by the formula, against reference values, since the sweep reaches few of them."""
    heading("High excess", "Digits of the count", "Time", "Peak")
    known = [(words, count) for words, _, count in cases.high()[::2]]
    largest = [] if options.quick else [(cases.hardest(n), None) for n in (22, 24)]
    for words, count in known + largest:
        value, seconds, megabytes = fresh(tf.count, *words)
        agree(value, count or value)
        name = f"N = {len(words[0])}, excess {tf.excess(*words)}"
        row(name, len(str(value)), duration(seconds), peak(megabytes))
        target("4 GB", megabytes < 4000)


def long_words(options: Options) -> None:
    heading("Small shapes in long words", "Formula", "Transfer engine", "Peak")
    for words, excess, count in cases.long():
        n, (value, seconds, megabytes) = len(words[0]), fresh(tf.count, *words, "transfer")
        formula = fresh(tf.count, *words, "formula")
        agree(value, formula.value, count)
        if n >= 60:
            cells = duration(formula.seconds), duration(seconds), peak(megabytes)
            row(f"N = {n:,}, excess {excess}", *cells)
        if n == 200:
            target("5 s", seconds < 5)
        if n == 1000:
            target("a minute and 500 MB", seconds < 60 and megabytes < 500)


def _least_seconds(calls: Sequence[Callable[[], object]]) -> list[float]:
    """The CPU time of each call, at its best of five. They take turns, so a busy spell hits all."""
    best = [inf] * len(calls)
    for _ in range(5):
        for k, call in enumerate(calls):
            started = process_time()
            call()
            best[k] = min(best[k], process_time() - started)
    return best


def stable(options: Options) -> None:
    """Stable TFPLs against all TFPLs, both by the transfer engine."""
    heading("Stable TFPLs, by the transfer engine", "Stable", "All TFPLs", "Ratio")
    questions: dict[str, Callable[..., object]] = {
        f"N = {length}, excess {excess}": partial(tf.count, *cases.staircases(length, excess))
        for length, excess in [(10, 2), (16, 3), (20, 2)] + [(20, 4)] * (not options.quick)
    }
    questions["every w, N = 12"] = partial(tf.count_all, *cases.staircases(12, 3)[:2])
    questions["the 4 × 4 box"] = partial(tf.table, 4, 4)
    for name, ask in questions.items():
        calls = [partial(ask, kind=kind, method="transfer") for kind in ("stable", "tfpls")]
        ours, whole = _least_seconds(calls)
        row(name, duration(ours), duration(whole), times(whole / ours))
        target("no slower than all TFPLs", ours <= whole)


def _draws(size: int, excess: int | None) -> list[cases.Boundary]:
    """300 boundaries from the Hypothesis strategy, the same ones on each run."""
    found = []

    @seed(0)
    @settings(max_examples=300, database=None, deadline=None)
    @given(tf.strategies.boundaries(size, excess))
    def collect(words: cases.Boundary) -> None:
        found.append(words)

    collect()
    return found


def _listing_time(words: cases.Boundary, kinds: tuple[str, ...]) -> float:
    """The seconds that the oracle takes to list the puzzles of these kinds, or else the TFPLs."""
    if not kinds:
        return timed(tf.count, *words, "enumerate")[1]
    return sum(timed(tf.count_puzzles, *words, kind, "enumerate")[1] for kind in kinds)


def oracle(options: Options) -> None:
    heading("300 draws of `boundaries`", "Non-zero", "Listing, median", "Listing, slowest")
    for size, excess, kinds in ((7, None, ()), (12, 1, TYPES), (12, 0, ("KT",))):
        draws = _draws(size, excess)
        share = sum(tf.count(*words) > 0 for words in draws) / len(draws)
        seconds = [_listing_time(words, kinds) for words in Random(0).sample(draws, 100)]
        name = f"N = {size}, " + (
            "any excess: TFPLs" if excess is None else f"excess {excess}: puzzles"
        )
        row(name, f"{share:.0%}", duration(median(seconds)), duration(max(seconds)))
    if not options.quick:
        _against_listing()


def _against_listing() -> None:
    """The transfer engine against the oracle, which is stopped once the target is met."""
    heading("One boundary", "Transfer engine", "Listing", "Ratio")
    ours = fresh(tf.count, *_MILLION, "transfer")
    listed = within(patience := ceil(1000 * ours.seconds), tf.count, *_MILLION, "enumerate")
    agree(ours.value, listed.value if listed else 1_028_156)
    over, seconds = ("", listed.seconds) if listed else ("over ", patience)
    cells = over + duration(seconds), over + times(seconds / ours.seconds)
    row(f"{ours.value:,} TFPLs, N = 9", duration(ours.seconds), *cells)
    target("1,000× the oracle", seconds >= 1000 * ours.seconds)
