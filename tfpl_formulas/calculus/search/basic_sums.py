"""The *basic* sums, each a monomial on one triple of arrangements, and formulas made from them.

They are the unknowns of `fit` and of `simplify`. Up to excess 1 their variables are the paper's
statistics, and beyond it those of the canonical form.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations_with_replacement
from math import comb, prod
from typing import Any, NamedTuple

from tfpl_formulas.calculus.forms import positions
from tfpl_formulas.calculus.forms.arrangements import (
    Triple,
    all_triples,
    number_of_chains,
    number_of_parts,
    sides_of,
)
from tfpl_formulas.calculus.forms.canonical import Canonical, from_canonical
from tfpl_formulas.calculus.forms.positions import Polynomial
from tfpl_formulas.calculus.forms.shape_weights import ShapeWeight
from tfpl_formulas.calculus.forms.sums import Sum
from tfpl_formulas.calculus.forms.weights import Factor, Product, Weight
from tfpl_formulas.calculus.search.equations import MOST_TO_SHORTEN, Vector
from tfpl_formulas.words.word import Cell

_BOX = ("ones", "zeros")
_REDUNDANT = ("L", "row", "growth")
"""The variables that follow from the others. They add no formula, but make many shorter."""


class Corner(Cell):
    """The corner of a part, with one more variable."""

    @staticmethod
    def of(cell: Cell) -> Corner:
        return Corner(cell.L0, cell.L1, cell.R0, cell.R1)

    @property
    def growth(self) -> int:
        """N + content, which is the cell's factor in B."""
        return self.ones + self.L


class BasicSum(NamedTuple):
    """The sum with one monomial as its weight on one triple, and 0 on all others."""

    triple: Triple
    monomial: Product
    by_steps: bool
    """Whether the monomial is in the steps of each chain, and not in the corners of each shape."""

    @property
    def redundant(self) -> bool:
        """Whether it is a combination of other basic sums."""
        return any(variable in _REDUNDANT for variable, _ in self.monomial)

    @property
    def cost(self) -> float:
        """What it adds to the length of a formula: 1, and a little more where the style is odd.

        The paper's style is to leave u alone, and to count 1s. A constant weight then goes to w,
        where the sum is shortest, and any other to v.
        """
        sides = sides_of(self.triple)
        zeros = sum(variable in ("L0", "zeros", "row") for variable, _ in self.monomial)
        side = sides.count("w" if self.monomial else "v")
        return 1 + 0.1 * (sides.count("u") + zeros) + 0.01 * len(self.monomial) + 0.001 * side

    def polynomial(self) -> Polynomial:
        """The weight in canonical form. The monomial must hold no function of the user's."""
        parts = number_of_parts(self.triple)
        corners: Any = [Corner.of(positions.cell(parts, p)) for p in range(parts)]
        return prod(
            (x.value(corners) for x in self.monomial), start=positions.ring(parts).constant(1)
        )


def _monomials(variables: Sequence[Factor], degree: int) -> Iterator[Product]:
    for power in range(degree + 1):
        yield from combinations_with_replacement(variables, power)


def _variables(of_box: Sequence[str], of_cell: Sequence[str], cells: int) -> list[Factor]:
    box = [Factor(name, (0,)) for name in of_box if cells]
    return box + [Factor(name, (i,)) for i in range(cells) for name in of_cell]


def _on(triple: Triple, degree: int, own: Sequence[Any], redundant: bool) -> Iterator[BasicSum]:
    """The basic sums on one triple."""
    steps = len(sides_of(triple))
    functions = [Factor(function, (i,)) for i in range(steps) for function in own]
    if steps <= 1:
        variables = _variables(_BOX, ("L0", "L1", "L")[: 2 + redundant], steps) + functions
        yield from (BasicSum(triple, x, True) for x in _monomials(variables, degree))
        return
    names = ("column", "content", "growth", "row")[: 2 + 2 * redundant]
    variables = _variables(("N", "ones"), names, number_of_parts(triple))
    yield from (BasicSum(triple, x, False) for x in _monomials(variables, degree))
    # A user's function may see the order of the steps, so its cofactors must see that too.
    variables = _variables(_BOX, ("L0", "L1"), steps)
    for count in range(1, degree + 1):
        for chosen in combinations_with_replacement(functions, count):
            yield from (
                BasicSum(triple, x + chosen, True) for x in _monomials(variables, degree - count)
            )


def how_many(excess: int, degree: int, moving: str, redundant: bool = False) -> int:
    """How many `basic_sums` lists, if there is no user's function."""
    each = 2 + redundant * min(excess, 2)
    parts = map(number_of_parts, all_triples(excess, moving))
    return sum(comb(degree + 2 * bool(p) + each * p, degree) for p in parts)


def basic_sums(
    excess: int, degree: int, moving: str, own: Sequence[Any] = ()
) -> Iterator[BasicSum]:
    """The basic sums up to this degree that move only these words.

    The user's `own` functions of a cover are further variables. The redundant sums are included if
    they are few enough for the search for a short formula.
    """
    redundant = excess == 1 or how_many(excess, degree, moving, True) <= MOST_TO_SHORTEN
    for triple in all_triples(excess, moving):
        yield from _on(triple, degree, own, redundant)


def simplest_first(sums: Iterable[BasicSum]) -> list[BasicSum]:
    return sorted(sums, key=lambda x: (x.redundant, len(x.monomial)))


def _indicator(triple: Triple) -> Product:
    """The factor that is 1 on the chains of this triple, and else 0. A single step needs none."""
    if len(sides := sides_of(triple)) <= 1:
        return ()
    one = positions.ring(number_of_parts(triple)).constant(number_of_chains(triple))
    return (Factor(ShapeWeight(sides, {triple: one}), tuple(range(len(sides)))),)


def formula(excess: int, sums: Sequence[BasicSum], solution: Mapping[Any, Vector]) -> Sum:
    """A combination of basic sums. For each scalar, the solution gives their coefficients."""
    by_shapes: Canonical = defaultdict(int)
    by_steps: dict[str, list[tuple[Product, Any]]] = defaultdict(list)
    for symbol, vector in solution.items():
        for place, k in sorted(vector.items()):  # The solver's order varies with NumPy.
            if (x := sums[place]).by_steps:
                scale = symbol * (k.numerator if k.denominator == 1 else k)
                by_steps[sides_of(x.triple)].append((x.monomial + _indicator(x.triple), scale))
            else:
                by_shapes[symbol, x.triple] += x.polynomial() * positions.rational(k)
    chains = Sum(excess, ((sides, Weight(terms)) for sides, terms in by_steps.items()))
    return chains + from_canonical(excess, by_shapes)
