"""Work spread over any `concurrent.futures.Executor`, with its results in order."""

from __future__ import annotations

import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future, wait
from typing import Any, TypeVar

from lr.limits import current_memory_limit, limited_to

Task = TypeVar("Task")
Result = TypeVar("Result")

_TASKS_PER_WORKER = 4
_ASSUMED_WORKERS = 32
"""For an executor that does not say how many it has, such as Dask's."""


def _limited(limit: int, function: Callable[[Task], Result], task: Task) -> Result:
    with limited_to(limit):
        return function(task)


def _workers(executor: Executor) -> list[Any]:
    """The processes of a ProcessPoolExecutor, which has no public name for them."""
    return list((getattr(executor, "_processes", None) or {}).values())


def stop_pool(executor: Executor) -> None:
    """Kill the workers of a process pool, and make the pool see it.

    If a worker dies halfway through sending a result, the pool waits for the rest as long as any
    process, even this one, has the sending end of its pipe open.
    """
    for process in _workers(executor):
        process.kill()
    if queue := getattr(executor, "_result_queue", None):
        queue._writer.close()


def _result(future: Future[Result], executor: Executor) -> Result:
    while not wait([future], timeout=0.5).done and not future.cancelled():
        if any(process.exitcode for process in _workers(executor)):
            from concurrent.futures.process import BrokenProcessPool

            stop_pool(executor)
            # The pool may never fail this future: it can lose one submitted as the worker died.
            raise BrokenProcessPool("a worker of the process pool died")
    return future.result()


def _withdraw(futures: Iterable[Future[Result]], executor: Executor) -> None:
    """Cancel the tasks that have not begun, where that is safe.

    Before Python 3.12.1, a process pool that loses a worker while it holds a cancelled task may
    print a traceback and leave its other tasks waiting for ever. There the few tasks left just run.
    """
    if sys.version_info >= (3, 12, 1) or not hasattr(executor, "_processes"):
        for future in futures:
            future.cancel()


def ordered_map(
    function: Callable[[Task], Result], tasks: Iterable[Task], executor: Executor | None
) -> Iterator[Result]:
    """Like `map`. Only a few tasks wait at a time, and each has the caller's memory limit.

    A task that fails, or whose worker dies, raises here; none is skipped.
    """
    if executor is None:
        yield from map(function, tasks)
        return
    if not callable(getattr(executor, "submit", None)):
        raise TypeError(f"executor must be a concurrent.futures.Executor, not {executor!r:.40}")
    window = _TASKS_PER_WORKER * getattr(executor, "_max_workers", _ASSUMED_WORKERS)
    waiting: deque[Future[Result]] = deque()
    try:
        for task in tasks:
            waiting.append(executor.submit(_limited, current_memory_limit(), function, task))
            if len(waiting) >= window:
                yield _result(waiting.popleft(), executor)
        while waiting:
            yield _result(waiting.popleft(), executor)
    finally:
        _withdraw(waiting, executor)
