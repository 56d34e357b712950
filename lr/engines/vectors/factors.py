"""The factors of a product of whole vectors, and the time and memory that the product takes.

`lr.engines.vectors.product` does the multiplying. This file needs no NumPy, so that a route can be
chosen without loading it.
"""

from __future__ import annotations

from math import comb
from typing import NamedTuple

from lr.partitions import Box, Partition


def zeros_of(shape: Partition, rows: int) -> list[int]:
    """The positions z_0 < z_1 < … of the 0s in the word of a shape, in a box of so many rows.

    >>> zeros_of((2, 1), 3)
    [0, 2, 4]
    """
    return [part + j for j, part in enumerate((0,) * (rows - len(shape)) + shape[::-1])]


class Determinant(NamedTuple):
    """The symmetric polynomial det(x_i^z_j · (1 + sign · x_i)^powers_j) / Vandermonde.

    The z_j are `zeros_of` the shape. With no powers this is the Schur function of the shape, and
    powers add Schur functions of larger shapes.
    """

    shape: Partition
    powers: tuple[int, ...] = ()
    """A power for each row of the box. An empty tuple makes them all 0."""
    sign: int = 1

    def columns(self, box: Box) -> list[list[int]]:
        """For each column of the determinant, its coefficients of x^k, for k < rows + columns."""
        zeros, length = zeros_of(self.shape, box[0]), sum(box)
        return [
            [0] * z + [comb(power, k) * self.sign**k for k in range(length - z)]
            for z, power in zip(zeros, self.powers or [0] * box[0], strict=True)
        ]

    def ceiling(self, box: Box) -> Partition:
        """A shape that holds the shape of each of its Schur functions in the box.

        No 0 of such a shape lies past the highest exponent in the determinant.
        """
        if not self.powers:
            return self.shape
        highest = max(map(sum, zip(zeros_of(self.shape, box[0]), self.powers, strict=True)))
        return (min(box[1], highest - (box[0] - 1)),) * box[0]


def most_wraps(first: Determinant, second: Determinant, box: Box) -> int:
    """A bound on the degree in q of the quantum product of two determinants.

    In the quantum product, an exponent that reaches N = rows + columns *wraps* round to 0, and
    brings a factor q. The bound holds at the shapes with at least as many cells as the two `shape`s
    together.

    A wrap loses N cells. And by Giambelli's formula, a Schur function is a determinant of as many
    hooks as its diagonal has cells, each of which wraps at most once.
    """
    ceilings = first.ceiling(box), second.ceiling(box)
    most_lost = sum(map(sum, ceilings)) - sum(first.shape) - sum(second.shape)
    diagonals = (sum(part > row for row, part in enumerate(shape)) for shape in ceilings)
    return min(most_lost // sum(box), *diagonals)


def microseconds(first: Determinant, second: Determinant, box: Box) -> int:
    """The estimated time of `product.multiply`. Most of it goes from values to coefficients.

    The section `prices` of the benchmarks times it, as a part of the routes that use it.
    """
    (rows, columns), length = box, sum(box)
    points, shapes = most_wraps(first, second, box) + 1, comb(length, rows)
    calls = length**2 * (8 + 2 * min(box)) + 6 * rows**2 * columns * (1 + points // 2)
    return 800 + calls + shapes * (3 * rows * columns * points + rows**2 * (1 + points)) // 2000


def bytes_needed(first: Determinant, second: Determinant, box: Box) -> int:
    """The estimated memory of `product.multiply`.

    For each shape of the box, it holds the 0s, the minors, and a value for each q that it tries.
    """
    (rows, _), points = box, most_wraps(first, second, box) + 1
    return comb(sum(box), rows) * (50 + 8 * rows + 20 * points) + 100 * sum(box) ** 2
