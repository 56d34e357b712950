"""Counts as sympy expressions: in LR coefficients, and in the size N."""

from __future__ import annotations

from itertools import pairwise
from typing import cast

import sympy
from flint import fmpq_poly

from lr.partitions import PartitionLike, partition, to_word, union, width
from lr.runtime.memory import TooLargeError
from lr.runtime.progress import report, silence, watching
from tfpl_formulas.calculus.cover_sums import CoverSum, checked_terms
from tfpl_formulas.calculus.forms.totals import Term
from tfpl_formulas.engines.methods import TERMS, evaluate
from tfpl_formulas.paper.closed_forms import NAMED_FORMS
from tfpl_formulas.paper.kinds import KINDS
from tfpl_formulas.polys import CountPolynomial
from tfpl_formulas.support.options import choice
from tfpl_formulas.symbolic import INDICES, N, expression
from tfpl_formulas.words.boundary import (
    Boundary,
    Side,
    excess_of,
    excess_within_box,
    is_possible,
    read_boundary,
)
from tfpl_formulas.words.word import WordLike

MOST_DEGREE = 1000
"""The greatest degree of `count_polynomial`. At a count for each coefficient, it takes hours."""


def formula_terms(boundary: Boundary, kind: str | CoverSum, method: str) -> list[Term]:
    """The LR coefficients of a formula, with their weights."""
    if not isinstance(kind, CoverSum) and choice(kind, (*KINDS, *NAMED_FORMS), "kind") in KINDS:
        TERMS.check(kind, method)
        return TERMS.choose(kind, excess_within_box(boundary), method)(kind, boundary)
    choice(method, ("auto", "formula"), "the method for a sum over covers")
    return checked_terms(kind if isinstance(kind, CoverSum) else NAMED_FORMS[kind], boundary)


def formula(
    u: WordLike,
    v: WordLike,
    w: WordLike,
    kind: str | CoverSum = "tfpls",
    *,
    method: str = "auto",
    indices: str = "words",
) -> sympy.Expr:
    """A count as a sympy sum of unevaluated LR coefficients.

    TFPLs have a formula at every excess: the box-free sum of this project's theorem, which is
    Theorem 6.21 at excess 1. The oriented, weighted, stable and left-to-right counts have one at
    excess 0 and 1.

    Args:
        u: The left word, read upwards.
        v: The right word, read downwards.
        w: The bottom word, read from left to right.
        kind: Any kind of `count`, a key of `CLOSED_FORMS` such as `"6.14.1"`, or any `CoverSum`.
        method: auto or formula, which mean the same here.
        indices: Whether the coefficients print with `"words"` or with `"partitions"`.

    Returns:
        A sum of multiples of `LR`. Its `doit()` gives the value.

    Raises:
        TypeError: If a word is neither a string nor a sequence of letters.
        ValueError: If a word has a stray letter, or the lengths differ. Or if an option is unknown,
            or the kind has no formula at this excess.
        TooLargeError: If the work passes the limit on memory, or on the length of a word.

    Examples:
        >>> import tfpl_formulas as tf
        >>> tf.formula("0101", "0011", "0110")
        -c(0101, 0011; 0101) + 4*c(0101, 0101; 0110)
        >>> tf.formula("0101", "0011", "0110").doit()
        3
        >>> tf.formula("01", "01", "10", "weighted", indices="partitions")
        (q + 1)*c((), (1); (1)) + c((1), (); (1))
    """
    symbol = INDICES[choice(indices, INDICES, "indices")]
    return expression(formula_terms(read_boundary(u, v, w), kind, method), symbol)


def count_polynomial(
    lam: PartitionLike, mu: PartitionLike, nu: PartitionLike, method: str = "auto"
) -> CountPolynomial:
    """The number of TFPLs whose words have these partitions, as a polynomial in their length `N`.

    The polynomial holds in every box that has room for the shapes, and its degree is at most the
    excess. Past excess 1 that follows from this project's theorem.

    Args:
        lam: The partition of u.
        mu: The partition of v.
        nu: The partition of w.
        method: auto or formula, which mean the same here.

    Returns:
        A `CountPolynomial`, which is a sympy `Poly` that holds from its `valid_from` on.

    Raises:
        TypeError: If a shape is no sequence of integers.
        ValueError: If a shape is not a partition. Or if the method is unknown.
        TooLargeError: If the work passes the limit on memory, or the excess passes 1,000.

    Examples:
        >>> import tfpl_formulas as tf
        >>> tf.count_polynomial((1,), (1,), (2, 1))
        2*N - 1 for N >= 4
        >>> tf.count_polynomial((), (), (2,))
        N**2/2 - N/2 for N >= 3
    """
    shapes = partition(lam, "lam"), partition(mu, "mu"), partition(nu, "nu")
    conjectural = TERMS.check("tfpls", method) == "conjecture"
    rows, columns = len(whole := union(shapes)), width(whole)

    def boundary(more: int) -> Boundary:
        u, v, w = (Side(to_word(shape, rows, columns + more)) for shape in shapes)
        return u, v, w

    degree = excess_of(boundary(0)) if is_possible(boundary(0)) else 0
    if degree > MOST_DEGREE:
        raise TooLargeError(
            f"nu has {degree:,} cells more than lam and mu together, which passes the limit of "
            f"{MOST_DEGREE:,} on the degree of the polynomial"
        )
    values = []
    with watching():
        for k in range(degree + 1):
            report("polynomial, value", k, degree + 1)
            with silence():
                values.append(cast("int", evaluate("tfpls", boundary(k), "auto")))
    least = rows + columns
    return CountPolynomial._from_plain(_interpolated(least, values), least, conjectural)


def _interpolated(first: int, values: list[int]) -> sympy.Expr:
    """The polynomial with these values from N = `first` on, by Newton's forward differences."""
    total, binomial = fmpq_poly(), fmpq_poly(1)
    for k in range(len(values)):
        total += values[0] * binomial
        binomial *= fmpq_poly([-first - k, 1], k + 1)
        values = [b - a for a, b in pairwise(values)]
    terms = enumerate(total.coeffs())
    return sympy.Add(*(sympy.Rational(int(k.p), int(k.q)) * N**power for power, k in terms))
