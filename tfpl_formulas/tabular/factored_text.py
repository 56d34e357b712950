"""Polynomials in m and τ as products of their factors, in the text that sympy would print."""

from __future__ import annotations

from math import lcm
from typing import Any

from flint import fmpq, fmpz_mpoly_ctx, fmpz_poly

from tfpl_formulas.engines.table_polynomials import Rows
from tfpl_formulas.support.digits import to_digits
from tfpl_formulas.tabular.polynomial_text import (
    LATEX,
    PYTHON,
    Notation,
    expanded,
    monomials_of,
    raised,
)

_Irreducible = tuple[list[tuple[int, int, int]], int]
"""An irreducible factor and its multiplicity.

The factor is a list of terms from the highest. Each is the powers of m and of τ, and an integer.
"""


def _factors_in_m(row: Any) -> tuple[Any, list[_Irreducible]]:
    """The constant factor and the irreducible factors of a polynomial in m alone.

    Its first run of roots among −1, −2, … is divided out by trial, which halves flint's time.
    """
    rest, factors = row.numer(), list[_Irreducible]()
    for p in range(1, rest.degree() + 1):
        times = 0
        while not rest(-p):
            rest, times = rest // fmpz_poly([p, 1]), times + 1
        if times:
            factors.append(([(1, 0, 1), (0, 0, p)], times))
        elif factors:
            break
    content, others = rest.factor()
    for factor, times in others:
        terms = [(i, 0, k) for i, k in enumerate(map(int, factor.coeffs())) if k]
        factors.append((terms[::-1], times))
    return fmpq(content, row.denom()), factors


def _factors_in_both(rows: Rows) -> tuple[Any, list[_Irreducible]]:
    """The constant factor and the irreducible factors of a polynomial in m and τ."""
    below = lcm(*(int(row.denom()) for row in rows))
    whole = enumerate((row * below).numer().coeffs() for row in rows)
    terms = {(i, j): k for j, row in whole for i, k in enumerate(row) if k}
    content, factors = fmpz_mpoly_ctx.get(("m", "tau"), "lex").from_dict(terms).factor()
    return fmpq(content, below), [
        ([(int(i), int(j), int(k)) for (i, j), k in factor.terms()], int(times))
        for factor, times in factors
    ]


def _place(factor: _Irreducible) -> Any:
    """The key that sorts factors as sympy does.

    Shorter factors come first. Others are compared term by term, with numbers < m < τ < products.
    """
    terms, _ = factor
    return len(terms), [(bool(i) + 2 * bool(j), i, j, k) for i, j, k in terms]


def factored(rows: Rows, notation: Notation = PYTHON) -> str:
    """The polynomial as a number times its irreducible factors.

    >>> from flint import fmpq_poly
    >>> factored([fmpq_poly([2, 3, 1], 2)])
    '(m + 1)*(m + 2)/2'
    """
    if len(rows) == 1 and rows[0].degree() < 1:
        return expanded(monomials_of(rows), notation)
    number, factors = _factors_in_both(rows) if rows[1:] else _factors_in_m(rows[0])
    lone_sum = len(factors) == 1 and len(factors[0][0]) > 1 and factors[0][1] == 1
    if not factors or (lone_sum and abs(number) == 1):
        return expanded(monomials_of(rows), notation)
    above, below = to_digits(abs(int(number.p))), to_digits(int(number.q))
    texts = [above] * (above != "1")
    for terms, times in sorted(factors, key=_place):
        text = expanded([(i, j, to_digits(k), "1") for i, j, k in terms], notation)
        alone_on_a_bar = notation is LATEX and lone_sum and above == "1"
        bare = len(terms) == 1 or alone_on_a_bar
        texts.append(raised(text if bare else notation.brackets % text, times, notation))
    text = notation.times.join(texts)
    text = text if below == "1" else notation.fraction(text, below)
    return notation.minus + text if number < 0 else text
