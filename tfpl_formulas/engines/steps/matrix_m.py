"""The matrix M of Definition 2.7 on whole vectors, as a product of sparse steps.

A *whole vector* has an entry for each word of a set, as in `on_vectors`.

M t = T is solved by reading the letters from left to right. Left of the letter being read, a word
already stands for its link pattern. A word with a 1 there adds (−q)^k times its entry to the word
in which that 1 is exchanged with the k-th last open 0. Seen from the second word, a 0 jumps left
over letters that have no unmatched 1, and k − 1 is the *surplus* of 0s among them.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from lr.engines.vectors.primes import reduce
from lr.engines.vectors.shapes import Shapes
from lr.runtime.progress import report
from lr.sweep.frontier import Indices
from tfpl_formulas.engines.steps.points import Point, Vectors, blocks, moving


def _exchanges(
    shapes: Shapes, j: int, depth: int, order: int
) -> Iterator[tuple[Indices, Indices, Indices]]:
    """The terms in which the 0 number j jumps, in groups by the place from which it does.

    A term has the word before the jump, the word after it, and the surplus. Within a group, no word
    is both before a jump and after one. The groups come from the left, or from the right if the
    order is −1.
    """
    record, farthest = np.zeros(shapes.size, dtype=np.intp), min(2 * j + 1, depth)
    for block in blocks(shapes.zeros[j].argsort(kind="stable"), order):
        found = []
        for ones, words, sources, passed in islice(shapes.jumps(j, block, farthest), j + 1):
            surplus = passed - (ones - 1)
            # No 1 on the way is unmatched if the surplus was never higher.
            matched = (surplus >= record.take(words)).nonzero()[0]
            words, surplus = words.take(matched), surplus.take(matched)
            record[words] = surplus
            found.append((words, sources.take(matched), surplus))
        if found:
            words, sources, surplus = map(np.concatenate, zip(*found, strict=True))
            places = shapes.zeros[j].take(words)
            by_place = places.argsort(kind="stable")
            cuts = np.diff(places.take(by_place)).nonzero()[0] + 1
            for terms in np.split(by_place, cuts)[::order]:
                yield words.take(terms), sources.take(terms), surplus.take(terms)


def times_m(
    shapes: Shapes, vectors: Vectors, points: Sequence[Point], depth: int, power: int, step: int
) -> None:
    """Multiply by M^power, for the power 1 or −1, as far as `depth` cells from its diagonal.

    The step is 1 for a column, and −1 for a row. Transposing reverses the order of the groups of
    terms, and so does inverting, which also changes their signs.

    An entry gains at most one residue for each pair of letters, so it is reduced only when read.
    """
    moduli, entries = np.array([[point.prime] for point in points]), vectors.ravel()
    exponents = range(1, min(shapes.rows, depth) + 1)
    weights = np.array([[-power * pow(-q, k, p) for k in exponents] for p, _, q in points if p])
    starts = np.arange(0, vectors.size, shapes.size + 1).reshape(len(points), -1, 1)  # Of columns.
    variables = moving(shapes)[:: -power * step]
    for done, j in enumerate(variables):
        for words, sources, surplus in _exchanges(shapes, j, depth, -power * step):
            report("the matrix M, variable", done, len(variables))
            gaining, read = (words, sources)[::step]
            terms = vectors.take(read, axis=2)
            if weights.size:  # At `ABSOLUTE` there are none.
                by_prime = reduce(terms.reshape(len(points), -1), moduli)
                terms *= weights.take(surplus, axis=1)[:, None]
                reduce(by_prime, moduli)
            np.add.at(entries, (starts + gaining).ravel(), terms.ravel())
    for vector, point in zip(vectors, points, strict=True):
        point.reduce(vector)
