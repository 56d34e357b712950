"""The method "auto" of `check`: routes that the function under test is not seen to take.

A *route* is a method of counting: the oracle, the transfer engine or the formula. Only calls can be
seen. A function that answers from a cache, or from a table made earlier, makes none. So wherever a
second route costs little, it is asked too: one stored count did not come from both.
"""

from __future__ import annotations

from collections.abc import Iterable

from tfpl_formulas.calculus.cover_sums import CoverSum
from tfpl_formulas.engines.methods import ONE
from tfpl_formulas.paper.closed_forms import CLOSED_FORMS
from tfpl_formulas.paper.kinds import KINDS, TFPL_KINDS
from tfpl_formulas.words.boundary import Boundary, excess_of

NAMES = {"enumerate": "the oracle", "transfer": "the transfer engine"}
CACHES = "'auto' sees only calls, so it cannot know where a cached answer came from"
"""What a report adds about a function that was checked by this method."""

_ALWAYS_LISTED = 4
"""Up to this size the oracle is always one of the routes."""
_LISTED = 7
"""Up to this size, the oracle lists TFPLs quickly."""
_DIRECT = {"transfer": 16, "enumerate": 12}
"""For each of these routes, the size past which it is slow, and the formula is preferred."""


def _by_preference(kind: str, size: int, excess: int) -> list[str]:
    """The routes that answer at this size and excess, the most fitting first."""
    first = "transfer" if kind in TFPL_KINDS else "enumerate"
    if not ONE.reaches(kind, excess, "formula"):
        return [first, "enumerate"]
    if size > _DIRECT[first] and (excess <= 1 or first == "enumerate"):
        return ["formula", first]
    return [first, *["enumerate"] * (size <= _LISTED), "formula", "enumerate"]


class Routes:
    """The routes that one function has been seen to take so far, and the choice of others."""

    def __init__(self) -> None:
        self._taken: set[str] = set()
        self._chosen: set[str] = set()
        self._forms: list[CoverSum] = []

    def _hear(self, kind: str, route: object) -> None:
        """Note a method that the function called, or a `CoverSum` that may be the formula."""
        if not isinstance(route, CoverSum):
            self._taken.add("formula" if route == "conjecture" else str(route))
        elif route.excess == 1 and not any(route is x for x in self._forms):
            self._forms = [*self._forms[-7:], route]
            built_in = any(route is x for x in CLOSED_FORMS.values())
            if "formula" not in self._taken and (built_in or route == KINDS[kind].at_one):
                self._taken.add("formula")

    def choose(self, kind: str, boundary: Boundary, heard: Iterable[object]) -> list[str]:
        """The methods to count by, given the routes that the function took at this boundary."""
        for route in heard:
            self._hear(kind, route)
        size = len(boundary[0].text)
        free = [x for x in _by_preference(kind, size, excess_of(boundary)) if x not in self._taken]
        if not free:
            raise ValueError(
                f"the function itself takes every route to the {kind} count, so 'auto' has none to "
                "set against it; name a method"
            )
        cheap = {"formula", "enumerate"} if size <= _ALWAYS_LISTED else {"formula"}
        chosen = {free[0], *cheap.intersection(free)}
        self._chosen |= chosen
        return sorted(chosen)

    def named(self) -> str:
        """The routes chosen so far, in words. What workers chose is not known here."""
        names = [NAMES.get(x, "the formula") for x in sorted(self._chosen)]
        return " and ".join(names) or "a route that the function is not seen to take"

    def __reduce__(self) -> tuple[type[Routes], tuple[()]]:
        """A copy in a worker starts afresh, and watches the calls that are made there."""
        return Routes, ()
