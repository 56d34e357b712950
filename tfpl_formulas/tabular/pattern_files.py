"""Link patterns or their Young diagrams from a file.

The file has one on each line, perhaps as FindStat writes them; or it is JSON, or CSV with a column
for them.
"""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator
from itertools import chain
from typing import IO, Any

from lr.runtime.memory import TooLargeError
from tfpl_formulas.tabular.cells import bare
from tfpl_formulas.tabular.json_arrays import array_items, opens_array
from tfpl_formulas.tabular.records import Record, rows_by_column
from tfpl_formulas.tabular.row_keys import COMMENT_AT_END, Boundaries, Diagrams, Patterns
from tfpl_formulas.tabular.text_lines import Line, text_lines, whole
from tfpl_formulas.words.pattern_reading import read_pattern

NumberedWord = tuple[int, str | Exception]
"""The number of a line, and its Dyck word or what is wrong with it."""

_WITHOUT_0 = re.compile(r"(\[[1-9][0-9]*(,[1-9][0-9]*)*\])?")
"""A list that FindStat would mean as a permutation or a partition, and never as a pattern."""


def _from_json(text: str) -> Any:
    try:
        return json.loads(text)
    except (json.JSONDecodeError, RecursionError):
        raise ValueError(f"this is not JSON: {text.strip()!r:.40}") from None


class _PatternFile:
    """Reads a file of patterns. `keys` reads them where the file has columns."""

    keys: Boundaries = Patterns()
    lone_item = re.compile(
        r"""\s*\[\s*(
            \]                                                  # the empty pattern
            | \{\s*[^"\s]                                       # pairs in braces
            | (?=.*[2-9])(\[\s*\d+\s*,\s*\d+\s*\]\s*,?\s*)++\]  # pairs, as in [[0,1],[2,3]]
            | \[\s*+(?!\[|$|[01]\s*,\s*[01]\s*[,\]]|(\d+\s*,\s*){2})  # other pairs
        )""",
        re.VERBOSE,
    )
    """Matches a line that starts like an array of patterns, but is one pattern."""

    def word(self, cells: dict[str, Any]) -> str:
        """The Dyck word of a JSON object, or of a value that has been put into one."""
        return read_pattern(cells["pattern"])

    def check_findstat(self, value: str, line: str) -> None:
        """Refuse a line of FindStat whose value before the arrow is an object of another sort."""
        if _WITHOUT_0.fullmatch("".join(value.split())):
            raise ValueError(
                f"no Dyck path or perfect matching stands before => in {line!r:.40}; for a file "
                "of diagrams, add --partition"
            )

    def _item_word(self, text: str) -> str:
        value, column = _from_json(text), str(self.keys.column)
        if isinstance(value, dict) and column not in value:
            raise ValueError(f'the object has no member "{column}"')
        return self.word(value if isinstance(value, dict) else {column: value})

    def _line_word(self, line: Line, rest: Iterator[Line]) -> str:
        text = COMMENT_AT_END.sub("", whole(line, rest))
        if re.match(r'\s*\{\s*"', text):
            return self._item_word(text)
        value, arrow, _ = text.partition("=>")  # FindStat puts the value of a statistic after it.
        if arrow:
            self.check_findstat(value, text)
        return self.word({str(self.keys.column): bare(value)})

    def _record_word(self, record: Record) -> str:
        if len(record.words) != 1:
            raise ValueError(f"this row has a boundary, and no {self.keys.column}")
        return record.words[0]

    def words(self, stream: IO[bytes]) -> Iterator[NumberedWord]:
        """The word of each line or item. Until one is good, a line may still be a header."""
        nothing = re.compile(rf"[\s,;]*$|\s*(#|%|//)|\W*{self.keys.column}s?\W*$", re.IGNORECASE)
        at_the_top = True
        for line in (lines := text_lines(stream)):
            if (
                at_the_top
                and not line.continues
                and (rows := rows_by_column(line, lines, self.keys))
            ):
                yield from ((n, _attempt(self._record_word, row)) for n, row in rows)
            elif nothing.match(line.text) and not line.continues:
                continue
            elif opens_array(line.text, self.lone_item):
                items = array_items(chain([line], lines))
                yield from ((n, _attempt(self._item_word, item)) for n, item in items)
            else:
                word = _attempt(self._line_word, line, lines)
                at_the_top &= isinstance(word, Exception)
                yield line.number, word


class _DiagramFile(_PatternFile):
    """Reads a file of Young diagrams, as their patterns."""

    lone_item = re.compile(r"\s*\[\s*\]")

    def __init__(self, arches: int | None) -> None:
        self.keys = Diagrams(arches)

    def word(self, cells: dict[str, Any]) -> str:
        cell = cells["partition"]
        return self.keys.pattern(cells | {"partition": str(cell) if type(cell) is int else cell})

    def check_findstat(self, value: str, line: str) -> None:
        """Accept every line, since `word` itself refuses whatever is no partition."""


def _attempt(read: Callable[..., str], found: Any, *more: Any) -> str | Exception:
    """The word that `read` makes of what was found, or the fault of either step."""
    try:
        return found if isinstance(found, Exception) else read(found, *more)
    except (ValueError, TypeError, TooLargeError) as error:
        return error


def read_patterns(stream: IO[bytes]) -> Iterator[NumberedWord]:
    return _PatternFile().words(stream)


def read_diagrams(stream: IO[bytes], arches: int | None) -> Iterator[NumberedWord]:
    """The patterns of the diagrams, with so many arches, or else with the fewest."""
    return _DiagramFile(arches).words(stream)
