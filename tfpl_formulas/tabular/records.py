"""The rows of a file, by boundary or by pattern: CSV, TSV, JSON, or lines such as ``u v w``."""

from __future__ import annotations

import csv
import json
import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import IO, Any, NamedTuple, TypeVar

from lr.runtime.memory import TooLargeError
from tfpl_formulas.paper.kinds import KINDS
from tfpl_formulas.tabular.cells import bare
from tfpl_formulas.tabular.json_arrays import array_items, opens_array
from tfpl_formulas.tabular.row_keys import COMMENT_AT_END, Boundaries, JsonNumber, by_column
from tfpl_formulas.tabular.system_files import Caption, caption_of, entries
from tfpl_formulas.tabular.text_lines import Line, text_lines, whole


class Record(NamedTuple):
    """A row, with its cells by the names of their columns. A header has names only."""

    words: tuple[str, ...]
    """The three words of a boundary, or the one Dyck word of a pattern."""
    names: tuple[str, ...]
    cells: dict[str, Any]
    complete: bool = True
    """False if the file ends in this row, with nothing to show that the row ends there too."""

    @property
    def of_pattern(self) -> bool:
        return by_column("pattern", self.names)


Row = tuple[int, Record | Exception]
"""The number of a line, and its row or what is wrong with it."""

T = TypeVar("T")

# The columns that we write. A comment that names only such columns serves as a header.
_COUNT_COLUMNS = {"", "n", "u", "v", "w", "excess", "count", *(kind.lower() for kind in KINDS)}
_PATTERN_COLUMNS = {
    "arches",
    "pattern",
    "partition",
    "tau",
    "polynomial",
    "coefficients",
    "coefficient",
}
_NOTHING = re.compile(r"""[\s,;|"']*|[\s|:+]*[-=]{3}[-=\s|:+]*|"?sep=.?"?[\s,;]*|```\w*""")
"""Matches a line without content: empty cells, a rule, Excel's sep=, or a fence of Markdown."""
_COMMENT = re.compile(r'\s*"?(#+|%+|//)')
_FAILED_CELL = re.compile(r'\s*"?#(N/A|[^\sa-z,;]+[!?]|(NV|N/D|#{3,})(?="?[,;\t])).*[01]')
"""Matches a row that starts with a spreadsheet's #N/A or #VALUE!, and so is no comment."""
_LONGEST_TITLE = _LONGEST_CELL = 50
"""The most lines that a title may have, or a quoted cell."""


def _check_distinct(names: Sequence[str], needed: Iterable[str], where: str) -> None:
    for name in needed:
        if names.count(name) > 1:
            raise ValueError(f"the {where} {name}")


def _split(text: str, delimiter: str | None, keys: Boundaries) -> list[str]:
    if delimiter is None:
        return keys.fields(text)
    if len(text) > csv.field_size_limit() and '"' not in text:  # That limit is the user's to set.
        return text.split(delimiter)
    return next(csv.reader([text.strip(" ")], delimiter=delimiter, skipinitialspace=True))


@dataclass(frozen=True)
class _Header:
    """The names of the columns. With no delimiter, any run of separators divides."""

    names: tuple[str, ...]
    delimiter: str | None

    @property
    def of_results(self) -> bool:
        """Whether it stands over polynomials, or over the coefficients of a recurrence."""
        values = {"polynomial", "coefficient"}
        return by_column("pattern", self.names) and not values.isdisjoint(self.names)

    @staticmethod
    def of(line: str, keys: Boundaries) -> _Header | None:
        """The header that a line is, if it names u, v and w, or the column of `keys` and more."""
        for delimiter in (",", ";", "\t", "|", None) if "w" in line.lower() else ():
            names = tuple(bare(cell).lower() for cell in _split(line, delimiter, keys))
            if {"u", "v", "w"} <= set(names):
                plain = keys.splits_anywhere and " ".join(names).rstrip() == "u v w"
                return _PLAIN if plain else _Header(names, delimiter)
        for delimiter in ",;\t|" if keys.column and keys.column in line.lower() else "":
            names = tuple(bare(cell).lower() for cell in _split(line, delimiter, keys))
            if keys.column in names and len(set(names) - {""}) > 1:
                return _Header(names, delimiter)
        return None

    def record(self, line: str, ended: bool, keys: Boundaries) -> Record:
        """The row of a line under this header. `ended` says whether it had its line ending."""
        cells, by_pattern = _split(line, self.delimiter, keys), by_column(keys.column, self.names)
        if self.delimiter is None and len(cells) < len(self.names):  # An empty cell has vanished.
            splits = (line.split(delimiter) for delimiter in ",;\t|")
            full = (x for x in splits if len(x) == len(self.names) and not all(map(bare, x)))
            cells = next(full, cells)
        needed = _PATTERN_COLUMNS if by_pattern else "nuvw"
        _check_distinct(self.names, needed, "header has more than one column")
        extra = any(cell.strip() for cell in cells[len(self.names) :])
        if extra or (self.delimiter is None and len(cells) != len(self.names)):
            if self is _PLAIN:
                raise ValueError(keys.wrong_count(line, len(cells)))
            raise ValueError(f"the row has {len(cells)} fields, and the header {len(self.names)}")
        named = dict(zip(self.names, cells, strict=False))
        if by_pattern:
            return Record((keys.pattern(named),), self.names, named, ended)
        # In a short row the cells may have shifted, so none may be taken for a shortened word.
        words = keys.boundary(named, restore=not any(self.names[len(cells) :]))
        return Record(words, self.names, named, ended)


