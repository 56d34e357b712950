"""The weights of the closed form for K-theory, by Theorem D of docs/theorem.md.

    k(λ, μ; ν) = Σ g(λ, α) g(μ, β) c(α, β; γ) f(γ, ν),     over α ⊇ λ, β ⊇ μ and γ ⊆ ν

Each of g and f has one determinant for each part of its skew shape. No code is shared with the
engines, which change between Grothendieck polynomials and Schur functions on whole vectors.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from math import factorial, prod

from tfpl_formulas.calculus.forms import positions
from tfpl_formulas.calculus.forms.arrangements import Arrangement, Part
from tfpl_formulas.calculus.forms.positions import Polynomial


def _rising(x: Polynomial, d: int) -> Polynomial:
    """x (x + 1) ⋯ (x + d − 1) / d!, which is (−1)^d binomial(−x, d)."""
    return prod((x + i for i in range(d)), start=x**0) / factorial(d)


def _determinant(part: Part, top: Polynomial, entry: Callable[..., Polynomial]) -> Polynomial:
    """The block of one part whose top row is `top`. An entry is a function of i, j and d."""

    @cache
    def minor(columns: tuple[int, ...]) -> Polynomial:
        """The minor of the last rows and these columns, by Laplace's expansion."""
        i, total = len(part) - len(columns), top * 0 + int(not columns)
        for place, j in enumerate(columns):
            if (d := part[i][1] - part[j][0] - i + j) >= 0:
                rest = minor(columns[:place] + columns[place + 1 :])
                total += (-1) ** place * entry(top + i, top + j, d) * rest
        return total

    return minor(tuple(range(len(part))))


def _product(arrangement: Arrangement, entry: Callable[..., Polynomial]) -> Polynomial:
    tops = (positions.cell(len(arrangement), p).row for p in range(len(arrangement)))
    blocks = (_determinant(*x, entry) for x in zip(arrangement, tops, strict=True))
    return prod(blocks, start=positions.ring(len(arrangement)).constant(1))


def g(arrangement: Arrangement) -> Polynomial:
    """A Grothendieck polynomial in Schur functions: det((−1)^d binomial(j, d))."""
    return _product(arrangement, lambda i, j, d: _rising(-j, d))


def f(arrangement: Arrangement) -> Polynomial:
    """A Schur function in Grothendieck polynomials: det(i ⋯ (i + d − 1) / d!)."""
    return _product(arrangement, lambda i, j, d: _rising(i, d))
