"""Every non-zero count of a box."""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterator, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple, SupportsIndex, TypeVar

from lr.limits import allocating, reserve
from lr.partitions import Box, integer
from lr.progress import report
from tfpl_formulas.engines.boxes import Slice, box_of_words
from tfpl_formulas.engines.table_counts import TableCounts
from tfpl_formulas.formulas.paper import KINDS, excesses_of
from tfpl_formulas.laurent import to_sympy
from tfpl_formulas.methods import choose
from tfpl_formulas.options import choice
from tfpl_formulas.parallel import ordered_map
from tfpl_formulas.results import Results
from tfpl_formulas.words.boundary import read_words
from tfpl_formulas.words.reading import read_box

T = TypeVar("T")

_TASKS = 256
_MOST_LEFTS_PER_TASK = 4


@dataclass(frozen=True)
class Request:
    """A checked question. An excess of None means all."""

    box: Box
    excess: int | None
    kind: str

    @staticmethod
    def read(zeros: object, ones: object, excess: object, kind: object) -> Request:
        request = Request(
            read_box(zeros, ones),
            None if excess is None else integer(excess, "excess"),
            choice(kind, KINDS, "kind"),
        )
        if request.excesses:
            choose("box", request.kind, request.excesses[-1])
        return request

    @property
    def excesses(self) -> range:
        cells = self.box[0] * self.box[1]
        if self.excess is None:
            return excesses_of(self.kind, range(cells + 1))
        return excesses_of(self.kind, range(max(self.excess, 0), min(self.excess, cells) + 1))


class Part(NamedTuple):
    """The non-zero counts for one u, in order. Words and pairs are numbered as in `BoxOfWords`."""

    u: int
    counts: Slice


def _parts(request: Request, lefts: range) -> Iterator[Part]:
    rows = choose("box", request.kind, request.excesses[-1])
    return map(Part, lefts, rows(box_of_words(request.box), request.kind, request.excesses, lefts))


def _task(request: Request, finish: Callable[[Part], T], lefts: range) -> list[T]:
    return list(map(finish, _parts(request, lefts)))


def parts(
    request: Request, finish: Callable[[Part], T], executor: Executor | None
) -> Generator[T, None, None]:
    """The table in lexicographic order, one u at a time. `finish` runs where a part is computed."""
    if not request.excesses:
        return
    lefts = range(len(box_of_words(request.box).words))
    if executor is None:
        finished: Iterator[T] = map(finish, _parts(request, lefts))
    else:
        step = min(len(lefts) // _TASKS + 1, _MOST_LEFTS_PER_TASK)
        tasks = (lefts[start : start + step] for start in lefts[::step])
        batches = ordered_map(partial(_task, request, finish), tasks, executor)
        finished = (part for batch in batches for part in batch)
    for done, part in enumerate(finished, 1):
        report("table, word", done, len(lefts))
        yield part


def _whole(part: Part) -> Part:
    return part


def _read_key(key: Any) -> tuple[str, ...]:
    if not isinstance(key, tuple) or len(key) != 3:
        raise TypeError(f"a table is read as table[u, v, w], not with {key!r:.40}")
    return tuple(read_words(u=key[0], v=key[1], w=key[2]))


def table(
    zeros: SupportsIndex,
    ones: SupportsIndex,
    excess: SupportsIndex | None = None,
    kind: str = "tfpls",
    *,
    executor: Executor | None = None,
) -> Mapping[Any, Any]:
    """The non-zero counts of all boundaries with so many 0s and 1s, for one excess or for all.

    `kind` is tfpls, oriented, weighted, a kind of puzzle, a move, or K-theory. Any
    `concurrent.futures.Executor` shares out the work, and gives the same table.

    >>> table(1, 1)
    {('01', '01', '01'): 1, ('01', '01', '10'): 2, ('01', '10', '10'): 1, ('10', '01', '10'): 1}
    >>> table(1, 1, 1, "weighted")["01", "01", "10"]
    q + 2
    """
    request, found, held = Request.read(zeros, ones, excess, kind), [], 0
    what = "the table, which the command `tfpl table` would stream,"
    with allocating(what):
        for part in parts(request, _whole, executor):
            found.append(part.counts)
            pairs, values = part.counts
            held += len(pairs) * (
                500 if kind == "weighted" else 64 if values.dtype == object else 16
            )
            reserve(held * 3 // 2, what)
    counts = TableCounts(box_of_words(request.box).words if found else [], found)
    return Results(counts, _read_key, to_sympy if kind == "weighted" else None)
