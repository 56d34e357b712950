"""Sections 4 and 5: path tangles, the meaning of the excess, and excess 0."""

from __future__ import annotations

from collections import Counter
from itertools import combinations

from enumerate import bijections
from enumerate.oriented import OrientedTFPL, oriented_tfpls
from enumerate.puzzles import Puzzle, puzzles
from enumerate.tangles import Tangle, tangles
from tfpl_formulas.counts import count, count_puzzles, count_weighted
from tfpl_formulas.verification.domains import ANY_EXCESS, EXCESS_ZERO, boundaries
from tfpl_formulas.verification.statement import Comparisons, Section, bijection
from tfpl_formulas.words.boundary import excess
from tfpl_formulas.words.letters import inversions

SECTION = Section()

# The local patterns of Theorem 4.3, by the names of `OrientedTFPL.patterns`. The first four give
# the types of excess 1.
DEFECTS = "odd d, even u, odd ll, even ll"
TURNS = "odd ul, odd ld, even lu, even dl"


def total(patterns: Counter[str], names: str) -> int:
    """How often the patterns of a comma-separated list occur in all."""
    return sum(patterns[name] for name in names.split(", "))


@SECTION.add("4.1", "oriented TFPLs are path tangles", ANY_EXCESS, 4, 5)
def _tangles(u: str, v: str, w: str) -> Comparisons:
    maps = bijections.tfpl_to_tangle, bijections.tangle_to_tfpl
    return bijection("tangles", oriented_tfpls(u, v, w), tangles(u, v, w), *maps)


@SECTION.each("4.2", "the weight, read in the tangle (matched pairs)", ANY_EXCESS, 5, 6)
def _weight(f: OrientedTFPL, u: str, v: str, w: str) -> Comparisons:
    n = bijections.tfpl_to_tangle(f).patterns
    at_one = total(n, "odd ld, even ld") - total(n, "odd dl, even dl")
    at_zero = total(n, "odd ul, even ul") - total(n, "odd lu, even lu")
    yield f, (f.weight, f.weight), (at_one, at_zero)


@SECTION.each("4.3", "the excess counts local patterns", ANY_EXCESS, 5, 6)
def _excess(f: OrientedTFPL, u: str, v: str, w: str) -> Comparisons:
    claimed = inversions(w), excess(u, v, w)
    for n in (f.patterns, bijections.tfpl_to_tangle(f).patterns):
        single = total(n, "odd l, even l") - total(n, f"odd ll, even ll, {TURNS}")
        yield f, (single, total(n, f"{DEFECTS}, {TURNS}")), claimed


@SECTION.each("4.6", "intersecting pairs are the inversions of w", ANY_EXCESS, 5, 6)
def _intersections(f: OrientedTFPL, u: str, v: str, w: str) -> Comparisons:
    pairs = [(i + 1, j + 1) for i, j in combinations(range(len(w)), 2) if w[i] + w[j] == "10"]
    yield f, bijections.tfpl_to_tangle(f).intersecting_pairs, pairs


@SECTION.each("4.7", "d(w) in local patterns, two ways", ANY_EXCESS, 5, 6)
def _inversions(f: OrientedTFPL, u: str, v: str, w: str) -> Comparisons:
    n = f.patterns
    first = total(n, "even ul, odd dl") - total(n, "odd ld, even lu")
    second = total(n, "odd lu, even ld") - total(n, "even dl, odd ul")
    yield f, (first, second), (inversions(w), inversions(w))


@SECTION.each("5.2", "excess 0 is the absence of four patterns", boundaries(drawn=2), 6, 7)
def _characterisation(f: OrientedTFPL, u: str, v: str, w: str) -> Comparisons:
    yield f, total(f.patterns, DEFECTS) == 0, excess(u, v, w) == 0


@SECTION.add("5.3", "no loop, leftward arch or weight at excess 0", EXCESS_ZERO, 8, 10)
def _structure(u: str, v: str, w: str) -> Comparisons:
    for f in oriented_tfpls(u, v, w):
        yield f, (f.link_pattern.right_to_left, f.weight, f.loops), (0, 0, ())
    yield "the weighted count", count_weighted(u, v, w, "enumerate"), count(u, v, w, "enumerate")


@SECTION.add("5.7", "excess 0 is counted by the LR coefficient", EXCESS_ZERO, 9, 11)
def _littlewood_richardson(u: str, v: str, w: str) -> Comparisons:
    found = [bijections.tfpl_to_tangle(f) for f in oriented_tfpls(u, v, w)]
    yield "the number of oriented TFPLs", len(found), count_puzzles(u, v, w, "KT", "formula")
    yield from puzzle_bijection(found, set(puzzles(u, v, w, "KT")))


def puzzle_bijection(found: list[Tangle], expected: set[Puzzle]) -> Comparisons:
    maps = bijections.tangle_to_puzzle, bijections.puzzle_to_tangle
    return bijection("puzzles", found, expected, *maps)
