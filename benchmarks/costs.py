"""The entries of `lr.costs`: a case that depends on each, timed at a lower and a higher value.

An entry is well set if neither of the others is clearly quicker. Times are processor times.
"""

from __future__ import annotations

import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from hashlib import sha256
from random import Random
from time import process_time

import lr
import tfpl_formulas as tf
from benchmarks import cases
from benchmarks.harness import ENGINES, ROOT, Options, agree
from benchmarks.report import duration, heading, row
from lr import costs as entries
from lr.partitions import Partition, from_word, to_word
from lr.sweep import frontier

Calls = list[Callable[[], object]]


def _stairs(steps: int, rise: int = 1) -> Partition:
    """The staircase with so many rows, each `rise` cells longer than the next."""
    return tuple(range(steps * rise, 0, -rise))


def _staircases(length: int, excess: int = 1) -> Calls:
    """One count whose three shapes are staircases, in words of this length."""
    return [partial(tf.count, *cases.staircases(length, excess))]


def _below(outer: Partition, draws: int, excess: int = 1, method: str = "auto") -> Calls:
    """Counts of random boundaries with this outer shape."""
    random, w = Random(0), to_word(outer, len(outer), outer[0])
    return [partial(tf.count, *cases.below(random, w, excess), method) for _ in range(draws)]


def _crowded() -> Calls:
    """The reference counts with N = 23 and excess 1, whose box has the size of `CROWDED_BOX`."""
    return [partial(tf.count, *b) for b, e, _ in cases.large() if (len(b[0]), e) == (23, 1)]


def _far_apart() -> Calls:
    """One weighted sum of LR coefficients that have no shapes in common."""
    random = Random(0)
    boundaries = [cases.random_boundary(random, 26, 0) for _ in range(40)]
    return [partial(lr.weighted_sum, [(list(map(from_word, words)), 1) for words in boundaries])]


def _loose_cells() -> Calls:
    """A sum of three terms with many tableaux, in a box whose puzzle is slow to sweep."""
    outer, contents = _stairs(15, 8), [(5, 4, 3, 2, 1), (6, 4, 3, 1, 1), (6, 4, 2, 2, 1)]
    inner = tuple(part - 1 for part in outer)
    return [partial(lr.weighted_sum, {(inner, content, outer): 1 for content in contents})]


def _products() -> Calls:
    factors = [(_stairs(40), (2, 1)), (_stairs(6), _stairs(6))]
    return [partial(lr.product, *pair) for pair in factors]


def _refusal() -> None:
    """Ask for a product that is far too large, to time how soon it is refused."""
    with suppress(lr.TooLargeError):
        lr.product(_stairs(5000), _stairs(5000))


def _under_a_low_limit() -> int:
    with tf.memory_limit("30MB"):
        return tf.count(*cases.staircases(26, 1))


def _many_blocks() -> Calls:
    """A count in tiny blocks, which stands in for a sweep that holds gigabytes.

    It shows what it costs to sort the states into blocks, but not what small blocks gain from the
    cache. So fewer blocks always win here.
    """
    frontier.BLOCK_BYTES = 1 << 13
    return _staircases(26)


_CASES: dict[str, tuple[int, int, Callable[[], Calls]]] = {
    "FLAT_HIVE_ROWS": (3, 5, lambda: _below(_stairs(4, 30), 99) + _below(_stairs(5, 6), 99)),
    "HIVE_ROWS": (4, 6, lambda: _below(_stairs(5, 10), 20) + _below(_stairs(6, 6), 20)),
    "FLAT_HIVE_PRICE": (7, 70_000, lambda: _below(_stairs(4, 15), 99) + _below(_stairs(4, 30), 99)),
    "SWEEP_PRICE": (1000, 10_000_000, lambda: _below(_stairs(11), 9, 2) + _staircases(22, 2)),
    "TERM_PRICE": (0, 10_000, lambda: _below(_stairs(3, 100), 20, 3) + _below(_stairs(7, 2), 9, 2)),
    "PRICED_BOX": (12, 10_000, _loose_cells),
    "FEW_FAMILIES": (0, 1000, lambda: _far_apart() + _staircases(24)),
    "CROWDED_BOX": (21, 25, _crowded),
    "CROWDED_CORNERS": (4, 13, lambda: _crowded() + _below((12, 11, 9, 8, 6, 5, 3, *[2] * 4), 9)),
    "TABLEAUX_PER_TRIANGLE": (1, 100_000, _products),
    "TINY_BOX": (8, 14, lambda: _below(_stairs(6), 1000) + _below(_stairs(7), 100)),
    "MOST_CELLS": (100, 10**8, lambda: _below(_stairs(3, 2000), 5) + _below(_stairs(3, 80), 50)),
    "THICK_SIDE": (2, 100, lambda: _below(_stairs(4, 150), 50)),
    "MOST_THICK_CELLS": (10, 10_000, lambda: _below(_stairs(4, 150), 50) + _far_apart()),
    "MOST_CORNERS": (100, 5000, lambda: [_refusal]),
    "PUZZLE_WINDOW": (3, 9, lambda: _staircases(26)),
    "NARROW_WINDOW": (0, 9, lambda: _below(_stairs(5), 60, 2, "transfer")),
    "PRUNE_FROM": (0, 60_000, lambda: _below(_stairs(12), 10)),
    "MERGE_FROM": (0, 10_000, lambda: _below(_stairs(12), 10)),
    "REGROUP_FROM": (0, 10**6, lambda: _staircases(28)),
    "BLOCK_BYTES": (1 << 15, 1 << 23, lambda: _staircases(28)),
    "BLOCKS_IN_LIMIT": (64, 4096, lambda: [_under_a_low_limit]),
    "BLOCK_GROWTH": (1, 64, lambda: _staircases(28)),
    "MANY_BLOCKS": (16, 4096, _many_blocks),
    "MOST_OVERSIZE": (1, 256, _many_blocks),
    "REUSED_BYTES": (0, 30 << 20, lambda: [lambda: len(tf.table(4, 5, 3, "oriented"))]),
}
"""For each entry, the lower value, the higher value and the case."""
_WITHOUT_LRCALC = {"TABLEAUX_PER_TRIANGLE", "TINY_BOX"}


def _measure(name: str, value: int) -> None:
    """Time the case of an entry at this value, and print the seconds and a digest of the results.

    It changes the entry for good, so it must run in a process of its own.
    """
    for module in ENGINES:
        __import__(module)
    for module_name, module in sys.modules.items():
        if module_name.startswith("lr.") and hasattr(module, name):
            setattr(module, name, value)
    calls, started = _CASES[name][2](), process_time()
    results = [call() for call in calls]
    print(process_time() - started, sha256(repr(results).encode()).hexdigest())


def _run(name: str, value: int) -> tuple[float, str]:
    """The seconds and the digest that `_measure` prints in a new process."""
    hide = "import sys; sys.modules['lrcalc'] = None; " if name in _WITHOUT_LRCALC else ""
    code = f"{hide}from benchmarks.costs import _measure; _measure({name!r}, {value})"
    seconds, result = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT).split()
    return float(seconds), result.decode()


def costs(options: Options) -> None:
    heading("Entry of `lr.costs`", "Lower", "As set", "Higher")
    for name, (lower, higher, _) in _CASES.items():
        cells, results = [], []
        for value in (lower, getattr(entries, name), higher):
            seconds, result = min(_run(name, value) for _ in range(1 if options.quick else 3))
            cells.append(f"{value:,}: {duration(seconds)}")
            results.append(result)
        agree(*results)
        row(f"`{name}`", *cells)
