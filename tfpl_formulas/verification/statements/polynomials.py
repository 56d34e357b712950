"""The statements of `verify` about the FPL polynomials A_π(m)."""

from __future__ import annotations

from collections import Counter
from fractions import Fraction
from functools import lru_cache
from itertools import combinations, product
from math import comb, factorial, prod
from typing import Any

from flint import fmpz_mat

from enumerate.link_patterns import LinkPattern
from enumerate.square import fpls
from lr.partitions import Partition, conjugate, contents_and_hooks, from_word
from lr.runtime.progress import report
from tfpl_formulas.engines import transfer
from tfpl_formulas.engines.fpl import system, tfpl_sum
from tfpl_formulas.fpl import (
    count_fpls,
    fpl_leading_coefficients,
    fpl_polynomial,
    fpl_polynomials,
    fpl_recurrence,
)
from tfpl_formulas.symbolic import m as symbol_m
from tfpl_formulas.symbolic import tau
from tfpl_formulas.verification.domains import PATTERNS, SIZES, numbers
from tfpl_formulas.verification.statement import Comparisons, Section
from tfpl_formulas.verification.statements.engines import is_vertical_strip
from tfpl_formulas.words.boundary import read_boundary
from tfpl_formulas.words.letters import dyck_words, inversions, star, words_above, words_below

SECTION = Section()

_polynomial = lru_cache(maxsize=2048)(fpl_polynomial)


def _of_pairs(pairs: list[tuple[int, int]]) -> Any:
    """The polynomial of the pattern with these arches, whose ends may come in either order."""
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


def _tableaux(shape: Partition, letters: int) -> Fraction | int:
    """SSYT(shape, letters), by the hook-content formula."""
    return prod(Fraction(letters + content, hook) for content, hook in contents_and_hooks(shape))


def leading_from_tfpls(word: str, k: int) -> list[Any]:
    """The top k coefficients of the paper's sum in section 1.4, from the transfer engine's counts.

    The term of (σ, τ) has the degree d(τ). So it needs d(τ) > d(π) − k, and as the excess
    d(π) − d(σ) − d(τ) is not negative, both the excess and d(σ) are below k.
    """
    n, cells = len(word) // 2, inversions(word)
    total: Any = 0
    lefts = words_above("0" * n + "1" * n, k - 1, word)
    for right in words_below(word, k - 1):
        weight = sum(
            _tableaux(from_word(left), n)
            * transfer.count("tfpls", read_boundary(left[1:-1], right[1:-1], word[1:-1]))
            for left in lefts
            if inversions(left) + inversions(right) <= cells
        )
        shape = conjugate(from_word(right))
        total += tfpl_sum.semistandard(shape, symbol_m - 2 * n + 1) * int(weight)
    return list(total.all_coeffs()[:k])


@SECTION.add("fpl.leading", "the top coefficients, from TFPLs of low excess", PATTERNS, 5, 7)
def _leading(word: str) -> Comparisons:
    if len(word) > 2:  # A TFPL needs a letter on each side.
        found = leading_from_tfpls(word, 3)
        yield "the top three coefficients", found, fpl_leading_coefficients(word, 3)


@SECTION.add("fpl.rotation", "a rotation keeps the value at m = 0", PATTERNS, 7, 9)
def _rotation(word: str) -> Comparisons:
    pairs = LinkPattern.from_word(word).pairs
    turned = [(i % len(word) + 1, j % len(word) + 1) for i, j in pairs]
    yield "the number of FPLs", _polynomial(word)(0), _of_pairs(turned)(0)


@SECTION.add("fpl.reflection", "a reflection keeps the polynomial", PATTERNS, 7, 9)
def _reflection(word: str) -> Comparisons:
    """The sparse route is asked, since the route by one row may itself reflect the pattern."""
    yield "the polynomial", system.one(word, 1), system.one(star(word), 1)


@SECTION.add("fpl.count", "the cheapest rotation, against the pattern as given", PATTERNS, 7, 9)
def _count(word: str) -> Comparisons:
    yield "the number of FPLs", _polynomial(word)(0), count_fpls(word)


def _matrices(n: int) -> Fraction | int:
    """The number of alternating sign matrices of size n."""
    return prod(Fraction(factorial(3 * k + 1), factorial(n + k)) for k in range(n))


@SECTION.add("fpl.small", "n small arches give the matrices of size n − 1", SIZES, 8, 12)
def _small_arches(n: str) -> Comparisons:
    yield "the number of FPLs", _polynomial("01" * int(n))(0), _matrices(int(n) - 1)


