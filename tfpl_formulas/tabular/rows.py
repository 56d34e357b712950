"""Rows of integers or of polynomials in q as text: tables of counts, and the recurrence."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

from lr.partitions import from_word
from tfpl_formulas.laurent import Laurent, laurent_terms
from tfpl_formulas.paper.kinds import KINDS
from tfpl_formulas.support.atomic_files import replacing
from tfpl_formulas.support.digits import to_digits
from tfpl_formulas.support.options import choice
from tfpl_formulas.tabular.formats import format_named_by
from tfpl_formulas.tabular.formats.base import Format
from tfpl_formulas.tabular.sheets import PARTITION_COLUMNS, WORDS, Sheet
from tfpl_formulas.words.letters import inversions

_PAGE_LINES = 40
"""The number of rows that fit on a printed page."""


@dataclass(frozen=True)
class CountWriter:
    """Writes the counts of some kinds in one format, with a row for each boundary."""

    kinds: tuple[str, ...]
    format: Format
    conjectural: bool = False
    partitions: bool = False
    """Whether the partitions of u, v and w follow the counts."""

    @property
    def _columns(self) -> list[str]:
        return [*self.kinds, *(PARTITION_COLUMNS[name] for name in WORDS if self.partitions)]

    @property
    def header(self) -> str:
        return self.format.count_header(self._columns, self.conjectural)

    @cached_property
    def template(self) -> str:
        """A row for the % operator: N, u, v, w, the excess, then each count as a `cell`."""
        return self.format.count_template(self._columns, self.conjectural)

    def cell(self, kind: str, value: Any) -> str:
        if not KINDS[kind].in_q:
            return to_digits(value)
        in_q = value if isinstance(value, Laurent) else Laurent(laurent_terms(value))
        return self.format.laurent_cell(in_q)

    def column(self, kind: str, values: list[Any]) -> list[Any]:
        """Many counts, ready for the template. It writes integers more quickly than `cell` does."""
        return [self.cell(kind, x) for x in values] if KINDS[kind].in_q else values

    def row(self, words: Sequence[str], excess: int, values: Sequence[int | Laurent]) -> str:
        cells = list(map(self.cell, self.kinds, values))
        if self.partitions:
            cells += [self.format.partition_cell(from_word(word)) for word in words]
        return self.template % (len(words[0]), *words, excess, *cells)

    def document(self, texts: Iterable[str]) -> Iterator[str]:
        """The pieces of a whole file, from texts that each hold some rows."""
        return self.format.document(self.header, texts, _PAGE_LINES)


def _kinds(names: tuple[str, ...], kind: str | None) -> tuple[str, ...]:
    """What the columns count. A table pickled by release 0.1.0 calls its column just "count"."""
    if names == ("count",):
        if kind is None or KINDS[choice(kind, KINDS, "kind")].in_q:
            raise ValueError("this old table does not say what it counts; give kind='tfpls'")
        return (kind,)
    if kind is not None and names != (kind,):
        raise ValueError(f"this table counts {', '.join(names)}, not {kind!r:.40}")
    return tuple(choice(name, KINDS, "kind") for name in names)


def save_counts(path: str | os.PathLike[str], sheet: Sheet, kind: str | None) -> None:
    """Write a sheet of counts. `kind` is what the caller says that they count."""
    kinds, form, conjectural = _kinds(sheet.names, kind), format_named_by(path), sheet.conjectural
    if not form.marks_single_rows and 0 < len(conjectural) < len(sheet.entries):
        raise ValueError(
            "this format marks all rows as conjectural or none; save this table as .jsonl"
        )
    writers, cells = (CountWriter(kinds, form), CountWriter(kinds, form, True)), cache(inversions)

    def text(words: tuple[str, ...], values: Sequence[int | Laurent]) -> str:
        excess = cells(words[2]) - cells(words[0]) - cells(words[1])
        return writers[words in conjectural].row(words, excess, values)

    with replacing(path) as file:
        file.writelines(writers[bool(conjectural)].document(text(*row) for row in sheet.rows()))


def save_recurrence(path: str | os.PathLike[str], coefficients: Mapping[Any, int]) -> None:
    form = format_named_by(path)
    rows = (form.recurrence_row(str(x), to_digits(k)) for x, k in coefficients.items())
    with replacing(path) as file:
        file.writelines(form.document(form.recurrence_header(), rows, _PAGE_LINES))
