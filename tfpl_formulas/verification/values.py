"""A user's answer against a count: by value, in whatever form and library it is written."""

from __future__ import annotations

from numbers import Number
from typing import Any

import sympy


def same(count: Any, answer: Any) -> bool:
    """Whether an answer, made plain by `symbolic.plain`, is the count. Doubt is an error."""
    if not isinstance(answer, sympy.Expr):
        return isinstance(answer, Number) and same(count, sympy.sympify(answer))
    difference = sympy.expand(answer - count)
    if difference.has(sympy.nan, sympy.zoo, sympy.oo, -sympy.oo):
        return False
    verdict = sympy.cancel(difference).equals(0)
    if verdict is None:
        raise ValueError(
            f"sympy cannot tell whether the answer {answer!s:.200} equals the count {count}; "
            "simplify it in your function"
        )
    return bool(verdict)
