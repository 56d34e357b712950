"""Work spread over a `concurrent.futures.Executor`, with its results in order."""

from __future__ import annotations

import os
import pickle
import platform
import sys
import threading
import time
import warnings
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import partial
from itertools import count, pairwise
from typing import Any, TypeVar

from lr.runtime.memory import Wording, current_memory_limit, current_wording, limited_to, worded
from lr.runtime.progress import stopping_on, tick

Task = TypeVar("Task")
Result = TypeVar("Result")

_TASKS_PER_WORKER = 4
_ASSUMED_WORKERS = max(32, os.cpu_count() or 1)
"""The number of workers assumed for an executor that has no `max_workers`."""
_POLL_SECONDS = 0.5
_POLLS_BEFORE_WARNING = 6
_ROLL_CALL_SECONDS = 0.015
"""The length of each short task by which `_workers_of` counts the workers."""

_CANNOT_SEND = (
    "the function cannot be sent to the workers ({}). Define it with `def` at the top level of a "
    "module that they can import, or leave out the executor"
)


_offer: ContextVar[tuple[Executor | None, object]] = ContextVar("offer", default=(None, None))
"""The executor that `sharing` has set, and the thread that set it."""


def _this_thread() -> object:
    return os.getpid(), threading.get_ident()


def _check_executor(executor: object) -> None:
    if not callable(getattr(executor, "submit", None)):
        raise TypeError(f"executor must be a concurrent.futures.Executor, not {executor!r:.40}")


@contextmanager
def sharing(executor: Executor | None) -> Iterator[None]:
    """Offer an executor, for a ``with`` block, to any engine that can split its work.

    Like the memory limit and the progress bar, an executor never changes a value. So it is no
    argument of the functions between the caller and the engine.
    """
    if executor is not None:
        _check_executor(executor)
    token = _offer.set((executor, _this_thread()))
    try:
        yield
    finally:
        _offer.reset(token)


def offered() -> Executor | None:
    """The executor that an enclosing `sharing` offers, if any.

    A worker that starts inside the block may inherit its context, and keep it for life. The offer
    does not hold there, or the worker would wait for itself.
    """
    executor, thread = _offer.get()
    return executor if thread == _this_thread() else None


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _answer_roll_call(_: int) -> object:
    """A short task that tells which worker ran it."""
    time.sleep(_ROLL_CALL_SECONDS)
    return platform.node(), _this_thread()


def _workers_of(executor: Executor, most: int) -> int:
    """How many tasks the executor runs at once, up to `most`. A wrong answer only costs time.

    Pools have no public way to say so. But if they get some short tasks together, each free worker
    takes one. A worker that is still starting may be missed, so at least two are assumed.
    """
    if hasattr(executor, "max_workers"):
        return min(most, int(executor.max_workers))
    if not _is_dask(executor):
        most = min(most, _cores())
    if most <= 2:
        return most
    return max(2, len(set(ordered_map(_answer_roll_call, range(most), executor))))


def dealt(items: list[Task], executor: Executor | None) -> list[list[Task]]:
    """The items cut into one run for each worker. The runs are about equal, the longer ones first.

    >>> dealt([1, 2, 3], None)
    [[1, 2, 3]]
    """
    groups = 1 if executor is None else _workers_of(executor, len(items))
    size, larger = divmod(len(items), groups)
    cuts = [k * size + min(k, larger) for k in range(groups + 1)]
    return [items[start:stop] for start, stop in pairwise(cuts)]


def _call_pickled(data: bytes) -> Any:
    """Unpickle a function in a worker, and call it."""
    try:
        function = pickle.loads(data)
    except Exception as error:
        raise TypeError(_CANNOT_SEND.format(error)) from None
    return function()


def _comes_from(executor: object, module: str) -> bool:
    """Whether its class or a base class is defined under this module, which is not imported."""
    return any(f"{base.__module__}.".startswith(f"{module}.") for base in type(executor).__mro__)


def _is_dask(executor: object) -> bool:
    """Whether this is a Dask client, or the executor that its `get_executor` gives."""
    return _comes_from(executor, "distributed")


