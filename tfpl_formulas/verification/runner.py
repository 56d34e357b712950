"""Running a statement on every case up to a size, or on cases that Hypothesis draws."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from typing import Any

from lr.runtime.progress import report, silence, watching
from tfpl_formulas.support.pickles import as_plain_data
from tfpl_formulas.support.workers import ordered_map
from tfpl_formulas.verification.domains import Case
from tfpl_formulas.verification.fuzzing import search
from tfpl_formulas.verification.statement import Statement

_ALWAYS_UP_TO = 3
"""Fuzzing starts with every case up to this size."""
_CASES_FOR_SHRINKING = 3000
"""After Hypothesis has shrunk a failure, so many cases of smaller sizes are tried too."""
_LARGEST_TASK = 100

Source = Callable[[], Statement]
"""A function that gives a statement. Unlike a statement, it can be sent to another process."""


@dataclass(frozen=True, eq=False)
class Report:
    """What became of one statement in `verify` or `check`. It is true if the statement passed.

    Attributes:
        name: The name of the statement or the function.
        size: The greatest size that was asked for.
        cases: How many distinct cases were tried.
        nonzero: How many of the cases were not zero.
        counterexample: The case that failed, or None.
        subject: What was compared in that case.
        found: The value found there, by the oracle where it takes part.
        claimed: The value claimed there.
        scope: Which cases were tried, in words.

    Examples:
        >>> import tfpl_formulas as tf
        >>> (report,) = tf.verify("6.21", exhaustive=3)
        >>> report.passed, report.cases, report.scope
        (True, 7, 'every case up to size 3')
    """

    name: str
    size: int
    cases: int = 0
    nonzero: int = 0
    counterexample: Case | None = None
    subject: str = ""
    found: Any = None
    claimed: Any = None
    scope: str = ""
    of_cover_sum: bool = False

    __reduce_ex__ = as_plain_data

    def _outcome(self) -> tuple[Any, ...]:
        """What equality looks at. Reports that earlier releases pickled must equal fresh ones.

        Those reports have no scope, and they call every `CoverSum` "function".
        """
        name = "function" if self.of_cover_sum else self.name
        failure = self.counterexample, self.subject, self.found, self.claimed
        return name, self.size, self.cases, self.nonzero, *failure

    def __eq__(self, other: object) -> bool:
        return self._outcome() == other._outcome() if isinstance(other, Report) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._outcome())

    @property
    def passed(self) -> bool:
        """Whether there was no counterexample, and at least one case that was not zero."""
        return self.counterexample is None and self.nonzero > 0

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        tried = f"tried {self.scope or f'cases up to size {self.size}'}"
        if self.counterexample is not None:
            return (
                f"<{self.name} FAILS at {self.counterexample}: "
                f"{self.subject} is {self.found}, claimed {self.claimed}; {tried}>"
            )
        verdict = "agrees" if self.passed else "met ONLY ZEROS"
        return f"<{self.name} {verdict}: {self.cases} cases, {self.nonzero} non-zero; {tried}>"


def try_cases(statement: Statement, cases: Iterable[Case], so_far: Report) -> Report:
    """Add these cases to a report, as far as the first failure."""
    tried, nonzero = so_far.cases, so_far.nonzero
    for case in cases:
        tried, something = tried + 1, False
        with silence():
            for subject, found, claimed in statement.compare(*case):
                something = something or bool(found)
                if found != claimed:
                    text = subject if isinstance(subject, str) else repr(subject)
                    counts = tried, nonzero + something
                    return Report(so_far.name, so_far.size, *counts, case, text, found, claimed)
            nonzero += something or bool(statement.telling and statement.telling(*case))
    return replace(so_far, cases=tried, nonzero=nonzero)


def _cases(statement: Statement, sizes: Iterable[int]) -> Iterator[Case]:
    return (case for size in sizes for case in statement.domain.every(size))


def _counted(statement: Statement, cases: Iterable[Case]) -> Iterator[Case]:
    """The cases, counted on the progress bar."""
    for done, case in enumerate(cases):
        report(f"{statement.name}, smaller case", done)
        yield case


def _batches(cases: Iterator[Case]) -> Iterator[list[Case]]:
    """The cases in tasks for workers. The first are short, since few cases mean costly ones."""
    taken = 0
    while batch := list(islice(cases, min(taken // 20 + 1, _LARGEST_TASK))):
        taken += len(batch)
        yield batch


def _try_batch(source: Source, blank: Report, cases: list[Case]) -> Report:
    return try_cases(source(), cases, blank)


def _scoped(result: Report, statement: Statement, cases: str) -> Report:
    """The report, with the text that says which cases were tried and against what."""
    return replace(
        result, scope=f"{cases}, against {statement.against()}" if statement.against else cases
    )


@watching()
def exhaust(source: Source, size: int, executor: Executor | None) -> Report:
    """Try every case up to the size, smallest first. The report does not depend on the executor."""
    statement = source()
    total = Report(statement.name, size)
    report(f"{statement.name}, case", 0)  # A bar with no label yet would not open.
    batches = _batches(_cases(statement, range(1, size + 1)))
    for part in ordered_map(partial(_try_batch, source, total), batches, executor):
        total = replace(part, cases=total.cases + part.cases, nonzero=total.nonzero + part.nonzero)
        report(f"{statement.name}, case", total.cases)
        if total.counterexample is not None:
            return _scoped(total, statement, "every case up to this one")
    extent = "of a list that covers all N" if statement.domain.finite else f"up to size {size}"
    return _scoped(total, statement, f"every case {extent}")


@watching()
def fuzz(source: Source, size: int, examples: int, random_seed: int) -> Report:
    """Try the smallest cases, then random ones. A failure is shrunk to a small one."""
    statement = source()
    total = replace(exhaust(source, min(size, _ALWAYS_UP_TO), None), size=size)
    if (
        total.counterexample is not None
        or size <= _ALWAYS_UP_TO
        or size < statement.domain.smallest
        or statement.domain.finite
    ):
        return total
    blank = Report(statement.name, size)
    results: dict[Case, Report] = {}
    failures: list[Report] = []

    def holds(case: Case) -> bool:
        if statement.domain.size_of(case) <= _ALWAYS_UP_TO:
            return True
        if case not in results:
            report(f"{statement.name}, case", total.cases + len(results))
            results[case] = try_cases(statement, [case], blank)
        if results[case].counterexample is not None:
            failures.append(results[case])
        return results[case].counterexample is None

    search(statement.domain.random(size), holds, examples, random_seed)
    if not (failures or total.nonzero or any(result.nonzero for result in results.values())):
        search(statement.domain.random(size), holds, 10 * examples, random_seed)  # Look harder.
    cases = total.cases + len(results)
    nonzero = total.nonzero + sum(result.nonzero for result in results.values())
    scope = f"every case up to size {_ALWAYS_UP_TO}"
    if results:
        # Agreement reaches only as far as the largest case that was drawn.
        largest = size if failures else max(map(statement.domain.size_of, results))
        scope += f", then random ones up to size {largest}"
    if not failures:
        return _scoped(replace(total, cases=cases, nonzero=nonzero), statement, scope)
    shrunk = replace(failures[-1], cases=cases, nonzero=nonzero)
    assert shrunk.counterexample is not None
    smaller = range(_ALWAYS_UP_TO + 1, statement.domain.size_of(shrunk.counterexample))
    candidates = islice(_cases(statement, smaller), _CASES_FOR_SHRINKING)
    return _scoped(try_cases(statement, _counted(statement, candidates), shrunk), statement, scope)
