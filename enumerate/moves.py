"""The six moves of a defect, and the path that they give (sections 6.3 and 6.4)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from enumerate.puzzles import Puzzle
from enumerate.shown import Shown


class Move(NamedTuple):
    """A move: four triangles, placed relative to the defect, and their pieces before and after."""

    kinds: tuple[str, str]
    """The kind of the puzzle before the move, and after it."""
    shift: tuple[int, int]
    """What the move adds to the place (r, j) of the defect."""
    cells: tuple[tuple[str, int, int], ...]
    before: str
    after: str


_BR = ("U", 0, 0), ("U", 1, 0), ("D", 1, 0), ("U", 1, 1)
_RB = ("D", 0, 0), ("U", 0, 1), ("D", 0, 1), ("D", 1, 1)
MOVES = {
    "B": Move(
        ("BD", "BD"), (1, 1), (("U", 0, 0), ("D", 1, 0), ("U", 1, 0), ("D", 2, 0)), "1155", "5511"
    ),
    "BB": Move(
        ("BD", "BD"), (0, 1), (("U", 0, 0), ("D", 0, 0), ("U", 1, 0), ("D", 1, 0)), "3322", "2233"
    ),
    "BR": Move(("BD", "RD"), (0, 0), _BR, "1244", "2331"),
    "R": Move(
        ("RD", "RD"), (-1, 0), (("U", -1, 0), ("D", 0, 0), ("U", 0, 1), ("D", 1, 1)), "5522", "2255"
    ),
    "RR": Move(
        ("RD", "RD"), (0, 1), (("D", 0, 0), ("U", 0, 1), ("D", 1, 1), ("U", 1, 2)), "1144", "4411"
    ),
    "RB": Move(("RD", "BD"), (0, 2), _RB, "1332", "4421"),
}
HALF_MOVES = {
    "DHD": Move(("BD", "DHD"), (1, 0), _BR, "1244", "5364"),
    "DHU": Move(("RD", "DHU"), (0, 1), _RB, "1332", "4635"),
}
"""The triangles of BR and of RB, filled instead with the extra piece in their middle."""


def _refilled(puzzle: Puzzle, name: str, backwards: bool) -> Puzzle | None:
    """The puzzle after a move or its inverse, or None if that does not apply."""
    move = (MOVES | HALF_MOVES)[name]
    if puzzle.defect is None or puzzle.kind != move.kinds[backwards]:
        return None
    (r, j), old, new = puzzle.defect, move.before, move.after
    if backwards:
        r, j, old, new = r - move.shift[0], j - move.shift[1], new, old
    cells, pieces = [(shape, r + a, j + b) for shape, a, b in move.cells], puzzle.pieces
    if [pieces.get(cell) for cell in cells] != list(old):
        return None
    return Puzzle.from_pieces(puzzle.boundary, pieces | dict(zip(cells, new, strict=True)))


def apply_move(puzzle: Puzzle, move: str) -> Puzzle | None:
    """Move the defect of a puzzle one step (section 6.3)."""
    return _refilled(puzzle, move, False)


def undo_move(puzzle: Puzzle, move: str) -> Puzzle | None:
    """The inverse of `apply_move`."""
    return _refilled(puzzle, move, True)


def on_left(puzzle: Puzzle) -> bool:
    """Whether this is a BD-puzzle with its defect on the left side, where a path starts."""
    return puzzle.kind == "BD" and puzzle.defect is not None and puzzle.defect[1] == 0


@dataclass(frozen=True)
class PuzzlePath(Shown):
    """The puzzles that moves lead to, as `puzzle_path` gives them (Definition 6.9).

    Attributes:
        puzzles: The puzzles, as the defect goes from left to right.
        moves: The names of the moves between them.

    Examples:
        >>> from tfpl_formulas import objects
        >>> (puzzle,) = objects.puzzles("01", "01", "10", "BD")
        >>> path = objects.puzzle_path(puzzle)
        >>> path.left.kind, path.moves, path.right.kind
        ('BD', ('BR',), 'RD')
    """

    puzzles: tuple[Puzzle, ...]
    moves: tuple[str, ...]

    @property
    def left(self) -> Puzzle:
        """The BD-puzzle with its defect on the left side."""
        return self.puzzles[0]

    @property
    def right(self) -> Puzzle:
        """The RD-puzzle with its defect on the right side."""
        return self.puzzles[-1]

    @property
    def left_height(self) -> int:
        """The number of rows below the centre of the defect in the left puzzle."""
        return _height(self.left)

    @property
    def right_height(self) -> int:
        """The number of rows below the centre of the defect in the right puzzle."""
        return _height(self.right)


def _height(puzzle: Puzzle) -> int:
    assert puzzle.defect is not None
    return puzzle.size - 1 - puzzle.defect[0]


def _onwards(puzzle: Puzzle, backwards: bool) -> list[tuple[str, Puzzle]]:
    """Each move, with the puzzle that it gives, until the defect reaches a side."""
    trail = []
    while steps := [(name, p) for name in MOVES if (p := _refilled(puzzle, name, backwards))]:
        trail.append(steps[0])
        puzzle = steps[0][1]
    return trail


def puzzle_path(puzzle: Puzzle) -> PuzzlePath:
    """The path of a BD- or RD-puzzle (Definition 6.9)."""
    if puzzle.kind not in ("BD", "RD"):
        raise ValueError(f"only a BD- or RD-puzzle has a path, not a {puzzle.kind}-puzzle")
    left, right = _onwards(puzzle, True)[::-1], _onwards(puzzle, False)
    return PuzzlePath(
        (*(p for _, p in left), puzzle, *(p for _, p in right)),
        tuple(name for name, _ in left + right),
    )
