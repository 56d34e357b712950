"""Skew shapes, apart from where they lie.

The *parts* of a skew shape are its pieces, whose cells are joined by edges. Its *arrangement* lists
their shapes, from the top right to the bottom left. A part's *corner* is the place in its top row
and its first column, which need not be one of its cells. This shape has two parts:

    . . . . #        (((1, 2), (0, 2)),     with the corner (0, 3),
    . . . # #
    # . . . .         ((0, 1),))            with the corner (2, 0).
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from itertools import combinations_with_replacement, product
from math import factorial, prod

from tfpl_formulas.words.word import Cover

Place = tuple[int, int]
"""A row and a column, both from 0."""
Part = tuple[tuple[int, int], ...]
"""A part, by its rows from the top: the column where each starts, and the one past its end."""
Arrangement = tuple[Part, ...]
Triple = tuple[Arrangement, ...]
"""The arrangements of the cells that are added to u, added to v, and taken from w."""


def size(arrangement: Arrangement) -> int:
    return sum(end - start for part in arrangement for start, end in part)


def sides_of(triple: Triple) -> str:
    """A letter for each cell, as in "vww"."""
    return "".join(side * size(x) for side, x in zip("uvw", triple, strict=True))


def name_of(arrangement: Arrangement, between: str = " | ") -> str:
    """An arrangement as it prints. The one in this module's drawing is "(2,2)/(1) | (1)"."""
    names = []
    for part in arrangement:
        outer, inner = (",".join(str(row[k]) for row in part if row[k]) for k in (1, 0))
        names.append(f"({outer})/({inner})" if inner else f"({outer})")
    return between.join(names)


def number_of_parts(triple: Triple) -> int:
    return sum(map(len, triple))


@cache
def _parts(cells: int) -> list[Part]:
    """Every part of so many cells.

    It is one row; or a smaller part, under a new row that overlaps its top one and ends no sooner.
    """
    found: list[Part] = [((0, cells),)]
    for length in reversed(range(1, cells)):
        for below in _parts(cells - length):
            start, end = below[0]
            found += [((k, k + length), *below) for k in range(max(start, end - length), end)]
    return found


@cache
def arrangements(cells: int) -> list[Arrangement]:
    """Every arrangement of so many cells. The ones with more parts come first.

    >>> [len(arrangements(cells)) for cells in range(7)]
    [1, 1, 3, 9, 28, 87, 272]
    """
    found = [
        (part, *rest)
        for first in range(1, cells + 1)
        for part in _parts(first)
        for rest in arrangements(cells - first)
    ]
    return sorted(found, key=len, reverse=True) if cells else [()]


def triples(sides: str) -> Iterator[Triple]:
    """Each triple of arrangements with a cell for each of these letters."""
    return product(*(arrangements(sides.count(side)) for side in "uvw"))


def all_triples(cells: int, moving: str = "uvw") -> Iterator[Triple]:
    """Each triple of arrangements with so many cells in all, on the words in `moving`."""
    for letters in combinations_with_replacement(moving, cells):
        yield from triples("".join(letters))


def in_print_order(triple: Triple) -> tuple[object, ...]:
    """A key that sorts by the sides, and then puts more parts first, and rows before columns."""
    return sides_of(triple), [(-len(x), [(size((p,)), len(p), p) for p in x]) for x in triple]


@lru_cache(maxsize=4096)
def packed(arrangement: Arrangement) -> dict[Place, int]:
    """The cells when the parts touch at their corners, each with the number of its part."""
    cells: dict[Place, int] = {}
    top, left = 0, sum(part[0][1] for part in arrangement)
    for number, part in enumerate(arrangement):
        left -= part[0][1]
        for row, (start, end) in enumerate(part, top):
            cells |= {(row, left + column): number for column in range(start, end)}
        top += len(part)
    return cells


@lru_cache(maxsize=65536)
def arranged(cells: frozenset[Place]) -> tuple[Arrangement, list[Place]]:
    """The arrangement of a skew shape, and the corners of its parts.

    >>> arranged(frozenset({(0, 4), (1, 3), (1, 4), (2, 0)}))
    ((((1, 2), (0, 2)), ((0, 1),)), [(0, 3), (2, 0)])
    """
    columns = defaultdict(list)
    for row, column in sorted(cells):
        columns[row].append(column)
    parts: list[list[tuple[int, int]]] = []
    tops = []
    for row, own in columns.items():
        if (row - 1, own[-1]) not in cells:
            parts.append([])
            tops.append(row)
        parts[-1].append((own[0], own[-1] + 1))
    shapes = (tuple((a - part[-1][0], b - part[-1][0]) for a, b in part) for part in parts)
    return tuple(shapes), [(top, part[-1][0]) for top, part in zip(tops, parts, strict=True)]


def arranged_chain(sides: str, chain: Iterable[Cover]) -> tuple[Triple, list[Place]]:
    """The arrangements of the cells that a chain takes, and the corners of all their parts."""
    steps = list(zip(sides, chain, strict=True))
    shapes = [arranged(frozenset([(x.R0, x.L1) for own, x in steps if own == s])) for s in "uvw"]
    return tuple([x for x, _ in shapes]), [x for _, corners in shapes for x in corners]


def conjugate(arrangement: Arrangement) -> Arrangement:
    """The arrangement of the shape whose rows are this one's columns."""
    return arranged(frozenset((column, row) for row, column in packed(arrangement)))[0]


def _first_cells(cells: frozenset[Place]) -> list[Place]:
    return [(i, j) for i, j in sorted(cells) if (i - 1, j) not in cells and (i, j - 1) not in cells]


def orders(cells: Iterable[Place]) -> Iterator[tuple[Place, ...]]:
    """Each order in which the cells of a skew shape can be added: its standard tableaux."""
    if not (left := frozenset(cells)):
        yield ()
    for first in _first_cells(left):
        yield from ((first, *rest) for rest in orders(left - {first}))


@lru_cache(maxsize=65536)
def _tableaux(cells: frozenset[Place]) -> int:
    return sum(_tableaux(cells - {first}) for first in _first_cells(cells)) if cells else 1


@lru_cache(maxsize=4096)
def number_of_orders(arrangement: Arrangement) -> int:
    """How many `orders` there are. The parts are filled independently, and then shuffled."""
    shuffles = factorial(size(arrangement)) // prod(factorial(size((x,))) for x in arrangement)
    return shuffles * prod(_tableaux(frozenset(packed((x,)))) for x in arrangement)


def number_of_chains(triple: Triple) -> int:
    return prod(map(number_of_orders, triple))
