"""The memory limit and the progress hook, which every engine reads."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import cache

DEFAULT_MEMORY = 4 * 10**9

Progress = Callable[[str, int, int], None]

_memory: ContextVar[int | None] = ContextVar("memory", default=None)
_progress: ContextVar[Progress | None] = ContextVar("progress", default=None)


class TooLargeError(RuntimeError):
    """A stated limit was passed: on memory, or on the length of a word."""


@cache
def _default_memory() -> int:
    """4 GB, or three quarters of what a smaller machine or container has."""
    sizes = []
    with suppress(AttributeError, OSError, ValueError):
        sizes.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
    for path in ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"):
        with suppress(OSError, ValueError), open(path, encoding="ascii") as file:
            sizes.append(int(file.read()))
    return min([DEFAULT_MEMORY, *(size * 3 // 4 for size in sizes if size > 0)])


def current_memory_limit() -> int:
    """The limit in force, in bytes."""
    return _memory.get() or _default_memory()


@contextmanager
def limited_to(size: int) -> Iterator[None]:
    """Set the memory limit, in bytes, for the body of a ``with`` statement."""
    token = _memory.set(size)
    try:
        yield
    finally:
        _memory.reset(token)


def reserve(size: int, what: str) -> None:
    """Call this before allocating: it refuses work that would hold `size` bytes at once."""
    limit = current_memory_limit()
    if size > limit:
        raise TooLargeError(
            f"{what} needs more than the memory limit of {limit / 10**9:.3g} GB. Ask for a smaller "
            "case, or raise the limit: `with tfpl_formulas.memory_limit('16GB'):` in Python, "
            "`--memory 16GB` on the command line"
        )


@contextmanager
def allocating(what: str) -> Iterator[None]:
    """Report a system that gives less than the limit, as under ``ulimit -v``, the same way."""
    try:
        yield
    except MemoryError:
        raise TooLargeError(
            f"{what} needs more memory than the system gives this process. "
            "Ask for a smaller case, or use a larger machine"
        ) from None


@contextmanager
def reporting_to(progress: Progress | None) -> Iterator[None]:
    """Send progress to a function of (label, done, total); None is silence, the default."""
    token = _progress.set(progress)
    try:
        yield
    finally:
        _progress.reset(token)


def report(label: str, done: int, total: int) -> None:
    """Tell whoever listens how far the work has got."""
    progress = _progress.get()
    if progress is not None:
        progress(label, done, total)
