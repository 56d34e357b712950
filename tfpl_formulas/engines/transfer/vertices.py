"""The ways to fill one vertex of an oriented TFPL.

A sweep writes each edge as a *digit*: empty, or directed along its axis or against it. A vertex
rewrites two digits: its edges (left, below) become its edges (above, right). A vertex on the left
or right side is an ordinary one whose two outer edges are fixed.
"""

from __future__ import annotations

from functools import cache
from itertools import product
from typing import Any, NamedTuple

from lr.sweep.gates import Gate, Rule

EMPTY, ALONG, AGAINST = 0, 1, 2
"""The digit of an edge. Along an axis is up or right."""

Edges = tuple[int | None, int | None, int | None, int | None]
"""Left, below, above and right: the digit of each edge that is fixed, and None for the others."""

_ENTERING = ({ALONG: "r"}, {ALONG: "u"}, {AGAINST: "d"}, {AGAINST: "l"})
_LEAVING = ({AGAINST: "l"}, {AGAINST: "d"}, {ALONG: "u"}, {ALONG: "r"})


def flow(digit: int, lower_is_odd: bool) -> tuple[int, int]:
    """What a vertical edge carries upwards, in the odd matching and in the even one."""
    upwards = (0, 1, -1)[digit]
    return (upwards, 0) if (digit == ALONG) == lower_is_odd else (0, upwards)


@cache
def fillings(odd: bool) -> dict[tuple[int, ...], str]:
    """The four digits of each way to pass through a vertex, and its two steps, such as "ul"."""
    found = {}
    for edges in product((EMPTY, ALONG, AGAINST), repeat=4):
        entering, leaving = (
            "".join(steps.get(edge, "") for steps, edge in zip(table, edges, strict=True))
            for table in (_ENTERING, _LEAVING)
        )
        if len(entering) == len(leaving) == 1:
            found[edges] = entering + leaving
    return found


class Marks(NamedTuple):
    """What a vertex adds to each field of the tally: numbers for a rule, arrays for a table."""

    excess: Any  # first, since `gates.Table` takes the first mark for the cost
    blue: Any
    red: Any
    power: Any


def _marks(odd: bool, edges: tuple[int, ...], turn: str, backwards: bool) -> Marks:
    _, below, above, _ = edges
    pattern = turn in (("ll", "ul", "ld") if odd else ("ll", "lu", "dl"))
    # Each local pattern of Theorem 4.3 takes 1 from the excess. An edge that goes down from an odd
    # vertex, or up from an even one, is such a pattern too. A sweep counts it at the first end
    # that it reaches.
    edge = odd and below != EMPTY if backwards else not odd and above != EMPTY
    blue, red = flow(below, not odd) if backwards else flow(above, odd)
    # A turn is named by its two steps, and the power of q is #ld - #dl. A left step out of an odd
    # vertex enters an even one, so odd(dl + ll + ul) = even(ld + ll + lu). Hence the power is also
    # odd(ll + ul + ld) - even(ll + lu + dl), which involves the patterns and no other turn.
    return Marks(excess=-pattern - edge, blue=-blue, red=-red, power=pattern if odd else -pattern)


@cache
def gate(odd: bool, fixed: Edges, at_bottom: bool, backwards: bool, drifters: bool) -> Gate:
    """The rules that fill a vertex whose `fixed` edges are known. Those have the digit 0 in a key.

    Below the grid, just the B_i have an edge. Unless `drifters` is true, no rule has a *drifter*:
    a vertical edge whose top end is odd, and whose bottom end is therefore even.
    """
    rules = []
    for edges, turn in fillings(odd).items():
        _, below, above, _ = edges
        if not drifters and (below if odd else above) != EMPTY:
            continue
        fits = all(digit in (None, edge) for digit, edge in zip(fixed, edges, strict=True))
        if fits and not (at_bottom and odd != (below == EMPTY)):
            kept = tuple(edge * (digit is None) for digit, edge in zip(fixed, edges, strict=True))
            rules.append(Rule(kept[:2], kept[2:], _marks(odd, edges, turn, backwards)))
    # A gate needs a rule, so a vertex with no filling gets one for the unused digit 3.
    return Gate(tuple(rules) or (Rule((3, 3), (3, 3), Marks(0, 0, 0, 0)),))
