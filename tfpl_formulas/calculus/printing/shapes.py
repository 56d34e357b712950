"""A canonical form in print, with one line for each triple of arrangements."""

from __future__ import annotations

from itertools import product
from math import prod
from typing import Any

from tfpl_formulas.calculus.forms.arrangements import Triple, in_print_order, name_of, sides_of
from tfpl_formulas.calculus.forms.canonical import Canonical
from tfpl_formulas.calculus.forms.positions import Polynomial, fraction
from tfpl_formulas.calculus.printing import polynomials
from tfpl_formulas.calculus.printing.styles import Signed, Style


def ranges(triple: Triple, style: Style) -> list[str]:
    """The skew shape on each word that moves, such as "v⁺/v = (1)" and "w/w⁻⁻ = (1) | (1)"."""
    found = []
    for side, arrangement in zip("uvw", triple, strict=True):
        if arrangement:
            end = style.word(side, sides_of(triple).count(side))
            quotient = f"w/{end}" if side == "w" else f"{end}/{side}"
            found.append(f"{quotient} = {name_of(arrangement, style.between_parts)}")
    return found


def variables(polynomial: Polynomial, style: Style) -> list[str]:
    """The printed names of a polynomial's own variables: N, |w|₁, and each part's k and j."""
    pairs = range(polynomial.context().nvars() // 2)
    return [name for p in pairs for name in _choices(polynomial, p, style)[0][1]]


def _choices(polynomial: Polynomial, p: int, style: Style) -> list[tuple[Any, tuple[str, str]]]:
    """The ways to write the two variables of part p in two others, with the names of those.

    For p = 0 they are those of the box. Any two of N, |w|₁ and |w|₀ give the third, and so do any
    two of a part's k, j and i.
    """
    a, b = polynomial.context().gens()[2 * p : 2 * p + 2]
    if p:
        k, j, i = (x + style.subscript(str(p)) for x in "kji")
        found = [((a, b), (k, j)), ((b - a, b), (i, j)), ((a, a + b), (k, i))]
    else:
        ones, zeros = ("|w|" + style.subscript(x) for x in "10")
        found = [((a, b), ("N", ones)), ((a + b, b), (zeros, ones)), ((a, a - b), ("N", zeros))]
    return found if all(polynomial.degrees()[2 * p : 2 * p + 2]) else found[:1]


def _in_fewest_terms(polynomial: Polynomial, style: Style) -> tuple[Polynomial, list[str]]:
    """A polynomial in the variables that make it shortest, and their names.

    With many parts, the same choice is made for all of them.
    """
    choices = [_choices(polynomial, p, style) for p in range(polynomial.context().nvars() // 2)]
    alike = ([own[k % len(own)] for own in choices] for k in range(3))
    written = (
        (
            polynomial.compose(*(x for variables, _ in chosen for x in variables)),
            [x for _, names in chosen for x in names],
        )
        for chosen in (product(*choices) if prod(map(len, choices)) <= 81 else alike)
    )
    return min(written, key=lambda x: len(x[0]))


def _factored(polynomial: Polynomial, style: Style) -> tuple[Any, list[str]]:
    """A rational number, and the factors, whose coefficients are integers."""
    number, factors = polynomial.factor()
    scale, texts = fraction(number), []
    for factor, power in factors:
        short, names = _in_fewest_terms(factor, style)
        sign, text = polynomials.as_factor(polynomials.addends(short, names), int(power), style)
        scale *= sign
        # The factors of each part stay together, in the order of the parts.
        last = max(i for i, n in enumerate(factor.degrees()) if n) // 2
        constant = int(factor(*[0] * len(names)))
        texts.append((last, factor.total_degree(), len(short) > 1, abs(constant), text))
    return scale, [text for *_, text in sorted(texts)]


def lines(form: Canonical, style: Style) -> list[Signed]:
    """A Σ for each triple of arrangements, and for each scalar that has a polynomial there."""
    found = []
    for scalar, triple in sorted(form, key=lambda key: (in_print_order(key[1]), str(key[0]))):
        scale, factors = _factored(form[scalar, triple], style)
        found.append(
            polynomials.line(
                scale * scalar, ranges(triple, style), factors, sides_of(triple), style
            )
        )
    return found
