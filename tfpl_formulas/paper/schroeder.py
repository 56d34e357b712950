"""The numbers of prefixes of Schröder paths (Lemma 3.9), from their generating series.

Let S(i, j) be the number of Lemma 3.9 at n = i − j and m = j − 1, and 0 if i < j. It is [x^i] y^j,
where y is x times the series of the Schröder numbers. Since x = y (1 − y) / (1 + y), Lagrange
inversion gives

    S(i, j) = (j / i) [t^(i − j)] ((1 + t) / (1 − t))^i.

The determinants of Proposition 3.10 are minors of the triangular matrix S.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from math import factorial


def _series(power: int, degree: int) -> list[int]:
    """The coefficients of ((1 + t) / (1 − t))**power, by its differential equation."""
    terms = [1, 2 * power]
    for n in range(1, degree):
        terms.append((2 * power * terms[n] + (n - 1) * terms[n - 1]) // (n + 1))
    return terms


def prefixes(i: int, ends: Sequence[int]) -> list[int]:
    """Row i of S, at these columns j, which increase."""
    terms = _series(i, i - ends[0])
    return [j * terms[i - j] // i if j <= i else 0 for j in ends]


def inverse_prefixes(j: int, starts: Sequence[int]) -> list[int]:
    """Column j of the inverse of S, at these rows i, without its signs: ±[y^i] x^j."""
    terms = _series(j, starts[-1] - j)
    return [terms[i - j] if j <= i else 0 for i in starts]


def prefix_polynomial(n: int) -> list[Fraction]:
    """S(n + m + 1, m + 1) as a polynomial in m: its coefficients, from the constant term up."""
    from flint import fmpz_poly

    # The recurrence of `_series`, with term k multiplied by k! so that nothing is divided.
    i, j = fmpz_poly([n + 1, 1]), fmpz_poly([1, 1])
    before, term = fmpz_poly(), fmpz_poly([1])
    for k in range(n):
        before, term = term, 2 * i * term + k * (k - 1) * before
    scale = factorial(n)
    return [Fraction(int(k), scale) for k in (j * term // i).coeffs()]
