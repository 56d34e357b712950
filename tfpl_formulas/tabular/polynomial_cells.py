"""From a cell of a file to a polynomial in m and τ. No text of a file is ever run as Python."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from math import lcm

from flint import fmpq_poly

from lr.runtime.memory import INTEGER_BYTES, reserve
from tfpl_formulas.engines.table_polynomials import Rows
from tfpl_formulas.support.digits import from_digits
from tfpl_formulas.tabular.cells import bare

_ReadTerm = tuple[int, int, int, int]
"""A term of a polynomial: the powers of m and of τ, a numerator and a denominator."""

_DENOMINATOR = "(?:/([1-9][0-9]*))?"
_TERM = re.compile(rf"(-?)(?:([0-9]+){_DENOMINATOR})?([*a-z][^/]*)?{_DENOMINATOR}")
_POWER = re.compile(r"\*(m|tau)(?:\*\*([0-9]{1,9}))?")
_POLY = re.compile(r"Poly\((.*?), m(?:, tau)?, domain='(?:QQ|ZZ)'\)")
"""Matches what pandas writes for a sympy `Poly`."""
_BRACKETED_FRACTION = re.compile(r"(?<![^-+])\(([0-9]+/[0-9]+)\)(?![^-+*])")
"""A coefficient as Macaulay2 prints it, in (1/2)*m^2+(3/2)*m+1."""
_SPELLINGS = {"τ": "tau", "^": "**", "−": "-", "–": "-"}
_AS_TEXT = "import the columns of the file as text"


@lru_cache(10_000)
def _powers(text: str) -> tuple[int, int] | None:
    """The exponents of m and of τ in a text such as *m**2*tau, or None if it is no such text."""
    if _POWER.sub("", text):
        return None
    powers = {"m": 0, "tau": 0}
    for name, exponent in _POWER.findall(text):
        powers[name] += int(exponent or 1)
    return powers["m"], powers["tau"]


def _pieces(cell: str) -> list[str]:
    """The terms in a cell, each without spaces, and with its sign if that is a minus."""
    text = bare(cell).removeprefix("=")  # A spreadsheet puts that before a leading minus.
    if wrapped := _POLY.fullmatch(text):
        text = wrapped[1]
    for theirs, ours in _SPELLINGS.items():
        text = text.replace(theirs, ours)
    text = text.replace(" + ", "+").replace(" - ", "-")
    if " " in text or not text.isprintable():
        text = re.sub(r" ?([-+*/]) ?", r"\1", " ".join(text.split()))
    if "(" in text:
        text = _BRACKETED_FRACTION.sub(r"\1", text)
    return text.replace("-", "+-").removeprefix("+").split("+")


def _terms(cell: str, name: str) -> Iterator[_ReadTerm]:
    for piece in _pieces(cell):
        sign, above, early, letters, late = (
            match.groups("") if (match := _TERM.fullmatch(piece)) else [""] * 5
        )
        powers = _powers(letters if above else "*" + letters)
        if powers is None or (late and not letters):
            if piece.startswith("#"):
                raise ValueError(f"{name} is {cell!r:.40}: a spreadsheet has lost it; {_AS_TEXT}")
            raise ValueError(
                f"{name} must be a sum of exact terms such as 3*m**2*tau/2, "
                + (f"but it has {piece!r:.40}" if piece else "but a term is missing")
            )
        below = from_digits(late or "1") * (from_digits(early) if early else 1)
        yield *powers, from_digits(sign + (above or "1")), below


def _rows(terms: Iterable[_ReadTerm]) -> Rows:
    by_tau: dict[int, list[_ReadTerm]] = {}
    for term in terms:
        by_tau.setdefault(term[1], []).append(term)
    lengths = {j: max(found)[0] + 1 for j, found in by_tau.items()}
    reserve((max(lengths) + sum(lengths.values())) * 2 * INTEGER_BYTES, "the polynomial")
    rows = [fmpq_poly()] * (max(lengths) + 1)
    for j, found in by_tau.items():
        common, numerators = lcm(*(term[3] for term in found)), [0] * lengths[j]
        for i, _, above, below in found:
            numerators[i] += above * (common // below)
        rows[j] = fmpq_poly(numerators, common)
    while rows[1:] and rows[-1].is_zero():
        rows.pop()
    return rows


def read_polynomial(cell: str) -> Rows:
    """The polynomial in a cell, which has it expanded, with its terms in any order.

    >>> read_polynomial("m**2*tau/2 - 3/4*m + 1")
    [(-3/4)*x + 1, 1/2*x^2]
    """
    return _rows(_terms(cell, "polynomial"))


def read_coefficients(cells: Iterable[str]) -> Rows:
    """The polynomial whose coefficients of 1, m, m², … stand in these cells."""
    terms = [(k, term) for k, cell in enumerate(cells) for term in _terms(cell, "a coefficient")]
    if not terms or any(i for _, (i, *_) in terms):
        raise ValueError("coefficients must be a list of numbers, or of polynomials in tau")
    return _rows((k, j, above, below) for k, (_, j, above, below) in terms)
