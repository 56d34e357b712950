"""Linear equations over the rationals, with their shortest solutions.

Work modulo a prime only picks the equations that matter, and floats only suggest which unknowns
to keep. Every coefficient that is returned comes from exact elimination.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from math import lcm
from typing import Any

import numpy as np
from flint import fmpz_mat, nmod_mat

_PRIME = 2**61 - 1
MOST_TO_SHORTEN = 1500
"""The most unknowns among which a short solution is sought. More would take minutes."""

Vector = dict[int, Fraction]
"""A vector, by the entries that are not zero."""
Equation = tuple[Sequence[int | Fraction], Mapping[Any, int | Fraction]]
"""The coefficients of the unknowns, and the right side for each monomial."""


def _pivots(echelon: Any, rank: int) -> list[int]:
    pivots = [-1]
    for i in range(rank):
        pivots.append(next(j for j in range(pivots[-1] + 1, echelon.ncols()) if echelon[i, j]))
    return pivots[1:]


def _eliminate(
    rows: Sequence[Sequence[int]], order: Sequence[int], wanted: Iterable[int]
) -> dict[int, Vector]:
    """Each wanted column in terms of those before it in this order, where that is possible."""
    if not rows:
        return {column: {} for column in wanted}
    echelon, scale, rank = fmpz_mat([[row[j] for j in order] for row in rows]).rref()
    pivots = [order[j] for j in _pivots(echelon, rank)]
    place, independent = {column: j for j, column in enumerate(order)}, set(pivots)
    return {
        column: {
            pivot: Fraction(int(entry), int(scale))
            for i, pivot in enumerate(pivots)
            if (entry := echelon[i, place[column]])
        }
        for column in wanted
        if column not in independent
    }


def _by_importance(
    rows: Sequence[Sequence[int]], costs: Mapping[int, float], target: int
) -> list[int]:
    """The unknowns, by their size in a solution that reweighted least squares makes sparse."""
    scales = (max(map(abs, row)) for row in rows)
    matrix = np.array([[x / k for x in row] for row, k in zip(rows, scales, strict=True)])
    unknowns, price = list(costs), np.array(list(costs.values()))
    a, b = matrix[:, unknowns], matrix[:, target]
    freedom = 1 / price
    for step in range(40):
        x = freedom * np.linalg.lstsq(a * freedom, b, rcond=None)[0]
        freedom = (np.abs(x) / price + 10 ** (-step / 6)) ** (0.5 if step < 25 else 1)
    return [unknowns[j] for j in np.argsort(-np.abs(x), kind="stable")]


def _cheapest(solution: Vector, relations: Sequence[Vector], costs: Mapping[int, float]) -> Vector:
    """Add multiples of relations while that lowers the cost, so that rounding breaks no tie."""

    def cost(vector: Vector) -> float:
        return round(sum(costs[j] for j in vector), 9)

    def neighbours() -> Iterator[Vector]:
        for relation in relations:
            if len(relation) <= 2 * len(shared := relation.keys() & solution.keys()):
                for k in sorted({solution[j] / relation[j] for j in shared}):
                    changed = {j: solution.get(j, 0) - k * x for j, x in relation.items()}
                    yield {j: x for j, x in (solution | changed).items() if x}

    while cost(best := min(neighbours(), key=cost, default=solution)) < cost(solution):
        solution = best
    return solution


class Equations:
    """A linear system. Each equation has rational numbers on the left, and several right sides.

    A count such as 3q + 1 gives one right side for each of its `monomials`.
    """

    def __init__(self, unknowns: int) -> None:
        self.unknowns = unknowns
        self.monomials: list[Any] = []
        self._rows: list[list[int]] = []
        self._rank = 0

    def add(self, equations: Iterable[Equation]) -> bool:
        """Keep the equations that do not follow from the others. Say if the solutions changed.

        Once there is no solution, further contradictions change nothing.
        """
        before = self._rank
        for left, right in equations:
            self.monomials += [x for x in right if x not in self.monomials]
            sides = (*left, *(right.get(x, 0) for x in self.monomials))
            scale = lcm(*{k.denominator for k in sides})
            self._rows.append([int(k * scale) for k in sides])
        width = self.unknowns + len(self.monomials)
        rows = [row + [0] * (width - len(row)) for row in self._rows]
        kept = _pivots(*nmod_mat(fmpz_mat(rows).transpose(), _PRIME).rref())
        self._rows = [rows[i] for i in kept]
        pivots = _pivots(*nmod_mat(fmpz_mat(self._rows), _PRIME).rref())
        self._rank = len({min(pivot, self.unknowns) for pivot in pivots})
        return self._rank > before

    def relations(self, unknowns: int) -> list[Vector]:
        """A basis of the solutions with right side 0, among the first so many unknowns."""
        found = _eliminate(self._rows, range(unknowns), range(unknowns))
        relations = (vector | {column: Fraction(-1)} for column, vector in found.items())
        return [x if x[min(x)] > 0 else {j: -k for j, k in x.items()} for x in relations]

    def earliest_solution(self, unknowns: Iterable[int]) -> dict[Any, Vector] | None:
        """A solution for each monomial, or None. An unknown is 0 if earlier ones will do."""
        targets = range(self.unknowns, self.unknowns + len(self.monomials))
        found = _eliminate(self._rows, [*unknowns, *targets], targets)
        if len(found) < len(targets):
            return None
        return dict(zip(self.monomials, found.values(), strict=True))

    def solution(self, costs: Mapping[int, float]) -> dict[Any, Vector] | None:
        """A solution for each monomial, or None. It uses few and cheap unknowns of `costs`."""
        if (found := self.earliest_solution(costs)) is None:
            return None
        for target, monomial in enumerate(self.monomials, self.unknowns):
            if len(costs) <= MOST_TO_SHORTEN and found[monomial]:
                order = [*_by_importance(self._rows, costs, target), target]
                spanned = _eliminate(self._rows, order, order)
                shorter = min(spanned.pop(target), found[monomial], key=len)
                relations = [x | {column: Fraction(-1)} for column, x in spanned.items()]
                found[monomial] = _cheapest(shorter, relations, costs)
        return found
