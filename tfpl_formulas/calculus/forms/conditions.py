"""The comparisons that a polynomial weight may hold, and what is known of their answers."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from itertools import combinations, permutations, product
from typing import Any, NamedTuple

from tfpl_formulas.calculus.forms.arrangements import Place
from tfpl_formulas.calculus.forms.sparse import Sparse
from tfpl_formulas.words.word import Cell, cell_at

_COMPARED = ("L0", "L1", "L", "R0", "R1", "R")
"""The statistics of conditions, in order of preference: [R₀ = R₀′] is written [L₀ = L₀′]."""
_MOST_OFFSET = 3
"""The largest constant by which two compared statistics may differ.

Without a bound, the reading of a loop such as ``while a.L + k != b.L`` would never end.
"""


class Condition(NamedTuple):
    """[first = second + offset], or the same with <. It is 1 where it holds, and otherwise 0."""

    first: str
    second: str
    relation: str = "="
    offset: int = 0

    def difference(self, a: Any, b: Any) -> Any:
        """The left side less the right, for the two covers that it compares."""
        return getattr(a, self.first) - getattr(b, self.second) - self.offset

    def holds(self, difference: Any) -> bool:
        return bool(difference == 0 if self.relation == "=" else difference < 0)

    def value(self, a: Any, b: Any) -> int:
        return int(self.holds(self.difference(a, b)))


SAME_ROW, SAME_COLUMN = Condition("L0", "L0"), Condition("L1", "L1")

Question = tuple[Condition, tuple[int, int]]
"""A condition, and the numbers of the two steps of a chain whose covers it compares."""


@cache
def free_cell(step: int) -> Cell:
    """The statistics of one step as polynomials in independent variables.

    The variables 0 and 1 are the sides of the box. Then each step has two, its row and its column.
    """
    variables: list[Any] = [Sparse.variable(x) for x in (2 + 2 * step, 3 + 2 * step, 0, 1)]
    return cell_at(*variables)


def _questions(steps: tuple[int, ...], relation: str) -> Iterator[Question]:
    """Any two statistics may be equal. One statistic of two steps allows an order and a gap."""
    if relation == "=":
        for (a, i), (b, j) in combinations(product(_COMPARED, steps), 2):
            yield Condition(a, b), (i, j)
    offsets = range(1 if relation == "=" else 0, _MOST_OFFSET + 1)
    for k, name, (i, j) in product(offsets, _COMPARED, list(permutations(steps, 2))):
        yield Condition(name, name, relation, k), (i, j)


@cache
def _by_difference(steps: tuple[int, ...], relation: str) -> dict[object, tuple[Question, bool]]:
    """The table in which `as_question` looks up a polynomial in these one or two steps."""
    table: dict[object, tuple[Question, bool]] = {}
    for condition, (i, j) in _questions(steps, relation):
        own = condition.difference(free_cell(i), free_cell(j))
        opposite = own * -1 - (relation == "<")
        table.setdefault(frozenset(own.terms.items()), ((condition, (i, j)), False))
        table.setdefault(frozenset(opposite.terms.items()), ((condition, (i, j)), relation == "<"))
    return table


def as_question(difference: Sparse, relation: str) -> tuple[Question, bool] | None:
    """The condition that tells if a polynomial in free cells is 0, or is below 0; or None.

    The second result is true if the condition tells the opposite.
    """
    steps = {x // 2 - 1 for powers, _ in difference.summands() for x in powers if x > 1}
    table = _by_difference(tuple(sorted(steps)), relation) if len(steps) <= 2 else {}
    return table.get(frozenset(difference.terms.items()))


def decided(condition: Condition, a: Place, b: Place, one_part: bool) -> bool | None:
    """The answer for two cells of one word, if it is the same wherever their parts lie.

    The cells are given by their places when the parts are packed together. Two cells of one part
    are at a fixed distance. Of two parts, the first lies wholly above the second and to its right,
    so each statistic is greater on the same one of them wherever they lie. The gap is least when
    the parts are packed, and grows without bound.
    """
    if condition.first != condition.second:
        return None
    least = condition.difference(cell_at(*a, 0, 0), cell_at(*b, 0, 0))
    if one_part:
        return condition.holds(least)
    direction = 1 if least + condition.offset > 0 else -1
    # The answer can change only where the difference passes 0.
    reached = [least, *(x for x in (-1, 0, 1) if (x - least) * direction > 0)]
    answers = set(map(condition.holds, reached))
    return answers.pop() if len(answers) == 1 else None
