"""Two ways to rewrite every term of a sum over covers: reflection, and a value for a symbol."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import sympy

from tfpl_formulas.calculus.forms import positions
from tfpl_formulas.calculus.forms.arrangements import Triple, conjugate, number_of_parts
from tfpl_formulas.calculus.forms.calling import Opaque, Reflected
from tfpl_formulas.calculus.forms.conditions import Condition
from tfpl_formulas.calculus.forms.expansion import collected, expanded
from tfpl_formulas.calculus.forms.positions import Polynomial
from tfpl_formulas.calculus.forms.scalars import tidy
from tfpl_formulas.calculus.forms.shape_weights import ShapeWeight
from tfpl_formulas.calculus.forms.sums import Sum
from tfpl_formulas.calculus.forms.totals import as_coefficient
from tfpl_formulas.calculus.forms.weights import Factor

_EXCHANGE = str.maketrans("uv", "vu")
_PAIRS = {"N": "N", "ones": "zeros", "L": "R", "L0": "R1", "L1": "R0"}
_REFLECTED = _PAIRS | {b: a for a, b in _PAIRS.items()}
"""The star of x01y is y* 01 x*, so it exchanges left with right, and 0s with 1s."""


def _conjugated(triple: Triple, polynomial: Polynomial) -> tuple[Triple, Polynomial]:
    """The weight of a triple once u and v are exchanged, and rows have become columns.

    The parts of each word then come in the reverse order.
    """
    u, v, w = map(len, triple)
    numbers = [*reversed(range(v, v + u)), *reversed(range(v)), *reversed(range(u + v, u + v + w))]
    length, ones, *own = positions.ring(number_of_parts(triple)).gens()
    places = (x for p in numbers for x in (-own[2 * p], own[2 * p + 1] - own[2 * p]))
    reflected = tuple(map(conjugate, (triple[1], triple[0], triple[2])))
    return reflected, polynomial.compose(length, length - ones, *places)


def _reflected(variable: Any, steps: Sequence[int]) -> Factor:
    if isinstance(variable, str):
        variable = _REFLECTED[variable]
    elif isinstance(variable, Condition):
        variable = Condition(_REFLECTED[variable.first], _REFLECTED[variable.second], *variable[2:])
    elif isinstance(variable, Opaque):
        call = variable.call
        variable = Opaque(
            call.call if isinstance(call, Reflected) else Reflected(call), variable.key
        )
    else:
        sides, steps = zip(
            *sorted(zip(variable.sides.translate(_EXCHANGE), steps, strict=True)), strict=True
        )
        polynomials = dict(_conjugated(*item) for item in variable.polynomials.items())
        variable = ShapeWeight("".join(sides), polynomials)
    return Factor(variable, tuple(steps))


def mirrored(form: Sum) -> Sum:
    """The sum whose value at (u, v; w) is this one's at (v*, u*; w*)."""
    weights = (
        (
            sides.translate(_EXCHANGE),
            collected(
                ({_reflected(*x): power for x, power in powers.items()}, k)
                for powers, k in expanded(sides, weight)
            ),
        )
        for sides, weight in form.weights.items()
    )
    return Sum(form.excess, weights)


def substituted(form: Sum, old: Any, new: Any) -> Sum:
    """The sum with a value in place of a symbol."""
    if not isinstance(old, sympy.Symbol):
        raise TypeError(f"only a sympy symbol, such as q, can be replaced; not {old!r:.40}")
    if old.name == "N":
        raise ValueError("N is the length of the words, so a formula cannot fix it")
    number, weights = sympy.sympify(as_coefficient(new)), []
    for sides, weight in form.weights.items():
        terms = []
        for powers, k in expanded(sides, weight):
            if any(isinstance(x.variable, Opaque) for x in powers):
                raise ValueError(
                    f"a weight is no polynomial, so {old} cannot be replaced inside it"
                )
            value = sympy.cancel(sympy.sympify(k)).subs(old, number)
            if value.has(sympy.zoo, sympy.nan):
                raise ValueError(f"the coefficient {k} is infinite at {old} = {new}")
            terms.append((powers, as_coefficient(tidy(value))))
        weights.append((sides, collected(terms)))
    return Sum(form.excess, weights)
