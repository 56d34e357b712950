"""The weights of the closed form for TFPLs at any excess, by Theorem C of docs/theorem.md.

    t = Σ B(μ, α) Z(ν, β) c(λ, α; β),     over α ⊇ μ and β ⊆ ν

On an arrangement of α/μ, B is a polynomial by its definition. On one of ν/β, Z solves

    Σ_π M(ν, π) Z(π, β) = Y(ν, β) = [x^z(ν)] Q · det((x_i / (1 + x_i))^z(β)_j) · Π (1 + ρ x_i).

M has 1s on its diagonal, and each other π/β has fewer cells, so this is a recursion. A number
a + bρ is kept as the pair (a, b). No code is shared with the engines, which find Z from C.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import combinations, product
from math import factorial, prod

from lr.partitions import to_word, trimmed
from tfpl_formulas.calculus.forms import positions
from tfpl_formulas.calculus.forms.arrangements import Arrangement, number_of_orders, packed, size
from tfpl_formulas.calculus.forms.placements import placement
from tfpl_formulas.calculus.forms.positions import Polynomial
from tfpl_formulas.laurent import RHO_POWERS
from tfpl_formulas.words.letters import arches

Exponents = tuple[int, ...]


def B(arrangement: Arrangement) -> Polynomial:
    """(standard tableaux) / cells! · Π (N + content)."""
    at = placement(((), arrangement, ()))
    factors = (at.ring.gen(0) + step.cell.content for step in at.one_chain())
    whole = prod(factors, start=at.ring.constant(number_of_orders(arrangement)))
    return whole / factorial(size(arrangement))


@cache
def _series(variables: int, degree: int) -> dict[Exponents, list[int]]:
    """The coefficients of Q · Π (1 + ρ x_i), up to this degree."""
    # A factor lists its monomials: the variables in each, and its power of ρ.
    factors = [[((), 0), ((j,), 0), ((i, j), 0)] for i, j in combinations(range(variables), 2)]
    factors += [[((), 0), ((i,), 1)] for i in range(variables)]
    terms = {((0,) * variables, 0): 1}
    for factor in factors:
        longer: dict[tuple[Exponents, int], int] = defaultdict(int)
        for ((exponents, rho), k), (raised, more) in product(terms.items(), factor):
            if sum(exponents) + len(raised) <= degree:
                longer[tuple(x + (i in raised) for i, x in enumerate(exponents)), rho + more] += k
        terms = longer
    series: dict[Exponents, list[int]] = defaultdict(lambda: [0, 0])
    for (exponents, rho), k in terms.items():
        for half in (0, 1):
            series[exponents][half] += k * RHO_POWERS[rho % 6][half]
    return dict(series)


def _matchings(wanted: list[int], offered: list[int]) -> Iterator[tuple[int, list[int]]]:
    """The terms of the determinant, with their signs: each variable takes a column it can reach."""
    if not wanted:
        yield 1, []
    for place, z in enumerate(offered):
        if z <= wanted[0]:
            for sign, rest in _matchings(wanted[1:], offered[:place] + offered[place + 1 :]):
                yield -sign if place % 2 else sign, [z, *rest]


def _rows(arrangement: Arrangement) -> list[range]:
    """The columns of each row from the top, when the parts are packed."""
    columns = defaultdict(list)
    for row, column in sorted(packed(arrangement)):
        columns[row].append(column)
    return [range(own[0], own[-1] + 1) for own in columns.values()]


def _y(arrangement: Arrangement) -> list[Polynomial]:
    """Y(ν, β), with a variable for each row that has a cell. They count from the bottom."""
    at, rows = placement(((), (), arrangement)), _rows(arrangement)[::-1]
    cells = {step.place: step.cell for step in at.one_chain()}
    top = [row.stop + i for i, row in enumerate(rows)]
    # Column j has the entries x^z(β)_j (1 + x)^−(b_j + j), where b_j is the length of row j in β.
    binomials = {}
    for j, row in enumerate(rows):
        power, series = -(cells[len(rows) - 1 - j, row.start].column + j), [at.ring.constant(1)]
        for d in range(size(arrangement)):
            series.append(series[-1] * (power - d) / (d + 1))
        binomials[row.start + j] = series
    coefficients, total = _series(len(rows), size(arrangement)), [at.ring.constant(0)] * 2
    for sign, taken in _matchings(top, list(binomials)):
        # What each variable still lacks comes from its entry, or from the series.
        lacking = [a - z for a, z in zip(top, taken, strict=True)]
        for exponents in product(*(range(d + 1) for d in lacking)):
            if exponents in coefficients:
                entries = zip(taken, lacking, exponents, strict=True)
                term = sign * prod(binomials[z][d - used] for z, d, used in entries)
                total = [x + k * term for x, k in zip(total, coefficients[exponents], strict=True)]
    return total


def _reversed_arches(upper: str, lower: str) -> int | None:
    """The power of ρ in M(upper, lower), or None where that is 0 (Definition 2.7)."""
    differing = {i for i, (a, b) in enumerate(zip(upper, lower, strict=True)) if a != b}
    turned = [arch for arch in arches(lower) if differing.issuperset(arch)]
    return len(turned) if 2 * len(turned) == len(differing) else None


@cache
def Z(arrangement: Arrangement) -> Polynomial:
    """Z(ν, β), as a polynomial in the first columns of the parts of ν/β."""
    if not arrangement:
        return positions.ring(0).constant(1)
    at, rows = placement(((), (), arrangement)), _rows(arrangement)
    box, steps, rest = (len(rows), rows[0].stop), at.one_chain(), _y(arrangement)
    outer = tuple(row.stop for row in rows)
    for shape in product(*(range(row.start, row.stop + 1) for row in rows)):
        if shape == outer or list(shape) != sorted(shape, reverse=True):
            continue
        power = _reversed_arches(to_word(outer, *box), to_word(trimmed(shape), *box))
        if power is not None:
            triple, corners = at.within([x for x in steps if x.place[1] < shape[x.place[0]]])
            smaller = positions.at(Z(triple[2]), corners, at.parts)
            rest = [x - k * smaller for x, k in zip(rest, RHO_POWERS[power % 6], strict=True)]
    if rest[1]:
        raise ArithmeticError(f"Z is not rational on {arrangement}, against Theorem C")
    return rest[0]
