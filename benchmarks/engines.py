"""Higher excess and FPL polynomials, and the tools of verification."""

from __future__ import annotations

from pathlib import Path
from random import Random
from statistics import median

from hypothesis import given, seed, settings

import tfpl_formulas as tf
from benchmarks import cases
from benchmarks.harness import agree, duration, fresh, heading, row, target, timed, times
from lr.partitions import to_word
from tfpl_formulas.formulas.paper import TYPES

_MILLION = "000101111", "000101111", "111001100"
_ENGINES = (
    "tfpl_formulas.engines.transfer",
    "tfpl_formulas.engines.conjecture",
    "sympy",
    "lr.puzzles",
)


def _all_large() -> int:
    rows = [(words, count) for words, excess, count in cases.large() if excess > 1]
    agree([tf.count(*words) for words, _ in rows], [count for _, count in rows])
    return len(rows)


def transfer(quick: bool, plot: Path | None) -> None:
    heading("Transfer engine", "Time", "Peak", "Oracle", "Ratio", "Target")
    run = fresh(_all_large)
    name = f"All {run.value} reference boundaries of excess 2 to 16"
    row(name, duration(run.seconds), f"{run.megabytes:.0f} MB", "", "", "")
    ours, cells = fresh(tf.count, *_MILLION), ["", "", ""]
    if not quick:
        listed = fresh(tf.count, *_MILLION, "enumerate")
        agree(ours.value, listed.value)
        ratio = listed.seconds / ours.seconds
        cells = [duration(listed.seconds), times(ratio), target("1,000×", ratio >= 1000)]
    row(
        f"{ours.value:,} TFPLs at N = 9", duration(ours.seconds), f"{ours.megabytes:.0f} MB", *cells
    )


def _count_or_none(words: cases.Boundary, method: str) -> int | None:
    try:
        return tf.count(*words, method=method)
    except tf.TooLargeError:
        return None


def conjecture(quick: bool, plot: Path | None) -> None:
    heading("Boundary", "Count", "Conjecture", "Peak", "Transfer engine", "Peak")
    small = {
        n: tuple(to_word(shape, n // 2, n // 2) for shape in shapes)
        for n, shapes in ((24, [(2, 1), (2, 1), (4, 3, 1)]), (60, [(3, 1), (2, 1), (5, 3, 2, 1)]))
    }
    for name, words, slow in (
        ("Staircases, N = 16, excess 3", cases.staircases(16, 3), False),
        ("Staircases, N = 20, excess 2", cases.staircases(20, 2), False),
        ("Staircases, N = 24, excess 2", cases.staircases(24, 2), True),
        ("Staircases, N = 24, excess 3", cases.staircases(24, 3), True),
        ("Staircases, N = 28, excess 3", cases.staircases(28, 3), True),
        ("Small shapes, N = 24, excess 2", small[24], False),
        ("Small shapes, N = 60, excess 4", small[60], True),
    ):
        methods = ["conjecture"] if quick and slow else ["conjecture", "transfer"]
        runs = [fresh(_count_or_none, words, method, load=_ENGINES) for method in methods]
        agree(*(run.value for run in runs if run.value is not None))
        cells = [
            cell
            for value, seconds, megabytes in runs
            for cell in ("too large, " * (value is None) + duration(seconds), f"{megabytes:.0f} MB")
        ]
        row(name, runs[0].value, *cells, *[""] * (4 - len(cells)))


def _total_at_zero(n: int) -> tuple[int, int]:
    polynomials = tf.fpl_polynomials(n)
    return len(polynomials), sum(int(p.TC()) for p in polynomials.values())


def fpl(quick: bool, plot: Path | None) -> None:
    heading("`fpl_polynomials(n)`", "Polynomials", "Time", "Peak", "Target")
    matrices = {8: 10850216, 9: 911835460, 10: 129534272700, 11: 31095744852375}
    for n in (8, 9) if quick else matrices:
        (count, total), seconds, megabytes = fresh(_total_at_zero, n, load=("tfpl_formulas.fpl",))
        agree(total, matrices[n])
        goal = {8: target("15 s", seconds <= 15), 9: target("4 GB", megabytes < 4000)}.get(n, "")
        row(f"n = {n}", f"{count:,}", duration(seconds), f"{megabytes:.0f} MB", goal)


def _draws(size: int, excess: int | None) -> list[cases.Boundary]:
    found = []

    @seed(0)
    @settings(max_examples=300, database=None, deadline=None)
    @given(tf.strategies.boundaries(size, excess))
    def collect(words: cases.Boundary) -> None:
        found.append(words)

    collect()
    return found


def _listing_time(words: cases.Boundary, kinds: tuple[str, ...]) -> float:
    if not kinds:
        return timed(tf.count, *words, "enumerate")[1]
    return sum(timed(tf.count_puzzles, *words, kind, "enumerate")[1] for kind in kinds)


def oracle(quick: bool, plot: Path | None) -> None:
    heading("300 draws of `boundaries`", "Non-zero", "Listing, median", "Listing, slowest")
    for size, excess, kinds in ((7, None, ()), (12, 1, TYPES), (12, 0, ("KT",))):
        draws = _draws(size, excess)
        share = sum(tf.count(*words) > 0 for words in draws) / len(draws)
        seconds = [_listing_time(words, kinds) for words in Random(0).sample(draws, 100)]
        name = f"N = {size}, " + (
            "any excess: TFPLs" if excess is None else f"excess {excess}: puzzles"
        )
        row(name, f"{share:.0%}", duration(median(seconds)), duration(max(seconds)))