_PLAIN = _Header(("u", "v", "w"), None)
"""The header that is assumed where a file has none."""


def _members(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """The members of a JSON object by their names in lower case, none of ours given twice."""
    names = [name.strip().lower() for name, _ in pairs]
    if len(set(names)) < len(names):
        needed = _PATTERN_COLUMNS if by_column("pattern", names) else _COUNT_COLUMNS
        _check_distinct(names, sorted(needed), "object has more than one member")
    return {name: value for name, (_, value) in zip(names, pairs, strict=True)}


def _json_record(line: str, keys: Boundaries) -> Record:
    try:
        value = json.loads(
            line, parse_int=JsonNumber, parse_float=JsonNumber, object_pairs_hook=_members
        )
    except (json.JSONDecodeError, RecursionError):
        raise ValueError(
            "this is not JSON Lines, which has one whole object on each line, nor a JSON array"
        ) from None
    if isinstance(value, list):
        if len(value) != 3:
            raise ValueError(f"a list must hold three words, not {len(value)} items")
        value = dict(zip("uvw", value, strict=True))
    if not isinstance(value, dict):
        raise ValueError(
            f"an item must be an object or a list of three words, not {line.strip():.40}"
        )
    if by_column(keys.column, value):
        return Record((keys.json_pattern(value),), tuple(value), value)
    return Record(keys.json_boundary(value), tuple(value), value)


def _overlong_cell(error: csv.Error) -> str:
    """The reason for an error of `csv`, if that is the length of a cell, and else no text."""
    return (
        f"a cell has more than {csv.field_size_limit():,} characters, which is the limit in a row "
        "with quotes; save the file without quotes, or as JSON Lines"
    ) * ("field limit" in str(error))


def _attempt(read: Callable[..., T], *arguments: Any) -> T | Exception:
    try:
        return read(*arguments)
    except (ValueError, TooLargeError) as error:
        return error
    except csv.Error as error:
        return ValueError(_overlong_cell(error) or f"this is not CSV: {error}")


def _array_rows(lines: Iterable[Line], keys: Boundaries) -> Iterator[Row]:
    """The rows of a JSON array. It may also be one boundary, with a word on each line."""
    items = array_items(lines)
    for number, item in items:
        if isinstance(item, str) and item.lstrip().startswith('"'):
            rest = [text for _, text in items]
            faults = (text for text in rest if isinstance(text, ValueError))
            item = next(faults, f"[{','.join(map(str, [item, *rest]))}]")
        yield number, _attempt(_json_record, item, keys) if isinstance(item, str) else item


def _system_rows(
    caption: Caption, lines: Iterator[Line], keys: Boundaries, headers: bool
) -> Iterator[Row]:
    """The entries of a file that we wrote for an algebra system, as rows."""

    def record(cells: dict[str, str]) -> Record:
        if by_column(keys.column, cells):
            return Record((keys.json_pattern(cells),), caption.names, cells)
        if "u" not in cells:
            raise ValueError("this row has a pattern, and no boundary or partition")
        size = {"n": str(len(cells["u"]))}  # It tells the empty word from a missing one.
        return Record(keys.boundary(cells | size, restore=False), caption.names, cells)

    if headers:
        yield 1, Record((), caption.names, {})
    for number, cells in entries(caption, lines):
        yield number, cells if isinstance(cells, ValueError) else _attempt(record, cells)


class _Reader:
    """Goes through the lines of a file. `ahead` holds lines that were taken and put back."""

    def __init__(self, lines: Iterator[Line], keys: Boundaries) -> None:
        self.lines, self.ahead, self.keys = lines, deque[Line](), keys
        self.header: _Header | None = None

    def next_line(self) -> Line | None:
        return self.ahead.popleft() if self.ahead else next(self.lines, None)

    def whole_row(self, line: str, delimiter: str) -> str:
        """The line, joined with those that a quoted cell of it runs on to.

        A quote that never closes spoils its own row only.
        """
        taken: list[Line] = []

        def parts() -> Iterator[str]:
            yield re.sub(r'" +', '"', line)
            while len(taken) < _LONGEST_CELL and (following := self.next_line()):
                taken.append(following)
                yield following.text

        try:
            next(csv.reader(parts(), delimiter=delimiter, skipinitialspace=True, strict=True))
        except csv.Error as error:
            self.ahead.extendleft(reversed(taken))
            reason = "a quote in this row is not closed, or has text after it"
            if overlong := _overlong_cell(error):  # Over several lines, either may be the cause.
                reason = f"{overlong}. Or else {reason}" if taken else overlong
            raise ValueError(reason) from None
        return " ".join([line, *(x.text for x in taken)])

    def read(self, first: Line) -> Record | _Header | None:
        """The row or the header that starts with this line, or None for a blank or a comment."""
        line = whole(first, iter(self.next_line, None))
        if _NOTHING.fullmatch(line):
            return None
        if (comment := _COMMENT.match(line)) and not _FAILED_CELL.match(line):
            header = None if self.header else _Header.of(line[comment.end() :], self.keys)
            known = (
                _PATTERN_COLUMNS
                if header and by_column(self.keys.column, header.names)
                else _COUNT_COLUMNS
            )
            return header if header and set(header.names) <= known else None
        if line.startswith("\\begin{tabular}"):
            raise ValueError("a LaTeX table is for print, and is not read; save the table as .csv")
        header = self.header or _PLAIN
        if self.keys.json_item.match(line):
            return _json_record(line, self.keys)
        if header.delimiter and '"' in line:
            line = self.whole_row(line, header.delimiter)
        try:
            return header.record(line, first.ended, self.keys)
        except ValueError:
            if not self.keys.looks_like_data(line) and (new := _Header.of(line, self.keys)):
                return new
            raise

    def is_data(self, line: Line) -> bool:
        """Whether a line that could not be read is a bad row, and so no part of a title."""
        if self.header and self.header.of_results and re.search("[01()]", line.text):
            return True
        return line.continues or self.keys.looks_like_data(line.text)

    def rows(self, headers: bool) -> Iterator[Row]:
        title: list[Row] | None = []  # Text at the top is a title if a header follows it.
        heading: list[Row] = []
        while line := self.next_line():
            if line.number == 1 and (caption := caption_of(line)):
                yield from _system_rows(caption, self.lines, self.keys, headers)
                return
            if opens_array(line.text, self.keys.lone_item):
                yield from title or ()
                yield from _array_rows(chain([line], iter(self.next_line, None)), self.keys)
                title = None
                continue
            number, found = line.number, _attempt(self.read, line)
            if isinstance(found, _Header):
                # A title may name u, v and w too, so stay ready for the real header.
                self.header, title = found, [] if title is not None else None
                heading = [(number, Record((), found.names, {}, line.ended))] * headers
            elif found is not None:
                prose = isinstance(found, Exception) and not self.is_data(line)
                if prose and title is not None and len(title) < _LONGEST_TITLE:
                    title.append((number, found))
                else:
                    yield from [*heading, *(title or ()), (number, found)]
                    title, heading = None, []
        yield from [*heading, *(title or ())]


def read_rows(stream: IO[bytes], keys: Boundaries, headers: bool = False) -> Iterator[Row]:
    """Each row of a file as soon as it has been read, and with `headers` each header too.

    A bad row comes as its error. Only a file that is not text, or is damaged gzip, raises one.
    """
    return _Reader(text_lines(stream), keys).rows(headers)


def rows_by_column(first: Line, rest: Iterator[Line], keys: Boundaries) -> Iterator[Row] | None:
    """The rows under the first line, if that line says that they go by the column of `keys`."""
    header: Caption | _Header | Exception | None = caption_of(first)
    if not (header or "{" in first.text or COMMENT_AT_END.search(f" {first.text}")):
        header = _attempt(_Header.of, first.text, keys)
    if not isinstance(header, Caption | _Header) or not by_column(keys.column, header.names):
        return None
    return _Reader(chain([first], rest), keys).rows(headers=False)
