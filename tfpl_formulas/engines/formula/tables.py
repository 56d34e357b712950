"""The formulas over a whole box. Their weights are sparse matrices that every u shares.

The *products* of u are c(λ, α; β) for each pair (α, β), where λ is the shape of u. They are held in
a `Slice`. One matrix moves β up to w, and another moves α down to v. At excess 1 the products of
the words that cover u take part too. B and Z are the matrices of docs/theorem.md.

Words go by their numbers in the box, and `lefts` has those of the words u that are wanted.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache

import numpy as np

from lr.runtime.memory import allocating, current_memory_limit, reserve, shape_bytes
from lr.runtime.progress import report, silence
from lr.sweep.frontier import Indices, widened
from tfpl_formulas.calculus.forms.covers import DOWN, UP, weighted_covers
from tfpl_formulas.engines.box_words import BoxOfWords
from tfpl_formulas.engines.costs import COLUMNS_AT_ONCE
from tfpl_formulas.engines.formula.weights import determinant_in_schur, row_of_b
from tfpl_formulas.engines.slices import Matrix, MatrixEntry, Slice, laurent_slice, summed
from tfpl_formulas.laurent import laurent_terms
from tfpl_formulas.paper.kinds import KINDS
from tfpl_formulas.words.boundary import Side


class _Products(dict[int, Slice]):
    """A cache of the products of each word. `room` is how many more numbers it may still keep."""

    def __init__(self, box: BoxOfWords) -> None:
        self.box, self.room = box, min(current_memory_limit() // 8, 64 * 10**6) // 16

    def __missing__(self, u: int) -> Slice:
        found = self.box.products(u)
        if len(found.pairs) <= self.room:
            self[u], self.room = found, self.room - len(found.pairs)
        return found

    def times(self, u: int, factor: int) -> Slice:
        pairs, values = self[u]
        return Slice(pairs, widened(values, abs(factor)) * factor)

    def take(self, u: int) -> Slice:
        """The products of u, which leave the cache, since no later word needs them."""
        found = self[u]
        if self.pop(u, None):
            self.room += len(found.pairs)
        return found


@lru_cache(maxsize=len(KINDS))
def _covers(box: BoxOfWords, kind: str) -> dict[int, list[Matrix]]:
    """For each power of q, the weights of the covers of u, v and w in the formula of excess 1."""
    form = KINDS[kind].at_one
    found: dict[int, list[list[MatrixEntry]]] = defaultdict(lambda: [[], [], []])
    for source, word in enumerate(map(Side, box.words)):
        report("table, covers of word", source, len(box.words))
        for side, way in enumerate(((form.u, UP), (form.v, DOWN), (form.w, UP))):
            for shape, weight in weighted_covers(word, *way):
                for power, k in laurent_terms(weight):
                    found[power][side].append((source, 1, box.shapes[shape], k))
    return {power: [Matrix(x, len(box.words), 1) for x in sides] for power, sides in found.items()}


def by_closed_forms(
    box: BoxOfWords, kind: str, excesses: range, lefts: Iterable[int]
) -> Iterator[Slice]:
    """For each u, in increasing order, the non-zero counts of excess 0, 1 or both."""
    products, size = _Products(box), len(box.words)
    covers = _covers(box, kind) if 1 in excesses else {}
    for u in lefts:
        own = products.take(u)
        parts = {0: [own] if 0 in excesses and KINDS[kind].at_zero else []}
        for power, (over_u, over_v, over_w) in covers.items():
            pushed = parts.setdefault(power, [])
            pushed += [products.times(above, k) for above, k in over_u.row(u)]
            pushed += over_v.push(own, own.pairs // size, size, (1, 1))
            pushed += over_w.push(own, own.pairs % size, 1, (1, 1))
        powers = {power: summed(slices) for power, slices in parts.items()}
        yield laurent_slice(powers) if KINDS[kind].in_q else powers[0]


@lru_cache(maxsize=1)
def _b_and_z(box: BoxOfWords, depth: int) -> tuple[Matrix, Matrix]:
    """The matrices B, from α to v, and Z, from β to w, as far as `depth` cells."""
    from tfpl_formulas.engines.formula import vectors  # Excess 1 does without python-flint.

    shapes, cells, size = list(box.shapes), box.cells, len(box.words)
    order, whole = sorted(range(size), key=cells.__getitem__), shapes[-1]
    b, z = list[MatrixEntry](), list[MatrixEntry]()
    for first in range(0, size, COLUMNS_AT_ONCE):
        report("table, weights of word", first, size)
        reserve((len(b) + len(z)) * shape_bytes(4), "the weights of the table")
        batch = order[first : first + COLUMNS_AT_ONCE]
        with silence():
            determinants = [determinant_in_schur(shapes[i], depth, whole, 0) for i in batch]
            columns = vectors.finished(determinants, whole, depth)
        for i, column in zip(batch, columns, strict=True):
            z += [(i, sum(nu) - cells[i], box.shapes[nu], k) for nu, k in column.items()]
            grown = row_of_b(shapes[i], depth, whole, len(box.words[0]))
            b += [(box.shapes[alpha], sum(alpha) - cells[i], i, k) for alpha, k in grown.items()]
    return Matrix(b, size, depth), Matrix(z, size, depth)


def _moved(
    box: BoxOfWords, u: int, found: Slice, down: Matrix, up: Matrix, excesses: range
) -> Slice:
    """Move each β up to w, and then each α down to v, so as to end at one of these excesses.

    A pair is the one number ``right * size + bottom``. In a box of 6 words, 15 is the pair of the
    right word 2 = 15 // 6 and the bottom word 3 = 15 % 6. To move the bottom word from 3 to 5 adds
    2 to the pair, so that stride is 1. To move the right word from 2 to 1 takes away 6, so that
    stride is `size`. The result, 11, is the pair (1, 5).
    """
    size, cells, low, high = len(box.words), np.array(box.cells), excesses[0], excesses[-1]

    def excess(pairs: Indices) -> Indices:
        found: Indices = cells.take(pairs % size) - cells.take(pairs // size) - cells[u]
        return found

    found = summed(up.push(found, found.pairs % size, 1, (0, high - excess(found.pairs))))
    spent = excess(found.pairs)
    distances = np.maximum(low - spent, 0), high - spent
    return summed(down.push(found, found.pairs // size, size, distances))


def by_theorem(box: BoxOfWords, excesses: range, lefts: Iterable[int]) -> Iterator[Slice]:
    """For each u, the non-zero counts of TFPLs of these excesses."""
    for u in lefts:
        with allocating("a row of the table"):
            found = _moved(box, u, box.products(u), *_b_and_z(box, excesses[-1]), excesses)
        yield found


@lru_cache(maxsize=1)
def _grothendieck(box: BoxOfWords, depth: int) -> tuple[Matrix, Matrix, Matrix]:
    """The matrix from Grothendieck polynomials to Schur functions, its transpose and inverse."""
    from tfpl_formulas.engines.formula.k_theory import converted

    whole, size = max(box.shapes), len(box.words)
    forth, back = list[MatrixEntry](), list[MatrixEntry]()
    for shape, i in box.shapes.items():
        report("table, weights of word", i, size)
        reserve((2 * len(forth) + len(back)) * shape_bytes(4), "the weights of the table")
        for entries in (forth, back):
            with silence():
                terms = converted({shape: 1}, whole, sum(shape) + depth, entries is forth)
            entries += [(i, sum(x) - sum(shape), box.shapes[x], k) for x, k in terms.items()]
    transposed = [(j, distance, i, k) for i, distance, j, k in forth]
    return Matrix(forth, size, depth), Matrix(transposed, size, depth), Matrix(back, size, depth)


def in_k_theory(box: BoxOfWords, excesses: range, lefts: Iterable[int]) -> Iterator[Slice]:
    """For each u, the non-zero structure constants of these excesses."""
    products = _Products(box)
    for u in lefts:
        with allocating("a row of the table"):
            expansion, down, up = _grothendieck(box, excesses[-1])
            found = summed(products.times(alpha, k) for alpha, k in expansion.row(u))
            products.take(u)
            found = _moved(box, u, found, down, up, excesses)
        yield found
