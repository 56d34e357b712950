"""The hook through which long work says how far it has got."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar

Progress = Callable[[str, int, int], None]

_progress: ContextVar[Progress | None] = ContextVar("progress", default=None)


@contextmanager
def reporting_to(progress: Progress | None) -> Iterator[None]:
    token = _progress.set(progress)
    try:
        yield
    finally:
        _progress.reset(token)


def silence() -> AbstractContextManager[None]:
    return reporting_to(None)


def report(label: str, done: int, total: int) -> None:
    progress = _progress.get()
    if progress is not None:
        progress(label, done, total)
