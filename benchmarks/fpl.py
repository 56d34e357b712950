"""The FPL polynomials: one against release 0.4.0, leading coefficients, and all of a size."""

from __future__ import annotations

import os
from contextlib import redirect_stdout
from functools import partial
from tempfile import TemporaryDirectory

import tfpl_formulas as tf
from benchmarks import cases, limits, release
from benchmarks.harness import Options, agree, fresh, known, timed
from benchmarks.report import duration, heading, peak, row, target
from tfpl_formulas.cli import main

MODULES = ("tfpl_formulas.engines.fpl.polynomials", "tfpl_formulas.tabular.polynomial_files")

_MATRICES = {
    9: 911835460,
    10: 129534272700,
    11: 31095744852375,
    12: 12611311859677500,
    13: 8639383518297652500,
}
"""The alternating sign matrices of each size, which are as many as the FPLs."""


def _all_patterns(n: int) -> tuple[int, int, list[float]]:
    """The number of polynomials, their sum at 0, and the times to compute, read and save them."""
    polynomials, computing = timed(tf.fpl_polynomials, n)
    with TemporaryDirectory() as folder:
        _, saving = timed(polynomials.save, f"{folder}/polynomials.csv")
    total, reading = timed(lambda: sum(int(p.TC()) for p in polynomials.values()))
    return len(polynomials), total, [computing, reading, saving]


def _saving(n: int, name: str) -> float:
    """The time to save all polynomials of n arches in a file of this name."""
    polynomials, pattern = tf.fpl_polynomials(n), "()" * n
    with TemporaryDirectory() as folder:
        _, seconds = timed(polynomials.save, f"{folder}/{name}")
        agree(tf.read_table(f"{folder}/{name}")[pattern], polynomials[pattern])
    return seconds


def _command(*arguments: str) -> int:
    """Run `tfpl` without its output, and give its exit status."""
    with open(os.devnull, "w", encoding="utf-8") as nowhere, redirect_stdout(nowhere):
        return main(list(arguments))


def _other_outputs(n: int, computing: float) -> None:
    """Check that other formats and the command take at most a second more than computing does."""
    seconds = {x: fresh(_saving, n, x, load=MODULES).value for x in ("all.jsonl", "all.csv.gz")}
    for flags in (["--json"], []):
        status, whole, _ = fresh(_command, "fpl", "--all", str(n), *flags, load=MODULES)
        agree(status, 0)
        seconds[" ".join(["tfpl fpl --all", *flags])] = whole - computing
    for name, taken in seconds.items():
        target(f"{name} within computing, plus 1 s ({duration(taken)})", taken <= computing + 1)


def _every_pattern(options: Options) -> None:
    """All the polynomials of one size."""
    heading("FPL polynomials", "Polynomials", "Time", "Reading them all", "Saving them", "Peak")
    for n in (10,) if options.quick else (10, 11, 12):
        (length, total, seconds), _, megabytes = fresh(_all_patterns, n, load=MODULES)
        agree(total, _MATRICES[n])
        known[tf.fpl_polynomials, repr((n,))] = seconds[0]
        row(f"`fpl_polynomials({n})`", f"{length:,}", *map(duration, seconds), peak(megabytes))
        target("4 GB and 3 minutes", megabytes < 4000 and seconds[0] < 180)
        target("saving within computing, plus 1 s", seconds[2] <= seconds[0] + 1)
        if n == 10:
            _other_outputs(n, seconds[0])


