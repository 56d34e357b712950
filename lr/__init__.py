"""Exact Littlewood–Richardson coefficients: partitions in, Python ints out.

**Mind the order of the shapes**, which follows the notation of each:

    coefficient(first, second, outer)    c(λ, μ; ν): the outer shape comes last
    skew(outer, inner)                   ν / λ: the outer shape comes first

Short work goes to lrcalc, or to plain Python where lrcalc is not installed, and the rest to methods
that count without listing tableaux. Every call checks its shapes, answers Ctrl-C, and stays within
the memory limit or raises `TooLargeError`.
"""

from __future__ import annotations

import warnings as _warnings
from collections.abc import Iterable, Mapping
from typing import SupportsIndex

from lr import startup as _startup  # noqa: F401  (The import refuses a 32-bit Python.)
from lr.choosing import products as _products
from lr.choosing import sums as _sums
from lr.partitions import PartitionLike as _PartitionLike
from lr.partitions import contains as _contains
from lr.partitions import integer as _integer
from lr.partitions import natural as _natural
from lr.partitions import partition as _partition
from lr.partitions import width as _width
from lr.runtime.limit import memory_limit
from lr.runtime.memory import TooLargeError

__all__ = ["TooLargeError", "coefficient", "memory_limit", "product", "skew", "weighted_sum"]

_TripleLike = tuple[_PartitionLike, _PartitionLike, _PartitionLike]


def coefficient(first: _PartitionLike, second: _PartitionLike, outer: _PartitionLike) -> int:
    """The coefficient of the Schur function of `outer` in the product of the other two.

    **The outer shape comes last**, where `skew` and lrcalc have it first. Shapes that only fit in
    that other order give 0, with a `UserWarning`.

    Args:
        first: A partition, such as `(2, 1)`.
        second: Another partition.
        outer: The partition of the term.

    Returns:
        The coefficient, as an integer.

    Raises:
        TypeError: If a shape is no sequence of integers.
        ValueError: If a shape is not a partition.
        TooLargeError: If the work passes the memory limit, or a shape 10,000 rows or columns.

    Examples:
        >>> import lr
        >>> lr.coefficient((2, 1), (2, 1), (3, 2, 1)), lr.coefficient((2,), (2,), (2, 1, 1))
        (2, 0)
        >>> lr.coefficient((), (), ())
        1
    """
    a, b, c = _partition(first, "first"), _partition(second, "second"), _partition(outer, "outer")
    if b and sum(a) == sum(b) + sum(c) and _contains(a, b) and _contains(a, c):
        _warnings.warn(
            "lr.coefficient(first, second, outer) takes the outer shape last. It is 0 here, "
            "where the first shape looks like the outer one",
            stacklevel=2,
        )
    return _sums.weighted_sum([((a, b, c), 1)])


def weighted_sum(
    terms: Mapping[_TripleLike, SupportsIndex] | Iterable[tuple[_TripleLike, SupportsIndex]],
) -> int:
    """A sum of coefficients with integer weights.

    Large terms that share two of their shapes are evaluated in one pass.

    Args:
        terms: A mapping from `(first, second, outer)` to a weight, or such pairs. The outer shape
            comes last, as in `lr.coefficient`.

    Returns:
        The sum, as an integer.

    Raises:
        TypeError: If a term is not of that form, or a part or a weight is not an integer.
        ValueError: If a shape is not a partition. The message names its term.
        TooLargeError: If the work passes the memory limit, or a shape 10,000 rows or columns.

    Examples:
        >>> import lr
        >>> lr.weighted_sum({((2, 1), (2, 1), (3, 2, 1)): 10, ((2, 1), (2, 1), (4, 2)): -1})
        19
    """
    checked: list[_sums.WeightedTriple] = []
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

    Args:
        first: A partition, such as `(2, 1)`.
        second: Another partition.
        rows: The most rows that a term may have.
        columns: The most columns that a term may have.

    Returns:
        A dict from each partition to its non-zero coefficient, in lexicographic order.

    Raises:
        TypeError: If a shape is no sequence of integers, or a side of the box is no integer.
        ValueError: If a shape is not a partition, or a side is negative.
        TooLargeError: If the work passes the memory limit, or a shape 10,000 rows or columns.

    Examples:
        >>> import lr
        >>> lr.product((1,), (1,))
        {(1, 1): 1, (2,): 1}
        >>> lr.product((1,), (1,), rows=1)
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

    **The outer shape comes first**, where `coefficient` has it last. If it does not hold the inner
    one, there are no terms. Shapes that only fit in the other order also give a `UserWarning`.

    Args:
        outer: A partition, such as `(2, 1)`.
        inner: The partition to take out of it.

    Returns:
        A dict from each partition to its non-zero coefficient, in lexicographic order.

    Raises:
        TypeError: If a shape is no sequence of integers.
        ValueError: If a shape is not a partition.
        TooLargeError: If the work passes the memory limit, or a shape 10,000 rows or columns.

    Examples:
        >>> import lr
        >>> lr.skew((2, 1), (1,))
        {(1, 1): 1, (2,): 1}
        >>> lr.skew((1, 1), (2,))
        {}
    """
    larger, smaller = _partition(outer, "outer"), _partition(inner, "inner")
    if larger != smaller and _contains(smaller, larger):
        _warnings.warn(
            "lr.skew(outer, inner) takes the outer shape first. It has no terms here, "
            "where the first shape lies inside the second",
            stacklevel=2,
        )
    return dict(sorted(_products.skew(larger, smaller).items()))
