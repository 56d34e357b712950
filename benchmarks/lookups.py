"""Counts of excess 1: single ones, whole boxes, and awkward shapes.

They are timed against the *baseline*, the plain script in `peers`.
"""

from __future__ import annotations

import gc
from collections.abc import Callable
from math import ceil
from pathlib import Path
from random import Random

import tfpl_formulas as tf
from benchmarks import cases, peers
from benchmarks.cases import Boundary
from benchmarks.harness import Options, Run, agree, fresh, timed, within
from benchmarks.report import duration, heading, peak, row, target, times

_RATIOS = {15: 1, 17: 1, 23: 10, 26: 300}
"""For each N, the target: `count` must be so many times as fast as the baseline."""
_MEGABYTES = 4000
_SMALL, _TRIALS = 21, 9
"""Up to N = `_SMALL`, a count is timed in `_TRIALS` processes, none of which has NumPy loaded."""


def _first_calls(words: Boundary) -> list[Run]:
    """The median runs of `count`, of the baseline and of symfn, with the same modules loaded."""
    functions, load = (tf.count, peers.baseline, peers.with_symfn), ("benchmarks.peers", "symfn")
    trials = [[fresh(f, *words, load=load) for f in functions] for _ in range(_TRIALS)]
    return [sorted(x, key=lambda run: run.seconds)[_TRIALS // 2] for x in zip(*trials, strict=True)]


def large(options: Options) -> None:
    heading("Excess 1", "`count`", "Peak", "Baseline", "Ratio", "symfn", "Ratio")
    known = [(words, count) for words, excess, count in cases.large() if excess == 1]
    curves: dict[str, dict[int, float]] = {"tfpl-formulas": {}, "lrcalc": {}, "symfn": {}}
    for words, count in [*known, (cases.N_31, cases.N_31_COUNT)]:
        n = len(words[0])
        runs: list[Run | None] = (
            [*_first_calls(words)] if n <= _SMALL else [fresh(tf.count, *words)]
        )
        ours = runs[0]
        # The baseline would take minutes at N = 26, so it is stopped once the target is met.
        patience = max(10, ceil(_RATIOS.get(n, 0) * ours.seconds))
        if _SMALL < n <= (23 if options.quick else 26):
            runs.append(within(patience, peers.baseline, *words, load=()))
        if _SMALL < n <= 23:
            runs.append(fresh(peers.with_symfn, *words, load=("symfn",)))
        agree(count, *(run.value for run in runs if run))
        for curve, run in zip(curves.values(), runs, strict=False):
            curve |= {n: run.seconds} if run else {}
        cells = []
        for run in runs[1:]:
            over, seconds = ("", run.seconds) if run else ("over ", patience)
            cells += [over + duration(seconds), over + times(seconds / ours.seconds)]
        cells += [""] * (4 - len(cells))
        row(f"N = {n}", duration(ours.seconds), peak(ours.megabytes), *cells)
        if n > 26:
            target("4 GB", ours.megabytes < _MEGABYTES)
        elif n in _RATIOS and runs[1:]:
            met = not runs[1] or runs[1].seconds >= _RATIOS[n] * ours.seconds
            target(f"{_RATIOS[n]}× the baseline", met)
    if options.plot:
        _plot(curves, options.plot)


def _plot(curves: dict[str, dict[int, float]], path: Path) -> None:
    from matplotlib import rcParams
    from matplotlib.figure import Figure

    rcParams["svg.fonttype"] = "none"
    figure = Figure(figsize=(6.4, 3.8), layout="tight")
    axes = figure.subplots()
    for (name, curve), style in zip(curves.items(), ("o-", "s--", "^:"), strict=True):
        label = name if name == "tfpl-formulas" else f"{name}, one call for each cover"
        axes.semilogy(list(curve), list(curve.values()), style, label=label)
    axes.set(xlabel="N", ylabel="seconds for one count of excess 1")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(path, metadata={"Date": None, "Creator": None})


def _each(count: Callable[[str, str, str], int]) -> tuple[dict[Boundary, int], float]:
    """The non-zero counts of excess 1 in the 5 × 5 box, found one by one, and their seconds."""
    box = cases.whole_box(5, 5)
    values, seconds = timed(lambda: [count(u, v, w) for u, v, w in box])
    return {words: value for words, value in zip(box, values, strict=True) if value}, seconds


def boxes(options: Options) -> None:
    heading("Excess 1, a whole box", "Ours", "Peak", "The other program", "Ratio")
    (expected, theirs), ours = fresh(_each, peers.baseline).value, fresh(_each, tf.count)
    table, large_table = fresh(cases.table_size, 5, 5, 1), fresh(cases.table_size, 6, 6, 1)
    products = fresh(peers.all_products, 6, 6)
    agree(expected, ours.value[0], dict(tf.table(5, 5, 1)))
    agree(products.value, sum(tf.table(6, 6, 0).values()))
    sample, lookup = Random(0), tf.table(6, 6, 1)
    for words in sample.sample(cases.whole_box(6, 6), 20_000):
        agree(lookup.get(words, 0), peers.baseline(*words))
    for name, seconds, run, peer, peer_seconds, goal in (
        ("211,118 calls of `count`", ours.value[1], ours, "baseline", theirs, 1.5),
        ("`table(5, 5, 1)`", table.seconds, table, "baseline", theirs, 10),
        ("`table(6, 6, 1)`", large_table.seconds, large_table, "`mult`", products.seconds, 0.2),
    ):
        ratio, against = peer_seconds / seconds, f"{peer}, {duration(peer_seconds)}"
        row(name, duration(seconds), peak(run.megabytes), against, times(ratio))
        target(f"{goal}× the peer", ratio >= goal)


def _family(make: Callable[[Random, int], Boundary], sizes: list[int]) -> list[tuple[float, float]]:
    """For a random boundary of each size, the seconds of `count` and those of the baseline."""
    random, found = Random(0), []
    gc.disable()  # As timeit does: a collection would fall on the same boundary in every run.
    for size in sizes:
        words = make(random, size)
        (ours, our_time), (theirs, their_time) = (
            timed(tf.count, *words),
            timed(peers.baseline, *words),
        )
        agree(ours, theirs)
        found.append((our_time, their_time))
    return found


def shapes(options: Options) -> None:
    heading("Excess 1, families", "Cases", "Ours in all", "Baseline")
    for name, make, sizes in (
        ("Random, N = 12 to 24", cases.random_boundary, [*range(12, 25)] * 40),
        ("Small shapes, N = 200 to 2,000", cases.small_shapes, [*range(200, 2001, 200)] * 20),
        (
            "Four rows, parts to 600",
            cases.four_rows,
            [*range(50, 301 if options.quick else 601, 50)] * 8,
        ),
    ):
        # Each call is timed in three fresh processes, and the least time counts.
        runs = [fresh(_family, make, sizes).value for _ in range(3)]
        pairs = [tuple(map(min, zip(*trials, strict=True))) for trials in zip(*runs, strict=True)]
        ours, theirs = max(pairs, key=lambda pair: pair[0] / (2 * pair[1] + 0.001))
        totals = [sum(side) for side in zip(*pairs, strict=True)]
        worst = f"{duration(ours)} against {duration(theirs)}"
        row(name, len(sizes), *map(duration, totals))
        target("the baseline in all", totals[0] <= totals[1])
        target(f"each within twice, plus 1 ms ({worst})", ours <= 2 * theirs + 0.001)
