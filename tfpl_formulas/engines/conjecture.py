"""A CONJECTURE: TFPLs of every excess as an integer combination of LR coefficients.

It extends Zinn-Justin's conjectured constant term from Dyck words to all words, and is not proved.
With z(a) the positions of the 0s of a, counted from 0, and one variable for each 0:

    Σ_w C(a,w) t(u,v;w) = Σ_{u′,y} (−1)^(d(u′)−d(u)) X(u,u′) c(u′,v;y) F(y,a)
    X(u,u′) = det binomial(z(u′)_j, z(u)_i)
    F(y,a)  = [x^z(a)] det(x_i^z(y)_j) Π_{i<j} (1 + x_j + x_i x_j) Π (1 + x_i)^(N+1)

Solved for t(u,v;w), the weight of c(u′,v;y) is a weight of u′ times a weight of y.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from math import comb

from lr.limits import report, reserve
from lr.partitions import contains
from tfpl_formulas.engines.basis import basis_rows
from tfpl_formulas.formulas.cover_sums import Term
from tfpl_formulas.formulas.determinants import determinant
from tfpl_formulas.formulas.exchange import Exchange, Exponents
from tfpl_formulas.words import letters
from tfpl_formulas.words.boundary import Boundary, Side, excess_of, in_one_box

# A monomial of which we still want the coefficient: the exponents of the variables yet to do, the
# last of them possibly out of order; the sorted exponents of those done; the degrees left to spend.
_Wanted = dict[tuple[Exponents, Exponents, int], int]
_BYTES_PER_TERM = 1200


def left_weights(u: str, depth: int, ceiling: str) -> dict[str, int]:
    """±X(u, u′) for each u′ at most `depth` covers above u, and below the ceiling."""
    weights, low = {}, letters.zero_positions(u)
    for above in letters.words_above(u, depth, ceiling):
        # A 0 that has not moved splits the matrix into blocks, and is a block (1) of its own.
        moved = [(a, b) for a, b in zip(low, letters.zero_positions(above), strict=True) if a != b]
        minor = determinant([[comb(b, a) for _, b in moved] for a, _ in moved])
        weights[above] = -minor if sum(b - a for a, b in moved) % 2 else minor
    return weights


def _inverse_basis_row(w: str, depth: int, floors: Sequence[str]) -> dict[str, int]:
    words = letters.words_below(w, depth, floors)[::-1]
    front, back = "0" * w.count("1"), "1" * w.count("0")
    reserve(len(words) ** 2, "the change of basis")
    rows = list(basis_rows([front + word + back for word in words]))
    row = [0] * (len(words) - 1) + [1]
    for i, (columns, entries) in reversed(list(enumerate(rows))):
        for column, entry in zip(columns.tolist(), entries.tolist(), strict=True):
            row[column] -= row[i] * entry
    return dict(zip(words, row, strict=True))


def _divide_pair(wanted: _Wanted, i: int, exchange: Exchange) -> _Wanted:
    """Take the factor 1 + x_j + x_i x_j out of the product, where x_j is the last variable."""
    rest: _Wanted = defaultdict(int, wanted)
    for (todo, done, depth), k in wanted.items():
        if depth and todo[-1] and k:
            head, tail = todo[: i + 1], (*todo[i + 1 : -1], todo[-1] - 1)
            rest[head + tail, done, depth - 1] += k
            for lower, factor in exchange.lower_last(head, depth - 1).items():
                rest[lower + tail, done, depth - 1 - sum(head) + sum(lower)] += k * factor
    return rest


def _finish_last(wanted: _Wanted, power: int) -> _Wanted:
    """Take (1 + x_j)**power out. The rest of x_j's exponent picks a column of the minor."""
    rest: _Wanted = defaultdict(int)
    for (todo, done, depth), k in wanted.items():
        for drop in range(min(depth, todo[-1]) + 1 if k else 0):
            exponent = todo[-1] - drop
            if exponent not in done:
                place = bisect_left(done, exponent)
                columns = (*done[:place], exponent, *done[place:])
                rest[todo[:-1], columns, depth - drop] += (-1) ** place * k * comb(power, drop)
    return rest


def bottom_weights(w: str, depth: int, floors: Sequence[str] = ()) -> dict[str, int]:
    """Σ_a C⁻¹(w, a) F(y, a) for each y at most `depth` covers below w, and above each floor."""
    # A leading 0 of w sets its variable to 0, which only adds 1 to the power of the others.
    lead = len(w) - len(w.lstrip("0"))
    cells, exchange = letters.inversions(w), Exchange()
    row = _inverse_basis_row(w, depth, floors)
    wanted: _Wanted = {
        (letters.zero_positions(a[lead:]), (), depth - cells + letters.inversions(a)): k
        for a, k in row.items()
    }
    variables = w.count("0") - lead
    for j in reversed(range(variables)):
        report("conjecture, variable", variables - 1 - j, variables)
        for i in range(j):
            reserve(len(wanted) * 4 * (300 + 8 * variables), "the conjectured formula")
            wanted = _divide_pair(wanted, i, exchange)
        wanted = _finish_last(wanted, len(w) + 1 + lead)
    weights = {
        "0" * lead + letters.with_zeros_at(done, len(w) - lead): k
        for (_, done, _), k in wanted.items()
    }
    return {y: k for y, k in weights.items() if k and y in row}


def conjectured_terms(boundary: Boundary) -> list[Term]:
    """The conjectured t(u, v; w), without the terms whose shapes do not nest."""
    u, v, w = boundary
    depth = excess_of(boundary)
    if depth < 0 or not in_one_box(boundary):
        return []
    bottoms = defaultdict(list)
    for word, weight in bottom_weights(w.text, depth, [u.text, v.text]).items():
        y = Side(word)
        if contains(y.shape, v.shape):
            bottoms[y.cells].append((y, weight))
    terms: list[Term] = []
    for word, weight in left_weights(u.text, depth, w.text).items():
        above = Side(word)
        reserve(len(terms) * _BYTES_PER_TERM, "the conjectured formula")
        terms += [
            ((above, v, y), weight * k)
            for y, k in bottoms[above.cells + v.cells]
            if contains(y.shape, above.shape)
        ]
    return terms
