"""Counting tableaux: the calls into lrcalc, or into `fillings` where lrcalc is not installed.

lrcalc checks nothing, cannot be interrupted, and keeps the terms of a product in 32 bits. So these
functions take checked shapes, and only work that `search_bounds` has found to be short. A short run
visits far fewer than 2**31 tableaux, so no term of its product can wrap.
"""

from __future__ import annotations

from lr import costs
from lr.engines import fillings
from lr.partitions import Box, Partition
from lr.runtime.memory import TooLargeError

AVAILABLE = costs.HAS_LRCALC
if AVAILABLE:
    from lrcalc import coprod, lrcoef, mult


def coefficient(first: Partition, second: Partition, outer: Partition) -> int:
    """The coefficient of `outer` in the product of the other two shapes."""
    if not AVAILABLE:
        return fillings.coefficient(first, second, outer)
    value: int = lrcoef(outer, first, second)
    if value < 0:
        raise TooLargeError("lrcalc ran out of memory; free some, or use a larger machine")
    return value


def product(first: Partition, second: Partition, box: Box) -> dict[Partition, int]:
    """The terms of a product that fit in the box. Both factors must fit in it."""
    if not AVAILABLE:
        return fillings.product(first, second, box)
    terms: dict[Partition, int] = mult(first, second, *box)
    return terms


def coproduct(outer: Partition) -> dict[tuple[Partition, Partition], int]:
    """Every non-zero coefficient with this outer shape, by its pair of inner shapes.

    The two orders of a pair have the same coefficient, so only one of them is listed.
    """
    if not AVAILABLE:
        return fillings.coproduct(outer)
    terms: dict[tuple[Partition, Partition], int] = coprod(outer, False)
    return terms
