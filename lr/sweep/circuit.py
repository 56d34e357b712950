"""Sweeps across a grid, written as rows of local rules on a string of digits.

A digit is 0, 1 or 2 and takes two bits of a key. A gate rewrites one or two neighbouring digits.
Neighbouring gates are fused into one lookup table, so a frontier is sorted once for several cells.
Each rule can be read backwards, so a sweep can start from both ends and meet in the middle.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lr.limits import report, reserve
from lr.sweep import frontier as states
from lr.sweep.frontier import Block, Frontier, Indices, Keys

DIGITS_PER_WORD = 32
Digits = tuple[int, ...]
Marks = NDArray[np.int8]


class Rule(NamedTuple):
    """One way to fill a cell. Its marks are small numbers that add up along a sweep."""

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


class Table(NamedTuple):
    """Fused gates. Window ``x`` has ``counts[x]`` rules, from index ``starts[x]`` on."""

    span: int
    counts: Indices
    starts: Indices
    flips: Keys
    marks: Marks


def _number(digits: Iterable[int]) -> int:
    return int("0" + "".join(map(str, digits))[::-1], 4)


@lru_cache(maxsize=512)
def _table(gates: tuple[Placed, ...], backwards: bool) -> Table:
    span = max(position + gate.span for position, gate in gates)
    before = np.zeros(1, dtype=np.intp)
    for position in range(span):
        before = np.concatenate([before + (digit << 2 * position) for digit in range(3)])
    after = before
    marks = np.zeros((len(gates[0][1].rules[0].marks), len(before)), dtype=np.int8)
    for position, gate in gates:
        old = np.array([_number(rule.before) for rule in gate.rules])
        new = np.array([_number(rule.after) for rule in gate.rules])
        added = np.array([rule.marks for rule in gate.rules], dtype=np.int8).T
        window = after >> 2 * position & 4**gate.span - 1
        rules, kept = (old[:, None] == window).nonzero()
        before, after = before[kept], after[kept] ^ (old ^ new)[rules] << 2 * position
        marks = marks[:, kept] + added[:, rules]
    source = after if backwards else before
    order = source.argsort()
    counts = np.bincount(source, minlength=4**span)
    flips = (before ^ after)[order].astype(np.uint64)
    return Table(span, counts, counts.cumsum() - counts, flips, marks[:, order])


def _fused(gates: Iterable[Placed], span: int, backwards: bool) -> list[tuple[int, Table]]:
    """Cut a row into windows of at most `span` digits."""
    windows: list[tuple[int, list[Placed]]] = []
    for position, gate in gates:
        if not windows or position + gate.span > windows[-1][0] + span:
            windows.append((position, []))
        windows[-1][1].append((position - windows[-1][0], gate))
    steps = [(start, _table(tuple(group), backwards)) for start, group in windows]
    return steps[::-1] if backwards else steps


def _rewrite(block: Block, position: int, table: Table) -> tuple[Block, Indices]:
    """Apply each rule that fits each state. Returns the new states and the rule of each."""
    word, shift = divmod(2 * position, 64)
    straddles = shift + 2 * table.span > 64
    window = block.keys[word] >> shift
    if straddles:
        window |= block.keys[word + 1] << 64 - shift
    window &= 4**table.span - 1
    index = window.view(np.int64)
    counts = table.counts.take(index)
    owners = np.arange(len(counts)).repeat(counts)
    rules = (table.starts.take(index) + counts - counts.cumsum()).take(owners)
    rules += np.arange(len(owners))
    successors, flips = block.take(owners), table.flips.take(rules)
    successors.keys[word] ^= flips << shift
    if straddles:
        successors.keys[word + 1] ^= flips >> 64 - shift
    return successors, rules


class Circuit:
    """A grid to sweep. A subclass gives its rows, and may prune and weigh the states."""

    span: int
    """The most digits that one table rewrites."""

    def __init__(self, height: int, digits: int) -> None:
        self.height = height
        self.words = digits // DIGITS_PER_WORD + 1

    def gates(self, row: int) -> Iterable[Placed]:
        """The cells of a row, from left to right."""
        raise NotImplementedError

    def weigh(self, block: Block, marks: Marks, rules: Indices, backwards: bool) -> Block:
        """Account for the marks of the rules that made these states."""
        return block

    def prune(self, block: Block, row: int, window: range, backwards: bool) -> Block:
        """Drop states that cannot finish, after a window of this row has been rewritten."""
        return block

    def start(
        self, strings: Sequence[Digits], values: Sequence[Sequence[int]], extra: Sequence[int] = ()
    ) -> Frontier:
        """A frontier from strings of digits. `extra` gives each one more word of key."""
        reserve(len(strings) * self.words * 32, "the sweep")
        packed = b"".join(_number(digits).to_bytes(8 * self.words, "little") for digits in strings)
        keys = np.frombuffer(packed, dtype="<u8").reshape(-1, self.words).T
        if extra:
            keys = np.vstack([keys, np.array(extra, dtype=np.uint64)])
        return [Block(keys.astype(np.uint64, order="C"), states.exact_array(values).T.copy())]

    def read(
        self, block: Block, positions: Sequence[int], letters: str
    ) -> Iterator[tuple[str, list[int]]]:
        """Each state as a string, with ``letters[d]`` for the digit d, beside its values."""
        words, places = np.divmod(np.array(positions, dtype=np.intp), DIGITS_PER_WORD)
        shifts = (2 * places).astype(np.uint64)
        alphabet = np.frombuffer(letters.encode(), dtype=np.uint8)
        length = len(positions)
        batch = states.capacity(block) // (length + 1) + 1
        for start in range(0, block.size, batch):
            keys, values = block.cut(start, start + batch)
            text = alphabet[keys[words].T >> shifts & np.uint64(3)].tobytes().decode()
            for i, value in enumerate(values.T.tolist()):
                yield text[i * length : (i + 1) * length], value

    def _step(
        self, block: Block, *, row: int, position: int, table: Table, backwards: bool
    ) -> Iterator[Block]:
        successors, rules = _rewrite(block, position, table)
        successors = self.weigh(successors, table.marks, rules, backwards)
        yield self.prune(successors, row, range(position, position + table.span), backwards)

    def _cross(self, frontier: Frontier, row: int, backwards: bool, held: int) -> Frontier:
        for position, table in _fused(self.gates(row), self.span, backwards):
            step = partial(self._step, row=row, position=position, table=table, backwards=backwards)
            frontier = states.advance(frontier, step, held)
        return frontier

    def descend(self, top: Frontier) -> Frontier:
        """Sweep from the last row back to the first."""
        for done, row in enumerate(reversed(range(self.height))):
            report(f"sweep, {states.size(top):,} states, row", done, self.height)
            top = self._cross(top, row, True, 0)
        return top

    def meet(self, bottom: Frontier, top: Frontier) -> Iterator[tuple[Block, Block]]:
        """Sweep from both ends, always the smaller, and pair the states that meet."""
        low, high = 0, self.height
        while low < high and bottom and top:
            below, above = states.size(bottom), states.size(top)
            report(f"sweep, {below + above:,} states, row", self.height - high + low, self.height)
            if below <= above:
                bottom = self._cross(bottom, low, False, states.footprint(top))
                low += 1
            else:
                high -= 1
                top = self._cross(top, high, True, states.footprint(bottom))
        return states.matches(bottom, top, self.words)
