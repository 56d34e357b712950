"""The shapes between two shapes: listing them, and counting them to foresee a cost.

The inner of the two is called the *floor*, and the outer the *ceiling*.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import accumulate, zip_longest
from math import comb, inf

from lr.partitions import Partition, complement, contains, union, width
from lr.runtime.memory import reserve, shape_bytes

_DEEPEST = 60
"""The greatest depth that `fewest_below` counts to, which keeps it quick.

A large rectangle already has millions of shapes that lack at most this many cells.
"""


def covers(shape: Partition, ceiling: Partition) -> Iterator[tuple[Partition, int]]:
    """Each shape with one more cell inside the ceiling, and that cell's column less its row."""
    for row, (part, most) in enumerate(zip((*shape, 0), ceiling, strict=False)):
        if part < most and (not row or part < shape[row - 1]):
            yield (*shape[:row], part + 1, *shape[row + 1 :]), part - row


def upwards(shapes: Iterable[Partition], cells: int, ceiling: Partition) -> set[Partition]:
    """The given shapes, and those in the ceiling that hold one and have at most `cells` cells."""
    found = set(shapes)
    waiting = list(found)
    while waiting:
        reserve(len(found) * shape_bytes(len(ceiling)), "the list of shapes")
        shape = waiting.pop()
        if sum(shape) < cells:
            larger = {above for above, _ in covers(shape, ceiling)} - found
            found |= larger
            waiting += larger
    return found


def count_between(floor: Partition, ceiling: Partition, most: float = inf) -> int:
    """How many shapes hold the floor and lie inside the ceiling.

    Once the number is known to pass `most`, the result is only a lower bound that does too.

    >>> count_between((1,), (3, 2)), count_between((), (5000,) * 5000, most=10**6)
    (8, 12507501)
    """
    if not contains(ceiling, floor):
        return 0
    ways, shortest = [1], 0  # ways[k] counts the shapes whose row below has shortest + k cells.
    for low, high in reversed(list(zip_longest(floor, ceiling, fillvalue=0))):
        ways = [sum(ways[: low - shortest + 1]), *ways[low - shortest + 1 :]]
        ways, shortest = list(accumulate(ways + [0] * (high + 1 - low - len(ways)))), low
        if sum(ways) > most:
            break
    return sum(ways)


def layer_sizes(floor: Partition, ceiling: Partition, depth: int) -> list[int]:
    """How many shapes between floor and ceiling have 0, 1, …, `depth` cells more than the floor.

    The ceiling must hold the floor. The counts are packed into one long integer, each in a field of
    bits, so that adding a cell is a shift.

    >>> layer_sizes((1,), (3, 2), 4)
    [1, 2, 2, 2, 1]
    """
    rows = [(low, high) for low, high in zip_longest(floor, ceiling, fillvalue=0) if low < high]
    bits = comb(len(rows) + depth, depth).bit_length()
    kept = (1 << bits * (depth + 1)) - 1
    ways = {0: 1}  # The packed counts, by the length of the row below.
    for low, high in reversed(rows):
        total, longer = sum(sizes for part, sizes in ways.items() if part < low), {}
        for added in range(min(high - low, depth) + 1):
            total += ways.get(low + added, 0)
            longer[low + added] = total << bits * added & kept
        ways = longer
    total = sum(ways.values())
    return [total >> bits * cells & (1 << bits) - 1 for cells in range(depth + 1)]


def fewest_below(shape: Partition, floors: Iterable[Partition], depth: int) -> int:
    """A lower bound on how many shapes hold each floor and lack at most `depth` cells of this one.

    >>> fewest_below((3, 2), [(1,)], 2)
    5
    """
    box, floor = (len(shape), width(shape)), union(floors)
    if not contains(shape, floor):
        return 0
    return sum(layer_sizes(complement(shape, *box), complement(floor, *box), min(depth, _DEEPEST)))
