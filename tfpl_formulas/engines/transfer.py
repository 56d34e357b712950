"""The transfer engine: oriented TFPLs of any excess, by a sweep of the grid, row by row.

A state holds the vertical edges between two rows. It also holds how much of the excess is not yet
explained by the local patterns of Theorem 4.3, and is dropped when that would go below 0.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import product
from typing import Literal

import numpy as np

from lr.limits import allocating, reserve
from lr.sweep import frontier as states
from lr.sweep.circuit import Circuit, Digits, Gate, Marks, Placed, Rule
from lr.sweep.frontier import Block, Frontier, Indices
from tfpl_formulas.formulas.feasibility import inverse_row, unorient
from tfpl_formulas.laurent import RHO_POWERS, Laurent
from tfpl_formulas.words.letters import inversions

Point = Literal["one", "rho", "q"]
"""Where the weight is taken: at q = 1, at q = ρ, or nowhere, keeping the powers of q apart."""

# The digit of an edge. The marks of a rule are the patterns charged when sweeping up, those charged
# when sweeping down, and the power of q. Each direction charges a vertical edge on first sight.
_EMPTY, _ALONG, _AGAINST = 0, 1, 2  # along an axis is up or right
_ENTERING = ({_ALONG: "r"}, {_ALONG: "u"}, {_AGAINST: "d"}, {_AGAINST: "l"})
_LEAVING = ({_AGAINST: "l"}, {_AGAINST: "d"}, {_ALONG: "u"}, {_ALONG: "r"})


def _vertex(odd: bool) -> Gate:
    rules = []
    for edges in product((_EMPTY, _ALONG, _AGAINST), repeat=4):
        _, below, above, _ = edges  # left, below, above, right
        entering, leaving = (
            "".join(steps.get(edge, "") for steps, edge in zip(table, edges, strict=True))
            for table in (_ENTERING, _LEAVING)
        )
        if len(entering) == len(leaving) == 1:
            turn = entering + leaving
            pattern = turn in (("ll", "ul", "ld") if odd else ("ll", "lu", "dl"))
            # An edge that goes down from an odd vertex, or up from an even one, is a pattern too.
            upwards = pattern + (not odd and above != _EMPTY)
            downwards = pattern + (odd and below != _EMPTY)
            power = (turn == "ld") - (turn == "dl")
            rules.append(Rule(edges[:2], edges[2:], (upwards, downwards, power)))
    return Gate(tuple(rules))


_ODD, _EVEN = _vertex(odd=True), _vertex(odd=False)
# Of the edges below the grid, only those below the B_i exist.
_ODD_AT_BOTTOM = Gate(tuple(rule for rule in _ODD.rules if rule.before[1] == _EMPTY))
_LEFT = {
    "0": Gate((Rule((_EMPTY,), (_EMPTY,), (0, 0, 0)),)),
    "1": Gate((Rule((_EMPTY,), (_ALONG,), (0, 0, 0)), Rule((_AGAINST,), (_EMPTY,), (0, 1, 0)))),
}
_RIGHT = {
    "0": Gate(
        (
            Rule((_ALONG, _EMPTY), (_EMPTY, _EMPTY), (0, 0, 0)),
            Rule((_EMPTY, _ALONG), (_EMPTY, _EMPTY), (0, 1, 0)),
        )
    ),
    "1": Gate((Rule((_EMPTY, _EMPTY), (_EMPTY, _EMPTY), (0, 0, 0)),)),
}

# The last word of a key is (excess left) * 2**32 + 2**31 + (power of q).
_EXCESS_SHIFT = 32
_POWER_ZERO = 1 << 31
_RHO = np.array(RHO_POWERS).T
_RHO_NEXT = np.roll(_RHO, -1, axis=1)


def _powers(block: Block) -> Indices:
    tally: Indices = block.keys[-1].view(np.int64)
    return tally % (1 << _EXCESS_SHIFT) - _POWER_ZERO


class _Grid(Circuit):
    span = 6

    def __init__(self, u: str, v: str, point: Point) -> None:
        super().__init__(len(u), 2 * len(u) + 1)
        self.u, self.v, self.point = u, v, point

    def gates(self, row: int) -> Iterator[Placed]:
        last = 2 * (self.height - row) - 1
        yield 0, _LEFT[self.u[row]]
        vertices = _EVEN, _ODD if row else _ODD_AT_BOTTOM
        for position in range(last):
            yield position, vertices[position % 2]
        yield last, _RIGHT[self.v[self.height - row - 1]]

    def weigh(self, block: Block, marks: Marks, rules: Indices, backwards: bool) -> Block:
        change = -marks[int(backwards)].astype(np.int64) << _EXCESS_SHIFT
        if self.point == "q":
            change += marks[2]
        tally = block.keys[-1].view(np.int64)
        tally += change.take(rules)
        alive = (tally >= 0).nonzero()[0]
        keys, values = block.take(alive)
        if self.point == "rho":
            powers = (marks[2] % 6).take(rules.take(alive))
            a, b = states.widened(values, 2)
            values = a * _RHO.take(powers, axis=1) + b * _RHO_NEXT.take(powers, axis=1)
        return Block(keys, values)

    def seed(self, weights: Mapping[str, tuple[Laurent, int]]) -> Frontier:
        """A frontier from bottom words, each with a weight and its excess."""
        strings: list[Digits] = []
        values, tallies = [], []
        for word, (weight, excess) in weights.items():
            reserve(len(strings) * (300 + 16 * len(word)), "the sweep")
            digits = tuple(d for x in word for d in (_EMPTY, _ALONG if x == "0" else _AGAINST))
            parts: list[tuple[int, tuple[int, ...]]] = [(e, (c,)) for e, c in weight.terms]
            for power, value in [(0, weight.at_rho())] if self.point == "rho" else parts:
                strings.append(digits)
                values.append(value)
                tallies.append((excess << _EXCESS_SHIFT) + _POWER_ZERO + power)
        return self.start(strings, values, tallies)


_ONE = Laurent([(0, 1)])


def _meet(u: str, v: str, w: str, point: Point, invert: bool) -> Iterator[tuple[Block, Block]]:
    """Pairs of a lower and an upper half that fit, from w alone or from its row of M⁻¹."""
    least = inversions(u) + inversions(v)
    excess = inversions(w) - least
    if excess < 0:
        return
    row = inverse_row(w, excess, [u, v]) if invert else {w: _ONE}
    grid = _Grid(u, v, point)
    bottom = grid.seed({word: (k, inversions(word) - least) for word, k in row.items()})
    yield from grid.meet(bottom, grid.seed({"": (_ONE, excess)}))


@allocating("the sweep")
def count_oriented(u: str, v: str, w: str) -> int:
    """The number of oriented TFPLs."""
    return sum(states.dot(a.values[0], b.values[0]) for a, b in _meet(u, v, w, "one", False))


@allocating("the sweep")
def count_weighted(u: str, v: str, w: str, left_to_right: bool = False) -> Laurent:
    """Their weighted count; or, by Corollary 2.9, that of those with no arch from right to left."""
    terms = []
    for below, above in _meet(u, v, w, "q", left_to_right):
        powers = _powers(below) + _powers(above)
        for power in np.unique(powers).tolist():
            these = powers == power
            terms.append((power, states.dot(below.values[0, these], above.values[0, these])))
    return Laurent(terms)


@allocating("the sweep")
def count_tfpls(u: str, v: str, w: str) -> int:
    """The number of TFPLs, by Corollary 2.9."""
    value = Laurent(
        (i + j, states.dot(below.values[i], above.values[j]))
        for below, above in _meet(u, v, w, "rho", True)
        for i in (0, 1)
        for j in (0, 1)
    )
    count, irrational = value.at_rho()
    if irrational:
        raise ArithmeticError(f"internal error: the count of ({u}, {v}; {w}) is not an integer")
    return count


@allocating("the sweep")
def count_all(u: str, v: str, kind: str, excess: int) -> Mapping[str, int | Laurent]:
    """The non-zero counts of one kind for every w, up to this excess."""
    points: dict[str, Point] = {"tfpls": "rho", "oriented": "one", "weighted": "q"}
    grid = _Grid(u, v, points[kind])
    bottom = grid.descend(grid.seed({"": (_ONE, excess)}))
    reserve(states.size(bottom) * (600 + 2 * len(u)), "the counts for every w")
    terms: dict[str, list[tuple[int, int]]] = defaultdict(list)
    for block in bottom:
        found = grid.read(block, range(1, 2 * len(u), 2), "-01")
        for (word, values), power in zip(found, _powers(block).tolist(), strict=True):
            if "-" not in word:
                terms[word] += enumerate(values, power)
    totals = {word: Laurent(terms[word]) for word in sorted(terms)}
    if kind == "tfpls":
        return unorient({word: total.at_rho() for word, total in totals.items()})
    return totals if kind == "weighted" else {word: t.terms[0][1] for word, t in totals.items()}
