"""The kinds of count, each against the objects that it counts."""

from __future__ import annotations

from enumerate.oriented import oriented_tfpls
from enumerate.tfpls import tfpls
from enumerate.wieland import drift
from tfpl_formulas.counts import count_all, every_w, k_theory_constant
from tfpl_formulas.engines.methods import evaluate
from tfpl_formulas.laurent import Laurent
from tfpl_formulas.paper.kinds import KINDS, Count
from tfpl_formulas.verification.domains import ANY_EXCESS, UP_TO_ONE, boundaries
from tfpl_formulas.verification.statement import Comparisons, Section
from tfpl_formulas.words.boundary import excess_of, read_boundary

SECTION = Section()


@SECTION.add("kinds", "every kind of count, by formula and by listing", UP_TO_ONE, 6, 9)
def _kinds(u: str, v: str, w: str) -> Comparisons:
    boundary = read_boundary(u, v, w)
    for kind in KINDS:
        found = evaluate(kind, boundary, "enumerate")
        yield f"the {kind} count", found, evaluate(kind, boundary, "formula")


def _against_the_library(kind: str, found: Count, u: str, v: str, w: str) -> Comparisons:
    """Set a number of listed objects against `count` and `count_all`, as users call them."""
    boundary = read_boundary(u, v, w)
    yield f"the {kind} count", found, evaluate(kind, boundary, "auto")
    every = every_w(u, v, kind, excess_of(boundary), "auto")
    yield "the count among those for all w", found, every.get(w, 0)


@SECTION.add("stable", "the stable count, against the TFPLs that drift fixes", ANY_EXCESS, 5, 7)
def _stable(u: str, v: str, w: str) -> Comparisons:
    return _against_the_library("stable", sum(drift(f, u) == f for f in tfpls(u, v, w)), u, v, w)


def listed_left_to_right(u: str, v: str, w: str) -> Laurent:
    """The weights of the oriented TFPLs that have no arch from right to left, added up."""
    found = oriented_tfpls(u, v, w)
    return Laurent((f.weight, 1) for f in found if f.link_pattern.right_to_left == 0)


@SECTION.add("left-to-right", "that count, against the oriented TFPLs", ANY_EXCESS, 5, 6)
def _left_to_right(u: str, v: str, w: str) -> Comparisons:
    return _against_the_library("left-to-right", listed_left_to_right(u, v, w), u, v, w)


@SECTION.add(
    "K-theory", "its constants at every excess, against puzzles", boundaries(drawn=3), 8, 11
)
def _k_theory(u: str, v: str, w: str) -> Comparisons:
    found = evaluate("K-theory", read_boundary(u, v, w), "enumerate")
    yield "the constant", found, k_theory_constant(u, v, w)
    yield "the term of the whole product", found, count_all(u, v, "K-theory").at(w)
