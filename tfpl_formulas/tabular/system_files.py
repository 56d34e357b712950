"""Reads back the files that we write for Macaulay2, the Wolfram Language and Sage.

`formats/algebra_systems.py` describes them. Their lines are matched against what the writer would
write, and nothing is evaluated. So other code in those languages is refused.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from tfpl_formulas.tabular.formats.algebra_systems import CAPTION, MAPPINGS, SYSTEMS, AlgebraSystem
from tfpl_formulas.tabular.text_lines import Line, whole

_CONTENTS = (
    r"(?P<columns>[\w, -]+?) by (?P<keys>u, v, w|pattern)"
    r"(?:; tau = (?P<tau>.+?)|; (?P<conjectural>conjectural))?"
)


def _matching(template: str, hole: str) -> re.Pattern[str]:
    """An expression for the template's text, with any spacing, and with `hole` for each %s."""
    return re.compile(re.escape(template).replace(r"\ ", r"\s*").replace("%s", hole))


class Caption(NamedTuple):
    """What the first line of a file says about its entries."""

    system: AlgebraSystem
    keys: list[str]
    """The names of the words in a key."""
    columns: list[str]
    shared: dict[str, str]
    """The cells that hold for every entry: tau, or the mark conjectural."""

    @property
    def names(self) -> tuple[str, ...]:
        """The names of all cells of an entry, as a header of CSV would give them."""
        return tuple(name.lower() for name in (*self.keys, *self.columns, *self.shared))


def caption_of(first: Line) -> Caption | None:
    """The caption, if this line opens a file that we wrote for an algebra system."""
    for system in SYSTEMS if CAPTION in first.text else ():
        caption = _matching(system.comment % f"{CAPTION}%s", _CONTENTS)
        if found := caption.fullmatch(first.text.strip()):
            shared = {"tau": found["tau"], "conjectural": found["conjectural"] and "true"}
            keys, columns = found["keys"].split(", "), found["columns"].strip().split(", ")
            return Caption(system, keys, columns, {x: y for x, y in shared.items() if y})
    return None


def entries(
    caption: Caption, lines: Iterator[Line]
) -> Iterator[tuple[int, dict[str, str] | ValueError]]:
    """For each entry below the caption: its line's number, and its cells by name or its fault."""
    system, keys, columns, shared = caption
    entry = _matching(system.entry(["%s"] * len(keys), columns, ["%s"] * len(columns)), '([^",]*)')
    comment, names = _matching(system.comment, ".*"), caption.names
    preamble = {*system.declarations.values(), *map(system.opening, MAPPINGS)}
    number, closed = 1, False
    for line in lines:
        try:
            number, text = line.number, whole(line, lines).strip()
        except ValueError as error:
            yield line.number, error
            continue
        if not text or comment.fullmatch(text):
            continue
        if closed:
            yield number, ValueError(f"the mapping has ended, and is followed by {text!r:.40}")
            return
        if found := entry.fullmatch(text.removesuffix(",")):
            yield number, dict(zip(names, (*found.groups(), *shared.values()), strict=True))
        elif text == system.mapping[1]:
            closed = True
        elif text not in preamble:
            fault = f"this is not one entry on one line, as we write it: {text!r:.40}"
            yield number, ValueError(fault)
    if not closed:
        yield number, ValueError("the mapping is not closed; is the file cut off?")
