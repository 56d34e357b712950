"""Exact weights, and the value of LR coefficients that carry them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from fractions import Fraction
from math import lcm
from operator import index
from typing import Any, SupportsIndex

from lr.choosing import sums
from tfpl_formulas.laurent import Laurent, laurent_terms, to_sympy
from tfpl_formulas.words.boundary import Boundary

Term = tuple[Boundary, Any]
"""The three words of an LR coefficient, and its weight."""

_TRUTHS = "bool", "bool_", "BooleanTrue", "BooleanFalse"
"""The types of true and false in Python, NumPy and sympy."""


def exact_weight(weight: Any) -> Any:
    """An integer, a fraction or a sympy expression. A float is refused."""
    if type(weight) is int:
        return weight
    if isinstance(weight, Laurent | Fraction):
        return weight
    if type(weight).__name__ in _TRUTHS:
        return int(bool(weight))
    if isinstance(weight, SupportsIndex):
        with suppress(TypeError):  # Sage's fractions have the method too, and refuse.
            return index(weight)
    if hasattr(weight, "_sympy_"):
        weight = weight._sympy_()
    if hasattr(weight, "atoms") and not any(atom.is_Float for atom in weight.atoms()):
        return weight
    hint = "; Python rounds a quotient of two plain numbers, so write Fraction(1, 3) for 1/3"
    raise TypeError(
        f"a weight must be exact (an integer, a Fraction or a sympy expression), not {weight!r:.40}"
        + hint * (type(weight) is float)
    )


def as_coefficient(weight: Any) -> Any:
    """An exact weight as an integer or a fraction if it is rational, and else as sympy's."""
    k = exact_weight(weight)
    if isinstance(k, int | Fraction):
        return k.numerator if k.denominator == 1 else k
    k = to_sympy(k) if isinstance(k, Laurent) else k.as_expr()
    return as_coefficient(Fraction(int(k.p), int(k.q))) if k.is_Rational else _finite(k)


def _finite(expr: Any) -> Any:
    import sympy

    if expr.has(sympy.nan, sympy.zoo, sympy.oo, -sympy.oo):
        raise ValueError(f"a weight must be finite, not {expr!s:.40}")
    return expr


def by_monomial(weight: Any) -> dict[Any, int | Fraction]:
    """The rational coefficient of each monomial in the symbols of a weight."""
    if isinstance(weight, int | Fraction):
        return {1: weight} if weight else {}
    expr = to_sympy(weight) if isinstance(weight, Laurent) else _finite(weight.as_expr()).expand()
    return {
        1 if monomial == 1 else monomial: Fraction(int(k.p), int(k.q))
        for monomial, k in expr.as_coefficients_dict().items()
        if k and monomial != 0
    }


def integer_sum(terms: Iterable[Term]) -> int:
    """The value of terms with integer weights."""
    return sums.weighted_sum([((u.shape, v.shape, w.shape), k) for (u, v, w), k in terms])


def laurent_sum(terms: Iterable[Term]) -> Laurent:
    """The value of terms whose weights are Laurent polynomials, a power of q at a time."""
    powers = defaultdict(list)
    for words, weight in terms:
        for exponent, coefficient in laurent_terms(weight):
            powers[exponent].append((words, coefficient))
    return Laurent((exponent, integer_sum(group)) for exponent, group in powers.items())


def _rational_sum(terms: Sequence[Term]) -> int | Fraction:
    scale = lcm(*(weight.denominator for _, weight in terms))
    value = Fraction(integer_sum((words, int(k * scale)) for words, k in terms), scale)
    return value.numerator if value.denominator == 1 else value


def total(terms: Sequence[Term]) -> Any:
    """The value of terms with any exact weights: one sum of integers for each monomial."""
    if all(isinstance(weight, int | Fraction) for _, weight in terms):
        return _rational_sum(terms)
    groups = defaultdict(list)
    for words, weight in terms:
        for monomial, k in by_monomial(weight).items():
            groups[monomial].append((words, k))
    return sum((monomial * _rational_sum(group) for monomial, group in groups.items()), to_sympy(0))
