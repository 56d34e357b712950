"""Checks of the steps from N letters to N + 1, in sections 4 and 6 of docs/theorem.md.

There a *line* that runs along a side of the triangle is an operator from outer words to inner
words, and it has one of the colours A, B and G at each end. The operator on N + 1 letters, marked
with a prime, is a 2 × 2 matrix of *blocks*, which are made of those on N letters.

Here the operators on N letters are symbols that do not commute. Each relation is multiplied out for
N + 1 letters, with the blocks read from the tables. The relations for N letters must make it hold.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from itertools import product

from tfpl_formulas.verification.domains import finite
from tfpl_formulas.verification.statement import Comparisons, Section
from tfpl_formulas.verification.theorem.ring import (
    RHO,
    RHO_INVERSE,
    ZERO,
    M,
    P,
    Polynomial,
    S,
    T,
    X,
    Y,
    at,
    exact,
)
from tfpl_formulas.verification.theorem.tables import beside

SECTION = Section()

Symbols = tuple[str, ...]
"""A product of operators, by their names."""
Terms = list[tuple[Polynomial, Symbols]]
"""A sum of products of operators, each with a coefficient."""

_BLOCKS = "00", "01", "10", "11"
"""The names of the blocks: the outer and the inner letter that the line crosses last."""


@dataclass(frozen=True)
class _Blocks:
    """An operator on N + 1 letters, as its four blocks. A missing block is 0."""

    entries: Mapping[str, Terms]

    def __getitem__(self, block: str) -> Terms:
        return self.entries.get(block, [])

    def __add__(self, other: _Blocks) -> _Blocks:
        return _Blocks({x: self[x] + other[x] for x in _BLOCKS})

    def __matmul__(self, other: _Blocks) -> _Blocks:
        def entry(row: str, column: str) -> Terms:
            pairs = (pair for k in "01" for pair in product(self[row + k], other[k + column]))
            return [(a * b, first + second) for (a, first), (b, second) in pairs]

        return _Blocks({x: entry(x[0], x[1]) for x in _BLOCKS})

    def times(self, factor: Polynomial) -> _Blocks:
        return _Blocks({x: [(factor * k, symbols) for k, symbols in self[x]] for x in _BLOCKS})


def _one_more(side: str, end: str, shorter: Mapping[str, Terms], t: Polynomial = T) -> _Blocks:
    """The operator on N + 1 letters whose line ends in the colour `end`.

    `shorter` has the operators on N letters, by the colour in which their lines end.
    """
    return _Blocks(
        {
            outer + inner: [
                (at(beside(side, colour + outer + end + inner), t) * k, symbols)
                for colour, terms in shorter.items()
                for k, symbols in terms
            ]
            for outer, inner in product("01", repeat=2)
        }
    )


def _collected(terms: Iterable[tuple[Polynomial, Symbols]]) -> dict[str, str | int]:
    """The non-zero coefficient of each product of operators, in a form that can be compared."""
    totals: dict[str, Polynomial] = {}
    for k, symbols in terms:
        name = " ".join(symbols)
        totals[name] = totals.get(name, ZERO) + k
    return {name: value for name in sorted(totals) if (value := exact(totals[name]))}


def _without_squares(terms: Terms, fermion: str) -> dict[str, str | int]:
    """The collected terms, without those in which this operator stands twice in a row."""
    return _collected(term for term in terms if 2 * fermion not in "".join(term[1]))


_FERMIONS = finite(side=("left", "right"), block=_BLOCKS)


@SECTION.add("theorem.blocks.sides", "the induction for the free fermions", _FERMIONS, 1, 1)
def _sides(side: str, block: str) -> Comparisons:
    """Check one block of B′ = A′ Ψ′ on the left, or of B′ = Φ′ A′ on the right.

    Check also that the square of Ψ′ or Φ′ is 0. The same facts for N letters are used by writing B
    as A Ψ or Φ A, and by dropping each square of Ψ or Φ.
    """
    if side == "left":
        name, colour, shorter_b = "Ψ", "A", ("A", "Ψ")
        times_t = _Blocks({"00": [(1, ("Ψ",))], "10": [(RHO * M, ())], "11": [(-1, ("Ψ",))]})
    else:
        name, colour, shorter_b = "Φ", "B", ("Φ", "A")
        times_t = _Blocks({"00": [(S, ("Φ",))], "01": [(-M, ())], "11": [(-S, ("Φ",))]})
    shorter: dict[str, Terms] = {"G": [(1, ("A",))], colour: [(1, shorter_b)]}
    a, b = _one_more(side, "G", shorter), _one_more(side, colour, shorter)
    claimed = a @ times_t if side == "left" else times_t @ a
    yield "t B′", _without_squares(b.times(T)[block], name), _without_squares(claimed[block], name)
    yield f"the square of {name}′", _without_squares((times_t @ times_t)[block], name), {}


_VALUES = {"x": X, "y": Y}


def _row(end: str, variable: str) -> _Blocks:
    """The line along the bottom at t = x or y: α′ for the end A, and b′ = (p/ρ) β′ for B."""
    t = _VALUES[variable]
    shorter: dict[str, Terms] = {
        "A": [(1, ("α" + variable,))],
        "B": [(at(RHO_INVERSE * P, t), ("β" + variable,))],
    }
    return _one_more("bottom", end, shorter, t)


def _ordered(terms: Terms) -> dict[str, str | int]:
    """A sum of products of two operators, times x − y, in a form that can be compared.

    The relations for N letters move each β before each α, and sort two operators of the same kind.
    """
    result: Terms = []
    for k, (first, second) in terms:
        if (first[0], second[0]) == ("α", "β"):
            a, b = _VALUES[first[1]], _VALUES[second[1]]
            sign = 1 if first[1] == "x" else -1  # The relation is for a − b times the product.
            result.append((sign * k * (1 + b + a * b), (second, first)))
            result.append((-sign * k * (1 + a + a * a), ("β" + first[1], "α" + second[1])))
        else:
            pair = sorted((first, second)) if first[0] == second[0] else (first, second)
            result.append((k * (X - Y), tuple(pair)))
    return _collected(result)


def _commuting(end: str) -> tuple[_Blocks, _Blocks]:
    """The two sides of the relation that α′(x) and α′(y) commute, or b′(x) and b′(y)."""
    return _row(end, "x") @ _row(end, "y"), _row(end, "y") @ _row(end, "x")


def _exchange() -> tuple[_Blocks, _Blocks]:
    """The two sides of the relation that moves α′(x) past β′(y).

    Both are multiplied by (x − y) p(x) p(y)/ρ, so that they are about b′ and have no fraction.
    """
    px, py = at(P, X), at(P, Y)
    kept = (_row("B", "y") @ _row("A", "x")).times(px * (1 + Y + X * Y))
    swapped = (_row("B", "x") @ _row("A", "y")).times(-py * (1 + X + X * X))
    return (_row("A", "x") @ _row("B", "y")).times(px * (X - Y)), kept + swapped


_RELATIONS: dict[str, Callable[[], tuple[_Blocks, _Blocks]]] = {
    "alpha-alpha": lambda: _commuting("A"),
    "beta-beta": lambda: _commuting("B"),
    "alpha-beta": _exchange,
}
_ROWS = finite(relation=tuple(_RELATIONS), block=_BLOCKS)


@SECTION.add("theorem.blocks.bottom", "the induction for the relations of α and β", _ROWS, 1, 1)
def _bottom(relation: str, block: str) -> Comparisons:
    found, claimed = _RELATIONS[relation]()
    yield "the left side of the relation", _ordered(found[block]), _ordered(claimed[block])
