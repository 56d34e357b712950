"""Random words and boundaries, built to be valid from any source of choices.

The choice 0 always leads to the simplest result, so that Hypothesis can shrink.
"""

from __future__ import annotations

from collections.abc import Callable

from lr.partitions import Partition, from_word, to_word, trimmed
from tfpl_formulas.words import letters

Pick = Callable[[int], int]
"""A source of choices: a function that takes n, and gives one of 0, ..., n - 1."""

_LONGEST_CORE = 200
"""The most letters that are random. Longer words get 0s in front of these, and 1s behind."""


def shuffled(pick: Pick, zeros: int, ones: int) -> str:
    """A random word with so many 0s and 1s."""
    word = ["0"] * zeros + ["1"] * ones
    for i in range(len(word) - 1):
        j = i + pick(len(word) - i)
        word[i], word[j] = word[j], word[i]
    return "".join(word)


def dyck_word(pick: Pick, arches: int) -> str:
    # By the cycle lemma, one rotation of n 0s and n + 1 1s is a Dyck word followed by a 1.
    word = shuffled(pick, arches, arches + 1)
    ones = letters.running_ones(word)
    cut = 1 + max(range(len(word)), key=lambda i: 2 * ones[i] - i)
    return (word[cut:] + word[:cut])[:-1]


def _moved(pick: Pick, word: str, covers: int) -> str:
    """A random word so many covers above this one, or below it if the number is negative."""
    pair = "01" if covers > 0 else "10"
    for _ in range(abs(covers)):
        rest = word.split(pair, pick(word.count(pair)) + 1)[-1]
        word = letters.exchanged(word, len(word) - len(rest) - 2)
    return word


def _content(pick: Pick, outer: Partition, inner: Partition) -> Partition:
    """The content of a random Littlewood–Richardson tableau of the shape outer / inner.

    The filling never gets stuck, since one more than the letter above always fits.
    """
    content = [sum(outer)] + [0] * len(outer)
    above: dict[int, int] = {}
    for row, end in enumerate(outer):
        letter = row + 1
        for column in reversed(range(inner[row] if row < len(inner) else 0, end)):
            allowed = range(above.get(column, 0) + 1, letter + 1)
            fitting = [x for x in allowed if content[x] < content[x - 1]]
            above[column] = letter = fitting[pick(len(fitting))]
            content[letter] += 1
    return trimmed(content[1:])


def boundary(pick: Pick, length: int, least: int, most: int | None) -> tuple[str, str, str]:
    """Three words in one box, of excess `least` to `most`. Most such triples have TFPLs."""
    if (padding := length - max(_LONGEST_CORE, letters.shortest_length(least))) > 0:
        front, core = pick(padding + 1), boundary(pick, length - padding, least, most)
        u, v, w = ("0" * front + word + "1" * (padding - front) for word in core)
        return u, v, w
    # Near-square boxes hold most boundaries. The nearer of two choices favours them.
    heights = [k for k in range(length + 1) if k * (length - k) >= least]
    heights.sort(key=lambda k: abs(2 * k - length))
    zeros = heights[min(pick(len(heights)), pick(len(heights)))]
    w = shuffled(pick, zeros, length - zeros)
    w = _moved(pick, w, max(0, least - letters.inversions(w)))
    cells = letters.inversions(w)
    excess = least + pick((cells if most is None else min(most, cells)) - least + 1)
    base = _moved(pick, w, -excess)
    size_of_v = sum(pick((cells - excess + k) // 2 + 1) for k in range(2))
    u = _moved(pick, base, -size_of_v)
    # Mostly v makes c(u, v; base) positive, and the count with it. One v in five is arbitrary, so
    # that tests also meet counts of 0.
    if pick(5) == 4:
        return u, _moved(pick, "".join(sorted(w)), size_of_v), w
    return u, to_word(_content(pick, from_word(base), from_word(u)), zeros, length - zeros), w
