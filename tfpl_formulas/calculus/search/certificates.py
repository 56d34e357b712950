"""Certificates that two sums over covers are equal.

A *certificate* has a multiplier X for some of the relations R, and the products X @ R add up to the
difference of the two sums. No certificate leaves this module unless the checker accepts it.
"""

from __future__ import annotations

from collections import defaultdict
from typing import Any, NamedTuple

from lr.runtime.memory import TooLargeError
from tfpl_formulas.calculus.forms.canonical import Canonical, degree, from_canonical, together
from tfpl_formulas.calculus.forms.sums import Sum
from tfpl_formulas.calculus.search.documents import document
from tfpl_formulas.calculus.search.multiples import Multiples, Reduced
from tfpl_formulas.calculus.search.relations import RELATIONS
from tfpl_formulas.proving import checker


class Certificate(NamedTuple):
    """Two sums in canonical form, the multiplier of each relation, and what the checker read."""

    excess: int
    left: Canonical
    right: Canonical
    multipliers: dict[str, Canonical]
    document: dict[str, Any]

    def multiplier(self, name: str) -> Sum:
        return from_canonical(self.excess - RELATIONS[name].excess, self.multipliers[name])


def reduced(form: Canonical, multiples: Multiples) -> Reduced:
    """Take in multiples until nothing remains, or X has one degree more than the sum.

    Equal degree is not enough, since the leading terms of several multiples can cancel.
    """
    found = Reduced(form, {})
    for most in range(degree(form) + 2):
        if found.remainder:
            multiples.extend(most)
            found = multiples.reduce(form)
    return found


def certificate(
    a: Sum, b: Sum | None = None, multiples: Multiples | None = None
) -> Certificate | None:
    """A checked certificate that a equals b, or equals 0; or None if none was found.

    It may raise `NoCanonicalForm` or `TooLargeError`. Sums of one excess can share `multiples`.
    """
    (left, right), scalars = together(a, b or Sum(a.excess))
    difference = defaultdict(int, left)
    for key, polynomial in right.items():
        difference[key] -= polynomial
    rest = {key: polynomial for key, polynomial in difference.items() if polynomial}
    remainder, multipliers = reduced(rest, multiples or Multiples(a.excess))
    if remainder:
        return None
    data = document(a.excess, left, right, multipliers, scalars)
    try:
        wrong = checker.failures(data)
    except ValueError as error:
        raise TooLargeError(f"the checker cannot take the certificate: {error}") from error
    if wrong:
        raise ArithmeticError(f"a certificate failed its check on {wrong[0]}; please report this")
    return Certificate(a.excess, left, right, multipliers, data)
