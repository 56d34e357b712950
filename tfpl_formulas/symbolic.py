"""Sympy expressions in unevaluated LR coefficients."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, SupportsIndex

import sympy
from sympy.core.symbol import Str
from sympy.printing.precedence import PRECEDENCE

from lr.partitions import PartitionLike, partition, union, width
from tfpl_formulas.calculus.cover_sums import checked_terms
from tfpl_formulas.calculus.forms.scalars import tidy
from tfpl_formulas.calculus.forms.totals import Term, exact_weight, integer_sum
from tfpl_formulas.paper.closed_forms import CLOSED_FORMS
from tfpl_formulas.support.options import choice
from tfpl_formulas.support.pickles import as_plain_data
from tfpl_formulas.words.boundary import (
    Boundary,
    excess_of,
    from_partitions,
    in_one_box,
    is_possible,
    read_boundary,
)
from tfpl_formulas.words.word import WordLike

q = sympy.Symbol("q")
"""The sympy symbol of weighted counts. A turn ld weighs q, and a turn dl weighs 1/q."""
m = sympy.Symbol("m")
"""The sympy symbol of `fpl_polynomial` for the number of arches around the pattern."""
N = sympy.Symbol("N")
"""The sympy symbol for the length of the words, in `count_polynomial` and as a factor of a formula.

In a weight, write `cover.N`. While a weight is being called, `tf.N` is that number and no symbol.
So there `p.subs(tf.N, cover.L)` substitutes nothing, and a cached helper must not use `tf.N`.
"""
tau = sympy.Symbol("tau")
"""The sympy symbol τ, to give to `fpl_polynomial` as its argument of that name."""


def plain(value: Any) -> Any:
    """An answer in sympy or Sage as an evaluated sympy expression in our q; others unchanged."""
    if type(value).__module__.startswith("sage."):
        value = value._sympy_() if hasattr(value, "_sympy_") else sympy.sympify(str(value))
    if not hasattr(value, "as_expr"):
        return value
    expr = value.as_expr().doit()
    return expr.xreplace({x: q for x in expr.free_symbols if str(x) == "q"}).expand()


class LR(sympy.Expr):  # type: ignore[misc]
    """The Littlewood–Richardson coefficient of three words, as an unevaluated sympy expression.

    Args:
        u: The word of the first factor.
        v: The word of the second factor.
        w: The word of the term, which is the outer shape.

    Raises:
        TypeError: If a word is neither a string nor a sequence of letters.
        ValueError: If a word has a stray letter, or the lengths differ.
        TooLargeError: If a word has more than 10,000 letters.

    Examples:
        >>> import sympy
        >>> import tfpl_formulas as tf
        >>> c = tf.LR("010101", "001011", "100101")
        >>> 2 * c - c, c.doit(), sympy.latex(c)
        (c(010101, 001011; 100101), 1, 'c_{010101,001011}^{100101}')
    """

    is_commutative = True
    is_integer = True
    is_nonnegative = True
    is_number = False
    precedence = PRECEDENCE["Pow"]  # Its LaTeX has a superscript, so a power needs brackets.

    def __new__(cls, u: WordLike, v: WordLike, w: WordLike) -> Any:
        words = (word.name if isinstance(word, Str) else word for word in (u, v, w))
        return super().__new__(cls, *(Str(side.text) for side in read_boundary(*words)))

    @staticmethod
    def from_partitions(
        u: PartitionLike,
        v: PartitionLike,
        w: PartitionLike,
        *,
        box: tuple[SupportsIndex, SupportsIndex] | None = None,
    ) -> sympy.Expr:
        """The coefficient of three partitions.

        Args:
            u: The partition of the first factor.
            v: That of the second factor.
            w: The outer shape.
            box: A pair (rows, columns). By default it is the smallest that holds the shapes.

        Returns:
            An `LR` that prints with partitions.

        Raises:
            TypeError: If a shape is no sequence of integers.
            ValueError: If a shape is not a partition. Or if it does not fit in the box.
            TooLargeError: If a word has more than 10,000 letters.

        Examples:
            >>> import tfpl_formulas as tf
            >>> c = tf.LR.from_partitions((2, 1), (2, 1), (3, 2, 1))
            >>> c, c.doit()
            (c((2,1), (2,1); (3,2,1)), 2)
        """
        shapes = partition(u, "u"), partition(v, "v"), partition(w, "w")
        smallest = len(union(shapes)), width(union(shapes))
        return PartitionLR(*from_partitions(*shapes, box=smallest if box is None else box))

    @property
    def _boundary(self) -> Boundary:
        return read_boundary(*self._plain())

    __reduce_ex__ = as_plain_data

    def _plain(self) -> tuple[str, ...]:
        return tuple(word.name for word in self.args)

    def doit(self, **hints: Any) -> sympy.Integer:
        """The value.

        Args:
            **hints: Sympy's options, which change nothing here.

        Returns:
            A sympy integer. It is 0 for words with unequal numbers of 0s.

        Raises:
            TooLargeError: If the work passes the memory limit.

        Examples:
            >>> import tfpl_formulas as tf
            >>> tf.LR("010101", "010101", "101010").doit()
            2
        """
        boundary = self._boundary
        return sympy.Integer(integer_sum([(boundary, 1)]) if in_one_box(boundary) else 0)

    def _eval_evalf(self, precision: int) -> Any:
        return self.doit()._eval_evalf(precision)

    def _sage_(self) -> Any:
        """Sage has no such object. On this error it leaves the arithmetic to sympy."""
        raise TypeError("an LR coefficient stays in sympy; .doit() gives its value")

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
    """An `LR` coefficient that prints with partitions in place of words."""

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
) -> sympy.Expr:
    """Apply Lemma 6.18: the plain sums over u⁺, over v⁺ and over w⁻ are equal at excess 1.

    Rewriting two sides into the third gives a normal form: two expressions are equal by the lemma
    exactly when their difference becomes 0.

    Args:
        expr: A sympy expression in `LR` coefficients.
        u: The left word, read upwards.
        v: The right word, read downwards.
        w: The bottom word, read from left to right.
        source: The side, "u", "v" or "w", whose sum is taken out.
        target: The side whose sum is put in.
        times: How many times. By default it is the weight of the first cover of `source`.

    Returns:
        An equal expression, with each coefficient once.

    Raises:
        TypeError: If a word is not one, or `expr` or `times` is not exact.
        ValueError: If a word is malformed, a side is unknown, or the excess is 0 or more than 1.

    Examples:
        >>> import tfpl_formulas as tf
        >>> tf.rewrite_covers(3 * tf.LR("10", "01", "10"), "01", "01", "10", "u", "w")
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
    return _collected(expr + exact_weight(times) * change)


