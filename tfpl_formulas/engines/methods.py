"""The table of engines: which function answers which question.

The public functions, their errors and the command all read `ENGINES`. An engine that needs NumPy
or sympy is imported inside a function, so that a small count does not wait for either.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from math import inf
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

from tfpl_formulas.calculus.forms.totals import Term
from tfpl_formulas.engines.formula import by_covers, k_theory_routes, routes, short_sum
from tfpl_formulas.paper.kinds import KINDS, TFPL_KINDS, Count
from tfpl_formulas.support.listening import LISTENERS, announce
from tfpl_formulas.support.options import choice
from tfpl_formulas.words.boundary import Boundary, excess_within_box, is_possible

if TYPE_CHECKING:
    from tfpl_formulas.engines.box_words import BoxOfWords
    from tfpl_formulas.engines.slices import Slice
    from tfpl_formulas.polys import Poly

F = TypeVar("F")

_One = Callable[[str, Boundary], Count]
_EveryW = Callable[[str, str, str, int], Mapping[str, Count]]
_Box = Callable[["BoxOfWords", str, range, Iterable[int]], Iterator["Slice"]]
_Terms = Callable[[str, Boundary], list[Term]]


class Engine(NamedTuple):
    """One way to count: a row of `ENGINES`, with None for each question that it does not answer."""

    method: str
    reach: Mapping[str, float]
    """The kinds that it counts, each with the greatest excess."""
    one: _One
    """The count, from the kind and the boundary."""
    every_w: _EveryW | None = None
    """The non-zero counts, from the kind, u, v and the greatest excess."""
    box: _Box | None = None
    """The rows of a table, from its words, the kind, the excesses and the numbers of some u."""
    terms: _Terms | None = None
    """The count as LR coefficients with weights, from the kind and the boundary."""


def _closed_forms_box(
    box: BoxOfWords, kind: str, excesses: range, lefts: Iterable[int]
) -> Iterator[Slice]:
    from tfpl_formulas.engines.formula import tables

    return tables.by_closed_forms(box, kind, excesses, lefts)


def _theorem_box(box: BoxOfWords, _: str, excesses: range, lefts: Iterable[int]) -> Iterator[Slice]:
    from tfpl_formulas.engines.formula import tables

    return tables.by_theorem(box, excesses, lefts)


def _k_theory_box(
    box: BoxOfWords, _: str, excesses: range, lefts: Iterable[int]
) -> Iterator[Slice]:
    from tfpl_formulas.engines.formula import tables

    return tables.in_k_theory(box, excesses, lefts)


def _k_theory_terms(_: str, boundary: Boundary) -> list[Term]:
    from tfpl_formulas.engines.formula import k_theory

    return k_theory.terms(boundary)


def _transfer_one(kind: str, boundary: Boundary) -> Count:
    from tfpl_formulas.engines import transfer

    return transfer.count(kind, boundary)


def _transfer_every_w(kind: str, u: str, v: str, excess: int) -> Mapping[str, Count]:
    from tfpl_formulas.engines import transfer

    return transfer.count_all(kind, u, v, excess)


def _transfer_box(
    box: BoxOfWords, kind: str, excesses: range, lefts: Iterable[int]
) -> Iterator[Slice]:
    from tfpl_formulas.engines import transfer

    return transfer.table_rows(box, kind, excesses, lefts)


def _listing_one(kind: str, boundary: Boundary) -> Count:
    from tfpl_formulas.engines import listing

    return listing.count(kind, boundary)


ENGINES = [
    # The paper's closed forms. Puzzles and moves have no count past excess 1, and get their 0 here.
    Engine(
        "formula",
        {name: 1 if kind.beyond else inf for name, kind in KINDS.items()},
        one=by_covers.count,
        every_w=by_covers.count_all,
        box=_closed_forms_box,
        terms=by_covers.terms,
    ),
    # The theorem of docs/theorem.md.
    Engine(
        "formula",
        {"tfpls": inf},
        one=lambda _, boundary: routes.count(boundary),
        every_w=lambda _, u, v, excess: routes.count_all(u, v, excess),
        box=_theorem_box,
        terms=lambda _, boundary: short_sum.terms(boundary),
    ),
    # Grothendieck polynomials in Schur functions.
    Engine(
        "formula",
        {"K-theory": inf},
        one=lambda _, boundary: k_theory_routes.constant(boundary),
        every_w=lambda _, u, v, excess: k_theory_routes.product(u, v, excess),
        box=_k_theory_box,
        terms=_k_theory_terms,
    ),
    Engine(
        "transfer",
        dict.fromkeys(TFPL_KINDS, inf),
        one=_transfer_one,
        every_w=_transfer_every_w,
        box=_transfer_box,
    ),
    Engine("enumerate", dict.fromkeys(KINDS, inf), one=_listing_one),
    # Programs for release 0.2.0 call the theorem by this name, and get another sum of equal value.
    Engine(
        "conjecture",
        {"tfpls": inf},
        one=lambda kind, boundary: evaluate(kind, boundary, "formula"),
        terms=lambda _, boundary: short_sum.boxed_terms(boundary),
    ),
]
"""A question goes to the first row that has the method, reaches the excess, and has a function."""

_AUTOMATIC = "formula", "transfer"
"""The methods that "auto" may stand for."""
_FORMER = ("conjecture",)
"""Methods of earlier releases, which still work and are not offered."""


class Question(Generic[F]):
    """A column of `ENGINES`: the functions for one sort of question, such as one boundary."""

    def __init__(self, function_of: Callable[[Engine], F | None]) -> None:
        self._function_of = function_of
        self._chosen: dict[tuple[str, int, str], F] = {}
        rows = list(filter(function_of, ENGINES))
        self.accepted = {
            kind: ("auto", *dict.fromkeys(row.method for row in rows if kind in row.reach))
            for kind in KINDS
        }
        """For each kind, the methods that answer at some excess."""

    def methods(self, kind: str = "tfpls") -> tuple[str, ...]:
        """The methods that the help and the errors list for a kind."""
        return tuple(method for method in self.accepted[kind] if method not in _FORMER)

    def check(self, kind: str, method: object) -> str:
        """Refuse a kind or a method that does not exist, or that do not go together."""
        plain = choice(kind, KINDS, "kind") == "tfpls"
        if isinstance(method, str) and method in self.accepted[kind]:
            return method
        name = "method" if plain else f"the method for {kind} counts"
        return choice(method, self.methods(kind), name)

    def reaches(self, kind: str, excess: int, method: str) -> bool:
        """Whether a method, other than "auto", answers for this kind at this excess."""
        rows = (row for row in ENGINES if row.method == method and self._function_of(row))
        return any(excess <= row.reach.get(kind, -inf) for row in rows)

    def choose(self, kind: str, excess: int, method: str = "auto") -> F:
        """The function that answers up to this excess, by a method that has passed `check`."""
        if LISTENERS:
            announce(self._row(kind, excess, method)[0].method)
        if found := self._chosen.get((kind, excess, method)):
            return found
        return self._chosen.setdefault((kind, excess, method), self._row(kind, excess, method)[1])

    def _row(self, kind: str, excess: int, method: str) -> tuple[Engine, F]:
        """The first row of `ENGINES` that answers, with its function."""
        wanted = _AUTOMATIC if method == "auto" else (method,)
        for engine in ENGINES:
            reaches = engine.method in wanted and excess <= engine.reach.get(kind, -inf)
            if reaches and (function := self._function_of(engine)):
                return engine, function
        raise ValueError(
            f"{kind} counts have no closed form at excess {excess}, only at 0 and 1. For the "
            "number, count by the method 'auto'"
        )


ONE: Question[_One] = Question(lambda engine: engine.one)
EVERY_W: Question[_EveryW] = Question(lambda engine: engine.every_w)
BOX: Question[_Box] = Question(lambda engine: engine.box)
TERMS: Question[_Terms] = Question(lambda engine: engine.terms)


def evaluate(kind: str, boundary: Boundary, method: str) -> Count:
    """A count of one boundary."""
    if method != "auto":
        ONE.check(kind, method)
    elif not is_possible(boundary):
        return 0
    return ONE.choose(kind, excess_within_box(boundary), method)(kind, boundary)


# FPLs have no kinds and no excess, so at most a method is left to choose.
FPL_METHODS = "constant-term", "tfpls"


def fpl_polynomial(word: str, tau: object, method: object) -> Poly:
    """The polynomial of one pattern, with τ as the user gave it."""
    from tfpl_formulas.engines.fpl import polynomials

    if choice(method, FPL_METHODS, "method") == "tfpls":
        from tfpl_formulas.engines.fpl import tfpl_sum

        return tfpl_sum.one(word, tau)
    polynomial: Poly = polynomials.one(word, tau)
    return polynomial


def fpl_polynomials(n: int, tau: object, method: object) -> Mapping[str, Poly]:
    """The polynomial of every pattern of n arches, with τ as the user gave it."""
    from tfpl_formulas.engines.fpl import polynomials

    if choice(method, FPL_METHODS, "method") == "tfpls":
        from tfpl_formulas.engines.fpl import tfpl_sum

        return tfpl_sum.every(n, tau)
    return polynomials.every(n, tau)


def count_fpls(word: str, m: int = 0) -> int:
    """A_π(m) for m ≥ 0, without sympy. At m = 0 the pattern may be rotated, which is quicker."""
    from tfpl_formulas.engines.fpl import numbers

    return numbers.value_at(word, m) if m else numbers.count(word)
