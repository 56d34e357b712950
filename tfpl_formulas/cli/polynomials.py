"""What ``tfpl fpl`` writes for a polynomial, by its flags."""

from __future__ import annotations

import json
import re
from argparse import Namespace
from collections.abc import Iterable, Iterator
from typing import Any

import sympy
from flint import fmpq_poly

from tfpl_formulas.engines.fpl.polynomials import read_tau
from tfpl_formulas.engines.methods import fpl_polynomial, fpl_polynomials
from tfpl_formulas.engines.table_polynomials import PolynomialTable, Rows, rows_of
from tfpl_formulas.tabular.factored_text import factored
from tfpl_formulas.tabular.formats import FORMATS, format_named_by
from tfpl_formulas.tabular.formats.base import Format
from tfpl_formulas.tabular.polynomial_rows import PolynomialWriter, Tau, with_progress
from tfpl_formulas.tabular.polynomial_text import LATEX, PYTHON, expanded, monomials_of

_NUMBER = re.compile(r"[+-]?(0|[1-9][0-9]*)(/[1-9][0-9]*)?")


def _tau(text: str | None) -> Any:
    if text is None:
        return 1
    if text in ("tau", "τ"):
        return sympy.Symbol("tau")
    if not _NUMBER.fullmatch(text):
        raise ValueError(f"--tau takes an integer or a fraction such as 1/2, not {text!r:.40}")
    return read_tau(sympy.Rational(text))


def _format(options: Namespace) -> Format | None:
    """The format of the table to write, or None for lines that are only meant to be looked at."""
    named = None if options.output is None else format_named_by(options.output)
    flagged = "jsonl" if options.json else options.format or (named and options.latex and "latex")
    return FORMATS[flagged] if flagged else named


class Printer:
    """Makes the line of a pattern in two steps: the `cell` of its polynomial, then the `row`.

    A pattern and its reflection have one polynomial, so they can share the costly first step.
    """

    def __init__(self, options: Namespace) -> None:
        self.options, self.tau, chosen = options, _tau(options.tau), _format(options)
        self.notation = LATEX if options.latex else PYTHON
        self.writer = chosen and PolynomialWriter(chosen, Tau(self.tau, options.tau is not None))

    def _values(self, values: list[str]) -> str:
        plain = self.options.tau is None
        if not self.options.json:
            return (" " if plain else ", ").join(values)
        members = zip(self.options.at, map(int if plain else str, values), strict=True)
        return f'"values": {json.dumps(dict(members))}'

    def cell(self, rows: Rows, letters: int) -> str:
        if self.options.at:
            values = ([fmpq_poly([row(m)]) for row in rows] for m in self.options.at)
            return self._values([expanded(monomials_of(value), self.notation) for value in values])
        if self.writer:
            return self.writer.cell(rows, letters)
        if self.options.expanded:
            return expanded(monomials_of(rows), self.notation)
        return factored(rows, self.notation)

    def row(self, word: str, cell: str) -> str:
        if self.writer:
            to_file = self.options.output not in (None, "-")
            return (self.writer.stored_row if to_file else self.writer.row)(word, cell)
        named = self.options.all is not None or self.options.file is not None
        return f"{word} " * named + cell + "\n"

    def one(self, word: str) -> str:
        polynomial = fpl_polynomial(word, self.tau, self.options.method)
        return self.row(word, self.cell(rows_of(polynomial), len(word)))

    def every(self, n: int) -> Iterator[str]:
        """The rows of all patterns with n arches."""
        table = PolynomialTable.of(fpl_polynomials(n, self.tau, self.options.method))
        cells = with_progress(table.mapped(lambda rows: self.cell(rows, 2 * n)), len(table))
        return (self.row(*pair) for pair in cells)

    def document(self, rows: Iterable[str]) -> Iterable[str]:
        return self.writer.document(rows) if self.writer else rows
