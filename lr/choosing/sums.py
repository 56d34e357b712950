"""Weighted sums of coefficients of checked shapes, each by the engine that suits its size.

    Size                                                    Engine
    a term in a small box                                   `tableaux`, as it stands
    terms with fewer tableaux than the price of a sweep     `tableaux`, each in a short form
    more tableaux, in a box with few rows or few columns    `hives`
    more tableaux, in any other box                         `puzzles`

The first row that fits decides. The *price* of a sweep is the number of tableaux that could be
counted in the same time. A *short form* of a term has the same coefficient, and a short search for
its tableaux. Shapes that look alike can differ a hundredfold in their numbers of tableaux, so the
number is estimated from the terms already counted. A given sum always takes the same route.

In a box, a coefficient is symmetric in its two inner shapes and the complement of its outer shape.
Terms that share two of these three form a *family*, which one puzzle sweep evaluates, with the
third shapes on the bottom side.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping
from math import sqrt
from typing import Literal

from lr import costs
from lr.choosing import search_bounds
from lr.engines import tableaux
from lr.partitions import Box, Partition, ShapeTriple, complement, conjugate, contains, width
from lr.runtime.memory import TERM_BYTES, allocating, reserve
from lr.runtime.progress import report, watching
from lr.symmetry import best_turn, reduced

WeightedTriple = tuple[ShapeTriple, int]
_Weights = dict[ShapeTriple, int]
Family = dict[Partition, WeightedTriple]
"""The terms that share a pair of shapes, by their third shape."""


def _box(terms: Iterable[ShapeTriple]) -> Box:
    """The smallest box that holds all the outer shapes."""
    outers = {outer for _, _, outer in terms}
    return max(map(len, outers)), max(map(width, outers))


def _families(
    terms: Mapping[ShapeTriple, int], box: Box
) -> dict[tuple[Partition, Partition], Family]:
    """The terms sorted into families, by the pair of shapes that each family shares.

    A term could join three families, and joins the one that most terms could join. On a tie, its
    smallest shape becomes the third.
    """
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


def _by_tableaux(terms: _Weights, box: Box) -> int:
    """The sum of some of the terms, by counting their tableaux. These are removed from `terms`.

    It stops when a term has no short form, or when a sweep of the rest looks cheaper.
    """
    last = next(reversed(terms))
    turn: Callable[[ShapeTriple], ShapeTriple | None] = search_bounds.short_form
    if search_bounds.is_safe(last, box):
        turn = best_turn(last, box)
    _, price = _sweep_for(box)
    total = counted = 0
    for done, triple in enumerate(list(reversed(terms))):
        report("sum, term", done, done + len(terms))
        # The terms left are taken to have as many tableaux, on average, as those already counted.
        if counted > price and counted / done * len(terms) > price * sqrt(len(terms)):
            break
        if (form := turn(triple)) is None:
            break
        value = tableaux.coefficient(*form)
        total += terms.pop(triple) * value
        counted += value + costs.TERM_PRICE
    return total


def _by_hives(terms: _Weights, box: Box, _: bool) -> int:
    """The sum of the terms by one sweep of hives. A tall box is conjugated, to have few rows."""
    from lr.engines import hives  # NumPy loads here, and only for work that needs it.

    if box[0] > box[1]:
        terms = {(conjugate(a), conjugate(b), conjugate(c)): k for (a, b, c), k in terms.items()}
    return hives.weighted_sum(terms)


def _by_puzzles(terms: _Weights, box: Box, may_count: bool) -> int:
    """The sum of the terms, by one puzzle sweep for each family.

    With `may_count`, the tableaux of a family may be counted instead.
    """
    from lr.engines import puzzles

    families, total = _families(terms, box), 0
    for done, (pair, family) in enumerate(families.items()):
        report("sweep", done, len(families))
        left = dict(family.values())
        # Many families mean unrelated terms, so this one may still have few tableaux.
        if may_count and len(families) > costs.FEW_FAMILIES:
            total += _by_tableaux(left, box)
        bottoms = {complement(c, *box): k for c, (triple, k) in family.items() if triple in left}
        if bottoms:
            total += puzzles.weighted_sum(*pair, bottoms, box)
    return total


def _sweep_for(box: Box) -> tuple[Callable[[_Weights, Box, bool], int], float]:
    """The sweep for a box, by its shorter side, and the price of that sweep in tableaux."""
    table = (
        (costs.FLAT_HIVE_ROWS, _by_hives, costs.FLAT_HIVE_PRICE),
        (costs.HIVE_ROWS, _by_hives, costs.SWEEP_PRICE),
        (min(box), _by_puzzles, costs.SWEEP_PRICE * max(1, sum(box) / costs.PRICED_BOX) ** 2),
    )
    return next((sweep, price) for longest, sweep, price in table if min(box) <= longest)


@watching()
def _large_sum(terms: _Weights, may_count: bool) -> int:
    """The sum of terms outside a small box: by tableaux while that is cheaper, then by a sweep."""
    box = _box(terms)
    total = _by_tableaux(terms, box) if may_count else 0
    if may_count and len(terms) == 1:  # One term is left, so its box may shrink to fit it.
        triple, weight = terms.popitem()
        if smaller := reduced(triple):
            terms, box = {smaller: weight}, _box([smaller])
    if terms:
        sweep, _ = _sweep_for(box)
        total += sweep(terms, box, may_count)
    return total


def weighted_sum(terms: Iterable[WeightedTriple], engine: Literal["auto", "sweep"] = "auto") -> int:
    """The sum of each weight times the coefficient of its triple.

    With the engine ``"sweep"`` no tableau is counted, so the result can be checked against a count
    of tableaux that shares no work with it.
    """
    total, may_count = 0, engine == "auto"
    large: _Weights = {}
    for triple, weight in terms:
        first, second, outer = triple
        if may_count and (not outer or len(outer) + outer[0] <= costs.SMALL_BOX):
            total += weight * tableaux.coefficient(first, second, outer)
        elif (
            weight
            and sum(first) + sum(second) == sum(outer)
            and contains(outer, first)
            and contains(outer, second)
        ):
            large[triple] = large.get(triple, 0) + weight
    if large:
        reserve(len(large) * TERM_BYTES, "the sum of LR coefficients")
        with allocating("the sweep"):
            total += _large_sum(large, may_count)
    return total
