"""`Shown`, the base class through which the oracle's objects get pictures, pickles and code.

The oracle may not import `tfpl_formulas`, so that package passes in its functions for these jobs by
calling `register`. Until then, an object has no picture and pickles in the usual way.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple, SupportsIndex


class Hooks(NamedTuple):
    paint: Callable[[Any], str | None] = lambda value: None
    """A function that gives an object's picture as SVG, or None if that is too large."""
    reduce: Callable[[Any, SupportsIndex], Any] = object.__reduce_ex__
    """A function that gives what `pickle` stores for an object and a protocol."""
    code: Callable[[Any], str] = repr
    """A function that gives the text that Hypothesis prints for an object."""


_hooks = Hooks()


def register(hooks: Hooks) -> None:
    global _hooks
    _hooks = hooks


class Shown:
    __slots__ = ()

    def painter(value: Any) -> str | None:
        """The picture for a notebook, as `x.painter()` or as `Shown.painter(x)`.

        :meta private:
        """
        return _hooks.paint(value)

    def _repr_svg_(self) -> str | None:
        return self.painter()

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(_hooks.code(self))

    def __reduce_ex__(self, protocol: SupportsIndex) -> Any:
        return _hooks.reduce(self, protocol)
