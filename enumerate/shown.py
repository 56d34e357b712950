"""Pictures in notebooks. Nothing is drawn here: a library that can draw sets the painter."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, ClassVar


class Shown:
    __slots__ = ()

    painter: ClassVar[Callable[[Any], str | None] | None] = None
    """From an object to the text of an SVG picture, or to None if it is too large."""

    def _repr_svg_(self) -> str | None:
        return Shown.painter(self) if Shown.painter else None
