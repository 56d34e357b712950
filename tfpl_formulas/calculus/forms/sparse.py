"""Polynomials in plain Python, so that a weight can be multiplied out without sympy.

The variables are numbered from 0. A monomial is one integer, with 64 bits for each exponent: x₀² x₁
is 2 + 2**64. So to multiply two monomials is to add them.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from lr.runtime.memory import TooLargeError

_BITS = 64
_MOST_PRODUCTS = 4_000_000
"""The most pairs of terms in one multiplication. So many take a few seconds."""


class Sparse:
    """A polynomial, as a dict from monomials to coefficients. Any other operand is a constant.

    >>> x, y = Sparse.variable(0), Sparse.variable(1)
    >>> list((x * (x + 2 * y) - x**2).summands())
    [({0: 1, 1: 1}, 2)]
    """

    __slots__ = ("terms",)

    def __init__(self, terms: dict[int, Any]) -> None:
        self.terms = {monomial: k for monomial, k in terms.items() if k != 0}

    @staticmethod
    def variable(number: int) -> Sparse:
        return Sparse({1 << _BITS * number: 1})

    @staticmethod
    def of(value: Any) -> Sparse:
        return value if type(value) is Sparse else Sparse({0: value})

    def __add__(self, other: Any) -> Sparse:
        total = self.terms.copy()
        for monomial, k in Sparse.of(other).terms.items():
            total[monomial] = total.get(monomial, 0) + k
        return Sparse(total)

    def __mul__(self, other: Any) -> Sparse:
        theirs, total = Sparse.of(other).terms.items(), dict[int, Any]()
        if len(self.terms) * len(theirs) > _MOST_PRODUCTS:
            raise TooLargeError("a weight has too many terms to be multiplied out")
        for first, a in self.terms.items():
            for second, b in theirs:
                total[first + second] = total.get(first + second, 0) + a * b
        return Sparse(total)

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: Any) -> Sparse:
        return self.__add__(other * -1)

    def __pow__(self, exponent: int) -> Sparse:
        if exponent < 2:
            return self if exponent else Sparse.of(1)
        half = self ** (exponent // 2)
        return half * (half * self if exponent % 2 else half)

    def summands(self) -> Iterator[tuple[dict[int, int], Any]]:
        """For each term, the exponent of each variable that occurs in it, and the coefficient."""
        for monomial, k in self.terms.items():
            powers = {}
            while monomial:
                number = (monomial.bit_length() - 1) // _BITS
                powers[number], monomial = divmod(monomial, 1 << _BITS * number)
            yield dict(reversed(powers.items())), k
