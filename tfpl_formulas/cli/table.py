"""``tfpl table``: every non-zero count of a box, written as it is computed."""

from __future__ import annotations

from argparse import Namespace
from contextlib import ExitStack, closing
from functools import partial, reduce
from itertools import repeat
from typing import Any

import numpy as np

from lr.runtime.memory import reserve, word_bytes
from lr.sweep.frontier import Indices
from tfpl_formulas.cli.arguments import given_kinds
from tfpl_formulas.cli.terminal import output
from tfpl_formulas.cli.workers import workers
from tfpl_formulas.engines.box_words import box_of_words
from tfpl_formulas.tables import Part, Request, parts
from tfpl_formulas.tabular.formats import FORMATS, format_named_by
from tfpl_formulas.tabular.rows import CountWriter


def _columns(writer: CountWriter, part: Part) -> tuple[Indices, list[list[Any]]]:
    """The pairs (v, w) at which some kind is not 0, and the cells of each kind there."""
    pairs = reduce(np.union1d, (found.pairs for found in part.counts.values()))
    columns = []
    for kind in writer.kinds:
        values = np.zeros(len(pairs), dtype=object)
        if (found := part.counts.get(kind)) and len(writer.kinds) == 1:
            values = found.values
        elif found:
            values[pairs.searchsorted(found.pairs)] = found.values
        columns.append(writer.column(kind, values.tolist()))
    return pairs, columns


def _text(request: Request, writer: CountWriter, part: Part) -> str:
    """The rows of the table that share one u."""
    box, length = box_of_words(request.box), sum(request.box)
    words, cells, template, u = box.words, box.cells, writer.template, part.u
    rows = sum(len(found.pairs) for found in part.counts.values())
    reserve(rows * 3 * word_bytes(3 * length), "a row of the table")  # Lines, joined, and encoded.
    pairs, columns = _columns(writer, part)
    rights, bottoms = (indices.tolist() for indices in divmod(pairs, len(words)))
    excesses = [cells[w] - cells[u] - cells[v] for v, w in zip(rights, bottoms, strict=True)]
    named = (map(words.__getitem__, indices) for indices in (rights, bottoms))
    return "".join(
        map(template.__mod__, zip(repeat(length), repeat(words[u]), *named, excesses, *columns))
    )


def run(options: Namespace) -> int:
    kinds = given_kinds(options)
    request = Request.read(
        options.zeros, options.ones, options.excess, *kinds, method=options.method
    )
    named = format_named_by(options.output or "")  # It refuses a misleading name in any format.
    writer = CountWriter(request.kinds, FORMATS[options.format] if options.format else named)
    if request.excesses:
        box_of_words(request.box)  # A box that is too large is refused before anything is written.
    with ExitStack() as stack:
        write = stack.enter_context(output(options.output))
        executor = stack.enter_context(workers(options))
        texts = stack.enter_context(
            closing(parts(request, partial(_text, request, writer), executor))
        )
        for text in writer.document(texts):
            write(text)
    return 0
