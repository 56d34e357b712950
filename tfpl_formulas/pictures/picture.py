"""A finished picture, as SVG and as TikZ."""

from __future__ import annotations

import os
import re
from dataclasses import astuple
from html import escape
from numbers import Real
from pathlib import Path
from typing import Any

from tfpl_formulas.pictures.scene import Mark, Scene
from tfpl_formulas.support.atomic_files import replacing, suffix_of
from tfpl_formulas.support.pickles import as_plain_data

_PIXELS = 26
"""The default length of one unit of a scene in SVG."""
_POINTS = 14
"""The default length of one unit of a scene in TikZ."""
_PAGE = 345
"""The points across the text in LaTeX's article class. TikZ is wider only on request."""
_MOST_POINTS = 12_000
"""The longest side of a picture in TikZ, since TeX cannot measure much more."""
_UNITS = {
    "pt": 1,
    "bp": 72.27 / 72,
    "px": 72.27 / 96,
    "in": 72.27,
    "cm": 72.27 / 2.54,
    "mm": 72.27 / 25.4,
}
"""The length of each unit, in TeX's points."""
_MARGIN = 0.3
_DASH, _GAP = 0.22, 0.2


def _number(value: float) -> str:
    """A number as text, with at most three decimals and never as -0."""
    return f"{round(value, 3) + 0.0:.3f}".rstrip("0").rstrip(".")


def _svg(mark: Mark) -> str:
    """The SVG element of one mark."""
    places = [(_number(x * _PIXELS), _number(-y * _PIXELS)) for x, y in mark.points]
    points, size = " ".join(map(",".join, places)), _number(mark.size * _PIXELS)
    x, y = places[0]
    if mark.shape == "area":
        return f'<polygon points="{points}" fill="{mark.colour}"/>'
    if mark.shape == "dot":
        return f'<circle cx="{x}" cy="{y}" r="{size}" fill="{mark.colour}"/>'
    if mark.shape == "text":
        style = f'dy="0.35em" font-size="{size}" fill="{mark.colour}"'
        return f'<text x="{x}" y="{y}" {style}>{escape(mark.text)}</text>'
    style = f'fill="none" stroke="{mark.colour}" stroke-width="{size}"'
    if mark.shape == "dashes":
        style += f' stroke-dasharray="{_number(_DASH * _PIXELS)} {_number(_GAP * _PIXELS)}"'
    return f'<polyline points="{points}" {style}/>'


def _tikz(mark: Mark, unit: float) -> str:
    """The TikZ command of one mark, where one unit of the scene is `unit` points long."""

    def length(value: float) -> str:
        return _number(value * unit) + "pt"

    path = " -- ".join(f"({length(x)},{length(y)})" for x, y in mark.points)
    colour, size = "tfpl" + mark.colour[1:], length(mark.size)
    if mark.shape == "area":
        return rf"\fill[{colour}] {path} -- cycle;"
    if mark.shape == "dot":
        return rf"\fill[{colour}] {path} circle[radius={size}];"
    if mark.shape == "text":  # Labels are our own, and hold no character that TeX treats specially.
        scale = _number(max(mark.size * unit / 10, 0.001))
        text = f"${mark.text}$" if len(mark.text) == 1 or mark.text.isdigit() else mark.text
        return rf"\node[text={colour},scale={scale}] at {path} {{{text}}};"
    dashes = f",dash pattern=on {length(_DASH)} off {length(_GAP)}" * (mark.shape == "dashes")
    return rf"\draw[{colour},line width={size}{dashes}] {path};"


def read_width(width: object) -> float | None:
    """A width in TeX's points, from a number of them or from a length such as "8cm"."""
    if width is None:
        return None
    match = re.fullmatch(r"\s*([0-9]*\.?[0-9]+)\s*([a-z]*)\s*", str(width))
    if not (isinstance(width, str | Real) and match and (match[2] or "pt") in _UNITS):
        raise ValueError(
            f"width must be a number of points, or a length such as 8cm, not {width!r:.40}"
        )
    if not 10 <= (points := float(match[1]) * _UNITS[match[2] or "pt"]) <= _MOST_POINTS:
        raise ValueError(f"width must be from 10pt to {_MOST_POINTS:,}pt, not {points:g}pt")
    return points


def format_of(path: Path) -> str:
    """The format that a file's name asks for: "svg" or "tikz"."""
    formats = {".svg": "svg", ".svgz": "svg", ".tex": "tikz", ".tikz": "tikz"}
    if suffix_of(path) not in formats:
        raise ValueError(f"the name must end in .svg, .tex or .tikz, not {str(path)!r}")
    return formats[suffix_of(path)]


