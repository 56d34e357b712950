"""Uniformly random TFPLs and oriented TFPLs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from random import Random
from typing import Literal, SupportsIndex, overload

from enumerate.oriented import OrientedTFPL, is_clockwise
from enumerate.tfpls import TFPL
from lr.partitions import integer, natural
from lr.runtime.memory import INTEGER_BYTES, TooLargeError, allocating, reserve
from lr.runtime.progress import report, silence, watching
from tfpl_formulas.engines.methods import evaluate
from tfpl_formulas.engines.transfer.walks import Walks
from tfpl_formulas.support.options import choice
from tfpl_formulas.words.boundary import (
    Boundary,
    excess_of,
    failed_conditions,
    is_possible,
    read_boundary,
)
from tfpl_formulas.words.word import WordLike

_Plain = Literal["tfpls"]
_Oriented = Literal["oriented"]
_Int = SupportsIndex
_Seed = SupportsIndex | None
_Drawn = TFPL | OrientedTFPL

_NAMES = {"tfpls": "TFPL", "oriented": "oriented TFPL"}
_LEAST_BATCH, _MOST_VERTICES_PER_BATCH = 16, 10**6
_MOST_TRIES = 10**6
"""The most oriented TFPLs to draw, on average, for one TFPL. More would take hours."""


class NoneToDrawError(ValueError):
    """The boundary has no object of the kind."""


def _none_to_draw(kind: str, boundary: Boundary) -> NoneToDrawError:
    failed = " and ".join(failed_conditions(*(side.text for side in boundary)))
    reason = f", since Theorem 3.1 needs {failed}" if failed else ""
    return NoneToDrawError(f"there is no {_NAMES[kind]} with this boundary{reason}")


def _is_canonical(f: OrientedTFPL) -> bool:
    """Whether every arch goes from left to right, and every loop clockwise.

    Each TFPL has just one such orientation, which has the same boundary. So to keep only these,
    among uniformly random oriented TFPLs, gives uniformly random TFPLs.
    """
    return f.link_pattern.right_to_left == 0 and all(map(is_clockwise, f.loops))


def _draws(kind: str, boundary: Boundary, wanted: int, random: Random) -> Iterator[_Drawn]:
    """So many independent random objects of a kind.

    Oriented TFPLs are drawn in batches. For TFPLs, only the canonical ones are kept, and the share
    kept so far sets the size of the next batch.
    """
    u, v, w = (side.text for side in boundary)
    walks = Walks(u, v, w, excess_of(boundary)) if is_possible(boundary) else None
    if walks is None or not walks.total:
        raise _none_to_draw(kind, boundary)
    tried = passed = 0
    while passed < wanted:
        batch = wanted - passed
        if kind == "tfpls":
            batch = max(_LEAST_BATCH, batch * (tried + 1) // (passed + 1) * 5 // 4)
        first = not tried
        for f in walks.draw(min(batch, _MOST_VERTICES_PER_BATCH // (len(u) + 1) ** 2 + 1), random):
            report("samples", passed, wanted)
            tried += 1
            if kind == "oriented" or _is_canonical(f):
                yield f if kind == "oriented" else f.unoriented()
                if (passed := passed + 1) == wanted:
                    return
        if first and not passed:
            _check_chances(boundary, walks.total)


def _check_chances(boundary: Boundary, oriented: int) -> None:
    """Refuse a boundary with no TFPL, or with too few among so many oriented ones."""
    with silence():
        count = evaluate("tfpls", boundary, "auto")
    if not count:
        raise _none_to_draw("tfpls", boundary)
    assert isinstance(count, int)
    if oriented > _MOST_TRIES * count:
        raise TooLargeError(
            f"TFPLs are drawn from among the oriented ones, and here only one in "
            f"{oriented // count:,} would do. Take a smaller excess, or the kind 'oriented'"
        )


@overload
def sample(
    u: WordLike, v: WordLike, w: WordLike, kind: _Plain = ..., size: None = ..., seed: _Seed = ...
) -> TFPL: ...
@overload
def sample(
    u: WordLike, v: WordLike, w: WordLike, kind: _Oriented, size: None = ..., seed: _Seed = ...
) -> OrientedTFPL: ...
@overload
def sample(
    u: WordLike, v: WordLike, w: WordLike, kind: str, size: None = ..., seed: _Seed = ...
) -> _Drawn: ...
@overload
def sample(
    u: WordLike, v: WordLike, w: WordLike, kind: _Plain = ..., size: _Int = ..., seed: _Seed = ...
) -> list[TFPL]: ...
@overload
def sample(
    u: WordLike, v: WordLike, w: WordLike, kind: _Oriented, size: _Int, seed: _Seed = ...
) -> list[OrientedTFPL]: ...
@overload
def sample(
    u: WordLike, v: WordLike, w: WordLike, kind: str, size: _Int, seed: _Seed = ...
) -> Sequence[_Drawn]: ...
@allocating("the sweep")
@watching()
def sample(
    u: WordLike,
    v: WordLike,
    w: WordLike,
    kind: str = "tfpls",
    size: SupportsIndex | None = None,
    seed: SupportsIndex | None = None,
) -> _Drawn | Sequence[_Drawn]:
    """A uniformly random TFPL with boundary (u, v; w), or a list of independent ones.

    Args:
        u: The left word, read upwards.
        v: The right word, read downwards.
        w: The bottom word, read from left to right.
        kind: tfpls or oriented.
        size: The length of the list. One sweep serves all of it.
        seed: An integer. The same call with the same seed gives the same objects, within one
            release and one memory limit.

    Returns:
        A `TFPL` or an `OrientedTFPL`; with a `size`, a list of them.

    Raises:
        TypeError: If a word is not one, or `size` or `seed` is not an integer.
        ValueError: If a word is malformed, the lengths differ, an option is out of range, or the
            boundary has no such object.
        TooLargeError: If the sweep passes the memory limit, or the TFPLs are too rare among the
            oriented ones to be drawn from them.

    Examples:
        >>> import tfpl_formulas as tf
        >>> words = "0101", "0101", "1010"
        >>> set(tf.sample(*words, size=100, seed=1)) == set(tf.tfpls(*words))
        True
    """
    boundary, kind = read_boundary(u, v, w), choice(kind, tuple(_NAMES), "kind")
    wanted = 1 if size is None else natural(size, "size")
    random = Random(None if seed is None else integer(seed, "seed"))
    vertices = (len(boundary[0].text) + 1) ** 2  # Each has an edge: a pair of points, in a set.
    reserve((wanted + 1) * vertices * 5 * INTEGER_BYTES, "the samples", whole=True)
    found = list(_draws(kind, boundary, wanted, random))
    return found[0] if size is None else found
