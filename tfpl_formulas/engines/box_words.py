"""The words of a box, numbered, and all the LR coefficients of each."""

from __future__ import annotations

from functools import lru_cache
from math import comb

import numpy as np

from lr.choosing import products as lr_products
from lr.partitions import Box, from_word
from lr.runtime.memory import reserve, shape_bytes, word_bytes
from lr.sweep import frontier as states
from tfpl_formulas.engines.slices import Slice
from tfpl_formulas.words import letters


class BoxOfWords:
    """All the words with so many 0s and 1s, numbered in lexicographic order.

    `words` lists them, and `cells` has the size of each one's shape. `shapes` maps a shape to its
    number, and `footprint` is the estimated memory, in bytes.
    """

    def __init__(self, box: Box) -> None:
        # A word has its text, its shape, and in the formulas its covers on each of three sides.
        each = word_bytes(sum(box)) + (1 + 3 * min(box)) * shape_bytes(*box)
        self.footprint = comb(sum(box), box[0]) * each
        reserve(self.footprint, "the list of the words of this box")
        self.words = list(letters.box_words(*box))
        self.shapes = {from_word(word): i for i, word in enumerate(self.words)}
        self.cells = list(map(sum, self.shapes))
        index = {word: i for i, word in enumerate(self.words)}
        self._reversed = np.array([index[word[::-1]] for word in self.words])

    def products(self, u: int) -> Slice:
        """The non-zero LR coefficients c(u, v; w) of the word number u, for every v and w.

        Since c(u, v; w) = c(v, reversed w; reversed u), they all have one outer shape, and are
        found together.
        """
        terms = lr_products.coproduct(from_word(self.words[u][::-1]))
        a, b = (
            np.array([self.shapes[shapes[side]] for shapes in terms], dtype=np.intp)
            for side in (0, 1)
        )
        values, twice = states.exact_array([list(terms.values())])[0], a != b
        rights, others = np.concatenate([a, b[twice]]), np.concatenate([b, a[twice]])
        pairs = rights * len(self.words) + self._reversed.take(others)
        return Slice(pairs, np.concatenate([values, values[twice]]))


box_of_words = lru_cache(maxsize=1)(BoxOfWords)
"""`BoxOfWords`, with the latest box remembered."""
