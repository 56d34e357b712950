"""Calling a user's weight on real covers.

Inside it, ``c.L / 2`` is a fraction, although `Cover.L` is a plain int. And ``tf.N`` is the length
of the words, where elsewhere it is a sympy symbol. As a symbol it would make ``tf.N == 13`` false
at every size, and a wrong formula would be proved.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from contextlib import suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from fractions import Fraction
from types import FunctionType
from typing import Any

from tfpl_formulas.calculus.forms.totals import exact_weight
from tfpl_formulas.support.pickles import as_plain_data
from tfpl_formulas.words.word import Cover

_LENGTH: ContextVar[Any] = ContextVar("length", default=None)
_CORRECTED: ContextVar[list[bool]] = ContextVar("corrected")
"""A list for the current call, which grows whenever a plain int could have been inexact."""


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
            _CORRECTED.get([]).append(True)
        a, b = int(a), int(b)
        if operation is operator.truediv or (operation is operator.pow and b < 0):
            _CORRECTED.get([]).append(True)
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


def _counted(comparison: Callable[[int, Any], bool]) -> Any:
    return lambda a, b: _Counting(comparison(int(a), b))


class _Counting(Integer):
    """An `Integer` whose comparisons give the `Integer` 0 or 1, since half of True is a float."""

    __eq__, __ne__ = _counted(operator.eq), _counted(operator.ne)
    __lt__, __le__ = _counted(operator.lt), _counted(operator.le)
    __gt__, __ge__ = _counted(operator.gt), _counted(operator.ge)
    __hash__ = int.__hash__


def _with_integers(kind: type[int], weight: Callable[..., Any], covers: tuple[Cover, ...]) -> Any:
    """Call a weight on covers whose statistics are integers of this kind."""
    own = [Cover(x.lower, x.upper, kind(x.L0), kind(x.L1), kind(x.R0), kind(x.R1)) for x in covers]
    return with_length(kind(covers[0].N), weight, *own)


def plain_value(weight: Callable[..., Any], *covers: Cover) -> Any:
    """The value of a weight on the covers as they are. A division may have been rounded in it."""
    return exact_weight(with_length(Integer(covers[0].N), weight, *covers))


def exact_value(weight: Callable[..., Any], *covers: Cover) -> Any:
    """The value of a weight, with no division rounded.

    The function is called on `Integer` statistics. If that changed no arithmetic, or if the
    function cannot take them, the plain call counts, since it may look at their type.
    """
    token = _CORRECTED.set(corrected := list[bool]())
    try:
        for kind in (Integer, _Counting):
            try:
                value = _with_integers(kind, weight, covers)
            except Exception:
                break
            with suppress(TypeError):  # A float came out.
                value = exact_weight(value)
                if corrected:
                    return value
                break
    finally:
        _CORRECTED.reset(token)
    return plain_value(weight, *covers)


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
