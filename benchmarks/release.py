"""The checkout against an earlier commit, which is taken from the git history.

Times here are processor times, so that other work on the machine disturbs a ratio little.
"""

from __future__ import annotations

import io
import json
import subprocess
import sys
import tarfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import NamedTuple

from benchmarks import cases
from benchmarks.harness import ROOT, Options, Run, agree
from benchmarks.report import duration, heading, peak, row, target, times

COMMITS = {"0.2.0": "e74bde7", "0.3.0": "75b8cb2", "0.4.0": "9aa9089"}
"""The commit of each release that a section compares with, from the earliest to the latest."""
LATEST = list(COMMITS.values())[-1]

_NO_LOSS = 1 / 1.1
"""The usual goal for the earlier commit's time over ours: the checkout may take 10% longer."""
_MOST_TRIALS = 6
"""Work that misses its goal is timed up to so many times on both sides, as noise only adds time."""
_LEAST_PATIENCE = 15
"""After so many seconds, the earlier commit is stopped as soon as the goal is met."""

# The program that times work, in either checkout. It reads a `Work` from each line of its input.
# Importing takes longer than most work, so it forks for each trial.
_SERVER = """
import gc, hashlib, importlib, json, os, pkgutil, re, signal, sys, time
import lr, tfpl_formulas as tf
from benchmarks.harness import peak_megabytes
for package in (lr, tf):
    for _, name, _ in pkgutil.walk_packages(package.__path__, package.__name__ + "."):
        if not re.search("main|cli|verif|strat|frames", name):
            importlib.import_module(name)
str(tf.q + 1)
sys.set_int_max_str_digits(0)
gc.freeze()  # Or a collection over all those modules would fall on some work, and not on other.
for line in sys.stdin:
    if os.fork():
        status = os.waitstatus_to_exitcode(os.wait()[1])
        if status == -signal.SIGPROF:
            print("null", flush=True)
        elif status:
            sys.exit(status)
        continue
    expression, x, setup, patience = json.loads(line)
    exec(setup)
    signal.setitimer(signal.ITIMER_PROF, patience)
    started = time.process_time()
    value = eval(expression)
    seconds, peak, digest = time.process_time() - started, peak_megabytes(), hashlib.sha256()
    signal.setitimer(signal.ITIMER_PROF, 0)
    for key, item in value.items() if hasattr(value, "items") else [(0, value)]:
        digest.update(repr((key, getattr(item, "all_coeffs", lambda: item)())).encode())
    print(json.dumps([digest.hexdigest(), seconds, peak]), flush=True)
    os._exit(0)
"""
_EACH = "[tf.count(*b) for b in x]"


class Work(NamedTuple):
    """A Python expression to time in both checkouts. It may use `tf`, and its data as `x`."""

    name: str
    """The name of its row. If this is empty, the row shows the expression."""
    expression: str
    x: object = None
    goal: float = _NO_LOSS
    """The target: the checkout must be at least so many times as fast."""
    setup: str = ""
    """A statement that runs first, and is not timed."""


@contextmanager
def _checked_out(commit: str) -> Iterator[Path]:
    """A temporary folder with the files of a commit."""
    archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
    with TemporaryDirectory() as folder, tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
        yield Path(folder)


@contextmanager
def _timer(folder: Path) -> Iterator[Callable[[Work, float], Run]]:
    """A function that times work with the code in this folder.

    Its second argument is the most seconds to wait, or 0 for no limit. A run that is stopped has
    the value None.
    """
    command, pipe = [sys.executable, "-c", _SERVER], subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True, cwd=folder) as server:

        def run(work: Work, patience: float) -> Run:
            question = json.dumps([work.expression, work.x, work.setup, patience])
            print(question, file=server.stdin, flush=True)
            return Run(*json.loads(server.stdout.readline()) or (None, patience, 0))

        yield run


def compare(title: str, works: list[Work], commit: str) -> None:
    """Print a table of each work's time here and at an earlier commit. The values must agree."""
    heading(title, "Time", "Peak", commit, "Peak", "Ratio")
    with _checked_out(commit) as folder, _timer(ROOT) as in_ours, _timer(folder) as in_theirs:
        for work in works:
            here, there = list[Run](), list[Run]()
            for _ in range(_MOST_TRIALS):
                here.append(in_ours(work, 0))
                patience = max(_LEAST_PATIENCE, 1.05 * work.goal * here[-1].seconds)
                # A timer makes the clock of the process coarse, so quick work goes without one.
                there.append(in_theirs(work, patience if work.goal > 1 else 0))
                ours, theirs = (min(runs, key=lambda run: run.seconds) for runs in (here, there))
                ratio = theirs.seconds / ours.seconds
                # One trial is enough only if it leaves a margin for noise on the other side.
                if ratio >= work.goal * (1.25 if len(here) == 1 else 1) or not theirs.value:
                    break
            agree(*(run.value for run in here + there if run.value))
            over, held = ("", peak(theirs.megabytes)) if theirs.value else ("over ", "")
            cells = duration(ours.seconds), peak(ours.megabytes), over + duration(theirs.seconds)
            row(work.name or f"`{work.expression[3:]}`", *cells, held, over + times(ratio))
            goal = "at most 10% slower" if work.goal == _NO_LOSS else f"{work.goal}×"
            target(f"{goal} ({times(ratio)})", ratio >= work.goal)


