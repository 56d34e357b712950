"""Work spread over any `concurrent.futures.Executor`, with its results in order."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future
from typing import TypeVar

from lr.limits import current_memory_limit, limited_to

Task = TypeVar("Task")
Result = TypeVar("Result")

_TASKS_PER_WORKER = 4
_ASSUMED_WORKERS = 32
"""For an executor that does not say how many it has, such as Dask's."""


def _limited(limit: int, function: Callable[[Task], Result], task: Task) -> Result:
    with limited_to(limit):
        return function(task)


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
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
    finally:
        for future in waiting:
            future.cancel()
