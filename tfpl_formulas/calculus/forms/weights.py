"""The weight of a chain of covers.

A *chain* has one cover for each letter of its *sides*, such as "vww". The covers of u come first,
then those of v, then those of w. On each side they come in the order in which they are taken.

Arithmetic on weights only records which factors to multiply and add. `expansion` multiplies them
out when a formula is printed, compared, proved or pickled.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from tfpl_formulas.calculus.forms.calling import Opaque
from tfpl_formulas.calculus.forms.conditions import Condition
from tfpl_formulas.calculus.forms.programs import Program
from tfpl_formulas.calculus.forms.shape_weights import ShapeWeight

OF_THE_BOX = ("N", "ones", "zeros")
OF_THE_CELL = ("L", "L0", "L1", "R", "R0", "R1")


class Unread:
    """A function that is read at its first use, and never again."""

    def __init__(self, read: Callable[[], Program | Opaque]) -> None:
        self._read = read

    @cached_property
    def meaning(self) -> Program | Opaque:
        return self._read()

    @cached_property
    def value(self) -> Callable[..., Any]:
        return self.meaning.value


class Factor(NamedTuple):
    """A variable of a weight, and the steps of the chain on which it depends.

    ``Factor("L1", (1,))`` is a statistic, L₁′. ``Factor(Condition("L0", "L1"), (0, 1))`` is
    [L₀ = L₁′]. A user's function is a `Program` if it is a polynomial, and is `Opaque` if not.
    """

    variable: str | Condition | ShapeWeight | Program | Opaque | Unread
    steps: tuple[int, ...]

    def value(self, chain: Sequence[Any]) -> Any:
        variable, steps = self
        if isinstance(variable, str):
            return getattr(chain[steps[0]], variable)
        if len(steps) == 1:
            return variable.value(chain[steps[0]])  # type: ignore[call-arg]
        return variable.value(*[chain[i] for i in steps])

    def moved(self, places: Sequence[int]) -> Factor:
        """The factor once step i has become step ``places[i]``. The box stays with step 0."""
        variable, steps = self
        return self if variable in OF_THE_BOX else Factor(variable, tuple(places[i] for i in steps))

    def ignores_order(self, sides: str) -> bool:
        """Whether it is surely the same on all chains that take the same cells."""
        variable, steps = self
        if isinstance(variable, ShapeWeight):
            return len(steps) == sum(map(sides.count, set(variable.sides)))
        return variable in OF_THE_BOX


Product = tuple[Factor, ...]


class Weight:
    """A sum of products of factors, each with its coefficient. Call it on a chain for its value."""

    __slots__ = ("terms",)

    def __init__(self, terms: Iterable[tuple[Product, Any]] = ()) -> None:
        self.terms: dict[Product, Any] = {}
        self._add(terms)

    def _add(self, terms: Iterable[tuple[Product, Any]]) -> None:
        for product, k in terms:
            self.terms[product] = total = self.terms.get(product, 0) + k
            if total == 0:
                del self.terms[product]

    def plus(self, other: Weight) -> Weight:
        total = Weight()
        total.terms = self.terms.copy()
        total._add(other.terms.items())
        return total

    def times(self, other: Weight) -> Weight:
        return Weight((a + b, k * m) for a, k in self.terms.items() for b, m in other.terms.items())

    def moved(self, places: Sequence[int]) -> Weight:
        """The weight once step i has become step ``places[i]``."""
        return Weight((tuple(x.moved(places) for x in own), k) for own, k in self.terms.items())

    def starting_on(self, side: str) -> Weight:
        """A weight of one step, such as `form.v`, for use on any word."""

        def moved(factor: Factor) -> Factor:
            variable, steps = factor
            return Factor(variable.on(side), steps) if isinstance(variable, ShapeWeight) else factor

        return Weight((tuple(map(moved, product)), k) for product, k in self.terms.items())

    def by_order(self, sides: str) -> tuple[Weight, Weight]:
        """The terms that ignore the order of the steps, and the terms that may see it."""
        blind = {x: k for x, k in self.terms.items() if all(y.ignores_order(sides) for y in x)}
        return Weight(blind.items()), Weight(x for x in self.terms.items() if x[0] not in blind)

    def __call__(self, *chain: Any) -> Any:
        total: Any = None  # A sum that starts from 0 would cost a Laurent weight half its time.
        for product, k in self.terms.items():
            for factor in product:
                k = factor.value(chain) if type(k) is int and k == 1 else k * factor.value(chain)
            total = k if total is None else total + k
        return 0 if total is None else total


def in_order(sides: str, weight: Weight) -> tuple[str, Weight]:
    """Steps on different sides commute, so they are put in the order u, v, w."""
    if sides == (ordered := "".join(sorted(sides))):
        return sides, weight
    order = sorted(range(len(sides)), key=sides.__getitem__)
    return ordered, weight.moved(sorted(range(len(sides)), key=order.__getitem__))
