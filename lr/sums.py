"""Weighted sums of coefficients and whole products, each by the engine that suits it.

The shapes here are already checked. In a box, a coefficient is symmetric in its two inner shapes
and the complement of its outer shape. Terms that share two of these three form a *family*, which
one sweep evaluates, with the third shapes on the bottom side of the puzzle.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from time import perf_counter
from typing import Literal

from lr import tableaux, work
from lr.limits import allocating, report, reserve
from lr.partitions import Box, Partition, Triple, complement, conjugate, contains, inside, width

Engine = Literal["auto", "sweep"]
Term = tuple[Triple, int]
Family = dict[Partition, Term]
"""The terms that share a pair of shapes, by their third shape."""


def _families(terms: Mapping[Triple, int], box: Box) -> dict[tuple[Partition, Partition], Family]:
    """Put each term in the largest of its families. A lone term gets its smallest shape third."""
    options = {}
    for triple in terms:
        a, b, c = sorted([*triple[:2], complement(triple[2], *box)], key=lambda s: (sum(s), s))
        options[triple] = {(b, c): a, (a, c): b, (a, b): c}
    popularity = Counter(pair for pairs in options.values() for pair in pairs)
    families: dict[tuple[Partition, Partition], Family] = defaultdict(dict)
    for triple, pairs in options.items():
        pair = max(pairs, key=popularity.__getitem__)
        _, earlier = families[pair].get(pairs[pair], (triple, 0))
        families[pair][pairs[pair]] = triple, earlier + terms[triple]
    return families


def _drain(terms: dict[Triple, int], box: Box) -> int:
    """Give lrcalc the terms if they are short, and take them out, until a sweep looks quicker."""
    if not work.coefficients_are_short(terms, box):
        return 0
    patience = work.sweep_seconds(box)
    total, done, started = 0, 0, perf_counter()
    while terms:
        spent = perf_counter() - started
        if spent > patience and spent * len(terms) > 2 * patience * done:
            break
        triple, weight = terms.popitem()
        total += weight * tableaux.coefficient(*triple)
        done += 1
    return total


def _large_sum(terms: dict[Triple, int], engine: Engine) -> int:
    outers = {outer for *_, outer in terms}
    box, count = (max(map(len, outers)), max(map(width, outers))), len(terms)
    total = _drain(terms, box) if engine == "auto" else 0
    if not terms:
        return total

    from lr import hives, puzzles  # NumPy loads here, and only for work that needs it.

    if work.has_few_rows(box):
        if box[0] > box[1]:
            terms = {
                (conjugate(a), conjugate(b), conjugate(c)): k for (a, b, c), k in terms.items()
            }
        return total + hives.weighted_sum(terms)
    families = _families(terms, box)
    # Terms that lie far apart have a poor bound in common, so each family gets its own.
    again = engine == "auto" and len(terms) == count and len(families) > 3
    for done, (pair, family) in enumerate(families.items()):
        report("sweep", done, len(families))
        left = dict(family.values())
        total += _drain(left, box) if again else 0
        if left:
            bottoms = {
                complement(c, *box): k for c, (triple, k) in family.items() if triple in left
            }
            total += puzzles.weighted_sum(*pair, bottoms, box)
    return total


def weighted_sum(terms: Iterable[Term], engine: Engine = "auto") -> int:
    """The sum of each weight times the coefficient of its triple."""
    total = 0
    large: dict[Triple, int] = {}
    for triple, weight in terms:
        first, second, outer = triple
        if engine == "auto" and (not outer or len(outer) + outer[0] <= work.SMALL_BOX):
            total += weight * tableaux.coefficient(first, second, outer)
        elif (
            weight
            and sum(first) + sum(second) == sum(outer)
            and contains(outer, first)
            and contains(outer, second)
        ):
            large[triple] = large.get(triple, 0) + weight
    if large:
        with allocating("the sweep"):
            total += _large_sum(large, engine)
    return total


def product(first: Partition, second: Partition, box: Box) -> dict[Partition, int]:
    """The terms of a product of two Schur functions that fit in the box."""
    box = min(box[0], len(first) + len(second)), min(box[1], width(first) + width(second))
    if any(len(shape) > box[0] or width(shape) > box[1] for shape in (first, second)):
        return {}
    with allocating("the product"):
        if work.product_is_short(min(first, second, key=sum), box):
            return tableaux.product(first, second, box)

        from lr import puzzles

        return puzzles.product(first, second, box)


def skew(outer: Partition, inner: Partition) -> dict[Partition, int]:
    """The terms of a skew Schur function: a product, turned half round."""
    box = len(outer), width(outer)
    terms = product(inner, complement(outer, *box), box)
    return {complement(shape, *box): value for shape, value in terms.items()}


def coproduct(outer: Partition) -> dict[tuple[Partition, Partition], int]:
    """Every non-zero coefficient with this outer shape, by its inner shapes in one order."""
    if len(outer) + width(outer) <= work.SMALL_COPRODUCT_BOX:
        return tableaux.coproduct(outer)
    terms: dict[tuple[Partition, Partition], int] = {}
    for inner in inside(outer):
        reserve(len(terms) * (300 + 8 * len(outer)), "a row of the table")
        if 2 * sum(inner) >= sum(outer):
            for shape, value in skew(outer, inner).items():
                if (sum(shape), shape) <= (sum(inner), inner):
                    terms[inner, shape] = value
    return terms
