"""Which ways of counting a function takes, so that `check` can set it against another.

A *route* is the name of a method, or a `CoverSum`. Code that counts calls `announce` with its
route, which is appended to each list in `LISTENERS`. Outside a check there is no list, so a lookup
pays for one test. Another thread may add to a list, which can only make a check avoid more routes
than it must.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

LISTENERS: dict[int, list[object]] = {}


def announce(route: object) -> None:
    for heard in list(LISTENERS.values()):
        heard.append(route)


@contextmanager
def listening() -> Iterator[list[object]]:
    """A list that receives each route that is announced inside the `with` block."""
    heard: list[object] = []
    LISTENERS[id(heard)] = heard
    try:
        yield heard
    finally:
        del LISTENERS[id(heard)]
