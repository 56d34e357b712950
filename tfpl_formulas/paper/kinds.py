"""The kinds of count. Whatever differs between them is read from the table `KINDS`.

A new kind needs a row here, and a rule in `engines/listing.py` by which the oracle counts it. If it
counts TFPLs, it also needs a rule in `engines/transfer/points.py`.
"""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING, NamedTuple

from tfpl_formulas.calculus.cover_sums import CoverSum
from tfpl_formulas.laurent import Laurent, to_sympy
from tfpl_formulas.paper.closed_forms import CLOSED_FORMS, LEFT_TO_RIGHT

if TYPE_CHECKING:
    import sympy

Count = int | Laurent


class Kind(NamedTuple):
    """What the paper says about one kind of count. No default stands for a count of 0."""

    meaning: str
    """What is counted, in the words of a saved proof."""
    at_one: CoverSum
    """The formula at excess 1. It is the zero sum only if the count is 0 there."""
    source: str
    """The statements that give `at_one`."""
    support: tuple[int, float]
    """The least and the greatest excess at which the count can be other than 0."""
    in_q: bool = False
    """Whether the count is a `Laurent` polynomial, and not an integer."""
    of_tfpls: bool = False
    """Whether the objects are TFPLs, oriented or not, and so the transfer engine counts them."""

    @property
    def at_zero(self) -> bool:
        """Whether the count of excess 0 is the LR coefficient (Theorem 5.7). If not, it is 0."""
        return self.support[0] == 0

    @property
    def beyond(self) -> bool:
        """Whether the count can be other than 0 past excess 1."""
        return self.support[1] > 1

    def exported(self, count: Count) -> int | sympy.Expr:
        """A count as users get it: an integer, or a sympy expression in q."""
        return to_sympy(count) if self.in_q else count

    def excesses(self, wanted: range) -> range:
        """The wanted excesses at which the count can be other than 0."""
        least, greatest = self.support
        return range(max(wanted.start, least), int(min(wanted.stop, greatest + 1)))


_ONLY_0, _ONLY_1, _ANY = (0, 0), (1, 1), (0, inf)

KINDS = {
    "tfpls": Kind(
        "the number of TFPLs", CLOSED_FORMS["6.21"], "Theorem 6.21, corrected", _ANY, of_tfpls=True
    ),
    "oriented": Kind(
        "the number of oriented TFPLs",
        CLOSED_FORMS["6.20.3"],
        "Theorem 6.20(3)",
        _ANY,
        of_tfpls=True,
    ),
    "weighted": Kind(
        "the weighted count of oriented TFPLs",
        CLOSED_FORMS["6.20.4"],
        "Theorem 6.20(4)",
        _ANY,
        in_q=True,
        of_tfpls=True,
    ),
    # The types BD and RD have a drifter. What Corollary 2.9 leaves of the other two types is
    # q + 1/q times the number of type DHU, and q + 1/q is 1 at q = ρ.
    "stable": Kind(
        "the number of stable TFPLs",
        CLOSED_FORMS["6.20.2"],
        "Theorem 6.20(2), with Corollary 2.9",
        _ANY,
        of_tfpls=True,
    ),
    "left-to-right": Kind(
        "the count of TFPLs with the weight q + 1/q for each loop",
        LEFT_TO_RIGHT,
        "Theorem 6.20(4), with Corollary 2.9 and Lemma 6.18",
        _ANY,
        in_q=True,
        of_tfpls=True,
    ),
    "KT": Kind("the number of Knutson-Tao puzzles", CoverSum(), "Theorem 5.7", _ONLY_0),
    "BD": Kind("the number of BD-puzzles", CLOSED_FORMS["6.16.2"], "Theorem 6.16(2)", _ONLY_1),
    "RD": Kind("the number of RD-puzzles", CLOSED_FORMS["6.16.4"], "Theorem 6.16(4)", _ONLY_1),
    "DHD": Kind("the number of DHD-puzzles", CLOSED_FORMS["6.20.1"], "Theorem 6.20(1)", _ONLY_1),
    "DHU": Kind("the number of DHU-puzzles", CLOSED_FORMS["6.20.2"], "Theorem 6.20(2)", _ONLY_1),
    "B": Kind(
        "the number of puzzles where B applies", CLOSED_FORMS["6.16.1"], "Theorem 6.16(1)", _ONLY_1
    ),
    "BB": Kind(
        "the number of puzzles where BB applies", CLOSED_FORMS["6.19"], "Corollary 6.19", _ONLY_1
    ),
    # The move BR passes through a DHD-puzzle, and RB through a DHU-puzzle.
    "BR": Kind(
        "the number of puzzles where BR applies", CLOSED_FORMS["6.20.1"], "Theorem 6.20(1)", _ONLY_1
    ),
    "R": Kind(
        "the number of puzzles where R applies", CLOSED_FORMS["6.16.3"], "Theorem 6.16(3)", _ONLY_1
    ),
    "RR": Kind(
        "the number of puzzles where RR applies",
        CLOSED_FORMS["6.14.2"] - CLOSED_FORMS["6.20.2"],
        "Lemma 6.14(2) and Theorem 6.20(2)",
        _ONLY_1,
    ),
    "RB": Kind(
        "the number of puzzles where RB applies", CLOSED_FORMS["6.20.2"], "Theorem 6.20(2)", _ONLY_1
    ),
    "K-theory": Kind(
        "the structure constant of Grothendieck polynomials",
        -CLOSED_FORMS["6.20.2"],
        "Theorem D, which is this project's own",
        _ANY,
    ),
}

TFPL_KINDS = tuple(name for name, kind in KINDS.items() if kind.of_tfpls)
TYPES = ("BD", "RD", "DHD", "DHU")
PUZZLE_KINDS = ("KT", *TYPES)
MOVES = ("B", "BB", "BR", "R", "RR", "RB")
