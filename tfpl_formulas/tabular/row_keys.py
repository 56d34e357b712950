"""What names a row of a file: three words, three partitions, a pattern or a Young diagram.

`records.py` finds the rows and their cells. A class here turns those cells into words.
"""

from __future__ import annotations

import json
import re
from collections.abc import Collection, Mapping
from typing import Any

from lr.partitions import Box, partition, parts_in
from tfpl_formulas.tabular.cells import SCIENTIFIC, bare, pattern_of, words_of
from tfpl_formulas.words.pattern import Pattern
from tfpl_formulas.words.word import word_of_partition

COMMENT_AT_END = re.compile(r"\s(#|%|//).*")


class JsonNumber(str):
    """A JSON number, as it was written."""


def by_column(column: str | None, names: Collection[str]) -> bool:
    """Whether rows with these names go by that one column. If they have u, v and w, they do not."""
    return column in names and not ("u" in names and "v" in names and "w" in names)


class Boundaries:
    """Rows that are named by the words u, v and w. The other classes each change a part of this."""

    column: str | None = None
    """The one column that may name a row in place of u, v and w."""
    json_item = re.compile(r"\s*[\[{]")
    """Matches a line that is meant as JSON."""
    lone_item = re.compile(r'\s*\[\s*("|\]\s*\S)')
    """Matches a line that starts like an array of rows, but is one row."""
    splits_anywhere = True
    """Whether a row under the bare header u, v, w may use other separators than the header."""

    def fields(self, line: str) -> list[str]:
        """The cells of a line that has no fixed delimiter: ``u v w``, ``u,v,w`` or ``(u,v;w)``."""
        text = COMMENT_AT_END.sub("", line)
        text = re.sub(r"(?<![0-9])([0-9]),([0-9]+[eE]\+)", r"\1.\2", text)  # as in 1,01E+15
        text = re.sub(r"^([^(]*?)\((.*)\)([^)]*)$", r"\1 \2 \3", text).strip().strip("$")
        # A comma among other separators may be a decimal comma, but not in (u,v;w).
        commas_divide = text.count(";") < 2 and "\t" not in text.strip(",")
        fields = re.split(r"[\s,;|]+" if commas_divide else r"[\s;|]+", text)
        return [cell for field in fields if (cell := bare(field.strip(",")))]

    def wrong_count(self, line: str, found: int) -> str:
        """The message for a line without a header that has `found` fields, and not three."""
        hint = "; other columns need a header that names them" * (found > 3)
        if re.search(r"(?<![0-9])[2-9],[0-9]", line):
            hint = "; for partitions, give their box with --box RxC"
        return f"expected three words u, v, w, and found {found} fields in {line!r:.50}{hint}"

    def looks_like_data(self, line: str) -> bool:
        """Whether a line that cannot be read was meant as a row, and not as a title."""
        fields = self.fields(line)
        return sum(not x.strip("01") or bool(SCIENTIFIC.fullmatch(x)) for x in fields) >= 2

    def boundary(self, cells: Mapping[str, str], restore: bool) -> tuple[str, ...]:
        """The words u, v and w of a row. With `restore`, lost leading zeros come back."""
        return words_of(cells, restore)

    def json_boundary(self, members: Mapping[str, Any]) -> tuple[str, ...]:
        cells = {name: members[name] for name in "nuvw" if members.get(name) is not None}
        for name, cell in cells.items():
            if not isinstance(cell, str):
                shown = name.replace("n", "N")
                raise ValueError(f"{shown} must be a string or digits, not {json.dumps(cell):.40}")
            if isinstance(cell, JsonNumber) and "n" not in cells:
                raise ValueError(
                    f"{name} is a number, which has lost any leading zeros; add N, or quote it"
                )
        return words_of(cells)

    def pattern(self, cells: Mapping[str, str]) -> str:
        """The Dyck word of a row that goes by `column`."""
        return pattern_of(cells.get("pattern", ""), cells.get("arches", ""))

    def json_pattern(self, members: Mapping[str, Any]) -> str:
        if not isinstance(cell := members["pattern"], str):
            raise ValueError(f"pattern must be a string, not {json.dumps(cell):.40}")
        return pattern_of(cell, str(members.get("arches") or ("" if cell else "0")))


