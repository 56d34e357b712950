"""The four sums over covers that are 0 at every boundary. docs/theorem.md has their proofs."""

from __future__ import annotations

from collections.abc import Callable

from tfpl_formulas.calculus.reading.functions import read_our_own, sum_of
from tfpl_formulas.words.word import Cover


def _domino(a: Cover, b: Cover) -> int:
    """2k + 1 in a row and 1 − 2k in a column, where k is the content of the top left cell."""
    if a.row == b.row:
        return a.content + b.content
    return -a.content - b.content if a.column == b.column else 0


_WEIGHTS: dict[str, dict[str, Callable[..., int]]] = {
    # Lemma 6.18.
    "R1": {"u": lambda c: 1, "v": lambda c: -1},
    "R2": {"u": lambda c: 1, "w": lambda c: -1},
    # It is N R1, plus Theorem 6.21, less the mirror image of that theorem.
    "R3": {"u": lambda c: c.content, "v": lambda c: c.content, "w": lambda c: -c.content},
    # This one is not in the paper.
    "R4": {"uu": _domino, "vv": _domino, "ww": lambda a, b: -_domino(a, b), "uv": lambda a, b: -1},
}
RELATIONS = {name: sum_of(weights, read_our_own) for name, weights in _WEIGHTS.items()}
"""The relations by name. For any X, `X @ R` is 0 too, since R is taken where a chain of X ends."""
