"""The sparse route to the FPL polynomials: the triangular system in C, in exact integers.

`constant_term` gives C times the polynomials. One pattern needs one row of C⁻¹. For all patterns,
the system is solved by substitution. Throughout, `tau` is an integer, or None for a symbol. The
*ceiling* is the largest pattern, and the others are *below* it: their diagrams lie inside its own.

For all patterns, the coefficients of a polynomial travel in one long integer, each in a field of
bits, so an entry of C costs one addition. Nothing bounds them beforehand, so the result is checked
instead. If each field leaves room for a whole row of C, then C times the fields overflows nowhere.
It is then the constant term field by field, and the fields are the one solution. Otherwise they
are widened.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, chain, zip_longest
from math import comb
from typing import Any

import numpy as np
from flint import fmpq_poly, fmpz_poly

from lr.partitions import from_word
from lr.runtime.memory import allocating, reserve
from lr.runtime.progress import watching
from lr.sweep.frontier import Values
from tfpl_formulas.engines.fpl.constant_term import ConstantTerm
from tfpl_formulas.engines.steps.basis import Basis
from tfpl_formulas.words.letters import count_below, dyck_words, fewest_arches, with_zeros_at

_MARGIN_BITS = 8
"""A field starts out so much wider than the numbers that it is expected to hold."""
_COUNTED_CELLS = 10**6
"""Up to so many cells, the patterns below a diagram are quickly counted."""
_WHAT = "the constant term"


def bytes_needed(patterns: int, cells: int, rows: int, tau: int | None, powers: int) -> int:
    """The estimated memory of a `System` that keeps so many powers of m for each pattern."""
    bits = max(abs(tau or 1).bit_length(), 1)
    number = 10 + cells * (4 * bits - 2) // 12  # The bytes of one, on average: fitted to peaks.
    numbers = (powers + 8) * (cells // 2 + 1 if tau is None else 1)
    matrices = 6 * rows**2 + 100 * rows + 1000  # For the variables and the trie. Fitted too.
    return patterns * (numbers * number + matrices)


def reserve_uncounted(cells: int) -> None:
    """Refuse a diagram so large that even counting the patterns below it would take long.

    It has at least one for each cell, with a number of about a byte for each cell.
    """
    if cells > _COUNTED_CELLS:
        reserve(cells**2, _WHAT)


def reserve_below(ceiling: str, tau: int | None, powers: int) -> None:
    """Refuse at once a `System` that would not fit."""
    shape = from_word(ceiling)
    reserve_uncounted(sum(shape))
    size = bytes_needed(count_below(ceiling), sum(shape), len(shape), tau, powers)
    reserve(size, _WHAT, whole=True)


def all_patterns(n: int, tau: int | None) -> list[str]:
    """The Dyck words of n arches, unless their polynomials would not fit."""
    cells = comb(n, 2)
    reserve(bytes_needed(comb(2 * n, n) // (n + 1), cells, n, tau, cells), _WHAT, whole=True)
    return list(dyck_words(n))


def _by_powers_of_tau(value: Any) -> list[int]:
    """The coefficients of a polynomial in τ, which may be an integer."""
    return [value] if isinstance(value, int) else list(map(int, value.coeffs()))


class System:
    """The equations for the patterns up to a ceiling, with room for so many powers of m each."""

    def __init__(self, ceiling: str, tau: int | None, powers: int) -> None:
        reserve_below(ceiling, tau, powers)
        shape = from_word(ceiling)
        self.tau = fmpz_poly([0, 1]) if tau is None else tau
        self.left = ConstantTerm(shape, self.tau)
        arches = fewest_arches(shape)
        front, length = "0" * (arches - len(shape)), arches + len(shape)
        self.words = [front + with_zeros_at(z, length) for z in self.left.monomials]
        self.shift = ceiling.count("0") - len(shape)
        """The number of 0s that begin every word. They have no variable, and each adds 1 to m."""

    def solve(self, values: Values) -> int:
        """Multiply by C⁻¹ in place. Return a bound on the absolute sum of a row of C."""
        terms, largest = np.ones(len(values), dtype=np.intp), 1
        for rows, columns, entries in Basis(self.words, self.tau).entries():
            np.add.at(terms, rows, 1)
            plus, minus = entries == 1, entries == -1
            np.subtract.at(values, rows[plus], values[columns[plus]])
            np.add.at(values, rows[minus], values[columns[minus]])
            if (other := ~(plus | minus)).any():
                np.subtract.at(values, rows[other], values[columns[other]] * entries[other])
                largest = max(
                    largest, *(sum(map(abs, _by_powers_of_tau(k))) for k in entries[other])
                )
        return largest * int(terms.max())


def _from_binomials(coefficients: Sequence[int], shift: int) -> Any:
    """Σ a_k binomial(m + shift, k) in powers of m, by Horner's rule over one denominator."""
    numerator, denominator = fmpz_poly(list(coefficients[-1:])), 1
    for k in reversed(range(len(coefficients) - 1)):
        denominator *= k + 1
        numerator = numerator * fmpz_poly([shift - k, 1]) + coefficients[k] * denominator
    return fmpq_poly(numerator, denominator)


