"""The engines against the oracle and against each other, and the strip identity."""

from __future__ import annotations

from itertools import zip_longest

from lr.choosing import sums
from lr.engines import hives, puzzles, tableaux
from lr.partitions import Partition, conjugate, from_word
from tfpl_formulas.counts import count, count_all
from tfpl_formulas.engines import transfer
from tfpl_formulas.engines.formula import by_covers
from tfpl_formulas.engines.methods import evaluate
from tfpl_formulas.paper.kinds import TFPL_KINDS
from tfpl_formulas.verification.domains import ANY_EXCESS, EXCESS_ZERO, UP_TO_ONE
from tfpl_formulas.verification.statement import Comparisons, Section
from tfpl_formulas.words.boundary import excess_of, read_boundary
from tfpl_formulas.words.letters import inversions, star, words_above

SECTION = Section()


def is_vertical_strip(outer: Partition, inner: Partition) -> bool:
    return all(0 <= a - b <= 1 for a, b in zip_longest(outer, inner, fillvalue=0))


def _is_horizontal_strip(outer: str, inner: str) -> bool:
    """Whether no two of the cells that `outer` has beyond `inner` are in one column."""
    return is_vertical_strip(conjugate(from_word(outer)), conjugate(from_word(inner)))


@SECTION.add("strips", "Nadeau's strip identity", ANY_EXCESS, 5, 7)
def _strips(u: str, v: str, w: str) -> Comparisons:
    depth = inversions(w) - inversions(u) - inversions(v)
    lefts = [x for x in words_above(u, depth, w) if _is_horizontal_strip(x, u)]
    rights = [x for x in words_above(v, depth, w) if _is_horizontal_strip(star(x), star(v))]
    yield (
        "the sum over horizontal strips of u",
        sum(count(x, v, w, "enumerate") for x in lefts),
        sum(count(u, x, w, "enumerate") for x in rights),
    )


@SECTION.add("transfer.oracle", "the transfer engine against the oracle", ANY_EXCESS, 5, 7)
def _transfer_oracle(u: str, v: str, w: str) -> Comparisons:
    boundary = read_boundary(u, v, w)
    for kind in TFPL_KINDS:
        found = evaluate(kind, boundary, "enumerate")
        yield f"the {kind} count", found, evaluate(kind, boundary, "transfer")
        if kind == "tfpls":
            every = transfer.count_all(kind, u, v, excess_of(boundary))
            yield "the count among those for all w", found, every.get(w, 0)


@SECTION.add("transfer.formulas", "the transfer engine against the closed forms", UP_TO_ONE, 16, 22)
def _transfer_formulas(u: str, v: str, w: str) -> Comparisons:
    boundary = read_boundary(u, v, w)
    for kind in TFPL_KINDS:
        found = evaluate(kind, boundary, "transfer")
        yield f"the {kind} count", found, evaluate(kind, boundary, "formula")


@SECTION.add("lr.sums", "weighted sums by a sweep, against a second route", UP_TO_ONE, 18, 22)
def _sums(u: str, v: str, w: str) -> Comparisons:
    terms = by_covers.terms("oriented", read_boundary(u, v, w))
    shapes = [((a.shape, b.shape, c.shape), k) for (a, b, c), k in terms]
    swept = sums.weighted_sum(shapes, "sweep")
    if tableaux.AVAILABLE:
        found = sum(k * tableaux.coefficient(*triple) for triple, k in shapes)
        yield "the sum from lrcalc", found, swept
    else:  # The sum is the oriented count, and the transfer engine knows no LR coefficient.
        yield "the oriented count", evaluate("oriented", read_boundary(u, v, w), "transfer"), swept


@SECTION.add("lr.products", "puzzle and hive sweeps, against a second route", EXCESS_ZERO, 13, 16)
def _products(u: str, v: str, w: str) -> Comparisons:
    first, second, outer = triple = from_word(u), from_word(v), from_word(w)
    box = w.count("0"), w.count("1")
    if tableaux.AVAILABLE:
        route, found = "lrcalc", tableaux.product(first, second, box)
    else:  # By Theorem 5.7, the TFPLs of excess 0 give the product.
        counts = count_all(u, v, max_excess=0, method="transfer")
        route, found = "the transfer engine", {from_word(x): k for x, k in counts.items()}
    yield f"the product from {route}", found, puzzles.product(first, second, box)
    swept = puzzles.weighted_sum(first, second, {outer: 1}, box)
    yield "the coefficient, against puzzles", found.get(outer, 0), swept
    if outer in found:
        yield "the coefficient, against hives", found[outer], hives.weighted_sum({triple: 1})
