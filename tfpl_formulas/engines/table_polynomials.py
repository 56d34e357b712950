"""The FPL polynomials in memory: exact coefficients, which become sympy's when they are read.

Building a sympy `Poly` costs more than finding it, and printing one costs far more. So files and
the command work on the coefficients themselves, which are `Rows`.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, ItemsView, Iterator, Mapping, ValuesView
from itertools import zip_longest
from typing import Any, Generic, TypeVar

import sympy
from flint import fmpq, fmpq_poly
from sympy.polys.polyclasses import DMP

from lr.runtime.memory import current_memory_limit
from tfpl_formulas.polys import Poly
from tfpl_formulas.support.pickles import as_plain_data
from tfpl_formulas.symbolic import m
from tfpl_formulas.words.letters import star

T = TypeVar("T")

Rows = list[Any]
"""A polynomial as one `fmpq_poly` in m for each power of τ, from τ⁰ up.

A rational τ has been put in, which leaves one row. Any other stays a letter until sympy gets it.
"""

_KEPT = 20_000
"""So many sympy polynomials are kept once they have been read."""
_TWINS_SHARE = 20
"""`Twins` keeps results up to the memory limit divided by this."""
COEFFICIENT_BYTES = 100
"""The estimated memory of one coefficient."""

_ON_FLINT = sympy.QQ.dtype is fmpq
"""Whether sympy uses python-flint's numbers. It must know that version, and users can opt out."""
_IN_M = type(Poly(m, m, domain=sympy.QQ).rep)
"""The class in which sympy stores a polynomial in m with rational coefficients."""


def is_rational(tau: Any) -> bool:
    return isinstance(tau, int) or bool(tau.is_Rational)


def _rationals(row: Any) -> list[Any]:
    """The coefficients of an `fmpq_poly` from the constant up, in sympy's type for rationals."""
    found: list[Any] = row.coeffs()
    return found if _ON_FLINT else [sympy.QQ(int(k.p), int(k.q)) for k in found]


def _stripped(coefficients: tuple[Any, ...]) -> list[Any]:
    """The coefficients in sympy's order, from the highest that is not 0 down."""
    found = list(coefficients)
    while found and not found[-1]:
        found.pop()
    return found[::-1]


def poly_of(rows: Rows, tau: Any) -> Any:
    """The sympy `Poly` of these rows. Its usual constructors would convert each number again."""
    if is_rational(tau):
        if hasattr(_IN_M, "from_rep"):  # This class of sympy's just wraps an `fmpq_poly`.
            return Poly.new(_IN_M.from_rep(rows[0], sympy.QQ), m)
        return Poly.new(DMP(_rationals(rows[0])[::-1], sympy.QQ), m)
    letter = tau if tau.is_Symbol else sympy.Dummy()
    in_tau = map(_stripped, zip_longest(*map(_rationals, rows), fillvalue=sympy.QQ.zero))
    found = Poly.new(DMP(list(in_tau)[::-1] or [[]], sympy.QQ, 1), m, letter)
    return found if tau.is_Symbol else Poly(sympy.expand(found.as_expr().subs(letter, tau)), m)


def rows_of(poly: Any) -> Rows:
    """The rows of a sympy `Poly` with rational coefficients, in m and perhaps a letter for τ."""
    degree_in_tau = max(poly.degree(1), 0) if len(poly.gens) > 1 else 0
    rows = [fmpq_poly() for _ in range(degree_in_tau + 1)]
    for (i, *j), k in poly.terms():
        rows[sum(j)][i] = fmpq(k.p, k.q)
    return rows


