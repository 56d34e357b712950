"""Closed forms at every excess. `tfpls` derives them by Theorem C, and `k_theory` by Theorem D."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from itertools import product
from typing import NamedTuple, SupportsIndex

from lr.partitions import natural
from lr.runtime.memory import TooLargeError
from lr.runtime.progress import report, watching
from tfpl_formulas.calculus.cover_sums import CoverSum, labelled
from tfpl_formulas.calculus.forms.arrangements import Arrangement, arrangements
from tfpl_formulas.calculus.forms.canonical import MOST_CELLS
from tfpl_formulas.calculus.forms.positions import Polynomial
from tfpl_formulas.calculus.forms.shape_weights import ShapeWeight
from tfpl_formulas.calculus.forms.sums import Sum
from tfpl_formulas.calculus.forms.weights import Factor, Weight
from tfpl_formulas.derivation import k_theory, tfpls
from tfpl_formulas.paper.kinds import KINDS
from tfpl_formulas.support.options import choice

UNREFEREED = "By this project's own theorem, which is not refereed"


class _Theorem(NamedTuple):
    """A count as a sum in which the skew shape on each word has a weight of its own."""

    name: str
    weights: dict[str, Callable[[Arrangement], Polynomial]]
    """The weight on each word that moves."""
    in_paper: int
    """The greatest excess at which the paper has the formula too."""


_THEOREMS = {
    "tfpls": _Theorem("Theorem C", {"v": tfpls.B, "w": tfpls.Z}, 1),
    "K-theory": _Theorem("Theorem D", {"u": k_theory.g, "v": k_theory.g, "w": k_theory.f}, -1),
}


@cache
def _shape_weight(kind: str, side: str, cells: int) -> ShapeWeight:
    polynomials = {}
    for done, x in enumerate(found := arrangements(cells)):
        report(f"arrangement of {cells} cells", done, len(found))
        if weight := _THEOREMS[kind].weights[side](x):
            polynomials[tuple(x if side == word else () for word in "uvw")] = weight
    return ShapeWeight(side * cells, polynomials)


@cache
def _derived(kind: str, excess: int) -> CoverSum:
    moving, weights = _THEOREMS[kind].weights, []
    for sizes in product(range(excess + 1), repeat=len(moving)):
        if sum(sizes) == excess:
            sides = "".join(side * cells for side, cells in zip(moving, sizes, strict=True))
            factors = tuple(
                Factor(_shape_weight(kind, side, cells), tuple(range(start, start + cells)))
                for side, cells in zip(moving, sizes, strict=True)
                if (start := sides.find(side)) >= 0
            )
            weights.append((sides, Weight([(factors, 1)])))
    return labelled(
        Sum(excess, weights), [UNREFEREED] * (excess > 0 and is_unrefereed(kind, excess))
    )


def is_unrefereed(kind: str, excess: int) -> bool:
    """Whether only this project's own theorem gives the closed form of a kind at this excess."""
    return kind in _THEOREMS and excess > _THEOREMS[kind].in_paper


def source(kind: str, excess: int) -> str:
    """The statement by which a closed form gives its count."""
    if is_unrefereed(kind, excess):
        return f"{_THEOREMS[kind].name} of the manual of tfpl-formulas, which is not refereed"
    if excess == 1 and KINDS[kind].excesses(range(1, 2)):
        return KINDS[kind].source
    if KINDS[kind].excesses(range(excess, excess + 1)):
        return "Theorem 5.7"
    return f"the definition of these puzzles, which have excess {KINDS[kind].support[0]}"


def known_form(kind: str, excess: int) -> CoverSum | None:
    """The closed form of a kind of count, or None. At excess 1 it is written as in the paper."""
    if excess == 1:
        return KINDS[kind].at_one
    if not KINDS[kind].excesses(range(excess, excess + 1)):
        return labelled(Sum(excess))
    if not excess:
        return labelled(Sum.constant(1))
    if kind not in _THEOREMS:
        return None
    if excess > MOST_CELLS:
        raise TooLargeError(
            f"closed forms reach excess {MOST_CELLS}, where one has 11,000 lines or more. "
            "For a single boundary, formula and count reach further"
        )
    return _derived(kind, excess)


@watching()
def closed_form(excess: SupportsIndex, kind: str = "tfpls") -> CoverSum:
    """The sum over covers that gives one kind of count at one excess.

    TFPLs and K-theory have one at every excess, which prints a line for each arrangement of the
    cells that it moves. For TFPLs at excess 1 it is Theorem 6.21. Beyond that it rests on Theorem
    C, and for K-theory on Theorem D. Both are this project's own, and are not refereed.

    Any other kind has the paper's formula at excess 0 and 1. Beyond that, a kind of puzzle has the
    formula 0, and for the other kinds none is known.

    Args:
        excess: An integer from 0 to 8.
        kind: Any kind of `count`.

    Returns:
        A `CoverSum`. To look up one count, `count` is faster.

    Raises:
        TypeError: If the excess is not an integer.
        ValueError: If it is negative, or the kind is unknown, or no closed form is known.
        TooLargeError: If it is more than 8.

    Examples:
        >>> import tfpl_formulas as tf
        >>> tf.closed_form(1) == tf.CLOSED_FORMS["6.21"]
        True
        >>> tf.closed_form(3)("0011", "0011", "1010"), tf.count("0011", "0011", "1010")
        (17, 17)
        >>> tf.closed_form(2, kind="K-theory")("001011", "010101", "101010")
        1
    """
    steps = natural(excess, "excess")
    if choice(kind, KINDS, "kind") in _THEOREMS and steps == 1:
        return _derived(kind, steps)
    if (form := known_form(kind, steps)) is None:
        raise ValueError(
            f"the {kind} count has no known closed form at excess {steps}, only at 0 and 1; "
            "fit can look for one"
        )
    return form
