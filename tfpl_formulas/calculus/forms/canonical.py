"""The canonical form of a sum over covers.

A chain ends at three skew shapes: the cells added to u, added to v, and taken from w. The chains
with one end are the orders in which those cells can be taken, and they share their LR coefficient.
So only the sum of their weights matters. For each triple of arrangements, that sum is a polynomial
in the box and in the positions of the parts. These range over a cone of full dimension, so two
polynomials that always agree are equal.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from math import factorial, prod
from typing import Any, NamedTuple

from lr.runtime.memory import TooLargeError
from lr.runtime.progress import report
from tfpl_formulas.calculus.forms import positions
from tfpl_formulas.calculus.forms.arrangements import Triple, number_of_chains, sides_of, triples
from tfpl_formulas.calculus.forms.calling import Opaque
from tfpl_formulas.calculus.forms.conditions import Condition
from tfpl_formulas.calculus.forms.expansion import LENGTH, expanded
from tfpl_formulas.calculus.forms.placements import Placement, Step, placement
from tfpl_formulas.calculus.forms.positions import Polynomial
from tfpl_formulas.calculus.forms.scalars import Scalars
from tfpl_formulas.calculus.forms.shape_weights import ShapeWeight
from tfpl_formulas.calculus.forms.sums import Sum
from tfpl_formulas.calculus.forms.weights import Factor, Weight

Canonical = dict[tuple[Any, Triple], Polynomial]
"""The polynomial of each triple where it is not 0, for each scalar factor, such as q or 1."""

MOST_CELLS = 8
"""The most cells in a canonical form. There are 2,659 arrangements of 8 cells."""
_MOST_ORDERED = 6
"""The most steps whose orders are listed."""


class NoCanonicalForm(ValueError):
    """A weight is not a polynomial on each arrangement."""


class _Monomial(NamedTuple):
    """A term of a weight, whose coefficient is one of the `Scalars` times a rational number."""

    powers: dict[Factor, int]
    scalar: Any
    coefficient: Any


class _Value(NamedTuple):
    """A term on one chain. What stays unknown there is kept beside the polynomial."""

    scalar: Any
    opaque: frozenset[tuple[object, ...]]
    conditions: tuple[tuple[Condition, Polynomial], ...]
    """The conditions that are left open, each with the difference of its two sides."""
    polynomial: Polynomial


def _read(*forms: Sum) -> tuple[list[dict[str, list[_Monomial]]], Scalars]:
    """The terms of each weight of each sum, in scalars that they all share."""
    every = [{sides: expanded(sides, x) for sides, x in form.weights.items()} for form in forms]
    scalars = Scalars(k for weights in every for own in weights.values() for _, k in own)
    return [
        {
            sides: [
                _Monomial(
                    powers | {LENGTH: powers.get(LENGTH, 0) + n} if n else powers,
                    scalar,
                    positions.rational(r),
                )
                for powers, k in own
                for scalar, n, r in scalars.pieces[k]
            ]
            for sides, own in weights.items()
        }
        for weights in every
    ], scalars


def _values(terms: Iterable[_Monomial], at: Placement, chain: Sequence[Step]) -> Iterator[_Value]:
    known: dict[Factor, Polynomial | None] = {}
    for term in terms:
        polynomial, opaque, conditions = at.ring.constant(term.coefficient), [], []
        for factor, power in term.powers.items():
            if factor not in known:
                known[factor] = at.value(factor, chain)
            variable, steps = factor
            if (value := known[factor]) is not None:
                polynomial *= value**power
            elif isinstance(variable, Condition):
                conditions.append((variable, variable.difference(*(chain[i].cell for i in steps))))
            else:  # It may look at the words, so it is only known to be the same on the same chain.
                opaque.append((factor, power, *(step.place for step in chain)))
        if polynomial:
            yield _Value(term.scalar, frozenset(opaque), tuple(conditions), polynomial)


def _where_zero(values: list[_Value], difference: Polynomial) -> list[_Value]:
    """Solve this linear equation for one variable, and put that in everywhere."""
    variables = list(difference.context().gens())
    variables[difference.monomial(0).index(1)] -= difference / difference.leading_coefficient()
    return [
        value._replace(
            conditions=tuple((x, own.compose(*variables)) for x, own in value.conditions),
            polynomial=value.polynomial.compose(*variables),
        )
        for value in values
    ]


def _answered(values: list[_Value], relation: str, difference: Any, holds: bool) -> list[_Value]:
    """The values that are left once one open condition has this answer."""
    same = (difference, -difference) if relation == "=" else (difference,)
    found = []
    for value in values:
        rest = tuple(
            x for x in value.conditions if not (x[0].relation == relation and x[1] in same)
        )
        if holds or len(rest) == len(value.conditions):
            found.append(value._replace(conditions=rest))
    return found


def _cancel(values: list[_Value]) -> bool:
    """Whether the values add up to 0, whatever the answers to the open conditions."""
    unknown = [x for value in values for x in value.conditions]
    if not unknown:
        totals: dict[object, Polynomial] = defaultdict(int)
        for value in values:
            totals[value.scalar, value.opaque] += value.polynomial
        return not any(totals.values())
    condition, difference = max(unknown, key=lambda x: (x[1].is_constant(), x[0].relation == "="))
    yes, no = (_answered(values, condition.relation, difference, x) for x in (True, False))
    if difference.is_constant():
        return _cancel(yes if condition.holds(difference.leading_coefficient()) else no)
    return _cancel(no) and _cancel(
        _where_zero(yes, difference) if condition.relation == "=" else yes
    )


def _placements(sides: str, ordered: bool) -> Iterator[Placement]:
    cells = [sides.count(side) for side in "uvw"]
    if len(sides) > MOST_CELLS or (
        ordered and prod(map(factorial, cells)) > factorial(_MOST_ORDERED)
    ):
        raise TooLargeError(
            f"a sum over chains of {len(sides)} covers is out of reach of the canonical form, "
            f"which lists the orders of at most {_MOST_ORDERED} steps on one word"
        )
    for done, triple in enumerate(triples(sides)):
        report("canonical form, arrangement", done)
        yield placement(triple)


def _by_order(sides: str, terms: list[_Monomial]) -> tuple[list[_Monomial], list[_Monomial]]:
    """The terms that ignore the order of the steps, and the terms that may see it."""
    parts: tuple[list[_Monomial], list[_Monomial]] = [], []
    for term in terms:
        parts[not all(x.ignores_order(sides) for x in term.powers)].append(term)
    return parts


def _why_not(values: list[_Value]) -> str:
    if any(value.opaque for value in values):
        return "a weight is no polynomial in the statistics of its covers"
    return "a weight asks a question that the arrangement of the cells leaves open"


def _canonical(weights: dict[str, list[_Monomial]]) -> Canonical:
    form: Canonical = defaultdict(int)
    for sides, terms in weights.items():
        blind, seeing = _by_order(sides, terms)
        for at in _placements(sides, bool(seeing)) if terms else ():
            for value in _values(blind, at, at.one_chain()):
                form[value.scalar, at.triple] += value.polynomial * number_of_chains(at.triple)
            unknown = []
            for chain in at.chains() if seeing else ():
                for value in _values(seeing, at, chain):
                    if value.opaque or value.conditions:
                        unknown.append(value)
                    else:
                        form[value.scalar, at.triple] += value.polynomial
            if not _cancel(unknown):
                raise NoCanonicalForm(_why_not(unknown))
    return {key: polynomial for key, polynomial in form.items() if polynomial}


def together(*forms: Sum) -> tuple[list[Canonical], Scalars]:
    """The canonical forms of several sums, and the scalars in which they are all written."""
    every, scalars = _read(*forms)
    return list(map(_canonical, every)), scalars


def canonical(form: Sum) -> Canonical:
    """The canonical form of a sum. It raises `NoCanonicalForm` if there is none."""
    return together(form)[0][0]


def from_canonical(excess: int, form: Canonical) -> Sum:
    """The sum in which the chains that take the same cells share their weight equally."""
    if not excess:  # There is only the box.
        ones = Factor("ones", (0,))
        terms = (
            ((LENGTH,) * int(a) + (ones,) * int(b), scalar * positions.fraction(k))
            for (scalar, _), polynomial in form.items()
            for (a, b), k in polynomial.terms()
        )
        return Sum(0, [("", Weight(terms))])
    grouped: dict[tuple[Any, str], dict[Triple, Polynomial]] = defaultdict(dict)
    for (scalar, triple), polynomial in form.items():
        if polynomial:
            grouped[scalar, sides_of(triple)][triple] = polynomial
    steps = tuple(range(excess))
    weights = (
        (sides, Weight([((Factor(ShapeWeight(sides, polynomials), steps),), scalar)]))
        for (scalar, sides), polynomials in grouped.items()
    )
    return Sum(excess, weights)


def vanishes(form: Sum) -> bool:
    """Whether each weight is seen to be 0 on each single chain, and not only in the sum."""
    return all(_vanishes(sides, terms) for sides, terms in _read(form)[0][0].items())


def _vanishes(sides: str, terms: list[_Monomial]) -> bool:
    if all(isinstance(x.variable, str | Opaque) for term in terms for x in term.powers):
        # Nothing asks for the arrangement, so separate cells show all.
        at = placement(tuple((((0, 1),),) * sides.count(side) for side in "uvw"))
        return _cancel(list(_values(terms, at, at.one_chain())))
    ordered = bool(_by_order(sides, terms)[1])
    return all(
        _cancel(list(_values(terms, at, chain)))
        for at in _placements(sides, ordered)
        for chain in (at.chains() if ordered else [at.one_chain()])
    )


def on_chain(sides: str, weight: Weight) -> Callable[[Placement, Sequence[Step]], Polynomial]:
    """A rational weight that each arrangement decides, as a function of a placed chain."""
    terms = _read(Sum(len(sides), [(sides, weight)]))[0][0][sides]
    return lambda at, chain: sum(value.polynomial for value in _values(terms, at, chain))


def by_triple(form: Canonical) -> dict[Triple, Canonical]:
    """A canonical form split by its triples. A triple that it lacks gets the empty form."""
    found: dict[Triple, Canonical] = defaultdict(dict)
    for key, polynomial in form.items():
        found[key[1]][key] = polynomial
    return found


def degree(form: Canonical) -> int:
    """The greatest degree of a polynomial in the positions of the parts."""
    return max(map(positions.degree, form.values()), default=0)
