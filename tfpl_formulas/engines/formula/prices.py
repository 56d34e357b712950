"""The *price* of each route of the formula: its expected time in microseconds, from shapes alone.

A *route* is one way to the answer, and `choice` takes the cheapest that fits in memory. So a wrong
price can make an answer slow, but never wrong. A route either lists its terms, or works on *whole
vectors*, which have an entry for each shape up to a *ceiling*. A *floor* is a shape that all the
shapes in question hold. B, Z, Q and M are those of docs/theorem.md, and G is as in `k_theory`.

**Where the numbers come from.** A price counts the steps of its route, and gives each kind of step
a weight. The weights and the fractional exponents are empirical. They were fitted to timings on the
questions of `benchmarks/awkward.py`, and then adjusted for particular questions, such as those in
thin boxes. The project holds neither those timings nor a program that gives these numbers. The
weights are the same with and without lrcalc.

**To fit them again,** run ``python -m benchmarks prices``. It compares each price with the time of
its route, and `benchmarks/prices.py` says what to change. Then run the section `routes`, which
checks the choices that follow.
"""

from __future__ import annotations

from collections.abc import Callable
from itertools import zip_longest
from math import comb, log2
from operator import mul
from typing import NamedTuple

from lr import jacobi_trudi
from lr.choosing.vector_products import cheapest
from lr.costs import SMALL_PRODUCT_BOX
from lr.engines.vectors import factors
from lr.engines.vectors.factors import Determinant
from lr.partitions import MAX_SIDE, Box, Partition, complement, union, width
from tfpl_formulas.engines.costs import COUNTLESS, DEEPEST_COUNTED, HOPELESS, MOST_CELLS_FOR_LRCALC
from tfpl_formulas.engines.formula.grothendieck import grothendieck, schur_ceiling
from tfpl_formulas.words.intervals import count_between, layer_sizes, upwards

Layers = list[int]
"""Numbers of shapes, by how many cells they have gained or lost."""


class Listing(NamedTuple):
    """The price of a route that lists its terms, and the sizes that decide its memory."""

    microseconds: float
    terms: int
    """How many LR coefficients or products it lists."""
    bottoms: int = 0
    """For the short sum of TFPLs, how many shapes β have a weight Z(ν, β) to be found."""


