"""Calling a user's weight on real covers.

Inside it, ``c.L / 2`` is a fraction, although `Cover.L` is a plain int. And ``tf.N`` is the length
of the words, where elsewhere it is a sympy symbol. As a symbol it would make ``tf.N == 13`` false
at every size, and a wrong formula would be proved.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from fractions import Fraction
from types import FunctionType
from typing import Any

from tfpl_formulas.calculus.forms.totals import exact_weight
from tfpl_formulas.support.pickles import as_plain_data
from tfpl_formulas.words.word import Cover

_LENGTH: ContextVar[Any] = ContextVar("length", default=None)
_NOTES: ContextVar[set[str]] = ContextVar("notes")


@contextmanager
def taking_notes() -> Iterator[set[str]]:
    """A set that learns where exact integers did what plain ones might not have done.

    It gets "corrected" if an int would have rounded or wrapped, "compared" if a comparison gave a
    `Truth`, and "divided truth" if a bool would have given a float.
    """
    token = _NOTES.set(notes := set[str]())
    try:
        yield notes
    finally:
        _NOTES.reset(token)


def _note(*events: str) -> None:
    _NOTES.get(set()).update(events)


def with_length(length: Any, weight: Callable[..., Any], *covers: Any) -> Any:
    """Call a weight, with this value for ``tf.N``."""
    token = _LENGTH.set(length)
    try:
        return weight(*covers)
    finally:
        _LENGTH.reset(token)


def current_length() -> Any:
    """The length of the words, while a weight is being called; and otherwise None."""
    return _LENGTH.get()


def _exactly(operation: Callable[[Any, Any], Any]) -> tuple[Any, Any]:
    """The two methods of an operator, for an `Integer` on its left and on its right."""

    def apply(kind: type[Integer], a: Any, b: Any) -> Any:
        if not (issubclass(type(a), int) and issubclass(type(b), int)):
            if not (_of_numpy(a) or _of_numpy(b)):
                return NotImplemented
            _note("corrected")
        a, b = int(a), int(b)
        if operation is operator.truediv or (operation is operator.pow and b < 0):
            _note("corrected", *["divided truth"] * (kind is Truth))
            a = Fraction(a)
        result = operation(a, b)
        if operation is divmod:
            return tuple(map(kind, result))
        return kind(result) if result.denominator == 1 else result

    return lambda a, b: apply(type(a), a, b), lambda b, a: apply(type(b), a, b)


def _of_numpy(value: Any) -> bool:
    """Whether it is one of NumPy's integers, whose arithmetic wraps."""
    return type(value).__module__ == "numpy" and "int" in type(value).__name__


class Integer(int):
    """An integer whose arithmetic with other integers neither rounds nor wraps."""

    __array_priority__ = 1  # NumPy's integers then leave the arithmetic to this class.

    __add__, __radd__ = _exactly(operator.add)
    __sub__, __rsub__ = _exactly(operator.sub)
    __mul__, __rmul__ = _exactly(operator.mul)
    __truediv__, __rtruediv__ = _exactly(operator.truediv)
    __floordiv__, __rfloordiv__ = _exactly(operator.floordiv)
    __mod__, __rmod__ = _exactly(operator.mod)
    __divmod__, __rdivmod__ = _exactly(divmod)
    __rpow__ = _exactly(operator.pow)[1]
    __and__, __rand__ = _exactly(operator.and_)
    __or__, __ror__ = _exactly(operator.or_)
    __xor__, __rxor__ = _exactly(operator.xor)
    __lshift__, __rlshift__ = _exactly(operator.lshift)
    __rshift__, __rrshift__ = _exactly(operator.rshift)

    def __pow__(self, exponent: Any, modulus: Any = None) -> Any:
        if modulus is None:
            return _POWER(self, exponent)
        return type(self)(pow(int(self), exponent, modulus))

    def __neg__(self) -> Integer:
        return type(self)(-int(self))

    def __pos__(self) -> Integer:
        return self

    def __abs__(self) -> Integer:
        return type(self)(abs(int(self)))


_POWER = _exactly(operator.pow)[0]


class Truth(Integer):
    """The 0 or 1 of a comparison, or a number that came from one. Half of True would be a float."""


def _counted(comparison: Callable[[int, Any], bool]) -> Any:
    def compare(a: Integer, b: Any) -> Truth:
        _note("compared")
        return Truth(comparison(int(a), b))

    return compare


class _Counting(Integer):
    """An `Integer` whose comparisons give a `Truth`."""

    __eq__, __ne__ = _counted(operator.eq), _counted(operator.ne)
    __lt__, __le__ = _counted(operator.lt), _counted(operator.le)
    __gt__, __ge__ = _counted(operator.gt), _counted(operator.ge)
    __hash__ = int.__hash__


def _attempt(
    kind: type[int], weight: Callable[..., Any], covers: tuple[Cover, ...]
) -> tuple[Any, set[str]]:
    """The value on statistics of this kind, or None if there is no exact one; and the notes."""
    own = [replace(x, L0=kind(x.L0), L1=kind(x.L1), R0=kind(x.R0), R1=kind(x.R1)) for x in covers]
    with taking_notes() as notes:
        try:
            return exact_weight(with_length(kind(covers[0].N), weight, *own)), notes
        except Exception:
            return None, notes


def plain_value(weight: Callable[..., Any], *covers: Cover) -> Any:
    """The value of a weight on the covers as they are. A division may have been rounded in it."""
    return exact_weight(with_length(Integer(covers[0].N), weight, *covers))


def exact_value(weight: Callable[..., Any], *covers: Cover) -> Any:
    """The value of a weight, with no division rounded.

    A function may look at types, as ``case True`` does. So of three calls, the plainest one that is
    exact counts: on ints, on `Integer` statistics, or with a `Truth` for each bool too.
    """
    counted, notes = _attempt(_Counting, weight, covers)
    if counted is not None and "divided truth" in notes:
        return counted
    value, notes = _attempt(Integer, weight, covers) if "compared" in notes else (counted, notes)
    if value is not None and "corrected" in notes:
        return value
    try:
        return plain_value(weight, *covers)
    except TypeError:  # Sympy, for one, does not multiply by a bool.
        if counted is None:
            raise
        return counted


@dataclass(frozen=True)
class Opaque:
    """A user's function that is not known to be a polynomial. It prints under its `key`, if any."""

    call: Callable[..., Any]
    key: str = field(default="", compare=False)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Opaque) or type(self.call) is not type(other.call):
            return False
        return self.call is other.call or (self.call == other.call) is True

    def __hash__(self) -> int:
        """A callable that is not a plain function may have no hash."""
        return hash(self.call) if isinstance(self.call, FunctionType) else 0

    def value(self, *covers: Cover) -> Any:
        return exact_value(self.call, *covers)


@dataclass(frozen=True)
class Reflected:
    """An opaque function, which is given the star of each cover."""

    call: Callable[..., Any]

    def __call__(self, *covers: Cover) -> Any:
        stars = (Cover(x.lower.star(), x.upper.star(), x.R1, x.R0, x.L1, x.L0) for x in covers)
        return self.call(*stars)

    __reduce_ex__ = as_plain_data