def _canonical(coefficient: LR) -> Any:
    u, v, w = boundary = coefficient._boundary
    if excess_of(boundary) or not is_possible(boundary):
        return sympy.S.Zero
    return LR.from_partitions(max(u.shape, v.shape), min(u.shape, v.shape), w.shape)


def normal_form(expr: Any) -> sympy.Expr | sympy.Eq | sympy.MatrixBase:
    """The expression with one symbol for each LR coefficient, so that equal ones cancel.

    The symbol does not depend on the box, the style of index or the order of the inner shapes.
    A coefficient whose shapes do not nest, or whose sizes do not add up, becomes 0.

    Args:
        expr: A sympy expression, equation or matrix in `LR` coefficients.

    Returns:
        An equal one of the same sort, whose coefficients print with partitions.

    Raises:
        TypeError: If `expr` is none of these, or is not exact.

    Examples:
        >>> import tfpl_formulas as tf
        >>> tf.normal_form(3 * tf.LR("0011", "0101", "0101") - tf.LR("10", "01", "10"))
        2*c((1), (); (1))
        >>> tf.normal_form(tf.LR("10", "10", "01"))
        0
    """
    if isinstance(expr, sympy.MatrixBase):
        return expr.applyfunc(normal_form)
    if isinstance(expr, sympy.Equality):
        return sympy.Eq(normal_form(expr.lhs), normal_form(expr.rhs))
    expr = sympy.sympify(exact_weight(expr)).as_expr()
    return _collected(expr.xreplace({c: _canonical(c) for c in expr.atoms(LR)}))


def _collected(expr: Any) -> Any:
    """Each coefficient once, with its weight."""
    weights = defaultdict(list)
    for term in sympy.Add.make_args(sympy.expand(expr)):
        weight, coefficients = term.as_independent(LR, as_Add=False)
        weights[coefficients].append(weight)
    return sympy.Add(*(tidy(sympy.Add(*terms)) * c for c, terms in weights.items()))
