"""Lines of text from bytes, in whichever encoding they were saved, and perhaps under gzip."""

from __future__ import annotations

import codecs
import gzip
import io
import zlib
from collections.abc import Iterator
from typing import IO, Any, NamedTuple

LONGEST_LINE = 10**6

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_GZIP = b"\x1f\x8b"
_NOT_TEXT = (
    (b"PK\x03\x04", "a workbook or a zip archive; save the sheet as CSV"),
    (b"\xd0\xcf\x11\xe0", "an Excel workbook; save the sheet as CSV"),
    (_GZIP, "compressed twice; unpack it once"),
    (b"BZh9", "compressed by bzip2; unpack it, or use gzip"),
    (b"\xfd7zX", "compressed by xz; unpack it, or use gzip"),
    (b"\x28\xb5\x2f\xfd", "compressed by zstd; unpack it, or use gzip"),
)
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\x1a"))


class Line(NamedTuple):
    """A line without its ending, or a piece of one that has `LONGEST_LINE` characters or more."""

    number: int
    text: str
    ended: bool
    """Whether a line ending followed."""
    continues: bool
    """Whether more pieces of the same line follow."""


def whole(line: Line, rest: Iterator[Line]) -> str:
    """The text of a line. One that is too long is an error, and the rest of it is skipped."""
    if not line.continues:
        return line.text
    while line.continues:
        line = next(rest, line._replace(continues=False))
    raise ValueError(f"the line passes the limit of {LONGEST_LINE:,} characters")


class _Rejoined(io.RawIOBase):
    """A stream with its first bytes put back. It never waits for more than has arrived."""

    def __init__(self, head: bytes, rest: IO[bytes]) -> None:
        self._head, self._read = io.BytesIO(head), getattr(rest, "read1", rest.read)

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._head.read(len(buffer)) or self._read(len(buffer))
        buffer[: len(data)] = data
        return len(data)


class _Unpacked(io.RawIOBase):
    """The unpacked bytes of a gzip stream. Damage is bad input, so it is a ValueError."""

    def __init__(self, packed: IO[bytes]) -> None:
        self._file = gzip.GzipFile(fileobj=packed, mode="rb")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        try:
            return self._file.readinto1(buffer)
        except (EOFError, gzip.BadGzipFile, zlib.error) as error:
            raise ValueError(f"the gzip file is cut off or damaged: {error}") from None


def _encoding(head: bytes) -> str:
    """The encoding that the first four bytes of a file show."""
    for start, advice in _NOT_TEXT:
        if head.startswith(start):
            raise ValueError(f"the input is not text: it is {advice}")
    for mark, name in _MARKS:
        if head.startswith(mark):
            return name
    if 0 in head:
        return "utf-16-le" if head.index(0) % 2 else "utf-16-be"
    # Digits and column names are ASCII in every code page, and no other text is used.
    return "utf-8"


def _lines(text: io.TextIOWrapper) -> Iterator[Line]:
    number = 1
    while piece := text.readline(LONGEST_LINE):
        ended, bare = piece.endswith("\n"), piece.rstrip("\n")
        clean = bare if bare.isascii() and "\x1a" not in bare else bare.translate(_INVISIBLE)
        yield Line(number, clean, ended, len(piece) == LONGEST_LINE and not ended)
        number += ended


def text_lines(stream: IO[bytes]) -> Iterator[Line]:
    """The lines of a stream, each as soon as it has arrived."""
    head = stream.read(4)
    if head.startswith(_GZIP):
        stream = io.BufferedReader(_Unpacked(io.BufferedReader(_Rejoined(head, stream))))
        head = stream.read(4)
    buffered = io.BufferedReader(_Rejoined(head, stream))
    return _lines(io.TextIOWrapper(buffered, _encoding(head), errors="replace"))
