"""The checkout against release 0.1.0, which is taken from the git history."""

from __future__ import annotations

import io
import json
import os
import subprocess
import sys
import tarfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from benchmarks import cases
from benchmarks.harness import Run, agree, duration, heading, row, target, times

_ROOT, _RELEASE = Path(__file__).parent.parent, "bad6081"
_NOISE = 0.9
"""A ratio above this counts as no slower."""

_CHILD = """
import hashlib, importlib, json, pkgutil, re, sys, time
import lr, tfpl_formulas as tf
from benchmarks.harness import peak_megabytes
expression, x = json.load(sys.stdin)
import numpy, tfpl_formulas.engines.transfer
if expression != "tf.count(*x)":  # One count needs no more, and sympy would blur its peak.
    for package in (lr, tf):
        for _, name, _ in pkgutil.walk_packages(package.__path__, package.__name__ + "."):
            if not re.search("main|cli|verif|strat|fitting", name):
                importlib.import_module(name)
    str(tf.q + 1)
started = time.perf_counter()
value = eval(expression)
seconds, peak, digest = time.perf_counter() - started, peak_megabytes(), hashlib.sha256()
for item in value.items() if hasattr(value, "items") else [(0, value)]:
    digest.update(repr((item[0], getattr(item[1], "all_coeffs", lambda: item[1])())).encode())
print(json.dumps([digest.hexdigest(), seconds, peak]))
"""


@contextmanager
def _released() -> Iterator[Path]:
    archive = subprocess.check_output(["git", "archive", _RELEASE], cwd=_ROOT)
    with TemporaryDirectory() as folder, tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
        yield Path(folder)


def _run(folder: Path, expression: str, x: object) -> Run:
    types = {} if folder == _ROOT else {"SYMPY_GROUND_TYPES": "python"}  # It had no python-flint.
    command, question = [sys.executable, "-c", _CHILD], json.dumps([expression, x])
    answer = subprocess.check_output(
        command, input=question, text=True, cwd=folder, env=os.environ | types
    )
    return Run(*json.loads(answer))


def _compare(work: list[tuple[str, str, object, float]], trials: int) -> None:
    heading("Work", "Time", "Peak", "Release 0.1.0", "Peak", "Ratio", "Target")
    with _released() as folder:
        for name, expression, x, goal in work:
            runs = [
                [_run(where, expression, x) for where in (_ROOT, folder)] for _ in range(trials)
            ]
            ours, theirs = (
                min(side, key=lambda run: run.seconds) for side in zip(*runs, strict=True)
            )
            agree(ours.value, theirs.value)
            ratio = theirs.seconds / ours.seconds
            cells = [c for _, s, m in (ours, theirs) for c in (duration(s), f"{m:.0f} MB")]
            text, met = "no slower" if goal == _NOISE else f"{goal}×", ratio >= goal
            if name.startswith("Staircases, N = 24"):
                text += ", in a third of the memory"
                met = met and 3 * ours.megabytes <= theirs.megabytes
            row(name or f"`{expression[3:]}`", *cells, times(ratio), target(text, met))


def faster(quick: bool, plot: Path | None) -> None:
    count = "tf.count(*x)"
    work: list[tuple[str, str, object, float]] = [
        ("", "tf.fpl_polynomials(10)", None, 5),
        ("Staircases, N = 24, excess 2", count, cases.staircases(24, 2), 3),
        ("Staircases, N = 24, excess 3", count, cases.staircases(24, 3), 3),
        ("Small shapes, N = 60, excess 4", count, cases.long_words(60), 300),
        ("", "tf.table(5, 5, 2)", None, 20),
        ("", "tf.table(5, 5)", None, 5),
        ("", "tf.fpl_polynomials(11)", None, 5),
        ("", 'tf.fpl_polynomial("(())" * 6)', None, 5),
    ]
    _compare(work[:2] if quick else work, 1)


def small(quick: bool, plot: Path | None) -> None:
    """Small questions, many in one process, where a new engine's set-up could cost more."""
    random = Random(0)

    def drawn(length: int, excess: int, count: int) -> list[cases.Boundary]:
        return [cases.random_boundary(random, length, excess) for _ in range(count)]

    each, guessed = "[tf.count(*b) for b in x]", "[tf.count(*b, 'conjecture') for b in x]"
    work = [
        ("Lookups, N = 10, excess 1", each, cases.whole_box(5, 5)),
        ("Counts, N = 6, excess 2", each, drawn(6, 2, 300)),
        ("Counts, N = 12, excess 3", each, drawn(12, 3, 100)),
        ("Counts, N = 12, excess 16", each, drawn(12, 16, 30)),
        ("Weighted, N = 10", "[tf.count_weighted(*b) for b in x]", drawn(10, 4, 50)),
        ("Conjecture, N = 8, excess 1", guessed, drawn(8, 1, 1000)),
        ("Conjecture, N = 14, excess 3", guessed, drawn(14, 3, 200)),
        ("`count_all`, N = 8", "[dict(tf.count_all(*b[:2])) for b in x]", drawn(8, 4, 50)),
        ("Staircases, N = 26, excess 1", each, [cases.staircases(26, 1)]),
        ("", "tf.table(6, 6, 1)", None),
        ("", "tf.table(3, 3)", None),
        ("", "tf.table(4, 4, 9, 'weighted')", None),
        ("", "tf.table(1, 20, 2)", None),
        ("Polynomials, n = 5", "[tf.fpl_polynomial(p).all_coeffs() for p in x]", cases.patterns(5)),
    ]
    _compare([(*item, _NOISE) for item in work], 1 if quick else 3)
