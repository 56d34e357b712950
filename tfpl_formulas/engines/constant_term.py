"""FPL polynomials from the constant term of Di Francesco and Zinn-Justin.

With z(a) the positions of the 0s of a Dyck word a, counted from 0, and C as in `basis`:

    [x^z(a)] Π_{i<j} (x_j − x_i)(1 + x_j + x_i x_j) Π (1 + x_i)^m = Σ_π C(a,π) A_π(m)

By the exchange relation, multiplying by a variable is a sparse matrix on these coefficients alone.
So no polynomial in n variables is ever expanded, and one pattern needs only the patterns below it.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from lr.limits import allocating, reserve
from lr.progress import report
from lr.sweep.frontier import Values, widened
from tfpl_formulas.engines.basis import basis_rows
from tfpl_formulas.formulas.exchange import Exchange, Exponents
from tfpl_formulas.words.letters import inversions, zero_positions


class _Variable:
    """Multiplication by x_i. The factors already applied must be symmetric in x_0, ..., x_i."""

    def __init__(self, place: dict[Exponents, int], i: int, exchange: Exchange) -> None:
        rows, starts, columns, entries = [], [], list[int](), list[int]()
        self.growth = 0
        for exponents, row in place.items():
            head, tail = exponents[: i + 1], exponents[i + 1 :]
            if terms := exchange.lower_last(head, len(head) * head[-1]):
                rows.append(row)
                starts.append(len(columns))
                columns += [place[lower + tail] for lower in terms]
                entries += terms.values()
                self.growth = max(self.growth, sum(map(abs, terms.values())))
                reserve(len(columns) * (16 * len(exponents) + 200), "the constant term")
        self.rows, self.starts, self.columns = (
            np.array(indices, dtype=np.intp) for indices in (rows, starts, columns)
        )
        self.entries = np.array(entries, dtype=np.int64)

    def times(self, vector: Values) -> Values:
        """The product, in a type with room for two more copies of `vector` to be added."""
        vector = widened(vector, self.growth + 2)
        result = np.zeros_like(vector)
        terms = vector[..., self.columns] * self.entries
        result[..., self.rows] = np.add.reduceat(terms, self.starts, axis=-1)
        return result


def _variables(monomials: Sequence[Exponents], exchange: Exchange) -> list[_Variable]:
    """The last variable comes first, which is the order in which factors may be applied."""
    place = {exponents: row for row, exponents in enumerate(monomials)}
    return [_Variable(place, i, exchange) for i in range(len(monomials[0]))][::-1]


def _shifted(series: Values) -> Values:
    return np.concatenate([np.zeros_like(series[:1]), series[:-1]])


def _at_zero(monomials: Sequence[Exponents], exchange: Exchange) -> Values:
    """The coefficients at m = 0, adding one variable t at a time."""
    shorter: list[Exponents] = [()]
    vector = np.ones(1, dtype=np.int64)
    for length in range(1, len(monomials[0]) + 1):
        report("constant term, variable", length - 1, len(monomials[0]))
        longer = list(dict.fromkeys(exponents[:length] for exponents in monomials))
        variables = _variables(shorter, exchange)
        series = np.zeros((max(e[-1] for e in longer) + 1, len(shorter)), dtype=vector.dtype)
        series[0] = vector  # Row k holds the coefficient of t**k.
        for x in variables:  # the factor t - x
            series = _shifted(series) - x.times(series)
        for x in variables:  # the factor 1 + t + t x
            series = _shifted(x.times(series) + series) + series
        place = {exponents: row for row, exponents in enumerate(shorter)}
        vector = series[[e[-1] for e in longer], [place[e[:-1]] for e in longer]]
        shorter = longer
    return vector


def reserve_for(patterns: int, arches: int, degree: int) -> None:
    """Refuse at once what would not fit."""
    reserve(patterns * (degree + 1 + arches) * 400, f"the constant term for {arches} arches")


@allocating("the constant term")
def binomial_coefficients(words: Sequence[str]) -> list[list[int]]:
    """For each pattern, the a_k with A_π(m) = Σ a_k binomial(m, k).

    The Dyck words must include all those below any of them, in an order that extends ≤.
    """
    degree = inversions(words[-1])
    reserve_for(len(words), len(words[0]) // 2, degree)
    exchange = Exchange()
    monomials = [zero_positions(word) for word in words]
    variables = _variables(monomials, exchange)
    differences = [_at_zero(monomials, exchange)]
    while differences[-1].any():
        report("constant term, power of m", len(differences) - 1, degree + 1)
        following = differences[-1]
        for x in variables:  # the factor 1 + x takes m to m + 1
            following = following + x.times(following)
        differences.append(widened(following, 2) - widened(differences[-1], 2))
    table = np.array(differences[:-1], dtype=object).T.copy()
    for row, (columns, entries) in enumerate(basis_rows(words)):
        if row % 100 == 0:
            report("constant term, pattern", row, len(words))
        known = table[:, : inversions(words[row]) + 1]
        known[row] -= known[columns[entries > 0]].sum(axis=0)
        known[row] += known[columns[entries < 0]].sum(axis=0)
    coefficients: list[list[int]] = table.tolist()
    return coefficients
