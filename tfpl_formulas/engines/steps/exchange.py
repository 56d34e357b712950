"""The exchange relation, which keeps the constant-term formulas down to increasing exponents.

Let P be Q = Π_{i<j} (1 + τ x_j + x_i x_j) times a function antisymmetric in x_i and x_{i+1}. Then
P (1 + τ x_i + x_i x_{i+1}) is antisymmetric in them, so it has no term with both exponents equal.
In the coefficients of P, with the other exponents fixed, that reads

    P[a, a] = - τ P[a - 1, a] - P[a - 1, a - 1].

Two equal exponents are a *tie*. Repeating the relation writes any coefficient with a tie in
coefficients with increasing exponents.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from lr.runtime.memory import reserve, shape_bytes

Exponents = tuple[int, ...]
_Combination = dict[Exponents, int]
"""A linear combination of coefficients, each named by its exponents."""


class Exchange:
    """Multiplication by one variable, on the coefficients with increasing exponents."""

    def __init__(self, tau: Any = 1) -> None:
        self._tau = tau
        self._known: dict[tuple[Exponents, int], _Combination] = {}
        self._bytes = 0

    def lower_last(self, exponents: Exponents, depth: int) -> dict[Exponents, int]:
        """The coefficient with the last exponent one lower, in coefficients without ties.

        Terms more than `depth` degrees below `exponents` are left out.
        """
        if (terms := self._at_hand(exponents, depth)) is not None:
            return terms
        # One tie leads to the next, along a whole column of a shape: too deep for Python's stack.
        stack = [self._untie(exponents, depth)]
        while stack:
            if (wanted := next(stack[-1], None)) is None:
                stack.pop()
            else:
                stack.append(self._untie(*wanted))
        return self._known[exponents, min(depth, sum(exponents))]

    def _at_hand(self, exponents: Exponents, depth: int) -> _Combination | None:
        """The answer of `lower_last`, unless it meets a tie that has not been worked out."""
        head, last = exponents[:-1], exponents[-1] - 1
        if depth < 1 or last < len(head):
            return {}
        if not head or head[-1] < last:
            return {(*head, last): 1}
        return self._known.get((exponents, min(depth, sum(exponents))))

    def _untie(self, exponents: Exponents, depth: int) -> Iterator[tuple[Exponents, int]]:
        """Work out one tie and remember it, but first yield each other tie that it needs."""
        head, last, degree = exponents[:-1], exponents[-1] - 1, sum(exponents)
        terms: _Combination = {}
        while (lowered := self._at_hand(head, depth - 1)) is None:
            yield head, depth - 1
        for lower, k in lowered.items():
            untied = (*lower, last)
            terms[untied] = terms.get(untied, 0) - self._tau * k
            left = depth - (degree - sum(untied))
            while (twice := self._at_hand(untied, left)) is None:
                yield untied, left
            for both, factor in twice.items():
                terms[both] = terms.get(both, 0) - k * factor
        self._known[exponents, min(depth, degree)] = {term: k for term, k in terms.items() if k}
        # In a tall shape the ties outweigh all the rest, and their number is not known beforehand.
        self._bytes += (2 + len(terms)) * shape_bytes(len(exponents))
        reserve(self._bytes * 5 // 4, "the constant term")
