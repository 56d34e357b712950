"""Checks of section 6 of docs/theorem.md, at small sizes: the sum (5), and Theorem A.

The *wave function* is that sum over permutations. Its factors are g(x, y) = (1 + x + xy)/(y − x).
"""

from __future__ import annotations

from itertools import combinations, permutations, product
from math import prod

from tfpl_formulas.verification.domains import ANY_EXCESS, SIZES, WORDS
from tfpl_formulas.verification.statement import Comparisons, Section
from tfpl_formulas.verification.theorem import operators
from tfpl_formulas.verification.theorem.coefficients import coefficient, sign
from tfpl_formulas.verification.theorem.ring import (
    RHO,
    M,
    P,
    Polynomial,
    exact,
    reduced,
    total,
    variables,
)
from tfpl_formulas.verification.theorem.triangle import weighted
from tfpl_formulas.words.letters import star, zero_positions

SECTION = Section()


def _text(polynomial: Polynomial) -> str | int:
    """A polynomial as text, or 0, so that it can be compared and pickled."""
    return 0 if polynomial.is_zero() else str(polynomial)


@SECTION.add("theorem.fractions", "the partial fractions of Π g(t_c, z)", SIZES, 4, 6)
def _fractions(n: str) -> Comparisons:
    """Check the partial fractions for n values t_c.

    Both sides are multiplied by Π (z − t_c), and by Δ = Π_{a<c} (t_c − t_a), to clear denominators.
    """
    one, (z, *t) = variables(int(n) + 1)
    delta = prod((y - x for x, y in combinations(t, 2)), start=one)
    claimed = delta * prod(x * (z - x) for x in t)
    for r, pole in enumerate(t):
        others = t[:r] + t[r + 1 :]
        numerator = (1 + pole + pole**2) * prod((1 + x + x * pole) * (z - x) for x in others)
        claimed += numerator * (delta / prod((pole - x for x in others), start=one))
    yield "the product", _text(delta * prod(1 + x + x * z for x in t)), _text(claimed)


def _beta(w: str, t: Polynomial) -> operators.Row:
    """Row w of the operator β = ρ b / p, with a variable of another ring for t.

    It is computed as ρ m b / pm, since neither that numerator nor pm = 1 + t + t² has a ρ in it.
    """
    quotients = {x: reduced(RHO * M * k) / reduced(P * M) for x, k in operators.bottom(w).items()}
    return {x: k.compose(0 * t, t, 0 * t, 0 * t, ctx=t.context()) for x, k in quotients.items()}


@SECTION.add("theorem.wave", "the wave function (5)", WORDS, 5, 6)
def _wave(w: str) -> Comparisons:
    """Check (5) for the word w.

    Both sides are multiplied by Δ = Π_{a<c} (t_c − t_a), which turns the denominators of g into a
    sign.
    """
    ones = [i for i, letter in enumerate(w) if letter == "1"]
    one, t = variables(len(ones))
    row = {w: prod((y - x for x, y in combinations(t, 2)), start=one)}
    for variable in t:
        following: operators.Row = {}
        for middle, weight in row.items():
            for inner, k in _beta(middle, variable).items():
                following[inner] = following.get(inner, 0) + weight * k
        row = following
    claimed = sum(
        sign(order)
        * prod((1 + t[a] + t[a] * t[c] for a, c in combinations(order, 2)), start=one)
        * prod(t[a] ** y for a, y in zip(order, ones, strict=True))
        for order in permutations(range(len(t)))
    )
    yield "the product of the rows β", _text(row["0" * len(w)]), _text(claimed)


@SECTION.add("theorem.A", "Theorem A: the weighted count is a coefficient", ANY_EXCESS, 5, 6)
def _theorem_a(u: str, v: str, w: str) -> Comparisons:
    found, zeros = exact(weighted(u, v, w)), zero_positions(w)
    claimed = total(
        RHO ** sum(moves)
        * coefficient([z - e for z, e in zip(zeros, moves, strict=True)], u, v, len(w))
        for moves in product((0, 1), repeat=len(zeros))
    )
    yield "T", found, exact(claimed)
    yield "T, against its mirror image", found, exact(weighted(star(v), star(u), star(w)))
