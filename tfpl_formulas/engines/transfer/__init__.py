"""The transfer engine: oriented TFPLs of any excess, by a sweep of the grid, row by row.

The engine rests on the paper alone, and shares no mathematics with the formula, which it checks.
Read `vertices`, `heights`, `layout`, `tally` and `points`, and then the sweeps: `grid`, `rows` and
`walks`.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Mapping
from itertools import accumulate, product
from operator import neg
from typing import Any

import numpy as np

from lr.partitions import from_word, to_word, union
from lr.runtime.memory import allocating, reserve, word_bytes
from lr.sweep import circuit
from lr.sweep import frontier as states
from tfpl_formulas.engines.transfer.grid import Grid
from tfpl_formulas.engines.transfer.points import POINTS, Point
from tfpl_formulas.engines.transfer.rows import table_rows
from tfpl_formulas.laurent import Laurent
from tfpl_formulas.words.boundary import Boundary, excess_of, is_possible
from tfpl_formulas.words.letters import inversions

__all__ = ["count", "count_all", "count_below", "table_rows"]


@allocating("the sweep")
def _swept(boundary: Boundary, point: Point) -> Laurent:
    """A polynomial in q, from which `point.total` reads the count."""
    if not is_possible(boundary):
        return Laurent()
    (u, v, w), excess, terms = (side.text for side in boundary), excess_of(boundary), []
    for below, above in Grid(u, v, w, excess, point).halves(point.seeds(u, v, w, excess)):
        powers = (below.keys[-1] + above.keys[-1]).view(np.int64) * point.keeps_powers
        for power in set(powers.tolist()):
            # Component i of a value is the coefficient of q**i.
            lower, upper = (enumerate(x.values[:, powers == power]) for x in (below, above))
            terms += [(power + i + j, states.dot(a, b)) for (i, a), (j, b) in product(lower, upper)]
    return Laurent(terms)


def count(kind: str, boundary: Boundary) -> int | Laurent:
    """The count of one boundary, for a kind in `POINTS`."""
    return POINTS[kind].total(_swept(boundary, POINTS[kind]))


def _ceiling(u: str, v: str, excess: int) -> str:
    """A word above each w that holds u and v (Theorem 3.1), and has at most this excess.

    Such a w has at most `spare` cells outside the union of u and v. Each row is as long as those
    cells can make it, given that the rows above must then be as long.
    """
    rows, columns = u.count("0"), u.count("1")
    floor = union([from_word(u), from_word(v)])
    spare = inversions(u) + inversions(v) + excess - sum(floor)
    floor += (0,) * (rows - len(floor))
    parts, part, above = [], columns, [0, *accumulate(floor)]

    def added(row: int, part: int) -> int:
        """The cells that make this row, and those above it, at least so long."""
        first = min(bisect_left(floor, -part, key=neg), row + 1)  # The first that is no longer.
        return (row + 1 - first) * part - (above[row + 1] - above[first])

    for row in range(rows):
        while part and added(row, part) > spare:
            part -= 1
        parts.append(part)
    return to_word(tuple(filter(None, parts)), rows, columns)


def count_all(kind: str, u: str, v: str, excess: int) -> Mapping[str, int | Laurent]:
    """The non-zero counts for every w, up to this excess. The words must lie in one box."""
    return count_below(kind, u, v, _ceiling(u, v, excess), excess)


@allocating("the sweep")
def count_below(kind: str, u: str, v: str, ceiling: str, excess: int) -> Mapping[str, Any]:
    """The non-zero counts for every w up to the word `ceiling`, which must lie above u and v."""
    grid = Grid(u, v, ceiling, excess, POINTS[kind])
    if not (bottom := grid.descend(grid.top())):
        return {}
    reserve(states.size(bottom) * 3 * word_bytes(len(u)), "the counts for every w")
    block, places = states.joined(bottom), grid.layout.bottom_letters()
    # A key spells the letters that are not frozen. The others are those of the ceiling.
    template = "".join("%s" if i in places else letter for i, letter in enumerate(ceiling))
    spelled = [template % tuple(x) for x, _ in circuit.read(block, list(places.values()), "-01")]
    words = sorted(set(spelled))
    indices = np.array([bisect_left(words, word) for word in spelled], dtype=np.intp)
    found = grid.point.counts(words, indices, grid.tally.power.read(block), block.values)
    return dict(zip((words[i] for i in found.pairs), found.values.tolist(), strict=True))
