"""Handling or postponing signals for the length of a block."""

from __future__ import annotations

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

ENDINGS = tuple(getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name))


class Ended(BaseException):
    """A signal ends the run. Unlike `SystemExit`, this passes through Hypothesis."""

    def __init__(self, number: int) -> None:
        self.status = 128 + number


def end(number: int) -> None:
    raise Ended(number)


@contextmanager
def handling(action: Callable[[int], object], *numbers: int) -> Iterator[None]:
    """Call `action` with the number of each such signal. Only the main thread can arrange that."""
    with ExitStack() as stack:
        if threading.current_thread() is threading.main_thread():
            for number in numbers:
                if signal.getsignal(number) in (signal.SIG_IGN, None):  # as under nohup
                    continue
                before = signal.signal(number, lambda caught, _: action(caught))
                stack.callback(signal.signal, number, before)
        yield


@contextmanager
def postponed() -> Iterator[None]:
    """Signals to stop wait until the end. A process started meanwhile never sees Ctrl-C."""
    received: list[int] = []
    try:
        with handling(received.append, signal.SIGINT, *ENDINGS), ExitStack() as stack:
            if hasattr(signal, "pthread_sigmask"):  # A child inherits the mask, not the handlers.
                mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
                stack.callback(signal.pthread_sigmask, signal.SIG_SETMASK, mask)
            yield
    finally:
        if received:
            signal.raise_signal(received[0])
