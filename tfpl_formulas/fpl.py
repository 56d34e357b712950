"""The polynomials A_π(m), which count FPLs with m nested arches around a link pattern π."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import accumulate
from math import comb
from typing import Any, SupportsIndex

import sympy

from lr.partitions import natural
from tfpl_formulas.engines import constant_term, tfpl_sum
from tfpl_formulas.formulas.symbolic import m
from tfpl_formulas.options import choice
from tfpl_formulas.results import Results
from tfpl_formulas.words import letters
from tfpl_formulas.words.patterns import PatternLike, read_pattern
from tfpl_formulas.words.reading import check_length

METHODS = ("constant-term", "tfpls")


def _from_binomials(coefficients: Sequence[int]) -> Any:
    """Σ a_k binomial(m, k), by Horner's rule over one denominator."""
    numerator, denominator = [coefficients[-1]], 1
    for k in reversed(range(len(coefficients) - 1)):
        denominator *= k + 1
        numerator = [a - k * b for a, b in zip([*numerator, 0], [0, *numerator], strict=True)]
        numerator[-1] += coefficients[k] * denominator
    return sympy.Poly.from_list([sympy.QQ(a, denominator) for a in numerator], m, domain=sympy.QQ)


def _polynomials(words: Sequence[str], wanted: Sequence[str], method: str) -> dict[str, Any]:
    """`words` holds every pattern below a wanted one, in an order that extends ≤."""
    if method == "tfpls":
        padded = [word or "01" for word in words]  # The sum needs an arch, and A_01 = A_∅.
        found = tfpl_sum.polynomials(padded, -len(padded[0]) // 2)
        return {word: found[word or "01"] for word in wanted}
    rows = dict(zip(words, constant_term.binomial_coefficients(words), strict=True))
    return {word: _from_binomials(rows[word]) for word in wanted}


def _outer_arches(word: str) -> int:
    """How many arches enclose all the others."""
    heights = list(accumulate((1 if x == "0" else -1 for x in word), initial=0))
    return min((heights[i + 1] for i in letters.occurrences(word, "10")), default=len(word) // 2)


def fpl_polynomial(pattern: PatternLike, method: str = "constant-term") -> Any:
    """A_π(m) as a sympy Poly: the FPLs whose link pattern is π inside m arches (section 1.4).

    The pattern is a Dyck word, brackets, or pairs of points. The method ``"tfpls"`` is the paper's
    sum over TFPLs, which is much slower.

    >>> fpl_polynomial("010101").as_expr().factor()
    (m + 1)*(2*m**2 + 7*m + 12)/6
    >>> fpl_polynomial("(())()") == fpl_polynomial([(1, 4), (2, 3), (5, 6)], method="tfpls")
    True
    """
    word = read_pattern(pattern)
    choice(method, METHODS, "method")
    outer = _outer_arches(word)
    core = word[outer : len(word) - outer]
    cells = letters.inversions(core)
    constant_term.reserve_for(letters.count_below(core), len(core) // 2, cells)
    words = letters.words_below(core, cells)[::-1]
    return _polynomials(words, [core], method)[core].shift(outer)


def fpl_polynomials(n: SupportsIndex, method: str = "constant-term") -> Mapping[Any, Any]:
    """A_π(m) for every pattern with n arches, by its Dyck word.

    >>> polynomials = fpl_polynomials(3)
    >>> sum(polynomial(0) for polynomial in polynomials.values()), polynomials["()()()"](1)
    (7, 7)
    """
    size = natural(n, "n")
    choice(method, METHODS, "method")
    check_length(2 * size, "n")
    constant_term.reserve_for(comb(2 * size, size) // (size + 1), size, comb(size, 2))
    words = list(letters.dyck_words(size))
    return Results(_polynomials(words, words, method), read_pattern)
