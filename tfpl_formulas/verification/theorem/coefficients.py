"""The series F and the matrices C, B and Z of docs/theorem.md, straight from their definitions.

They share no code with the formula's engine. As on that page, z(u) lists the positions of the 0s of
a word u, λ(u) is its shape, ξ_i is x_i / (1 + x_i), and Q is Π_{i<j} (1 + x_j + x_i x_j).
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import combinations, permutations
from math import comb, factorial, prod

from flint import fmpz_mat

from enumerate.link_patterns import LinkPattern
from lr.partitions import Partition, from_word
from tfpl_formulas.verification.theorem.ring import Polynomial, variables
from tfpl_formulas.words.letters import box_words, precedes, zero_positions

Exponents = tuple[int, ...]
Monomials = list[tuple[Exponents, int]]


def sign(order: Sequence[int]) -> int:
    """The sign of the permutation that sorts these numbers."""
    return -1 if sum(a > b for a, b in combinations(order, 2)) % 2 else 1


def chebyshev(k: int) -> int:
    """U(k), the factor in C of an arch that holds k more 0s of a than of π."""
    return (1, -1, 0)[k % 3]


def basis_entry(entries: Sequence[int], pattern: str) -> int:
    """C(a, π), for a word π and any positions a of the 0s. Give both without their padding."""
    front, back = pattern.count("1"), pattern.count("0")
    points = [*range(1, front + 1), *(front + 1 + x for x in entries)]
    arches = LinkPattern.from_word("0" * front + pattern + "1" * back).pairs
    return prod(chebyshev(sum(i <= x < j for x in points) - (j - i + 1) // 2) for i, j in arches)


def _alternant(x: Sequence[Polynomial], powers: Sequence[int], one: Polynomial) -> Polynomial:
    """det(x_i**powers_j), where `one` is the 1 of the ring of the x_i."""
    return sum(
        sign(order) * prod((x[i] ** k for i, k in zip(order, powers, strict=True)), start=one)
        for order in permutations(range(len(x)))
    )


@lru_cache(maxsize=512)
def _q_times_schur(v: str, degree: int) -> Monomials:
    """The monomials of Q times the Schur polynomial of λ(v), up to this degree."""
    n = v.count("0")
    q, x = variables(n)
    schur = _alternant(x, zero_positions(v), q) / _alternant(x, range(n), q)
    for i, j in combinations(range(n), 2):
        terms = (q * (1 + x[j] + x[i] * x[j])).to_dict().items()
        q = q.context().from_dict({e: k for e, k in terms if sum(e) <= degree})
    terms = (q * schur).to_dict().items()
    return [(tuple(map(int, e[:n])), int(k)) for e, k in terms if sum(e) <= degree]


def _binomial(top: int, k: int) -> int:
    """The coefficient of x**k in (1 + x)**top, where `top` may be negative."""
    if k < 0:
        return 0
    return comb(top, k) if top >= 0 else (-1 if k % 2 else 1) * comb(k - top - 1, k)


@lru_cache(maxsize=50_000)
def _determinant(a: Exponents, columns: Exponents, power: int) -> int:
    """The coefficient of x**a in det(ξ_i**columns_j (1 + x_i)**power).

    Each row has its own variable, so this is the determinant of the coefficients of the entries.
    """
    return int(fmpz_mat([[_binomial(power - z, e - z) for z in columns] for e in a]).det())


def coefficient(a: Sequence[int], u: str, v: str, power: int) -> int:
    """The coefficient of x**a in Q Π (1 + x_i)**power det(ξ_i**z(u)_j) s_λ(v).

    With the power N, this series is F.
    """
    columns, found = zero_positions(u), 0
    for exponents, k in _q_times_schur(v, sum(a) - sum(columns)):
        rest = tuple(x - e for x, e in zip(a, exponents, strict=True))
        if min(rest, default=0) >= 0:
            found += k * _determinant(rest, columns, power)
    return found


def words_up_to(w: str) -> list[str]:
    """The words of the box of w whose shapes lie inside that of w. The last is w itself."""
    return [x for x in box_words(w.count("0"), w.count("1")) if precedes(x, w)]


@lru_cache(maxsize=1024)
def z_row(w: str) -> dict[Partition, int]:
    """The entries Z(λ(w), β) that are not 0, by β, computed in the box of w."""
    a, empty = zero_positions(w), "".join(sorted(w))
    *lower, _ = below = words_up_to(w)
    row = {from_word(y): coefficient(a, y, empty, 0) for y in below}
    for pattern in lower:
        if entry := basis_entry(a, pattern):
            for shape, k in z_row(pattern).items():
                row[shape] -= entry * k
    return {shape: k for shape, k in row.items() if k}


def cells(shape: Partition) -> frozenset[tuple[int, int]]:
    """The row and the column of each cell, both from 0."""
    return frozenset((i, j) for i, part in enumerate(shape) for j in range(part))


@lru_cache(maxsize=4096)
def _standard_tableaux(skew: frozenset[tuple[int, int]]) -> int:
    """The number of standard tableaux on these cells."""
    corners = [(i, j) for i, j in skew if not {(i + 1, j), (i, j + 1)} & skew]
    return sum(_standard_tableaux(skew - {corner}) for corner in corners) if skew else 1


def b_entry(inner: Partition, outer: Partition, size: int) -> Fraction:
    """B(inner, outer), for shapes that nest and words of `size` letters."""
    skew = cells(outer) - cells(inner)
    contents = prod(size + j - i for i, j in skew)
    return Fraction(_standard_tableaux(skew) * contents, factorial(len(skew)))
