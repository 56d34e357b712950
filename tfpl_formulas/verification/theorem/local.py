"""Checks of the identities at one vertex, edge or arch (docs/theorem.md, sections 2, 3 and 7).

The proof draws a *line* across the grid. The line and the edges each have one of three colours, and
each crossing has a weight. The identities say that moving the line does not change the sum of the
weights. Each has finitely many cases, and all of them are checked.
"""

from __future__ import annotations

from itertools import product

from tfpl_formulas.verification.domains import finite
from tfpl_formulas.verification.statement import Comparisons, Section
from tfpl_formulas.verification.theorem.coefficients import chebyshev
from tfpl_formulas.verification.theorem.ring import RHO, S, exact, total
from tfpl_formulas.verification.theorem.tables import (
    BELOW_BOTTOM,
    COLOURS,
    beside,
    crossing,
    left_vertex,
    right_vertex,
    vertex,
)

SECTION = Section()

# In each identity `a`, `b` and `c` are the colours of the line, in order. A name such as `north` is
# the outer end of an edge, and `n` is its end at the vertex.

_TWO = list(product(COLOURS, repeat=2))
_THREE = list(product(COLOURS, repeat=3))
_AT_A_VERTEX = finite(
    parity=("odd", "even"),
    start=COLOURS,
    end=COLOURS,
    **dict.fromkeys(("north", "east", "south", "west"), COLOURS),
)


@SECTION.add("theorem.bulk", "the line passes a vertex", _AT_A_VERTEX, 1, 1)
def _bulk(parity: str, a: str, c: str, north: str, east: str, south: str, west: str) -> Comparisons:
    odd = parity == "odd"
    up, right, down, left = "NESW" if odd else "SWNE"
    over = total(
        weight * crossing(up, a + n + b + north) * crossing(right, b + e + c + east)
        for n, e, b in _THREE
        if (weight := vertex(odd, n, e, south, west))
    )
    under = total(
        weight * crossing(left, a + west + b + w) * crossing(down, b + south + c + s)
        for s, w, b in _THREE
        if (weight := vertex(odd, north, east, s, w))
    )
    yield "the line across the north and east edges", exact(over), exact(under)


_AT_LEFT = finite(letter="01", start="GA", end=COLOURS, east=COLOURS, south=COLOURS)


@SECTION.add("theorem.left", "the line passes the left side", _AT_LEFT, 1, 1)
def _left(letter: str, a: str, c: str, east: str, south: str) -> Comparisons:
    inside = total(left_vertex(letter, e, south) * crossing("E", a + e + c + east) for e in COLOURS)
    outside = total(
        beside("left", a + letter + b + inner)
        * left_vertex(inner, east, s)
        * crossing("S", b + south + c + s)
        for inner in "01"
        for b, s in _TWO
    )
    yield "the line across the east edge", exact(inside), exact(outside)


_AT_RIGHT = finite(letter="01", start="GB", end=COLOURS, west=COLOURS, south=COLOURS)


@SECTION.add("theorem.right", "the line passes the right side", _AT_RIGHT, 1, 1)
def _right(letter: str, a: str, c: str, west: str, south: str) -> Comparisons:
    outside = total(
        beside("right", a + letter + c + inner) * right_vertex(inner, west, south) for inner in "01"
    )
    inside = total(
        right_vertex(letter, w, s)
        * crossing("W", a + west + b + w)
        * crossing("S", b + south + c + s)
        for w, s, b in _THREE
    )
    yield "the line beside the vertex", exact(outside), exact(inside)


_AT_AN_EDGE = finite(start=COLOURS, end=COLOURS, inner=COLOURS)


@SECTION.add("theorem.ends", "the line at the apex and along the bottom", _AT_AN_EDGE, 1, 1)
def _ends(a: str, c: str, inner: str) -> Comparisons:
    if a == "G":
        claimed = -1 if c + inner == "GG" else 0
        yield "the weight at the apex", exact(crossing("S", a + inner + c + "G")), exact(claimed)
    if a + c in ("GA", "GB"):
        return  # These lines give P in equation (2), and their weights do not matter.
    passing = -1 if a == "G" else S
    found, claimed = crossing("S", a + "G" + c + inner), passing * ((c, inner) == (a, "G"))
    yield "the weight on an empty bottom edge", exact(found), exact(claimed)
    inner_letter = {colour: letter for letter, colour in BELOW_BOTTOM.items()}.get(inner, "none")
    for letter, outer in BELOW_BOTTOM.items():
        if a == "G":
            claimed = -1 if inner == outer else 0
        else:
            claimed = beside("bottom", a + letter + c + inner_letter)
        found = crossing("N", a + outer + c + inner)
        yield f"the weight below a letter {letter}", exact(found), exact(claimed)


@SECTION.add("theorem.arch", "the factor of one arch", finite(first="01", last="01"), 1, 1)
def _arch(first: str, last: str) -> Comparisons:
    """Check the factor of an arch whose two ends have these letters, in step 4 of section 7.

    Each 0 may move one place left. From the arch's first point it then leaves the arch, and from
    the last point it enters.
    """
    yield "the sum of U over its period", sum(map(chebyshev, range(3))), 0
    found = total(
        RHO ** (leaves + enters) * chebyshev((first == "0") - 1 - leaves + enters)
        for leaves in range(1 + (first == "0"))
        for enters in range(1 + (last == "0"))
    )
    yield "the factor", exact(found), exact({"01": 1, "10": RHO}.get(first + last, 0))