class Twins(Generic[T]):
    """A cache that keeps each result until it is asked for a second time.

    A pattern and its reflection, its *twin*, have one polynomial. So a pass over all patterns meets
    most polynomials twice, and this cache halves its work.
    """

    def __init__(self) -> None:
        self._waiting: dict[Hashable, T] = {}
        self._room = current_memory_limit() // _TWINS_SHARE

    def get(self, key: Hashable, size: int, make: Callable[[Any], T], argument: Any) -> T:
        """`make(argument)`, which takes about `size` bytes. Equal keys must give equal results."""
        if key in self._waiting:
            self._room += size
            return self._waiting.pop(key)
        made = make(argument)
        if size <= self._room:
            self._room -= size
            self._waiting[key] = made
        return made


class PolynomialTable(Mapping[str, Poly]):
    """Each Dyck word with its `Rows`, read as a sympy `Poly`.

    Pickles of release 0.2.0 set the attributes by name.
    """

    def __init__(self, numbers: dict[str, Any], tau: Any) -> None:
        self._numbers, self._tau, self._read = numbers, tau, dict[str, Poly]()

    @staticmethod
    def of(polynomials: Mapping[str, Any]) -> PolynomialTable:
        """The polynomials as a table.

        A plain dict of them has τ = 1, since it comes from the sum over TFPLs or release 0.1.0.
        """
        if isinstance(polynomials, PolynomialTable):
            return polynomials
        return PolynomialTable({word: rows_of(poly) for word, poly in polynomials.items()}, 1)

    @property
    def tau(self) -> Any:
        """The value of τ: an int if it is one, and otherwise an exact sympy expression."""
        return self._tau

    def rows(self, word: str) -> Rows:
        found: Rows = self._numbers[word]
        return found

    def _twin(self, word: str) -> str:
        """The earlier of a pattern and its reflection, if they do have the same numbers."""
        numbers, mirror = self._numbers[word], star(word)
        return mirror if mirror < word and self._numbers.get(mirror) == numbers else word

    def mapped(self, function: Callable[[Rows], T]) -> Iterator[tuple[str, T]]:
        """Each word, with `function` applied to its rows. Twins share one call."""
        twins, in_tau = Twins[T](), not is_rational(self._tau)
        for word in self:
            cells = len(word) ** 2 // 8 + 1
            size = COEFFICIENT_BYTES * cells * (cells // 4 + 1 if in_tau else 1)
            yield word, twins.get(self._twin(word), size, lambda x: function(self.rows(x)), word)

    def __getitem__(self, word: str) -> Poly:
        if (found := self._read.get(word)) is None:
            if len(self._read) >= _KEPT:
                self._read.clear()
            if (found := self._read.get(self._twin(str(word)))) is None:
                found = poly_of(self.rows(word), self._tau)
            self._read[word] = found
        return found

    def __iter__(self) -> Iterator[str]:
        return iter(self._numbers)

    def __len__(self) -> int:
        return len(self._numbers)

    def items(self) -> ItemsView[str, Poly]:
        return super().items() if len(self) <= _KEPT else _Items(self)

    def values(self) -> ValuesView[Poly]:
        return super().values() if len(self) <= _KEPT else _Values(self)

    __reduce_ex__ = as_plain_data

    def _plain(self) -> tuple[Any, ...]:
        """The data to pickle. A row is its numerators, constant first, and one denominator."""
        return {
            word: [(list(map(int, row.numer().coeffs())), int(row.denom())) for row in rows]
            for word, rows in self._numbers.items()
        }, self._tau

    @classmethod
    def _from_plain(cls, *data: Any) -> PolynomialTable:
        numbers, tau = data
        return cls({x: [fmpq_poly(*row) for row in rows] for x, rows in numbers.items()}, tau)


# Views for a table of more than `_KEPT` entries. The standard ones would build a polynomial again
# for its twin.
class _Items(ItemsView[str, Poly]):
    _mapping: PolynomialTable

    def __iter__(self) -> Iterator[tuple[str, Poly]]:
        return self._mapping.mapped(lambda rows: poly_of(rows, self._mapping.tau))


class _Values(ValuesView[Poly]):
    _mapping: PolynomialTable

    def __iter__(self) -> Iterator[Poly]:
        return (poly for _, poly in _Items(self._mapping))
