"""CSV and TSV. No cell that we write holds a comma or a tab, so none is quoted."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from lr.partitions import Partition
from tfpl_formulas.laurent import Laurent
from tfpl_formulas.tabular.formats.base import Format
from tfpl_formulas.tabular.polynomial_text import Monomial, expanded

if TYPE_CHECKING:
    from tfpl_formulas.tabular.polynomial_rows import Tau

SPREADSHEET_CELL = 32_767
"""Excel keeps so many characters of a cell."""


class Csv(Format):
    name, suffixes, delimiter = "csv", (".csv",), ","

    def _line(self, *cells: object) -> str:
        return self.delimiter.join(map(str, cells)) + "\n"

    def count_header(self, columns: Sequence[str], conjectural: bool) -> str:
        return self._line("N", "u", "v", "w", "excess", *columns, *["conjectural"] * conjectural)

    def count_template(self, columns: Sequence[str], conjectural: bool) -> str:
        return self._line(*["%s"] * (5 + len(columns)), *["true"] * conjectural)

    def laurent_cell(self, value: Laurent) -> str:
        return repr(value)

    def partition_cell(self, shape: Partition) -> str:
        return str(list(shape)).replace(",", "")

    def polynomial_header(self, tau: Tau) -> str:
        return self._line("arches", "pattern", "tau", "polynomial")

    def polynomial_cell(self, monomials: list[Monomial], letters: int) -> str:
        text = expanded(monomials)
        # The reader takes a cell of just this length for one that a spreadsheet has cut off.
        return text.replace(" ", "  ", 1) if len(text) == SPREADSHEET_CELL else text

    def polynomial_row(self, word: str, tau: Tau, cell: str) -> str:
        return self._line(len(word) // 2, word, tau.text, cell)

    def recurrence_header(self) -> str:
        return self._line("arches", "pattern", "coefficient")

    def recurrence_row(self, word: str, digits: str) -> str:
        return self._line(len(word) // 2, word, digits)


class Tsv(Csv):
    name, suffixes, delimiter = "tsv", (".tsv",), "\t"
