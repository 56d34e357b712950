"""A statement: a name, its cases, and the values that must agree in each."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from tfpl_formulas.verification.domains import Domain

Comparison = tuple[Any, Any, Any]
"""What is compared; the value found, by the oracle where it takes part; the value claimed."""
Comparisons = Iterable[Comparison]
Compare = Callable[..., Comparisons]


def bijection(
    name: str,
    objects: Iterable[Any],
    expected: Iterable[Any],
    forth: Callable[[Any], Any],
    back: Callable[[Any], Any],
) -> Comparisons:
    """`forth` takes the objects onto the expected ones, and `back` undoes it."""
    images = {item: forth(item) for item in objects}
    yield f"the set of {name}", set(images.values()), set(expected)
    for item, image in images.items():
        yield "the way back", item, back(image)


@dataclass(frozen=True)
class Statement:
    name: str
    title: str
    domain: Domain
    compare: Compare
    size: int
    """The size to which it is fuzzed by default."""
    reach: int
    """The size at which it stops when the whole registry runs, since its cost explodes there."""
    conjecture: bool = False


class Section(list[Statement]):
    """The statements of one module, gathered by a decorator."""

    def add(
        self, name: str, title: str, domain: Domain, size: int, reach: int, conjecture: bool = False
    ) -> Callable[[Compare], Compare]:
        def register(compare: Compare) -> Compare:
            self.append(Statement(name, title, domain, compare, size, reach, conjecture))
            return compare

        return register
