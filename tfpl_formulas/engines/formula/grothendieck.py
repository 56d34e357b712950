"""Where a Grothendieck polynomial G and a product of two can have terms. It needs no NumPy."""

from __future__ import annotations

from itertools import accumulate, zip_longest

from lr.engines.vectors.factors import Determinant
from lr.partitions import Box, Partition, trimmed


def grothendieck(shape: Partition, rows: int) -> Determinant:
    """Its G as a determinant, as `k_theory` defines it."""
    return Determinant(shape, tuple(reversed(range(rows))), -1)


def schur_ceiling(shape: Partition, ceiling: Partition) -> Partition:
    """It holds the Schur functions of this G that lie in the ceiling. Row i gains at most i cells.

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
