import multiprocessing
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, ThreadPoolExecutor
from itertools import product

import pytest

import tfpl_formulas as tf
from lr import sums
from lr.limits import current_memory_limit
from tests.helpers import boundary, reference
from tfpl_formulas.formulas.paper import KINDS
from tfpl_formulas.laurent import to_sympy
from tfpl_formulas.methods import evaluate
from tfpl_formulas.parallel import ordered_map
from tfpl_formulas.words.boundary import read_boundary


def pool():
    return ProcessPoolExecutor(2, multiprocessing.get_context("spawn"))


@pytest.mark.parametrize("excess", [None, 0, 1, 2, 6, 7, -1])
def test_a_table_holds_the_reference_rows_in_order(excess):
    rows = [
        row
        for row in reference("counts")
        if sorted(row["u"]) == list("00011") and excess in (None, int(row["excess"]))
    ]
    for kind in ("tfpls", "oriented"):
        expected = sorted((boundary(row), int(row[kind])) for row in rows if int(row[kind]))
        assert list(tf.table(3, 2, excess, kind).items()) == expected


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_equals_single_counts(kind):
    triples = list(product(map(str, tf.Word.in_box(3, 3)), repeat=3))
    found = {}
    for excess in (0, 1):
        singles = {
            x: evaluate(kind, read_boundary(*x), "auto") for x in triples if tf.excess(*x) == excess
        }
        expected = {x: to_sympy(value) for x, value in singles.items() if value}
        assert tf.table(3, 3, excess, kind) == expected
        found |= expected
    assert len(found) > 50
    if kind not in ("tfpls", "oriented", "weighted", "K-theory"):
        assert tf.table(3, 3, None, kind) == found


def test_each_product_is_computed_once(monkeypatch):
    calls, inner = [], sums.coproduct
    monkeypatch.setattr(sums, "coproduct", lambda shape: calls.append(shape) or inner(shape))
    assert len(tf.table(4, 4, 1, "oriented")) > 1000
    assert len(calls) == len(set(calls)) == 70


@pytest.mark.usefixtures("narrow")
def test_values_widen_before_they_wrap(monkeypatch):
    monkeypatch.setattr("lr.frontier.VALUE_BITS", 5)
    for words, value in tf.table(4, 4, 1, "oriented").items():
        assert value == tf.count_oriented(*words)


def test_lookups():
    table = tf.table(1, 1, 1)
    assert table[tf.Word("01"), [0, 1], "10"] == 2
    assert list(tf.table(1, 1).values()) == [1, 2, 1, 1]
    assert type(table["01", "01", "10"]) is int
    assert table.get(("10", "10", "10"), 0) == table.get(("0", "0", "0"), 0) == 0
    with pytest.raises(TypeError, match=r"table\[u, v, w\]"):
        table["01"]
    with pytest.raises(ValueError, match="position 2 of w"):
        table["01", "01", "12"]


def test_empty_and_flat_boxes():
    assert tf.table(0, 0) == {("", "", ""): 1}
    assert tf.table(0, 3) == {("111", "111", "111"): 1}
    assert tf.table(3, 0, 1) == {}


def test_k_theory_is_not_cut_short_silently():
    with pytest.raises(ValueError, match="excess 0 and 1"):
        tf.table(2, 2, None, "K-theory")


def same_results(executor):
    for request in ((4, 4, 1, "weighted"), (2, 3, None, "tfpls")):
        assert list(tf.table(*request, executor=executor).items()) == list(
            tf.table(*request).items()
        )
    options = {"size": 5, "exhaustive": True}
    assert tf.verify("6.21", **options, executor=executor) == tf.verify("6.21", **options)


@pytest.mark.parametrize("make", [pool, ThreadPoolExecutor])
def test_a_pool_gives_the_same_results(make):
    with make() as executor:
        same_results(executor)


def test_a_dask_cluster_gives_the_same_results(cluster):
    from distributed import Client

    with Client(cluster, set_as_default=False) as client:
        same_results(client.get_executor())


# Code for a worker: announce a long result on the pool's pipe, and die before sending it.
HALF_A_RESULT = """
import multiprocessing, os, time
queue = multiprocessing.current_process()._args[1]
queue._wlock.acquire()
os.write(queue._writer.fileno(), (10**6).to_bytes(4, "big"))
time.sleep(0.2)
"""


class Dying(ProcessPoolExecutor):
    """The worker that takes the fifth task dies."""

    tasks, last_words = 0, ""

    def submit(self, *task):
        self.tasks += 1
        death = exec, self.last_words + "import os; os._exit(1)", {}
        return super().submit(*(death if self.tasks == 5 else task))


@pytest.mark.parametrize("last_words", ["", HALF_A_RESULT], ids=["at work", "while answering"])
def test_a_worker_that_dies_is_an_error_and_no_short_table(last_words):
    with Dying(2, multiprocessing.get_context("spawn")) as executor:
        executor.last_words = last_words
        with pytest.raises(BrokenExecutor):
            tf.table(3, 3, 1, executor=executor)


def test_workers_get_the_memory_limit_and_few_tasks_at_a_time():
    tasks = iter(range(1000))
    with ThreadPoolExecutor(2) as executor, tf.memory_limit("7MB"):
        assert next(ordered_map(lambda _: current_memory_limit(), tasks, executor)) == 7 * 10**6
    assert next(tasks) < 10
