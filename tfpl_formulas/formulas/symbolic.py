"""Sympy expressions in unevaluated LR coefficients."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import sympy
from sympy.core.symbol import Str

from tfpl_formulas.formulas.cover_sums import Term, checked_terms, exact_weight, integer_sum
from tfpl_formulas.formulas.paper import CLOSED_FORMS
from tfpl_formulas.options import choice
from tfpl_formulas.words.boundary import Boundary, in_one_box, read_boundary
from tfpl_formulas.words.word import WordLike

q = sympy.Symbol("q")
m = sympy.Symbol("m")


class LR(sympy.Expr):  # type: ignore[misc]
    r"""The Littlewood–Richardson coefficient of three words, unevaluated until ``.doit()``.

    >>> c = LR("010101", "001011", "100101")
    >>> 2 * c - c, c.doit(), sympy.latex(c)
    (c(010101, 001011; 100101), 1, 'c_{010101,001011}^{100101}')
    """

    is_commutative = True
    is_integer = True
    is_nonnegative = True
    is_number = False

    def __new__(cls, u: WordLike, v: WordLike, w: WordLike) -> Any:
        words = (word.name if isinstance(word, Str) else word for word in (u, v, w))
        return super().__new__(cls, *(Str(side.text) for side in read_boundary(*words)))

    @property
    def _boundary(self) -> Boundary:
        return read_boundary(*(word.name for word in self.args))

    def doit(self, **hints: Any) -> Any:
        """The value. It is 0 for words with unequal numbers of 0s."""
        boundary = self._boundary
        return sympy.Integer(integer_sum([(boundary, 1)]) if in_one_box(boundary) else 0)

    def sort_key(self, order: Any = None) -> Any:
        words = tuple(word.name for word in self.args)
        return self.class_key(), (3, words), sympy.S.One.sort_key(), sympy.S.One

    def _indices(self, empty: str) -> list[str]:
        return [word.name or empty for word in self.args]

    def _sympystr(self, printer: Any) -> str:
        return "c({}, {}; {})".format(*self._indices("()"))

    def _pretty(self, printer: Any) -> Any:
        return printer._print(sympy.Symbol(self._sympystr(printer)))

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        text = "c_{{{},{}}}^{{{}}}".format(*self._indices(r"\emptyset"))
        return text if exp is None else rf"\left({text}\right)^{{{exp}}}"


class PartitionLR(LR):
    """The same coefficient, printed with partitions."""

    def _indices(self, empty: str) -> list[str]:
        return [
            f"({','.join(map(str, side.shape))})" if side.shape else empty
            for side in self._boundary
        ]


INDICES = {"words": LR, "partitions": PartitionLR}


def expression(terms: Iterable[Term], symbol: type[LR]) -> Any:
    """The sum of the terms, with no coefficient evaluated."""
    return sympy.Add(
        *(sympy.sympify(weight) * symbol(u.text, v.text, w.text) for (u, v, w), weight in terms)
    )


def rewrite_covers(
    expr: Any, u: WordLike, v: WordLike, w: WordLike, source: str, target: str, times: Any = None
) -> Any:
    """Apply Lemma 6.18: the plain sums over u⁺, over v⁺ and over w⁻ are equal at excess 1.

    This takes `times` the sum over the covers of `source` ("u", "v" or "w") out of the expression,
    and puts as many of the sum over `target` in. By default `times` is the weight of the first
    cover of `source`. Rewriting two sides into the third thus gives a normal form: two expressions
    are equal by the lemma exactly when their difference becomes 0.

    >>> rewrite_covers(3 * LR("10", "01", "10"), "01", "01", "10", "u", "w")
    3*c(01, 01; 01)
    """
    boundary = read_boundary(u, v, w)
    expr = sympy.sympify(exact_weight(expr))
    symbol = PartitionLR if expr.has(PartitionLR) else LR
    old, new = (
        checked_terms(CLOSED_FORMS["6.18." + choice(side, ("u", "v", "w"), name)], boundary)
        for side, name in ((source, "source"), (target, "target"))
    )
    if times is None:
        times = sympy.expand(expr).coeff(expression(old[:1], symbol)) if old else 0
    change = expression(new, symbol) - expression(old, symbol)
    result = sympy.expand(expr + exact_weight(times) * change)
    return sympy.collect(result, sorted(result.atoms(LR), key=str), _tidy)


def _tidy(weight: Any) -> Any:
    """A number in the form a + bi, so that roots of unity cancel."""
    return sympy.expand_complex(weight) if weight.is_number else weight
