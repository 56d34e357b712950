"""Weighted sums of LR coefficients over covers: the shape of every formula at excess 1."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from operator import index
from typing import Any, SupportsIndex

from lr import sums, tableaux
from lr.partitions import Partition
from tfpl_formulas.laurent import Laurent, terms_of, to_sympy
from tfpl_formulas.words.boundary import Boundary, Side, excess_of, in_one_box, read_boundary
from tfpl_formulas.words.word import Cover, WordLike

Weight = Callable[[Cover], Any]
Term = tuple[Boundary, Any]
"""The three words of an LR coefficient, and its weight."""


def exact_weight(weight: Any) -> Any:
    """An integer, a fraction or a sympy expression. A float is refused."""
    if isinstance(weight, SupportsIndex):
        with suppress(TypeError):  # Sage's fractions have the method too, and refuse.
            return index(weight)
    if isinstance(weight, Laurent | Fraction):
        return weight
    if hasattr(weight, "_sympy_"):
        weight = weight._sympy_()
    if hasattr(weight, "atoms") and not any(atom.is_Float for atom in weight.atoms()):
        return weight
    raise TypeError(
        f"a weight must be exact (an integer, a Fraction or a sympy expression), not {weight!r:.40}"
    )


def integer_sum(terms: Iterable[Term]) -> int:
    """The value of terms with integer weights."""
    return sums.weighted_sum([((u.shape, v.shape, w.shape), k) for (u, v, w), k in terms])


def laurent_sum(terms: Iterable[Term]) -> Laurent:
    """The value of terms whose weights are Laurent polynomials, a power of q at a time."""
    powers = defaultdict(list)
    for words, weight in terms:
        for exponent, coefficient in terms_of(weight):
            powers[exponent].append((words, coefficient))
    return Laurent((exponent, integer_sum(group)) for exponent, group in powers.items())


def _added(first: Weight | None, second: Weight | None) -> Weight | None:
    if first is None or second is None:
        return first or second
    return lambda cover: first(cover) + second(cover)


def _scaled(weight: Weight | None, factor: Any) -> Weight | None:
    return None if weight is None else lambda cover: factor * weight(cover)


@dataclass(frozen=True, kw_only=True)
class CoverSum:
    """A formula for boundaries of excess 1, given by a weight for each `Cover`.

    `u` weighs c(u⁺, v; w) over u → u⁺, `v` weighs c(u, v⁺; w) over v → v⁺, and `w` weighs
    c(u, v; w⁻) over w⁻ → w. Call it on a boundary for its value, or pass it to `formula` for its
    expression. Sums add, subtract and scale. This one is Theorem 6.21:

    >>> t = CoverSum(v=lambda c: c.ones + c.L) - CoverSum(w=lambda c: c.L1)
    >>> t("01", "01", "10"), (3 * t)("0101", "0101", "1010")
    (2, 21)
    """

    u: Weight | None = None
    v: Weight | None = None
    w: Weight | None = None

    def __post_init__(self) -> None:
        for name, weight in vars(self).items():
            if weight is not None and not callable(weight):
                raise TypeError(f"{name} must be a function of a cover, such as lambda c: c.L1")

    def __call__(self, u: WordLike, v: WordLike, w: WordLike) -> Any:
        terms = checked_terms(self, read_boundary(u, v, w))
        if all(isinstance(weight, int) for _, weight in terms):
            return integer_sum(terms)
        if all(isinstance(weight, int | Laurent) for _, weight in terms):
            return to_sympy(laurent_sum(terms))
        total: Any = sum(weight * integer_sum([(words, 1)]) for words, weight in terms)
        return total.expand() if hasattr(total, "expand") else total

    def __add__(self, other: CoverSum) -> CoverSum:
        if not isinstance(other, CoverSum):
            return NotImplemented
        return CoverSum(
            u=_added(self.u, other.u), v=_added(self.v, other.v), w=_added(self.w, other.w)
        )

    def __mul__(self, factor: Any) -> CoverSum:
        k = exact_weight(factor)
        return CoverSum(u=_scaled(self.u, k), v=_scaled(self.v, k), w=_scaled(self.w, k))

    __rmul__ = __mul__

    def __neg__(self) -> CoverSum:
        return self * -1

    def __sub__(self, other: CoverSum) -> CoverSum:
        return self + -other


def cover_terms(form: CoverSum, boundary: Boundary) -> list[Term]:
    """One term for each cover that the form weighs."""
    u, v, w = boundary
    terms: list[Term] = []
    if form.u is not None:
        terms += [((above, v, w), form.u(cover)) for cover, above in u.above]
    if form.v is not None:
        terms += [((u, above, w), form.v(cover)) for cover, above in v.above]
    if form.w is not None:
        terms += [((u, v, below), form.w(cover)) for cover, below in w.below]
    return terms


def short_sum(form: CoverSum, boundary: Boundary) -> int:
    """The value of `cover_terms`, without listing them: most lookups are this small.

    The words must be short enough for lrcalc, and the weights integers. Each word keeps the values
    of each weight, so no function may be the weight of both upper and lower covers.
    """
    u, v, w = boundary
    total, coefficient = 0, tableaux.coefficient
    if form.u is not None:
        for shape, k in u.weighed.get(form.u) or _weigh(u, u.above, form.u):
            total += k * coefficient(shape, v.shape, w.shape)
    if form.v is not None:
        for shape, k in v.weighed.get(form.v) or _weigh(v, v.above, form.v):
            total += k * coefficient(u.shape, shape, w.shape)
    if form.w is not None:
        for shape, k in w.weighed.get(form.w) or _weigh(w, w.below, form.w):
            total += k * coefficient(u.shape, v.shape, shape)
    return total


def _weigh(
    side: Side, covers: list[tuple[Cover, Side]], weight: Weight
) -> list[tuple[Partition, int]]:
    side.weighed[weight] = [(other.shape, k) for cover, other in covers if (k := weight(cover))]
    return side.weighed[weight]


def checked_terms(form: CoverSum, boundary: Boundary) -> list[Term]:
    """The same for a user's form. Away from excess 1 it would be 0, and no count, so refuse."""
    excess = excess_of(boundary)
    if excess < 0 or not in_one_box(boundary):
        return []
    if excess != 1:
        raise ValueError(
            f"a sum over covers is for excess 1, but this boundary has excess {excess}"
        )
    return [(words, exact_weight(weight)) for words, weight in cover_terms(form, boundary)]
