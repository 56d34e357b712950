"""Sections 1 and 2: symmetry, link patterns, and the way from oriented TFPLs back to TFPLs."""

from __future__ import annotations

from collections import Counter
from itertools import product

import sympy

from enumerate.link_patterns import LinkPattern, extended_link_patterns, orientations
from enumerate.oriented import OrientedTFPL, is_clockwise, oriented_tfpls
from enumerate.tfpls import TFPL, tfpls
from lr.runtime.memory import reserve, shape_bytes
from tfpl_formulas.counts import count, count_weighted
from tfpl_formulas.laurent import Laurent, to_sympy
from tfpl_formulas.paper.feasibility import feasibility, inverse_feasibility_row, inverse_row
from tfpl_formulas.verification.domains import ANY_EXCESS, SIZES, WORDS
from tfpl_formulas.verification.statement import Comparisons, Section
from tfpl_formulas.verification.statements.kinds import listed_left_to_right
from tfpl_formulas.words.letters import box_words, inversions, star

SECTION = Section()


@SECTION.add("1.4", "the mirror image of a TFPL", ANY_EXCESS, 5, 6)
def _mirror(u: str, v: str, w: str) -> Comparisons:
    images = {f.mirror() for f in tfpls(u, v, w)}
    yield "the set of mirror images", images, set(tfpls(star(v), star(u), star(w)))


@SECTION.add("1.6", "words are extended link patterns", SIZES, 9, 14)
def _words(n: str) -> Comparisons:
    reserve(2 ** int(n) * int(n) * shape_bytes(2), "the list of link patterns", whole=True)
    patterns = list(extended_link_patterns(int(n)))
    words = ["".join(letters) for letters in product("01", repeat=int(n))]
    yield "the list of words", sorted(pattern.word for pattern in patterns), words
    for pattern in patterns:
        yield f"the pattern of {pattern.word}", pattern, LinkPattern.from_word(pattern.word)


@SECTION.each("1.7", "w is the word of the link pattern", ANY_EXCESS, 5, 6, "tfpls")
def _bottom_word(f: TFPL, u: str, v: str, w: str) -> Comparisons:
    yield f, (f.boundary, f.link_pattern), ((u, v, w), LinkPattern.from_word(w))


@SECTION.add("1.10", "the mirror image of an oriented TFPL", ANY_EXCESS, 5, 6)
def _oriented_mirror(u: str, v: str, w: str) -> Comparisons:
    images = {f.mirror() for f in oriented_tfpls(u, v, w)}
    yield "the set of mirror images", images, set(oriented_tfpls(star(v), star(u), star(w)))


def _loops_weight(f: OrientedTFPL) -> int:
    return sum(-1 if is_clockwise(loop) else 1 for loop in f.loops)


@SECTION.each("2.4", "turns count loops and leftward arches (matched pairs)", ANY_EXCESS, 5, 6)
def _turns(f: OrientedTFPL, u: str, v: str, w: str) -> Comparisons:
    claimed = f.link_pattern.right_to_left + _loops_weight(f)
    yield f, (f.weight, f.turns("ul") - f.turns("lu")), (claimed, claimed)


@SECTION.add("2.5", "TFPLs are a weighted count at a sixth root of unity", ANY_EXCESS, 5, 6)
def _root_of_unity(u: str, v: str, w: str) -> Comparisons:
    whole, irrational = listed_left_to_right(u, v, w).at_rho()
    yield "the number of TFPLs", count(u, v, w, "enumerate"), whole
    yield "the part that is no integer", 0, irrational


@SECTION.add("2.8", "feasibility, and the inverse of M", WORDS, 7, 10)
def _inverse(w: str) -> Comparisons:
    row = inverse_row(w, inversions(w))
    for lower in box_words(w.count("0"), w.count("1")):
        column = {p.word: p.right_to_left for p in orientations(LinkPattern.from_word(lower))}
        yield f"g(w, {lower})", column.get(w), feasibility(w, lower)
        entry = sum((row[x] * Laurent([(g, 1)]) for x, g in column.items() if x in row), Laurent())
        yield f"the product of the inverse and M at {lower}", entry, int(lower == w)


@SECTION.add("2.9", "from oriented TFPLs back to TFPLs", ANY_EXCESS, 4, 6)
def _inversion(u: str, v: str, w: str) -> Comparisons:
    found = to_sympy(listed_left_to_right(u, v, w))
    row = inverse_feasibility_row(w)
    total = sympy.expand(sum(k * count_weighted(u, v, x, "enumerate") for x, k in row.items()))
    yield "the count with arches from left to right", found, total
    swept = count(u, v, w, "transfer", kind="left-to-right")
    yield "that count from the transfer engine", found, swept
    copies = Counter(f.unoriented() for f in oriented_tfpls(u, v, w))
    for f in tfpls(u, v, w):
        yield f, copies[f], 2 ** len(f.loops)
