"""The items of one JSON array, as they arrive, however it is spread over lines.

`json` finds the end of an item that stands whole on its line. It cannot wait for the next line, nor
go on after a fault. So the end of any other item is found by counting brackets, and one malformed
item does not cost the rest.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress

from tfpl_formulas.tabular.text_lines import LONGEST_LINE, Line

_OPENING = re.compile(r'\s*\[\s*(["\[\]{]|$)')
_DECODER = json.JSONDecoder(parse_int=str)
_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*+(?:"|(?P<unclosed>\\?))|[^"\[\]{},]+|.')
_STEPS = {"[": 1, "{": 1, "]": -1, "}": -1}

Item = tuple[int, str | ValueError]
"""The number of the line on which an item begins, and its text or what is wrong with it."""


def opens_array(text: str, lone_item: re.Pattern[str]) -> bool:
    """Whether a line opens a JSON array of strings, lists or objects.

    An item may be a list itself. `lone_item` matches the lines that are one item, and so no array.
    """
    return bool(_OPENING.match(text)) and not lone_item.match(text)


def array_items(lines: Iterable[Line]) -> Iterator[Item]:
    """The items of the array that the first line opens. No line after its end is taken."""
    depth, item, first, last, carried = 0, "", 0, 0, ""
    for line in lines:
        text, carried, at, last = carried + line.text + " " * line.ended, "", 0, line.number
        while len(item) <= LONGEST_LINE and (found := _TOKEN.match(text, at)):
            token, at = found[0], found.end()
            if line.continues and found["unclosed"] is not None and len(token) <= LONGEST_LINE:
                carried = token  # This string goes on in the next piece of a long line.
                break
            if depth == 1 and token in ("[", "{"):
                with suppress(ValueError, RecursionError):
                    at = _DECODER.raw_decode(text, found.start())[1]
                    token = text[found.start() : at]
            first, depth = first if item.strip() else last, depth + _STEPS.get(token, 0)
            if depth == 1 and token == ",":
                yield first, item
                item = ""
            elif depth == 0 and token in _STEPS:
                if item.strip():
                    yield first, item
                if (end := text[at - 1 : at + 80].rstrip()) != "]":
                    yield last, ValueError(f"the JSON array must end with ], not {end!r:.40}")
                return
            elif (depth, token) != (1, "["):
                item += token
        if len(item) > LONGEST_LINE:
            break
    yield last, ValueError("the JSON array, or an item of it, is not closed; is the file cut off?")
