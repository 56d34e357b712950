"""The keys of `Results`: how they are read, and which boundaries a table has computed."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from tfpl_formulas.words.boundary import read_words
from tfpl_formulas.words.letters import inversions
from tfpl_formulas.words.pattern_reading import read_pattern
from tfpl_formulas.words.reading import read_word

Range = tuple[int, int, int | None, int | None]
"""The boundaries of a table: the numbers of 0s and 1s, then any least and greatest excess.

Pickles hold it, so it is a plain tuple.
"""


def check_within(computed: Range, sides: tuple[str, ...], asked: tuple[str, ...]) -> None:
    """Refuse a boundary that was not computed. Its words are the `sides`, then those `asked`."""
    zeros, ones, least, most = computed
    for word in asked:
        if (word.count("0"), word.count("1")) != (zeros, ones):
            raise ValueError(
                f"the word {word:.60} lies outside the {zeros} x {ones} box that was computed, "
                f"whose words have {zeros} 0s and {ones} 1s"
            )
    u, v, w = *sides, *asked
    excess = inversions(w) - inversions(u) - inversions(v)
    if (least is not None and excess < least) or (most is not None and excess > most):
        done = f"excess {most}" if least == most else f"excess up to {most}"
        raise ValueError(
            f"({u:.60}, {v:.60}; {w:.60}) has excess {excess}, but only {done} was computed"
        )


def read_bottom(w: object) -> str:
    return read_word(w, "w")


def read_triple(key: Any) -> tuple[str, ...]:
    if not isinstance(key, tuple) or len(key) != 3:
        raise TypeError(f"a table is read as table[u, v, w], not with {key!r:.40}")
    return tuple(read_words(u=key[0], v=key[1], w=key[2]))


READERS: dict[str, Callable[[object], Any]] = {
    "boundary": read_triple,
    "w": read_bottom,
    "pattern": read_pattern,
}
"""The function that checks a user's key, by what the results are indexed by."""