class Patterns(Boundaries):
    """Rows that are named by a link pattern, or else by three words."""

    column = "pattern"


def _parts(cell: Any, name: str) -> list[int]:
    """The parts in a cell, which holds text or a list from JSON."""
    if isinstance(cell, list):
        parts = [bare(str(part)) for part in cell]
        listed = all(re.fullmatch("-?[0-9]+", part) for part in parts)
        cell = f"[{''.join(f'{part},' for part in parts)}]" if listed else cell
    if not isinstance(cell, str | None):
        raise ValueError(f"{name} must be a partition such as [3, 1], not {cell!s:.40}")
    if not (text := bare(cell or "").strip("$")).strip(", "):
        raise ValueError(f"{name} is missing: its cell is empty. The empty partition is 0 or []")
    return parts_in(text, name)


class PartitionsInBox(Boundaries):
    """Rows whose u, v and w are partitions in one box. Commas and spaces may stand inside them."""

    json_item = re.compile(r"""\s*(\{\s*["']|\[\s*["\[])""")
    lone_item = re.compile(r'\s*\[\s*("|\]\s*\S|\[\s*[0-9\]])')
    splits_anywhere = False

    _FIELD = re.compile(
        r'"[^"]*"|\$[^$]*\$|\([^()]*\)|\[[^\[\]]*\]|\{(?:[^{}]|\{\d+\})*\}|[^\s,](?:,\s+|\S)*'
    )
    """Text in quotes or brackets, or else a run in which only a comma is followed by a space."""

    def __init__(self, box: Box) -> None:
        self._box = box

    def fields(self, line: str) -> list[str]:
        """The cells of ``2,1; 2,1; 3,2,1``, ``2,1 2,1 3,2,1`` or ``(2, 1), (2, 1), (3, 2, 1)``."""
        text = COMMENT_AT_END.sub("", line).strip()
        for delimiter in "\t;|":
            if len(cells := text.strip(delimiter).split(delimiter)) > 2:
                return cells
        return self._FIELD.findall(text.replace(";", " "))

    def wrong_count(self, line: str, found: int) -> str:
        return (
            f"expected three partitions u, v, w, and found {found} fields in {line!r:.50}; divide "
            "them by tabs or semicolons, and name any other columns in a header"
        )

    def looks_like_data(self, line: str) -> bool:
        return sum(not re.search("[a-zA-Z]", x) for x in self.fields(line) if x.strip()) >= 2

    def boundary(self, cells: Mapping[str, Any], restore: bool = False) -> tuple[str, ...]:
        size, length = bare(str(cells.get("n") or "")), sum(self._box)
        if size not in ("", str(length)):
            raise ValueError(f"N is {size:.40}, but the words of the box have {length} letters")
        return tuple(word_of_partition(_parts(cells.get(x), x), self._box, x) for x in "uvw")

    def json_boundary(self, members: Mapping[str, Any]) -> tuple[str, ...]:
        return self.boundary(members)


class Diagrams(Boundaries):
    """Rows that are named by the Young diagram of a pattern, in the column partition."""

    column = "partition"

    def __init__(self, arches: int | None) -> None:
        """Patterns get so many arches. With None, each gets what its row says, or the fewest."""
        self._arches = arches

    def pattern(self, cells: Mapping[str, Any]) -> str:
        shape = partition(_parts(cells.get("partition"), "the diagram"), "the diagram")
        arches = self._arches
        if size := bare(str(cells.get("arches", ""))):
            if not re.fullmatch("[0-9]{1,9}", size):
                raise ValueError(f"arches must be the number of arches, not {size!r:.40}")
            if arches not in (None, int(size)):
                raise ValueError(f"the row has {size} arches, but --arches is {arches}")
            arches = int(size)
        return str(Pattern.from_partition(shape, arches))

    def json_pattern(self, members: Mapping[str, Any]) -> str:
        return self.pattern(members)
