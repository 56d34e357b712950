"""The two subclasses of sympy's `Poly` that the library returns."""

from __future__ import annotations

from typing import Any

import sympy

from tfpl_formulas.support.pickles import as_plain_data
from tfpl_formulas.symbolic import N


class Poly(sympy.Poly):  # type: ignore[misc]
    """A sympy `Poly` that keeps its domain when it is copied or pickled.

    Sympy's own forgets the domain QQ, and the copy then compares unequal. This class has the same
    name, so that it prints and hashes as sympy's does.
    """

    __slots__ = ()

    __reduce_ex__ = as_plain_data

    def _plain(self) -> tuple[Any, ...]:
        return self.as_expr(), self.gens, str(self.domain)

    @staticmethod
    def _from_plain(expr: Any, gens: tuple[Any, ...], domain: str) -> Poly:
        return Poly(expr, *gens, domain=domain if domain in ("ZZ", "QQ") else None)


class CountPolynomial(sympy.Poly):  # type: ignore[misc]
    """A sympy `Poly` in `N` that says from which N it holds, as `count_polynomial` returns it.

    What is computed from it is a plain `Poly`.

    Attributes:
        valid_from: The least N at which a box has room for the shapes.

    Examples:
        >>> import tfpl_formulas as tf
        >>> p = tf.count_polynomial((1,), (1,), (2, 1))
        >>> p.as_expr(), p.valid_from, p(10)
        (2*N - 1, 4, 19)
    """

    __slots__ = ("conjectural", "valid_from")
    # `conjectural` tells whether it was asked for with method="conjecture", as in release 0.2.0.

    @classmethod
    def new(cls, rep: Any, *gens: Any) -> Any:
        return sympy.Poly.new(rep, *gens)

    def _sympystr(self, printer: Any) -> str:
        return f"{printer._print(self.as_expr())} for N >= {self.valid_from}"

    def _latex(self, printer: Any) -> str:
        where = rf"\text{{for }} N \ge {self.valid_from}"
        return rf"{printer._print(self.as_expr())} \quad {where}"

    def __eq__(self, other: object) -> Any:
        return self.new(self.rep, *self.gens) == other

    def __hash__(self) -> int:
        return hash(self.new(self.rep, *self.gens))

    @staticmethod
    def _from_plain(expr: Any, valid_from: int, conjectural: bool) -> CountPolynomial:
        plain = sympy.Poly(expr, N)
        result: CountPolynomial = sympy.Basic.__new__(CountPolynomial)
        result.rep, result.gens = plain.rep, plain.gens
        result.valid_from, result.conjectural = valid_from, conjectural
        return result

    __reduce_ex__ = as_plain_data

    def _plain(self) -> tuple[Any, ...]:
        return self.as_expr(), self.valid_from, self.conjectural