def faster(options: Options) -> None:
    """Work that was to become so many times faster than in a release."""
    works = [
        Work("Every count of excess 2, 4 × 4 box", _EACH, cases.whole_box(4, 4, 2), 30),
        Work("", "tf.table(5, 5, 2)", goal=10),
        Work("`count_all`, staircases, N = 14", "tf.count_all(x, x)", "00001010101111", 30),
        Work("", "tf.table(5, 5)", goal=10),
        Work("", 'tf.fpl_recurrence("()" * 7)', goal=100),
    ]
    compare("Against release 0.2.0", works[:3] if options.quick else works, COMMITS["0.2.0"])
    works = [
        Work("N = 20, excess 55", _EACH, [cases.high()[-1][0]], 3),
        Work(
            "Reading `fpl_polynomials(10)`",
            "sum(1 for _ in x.values())",
            goal=3,
            setup="x = tf.fpl_polynomials(10)",
        ),
        Work("N = 22, excess 79", _EACH, [cases.hardest(22)], 3),
    ]
    compare("Against release 0.3.0", works[:2] if options.quick else works, COMMITS["0.3.0"])


def heavy(options: Options) -> None:
    """Large questions of every engine."""
    u, v, _ = cases.staircases(16, 2)
    works = [
        Work("Staircases, N = 20, excess 2", _EACH, [cases.staircases(20, 2)]),
        Work("Staircases, N = 24, excess 3", _EACH, [cases.staircases(24, 3)]),
        Work("Staircases, N = 20, excess 8", _EACH, [cases.staircases(20, 8)]),
        Work("Staircases, N = 30, excess 1", _EACH, [cases.staircases(30, 1)]),
        Work("`count_all`, staircases, N = 16", "tf.count_all(*x)", (u, v)),
        Work("The same in K-theory", "tf.count_all(*x, 'K-theory')", (u, v)),
        Work("Transfer, N = 22, excess 2", "tf.count(*x, 'transfer')", cases.staircases(22, 2)),
        Work("Oriented, N = 1,000, excess 4", "tf.count_oriented(*x)", cases.long_words(1000)),
        Work("A sample, N = 20", "tf.sample(*x, seed=0).boundary", cases.staircases(20, 2)),
        Work("", "tf.table(6, 6, 1)"),
        Work("", "tf.table(4, 5)"),
        Work("", "tf.table(4, 5, 3, 'oriented')"),
        Work("", "tf.fpl_polynomials(9)"),
        Work("", 'tf.fpl_polynomial("()" * 10)'),
        Work("", 'tf.fpl_recurrence("()" * 9)'),
        Work("", 'tf.count_fpls("()" * 11)'),
        Work("`fit`, excess 2", "bool(tf.fit('tfpls', 2, sides='vw').formula)"),
    ]
    compare("Large work", works, options.against)


def small(options: Options) -> None:
    """Small questions, many in one process, where a new engine's set-up could cost more."""
    random = Random(0)

    def drawn(length: int, excess: int, count: int) -> list[cases.Boundary]:
        return [cases.random_boundary(random, length, excess) for _ in range(count)]

    def counts(name: str, boundaries: list[cases.Boundary]) -> Work:
        return Work(name, _EACH, boundaries)

    works = [
        Work("Lookups, N = 10, excess 1", _EACH, cases.whole_box(5, 5)),
        counts("Counts, N = 6, excess 2", drawn(6, 2, 300)),
        counts("Counts, N = 12, excess 3", drawn(12, 3, 100)),
        counts("Counts, N = 12, excess 16", drawn(12, 16, 30)),
        counts("Counts, N = 14, excess 3", drawn(14, 3, 200)),
        counts("Counts, N = 14, excess 6", drawn(14, 6, 30)),
        counts("Small shapes, N = 60 to 200", [cases.long_words(n) for n in range(60, 201, 10)]),
        Work(
            "Random, N = 12 to 24, excess 1",
            _EACH,
            [b for n in range(12, 25) for b in drawn(n, 1, 40)],
        ),
        Work("Four rows, excess 1", _EACH, [cases.four_rows(random, n) for n in range(50, 600, 6)]),
        Work("Weighted, N = 10", "[tf.count_weighted(*b) for b in x]", drawn(10, 4, 50)),
        Work("`count_all`, N = 8", "[dict(tf.count_all(*b[:2])) for b in x]", drawn(8, 4, 50)),
        Work(
            "`count_all`, N = 16, to excess 2",
            "[dict(tf.count_all(*b[:2], max_excess=2)) for b in x]",
            drawn(16, 2, 10),
        ),
        Work("Staircases, N = 26, excess 1", _EACH, [cases.staircases(26, 1)]),
        Work("K-theory, N = 10", "[tf.k_theory_constant(*b) for b in x]", drawn(10, 3, 100)),
        Work(
            "Products in K-theory, N = 10",
            "[dict(tf.count_all(*b[:2], 'K-theory')) for b in x]",
            drawn(10, 3, 50),
        ),
        Work("", "tf.table(3, 3)"),
        Work("", "tf.table(4, 4, 9, 'weighted')"),
        Work("", "tf.table(1, 20, 2)"),
        Work("", "tf.table(20, 1, 2)"),
        Work(
            "Polynomials, n = 5",
            "[tf.fpl_polynomial(p).all_coeffs() for p in x]",
            cases.patterns(5),
        ),
    ]
    compare("Small work", works, options.against)
