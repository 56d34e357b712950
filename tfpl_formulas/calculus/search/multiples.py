"""The sums X @ R, where R is one of the four relations: which sums are made of them?

Each X here is a monomial in the positions, on one triple of arrangements. Its multiple is a sparse
vector, with a coordinate for each monomial on each triple. Gaussian elimination over the rationals
does the rest. The relations hold no N, no side of the box and no symbol, so each monomial in those
has a vector of its own, and they all share one elimination.

python-flint's polynomials in one variable serve as the vectors. An exponent is the number of a
coordinate. The exponents below `_FIRST` are set aside: in each row, they record which multiples
were added up to make it.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations_with_replacement
from math import comb, prod
from typing import Any, NamedTuple

from flint import fmpq_mpoly_ctx

from lr.runtime.memory import TooLargeError, reserve
from lr.runtime.progress import report
from tfpl_formulas.calculus.forms import positions
from tfpl_formulas.calculus.forms.arrangements import (
    Triple,
    all_triples,
    number_of_parts,
    sides_of,
)
from tfpl_formulas.calculus.forms.canonical import Canonical, by_triple, on_chain
from tfpl_formulas.calculus.forms.placements import placement
from tfpl_formulas.calculus.forms.positions import Polynomial
from tfpl_formulas.calculus.search.relations import RELATIONS

Exponents = tuple[int, ...]
"""The exponents of a monomial in the positions."""

MOST_MULTIPLES = 100_000
_BYTES_EACH = 2000
"""The least memory that a multiple takes, with its row and its coordinates."""
_VECTORS = fmpq_mpoly_ctx.get(("x",), "lex")
_FIRST = MOST_MULTIPLES
"""The least number of a coordinate."""


def _monomials(variables: int, degree: int) -> Iterator[Exponents]:
    for chosen in combinations_with_replacement(range(variables), degree):
        yield tuple(map(chosen.count, range(variables)))


class _Way(NamedTuple):
    """One way in which a relation's cells extend those of X."""

    whole: Triple
    weight: Polynomial
    """The weight of the relation on its cells."""
    positions: list[Polynomial]
    """The positions of the parts of X, as polynomials in the positions of the whole."""


@lru_cache(maxsize=2)
def _ways(excess: int) -> dict[tuple[str, Triple], list[_Way]]:
    """The ways to extend each triple of X by each relation, to so many cells in all."""
    found: dict[tuple[str, Triple], list[_Way]] = defaultdict(list)
    for name, relation in RELATIONS.items():
        for sides, weight in relation.weights.items():
            value = on_chain(sides, weight)
            for whole in all_triples(excess):
                at, own = placement(whole), sides_of(whole)
                if any(own.count(x) < sides.count(x) for x in sides):
                    continue
                last = [own.rindex(x) - sides[i + 1 :].count(x) for i, x in enumerate(sides)]
                for chain in {tuple(x[i].place for i in last): x for x in at.chains()}.values():
                    triple, corners = at.within([x for i, x in enumerate(chain) if i not in last])
                    if k := value(at, [chain[i] for i in last]):
                        places = [x for corner in corners for x in (corner.content, corner.column)]
                        found[name, triple].append(_Way(whole, k, places))
    return dict(found)


def contributions(
    excess: int, name: str, multiplier: Canonical
) -> Iterator[tuple[Triple, Canonical]]:
    """The addends of X @ R: one for each way to split a triple into the cells of X and of R."""
    for triple, own in by_triple(multiplier).items():
        for whole, weight, places in _ways(excess)[name, triple]:
            ring = weight.context()
            moved = {s: x.compose(*ring.gens()[:2], *places, ctx=ring) for (s, _), x in own.items()}
            yield whole, {(scalar, whole): x * weight for scalar, x in moved.items()}


class Reduced(NamedTuple):
    """A sum, as its remainder plus X @ R for each relation R."""

    remainder: Canonical
    multipliers: dict[str, Canonical]


