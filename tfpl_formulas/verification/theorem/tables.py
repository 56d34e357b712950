"""The weights of docs/theorem.md, sections 1 and 2. A key that a table lacks weighs 0.

There an oriented TFPL is a colouring of the edges, with a weight at each vertex. An extra *line*,
which has a colour too, runs across the grid. It has a weight where it crosses an edge, and where it
passes outside a side, between an *outer* letter and an *inner* one.
"""

from __future__ import annotations

from functools import cache

from tfpl_formulas.verification.theorem.ring import ONE, RHO, RHO_INVERSE, M, P, Polynomial, S, T

Table = dict[str, Polynomial]

COLOURS = "ABG"
"""A path runs along an edge from its odd end (A), from its even end (B), or not at all (G)."""

_SAME, _MIXED, _WITH_G = "AAAA BBBB", "ABAB BABA", "AGAG GAGA BGBG GBGB"
_TURNING = f"{_SAME}, GGGG, {_MIXED}, {_WITH_G}, ABBA, AGGA, BGGB, BAAB, GAAG, GBBG"
_PAIRING = f"{_SAME}, GGGG, {_MIXED}, {_WITH_G}, AABB, AAGG, BBGG, BBAA, GGAA, GGBB"


def _row(columns: str, *weights: Polynomial) -> Table:
    """A table from its keys and weights. Commas separate the groups of keys that share a weight."""
    pairs = zip(columns.split(", "), weights, strict=True)
    return {key: ONE * weight for keys, weight in pairs for key in keys.split()}


CROSSINGS = {
    "N": _row(_TURNING, T, S, 1, -1, *[RHO**5 * P] * 3, *[RHO * M] * 3),
    "E": _row(_TURNING, S, 1, -T, T, RHO**5 * P, RHO**2 * P, -P, RHO * M, RHO**4 * M, -M),
    "S": _row(_PAIRING, T, -1, -S, S, -P, RHO**2 * P, -P, -M, RHO**4 * M, -M),
    "W": _row(_PAIRING, S, T, -1, 1, -P, RHO**4 * P, P, -M, RHO**2 * M, M),
}
"""The weights of the line across an edge, by the direction from its odd end to its even end.

A key has four colours: the line before, the half of the edge below or to the left, the line after,
and the other half.
"""

SIDES = {
    "left": _row("G0G0, G1G1, G1A0, A0G1, A0A0, A1A1", -1, -T, -RHO * M, RHO_INVERSE * P, S, 1),
    "right": _row("G0G0, G1G1, G0B1, B1G0, B0B0, B1B1", -1, -T, M, -P, T, S),
    "bottom": _row("A0A0, A1A1, A1B0, B0A1, B0B0, B1B1", T, 1, RHO_INVERSE * P, RHO * M, 1, T),
}
"""The weights of the line outside a vertex of each side.

A key has the line's colour before, the outer letter, its colour after, and the inner letter.
"""

NORTH_OF_LEFT = {"0": "A", "1": "G"}
NORTH_OF_RIGHT = {"0": "G", "1": "B"}
WEST_OF_LEFT, EAST_OF_RIGHT = "B", "A"
BELOW_BOTTOM = {"0": "A", "1": "B"}
"""The colours of the edges that are added at the vertices L_i, R_i and B_i of the three sides.

Where the colour depends on the letter at that vertex, it is given for each letter.
"""


@cache
def vertex(odd: bool, north: str, east: str, south: str, west: str) -> Polynomial:
    """The weight of a vertex whose edges have these colours, or 0 unless one path goes through.

    It is ρ for a step left and then down, 1/ρ for a step down and then left, and otherwise 1.
    """
    if sorted(north + east + south + west) != list("ABGG"):
        return 0
    entering, leaving = "BA" if odd else "AB"
    if (east, south) == (entering, leaving):
        return RHO
    return RHO_INVERSE if (north, west) == (entering, leaving) else 1


def left_vertex(letter: str, east: str, south: str) -> Polynomial:
    """The weight of a vertex of the left side that has this letter."""
    return vertex(True, NORTH_OF_LEFT[letter], east, south, WEST_OF_LEFT)


def right_vertex(letter: str, west: str, south: str) -> Polynomial:
    """The weight of a vertex of the right side that has this letter."""
    return vertex(True, NORTH_OF_RIGHT[letter], EAST_OF_RIGHT, south, west)


def crossing(edge_type: str, key: str) -> Polynomial:
    """The weight of the line across an edge, as in `CROSSINGS`."""
    return CROSSINGS[edge_type].get(key, 0)


def beside(side: str, key: str) -> Polynomial:
    """The weight of the line outside a vertex of a side, as in `SIDES`."""
    return SIDES[side].get(key, 0)
