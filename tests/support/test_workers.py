import ast
import concurrent.futures
import multiprocessing
import os
import subprocess
import sys
import threading
import time
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, ThreadPoolExecutor

import pytest

import tfpl_formulas as tf
from lr.runtime.memory import current_memory_limit
from tests.helpers import COMMAND, PATIENCE, ROOT, local_cluster, running
from tfpl_formulas.support.workers import ordered_map


def pool():
    return ProcessPoolExecutor(2, multiprocessing.get_context("spawn"))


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
        assert tf.table(2, 2, executor=client) == tf.table(2, 2)
        assert tf.check(lambda *b: tf.count(*b), size=3, exhaustive=True, executor=client)


def test_a_counterexample_on_dask_logs_no_error_and_leaves_no_task(caplog):
    distributed = pytest.importorskip("distributed")
    with (
        local_cluster(2, processes=False) as local,
        distributed.Client(local, set_as_default=False) as client,
    ):
        for _ in range(5):
            report = tf.check(lambda u, v, w: 1, excess=0, exhaustive=6, executor=client)
            assert report.counterexample == ("0011", "0110", "1001")
        end = time.monotonic() + PATIENCE
        while local.scheduler.tasks and time.monotonic() < end:
            time.sleep(0.01)
        assert not local.scheduler.tasks
    assert [x.getMessage() for x in caplog.records if x.name.startswith("tornado")] == []


@pytest.mark.parametrize("task", [-1, "no number"], ids=["result", "error"])
def test_the_executor_of_dask_logs_nothing_if_a_cancelled_task_ends(
    monkeypatch, caplog, tmp_path, task
):
    distributed, late = pytest.importorskip("distributed"), []
    release = tmp_path / "release"

    def held_back(number):
        end = time.monotonic() + PATIENCE
        while number and not release.exists() and time.monotonic() < end:
            time.sleep(0.01)
        return abs(number)

    monkeypatch.setattr(distributed.Future, "cancel", lambda future: late.append(future))
    with (
        local_cluster(1, processes=False) as local,
        distributed.Client(local, set_as_default=False) as client,
    ):
        results = ordered_map(held_back, [0, task], client.get_executor())
        assert next(results) == 0
        results.close()
        release.touch()
        late[0].exception(PATIENCE)
        # This answer takes the same way, so it comes after that of the cancelled task.
        assert list(ordered_map(abs, [-2], client.get_executor())) == [2]
    assert len(late) == 1
    assert "InvalidStateError" not in caplog.text


@pytest.mark.skipif(sys.version_info < (3, 14), reason="this executor came with Python 3.14")
def test_a_pool_of_subinterpreters_is_refused_with_the_reason():
    executor = concurrent.futures.InterpreterPoolExecutor(1)
    with executor, pytest.raises(TypeError, match="NumPy does not load"):
        tf.table(2, 2, executor=executor)


@pytest.mark.skipif(sys.platform == "win32", reason="reads a pipe as it fills")
def test_a_scheduler_without_workers_gets_a_note_and_its_end_an_error():
    with local_cluster(0) as empty:
        command = [*COMMAND, "table", "2", "2", "--scheduler", empty.scheduler_address]
        with running(
            command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
        ) as process:
            assert "has no workers; waiting" in process.stderr.readline()
            empty.close()
            message = process.stderr.read()
    assert process.returncode == 3
    assert "shut down" in message
    assert "Traceback" not in message


@pytest.mark.parametrize("whole_client", [True, False], ids=["client", "its executor"])
def test_a_scheduler_that_is_lost_is_an_error_and_no_endless_wait(whole_client):
    with local_cluster(0) as empty, ThreadPoolExecutor(1) as apart:
        from distributed import Client

        sent = threading.Event()

        def tasks():
            yield -1
            sent.set()

        with Client(empty.scheduler_address, set_as_default=False, timeout=2) as client:
            executor = client if whole_client else client.get_executor()
            results = apart.submit(list, ordered_map(abs, tasks(), executor))
            assert sent.wait(PATIENCE)
            empty.close()
            assert isinstance(results.exception(PATIENCE), BrokenExecutor)


@pytest.mark.parametrize("error", [ConnectionResetError, concurrent.futures.CancelledError])
def test_a_result_that_dask_cannot_fetch_is_told_from_an_error_of_the_task(error, monkeypatch):
    distributed = pytest.importorskip("distributed")

    def cut_off(future):
        raise error

    with (
        local_cluster(1, processes=False) as local,
        distributed.Client(local, set_as_default=False) as client,
    ):
        with pytest.raises(FileNotFoundError):
            list(ordered_map(os.stat, [""], client))
        monkeypatch.setattr(distributed.Future, "result", cut_off)
        with pytest.raises(BrokenExecutor, match="connection to Dask was lost"):
            list(ordered_map(abs, [-1], client))


class Dying(ProcessPoolExecutor):
    """The worker that takes the last task dies."""

    def submit(self, *task):
        return super().submit(*((os._exit, 1) if task[-1] == 4 else task))


def test_a_worker_that_dies_is_an_error_and_no_short_result():
    executor = Dying(1, multiprocessing.get_context("spawn"))
    with executor, pytest.raises(BrokenExecutor):
        list(ordered_map(abs, range(5), executor))


def test_workers_get_the_memory_limit_and_few_tasks_at_a_time():
    tasks = iter(range(1000))
    with ThreadPoolExecutor(2) as executor, tf.memory_limit("7MB"):
        executor.max_workers = 2
        assert next(ordered_map(lambda _: current_memory_limit(), tasks, executor)) == 7 * 10**6
    assert next(tasks) < 10


def test_an_abandoned_map_withdraws_the_tasks_that_have_not_begun():
    begun, release = [], threading.Event()

    def work(task):
        begun.append(task)
        return task and release.wait(60)

    with ThreadPoolExecutor(1) as executor:
        results = ordered_map(work, range(100), executor)
        next(results)
        results.close()
        release.set()
    assert begun in ([0], [0, 1])


def private_attributes(code):
    """Those that the code takes from another's object, or names in a string."""
    nodes = list(ast.walk(ast.parse(code)))
    attributes = [x for x in nodes if isinstance(x, ast.Attribute)]
    names = {x.attr for x in attributes if ast.unparse(x.value) not in ("self", "os")}
    names |= {x.value for x in nodes if isinstance(x, ast.Constant) and isinstance(x.value, str)}
    # Through `self`, a subclass also reaches those of the standard pools.
    with ThreadPoolExecutor(1) as threads, pool() as processes:
        names |= {x.attr for x in attributes} & {*dir(threads), *dir(processes)}
    return {x for x in names if x.startswith("_") and x.isidentifier() and not x.endswith("_")}


def test_no_private_attribute_of_a_pool_or_of_hypothesis_is_used():
    wrong = "pool._a, getattr(pool, '_b'), self._max_workers, self._own"
    assert private_attributes(wrong) == {"_a", "_b", "_max_workers"}
    for name in ("support/workers.py", "cli/workers.py", "verification/fuzzing.py"):
        code = (ROOT / "tfpl_formulas" / name).read_text(encoding="utf-8")
        assert private_attributes(code) == set(), name
