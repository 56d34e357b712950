"""Arithmetic modulo primes, and the way back to integers.

A prime is below 2³¹, so a residue times a residue, plus one more such product, fits in an int64.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, TypeVar

import numpy as np
from flint import fmpz
from numpy.typing import NDArray

from lr.runtime.memory import TooLargeError

Residues = NDArray[np.int64]
"""An array modulo several primes, one for each index of its first axis, or modulo one prime."""

_Array = TypeVar("_Array", bound=NDArray[Any])

PRIME_BITS = 31


def primes_for(bound: int, order: int) -> list[int]:
    """Enough primes to tell apart the integers from −bound to bound.

    Each has a root of unity of this order.
    """
    primes, product = list[int](), 1
    for candidate in range((2**PRIME_BITS - 2) // order * order + 1, order, -order):
        if fmpz(candidate).is_prime():
            primes.append(candidate)
            product *= candidate
            if product > 2 * bound:
                return primes
    raise TooLargeError(
        f"whole vectors cannot hold a number that may have {bound.bit_length():,} bits: the primes "
        f"that suit this box give only {product.bit_length() - 1:,}. More memory cannot help. "
        "Ask for a smaller case"
    )


def root_of_unity(order: int, prime: int) -> int:
    """A root of unity of exactly this order, modulo the prime. The order must divide prime − 1."""
    proper = [k for k in range(1, order // 2 + 1) if order % k == 0]
    roots = (pow(base, (prime - 1) // order, prime) for base in range(2, prime))
    return next(root for root in roots if all(pow(root, k, prime) != 1 for k in proper))


def reduce(values: _Array, prime: int | Residues) -> _Array:
    """Reduce the values modulo the prime, in place, and return them.

    NumPy divides by a constant several times faster than it takes a remainder.
    """
    multiples = values // prime
    multiples *= prime
    values -= multiples
    return values


def integers(residues: Residues, primes: Sequence[int]) -> NDArray[Any]:
    """The Python ints of least absolute value with these residues, by Garner's algorithm."""
    digits: list[Residues] = []
    for digit, prime in zip(residues, primes, strict=True):
        for earlier, base in zip(digits, primes, strict=False):
            digit = reduce((digit - earlier) * pow(base, -1, prime), prime)
        digits.append(digit)
    values, modulus = np.zeros(residues.shape[1:], dtype=object), 1
    for digit, prime in zip(reversed(digits), reversed(primes), strict=True):
        values = values * prime + digit
        modulus *= prime
    values[values > modulus // 2] -= modulus
    return values
