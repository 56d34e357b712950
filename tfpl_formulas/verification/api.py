"""Checking the statements of the registry, and a user's own formulas."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from typing import Any, SupportsIndex

from lr.limits import TooLargeError
from lr.partitions import integer, natural
from lr.progress import watching
from tfpl_formulas.formulas.cover_sums import CoverSum
from tfpl_formulas.formulas.paper import KINDS
from tfpl_formulas.formulas.symbolic import plain
from tfpl_formulas.laurent import to_sympy
from tfpl_formulas.methods import check_method, evaluate
from tfpl_formulas.options import choice, positive
from tfpl_formulas.parallel import sendable
from tfpl_formulas.verification import domains, runner, values
from tfpl_formulas.verification.registry import STATEMENTS, named, select
from tfpl_formulas.verification.runner import Report, Source
from tfpl_formulas.verification.statement import Comparisons, Statement
from tfpl_formulas.words.boundary import read_boundary
from tfpl_formulas.words.reading import check_length

DEFAULT_EXAMPLES = 50
OWN_EXAMPLES = 200


@dataclass(frozen=True)
class Plan:
    """How to choose the cases. A size of None is each statement's own."""

    size: int | None
    exhaustive: bool
    examples: int
    seed: int
    executor: Executor | None

    @staticmethod
    def read(
        size: object, exhaustive: bool, examples: object, seed: object, executor: Executor | None
    ) -> Plan:
        if exhaustive and size is None:
            raise ValueError("an exhaustive run needs a size")
        if executor is not None and not exhaustive:
            raise ValueError("only an exhaustive run can be shared among workers")
        checked = None if size is None else positive(size, "size")
        check_length(checked or 0, "size")
        numbers = positive(examples, "examples"), integer(seed, "seed")
        return Plan(checked, exhaustive, *numbers, executor)

    def run(self, source: Source, within_reach: bool = False) -> Report:
        statement = source()
        size = self.size or statement.size
        if within_reach:
            size = min(size, statement.reach)
        if self.exhaustive:
            return runner.exhaust(sendable(source, self.executor), size, self.executor)
        return runner.fuzz(source, size, self.examples, self.seed)

    def reports(self, names: Iterable[str]) -> Iterator[Report]:
        chosen = select(names)
        return (self.run(partial(named, name), not chosen) for name in chosen or STATEMENTS)


@watching()
def verify(
    *names: str,
    size: SupportsIndex | None = None,
    exhaustive: bool = False,
    examples: SupportsIndex = DEFAULT_EXAMPLES,
    seed: SupportsIndex = 0,
    executor: Executor | None = None,
) -> list[Report]:
    """Check statements by name, such as ``"6.21"``, or by section, such as ``"6"``; or all.

    Cases are drawn by Hypothesis, or with `exhaustive` are all those up to `size`. When no name is
    given, each statement stops at the largest size that suits it.

    >>> verify("6.21", size=5, exhaustive=True)
    [<6.21 agrees: 169 cases, 157 non-zero>]
    """
    return list(Plan.read(size, exhaustive, examples, seed, executor).reports(names))


@dataclass(frozen=True)
class Claim:
    """A user's function, as a `Source` of a statement."""

    function: Callable[[str, str, str], Any]
    kind: str
    excess: int | None
    method: str

    @staticmethod
    def read(function: Any, kind: str, excess: object, method: str) -> Claim:
        if not callable(function):
            raise TypeError(f"function must be a function of (u, v, w), not {function!r:.40}")
        check_method(choice(kind, KINDS, "kind"), method)
        wanted = None if excess is None else natural(excess, "excess")
        if isinstance(function, CoverSum):
            if wanted not in (None, function.excess):
                raise ValueError(f"the formula is for excess {function.excess}, not {wanted}")
            wanted = function.excess
        return Claim(function, kind, wanted, method)

    def _compare(self, u: str, v: str, w: str) -> Comparisons:
        count = evaluate(self.kind, read_boundary(u, v, w), self.method)
        found = count if isinstance(count, int) else to_sympy(count)
        try:
            claimed = plain(self.function(u, v, w))
        except (TooLargeError, MemoryError):
            raise
        except Exception as error:
            claimed = f"nothing: it raised {error!r}"
        if found != claimed and values.same(found, claimed):
            claimed = found
        yield f"the {self.kind} count", found, claimed

    def __call__(self) -> Statement:
        most = 1 if self.excess is None and self.kind == "K-theory" else self.excess
        domain = domains.boundaries(self.excess or 0, most)
        size = max(domain.smallest, 6 if most is None or most > 2 else 8)
        name = getattr(self.function, "__name__", "function").strip("<>")
        return Statement(name, f"against the {self.kind} count", domain, self._compare, size, size)


def check(
    function: Callable[[str, str, str], Any],
    kind: str = "tfpls",
    *,
    excess: SupportsIndex | None = None,
    method: str = "enumerate",
    size: SupportsIndex | None = None,
    exhaustive: bool = False,
    examples: SupportsIndex = OWN_EXAMPLES,
    seed: SupportsIndex = 0,
    executor: Executor | None = None,
) -> Report:
    """Set your own function of three strings (u, v, w) against a count, at one excess or at all.

    The count comes from the oracle; ``method="auto"`` reaches larger sizes. The report is true on
    agreement, and otherwise holds a smallest counterexample. Answers are compared by value, and
    any symbol named q is q. A `CoverSum` brings its excess. The other options are as in `verify`.

    >>> def guess(u, v, w):
    ...     return 2
    >>> check(guess, excess=1)
    <guess FAILS at ('011', '011', '101'): the tfpls count is 3, claimed 2>
    """
    plan = Plan.read(size, exhaustive, examples, seed, executor)
    return plan.run(Claim.read(function, kind, excess, method))
