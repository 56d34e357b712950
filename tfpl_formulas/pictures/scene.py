"""The description of a picture: lines, areas, dots and text, with y pointing up."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from math import hypot
from typing import Literal, NamedTuple

Point = tuple[float, float]

# Colours that are used together differ in lightness too, for print. Red lines are also dashed.
BLACK, GREY, FAINT, WHITE = "#000000", "#777777", "#d4d4d4", "#ffffff"
BLUE, RED = "#123c8c", "#ee6a55"
PALE_BLUE, PALE_RED, GOLD = "#8fb0e6", "#fbd5cc", "#a87800"
ARCH_COLOURS = "#00875a", "#c98a00", "#8e3bb3", "#00a3c4"
HIGHLIGHT = "#ffd43b"

CHARACTER_WIDTH = 0.56
"""The estimated width of a character, in units of the height of the text."""


class Style(NamedTuple):
    """The options of `draw` that change how an object looks."""

    inner_labels: bool = True
    colour_paths: bool = False
    mark_drifters: bool = False


@dataclass(frozen=True)
class Mark:
    """One line, area, dot or text of a picture.

    `size` is the width of a line, the radius of a dot, or the height of a text.
    """

    shape: Literal["line", "dashes", "area", "dot", "text"]
    points: tuple[Point, ...]
    colour: str
    size: float = 0
    text: str = ""

    def corners(self) -> Iterator[Point]:
        """Points whose bounding box holds the mark."""
        across = up = self.size
        if self.shape == "text":
            across, up = len(self.text) * CHARACTER_WIDTH * self.size / 2, self.size / 2
        for x, y in self.points:
            yield from ((x - across, y - up), (x + across, y + up))


class Scene:
    """A picture that is being drawn: a list of marks, from back to front."""

    def __init__(self) -> None:
        self.marks: list[Mark] = []

    def line(
        self, points: Iterable[Point], colour: str = BLACK, width: float = 0.1, dashed: bool = False
    ) -> None:
        self.marks.append(Mark("dashes" if dashed else "line", tuple(points), colour, width))

    def area(self, points: Iterable[Point], colour: str) -> None:
        self.marks.append(Mark("area", tuple(points), colour))

    def dot(self, centre: Point, colour: str = BLACK, radius: float = 0.11) -> None:
        self.marks.append(Mark("dot", (centre,), colour, radius))

    def text(self, centre: Point, text: str, height: float = 0.5, colour: str = BLACK) -> None:
        self.marks.append(Mark("text", (centre,), colour, height, text))

    def arrowhead(self, tail: Point, head: Point, colour: str, size: float) -> None:
        """Draw an arrowhead in the middle of the segment from `tail` to `head`."""
        length = hypot(head[0] - tail[0], head[1] - tail[1])
        a, b = ((q - p) / length * size for p, q in zip(tail, head, strict=True))
        x, y = between(tail, head)
        self.area([(x + a, y + b), (x - a - b, y - b + a), (x - a + b, y - b - a)], colour)

    def bounds(self) -> tuple[float, float, float, float]:
        """The left, bottom, right and top of the box that holds all the marks."""
        corners = [corner for mark in self.marks for corner in mark.corners()] or [(0, 0)]
        xs, ys = zip(*corners, strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    def place(self, other: Scene, right: float, up: float) -> None:
        """Add the marks of another scene, moved right and up by so much."""
        for mark in other.marks:
            points = tuple((x + right, y + up) for x, y in mark.points)
            self.marks.append(replace(mark, points=points))

    def caption(self, text: str) -> Scene:
        """Write a line of text under the scene, and return the scene."""
        left, bottom, right, _ = self.bounds()
        self.text(((left + right) / 2, bottom - 0.6), text, 0.45)
        return self


def between(p: Point, q: Point) -> Point:
    """The midpoint of two points."""
    return (p[0] + q[0]) / 2, (p[1] + q[1]) / 2
