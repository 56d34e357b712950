"""The memory limit, which every engine reads, and the sizes from which estimates are made."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from math import log10
from typing import NamedTuple

from lr.runtime.machine import total_memory

DEFAULT_MEMORY = 4 * 10**9

INT64_BYTES, INTEGER_BYTES = 8, 64
"""The bytes of one entry of an array: a machine integer, or a pointer and a Python integer."""
POLYNOMIAL_BYTES = 500
"""The bytes of a polynomial of a few terms, ours or sympy's."""
TERM_BYTES = 1000
"""The bytes of one term of a sum of LR coefficients, with its share of the tables that sort it."""
_ENTRY_BYTES = 200
"""The bytes of an entry of a dict: its slots as the table grows, its value and its key's header."""


class Wording(NamedTuple):
    """How a refusal tells its reader to raise the limit."""

    setting: str = "`memory_limit`"
    example: str = "`with memory_limit('{}'):`"
    """The way to set a limit, with ``{}`` in the place of a size such as 8GB."""


_wording: ContextVar[Wording | None] = ContextVar("wording", default=None)
_memory: ContextVar[int | None] = ContextVar("memory", default=None)
_open_limits: dict[object, tuple[int, set[threading.Thread]]] = {}
"""Each limit in force that new threads inherit, with the threads that were there before it."""


class TooLargeError(RuntimeError):
    """A stated limit was passed: on memory, or on the length of a word.

    The message says which. If a higher memory limit would help, it says how to set one.

    Examples:
        >>> import lr
        >>> lr.product((10_001,), (1,))
        Traceback (most recent call last):
        lr.runtime.memory.TooLargeError: first passes the limit of 10,000 rows or columns
    """


def shape_bytes(rows: int, columns: int = 0) -> int:
    """The bytes of an entry of a dict whose key is a shape with so many rows.

    Give `columns` if the parts are computed, and not copied from another shape. Python shares the
    integers up to 256, so only a longer row is then an object of its own.
    """
    return _ENTRY_BYTES + rows * (8 if columns <= 256 else 40)


def word_bytes(length: int) -> int:
    """The bytes of an entry of a dict whose key is a word, or other text, of this length."""
    return _ENTRY_BYTES + length


@cache
def _default_memory() -> int:
    """4 GB, or three quarters of what a smaller machine, container or job has."""
    machine = total_memory()
    return min(DEFAULT_MEMORY, machine * 3 // 4) if machine else DEFAULT_MEMORY


def _inherited() -> int | None:
    """The limit of the latest open `with` block that began before this thread did, if any."""
    for size, older in reversed(_open_limits.copy().values()):
        if threading.current_thread() not in older:
            return size
    return None


def current_memory_limit() -> int:
    """The limit in force, in bytes."""
    return _memory.get() or (_open_limits and _inherited()) or _default_memory()


@contextmanager
def limited_to(size: int, *, new_threads: bool = False) -> Iterator[None]:
    """Set the memory limit, in bytes, for a ``with`` block.

    With `new_threads`, threads that start inside the block have the limit too, until it ends.
    """
    token, key = _memory.set(size), object()
    try:
        if new_threads:
            _open_limits[key] = size, set(threading.enumerate())
        yield
    finally:
        _open_limits.pop(key, None)
        _memory.reset(token)


def current_wording() -> Wording:
    """How a refusal here should tell its reader to raise the limit."""
    return _wording.get() or Wording()


@contextmanager
def worded(wording: Wording) -> Iterator[None]:
    """Word the refusals of a ``with`` block for a reader who sets the limit in another way."""
    token = _wording.set(wording)
    try:
        yield
    finally:
        _wording.reset(token)


def _amount(size: int) -> str:
    """A number of bytes as text. An estimate can have thousands of digits, and so fit no float.

    >>> [_amount(size) for size in (20 * 10**6, 4 * 10**9, 1234 * 10**9, 7 * 10**5000)]
    ['0.02 GB', '4 GB', '1.23 TB', '10^5000 bytes']
    """
    for unit, name in ((10**9, "GB"), (10**12, "TB"), (10**15, "PB")):
        if size < 999 * unit:
            return f"{size / unit:.3g} {name}"
    return f"10^{int(log10(size))} bytes"


def _limit_to_try(size: int, whole: bool, most: int) -> int | None:
    """A round limit to suggest, above `size` and at most `most`, or None if there is none."""
    # An estimate gets a margin, and work that is still growing gets room to grow.
    wanted = min(size * 5 // 4 + 10**6 if whole else size * 4, most)
    for zeros in range(max(len(str(wanted)) - 2, 6), 5, -1):  # Two digits, or down to megabytes.
        limit: int = wanted - wanted % 10**zeros
        if limit > size:
            return limit
    return None


def _advice(size: int, whole: bool) -> str:
    """The end of a refusal, which says what to do about work that needs `size` bytes.

    It suggests a limit only if that lies above the size and the machine can give it.
    """
    machine, (setting, example) = total_memory(), current_wording()
    if machine is None:
        return f"Ask for a smaller case. If the machine has the memory, {setting} raises the limit"
    limit = _limit_to_try(size, whole, machine * 9 // 10)
    if limit is None:
        has = f"this machine or job has {_amount(machine)} in all"
        if size < machine or _amount(size) == _amount(machine):
            has += ", and the system and Python need about a tenth of that"
        return f"A higher limit cannot help, since {has}. Ask for a smaller case"
    how = example.format(f"{limit / 10**9:.12g}GB" if limit >= 10**9 else f"{limit // 10**6}MB")
    return f"Ask for a smaller case, or {'raise the' if whole else 'try a higher'} limit: {how}"


def reserve(size: int, what: str, *, whole: bool = False) -> None:
    """Raise `TooLargeError` if `size` bytes pass the limit. Call this before allocating them.

    Nothing is set aside, so `size` must include what the work holds already. The message calls the
    work `what`, and says that it needs at least so much. With `whole`, the size is an estimate for
    all of the work, and the message says "about".
    """
    limit = current_memory_limit()
    if size > limit:
        size = int(size)  # A NumPy integer could wrap.
        need = f"about {_amount(size)}" if whole else f"at least {_amount(size)}, perhaps far more"
        if whole and _amount(size) == _amount(limit):
            need = "just over that"
        raise TooLargeError(
            f"{what} needs more than the memory limit of {_amount(limit)}: {need}. "
            + _advice(size, whole)
        )


@contextmanager
def allocating(what: str) -> Iterator[None]:
    """Turn a `MemoryError` in a ``with`` block into a `TooLargeError` that names `what`.

    The system may give less memory than our limit allows, as it does under ``ulimit -v``.
    """
    try:
        yield
    except MemoryError:
        raise TooLargeError(
            f"{what} needs more memory than the system gives this process. "
            "Ask for a smaller case, or use a larger machine"
        ) from None
