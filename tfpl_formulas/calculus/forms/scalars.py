"""Coefficients with symbols such as q, as rational multiples of a few expressions."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

import sympy

from tfpl_formulas.calculus.forms.expansion import by_length

Piece = tuple[Any, int, int | Fraction]
"""A scalar, a power of N, and a rational number. It stands for their product."""


_TAKEN = re.compile(r"[LR][01]?|[ijk][0-9]+|\|[uvw]\|[01]|ones|zeros|row|column|content")
"""The names of the variables of weights, other than N."""


def plain_name(symbol: Any) -> str:
    """The name of a symbol in one spelling: j₁ and j_1 are j1."""
    return unicodedata.normalize("NFKC", str(symbol)).replace("_", "")


def _renamed(expr: Any, names: dict[Any, str]) -> Any:
    return expr.xreplace({x: sympy.Symbol(name, **x.assumptions0) for x, name in names.items()})


def set_apart(expr: Any) -> Any:
    """A coefficient with quotes around each of the user's symbols that is named like a variable."""
    return _renamed(
        expr, {x: f'"{x}"' for x in expr.free_symbols if _TAKEN.fullmatch(plain_name(x))}
    )


def unquoted(expr: Any) -> Any:
    """A coefficient without the quotes of `set_apart`."""
    return _renamed(expr, {x: str(x).strip('"') for x in expr.free_symbols if str(x)[:1] == '"'})


def tidy(weight: Any) -> Any:
    """A number in the form a + bi, so that roots of unity cancel."""
    return sympy.expand_complex(weight) if weight.is_number else weight


def _fraction(k: Any) -> tuple[Any, Any]:
    terms = (
        term.as_independent(*term.free_symbols, as_Add=False) for term in sympy.Add.make_args(k)
    )
    above, below = sympy.together(
        sum(tidy(number) * rest for number, rest in terms)
    ).as_numer_denom()
    return above, below


class Scalars:
    """Some coefficients, each written as a sum of `pieces`.

    They get one `denominator`, and each *scalar* is a monomial over it, such as q/(q + 1) or 1. So
    the scalars are independent, unless they hide an identity as sin² x, cos² x and 1 do. Then a
    proof could be missed, but would never be false.
    """

    def __init__(self, coefficients: Iterable[Any]) -> None:
        distinct = dict.fromkeys(coefficients)
        rational = [k for k in distinct if isinstance(k, int | Fraction)]
        self.pieces: dict[Any, list[Piece]] = {k: [(1, 0, k)] for k in rational}
        fractions = {k: _fraction(k) for k in distinct if k not in self.pieces}
        self.denominator = sympy.lcm_list([below for _, below in fractions.values()])
        self.numerators: dict[Any, Any] = {}
        """Each scalar times the denominator."""
        if self.denominator.is_Rational:
            self.denominator = self.numerators[1] = sympy.S.One
        else:
            fractions |= {k: (sympy.sympify(k), sympy.S.One) for k in rational}
        for k, (above, below) in fractions.items():
            terms = by_length(above * sympy.cancel(self.denominator / below))
            self.pieces[k] = [self._piece(power, term) for power, term in terms if term != 0]

    def _piece(self, power: int, term: Any) -> Piece:
        k, numerator = term.as_coeff_Mul(rational=True)
        scale, scalar = (numerator / self.denominator).as_coeff_Mul(rational=True)
        scalar, k = 1 if scalar == 1 else scalar, k * scale
        self.numerators[scalar] = numerator / scale
        return scalar, power, Fraction(k.p, k.q)


def is_zero(value: Any) -> bool:
    """Whether a sympy expression is quickly seen to be 0. False means only that it was not."""
    return not Scalars([value]).pieces[value]