class Picture:
    """What `draw` returns. Jupyter shows it. Pictures with the same marks and width are equal.

    Examples:
        >>> import tfpl_formulas as tf
        >>> tf.draw("()()") == tf.draw([(1, 2), (3, 4)])
        True
    """

    _width: float | None = None  # A picture pickled by release 0.1.0 has no width of its own.

    def __init__(self, scene: Scene, width: float | None = None) -> None:
        self._scene, self._width = scene, width

    __reduce_ex__ = as_plain_data

    def _plain(self) -> tuple[Any, ...]:
        return list(map(astuple, self._scene.marks)), self._width

    @staticmethod
    def _from_plain(marks: list[Any], width: float | None) -> Picture:
        scene = Scene()
        scene.marks = [Mark(*mark) for mark in marks]
        return Picture(scene, width)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Picture):
            return NotImplemented
        return (self._scene.marks, self._width) == (other._scene.marks, other._width)

    def __hash__(self) -> int:
        return hash((*self._scene.marks, self._width))

    def _frame(self) -> tuple[float, float, float, float]:
        """The left, top, width and height of the picture, with its margins."""
        left, bottom, right, top = self._scene.bounds()
        return left - _MARGIN, top + _MARGIN, right - left + 2 * _MARGIN, top - bottom + 2 * _MARGIN

    def svg(self) -> str:
        """The picture as SVG.

        Returns:
            The text of a whole file.

        Examples:
            >>> import tfpl_formulas as tf
            >>> tf.draw("()()").svg().startswith("<svg")
            True
        """
        left, top, across, down = self._frame()
        x, y, width, height = (_number(value * _PIXELS) for value in (left, -top, across, down))
        unit = self._width / _UNITS["px"] / across if self._width else _PIXELS
        lines = [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{_number(across * unit)}" '
            f'height="{_number(down * unit)}" '
            f'viewBox="{x} {y} {width} {height}" font-family="sans-serif" text-anchor="middle" '
            'stroke-linecap="round" stroke-linejoin="round">',
            f'<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="#ffffff"/>',
            *map(_svg, self._scene.marks),
            "</svg>\n",
        ]
        return "\n".join(lines)

    def tikz(self, *, standalone: bool = False) -> str:
        """The picture as TikZ, with labels in the document's mathematics font.

        Args:
            standalone: Whether to make it a whole LaTeX document.

        Returns:
            The text of one `tikzpicture` to include in a document, or of the document.

        Examples:
            >>> import tfpl_formulas as tf
            >>> "tikzpicture" in tf.draw("()()").tikz()
            True
        """
        left, top, across, down = self._frame()
        unit = min((self._width or min(_POINTS * across, _PAGE)) / across, _MOST_POINTS / down)
        frame = (
            f"({_number(x * unit)}pt,{_number(y * unit)}pt)"
            for x, y in ((left, top), (left + across, top - down))
        )
        colours = sorted({mark.colour[1:] for mark in self._scene.marks})
        lines = [
            r"\begin{tikzpicture}[line cap=round,line join=round,inner sep=0pt,"
            r"font=\fontsize{10}{10}\selectfont]",
            rf"\useasboundingbox {' rectangle '.join(frame)};",
            *(rf"\definecolor{{tfpl{colour}}}{{HTML}}{{{colour.upper()}}}" for colour in colours),
            *(_tikz(mark, unit) for mark in self._scene.marks),
            r"\end{tikzpicture}%",
        ]
        if standalone:
            opening = r"\documentclass[tikz,border=4pt]{standalone}", r"\begin{document}"
            lines = [*opening, *lines, r"\end{document}"]
        return "\n".join(lines) + "\n"

    def save(self, path: str | os.PathLike[str], *, standalone: bool = False) -> None:
        """Write the picture to a file, which is not touched until the text is finished.

        Args:
            path: A name that ends in .svg for SVG, or in .tex or .tikz for TikZ.
            standalone: Whether TikZ is a whole LaTeX document.

        Raises:
            OSError: If the file cannot be written.
            ValueError: If the name has another ending.

        Examples:
            >>> from pathlib import Path
            >>> from tempfile import TemporaryDirectory
            >>> import tfpl_formulas as tf
            >>> with TemporaryDirectory() as folder:
            ...     tf.draw("()()").save(path := Path(folder, "pattern.svg"))
            ...     path.read_text().startswith("<svg")
            ...
            True
        """
        text = self.svg() if format_of(Path(path)) == "svg" else self.tikz(standalone=standalone)
        with replacing(path) as file:
            file.write(text)

    def _repr_svg_(self) -> str:
        return self.svg()

    def __repr__(self) -> str:
        return "<Picture: save it with .save('name.svg') or .save('name.tex')>"
