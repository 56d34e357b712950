"""Answers to conditions that no chain gives. A weight need not have a value for those."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import product
from math import inf

from tfpl_formulas.calculus.forms.arrangements import arrangements, orders, packed
from tfpl_formulas.calculus.forms.conditions import Question, decided

_MOST_STEPS = 5
"""The most steps on one word whose arrangements and orders are listed."""

_Statistic = tuple[str, int]


def _by_arithmetic(answers: Mapping[Question, bool]) -> bool:
    """Whether no integers at all give these answers, as when a < b, a > b and a = b are all false.

    Each answer but "unequal" bounds a difference of two statistics. The bounds are added along
    paths, as in the algorithm of Floyd and Warshall.
    """
    most: dict[tuple[_Statistic, _Statistic], float] = {}
    unequal = []
    for ((first, second, relation, offset), (i, j)), holds in answers.items():
        a, b = (first, i), (second, j)
        if holds:
            most[a, b] = min(most.get((a, b), inf), offset - (relation == "<"))
        if holds == (relation == "="):
            most[b, a] = min(most.get((b, a), inf), -offset)
        if relation == "=" and not holds:
            unequal += [(a, b, offset), (b, a, -offset)]
    names, before = {x for pair in most for x in pair}, None
    while most != before:
        before = most.copy()
        most |= {(a, b): k - 1 for a, b, k in unequal if most.get((a, b)) == k}
        for via, a, b in product(names, repeat=3):
            most[a, b] = min(
                most.get((a, b), inf), most.get((a, via), inf) + most.get((via, b), inf)
            )
        if any(most[a, a] < 0 for a in names):
            return True
    return False


def _by_shape(answers: Mapping[Question, bool], sides: str, side: str) -> bool:
    """Whether no skew shape on this word, with its cells in any order, gives these answers."""
    steps = [i for i, x in enumerate(sides) if x == side]
    own = [(question, holds) for question, holds in answers.items() if {*question[1]} <= {*steps}]
    if not own or len(steps) > _MOST_STEPS:
        return False
    for parts in map(packed, arrangements(len(steps))):
        for order in orders(parts):
            at = dict(zip(steps, order[:: -1 if side == "w" else 1], strict=True))
            if all(
                decided(condition, at[i], at[j], parts[at[i]] == parts[at[j]]) in (None, holds)
                for (condition, (i, j)), holds in own
            ):
                return False
    return True


def impossible(answers: Mapping[Question, bool], sides: str) -> bool:
    """Whether it is certain that no chain on these sides gives all these answers."""
    return _by_arithmetic(answers) or any(_by_shape(answers, sides, x) for x in set(sides))
