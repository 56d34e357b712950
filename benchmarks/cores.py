"""One hard count on two cores, by the wall clock. The workers have started before it runs."""

from __future__ import annotations

import multiprocessing
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from importlib.util import find_spec

import tfpl_formulas as tf
from benchmarks import cases
from benchmarks.harness import Options, agree, fresh, timed
from benchmarks.report import heading, row, target, times

_CORES = 2


@contextmanager
def _dask() -> Iterator[Executor]:
    from distributed import Client, LocalCluster

    cluster = LocalCluster(
        n_workers=_CORES,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},  # Or it takes a fixed port.
    )
    with cluster, Client(cluster) as client:
        yield client


_EXECUTORS = {
    "Threads": partial(ThreadPoolExecutor, _CORES),
    "Processes": partial(ProcessPoolExecutor, _CORES, multiprocessing.get_context("spawn")),
    "Dask": _dask,
}


def _shared(name: str, words: cases.Boundary) -> tuple[int, float]:
    """The count of a boundary through the named executor, and its seconds."""
    with _EXECUTORS[name]() as executor:
        tf.count(*cases.high()[-1][0], executor=executor)  # The workers load their modules.
        return timed(partial(tf.count, *words, executor=executor))


def cores(options: Options) -> None:
    heading("On two cores", "Faster by")
    words = cases.hardest(20 if options.quick else 22)
    alone = fresh(tf.count, *words)
    for name in _EXECUTORS:
        if name != "Dask" or find_spec("distributed"):
            value, seconds = fresh(_shared, name, words).value
            agree(value, alone.value)
            row(name, times(alone.seconds / seconds))
            target("1.7×", alone.seconds >= 1.7 * seconds)
