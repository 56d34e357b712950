"""JSON Lines: no header, and one object on each line. No string that we write needs escapes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from lr.partitions import from_word
from tfpl_formulas.laurent import Laurent
from tfpl_formulas.support.digits import to_digits
from tfpl_formulas.tabular.formats.base import Format
from tfpl_formulas.tabular.polynomial_text import Monomial, coefficients, expanded

if TYPE_CHECKING:
    from tfpl_formulas.tabular.polynomial_rows import Tau


def pattern_line(word: str, members: str) -> str:
    """The object of a Dyck word: the word, its Young diagram, and then these members."""
    return f'{{"pattern": "{word}", "partition": {list(from_word(word))}, {members}}}\n'


class JsonLines(Format):
    name, suffixes, marks_single_rows = "jsonl", (".jsonl", ".ndjson", ".json"), True

    def count_header(self, columns: Sequence[str], conjectural: bool) -> str:
        return ""

    def count_template(self, columns: Sequence[str], conjectural: bool) -> str:
        members = ['"N": %s, "u": "%s", "v": "%s", "w": "%s", "excess": %s']
        members += [f'"{name}": %s' for name in columns]
        return "{" + ", ".join(members + ['"conjectural": true'] * conjectural) + "}\n"

    def laurent_cell(self, value: Laurent) -> str:
        return "{" + ", ".join(f'"{e}": {to_digits(c)}' for e, c in value.terms) + "}"

    def polynomial_header(self, tau: Tau) -> str:
        return ""

    def polynomial_cell(self, monomials: list[Monomial], letters: int) -> str:
        listed = '", "'.join(coefficients(monomials))
        return f'"polynomial": "{expanded(monomials)}", "coefficients": ["{listed}"]'

    def polynomial_row(self, word: str, tau: Tau, cell: str) -> str:
        return pattern_line(word, f'"tau": "{tau.text}", {cell}' if tau.is_given else cell)

    def recurrence_header(self) -> str:
        return ""

    def recurrence_row(self, word: str, digits: str) -> str:
        return pattern_line(word, f'"coefficient": {digits}')
