"""A user's own function as a statement, and the count that it is set against."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from numbers import Number
from typing import Any

import sympy

from lr.partitions import natural
from lr.runtime.memory import TooLargeError
from tfpl_formulas.calculus.cover_sums import CoverSum
from tfpl_formulas.calculus.forms.scalars import is_zero
from tfpl_formulas.calculus.forms.totals import integer_sum
from tfpl_formulas.engines.methods import ONE, evaluate
from tfpl_formulas.laurent import to_sympy
from tfpl_formulas.paper.closed_forms import CLOSED_FORMS
from tfpl_formulas.paper.kinds import TFPL_KINDS
from tfpl_formulas.support.listening import listening
from tfpl_formulas.symbolic import plain
from tfpl_formulas.verification import domains
from tfpl_formulas.verification.independence import CACHES, NAMES, Routes
from tfpl_formulas.verification.statement import Comparisons, Statement
from tfpl_formulas.words import letters
from tfpl_formulas.words.boundary import Boundary, is_possible, read_boundary
from tfpl_formulas.words.reading import check_length

_HOPELESS = 20
"""Past this size, the oracle cannot list the TFPLs of random boundaries, even at excess 0."""
_QUICK = 6
"""Up to this size the oracle lists any boundary at once, so a small failure is still reported."""


def _same(count: Any, answer: Any) -> bool:
    """Whether an answer, made plain by `symbolic.plain`, is the count. Doubt is an error."""
    if not isinstance(answer, sympy.Expr):
        return isinstance(answer, Number) and _same(count, sympy.sympify(answer))
    difference = sympy.expand(answer - count)
    if difference.has(sympy.nan, sympy.zoo, sympy.oo, -sympy.oo):
        return False
    verdict = is_zero(difference) or sympy.cancel(difference).equals(0)
    if verdict is None:
        raise ValueError(
            f"sympy cannot tell whether the answer {answer!s:.200} equals the count {count}; "
            "simplify it in your function"
        )
    return bool(verdict)


def _name(function: Any) -> str:
    if not isinstance(function, CoverSum):
        return str(getattr(function, "__name__", "function")).strip("<>")
    keys = (f"CLOSED_FORMS[{key!r}]" for key, form in CLOSED_FORMS.items() if form is function)
    text = next(keys, "") or (repr(function) if function.excess < 4 else "\n")
    return f"CoverSum of excess {function.excess}" if "\n" in text else text


def _read_excess(excess: object, *sides: object) -> int | None:
    wanted = None if excess is None else natural(excess, "excess")
    for form in sides:
        if isinstance(form, CoverSum):
            if wanted not in (None, form.excess):
                raise ValueError(f"the formula is for excess {form.excess}, not {wanted}")
            wanted = form.excess
    check_length(letters.shortest_length(wanted or 0), "a boundary of this excess")
    return wanted


@dataclass(frozen=True)
class Claim:
    """A user's function and what it should equal. Calling a claim gives its `Statement`."""

    function: Callable[[str, str, str], Any]
    name: str
    right: str | Callable[[str, str, str], Any] | int
    """A kind of count, a formula or another function, or 0."""
    excess: int | None
    method: str
    random_size: int
    """The largest size of a random case, if one was asked for; else 0."""
    routes: Routes = field(default_factory=Routes)

    @staticmethod
    def read(function: Any, right: Any, excess: object, method: str, random_size: int) -> Claim:
        if not callable(function):
            raise TypeError(f"function must be a function of (u, v, w), not {function!r:.40}")
        if callable(right) or (type(right) is not bool and right == 0):
            if method not in ("enumerate", "auto"):
                raise ValueError("a method says how to count a kind; a formula or 0 takes none")
        else:
            ONE.check(right, method)
        wanted = _read_excess(excess, function, right)
        return Claim(function, _name(function), right, wanted, method, random_size)

    def _count(self, kind: str, boundary: Boundary, method: str) -> Any:
        listed = method == "enumerate" and kind in TFPL_KINDS
        if listed and len(boundary[0].text) > _QUICK and self.random_size > _HOPELESS:
            raise TooLargeError(
                f"the oracle lists TFPLs one by one, and cannot reach size {self.random_size}. "
                "Give a size of 10 or less; or the method 'transfer', which reaches about 20 at "
                "low excess; or the method 'formula', which reaches furthest"
            )
        count = evaluate(kind, boundary, method)
        return count if isinstance(count, int) else to_sympy(count)

    def _claimed(self, u: str, v: str, w: str) -> Any:
        """The function's answer. An error becomes text, which equals no count."""
        try:
            return plain(self.function(u, v, w))
        except (TooLargeError, MemoryError):
            raise
        except Exception as error:
            return f"nothing: it raised {error!r}"

    def _compare(self, u: str, v: str, w: str) -> Comparisons:
        right, boundary = self.right, read_boundary(u, v, w)
        with listening() as heard:
            claimed = self._claimed(u, v, w)
        if not isinstance(right, str):
            subject, values = "the right side", [plain(right(u, v, w)) if callable(right) else 0]
        else:
            auto = self.method == "auto"
            methods = self.routes.choose(right, boundary, heard) if auto else [self.method]
            subject, values = (
                f"the {right} count",
                [self._count(right, boundary, x) for x in methods],
            )
        for found in values:
            yield subject, found, found if found == claimed or _same(found, claimed) else claimed

    def _telling(self, u: str, v: str, w: str) -> bool:
        """Whether a case in which both sides are 0 could have failed.

        For a `CoverSum`, some LR coefficient other than 0 must take part. A plain function does not
        show its coefficients, so there the boundary need only meet the conditions of Theorem 3.1.
        """
        boundary = read_boundary(u, v, w)
        if not isinstance(self.function, CoverSum):
            return is_possible(boundary)
        forms = (x for x in (self.function, self.right) if isinstance(x, CoverSum))
        ends = (end for form in forms for end, _ in form._sum.at(boundary))
        return not self.function._sum.weights or any(integer_sum([(end, 1)]) for end in ends)

    def _against(self) -> str:
        """What the function has been compared with, in the words of a report."""
        if not isinstance(self.right, str):
            return "the other formula" if callable(self.right) else "0"
        if self.method != "auto":
            return NAMES.get(self.method, "the formula")
        routes = self.routes.named()
        return routes if isinstance(self.function, CoverSum) else f"{routes} ({CACHES})"

    def __call__(self) -> Statement:
        most = self.excess
        domain = domains.boundaries(self.excess or 0, most)
        size = max(domain.smallest, 6 if most is None or most > 2 else 8)
        counted = isinstance(self.right, str)
        title = f"against {f'the {self.right} count of ' if counted else ''}{self._against()}"
        extras: Any = {"against": self._against, "telling": None if counted else self._telling}
        return Statement(self.name, title, domain, self._compare, size, size, **extras)
