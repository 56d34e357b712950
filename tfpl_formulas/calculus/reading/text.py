"""A weight that is typed as text, such as "1/2 j₁(j₁ + 1)" or "j1*(j1 + 1)/2".

The text is parsed here, and is never run as code. Factors side by side are multiplied.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable
from typing import Any

import sympy

_MOST_DEPTH, _MOST_EXPONENT, _MOST_BITS = 50, 1000, 10**6
_PRINTED = r"N|[ijk]_?[0-9]+|[LR]_?[01]?"
"""The printed variables that may touch each other, as in "Nk₁"."""
_TOKEN = re.compile(r'\s*([0-9]+|\|[uvw]\|_?[01]|"[^"]+"|[^\W\d]\w*|\*\*|[-+*/^()])')
_CONSTANTS = {"I": sympy.I, "pi": sympy.pi}
_FUNCTIONS = {"sqrt": sympy.sqrt, "exp": sympy.exp}


def _tokens(text: str) -> list[str]:
    raised = re.sub("[⁰¹²³⁴-⁹]+", lambda x: f"^{x[0]} ", text.replace("−", "-").replace("·", "*"))
    plain, tokens = unicodedata.normalize("NFKC", raised).strip(), []
    if stray := _TOKEN.sub("", plain).strip():
        raise ValueError(
            "a float is not exact" if stray[0] == "." else f"{stray[0]!r} has no meaning"
        )
    for token in _TOKEN.findall(plain):
        if re.fullmatch(f"(?:{_PRINTED})+", token):
            tokens += re.findall(_PRINTED, token)
        elif re.fullmatch(r"[ijk]|N\w+|\w+N|\w*[ijk]_?[0-9]\w*|\w+[LR]_?[01]?", token):
            raise ValueError(
                f"{token} is unclear; give i, j and k their part, as in j1, "
                "and set other factors apart by * or a space"
            )
        else:
            tokens.append(token)
    return tokens


class _Parser:
    """A sum is made of products, a product of powers, and a power of single items."""

    def __init__(self, text: str) -> None:
        self._tokens, self._depth = ["", *reversed(_tokens(text))], 0

    def _take(self, *wanted: str) -> str:
        """The next token if it is one of these, which is then used up; or else the empty text."""
        return self._tokens.pop() if self._tokens[-1] in wanted else ""

    def _nested(self, part: Callable[[], Any]) -> Any:
        self._depth += 1
        if self._depth > _MOST_DEPTH:
            raise ValueError("it is nested too deeply")
        value = part()
        self._depth -= 1
        return value

    def whole(self) -> Any:
        value = self._sum()
        if self._tokens[-1]:
            raise ValueError("a bracket is not opened")
        return value

    def _sum(self) -> Any:
        terms = [self._product()]
        while self._tokens[-1] in ("+", "-"):
            terms.append(self._product())
        return sympy.Add(*terms)

    def _product(self) -> Any:
        value = self._power()
        while self._tokens[-1] not in ("", "+", "-", ")"):
            if self._tokens[-1].isdigit():
                raise ValueError(f"the number {self._tokens[-1]:.20} needs a sign or a * before it")
            value = value / self._power() if self._take("*", "/") == "/" else value * self._power()
        return value

    def _power(self) -> Any:
        if sign := self._take("+", "-"):
            return self._nested(self._power) * (-1 if sign == "-" else 1)
        base = self._item()
        if not self._take("^", "**"):
            return base
        exponent = self._nested(self._power)
        if not (exponent.is_Rational and abs(exponent.p) <= _MOST_EXPONENT):
            raise ValueError(f"an exponent must be a number of at most {_MOST_EXPONENT}")
        bits = sum(x.p.bit_length() + x.q.bit_length() for x in base.atoms(sympy.Rational))
        inner = [abs(x.exp) for x in base.atoms(sympy.Pow) if x.exp.is_Rational]
        if (
            bits * abs(exponent) > _MOST_BITS
            or max(inner, default=1) * abs(exponent) > _MOST_EXPONENT
        ):
            raise ValueError("a power is too large")
        return base**exponent

    def _item(self) -> Any:
        token = self._tokens[-1]
        if token in ("", ")", "*", "/", "^", "**"):
            raise ValueError(
                f"a number or a name must come {f'before {token}' if token else 'last'}"
            )
        self._tokens.pop()
        if token == "(":
            value = self._nested(self._sum)
            if not self._take(")"):
                raise ValueError("a bracket is not closed")
            return value
        if token in _FUNCTIONS and self._tokens[-1] == "(":
            return _FUNCTIONS[token](self._item())
        if token.isdigit():
            return sympy.Integer(int(token))
        if (
            len(token) > 2
            and token.isidentifier()
            and self._tokens[-1] == "("
            and hasattr(sympy, token)
        ):
            raise ValueError(f"{token} is not read; the only functions are sqrt and exp")
        return _CONSTANTS.get(token) or sympy.Symbol(token)


def expression_of(text: str) -> Any:
    """The sympy expression that a text stands for. Each name that is not known is a symbol.

    >>> expression_of("−1/2 j₁²(Nk₂ + q)")
    -j1**2*(N*k2 + q)/2
    """
    try:
        return _Parser(text).whole()
    except ValueError as error:
        raise ValueError(f"the weight {text!r:.60} cannot be read: {error}") from None
