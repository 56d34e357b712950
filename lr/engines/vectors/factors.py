"""The two factors of a product of whole vectors, and the size of that work. It needs no NumPy."""

from __future__ import annotations

from math import comb
from typing import NamedTuple

from lr.partitions import Box, Partition


def zeros_of(shape: Partition, rows: int) -> list[int]:
    """The positions z_0 < z_1 < … of the 0s in its word.

    >>> zeros_of((2, 1), 3)
    [0, 2, 4]
    """
    return [part + j for j, part in enumerate((0,) * (rows - len(shape)) + shape[::-1])]


class Determinant(NamedTuple):
    """det(x_i^z_j · (1 + sign · x_i)^powers_j) over the Vandermonde determinant.

    The z_j are the 0s of the shape. It is the Schur function of the shape, plus those of larger
    shapes if there are powers.
    """

    shape: Partition
    powers: tuple[int, ...] = ()
    """One for each row of the box, or none."""
    sign: int = 1

    def columns(self, box: Box) -> list[list[int]]:
        """The coefficients of each polynomial of the determinant, as far as the box needs them."""
        zeros, length = zeros_of(self.shape, box[0]), sum(box)
        return [
            [0] * z + [comb(power, k) * self.sign**k for k in range(length - z)]
            for z, power in zip(zeros, self.powers or [0] * box[0], strict=True)
        ]

    def ceiling(self, box: Box) -> Partition:
        """A shape that holds all of its shapes in the box. No 0 passes the highest exponent."""
        if not self.powers:
            return self.shape
        highest = max(map(sum, zip(zeros_of(self.shape, box[0]), self.powers, strict=True)))
        return (min(box[1], highest - (box[0] - 1)),) * box[0]


def most_wraps(first: Determinant, second: Determinant, box: Box) -> int:
    """A bound for the degree in q of their quantum product, at shapes that their product can have.

    A wrap loses N cells. And by Giambelli's formula, a Schur function is a determinant of as many
    hooks as its diagonal has cells, each of which wraps at most once.
    """
    ceilings = first.ceiling(box), second.ceiling(box)
    spare = sum(map(sum, ceilings)) - sum(first.shape) - sum(second.shape)
    diagonals = (sum(part > row for row, part in enumerate(shape)) for shape in ceilings)
    return min(spare // sum(box), *diagonals)


def microseconds(first: Determinant, second: Determinant, box: Box) -> int:
    """About how long `product.multiply` takes. The transform back is most of it."""
    (rows, columns), length = box, sum(box)
    points, shapes = most_wraps(first, second, box) + 1, comb(length, rows)
    calls = length**2 * (8 + 2 * min(box)) + 6 * rows**2 * columns * (1 + points // 2)
    return 800 + calls + shapes * (3 * rows * columns * points + rows**2 * (1 + points)) // 2000


def bytes_needed(first: Determinant, second: Determinant, box: Box) -> int:
    """For `product.multiply`. For each shape: its 0s, its minors, and its value at each point."""
    (rows, _), points = box, most_wraps(first, second, box) + 1
    return comb(sum(box), rows) * (50 + 8 * rows + 20 * points) + 100 * sum(box) ** 2


Factor = Determinant  # The former name, until its last importer has moved.
