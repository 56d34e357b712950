"""A statement: a name, its cases, and the values that must agree in each."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from enumerate.oriented import oriented_tfpls
from enumerate.tfpls import tfpls
from tfpl_formulas.verification.domains import Domain

Comparison = tuple[Any, Any, Any]
"""What is compared; the value found, by the oracle where it takes part; the value claimed."""
Comparisons = Iterable[Comparison]
Compare = Callable[..., Comparisons]
OfOne = Callable[[Any, str, str, str], Comparisons]
"""A function from one object and its boundary to the comparisons for that object."""


def bijection(
    name: str,
    objects: Iterable[Any],
    expected: Iterable[Any],
    forth: Callable[[Any], Any],
    back: Callable[[Any], Any],
) -> Comparisons:
    """Comparisons that `forth` takes the objects onto the expected ones, and `back` undoes it."""
    images = {item: forth(item) for item in objects}
    yield f"the set of {name}", set(images.values()), set(expected)
    for item, image in images.items():
        yield "the way back", item, back(image)


@dataclass(frozen=True)
class Statement:
    """A named check. `compare` gives the values that must agree at each case of the domain."""

    name: str
    title: str
    domain: Domain
    compare: Compare
    size: int
    """The greatest size of a random case, by default."""
    reach: int
    """The greatest size when all statements run together, since the cost explodes beyond it."""
    conjecture: bool = False
    against: Callable[[], str] | None = None
    """For a user's function: where the counts came from that it has been set against."""
    telling: Callable[..., bool] | None = None
    """Whether a case could have failed although both sides are 0, as when terms cancel."""


class Section(list[Statement]):
    """The statements of one module, gathered by a decorator."""

    def __init__(self) -> None:
        self.of_single_objects: list[tuple[Statement, OfOne, str]] = []

    def add(
        self, name: str, title: str, domain: Domain, size: int, reach: int, conjecture: bool = False
    ) -> Callable[[Compare], Compare]:
        def register(compare: Compare) -> Compare:
            self.append(Statement(name, title, domain, compare, size, reach, conjecture))
            return compare

        return register

    def each(
        self, name: str, title: str, domain: Domain, size: int, reach: int, kind: str = "oriented"
    ) -> Callable[[OfOne], OfOne]:
        """Add a statement about each object that the oracle lists. `samples` may reuse it."""
        listing = oriented_tfpls if kind == "oriented" else tfpls

        def register(of_one: OfOne) -> OfOne:
            self.add(name, title, domain, size, reach)(
                lambda *words: (x for f in listing(*words) for x in of_one(f, *words))
            )
            self.of_single_objects.append((self[-1], of_one, kind))
            return of_one

        return register
