"""A file of FPL polynomials, read back. Nothing is skipped: the first fault is an error."""

from __future__ import annotations

from math import prod
from typing import Any

from flint import fmpq

from lr.partitions import Partition, contents_and_hooks, from_word
from lr.runtime.memory import reserve, word_bytes
from lr.runtime.progress import report
from tfpl_formulas import symbolic
from tfpl_formulas.engines.table_polynomials import (
    COEFFICIENT_BYTES,
    PolynomialTable,
    Rows,
    Twins,
    is_rational,
)
from tfpl_formulas.support.digits import printed
from tfpl_formulas.tabular.cells import bare
from tfpl_formulas.tabular.formats.separated import SPREADSHEET_CELL
from tfpl_formulas.tabular.polynomial_cells import read_coefficients, read_polynomial
from tfpl_formulas.tabular.polynomial_text import coefficients, monomials_of
from tfpl_formulas.tabular.records import Record
from tfpl_formulas.tabular.tau_cells import read_tau_cell

_Texts = tuple[str | None, tuple[str, ...] | None]
"""The polynomial of a row, and its list of coefficients. JSON may have either, or both."""


def _text(record: Record, name: str) -> str | None:
    """The text of a row in the named column, or None if the file has no such column."""
    if name not in record.names:
        return None
    if (cell := record.cells.get(name)) is not None and not isinstance(cell, str):
        raise ValueError(f"{name} must be a string, not {cell!r:.40}")
    if not cell or cell.isspace():
        raise ValueError(f"{name} is missing")
    return cell


def _texts(record: Record) -> _Texts:
    polynomial, listed = _text(record, "polynomial"), record.cells.get("coefficients")
    if isinstance(listed, list):
        if not all(isinstance(cell, str) for cell in listed):
            raise ValueError('coefficients must be a list of strings, such as ["1", "3/2"]')
        return polynomial, tuple(listed)
    if polynomial is None:
        hint = "; tfpl fpl --at gives only values" * ("values" in record.names)
        raise ValueError(f"polynomial is missing{hint}")
    if len(polynomial) == SPREADSHEET_CELL:
        raise ValueError(
            f"polynomial has exactly {SPREADSHEET_CELL:,} characters, so a spreadsheet has "
            "probably cut it off. If it is whole, add a space between two terms"
        )
    return polynomial, None


def _rows(texts: _Texts) -> Rows:
    polynomial, listed = texts
    if polynomial is None:
        return read_coefficients(listed or ())
    rows = read_polynomial(polynomial)
    # Comparing the texts takes a quarter of the time of reading them.
    as_written = listed is None or tuple(coefficients(monomials_of(rows))) == listed
    if not as_written and read_coefficients(listed or ()) != rows:
        raise ValueError("polynomial and coefficients disagree")
    return rows


def _roots(number: Any, degree: int) -> set[Any]:
    """The rational numbers whose power of this degree is the given `fmpq`."""
    root = fmpq(abs(number.p).root(degree), number.q.root(degree))
    return {read_tau_cell(str(x)) for x in (root, -root) if x**degree == number}


def _power_of_tau(shape: Partition, row: Any) -> Any:
    """The coefficient of m**d in a row, times the hooks of a diagram of d cells."""
    return row[sum(shape)] * prod(hook for _, hook in contents_and_hooks(shape))


def _possible_taus(word: str, rows: Rows) -> set[Any] | None:
    """The values of τ at which the polynomial has the right leading term, or None if all are.

    For a diagram of d cells that term is (τ m)**d over the product of the hooks. At τ = 0 the
    polynomial is a constant, which is 0 if d is odd. The symbol stands for every τ that is not
    rational.
    """
    shape, degree = from_word(word), max(row.degree() for row in rows)
    if not (cells := sum(shape)):
        return None if rows == [1] else set()
    if degree != cells:
        constant = degree < 1 and not rows[1:]
        return {0} if constant and (cells % 2 == 0 or rows == [0]) else set()
    if not rows[1:]:
        return _roots(_power_of_tau(shape, rows[0]), cells)
    leading = [j for j, row in enumerate(rows) if row.degree() == cells]
    fits = leading == [cells] and _power_of_tau(shape, rows[cells]) == 1
    return {symbolic.tau} if fits else set()


def _either(taus: set[Any]) -> str:
    return " or ".join(f"{printed(tau):.40}" for tau in sorted(taus, reverse=True))


class PolynomialReader:
    """Collects the rows of a file, and checks each against its pattern and the earlier rows."""

    def __init__(self) -> None:
        self._rows: dict[str, Rows] = {}
        self._twins, self._bytes = Twins[Rows](), 0
        self._taus: set[Any] | None = None
        """The values of τ that fit every row so far, or None if all do."""

    def _read_tau(self, record: Record, word: str, rows: Rows) -> None:
        """Narrow down τ. If the row does not name it, as in a frame of pandas, its terms must."""
        taus, cell = _possible_taus(word, rows), _text(record, "tau")
        if cell is not None:
            tau = read_tau_cell(cell)
            if taus is not None and (tau if is_rational(tau) else symbolic.tau) not in taus:
                raise ValueError(
                    f"the polynomial is not that of {word:.60} at tau = {printed(tau):.40}; "
                    "has a spreadsheet changed the column tau, or sorted one column alone?"
                )
            taus = {tau}
        if taus is None:
            return
        if not taus:
            raise ValueError(
                f"the polynomial is not that of {word:.60}, by its degree or its leading "
                "coefficient; has one column been sorted alone, or has the column tau been lost?"
            )
        if self._taus and not taus & self._taus:
            raise ValueError(
                f"earlier rows have tau = {_either(self._taus)}, and this has {_either(taus)}; "
                "a file holds the polynomials of one tau"
            )
        self._taus = taus & (self._taus or taus)

    def add(self, line: int, record: Record) -> None:
        for word in record.words:  # A header has none.
            if isinstance(shape := record.cells.get("partition"), list) and (
                [bare(str(part)) for part in shape] != list(map(str, from_word(word)))
            ):
                raise ValueError(f"the partition is not that of the pattern {word:.60}")
            texts = _texts(record)
            size = 3 * len(texts[0] or "") + COEFFICIENT_BYTES * len(texts[1] or ())
            rows = self._twins.get(texts, size, _rows, texts)
            self._read_tau(record, word, rows)
            if self._rows.setdefault(word, rows) != rows:
                raise ValueError(f"an earlier row has another polynomial for {word:.60}")
            self._bytes += word_bytes(len(word)) + COEFFICIENT_BYTES * sum(map(len, rows))
            reserve(self._bytes, "the table")
            report("reading, line", line)

    def table(self) -> PolynomialTable:
        """The polynomials read. If τ and −τ both fit, both give these, and τ > 0 is taken."""
        return PolynomialTable(self._rows, max(self._taus or [1]))
