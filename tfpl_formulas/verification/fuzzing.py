"""A random search by Hypothesis that leaves no file, and lets errors through without a replay."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from tempfile import TemporaryDirectory
from threading import Lock
from typing import Any, TypeVar

from hypothesis import HealthCheck, Phase, Verbosity, configuration, given, seed, settings
from hypothesis.strategies import SearchStrategy

T = TypeVar("T")


class _Home:
    """A temporary folder for the caches of Hypothesis.

    Hypothesis has one such setting for the whole process, so runs that overlap share the folder.
    """

    def __init__(self) -> None:
        self._lock, self._runs, self._undo = Lock(), 0, ExitStack()

    @contextmanager
    def temporary(self) -> Iterator[None]:
        with self._lock:
            if not self._runs:
                home: Any = configuration.storage_directory()
                before = getattr(home, "path", home)  # Older versions give the path itself.
                folder = self._undo.enter_context(TemporaryDirectory())
                self._undo.callback(configuration.set_hypothesis_home_dir, before)
                configuration.set_hypothesis_home_dir(folder)
            self._runs += 1
        try:
            yield
        finally:
            with self._lock:
                self._runs -= 1
                if not self._runs:
                    self._undo.close()


_HOME = _Home()


class _Failure(Exception):
    """The sign to Hypothesis that a case has failed, so that it shrinks the case."""


class _Escape(BaseException):
    """A wrapper that takes an error past Hypothesis, which replays and shrinks an `Exception`."""


def search(
    cases: SearchStrategy[T], holds: Callable[[T], bool], examples: int, random_seed: int
) -> None:
    """Call `holds` on random cases. If one fails, go on to simpler ones; the simplest is last."""

    def attempt(case: T) -> None:
        try:
            if holds(case):
                return
        except (Exception, SystemExit) as error:
            raise _Escape(error) from None
        raise _Failure

    options = settings(
        max_examples=examples,
        database=None,
        deadline=None,
        derandomize=False,
        phases=(Phase.generate, Phase.shrink),
        report_multiple_bugs=False,
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
    )
    # Inside a user's own test, `given` fails a health check of theirs, unless in another thread.
    with ThreadPoolExecutor(1) as apart:
        test = seed(random_seed)(options(apart.submit(lambda: given(cases)(attempt)).result()))
    try:
        with _HOME.temporary(), suppress(_Failure):
            test()
    except _Escape as escape:
        raise escape.args[0] from None
