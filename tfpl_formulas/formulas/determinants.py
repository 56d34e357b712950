"""Exact determinants of integer matrices."""

from __future__ import annotations

from collections.abc import Sequence


def determinant(rows: Sequence[Sequence[int]]) -> int:
    """The determinant; 1 for the empty matrix."""
    from sympy import ZZ
    from sympy.polys.matrices import DomainMatrix

    entries = [[ZZ(entry) for entry in row] for row in rows]
    return int(DomainMatrix(entries, (len(rows), len(rows)), ZZ).det()) if rows else 1
