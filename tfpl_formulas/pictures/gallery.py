"""The function `draw`, which finds out what it was given, and lays out one picture or many."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sized
from itertools import chain, islice, pairwise
from math import ceil, sqrt
from typing import Any, SupportsIndex

from enumerate.link_patterns import LinkPattern
from enumerate.matchings import Matching
from enumerate.matrices import asm_to_fpl
from enumerate.moves import PuzzlePath
from enumerate.paths import PathFamily
from enumerate.puzzles import Puzzle
from enumerate.square import FPL
from enumerate.tangles import Tangle
from enumerate.tfpls import Configuration
from lr.partitions import partition, to_word, width
from lr.runtime.progress import watching
from tfpl_formulas.pictures import diagrams, grids, triangles
from tfpl_formulas.pictures.picture import Picture, read_width
from tfpl_formulas.pictures.scene import Scene, Style
from tfpl_formulas.support.options import positive
from tfpl_formulas.words.matrix_reading import read_matrix
from tfpl_formulas.words.pattern import Pattern
from tfpl_formulas.words.pattern_reading import has_steps, read_pattern
from tfpl_formulas.words.reading import MAX_LENGTH, is_data_frame, is_sage, read_word
from tfpl_formulas.words.word import Word

DEFAULT_LIMIT = 12
_COUNTED = 1000
"""The most left-out objects that a caption counts, since an iterator may be all but endless."""
_GAP = 1.0
"""The space between two pictures of a gallery, in steps of the lattice."""
_GLIMPSED = 64**2
"""Roughly the most lines and dots in a picture that a notebook shows without a call of `draw`."""

_PAINTERS: dict[type, Callable[[Any], Scene]] = {
    Matching: grids.matching,
    PathFamily: grids.path_family,
    Tangle: grids.tangle,
    FPL: grids.square,
    LinkPattern: diagrams.link_pattern,
}


def _is_number(value: object) -> bool:
    return isinstance(value, SupportsIndex) and not isinstance(value, Iterable)


def _is_pairs(value: Any) -> bool:
    """Whether the value is a link pattern given as pairs of points, and not a list of words.

    A word of two letters is a pair too, but it never holds a number above 1.
    """
    return (
        isinstance(value, Sized)
        and not is_data_frame(value)
        and isinstance(value, Iterable)
        and all(isinstance(x, Iterable) and not isinstance(x, str) for x in value)
        and not any(is_sage(x, "Partition") for x in value)
        and any(_is_number(end) and int(end) > 1 for x in value for end in islice(x, 2))
    )


def _is_prefix(value: Any) -> bool:
    """Whether the value lists the points of a Schröder path that starts at the origin.

    It cannot be taken for a link pattern, whose points are numbered from 1.
    """
    return (
        isinstance(value, tuple)
        and all(type(p) is tuple and list(map(type, p)) == [int, int] for p in value)
        and value[:1] == ((0, 0),)
        and all((c - a, d - b) in ((1, 1), (1, -1), (2, 0)) for (a, b), (c, d) in pairwise(value))
    )


def _is_single(value: Any) -> bool:
    """Whether the value is one thing to draw, such as a list of letters, and not a collection."""
    if isinstance(value, str | bytes | Word | Mapping) or not isinstance(value, Iterable):
        return True
    if is_data_frame(value):  # Iterating over it would give its column labels.
        return True
    if is_sage(value, "Partition") or is_sage(value, "DyckWord") or _is_prefix(value):
        return True
    if isinstance(value, Iterator) or not list(islice(value, 1)):
        return False
    # Stop at the first item that is no letter: a collection of Sage's makes its items slowly.
    start = islice(value, MAX_LENGTH)
    return all(_is_number(x) or (isinstance(x, str) and len(x) == 1) for x in start)


def _scene(value: Any, columns: int | None, style: Style) -> Scene:
    """The picture of one object, of any type that `draw` takes."""
    if isinstance(value, Configuration):
        return grids.configuration(value, style)
    if isinstance(value, Puzzle):
        return triangles.puzzle(value, style)
    for kind, painter in _PAINTERS.items():
        if isinstance(value, kind):
            return painter(value)
    if isinstance(value, PuzzlePath):
        return _arranged(triangles.defect_path(value, style), columns)
    if is_sage(value, "FullyPackedLoop") or is_sage(value, "AlternatingSignMatrix"):
        return grids.square(asm_to_fpl(read_matrix(value)))
    if _is_prefix(value):
        return grids.schroeder_prefix(value)
    if is_sage(value, "Partition"):
        shape = partition(value, "the partition")
        return diagrams.ferrers(to_word(shape, len(shape), width(shape)))
    written = isinstance(value, str) and value.lstrip().startswith(tuple("([{Uu"))
    if written or isinstance(value, Pattern) or is_sage(value, "DyckWord") or _is_pairs(value):
        return diagrams.link_pattern(LinkPattern.from_word(read_pattern(value)))
    if not isinstance(value, Iterable) or not (_is_single(value) or value in ([], ())):
        raise TypeError(
            "draw takes the objects of tfpl_formulas.objects, words, link patterns, and "
            f"collections of them; not the {type(value).__name__} {value!r:.40}"
        )
    start = list(islice(value, MAX_LENGTH))
    if has_steps(start) or any(_is_number(x) and int(x) > 1 for x in start):  # So not a word.
        return diagrams.link_pattern(LinkPattern.from_word(read_pattern(value)))
    return diagrams.ferrers(read_word(value, "the word to draw"))


def _arranged(scenes: list[Scene], columns: int | None) -> Scene:
    """One scene that has the given ones in rows, each centred in its column."""
    columns = columns or (len(scenes) if len(scenes) <= 4 else min(4, ceil(sqrt(len(scenes))))) or 1
    bounds = [scene.bounds() for scene in scenes]
    widths = [
        max(right - left for left, _, right, _ in bounds[k::columns]) + _GAP
        for k in range(min(columns, len(scenes)))
    ]
    whole, level = Scene(), 0.0
    for start in range(0, len(scenes), columns):
        row = bounds[start : start + columns]
        level -= max(top - bottom for _, bottom, _, top in row) + _GAP
        for k, (left, bottom, right, _) in enumerate(row):
            centre = sum(widths[:k]) + widths[k] / 2
            whole.place(scenes[start + k], centre - (left + right) / 2, level - bottom)
    return whole


def gallery(
    items: Iterable[Any], total: int | None, limit: int, columns: int | None, style: Style
) -> Scene:
    """The first `limit` objects in rows, with a caption that says how many were left out.

    `total` is the number of all the objects, or None if that is not known.
    """
    rest = iter(items)
    shown = list(islice(rest, limit))
    stacked = any(isinstance(item, PuzzlePath) for item in shown)  # Each has rows of its own.
    scene = _arranged([_scene(item, columns, style) for item in shown], 1 if stacked else columns)
    missing = sum(1 for _ in islice(rest, _COUNTED + 1)) if total is None else total - len(shown)
    if not shown:
        scene.caption("nothing to draw")
    elif missing:
        amount = f"over {_COUNTED:,}" if total is None and missing > _COUNTED else f"{missing:,}"
        scene.caption(f"{len(shown)} shown, {amount} more left out")
    return scene


def glimpse(value: Any) -> str | None:
    """The SVG that a notebook shows for an object unasked, or None if it would be too large."""
    if isinstance(value, PuzzlePath):
        marks = len(value.puzzles) * value.left.size**2
    elif isinstance(value, Pattern | LinkPattern):
        marks = 10 * (len(value) if isinstance(value, Pattern) else value.size)
    else:
        family = value.blue if isinstance(value, Tangle) else value
        marks = (len(family.w) if hasattr(family, "w") else value.size) ** 2
    return draw(value).svg() if marks <= _GLIMPSED else None


@watching()
def draw(
    obj: Any,
    *more: Any,
    limit: SupportsIndex = DEFAULT_LIMIT,
    columns: SupportsIndex | None = None,
    width: str | float | None = None,
    inner_labels: bool = True,
    colour_paths: bool = False,
    mark_drifters: bool = False,
) -> Picture:
    """A picture that shows in Jupyter, and saves as SVG or TikZ.

    Args:
        obj: Any object of `tfpl_formulas.objects`, or an iterable of them for a gallery. A word
            gives its Ferrers diagram. A `Pattern`, brackets or pairs of points give a link pattern.
            Sage's `FullyPackedLoop` and `AlternatingSignMatrix` give their FPL; any other matrix
            must go through `asm_to_fpl`, since its rows could be words.
        *more: Further objects for the gallery.
        limit: The most objects in a gallery. A note says how many were left out.
        columns: The objects in a row.
        width: In points, or a length such as `"8cm"`.
        inner_labels: Whether puzzles have labels inside.
        colour_paths: Whether the paths of a TFPL are blue from the bottom to the left side, red to
            the right side, and grey from side to side. Loops are black, and the arches have other
            colours.
        mark_drifters: Whether to highlight the drifters of a TFPL, which are the vertical edges
            with an odd top end. A stable TFPL has none.

    Returns:
        A `Picture`, with the methods `save`, `svg` and `tikz`.

    Raises:
        TypeError: If an object is of no type that can be drawn.
        ValueError: If a word or pattern is malformed, or an option is out of range.

    Examples:
        >>> import tfpl_formulas as tf
        >>> picture = tf.draw(tf.tfpls("0100011", "0100110", "1101000"))
        >>> "12 shown, 23 more left out" in picture.svg()
        True
    """
    groups = [[item] if _is_single(item) or _is_pairs(item) else item for item in (obj, *more)]
    total = sum(map(len, groups)) if all(isinstance(group, Sized) for group in groups) else None
    across = None if columns is None else positive(columns, "columns")
    style = Style(bool(inner_labels), bool(colour_paths), bool(mark_drifters))
    points = read_width(width)
    scene = gallery(chain.from_iterable(groups), total, positive(limit, "limit"), across, style)
    return Picture(scene, points)
