"""A sorted list of words as a tree of prefixes, in arrays."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from lr.runtime.memory import INT64_BYTES, reserve


def letters_by_place(words: Sequence[str]) -> NDArray[np.bool_]:
    """Words of one length as an array ``[place, word]``, which is true for the letter 1.

    It checks the memory limit for five integers a letter, which is about what its callers keep.
    """
    reserve(len(words) * len(words[0]) * 5 * INT64_BYTES, "the list of words")
    text = np.frombuffer("".join(words).encode(), dtype=np.uint8).reshape(len(words), len(words[0]))
    letters: NDArray[np.bool_] = np.equal(text.T, ord("1"), order="C")
    return letters


class Trie:
    """The prefixes of sorted words. A prefix is named by the index of the first word that has it.

    ``letters[place, i]`` is a letter of word i. ``after[place, i, letter]`` names the prefix that
    is one letter longer than the one of this length named i, or is -1 if no word has it.
    """

    def __init__(self, words: Sequence[str]) -> None:
        self.letters = letters_by_place(words)
        length, count = self.letters.shape
        self.after = np.full((length, count, 2), -1, dtype=np.intp)
        names = np.zeros(count, dtype=np.intp)
        fresh = np.arange(count) == 0  # where a new prefix begins
        for place, ones in enumerate(self.letters):
            fresh[1:] |= ones[1:] != ones[:-1]
            firsts = fresh.nonzero()[0]
            self.after[place, names.take(firsts), ones.take(firsts).view(np.int8)] = firsts
            names = firsts.take(fresh.cumsum() - 1)
