"""The closed forms over a whole box: each product is pushed through the covers.

Words go by their index in lexicographic order, and a pair (v, w) by ``v * len(words) + w``.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from math import comb
from typing import Any

from lr import sums
from lr.limits import current_memory_limit, reserve
from lr.partitions import Box, from_word
from tfpl_formulas.formulas.cover_sums import CoverSum
from tfpl_formulas.formulas.paper import AT_EXCESS_ONE, AT_EXCESS_ZERO
from tfpl_formulas.laurent import Laurent, terms_of
from tfpl_formulas.words import letters
from tfpl_formulas.words.word import Word

Slice = dict[int, int]
"""c(u, v; w) for one u, by the pair (v, w)."""
_Pushes = list[list[tuple[int, int]]]
"""For each word, what to add to an index, and the weight."""

_BYTES_PER_ENTRY = 150


class BoxOfWords:
    """The words of a box, numbered."""

    def __init__(self, box: Box) -> None:
        length = sum(box)
        reserve(comb(length, box[0]) * (2000 + 200 * length), "the list of the words of this box")
        self.words = list(letters.box_words(*box))
        self.index = {word: i for i, word in enumerate(self.words)}
        self.cells = [letters.inversions(word) for word in self.words]
        self._rows = {from_word(word): i * len(self.words) for word, i in self.index.items()}
        self._columns = {from_word(word[::-1]): i for word, i in self.index.items()}
        self._pushes: dict[str, dict[int, tuple[_Pushes, ...]]] = {}

    def products(self, u: int) -> Slice:
        """All products with u at once, since c(u, v; w) = c(v, reversed w; reversed u)."""
        rows, columns = self._rows, self._columns
        terms = sums.coproduct(from_word(self.words[u][::-1]))
        return {rows[v] + columns[w]: value for (v, w), value in terms.items()}

    def _weigh(self, form: CoverSum) -> dict[int, tuple[_Pushes, ...]]:
        size = len(self.words)
        pushes: dict[int, tuple[_Pushes, ...]] = {}
        for low, word in enumerate(self.words):
            for cover in Word(word).upper_covers():
                high = self.index[str(cover.upper)]
                steps = (low, high), (high, (low - high) * size), (low, high - low)
                for side, weight in enumerate((form.u, form.v, form.w)):
                    for power, k in terms_of(weight(cover) if weight else 0):
                        if power not in pushes:
                            pushes[power] = tuple([[] for _ in range(size)] for _ in "uvw")
                        pushes[power][side][steps[side][0]].append((steps[side][1], k))
        return pushes

    def pushes(self, kind: str) -> dict[int, tuple[_Pushes, ...]]:
        """For each power of q, the weights of the covers of u, v and w."""
        if kind not in self._pushes:
            self._pushes[kind] = self._weigh(AT_EXCESS_ONE[kind]) if kind in AT_EXCESS_ONE else {}
        return self._pushes[kind]


box_of_words = lru_cache(maxsize=1)(BoxOfWords)


class _Slices(dict[int, Slice]):
    """Each slice is computed once, unless those that wait for their turn outgrow their room."""

    def __init__(self, box: BoxOfWords) -> None:
        self.box, self.room = box, min(current_memory_limit() // 8, 10**8) // _BYTES_PER_ENTRY

    def __missing__(self, u: int) -> Slice:
        found = self.box.products(u)
        if len(found) <= self.room:
            self[u], self.room = found, self.room - len(found)
        return found

    def take(self, u: int) -> Slice:
        """The slice, for the last time."""
        found = self[u]
        self.room += len(self.pop(u, ()))
        return found


def _pushed(own: Slice, u: int, pushes: tuple[_Pushes, ...], slices: _Slices) -> Slice:
    over_u, over_v, over_w = pushes
    size = len(over_u)
    totals: Slice = defaultdict(int)
    for above, k in over_u[u]:
        for pair, value in slices[above].items():
            totals[pair] += k * value
    for pair, value in own.items():
        for step, k in over_v[pair // size]:
            totals[pair + step] += k * value
        for step, k in over_w[pair % size]:
            totals[pair + step] += k * value
    return totals


def closed_forms(
    box: BoxOfWords, kind: str, excesses: Iterable[int], lefts: Iterable[int]
) -> Iterator[Mapping[int, Any]]:
    """For each u, in increasing order, the counts of excess 0, 1 or both. Some may be 0."""
    slices = _Slices(box)
    for u in lefts:
        own = slices.take(u)
        reserve(len(own) * 20 * _BYTES_PER_ENTRY, "a row of the table")
        powers = {}
        if 1 in excesses:
            powers = {e: _pushed(own, u, pushes, slices) for e, pushes in box.pushes(kind).items()}
        if 0 in excesses and kind in AT_EXCESS_ZERO:
            powers[0] = powers.get(0, {}) | own
        if kind == "weighted":
            pairs = {pair for totals in powers.values() for pair in totals}
            yield {p: Laurent((e, t.get(p, 0)) for e, t in powers.items()) for p in pairs}
        else:
            yield powers.get(0, {})
