"""The rules of the transfer engine for each kind of count.

Every kind is a sum over oriented TFPLs. Its `Point` says at which q the weight is taken, whether
M⁻¹ then leads back to TFPLs (Corollary 2.9), and whether a configuration may have drifters.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple, TypeVar

import numpy as np

from lr.sweep import frontier as states
from lr.sweep.frontier import Block, Indices, Values
from tfpl_formulas.engines.slices import Slice, laurent_slice, summed
from tfpl_formulas.laurent import RHO_POWERS, Laurent
from tfpl_formulas.paper.feasibility import inverse_row, minus_at_q, solve
from tfpl_formulas.words.letters import words_below

_Value = TypeVar("_Value")


class Seed(NamedTuple):
    """A word that starts a sweep from the bottom, with the weight `value` times q**`power`."""

    word: str
    value: Sequence[int]
    power: int = 0


class Point:
    """The rules at q = 1, where the value of a state is one integer. Subclasses change some."""

    one: tuple[int, ...] = (1,)
    """The value that stands for 1."""
    keeps_powers = False
    """Whether the power of q is a part of the key."""
    needs_lower_words = False
    """Whether the count at w depends on what the sweep finds for the words below w."""
    drifters = True
    """Whether a configuration may have drifters: vertical edges with an odd top end."""
    copies = 6
    """The memory that `counts` takes, as a multiple of that of the states."""

    def seeds(self, u: str, v: str, w: str, excess: int) -> list[Seed]:
        """The words from which the sweep from the bottom starts, to count at w."""
        return [Seed(w, self.one)]

    def weigh(self, values: Values, powers: Values, rules: Indices) -> Values:
        """Multiply the value of each state by q to the power of the rule that made it."""
        return values

    def total(self, value: Laurent) -> int | Laurent:
        """The count of one boundary, from a polynomial in q."""
        return sum(coefficient for _, coefficient in value.terms)

    def counts(self, words: Sequence[str], pairs: Indices, powers: Indices, found: Values) -> Slice:
        """The counts, from the (v, w), the power of q and the value of each state at the bottom."""
        return summed([Slice(pairs, found[0])])


class _AtQ(Point):
    """The rules for a symbol q. States with different powers stay apart, with integer values."""

    keeps_powers = True
    copies = 30

    def total(self, value: Laurent) -> Laurent:
        return value

    def counts(self, words: Sequence[str], pairs: Indices, powers: Indices, found: Values) -> Slice:
        chosen = {k: powers == k for k in np.unique(powers).tolist()}
        return laurent_slice({k: Slice(pairs[x], found[0, x]) for k, x in chosen.items()})


def _solved(
    words: Sequence[str],
    oriented: Mapping[int, _Value],
    minus: Callable[[_Value, int, _Value], _Value],
) -> dict[int, _Value]:
    """M⁻¹ times the oriented counts of each v. The keys number the pairs (v, w), and ascend."""
    solved: dict[int, _Value] = {}
    for _, group in groupby(oriented, key=lambda pair: pair // len(words)):
        same_v = list(group)
        bottoms = [words[pair % len(words)] for pair in same_v]
        solved.update(
            zip(same_v, solve(bottoms, map(oriented.__getitem__, same_v), minus), strict=True)
        )
    return solved


class _LeftToRight(_AtQ):
    """The rules for a symbol q with M⁻¹, which leaves no arch directed from right to left."""

    needs_lower_words = True

    def seeds(self, u: str, v: str, w: str, excess: int) -> list[Seed]:
        row = inverse_row(w, excess, [u, v])
        return [Seed(word, (k,), power) for word in row for power, k in row[word].terms]

    def counts(self, words: Sequence[str], pairs: Indices, powers: Indices, found: Values) -> Slice:
        weighted = super().counts(words, pairs, powers, found)
        oriented = dict(zip(weighted.pairs.tolist(), weighted.values.tolist(), strict=True))
        return Slice.of({pair: x for pair, x in _solved(words, oriented, minus_at_q).items() if x})


_RHO = np.array(RHO_POWERS).T
_RHO_NEXT = np.roll(_RHO, -1, axis=1)


def _minus(x: Sequence[int], g: int, y: Sequence[int]) -> tuple[int, int]:
    """x − ρ**g y."""
    (a, b), (c, d) = RHO_POWERS[g % 6], RHO_POWERS[(g + 1) % 6]
    return x[0] - y[0] * a - y[1] * c, x[1] - y[0] * b - y[1] * d


def _integer(value: Sequence[int]) -> int:
    if value[1]:
        raise ArithmeticError("internal error: a count of TFPLs is not an integer")
    return value[0]


class _AtRho(Point):
    """The rules at q = ρ, a primitive sixth root of unity, where M⁻¹ gives TFPLs (Corollary 2.9).

    The value (a, b) means a + bρ.
    """

    one = (1, 0)
    needs_lower_words = True
    copies = 30

    def seeds(self, u: str, v: str, w: str, excess: int) -> list[Seed]:
        words = words_below(w, excess, [u, v])[::-1]
        row = solve(words, [(0, 0)] * (len(words) - 1) + [(1, 0)], _minus, transposed=True)
        return [Seed(word, value) for word, value in zip(words, row, strict=True) if any(value)]

    def weigh(self, values: Values, powers: Values, rules: Indices) -> Values:
        powers = powers.take(rules)
        if len(turned := powers.nonzero()[0]):
            values = states.widened(values, 2)  # A power of ρ at most doubles a and b.
            (a, b), turns = values.take(turned, axis=1), powers.take(turned) % 6
            values[:, turned] = a * _RHO.take(turns, axis=1) + b * _RHO_NEXT.take(turns, axis=1)
        return values

    def total(self, value: Laurent) -> int:
        return _integer(value.at_rho())

    def counts(self, words: Sequence[str], pairs: Indices, powers: Indices, found: Values) -> Slice:
        keys, sums = states.add_runs(
            Block(pairs.view(np.uint64)[None], found).take(pairs.argsort())
        )
        oriented = dict(zip(keys[0].tolist(), sums.T.tolist(), strict=True))
        solved = _solved(words, oriented, _minus)
        return Slice.of({pair: _integer(x) for pair, x in solved.items() if any(x)})


class _Stable(_AtRho):
    """The rules for TFPLs with no drifter.

    Corollary 2.9 sums over the orientations of one TFPL at a time. So it also holds for the TFPLs
    that avoid some edges.
    """

    drifters = False


POINTS = {
    "tfpls": _AtRho(),
    "oriented": Point(),
    "weighted": _AtQ(),
    "stable": _Stable(),
    "left-to-right": _LeftToRight(),
}
