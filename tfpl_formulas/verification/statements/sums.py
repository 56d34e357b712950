"""Section 6, count by count: each closed form against the objects that it counts."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache
from types import MappingProxyType

from enumerate.moves import apply_move, on_left
from enumerate.puzzles import puzzles
from tfpl_formulas.calculus.cover_sums import CoverSum
from tfpl_formulas.calculus.forms.totals import laurent_sum
from tfpl_formulas.engines.methods import evaluate
from tfpl_formulas.laurent import Laurent
from tfpl_formulas.paper.closed_forms import CLOSED_FORMS
from tfpl_formulas.paper.kinds import TFPL_KINDS
from tfpl_formulas.verification.domains import EXCESS_ONE
from tfpl_formulas.verification.statement import Compare, Comparisons, Section
from tfpl_formulas.words.boundary import read_boundary

SECTION = Section()

COUNTED: Mapping[str, tuple[str, str]] = MappingProxyType(
    {
        "6.14.1": ("BB BR R", "puzzles to which BB, BR or R applies"),
        "6.14.2": ("RB RR", "puzzles to which RB or RR applies"),
        "6.14.3": ("B RB RR", "puzzles to which B, RB or RR applies"),
        "6.14.4": ("BB BR", "puzzles to which BB or BR applies"),
        "6.16.1": ("B", "puzzles to which B applies"),
        "6.16.2": ("BD", "BD-puzzles"),
        "6.16.3": ("R", "puzzles to which R applies"),
        "6.16.4": ("RD", "RD-puzzles"),
        "6.16.5": ("BD RD", "BD- and RD-puzzles"),
        "6.18.u": ("paths", "paths, by the sum over u⁺"),
        "6.18.v": ("paths", "paths, by the sum over v⁺"),
        "6.18.w": ("paths", "paths, by the sum over w⁻"),
        "6.19": ("b", "puzzles to which b applies"),
        "6.20.1": ("DHD", "DHD-puzzles"),
        "6.20.2": ("DHU", "DHU-puzzles"),
        "6.20.3": ("oriented", "oriented TFPLs of excess 1"),
        "6.20.4": ("weighted", "oriented TFPLs of excess 1, weighted"),
        "6.21": ("tfpls", "TFPLs of excess 1 (corrected)"),
    }
)
"""For each closed form: the kinds that it adds up, and what it counts in words."""


@lru_cache(maxsize=4096)
def _listed(kind: str, u: str, v: str, w: str) -> int | Laurent:
    """The oracle's count of a kind, of the paths of puzzles, or of puzzles with the move b."""
    if kind == "paths":
        return sum(map(on_left, puzzles(u, v, w, "BD")))
    if kind == "b":  # The move b is R in the puzzle turned back by 120°.
        found = puzzles(u, v, w, "BD")
        return sum(apply_move(p.rotated().rotated(), "R") is not None for p in found)
    return evaluate(kind, read_boundary(u, v, w), "enumerate")


def comparison(name: str, form: CoverSum) -> Compare:
    """A check of `form` against the objects that the closed form of this name counts."""
    kinds, description = COUNTED[name]

    def compare(u: str, v: str, w: str) -> Comparisons:
        found = sum((_listed(kind, u, v, w) for kind in kinds.split()), Laurent())
        claimed = laurent_sum(form._sum.at(read_boundary(u, v, w)))
        yield f"the count of {description}", found, claimed

    return compare


def _equal_sums(u: str, v: str, w: str) -> Comparisons:
    yield "the sum over u⁺", CLOSED_FORMS["6.18.u"](u, v, w), CLOSED_FORMS["6.18.v"](u, v, w)


for _name, (_kind, _title) in COUNTED.items():
    if _name == "6.16.1":
        SECTION.add("6.15", "the sums over u⁺ and v⁺ are equal", EXCESS_ONE, 18, 24)(_equal_sums)
    _sizes = (7, 10) if _kind in TFPL_KINDS else (8, 12)
    SECTION.add(_name, _title, EXCESS_ONE, *_sizes)(comparison(_name, CLOSED_FORMS[_name]))
