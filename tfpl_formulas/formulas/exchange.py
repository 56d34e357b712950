"""The exchange relation, which keeps the constant-term formulas down to increasing exponents.

Let P be Q = Π_{i<j} (1 + τ x_j + x_i x_j) times a function antisymmetric in x_i and x_{i+1}. Then
P (1 + τ x_i + x_i x_{i+1}) is antisymmetric in them, so it has no term with both exponents equal.
In the coefficients of P, with the other exponents fixed, that reads

    P[a, a] = - τ P[a - 1, a] - P[a - 1, a - 1].

Repeating this writes any coefficient with a tie in coefficients with increasing exponents.
"""

from __future__ import annotations

from typing import Any

from lr.limits import reserve

Exponents = tuple[int, ...]


class Exchange:
    """Multiplication by one variable, on the coefficients with increasing exponents."""

    def __init__(self, tau: Any = 1) -> None:
        self._tau = tau
        self._known: dict[tuple[Exponents, int], dict[Exponents, int]] = {}
        self._bytes = 0

    def lower_last(self, exponents: Exponents, depth: int) -> dict[Exponents, int]:
        """The coefficient with the last exponent one lower, in coefficients without ties.

        Terms more than `depth` degrees below `exponents` are left out.
        """
        head, last = exponents[:-1], exponents[-1] - 1
        if depth < 1 or last < len(head):
            return {}
        if not head or head[-1] < last:
            return {(*head, last): 1}
        key = exponents, min(depth, sum(exponents))
        if key not in self._known:
            terms: dict[Exponents, int] = {}
            for lower, k in self.lower_last(head, depth - 1).items():
                untied = (*lower, last)
                terms[untied] = terms.get(untied, 0) - self._tau * k
                left = depth - (sum(exponents) - sum(untied))
                for both, factor in self.lower_last(untied, left).items():
                    terms[both] = terms.get(both, 0) - k * factor
            self._known[key] = {term: k for term, k in terms.items() if k}
            self._bytes += 400 + len(terms) * (120 + 8 * len(exponents))
            reserve(2 * self._bytes, "the constant term")
        return self._known[key]
