"""Laurent polynomials in q, so that a weighted count does not wait for sympy to load."""

from __future__ import annotations

from collections.abc import Iterable
from numbers import Number
from typing import Any

from tfpl_formulas.support.digits import to_digits
from tfpl_formulas.support.pickles import as_plain_data

RHO_POWERS = ((1, 0), (0, 1), (-1, 1), (-1, 0), (0, -1), (1, -1))
"""ρ**k as (a, b), meaning a + bρ. Here ρ is a primitive sixth root of unity: ρ**2 = ρ - 1."""


class Laurent:
    """A Laurent polynomial in q with integer coefficients, made from (exponent, coefficient) pairs.

    A sum or product with a fraction, or another number that is no int, is an expression of sympy.
    An operand that is neither a number nor a `Laurent` decides the result itself.

    >>> print(2 + Q + 3 * Q_INVERSE * Q_INVERSE)
    q + 2 + 3*q**-2
    """

    __slots__ = ("terms",)

    def __init__(self, terms: Iterable[tuple[int, int]] = ()) -> None:
        totals: dict[int, int] = {}
        for exponent, coefficient in terms:
            totals[exponent] = totals.get(exponent, 0) + coefficient
        self.terms = tuple(sorted(term for term in totals.items() if term[1]))

    __reduce_ex__ = as_plain_data

    def _plain(self) -> tuple[Any, ...]:
        return (self.terms,)

    def __add__(self, other: Any) -> Any:
        if isinstance(other, Laurent | int):
            return Laurent(self.terms + laurent_terms(other))
        return self._sympy_() + other if isinstance(other, Number) else NotImplemented

    def __mul__(self, other: Any) -> Any:
        if isinstance(other, Laurent | int):
            return Laurent((e + f, c * d) for e, c in self.terms for f, d in laurent_terms(other))
        return self._sympy_() * other if isinstance(other, Number) else NotImplemented

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Laurent:
        return Laurent((e, -c) for e, c in self.terms)

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Laurent | int) and self.terms == laurent_terms(other)

    def __repr__(self) -> str:
        """Text that Python and sympy can read back."""
        return self.written("*", "q**%d")

    def written(self, times: str, raised: str) -> str:
        """The polynomial as text, with `times` after a coefficient and `raised % k` for q**k."""
        pieces = []
        for exponent, coefficient in reversed(self.terms):
            power = {0: "", 1: "q"}.get(exponent, raised % exponent)
            factor = "" if abs(coefficient) == 1 and power else to_digits(abs(coefficient))
            pieces.append("-" * (coefficient < 0) + times.join(filter(None, (factor, power))))
        return " + ".join(pieces).replace("+ -", "- ") or "0"

    def at_rho(self) -> tuple[int, int]:
        """The value at q = ρ, as the pair (a, b) that means a + bρ."""
        return (
            sum(c * RHO_POWERS[e % 6][0] for e, c in self.terms),
            sum(c * RHO_POWERS[e % 6][1] for e, c in self.terms),
        )

    def _sympy_(self) -> Any:
        import sympy

        q = sympy.Symbol("q")
        return sympy.Add(*(coefficient * q**exponent for exponent, coefficient in self.terms))


def laurent_terms(value: Laurent | int) -> tuple[tuple[int, int], ...]:
    """The non-zero terms as (exponent, coefficient), by increasing exponent."""
    if isinstance(value, Laurent):
        return value.terms
    return ((0, value),) if value else ()


def to_sympy(value: Laurent | int) -> Any:
    """A Laurent polynomial or an integer, as a sympy expression in q."""
    return Laurent(laurent_terms(value))._sympy_()


Q = Laurent([(1, 1)])
Q_INVERSE = Laurent([(-1, 1)])
