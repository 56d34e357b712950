"""The search for a boundary at which a sum over covers is not 0. It is the same in every run."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, product
from random import Random
from typing import Any

import sympy

from lr.partitions import to_word, trimmed
from lr.runtime.progress import report, silence
from tfpl_formulas.calculus.forms.scalars import is_zero
from tfpl_formulas.calculus.forms.sums import Sum
from tfpl_formulas.calculus.forms.totals import total
from tfpl_formulas.words import letters, random_words
from tfpl_formulas.words.boundary import excess_of, is_possible, possible_boundaries, read_boundary

Words = tuple[str, str, str]

_MOST_OF_ONE_SIZE = 150
"""Every boundary of a size is tried while there are no more than so many."""
_LONGEST_DENSE = 16
"""Past this size, three large shapes would make the LR coefficients slow."""
_LONG_SIZES = (*range(_LONGEST_DENSE + 1, 33), 36, 40, 48, 56, 64, 80, 100, 128)
_SAMPLES_TO_SHRINK = 60


def _long(random: Random, length: int, excess: int) -> Words:
    """A small boundary, with a rectangle set beside u or v, and another below it.

    The skew shape between that word and w is the old one, moved to other rows and columns. So the
    coefficients stay cheap, while the cells reach every region of the box.
    """
    small = random.randint(max(2, letters.shortest_length(excess)), max(8, excess + 2))
    sides = read_boundary(*random_words.boundary(random.randrange, small, excess, excess))
    (zeros, ones), added = sides[0].box, [0, 0, 0, 0]
    for place in random.choices(random.choices(range(4), k=3), k=max(0, length - small)):
        added[place] += 1
    above, left, below, right = added
    box, moved = (above + zeros + below, left + ones + right), random.randrange(2)

    def word(number: int) -> str:
        shape = sides[number].shape
        if number in (moved, 2):
            rows = (*shape, *[0] * (zeros - len(shape)))
            shape = trimmed([box[1]] * above + [left + x for x in rows])
        return to_word(shape, *box)

    return word(0), word(1), word(2)


def _shorter(words: Words) -> Iterator[Words]:
    """The boundaries of the same excess that lack one letter of each word."""
    excess = excess_of(read_boundary(*words))
    for letter in "01":
        cuts = (
            sorted({x[:i] + x[i + 1 :] for i in range(len(x)) if x[i] == letter}) for x in words
        )
        for u, v, w in product(*cuts):
            if excess_of(boundary := read_boundary(u, v, w)) == excess and is_possible(boundary):
                yield u, v, w


def _is_zero(value: Any) -> bool:
    """Whether a value may be 0. Doubt refutes nothing, and sympy's `equals` is asked last."""
    if value == 0 or not isinstance(value, sympy.Expr):
        return bool(value == 0)
    return not value.is_Rational and (is_zero(value) or value.equals(0) is not False)


class Search:
    """A search that tries longer and longer words, and remembers how far it has come."""

    def __init__(self, form: Sum) -> None:
        self._form, self._random = form, Random(0)
        self._tried: set[Words] = set()
        self._size = max(1, letters.shortest_length(form.excess)) - 1
        self._complete = self._size

    def _fails(self, words: Words) -> bool:
        if words in self._tried:
            return False
        self._tried.add(words)
        report("search for a counterexample, boundary", len(self._tried))
        with silence():
            try:
                return not _is_zero(total(self._form.at(read_boundary(*words))))
            except Exception as error:
                error.add_note(f"while evaluating the formula at the boundary {words}")
                raise

    def _samples(self, size: int, count: int) -> Iterator[Words]:
        excess, random = self._form.excess, self._random
        # Past excess 3, each further step multiplies the chains of a boundary by about ten.
        longest = _LONGEST_DENSE - 2 * max(0, excess - 3)
        for k in range(count if excess <= 4 else 1 + count // 8):
            dense = size <= 8 or (size <= longest and k % 2)
            yield (
                random_words.boundary(random.randrange, size, excess, excess)
                if dense
                else _long(random, size, excess)
            )

    def _shrunk(self, words: Words) -> Words:
        """Delete letters, and look harder at the next smaller size, until neither helps."""
        while (size := len(words[0]) - 1) > self._complete:
            smaller = chain(_shorter(words), self._samples(size, _SAMPLES_TO_SHRINK))
            if (found := next(filter(self._fails, smaller), None)) is None:
                break
            words = found
        return words

    def small(self) -> Words | None:
        """A counterexample among all the boundaries of the smallest sizes, or None."""
        while self._size < 6:
            cases = possible_boundaries(self._size + 1, self._form.excess, self._form.excess)
            if len(cases) > _MOST_OF_ONE_SIZE:
                break
            if found := next(filter(self._fails, cases), None):
                return found
            self._complete = self._size = self._size + 1
        return None

    def larger(self, longest: int, samples: int) -> Words | None:
        """A counterexample among so many random boundaries of each further size, or None."""
        for size in (*range(_LONGEST_DENSE + 1), *_LONG_SIZES):
            if self._size < size <= longest:
                if found := next(filter(self._fails, self._samples(size, samples)), None):
                    return self._shrunk(found)
                self._size = size
        return None

    def extent(self) -> str:
        """What has been tried, in words."""
        return (
            f"{len(self._tried):,} boundaries: every one up to size {self._complete}, "
            f"and random ones up to size {self._size}"
        )
