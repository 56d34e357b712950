"""A weight multiplied out. Printing, comparing, proving and pickling all start from this."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import combinations
from math import prod
from typing import Any

from tfpl_formulas.calculus.forms.conditions import (
    SAME_COLUMN,
    SAME_ROW,
    Condition,
    as_question,
    free_cell,
)
from tfpl_formulas.calculus.forms.programs import Branch, Program, Quotient, Run
from tfpl_formulas.calculus.forms.shape_weights import ShapeWeight
from tfpl_formulas.calculus.forms.sparse import Sparse
from tfpl_formulas.calculus.forms.totals import as_coefficient
from tfpl_formulas.calculus.forms.weights import OF_THE_BOX, OF_THE_CELL, Factor, Unread, Weight

Summand = tuple[dict[Factor, int], Any]
"""The power of each factor in a monomial, and its coefficient."""

LENGTH = Factor("N", (0,))


class _Expander:
    """Turns factors into polynomials. The variables are numbered as they are first met."""

    def __init__(self, keep_keys: bool) -> None:
        self.numbers: dict[Factor, int] = {LENGTH: 0}
        self._keep_keys, self._known = keep_keys, dict[Factor, Sparse]()

    def _variable(self, factor: Factor) -> Sparse:
        return Sparse.variable(self.numbers.setdefault(factor, len(self.numbers)))

    def _statistic(self, name: str, step: int) -> Sparse:
        return self._variable(Factor(name, (0 if name in OF_THE_BOX else step,)))

    def _condition(self, condition: Condition, steps: Iterable[int]) -> Sparse:
        """One question has many spellings, and they all get the same variable."""
        difference = condition.difference(*map(free_cell, steps := tuple(steps)))
        question, negated = as_question(difference, condition.relation) or ((condition, steps), 0)
        variable = self._variable(Factor(*question))
        return variable * -1 + 1 if negated else variable

    def _tree(self, tree: Branch | Quotient, run: Run, steps: tuple[int, ...]) -> Sparse:
        if isinstance(tree, Quotient):
            return run(tree)
        (condition, compared), yes, no = tree
        elsewhere = self._tree(no, run, steps)
        holds = self._condition(condition, (steps[i] for i in compared))
        return elsewhere + holds * (self._tree(yes, run, steps) - elsewhere)

    def _new(self, factor: Factor) -> Sparse:
        variable, steps = factor
        if isinstance(variable, Unread):
            return self(Factor(variable.meaning, steps))
        if isinstance(variable, str):
            return self._statistic(variable, steps[0])
        if isinstance(variable, Condition):
            return self._condition(variable, steps)
        if isinstance(variable, Program) and not (self._keep_keys and variable.key):
            run = Run(variable.tape, lambda name, step: self._statistic(name, steps[step]))
            return self._tree(variable.tree, run, steps)
        return self._variable(factor)

    def __call__(self, factor: Factor) -> Sparse:
        if factor not in self._known:
            self._known[factor] = self._new(factor)
        return self._known[factor]


def by_length(k: Any) -> Iterator[tuple[int, Any]]:
    """The terms of a sympy expression, each as a power of the symbol N and the rest of it."""
    expr = k.expand()
    for term in expr.args if expr.is_Add else [expr]:
        powers = term.as_powers_dict().items()
        own = {x: n for x, n in powers if str(x) == "N" and n.is_Integer and n > 0}
        yield int(sum(own.values())), term / prod(x**n for x, n in own.items())


def _rank(factor: Factor) -> tuple[Any, ...]:
    variable, steps = factor
    if isinstance(variable, str):
        return 0, steps, (OF_THE_BOX + OF_THE_CELL).index(variable)
    if isinstance(variable, Condition):
        return 3, steps, variable
    return 2 if isinstance(variable, ShapeWeight) else 1, steps


def ranked(factors: Iterable[Factor]) -> list[Factor]:
    """Each once, in the order of print: statistics, functions, weights of shapes, conditions."""
    return sorted(dict.fromkeys(factors), key=_rank)


def expanded(sides: str, weight: Weight, keep_keys: bool = False) -> list[Summand]:
    """The terms of a weight, in statistics, conditions, opaque functions and weights of shapes.

    A coefficient is an integer, a fraction or a sympy expression. With `keep_keys`, a polynomial
    that the user named stays one factor.
    """
    expander, whole = _Expander(keep_keys), dict[int, Any]()
    for product, scale in weight.terms.items():
        term = prod(map(expander, product), start=Sparse.of(as_coefficient(scale)))
        for monomial, k in term.terms.items():
            whole[monomial] = whole.get(monomial, 0) + k
    factors, in_order = list(expander.numbers), ranked(expander.numbers)
    places = {x: place for place, x in enumerate(in_order)}
    ranks, capped = (
        [places[x] for x in factors],
        [isinstance(x.variable, Condition) for x in factors],
    )
    # Two cells of one word never share both their row and their column.
    never = [
        {expander.numbers.get(Factor(line, (i, j))) for line in (SAME_ROW, SAME_COLUMN)}
        for i, j in combinations(range(len(sides) * any(capped)), 2)
        if sides[i] == sides[j]
    ]
    totals: dict[tuple[tuple[int, int], ...], Any] = {}
    for powers, scale in Sparse(whole).summands():
        if any(pair <= powers.keys() for pair in never):
            continue
        for more, k in by_length(scale) if hasattr(scale, "expand") else [(0, scale)]:
            own = powers | {0: powers.get(0, 0) + more} if more else powers
            key = tuple(sorted((ranks[x], 1 if capped[x] else n) for x, n in own.items()))
            totals[key] = totals.get(key, 0) + k
    return [
        ({in_order[x]: n for x, n in key}, as_coefficient(k)) for key, k in totals.items() if k != 0
    ]


def collected(summands: Iterable[Summand]) -> Weight:
    """The weight that has these terms."""
    return Weight(
        (tuple(x for x, power in powers.items() for _ in range(power)), k) for powers, k in summands
    )