def sendable(function: Callable[[], Result], executor: Executor | None) -> Callable[[], Result]:
    """The function, packed so that a failure to travel to another process is explained."""
    from concurrent.futures import ProcessPoolExecutor  # The import is slow.

    if not (isinstance(executor, ProcessPoolExecutor) or _is_dask(executor)):
        return function
    dumps = sys.modules["cloudpickle"].dumps if _is_dask(executor) else pickle.dumps
    try:
        return partial(_call_pickled, dumps(function))
    except (pickle.PicklingError, AttributeError, TypeError) as error:
        raise TypeError(_CANNOT_SEND.format(error)) from None


class _Abandoned(threading.Event):
    """An event that is set once nobody waits for the tasks. In another process it is never set."""

    def __reduce__(self) -> tuple[Any, ...]:
        return _Abandoned, ()


@dataclass(frozen=True)
class _Caller:
    """What a task inherits from the code that sent it.

    That is the memory limit, the wording of the error at that limit, and the signal to stop.
    """

    limit: int
    wording: Wording
    abandoned: _Abandoned

    def run(self, function: Callable[[Task], Result], task: Task) -> Result:
        with limited_to(self.limit), worded(self.wording), stopping_on(self.abandoned):
            return function(task)


def _check_scheduler(client: Any) -> None:
    if client is not None and client.status != "running":
        raise BrokenExecutor("the Dask scheduler has shut down, or the connection to it is lost")


def _has_ended(future: Any) -> bool:
    """Wait a moment for a task to end or be cancelled. The future may be one of Dask's own."""
    try:
        future.exception(timeout=_POLL_SECONDS)
    except TimeoutError:
        return False
    except CancelledError:
        pass
    return True


def _result(future: Any, client: Any) -> Any:
    """Wait for a task. A Dask client is watched meanwhile, since it may never fail the task."""
    for polls in count(1):
        _check_scheduler(client)
        if _has_ended(future):
            break
        tick()
        if client is not None and polls == _POLLS_BEFORE_WARNING and not client.nthreads():
            warnings.warn("the Dask scheduler has no workers; waiting for one", stacklevel=1)
    if future.cancelled():
        _check_scheduler(client)
        raise BrokenExecutor("the executor cancelled a task, or has shut down")
    try:
        return future.result()
    except (OSError, CancelledError) as error:
        if client is None or future.status == "error":  # The task itself has raised this.
            raise
        raise BrokenExecutor("the connection to Dask was lost while a result was sent") from error


def _cancel(future: Any, executor: Executor) -> None:
    """Withdraw a task whose result is no longer wanted."""
    if not isinstance(future, Future):
        future.release()  # Unlike `cancel`, this method of Dask's futures waits for no answer.
        return
    if _is_dask(executor):
        # The executor of `Client.get_executor` hands over an outcome that is on its way even to a
        # cancelled future, and logs the InvalidStateError. So this future ignores its outcome.
        future.set_result = future.set_exception = lambda _: None  # type: ignore[assignment,method-assign]
    future.cancel()


def ordered_map(
    function: Callable[[Task], Result], tasks: Iterable[Task], executor: Executor | None
) -> Generator[Result, None, None]:
    """Like `map`. Only a few tasks wait at a time, and each has the caller's memory limit.

    A task that fails, or whose worker dies, raises here; none is skipped. After an error or
    Ctrl-C, the tasks that wait are cancelled, and those that run in threads stop.
    """
    if executor is None:
        yield from map(function, tasks)
        return
    _check_executor(executor)
    if _comes_from(executor, "concurrent.futures.interpreter"):
        raise TypeError(
            "an InterpreterPoolExecutor cannot do this work, since NumPy does not load in its "
            "subinterpreters; use a ProcessPoolExecutor"
        )
    # A Dask client is used directly. The executor that wraps it fetches each result unasked, and
    # logs a traceback if the task is cancelled meanwhile.
    client = executor if hasattr(executor, "get_executor") else None
    submit: Any = executor.submit if client is None else partial(client.submit, pure=False)
    window = _TASKS_PER_WORKER * getattr(executor, "max_workers", _ASSUMED_WORKERS)
    waiting: deque[Future[Result]] = deque()
    caller = _Caller(current_memory_limit(), current_wording(), _Abandoned())
    try:
        for task in tasks:
            _check_scheduler(client)
            waiting.append(submit(caller.run, function, task))
            if len(waiting) >= window:
                yield _result(waiting.popleft(), client)
        while waiting:
            yield _result(waiting.popleft(), client)
    finally:
        caller.abandoned.set()
        for future in waiting:
            _cancel(future, executor)
