"""CONJECTURED closed forms, which go past the paper. None of them is proved."""

from __future__ import annotations

from collections.abc import Mapping
from types import MappingProxyType

from tfpl_formulas.formulas.cover_sums import CoverSum, with_caveat
from tfpl_formulas.formulas.paper import CLOSED_FORMS

_T = CLOSED_FORMS["6.21"]
# Two cells of w weigh 0 if they share a row, their L1 if they share a column, and otherwise 1.
_DELTA = CoverSum(ww=lambda a, b: 0 if a.L0 == b.L0 else a.L1 if a.L1 == b.L1 else 1)

CONJECTURED_FORMS: Mapping[int, CoverSum] = MappingProxyType(
    {2: with_caveat((_T @ _T + _DELTA) / 2, "A conjecture, not proved")}
)
"""The number of TFPLs, by its excess."""

NAMED_FORMS = {**CLOSED_FORMS, **{f"conjecture.{e}": x for e, x in CONJECTURED_FORMS.items()}}
"""Every built-in formula, by the name of its statement in the registry."""