def _against_release(options: Options) -> None:
    """Single patterns against release 0.4.0, which had only the sparse route."""
    work, each = release.Work, "[tf.fpl_polynomial(p, tau=TAU) for p in x]"
    at_one, in_tau = each.replace("TAU", "1"), each.replace("TAU", "tf.tau")
    at_long_tau = each.replace("TAU", "10**20")
    thin = [(300,), (1,) * 40, (100, 100), (2,) * 20, (500, 3), (25, *[1] * 24)]
    works = [
        work("Every pattern of 3 arches, 50 times", at_one, cases.patterns(3) * 50),
        work("Every pattern of 6 arches", at_one, cases.patterns(6)),
        work("Every pattern of 5 arches, with the symbol τ", in_tau, cases.patterns(5)),
        *(
            work(f"A diagram of {len(x)} × {x[0]}, with {sum(x)} cells", at_one, [_word_of(x)])
            for x in thin
        ),
        work("A diagram of 2 rows, at τ = 10²⁰", at_long_tau, [_word_of((27, 16))] * 10),
        work("A row of 2,000 cells, at τ = 3", each.replace("TAU", "3"), [_word_of((2000,))]),
        work("", 'tf.fpl_recurrence("()" * 11)'),
        work("", 'tf.fpl_polynomial("()" * 11)', goal=10),
        work("", 'tf.fpl_polynomial("()" * 12)', goal=10),
        work("10 small arches, with the symbol τ", in_tau, ["()" * 10], goal=5),
    ]
    title = "One FPL polynomial, against release 0.4.0"
    release.compare(title, works[:-2] if options.quick else works, release.COMMITS["0.4.0"])


def _word_of(shape: tuple[int, ...]) -> str:
    """The Dyck word of a diagram, with the fewest arches."""
    return str(tf.Pattern.from_partition(shape))


def _checked_polynomial(n: int, in_tau: bool) -> None:
    """Find the polynomial of n small arches, and check its value at m = 0 and τ = 1."""
    polynomial = tf.fpl_polynomial("()" * n, tau=tf.tau if in_tau else 1)
    agree(sum(k for (power, *_), k in polynomial.terms() if not power), _MATRICES[n - 1])


def _one_pattern(options: Options) -> None:
    """The largest polynomial in reach, and leading coefficients far past it."""
    heading("One FPL polynomial", "Time", "Peak")
    for n, in_tau in (12, False), (14, False), (10, True), (12, True):
        if options.quick and (n, in_tau) in ((14, False), (12, True)):
            continue
        call = partial(_checked_polynomial, n, in_tau)
        (outcome, wait), seconds, megabytes = fresh(limits.capped, call, 4 * 10**9, load=MODULES)
        name = f'`fpl_polynomial("()" * {n}{", tau=tf.tau" * in_tau})`'
        row(name, duration(seconds), peak(megabytes))
        target(f"4 GB and 2 minutes ({outcome})", outcome == "answered" and seconds < 120)
        target(f"Ctrl-C waits under 1 s ({duration(wait)})", wait < 1)
    for n, k, most in (30, 4, 2), (60, 3, 3):
        found, seconds, megabytes = fresh(tf.fpl_leading_coefficients, "()" * n, k, load=MODULES)
        agree(4 * found[1] / found[0], n**2 * (n - 1))
        row(f'`fpl_leading_coefficients("()" * {n}, {k})`', duration(seconds), peak(megabytes))
        target(f"{most} s", seconds < most)


def _many_coefficients() -> None:
    """Leading coefficients against the whole polynomial, which no k should make slower."""
    heading("The top k coefficients of 11 small arches", "Time", "The whole polynomial")
    pattern, counts = "()" * 11, (10, 14, 18, 99)
    calls = [(tf.fpl_polynomial, pattern)]
    calls += [(tf.fpl_leading_coefficients, pattern, k) for k in counts]
    # The calls take turns, so that a busy spell hits them all.
    trials = [[fresh(*call, load=MODULES).seconds for call in calls] for _ in range(5)]
    whole, *parts = map(min, zip(*trials, strict=True))
    for k, seconds in zip(counts, parts, strict=True):
        row(f"k = {k}", duration(seconds), duration(whole))
        target("at most 10% slower than the polynomial", seconds <= 1.1 * whole)


def fpl(options: Options) -> None:
    _against_release(options)
    _one_pattern(options)
    _many_coefficients()
    _every_pattern(options)
