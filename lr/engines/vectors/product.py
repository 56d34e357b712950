"""The product of two determinants, as a whole vector over a box, modulo one prime.

Let the box have n rows, one for each variable, and let N be its rows plus its columns. Then all
exponents are below N. Modulo x^N − 1, an antisymmetric polynomial is known by its values at the
n-subsets of the N-th roots of unity, and there a product is entry by entry. The values of a
determinant are the maximal minors of one n × N matrix. To pass from values to coefficients is to
apply the inverse of the Vandermonde matrix of the roots to each variable.

That gives the *quantum* product at q = 1: an exponent that reaches N wraps round, where we want
the term dropped. Putting εx for x makes each wrap cost q = ε^N. The product is a polynomial in q,
so a few values of ε give it at q = 0. These values are called *scales*, or *points*.

An n-subset is also written as a *word* of N letters, with a 0 at each of its places and 1s between.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count, cycle
from math import comb, prod
from operator import mul
from typing import Any

import numpy as np
from flint import nmod_mat
from numpy.typing import NDArray

from lr.engines.vectors import minors
from lr.engines.vectors.factors import Determinant, most_wraps, zeros_of
from lr.engines.vectors.minors import Packed
from lr.engines.vectors.primes import Residues, reduce, root_of_unity
from lr.engines.vectors.shapes import Shapes
from lr.partitions import Box
from lr.runtime.progress import tick
from lr.sweep.frontier import Indices, reuse_freed_arrays

_Piece = tuple[NDArray[Any], Indices, Indices]
"""A batch for `_subtract`: a view from `_items`, and two arrays of indices into that view.

The first has words with 01 at one place, and the second has the same words with 10 there.
"""

_AT_ONCE = 1 << 15
"""At most so many words are worked on together, to stay in the cache."""
_FEW_ENTRIES = 12_000
"""Up to so many entries, NumPy's calls cost more than its work, so a place gets one batch."""


def _runs(box: Box) -> list[list[tuple[Indices, int]]]:
    """For each place k, the words with 01 at k and k + 1, as runs of consecutive indices.

    Runs of equal length are listed together, as an array of their starts and that length.

    In the order of `minors`, the words that agree from k + 2 on lie together, and go by their
    letters at k and k + 1: first 11, then 01, then 10, then 00. So each run of words with 01 is
    followed at once by the same words with 10.
    """
    starts, runs = {box[0]: np.zeros(1, dtype=np.intp)}, []  # By how many 0s lie before k + 2.
    for k in reversed(range(sum(box) - 1)):
        runs.append([(at + comb(k, r), comb(k, r - 1)) for r, at in starts.items()])
        longer: dict[int, list[Indices]] = {}
        for r, at in starts.items():
            longer.setdefault(r, []).append(at)
            longer.setdefault(r - 1, []).append(at + comb(k + 1, r))
        starts = {r: np.sort(np.concatenate(parts)) for r, parts in longer.items() if 0 < r <= k}
    return runs[::-1]


def _items(values: Packed, length: int) -> NDArray[Any]:
    """A view whose item i is the run of `length` words from word i on, which NumPy copies whole."""
    step = values.shape[1] * values.itemsize
    return np.ndarray(len(values) - length + 1, f"V{length * step}", values, strides=(step,))


