"""The notations in which a formula prints: text, LaTeX for a notebook, and LaTeX for a paper."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

import sympy
from sympy.printing.latex import greek_letters_set

from tfpl_formulas.calculus.forms.scalars import set_apart

_LONGEST_FRACTION = 100
"""The most characters of LaTeX in a coefficient that is surely narrower than a line."""

Signed = tuple[bool, str]
"""Whether a term is negative, and the rest of it."""


class Style(NamedTuple):
    """How each piece of a formula is written."""

    sum: Callable[[list[str]], str]
    """The sign Σ, from what it runs over on each word."""
    coefficient: str
    condition: str
    arrow: str
    minus: str
    space: str
    """What stands between two variables."""
    times: str
    """What stands between two factors of a weight."""
    base: str
    """The template of what is raised to a power."""
    primes: Callable[[int], str]
    name: Callable[[str], str]
    """The name of a user's function."""
    subscript: Callable[[str], str]
    superscript: Callable[[str], str]
    scalar: Callable[[Any], str]
    between_parts: str
    legend: tuple[str, ...]
    """The lines that explain the sums over arrangements."""

    def word(self, side: str, steps: int) -> str:
        return side + self.superscript(("-" if side == "w" else "+") * steps)

    def coefficient_at(self, sides: str) -> str:
        """The LR coefficient at the end of a chain."""
        return self.coefficient.format(*(self.word(x, sides.count(x)) for x in "uvw"))

    def power(self, base: str, power: int) -> str:
        if power == 1:
            return base
        template = self.base if base.endswith(")") or self is TEXT else "{{{}}}"
        return template.format(base) + self.superscript(str(power))

    def signed(self, piece: Signed) -> str:
        return f"{self.minus if piece[0] else '+'} {piece[1]}"

    def joined(self, pieces: Iterable[Signed], gap: str = " ") -> str:
        return gap.join(map(self.signed, pieces)).removeprefix("+ ") or "0"


def _ascii(letter: str) -> str:
    """One character in LaTeX's mathematics, in ASCII. A rare one is given by its code."""
    words = unicodedata.name(letter, "").lower().replace("lamda", "lambda").split()
    if words[:3] == ["greek", "small", "letter"] and words[-1] in greek_letters_set:
        return rf"{{{sympy.latex(sympy.Symbol(words[-1]))}}}"
    if letter.isascii() and letter.isalnum():
        return letter
    return f"\\{letter}" if letter in "_#$%&{} " else rf"\langle{{}}{ord(letter):X}\rangle{{}}"


def _latex_name(name: str) -> str:
    return rf"\mathrm{{{''.join(map(_ascii, unicodedata.normalize('NFKC', name)))}}}"


def _latex_scalar(k: Any) -> str:
    """A symbol whose name LaTeX would not take, or that `set_apart` has quoted, is set upright."""
    k = set_apart(sympy.sympify(k))
    odd = (x for x in k.free_symbols if not re.fullmatch(r"[\w\\{}^']+", str(x), re.ASCII))
    return str(sympy.latex(k, symbol_names={x: _latex_name(str(x).strip('"')) for x in odd}))


TEXT = Style(
    sum=lambda ranges: f"Σ_{{{', '.join(ranges)}}}",
    coefficient="c({}, {}; {})",
    condition="[{}]",
    arrow="→",
    minus="−",
    space="",
    times="",
    base="{}",
    primes=lambda k: ("", "′", "″", "‴")[k] if k < 4 else "′" * k,
    name=str,
    subscript=lambda x: x.translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")),
    superscript=lambda x: x.translate(str.maketrans("0123456789+-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻")),
    scalar=lambda k: sympy.sstr(set_apart(sympy.sympify(k))).replace(" - ", " − "),
    between_parts=" | ",
    legend=(
        "where the parts of each shape run from the top right, and are numbered along the line;",
        "part p has the top row iₚ and the first column jₚ, both from 0, and kₚ = jₚ − iₚ",
    ),
)
LATEX = Style(
    sum=lambda ranges: rf"\sum_{{{', '.join(ranges)}}}",
    coefficient=r"\, c_{{{},{}}}^{{{}}}",
    condition="[{}]",
    arrow=r" \to ",
    minus="-",
    space=" ",
    times=" ",
    base="{{{}}}",
    primes=lambda k: "'" * k,
    name=_latex_name,
    subscript=lambda x: x and f"_{{{x}}}",
    superscript=lambda x: x and f"^{{{x}}}",
    scalar=_latex_scalar,
    between_parts=r" \mid ",
    legend=(
        r"\text{where the parts of each shape run from the top right,}"
        r"\text{ and are numbered along the line;}",
        r"\text{part } p \text{ has the top row } i_p \text{ and the first column } j_p"
        r"\text{, both from 0, and } k_p = j_p - i_p",
    ),
)


def _stacked(ranges: list[str]) -> str:
    stack = r" \\ ".join(ranges)
    return LATEX.sum([rf"\substack{{{stack}}}"] if len(ranges) > 1 else ranges)


def _breakable_scalar(k: Any) -> str:
    """A long quotient is written on the line, since TeX cannot break a fraction."""
    if len(whole := _latex_scalar(k)) <= _LONGEST_FRACTION:
        return whole
    above, below = map(_latex_scalar, sympy.sympify(k).as_numer_denom())
    return re.sub(r"\\(left|right)(?=[()])", "", whole if below == "1" else f"({above})/({below})")


PAPER = LATEX._replace(
    scalar=_breakable_scalar,
    sum=_stacked,
    condition="{{[{}]}}",
    times=r" \allowbreak ",
    base="{}",
    legend=(
        "A sum over skew shapes lists the shapes of their connected parts, from the top right.",
        "The parts are numbered from 1 through $u$, $v$ and $w$.",
        "Part $p$ has the top row $i_p$ and the first column $j_p$, both counted from 0,",
        "and $k_p = j_p - i_p$.",
    ),
)
"""LaTeX in which TeX may break a line between any two terms or factors. Its legend is prose."""
