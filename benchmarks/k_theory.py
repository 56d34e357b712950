"""Whole products in K-theory, beside Sage's puzzle solver and schubmult, in processor time.

It needs both peers: ``pip install schubmult`` and the Sage packages of docs/architecture.md.
"""

from __future__ import annotations

import signal
from collections import Counter
from importlib.util import find_spec
from time import process_time

import tfpl_formulas as tf
from benchmarks.harness import Options, agree, within
from benchmarks.report import duration, heading, row, target, times
from lr.partitions import to_word

_PATIENCE = 8
_PRODUCTS = (
    (10, (2, 1), (2, 1)),
    (10, (3, 2, 1), (3, 2, 1)),
    (12, (3, 2, 1), (3, 2, 1)),
    (12, (4, 3, 2, 1), (4, 3, 2, 1)),
)


def _ours(u: str, v: str) -> dict[str, int]:
    return dict(tf.count_all(u, v, "K-theory"))


def _sage(u: str, v: str) -> dict[str, int]:
    import sage.all__sagemath_combinat  # noqa: F401
    from sage.combinat.knutson_tao_puzzles import KnutsonTaoPuzzleSolver

    found = Counter[str]()
    for puzzle in KnutsonTaoPuzzleSolver("K")(u, v):
        found["".join(puzzle.south_labels())] += int(puzzle.contribution())
    return dict(found)


def _schubmult(u: str, v: str) -> dict[str, int]:
    """The product by schubmult, which takes Grassmannian permutations.

    The permutation of a word lists the places of its 0s, and then those of its 1s.
    """
    from schubmult.mult.groth import grothmult_py

    first, second = ([i + 1 for i in sorted(range(len(x)), key=x.__getitem__)] for x in (u, v))
    found, zeros = {}, u.count("0")
    for permutation, k in grothmult_py({tuple(first): 1}, second, -1).items():
        places = {permutation[i] for i in range(zeros)}
        if max(places) <= len(u):  # It knows no box, so it also finds the terms outside.
            found["".join("01"[i + 1 not in places] for i in range(len(u)))] = int(k)
    return found


def _timed(function, u: str, v: str) -> tuple[dict[str, int], float]:
    """The product that a program gives, and its processor seconds."""
    signal.setitimer(signal.ITIMER_REAL, 0)
    function("001011", "010101")  # This loads its modules, so the timer of `within` waits for it.
    signal.setitimer(signal.ITIMER_REAL, _PATIENCE)
    started = process_time()
    return function(u, v), process_time() - started


def k_theory(options: Options) -> None:
    if not (find_spec("sage") and find_spec("schubmult")):
        print("\nThe section k-theory is skipped, since it needs Sage and schubmult.")
        return
    heading("Both factors", "N", "Terms", "Ours", "Sage", "schubmult", "Ratio to the quicker")
    for length, *shapes in _PRODUCTS:
        u, v = (to_word(shape, length // 2, length // 2) for shape in shapes)
        runs = [within(_PATIENCE, _timed, f, u, v) for f in (_ours, _sage, _schubmult)]
        agree(*(run.value[0] for run in runs if run))
        cells = [duration(run.value[1]) if run else f"over {_PATIENCE} s" for run in runs]
        ratio = min(run.value[1] if run else _PATIENCE for run in runs[1:]) / runs[0].value[1]
        row(shapes[0], length, len(runs[0].value[0]), *cells, times(ratio))
        target(f"10× at N = {length}", ratio >= 10)
