"""The value of τ as a cell of a file. No text of a file is ever run as Python."""

from __future__ import annotations

import ast
import operator
import re
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from itertools import accumulate
from typing import Any

import sympy

from tfpl_formulas.engines.table_polynomials import is_rational
from tfpl_formulas.support.digits import from_digits, printed
from tfpl_formulas.tabular.cells import bare

_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.USub: operator.neg,
}
_FUNCTIONS = "sqrt", "exp", "cos", "sin"
_CONSTANTS = "I", "pi", "E", "GoldenRatio"
_LONGEST_TAU, _HIGHEST_POWER, _MOST_BITS, _DEEPEST_BRACKETS = 200, 100, 1000, 6
"""Limits on a τ that is not rational. Without them, a cell such as 9**9**9 would take hours."""


def _is_moderate(argument: Any) -> bool:
    """Whether no number in the argument of a function is huge.

    To print an expression, sympy finds its rough value. For exp(x) or cos(x) that takes as many
    digits as x has before the point, which is beyond reach in exp(exp(exp(100))).
    """
    numbers = (x for x in sympy.preorder_traversal(argument) if x.is_number)
    return all(abs(complex(x)) < 2**_MOST_BITS for x in numbers)


def _evaluated(node: ast.expr) -> Any:
    """The sympy expression of a syntax tree. Whatever τ may not hold is a ValueError."""
    match node:
        case ast.Constant(int(number)):
            return sympy.Integer(number)
        case ast.Name(name) if name != "m":
            return getattr(sympy, name) if name in _CONSTANTS else sympy.Symbol(name)
        case ast.Call(ast.Name(name), [argument], []) if name in _FUNCTIONS:
            inner = _evaluated(argument)
            if name == "sqrt" or _is_moderate(inner):
                return getattr(sympy, name)(inner)
        case ast.UnaryOp(op, operand) if type(op) in _OPERATORS:
            return _OPERATORS[type(op)](_evaluated(operand))
        case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
            first, second = _evaluated(left), _evaluated(right)
            numbers = first.atoms(sympy.Rational)
            if not isinstance(op, ast.Pow) or (
                second.is_Rational
                and abs(second.p) <= _HIGHEST_POWER
                and all((k.p * k.q).bit_length() <= _MOST_BITS for k in numbers)
            ):
                return _OPERATORS[type(op)](first, second)
    raise ValueError


@lru_cache(16)
def read_tau_cell(cell: str) -> Any:
    """τ from an integer, a fraction, or an expression just as sympy prints it, so never a date."""
    text = bare(cell).replace("τ", "tau")
    if number := re.fullmatch("([+-]?[0-9]+)(?:/([1-9][0-9]*))?", text):
        value = sympy.Rational(from_digits(number[1]), from_digits(number[2] or "1"))
        return int(value) if value.is_Integer else value
    depths = accumulate((letter == "(") - (letter == ")") for letter in text)
    if len(text) <= _LONGEST_TAU and text.isascii() and max(depths, default=0) <= _DEEPEST_BRACKETS:
        with suppress(SyntaxError, ValueError, TypeError, OverflowError, RecursionError):
            if str(value := _evaluated(ast.parse(text, mode="eval").body)) == text:
                return value
    if re.search(r"[(*]|\+ ?[a-zA-Z]", text):
        raise ValueError(
            f"tau is {cell!r:.40}, but an expression must be written just as sympy prints it, with "
            f"no huge number or power in it, and no function but {', '.join(_FUNCTIONS)}"
        )
    raise ValueError(
        f"tau must be exact, such as 2, 1/2 or tau, not {cell!r:.40}. If a spreadsheet made a date "
        "or a decimal of a fraction, import the columns of the file as text"
    )


def tau_text(tau: Any) -> str:
    """The text that `read_tau_cell` reads back as this τ."""
    if is_rational(tau):
        return printed(tau)
    with suppress(ValueError):
        if read_tau_cell(text := str(tau)) == tau:
            return text
    raise ValueError(
        f"tau = {tau!s:.60} would not be read back equal from a file, which holds no assumptions "
        "on symbols and few functions. Save the polynomials for tau=tf.tau, or use pickle"
    )
