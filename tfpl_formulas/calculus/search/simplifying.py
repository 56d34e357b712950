"""`CoverSum.simplify`: among the sums that differ from one by the relations, a short one."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from lr.runtime.memory import TooLargeError
from lr.runtime.progress import watching
from tfpl_formulas.calculus.forms import positions
from tfpl_formulas.calculus.forms.arrangements import sides_of
from tfpl_formulas.calculus.forms.canonical import (
    Canonical,
    NoCanonicalForm,
    canonical,
    from_canonical,
)
from tfpl_formulas.calculus.forms.sums import Sum
from tfpl_formulas.calculus.printing.formulas import text
from tfpl_formulas.calculus.search import basic_sums
from tfpl_formulas.calculus.search.certificates import certificate, reduced
from tfpl_formulas.calculus.search.equations import MOST_TO_SHORTEN, Equations
from tfpl_formulas.calculus.search.multiples import Multiples


def read_sides(sides: object) -> str:
    if not isinstance(sides, str) or not sides or sides.strip("uvw"):
        raise ValueError(f"sides must be some of the letters u, v and w, not {sides!r:.40}")
    return "".join(sorted(set(sides)))


def _entries(form: Canonical) -> Iterator[tuple[Any, object, int | Fraction]]:
    for (symbol, triple), polynomial in form.items():
        for powers, k in polynomial.terms():
            yield symbol, (triple, powers), positions.fraction(k)


def _sparse(remainder: Canonical, multiples: Multiples, moving: str) -> Sum | None:
    """A few basic sums with the same remainder. There is an equation for each of its terms."""
    excess, degree = multiples.excess, max(int(x.total_degree()) for x in remainder.values())
    if not excess or basic_sums.how_many(excess, degree, moving, excess == 1) > MOST_TO_SHORTEN:
        return None
    sums = basic_sums.simplest_first(basic_sums.basic_sums(excess, degree, moving))
    left: dict[object, list[Any]] = defaultdict(lambda: [0] * len(sums))
    right: dict[object, dict[Any, Any]] = defaultdict(dict)
    for place, x in enumerate(sums):
        for _, term, k in _entries(multiples.reduce({(1, x.triple): x.polynomial()}).remainder):
            left[term][place] = k
    for symbol, term, k in _entries(remainder):
        right[term][symbol] = k
    equations = Equations(len(sums))
    equations.add((row, right[term]) for term, row in left.items())
    solution = equations.solution({place: x.cost for place, x in enumerate(sums)})
    return None if solution is None else basic_sums.formula(excess, sums, solution)


def _equal_forms(form: Sum, multiples: Multiples, moving: str) -> Iterator[Sum]:
    """Some sums with the same values as this one. They may move other words than are wanted."""
    whole = canonical(form)
    yield from_canonical(form.excess, whole)
    remainder = reduced(whole, multiples).remainder
    yield from_canonical(form.excess, remainder)
    if remainder and all(set(sides_of(triple)) <= set(moving) for _, triple in remainder):
        yield from filter(None, [_sparse(remainder, multiples, moving)])


@watching()
def simplify(form: Sum, sides: object) -> Sum:
    """The shortest in print of some equal sums. Any but the given one has passed the checker."""
    moving = read_sides(sides)
    multiples = Multiples(form.excess, "".join(x for x in "uvw" if x not in moving))
    found, reason = [form], "the four relations give none"
    try:
        for other in _equal_forms(form, multiples, moving):
            found.append(other)
    except (NoCanonicalForm, TooLargeError) as error:
        reason = str(error)
    allowed = [x for x in found if set("".join(x.weights)) <= set(moving)]
    if not allowed:
        raise ValueError(
            f"no equal formula that moves only {' and '.join(moving)} was found: {reason}"
        )
    best = min(allowed, key=lambda x: len(text(x)))
    if best is not found[0] and certificate(form - best, multiples=multiples) is None:
        raise ArithmeticError("a simplified form failed its check; please report this")
    return best
