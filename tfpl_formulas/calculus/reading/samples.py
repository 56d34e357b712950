"""Real chains, short and long, on which the reading of a weight is confirmed."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

from tfpl_formulas.words.word import Cover, cover_at

_SIZES = (*range(1, 25), 50, 150, 600, 2000)
"""The numbers of 0s, and of 1s, in the words of the samples."""
SHORT = 100
"""In words of up to this length, no usual weight passes 64 bits."""


def _walk(word: str, upwards: bool, start: int) -> Iterator[Cover]:
    """Covers one after another, each the first that lies at or past this position, cyclically."""
    pair = "01" if upwards else "10"
    while True:
        position = word.find(pair, start)
        cover = cover_at(word, position if position >= 0 else word.index(pair))
        yield cover
        word, start = str(cover.upper if upwards else cover.lower), start - start % 3


def _chain(sides: str, size: int, share: int) -> tuple[Cover, ...]:
    """A chain whose cells lie about so many thirds along words of `size` 0s and a few more 1s."""
    size, more = size + len(sides), "1" * (size % 3)
    words = {
        "u": "01" * size + more,
        "v": more + "0" + "01" * (size - 1) + "1",
        "w": more + "10" * size,
    }
    walks = {x: _walk(words[x], x != "w", (2 * size - 2) * share // 3) for x in set(sides)}
    return tuple(next(walks[x]) for x in sides)


@lru_cache(maxsize=64)
def samples(sides: str) -> list[tuple[Cover, ...]]:
    """Chains on these sides, from the shortest words to the longest."""
    return [_chain(sides, size, share) for size in _SIZES for share in (size % 3, 3)]
