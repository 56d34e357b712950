"""Littlewood–Richardson tableaux, counted row by row in plain Python.

The work grows with the number of tableaux, and not with the size of the box. So this engine takes
the products of long shapes that have few tableaux, and stands in for a missing lrcalc.

The rows still to come depend only on the content so far and on the last row, so tableaux that agree
in these two are counted together. Letters and columns count from 0:

    . . 0 0     After two rows the content is (3, 2). Of the second row, only the part above
    0 1 1       the third matters: its 0s begin in column 0 and its 1s in column 1.
    ? ?         So the state is ((3, 2), ((0, 0), (1, 1))).
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache

from lr import costs
from lr.partitions import Box, Partition, complement, contains, trimmed, width
from lr.runtime.memory import reserve, shape_bytes
from lr.runtime.progress import report, silence, watching

_Row = tuple[tuple[int, int], ...]
"""Each letter of a row, with the column where it begins."""
_State = tuple[Partition, _Row]
"""The content so far, and the part of the last row that lies above the next."""
_States = dict[_State, int]
"""How many partial tableaux lead to each state."""


def _fill(
    state: _State, start: int, stop: int, next_stop: int, bound: Partition | None = None
) -> Iterator[_State]:
    """The state after each way to fill the columns from `start` to `stop` of a row.

    The next row ends at `next_stop`. The content must stay inside `bound`, if there is one.
    """
    content, above = state
    counts = (*content, 0)
    letters, later = [], 0
    for letter in reversed(range(len(counts if bound is None else bound[: len(counts)]))):
        # The word is read from the right, so no letter may pass the count of the one before it.
        most = counts[letter - 1] if letter else counts[0] + stop - start
        if room := (most if bound is None else min(most, bound[letter])) - counts[letter]:
            # Columns increase, so a letter ends where the row above has one as large.
            reach = next((column for other, column in above if other >= letter), stop)
            letters.append((letter, room, reach, later))
            later += room
    stack: list[tuple[int, int, Partition, _Row]] = [(len(letters), start, counts, ())]
    while stack:
        unused, column, grown, row = stack.pop()
        if column == stop:
            yield grown if grown[-1] else grown[:-1], row
            continue
        for i in range(unused):
            letter, room, reach, later = letters[i]
            longer = (*row, (letter, column)) if column < next_stop else row
            # The letters after this one can fill `later` columns at most.
            for end in range(max(column + 1, stop - later), min(column + room, reach) + 1):
                more = (*grown[:letter], grown[letter] + end - column, *grown[letter + 1 :])
                stack.append((i, end, more, longer))


@lru_cache(maxsize=2**15)
def _remembered_fill(state: _State, start: int, stop: int, next_stop: int) -> list[_State]:
    """`_fill` with no bound, cached, since small shapes meet the same few rows again and again."""
    return list(_fill(state, start, stop, next_stop))


def _next_row(
    states: _States, outer: Partition, row: int, start: int, bound: Partition | None = None
) -> _States:
    """The states after one more row of the outer shape is filled, from the column `start` on."""
    columns = start, outer[row], outer[row + 1] if row + 1 < len(outer) else 0
    following: _States = defaultdict(int)
    state_bytes = 2 * shape_bytes(len(bound or ()))  # A content and a row.
    for done, (state, ways) in enumerate(states.items()):
        if bound is None:
            for successor in _remembered_fill(state, *columns):
                following[successor] += ways
            continue
        report(f"tableaux, row {row + 1} of {len(outer)}", done, len(states))
        for successor in _fill(state, *columns, bound):
            following[successor] += ways
            reserve((len(states) + len(following)) * state_bytes, "the product")
    return following


def _skew(
    outer: Partition, inner: Partition, bound: Partition | None = None, content: Partition = ()
) -> dict[Partition, int]:
    """The number of LR tableaux of shape outer / inner, by their final content.

    The count of each letter starts from `content`, and must stay inside `bound`, if there is one.
    """
    states: _States = {(content, ()): 1}
    for row in range(len(outer)):
        states = _next_row(states, outer, row, inner[row] if row < len(inner) else 0, bound)
    # No row lies under the last, so the states differ in their content alone.
    return {grown: ways for (grown, _), ways in states.items()}


@lru_cache(maxsize=2**14)
def _tiny_skew(outer: Partition, inner: Partition) -> dict[Partition, int]:
    """All the terms of outer / inner, cached. There are none unless the shapes nest."""
    return _skew(outer, inner) if contains(outer, inner) else {}


def coefficient(first: Partition, second: Partition, outer: Partition) -> int:
    """The coefficient of `outer` in the product of the other two shapes."""
    if sum(first) < sum(second):
        first, second = second, first
    if len(outer) + width(outer) <= costs.TINY_BOX:
        return _tiny_skew(outer, first).get(second, 0)
    if sum(first) + sum(second) != sum(outer) or not contains(outer, first):
        return 0
    with silence():
        return _skew(outer, first, second).get(second, 0) if second else 1


@watching()
def product(first: Partition, second: Partition, box: Box) -> dict[Partition, int]:
    """The terms of a product that fit in the box. Both factors must fit in it."""
    if sum(box) <= costs.TINY_BOX:
        terms = _tiny_skew(complement(first, *box), second)
        return {complement(shape, *box): value for shape, value in terms.items()}
    # The smaller factor is filled, and the content starts from the larger.
    smaller, larger = sorted((second, first), key=sum)
    return _skew(smaller, (), (box[1],) * box[0], larger)


def coproduct(outer: Partition) -> dict[tuple[Partition, Partition], int]:
    """Every non-zero coefficient with this outer shape, with the larger inner shape first.

    Inner shapes that begin alike share the work on those rows.
    """
    terms: dict[tuple[Partition, Partition], int] = {}
    cells = sum(outer)
    stack: list[tuple[tuple[int, ...], _States]] = [((), {((), ()): 1})]
    while stack:
        parts, states = stack.pop()
        row, taken = len(parts), sum(parts)
        if row == len(outer):
            inner = trimmed(parts)
            for (content, _), ways in states.items():
                if 2 * taken > cells or content <= inner:
                    terms[inner, content] = ways
            continue
        for part in range(min(outer[row], parts[-1] if parts else cells), -1, -1):
            if 2 * (taken + sum(min(part, length) for length in outer[row:])) < cells:
                break
            stack.append(((*parts, part), _next_row(states, outer, row, part)))
    return terms
