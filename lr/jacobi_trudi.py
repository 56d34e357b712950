"""A sum of Schur functions in the complete symmetric functions h, by the Jacobi–Trudi identity.

The determinant of a shape α with n rows is det(h_{α_i − i + j}). Expanded along its last column,

    s_α = Σ_i (−1)^(n − i) · h_{α_i + n − i} · s_β,
    β = (α_1, …, α_{i−1}, α_{i+1} − 1, …, α_n − 1).

So each minor is the Schur function of a shape with fewer rows, and equal minors are expanded once.
For instance s_(2,1) = h_1 s_(2) − h_3. With conjugate shapes, the same holds for the elementary e.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from lr.partitions import Box, Partition, conjugate, trimmed, width
from lr.runtime.memory import INT64_BYTES


class Minor(NamedTuple):
    """One term of an expanded determinant: the sign, times h_degree, times s_shape."""

    sign: int
    degree: int
    shape: Partition


def expansion(shapes: Iterable[Partition], longest: int) -> Iterator[tuple[Partition, list[Minor]]]:
    """Each shape that the expansion of these shapes meets, with its minors.

    Shapes with more rows come first. An h of a degree above `longest` is taken to be 0.

    >>> for shape, minors in expansion([(2, 1)], longest=3):
    ...     print(shape, list(map(tuple, minors)))
    ...
    (2, 1) [(-1, 3, ()), (1, 1, (2,))]
    (2,) [(1, 2, ())]
    """
    by_rows = defaultdict[int, dict[Partition, None]](dict)
    for shape in shapes:
        by_rows[len(shape)][shape] = None
    for rows in range(max(by_rows), 0, -1):
        for shape in by_rows.pop(rows, ()):
            minors, shorter = [], trimmed(part - 1 for part in shape)
            for i, part in enumerate(shape):
                if (degree := part + rows - 1 - i) <= longest:
                    minor = shape[:i] + shorter[i + 1 :]
                    minors.append(Minor((-1) ** (rows - 1 - i), degree, minor))
                    by_rows[len(minor)][minor] = None
            yield shape, minors


def by_columns(shapes: Collection[Partition]) -> bool:
    """Whether the determinant of the conjugate shapes, in the e, is the smaller one."""
    return max(map(width, shapes)) < max(map(len, shapes))


class Work(NamedTuple):
    """The size of a product by `lr.engines.strips`."""

    passes: int
    """How many passes it makes. A pass reads a whole vector once for each row that varies."""
    vectors: int
    """The most vectors that it holds at once."""

    def microseconds(self, rows: int, shapes: int) -> int:
        """The estimated time for one prime, on so many shapes, in which so many rows vary.

        The section `prices` of the benchmarks times it, as a part of the routes that use it.
        """
        return self.passes * (rows + 1) * (1000 + shapes) // 600

    def bytes_needed(self, shapes: int) -> int:
        """The estimated memory on so many shapes. A step may make two copies of each vector."""
        return 3 * self.vectors * shapes * INT64_BYTES


def work(shapes: Collection[Partition], box: Box, most: int) -> Work:
    """The size of a product by the Schur functions of these shapes, inside the box.

    The count stops as soon as it has more than `most` passes.
    """
    if by_columns(shapes):
        shapes, box = list(map(conjugate, shapes)), box[::-1]
    passes, waiting, held = 0, set(shapes), 0
    for shape, minors in expansion(shapes, box[1]):
        degree = minors[0].degree if minors else 0
        waiting.update(minor.shape for minor in minors)
        passes, held = passes + degree + 1, max(held, len(waiting) + degree)
        waiting.remove(shape)
        if passes > most:
            break
    return Work(passes, held)
