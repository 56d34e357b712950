"""Each engine's estimate of its memory, against the peak that tracemalloc measures.

The estimate is the largest size that the work reserves, so the least limit that lets it through.
It need not cover the bounded caches that outlive a call, such as lookup tables. tracemalloc sees
Python and NumPy, but not what lrcalc and python-flint allocate.
"""

import gc
import io
import json
import os
import sys
import tracemalloc

import pytest

import tfpl_formulas as tf
from lr.engines import fillings, hives, puzzles
from lr.partitions import to_word
from lr.runtime import memory
from lr.sweep import frontier
from tests.helpers import ROOT, python
from tfpl_formulas.engines.formula import k_theory, short_sum, vectors
from tfpl_formulas.engines.fpl import system
from tfpl_formulas.words.boundary import read_boundary

LIMIT = "32MB"
"""Under a low limit blocks are small, so these small cases behave as large ones do."""
BUFFERS = 2 * io.DEFAULT_BUFFER_SIZE
"""A fixed cost of Python's, which no estimate covers."""


def stairs(steps, by=1):
    return tuple(range(steps * by, 0, -by))


def word(steps, half):
    return to_word(stairs(steps), half, half)


def square(half, left, right, bottom):
    return word(left, half), word(right, half), word(bottom, half)


CASES = {
    "puzzles, a sum": lambda: puzzles.weighted_sum(
        stairs(9), stairs(9), {(14, 12, *stairs(11)[:-2], 1): 1}, (14, 14)
    ),
    "puzzles, a product": lambda: puzzles.product(stairs(6), stairs(6), (10, 10)),
    "hives": lambda: hives.weighted_sum({(stairs(5, 14), stairs(5, 14), (112, 98, 84, 70, 56)): 1}),
    "fillings": lambda: fillings.product(stairs(16), (2, 2), (18, 18)),
    "the short sum": lambda: short_sum.count(read_boundary(*square(8, 4, 6, 8))),
    "vectors, one count": lambda: vectors.count(
        read_boundary(word(3, 7), word(3, 7), "1" * 7 + "0" * 7)
    ),
    "vectors, over the box": lambda: vectors.count(
        read_boundary(word(5, 8), word(5, 8), "1" * 8 + "0" * 8)
    ),
    "vectors, every w": lambda: vectors.count_all(word(2, 8), word(0, 8), 64),
    "vectors, FPLs": lambda: tf.count_fpls("()" * 10),
    "every w by products": lambda: vectors.count_all_by_products(word(4, 8), word(4, 8), 2),
    "K-theory, vectors": lambda: k_theory.by_vectors(stairs(3), stairs(3), (7,) * 7),
    "K-theory, products": lambda: k_theory.by_products(stairs(4), stairs(4), (8,) * 8, 2),
    "every w by closed forms": lambda: tf.count_all(word(5, 9), word(4, 9), max_excess=1),
    "a table by closed forms": lambda: tf.table(5, 5, 1),
    "a table of polynomials": lambda: tf.table(4, 4, 1, "weighted"),
    "a table by the theorem": lambda: tf.table(4, 4),
    "transfer, a table": lambda: tf.table(3, 4, method="transfer"),
    "transfer, one count": lambda: tf.count(*square(7, 4, 5, 7), "transfer"),
    "transfer, every w": lambda: tf.count_all(word(2, 5), word(2, 5), method="transfer"),
    "transfer, a sample": lambda: tf.sample(*square(7, 4, 5, 7), kind="oriented", seed=0),
    "many samples": lambda: tf.sample(*square(3, 1, 1, 3), size=100, seed=0),
    "one FPL polynomial": lambda: tf.fpl_polynomial("()" * 8),
    "a larger FPL polynomial": lambda: tf.fpl_polynomial("()" * 10),
    "one FPL polynomial with tau": lambda: tf.fpl_polynomial("()" * 7, tau=tf.tau),
    "a tall FPL polynomial": lambda: tf.fpl_polynomial(to_word((2,) * 14, 16, 16)),
    "a tall recurrence": lambda: tf.fpl_recurrence(to_word((2,) * 14, 16, 16)),
    "leading coefficients": lambda: tf.fpl_leading_coefficients("()" * 20, 4),
    "all FPL polynomials": lambda: tf.fpl_polynomials(8),
    "FPL polynomials with tau": lambda: tf.fpl_polynomials(6, tau=tf.tau),
    "the recurrence": lambda: tf.fpl_recurrence("()" * 8),
    "fit": lambda: tf.fit(lambda *_: 0, 1, degree=2, size=2),
    "read_table": lambda: tf.read_table("table.csv"),
}


def package_modules():
    return [x for name, x in sys.modules.items() if name.split(".")[0] in ("lr", "tfpl_formulas")]


def measure_each_case():
    """Print, for each case, its largest reserve, its peak and what it leaves in caches."""
    # Whatever loads on first use is loaded here, so that no case pays for it.
    tf.table(3, 3).save("table.csv")
    tf.fit("tfpls", 1, degree=0, size=2)
    tf.sample(*square(2, 1, 1, 2), seed=0)
    tf.fpl_polynomials(2, tau=tf.tau)
    tf.fpl_recurrence("()()")
    tf.count_fpls("()()")
    tf.read_table("table.csv")
    gc.freeze()  # A collection then visits only what is made from here on.
    largest, reserve, found = [0], memory.reserve, {}

    def recording(size, what, **options):
        largest[0] = max(largest[0], int(size))
        reserve(size, what, **options)

    for name, work in CASES.items():
        for module in package_modules():
            for key, value in list(vars(module).items()):
                if value is reserve and module is not memory:
                    setattr(module, key, recording)
                elif hasattr(type(value), "cache_clear"):
                    value.cache_clear()
        frontier.reuse_freed_arrays()  # Its array is freed untouched.
        largest[0] = 0
        gc.collect()
        tracemalloc.start()
        with tf.memory_limit(LIMIT):
            work()
        gc.collect()
        cached, peak = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        found[name] = largest[0], peak, cached
    print(json.dumps(found))


def test_each_estimate_covers_the_peak_and_is_within_four_times_it(tmp_path):
    """In a process of its own, since tracemalloc also counts the threads of other tests."""
    code = f"import runpy; runpy.run_path({__file__!r})['measure_each_case']()"
    result = python(code, cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(ROOT)})
    assert result.returncode == 0, result.stderr
    found = json.loads(result.stdout)
    assert list(found) == list(CASES)
    for name, (estimate, peak, cached) in found.items():
        assert peak - cached - BUFFERS <= estimate <= 4 * peak, name
        assert cached < 5 * 10**6, name


class AdmittedError(Exception):
    """The work has passed its estimate, and would now begin."""


@pytest.mark.parametrize(
    "call",
    [
        lambda: tf.count(word(7, 12), word(7, 12), "1" * 12 + "0" * 12),
        lambda: tf.count_all(word(0, 11), word(0, 11)),
        lambda: tf.count_all(word(0, 11), to_word((6,) * 6, 11, 11)),
        lambda: tf.fpl_polynomial("()" * 14),
        lambda: tf.fpl_polynomials(13),  # It peaks at 3162 MB.
    ],
)
def test_the_largest_cases_in_reach_pass_the_default_limit(monkeypatch, call):
    def begin(*_):
        raise AdmittedError

    monkeypatch.setattr(vectors.Shapes, "between", begin)
    monkeypatch.setattr(vectors.product, "multiply", begin)
    monkeypatch.setattr(system, "dyck_words", begin)
    with memory.limited_to(memory.DEFAULT_MEMORY), pytest.raises(AdmittedError):
        call()