def _binomial_coefficients(system: System) -> Iterator[Any]:
    """The a_k in Ψ_π(τ, m) = Σ a_k binomial(m + shift, k), for the ceiling π and k = 0, 1, …"""
    row = Basis(system.words, system.tau).last_inverse_row()
    used = (row != 0).nonzero()[0]
    return ((vector.take(used) * row.take(used)).sum() for vector in system.left.differences())


@allocating(_WHAT)
@watching()
def value_at(word: str, m: int) -> int:
    """A_π(m) for m ≥ 0. It needs only the terms whose binomials are not 0 there."""
    system = System(word, 1, 0)
    terms = zip(range(m + system.shift + 1), _binomial_coefficients(system), strict=False)
    return sum(a * comb(m + system.shift, k) for k, a in terms)


def one(word: str, tau: int | None) -> list[Any]:
    """Ψ_π(τ, m) as one `fmpq_poly` in m, or for a symbol as one for each power of τ."""
    system = System(word, tau, 0)
    sums = _binomial_coefficients(system)
    by_power = zip_longest(*map(_by_powers_of_tau, sums), fillvalue=0)
    return [_from_binomials(coefficients, system.shift) for coefficients in by_power]


def recurrence(word: str) -> dict[str, int]:
    """The non-zero coefficients of A_π(m + 1) in the A_σ(m), for a pattern with a cell.

    The constant term is C times the A_π(m), and the factor Π (1 + x_i) takes it from m to m + 1. So
    the coefficients are C⁻¹ Π (1 + x_i) C, and row π needs the patterns below π only. By the
    theorem of docs/theorem.md, they are also the ones that come from counts of TFPLs.
    """
    system = System(word, 1, 0)
    basis = Basis(system.words)
    row = system.left.raised(basis.last_inverse_row())
    product = row.copy()
    for rows, columns, entries in basis.entries():
        used = (row.take(rows) != 0).nonzero()[0]
        np.add.at(product, columns.take(used), row[rows.take(used)] * entries.take(used))
    front, length = "0" * system.shift, len(word) - system.shift
    terms = zip(system.left.monomials, product.tolist(), strict=True)
    return {front + with_zeros_at(z, length): k for z, k in terms if k}


@dataclass(frozen=True)
class Fields:
    """How to read a long integer as the a_k of Σ a_k binomial(m + shift, k)."""

    widths: tuple[int, ...]
    shift: int

    def read(self, number: int) -> list[int]:
        """The a_k from k = 0 up, without the zeros at the end."""
        found = []
        for bits in self.widths:
            if not number:
                break
            half = 1 << bits - 1
            found.append((number + half & 2 * half - 1) - half)
            number = number + half >> bits
        return found

    def leave_room(self, numbers: Iterable[int], bits: int) -> bool:
        """Whether each field of each number stays within its width, less so many bits."""
        if min(self.widths) <= bits:
            return False
        fields = list(zip(accumulate(self.widths, initial=0), self.widths, strict=False))
        middle = sum(1 << start + size - bits - 1 for start, size in fields)
        outside = ~sum((1 << size - bits) - 1 << start for start, size in fields)
        return not any(number + middle & outside for number in numbers)


@allocating(_WHAT)
@watching()
def every(ceiling: str, tau: int | None) -> tuple[list[list[int]], Fields]:
    """The polynomials of all patterns up to the ceiling, in order, and the way to read them.

    A polynomial is a list of long integers, one for each power of τ.
    """
    system = System(ceiling, tau, sum(from_word(ceiling)))
    margin = len(system.words).bit_length() + _MARGIN_BITS
    while True:
        packed, widths = np.zeros(len(system.words), dtype=object), list[int]()
        for vector in system.left.differences():
            used = vector.nonzero()[0]
            values, start = vector.take(used).astype(object), sum(widths)
            numbers = chain(*map(_by_powers_of_tau, values)) if tau is None else values
            widths.append(max(map(int.bit_length, numbers), default=0) + 1 + margin)
            for i in range(0, len(used), 10_000):  # Each block frees the numbers that it replaces.
                block = values[i : i + 10_000]
                packed[used[i : i + 10_000]] += block << start if tau == 1 else block * (1 << start)
        fields, row_sum = Fields(tuple(widths), system.shift), system.solve(packed)
        found = list(map(_by_powers_of_tau, packed))
        if fields.leave_room(chain.from_iterable(found), row_sum.bit_length()):
            return found, fields
        margin = max(2 * margin, row_sum.bit_length() + _MARGIN_BITS)
