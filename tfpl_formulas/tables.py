"""Tables: every non-zero count of a box, or what a file holds."""

from __future__ import annotations

import os
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple, SupportsIndex, TypeVar

from lr.partitions import Box, integer
from lr.runtime.memory import POLYNOMIAL_BYTES, allocating, reserve
from lr.runtime.progress import report, watching
from tfpl_formulas.engines.box_words import box_of_words
from tfpl_formulas.engines.methods import BOX
from tfpl_formulas.engines.slices import Slice
from tfpl_formulas.engines.table_counts import TableCounts
from tfpl_formulas.paper.kinds import KINDS
from tfpl_formulas.results import Results, exported, read_triple
from tfpl_formulas.support.options import choice
from tfpl_formulas.support.workers import ordered_map
from tfpl_formulas.words.pattern import Pattern
from tfpl_formulas.words.reading import read_box

T = TypeVar("T")

_read_key, _with_sympy = read_triple, exported  # Old pickles name them here.

_TASKS = 256
_MOST_LEFTS_PER_TASK = 4
"""An executor gets about `_TASKS` tasks, or more if one would have more words u than this."""


@dataclass(frozen=True)
class Request:
    """The arguments of a table, once they are checked. An excess of None means every excess."""

    box: Box
    excess: int | None
    kinds: tuple[str, ...]
    method: str = "auto"

    @staticmethod
    def read(
        zeros: object, ones: object, excess: object, *kinds: object, method: str = "auto"
    ) -> Request:
        request = Request(
            read_box(zeros, ones),
            None if excess is None else integer(excess, "excess"),
            tuple(choice(kind, KINDS, "kind") for kind in kinds),
            method,
        )
        for kind in request.kinds:
            BOX.check(kind, method)
        for kind, excesses in request.excesses.items():
            BOX.choose(kind, excesses[-1], method)
        return request

    @property
    def excesses(self) -> dict[str, range]:
        """For each kind, the wanted excesses at which it can be other than 0, if there are any."""
        low, high = 0, self.box[0] * self.box[1]
        if self.excess is not None:
            low, high = max(self.excess, 0), min(self.excess, high)
        wanted = range(low, high + 1)
        return {kind: x for kind in self.kinds if (x := KINDS[kind].excesses(wanted))}


class Part(NamedTuple):
    """The part of a table that has one u: its non-zero counts by kind, in order.

    Words and pairs of words are numbered as in `BoxOfWords`.
    """

    u: int
    counts: dict[str, Slice]


def _parts(request: Request, lefts: range) -> Iterator[Part]:
    """The part of each word u whose number is in `lefts`."""
    box, excesses = box_of_words(request.box), request.excesses
    columns = [
        BOX.choose(kind, x[-1], request.method)(box, kind, x, lefts) for kind, x in excesses.items()
    ]
    for u, *slices in zip(lefts, *columns, strict=True):
        yield Part(u, dict(zip(excesses, slices, strict=True)))


def _task(request: Request, finish: Callable[[Part], T], lefts: range) -> list[T]:
    """The work of one task of an executor: some parts, each passed through `finish`."""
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
    report("table, word", 0, len(lefts))
    for done, part in enumerate(finished, 1):
        report("table, word", done, len(lefts))
        yield part


def _unchanged(part: Part) -> Part:
    """The `finish` of a table that is kept in memory. Unlike a lambda, it can be pickled."""
    return part


def table(
    zeros: SupportsIndex,
    ones: SupportsIndex,
    excess: SupportsIndex | None = None,
    kind: str = "tfpls",
    *,
    method: str = "auto",
    executor: Executor | None = None,
) -> Results:
    """The non-zero counts of all boundaries in a box, for one excess or for all.

    Args:
        zeros: The number of 0s in a word, which is the rows of the box.
        ones: The number of 1s, which is its columns.
        excess: The one excess wanted. By default, all are.
        kind: Any kind of `count`.
        method: auto, formula or transfer, as for `count`.
        executor: A pool of processes or threads, or a Dask client, to share out the work. The
            table is the same.

    Returns:
        `Results` that map each (u, v, w) to its count. Their `at(u, v, w)` gives the zeros too.

    Raises:
        TypeError: If a number is not an integer, or `executor` is no executor.
        ValueError: If a side of the box is negative. Or if the kind or the method is unknown, or
            they do not go together at this excess.
        TooLargeError: If the work passes the limit on memory, or on the length of a word.

    Examples:
        >>> import tfpl_formulas as tf
        >>> tf.table(1, 1, 0)
        {('01', '01', '01'): 1, ('01', '10', '10'): 1, ('10', '01', '10'): 1}
        >>> tf.table(1, 1, 1, "weighted")["01", "01", "10"]
        q + 2
    """
    request, found, held = Request.read(zeros, ones, excess, kind, method=method), [], 0
    what = "the table, which the command `tfpl table` would stream,"
    with allocating(what), watching():
        for part in parts(request, _unchanged, executor):
            found.append(row := part.counts[kind])
            held += len(row.pairs) * POLYNOMIAL_BYTES if KINDS[kind].in_q else row.footprint
            reserve(box_of_words(request.box).footprint + held * 3 // 2, what)
    counts = TableCounts(box_of_words(request.box).words if found else [], found)
    computed = *request.box, request.excess, request.excess
    return Results(counts, "boundary", (kind,), computed=computed)


def read_table(path: str | os.PathLike[str]) -> Results:
    """The counts, polynomials or recurrence in a file that `Results.save` or the command wrote.

    It also reads what `tfpl count --file` and `tfpl fpl --json` print.
    A last row of CSV without its line ending is read with a warning, since it could be cut off.

    Args:
        path: A file in any of our formats but LaTeX, under any name. It may be compressed by gzip.

    Returns:
        `Results` that map each (u, v, w) to its count, or to a dict if the file has several kinds.
        For polynomials, they map each Dyck word to a sympy `Poly`, as `fpl_polynomials` does.
        For a recurrence, they map each `Pattern` to an integer, as `fpl_recurrence` does.

    Raises:
        OSError: If the file cannot be read.
        ValueError: If a row is malformed, or a polynomial has the wrong degree or leading
            coefficient for its pattern. The message names the line.
        TooLargeError: If the work passes the limit on memory, or on the length of a word.

    Examples:
        >>> from tempfile import TemporaryDirectory
        >>> import tfpl_formulas as tf
        >>> with TemporaryDirectory() as folder:
        ...     tf.table(1, 1, 1).save(f"{folder}/counts.csv")
        ...     tf.read_table(f"{folder}/counts.csv")
        ...
        {('01', '01', '10'): 2}
    """
    from tfpl_formulas.tabular.table_files import Recurrence, Stored, read_stored

    with allocating("the table"), watching(), open(os.fspath(path), "rb") as stream:
        found = read_stored(stream, os.fspath(path))
    if isinstance(found, Recurrence):
        values = {Pattern(word): k for word, k in found.coefficients.items()}
        return Results(values, "pattern", ("coefficient",))
    if not isinstance(found, Stored):
        return Results(found, "pattern", ("polynomial",))
    kinds, counts, conjectural = found
    named = {x: dict(zip(kinds, y, strict=True)) if y[1:] else y[0] for x, y in counts.items()}
    return Results(named, "boundary", kinds or ("tfpls",), conjectural=conjectural)
