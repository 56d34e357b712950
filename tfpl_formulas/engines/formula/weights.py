"""The weights B and Z of the box-free sum, for one shape at a time. `short_sum` defines them.

A row of Z is found backwards. Start from the row of C⁻¹, which says which coefficients of
Q · det(…) are wanted. Take the factors of Q out one by one, and see which coefficients of the rest
are wanted then. C and the exchange relation are those of the FPL polynomials.

Take ν = (2, 1). Its word 1010 has its 0s at z = (1, 3), and its row of C⁻¹ is a single 1, at ν
itself. So Z(ν, β) is the coefficient of x₀ x₁³ in Q · D, where D = det((x_i / (1 + x_i))^z(β)_j).
Here Q is the one factor 1 + x₁ + x₀ x₁, so three coefficients of D are wanted:

    β        z(β)      x₀ x₁³   x₀ x₁²   x₁²     Z(ν, β)
    (2, 1)   (1, 3)       1        0      0         1
    (2)      (0, 3)       0        0      0         0
    (1, 1)   (1, 2)      −2        1      0        −1
    (1)      (0, 2)       0        0      1         1
    ()       (0, 1)       0        0     −1        −1

>>> sorted(row_of_z((2, 1), 3).items())
[((), -1), ((1,), 1), ((1, 1), -1), ((2, 1), 1)]
"""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Sequence
from math import comb

from lr.partitions import Partition, from_word, to_word, width
from lr.runtime.memory import reserve, shape_bytes
from lr.runtime.progress import report, watching
from tfpl_formulas.engines.steps.exchange import Exchange, Exponents
from tfpl_formulas.words import letters
from tfpl_formulas.words.intervals import covers

_Wanted = dict[tuple[Exponents, Exponents, int], int]
"""The coefficients that are still wanted, each with its multiplier.

A key has three parts. First come the exponents of the variables yet to do, of which the last may be
out of order. Next come the sorted columns of the determinant that the other variables took. Last is
the number of degrees that may still be spent.
"""
Weights = dict[Partition, int]
"""A number for each of some shapes."""

_WHAT = "the weights of the formula"


