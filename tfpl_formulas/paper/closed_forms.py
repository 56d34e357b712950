"""The closed forms of Fischer and Nadeau. Numbers, expressions and tables all read this file."""

from __future__ import annotations

from collections.abc import Mapping
from types import MappingProxyType

from tfpl_formulas.calculus.cover_sums import CoverSum, built_in
from tfpl_formulas.laurent import Q_INVERSE, Q

_LOOP = Q + Q_INVERSE
"""The weight of a loop, over its two directions."""

# Theorem 6.21. The paper prints a further + 1 in the first weight, which is wrong.
_T = built_in(v=lambda c: c.ones + c.L, w=lambda c: -c.L1)
# Two cells of w weigh 0 if they share a row, their L1 if they share a column, and otherwise 1.
_DELTA = built_in(ww=lambda a, b: 0 if a.L0 == b.L0 else a.L1 if a.L1 == b.L1 else 1)

CLOSED_FORMS: Mapping[str, CoverSum] = MappingProxyType(
    {
        # Lemma 6.14: puzzles to which one of several moves applies.
        "6.14.1": built_in(u=lambda c: c.R1 + 1),  # BB, BR or R
        "6.14.2": built_in(u=lambda c: c.R0),  # RB or RR
        "6.14.3": built_in(v=lambda c: c.L0),  # B, RB or RR
        "6.14.4": built_in(v=lambda c: c.L1 + 1),  # BB or BR
        # Theorem 6.16: move B, type BD, move R, type RD, and both types.
        "6.16.1": built_in(u=lambda c: -c.R0, v=lambda c: c.L0),
        "6.16.2": built_in(u=lambda c: -c.R0, v=lambda c: c.L),
        "6.16.3": built_in(u=lambda c: c.R1, v=lambda c: -c.L1),
        "6.16.4": built_in(u=lambda c: c.R, v=lambda c: -c.L1),
        "6.16.5": built_in(u=lambda c: c.R1 + 1, v=lambda c: c.L0 + 1),
        # Lemmas 6.15 and 6.18: three equal sums.
        "6.18.u": built_in(u=lambda c: 1),
        "6.18.v": built_in(v=lambda c: 1),
        "6.18.w": built_in(w=lambda c: 1),
        # Corollary 6.19: move b, which undoes BB.
        "6.19": built_in(u=lambda c: -(c.L1 + 1), w=lambda c: c.L1 + 1),
        # Theorem 6.20: type DHD, type DHU, oriented TFPLs, and their weighted count.
        "6.20.1": built_in(u=lambda c: c.L1, v=lambda c: c.L1 + 1, w=lambda c: -c.L1),
        "6.20.2": built_in(u=lambda c: c.L1, v=lambda c: c.L1, w=lambda c: -c.L1),
        "6.20.3": built_in(
            u=lambda c: c.ones + c.L1, v=lambda c: c.L + c.L1 + 1, w=lambda c: -2 * c.L1
        ),
        "6.20.4": built_in(
            u=lambda c: c.R1 + _LOOP * c.L1 + 1,
            v=lambda c: c.L0 + _LOOP * c.L1 + 1 + Q,
            w=lambda c: -_LOOP * c.L1,
        ),
        # Theorem 6.21: TFPLs.
        "6.21": _T,
        # TFPLs of excess 2. This is not in the paper: docs/theorem.md has our unrefereed proof.
        "excess 2": (_T @ _T + _DELTA) / 2,
    }
)
"""The paper's sums of excess 1, by statement and part; and the TFPLs of excess 2.

This read-only mapping takes a key such as `"6.21"` or `"6.20.3"` to a `CoverSum`. Theorem 6.21 is
corrected. The proof of the form `"excess 2"` is this project's own, and has not been refereed.
"""

LEFT_TO_RIGHT = built_in(
    u=lambda c: c.R1 + _LOOP * c.L1 + 1,
    v=lambda c: c.L0 + _LOOP * c.L1 + 1,
    w=lambda c: -_LOOP * c.L1,
)
"""The TFPLs of excess 1, with the weight q + 1/q for each loop.

By Corollary 2.9 this is Theorem 6.20(4) less q times the plain sum over w⁻. By Lemma 6.18 the plain
sum over v⁺ may be taken away instead.
"""

# Programs written for release 0.2.0 use these names for the form of excess 2.
CONJECTURED_FORMS: Mapping[int, CoverSum] = MappingProxyType({2: CLOSED_FORMS["excess 2"]})
NAMED_FORMS = {**CLOSED_FORMS, "conjecture.2": CLOSED_FORMS["excess 2"]}
