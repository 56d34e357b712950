"""The FPL polynomials A_π(m)."""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache
from itertools import product
from math import factorial, prod
from typing import Any

from enumerate.link_patterns import LinkPattern
from enumerate.square import fpls
from lr.partitions import contents_and_hooks, from_word
from tfpl_formulas.engines import tfpl_sum
from tfpl_formulas.fpl import fpl_polynomial, fpl_polynomials
from tfpl_formulas.verification.domains import PATTERNS, SIZES, numbers
from tfpl_formulas.verification.statement import Comparisons, Section
from tfpl_formulas.words.letters import dyck_words

SECTION = Section()

_polynomial = lru_cache(maxsize=2048)(fpl_polynomial)


def _of_pairs(pairs: list[tuple[int, int]]) -> Any:
    return _polynomial(LinkPattern(tuple(sorted((min(p), max(p)) for p in pairs))).word)


@SECTION.add("fpl.square", "the polynomials count FPLs on the square grid", PATTERNS, 5, 6)
def _square(word: str) -> Comparisons:
    n = len(word) // 2
    for m in range(max(5 - n, 0) + 1):
        found = sum(1 for _ in fpls(n + m, LinkPattern.from_word("0" * m + word + "1" * m)))
        yield f"the number of FPLs at m = {m}", found, _polynomial(word)(m)


@SECTION.add("fpl.routes", "the sum over TFPLs against the constant term", SIZES, 4, 6)
def _routes(n: str) -> Comparisons:
    size = int(n)
    claimed = dict(fpl_polynomials(size))
    yield "the sum at k = -n", dict(fpl_polynomials(size, "tfpls")), claimed
    if size <= 4:
        yield "the paper's sum, at k = 0", tfpl_sum.polynomials(list(dyck_words(size)), 0), claimed
    for word, polynomial in claimed.items():
        yield f"the polynomial of {word} alone", _polynomial(word), polynomial


@SECTION.add("fpl.degree", "the degree is d(π); the leading term is 1/hooks", PATTERNS, 7, 9)
def _degree(word: str) -> Comparisons:
    rows = from_word(word)
    hooks = prod(hook for _, hook in contents_and_hooks(rows))
    polynomial = _polynomial(word)
    yield (
        "(degree, 1 / leading term)",
        (polynomial.degree(), 1 / polynomial.LC()),
        (sum(rows), hooks),
    )


@SECTION.add("fpl.rotation", "a rotation keeps the value at m = 0", PATTERNS, 7, 9)
def _rotation(word: str) -> Comparisons:
    pairs = LinkPattern.from_word(word).pairs
    turned = [(i % len(word) + 1, j % len(word) + 1) for i, j in pairs]
    yield "the number of FPLs", _polynomial(word)(0), _of_pairs(turned)(0)


@SECTION.add("fpl.sums", "two sums give alternating sign matrices", SIZES, 7, 9)
def _sum_rules(n: str) -> Comparisons:
    size = int(n)
    matrices = prod(Fraction(factorial(3 * k + 1), factorial(size + k)) for k in range(size))
    polynomials = fpl_polynomials(size).values()
    yield "the sum at m = 0", sum(p(0) for p in polynomials), matrices
    yield "the sum of absolute values at m = -n", sum(abs(p(-size)) for p in polynomials), matrices


@SECTION.add("fpl.macmahon", "three bundles give plane partitions", numbers("a", "b", "m"), 9, 12)
def _macmahon(a: str, b: str, m: str) -> Comparisons:
    word = "".join("0" * int(k) + "1" * int(k) for k in (a, b))
    cells = product(range(1, int(a) + 1), range(1, int(b) + 1))
    boxed = prod(Fraction(i + j + int(m) - 1, i + j - 1) for i, j in cells)
    yield "the number of FPLs", _polynomial(word)(int(m)), boxed
