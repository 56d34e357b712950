"""The points at which the steps of `on_vectors` are evaluated, and the arrays that they work on.

A *point* is a prime, with values of τ and q modulo it. A *whole vector* has an entry for each shape
of a set, and a shape goes by its word of 0s and 1s, as in `lr.engines.vectors`.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lr.engines.vectors.primes import reduce
from lr.engines.vectors.shapes import Shapes
from lr.runtime.progress import tick
from lr.sweep.frontier import Indices

AT_ONCE = 1 << 14
"""So many entries of a column are worked on together, to stay in the cache."""

Vectors = NDArray[Any]
"""A contiguous array ``[point, column, shape]``, with the extra entry 0 that `Shapes` asks for.

It holds residues as int64, or floats at the point `ABSOLUTE`.
"""


class Point(NamedTuple):
    """A prime, and two numbers below it in absolute value, with τ = q + 1/q modulo that prime."""

    prime: int
    tau: int
    q: int

    def reduce(self, values: Vectors) -> Vectors:
        """Take remainders, in place."""
        return reduce(values, self.prime) if self.prime else values


ABSOLUTE = Point(0, 1, 1)
"""A stand-in for a point. With it the steps work on floats, and each of their weights becomes 1.

If |τ| ≤ 1 and |q| ≤ 1, no weight is larger than that in absolute value. So the results bound the
true ones, but for rounding. It must be the only point of its array.
"""


def blocks(words: Indices, step: int = 1) -> Iterator[Indices]:
    """The words in pieces that fit the cache. With the step −1, the last piece comes first."""
    for start in range(0, len(words), AT_ONCE)[::step]:
        tick()
        yield words[start : start + AT_ONCE]


def moving(shapes: Shapes) -> list[int]:
    """The numbers of the 0s that have more than one place in these shapes."""
    return [i for i, places in enumerate(shapes.ranges) if places > 1]


def upper(shapes: Shapes) -> Indices:
    """The inverse of `Shapes.lower`: each word with its 0 number i one place to the right."""
    found, words = np.empty_like(shapes.lower), np.arange(shapes.size + 1)
    for row, lower in zip(found, shapes.lower, strict=True):  # Ctrl-C is heard between the rows.
        tick()
        row[:] = shapes.size
        row[lower] = words
        row[-1] = shapes.size
    return found
