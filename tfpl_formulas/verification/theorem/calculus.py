"""Theorems C and D, and the four relations. Each meets a route that shares no code with it."""

from __future__ import annotations

from collections.abc import Iterator

from lr.partitions import from_word
from tfpl_formulas import derivation
from tfpl_formulas.calculus.cover_sums import labelled
from tfpl_formulas.calculus.forms.arrangements import arranged
from tfpl_formulas.calculus.forms.positions import fraction
from tfpl_formulas.calculus.forms.sums import Sum
from tfpl_formulas.calculus.search.relations import RELATIONS
from tfpl_formulas.engines.methods import evaluate
from tfpl_formulas.verification.domains import WORDS, boundaries
from tfpl_formulas.verification.statement import Comparisons, Section
from tfpl_formulas.verification.theorem.basis import coefficient_by_puzzles, tfpls
from tfpl_formulas.verification.theorem.coefficients import cells, words_up_to, z_row
from tfpl_formulas.words.boundary import excess, read_boundary
from tfpl_formulas.words.letters import box_words

SECTION = Section()

_MOST_CELLS = 5


@SECTION.add("theorem.C", "the polynomials of Theorem C give Z", WORDS, 6, 8)
def _polynomials(w: str) -> Comparisons:
    for y in words_up_to(w):
        if len(skew := cells(from_word(w)) - cells(from_word(y))) <= _MOST_CELLS:
            arrangement, corners = arranged(skew)
            places = (x for row, column in corners for x in (column - row, column))
            claimed = fraction(derivation.tfpls.Z(arrangement)(len(w), w.count("1"), *places))
            yield f"Z at {y}", z_row(w).get(from_word(y), 0), claimed


@SECTION.add(
    "theorem.closed-form", "the sums that closed_form derives", boundaries(0, _MOST_CELLS), 10, 14
)
def _closed_form(u: str, v: str, w: str) -> Comparisons:
    yield "the number of TFPLs", tfpls(u, v, w), derivation.closed_form(excess(u, v, w))(u, v, w)


@SECTION.add(
    "theorem.D", "the sums for K-theory give its puzzles", boundaries(0, _MOST_CELLS), 8, 10
)
def _k_theory(u: str, v: str, w: str) -> Comparisons:
    listed = evaluate("K-theory", read_boundary(u, v, w), "enumerate")
    yield "the constant", listed, derivation.closed_form(excess(u, v, w), "K-theory")(u, v, w)


def _moves(word: str, steps: int, upwards: bool) -> Iterator[tuple[str, list[tuple[int, int]]]]:
    """Each word so many cells away, with those cells."""
    own = cells(from_word(word))
    for other in box_words(word.count("0"), word.count("1")):
        inner, outer = (own, cells(from_word(other)))[:: 1 if upwards else -1]
        if inner <= outer and len(outer - inner) == steps:
            yield other, sorted(outer - inner)


def _domino(skew: list[tuple[int, int]]) -> int:
    (i, j), second = skew
    return {(i, j + 1): 2 * (j - i) + 1, (i + 1, j): 1 - 2 * (j - i)}.get(second, 0)


def _terms(u: str, v: str, w: str) -> dict[str, dict[str, int]]:
    """The value of each Σ in each relation of this excess, from definitions and listed puzzles."""
    steps, words = excess(u, v, w), {"u": u, "v": v, "w": w}
    plain, weighted = {}, {}
    for side, word in words.items():
        moves = _moves(word, steps, upwards=side != "w")
        found = [(x, coefficient_by_puzzles(*(words | {side: y}).values())) for y, x in moves]
        sign = -1 if side == "w" else 1
        plain[side] = sum(k for _, k in found)
        weights = ((_domino(x) if steps == 2 else x[0][1] - x[0][0], k) for x, k in found)
        weighted[side * steps] = sign * sum(weight * k for weight, k in weights)
    if steps == 1:
        r1, r2 = ({"u": plain["u"], side: -plain[side]} for side in "vw")
        return {"R1": r1, "R2": r2, "R3": weighted}
    pairs = ((x, y) for x, _ in _moves(u, 1, True) for y, _ in _moves(v, 1, True))
    return {"R4": weighted | {"uv": -sum(coefficient_by_puzzles(x, y, w) for x, y in pairs)}}


@SECTION.add("theorem.relations", "the four relations that prove uses", boundaries(1, 2), 8, 10)
def _relations(u: str, v: str, w: str) -> Comparisons:
    for name, terms in _terms(u, v, w).items():
        yield f"the whole of {name}", sum(terms.values()), 0
        sums = RELATIONS[name].weights
        for sides in sorted({*terms, *sums}):
            part = labelled(Sum(len(sides), [x for x in sums.items() if x[0] == sides]))
            yield f"the sum over {sides} in {name}", terms.get(sides, 0), part(u, v, w)
