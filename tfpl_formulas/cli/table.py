"""``tfpl table``."""

from __future__ import annotations

from argparse import Namespace
from contextlib import ExitStack, closing
from functools import partial

from lr.limits import reserve
from tfpl_formulas.cli import terminal
from tfpl_formulas.cli.rows import RowFormat
from tfpl_formulas.cli.workers import workers
from tfpl_formulas.engines.boxes import box_of_words
from tfpl_formulas.files import replacing
from tfpl_formulas.tables import Part, Request, parts


def _text(request: Request, form: RowFormat, part: Part) -> str:
    box, length = box_of_words(request.box), sum(request.box)
    words, cells, template, u = box.words, box.cells, form.template, part.u
    reserve(len(part.counts.pairs) * (400 + 9 * length), "a row of the table")
    rights, bottoms = (indices.tolist() for indices in divmod(part.counts.pairs, len(words)))
    values = part.counts.values.tolist()
    if request.kind == "weighted":
        values = [form.cell(request.kind, value) for value in values]
    return "".join(
        template % (length, words[u], words[v], words[w], cells[w] - cells[u] - cells[v], value)
        for v, w, value in zip(rights, bottoms, values, strict=True)
    )


def run(options: Namespace) -> int:
    request = Request.read(options.zeros, options.ones, options.excess, options.kind)
    named_jsonl = (options.output or "").lower().endswith((".jsonl", ".ndjson", ".json"))
    form = RowFormat((request.kind,), options.format == "jsonl" if options.format else named_jsonl)
    if request.excesses:
        box_of_words(request.box)  # A box that is too large is refused before anything is written.
    with ExitStack() as stack:
        to_file = options.output not in (None, "-")
        write = stack.enter_context(replacing(options.output)).write if to_file else terminal.write
        executor = stack.enter_context(workers(options))
        texts = stack.enter_context(
            closing(parts(request, partial(_text, request, form), executor))
        )
        write(form.header)
        for text in texts:
            write(text)
    return 0
