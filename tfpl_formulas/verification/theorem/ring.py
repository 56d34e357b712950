"""Polynomials in t, x and y over Z[ρ], where ρ² = ρ − 1, for the checks of docs/theorem.md.

FLINT treats ρ as one more variable, so a value must be `reduced` before it is compared.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from flint import fmpz_mpoly_ctx

from tfpl_formulas.laurent import Laurent, laurent_terms

Polynomial = Any

RHO, T, X, Y = fmpz_mpoly_ctx.get(("rho", "t", "x", "y"), "lex").gens()
"""The variables. x and y stand for two more values of t."""
ZERO, ONE = 0 * T, T**0
RHO_INVERSE = 1 - RHO
S, P, M = 1 + T, 1 + RHO * T, 1 + RHO_INVERSE * T
"""The polynomials s, p and m of section 2."""
_MODULUS = RHO**2 - RHO + 1


def reduced(value: Polynomial) -> Polynomial:
    """The value with each ρ² replaced by ρ − 1. Equal values then have the same form."""
    return (ONE * value) % _MODULUS


def exact(value: Polynomial) -> str | int:
    """The reduced value as text, or 0. Unlike a polynomial of FLINT, it can be pickled."""
    value = reduced(value)
    return 0 if value.is_zero() else str(value)


def total(values: Iterable[Polynomial]) -> Polynomial:
    """The sum, which is a polynomial even if there are no values or they are all integers."""
    return ZERO + sum(values)


def at(value: Polynomial, t: Polynomial) -> Polynomial:
    """The value with another polynomial in the place of t."""
    return (ONE * value).compose(RHO, t, X, Y)


def coefficient(value: Polynomial, power: int) -> Polynomial:
    """The coefficient of t**power in the value."""
    terms = (ONE * value).to_dict().items()
    return total(k * RHO**r * X**x * Y**y for (r, t, x, y), k in terms if t == power)


def at_rho(weighted: Laurent | int) -> Polynomial:
    """A weighted count at q = ρ."""
    return total(k * RHO ** (power % 6) for power, k in laurent_terms(weighted))


def variables(count: int) -> tuple[Polynomial, list[Polynomial]]:
    """A new ring of polynomials over Z, as its 1 and a list of so many variables."""
    names = tuple(f"x{i}" for i in range(max(count, 1)))
    generators = list(fmpz_mpoly_ctx.get(names, "lex").gens())
    return generators[0] ** 0, generators[:count]
