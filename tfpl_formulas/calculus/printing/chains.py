"""A sum over the chains of one sort, in print. Primes tell the statistics of its steps apart."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from itertools import groupby
from math import gcd, lcm
from typing import Any

import sympy
from flint import fmpq_mpoly_ctx

from tfpl_formulas.calculus.forms.calling import Reflected
from tfpl_formulas.calculus.forms.conditions import Condition
from tfpl_formulas.calculus.forms.expansion import Summand, expanded, ranked
from tfpl_formulas.calculus.forms.positions import fraction, rational
from tfpl_formulas.calculus.forms.shape_weights import ShapeWeight
from tfpl_formulas.calculus.forms.totals import as_coefficient
from tfpl_formulas.calculus.forms.weights import Factor, Weight
from tfpl_formulas.calculus.printing import polynomials, shapes
from tfpl_formulas.calculus.printing.styles import Signed, Style

Names = dict[str, list[object]]
"""The functions that have been printed under each name. The second becomes name₂, and so on."""


def _function(factor: Factor, style: Style, names: Names) -> str:
    """A function that is not written out, with its arguments. A star marks a reflected cover."""
    variable, steps = factor
    call = getattr(variable, "call", None)
    star = style.superscript("*") if isinstance(call, Reflected) else ""
    own = getattr(call.call if isinstance(call, Reflected) else call, "__name__", "")
    name = getattr(variable, "key", "") or (own if own.isidentifier() else "weight")
    if variable not in (met := names.setdefault(name, [])):
        met.append(variable)
    number = style.subscript(str(met.index(variable) + 1)) if variable != met[0] else ""
    return f"{style.name(name)}{number}({', '.join(f'x{style.primes(i)}{star}' for i in steps)})"


def _factor(factor: Factor, sides: str, style: Style, names: Names) -> str:
    variable, steps = factor
    if isinstance(variable, Condition):
        first, second = (
            _factor(Factor(name, (step,)), sides, style, names)
            for name, step in zip(variable[:2], steps, strict=True)
        )
        offset = f" + {variable.offset}" if variable.offset else ""
        return style.condition.format(f"{first} {variable.relation} {second}{offset}")
    if (
        isinstance(variable, ShapeWeight)
        and len(steps) == len(sides)
        and (only := variable.indicated())
    ):
        return f"[{', '.join(shapes.ranges(only, style))}]"
    if not isinstance(variable, str):
        return _function(factor, style, names)
    if variable in ("ones", "zeros"):
        return f"|{(sides or 'w')[0]}|" + style.subscript("1" if variable == "ones" else "0")
    return variable[0] + style.subscript(variable[1:]) + style.primes(steps[0])


def _content(terms: list[Summand]) -> Fraction:
    """The positive rational number that leaves coprime integers in the coefficients."""
    numbers = [
        as_coefficient(x.as_coeff_Mul(rational=True)[0])
        for _, k in terms
        for x in sympy.Add.make_args(sympy.sympify(k))
    ]
    return Fraction(gcd(*(x.numerator for x in numbers)), lcm(*(x.denominator for x in numbers)))


def _factorings(
    terms: list[Summand], factors: list[Factor]
) -> Iterator[tuple[Any, list[tuple[list[Summand], int]]]]:
    """A rational number times powers of polynomials: the whole as one, and then its factors."""
    scale = _content(terms)
    yield scale, [([(powers, as_coefficient(k / scale)) for powers, k in terms], 1)]
    if factors and all(isinstance(k, int | Fraction) for _, k in terms):
        whole = fmpq_mpoly_ctx.get(("x", len(factors)), "lex").from_dict(
            {tuple(powers.get(x, 0) for x in factors): rational(k) for powers, k in terms}
        )
        number, found = whole.factor()
        names: Any = factors
        yield (
            fraction(number),
            [
                (
                    [(dict[Any, int](powers), k) for powers, k in polynomials.addends(x, names)],
                    int(n),
                )
                for x, n in found
            ],
        )


def line(sides: str, weight: Weight, style: Style, names: Names) -> Signed | None:
    """The sum with this weight, factored if that is shorter; or None if the weight is 0."""
    if not (terms := expanded(sides, weight, keep_keys=True)):
        return None
    factors = ranked(x for powers, _ in terms for x in powers)
    printed = {x: _factor(x, sides, style, names) for x in factors}

    def order(term: Summand) -> tuple[Any, ...]:
        """The terms that always apply come first, the longest in front."""
        powers = [-term[0].get(x, 0) for x in factors]
        conditions = [
            n for x, n in zip(factors, powers, strict=True) if isinstance(x.variable, Condition)
        ]
        return -sum(conditions), conditions, sum(powers), powers

    choices = []
    for scale, polynomial_powers in _factorings(terms, factors):
        texts = []
        for own, power in polynomial_powers:
            named = (
                ([(printed[x], n) for x, n in powers.items()], k)
                for powers, k in sorted(own, key=order)
            )
            sign, text = polynomials.as_factor(named, power, style)
            scale *= sign
            texts.append(text)
        texts.sort(key=lambda x: (x.startswith("("), x.startswith("["), len(x), x))
        choices.append((scale, texts))
    scale, texts = min(choices, key=lambda choice: len(style.space.join(choice[1])))
    walks = []
    for side, steps in groupby(sides):
        words = [style.word(side, k) for k in range(len(list(steps)) + 1)]
        walks.append(style.arrow.join(words[::-1] if side == "w" else words))
    return polynomials.line(scale, walks, texts, sides, style)
