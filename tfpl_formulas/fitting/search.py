"""`fit`: from counts to a formula."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import islice
from random import Random
from typing import Any, SupportsIndex

import sympy

from lr.partitions import integer, natural
from lr.runtime.progress import report, silence, watching
from tfpl_formulas.calculus.cover_sums import CoverSum, labelled
from tfpl_formulas.calculus.forms.totals import by_monomial, exact_weight, total
from tfpl_formulas.calculus.reading.functions import Function, read
from tfpl_formulas.calculus.search.equations import Equation, Equations
from tfpl_formulas.calculus.search.simplifying import read_sides
from tfpl_formulas.engines.methods import evaluate
from tfpl_formulas.fitting.basis import Basis
from tfpl_formulas.fitting.dictionary import Dictionary, check_reach
from tfpl_formulas.fitting.verdicts import judged, labelled_relations, provable
from tfpl_formulas.paper.closed_forms import NAMED_FORMS
from tfpl_formulas.paper.kinds import KINDS, TFPL_KINDS
from tfpl_formulas.proving.proofs import prove
from tfpl_formulas.support.options import choice, positive
from tfpl_formulas.support.pickles import as_plain_data
from tfpl_formulas.symbolic import plain
from tfpl_formulas.words import letters, random_words
from tfpl_formulas.words.boundary import Boundary, read_boundary
from tfpl_formulas.words.reading import check_length

_LEAST_BATCH = 60
_NEW_NAMES = {"conjecture.2": "excess 2"}
"""`Fit.matches` holds both names, for programs that look for the old one."""


@dataclass(frozen=True, repr=False)
class Fit:
    """What `fit` found. It is true if there is a formula.

    Attributes:
        formula: A `CoverSum` with few terms, or None if there is none of this shape.
        relations: Sums of the same shape that were 0 on every boundary. Any of them may be added to
            the formula. Like the formula, each prints whether it is proved.
        cases: How many boundaries gave the equations.
        trials: How many larger ones agreed.
        matches: The names of the built-in formulas that give the same counts on all of them.
        coefficients: For a fit with a basis, the integer or `Fraction` that multiplies each of its
            sums. It is None without a basis, or without a formula.

    Examples:
        >>> import tfpl_formulas as tf
        >>> found = tf.fit("KT", 0, size=3)
        >>> bool(found), found.relations
        (True, ())
    """

    formula: CoverSum | None
    relations: tuple[CoverSum, ...]
    cases: int
    trials: int
    matches: tuple[str, ...] = field(compare=False)  # A later release may know more names.
    coefficients: tuple[int | Fraction, ...] | None = None

    __reduce_ex__ = as_plain_data

    def __bool__(self) -> bool:
        return self.formula is not None

    def __repr__(self) -> str:
        if self.formula is None:
            return f"No formula of this shape fits the counts of {self.cases:,} boundaries"
        names = dict.fromkeys(_NEW_NAMES.get(name, name) for name in self.matches)
        known = f"\nIt agrees with {', '.join(names)} on all of them." if names else ""
        listed = ", ".join(map(str, self.coefficients or ()))
        solved = f"\nIts coefficients in the basis are {listed}." if listed else ""
        return f"{self.formula}{solved}{known}"

    def _repr_latex_(self) -> str | None:
        return None if self.formula is None else self.formula._repr_latex_()


def _counter(counts: str | Callable[[str, str, str], Any]) -> Callable[[Boundary], Any]:
    """The function that counts. For a kind it is no formula, which would beg the question."""
    if callable(counts):

        def own(boundary: Boundary) -> Any:
            words = [side.text for side in boundary]
            try:
                value = exact_weight(plain(counts(*words)))
            except Exception as error:
                error.add_note(f"while fitting, at the boundary {tuple(words)}")
                raise
            return sympy.cancel(value) if isinstance(value, sympy.Expr) else value

        return own
    method = "transfer" if choice(counts, KINDS, "kind") in TFPL_KINDS else "enumerate"
    return lambda boundary: evaluate(counts, boundary, method)


class _Cases:
    """Random boundaries of one excess, none of them twice."""

    def __init__(self, excess: int, seed: int) -> None:
        self.excess, self.random, self.seen = excess, Random(seed), set[tuple[str, ...]]()

    def fresh(self, shortest: int, longest: int) -> Iterator[Boundary]:
        """New boundaries with these lengths, until they have become rare."""
        repeats = 0
        while repeats < 200:
            length = max(self.random.randint(shortest, longest) for _ in range(2))
            words = random_words.boundary(self.random.randrange, length, self.excess, self.excess)
            repeats = repeats + 1 if words in self.seen else 0
            if not repeats:
                self.seen.add(words)
                yield read_boundary(*words)


def _matches(excess: int, counted: dict[Boundary, dict[Any, int | Fraction]]) -> tuple[str, ...]:
    """The names of the built-in formulas that give all these counts."""
    return tuple(
        name
        for name, form in NAMED_FORMS.items()
        if form.excess == excess
        and all(by_monomial(total(form._sum.at(b))) == x for b, x in counted.items())
    )


def _read_statistics(statistics: Any) -> list[Any]:
    """The user's functions of one cover, each read as a weight is."""
    given = statistics.values() if hasattr(statistics, "values") else statistics
    functions = list(given) if isinstance(given, Iterable) else [given]
    if not all(map(callable, functions)):
        raise TypeError("statistics must be functions of a cover, such as [lambda c: c.L % 2]")
    if isinstance(statistics, Mapping):
        return [read(function, "v", str(key)) for key, function in statistics.items()]
    return [read(function, "v") for function in functions]


