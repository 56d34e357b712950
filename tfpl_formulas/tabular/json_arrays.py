"""The items of one JSON array, as they arrive, however it is spread over lines."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from tfpl_formulas.tabular.text_lines import LONGEST_LINE, Line

_MARK = re.compile(r'["\\\[\]{},]')

Item = tuple[int, str | ValueError]
"""The line on which an item begins, and its text."""


def _marks(lines: Iterable[Line]) -> Iterator[tuple[Line, str, str, str]]:
    """Each bracket or comma outside strings, or "" at an end of line; and the text around it."""
    quoted, escaped = False, -1
    for line in lines:
        start = 0
        for found in _MARK.finditer(line.text):
            if found.start() == escaped:
                continue
            if found[0] == '"':
                quoted = not quoted
            elif quoted:
                escaped = found.end() if found[0] == "\\" else escaped
            else:
                yield (
                    line,
                    line.text[start : found.start()],
                    found[0],
                    line.text[found.end() : found.end() + 80],
                )
                start = found.end()
        yield line, line.text[start:] + " " * line.ended, "", ""
        quoted, escaped = quoted and not line.ended, escaped - len(line.text)


def array_items(lines: Iterable[Line]) -> Iterator[Item]:
    """The first line opens the array. No line after the one that closes it is taken."""
    depth, item, first, last = 0, "", 0, 0
    for line, before, mark, after in _marks(lines):
        first, last = first if item.strip() else line.number, line.number
        depth += (mark in ("[", "{")) - (mark in ("]", "}"))
        item += before
        if depth == 0 and mark:
            if item.strip():
                yield first, item
            if mark != "]" or after.strip():
                yield last, ValueError(f"the JSON array must end with ], not {mark + after!r:.40}")
            return
        if depth == 1 and mark == ",":
            yield first, item
            item = ""
        elif len(item) > LONGEST_LINE:
            break
        elif not (depth == 1 and mark == "["):
            item += mark
    yield last, ValueError("the JSON array, or an item of it, is not closed; is the file cut off?")
