"""A sum over covers: its arithmetic, and its terms at one boundary."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property
from typing import Any

from lr.runtime.memory import POLYNOMIAL_BYTES, TERM_BYTES, reserve
from tfpl_formulas.calculus.forms.covers import chains
from tfpl_formulas.calculus.forms.totals import Term
from tfpl_formulas.calculus.forms.weights import Weight, in_order
from tfpl_formulas.words.boundary import Boundary
from tfpl_formulas.words.word import cell_at


class Sum:
    """A weight for each sort of chain, such as "vw". Each chain has `excess` steps.

    This is what a `CoverSum` holds. It has no label, and checks no argument.
    """

    def __init__(self, excess: int, weights: Iterable[tuple[str, Weight]] = ()) -> None:
        added: dict[str, Weight] = {}
        for sides, weight in (in_order(*item) for item in weights):
            added[sides] = added[sides].plus(weight) if sides in added else weight
        self.excess = excess
        self.weights = {sides: added[sides] for sides in sorted(added) if added[sides].terms}

    @staticmethod
    def constant(k: Any) -> Sum:
        """The sum of excess 0 that is k times the LR coefficient."""
        return Sum(0, [("", Weight([((), k)]))])

    def __add__(self, other: Sum) -> Sum:
        return Sum(self.excess, [*self.weights.items(), *other.weights.items()])

    def __sub__(self, other: Sum) -> Sum:
        return self + other @ Sum.constant(-1)

    def __matmul__(self, other: Sum) -> Sum:
        excess = self.excess + other.excess
        ours, theirs = (sum(len(x.terms) for x in f.weights.values()) for f in (self, other))
        reserve(ours * theirs * (1 + excess) * POLYNOMIAL_BYTES, "the composed formula", whole=True)
        later = {x: b.moved(range(self.excess, excess)) for x, b in other.weights.items()}
        pairs = ((x + y, a.times(b)) for x, a in self.weights.items() for y, b in later.items())
        return Sum(excess, pairs)

    @cached_property
    def _walks(self) -> list[tuple[str, bool, Weight]]:
        """The weights again, each split by whether one chain can stand for all with its end."""
        return [
            (sides, merged, weight)
            for sides, whole in self.weights.items()
            for merged, weight in zip((True, False), whole.by_order(sides), strict=True)
            if weight.terms
        ]

    def at(self, boundary: Boundary) -> list[Term]:
        """One term for each triple of words at which a chain from this boundary ends."""
        terms: dict[Boundary, Any] = {}
        # With no step there is no cover to ask for the sides of the box, so a cell stands in.
        box: Any = () if self.excess else (cell_at(0, 0, *boundary[0].box),)
        for sides, merged, weight in self._walks:
            for chain, ways, end in chains(sides, boundary, merged):
                k = ways * weight(*chain or box) if merged else weight(*chain)
                terms[end] = terms[end] + k if end in terms else k
                if not len(terms) % 1024:
                    reserve(len(terms) * TERM_BYTES, "the list of terms")
        length = len(boundary[0].text)
        return [(end, k if type(k) is int else _at_length(k, length)) for end, k in terms.items()]


def _at_length(weight: Any, length: int) -> Any:
    """A value with the length of the words in place of any symbol named N."""
    symbols = [x for x in getattr(weight, "free_symbols", ()) if str(x) == "N"]
    if not symbols:
        return weight
    value = weight.as_expr().subs(dict.fromkeys(symbols, length))
    if value.is_finite is False:
        raise ZeroDivisionError(f"the weight {weight} is infinite at N = {length}")
    return Fraction(value.p, value.q) if value.is_Rational else value
