"""The executor that --jobs or --scheduler asks for."""

from __future__ import annotations

import logging
import multiprocessing
import os
import signal
import threading
from argparse import Namespace
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from functools import partial
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Any

from tfpl_formulas.cli.terminal import RunError
from tfpl_formulas.support.options import positive
from tfpl_formulas.support.workers import Result

_CONNECT_SECONDS = 10


def _leave_with_parent() -> None:
    """End this worker as soon as the process that started it has ended."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _serve(pipe: Connection) -> None:
    """A worker's main loop: answer each task with (result, error), until the pipe is closed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent answers Ctrl-C.
    threading.Thread(target=_leave_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        pipe.send("ready")
        while task := pipe.recv():
            try:
                result = task()
                pipe.send((result, None))
            except BaseException as error:
                pipe.send((None, error))


class _Pool(ThreadPoolExecutor):
    """Threads that each hand their tasks to one worker process, through a pipe of its own.

    A worker's death closes its pipe, so it is always seen. The workers of `ProcessPoolExecutor`
    share one pipe, and that pool waits for ever if one of them dies halfway through an answer.
    Signals interrupt only the main thread, so none can leave a worker half started.
    """

    def __init__(self, jobs: int) -> None:
        super().__init__(jobs)
        self.max_workers = jobs
        self._workers: dict[int, tuple[BaseProcess, Connection]] = {}  # by thread
        self._starting, self._killed = threading.Lock(), False

    def submit(self, fn: Callable[..., Result], /, *args: Any, **kwargs: Any) -> Future[Result]:
        return super().submit(self._hand_over, partial(fn, *args, **kwargs))

    def _own_pipe(self) -> Connection:
        """The pipe to the worker of this thread. Its first task starts it, and waits for it."""
        with self._starting:
            if self._killed:
                raise EOFError
            if threading.get_ident() in self._workers:
                return self._workers[threading.get_ident()][1]
            process, pipe = self._workers[threading.get_ident()] = _start_worker()
        # On Windows the worker's end of the pipe stays open here until the worker has taken it. So
        # until the worker says that it is ready, its death would not close the pipe.
        if pipe not in wait([pipe, process.sentinel]):
            raise EOFError
        pipe.recv()
        return pipe

    def _hand_over(self, task: Callable[[], Any]) -> Any:
        """Run a task in this thread's worker, and wait for its result."""
        try:
            pipe = self._own_pipe()
            pipe.send(task)
            result, error = pipe.recv()
        except (EOFError, OSError):
            self.kill()  # The run is lost, so do not wait for the others.
            raise RunError("a worker died, perhaps for lack of memory; try fewer --jobs") from None
        if error is not None:
            raise error
        return result

    def kill(self) -> None:
        with self._starting:
            self._killed = True
            for process, _ in self._workers.values():
                process.kill()

    def close(self) -> None:
        """Wait for the tasks that have begun, and then for the workers to leave."""
        self.shutdown(cancel_futures=True)
        for _, pipe in self._workers.values():
            pipe.close()
        for process, _ in self._workers.values():
            process.join()


def _start_worker() -> tuple[BaseProcess, Connection]:
    """A new worker process, and our end of the pipe to it."""
    if hasattr(signal, "pthread_sigmask"):
        # The worker inherits this thread's mask, so Ctrl-C cannot reach it while it imports.
        # Python's helper process must be running first, since starting it clears the mask.
        resource_tracker.ensure_running()
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    ours, theirs = multiprocessing.Pipe()
    process = multiprocessing.get_context("spawn").Process(target=_serve, args=(theirs,))
    with theirs:
        process.start()
    return process, ours


@contextmanager
def _processes(jobs: int) -> Iterator[Executor]:
    """A pool of processes, which are killed if the body ends in an error or a signal."""
    pool = _Pool(jobs)
    try:
        yield pool
        pool.close()
    except BaseException:  # Also a signal that comes while the pool closes.
        pool.kill()
        pool.close()
        raise


@contextmanager
def _cluster(address: str) -> Iterator[Executor]:
    """A client of the Dask scheduler at this address. Its failures become `RunError`s."""
    try:
        import distributed
    except ImportError:
        raise ValueError("--scheduler needs Dask: pip install distributed") from None
    for name in ("distributed", "distributed.client", "tornado", "asyncio"):
        logging.getLogger(name).setLevel(logging.CRITICAL)  # A `RunError` says it more briefly.
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except OSError:
        raise RunError(f"no Dask scheduler answers at {address}") from None
    try:
        yield client
    except (distributed.KilledWorker, BrokenExecutor) as error:
        raise RunError(f"the cluster could not finish a task: {error}") from None
    finally:
        client.close()


def workers(options: Namespace) -> AbstractContextManager[Executor | None]:
    """The executor for a ``with`` block, or None if the work stays in this process."""
    if options.scheduler is not None:
        return _cluster(options.scheduler)
    jobs = 1 if options.jobs is None else positive(options.jobs, "--jobs")
    return _processes(jobs) if jobs > 1 else nullcontext()
