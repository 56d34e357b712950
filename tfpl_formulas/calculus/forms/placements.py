"""The chains of one triple of arrangements, wherever its parts lie.

Their statistics are polynomials in the positions of the parts. So one such chain stands for all the
real chains that take the same arrangements in the same order, at every size.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from tfpl_formulas.calculus.forms import positions
from tfpl_formulas.calculus.forms.arrangements import (
    Place,
    Triple,
    arranged,
    number_of_chains,
    number_of_parts,
    orders,
    packed,
)
from tfpl_formulas.calculus.forms.conditions import Condition, decided
from tfpl_formulas.calculus.forms.positions import Polynomial
from tfpl_formulas.calculus.forms.shape_weights import ShapeWeight
from tfpl_formulas.calculus.forms.weights import OF_THE_BOX, Factor
from tfpl_formulas.words.word import Cell


class Step(NamedTuple):
    """One cell of a placed chain, with the number of its part among those of all three words."""

    side: str
    part: int
    place: Place
    """Where the cell lies when the parts of its side are packed together."""
    cell: Cell


class Placement:
    """The cells of a triple of arrangements, whose statistics are polynomials of `positions`."""

    def __init__(self, triple: Triple) -> None:
        self.triple, self.parts = triple, number_of_parts(triple)
        self.ring = positions.ring(self.parts)
        self._corners = [x for side in triple for x in arranged(frozenset(packed(side)))[1]]
        self._steps: list[dict[Place, Step]] = []
        for number, (side, arrangement) in enumerate(zip("uvw", triple, strict=True)):
            first = number_of_parts(triple[:number])
            self._steps.append(
                {
                    place: Step(side, first + part, place, self._cell(first + part, place))
                    for place, part in packed(arrangement).items()
                }
            )

    def _cell(self, part: int, place: Place) -> Cell:
        top, left = self._corners[part]
        return positions.cell(self.parts, part, (place[0] - top, place[1] - left))

    def chains(self) -> Iterator[list[Step]]:
        """Each order of the cells. Those of w are taken away, so they come in the reverse order."""
        u, v, w = self._steps
        for a, b, c in product(orders(u), orders(v), orders(w)):
            yield [*(u[x] for x in a), *(v[x] for x in b), *(w[x] for x in reversed(c))]

    def one_chain(self) -> list[Step]:
        u, v, w = ([steps[place] for place in sorted(steps)] for steps in self._steps)
        return u + v + w[::-1]

    def within(self, steps: Sequence[Step]) -> tuple[Triple, list[Cell]]:
        """The arrangements of some steps that follow each other, and the corners of their parts."""
        triple, corners = [], []
        for side in "uvw":
            own = {step.place: step.part for step in steps if step.side == side}
            arrangement, places = arranged(frozenset(own))
            triple.append(arrangement)
            for part, (top, left) in zip(arrangement, places, strict=True):
                corners.append(self._cell(own[top, left + part[0][0]], (top, left)))
        return tuple(triple), corners

    def value(self, factor: Factor, chain: Sequence[Step]) -> Polynomial | None:
        """A factor on one chain; or None if it is opaque, or a condition that is left open."""
        variable, steps = factor
        if variable in OF_THE_BOX:
            length, ones = self.ring.gens()[:2]
            return {"N": length, "ones": ones, "zeros": length - ones}[str(variable)]
        if isinstance(variable, str):
            return getattr(chain[steps[0]].cell, variable)
        if isinstance(variable, Condition):
            a, b = (chain[i] for i in steps)
            holds = (
                decided(variable, a.place, b.place, a.part == b.part) if a.side == b.side else None
            )
            return None if holds is None else self.ring.constant(int(holds))
        if not isinstance(variable, ShapeWeight):
            return None
        triple, corners = self.within([chain[i] for i in steps])
        if triple not in variable.polynomials:
            return self.ring.constant(0)
        whole = positions.at(variable.polynomials[triple], corners, self.parts)
        return whole / number_of_chains(triple)


placement = lru_cache(maxsize=4096)(Placement)
