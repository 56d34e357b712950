"""A fit whose unknowns are the coefficients of the user's own sums."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Any

from tfpl_formulas.calculus.cover_sums import CoverSum
from tfpl_formulas.calculus.forms.scalars import Scalars
from tfpl_formulas.calculus.forms.sums import Sum
from tfpl_formulas.calculus.forms.totals import as_coefficient, total
from tfpl_formulas.calculus.search.equations import Equation, Equations, Vector
from tfpl_formulas.words.boundary import Boundary


class Basis:
    """The user's sums, in their order. It offers what `Dictionary` does."""

    def __init__(self, excess: int, basis: Any) -> None:
        forms: list[Any] = list(basis) if isinstance(basis, Iterable) else [None]
        if not all(isinstance(x, CoverSum) for x in forms):
            raise TypeError(f"basis must be a list of CoverSum objects, not {basis!r:.40}")
        if not forms:
            raise ValueError("basis must hold at least one sum")
        for place, form in enumerate(forms):
            if form.excess != excess:
                raise ValueError(f"basis[{place}] is for excess {form.excess}, not {excess}")
        self._excess, self._sums = excess, [form._sum for form in forms]
        self.unknowns = self.needed = len(forms)

    def equations(self, boundary: Boundary, count: Any) -> Iterator[Equation]:
        """One equation for each monomial in symbols such as q, as the unknowns are rational."""
        values = [as_coefficient(x) for x in (*(total(x.at(boundary)) for x in self._sums), count)]
        pieces = Scalars(values).pieces
        rows: dict[object, list[int | Fraction]] = defaultdict(lambda: [0] * len(values))
        for place, value in enumerate(values):
            for scalar, power, k in pieces[value]:
                rows[scalar, power][place] += k
        for *left, right in rows.values() or [[0] * len(values)]:
            yield left, {1: right}

    def _combined(self, vector: Vector) -> Sum:
        scaled = (
            self._sums[i] @ Sum.constant(as_coefficient(k)) for i, k in sorted(vector.items())
        )
        return sum(scaled, Sum(self._excess))

    def solve(self, equations: Equations) -> tuple[Sum, tuple[int | Fraction, ...]] | None:
        """The formula and its coefficients, or None if there is none."""
        if (solution := equations.earliest_solution(range(self.unknowns))) is None:
            return None
        vector = solution.get(1, {})
        coefficients = (as_coefficient(vector.get(i, 0)) for i in range(self.unknowns))
        return self._combined(vector), tuple(coefficients)

    def relations(self, equations: Equations) -> list[Sum]:
        """The combinations that were 0 on every boundary."""
        return list(map(self._combined, equations.relations(self.unknowns)))
