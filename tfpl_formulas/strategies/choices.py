"""What every strategy does: check its arguments, draw a size, and build a value from choices."""

from __future__ import annotations

from collections.abc import Callable
from random import Random
from typing import SupportsIndex, TypeVar

from hypothesis import strategies as st

from lr.partitions import natural
from tfpl_formulas.words.random_words import Pick
from tfpl_formulas.words.reading import check_length

Size = SupportsIndex | None
T = TypeVar("T")

_LONGEST_DRAWN = 24
"""The longest words for which Hypothesis makes each choice. Longer ones come from one seed."""


def read_sizes(
    size: Size, max_size: SupportsIndex, least: int, what: str, letters: int = 1
) -> range:
    """The sizes to draw from. A value of size n has words of `letters` times n letters."""
    name = "max_size" if size is None else "size"
    most = natural(max_size if size is None else size, name)
    check_length(letters * most, f"{what} of {name} {most}")
    if most < least:
        raise ValueError(f"{what} needs a size of at least {least}, not {most}")
    return range(max(least, min(most, 1)) if size is None else most, most + 1)


def read_excesses(
    excess: Size, min_excess: SupportsIndex, max_excess: Size
) -> tuple[int, int | None]:
    """The least excess, and the greatest if there is one."""
    least = natural(min_excess, "min_excess")
    most = None if max_excess is None else natural(max_excess, "max_excess")
    if excess is not None:
        return (exact := natural(excess, "excess")), exact
    if most is not None and most < least:
        raise ValueError(f"min_excess is {least}, which is more than the max_excess of {most}")
    return least, most


def mostly_large(values: range) -> st.SearchStrategy[int]:
    """One of the values: the larger of two draws, since the small cases are soon used up."""
    if len(values) == 1:
        return st.just(values[0])
    one = st.integers(values[0], values[-1])
    return st.tuples(one, one).map(max)


@st.composite
def built(draw: st.DrawFn, length: int, build: Callable[[Pick], T]) -> T:
    """The value that `build` makes from random choices. `length` is that of its words."""
    if length > _LONGEST_DRAWN:
        return build(Random(draw(st.integers(0, 2**64))).randrange)
    return build(lambda n: draw(st.integers(0, n - 1)))
