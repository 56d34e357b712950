"""Exact counts of Fully Packed Loops in a triangle (TFPLs).

Theorem numbers refer to Fischer and Nadeau, *Fully Packed Loops in a triangle: matchings, paths
and puzzles*.

>>> import tfpl_formulas as tf
>>> tf.count("01", "01", "10")
2
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING as _TYPE_CHECKING

from tfpl_formulas.support import startup as _startup  # noqa: F401  (first, for its message)

# isort: split
from lr.runtime.memory import TooLargeError
from tfpl_formulas import hooks as _hooks  # noqa: F401
from tfpl_formulas import old_pickles as _old_pickles  # noqa: F401
from tfpl_formulas.calculus.cover_sums import CoverSum
from tfpl_formulas.calculus.forms.calling import current_length as _current_length
from tfpl_formulas.counts import (
    count,
    count_all,
    count_left_to_right,
    count_moves,
    count_oriented,
    count_puzzles,
    count_weighted,
    k_theory_constant,
)
from tfpl_formulas.paper.closed_forms import CLOSED_FORMS, CONJECTURED_FORMS
from tfpl_formulas.paper.feasibility import (
    feasibility,
    feasibility_matrix,
    inverse_feasibility_row,
)
from tfpl_formulas.paper.matchings import (
    count_even_matchings,
    count_odd_matchings,
    count_schroeder_prefixes,
    even_matchings_matrix,
    matching_bound,
    odd_matchings_matrix,
)
from tfpl_formulas.support.options import memory_limit
from tfpl_formulas.support.pickles import _load  # noqa: F401  (Every pickle names it here.)
from tfpl_formulas.words.boundary import excess, failed_conditions, from_partitions
from tfpl_formulas.words.pattern import Pattern
from tfpl_formulas.words.word import Cover, Word

__version__ = "0.5.0"

__all__ = [
    "CLOSED_FORMS",
    "CONJECTURED_FORMS",
    "LR",
    "Cover",
    "CoverSum",
    "N",
    "Pattern",
    "TooLargeError",
    "Word",
    "check",
    "closed_form",
    "count",
    "count_all",
    "count_even_matchings",
    "count_fpls",
    "count_left_to_right",
    "count_moves",
    "count_odd_matchings",
    "count_oriented",
    "count_polynomial",
    "count_puzzles",
    "count_schroeder_prefixes",
    "count_weighted",
    "draw",
    "even_matchings_matrix",
    "excess",
    "failed_conditions",
    "feasibility",
    "feasibility_matrix",
    "fit",
    "formula",
    "fpl_leading_coefficients",
    "fpl_polynomial",
    "fpl_polynomials",
    "fpl_recurrence",
    "from_partitions",
    "inverse_feasibility_row",
    "k_theory_constant",
    "m",
    "matching_bound",
    "memory_limit",
    "normal_form",
    "objects",
    "odd_matchings_matrix",
    "oriented_tfpls",
    "prove",
    "puzzles",
    "q",
    "read_table",
    "rewrite_covers",
    "sample",
    "strategies",
    "table",
    "tau",
    "tfpls",
    "verify",
]

# These load on first use, so that a small count does not wait for sympy, NumPy or Hypothesis.
if _TYPE_CHECKING:
    from tfpl_formulas import objects, strategies
    from tfpl_formulas.derivation import closed_form
    from tfpl_formulas.expressions import count_polynomial, formula
    from tfpl_formulas.fitting import fit
    from tfpl_formulas.fpl import (
        count_fpls,
        fpl_leading_coefficients,
        fpl_polynomial,
        fpl_polynomials,
        fpl_recurrence,
    )
    from tfpl_formulas.objects import oriented_tfpls, puzzles, tfpls
    from tfpl_formulas.pictures import draw
    from tfpl_formulas.proving.proofs import prove
    from tfpl_formulas.sampling import sample
    from tfpl_formulas.symbolic import LR, N, m, normal_form, q, rewrite_covers, tau
    from tfpl_formulas.tables import read_table, table
    from tfpl_formulas.verification import check, verify
else:
    _LAZY = {
        "derivation": ("closed_form",),
        "expressions": ("count_polynomial", "formula"),
        "symbolic": ("LR", "m", "normal_form", "q", "rewrite_covers", "tau"),
        "fitting": ("fit",),
        "fpl": (
            "count_fpls",
            "fpl_leading_coefficients",
            "fpl_polynomial",
            "fpl_polynomials",
            "fpl_recurrence",
        ),
        "objects": ("oriented_tfpls", "puzzles", "tfpls"),
        "pictures": ("draw",),
        "proving.proofs": ("prove",),
        "sampling": ("sample",),
        "tables": ("read_table", "table"),
        "verification": ("check", "verify"),
    }

    def __getattr__(name: str) -> object:
        if name in ("objects", "strategies"):
            return _import_module(f"{__name__}.{name}")
        if name == "N":  # It is looked up each time, since it differs inside a weight.
            if (length := _current_length()) is not None:
                return length
            return _import_module(f"{__name__}.symbolic").N
        for module, names in _LAZY.items():
            if name in names:
                globals()[name] = getattr(_import_module(f"{__name__}.{module}"), name)
                return globals()[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
