"""The structure constants of Grothendieck polynomials, at every excess, from LR coefficients.

Take n variables, and let z(a)_j be the position of the 0 number j in the word of a shape a, both
counted from 0. With Δ the Vandermonde determinant,

    G_a = det(x_i^z(a)_j (1 − x_i)^(n − 1 − j)) / Δ.

That is s_a plus Schur functions of larger shapes. So write both factors in Schur functions,
multiply, and change back. Like an LR coefficient, a constant does not depend on the box.

The *excess* of a term is how many more cells it has than its factors. A *ceiling* is a shape that
holds every term that is wanted, and a *floor* is one that each of them holds.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from math import prod

import numpy as np

from lr import jacobi_trudi
from lr.choosing import products
from lr.choosing.sums import WeightedTriple
from lr.engines import strips
from lr.engines.vectors import factors
from lr.engines.vectors import product as whole
from lr.engines.vectors.primes import integers, primes_for
from lr.engines.vectors.shapes import Shapes
from lr.partitions import Partition, complement, contains, union, width
from lr.runtime.memory import INTEGER_BYTES, TERM_BYTES, allocating, reserve, shape_bytes
from lr.runtime.progress import report, silence, watching
from lr.sweep.frontier import Indices, Values
from tfpl_formulas.calculus.forms.totals import Term
from tfpl_formulas.engines.formula.grothendieck import grothendieck, schur_ceiling
from tfpl_formulas.engines.formula.short_sum import in_box
from tfpl_formulas.engines.formula.weights import Weights
from tfpl_formulas.words.boundary import Boundary, is_possible
from tfpl_formulas.words.intervals import count_between, upwards

_WHAT = "the product in K-theory"


def _moves(shapes: Shapes) -> list[int]:
    """The steps from the G to Schur functions, each as the i of a factor 1 − x_i to multiply by.

    Round k has the i ≤ k, so the 0 number j gets n − 1 − j steps. A 0 that has the same place in
    all the shapes is left out.
    """
    moving = [i for i in range(shapes.rows) if shapes.ranges[i] > 1]
    return [i for k in range(shapes.rows - 1) for i in reversed(moving) if i <= k]


def _doublings(shapes: Shapes, i: int) -> Iterator[Indices]:
    """Tables that give each shape with 1, 2, 4, … cells fewer in the row of the 0 number i.

    They serve to divide by 1 − x_i, since 1/(1 − x) = (1 + x)(1 + x²)(1 + x⁴)…
    """
    lower = shapes.lower[i]
    for _ in range((shapes.ranges[i] - 1).bit_length()):
        yield lower
        lower = lower.take(lower)


def _change_basis(shapes: Shapes, vector: Values, to_schur: bool) -> None:
    """Rewrite a vector from the G to Schur functions, or back, in place."""
    moves = _moves(shapes)
    for done, i in enumerate(moves if to_schur else reversed(moves)):
        report("K-theory, change of basis", done, len(moves))
        if to_schur:
            vector -= vector.take(shapes.lower[i])
        else:
            for lower in _doublings(shapes, i):
                vector += vector.take(lower)


def _bottoms(nu: Partition, floor: Partition, excess: int) -> Weights:
    """The coefficient of G_ν in each s_γ that holds the floor and has at most `excess` fewer cells.

    That is a row of the change from Schur functions, so its steps are transposed and run backwards.
    """
    box = len(nu), width(nu)
    turned = upwards([complement(nu, *box)], prod(box) - sum(nu) + excess, complement(floor, *box))
    reserve(4 * len(turned) * shape_bytes(len(nu)), _WHAT)
    shapes = Shapes.of((complement(shape, *box) for shape in turned), len(nu))
    vector, moves = np.zeros(shapes.size + 1, dtype=object), _moves(shapes)
    vector[shapes.places([nu])] = 1
    for done, i in enumerate(moves):
        report("K-theory, change of basis", done, len(moves))
        for lower in _doublings(shapes, i):
            vector[lower] += vector
            vector[-1] = 0
    return _non_zero(shapes, vector)


def _non_zero(shapes: Shapes, vector: Values) -> Weights:
    """The non-zero entries of a vector, by their shapes."""
    found = vector.nonzero()[0]
    return dict(zip(shapes.partitions(found), vector.take(found).tolist(), strict=True))


def converted(terms: Weights, ceiling: Partition, cells: int, to_schur: bool) -> Weights:
    """A sum of G written in Schur functions, or the other way round.

    Only the terms that lie in the ceiling and have at most so many cells are found.
    """
    if len(terms) == 1 and cells >= sum(ceiling):
        reserve(count_between(min(terms), ceiling) * shape_bytes(len(ceiling)), _WHAT)
        shapes = Shapes.between(min(terms), ceiling)
    else:
        shapes = Shapes.of(upwards(terms, cells, ceiling), len(ceiling))
    reserve((2 * len(terms) + 4 * shapes.size) * shape_bytes(len(ceiling)), _WHAT)
    vector = np.zeros(shapes.size + 1, dtype=object)
    vector[shapes.places(terms)] = list(terms.values())
    _change_basis(shapes, vector, to_schur)
    return _non_zero(shapes, vector)


def _in_schur(shape: Partition, ceiling: Partition, excess: int) -> Weights:
    """The Schur functions of G_shape that lie in the ceiling, up to `excess` more cells."""
    if not shape:
        return {(): 1}
    return converted({shape: 1}, schur_ceiling(shape, ceiling), sum(shape) + excess, True)


def _pairs(
    lam: Partition, mu: Partition, ceiling: Partition, excess: int
) -> Iterator[tuple[Partition, Partition, int]]:
    """The terms k s_α s_β of G_λ G_μ with at most `excess` more cells, each as (α, β, k)."""
    first, second = (_in_schur(shape, ceiling, excess) for shape in (lam, mu))
    smallest_first = sorted(second, key=sum)
    for alpha, a in first.items():
        for beta in smallest_first:
            if sum(alpha) + sum(beta) > sum(lam) + sum(mu) + excess:
                break
            yield alpha, beta, a * second[beta]


@watching()
def short_sum(lam: Partition, mu: Partition, nu: Partition) -> list[WeightedTriple]:
    """The coefficient of G_ν in G_λ G_μ, as LR coefficients with their weights.

    ν must hold λ and μ, and have more cells than the two together.
    """
    excess, bottoms = sum(nu) - sum(lam) - sum(mu), defaultdict(list)
    for gamma, weight in _bottoms(nu, union([lam, mu]), excess).items():
        bottoms[sum(gamma)].append((gamma, weight))
    terms: list[WeightedTriple] = []
    for done, (alpha, beta, k) in enumerate(_pairs(lam, mu, nu, excess)):
        report("K-theory, pair of shapes", done)
        reserve(len(terms) * TERM_BYTES, _WHAT)
        for gamma, weight in bottoms[sum(alpha) + sum(beta)]:
            if contains(gamma, alpha) and contains(gamma, beta):
                terms.append(((alpha, beta, gamma), k * weight))
    return terms


def terms(boundary: Boundary) -> list[Term]:
    """The constant of a boundary as weighted LR coefficients, each with three words of its box."""
    if not is_possible(boundary):
        return []
    return in_box(short_sum(*(side.shape for side in boundary)), boundary[0].box)


@watching()
def by_products(lam: Partition, mu: Partition, ceiling: Partition, excess: int) -> Weights:
    """G_λ G_μ in the ceiling, as far as this excess, with one product for each pair of shapes."""
    total: Weights = defaultdict(int)
    for done, (alpha, beta, k) in enumerate(_pairs(lam, mu, ceiling, excess)):
        report("K-theory, product", done)
        reserve(len(total) * 3 * shape_bytes(len(ceiling)), _WHAT)
        with silence():
            for shape, c in products.product(alpha, beta, (len(ceiling), width(ceiling))).items():
                if contains(ceiling, shape):
                    total[shape] += k * c
    return converted(total, ceiling, sum(lam) + sum(mu) + excess, False)


def bytes_needed(lam: Partition, mu: Partition, ceiling: Partition, by_strips: bool) -> int:
    """The estimated memory of `by_vectors`."""
    box, shapes = (len(ceiling), width(ceiling)), count_between(lam, ceiling)
    widest = tuple(min(part, width(lam) + width(mu)) for part in ceiling)
    later = shapes * (2 * INTEGER_BYTES + 10 * box[0])
    later += count_between(lam, widest) * shape_bytes(box[0])
    if by_strips:  # Each minor lies inside a term of G_μ, and is held as a vector.
        minors = count_between((), schur_ceiling(mu, ceiling))
        return later + jacobi_trudi.Work(0, minors + sum(box)).bytes_needed(shapes) // 2
    both = grothendieck(lam, box[0]), grothendieck(mu, box[0])
    return max(later, factors.bytes_needed(*both, box))


@allocating(_WHAT)
@watching()
def by_vectors(
    lam: Partition, mu: Partition, ceiling: Partition, by_strips: bool = False
) -> Weights:
    """G_λ G_μ in the ceiling, by one product of arrays that have an entry for each shape.

    The product works on the whole box of the ceiling, or else inside the ceiling by `strips`.

    It is taken modulo enough primes for this bound: an LR coefficient with d outer cells is at most
    2^(d/2). Indeed, with f the numbers of standard tableaux, c f^α f^β ≤ f^γ by restriction, and c
    f^γ ≤ 2^d f^α f^β by induction.
    """
    box = len(ceiling), width(ceiling)
    reserve(bytes_needed(lam, mu, ceiling, by_strips), _WHAT, whole=True)
    first, second = (_in_schur(shape, ceiling, sum(ceiling)) for shape in (lam, mu))
    bound = sum(map(abs, first.values())) * sum(map(abs, second.values())) << sum(ceiling) // 2 + 1
    shapes, primes = Shapes.between(lam, ceiling), primes_for(bound, sum(box))
    if by_strips:
        residues = shapes.vectors([first], primes)[:, 0]
        report("product by strips", 0)
        strips.multiply(shapes, residues, second, primes)
    else:
        found, both = [], (grothendieck(lam, box[0]), grothendieck(mu, box[0]))
        for done, prime in enumerate(primes):
            report("product, prime", done, len(primes))
            found.append(whole.multiply(*both, box, prime))
        residues = whole.on_shapes(shapes, found, sum(lam) + sum(mu))
    vector = integers(residues, primes)
    _change_basis(shapes, vector, to_schur=False)
    return _non_zero(shapes, vector)
