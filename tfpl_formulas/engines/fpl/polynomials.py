"""The FPL polynomials as users get them: in powers of m, at their τ, and as objects of sympy."""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache
from math import factorial
from typing import Any

import sympy
from flint import fmpq_poly, fmpz, fmpz_mat, fmpz_poly

from tfpl_formulas import symbolic
from tfpl_formulas.engines.fpl import single, system
from tfpl_formulas.engines.table_polynomials import PolynomialTable, Rows, is_rational, poly_of


def read_tau(tau: Any) -> Any:
    """The argument `tau`, checked: an int if it is one, and otherwise an exact sympy expression."""
    value: Any = None if isinstance(tau, bool | str) else symbolic.plain(tau)
    if isinstance(value, Fraction) or hasattr(value, "__index__"):
        value = sympy.Rational(value if isinstance(value, Fraction) else int(value))
    if not isinstance(value, sympy.Expr) or value.has(sympy.Float):
        raise TypeError(
            "tau must be a symbol such as tf.tau, or an exact number such as 2 or Fraction(1, 2), "
            f"not the {type(tau).__name__} {tau!r:.40}"
        )
    if value.is_finite is False or value is sympy.nan or "m" in map(str, value.free_symbols):
        raise ValueError(f"tau must be finite and free of m, not {value!s:.40}")
    return int(value) if value.is_Integer else value


def _fraction(tau: Any) -> Fraction | None:
    """The value of a rational τ. Any other stays a letter until sympy gets the polynomial."""
    return Fraction(int(tau.numerator), int(tau.denominator)) if is_rational(tau) else None


@lru_cache(200)
def _binomials(length: int, shift: int) -> tuple[Any, Any]:
    """A matrix whose row k is binomial(m + shift, k) in powers of m, and its one denominator."""
    denominator = factorial(length - 1)
    rows, binomial = [], fmpz_poly([denominator])
    for k in range(length):
        rows.append(binomial.coeffs() + [0] * (length - 1 - k))
        binomial = binomial * fmpz_poly([shift - k, 1]) // (k + 1)
    return fmpz_mat(rows), fmpz(denominator)


def _by_matrix(coefficients: list[int], shift: int) -> Any:
    """Σ a_k binomial(m + shift, k) in powers of m, by a matrix that many polynomials share."""
    if not coefficients:
        return fmpq_poly()
    matrix, denominator = _binomials(len(coefficients), shift)
    product = fmpz_mat(1, len(coefficients), coefficients) * matrix
    return fmpq_poly(fmpz_poly(product.entries()), denominator)


def _put_in(rows: Rows, tau: Any) -> Rows:
    """The rows with τ put in, if it is a fraction. An integer τ was put in from the start."""
    if isinstance(tau, int) or (value := _fraction(tau)) is None:
        return rows or [fmpq_poly()]
    return [single.substituted(rows, value)]


def one(word: str, tau: object) -> sympy.Poly:
    """The polynomial of one pattern, with τ as the user gave it."""
    value = read_tau(tau)
    return poly_of(single.polynomial(word, _fraction(value)), value)


def every(n: int, tau: object) -> Polynomials:
    """The polynomials of all patterns of n arches, with τ as the user gave it."""
    value = read_tau(tau)
    integer = value if isinstance(value, int) else None
    words = system.all_patterns(n, integer)
    numbers, fields = system.every(words[-1], integer)
    return Polynomials(dict(zip(words, numbers, strict=True)), fields.widths, fields.shift, value)


class Polynomials(PolynomialTable):
    """All polynomials of one size, as `system.every` gives them. Each is unpacked when it is read.

    A word has a long integer for each power of τ, which `system.Fields` turns into coefficients.
    """

    def __init__(
        self, numbers: dict[str, list[int]], widths: tuple[int, ...], shift: int, tau: Any
    ) -> None:
        super().__init__(numbers, tau)
        self._fields = system.Fields(widths, shift)

    def rows(self, word: str) -> Rows:
        by_power = map(self._fields.read, self._numbers[word])
        return _put_in([_by_matrix(row, self._fields.shift) for row in by_power], self._tau)

    @classmethod
    def _from_plain(cls, *data: Any) -> Polynomials:
        return cls(*data)

    def _plain(self) -> tuple[Any, ...]:
        return self._numbers, self._fields.widths, self._fields.shift, self._tau
