"""Exact Littlewood–Richardson coefficients: partitions in, Python ints out.

Short work goes to lrcalc and the rest to a sweep that merges states. Every call checks its shapes,
answers Ctrl-C, and stays within the memory limit or raises `TooLargeError`.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import SupportsIndex

from lr import products as _products
from lr import sums as _sums
from lr.limits import TooLargeError
from lr.partitions import PartitionLike as _PartitionLike
from lr.partitions import integer as _integer
from lr.partitions import natural as _natural
from lr.partitions import partition as _partition
from lr.partitions import width as _width

__all__ = ["TooLargeError", "coefficient", "product", "skew", "weighted_sum"]

_TripleLike = tuple[_PartitionLike, _PartitionLike, _PartitionLike]


def coefficient(first: _PartitionLike, second: _PartitionLike, outer: _PartitionLike) -> int:
    """The coefficient of the Schur function of `outer` in the product of the other two.

    **The outer shape comes last.** lrcalc puts it first, and that order gives 0 here.

    >>> coefficient((2, 1), (2, 1), (3, 2, 1)), coefficient((3, 2, 1), (2, 1), (2, 1))
    (2, 0)
    >>> coefficient((), (), ())
    1
    """
    triple = _partition(first, "first"), _partition(second, "second"), _partition(outer, "outer")
    return _sums.weighted_sum([(triple, 1)])


def weighted_sum(
    terms: Mapping[_TripleLike, SupportsIndex] | Iterable[tuple[_TripleLike, SupportsIndex]],
) -> int:
    """A sum of coefficients, given as ``{(first, second, outer): weight}`` or as such pairs.

    Large terms that share two of their shapes are evaluated in one pass.

    >>> weighted_sum({((2, 1), (2, 1), (3, 2, 1)): 10, ((2, 1), (2, 1), (4, 2)): -1})
    19
    """
    checked: list[_sums.Term] = []
    for i, term in enumerate(terms.items() if isinstance(terms, Mapping) else terms):
        try:
            (first, second, outer), weight = term
        except (TypeError, ValueError):
            raise TypeError(
                f"term {i} must be ((first, second, outer), weight), not {term!r:.60}"
            ) from None
        triple = (
            _partition(first, f"first in term {i}"),
            _partition(second, f"second in term {i}"),
            _partition(outer, f"outer in term {i}"),
        )
        checked.append((triple, _integer(weight, f"the weight of term {i}")))
    return _sums.weighted_sum(checked)


def product(
    first: _PartitionLike,
    second: _PartitionLike,
    *,
    rows: SupportsIndex | None = None,
    columns: SupportsIndex | None = None,
) -> dict[tuple[int, ...], int]:
    """The product of two Schur functions, cut down to a box if one is given.

    >>> product((1,), (1,))
    {(1, 1): 1, (2,): 1}
    >>> product((1,), (1,), rows=1)
    {(2,): 1}
    """
    a, b = _partition(first, "first"), _partition(second, "second")
    box = (
        len(a) + len(b) if rows is None else _natural(rows, "rows"),
        _width(a) + _width(b) if columns is None else _natural(columns, "columns"),
    )
    return dict(sorted(_products.product(a, b, box).items()))


def skew(outer: _PartitionLike, inner: _PartitionLike) -> dict[tuple[int, ...], int]:
    """The skew Schur function of outer / inner, in Schur functions.

    >>> skew((2, 1), (1,))
    {(1, 1): 1, (2,): 1}
    >>> skew((1,), (2,))
    {}
    """
    terms = _products.skew(_partition(outer, "outer"), _partition(inner, "inner"))
    return dict(sorted(terms.items()))
