"""Rows of counts as text. All but LaTeX are a stored format: docs/files.md defines it.

Words and numbers need no quoting in any of them, and no other text is ever written.
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import chain, islice
from typing import Any

from tfpl_formulas.laurent import Laurent, laurent_terms
from tfpl_formulas.paper.kinds import KINDS
from tfpl_formulas.support.atomic_files import replacing, suffix_of
from tfpl_formulas.support.digits import to_digits
from tfpl_formulas.support.options import choice
from tfpl_formulas.tabular.sheets import Sheet
from tfpl_formulas.words.letters import inversions

_STYLES = {".jsonl": "jsonl", ".ndjson": "jsonl", ".json": "jsonl", ".tsv": "tsv", ".tex": "latex"}
_SPREADSHEETS = ".xlsx", ".xls", ".xlsm", ".xlsb", ".ods", ".numbers"
_BINARY = ".parquet", ".feather", ".arrow", ".h5", ".hdf5", ".npy", ".npz", ".pkl", ".pickle"
_LATEX_ROWS = 40
"""A tabular cannot break across pages. So many rows fit on one, in the article class."""


def style_of(path: str | os.PathLike[str]) -> str:
    """The format that a name promises. One that we cannot write is an error."""
    suffix = suffix_of(path)
    if suffix in _SPREADSHEETS:
        raise ValueError(
            f"{suffix} is a spreadsheet's format, which would round long counts. Save as .csv, "
            "and import the words and counts into the spreadsheet as text"
        )
    if suffix in _BINARY:
        raise ValueError(
            f"tables are not written as {suffix}. Save as .csv, .tsv, .jsonl or .tex; or, in "
            "Python, use pickle or to_pandas"
        )
    return _STYLES.get(suffix, "csv")


@dataclass(frozen=True)
class RowFormat:
    kinds: tuple[str, ...]
    style: str
    """csv, tsv, jsonl or latex."""
    conjectural: bool = False

    def _separated(self, cells: list[str], mark: str) -> str:
        return ("\t" if self.style == "tsv" else ",").join(cells + [mark] * self.conjectural) + "\n"

    @property
    def header(self) -> str:
        if self.style == "latex":
            names = " & ".join(["$N$", "$u$", "$v$", "$w$", "excess", *self.kinds])
            return f"\\begin{{tabular}}{{rlllr{'r' * len(self.kinds)}}}\n{names} \\\\\n\\hline\n"
        if self.style == "jsonl":
            return ""
        return self._separated(["N", "u", "v", "w", "excess", *self.kinds], "conjectural")

    @cached_property
    def template(self) -> str:
        """For the % operator: N, u, v, w, the excess, then each count as a `cell`."""
        if self.style == "latex":
            cells = ["%s", *[r"\texttt{%s}"] * 3, *["$%s$"] * (1 + len(self.kinds))]
            return " & ".join(cells) + " \\\\\n"
        if self.style != "jsonl":
            return self._separated(["%s"] * (5 + len(self.kinds)), "true")
        members = ['"N": %s, "u": "%s", "v": "%s", "w": "%s", "excess": %s']
        members += [f'"{kind}": %s' for kind in self.kinds]
        return "{" + ", ".join(members + ['"conjectural": true'] * self.conjectural) + "}\n"

    def cell(self, kind: str, value: int | Laurent) -> str:
        if KINDS[kind].in_q and self.style == "jsonl":
            return "{" + ", ".join(f'"{e}": {to_digits(c)}' for e, c in laurent_terms(value)) + "}"
        if not isinstance(value, Laurent):
            return to_digits(value)
        return value.written("", "q^{%d}") if self.style == "latex" else repr(value)

    def column(self, kind: str, values: list[Any]) -> list[Any]:
        """For the template, which writes the integers of a table more quickly than `cell` does."""
        return [self.cell(kind, x) for x in values] if KINDS[kind].in_q else values

    def row(self, words: Sequence[str], excess: int, values: Sequence[int | Laurent]) -> str:
        return self.template % (len(words[0]), *words, excess, *map(self.cell, self.kinds, values))

    def document(self, texts: Iterable[str]) -> Iterator[str]:
        """The pieces of a whole file, from texts that each hold some rows."""
        return pieces(self.style, self.header, texts, _LATEX_ROWS)


def pieces(style: str, header: str, texts: Iterable[str], length: int) -> Iterator[str]:
    """Those of a whole file. LaTeX is cut into pages of this length."""
    return _paged(header, texts, length) if style == "latex" else chain([header], texts)


def _paged(header: str, texts: Iterable[str], length: int) -> Iterator[str]:
    """The lines of the texts in LaTeX tabulars of this length, each of which the header opens."""
    yield header
    lines = (line for text in texts for line in text.splitlines(keepends=True))
    yield "".join(islice(lines, length))
    while page := "".join(islice(lines, length)):
        yield f"\\end{{tabular}}\n\n\\bigskip\n{header}{page}"
    yield "\\end{tabular}\n"


def _kinds(names: tuple[str, ...], kind: str | None) -> tuple[str, ...]:
    """What the columns count. A table pickled by release 0.1.0 calls its column just "count"."""
    if names == ("count",):
        if kind is None or KINDS[choice(kind, KINDS, "kind")].in_q:
            raise ValueError("this old table does not say what it counts; give kind='tfpls'")
        return (kind,)
    if kind is not None and names != (kind,):
        raise ValueError(f"this table counts {', '.join(names)}, not {kind!r:.40}")
    return tuple(choice(name, KINDS, "kind") for name in names)


def save(path: str | os.PathLike[str], sheet: Sheet, kind: str | None) -> None:
    """Write a sheet of counts. `kind` is what the caller says that they count."""
    kinds, style, conjectural = _kinds(sheet.names, kind), style_of(path), sheet.conjectural
    if style in ("csv", "tsv") and 0 < len(conjectural) < len(sheet.entries):
        raise ValueError("CSV marks all rows as conjectural or none; save this table as .jsonl")
    forms, cells = (RowFormat(kinds, style), RowFormat(kinds, style, True)), cache(inversions)

    def text(words: tuple[str, ...], values: Sequence[int | Laurent]) -> str:
        excess = cells(words[2]) - cells(words[0]) - cells(words[1])
        return forms[words in conjectural].row(words, excess, values)

    with replacing(path) as file:
        file.writelines(forms[bool(conjectural)].document(text(*row) for row in sheet.rows()))
