"""Integers of any length, to and from text.

Python refuses to convert more than 4,300 digits. That limit belongs to the user's process, so it
is left as it is: `decimal` converts exactly, and is not subject to it.
"""

from __future__ import annotations

from decimal import Decimal
from typing import Any


def to_digits(number: int) -> str:
    """The integer in decimal, however long."""
    try:
        return str(number)
    except ValueError:
        return str(Decimal(number))


def from_digits(text: str) -> int:
    """The integer that the text spells. The text must be digits, perhaps after a sign."""
    try:
        return int(text)
    except ValueError:
        return int(Decimal(text))


def printed(value: Any) -> str:
    """The `repr` of an integer, of a sympy expression, or of a dict of these."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key!r}: {printed(x)}" for key, x in value.items()) + "}"
    if isinstance(value, int):
        return to_digits(value)
    try:
        return repr(value)
    except ValueError:
        return _long_expression(value)


def _long_expression(expr: Any) -> str:
    """The text of a sympy expression that has a number too long for `str`."""
    from sympy.printing.str import StrPrinter

    def number(value: Any) -> str:
        return to_digits(value.p) + ("" if value.q == 1 else f"/{to_digits(value.q)}")

    printer = StrPrinter()
    printer._print_Integer = printer._print_Rational = number
    return str(printer.doprint(expr))
