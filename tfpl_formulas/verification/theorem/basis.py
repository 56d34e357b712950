"""Checks of Theorem B and the box-free form (docs/theorem.md, sections 7 and 8), at small sizes."""

from __future__ import annotations

from functools import lru_cache
from itertools import combinations_with_replacement, product

from enumerate.link_patterns import LinkPattern, orientations
from lr.partitions import Partition, from_word
from tfpl_formulas.counts import count, count_puzzles
from tfpl_formulas.verification.domains import ANY_EXCESS, SIDES, WORDS
from tfpl_formulas.verification.statement import Comparisons, Section
from tfpl_formulas.verification.theorem.coefficients import (
    b_entry,
    basis_entry,
    cells,
    coefficient,
    words_up_to,
    z_row,
)
from tfpl_formulas.verification.theorem.ring import RHO, exact, total
from tfpl_formulas.words.letters import box_words, inversions, precedes, zero_positions

SECTION = Section()


@lru_cache(maxsize=20_000)
def tfpls(u: str, v: str, w: str) -> int:
    """The number of TFPLs by the transfer engine, which does not use the theorem."""
    return count(u, v, w, "transfer")


def _box(word: str) -> list[str]:
    """All the words with as many 0s and 1s as this one."""
    return list(box_words(word.count("0"), word.count("1")))


@SECTION.add("theorem.feasibility", "C is unitriangular, and gives M at ρ", WORDS, 5, 7)
def _feasibility(pattern: str) -> Comparisons:
    column = {p.word: p.right_to_left for p in orientations(LinkPattern.from_word(pattern))}
    for w in _box(pattern):
        zeros = zero_positions(w)
        if w == pattern or not precedes(pattern, w):
            yield f"C({w}, π)", basis_entry(zeros, pattern), int(w == pattern)
        claimed = total(
            RHO ** sum(moves)
            * basis_entry([z - e for z, e in zip(zeros, moves, strict=True)], pattern)
            for moves in product((0, 1), repeat=len(zeros))
        )
        yield f"M({w}, π)", exact(RHO ** column[w] if w in column else 0), exact(claimed)


@SECTION.add("theorem.B", "Theorem B, also with repeated exponents", SIDES, 4, 5)
def _theorem_b(u: str, v: str) -> Comparisons:
    if u.count("0") != v.count("0"):
        return
    counts = {w: k for w in _box(u) if (k := tfpls(u, v, w))}
    for a in combinations_with_replacement(range(-1, len(u)), u.count("0")):
        found = sum(basis_entry(a, w) * k for w, k in counts.items())
        yield f"Σ C(a, w) t at a = {a}", found, coefficient(a, u, v, len(u))


@lru_cache(maxsize=20_000)
def coefficient_by_puzzles(u: str, v: str, w: str) -> int:
    """An LR coefficient, found by listing its Knutson–Tao puzzles."""
    return count_puzzles(u, v, w, "KT", "enumerate")


@SECTION.add("theorem.sum", "the box-free sum, from the definitions of B and Z", ANY_EXCESS, 5, 6)
def _sum(u: str, v: str, w: str) -> Comparisons:
    row, below = z_row(w), words_up_to(w)
    claimed = sum(
        b_entry(from_word(v), from_word(x), len(w))
        * row.get(from_word(y), 0)
        * coefficient_by_puzzles(u, x, y)
        for x, y in product(below, repeat=2)
        if precedes(v, x) and inversions(u) + inversions(x) == inversions(y)
    )
    yield "the number of TFPLs", tfpls(u, v, w), claimed


def _near_diagonal(outer: Partition, inner: Partition) -> int:
    """The value that section 8 gives for Z(outer, inner), where they differ by one or two cells.

    Columns count from 0, so the column of a cell is the length of its row before it is added.
    """
    (i, j), *more = sorted(cells(outer) - cells(inner))
    if not more:
        return -j
    ((row, column),) = more
    return j * (j + 1) // 2 if i == row or j == column else j * column + 1


@SECTION.add("theorem.Z", "Z is the same in every box; its values within two cells", WORDS, 4, 5)
def _weights(w: str) -> Comparisons:
    row = z_row(w)
    yield "the row of Z, against that with a final 1", row, z_row(w + "1")
    yield "the row of Z, against that with a leading 0", row, z_row("0" + w)
    for y in words_up_to(w):
        if 1 <= inversions(w) - inversions(y) <= 2:
            claimed = _near_diagonal(from_word(w), from_word(y))
            yield f"Z at {y}", row.get(from_word(y), 0), claimed
