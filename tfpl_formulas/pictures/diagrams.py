"""Pictures of words: link patterns and Ferrers diagrams."""

from __future__ import annotations

from itertools import pairwise
from math import cos, pi, sin

from enumerate.link_patterns import DirectedLinkPattern, LinkPattern
from tfpl_formulas.pictures.scene import BLACK, FAINT, GREY, PALE_BLUE, Point, Scene, between

_PIECES = 24
"""The number of straight segments in which an arch is drawn."""


def _arch(start: float, end: float) -> list[Point]:
    """The points of a half circle over the axis, from `start` to `end`."""
    centre, radius = (start + end) / 2, (end - start) / 2
    angles = (pi * k / _PIECES for k in range(_PIECES + 1))
    return [(centre - radius * cos(angle), abs(radius) * sin(angle)) for angle in angles]


def link_pattern(pattern: LinkPattern) -> Scene:
    """The arches over their points, each with its letter and its number."""
    scene, half = Scene(), _PIECES // 2
    scene.line([(0, 0), (pattern.size + 1, 0)], FAINT, 0.03)
    arches = [_arch(i, j) for i, j in pattern.pairs]
    # A left or right point is joined to its mirror image beyond the end of the line.
    arches += [_arch(-i, i)[half:] for i in pattern.left]
    arches += [_arch(i, 2 * pattern.size + 2 - i)[: half + 1] for i in pattern.right]
    for points in arches:
        scene.line(points, width=0.08)
        if isinstance(pattern, DirectedLinkPattern):
            scene.arrowhead(points[len(points) // 2 - 1], points[len(points) // 2 + 1], BLACK, 0.18)
    for i, letter in enumerate(pattern.word, 1):
        scene.dot((i, 0))
        scene.text((i, -0.5), letter)
        scene.text((i, -1.05), str(i), 0.32, GREY)
    return scene


def ferrers(word: str) -> Scene:
    """The shape of a word in its box. From the bottom left, its outline goes up at each 0."""
    scene, rows, columns = Scene(), word.count("0"), word.count("1")
    outline = [(0, 0)]
    for letter in word:
        x, y = outline[-1]
        outline.append((x, y + 1) if letter == "0" else (x + 1, y))
    scene.area([*outline, (0, rows)], PALE_BLUE)
    scene.line([(0, 0), (columns, 0), (columns, rows), (0, rows), (0, 0)], GREY, 0.03, dashed=True)
    for letter, (start, (x, y)) in zip(word, pairwise(outline), strict=True):
        a, b = between(start, (x, y))
        scene.line([(x, y), (0, y) if letter == "0" else (x, rows)], BLACK, 0.03)
        scene.text((a + 0.22, b - 0.12) if letter == "0" else (a + 0.15, b - 0.28), letter, 0.4)
    scene.line(outline)
    return scene
