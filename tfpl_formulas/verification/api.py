"""Checking the statements of the registry, and a user's own formulas."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, SupportsIndex

from lr.partitions import integer
from lr.runtime.progress import watching
from tfpl_formulas.calculus.cover_sums import CoverSum
from tfpl_formulas.support.options import positive
from tfpl_formulas.support.workers import sendable
from tfpl_formulas.verification import runner
from tfpl_formulas.verification.claims import Claim
from tfpl_formulas.verification.registry import STATEMENTS, named, select
from tfpl_formulas.verification.runner import Report, Source
from tfpl_formulas.words.reading import check_length

DEFAULT_EXAMPLES = 50
OWN_EXAMPLES = 200


@dataclass(frozen=True)
class Plan:
    """How to choose the cases. With a size of None, each statement takes its own."""

    size: int | None
    exhaustive: bool
    examples: int
    seed: int
    executor: Executor | None

    @staticmethod
    def read(
        size: object, exhaustive: Any, examples: object, seed: object, executor: Executor | None
    ) -> Plan:
        if hasattr(exhaustive, "__index__") and not isinstance(exhaustive, bool):
            # A number is the size. Beside a size, 0 and 1 only say no and yes.
            number = integer(exhaustive, "exhaustive")
            if size is None and number:
                size = positive(number, "exhaustive")
            elif number not in (0, 1) and number != positive(size, "size"):
                raise ValueError(f"exhaustive={number} and size={size} differ; give just one")
        exhaustive = bool(exhaustive)
        if exhaustive and size is None:
            raise ValueError("an exhaustive run needs a size, as in exhaustive=5")
        if executor is not None and not exhaustive:
            raise ValueError("only an exhaustive run can be shared among workers")
        checked = None if size is None else positive(size, "size")
        check_length(checked or 0, "size")
        numbers = positive(examples, "examples"), integer(seed, "seed")
        return Plan(checked, exhaustive, *numbers, executor)

    @property
    def random_size(self) -> int:
        """The size that was asked for random cases, or 0 if none was."""
        return 0 if self.exhaustive else self.size or 0

    def run(self, source: Source, within_reach: bool = False) -> Report:
        """Try one statement. With `within_reach`, the size stops at the statement's `reach`."""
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
    exhaustive: bool | SupportsIndex = False,
    examples: SupportsIndex = DEFAULT_EXAMPLES,
    seed: SupportsIndex = 0,
    executor: Executor | None = None,
) -> list[Report]:
    """Check statements of the paper, and of this library, against an independent count.

    Args:
        *names: Statements such as `"6.21"`, or sections such as `"6"`. With none, all run, and each
            stops at the largest size that suits it.
        size: The greatest size of a case. By default each statement has its own.
        exhaustive: A size up to which every case is tried; or True, with a `size`. Otherwise
            Hypothesis draws the cases.
        examples: How many cases Hypothesis draws.
        seed: An integer that fixes its draws.
        executor: A pool of processes or threads, or a Dask client, to share out an exhaustive run.

    Returns:
        A list with one `Report` for each statement. A failure is reported there, and is not raised.

    Raises:
        TypeError: If a name is not a string, or a number is not an integer.
        ValueError: If a name is unknown, a number is out of range, or the options conflict.
        TooLargeError: If a case passes a limit.

    Examples:
        >>> import tfpl_formulas as tf
        >>> tf.verify("6.21", exhaustive=5)
        [<6.21 agrees: 169 cases, 157 non-zero; tried every case up to size 5>]
    """
    return list(Plan.read(size, exhaustive, examples, seed, executor).reports(names))


@watching()
def check(
    function: Callable[[str, str, str], Any],
    kind: str | Callable[[str, str, str], Any] | int = "tfpls",
    *,
    excess: SupportsIndex | None = None,
    method: str = "enumerate",
    size: SupportsIndex | None = None,
    exhaustive: bool | SupportsIndex = False,
    examples: SupportsIndex = OWN_EXAMPLES,
    seed: SupportsIndex = 0,
    executor: Executor | None = None,
) -> Report:
    """Set your own formula against a count or another formula, at one excess or at all.

    Args:
        function: A function of three strings (u, v, w), or a `CoverSum`. Its answers are compared
            by value, and any symbol named q is `q`.
        kind: Any kind of `count`; or a `CoverSum`, another function, or 0.
        excess: The one excess to try. A `CoverSum` brings its own.
        method: Where the count comes from. `"enumerate"` is the oracle; `"transfer"` reaches larger
            sizes, and `"formula"` the largest. `"auto"` chooses routes that your function is not
            seen to take. It sees only calls, so name a method if your function has a cache.
        size: The greatest length of the words. By default it is 8, or 6 if the excess is open or
            above 2.
        exhaustive: As for `verify`.
        examples: As for `verify`.
        seed: As for `verify`.
        executor: As for `verify`. The function must then be one that can be pickled.

    Returns:
        A `Report`, which says how far it looked. It is true on agreement, and otherwise holds a
        smallest counterexample. An error in the function counts as a wrong answer.

    Raises:
        TypeError: If `function` is not one, or a number is not an integer.
        ValueError: If the kind or the method is unknown, a number is out of range, or the options
            conflict.
        TooLargeError: If the method cannot reach the size.

    Examples:
        >>> import tfpl_formulas as tf
        >>> def guess(u, v, w):
        ...     return 2
        ...
        >>> report = tf.check(guess, excess=1)
        >>> report.passed, report.counterexample, report.found, report.claimed
        (False, ('011', '011', '101'), 3, 2)
        >>> report.scope
        'every case up to this one, against the oracle'
    """
    plan = Plan.read(size, exhaustive, examples, seed, executor)
    report = plan.run(Claim.read(function, kind, excess, method, plan.random_size))
    return replace(report, of_cover_sum=isinstance(function, CoverSum))
