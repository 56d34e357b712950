"""Section 3: necessary conditions, perfect matchings and non-intersecting paths."""

from __future__ import annotations

from collections.abc import Callable
from math import comb

import sympy

from enumerate import bijections
from enumerate.matchings import matchings
from enumerate.oriented import oriented_tfpls
from enumerate.paths import path_families, schroeder_paths
from enumerate.tfpls import tfpls
from tfpl_formulas.paper.matchings import (
    count_even_matchings,
    count_odd_matchings,
    count_schroeder_prefixes,
    even_matchings_matrix,
    matching_bound,
    odd_matchings_matrix,
)
from tfpl_formulas.verification import domains
from tfpl_formulas.verification.domains import ANY_EXCESS, LEFT_AND_BOTTOM, RIGHT_AND_BOTTOM
from tfpl_formulas.verification.statement import Comparisons, Section, bijection
from tfpl_formulas.words.boundary import failed_conditions, is_possible, read_boundary
from tfpl_formulas.words.letters import inversions

SECTION = Section()


@SECTION.add("3.1", "necessary conditions on the boundary", domains.TRIPLES, 7, 7)
def _conditions(u: str, v: str, w: str) -> Comparisons:
    if any(oriented_tfpls(u, v, w)) or any(tfpls(u, v, w)):
        claimed = is_possible(read_boundary(u, v, w)), failed_conditions(u, v, w)
        yield "(there is a TFPL, the conditions that fail)", (True, ()), claimed


@SECTION.add("3.3", "oriented TFPLs are disjoint pairs of matchings", ANY_EXCESS, 4, 5)
def _disjoint_pairs(u: str, v: str, w: str) -> Comparisons:
    evens = [(even, {(q, p) for p, q in even.edges}) for even in matchings(False, v, w)]
    odds = list(matchings(True, u, w))
    disjoint = {(odd, even) for odd in odds for even, edges in evens if edges.isdisjoint(odd.edges)}
    maps = bijections.tfpl_to_matchings, lambda pair: bijections.matchings_to_tfpl(*pair)
    yield from bijection("pairs", oriented_tfpls(u, v, w), disjoint, *maps)
    yield "the number of all pairs", len(odds) * len(evens), matching_bound(u, v, w)


def _edge_counts(odd: bool, side: str, w: str) -> Comparisons:
    ours, theirs = (w.count(letter) for letter in ("01" if odd else "10"))
    claimed = (
        comb(len(w), 2) + theirs,
        inversions(w) - inversions(side),
        comb(ours, 2) + inversions(w),
    )
    back, forth = "du" if odd else "ud"
    for matching in matchings(odd, side, w):
        n = matching.directions
        yield matching, (n.total(), n["l"] + n[back], n["l"] + n[forth]), claimed


def _paths(odd: bool, side: str, w: str) -> Comparisons:
    maps = bijections.matching_to_paths, bijections.paths_to_matching
    return bijection("families", matchings(odd, side, w), path_families(odd, side, w), *maps)


def _printed_matrix(odd: bool, side: str, w: str) -> list[list[int]]:
    """A matrix of Proposition 3.10, from the sums that the paper prints, with N for its N + 1."""
    letter = "0" if odd else "1"
    starts, ends = ([k for k, x in enumerate(word, 1) if x == letter] for word in (w, side))
    if odd:
        return [[schroeder_sum(i - j, j - 1) for j in ends] for i in starts]
    return [[schroeder_sum(j - i, len(w) - j) for j in ends] for i in starts]


def _determinant(odd: bool, side: str, w: str) -> Comparisons:
    found = sum(1 for _ in matchings(odd, side, w))
    claimed = (count_odd_matchings if odd else count_even_matchings)(side, w)
    yield "the number of matchings", found, claimed
    if side.count("0") == w.count("0"):
        matrix = (odd_matchings_matrix if odd else even_matchings_matrix)(side, w)
        yield "the number of matchings, against the matrix", found, matrix.det()
        # Only the differences are compared, so that a case with no matching still counts as 0.
        wrong = (sympy.Matrix(_printed_matrix(odd, side, w)) - matrix).values()
        yield "the entries of the paper's matrix less ours, where not 0", [], wrong


def _for_both(names: str, title: str, compare: Callable[..., Comparisons], size: int) -> None:
    """Add two statements, whose names are given together: for odd matchings, and for even ones."""
    first, second = names.split()
    SECTION.add(first, title.format("odd"), LEFT_AND_BOTTOM, size, 7)(
        lambda u, w: compare(True, u, w)
    )
    SECTION.add(second, title.format("even"), RIGHT_AND_BOTTOM, size, 7)(
        lambda v, w: compare(False, v, w)
    )


_for_both("3.5.odd 3.5.even", "the edges of an {} matching, by direction", _edge_counts, 5)
_for_both("3.7 3.8", "{} matchings are non-intersecting paths", _paths, 5)


def schroeder_sum(n: int, m: int) -> int:
    """The sum of Lemma 3.9, as the paper prints it. The library takes a quicker way."""
    total = 0
    for p in range(n + 1):
        steps = 2 * n - 2 * p + m
        below = comb(steps, n - p - 1) if p < n else 0
        total += (comb(steps, n - p) - below) * comb(2 * n + m - p, p)
    return total


@SECTION.add("3.9", "prefixes of Schröder paths", domains.numbers("n", "m"), 6, 9)
def _schroeder(n: str, m: str) -> Comparisons:
    found = sum(1 for _ in schroeder_paths((0, 0), (2 * int(n) + int(m), int(m))))
    yield "the number of paths", found, count_schroeder_prefixes(int(n), int(m))
    yield "the number of paths, against the paper's sum", found, schroeder_sum(int(n), int(m))
    polynomial = count_schroeder_prefixes(int(n), height := sympy.Symbol("m"))
    yield "the number of paths, against the polynomial", found, polynomial.subs(height, int(m))


_for_both("3.10.odd 3.10.even", "the determinant for {} matchings", _determinant, 6)
