"""What every output format must say: how it writes counts, FPL polynomials and the recurrence."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import TYPE_CHECKING

from lr.partitions import Partition
from tfpl_formulas.laurent import Laurent
from tfpl_formulas.tabular.polynomial_text import Monomial

if TYPE_CHECKING:
    from tfpl_formulas.tabular.polynomial_rows import Tau


class Format(ABC):
    """A syntax for files. A file is a header and rows, which `document` puts together."""

    name: str
    """The value of the flag --format that asks for it."""
    suffixes: tuple[str, ...]
    is_read_back = True
    marks_single_rows = False
    """Whether one file may hold both rows that are marked as conjectural and rows that are not."""

    def document(self, header: str, texts: Iterable[str], page_lines: int) -> Iterator[str]:
        """The pieces of a whole file, from texts that each hold some rows.

        A format for print puts `page_lines` lines on a page.
        """
        return chain([header], texts)

    @abstractmethod
    def count_header(self, columns: Sequence[str], conjectural: bool) -> str:
        """The text above rows of counts. `columns` names the values that follow the excess."""

    @abstractmethod
    def count_template(self, columns: Sequence[str], conjectural: bool) -> str:
        """A row of counts for the % operator, which is given N, u, v, w, the excess and values."""

    @abstractmethod
    def laurent_cell(self, value: Laurent) -> str:
        """A count that is a polynomial in q and 1/q."""

    def partition_cell(self, shape: Partition) -> str:
        return str(list(shape))

    @abstractmethod
    def polynomial_header(self, tau: Tau) -> str:
        """The text above rows of FPL polynomials."""

    @abstractmethod
    def polynomial_cell(self, monomials: list[Monomial], letters: int) -> str:
        """The part of a row that the polynomial decides, beside a pattern of so many letters."""

    @abstractmethod
    def polynomial_row(self, word: str, tau: Tau, cell: str) -> str:
        """The row of a Dyck word, given its `polynomial_cell`."""

    @abstractmethod
    def recurrence_header(self) -> str:
        """The text above the coefficients of `fpl_recurrence`."""

    @abstractmethod
    def recurrence_row(self, word: str, digits: str) -> str:
        """The row of a Dyck word, given the digits of its coefficient."""
