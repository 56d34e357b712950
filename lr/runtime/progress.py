"""The progress bar of long work. It is for people, so only a terminal or a notebook shows it."""

from __future__ import annotations

import os
import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from time import monotonic
from typing import Any

_FIRST_WAIT, _NEXT_WAIT = 1.0, 0.1
"""The seconds before a bar first appears, and between two drawings of it."""
_WITH_TOTAL = "{desc} {n:,}/{total:,} |{bar}| {elapsed}{postfix}"
_WITHOUT = "{desc} {n:,}, {elapsed}{postfix}"


_switches: list[Callable[[], bool]] = []
"""The conditions that `hide_when` has been given."""


def hide_when(condition: Callable[[], bool]) -> None:
    """Show no bar while the condition holds. It is called each time a bar is about to appear."""
    _switches.append(condition)


def _is_wanted() -> bool:
    """Whether to show a bar: only from the main thread and process, to a terminal or notebook."""
    workers = sys.modules.get("multiprocessing")
    if (
        any(hidden() for hidden in _switches)
        or threading.current_thread() is not threading.main_thread()
        or (workers and workers.parent_process())
    ):
        return False
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return hasattr(shell, "kernel") or bool(getattr(sys.stderr, "isatty", bool)())


def _opened(label: str, done: int, total: int, form: str) -> Any:
    """A new bar of tqdm, with the layout `form`."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # Without ipywidgets, a notebook gets a text bar.
        from tqdm.auto import tqdm

    more: dict[str, Any] = {}
    with suppress(OSError, ValueError):
        if not all(os.get_terminal_size(sys.stderr.fileno())):  # tqdm would show nothing.
            more = {"ncols": 79, "nrows": 24}
        # On a terminal, tqdm must not draw until the caller has stored the bar and can close it.
        # Otherwise Ctrl-C could leave it on the screen.
        more["delay"] = 1
    return tqdm(desc=label, total=total or None, initial=done, leave=False, bar_format=form, **more)


class _Bar:
    """The state of one progress bar. It loads tqdm only when due, so quick work pays nothing."""

    def __init__(self) -> None:
        self.due = monotonic() + _FIRST_WAIT
        self.drawn: Any = None
        self.label, self.done, self.total, self.memory = "", 0, 0, ""

    def tick(self) -> None:
        """Draw the bar, if enough time has passed."""
        if monotonic() < self.due or not self.label:
            return
        form = _WITH_TOTAL if self.total else _WITHOUT
        if self.drawn is None:
            if not _is_wanted():
                self.due = float("inf")
                return
            self.drawn = _opened(self.label, self.done, self.total, form)
            self.drawn.delay = 0
        if (self.drawn.total or 0) != self.total and not self.drawn.disable:
            self.drawn.bar_format = _WITHOUT
            self.drawn.reset(self.total)
        self.drawn.desc, self.drawn.n, self.drawn.bar_format = self.label, self.done, form
        self.drawn.set_postfix_str(self.memory)
        self.due = monotonic() + _NEXT_WAIT


class _NoBar(_Bar):
    """A stand-in for a bar, which draws nothing and ends the work once an event is set."""

    def __init__(self, stop: threading.Event) -> None:
        super().__init__()
        self._stop = stop

    def tick(self) -> None:
        if self._stop.is_set():
            raise InterruptedError("nobody waits for this work any longer")


_bar: ContextVar[_Bar | None] = ContextVar("bar", default=None)
_silent: ContextVar[bool] = ContextVar("silent", default=False)


@contextmanager
def watching() -> Iterator[None]:
    """Give a ``with`` block a progress bar, or let it share that of an enclosing block.

    Outside any such block, `report` does nothing.
    """
    if _bar.get():
        yield
        return
    token = _bar.set(bar := _Bar())
    try:
        yield
    finally:
        _bar.reset(token)
        if bar.drawn is not None:
            bar.drawn.total = bar.drawn.n  # A notebook keeps a bar that is not full.
            bar.drawn.close()


@contextmanager
def stopping_on(event: threading.Event) -> Iterator[None]:
    """In a ``with`` block, show no bar, and end the work once the event is set.

    The next `report` or `tick` then raises `InterruptedError`. This is how a worker thread is
    stopped, since Ctrl-C reaches only the main thread.
    """
    token = _bar.set(_NoBar(event))
    try:
        yield
    finally:
        _bar.reset(token)


@contextmanager
def silence() -> Iterator[None]:
    """Hide the reports of one item of a larger job, so that the bar keeps showing the job."""
    token = _silent.set(True)
    try:
        yield
    finally:
        _silent.reset(token)


def report(label: str, done: int, total: int = 0) -> None:
    """Tell the bar that `done` of `total` items are finished. A total of 0 means unknown."""
    if bar := _bar.get():
        if not _silent.get():
            if label != bar.label:
                bar.memory = ""
            bar.label, bar.done, bar.total = label, done, total
        bar.tick()


def tick() -> None:
    """Keep the bar's clock going during one long item."""
    if bar := _bar.get():
        bar.tick()


def report_memory(size: int, limit: int) -> None:
    """Show beside the bar that the work holds `size` bytes, out of the limit."""
    if (bar := _bar.get()) and monotonic() >= bar.due:
        bar.memory = f"memory {size / 10**9:.2f} of {limit / 10**9:.3g} GB"
        bar.tick()


def clear() -> None:
    """Erase the bar, so that the caller can write to the terminal. A later report redraws it."""
    if (bar := _bar.get()) and bar.drawn is not None:
        bar.drawn.clear()
