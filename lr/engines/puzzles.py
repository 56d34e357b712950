r"""Littlewood–Richardson coefficients by a sweep of Knutson–Tao puzzles.

The sides of a puzzle carry the words of the three shapes, read from left to right. Edges labelled 0
carry paths that run up and to the left side, and edges labelled 1 paths that run up and to the
right side. Edges labelled 2 lie inside a rhombus, where two paths cross.

A state is a horizontal line of the puzzle, with one digit for each edge. A row is crossed by one
triangle at the left side, then rhombi, and a last test against the right side. Here is row 0, the
only way to go on from the shape (2,) in the 2 × 2 box, with the shape (1,) on the other two sides:

        +---2---+---1---+---0---+        the state after the row
       / \     / \     / \     / \
      0   0   1   1   1   1   2   1      the first letter of the left side, the last of the right
     /     \ /     \ /     \ /     \
    +---0---+---1---+---1---+---0---+    the bottom side, with the digits 1, 2, 2, 1 in its key

>>> sweep, key = _Puzzles((1,), (1,), (2,), (2, 2)), gates.number([_ZERO, _ONE, _ONE, _ZERO])
>>> (above,) = sweep.cross(circuit.start([key], [[1]], 1), 0, backwards=False, held=0)
>>> bin(key), list(circuit.read(above, range(3), _LABELS))
('0b1101001', [('210', [1])])
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import partial
from itertools import accumulate
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lr import costs
from lr.partitions import Box, Partition, from_word, to_word, trimmed, union
from lr.runtime.memory import reserve, shape_bytes
from lr.sweep import circuit, gates
from lr.sweep import frontier as states
from lr.sweep.frontier import Block, Frontier, Step
from lr.sweep.gates import DIGITS_PER_WORD, Gate, Placed, Rule, Table

# Labels as digits. The labels 0 and 1 each have a bit of their own, so a popcount counts paths.
_ZERO, _ONE, _TWO = 1, 2, 0
_LABELS = "201"
_DIGIT = {"0": _ZERO, "1": _ONE}
_PIECES = (  # the labels of the edges /, \ and -
    (_ZERO, _ZERO, _ZERO),
    (_ONE, _ONE, _ONE),
    (_ZERO, _TWO, _ONE),
    (_TWO, _ONE, _ZERO),
    (_ONE, _ZERO, _TWO),
)
_LEFT_TRIANGLE = {
    letter: Gate(tuple(Rule((base,), (back,)) for side, back, base in _PIECES if side == digit))
    for letter, digit in _DIGIT.items()
}
_RHOMBUS = Gate(
    tuple(
        Rule((entered, base), (top, left))
        for shared, entered, top in _PIECES
        for side, left, base in _PIECES
        if side == shared
    )
)
_RIGHT_SIDE = {letter: Gate((Rule((digit,), (0,)),)) for letter, digit in _DIGIT.items()}


def _running(word: str, letter: str) -> NDArray[np.int16]:
    """Entry k is how often the letter occurs among the first k letters of the word."""
    return np.array(list(accumulate((x == letter for x in word), initial=0)), dtype=np.int16)


def _paths(block: Block, digit: int, start: int, stop: int) -> NDArray[Any]:
    """For each state, how many of the positions from `start` to `stop` hold this digit."""
    mask = (4**stop - 4**start) // 3 * digit  # That digit at each of the positions.
    total: NDArray[Any] = np.bitwise_count(block.keys[0] & mask % 2**64)
    for word in range(1, -(-stop // DIGITS_PER_WORD)):
        more = np.bitwise_count(block.keys[word] & (mask >> 64 * word) % 2**64)
        total = np.add(total, more, dtype=np.int16)
    return total


class _Puzzles(circuit.Circuit):
    """Puzzles with two given sides, whose bottom shape lies inside `bound`."""

    def __init__(self, left: Partition, right: Partition, bound: Partition, box: Box) -> None:
        super().__init__(sum(box))
        self.words = sum(box) // DIGITS_PER_WORD + 1
        self.left, self.right = to_word(left, *box), to_word(right, *box)
        self.left_zeros = _running(self.left, "0")
        self.right_ones = _running(self.right, "1")
        self.bottom_ones = _running(to_word(bound, *box), "1")

    def _gates(self, row: int) -> Iterator[Placed]:
        """The cells of a row from left to right, each with the position of its first digit."""
        last = self.height - row - 1
        yield 0, _LEFT_TRIANGLE[self.left[row]]
        for position in range(last):
            yield position, _RHOMBUS
        yield last, _RIGHT_SIDE[self.right[last]]

    def cross(self, frontier: Frontier, row: int, backwards: bool, held: int) -> Frontier:
        steps: list[tuple[range, Step]] = []
        for at, fused in gates.windows(self._gates(row), costs.PUZZLE_WINDOW):
            table = gates.table(fused, backwards)
            step = partial(self._step, row=row, at=at, table=table, backwards=backwards)
            steps.append((range(at, at + table.span), step))
        return circuit.rewrite(frontier, steps[::-1] if backwards else steps, held)

    def _step(
        self, block: Block, row: int, at: int, table: Table, backwards: bool
    ) -> Iterator[Block]:
        """Rewrite the digits from `at` on by the table. A large block then drops its dead ends."""
        block = gates.rewritten(block, at, table, *gates.fitting(block.keys, at, table))
        if block.size >= costs.PRUNE_FROM:
            test = self._can_reach_bottom if backwards else self._can_reach_sides
            block = block.where(test(block, row, range(at, at + table.span)))
        yield block

    def _can_reach_sides(self, block: Block, row: int, window: range) -> NDArray[np.bool_]:
        """Which states above this row may still be completed up to the left and right sides.

        It bounds the paths in each prefix of the line that ends inside the window. A path only
        moves towards its own side, which gives the first two bounds. It takes a level step only to
        cross a path of the other label, once for each, which gives the other two.
        """
        edges = self.height - row - 1
        zeros = self.left_zeros[row + 1 :] - self.left_zeros[row + 1]
        ones = self.right_ones[: edges + 1]
        keep = np.ones(block.size, dtype=bool)
        for cut in range(window.start + 1, window.stop):
            z, o = _paths(block, _ZERO, 0, cut), _paths(block, _ONE, 0, cut)
            keep &= z <= int(zeros[cut])
            keep &= o >= int(ones[cut])
            keep &= z >= zeros[cut::-1].take(o)
            keep &= o <= ones.take(cut + zeros[-1] - np.arange(cut + 1), mode="clip").take(z)
        return keep

    def _can_reach_bottom(self, block: Block, row: int, window: range) -> NDArray[np.bool_]:
        """Which states below this row may still be completed down to the bottom side.

        It bounds the paths in each suffix of the line that starts inside the window, since they
        must all come from the bottom side.
        """
        edges = self.height - row
        keep = np.ones(block.size, dtype=bool)
        for cut in range(window.start + 1, window.stop):
            most_zeros = int(self.left_zeros[-1] + self.bottom_ones[cut + row]) - cut - row
            fewest_ones = int(self.right_ones[edges] - self.bottom_ones[cut])
            keep &= _paths(block, _ZERO, cut, edges) <= most_zeros
            keep &= _paths(block, _ONE, cut, edges) >= fewest_ones
        return keep


def weighted_sum(
    first: Partition, second: Partition, outers: Mapping[Partition, int], box: Box
) -> int:
    """The coefficients of these outer shapes in one product, added with their weights."""
    sweep = _Puzzles(first, second, union(outers), box)
    keys = [gates.number(map(_DIGIT.__getitem__, to_word(outer, *box))) for outer in outers]
    bottom = circuit.start(keys, [[weight] for weight in outers.values()], sweep.words)
    pairs = states.matches(*sweep.meet(bottom, circuit.start([0], [[1]], sweep.words)), sweep.words)
    return sum(states.dot(below.values[0], above.values[0]) for below, above in pairs)


def product(first: Partition, second: Partition, box: Box) -> dict[Partition, int]:
    """The terms of a product that fit in the box."""
    rows, columns = box
    sweep = _Puzzles(first, second, trimmed([columns] * rows), box)
    bottom = sweep.descend(circuit.start([0], [[1]], sweep.words))
    terms: dict[Partition, int] = {}
    for block in bottom:
        held = (len(terms) + block.size) * shape_bytes(rows, columns)
        reserve(states.footprint(bottom) + held, "the product")
        for word, value in circuit.read(block, range(sweep.height), _LABELS):
            if "2" not in word:
                outer = from_word(word)
                terms[outer] = terms.get(outer, 0) + value[0]
    return terms
