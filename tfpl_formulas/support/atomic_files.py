"""Saving a file, which is not touched until its new text is finished.

The text goes first to a *draft*, a hidden file beside it. If the name is new, the draft is then
renamed. Otherwise the draft is copied in with a plain `open`, so the system alone decides who may
write, and the file keeps its owner, its access list and its links. If that last step fails, the
draft is kept.
"""

from __future__ import annotations

import io
import os
import re
import shutil
import stat
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from typing import IO, Any, TextIO

GZIP_LEVEL, QUICK_GZIP = 6, 1
"""Levels of compression. On polynomials the second is five times as fast, and a seventh larger."""

_ARCHIVES = ".bz2", ".xz", ".lzma", ".zst", ".zip", ".7z", ".tar", ".tgz"
_DESCRIPTOR = re.compile(r"/(?:dev|proc/([0-9]+)(?:/task/[0-9]+)?)/fd/([0-9]{1,9})")
_MOST_LINKS = 64
"""More links than any system follows, so that a loop of them is left for the system to refuse."""


def suffix_of(path: str | os.PathLike[str]) -> str:
    """The suffix that names the format, in lower case: ".csv" for both t.csv and t.CSV.gz."""
    name = os.path.basename(os.fsdecode(path)).lower().removesuffix(".gz")
    return name[name.rindex(".") :] if "." in name else ""


def _links(name: str) -> list[str]:
    """The name, and each that it leads to. Unlike `realpath`, this tidies no "/" or ".." away."""
    names = [name]
    while os.path.islink(names[-1]) and len(names) < _MOST_LINKS:
        names.append(os.path.join(os.path.dirname(names[-1]), os.readlink(names[-1])))
    return names


def _already_open(names: list[str]) -> IO[bytes] | None:
    """The open stream behind a name such as /dev/stdout, or None. Writing adds to what it has."""
    for folder, last in map(os.path.split, names):
        if os.path.isdir(folder) and (
            found := _DESCRIPTOR.fullmatch(f"{os.path.realpath(folder)}/{last}")
        ):
            if found[1] and found[1] != os.readlink("/proc/self"):
                return open(names[0], "ab")
            for stream in (sys.stdout, sys.stderr):  # What was printed earlier comes first.
                with suppress(AttributeError, OSError, ValueError):
                    stream.flush()
            os.stat(names[0])  # If the descriptor is not open, this error has its name.
            return open(int(found[2]), "wb", closefd=False)
    return None


def _without_emptying(name: str, flags: int) -> int:
    """An opener for `open`, which asks for the right to write and leaves the old text."""
    return os.open(name, flags & ~os.O_TRUNC, 0o666)


def _open_draft(target: str, exists: bool) -> IO[bytes]:
    """An empty draft. It is private unless it is to become the file itself."""
    folder, last = os.path.split(target)
    # A name may have 255 bytes, and a character takes up to four.
    hidden = f".{last[:30]}.{os.urandom(4).hex()}.part"
    opener = partial(os.open, mode=0o600 if exists else 0o666)
    try:
        return open(os.path.join(folder, hidden), "xb", opener=opener)
    except OSError:
        if not exists:
            raise
    import tempfile

    # A file may be writable though its folder is not.
    return open(os.path.join(tempfile.gettempdir(), hidden), "xb", opener=opener)


def _write_through(file: IO[bytes]) -> None:
    """Wait until the disk has taken all that was written, or has refused it."""
    file.flush()
    os.fsync(file.fileno())


def _copy(draft: str, name: str) -> None:
    with open(draft, "rb") as source, open(name, "wb") as file:
        shutil.copyfileobj(source, file)
        _write_through(file)


def _deliver(draft: str, name: str, target: str, exists: bool) -> None:
    """Put a finished draft under the name, which leads through any links to `target`."""
    if not (exists or os.path.lexists(target)):
        os.replace(draft, target)
        return
    try:
        _copy(draft, name)
    except BaseException as error:
        if not isinstance(error, OSError):  # After Ctrl-C the old text is gone, so finish the new.
            _copy(draft, name)
            os.unlink(draft)
        raise
    os.unlink(draft)


@contextmanager
def _drafted(name: str, target: str, exists: bool) -> Iterator[IO[bytes]]:
    """A draft to write, which is delivered if the body ends without an error."""
    try:
        draft = _open_draft(target, exists)
    except OSError as error:
        raise OSError(error.errno, error.strerror, name) from None
    try:
        with draft:
            yield draft
            _write_through(draft)
    except BaseException:
        with suppress(FileNotFoundError):
            os.unlink(draft.name)
        raise
    try:
        _deliver(draft.name, name, target, exists)
    except OSError as error:
        kept = f" (the finished text is kept in {draft.name})" if os.path.exists(draft.name) else ""
        raise OSError(error.errno, f"{error.strerror}{kept}", name) from None


@contextmanager
def _destination(name: str) -> Iterator[IO[bytes]]:
    """Where the bytes go: to a draft for a file, and straight to a pipe or a device."""
    names = _links(name)
    if stream := _already_open(names):
        with stream:
            yield stream
        return
    try:
        os.stat(name)
    except FileNotFoundError:
        if not name:
            raise
    else:
        # A file that may not be written is refused here, before the work.
        with open(name, "wb", opener=_without_emptying) as stream:
            if not stat.S_ISREG(os.fstat(stream.fileno()).st_mode):
                yield stream
                return
    with _drafted(name, names[-1], exists=stream is not None) as draft:
        yield draft


@contextmanager
def replacing(path: str | os.PathLike[str], gzip_level: int = GZIP_LEVEL) -> Iterator[TextIO]:
    """A stream whose text reaches `path` if the body ends without an error. A .gz is compressed."""
    if (suffix := suffix_of(path)) in _ARCHIVES:
        raise ValueError(f"files are not written as {suffix}; to compress one, end its name in .gz")
    with ExitStack() as stack:
        stream: Any = stack.enter_context(_destination(os.fsdecode(path)))
        if os.fsdecode(path).lower().endswith((".gz", ".svgz")):
            import gzip

            # With no name and no time in its header, the same text gives the same bytes.
            stream = stack.enter_context(gzip.GzipFile("", "wb", gzip_level, stream, mtime=0))
        text = io.TextIOWrapper(stream, encoding="utf-8", newline="")
        stack.callback(text.detach)  # This flushes, and leaves the closing to the owners above.
        yield text
