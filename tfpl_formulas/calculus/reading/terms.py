"""The canonical form as users see it: a dict from printed arrangements to sympy polynomials."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from functools import cache
from typing import Any

import sympy

from tfpl_formulas.calculus.forms import positions
from tfpl_formulas.calculus.forms.arrangements import (
    Arrangement,
    Triple,
    arrangements,
    in_print_order,
    name_of,
    number_of_parts,
    sides_of,
)
from tfpl_formulas.calculus.forms.canonical import (
    MOST_CELLS,
    Canonical,
    canonical,
    from_canonical,
)
from tfpl_formulas.calculus.forms.scalars import Scalars, plain_name, set_apart, unquoted
from tfpl_formulas.calculus.forms.sums import Sum
from tfpl_formulas.calculus.forms.totals import as_coefficient
from tfpl_formulas.calculus.reading.text import expression_of
from tfpl_formulas.support.pickles import as_plain_data
from tfpl_formulas.words.word import STATISTICS


class NoTerms(dict[tuple[str, ...], Any]):
    """The terms of the sum 0. No key shows the excess, so the dict itself remembers it."""

    def __init__(self, excess: int) -> None:
        self.excess = excess

    __reduce_ex__ = as_plain_data

    def _plain(self) -> tuple[Any, ...]:
        return self.excess, list(self.items())

    @staticmethod
    def _from_plain(excess: int, added: list[Any]) -> dict[tuple[str, ...], Any]:
        return dict(added) or NoTerms(excess)


def terms_of(form: Sum) -> dict[tuple[str, ...], Any]:
    """The polynomial on each triple of arrangements, multiplied out, in the order of the print."""
    addends = defaultdict(list)
    for (scalar, triple), polynomial in canonical(form).items():
        symbols, factor = (
            sympy.symbols(polynomial.context().names()),
            set_apart(sympy.sympify(scalar)),
        )
        for powers, k in polynomial.terms():
            monomial = (x ** int(n) for x, n in zip(symbols, powers, strict=True))
            addends[triple].append(sympy.Mul(positions.fraction(k), factor, *monomial))
    order = sorted(addends, key=in_print_order)
    return {tuple(map(name_of, x)): sympy.Add(*addends[x]) for x in order} or NoTerms(form.excess)


@cache
def _by_name(cells: int) -> dict[str, Arrangement]:
    return {name_of(x, "|"): x for x in arrangements(cells)}


def _arrangement(text: str) -> Arrangement:
    name = "".join(text.split())
    for cells in range(MOST_CELLS + 1):
        if name in _by_name(cells):
            return _by_name(cells)[name]
    raise ValueError(
        f"{text!r:.40} is no arrangement of at most {MOST_CELLS} cells. Write each connected part "
        "as a partition or a skew shape with no empty row or column, as in '(2,2)/(1) | (1)'"
    )


def _triple(key: object) -> Triple:
    if not (isinstance(key, tuple) and len(key) == 3 and all(isinstance(x, str) for x in key)):
        raise TypeError(f"a key must be three texts, such as ('', '(1)', ''); not {key!r:.40}")
    return tuple(map(_arrangement, key))


def _variables(triple: Triple) -> dict[str, Any]:
    """What each printed name means on a triple. A single cell also has the paper's statistics."""
    parts = number_of_parts(triple)
    length, ones = positions.ring(parts).gens()[:2]
    found = {"N": length, "ones": ones, "zeros": length - ones}
    found |= {f"|{x}|{n}": found[name] for x in "uvw" for n, name in enumerate(("zeros", "ones"))}
    for p in range(parts):
        corner = positions.cell(parts, p)
        found |= {f"i{p + 1}": corner.row, f"j{p + 1}": corner.column, f"k{p + 1}": corner.content}
    if len(sides_of(triple)) == 1:
        found |= {name: getattr(positions.cell(1, 0), name) for name in STATISTICS}
    return found


def _split(key: object, triple: Triple, weight: Any) -> list[tuple[Any, Any]]:
    """A weight as pairs of a polynomial in the positions and a coefficient."""
    expr = sympy.sympify(
        as_coefficient(expression_of(weight) if isinstance(weight, str) else weight)
    )
    variables, one = _variables(triple), positions.ring(number_of_parts(triple)).constant(1)
    # N may also stand in a denominator, so it is left to the coefficient.
    used = sorted((x for x in expr.free_symbols if set_apart(x) != x), key=str)
    if lacking := [x for x in used if plain_name(x) not in variables]:
        raise ValueError(
            f"the weight of {key} has the variable {lacking[0]}, but there it may have only "
            + ", ".join(x for x in variables if "|" not in x)
        )
    if not used:
        return [(one, as_coefficient(unquoted(expr)))]
    if not expr.is_polynomial(*used):
        raise ValueError(
            f"the weight of {key} must be a polynomial in the positions, not {expr!s:.60}"
        )
    found = []
    for powers, k in sympy.Poly(expr, *used).terms():
        monomial = one
        for x, n in zip(used, powers, strict=True):
            monomial = monomial * variables[plain_name(x)] ** n
        found.append((monomial, as_coefficient(unquoted(k))))
    return found


def sum_from(terms: Any) -> Sum:
    """The sum that has these terms."""
    if not isinstance(terms, Mapping):
        raise TypeError(
            f"terms must be a dict such as {{('', '(1)', ''): 'N + k1'}}, not {terms!r:.40}"
        )
    split = {}
    for key, weight in terms.items():
        if (triple := _triple(key)) in split:
            raise ValueError(f"the arrangements {key} are given twice")
        split[triple] = _split(key, triple, weight)
    if len(sizes := sorted({len(sides_of(triple)) for triple in split})) > 1:
        raise ValueError(
            f"a formula has one excess, but the terms have {sizes[0]} and {sizes[1]} cells"
        )
    scalars = Scalars(k for own in split.values() for _, k in own)
    form: Canonical = defaultdict(int)
    for triple, own in split.items():
        length = positions.ring(number_of_parts(triple)).gen(0)
        for monomial, k in own:
            for scalar, power, r in scalars.pieces[k]:
                form[scalar, triple] += monomial * length**power * positions.rational(r)
    return from_canonical(sizes[0] if sizes else getattr(terms, "excess", 1), form)
