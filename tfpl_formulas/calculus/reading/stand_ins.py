"""Calling a user's function on stand-ins for covers, to see which polynomial it computes.

A *stand-in* records arithmetic on a tape, and answers the comparisons that a `Condition` can hold
as it is told to. Anything else *spoils* the call, even if the function catches the error. So the
record holds for every chain that gives those answers, and is not a guess from samples.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement
from math import comb, lcm
from operator import index
from types import FrameType, SimpleNamespace
from typing import Any, NoReturn

from lr.partitions import natural
from tfpl_formulas.calculus.forms.calling import with_length
from tfpl_formulas.calculus.forms.conditions import Question, as_question, free_cell
from tfpl_formulas.calculus.forms.programs import Program, Quotient, Run, Tape
from tfpl_formulas.calculus.forms.totals import as_coefficient, exact_weight
from tfpl_formulas.calculus.forms.weights import OF_THE_BOX, OF_THE_CELL

_PRINTED = OF_THE_BOX + OF_THE_CELL
_MOST_INSTRUCTIONS = 200_000
_MOST_EXPONENT = 10_000
_MOST_POINTS = 500_000
"""The most points at which a division by // is tried, to show that it is always exact."""
_ARITHMETIC = ("abc.", "fractions.", "sympy.", "tfpl_formulas.laurent.", "tfpl_formulas.calculus.")
"""The modules whose numbers look at the type of an operand before they leave the sum to it."""


class Record:
    """What all the calls of one function share: the tape, and what is known of its registers."""

    def __init__(self) -> None:
        self.tape = Tape()
        self._free = Run(self.tape, lambda name, step: getattr(free_cell(step), name))
        self.comparison, self.is_integer = cache(self._comparison), cache(self._is_integer)

    def _comparison(
        self, difference: Quotient, relation: str
    ) -> bool | tuple[Question, bool] | None:
        """Whether a difference is 0, or is below 0: the answer, or what `as_question` gives."""
        polynomial = self._free(difference)
        if polynomial.terms.keys() <= {0}:
            k = as_coefficient(polynomial.terms.get(0, 0))
            return (k == 0 if relation == "=" else k < 0) if isinstance(k, int | Fraction) else None
        return as_question(polynomial, relation)

    def _is_integer(self, quotient: Quotient) -> bool:
        """Whether a polynomial is an integer at all integers, as L(L − 1)/2 is.

        By finite differences, it is enough to try the natural numbers that add up to at most its
        degree. Each statistic is taken as a variable of its own.
        """
        degrees, variables = dict[int, int](), []
        for own, operation, a, b in self.tape.leading_to(quotient.register):
            if operation in ("statistic", "constant"):
                degrees[own] = int(operation == "statistic")
                variables += [(a, b)] * degrees[own]
            elif operation == "**":
                degrees[own] = degrees[a] * b
            else:
                degrees[own] = (sum if operation == "*" else max)((degrees[a], degrees[b]))
        degree, steps = degrees[quotient.register], 1 + max(step for _, step in variables)
        if comb(degree + len(variables), degree) > _MOST_POINTS:
            return False
        value, covers = (
            Program(self.tape, quotient, steps).value,
            [SimpleNamespace() for _ in range(steps)],
        )
        for chosen in combinations_with_replacement(range(len(variables) + 1), degree):
            for number, (name, step) in enumerate(variables):
                setattr(covers[step], name, chosen.count(number))
            if type(as_coefficient(value(*covers))) is not int:
                return False
        return True


def _in_arithmetic(frame: FrameType) -> bool:
    return f"{frame.f_globals.get('__name__')}.".startswith(_ARITHMETIC)


def _holds_stand_in(values: Iterable[Any]) -> bool:
    """Whether one of some values is a stand-in, or is a list or a tuple with one in it."""
    items = (y for x in values for y in (x if type(x) in (list, tuple) else [x]))
    return any(issubclass(type(x), _StandIn) for x in items)


def _site() -> tuple[FrameType, int]:
    """The instruction of the user's code that is running."""
    frame = sys._getframe(1)
    while _in_arithmetic(frame) and frame.f_back:
        frame = frame.f_back
    return frame, frame.f_lasti


