"""Checks of sections 1 and 3 to 5 of docs/theorem.md, at small sizes.

Those lead from the vertex model to a recurrence for the weighted count T, by moving a coloured
*line* across the triangle. `tables` has its weights, and `operators` its matrices along the sides.
"""

from __future__ import annotations

from collections import defaultdict
from functools import lru_cache
from itertools import permutations

from tfpl_formulas.engines.methods import evaluate
from tfpl_formulas.verification.domains import ANY_EXCESS, ANY_SIDES, WORDS
from tfpl_formulas.verification.statement import Comparisons, Section
from tfpl_formulas.verification.theorem import operators, tables
from tfpl_formulas.verification.theorem.operators import Row, applied, changed, composed, written
from tfpl_formulas.verification.theorem.ring import (
    RHO,
    Polynomial,
    S,
    T,
    at_rho,
    coefficient,
    exact,
    reduced,
)
from tfpl_formulas.words.boundary import read_boundary

SECTION = Section()


@lru_cache(maxsize=20_000)
def weighted(u: str, v: str, w: str) -> Polynomial:
    """T(u, v, w): the weighted count of oriented TFPLs at q = ρ, by the transfer engine."""
    return at_rho(evaluate("weighted", read_boundary(u, v, w), "transfer"))


_VERTICES = sorted(set(permutations("ABGG")))


@lru_cache(maxsize=1024)
def _open_triangle(u: str, v: str) -> Row:
    """The total weight of the colourings with the sides u and v, and no given bottom side.

    The result has an entry for each colouring of the edges below the last row.
    """
    if not u:
        return {"G": 1}
    row: Row = defaultdict(int)
    for above, weight in _open_triangle(u[1:], v[:-1]).items():
        norths = tables.NORTH_OF_LEFT[u[0]] + above + tables.NORTH_OF_RIGHT[v[-1]]
        states = [(tables.WEST_OF_LEFT, "", weight)]
        for x, given in enumerate(norths):
            states = [
                (east, below + south, k * tables.vertex(x % 2 == 0, north, east, south, west))
                for arriving, below, k in states
                for north, east, south, west in _VERTICES
                if (north, west) == (given, arriving)
            ]
        for east, below, k in states:
            if east == tables.EAST_OF_RIGHT:
                row[below] += k
    return dict(row)


@SECTION.add("theorem.model", "the vertex model gives the weighted count", ANY_EXCESS, 4, 5)
def _model(u: str, v: str, w: str) -> Comparisons:
    found = at_rho(evaluate("weighted", read_boundary(u, v, w), "enumerate"))
    below = "G" + "".join(tables.BELOW_BOTTOM[letter] + "G" for letter in w)
    yield "T, from the oracle", exact(found), exact(_open_triangle(u, v).get(below, 0))


def _across(states: dict[tuple[str, str], Polynomial], edges: int) -> dict[str, Row]:
    """Take the line from left to right across so many edges below the last row.

    A state is the colour of the line and the colours of those edges. The result has, for each last
    colour of the line, the weights by the colours of the edges below it.
    """
    for x in range(edges):
        steps = defaultdict(list)
        for (before, below, after, above), k in _unpacked(tables.CROSSINGS["SN"[x % 2]]):
            steps[before, above].append((after, below, k))
        following: dict[tuple[str, str], Polynomial] = defaultdict(int)
        for (colour, word), weight in states.items():
            for after, below, k in steps[colour, word[x]]:
                following[after, word[:x] + below + word[x + 1 :]] += weight * k
        states = {state: k for state, weight in following.items() if (k := reduced(weight)) != 0}
    return {
        end: {word: k for (colour, word), k in states.items() if colour == end}
        for end in tables.COLOURS
    }


def _unpacked(table: tables.Table) -> list[tuple[tuple[str, ...], Polynomial]]:
    return [(tuple(key), weight) for key, weight in table.items()]


@SECTION.add("theorem.across", "the line moves across the triangle", ANY_SIDES, 3, 4)
def _claim(u: str, v: str) -> Comparisons:
    down_the_left = {
        (colour, edges): k
        for colour in "GA"
        for edges, k in composed(operators.left(u, colour), lambda x: _open_triangle(x, v)).items()
    }
    on_left = _across(down_the_left, 2 * len(u) + 1)
    for end in tables.COLOURS:
        on_right = composed(operators.right(v, end), lambda x: _open_triangle(u, x))
        yield f"minus the right line, to {end}", written(on_right, -1), written(on_left[end])


@SECTION.add("theorem.fermions", "the two sides act by free fermions", WORDS, 6, 9)
def _fermions(word: str) -> Comparisons:
    scale = T ** len(word)
    claimed = composed(operators.left(word, "G"), operators.psi)
    yield "B_L", written(operators.left(word, "A"), scale), written(claimed)
    claimed = composed(operators.phi(word), lambda x: operators.right(x, "G"))
    yield "B_R", written(operators.right(word, "B"), scale), written(claimed)


def _lowered(left: Row, v: str, w: str) -> Polynomial:
    """T with an operator applied to u and b applied to w. `left` is row u of that operator."""
    bottom = operators.bottom(w)
    return applied(left, lambda x: applied(bottom, lambda y: weighted(x, v, y)))


@SECTION.add("theorem.equations", "equations (1) and (3)", ANY_EXCESS, 5, 7)
def _equations(u: str, v: str, w: str) -> Comparisons:
    found = applied(operators.right(v, "G"), lambda x: weighted(u, x, w))
    claimed = applied(operators.left(u, "G"), lambda x: weighted(x, v, w))
    yield "A_R T", exact(found), exact(claimed)
    size = len(w)
    # Equation (3) says nothing unless v has one 1 fewer than u and w.
    for fewer in (changed(v, j) for j in range(size) if v[j] == "1"):
        found = -applied(operators.phi(fewer), lambda x: weighted(u, x, w))
        claimed = S ** (size + 1) * _lowered(operators.psi(u), fewer, w)
        # Both carry a factor t**N, so the terms below t**N are the pole.
        yield f"the pole of (3) at v = {fewer}", exact(found % T**size), exact(claimed % T**size)


@SECTION.add("theorem.residue", "the recurrence (4)", ANY_EXCESS, 5, 7)
def _residue(u: str, v: str, w: str) -> Comparisons:
    claimed, j = 1, v.rfind("1")
    if j >= 0:
        # s**N ξ**(N−1−j) is s**(j+1) t**(N−1−j), and `removals` carries a factor t**N.
        integrand = RHO * S ** (j + 1) * _lowered(operators.removals(u), changed(v, j), w)
        claimed = coefficient(integrand, j)
    yield "T", exact(weighted(u, v, w)), exact(claimed)
