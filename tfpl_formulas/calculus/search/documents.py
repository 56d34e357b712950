"""A claim and its certificate, as the checker reads them. **This is a stored format.**

docs/proofs.md describes it. The checker knows only polynomials with rational coefficients. So the
sums are multiplied by their common denominator, and each other number or symbol becomes a variable.
"""

from __future__ import annotations

import json
from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import Any

from tfpl_formulas.calculus.forms.arrangements import in_print_order, name_of
from tfpl_formulas.calculus.forms.canonical import Canonical
from tfpl_formulas.calculus.forms.positions import rational
from tfpl_formulas.calculus.forms.scalars import Scalars
from tfpl_formulas.calculus.forms.totals import as_coefficient

VERSION = 1


class _Writer:
    """Writes sums in canonical form, and numbers the symbols that they hold."""

    def __init__(self, scalars: Scalars) -> None:
        self._scalars, self.symbols = scalars, dict[Any, str]()

    def _monomial(self, scalar: Any) -> tuple[Any, Counter[str]]:
        """A scalar times the denominator, as a rational number and powers of the variables x1, …"""
        k, rest = self._scalars.numerators[scalar].as_coeff_Mul(rational=True)
        powers = Counter[str]()
        for factor in rest.as_ordered_factors() if rest != 1 else ():
            base, n = factor.as_base_exp()
            symbol, n = (base, int(n)) if n.is_Integer and n > 0 else (factor, 1)
            powers[self.symbols.setdefault(symbol, f"x{len(self.symbols) + 1}")] += n
        return rational(as_coefficient(k)), powers

    def lines(self, form: Canonical) -> list[dict[str, Any]]:
        weights = defaultdict(list)
        for (scalar, triple), polynomial in form.items():
            (scale, symbols), names = self._monomial(scalar), polynomial.context().names()
            for powers, k in polynomial.terms():
                own = {name: int(n) for name, n in zip(names, powers, strict=True) if n}
                weights[triple].append([str(k * scale), own | symbols])
        return [
            {**dict(zip("uvw", map(name_of, triple), strict=True)), "weight": weights[triple]}
            for triple in sorted(weights, key=in_print_order)
        ]


def document(
    excess: int,
    left: Canonical,
    right: Canonical,
    multipliers: Mapping[str, Canonical],
    scalars: Scalars,
) -> dict[str, Any]:
    """The data of a file which claims that left − right is the sum of each X @ R."""
    writer, denominator = _Writer(scalars), scalars.denominator
    sums = {
        "left": writer.lines(left),
        "right": writer.lines(right),
        "multipliers": {name: writer.lines(x) for name, x in multipliers.items()},
    }
    return {
        "format": "tfpl-proof",
        "version": VERSION,
        "excess": excess,
        "symbols": list(map(str, writer.symbols)),
        "assumptions": [f"Both sides have been multiplied by {denominator}, which must not be 0."]
        * (denominator != 1),
        **sums,
    }


def as_json(value: Any, indent: str = "") -> str:
    """A document in ASCII, with a line for each triple of arrangements."""
    if isinstance(value, dict) and value and "weight" not in value:
        ends, items = "{}", [f'"{key}": {as_json(x, indent + "  ")}' for key, x in value.items()]
    elif isinstance(value, list) and value:
        ends, items = "[]", list(map(json.dumps, value))
    else:
        return json.dumps(value)
    return f"{ends[0]}\n" + ",\n".join(f"{indent}  {x}" for x in items) + f"\n{indent}{ends[1]}"
