"""Local rules on a string of digits, and their lookup tables.

A state of a sweep is a string of digits, packed into a *key*. A digit is 0, 1 or 2, and takes two
bits. A *gate* stands for one cell of the grid, and its *rules* rewrite one or two neighbouring
digits. The gates of a *window*, a short stretch of a row, are fused into one table, so equal states
are merged once for several cells. Each rule can also be read backwards. A table holds each rule as
the bits that it flips:

    position     0  1  2  3
    before       1  2  0  1      the key 0b01_00_10_01, where position 0 is lowest
                    └──┘         a gate at position 1, with the rule (2, 0) → (1, 1)
    after        1  1  1  1      the key 0b01_01_01_01

>>> lookup = table(((0, Gate((Rule((2, 0), (1, 1)),))),), backwards=False)
>>> block = Block(np.array([[number((1, 2, 0, 1))]], dtype=np.uint64), np.array([[1]]))
>>> bin(rewritten(block, 1, lookup, *fitting(block.keys, 1, lookup)).keys[0, 0])
'0b1010101'
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lr import costs
from lr.sweep.frontier import Block, Indices, Keys

DIGITS_PER_WORD = 32
BUDGETS = 4
"""A table knows which of its rules each budget below this can afford.

A state's *budget* is how much its rules may still spend. In the transfer engine it is the excess
that is left. A state with a budget of this or more is offered every rule.
"""

Digits = tuple[int, ...]


class Rule(NamedTuple):
    """One way to fill a cell. Its *marks* are small numbers that add up along a sweep."""

    before: Digits
    after: Digits
    marks: tuple[int, ...] = ()


@dataclass(frozen=True, eq=False)
class Gate:
    """All the ways to fill a cell. Tables are cached by identity, so make each gate once."""

    rules: tuple[Rule, ...]

    @property
    def span(self) -> int:
        return len(self.rules[0].before)


Placed = tuple[int, Gate]
"""The position of the first digit that a gate rewrites, and the gate."""


class Table(NamedTuple):
    """The rules of several gates in a row, fused into rules for `span` digits.

    The digits ``x`` have ``counts[x]`` rules, from index ``starts[x]`` on. A rule with marks adds
    its first mark to a state's budget, so it *spends* minus that mark. Rules that spend less come
    first, and a state with the budget `BUDGETS` - k takes only the first ``counts[x + k *
    4**span]``.
    """

    span: int
    counts: NDArray[np.int16]
    starts: NDArray[np.int32]
    flips: Keys
    marks: NDArray[np.int8]
    """``marks[k, g, rule]`` is the total of mark k over the first g + 1 gates that are passed."""


def number(digits: Iterable[int]) -> int:
    """The digits as a key, with the first one lowest."""
    return int("0" + "".join(map(str, digits))[::-1], 4)


@cache
def _arrays(gate: Gate, backwards: bool) -> tuple[Indices, Indices, NDArray[np.int8]]:
    """For each rule of a gate: the digits that it reads, the bits that it flips, and its marks."""
    old = np.array([number(rule.after if backwards else rule.before) for rule in gate.rules])
    new = np.array([number(rule.before if backwards else rule.after) for rule in gate.rules])
    return old, old ^ new, np.array([rule.marks for rule in gate.rules], dtype=np.int8).T


@cache
def _digit_strings(span: int) -> Indices:
    """Every string of so many digits, as keys."""
    keys = np.zeros(1, dtype=np.intp)
    for position in range(span):
        keys = np.concatenate([keys + (digit << 2 * position) for digit in range(3)])
    return keys


def _build(gates: tuple[Placed, ...], backwards: bool) -> Table:
    """The table of these gates, found by taking every string of digits through each in turn."""
    span = max(position + gate.span for position, gate in gates)
    source = target = _digit_strings(span)
    marks = np.zeros((len(gates[0][1].rules[0].marks), len(gates), len(source)), dtype=np.int8)
    for g, (position, gate) in enumerate(gates[::-1] if backwards else gates):
        old, flips, added = _arrays(gate, backwards)
        kept, rules = ((target >> 2 * position & 4**gate.span - 1)[:, None] == old).nonzero()
        source, target = source.take(kept), target.take(kept) ^ flips.take(rules) << 2 * position
        marks = marks.take(kept, axis=2)
        marks[:, g] = marks[:, max(g - 1, 0)] + added.take(rules, axis=1)
    spent = -marks[0, -1] if len(marks) else np.zeros_like(source)
    order = (source * 64 + spent).argsort(kind="stable")
    affordable = [source, *(source[spent <= k] for k in reversed(range(BUDGETS)) if len(marks))]
    counts = np.array([np.bincount(x, minlength=4**span) for x in affordable], dtype=np.int16)
    starts = (counts[0].cumsum() - counts[0]).astype(np.int32)
    changes = (source ^ target).take(order).astype(np.uint64)
    return Table(span, counts.ravel(), starts, changes, marks.take(order, axis=2))


_narrow, _wide = lru_cache(maxsize=256)(_build), lru_cache(maxsize=16)(_build)


def table(gates: tuple[Placed, ...], backwards: bool) -> Table:
    """The cached table of the gates of one window, whose positions count from its start."""
    return (_narrow if gates[-1][0] <= costs.NARROW_WINDOW else _wide)(gates, backwards)


def windows(gates: Iterable[Placed], span: int) -> list[tuple[int, tuple[Placed, ...]]]:
    """Cut a row into windows of at most `span` digits: where each starts, and its gates."""
    found: list[tuple[int, list[Placed]]] = []
    for position, gate in gates:
        if not found or position + gate.span > found[-1][0] + span:
            found.append((position, []))
        found[-1][1].append((position - found[-1][0], gate))
    return [(start, tuple(group)) for start, group in found]


def fitting(
    keys: Keys, position: int, table: Table, budgets: Indices | None = None
) -> tuple[Indices, Indices]:
    """Each pair of a state and a rule that it can take, as two arrays of indices.

    The table reads the digits from `position` on. With `budgets`, which has one for each state,
    rules that spend too much are left out, as far as `BUDGETS` allows.
    """
    word, shift = divmod(2 * position, 64)
    window = keys[word] >> shift
    if shift + 2 * table.span > 64:
        window |= keys[word + 1] << 64 - shift
    window &= 4**table.span - 1
    index = window.view(np.int64)
    level = 0 if budgets is None else np.maximum(BUDGETS - budgets, 0) << 2 * table.span
    counts = table.counts.take(index + level).astype(np.intp)
    owners = np.arange(len(counts)).repeat(counts)
    rules = (table.starts.take(index) + counts - counts.cumsum()).take(owners)
    rules += np.arange(len(owners))
    return owners, rules


def rewritten(block: Block, position: int, table: Table, owners: Indices, rules: Indices) -> Block:
    """The successors of a block, one for each pair of a state and a rule from `fitting`."""
    word, shift = divmod(2 * position, 64)
    successors, flips = block.take(owners), table.flips.take(rules)
    successors.keys[word] ^= flips << shift
    if shift + 2 * table.span > 64:
        successors.keys[word + 1] ^= flips >> 64 - shift
    return successors
