"""The combinatorics of checked words, as plain strings. Positions here count from 0."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import accumulate, combinations
from math import isqrt
from operator import le

from lr.partitions import from_word
from lr.runtime.memory import POLYNOMIAL_BYTES, reserve, word_bytes
from tfpl_formulas.words.intervals import count_between, fewest_below
from tfpl_formulas.words.reading import swapped

_LONG_LISTING = 2000
"""The word length times depth past which `words_below` estimates its memory before it starts.

Without the estimate it could take minutes to reach the memory limit.
"""


def inversions(word: str) -> int:
    return sum(from_word(word))


def shortest_length(cells: int) -> int:
    """The least length of a word with so many inversions."""
    return isqrt(4 * cells - 1) + 1 if cells > 0 else 0  # n letters hold n² // 4 at most.


def star(word: str) -> str:
    """The word u* of the paper: u reversed, with its 0s and 1s exchanged."""
    return swapped(word)[::-1]


def zero_positions(word: str) -> tuple[int, ...]:
    return tuple(i for i, letter in enumerate(word) if letter == "0")


def with_zeros_at(positions: Sequence[int], length: int) -> str:
    letters = ["1"] * length
    for position in positions:
        letters[position] = "0"
    return "".join(letters)


def running_ones(word: str) -> list[int]:
    """The number of 1s in each non-empty prefix."""
    return list(accumulate(map(int, word)))


def precedes(lower: str, upper: str) -> bool:
    """Whether lower ≤ upper: no prefix of `lower` has more 1s than that of `upper`."""
    return all(map(le, running_ones(lower), running_ones(upper)))


def occurrences(word: str, pair: str) -> Iterator[int]:
    """Each position at which this pair of letters starts."""
    position = word.find(pair)
    while position >= 0:
        yield position
        position = word.find(pair, position + 1)


def exchanged(word: str, position: int) -> str:
    """Exchange the letter at this position with the next."""
    return word[:position] + word[position + 1] + word[position] + word[position + 2 :]


def arches(word: str) -> list[tuple[int, int]]:
    """The positions of each 0 and the later 1 that closes it, as brackets. Others are left out."""
    pairs, opened = [], []
    for position, letter in enumerate(word):
        if letter == "0":
            opened.append(position)
        elif opened:
            pairs.append((opened.pop(), position))
    return pairs


def rotated(word: str, k: int) -> str:
    """The Dyck word with each point moved k places on, around the circle."""
    n = len(word)
    return with_zeros_at([min((i + k) % n, (j + k) % n) for i, j in arches(word)], n)


def fewest_arches(shape: Sequence[int]) -> int:
    """The least n such that a link pattern of n arches has this Young diagram."""
    return max((part + row for row, part in enumerate(shape, 1)), default=0)


def box_words(zeros: int, ones: int) -> Iterator[str]:
    """The words with so many 0s and 1s, in lexicographic order, which extends ≤."""
    length = zeros + ones
    return (with_zeros_at(chosen, length) for chosen in combinations(range(length), zeros))


def dyck_words(n: int) -> Iterator[str]:
    """The Dyck words with n arches, in lexicographic order."""
    stack = [""]
    while stack:
        prefix = stack.pop()
        zeros = prefix.count("0")
        if zeros == n:
            yield prefix.ljust(2 * n, "1")
        else:
            stack += [prefix + "1", prefix + "0"] if 2 * zeros > len(prefix) else [prefix + "0"]


def count_below(word: str) -> int:
    """How many words of its box are at most this one."""
    return count_between((), from_word(word))


def words_below(word: str, depth: int, floors: Sequence[str] = ()) -> list[str]:
    """The words at most `depth` covers below this one and ≥ each of `floors`, the nearest first."""
    least = [
        max(counts) for counts in zip([0] * len(word), *map(running_ones, floors), strict=True)
    ]
    found, layer = [word], [word]
    each = word_bytes(len(word)) + 3 * POLYNOMIAL_BYTES  # Callers solve for an entry at each word.
    if len(word) * depth > _LONG_LISTING:
        fewest = fewest_below(from_word(word), map(from_word, floors), depth)
        reserve(fewest * each, "the list of words")
    for _ in range(depth):
        lower: dict[str, None] = {}
        for upper in layer:
            reserve((len(found) + len(lower)) * each, "the list of words")
            for i in occurrences(upper, "10"):
                if upper.count("1", 0, i) >= least[i]:
                    lower[exchanged(upper, i)] = None
        layer = list(lower)
        found += layer
    return found


def words_above(word: str, depth: int, ceiling: str) -> list[str]:
    """The words at most `depth` covers above this one that are ≤ the word `ceiling`."""
    return [above[::-1] for above in words_below(word[::-1], depth, [ceiling[::-1]])]
