"""The conjectured formula at every excess, against the transfer engine. It is not proved."""

from __future__ import annotations

from collections import Counter
from functools import lru_cache

from lr import sums
from lr.partitions import Box, Partition, from_word
from tfpl_formulas.counts import count, count_all
from tfpl_formulas.engines.conjecture import bottom_weights, left_weights
from tfpl_formulas.verification.domains import SIDES, boundaries
from tfpl_formulas.verification.statement import Comparisons, Section
from tfpl_formulas.words.letters import box_words, inversions

SECTION = Section()


@SECTION.add("conjecture.single", "one boundary at a time", boundaries(drawn=5), 12, 18, True)
def _single(u: str, v: str, w: str) -> Comparisons:
    yield "the number of TFPLs", count(u, v, w, "transfer"), count(u, v, w, "conjecture")


@lru_cache(maxsize=2)
def _bottoms(box: Box) -> dict[Partition, dict[str, int]]:
    """For each y, its weight in each w."""
    columns: dict[Partition, dict[str, int]] = {}
    for w in box_words(*box):
        for y, weight in bottom_weights(w, inversions(w)).items():
            columns.setdefault(from_word(y), {})[w] = weight
    return columns


@lru_cache(maxsize=2)
def _lefts(u: str) -> dict[Partition, int]:
    top = "".join(sorted(u, reverse=True))
    weights = left_weights(u, inversions(top) - inversions(u), top)
    return {from_word(above): weight for above, weight in weights.items()}


@SECTION.add("conjecture.boxes", "every w for one (u, v)", SIDES, 7, 10, True)
def _boxes(u: str, v: str) -> Comparisons:
    box = u.count("0"), u.count("1")
    middle: Counter[Partition] = Counter()
    for above, weight in _lefts(u).items() if v.count("0") == box[0] else ():
        for y, coefficient in sums.product(above, from_word(v), box).items():
            middle[y] += weight * coefficient
    claimed: Counter[str] = Counter()
    for y, total in middle.items():
        for w, weight in _bottoms(box)[y].items():
            claimed[w] += total * weight
    found = count_all(u, v)
    for w in sorted({*found, *claimed}):
        yield f"the number of TFPLs at w = {w}", found.get(w, 0), claimed[w]
