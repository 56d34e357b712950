"""Other triples with the same coefficient: its twelve symmetric forms, and smaller ones.

In a box that holds the outer shape, a coefficient is symmetric in its two inner shapes and the
complement of its outer shape, and conjugating all three keeps it too. A *form* (inner, content,
outer) counts the LR tableaux of shape outer / inner with that content.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import lru_cache

from lr.partitions import Box, Partition, ShapeTriple, complement, conjugate, trimmed, width

Turn = Callable[[ShapeTriple], ShapeTriple]
"""A symmetry, as a function from a triple to another form of the same coefficient."""

# These are cached, since the terms of a sum share most of their shapes.
_complement, _conjugate = lru_cache(1024)(complement), lru_cache(1024)(conjugate)


def best_turn(triple: ShapeTriple, box: Box) -> Turn:
    """The symmetry that gives this triple the content with the fewest different letters.

    Each letter is one more choice in the search for tableaux, so this form most often has the
    fewest dead ends. The same symmetry suits triples of the box that differ from this one by a few
    cells.
    """
    (rows, columns), (first, second, outer) = box, triple
    sizes = sum(first), sum(second), rows * columns - sum(outer)
    lengths = len(first), len(second), rows - outer.count(columns)
    widths = width(first), width(second), columns - (outer[-1] if len(outer) == rows else 0)
    _, _, tall, content = min(
        (letters[k], sizes[k], tall, k)
        for tall, letters in enumerate((lengths, widths))
        for k in range(3)
    )
    inner, last = sorted({0, 1, 2} - {content}, key=sizes.__getitem__)

    def turn(shapes: ShapeTriple) -> ShapeTriple:
        a, b, c = shapes[inner], shapes[content], shapes[last]
        if inner == 2:
            a, c = _complement(a, rows, columns), _complement(c, rows, columns)
        elif content == 2:
            b, c = _complement(b, rows, columns), _complement(c, rows, columns)
        return (_conjugate(a), _conjugate(b), _conjugate(c)) if tall else (a, b, c)

    return turn


def forms(triple: ShapeTriple) -> Iterator[ShapeTriple]:
    """Six forms of the triple: each of the three symmetric shapes, or its conjugate, as content.

    The outer shape must hold the inner ones.
    """
    for first, second, outer in (triple, map(conjugate, triple)):
        box = len(outer), width(outer)
        yield first, second, outer
        yield second, first, outer
        yield first, complement(outer, *box), complement(second, *box)


def _without_forced_rows(shapes: list[Partition], rows: int, columns: int) -> int | None:
    """Remove from `shapes`, in place, rows whose filling is forced. Return how many rows are left.

    The shapes are the two inner ones and the complement of the outer one. The result is None if the
    coefficient is seen to be 0.

    Each row of the skew shape is at most as long as the first part of the content, and at least as
    long as its last. A row that meets a bound can be dropped, along with that part.
    """
    for k in range(3):
        inner, other, content = (
            shapes[i] + (0,) * (rows - len(shapes[i])) for i in (k - 2, k - 1, k)
        )
        low, high, kept = 0, rows - 1, []
        for a, b in zip(inner, reversed(other), strict=True):
            length = columns - a - b
            if not content[high] <= length <= content[low]:
                return None
            if length == content[low]:
                low += 1
            elif length == content[high]:
                high -= 1
            else:
                kept.append((a, b))
        if len(kept) < rows:
            rows = len(kept)
            shapes[k - 2] = trimmed(a for a, _ in kept)
            shapes[k - 1] = trimmed(b for _, b in reversed(kept))
            shapes[k] = trimmed(content[low : high + 1])
    return rows


def reduced(triple: ShapeTriple) -> ShapeTriple | None:
    """A triple with the same coefficient, without the rows and columns that leave no choice.

    The result is None if the coefficient is seen to be 0. The outer shape must hold the inner ones,
    and have as many cells as the two together.

    >>> reduced(((5, 2, 1), (2, 1), (5, 3, 2, 1))), reduced(((2,), (2,), (2, 1, 1)))
    (((2, 1), (2, 1), (3, 2, 1)), None)
    """
    first, second, outer = triple
    rows, columns = len(outer), width(outer)
    shapes, idle = [first, second, complement(outer, rows, columns)], 0
    while True:
        left = _without_forced_rows(shapes, rows, columns)
        if left is None:
            return None
        idle = idle + 1 if left == rows else 0
        if idle == 2:
            return shapes[0], shapes[1], complement(shapes[2], rows, columns)
        shapes, rows, columns = list(map(conjugate, shapes)), columns, left


def compact(outer: Partition, inner: Partition) -> tuple[Partition, Partition]:
    """The skew shape without its empty rows and columns, which has the same Schur function.

    >>> compact((5, 3, 1), (4, 3))
    ((2, 1), (1,))
    """
    for _ in range(2):
        padded = inner + (0,) * (len(outer) - len(inner))
        rows = [(a, b) for a, b in zip(outer, padded, strict=True) if a > b]
        outer, inner = (conjugate(trimmed(row[k] for row in rows)) for k in (0, 1))
    return outer, inner
