"""A polynomial in print, as a sum of terms or as a product of such sums."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

import sympy

from tfpl_formulas.calculus.forms.positions import Polynomial, fraction
from tfpl_formulas.calculus.printing.styles import Signed, Style

Addend = tuple[Sequence[tuple[str, int]], Any]
"""One term: the printed name and the exponent of each variable, and the coefficient."""


def addends(polynomial: Polynomial, names: Sequence[str]) -> list[Addend]:
    """The terms of one of python-flint's polynomials."""
    return [
        ([(name, int(n)) for name, n in zip(names, powers, strict=True) if n], fraction(k))
        for powers, k in polynomial.terms()
    ]


def _signed(k: Any, style: Style) -> Signed:
    """A coefficient that is to multiply something. So a sum gets brackets, and 1 is left out."""
    if isinstance(k, int | Fraction):
        return k < 0, "" if abs(k) == 1 else style.scalar(abs(k))
    negative = all(term.could_extract_minus_sign() for term in sympy.Add.make_args(k))
    size = -k if negative else k
    return (
        negative,
        "" if size == 1 else f"({style.scalar(size)})" if size.is_Add else style.scalar(size),
    )


def pieces(terms: Iterable[Addend], style: Style) -> list[Signed]:
    """The sign and the text of each term, in the given order."""
    found = []
    for powers, k in terms:
        monomial = style.space.join(style.power(name, n) for name, n in powers)
        for part in [k] if monomial or not hasattr(k, "is_Add") else k.as_ordered_terms():
            negative, scalar = _signed(part, style)
            touching = isinstance(part, int) or getattr(part, "is_Add", False)
            gap = " " * bool(scalar and monomial and not touching)
            found.append((negative, scalar + gap + monomial or "1"))
    return found


def as_factor(terms: Iterable[Addend], power: int, style: Style) -> tuple[int, str]:
    """A power of a polynomial, with a positive first term; and the sign that this takes out."""
    own, sign = pieces(terms, style), 1
    if own[0][0]:
        own, sign = [(not negative, text) for negative, text in own], (-1) ** power
    body = style.joined(own)
    return sign, style.power(f"({body})" if len(own) > 1 else body, power)


def line(scale: Any, ranges: list[str], factors: Iterable[str], sides: str, style: Style) -> Signed:
    """One Σ of a formula: its scale, what it runs over, and the factors of its weight."""
    negative, scalar = _signed(scale, style)
    weight = style.times.join(x for x in factors if x != "1")
    parts = scalar, style.sum(ranges) if ranges else "", weight, style.coefficient_at(sides)
    return negative, " ".join(filter(None, parts))
