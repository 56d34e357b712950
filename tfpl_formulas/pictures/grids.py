"""Pictures on the square lattice: TFPLs, matchings, paths, tangles and FPLs."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import cycle, pairwise, product

from enumerate import grid
from enumerate.grid import Path, Vertex
from enumerate.matchings import Matching, graph
from enumerate.paths import PathFamily
from enumerate.square import FPL, external_edges
from enumerate.tangles import Tangle
from enumerate.tfpls import Configuration, drifters
from tfpl_formulas.pictures.scene import (
    ARCH_COLOURS,
    BLACK,
    BLUE,
    FAINT,
    GREY,
    HIGHLIGHT,
    RED,
    WHITE,
    Scene,
    Style,
)


def _lattice(points: Iterable[Vertex]) -> Scene:
    """A new scene with the faint edges of the lattice between these points."""
    scene = Scene()
    for edge in grid.edges_among(points):
        scene.line(edge, FAINT, 0.03)
    return scene


def _vertices(scene: Scene, points: Iterable[Vertex]) -> None:
    """Draw the odd vertices as circles and the even ones as squares, as in the paper."""
    for x, y in points:
        if grid.is_odd((x, y)):
            scene.dot((x, y), BLACK, 0.13)
            scene.dot((x, y), WHITE, 0.08)
        else:
            corners = ((-1, -1), (1, -1), (1, 1), (-1, 1))
            scene.area([(x + a / 9, y + b / 9) for a, b in corners], BLACK)


def _words(scene: Scene, u: str, v: str, w: str) -> None:
    """Write the letters and the name of each word along its side. An empty word is left out.

    A large picture is shown shrunk, so its letters are made larger.
    """
    n = len(w)
    k = min(max(n / 10, 1), 1.8)
    aside, middle = 1.4 * k, (n - 1) / 2 + 0.8 * k
    for name, word, side, (right, up), centre in (
        ("u", u, grid.left_side(n), (-0.55 * k, 0.15), ((n - 1) / 2 - aside, middle)),
        ("v", v, grid.right_side(n), (0.55 * k, 0.15), ((3 * n + 1) / 2 + aside, middle)),
        ("w", w, grid.bottom_side(n), (0, -0.6 - 0.35 * k), (n, -0.6 - k)),
    ):
        if word:
            for letter, (x, y) in zip(word, side, strict=True):
                scene.text((x + right, y + up), letter, 0.5 * k)
            scene.text(centre, name, 0.5 * k, GREY)


def _coloured(f: Configuration) -> Iterator[tuple[Path, str, float]]:
    """Each path and loop, with its colour and width. Arches cycle through several colours."""
    names, arches = grid.names(f.size), cycle(ARCH_COLOURS)
    for path in sorted(f.paths, key=lambda path: min(path[0], path[-1])):
        ends = "".join(sorted(names[end][0] for end in (path[0], path[-1])))
        colour = next(arches) if ends == "BB" else {"BL": BLUE, "BR": RED, "LR": GREY}[ends]
        yield path, colour, {"BB": 0.3, "LR": 0.08}.get(ends, 0.18)
    yield from ((loop, BLACK, 0.08) for loop in f.loops)


def configuration(f: Configuration, style: Style) -> Scene:
    """A TFPL or an oriented TFPL, with its three words."""
    scene, bottom = _lattice(grid.vertices(f.size)), grid.bottom_side(f.size)
    plain = ((path, BLACK, 0.1) for path in f.paths + f.loops)
    for edge in drifters(f) if style.mark_drifters else ():
        scene.line(edge, HIGHLIGHT, 0.55)
    for x, y in () if style.colour_paths else bottom:
        scene.line([(x, y), (x, y - 0.55)], GREY, 0.05, dashed=True)
    for path, colour, width in _coloured(f) if style.colour_paths else plain:
        first, last = (
            [(end[0], -0.45)] * (style.colour_paths and end in bottom)
            for end in (path[0], path[-1])
        )
        scene.line([*first, *path, *last], colour, width)
        for edge in pairwise(path) if f.directed else ():
            scene.arrowhead(*edge, colour, max(0.18, width))
    if not style.colour_paths:
        _vertices(scene, grid.vertices(f.size))
    _words(scene, *f.boundary)
    return scene


def matching(m: Matching) -> Scene:
    """A perfect matching, in blue if it is odd and in red if it is even."""
    points = graph(m.odd, m.side, m.w)
    scene = _lattice(points)
    for edge in sorted(m.edges):
        scene.line(edge, BLUE if m.odd else RED, 0.17)
    _vertices(scene, points)
    _words(scene, m.side * m.odd, m.side * (not m.odd), m.w)
    return scene


def _families(u: str, v: str, w: str, families: Iterable[PathFamily]) -> Scene:
    """Families of blue or red paths on the triangle, with the words that are not empty."""
    scene = _lattice(grid.vertices(len(w)))
    for family in families:
        colour = BLUE if family.blue else RED
        for path in family.paths:
            points = [(x + 0.5, float(y)) for x, y in path]
            foot = path[0][0] // 2 * 2 + 1, -0.5
            scene.line([foot, *points], colour, 0.11, dashed=not family.blue)
            for point in points:
                scene.dot(point, colour)
    _words(scene, u, v, w)
    return scene


def path_family(family: PathFamily) -> Scene:
    return _families(family.side * family.blue, family.side * (not family.blue), family.w, [family])


def tangle(t: Tangle) -> Scene:
    return _families(*t.boundary, [t.blue, t.red])


def schroeder_prefix(points: Path) -> Scene:
    """The beginning of a Schröder path, on the part of the lattice that it spans."""
    right, top = (max(point[k] for point in points) for k in (0, 1))
    scene = _lattice(product(range(right + 1), range(top + 1)))
    scene.line(points, BLUE, 0.11)
    for point in points:
        scene.dot(point, BLUE)
    return scene


def square(f: FPL) -> Scene:
    """An FPL on its square grid, with its external edges numbered."""
    points = list(product(range(1, f.size + 1), range(1, f.size + 1)))
    scene = _lattice(points)
    for edge in sorted(f.edges):
        scene.line(edge)
    for number, ((x, y), (a, b)) in enumerate(external_edges(f.size), 1):
        scene.text((x + 0.45 * (x - a), y + 0.45 * (y - b)), str(number))
    for point in points:
        scene.dot(point)
    return scene
