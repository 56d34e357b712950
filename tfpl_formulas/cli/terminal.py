"""Standard error: notes, and the progress line. Also the exit statuses."""

from __future__ import annotations

import sys
from time import monotonic

CHECK_FAILED, BAD_INPUT, RUN_FAILED = 1, 2, 3

CONJECTURAL = "note: this rests on a conjecture, which is not proved; the method 'auto' is proved"


class RunError(Exception):
    """The question was good, and the machines failed."""


class _ProgressLine:
    """It appears after half a second, so that a quick command shows nothing."""

    def __init__(self) -> None:
        self._due: float | None = None
        self._width = 0

    def show(self, label: str, done: int, total: int) -> None:
        if self._due is None:
            self._due = monotonic() + 0.5
        if monotonic() >= self._due:
            text = f"{label} {done:,}" + (f" of {total:,}" if total else "")
            print("\r" + text.ljust(self._width), end="", file=sys.stderr, flush=True)
            self._due, self._width = monotonic() + 0.1, len(text)

    def clear(self) -> None:
        if self._width:
            print("\r" + " " * self._width, end="\r", file=sys.stderr, flush=True)
            self._width = 0


progress_line = _ProgressLine()


def note(text: str) -> None:
    progress_line.clear()
    print(f"tfpl: {text}", file=sys.stderr)


def write(text: str) -> None:
    """Results, at once. A character that the output cannot encode is escaped."""
    progress_line.clear()
    encoding = sys.stdout.encoding or "utf-8"
    sys.stdout.write(
        text if text.isascii() else text.encode(encoding, "backslashreplace").decode(encoding)
    )
    sys.stdout.flush()