def row_of_b(mu: Partition, excess: int, ceiling: Partition, x: int) -> Weights:
    """B(μ, α; x) for each α with at most `excess` more cells, inside the ceiling.

    A standard tableau adds the cells one by one, so each layer follows from the one before.

    >>> row_of_b((), 2, (2, 2), 10)
    {(): 1, (1,): 10, (2,): 55, (1, 1): 45}
    """
    weights = layer = {mu: 1}
    for cells in range(1, excess + 1):
        totals: Weights = defaultdict(int)
        for done, (inner, k) in enumerate(layer.items()):
            if not done % 64:  # Each dict is copied once.
                reserve(2 * (len(weights) + len(totals)) * shape_bytes(len(ceiling)), _WHAT)
            for outer, content in covers(inner, ceiling):
                totals[outer] += k * (x + content)
        layer = {outer: k // cells for outer, k in totals.items()}
        weights = weights | layer
    return weights


def determinant_in_schur(shape: Partition, excess: int, ceiling: Partition, power: int) -> Weights:
    """det(x_i^z_j (1 + x_i)^(power − z_j)) in Schur functions, for the rows of the ceiling."""
    weights, cells = row_of_b(shape, excess, ceiling, len(ceiling) - 1 - power), sum(shape)
    return {alpha: -k if (sum(alpha) - cells) % 2 else k for alpha, k in weights.items() if k}


def _first_difference(words: Sequence[str]) -> int:
    """How many letters these words share at their start. Not all of them may be equal."""
    return next(i for i, (a, b) in enumerate(zip(min(words), max(words), strict=True)) if a != b)


def _inverse_basis_row(w: str, excess: int, floors: Sequence[str]) -> dict[str, int]:
    """Row w of C⁻¹, at the words that lie at most `excess` cells below it and above each floor."""
    words = sorted(letters.words_below(w, excess, floors))
    if len(words) == 1:
        return {w: 1}
    from tfpl_formulas.engines.steps.basis import Basis  # NumPy loads here.

    # The letters at either end that all the words share take no part in C, however many they are.
    start, stop = _first_difference(words), len(w) - _first_difference([x[::-1] for x in words])
    core = w[start:stop]
    arches = letters.fewest_arches(from_word(core))
    front, back = "0" * (arches - core.count("0")), "1" * (arches - core.count("1"))
    row = Basis([front + word[start:stop] + back for word in words]).last_inverse_row()
    return dict(zip(words, row.tolist(), strict=True))


def _divide_pair(wanted: _Wanted, i: int, exchange: Exchange) -> _Wanted:
    """Take the factor 1 + x_j + x_i x_j out of the product, where x_j is the last variable."""
    rest: _Wanted = defaultdict(int, wanted)
    for (todo, done, left), k in wanted.items():
        if left and todo[-1] and k:
            head, tail = todo[: i + 1], (*todo[i + 1 : -1], todo[-1] - 1)
            rest[head + tail, done, left - 1] += k
            for lower, factor in exchange.lower_last(head, left - 1).items():
                rest[lower + tail, done, left - 1 - sum(head) + sum(lower)] += k * factor
    return rest


def _binomial(top: int, k: int) -> int:
    """The binomial coefficient, whose top may be negative."""
    return comb(top, k) if top >= 0 else (-1 if k % 2 else 1) * comb(k - top - 1, k)


def _finish_last(wanted: _Wanted, power: Callable[[int], int], more: int) -> _Wanted:
    """Give the last variable a column z of the determinant: x**z (1 + x)**(power(z) + more)."""
    rest: _Wanted = defaultdict(int)
    for (todo, done, left), k in wanted.items():
        for drop in range(min(left, todo[-1]) + 1 if k else 0):
            if (z := todo[-1] - drop) not in done:
                place = bisect_left(done, z)
                columns, sign = (*done[:place], z, *done[place:]), (-1) ** place
                rest[todo[:-1], columns, left - drop] += sign * k * _binomial(power(z) + more, drop)
    return rest


@watching()
def row_of_constant_term(
    nu: Partition, excess: int, floors: Sequence[Partition], power: Callable[[int], int]
) -> Weights:
    """Row ν of C⁻¹ times the coefficients of Q · det(x_i^z_j (1 + x_i)^power(z_j)), by β.

    The variables are as many as the rows of ν. Each β has at most `excess` fewer cells than ν, and
    contains each shape in `floors`.

    A 0 that has one place in all these shapes needs no variable. Its factors of Q leave just
    1 + x_j for each later 0 that moves.
    """
    box, exchange = (len(nu), width(nu)), Exchange()
    row = _inverse_basis_row(to_word(nu, *box), excess, [to_word(x, *box) for x in floors])
    zeros = {word: letters.zero_positions(word) for word in row}
    moving = [i for i, places in enumerate(zip(*zeros.values(), strict=True)) if len({*places}) > 1]
    words = {tuple(places[i] for i in moving): word for word, places in zeros.items()}
    least = sum(max(words)) - excess
    wanted: _Wanted = {(z, (), sum(z) - least): row[word] for z, word in words.items()}
    for j in reversed(range(len(moving))):
        report("weights, variable", len(moving) - 1 - j, len(moving))
        for i in range(j):
            # A key has two tuples, and a step makes about two entries beside each old one.
            reserve(3 * len(wanted) * (shape_bytes(j) + shape_bytes(len(moving) - j)), _WHAT)
            wanted = _divide_pair(wanted, i, exchange)
        wanted = _finish_last(wanted, power, moving[j] - j)
    return {from_word(words[z]): k for (_, z, _), k in wanted.items() if k and z in words}


def row_of_z(nu: Partition, excess: int, floors: Sequence[Partition] = ()) -> Weights:
    """Z(ν, β) for each β with at most `excess` fewer cells that contains each shape in `floors`."""
    return row_of_constant_term(nu, excess, floors, lambda z: -z)