class Call:
    """One call of a function on stand-ins. A question that has no given answer is answered no.

    A comparison gives a `truth`: a bool, or a `Truth` where half of True must be exact.
    """

    def __init__(self, record: Record, answers: dict[Question, bool], truth: type[int]) -> None:
        self.record, self.answers, self._truth = record, dict(answers), truth
        self.spoiled = self.compared = self._over = False
        self._looked_at: tuple[object, ...] | None = None

    def result(self, function: Callable[..., Any], steps: int) -> Quotient:
        """What the function returns. It raises what the function raises, or a TypeError."""
        covers = [_Cover(step, self) for step in range(steps)]
        before = sys.gettrace()
        sys.settrace(self._watch)
        try:
            value = with_length(covers[0].N, function, *covers)
            sys.settrace(before)
            quotient = self.quotient(value)
            if self.spoiled or self._looked_at:
                self.give_up()
            return quotient
        finally:
            sys.settrace(before)
            self._over = True

    def _watch(self, frame: FrameType, event: str, argument: Any) -> Any:
        """Notice a TypeError in the user's code, by which compiled code refuses a stand-in."""
        if event == "call":
            frame.f_trace_lines = False
            return None if _in_arithmetic(frame) else self._watch
        if event == "exception" and issubclass(argument[0], TypeError):
            self.spoiled |= _holds_stand_in(frame.f_locals.values())
        return self._watch

    def give_up(self) -> NoReturn:
        self.spoiled = True
        if self._over:
            raise TypeError(
                "a weight kept a statistic from an earlier call, as a cached helper that uses tf.N "
                "does; give cover.N to the helper instead"
            )
        raise TypeError("not a polynomial")

    def look_at(self, stand_in: _StandIn) -> None:
        """Note that some code asked for the type of a stand-in, or for an attribute that it lacks.

        In ``q * c.L``, sympy does so, finds that it cannot multiply, and leaves the product to the
        stand-in. So the look is forgiven if the same instruction goes on to `operate` on it.
        """
        look = id(stand_in), *_site()
        self.spoiled |= self._looked_at not in (None, look)
        self._looked_at = look

    def operate(self, stand_in: _StandIn) -> None:
        if self._over or len(self.record.tape.instructions) > _MOST_INSTRUCTIONS:
            self.give_up()
        if self._looked_at:
            self.look_at(stand_in)
            self._looked_at = None

    def quotient(self, value: Any) -> Quotient:
        """An operand or a result on the tape."""
        if type(value) is _Number:
            return value._quotient if value._call is self else self.give_up()
        k = exact_weight(value)
        if isinstance(k, int | Fraction):
            return Quotient(self.record.tape.constant(k.numerator), k.denominator)
        return Quotient(self.record.tape.constant(k.as_expr() if hasattr(k, "as_expr") else k))

    def combine(self, operation: str, a: Quotient, b: Quotient) -> Quotient:
        """The sum, difference or product of two operands."""
        tape = self.record.tape
        if operation == "*":
            return Quotient(tape.record("*", a.register, b.register), a.denominator * b.denominator)
        common = lcm(a.denominator, b.denominator)
        first, second = (
            x if k == common else tape.record("*", x, tape.constant(common // k)) for x, k in (a, b)
        )
        return Quotient(tape.record(operation, first, second), common)

    def compare(self, a: Quotient, relation: str, b: Quotient, negated: bool) -> int:
        found = self.record.comparison(self.combine("-", a, b), relation)
        if found is None:
            self.give_up()
        if not isinstance(found, bool):
            found = self.answers.setdefault(found[0], False) != found[1]
        self.compared = True
        return self._truth(found != negated)


def _give_up(stand_in: _StandIn, *_: object) -> NoReturn:
    stand_in._call.give_up()


class _StandIn:
    """What a cover and a number have in common: whatever is not arithmetic spoils the call."""

    _call: Call

    __bool__ = __hash__ = __repr__ = __format__ = __index__ = __round__ = _give_up
    __trunc__ = __mod__ = __rmod__ = __divmod__ = __rdivmod__ = __invert__ = _give_up
    __rpow__ = __rtruediv__ = __rfloordiv__ = __lshift__ = __rlshift__ = __rshift__ = _give_up
    __rrshift__ = __and__ = __rand__ = __or__ = __ror__ = __xor__ = __rxor__ = __eq__ = _give_up

    @property  # type: ignore[misc]
    def __class__(self) -> type:
        """The type, for which `isinstance` asks."""
        self._call.look_at(self)
        return type(self)

    def __getattr__(self, name: str) -> NoReturn:
        if not name.startswith("__array"):  # NumPy asks for these even after a product is done.
            self._call.look_at(self)
        raise AttributeError(name)


def _operator(method: Callable[..., Any]) -> Any:
    """A method that gives up on any error, which a real number might not have raised."""

    def guarded(self: _Number, *others: Any) -> Any:
        self._call.operate(self)
        try:
            result = method(self._call, self._quotient, *others)
        except Exception:
            self._call.give_up()
        return _Number(result, self._call) if type(result) is Quotient else result

    return guarded


def _arithmetic(operation: str) -> tuple[Any, Any]:
    return (
        _operator(lambda call, a, b: call.combine(operation, a, call.quotient(b))),
        _operator(lambda call, b, a: call.combine(operation, call.quotient(a), b)),
    )


def _comparisons(relation: str, reverse: int = 1) -> tuple[Any, Any]:
    """The method of a comparison, and the method of its negation."""

    def compare(negated: bool, call: Call, a: Quotient, b: Any) -> int:
        first, second = (a, call.quotient(b))[::reverse]
        return call.compare(first, relation, second, negated)

    return _operator(lambda *x: compare(False, *x)), _operator(lambda *x: compare(True, *x))


def _divide(call: Call, a: Quotient, divisor: Any) -> Quotient:
    if type(divisor) is _Number or (k := as_coefficient(divisor)) == 0:
        call.give_up()
    return call.combine("*", a, call.quotient(Fraction(1) / k))


def _floor_divide(call: Call, a: Quotient, divisor: Any) -> Quotient:
    """The quotient, if the division is always exact, as in L1 * (L1 - 1) // 2."""
    quotient = _divide(call, a, index(divisor))
    return quotient if call.record.is_integer(quotient) else call.give_up()


def _power(call: Call, a: Quotient, exponent: Any) -> Quotient:
    if (n := natural(exponent, "the exponent")) > _MOST_EXPONENT:
        call.give_up()
    return Quotient(call.record.tape.record("**", a.register, n), a.denominator**n)


class _Number(_StandIn):
    """Stands for a number that depends on the chain."""

    def __init__(self, quotient: Quotient, call: Call) -> None:
        self._quotient, self._call = quotient, call

    __add__, __radd__ = _arithmetic("+")
    __sub__, __rsub__ = _arithmetic("-")
    __mul__, __rmul__ = _arithmetic("*")
    __truediv__, __floordiv__ = _operator(_divide), _operator(_floor_divide)
    __pow__ = _operator(_power)
    __eq__, __ne__ = _comparisons("=")
    __lt__, __ge__ = _comparisons("<")
    __gt__, __le__ = _comparisons("<", reverse=-1)
    __hash__ = _give_up

    def __pos__(self) -> _Number:
        return self

    def __neg__(self) -> Any:
        return self * -1

    def __abs__(self) -> Any:
        return -self if self < 0 else self

    def __bool__(self) -> bool:  # type: ignore[override]
        return bool(self != 0)


class _Cover(_StandIn):
    """Stands for one step of the chain."""

    N: Any
    R0: Any
    L1: Any

    def __init__(self, step: int, call: Call) -> None:
        self._call = call
        for name in _PRINTED:
            register = call.record.tape.record("statistic", name, 0 if name in OF_THE_BOX else step)
            setattr(self, name, _Number(Quotient(register), call))
        self.row, self.column = self.R0, self.L1
        self.content = self.column - self.row
