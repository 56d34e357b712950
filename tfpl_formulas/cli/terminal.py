"""How the command meets its process: the standard streams, signals, and the exit statuses."""

from __future__ import annotations

import errno
import io
import os
import signal
import stat
import sys
import threading
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext, suppress
from typing import IO, TextIO, TypeVar

from lr.runtime import progress
from lr.runtime.memory import TooLargeError
from tfpl_formulas.support.atomic_files import GZIP_LEVEL, replacing

T = TypeVar("T")

CHECK_FAILED, BAD_INPUT, RUN_FAILED = 1, 2, 3

_MOST_WARNINGS = 3
"""The most warnings that a run shows, which is one for each partition of a boundary."""
_ENDINGS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


class RunError(Exception):
    """A run failed though its input was good, as when a worker dies."""


class Ended(BaseException):
    """Raised when a signal ends the run. Unlike `SystemExit`, this passes through Hypothesis."""


def _end(number: int, _frame: object) -> None:
    raise Ended(number)


@contextmanager
def ending_by_exception() -> Iterator[None]:
    """Make SIGTERM and SIGHUP raise `Ended`, so that unfinished files go and workers stop.

    Only the main thread can arrange that. A signal that is ignored, as under nohup, stays so.
    """
    with ExitStack() as stack:
        if threading.current_thread() is threading.main_thread():
            for number in _ENDINGS:
                if signal.getsignal(number) not in (signal.SIG_IGN, None):
                    stack.callback(signal.signal, number, signal.signal(number, _end))
        yield


@contextmanager
def standing_in() -> Iterator[set[str]]:
    """Put the null device in place of each closed stream, and give the names of those.

    Python sets a closed stream to None, which `print` and argparse take to mean standard output.
    Its descriptor is also free, so the next file that we open would get it, and with it whatever
    a worker writes there. Opened in this order, each stand-in gets the descriptor of its stream.
    """
    closed = [name for name in ("stdin", "stdout", "stderr") if getattr(sys, name) is None]
    with ExitStack() as stack:
        for name in closed:
            mode = "r" if name == "stdin" else "w"
            null = stack.enter_context(open(os.devnull, mode, encoding="utf-8", errors="replace"))
            os.set_inheritable(null.fileno(), True)
            stack.callback(setattr, sys, name, None)
            setattr(sys, name, null)
        yield set(closed)


def write_alike_everywhere() -> None:
    """Send UTF-8 to files and pipes, whatever the system's code page. A terminal keeps its own."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(newline="\n")  # Format 1 has line feeds, on Windows too.


def drop(stream: TextIO) -> None:
    """Give up on a stream. Python would try to flush it again on leaving, and complain."""
    with suppress(OSError), open(os.devnull, "wb") as null:
        os.dup2(null.fileno(), stream.fileno())


def note(text: str) -> None:
    """Write a line to standard error. If that fails the line is lost, and the results go on."""
    try:
        progress.clear()
        print(f"tfpl: {text}", file=sys.stderr, flush=True)
    except OSError:
        drop(sys.stderr)


@contextmanager
def warnings_as_notes() -> Iterator[None]:
    """Show each warning as a note, once. A file could cause one in every row, so there is a cap."""
    shown: set[str] = set()

    def show(message: Warning | str, *_: object, **__: object) -> None:
        if str(message) not in shown and len(shown) <= _MOST_WARNINGS:
            shown.add(str(message))
            enough = len(shown) > _MOST_WARNINGS
            note(f"note: {'further warnings are left out' if enough else message}")

    with warnings.catch_warnings():
        warnings.simplefilter("always", UserWarning)  # Under -W error it would be a traceback.
        warnings.showwarning = show
        yield


def _is_on_disk(stream: TextIO) -> bool:
    with suppress(OSError):
        return stat.S_ISREG(os.fstat(stream.fileno()).st_mode)
    return False


def write(text: str) -> None:
    """Write results to standard output, and flush them."""
    if sys.stdout.isatty():
        progress.clear()
    try:
        sys.stdout.write(text)
        sys.stdout.flush()
    except OSError as error:
        # On Windows, writing to a closed pipe gives EINVAL.
        if error.errno == errno.EINVAL and not _is_on_disk(sys.stdout):
            raise BrokenPipeError from None
        raise


@contextmanager
def output(path: str | None, gzip_level: int = GZIP_LEVEL) -> Iterator[Callable[[str], object]]:
    """A function that writes results: to the file of -o when all are in, or to standard output."""
    if path is None or path == "-":
        yield write
        return
    with replacing(path, gzip_level) as file:
        yield file.write


def opened(path: str) -> AbstractContextManager[IO[bytes]]:
    return nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb")


class Answers:
    """Answers the rows of a file. A bad row is reported and sets `status`, and the others go on."""

    status = 0

    def each(
        self, rows: Iterable[tuple[int, T | Exception]], answer: Callable[[T], str], what: str
    ) -> Iterator[str]:
        """The answer to each good row. `what` names a row, for the note that there is none."""
        line = 0
        for line, row in rows:
            try:
                if isinstance(row, Exception):
                    raise row
                text = answer(row)
            except (ValueError, TypeError, TooLargeError) as error:
                note(f"line {line}: {error}")
                self.status = BAD_INPUT
            else:
                yield text
        if not line:
            note(f"note: the input holds no {what}")


def answer_each(
    rows: Iterable[tuple[int, T | Exception]], answer: Callable[[T], str], what: str
) -> int:
    """Write each answer as it comes, and give the exit status."""
    answers = Answers()
    for text in answers.each(rows, answer, what):
        write(text)
    return answers.status
