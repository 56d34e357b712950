"""A sum over covers with another count in the place of the LR coefficient."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from tfpl_formulas.calculus.forms.totals import as_coefficient
from tfpl_formulas.support.options import choice
from tfpl_formulas.support.pickles import as_plain_data
from tfpl_formulas.words.boundary import in_one_box, read_boundary
from tfpl_formulas.words.word import WordLike

Counter = Callable[[str, str, str], Any]

COUNTERS: dict[str, Counter] = {}
"""The function that counts each kind. The engines lie above the calculus, so `hooks` fills it."""


@dataclass(frozen=True, repr=False)
class Applied:
    """The function of (u, v, w) that `CoverSum.apply` returns."""

    form: Any
    count: str | Counter

    def __post_init__(self) -> None:
        if isinstance(self.count, str):
            choice(self.count, COUNTERS, "the kind")
        elif not callable(self.count):
            raise TypeError(f"f must be a kind or a function of (u, v, w), not {self.count!r:.40}")

    def __call__(self, u: WordLike, v: WordLike, w: WordLike) -> Any:
        count = COUNTERS[self.count] if isinstance(self.count, str) else self.count
        boundary = read_boundary(u, v, w)
        total = sum(
            as_coefficient(weight) * as_coefficient(count(*(x.text for x in end)))
            for end, weight in (self.form._sum.at(boundary) if in_one_box(boundary) else ())
            if weight != 0
        )
        return as_coefficient(total if isinstance(total, int | Fraction) else total.expand())

    @property
    def __name__(self) -> str:
        """The name under which `check` reports it."""
        own = self.count if isinstance(self.count, str) else getattr(self.count, "__name__", "f")
        return f"sum of excess {self.form.excess} applied to {own.strip('<>')}"

    def __repr__(self) -> str:
        from tfpl_formulas.calculus.printing.formulas import text

        return f"The {self.__name__}, which takes the place of c in\n{text(self.form._sum)}"

    __reduce_ex__ = as_plain_data
