"""The polynomial of a single pattern, or its leading coefficients: the choice of a route."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from flint import fmpq

from lr.partitions import conjugate, from_word
from lr.runtime.memory import allocating, reserve
from lr.runtime.progress import watching
from tfpl_formulas.engines.fpl import hook_sums, row
from tfpl_formulas.words.intervals import fewest_below


@allocating(row.WHAT)
@watching()
def leading(word: str, k: int) -> list[Any]:
    """The top k coefficients of A_π(m), or all of them if there are fewer."""
    shape = from_word(word)
    if not (shape and k):
        return [fmpq(1)][:k]
    top, depth = min(shape, conjugate(shape), key=len), min(k - 1, sum(shape))
    reserve(row.bytes_needed(fewest_below(top, (), depth), len(top), depth, 1, 1), row.WHAT)
    weights = row.weights(top, depth, Fraction(1)) if depth else None
    return hook_sums.leading(top, weights, len(word) // 2 - len(top), depth)
