"""The choice between the two ways to multiply a whole vector by a sum of Schur functions.

A *whole vector* is an array with a coefficient for every shape of a set. `lr.engines.strips`
multiplies it inside that set, in *passes* that each read the vector once for each row.
`lr.engines.vectors.product` works on all the shapes of the box. The choice reads sizes alone, and
needs no NumPy.
"""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from lr import jacobi_trudi
from lr.engines.vectors import factors
from lr.engines.vectors.factors import Determinant
from lr.partitions import Box, Partition
from lr.runtime.memory import current_memory_limit

_MOST_PASSES = 10_000
"""A product by strips with more passes than this is ruled out, without counting the rest."""
_PASSES_TO_START = 5
"""Strips need the first factor as a vector, which costs as much as so many of their passes."""


class Price(NamedTuple):
    """The estimated time and memory of one way to multiply, modulo one prime."""

    microseconds: int
    bytes_needed: int
    by_strips: bool
    """Whether the way is `strips.multiply`. If not, it is `product.multiply`."""


def cheapest(
    first: Determinant, second: Determinant, terms: Collection[Partition], box: Box, shapes: int
) -> Price:
    """The price of the quicker way to multiply two factors, on a vector of so many shapes.

    `terms` are the shapes of the Schur functions in the second factor. A way that fits in the
    memory limit beats one that does not.
    """
    in_box = Price(
        factors.microseconds(first, second, box), factors.bytes_needed(first, second, box), False
    )
    limit, one_pass = current_memory_limit(), jacobi_trudi.Work(1, 0).microseconds(box[0], shapes)
    most = _MOST_PASSES
    if in_box.bytes_needed <= limit:
        most = min(most, in_box.microseconds // one_pass)
    work = jacobi_trudi.work(terms, box, most)
    if work.passes > most:
        return in_box
    by_strips = Price((work.passes + _PASSES_TO_START) * one_pass, work.bytes_needed(shapes), True)
    return min(in_box, by_strips, key=lambda way: (max(way.bytes_needed, limit), way.microseconds))
