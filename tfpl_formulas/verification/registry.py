"""All the statements, by name. The tests and the command both run these."""

from __future__ import annotations

from collections.abc import Iterable

from tfpl_formulas.verification.statement import Statement
from tfpl_formulas.verification.statements import (
    conjecture,
    engines,
    matchings,
    orientations,
    polynomials,
    puzzles,
    roots,
    samples,
    sums,
    tangles,
)

STATEMENTS: dict[str, Statement] = {
    statement.name: statement
    for module in (
        orientations,
        matchings,
        tangles,
        puzzles,
        sums,
        samples,
        engines,
        polynomials,
        conjecture,
        roots,
    )
    for statement in module.SECTION
}


def named(name: str) -> Statement:
    return STATEMENTS[name]


def select(names: Iterable[str]) -> list[str]:
    """Whole names, from names and from their beginnings up to a dot, such as "6" or "fpl"."""
    chosen = []
    for name in names:
        if not isinstance(name, str):
            raise TypeError(f"name a statement by a string, such as '6.20', not {name!r:.40}")
        if not (found := [full for full in STATEMENTS if f"{full}.".startswith(f"{name}.")]):
            raise ValueError(f"no statement is named {name!r:.40}; choose {', '.join(STATEMENTS)}")
        chosen += found
    return list(dict.fromkeys(chosen))
