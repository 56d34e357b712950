"""The terms of a `CoverSum` as pickles hold them. **This is a stored format.**

A lambda cannot be pickled, but the polynomial that it computes can. A term is (sides, coefficient,
factors), where a fraction is a pair of integers. A factor is (variable, steps, key), as in
`Factor`. There a statistic is its name, a condition is a tuple, and a `ShapeWeight` is a dict. An
opaque function and a coefficient with symbols stay as they are.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from tfpl_formulas.calculus.forms.calling import Opaque
from tfpl_formulas.calculus.forms.conditions import Condition
from tfpl_formulas.calculus.forms.expansion import collected, expanded
from tfpl_formulas.calculus.forms.shape_weights import ShapeWeight
from tfpl_formulas.calculus.forms.sums import Sum
from tfpl_formulas.calculus.forms.weights import Factor, Weight
from tfpl_formulas.calculus.reading.functions import read_later


def _plain_factor(factor: Factor) -> tuple[Any, ...]:
    variable, steps = factor
    if isinstance(variable, Opaque):
        return variable.call, steps, variable.key
    if isinstance(variable, Condition):
        return variable[: 2 if variable == Condition(*variable[:2]) else 4], steps, ""
    return variable.plain() if isinstance(variable, ShapeWeight) else variable, steps, ""


def of_sum(form: Sum) -> tuple[Any, ...]:
    return tuple(
        (
            sides,
            k.as_integer_ratio() if isinstance(k, Fraction) else k,
            tuple(map(_plain_factor, product)),
        )
        for sides, weight in form.weights.items()
        for product, k in collected(expanded(sides, weight)).terms.items()
    )


def to_sum(excess: int, terms: Iterable[Any]) -> Sum:
    """The sum that was stored. A function is read again, as an old release may have failed to."""
    products, made = defaultdict(list), dict[tuple[int, str], Any]()

    def factor(sides: str, variable: Any, steps: tuple[int, ...], key: str) -> Factor:
        if isinstance(variable, tuple):
            return Factor(Condition(*variable), steps)
        if isinstance(variable, str):
            return Factor(variable, steps)
        own = "".join(sides[i] for i in steps)
        if (id(variable), own) not in made:
            made[id(variable), own] = (
                read_later(variable, own, key)
                if callable(variable)
                else ShapeWeight.from_plain(variable).on(own)
            )
        return Factor(made[id(variable), own], steps)

    for sides, k, factors in terms:
        product = tuple(factor(sides, *x) for x in factors)
        products[sides].append((product, Fraction(*k) if isinstance(k, tuple) else k))
    return Sum(excess, ((sides, Weight(own)) for sides, own in products.items()))
