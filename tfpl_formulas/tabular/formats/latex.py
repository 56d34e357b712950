"""LaTeX tables that need no package, and fit the pages of the article class."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import TYPE_CHECKING

from tfpl_formulas.laurent import Laurent
from tfpl_formulas.tabular.formats.base import Format
from tfpl_formulas.tabular.polynomial_text import LATEX, Monomial, signed

if TYPE_CHECKING:
    from tfpl_formulas.tabular.polynomial_rows import Tau

# Widths in points: of a row, and of what is set in it.
_ROW, _LETTER, _DIGIT, _SMALL_DIGIT, _PLUS, _VARIABLE = 305, 5.25, 5, 4, 15, 16


def _opening(alignments: str, *names: str) -> str:
    return f"\\begin{{tabular}}{{{alignments}}}\n{' & '.join(names)} \\\\\n\\hline\n"


def _broken(monomials: list[Monomial], width: float) -> list[str]:
    """The lines of a polynomial that is broken between its terms, to fit so many points."""
    lines, used = list[str](), 0
    for (i, j, above, below), text in zip(monomials, signed(monomials, LATEX), strict=True):
        digit, variables = _DIGIT if below == "1" else _SMALL_DIGIT, bool(i) + bool(j)
        needed = _PLUS + max(digit * len(above) + _VARIABLE * variables, digit * len(below))
        if lines and used + needed <= width:
            lines[-1], used = f"{lines[-1]} {text}", used + needed
        else:
            lines.append(f"{{}} {text}" if lines else text.removeprefix("+ "))
            used = needed
    return lines or ["0"]


class Latex(Format):
    name, suffixes, is_read_back = "latex", (".tex",), False
    marks_single_rows = True  # It shows no marks, so it has no need to refuse a mixture.

    def document(self, header: str, texts: Iterable[str], page_lines: int) -> Iterator[str]:
        """A tabular cannot break across pages, so each page gets its own."""
        yield header
        lines = (line for text in texts for line in text.splitlines(keepends=True))
        yield "".join(islice(lines, page_lines))
        while page := "".join(islice(lines, page_lines)):
            yield f"\\end{{tabular}}\n\n\\bigskip\n{header}{page}"
        yield "\\end{tabular}\n"

    def count_header(self, columns: Sequence[str], conjectural: bool) -> str:
        alignments = "rlllr" + "r" * len(columns)
        return _opening(alignments, "$N$", "$u$", "$v$", "$w$", "excess", *columns)

    def count_template(self, columns: Sequence[str], conjectural: bool) -> str:
        cells = ["%s", *[r"\texttt{%s}"] * 3, *["$%s$"] * (1 + len(columns))]
        return " & ".join(cells) + " \\\\\n"

    def laurent_cell(self, value: Laurent) -> str:
        return value.written("", "q^{%d}")

    def polynomial_header(self, tau: Tau) -> str:
        name = r"$A_\pi(m)$" if tau.value == 1 else r"$\Psi_\pi(\tau, m)$"
        if tau.value != 1 and tau.latex != r"\tau":
            name += rf" at $\tau = {tau.latex}$"
        return _opening("ll", r"$\pi$", name)

    def polynomial_cell(self, monomials: list[Monomial], letters: int) -> str:
        return "$ \\\\[3pt]\n & $".join(_broken(monomials, _ROW - _LETTER * letters))

    def polynomial_row(self, word: str, tau: Tau, cell: str) -> str:
        return f"\\texttt{{{word}}} & ${cell}$ \\\\[3pt]\n"

    def recurrence_header(self) -> str:
        return _opening("lr", r"$\sigma$", r"$c(\sigma, \pi)$")

    def recurrence_row(self, word: str, digits: str) -> str:
        return f"\\texttt{{{word}}} & ${digits}$ \\\\\n"