def _above(floor: Partition, ceiling: Partition, excess: int) -> Layers:
    """How many shapes between the floor and the ceiling have 0, 1, …, `excess` cells more.

    Past `DEEPEST_COUNTED` cells that takes too long, and all the shapes are spread evenly instead.
    """
    if excess <= DEEPEST_COUNTED:
        return [min(size, COUNTLESS) for size in layer_sizes(floor, ceiling, excess)]
    each = min(count_between(floor, ceiling, COUNTLESS) // excess + 1, COUNTLESS)
    return [each] * (min(excess, MAX_SIDE) + 1)


def _below(floor: Partition, nu: Partition, excess: int) -> Layers:
    """How many shapes between the floor and ν have 0, 1, …, `excess` cells fewer than ν."""
    box = len(nu), width(nu)
    return _above(complement(nu, *box), complement(floor, *box), excess)


def _results(lam: Partition, mu: Partition, ceiling: Partition, excess: int) -> Layers:
    """How many shapes in the ceiling hold λ and μ, at each excess up to this one."""
    floor = union([lam, mu])
    return _above(floor, ceiling, sum(lam) + sum(mu) + excess - sum(floor))[-excess - 1 :]


def _free_rows(floor: Partition, ceiling: Partition) -> list[int]:
    """The rows, from the top, whose length is not the same in all the shapes between these two."""
    return [i for i, (a, b) in enumerate(zip_longest(floor, ceiling, fillvalue=0)) if a < b]


def _power_of_two(bits: float) -> float:
    """2 to this power, but at most `COUNTLESS`, so that no float overflows."""
    return 2 ** min(bits, log2(COUNTLESS))


def _coefficient(cells: float, nu: Partition) -> float:
    """The price of one LR coefficient in a sum, where the smaller inner shape has so many cells.

    It grows with the number of tableaux, until a sweep of the box of ν is cheaper.
    """
    sweep = min(comb(len(nu) + width(nu), len(nu)), COUNTLESS) / 6000
    return 1 + min(_power_of_two(cells / 4) / 2, sweep)


def _product_terms(
    products: Layers,
    results: Layers,
    cells: Callable[[int], float],
    box: Box,
    corners: int,
    strip: bool = False,
) -> float:
    """The price of finding all the terms of many products of two Schur functions.

    At the excess k there are ``products[k]`` of them. Each has at most ``results[k]`` terms, and
    its smaller factor has about ``cells(k)`` cells.

    Outside a small box, the `corners` of the other factor tell how many terms each cell brings.
    There a factor of many cells has too many tableaux for lrcalc, and takes a sweep, unless the box
    is so thin that few tableaux fit, or one factor is a `strip`: a single row or column.
    """
    total, large = 0.0, sum(box) > SMALL_PRODUCT_BOX
    bits = max(0.7, 0.45 * log2(corners + 1)) if large else 0.7
    for excess, (count, most) in enumerate(zip(products, results, strict=False)):
        terms = min(most, _power_of_two(bits * cells(excess)))
        swept = large and not strip and min(box) > 3 and cells(excess) > MOST_CELLS_FOR_LRCALC
        total += count * (
            3 * (sum(box) ** 2 - SMALL_PRODUCT_BOX**2) + 6 * terms if swept else terms
        )
    return total


def short_sum(lam: Partition, mu: Partition, nu: Partition) -> Listing:
    """The price of one count as a sum of LR coefficients: the weights Z and B, and the terms.

    The work for Z grows with its variables, of which there is one for each row of ν that can lose a
    cell.
    """
    excess, floor = sum(nu) - sum(lam) - sum(mu), union([lam, mu])
    alphas, betas = _above(mu, nu, excess), _below(floor, nu, excess)
    terms = sum(map(mul, alphas, reversed(betas)))
    rows = [nu[i] for i in _free_rows(floor, nu) if nu[i] not in nu[i + excess : i + excess + 1]]
    monomials = sum(_below((), tuple(rows), excess))
    row_of_z = monomials**0.7 * len(rows) ** 3 * excess**1.6 / 14
    coefficients = terms * _coefficient(min(sum(lam), sum(mu)), nu)
    return Listing(500 + row_of_z + 2 * sum(alphas) * len(nu) + coefficients, terms, sum(betas))


def whole_vectors(
    lam: Partition, mu: Partition, ceiling: Partition, shapes: int, primes: int
) -> float:
    """The price of counts by whole vectors, with so many shapes and modulo so many primes.

    The tables that move the 0s of a word are built once. Each prime then needs the product by s_μ,
    the product by Q, and the solution of the triangular system M.
    """
    box, excess = (len(ceiling), width(ceiling)), sum(ceiling) - sum(lam) - sum(mu)
    variables = [box[0] - 1 - row for row in _free_rows(lam, ceiling)]
    jumps = len(variables) * min(box[0], excess) * (13 + shapes / 200)
    times_q = sum(j * min(j, 2 * excess) for j in variables) * (0.5 + shapes / 8000)
    each = times_q + len(variables) * shapes / 16
    if mu:
        first = Determinant(lam, (sum(box),) * box[0])
        each += 0.8 * min(
            cheapest(first, Determinant(mu), [mu], box, shapes).microseconds, COUNTLESS
        )
    return 2000 + jumps + primes * each


def products(lam: Partition, mu: Partition, box: Box, excess: int) -> Listing:
    """The price of the counts for every w, term by term.

    It takes a product by s_μ for each shape above λ, and then the steps Q and M on all the terms.
    """
    whole, rows = complement((), *box), box[0]
    alphas, results = _above(lam, complement(mu, *box), excess), _results(lam, mu, whole, excess)
    corners, strip = len(set(union([lam, mu]))), min(len(mu), width(mu)) == 1
    terms = _product_terms(
        alphas, results, lambda k: min(sum(lam) + k, sum(mu)), box, corners, strip
    )
    steps = rows * len(_free_rows(lam, whole)) * min(rows, excess) * excess / 1000
    cost = 1500 + sum(alphas) * rows + terms + sum(results) * (2 + rows + steps)
    return Listing(cost, sum(alphas))


def _change_of_basis(lam: Partition, ceiling: Partition) -> float:
    """The price, for each shape that takes part, of rewriting Schur functions in the G."""
    return sum(_free_rows(lam, ceiling)) * width(ceiling).bit_length() / 8 + len(ceiling) / 4


def _pairs(lam: Partition, mu: Partition, ceiling: Partition, excess: int) -> Layers:
    """How many products of two Schur functions G_λ G_μ has, at each excess up to this one."""
    first, second = (_above(x, schur_ceiling(x, ceiling), excess) for x in (lam, mu))
    if excess > DEEPEST_COUNTED:  # All the layers are equal.
        return [first[0] * second[0] * (cells + 1) for cells in range(len(first))]
    return [sum(map(mul, first, second[cells::-1])) for cells in range(excess + 1)]


def k_theory_sum(lam: Partition, mu: Partition, nu: Partition) -> Listing:
    """The price of one constant of K-theory: a row of the change of basis, and LR coefficients."""
    excess = sum(nu) - sum(lam) - sum(mu)
    gammas = _below(union([lam, mu]), nu, excess)
    terms = sum(map(mul, _pairs(lam, mu, nu, excess), reversed(gammas)))
    coefficients = terms * _coefficient(sum(mu) + excess / 3, nu) / 4
    return Listing(500 + sum(gammas) * (10 + _change_of_basis(lam, nu)) + coefficients, terms)


def k_theory_products(lam: Partition, mu: Partition, ceiling: Partition, excess: int) -> Listing:
    """The price of G_λ G_μ term by term.

    It takes a product for each pair of Schur functions, and then a change of basis on all the
    terms.
    """
    pairs, results = _pairs(lam, mu, ceiling, excess), _results(lam, mu, ceiling, excess)
    box = len(ceiling), width(ceiling)
    terms = _product_terms(pairs, results, lambda k: sum(mu) + k / 3, box, len(set(lam)))
    listing = sum(results) * (3 * len(ceiling) + _change_of_basis(lam, ceiling))
    return Listing(500 + 3 * sum(pairs) * sum(box) + terms + listing, sum(pairs))


def _k_theory_vectors(lam: Partition, ceiling: Partition, shapes: int, product: float) -> float:
    """The price of G_λ G_μ by whole vectors, from that of the `product` modulo one prime."""
    primes = 1 + sum(ceiling) // 36
    return 1000 + shapes * _change_of_basis(lam, ceiling) + primes * min(product, COUNTLESS)


def k_theory_in_box(lam: Partition, mu: Partition, ceiling: Partition, shapes: int) -> float:
    """The price of G_λ G_μ by whole vectors, with a product over the whole box of the ceiling."""
    box = len(ceiling), width(ceiling)
    product = factors.microseconds(grothendieck(lam, box[0]), grothendieck(mu, box[0]), box)
    return _k_theory_vectors(lam, ceiling, shapes, product)


def k_theory_by_strips(
    lam: Partition, mu: Partition, ceiling: Partition, shapes: int, rival: float
) -> float:
    """The price of G_λ G_μ by whole vectors, with a product by `lr.engines.strips`.

    A close price needs the terms of G_μ, which are slow to list. So the price is only rough if it
    cannot beat `rival`, the price of another route.
    """
    rows, highest = len(_free_rows(lam, ceiling)), schur_ceiling(mu, ceiling)
    one_pass = jacobi_trudi.Work(1, 0).microseconds(rows, shapes)
    passes = 2 * count_between(mu, highest, COUNTLESS)  # Each term takes at least two.
    if _k_theory_vectors(lam, ceiling, shapes, passes * one_pass) < min(rival, HOPELESS):
        terms, box = upwards([mu], sum(highest), highest), (len(ceiling), width(ceiling))
        passes = jacobi_trudi.work(terms, box, int(rival // one_pass)).passes
    else:
        passes *= sum(mu)
    return _k_theory_vectors(lam, ceiling, shapes, passes * one_pass)
