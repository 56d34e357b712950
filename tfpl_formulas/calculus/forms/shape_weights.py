"""A weight that is given to the cells of a chain, whatever the order in which they are taken."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from tfpl_formulas.calculus.forms.arrangements import (
    Triple,
    arranged_chain,
    number_of_chains,
    number_of_parts,
    triples,
)
from tfpl_formulas.words.word import Cover


@dataclass(frozen=True)
class ShapeWeight:
    """A polynomial of `positions` for each triple of arrangements; one that is left out weighs 0.

    The chains that take the same cells share the weight equally.
    """

    sides: str
    polynomials: dict[Triple, Any]

    def __hash__(self) -> int:
        return hash((self.sides, len(self.polynomials)))

    def value(self, *chain: Cover) -> Fraction | int:
        triple, corners = arranged_chain(self.sides, chain)
        if triple not in self.polynomials:
            return 0
        positions = [x for i, j in corners for x in (j - i, j)]
        k = self.polynomials[triple](chain[0].N, chain[0].ones, *positions)
        return Fraction(int(k.p), int(k.q) * number_of_chains(triple))

    def on(self, sides: str) -> ShapeWeight:
        """The weight for use on these sides. Only one for a single cell can change its word."""
        if sides == self.sides:
            return self
        (polynomial,) = self.polynomials.values()
        return ShapeWeight(sides, {next(triples(sides)): polynomial})

    def indicated(self) -> Triple | None:
        """The triple on whose chains the weight is 1, if it is 0 on all others; or else None."""
        triple, polynomial = next(iter(self.polynomials.items()))
        return (
            triple
            if len(self.polynomials) == 1 and polynomial == number_of_chains(triple)
            else None
        )

    def plain(self) -> dict[str, Any]:
        """The data for a pickle. A polynomial maps exponents to a numerator and a denominator."""
        polynomials = {
            triple: {tuple(map(int, powers)): (int(k.p), int(k.q)) for powers, k in p.terms()}
            for triple, p in self.polynomials.items()
        }
        return {"sides": self.sides, "polynomials": polynomials}

    @staticmethod
    def from_plain(data: dict[str, Any]) -> ShapeWeight:
        from tfpl_formulas.calculus.forms.positions import rational, ring

        polynomials = {
            triple: ring(number_of_parts(triple)).from_dict(
                {powers: rational(Fraction(*k)) for powers, k in terms.items()}
            )
            for triple, terms in data["polynomials"].items()
        }
        return ShapeWeight(data["sides"], polynomials)
