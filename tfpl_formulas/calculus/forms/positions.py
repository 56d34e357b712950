"""Polynomials in the box and in the positions of parts, with rational coefficients.

The variables are N and the number of 1s; and then, for each part, the content k and the column j of
its corner. The parts are numbered through u, v and w. These are the variables in which B, Z and the
four relations are shortest.
"""

from __future__ import annotations

from fractions import Fraction
from functools import cache
from typing import Any

from flint import fmpq, fmpq_mpoly_ctx

from tfpl_formulas.calculus.forms.arrangements import Place
from tfpl_formulas.words.word import Cell, cell_at

Polynomial = Any
"""python-flint's `fmpq_mpoly`."""


@cache
def ring(parts: int) -> Any:
    names = [f"{name}{p}" for p in range(1, parts + 1) for name in "kj"]
    return fmpq_mpoly_ctx.get(("N", "ones", *names), "deglex")


def rational(k: int | Fraction) -> Any:
    return fmpq(k.numerator, k.denominator)


def fraction(k: Any) -> int | Fraction:
    return int(k.p) if k.q == 1 else Fraction(int(k.p), int(k.q))


def cell(parts: int, part: int, offset: Place = (0, 0)) -> Cell:
    """The statistics, as polynomials, of the place so far below and right of a part's corner."""
    length, ones, *positions = ring(parts).gens()
    content, column = positions[2 * part : 2 * part + 2]
    return cell_at(column - content + offset[0], column + offset[1], length - ones, ones)


def at(polynomial: Polynomial, corners: list[Cell], parts: int) -> Polynomial:
    """A polynomial moved into the ring of so many parts, where its own have these corners."""
    positions = (x for corner in corners for x in (corner.content, corner.column))
    return polynomial.compose(*ring(parts).gens()[:2], *positions, ctx=ring(parts))


def degree(polynomial: Polynomial) -> int:
    """The degree in the positions alone, without N and the number of 1s."""
    return max((int(sum(powers[2:])) for powers in polynomial.monoms()), default=0)
