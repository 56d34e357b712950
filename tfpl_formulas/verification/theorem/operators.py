"""The operators on words of docs/theorem.md, sections 3 and 4, one row at a time.

The proof draws a *line* along a side of the triangle, between the given *outer* word and an *inner*
word. The line starts and ends in one of the colours A, B and G. The sum of its weights is an entry
of a matrix, with outer words as rows and inner words as columns.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping

from tfpl_formulas.verification.theorem.ring import RHO, ZERO, M, Polynomial, S, T, exact, total
from tfpl_formulas.verification.theorem.tables import SIDES

Row = dict[str, Polynomial]
"""One row of an operator: its entries, by the inner word."""


def _row(side: str, outer: str, start: str, end: str) -> Row:
    """The row `outer` of the line along a side, from the colour `start` to the colour `end`."""
    states: dict[tuple[str, str], Polynomial] = {(start, ""): 1}
    for letter in outer:
        following: dict[tuple[str, str], Polynomial] = defaultdict(int)
        for (colour, inner), weight in states.items():
            for key, k in SIDES[side].items():
                if key.startswith(colour + letter):
                    following[key[2], inner + key[3]] += weight * k
        states = following
    return {inner: k for (colour, inner), k in states.items() if colour == end}


def left(u: str, end: str) -> Row:
    """Row u of A_L for the end G, and of B_L for the end A. The line reads u backwards."""
    return {inner[::-1]: k for inner, k in _row("left", u[::-1], "G", end).items()}


def right(v: str, end: str) -> Row:
    """Row v of A_R for the end G, and of B_R for the end B."""
    return _row("right", v, "G", end)


def bottom(w: str) -> Row:
    """Row w of the operator b, the line along the bottom from the colour A to the colour B."""
    return _row("bottom", w, "A", "B")


def changed(word: str, i: int) -> str:
    """The word with the other letter at position i."""
    return word[:i] + "10"[int(word[i])] + word[i + 1 :]


def removals(u: str) -> Row:
    """Row u of t**N Ψ / ρm, which has an entry for each way to turn a 1 of u into a 0."""
    ones = [i for i, letter in enumerate(u) if letter == "1"]
    return {changed(u, i): (-1) ** before * T ** (len(u) - 1 - i) for before, i in enumerate(ones)}


def psi(u: str) -> Row:
    """Row u of t**N Ψ. The power of t clears the denominators."""
    return {inner: RHO * M * k for inner, k in removals(u).items()}


def phi(v: str) -> Row:
    """Row v of t**N Φ, which has an entry for each way to turn a 0 of v into a 1."""
    return {
        changed(v, j): -M * (-1) ** v.count("1", j) * T**j * S ** (len(v) - 1 - j)
        for j, letter in enumerate(v)
        if letter == "0"
    }


def applied(row: Mapping[str, Polynomial], function: Callable[[str], Polynomial]) -> Polynomial:
    """The sum of each entry of the row times the function's value at its word."""
    return total(k * function(inner) for inner, k in row.items())


def composed(row: Row, second: Callable[[str], Row]) -> Row:
    """A row of the product of two operators, from a row of the first and the rows of the second."""
    result: Row = {}
    for middle, a in row.items():
        for inner, b in second(middle).items():
            result[inner] = result.get(inner, ZERO) + a * b
    return result


def written(row: Mapping[str, Polynomial], factor: Polynomial = 1) -> dict[str, str | int]:
    """The non-zero entries of the row times the factor, in a form that can be compared."""
    return {word: value for word in sorted(row) if (value := exact(factor * row[word]))}
