"""Polynomials in m and τ as text, just as sympy prints them, but without its slow printer."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cache, lru_cache
from math import gcd
from typing import TYPE_CHECKING, NamedTuple

from tfpl_formulas.support.digits import to_digits

if TYPE_CHECKING:
    from tfpl_formulas.engines.table_polynomials import Rows

Monomial = tuple[int, int, str, str]
"""A term of a polynomial: the powers of m and of τ, and the digits of numerator and denominator."""


class Notation(NamedTuple):
    """The signs and templates with which a language writes a polynomial."""

    tau: str
    times: str
    power: str
    brackets: str
    fraction: Callable[[str, str], str]
    minus: str
    """The minus sign before the first term."""


PYTHON = Notation("tau", "*", "%s**%d", "(%s)", "{}/{}".format, "-")
CARETS = PYTHON._replace(power="%s^%d")
LATEX = Notation(r"\tau", " ", "%s^{%d}", r"\left(%s\right)", r"\frac{{{}}}{{{}}}".format, "- ")


def monomials_of(rows: Rows) -> list[Monomial]:
    """The terms that are not 0, by falling powers of m and then of τ."""
    terms: list[Monomial] = []
    for j, row in enumerate(rows):
        below = int(row.denom())
        terms += [
            (i, j, to_digits(above // (common := gcd(above, below))), to_digits(below // common))
            for i, above in enumerate(map(int, row.numer().coeffs()))
            if above
        ]
    terms.sort(reverse=True)
    return terms


def raised(base: str, exponent: int, notation: Notation) -> str:
    return base if exponent == 1 else notation.power % (base, exponent)


@cache
def _variables(notation: Notation) -> Callable[[int, int], str]:
    """A function that writes a power of m times a power of τ, and remembers its answers."""

    @lru_cache(10_000)
    def monomial(i: int, j: int) -> str:
        powers = ("m", i), (notation.tau, j)
        return notation.times.join(raised(base, k, notation) for base, k in powers if k)

    return monomial


def signed(terms: Iterable[Monomial], notation: Notation) -> list[str]:
    """Each term as it stands in a sum, after "+ " or "- "."""
    monomial, times, fraction = _variables(notation), notation.times, notation.fraction
    texts = []
    for i, j, above, below in terms:
        sign, text = ("- ", above[1:]) if above[0] == "-" else ("+ ", above)
        if i or j:
            text = monomial(i, j) if text == "1" else text + times + monomial(i, j)
        texts.append(sign + (text if below == "1" else fraction(text, below)))
    return texts


def expanded(terms: Iterable[Monomial], notation: Notation = PYTHON) -> str:
    """The sum of the terms.

    >>> expanded([(2, 1, "-1", "2"), (1, 0, "3", "1"), (0, 0, "-5", "8")])
    '-m**2*tau/2 + 3*m - 5/8'
    """
    text = " ".join(signed(terms, notation)) or "+ 0"
    if text[0] == "+":
        return text[2:]
    return "-" + text[2:] if text[2:].isdigit() else notation.minus + text[2:]


def coefficients(terms: list[Monomial]) -> list[str]:
    """The coefficients of 1, m, m², … as text. Each is a number, or a polynomial in τ."""
    if not any(j for _, j, _, _ in terms):
        texts = ["0"] * (terms[0][0] + 1 if terms else 1)
        for i, _, above, below in terms:
            texts[i] = above if below == "1" else f"{above}/{below}"
        return texts
    by_power: list[list[Monomial]] = [[] for _ in range(terms[0][0] + 1)]
    for i, j, above, below in terms:
        by_power[i].append((0, j, above, below))
    return list(map(expanded, by_power))