@watching()
def fit(
    counts: str | Callable[[str, str, str], Any],
    excess: SupportsIndex,
    degree: SupportsIndex | None = None,
    *,
    sides: str = "uvw",
    statistics: Iterable[Function] | Mapping[str, Function] = (),
    size: SupportsIndex | None = None,
    seed: SupportsIndex = 0,
    basis: Iterable[CoverSum] | None = None,
) -> Fit:
    """Solve exactly for a `CoverSum` that gives these counts, and try to prove it.

    The unknowns are a polynomial weight for each arrangement of the cells. It takes random
    boundaries until a batch of them changes nothing, and then tries larger ones. If those change
    something, it goes on from there. The formula and each relation print whether they are proved.
    One that is not proved is only evidence.

    Args:
        counts: Any kind of `count`, a `CoverSum`, or a function of three strings. Only the first
            two allow a proof.
        excess: The excess of the formula.
        degree: The greatest degree of a weight. By default it is the excess.
        sides: The words that may move.
        statistics: Your own functions from a cover to an integer. Those of a dict print under their
            keys.
        size: The greatest length of the first boundaries. By default it grows with the excess and
            the degree.
        seed: An integer that fixes the boundaries.
        basis: Your own sums, to take the place of the polynomial weights. The unknowns are then
            their rational coefficients. A sum that earlier ones can replace gets 0.

    Returns:
        A `Fit`, which is false if no formula of this shape fits.

    Raises:
        TypeError: If a number is not an integer, a statistic is not a function, or a count is not
            exact.
        ValueError: If the kind or a side is unknown, or a number is out of range. Or if a basis
            has another excess, or comes with a degree, sides or statistics.
        TooLargeError: If the unknowns or the counts pass the memory limit.

    Examples:
        >>> import tfpl_formulas as tf
        >>> tf.fit("tfpls", 1).formula == tf.CLOSED_FORMS["6.21"]
        True
        >>> tf.fit("tfpls", 1, degree=0).formula is None
        True
    """
    count, steps = _counter(counts), natural(excess, "excess")
    check_reach(steps)
    most = steps if degree is None else natural(degree, "degree")
    shortest = max(1, letters.shortest_length(steps))
    longest = 4 + 2 * steps + most if size is None else positive(size, "size")
    check_length(longest + 2, "the size that this degree needs" if size is None else "size")
    if longest < shortest:
        raise ValueError(f"excess {steps} needs a size of at least {shortest}, not {longest}")
    if basis is None:
        sums: Dictionary | Basis = Dictionary(
            steps, most, read_sides(sides), _read_statistics(statistics)
        )
    elif degree is None and sides == "uvw" and not statistics:
        sums = Basis(steps, basis)
    else:
        raise ValueError(
            "a basis names the sums itself, so it takes no degree, sides or statistics"
        )
    cases, equations = _Cases(steps, integer(seed, "seed")), Equations(sums.unknowns)
    batch = max(_LEAST_BATCH, sums.needed // 3)

    counted: dict[Boundary, dict[Any, int | Fraction]] = {}

    def equations_at(
        boundary: Boundary, counter: Callable[[Boundary], Any] = count
    ) -> list[Equation]:
        report("fit, boundary", len(cases.seen))
        with silence():
            counted[boundary] = by_monomial(value := counter(boundary))
            return list(sums.equations(boundary, value))

    def changed_by(low: int, high: int) -> bool:
        return equations.add(
            x for own in islice(cases.fresh(low, high), batch) for x in equations_at(own)
        )

    while True:
        while changed_by(shortest, longest):
            pass
        used = len(cases.seen)
        if not changed_by(longest + 1, longest + 2):
            break
        longest += 2
    trials = len(cases.seen) - used

    formula, coefficients, target = None, None, provable(counts, steps)
    while solution := sums.solve(equations):
        proof = None if target is None else prove(labelled(solution[0]), counts)  # type: ignore[arg-type]
        if target is None or proof is None or proof.counterexample is None:
            fitted = f"Fitted to {used:,} boundaries and tried on {trials:,} larger ones"
            formula = judged(solution[0], counts, proof, fitted, any(counted.values()))
            coefficients = solution[1]
            break
        # It fails beyond the sizes tried. The closed form gives the count there at any size.
        equations.add(
            equations_at(read_boundary(*proof.counterexample), lambda x: total(target._sum.at(x)))
        )
        used += 1
    return Fit(
        formula,
        labelled_relations(steps, sums.relations(equations)),
        used,
        trials,
        () if formula is None else _matches(steps, counted),
        coefficients,
    )
