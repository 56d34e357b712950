"""The check that an argument is the right sort of object."""

from __future__ import annotations

from collections.abc import Iterator

from enumerate.matchings import Matching
from enumerate.oriented import OrientedTFPL
from enumerate.paths import PathFamily
from enumerate.puzzles import Puzzle
from enumerate.tangles import Tangle
from enumerate.tfpls import TFPL

_SORTS: dict[type, tuple[str, str]] = {
    TFPL: ("a TFPL", "tfpls"),
    OrientedTFPL: ("an oriented TFPL", "oriented_tfpls"),
    Matching: ("a matching", "odd_matchings or even_matchings"),
    PathFamily: ("a family of paths", "matching_to_paths"),
    Tangle: ("a tangle", "tangles"),
    Puzzle: ("a puzzle", "puzzles"),
}
"""For each class of object, its name in messages and the function that gives it."""


def expect(value: object, sort: type, function: str) -> None:
    """Raise a TypeError that says what the function needs, and where to get it."""
    if isinstance(value, sort):
        return
    wanted, source = _SORTS[sort]
    found = "None" if value is None else f"the {type(value).__name__} {value!r:.40}"
    if value is None and sort is Puzzle:
        advice = "apply_move and undo_move return None when the move does not apply"
    elif isinstance(value, Iterator | list | tuple):
        advice = "pass its items one by one"
    else:
        advice = f"you get one from objects.{source}"
    raise TypeError(f"{function} needs {wanted}, not {found}; {advice}")
