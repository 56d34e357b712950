"""Pictures of puzzles."""

from __future__ import annotations

from math import sqrt

from enumerate.moves import PuzzlePath
from enumerate.puzzles import Puzzle, Side, sides
from tfpl_formulas.pictures.scene import (
    BLACK,
    FAINT,
    GOLD,
    GREY,
    PALE_BLUE,
    PALE_RED,
    WHITE,
    Point,
    Scene,
    Style,
    between,
)

_EDGE = 1.5
"""The length of an edge of a puzzle, in the units of a scene."""
_FILL = {"1": PALE_BLUE, "2": PALE_RED, "6": GOLD}
"""The colours of the triangles whose labels are all 0, all 1 and all 2, by the piece's name."""
_TOWARDS_FIRST_LABEL = {"/": (-0.87, 0.5), "\\": (-0.87, -0.5), "-": (0.0, -1.0)}
"""For each slope, the direction from an edge to its first label: the left or the lower one.

An edge has a label on each of its sides. The two differ only at a defect.
"""


def _ends(side: Side) -> tuple[Point, Point]:
    """The two end points of an edge."""
    slope, r, j = side
    apex, left, right = (
        ((place - row / 2) * _EDGE, -row * _EDGE * sqrt(3) / 2)
        for row, place in ((r, j), (r + 1, j), (r + 1, j + 1))
    )
    return {"/": (apex, left), "\\": (apex, right), "-": (left, right)}[slope]


def _beside(side: Side, distance: float) -> Point:
    """The point at this distance from the middle of an edge, towards its first label.

    A negative distance goes towards its second label.
    """
    (x, y), (a, b) = between(*_ends(side)), _TOWARDS_FIRST_LABEL[side[0]]
    return x + a * distance, y + b * distance


def puzzle(p: Puzzle, style: Style) -> Scene:
    """A puzzle. Its defect shows as two thick edges with both their labels, or a gold triangle."""
    scene, labels, last = Scene(), p.labels, p.size - 1
    for cell, piece in p.pieces.items():
        if piece in _FILL:
            scene.area(sorted({end for side in sides(cell) for end in _ends(side)}), _FILL[piece])
    for side, pair in labels.items():
        scene.line(_ends(side), FAINT if pair == "22" else BLACK, 0.03)
    for side, pair in labels.items():
        slope, r, j = side
        outward = {"/": j == 0, "\\": -(j == r), "-": r == last}[slope]
        if pair[0] != pair[1]:
            scene.line(_ends(side), BLACK, 0.16)
            for label, sign in zip(pair, (1, -1), strict=True):
                if sign != outward and style.inner_labels:
                    scene.text(_beside(side, sign * 0.3), label, 0.36)
        elif not outward and style.inner_labels:
            scene.dot(_beside(side, 0), WHITE, 0.17)
            scene.text(_beside(side, 0), pair[0], 0.3, GREY if pair == "22" else BLACK)
        if outward:
            scene.text(_beside(side, outward * 0.5), pair[outward < 0])
    if p.size:
        across, down = p.size * _EDGE / 4 + 1.15, p.size * _EDGE * sqrt(3) / 2
        scene.text((-across, 0.65 - down / 2), "u", colour=GREY)
        scene.text((across, 0.65 - down / 2), "v", colour=GREY)
        scene.text((0, -down - 1.15), "w", colour=GREY)
    return scene


def defect_path(path: PuzzlePath, style: Style) -> list[Scene]:
    """One scene for each puzzle, with the move that leads on from it."""
    moves = [f"move {move}" for move in path.moves] + ["the right puzzle"]
    return [
        puzzle(p, style).caption(f"{i}. {p.kind}: {move}")
        for i, (p, move) in enumerate(zip(path.puzzles, moves, strict=True), 1)
    ]
