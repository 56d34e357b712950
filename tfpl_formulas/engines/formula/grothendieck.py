"""The shapes that can occur in a Grothendieck polynomial G_λ, and in a product G_λ G_μ.

`k_theory` defines G_λ. This file needs no NumPy, so that a route can be chosen without loading it.
"""

from __future__ import annotations

from itertools import accumulate, zip_longest

from lr.engines.vectors.factors import Determinant
from lr.partitions import Box, Partition, trimmed


def grothendieck(shape: Partition, rows: int) -> Determinant:
    """The Grothendieck polynomial of a shape in `rows` variables, as a determinant."""
    return Determinant(shape, tuple(reversed(range(rows))), -1)


def schur_ceiling(shape: Partition, ceiling: Partition) -> Partition:
    """A shape that holds each term of G_shape, in Schur functions, that lies in the ceiling.

    In such a term, row i has at most i cells more than in the shape, with rows counted from 0.

    >>> schur_ceiling((3, 1), (9, 9, 9, 1))
    (3, 2, 2, 1)
    """
    rows = enumerate(zip_longest(shape, ceiling, fillvalue=0))
    return trimmed(accumulate((min(part + i, most) for i, (part, most) in rows), min))


def hull(lam: Partition, mu: Partition, box: Box) -> Partition:
    """A shape that holds each term of G_λ G_μ in the box: ν_{i+j} ≤ λ_i + μ_j, with rows from 0.

    By Buch's rule, a term comes from a set-valued tableau of the shape μ. Its rows are read from
    the top, and each letter k adds a cell to row k of λ. Each row of μ adds a horizontal strip, so
    after j of them row i + j is no longer than λ_i. The rest of μ has μ_j columns, and a column has
    no letter twice, so it adds at most μ_j cells to that row.

    >>> hull((3, 1), (2, 1), (9, 9)), hull((1,), (1,), (12, 12))
    ((5, 3, 2, 1), (2, 1))
    """
    parts = [box[1]] * min(box[0], len(lam) + len(mu))
    # Along equal parts the first gives the strongest bound, so the corners are enough.
    first, second = ({part: i for i, part in reversed(list(enumerate((*x, 0))))} for x in (lam, mu))
    for a, i in first.items():
        for b, j in second.items():
            if i + j < len(parts):
                parts[i + j] = min(parts[i + j], a + b)
    return tuple(accumulate(parts, min))