class Multiples:
    """The multiples of one excess, in echelon form. Remainders keep off the `avoided` words."""

    def __init__(self, excess: int, avoided: str = "") -> None:
        self.excess, self.degree, self._avoided = excess, -1, avoided
        self._multiples: list[tuple[str, Triple, Exponents]] = []
        self._rows: dict[int, Any] = {}
        self._numbers: dict[tuple[Triple, Exponents], int] = {}
        self._coordinates: dict[int, tuple[Triple, Exponents]] = {}

    def _number(self, triple: Triple, exponents: Exponents) -> int:
        """The number of a coordinate. Greater ones are eliminated first."""
        if (triple, exponents) not in self._numbers:
            sides = sides_of(triple)
            digits = (
                any(x in sides for x in self._avoided),
                sum(exponents),
                sides.count("u"),
                number_of_parts(triple),
                sides.count("v"),
            )
            rank = 0
            for digit in digits:
                rank = rank << 8 | min(int(digit), 255)
            number = _FIRST + (rank << 24) + len(self._numbers)
            self._numbers[triple, exponents], self._coordinates[number] = (
                number,
                (triple, exponents),
            )
        return self._numbers[triple, exponents]

    def _vectors(self, form: Canonical) -> dict[tuple[Any, Exponents], Any]:
        """A sum as vectors: one for each scalar, and each monomial in the box."""
        entries: dict[tuple[Any, Exponents], dict[Exponents, Any]] = defaultdict(dict)
        for (symbol, triple), polynomial in form.items():
            for powers, k in polynomial.terms():
                exponents = tuple(map(int, powers))
                entries[symbol, exponents[:2]][(self._number(triple, exponents[2:]),)] = k
        return {key: _VECTORS.from_dict(own) for key, own in entries.items()}

    def _lowered(self, vector: Any) -> Any:
        """Subtract rows, until the first entry is one that no row starts with."""
        while vector and (row := self._rows.get(int(vector.monomial(0)[0]))) is not None:
            vector -= vector.leading_coefficient() * row
        return vector

    def _add(self, name: str, triple: Triple, exponents: Exponents, ways: list[_Way]) -> None:
        form: Canonical = defaultdict(int)
        for whole, weight, places in ways:
            powers = (x**n for x, n in zip(places, exponents, strict=True) if n)
            form[1, whole] += prod(powers, start=weight)
        origin = _VECTORS.from_dict({(len(self._multiples),): 1})
        self._multiples.append((name, triple, exponents))
        row = self._lowered(sum(self._vectors(form).values(), origin))
        if (first := int(row.monomial(0)[0])) >= _FIRST:
            self._rows[first] = row / row.leading_coefficient()

    def count(self, degree: int) -> int:
        """How many multiples have an X of at most this degree."""
        steps = (self.excess - x.excess for x in RELATIONS.values() if x.excess <= self.excess)
        own = (triple for cells in steps for triple in all_triples(cells))
        return sum(comb(2 * number_of_parts(triple) + degree, degree) for triple in own)

    def extend(self, degree: int) -> None:
        """Take in each X up to this degree."""
        if degree <= self.degree:
            return
        if (count := self.count(degree)) > MOST_MULTIPLES:
            raise TooLargeError(
                f"at excess {self.excess}, multipliers of degree {degree} have {count:,} unknowns, "
                f"and the search stops at {MOST_MULTIPLES:,}"
            )
        reserve(count * _BYTES_EACH, "the search for a certificate")
        while self.degree < degree:
            self.degree += 1
            for (name, triple), ways in _ways(self.excess).items():
                for exponents in _monomials(2 * number_of_parts(triple), self.degree):
                    report("relations, multiple", len(self._multiples), count)
                    self._add(name, triple, exponents, ways)

    def reduce(self, form: Canonical) -> Reduced:
        """Take away the multiples taken in so far. Nothing remains just when they span the sum."""
        terms: dict[str, dict[tuple[Any, Triple], dict[Exponents, Any]]]
        terms = {name: defaultdict(dict) for name in ("", *RELATIONS)}
        for (symbol, box), vector in self._vectors(form).items():
            while (vector := self._lowered(vector)) and vector.monomial(0)[0] >= _FIRST:
                first, k = vector.monomial(0), vector.leading_coefficient()
                triple, exponents = self._coordinates[int(first[0])]
                terms[""][symbol, triple][box + exponents] = k
                vector -= _VECTORS.from_dict({first: k})
            for (number,), k in vector.terms():
                name, triple, exponents = self._multiples[number]
                terms[name][symbol, triple][box + exponents] = -k
        forms = {
            name: {x: positions.ring(number_of_parts(x[1])).from_dict(own[x]) for x in own}
            for name, own in terms.items()
        }
        return Reduced(forms.pop(""), {name: own for name, own in forms.items() if own})
