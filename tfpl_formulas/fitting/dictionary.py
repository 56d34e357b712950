"""The basic sums from which a fitted formula is made, and their values on a boundary."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from lr.partitions import integer
from lr.runtime.memory import INTEGER_BYTES, TooLargeError, reserve
from lr.runtime.progress import report
from lr.sweep.frontier import exact_array, magnitude, widened
from tfpl_formulas.calculus.forms.arrangements import Triple, arranged_chain, sides_of
from tfpl_formulas.calculus.forms.canonical import MOST_CELLS, vanishes
from tfpl_formulas.calculus.forms.covers import chains
from tfpl_formulas.calculus.forms.sums import Sum
from tfpl_formulas.calculus.forms.totals import as_coefficient, by_monomial, integer_sum
from tfpl_formulas.calculus.forms.weights import Factor, Product
from tfpl_formulas.calculus.search import basic_sums
from tfpl_formulas.calculus.search.basic_sums import Corner
from tfpl_formulas.calculus.search.equations import Equation, Equations
from tfpl_formulas.words.boundary import Boundary, is_possible
from tfpl_formulas.words.word import cell_at

_Found = list[tuple[Sequence[Any], int]]
"""The steps of a chain, or the corners of a shape, with the LR coefficient at its end."""


def _reserve(unknowns: int) -> None:
    """Refuse a system that is too large. It has up to half as many equations again as unknowns."""
    what = f"a fit of this degree on these sides, with {unknowns:,} unknowns or more,"
    reserve(unknowns**2 * INTEGER_BYTES * 3 // 2, what)


def check_reach(excess: int) -> None:
    if excess > MOST_CELLS:
        raise TooLargeError(f"a fit of excess {excess} at any degree is out of reach")


class Dictionary:
    """Every basic sum up to a degree, with the user's `own` statistics as further variables.

    The first `needed` of them give every formula. The others only make some formulas shorter.
    """

    def __init__(self, excess: int, degree: int, moving: str, own: Sequence[Any]) -> None:
        self._excess, self._has_own = excess, bool(own)
        _reserve(basic_sums.how_many(excess, degree, moving))
        listed = []
        for x in basic_sums.basic_sums(excess, degree, moving, own):
            listed.append(x)
            report("fit, unknown", len(listed))
            _reserve(len(listed))
        self.sums = basic_sums.simplest_first(listed)
        self.unknowns, self.needed = len(listed), sum(not x.redundant for x in listed)
        self._places: dict[tuple[Triple, bool], list[int]] = defaultdict(list)
        for place, x in enumerate(self.sums):
            self._places[x.triple, x.by_steps].append(place)
        self._monomials = {
            key: _Monomials([self.sums[place].monomial for place in places])
            for key, places in self._places.items()
        }
        self._walks = sorted({(sides_of(triple), by_steps) for triple, by_steps in self._places})

    def equations(self, boundary: Boundary, count: Any) -> Iterator[Equation]:
        """The one equation of a boundary: the value of each basic sum, and the count."""
        row = [0] * len(self.sums)
        for sides, by_steps in self._walks:
            for triple, found in _found(sides, boundary, by_steps).items():
                values = self._monomials[triple, by_steps].totals(found)
                for place, value in zip(self._places[triple, by_steps], values, strict=True):
                    row[place] = value
        yield row, by_monomial(count)

    def solve(self, equations: Equations) -> tuple[Sum, None] | None:
        """A short formula, or None. As in the paper, u is left alone if it can be."""
        costs = {place: x.cost for place, x in enumerate(self.sums)}
        others = {place: cost for place, cost in costs.items() if not self.sums[place].triple[0]}
        found = equations.solution(others) if 0 < len(others) < len(costs) else None
        found = equations.solution(costs) if found is None else found
        return None if found is None else (basic_sums.formula(self._excess, self.sums, found), None)

    def relations(self, equations: Equations) -> list[Sum]:
        """The sums that were 0 on every boundary, but for those whose weights are plainly 0."""
        vectors = equations.relations(self.needed)
        found = (basic_sums.formula(self._excess, self.sums, {1: x}) for x in vectors)
        return [x for x in found if not (self._has_own and vanishes(x))]


def _found(sides: str, boundary: Boundary, by_steps: bool) -> dict[Triple, _Found]:
    """The chains from a boundary that end at a coefficient other than 0, by their triples."""
    found: dict[Triple, _Found] = defaultdict(list)
    coefficients: dict[Boundary, int] = {}
    for chain, _, end in chains(sides, boundary, merged=not by_steps):
        if end not in coefficients:
            coefficients[end] = integer_sum([(end, 1)]) if is_possible(end) else 0
        if coefficients[end]:
            triple, places = arranged_chain(sides, chain)
            cells = chain if by_steps else [Corner.of(cell_at(*x, *end[0].box)) for x in places]
            found[triple].append((cells, coefficients[end]))
    return found


def _value(factor: Factor, chain: Sequence[Any]) -> int:
    value = factor.value(chain)
    return value if type(value) is int else integer(as_coefficient(value), "a statistic")


class _Monomials:
    """The monomials of one triple. Each is a row of indices of variables, padded with a 1."""

    def __init__(self, monomials: Sequence[Product]) -> None:
        self._variables = list(dict.fromkeys(x for monomial in monomials for x in monomial))
        self._degree = max(map(len, monomials))
        numbers = {x: k for k, x in enumerate(self._variables)}
        padded = [[numbers[x] for x in own] + [-1] * (self._degree - len(own)) for own in monomials]
        self._indices = np.array(padded, dtype=np.intp)

    def totals(self, found: _Found) -> list[int]:
        """For each monomial, the sum of its values times the LR coefficients."""
        rows = [[_value(x, chain) for chain, _ in found] for x in self._variables]
        values = exact_array([*rows, [1] * len(found)])
        bound = len(found) * magnitude(values) ** self._degree
        products = widened(exact_array([[k for _, k in found]]), bound)
        for column in self._indices.T:
            products = products * values[column]
        return [int(x) for x in products.sum(axis=1)]
