"""``tfpl verify``: run statements, or a function from a user's file, and print a line for each."""

from __future__ import annotations

import os
import runpy
import shlex
import sys
from argparse import Namespace
from collections.abc import Iterable, Iterator
from contextlib import redirect_stdout
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import Any

from tfpl_formulas.cli.terminal import CHECK_FAILED, write
from tfpl_formulas.cli.workers import workers
from tfpl_formulas.verification.api import DEFAULT_EXAMPLES, OWN_EXAMPLES, Plan
from tfpl_formulas.verification.claims import Claim
from tfpl_formulas.verification.registry import STATEMENTS, named, select
from tfpl_formulas.verification.runner import Report, Source, try_cases
from tfpl_formulas.verification.statement import Statement

_CONJECTURE = "Not proved; agreement is only evidence:"
_EXHAUSTIVE = "  (every case up to the size)"
_RANDOM = "  (every case up to size 3, then random ones up to the size)"


@cache
def _load(path: str, name: str) -> Any:
    if not os.path.isfile(path):
        raise ValueError(f"--function must be FILE.py:NAME, and there is no file {path}")
    sys.path.append(os.path.dirname(path))
    try:
        with redirect_stdout(sys.stderr):
            function = runpy.run_path(path).get(name)
    except Exception as error:
        raise ValueError(f"running {path} raised {error!r}") from None
    if not callable(function):
        raise ValueError(f"{path} defines no function {name!r}")
    return function


@dataclass(frozen=True)
class _FileFunction:
    """A user's function, by its file and name, so that each worker can load it for itself."""

    path: str
    name: str

    def __call__(self, u: str, v: str, w: str) -> Any:
        with redirect_stdout(sys.stderr):
            return _load(self.path, self.name)(u, v, w)


def _own_formula(options: Namespace) -> tuple[Source, list[str]]:
    """The claim that ``--function`` makes, and the arguments that would repeat it."""
    path, colon, name = options.function.rpartition(":")
    if options.names or not colon:
        raise ValueError("give --function as FILE.py:NAME, and no name of a statement with it")
    function = _load(os.path.abspath(path), name)
    kind, method = options.kind or "tfpls", options.method or "enumerate"
    claim = Claim.read(function, kind, options.excess, method, options.size or 0)
    claim = replace(claim, function=_FileFunction(os.path.abspath(path), name), name=name)
    flags = {flag: getattr(options, flag) for flag in ("function", "kind", "excess", "method")}
    return claim, [
        x for k, value in flags.items() if value is not None for x in (f"--{k}", str(value))
    ]


def _one_case(statement: Statement, case: tuple[str, ...]) -> Report:
    parts = statement.domain.parts
    if len(case) != len(parts):
        raise ValueError(f"a case of {statement.name} is {' '.join(parts)}, not {len(case)} words")
    return try_cases(statement, [case], Report(statement.name, statement.domain.size_of(case)))


def _values(found: Any, claimed: Any) -> Iterator[str]:
    if isinstance(found, set) and isinstance(claimed, set):
        found, claimed = (
            f"{len(ours)} objects, and only here: {min(map(repr, ours - theirs), default='none')}"
            for ours, theirs in ((found, claimed), (claimed, found))
        )
    yield from (f"    found:   {found}", f"    claimed: {claimed}")


def _lines(statement: Statement, report: Report, naming: list[str]) -> Iterator[str]:
    verdict = "FAILED" if report.counterexample else "ok" if report.passed else "ONLY ZEROS"
    size = "all" if statement.domain.finite else report.size
    yield (
        f"{report.name:<22}{verdict:<11}{size:>4}{report.cases:>9}{report.nonzero:>10}"
        f"  {statement.title}"
    )
    if report.counterexample:
        parts = zip(statement.domain.parts, report.counterexample, strict=True)
        yield f"    counterexample: {', '.join(f'{name} = {part}' for name, part in parts)}"
        yield f"    compared: {report.subject}"
        yield from _values(report.found, report.claimed)
        yield "    repeat: tfpl verify " + shlex.join([*naming, "--case", *report.counterexample])


def _write(lines: Iterable[str]) -> None:
    write("".join(line + "\n" for line in lines))


def run(options: Namespace) -> int:
    names = select(options.names) or list(STATEMENTS)
    if options.list:
        _write(f"{name:<22}{named(name).title}" for name in names)
        return 0
    jobs: list[tuple[Source, list[str]]] = [(partial(named, name), [name]) for name in names]
    if options.function is not None:
        jobs = [_own_formula(options)]
    elif (options.kind, options.excess, options.method) != (None, None, None):
        raise ValueError("--kind, --excess and --method describe a --function; give one")
    if options.case and len(jobs) != 1:
        raise ValueError("--case needs the whole name of one statement; see --list")
    jobs.sort(key=lambda job: job[0]().conjecture)

    exhaustive, passed, apart = options.exhaustive is not None, True, False
    size = options.exhaustive if exhaustive else options.size
    usual = DEFAULT_EXAMPLES if options.function is None else OWN_EXAMPLES
    examples = usual if options.examples is None else options.examples
    with workers(options) as executor:
        plan = Plan.read(size, exhaustive, examples, options.seed, executor)
        how = "" if options.case else _EXHAUSTIVE if exhaustive else _RANDOM
        lines = [f"{'statement':<22}{'result':<11}size    cases  non-zero{how}"]
        for source, naming in jobs:
            statement = source()
            if options.case:
                report = _one_case(statement, tuple(options.case))
            else:
                report = plan.run(source, within_reach=len(jobs) > 1 and not options.names)
            if statement.conjecture and not apart:
                lines, apart = [*lines, "", _CONJECTURE], True
            _write([*lines, *_lines(statement, report, naming)])
            lines, passed = [], passed and report.passed
    return 0 if passed else CHECK_FAILED