@SECTION.add("fpl.eigenvector", "the Razumov–Stroganov eigenvector equation", SIZES, 7, 11)
def _eigenvector(n: str) -> Comparisons:
    """Check that Σ e_i multiplies the vector of the counts of FPLs by 2n.

    The operator e_i joins the points i and i + 1 of a pattern, and joins their former partners.
    """
    size, images = 2 * int(n), Counter[str]()
    counts = {word: int(p.TC()) for word, p in fpl_polynomials(int(n)).items()}
    for word, count in counts.items():
        pairs = LinkPattern.from_word(word).pairs
        partner = dict(pairs) | {j: i for i, j in pairs}
        for i in range(1, size + 1):
            j = i % size + 1
            new = partner | {partner[i]: partner[j], partner[j]: partner[i], i: j, j: i}
            images["".join("01"[new[k] < k] for k in range(1, size + 1))] += count
    for word, count in counts.items():
        yield f"the entry of {word}", images[word], size * count


def recurrence_from_tfpls(word: str) -> dict[str, int]:
    """The coefficients of `fpl_recurrence` that are not 0, from the transfer engine's counts.

    The sum of section 1.4, at k = −n, is A_π(m) = Σ_σ K(π,σ) SSYT(λ(σ*), m − n + 1), where K(π,σ)
    counts the TFPLs with boundary (0…01…1, σ′; π′). One more letter in a tableau fills a horizontal
    strip of λ(σ*), so a vertical strip of λ(σ). With S the matrix of these strips, the coefficients
    are K S K⁻¹. K is unitriangular, so row π needs the patterns below π only. Each column of K is
    one sweep.
    """
    if not (cells := inversions(word)):
        return {word: 1}
    top, found, row = word[1:-1], dict[str, int](), dict[Partition, int]()
    below = words_below(top, cells)
    for done, sigma in enumerate(below):
        report("recurrence, pattern", done, len(below))
        excess = cells - sum(shape := from_word(sigma))
        column = transfer.count_below("tfpls", below[-1], sigma, top, excess)
        row[shape] = column.get(top, 0)
        total = sum(k for outer, k in row.items() if is_vertical_strip(outer, shape))
        found[sigma] = total - sum(k * found.get(w, 0) for w, k in column.items())
    return {f"0{sigma}1": found[sigma] for sigma in sorted(found) if found[sigma]}


@SECTION.add("fpl.recurrence", "A_π(m + 1) from the A_σ(m), through TFPLs", PATTERNS, 5, 7)
def _recurrence(word: str) -> Comparisons:
    row = {str(lower): k for lower, k in fpl_recurrence(word).items()}
    yield "the row of K S K⁻¹", recurrence_from_tfpls(word), row
    terms = (k * _polynomial(lower) for lower, k in row.items())
    yield "the polynomial at m + 1", _polynomial(word).shift(1), sum(terms)


@SECTION.add("fpl.tau", "the sum rule of Ψ_π(τ, 0), and τ = 1 and 2", SIZES, 6, 8)
def _deformation(n: str) -> Comparisons:
    size, claimed = int(n), Counter[int]()
    for r in combinations(range(1, 2 * size - 1), size - 1):
        matrix = [[comb(i, x - i) if x >= i else 0 for x in r] for i in range(1, size)]
        claimed[size * (size - 1) - sum(r)] += int(fmpz_mat(matrix).det())
    deformed = fpl_polynomials(size, tau=tau)
    total: Any = sum(p.eval(symbol_m, 0) for p in deformed.values())
    yield "the sum at m = 0", {k: int(x) for (k,), x in total.terms()}, dict(+claimed)
    for word in list(deformed)[-10:]:  # The last patterns have the most others below them.
        yield f"Ψ of {word} alone", fpl_polynomial(word, tau=tau), deformed[word]
    for value in (1, 2):
        for word, polynomial in fpl_polynomials(size, tau=value).items():
            yield f"Ψ of {word} at τ = {value}", polynomial, deformed[word].eval(tau, value)


@SECTION.add("fpl.sums", "two sums give alternating sign matrices", SIZES, 7, 9)
def _sum_rules(n: str) -> Comparisons:
    size = int(n)
    matrices = _matrices(size)
    polynomials = fpl_polynomials(size).values()
    yield "the sum at m = 0", sum(p(0) for p in polynomials), matrices
    yield "the sum of absolute values at m = -n", sum(abs(p(-size)) for p in polynomials), matrices


@SECTION.add("fpl.macmahon", "three bundles give plane partitions", numbers("a", "b", "m"), 9, 12)
def _macmahon(a: str, b: str, m: str) -> Comparisons:
    word = "".join("0" * int(k) + "1" * int(k) for k in (a, b))
    cells = product(range(1, int(a) + 1), range(1, int(b) + 1))
    boxed = prod(Fraction(i + j + int(m) - 1, i + j - 1) for i, j in cells)
    yield "the number of FPLs", _polynomial(word)(int(m)), boxed
