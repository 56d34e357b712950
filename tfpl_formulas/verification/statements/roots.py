"""Conjectures of Fonseca and Nadeau on the FPL polynomials. A case is every pattern of n arches."""

from __future__ import annotations

from collections.abc import Iterator
from math import factorial
from typing import Any

from flint import fmpz_poly

from tfpl_formulas.fpl import fpl_polynomials
from tfpl_formulas.verification.domains import SIZES
from tfpl_formulas.verification.statement import Comparisons, Section
from tfpl_formulas.words.letters import arches

SECTION = Section()


def _numerators(n: str) -> Iterator[tuple[str, Any]]:
    """Each polynomial times the factorial of its degree, which makes its coefficients integers."""
    for word, polynomial in fpl_polynomials(int(n)).items():
        scaled = polynomial.mul_ground(factorial(polynomial.degree())).to_ring()
        yield word, fmpz_poly(list(map(int, reversed(scaled.rep.to_list()))))


def _divided(polynomial: Any, p: int) -> tuple[Any, int]:
    """The polynomial without its factors m + p, and how many of them it had."""
    times = 0
    while polynomial(-p) == 0:
        polynomial, times = polynomial // fmpz_poly([p, 1]), times + 1
    return polynomial, times


@SECTION.add(
    "conjecture.positive", "FPL polynomials have positive coefficients", SIZES, 7, 12, True
)
def _positive(n: str) -> Comparisons:
    for word, polynomial in _numerators(n):
        positive = sum(k > 0 for k in polynomial.coeffs())
        yield f"the number of positive coefficients of {word}", positive, polynomial.degree() + 1


@SECTION.add("conjecture.roots", "the multiplicity of −p, from the arches", SIZES, 7, 12, True)
def _multiplicities(n: str) -> Comparisons:
    """Check the multiplicity of each root −p.

    It should be half the number of arches with just one end strictly between p and 2n + 1 − p.
    """
    for word, polynomial in _numerators(n):
        pairs = arches(word)
        for p in range(1, int(n) + 1):
            between = range(p, len(word) - p)
            crossing = sum((i in between) != (j in between) for i, j in pairs)
            yield (
                f"twice the multiplicity of −{p} in {word}",
                2 * _divided(polynomial, p)[1],
                crossing,
            )


@SECTION.add("conjecture.real", "their real roots are among −1, ..., −n", SIZES, 6, 10, True)
def _real_roots(n: str) -> Comparisons:
    """Check that no real root is left once those among −1, ..., −n are divided out.

    FLINT isolates the roots rigorously, and gives a real one the imaginary part exactly 0.
    """
    for word, polynomial in _numerators(n):
        for p in range(1, int(n) + 1):
            polynomial, _ = _divided(polynomial, p)
        others = sum(times for root, times in polynomial.complex_roots() if root.imag != 0)
        yield (
            f"the number of the other roots of {word} that are not real",
            others,
            polynomial.degree(),
        )
