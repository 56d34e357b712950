"""Counts by listing: the oracle's answer to each kind of count."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from math import comb
from typing import TypeVar

from enumerate import moves, search
from enumerate.oriented import oriented_tfpls
from enumerate.puzzles import k_theory_puzzles, puzzles
from enumerate.tfpls import tfpls
from lr.runtime.memory import TooLargeError
from lr.runtime.progress import report, watching
from tfpl_formulas.laurent import Laurent
from tfpl_formulas.paper.kinds import MOVES, PUZZLE_KINDS, Count
from tfpl_formulas.words.boundary import Boundary
from tfpl_formulas.words.letters import inversions

MAX_SIZE = 64
"""The greatest N for listing. The search keeps a state for each vertex, and is slow far sooner."""

T = TypeVar("T")


def check_size(size: int) -> None:
    if size > MAX_SIZE:
        raise TooLargeError(f"objects are listed up to size {MAX_SIZE}, not at size {size}")


def _watched(objects: Iterable[T]) -> Iterator[T]:
    """The objects, each counted on the progress bar as it passes."""
    for found, item in enumerate(objects, 1):
        report("objects listed", found)
        yield item


def _length(objects: Iterable[object]) -> int:
    return sum(1 for _ in _watched(objects))


@contextmanager
def _watching_dead_ends() -> Iterator[None]:
    """Move the progress bar during a search, which can run for minutes and find no object."""
    token = search.watcher.set(lambda dead_ends: report("listing, dead ends", dead_ends))
    try:
        yield
    finally:
        search.watcher.reset(token)


def _weighted(u: str, v: str, w: str) -> Laurent:
    return Laurent(Counter(f.weight for f in _watched(oriented_tfpls(u, v, w))).items())


def _by_loops(u: str, v: str, w: str) -> Laurent:
    """The sum of (q + 1/q)**loops over the TFPLs."""
    loops = Counter(len(f.loops) for f in _watched(tfpls(u, v, w)))
    return Laurent((n - 2 * i, k * comb(n, i)) for n, k in loops.items() for i in range(n + 1))


def _k_theory(u: str, v: str, w: str) -> int:
    odd = (inversions(w) - inversions(u) - inversions(v)) % 2
    return _length(k_theory_puzzles(u, v, w)) * (-1 if odd else 1)


def _puzzles(kind: str, u: str, v: str, w: str) -> int:
    return _length(puzzles(u, v, w, kind))


def _movable(move: str, u: str, v: str, w: str) -> int:
    """The number of puzzles to which a move applies."""
    candidates = puzzles(u, v, w, moves.MOVES[move].kinds[0])
    return _length(p for p in candidates if moves.apply_move(p, move))


_RULES: dict[str, Callable[[str, str, str], Count]] = {
    "tfpls": lambda *words: _length(tfpls(*words)),
    "oriented": lambda *words: _length(oriented_tfpls(*words)),
    "weighted": _weighted,
    "stable": lambda *words: sum(f.is_stable for f in _watched(tfpls(*words))),
    "left-to-right": _by_loops,
    **{kind: partial(_puzzles, kind) for kind in PUZZLE_KINDS},
    **{move: partial(_movable, move) for move in MOVES},
    "K-theory": _k_theory,
}
"""How each kind is counted from the words (u, v, w)."""


@watching()
@_watching_dead_ends()
def count(kind: str, boundary: Boundary) -> Count:
    """Count by listing. No theorem shortens the search, not even the conditions of Theorem 3.1."""
    if kind not in _RULES:
        raise ValueError(f"the oracle has no rule for the kind {kind!r:.40}")
    u, v, w = (side.text for side in boundary)
    check_size(len(w))
    return _RULES[kind](u, v, w)