def _pieces(values: Packed, runs: list[tuple[Indices, int]]) -> Iterator[_Piece]:
    """The runs of one place, in batches of a good size for NumPy."""
    if values.size <= _FEW_ENTRIES:
        lows = [(starts[:, None] + np.arange(length)).ravel() for starts, length in runs]
        highs = [words + length for words, (_, length) in zip(lows, runs, strict=True)]
        yield _items(values, 1), np.concatenate(lows), np.concatenate(highs)
        return
    for starts, length in runs:
        for skip in range(0, length, _AT_ONCE):
            part = min(_AT_ONCE, length - skip)
            for first in range(0, len(starts), _AT_ONCE // part):
                words = starts[first : first + _AT_ONCE // part] + skip
                yield _items(values, part), words, words + length


def _subtract(pieces: list[_Piece], up: bool, prime: int) -> None:
    """In each variable, subtract the coefficient at a place k from that at k + 1, in place.

    The batches are those of k. Without `up`, the subtraction goes the other way.

    No 0 passes another, so there is no sign. A negative difference wraps round to above 2³¹. Adding
    the prime wraps it back, so the smaller of the two is always the residue.
    """
    tick()
    for view, lows, highs in pieces:
        sources, targets = (lows, highs) if up else (highs, lows)
        entries, others = view[targets].view(np.uint32), view[sources].view(np.uint32)
        entries -= others
        np.minimum(entries, np.add(entries, prime, out=others), out=entries)
        view[targets] = entries.view(view.dtype)


def _for_each_word(factors: list[int], points: int, box: Box, prime: int) -> Packed:
    """The product of the factors at the 0s of each word, repeated as ``[word, point]``."""
    return minors.products(factors, box, prime).astype(np.uint32).repeat(points).reshape(-1, points)


def _scale(values: Packed, scales: Packed, prime: int) -> None:
    """Multiply the values by an array of the same size, entry by entry and in place."""
    for start in range(0, len(values), _AT_ONCE // 4):
        block = slice(start, start + _AT_ONCE // 4)
        entries = values[block].astype(np.uint64)
        entries *= scales[block]
        values[block] = reduce(entries, prime)


def _to_coefficients(values: Packed, roots: list[int], box: Box, prime: int) -> None:
    """Apply the inverse of the Vandermonde matrix of the roots to ``[word, point]``, in place.

    The roots are the powers of ω, so the matrix is Uᵀ D U. Here D is diagonal, and U takes the
    coefficients of a polynomial to those in Newton's basis, by Horner's rule. Round k of its
    inverse subtracts ω^k times each coefficient from a neighbour. These are plain subtractions if
    the coefficient at z is scaled: by ω^(−kz) for Uᵀ, where k rises, and by ω^(kz) for U, where k
    falls. So from each round to the next, the scale is multiplied by ω^(−z).
    """
    last, points = len(roots) - 1, values.shape[1]
    pieces = [list(_pieces(values, runs)) for runs in _runs(box)]
    step = _for_each_word([roots[-z] for z in range(last + 1)], points, box, prime)
    for k in range(last):
        if k:
            _scale(values, step, prime)
        for place in reversed(range(k, last)):
            _subtract(pieces[place], True, prime)
    middle = [
        pow(prod(x - y for y in roots[:z]), -1, prime) * pow(x, 2 * (last - 1), prime) % prime
        for z, x in enumerate(roots)
    ]
    _scale(values, _for_each_word(middle, points, box, prime), prime)
    for k in reversed(range(last)):
        for place in range(k, last):
            _subtract(pieces[place], False, prime)
        if k:
            _scale(values, step, prime)


def _scales(wraps: int, length: int, prime: int) -> dict[int, int]:
    """Values of ε with different q, each with its weight in Lagrange's formula at q = 0."""
    scales: dict[int, int] = {}
    for scale in count(1):
        scales.setdefault(pow(scale, length, prime), scale)
        if len(scales) > wraps:
            break
    return {
        scale: prod(other * pow(other - q, -1, prime) for other in scales if other != q) % prime
        for q, scale in scales.items()
    }


def _at_roots(factor: Determinant, scale: int, roots: Any, box: Box, prime: int) -> list[list[int]]:
    """The matrix of a determinant's columns, evaluated at ε times each root of unity.

    Here ε is `scale`, and `roots` is the Vandermonde matrix of the roots. Each polynomial is
    divided by its lowest power of ε, which `multiply` puts back.
    """
    powers = [pow(scale, k, prime) for k in range(sum(box))]
    scaled = [
        [0] * z + list(map(mul, column[z:], powers))
        for z, column in zip(zeros_of(factor.shape, box[0]), factor.columns(box), strict=True)
    ]
    return [list(map(int, row)) for row in (nmod_mat(scaled, prime) * roots).tolist()]


def _product_at_roots(
    factors: tuple[Determinant, Determinant],
    scales: Sequence[int],
    roots: list[int],
    box: Box,
    prime: int,
) -> Packed:
    """The values of the product at each subset of the roots, as ``[subset, ε]``.

    It is the product of the two determinants over that of Vandermonde, so it is antisymmetric.
    """
    places = range(len(roots))
    vandermonde = nmod_mat([[roots[i * k % len(roots)] for k in places] for i in places], prime)
    # A factor with no powers does not depend on ε, so its minors are found once.
    lefts, rights = (
        [_at_roots(factor, scale, vandermonde, box, prime) for scale in scales]
        if factor.powers
        else [_at_roots(factor, 1, vandermonde, box, prime)]
        for factor in factors
    )
    first, second = np.split(minors.minors(lefts + rights, box, prime), [len(lefts)])
    divisors = minors.inverse_vandermonde(roots, box, prime)
    values = np.empty((len(divisors), len(scales)), dtype=np.uint32)
    for column, left, right in zip(values.T, cycle(first), cycle(second)):
        column[:] = reduce(left * reduce(right * divisors, prime), prime)
    return values


def multiply(first: Determinant, second: Determinant, box: Box, prime: int) -> Packed:
    """The product of two determinants at every shape of the box. `on_shapes` reads the result.

    The box must hold both shapes, and the prime must have a root of unity of order N.
    """
    reuse_freed_arrays()
    length, root = sum(box), root_of_unity(sum(box), prime)
    roots = [pow(root, k, prime) for k in range(length)]
    scales = _scales(most_wraps(first, second, box), length, prime)
    values = _product_at_roots((first, second), list(scales), roots, box, prime)
    _to_coefficients(values, roots, box, prime)
    # A word has ε to the power of its exponents, less those of the lowest word of the product.
    lowest = sum(first.shape) + sum(second.shape) + comb(box[0], 2)
    total = np.zeros(len(values), dtype=np.uint64)
    for column, (scale, weight) in zip(values.T, scales.items(), strict=True):
        inverses = minors.products([pow(scale, -z, prime) for z in range(length)], box, prime)
        total += reduce(column * inverses, prime) * (weight * pow(scale, lowest, prime) % prime)
        reduce(total, prime)
    return total.astype(np.uint32)


def bytes_of_result(box: Box) -> int:
    """The size of the array that `multiply` returns."""
    return 4 * comb(sum(box), box[0])


def on_shapes(shapes: Shapes, products: Sequence[Packed], least: int) -> Residues:
    """The results of `multiply` for several primes, as ``[prime, shape]`` on a set of shapes.

    `least` is the number of cells in the shapes of the two factors together. At a shape with fewer,
    the product is 0, but `multiply` may give another value, since its bound on wraps fails there.
    """
    places, reached = minors.indices(shapes.zeros), shapes.cells >= least
    vectors = np.zeros((len(products), shapes.size + 1), dtype=np.int64)
    for vector, found in zip(vectors, products, strict=True):
        vector[:-1] = found.take(places) * reached
    return vectors
