"""All the statements, by name. The tests and the command both run these."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from tfpl_formulas.verification.statement import Statement
from tfpl_formulas.verification.statements import (
    engines,
    kinds,
    matchings,
    orientations,
    polynomials,
    puzzles,
    roots,
    samples,
    sums,
    tangles,
    wieland,
)
from tfpl_formulas.verification.theorem import (
    basis,
    calculus,
    inductions,
    library,
    local,
    triangle,
    wave,
)

STATEMENTS: dict[str, Statement] = {
    statement.name: statement
    for module in (
        orientations,
        matchings,
        tangles,
        puzzles,
        sums,
        kinds,
        samples,
        engines,
        polynomials,
        wieland,
        local,
        inductions,
        triangle,
        wave,
        basis,
        calculus,
        library,
        roots,
    )
    for statement in module.SECTION
}

_FORMER_NAMES = {
    f"conjecture.{x}": f"theorem.{x}" for x in ("single", "2", "box-free", "boxes", "rows")
}
"""Names that programs for release 0.2.0 use for the theorem. They work, and are not listed."""
_OTHER_NAMES = _FORMER_NAMES | {"excess 2": "theorem.2"}  # Each key of CLOSED_FORMS is a name.


def named(name: str) -> Statement:
    if name in _OTHER_NAMES:
        return replace(STATEMENTS[_OTHER_NAMES[name]], name=name)
    return STATEMENTS[name]


def select(names: Iterable[str]) -> list[str]:
    """Whole names, from names and from their beginnings up to a dot, such as "6" or "fpl"."""
    chosen = []
    for name in names:
        if not isinstance(name, str):
            raise TypeError(f"name a statement by a string, such as '6.20', not {name!r:.40}")
        found = [x for x in (*_OTHER_NAMES, *STATEMENTS) if f"{x}.".startswith(f"{name}.")]
        if not found:
            raise ValueError(f"no statement is named {name!r:.40}; choose {', '.join(STATEMENTS)}")
        chosen += found
    return list(dict.fromkeys(chosen))
