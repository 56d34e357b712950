"""The constant term of Di Francesco and Zinn-Justin, for all the patterns below one.

With z(a) the positions of the 0s of a Dyck word a, counted from 0, and C as in `basis`:

    [x^z(a)] Π_{i<j} (x_j − x_i)(1 + τ x_j + x_i x_j) Π (1 + τ x_i)^m = Σ_π C(a,π) Ψ_π(τ, m)

By the relation in `exchange`, multiplying by a variable is a sparse matrix on these coefficients
alone. So no polynomial in n variables is ever expanded, and one pattern needs only the patterns
below it.

A 0 at the start of every word sets its variable to 0, which only adds 1 to m. So here there is one
variable for each row of the largest diagram, the *ceiling*, and m counts the leading 0s too.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from operator import add
from typing import Any

import numpy as np

from lr.partitions import Partition
from lr.runtime.progress import report
from lr.sweep.frontier import Indices, Values, ramps, widened
from tfpl_formulas.engines.steps.exchange import Exchange, Exponents


def _sum(*vectors: Values) -> Values:
    """Add vectors, in Python ints if an int64 could wrap."""
    return reduce(add, (widened(vector, len(vectors)) for vector in vectors))


class _Variable:
    """The sparse matrix that multiplies by one variable x_i.

    The factors that were applied before it must be symmetric in x_0, …, x_i.
    """

    def __init__(self, rows: Indices, columns: Indices, entries: Values) -> None:
        """Take the entries that are not 0, with their rows and columns, sorted by row."""
        self._starts = np.diff(rows, prepend=-1).nonzero()[0]
        self._rows, self._columns, self._entries = rows.take(self._starts), columns, entries
        self._scaled = (entries != 1).nonzero()[0]
        machine = entries.dtype != object and len(rows)
        self._growth = int(np.add.reduceat(abs(entries), self._starts).max()) if machine else 0

    def extended(self, counts: Indices, ends: Indices) -> _Variable:
        """The matrix of the same x_i, once the monomials have one more variable at their end.

        The old monomial k becomes ``counts[k]`` new ones, which end just before ``ends[k]``.
        """
        rows, places = ramps(counts.take(self._rows))
        terms = np.diff(self._starts, append=len(self._columns))
        owners, offsets = ramps(terms.take(rows))
        old = self._starts.take(rows).take(owners) + offsets
        from_end = (places - counts.take(self._rows).take(rows)).take(owners)
        return _Variable(
            ends.take(self._rows).take(rows).take(owners) + from_end,
            ends.take(self._columns).take(old) + from_end,
            self._entries.take(old),
        )

    def times(self, vector: Values) -> Values:
        """The product of the matrix and a column."""
        vector = widened(vector, self._growth)
        result, terms = np.zeros_like(vector), vector.take(self._columns)
        terms[self._scaled] *= self._entries.take(self._scaled)
        result[self._rows] = np.add.reduceat(terms, self._starts)
        return result

    def on_row(self, row: Values) -> Values:
        """The product of a row of Python ints and the matrix."""
        result, terms = np.zeros_like(row), np.diff(self._starts, append=len(self._columns))
        np.add.at(result, self._columns, row.take(self._rows).repeat(terms) * self._entries)
        return result


class ConstantTerm:
    """The left side of the formula, for each Dyck word a whose diagram lies inside a ceiling.

    τ is an integer, or a polynomial of python-flint's. `monomials` lists the z(a), in order.
    """

    def __init__(self, ceiling: Partition, tau: Any) -> None:
        self._type, self._degree = np.int64 if tau == 1 else object, sum(ceiling)
        self._tau, exchange = np.fromiter([tau], self._type), Exchange(tau)
        self.monomials: list[Exponents] = [()]
        self._variables: list[_Variable] = []  # From the last one, in the order of their factors.
        self._at_zero = np.ones(1, dtype=self._type)
        for i, part in enumerate(reversed(ceiling)):
            report("constant term, variable", i, len(ceiling))
            self._add_variable(part + i, exchange)

    def _scaled(self, vector: Values) -> Values:
        """The vector times τ."""
        return vector if self._type is np.int64 else vector * self._tau

    def _series(self, most: int) -> list[Values]:
        """The left side at m = 0 with a new last variable t: a vector for each of t⁰, …, t^most."""
        nothing = np.zeros_like(self._at_zero)
        series = [self._at_zero]
        for x in self._variables:  # the factor t - x
            products = [*map(x.times, series), nothing]
            series = [_sum(a, -b) for a, b in zip([nothing, *series], products, strict=True)]
        for done, x in enumerate(self._variables, 1):  # the factor 1 + τ t + t x
            series = [*series, nothing][: most + 1]
            for k in reversed(range(done, len(series))):  # Lower powers can no longer matter.
                below = series[k - 1]
                series[k] = _sum(x.times(below), self._scaled(below), series[k])
        return series + [nothing] * (most + 1 - len(series))

    def _add_variable(self, most: int, exchange: Exchange) -> None:
        """Go on to one more variable, whose exponent is at most `most`."""
        series, shorter = np.array(self._series(most)), self.monomials
        counts = np.array([most - (z[-1] if z else -1) for z in shorter])
        (parents, places), ends = ramps(counts), counts.cumsum()
        lasts = places + (most + 1 - counts).take(parents)
        self._at_zero = series[lasts, parents]
        pairs = zip(parents.tolist(), lasts.tolist(), strict=True)
        self.monomials = [(*shorter[parent], last) for parent, last in pairs]
        index = {z: row for row, z in enumerate(self.monomials)}
        rows, columns, entries = list[int](), list[int](), list[Any]()
        for z, row in index.items():
            terms = exchange.lower_last(z, len(z) * most)
            rows += [row] * len(terms)
            columns += map(index.__getitem__, terms)
            entries += terms.values()
        newest = _Variable(np.array(rows), np.array(columns), np.fromiter(entries, self._type))
        self._variables = [newest, *(x.extended(counts, ends) for x in self._variables)]

    def differences(self) -> Iterator[Values]:
        """For k = 0, 1, ..., the coefficient of binomial(m, k) in the left side, for each a."""
        difference = self._at_zero
        for k in range(self._degree):
            yield difference
            following = difference
            for x in self._variables:  # the factor 1 + τ x takes m to m + 1
                report("constant term, power of m", k, self._degree)
                following = _sum(following, self._scaled(x.times(following)))
            difference = _sum(following, -difference)
        yield difference

    def raised(self, row: Values) -> Values:
        """A row times the matrix of Π (1 + τ x_i), which takes the left side from m to m + 1."""
        for x in reversed(self._variables):
            row = row + self._scaled(x.on_row(row))
        return row
