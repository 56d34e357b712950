"""The theorem as a short sum of LR coefficients, which suits a low excess.

The theorem is that of docs/theorem.md, which defines Q and C. It gives the number t of TFPLs whose
words have N letters and the shapes λ, μ and ν. With z(a) the positions of the 0s of a, counted from
0, and one variable for each 0:

    t(λ, μ; ν | N)     = Σ_{α ⊇ μ, β ⊆ ν} B(μ, α; N) Z(ν, β) c(λ, α; β)
    B(μ, α; x)         = (standard tableaux of α/μ) / |α/μ|! · Π_{cells of α/μ} (x + content)
    Σ_ν C(a,ν) Z(ν,β)  = [x^z(a)] Q det((x_i / (1 + x_i))^z(β)_j)

At excess e, only shapes within e cells of μ and of ν take part. `weights` finds B and Z.
"""

from __future__ import annotations

from collections import defaultdict
from functools import lru_cache

from lr.choosing.sums import WeightedTriple, weighted_sum
from lr.engines import tableaux
from lr.partitions import Box, Partition, contains, to_word, width
from lr.runtime.memory import TERM_BYTES, reserve, shape_bytes
from lr.runtime.progress import watching
from tfpl_formulas.calculus.forms.totals import Term
from tfpl_formulas.engines.costs import KEPT_EXCESS, KEPT_SIZE
from tfpl_formulas.engines.formula.weights import (
    Weights,
    determinant_in_schur,
    row_of_b,
    row_of_constant_term,
    row_of_z,
)
from tfpl_formulas.words.boundary import Boundary, Side, excess_of, is_possible

_Layers = list[list[tuple[Partition, int]]]
"""Shapes with their weights, by how many cells they have gained or lost."""


def _layers(weights: Weights, cells: int, excess: int) -> _Layers:
    """The weighted shapes, sorted by how far their sizes are from `cells`."""
    layers: _Layers = [[] for _ in range(excess + 1)]
    for shape, weight in weights.items():
        layers[abs(sum(shape) - cells)].append((shape, weight))
    return layers


@lru_cache(maxsize=4096)
def _kept_b(shape: Partition, excess: int, size: int) -> _Layers:
    """The cached weights B(shape, α; size), by the number of cells that α has gained."""
    room = (width(shape) + excess,) * (len(shape) + excess)
    return _layers(row_of_b(shape, excess, room, size), sum(shape), excess)


@lru_cache(maxsize=4096)
def _kept_z(nu: Partition, excess: int) -> _Layers:
    """The cached weights Z(ν, β), from the β that have lost `excess` cells up to ν itself."""
    return _layers(row_of_z(nu, excess), sum(nu), excess)[::-1]


def _paired(fixed: Partition, moved: Weights, bottoms: Weights) -> list[WeightedTriple]:
    """The terms c(fixed, α; β), for each α of `moved` and each β of `bottoms` that holds it.

    Only pairs whose sizes fit are listed. A term has the product of their two weights.
    """
    by_size = defaultdict(list)
    for beta, z in bottoms.items():
        by_size[sum(beta) - sum(fixed)].append((beta, z))
    terms: list[WeightedTriple] = []
    for shape, weight in moved.items():
        reserve(len(terms) * 2 * shape_bytes(3), "the sum of LR coefficients")  # Two tuples each.
        terms += [
            ((fixed, shape, y), weight * k) for y, k in by_size[sum(shape)] if contains(y, shape)
        ]
    return terms


def box_free_terms(boundary: Boundary) -> list[WeightedTriple]:
    """The terms of the theorem's sum. They depend on the shapes and on N, but not on the box."""
    if not is_possible(boundary):
        return []
    (u, v, w), excess = (side.shape for side in boundary), excess_of(boundary)
    return _paired(u, row_of_b(v, excess, w, len(boundary[0].text)), row_of_z(w, excess, [u, v]))


def bytes_needed(terms: int, bottoms: int, rows: int) -> int:
    """The estimated memory of a sum of so many terms, with `bottoms` shapes β of so many rows.

    The bytes for each β are fitted to measured peaks.
    """
    return terms * TERM_BYTES + bottoms * (2000 + 400 * rows)


def is_small(nu: Partition, excess: int) -> bool:
    """Whether ν and the excess are so small that `count` caches the weights of each shape."""
    return excess <= KEPT_EXCESS and len(nu) + width(nu) <= KEPT_SIZE


def count(boundary: Boundary) -> int:
    """The number of TFPLs. The words must lie in one box, and have an excess of 0 or more."""
    u, v, w = boundary
    excess = excess_of(boundary)
    if not is_small(w.shape, excess):
        with watching():
            return weighted_sum(box_free_terms(boundary))
    total, coefficient, lam = 0, tableaux.coefficient, u.shape
    layers = _kept_b(v.shape, excess, len(v.text)), _kept_z(w.shape, excess)
    for alphas, betas in zip(*layers, strict=True):
        for alpha, b in alphas:
            for beta, z in betas:
                total += b * z * coefficient(lam, alpha, beta)
    return total


def in_box(terms: list[WeightedTriple], box: Box) -> list[Term]:
    """The terms with each shape written as its word in this box."""
    sides = {shape: Side(to_word(shape, *box)) for shape in {x for t, _ in terms for x in t}}
    return [((sides[a], sides[b], sides[c]), k) for (a, b, c), k in terms]


def terms(boundary: Boundary) -> list[Term]:
    """The terms of the theorem's sum, each with three words of the boundary's box."""
    return in_box(box_free_terms(boundary), boundary[0].box)


def boxed_terms(boundary: Boundary) -> list[Term]:
    """Another sum for the same count, which adds cells to λ and whose weights depend on the box.

    The method "conjecture" returns it, as in release 0.2.0. It has (−1)^|α/λ| B(λ, α; rows) in
    place of B, and det(x_i^z(β)_j (1 + x_i)^(N+1)) in Z.
    """
    if not is_possible(boundary):
        return []
    (u, v, w), excess, box = (side.shape for side in boundary), excess_of(boundary), boundary[0].box
    moved = determinant_in_schur(u, excess, w, len(w) - 1 - box[0])
    # A leading 0 of w sets its variable to 0, which only adds 1 to the power of the others.
    bottoms = row_of_constant_term(w, excess, [u, v], lambda z: sum(box) + 1 + box[0] - len(w))
    return in_box([((x, v, y), k) for (_, x, y), k in _paired(v, moved, bottoms)], box)
