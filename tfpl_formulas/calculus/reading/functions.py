"""Reading a user's weight, once. It becomes a polynomial, or else it is opaque.

A polynomial alone gives the values, the print, the pickle and the verdicts of its formula. The
function is never called again, so these cannot disagree.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from typing import Any

from lr.runtime.memory import TooLargeError
from tfpl_formulas.calculus.forms.calling import (
    Opaque,
    Truth,
    exact_value,
    plain_value,
    taking_notes,
)
from tfpl_formulas.calculus.forms.conditions import Question
from tfpl_formulas.calculus.forms.programs import Branch, Program, Quotient
from tfpl_formulas.calculus.forms.sums import Sum
from tfpl_formulas.calculus.forms.totals import as_coefficient
from tfpl_formulas.calculus.forms.weights import Factor, Unread, Weight
from tfpl_formulas.calculus.reading.impossible import impossible
from tfpl_formulas.calculus.reading.samples import SHORT, samples
from tfpl_formulas.calculus.reading.stand_ins import Call, Record
from tfpl_formulas.words.word import Cover

Function = Callable[..., Any]

_MOST_CALLS = 5000
"""The most branches of a polynomial weight."""
_MOST_QUESTIONS = 80
"""The most conditions on one branch. Python cannot nest many more."""


class _Reader:
    """Calls a function on stand-ins, once for each way to answer its questions."""

    def __init__(self, function: Function, sides: str, truth: type[int]) -> None:
        self._function, self._sides, self._truth = function, sides, truth
        self._record, self._calls, self.compared = Record(), 0, False

    def program(self, key: str) -> Program:
        """The polynomial that the function computes. Any error means that none was found."""
        if (tree := self._tree({})) is None:
            raise TypeError("the weight has no value")
        return Program(self._record.tape, tree, len(self._sides), key)

    def _tree(self, answers: dict[Question, bool]) -> Branch | Quotient | None:
        """The value under these answers, or None if no chain gives them."""
        call, self._calls = Call(self._record, answers, self._truth), self._calls + 1
        found: Branch | Quotient | None = None
        try:
            found = call.result(self._function, len(self._sides))
        except Exception:
            if not impossible(call.answers, self._sides):
                raise
        finally:
            self.compared |= call.compared
        if self._calls > _MOST_CALLS or len(call.answers) > _MOST_QUESTIONS:
            raise TooLargeError("too many branches")
        # The call answered each new question with no. Answer each with yes, from the last.
        while len(call.answers) > len(answers):
            question, _ = call.answers.popitem()
            yes = self._tree(call.answers | {question: True})
            found = Branch(question, yes, found) if yes and found else yes or found
        return found


def _agrees(program: Program, function: Function, chain: tuple[Cover, ...]) -> bool:
    """Whether a real call gives the value that was read. The plain call is many times quicker."""
    value = program.value(*chain)
    with suppress(Exception):
        if chain[0].N <= SHORT and plain_value(function, *chain) == value:
            return True
    difference = as_coefficient(exact_value(function, *chain)) - as_coefficient(value)
    is_symbolic = hasattr(difference, "together")
    return bool(difference == 0 or (is_symbolic and difference.together().expand() == 0))


def _is_undefined(error: Exception) -> bool:
    """Whether a name is not defined yet. A local name that a branch did not set is no such case."""
    return isinstance(error, NameError) and not isinstance(error, UnboundLocalError)


def _polynomial(function: Function, sides: str, key: str) -> Program | None:
    """What the stand-ins find. Comparisons give bools, unless the function cannot do with those."""
    found = None
    for truth in (bool, Truth):
        reader = _Reader(function, sides, truth)
        try:
            with taking_notes() as notes:
                program = reader.program(key)
            if found is None or "divided truth" in notes:
                found = program
        except TooLargeError:
            break
        except Exception as error:
            if _is_undefined(error):
                raise
        if not reader.compared:
            break
    return found


def _meaning(function: Function, sides: str, key: str) -> Program | Opaque:
    """A polynomial if real calls confirm it, since a stand-in cannot notice `type` or `is`."""
    program = _polynomial(function, sides, key)
    with suppress(Exception):
        if program and all(_agrees(program, function, chain) for chain in samples(sides)):
            return program
    try:
        exact_value(function, *samples(sides)[0])
    except Exception as error:
        # Any error but a misspelt statistic may come only from a chain that never occurs.
        if isinstance(error, AttributeError) and isinstance(error.obj, Cover):
            raise
    return Opaque(function, key)


def read(function: Function, sides: str, key: str = "") -> Program | Opaque | Unread:
    """What a function of one cover for each of these sides means. It prints under the key.

    If it uses a name that is not defined yet, it is read at its first use.
    """
    try:
        return _meaning(function, sides, key)
    except NameError:
        return read_later(function, sides, key)


def read_later(function: Function, sides: str, key: str = "") -> Unread:
    """A function that is to be read at its first use."""
    return Unread(partial(_meaning, function, sides, key))


def read_our_own(function: Function, sides: str) -> Unread:
    """A polynomial of this library. A lookup waits neither for the others, nor for samples."""
    return Unread(lambda: _Reader(function, sides, bool).program(""))


def sum_of(
    functions: Mapping[str, Function], reading: Callable[[Function, str], Any] = read
) -> Sum:
    """The sum in which each function weighs the chains on its sides. Without any, it is 0."""

    def weight(sides: str, f: Function) -> Weight:
        if isinstance(f, Weight):
            return f.starting_on(sides[0])
        return Weight([((Factor(reading(f, sides), tuple(range(len(sides)))),), 1)])

    return Sum(
        max(map(len, functions), default=1), ((x, weight(x, f)) for x, f in functions.items())
    )
