"""Rows of FPL polynomials as text."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import sympy

from lr.runtime.progress import report, watching
from tfpl_formulas.engines.table_polynomials import PolynomialTable, Rows, is_rational
from tfpl_formulas.support.atomic_files import QUICK_GZIP, replacing
from tfpl_formulas.support.digits import printed
from tfpl_formulas.tabular.formats import format_named_by
from tfpl_formulas.tabular.formats.base import Format
from tfpl_formulas.tabular.polynomial_text import monomials_of
from tfpl_formulas.tabular.tau_cells import tau_text
from tfpl_formulas.tabular.text_lines import LONGEST_LINE

_PAGE_LINES = 30
"""The number of lines of polynomials that fit on a printed page."""


@dataclass(frozen=True)
class Tau:
    """The value of τ, with the texts that formats write for it."""

    value: Any
    is_given: bool
    """False if τ is 1 because the user named none."""

    @property
    def is_rational(self) -> bool:
        return is_rational(self.value)

    @cached_property
    def text(self) -> str:
        """The text for a file that is read back. It is an error if none would come back equal."""
        return tau_text(self.value)

    @property
    def latex(self) -> str:
        return printed(self.value) if self.is_rational else str(sympy.latex(self.value))


@dataclass(frozen=True)
class PolynomialWriter:
    """Writes the polynomials of one τ in one format, with a row for each pattern."""

    format: Format
    tau: Tau

    def cell(self, rows: Rows, letters: int) -> str:
        """The part of a row that the polynomial decides, for a pattern of so many letters."""
        return self.format.polynomial_cell(monomials_of(rows), letters)

    def row(self, word: str, cell: str) -> str:
        return self.format.polynomial_row(word, self.tau, cell)

    def stored_row(self, word: str, cell: str) -> str:
        """A row for a file. One that is too long to be read back is an error."""
        if len(text := self.row(word, cell)) >= LONGEST_LINE and self.format.is_read_back:
            raise ValueError(
                f"the polynomial of {word:.60} takes {len(text):,} characters, and a line of a "
                f"file may have {LONGEST_LINE:,}; use pickle"
            )
        return text

    def document(self, texts: Iterable[str]) -> Iterator[str]:
        """The pieces of a whole file, from the texts of its rows."""
        return self.format.document(self.format.polynomial_header(self.tau), texts, _PAGE_LINES)


def with_progress(pairs: Iterable[tuple[str, str]], total: int) -> Iterator[tuple[str, str]]:
    for done, pair in enumerate(pairs):
        report("writing, pattern", done, total)
        yield pair


def save_polynomials(path: str | os.PathLike[str], polynomials: Mapping[str, Any]) -> None:
    table = PolynomialTable.of(polynomials)
    writer = PolynomialWriter(format_named_by(path), Tau(table.tau, table.tau != 1))
    letters = max(map(len, table), default=0)
    with replacing(path, QUICK_GZIP) as file, watching():
        cells = with_progress(table.mapped(lambda rows: writer.cell(rows, letters)), len(table))
        file.writelines(writer.document(writer.stored_row(*pair) for pair in cells))
