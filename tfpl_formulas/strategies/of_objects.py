"""Strategies for TFPLs, oriented TFPLs and FPLs.

Hypothesis shrinks a failing value by lowering the choices that built it, one at a time. But a
TFPL on a smaller grid has little in common with the one that failed, and a claim may fail on just
one of the hundreds of small TFPLs. So a draw first leafs through the list of all small objects,
four to a page. At each page it rolls a die: 0 to 3 take an object, and 4 turns the page.

    4, 4, 1             the tenth object of the list
    4, 4, ..., 4        a larger object, built from a seed

The die is loaded, so most draws are large. But to shrink a 4, Hypothesis tries 0, 1, 2 and 3. So
it tries every small object, and ends on the first that fails.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache, partial
from itertools import pairwise
from random import Random
from typing import Any, SupportsIndex

from hypothesis import strategies as st
from hypothesis.control import current_build_context

from enumerate import square
from enumerate.matrices import asm_to_fpl
from enumerate.oriented import OrientedTFPL
from enumerate.oriented import oriented_tfpls as all_oriented_tfpls
from enumerate.square import FPL
from enumerate.tfpls import TFPL
from enumerate.tfpls import tfpls as all_tfpls
from lr.runtime.memory import TooLargeError
from tfpl_formulas.paper.matchings import matching_bound
from tfpl_formulas.sampling import NoneToDrawError, sample
from tfpl_formulas.strategies.choices import Size, T, read_excesses, read_sizes
from tfpl_formulas.words import letters, random_words
from tfpl_formulas.words.boundary import excess_of, possible_boundaries, read_boundary
from tfpl_formulas.words.matrix_reading import read_matrix

_SMALL_SIZE = 4
"""The greatest size of a small object. There are 326 small TFPLs, 524 oriented ones and 52 FPLs."""
_SMALL_SHARE = 0.05
"""About this share of the draws stops at a small object."""
_PAGE = 4
"""The number of objects on a page, and also the roll that turns the page."""
_STRIDE = 3
"""The number of pages between two extra rolls, which decide nothing. Hypothesis stops shrinking
after 200 tries without progress, and lowering such a roll counts as progress."""
_LARGEST_TRIANGLE, _LARGEST_SQUARE = 20, 64
"""The greatest sizes drawn. A larger TFPL takes seconds to sample, and the oracle stops at 64."""


def _quick_excess(size: int) -> int:
    """The greatest excess that is drawn unasked. Past it, sampling makes a test slow."""
    return 12 if size <= 12 else 4


def _roll(pages: int, dice: Random) -> int:
    """Roll the loaded die. No public strategy has one, and a fair die would never get far.

    Other backends of Hypothesis, such as that of `fuzz_one_input`, may ignore the weights. There
    `dice` makes the roll, and Hypothesis only records it, so that a failure replays and shrinks.
    """
    data, turn = current_build_context().data, 1 - _SMALL_SHARE / pages
    forced = None
    if type(data.provider).__name__ != "HypothesisProvider":
        forced = _PAGE if dice.random() < turn else dice.randrange(_PAGE)
    return data.draw_integer(0, _PAGE, weights={_PAGE: turn}, forced=forced)


def _mostly_large(values: range) -> int:
    """One of the values: the larger of two choices.

    A strategy would do too, but Hypothesis spends a third of its examples on copying one draw of a
    strategy over another, which here often changes nothing.
    """
    data = current_build_context().data
    return max(data.draw_integer(values[0], values[-1]) for _ in range(2))


def _small_first(
    small: Sequence[T], sizes: range, build: Callable[[Random, int], T]
) -> st.SearchStrategy[T]:
    """One of the small objects, or one that is built at a size past theirs."""
    pages = [small[start : start + _PAGE] for start in range(0, len(small), _PAGE)]

    @st.composite
    def objects(draw: st.DrawFn) -> T:
        # The seed comes first, since Hypothesis starts each example with a choice that it has not
        # made before. Among the rolls, that would always take a small object.
        random = Random(draw(st.integers(0, 2**64)))
        dice = Random(random.getrandbits(64))
        for number, page in enumerate(pages, 1):
            if (place := _roll(len(pages), dice)) < len(page):
                return page[place]
            if number % _STRIDE == 0:
                _roll(len(pages), dice)
        return build(random, _mostly_large(sizes)) if sizes else random.choice(small)

    return objects()


def _check_size(sizes: range, largest: int, what: str) -> None:
    if sizes[-1] > largest:
        raise TooLargeError(f"{what} are drawn up to size {largest}, not at size {sizes[-1]}")


@cache
def _listed(kind: str, size: int) -> list[tuple[int, Any]]:
    """The pairs (excess, object) for every object of a size. The least excess comes first."""
    listing = all_tfpls if kind == "tfpls" else all_oriented_tfpls
    found = sorted((excess_of(read_boundary(*x)), x) for x in possible_boundaries(size, 0, None))
    return [(excess, f) for excess, words in found for f in listing(*words)]


def _sampled(kind: str, least: int, most: int | None, random: Random, size: int) -> Any:
    """A random object of this size, with an excess from `least` to `most`."""
    highest = min(size * size // 4, max(least, _quick_excess(size)) if most is None else most)
    excess = _mostly_large(range(least, highest + 1))
    while True:  # Most of these boundaries have a TFPL.
        # Boundaries with many TFPLs deserve more draws, so take the best of three by a quick bound.
        few = (random_words.boundary(random.randrange, size, excess, excess) for _ in range(3))
        words = max(few, key=lambda words: matching_bound(*words))
        with suppress(NoneToDrawError):
            return sample(*words, kind, seed=random.getrandbits(64))


def _in_a_triangle(
    kind: str, size: Size, max_size: SupportsIndex, least: int, most: int | None
) -> st.SearchStrategy[Any]:
    """The strategy for the kind "tfpls" or "oriented", with an excess from `least` to `most`."""
    sizes = read_sizes(size, max_size, letters.shortest_length(least), f"a TFPL of excess {least}")
    _check_size(sizes, _LARGEST_TRIANGLE, "TFPLs")
    small = [
        f
        for n in sizes
        if n <= _SMALL_SIZE
        for excess, f in _listed(kind, n)
        if least <= excess and (most is None or excess <= most)
    ]
    larger = range(max(sizes.start, _SMALL_SIZE + 1), sizes.stop)
    return _small_first(small, larger, partial(_sampled, kind, least, most))


def tfpls(
    size: Size = None,
    excess: Size = None,
    *,
    max_size: SupportsIndex = 10,
    min_excess: SupportsIndex = 0,
    max_excess: Size = None,
) -> st.SearchStrategy[TFPL]:
    """TFPLs: a random boundary, and then a uniformly random TFPL that has it.

    If a claim fails on some TFPL of size 4 or less, a failure shrinks to the smallest such.
    Otherwise it shrinks little. It prints as a call of `from_repr`, which can be pasted.

    Args:
        size: N, the length of the words of the boundary.
        excess: The excess of the boundary.
        max_size: The greatest N, if no `size` is given.
        min_excess: The least excess, if no `excess` is given.
        max_excess: The greatest excess, if no `excess` is given. By default it is 12, or 4 when N
            is more than 12, which keeps the draws quick.

    Returns:
        A strategy for `TFPL` objects.

    Raises:
        TypeError: If an argument is not an integer.
        ValueError: If one is negative, or no boundary of that size has such an excess.
        TooLargeError: If the size is more than 20.

    Examples:
        >>> from hypothesis import find
        >>> import tfpl_formulas as tf
        >>> find(tf.strategies.tfpls(max_size=5), lambda f: not f.is_stable).boundary
        ('01', '01', '10')
    """
    return _in_a_triangle("tfpls", size, max_size, *read_excesses(excess, min_excess, max_excess))


def oriented_tfpls(
    size: Size = None,
    excess: Size = None,
    *,
    max_size: SupportsIndex = 10,
    min_excess: SupportsIndex = 0,
    max_excess: Size = None,
) -> st.SearchStrategy[OrientedTFPL]:
    """Oriented TFPLs, which are drawn and shrink as those of `tfpls` do.

    Args:
        size: N, the length of the words of the boundary.
        excess: The excess of the boundary.
        max_size: The greatest N, if no `size` is given.
        min_excess: The least excess, if no `excess` is given.
        max_excess: The greatest excess, if no `excess` is given. By default it is 12, or 4 when N
            is more than 12, which keeps the draws quick.

    Returns:
        A strategy for `OrientedTFPL` objects.

    Raises:
        TypeError: If an argument is not an integer.
        ValueError: If one is negative, or no boundary of that size has such an excess.
        TooLargeError: If the size is more than 20.

    Examples:
        >>> from hypothesis import find
        >>> import tfpl_formulas as tf
        >>> find(tf.strategies.oriented_tfpls(2, excess=1), lambda f: f.weight != 0).type
        'DHD'
    """
    return _in_a_triangle(
        "oriented", size, max_size, *read_excesses(excess, min_excess, max_excess)
    )


def _fpl(random: Random, size: int) -> FPL:
    """A random FPL, from a monotone triangle that is built from its longest row up."""
    rows = [list(range(1, size + 1))]
    while len(below := rows[-1]) > 1:
        row: list[int] = []
        for left, right in pairwise(below):
            row.append(random.randint(left + (left in row), right))
        rows.append(row)
    return asm_to_fpl(read_matrix(rows))


@cache
def _listed_fpls(size: int) -> list[FPL]:
    return list(square.fpls(size))


def fpls(size: Size = None, *, max_size: SupportsIndex = 8) -> st.SearchStrategy[FPL]:
    """FPLs on the square grid. Every FPL can come, though not all are equally likely.

    If a claim fails on some FPL of size 4 or less, a failure shrinks to the smallest such.
    Otherwise it shrinks little. It prints as a call of `from_repr`, which can be pasted.

    Args:
        size: n, the number of vertices along a side.
        max_size: The greatest n, if no `size` is given.

    Returns:
        A strategy for `FPL` objects.

    Raises:
        TypeError: If a size is not an integer.
        ValueError: If a size is negative.
        TooLargeError: If the size is more than 64.

    Examples:
        >>> from hypothesis import find
        >>> import tfpl_formulas as tf
        >>> find(tf.strategies.fpls(), lambda f: len(f.loops) > 0).size
        4
    """
    sizes = read_sizes(size, max_size, 0, "an FPL")
    _check_size(sizes, _LARGEST_SQUARE, "FPLs")
    small = [f for n in sizes if n <= _SMALL_SIZE for f in _listed_fpls(n)]
    larger = range(max(sizes.start, _SMALL_SIZE + 1), sizes.stop)
    return _small_first(small, larger, _fpl)
