"""Checks of the code that counts by the theorem, against the transfer engine, which does not."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from tfpl_formulas.counts import count, count_all
from tfpl_formulas.engines.box_words import box_of_words
from tfpl_formulas.engines.formula import short_sum, vectors
from tfpl_formulas.engines.methods import BOX
from tfpl_formulas.expressions import count_polynomial, formula
from tfpl_formulas.paper.closed_forms import CLOSED_FORMS
from tfpl_formulas.tables import table
from tfpl_formulas.verification.domains import ANY_EXCESS, SIDES, WORDS, boundaries, numbers
from tfpl_formulas.verification.statement import Comparisons, Section
from tfpl_formulas.words.boundary import read_boundary

SECTION = Section()

_LOW_EXCESS = boundaries(drawn=5)


@SECTION.add("theorem.single", "one boundary at a time", _LOW_EXCESS, 12, 18)
def _single(u: str, v: str, w: str) -> Comparisons:
    yield "the number of TFPLs", count(u, v, w, "transfer"), count(u, v, w, "formula")


@SECTION.add("theorem.routes", "both routes of the formula, at any excess", ANY_EXCESS, 8, 10)
def _routes(u: str, v: str, w: str) -> Comparisons:
    """Check the short sum and whole vectors directly, since `count` would take only one of them."""
    found, boundary = count(u, v, w, "transfer"), read_boundary(u, v, w)
    yield "the number of TFPLs, against the short sum", found, short_sum.count(boundary)
    yield "the number of TFPLs, against whole vectors", found, vectors.count(boundary)


@SECTION.add("theorem.terms", "the sum that `formula` returns", _LOW_EXCESS, 8, 12)
def _terms(u: str, v: str, w: str) -> Comparisons:
    yield "the number of TFPLs", count(u, v, w, "transfer"), formula(u, v, w).doit()


@SECTION.add("theorem.2", "the closed form of excess 2", boundaries(2, 2), 12, 18)
def _excess_two(u: str, v: str, w: str) -> Comparisons:
    yield "the number of TFPLs", count(u, v, w, "transfer"), CLOSED_FORMS["excess 2"](u, v, w)


@SECTION.add("theorem.box-free", "TFPLs see N, not the box", _LOW_EXCESS, 11, 16)
def _box_free(u: str, v: str, w: str) -> Comparisons:
    if all(word.startswith("0") for word in (u, v, w)):  # Trade an empty row for an empty column.
        found = count(u, v, w, "transfer")
        yield "the number of TFPLs", found, count(u[1:] + "1", v[1:] + "1", w[1:] + "1", "transfer")


@SECTION.add("theorem.polynomial", "a count is a polynomial in N", boundaries(drawn=3), 6, 9)
def _polynomial(u: str, v: str, w: str) -> Comparisons:
    left, right, bottom = read_boundary(u, v, w)
    polynomial = count_polynomial(left.shape, right.shape, bottom.shape)
    for front in ("", "000"):
        found = count(front + u, front + v, front + w, "transfer")
        yield f"the number of TFPLs at N = {len(front + w)}", found, polynomial(len(front + w))


def _all(what: str, found: Mapping[Any, int], claimed: Mapping[Any, int]) -> Comparisons:
    """Compare two mappings of counts at each key of either. A missing key counts 0."""
    for key in sorted({*found, *claimed}):
        yield f"the number of TFPLs at {what}{key}", found.get(key, 0), claimed.get(key, 0)


@SECTION.add("theorem.boxes", "every w for one (u, v)", SIDES, 7, 10)
def _boxes(u: str, v: str) -> Comparisons:
    return _all("w = ", count_all(u, v, method="transfer"), count_all(u, v, method="formula"))


@SECTION.add("theorem.rows", "every v and w for one u", WORDS, 7, 11)
def _rows(u: str) -> Comparisons:
    """Check the part of a table that has this u. From N = 11 on, a whole table is too large."""
    box = box_of_words((u.count("0"), u.count("1")))
    most, size = u.count("0") * u.count("1"), len(box.words)
    place = box.words.index(u)

    def row(method: str) -> dict[int, int]:
        rows = BOX.choose("tfpls", most, method)
        (part,) = rows(box, "tfpls", range(most + 1), range(place, place + 1))
        return dict(zip(part.pairs.tolist(), part.values.tolist(), strict=True))

    found, claimed = row("transfer"), row("formula")
    for pair in sorted({*found, *claimed}):
        v, w = box.words[pair // size], box.words[pair % size]
        yield f"the number of TFPLs at v = {v}, w = {w}", found.get(pair, 0), claimed.get(pair, 0)


@SECTION.add("theorem.tables", "whole tables, and each excess", numbers("zeros", "ones"), 6, 9)
def _tables(zeros: str, ones: str) -> Comparisons:
    box = int(zeros), int(ones)
    for excess in (None, *range(box[0] * box[1] + 1)):
        found, claimed = (
            dict(table(*box, excess, method=x).items()) for x in ("transfer", "formula")
        )
        yield from _all("", found, claimed)
