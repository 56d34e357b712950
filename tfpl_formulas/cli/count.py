"""``tfpl count``: the count of one boundary, of every w, or of each row of a file."""

from __future__ import annotations

import json
from argparse import Namespace

from tfpl_formulas.cli.arguments import (
    OUTER_LAST,
    explain_zero,
    given_kinds,
    given_shapes,
    given_words,
    given_workers,
    separate_words,
)
from tfpl_formulas.cli.terminal import answer_each, note, opened, write
from tfpl_formulas.counts import every_w
from tfpl_formulas.engines.methods import EVERY_W, ONE, evaluate
from tfpl_formulas.paper.kinds import TYPES
from tfpl_formulas.tabular.formats import FORMATS
from tfpl_formulas.tabular.rows import CountWriter
from tfpl_formulas.words.boundary import excess_of, read_boundary
from tfpl_formulas.words.letters import inversions
from tfpl_formulas.words.reading import read_box


def _count_file(writer: CountWriter, options: Namespace) -> int:
    from tfpl_formulas.tabular.records import Record, read_rows
    from tfpl_formulas.tabular.row_keys import Boundaries, PartitionsInBox

    keys = PartitionsInBox(read_box(*options.box)) if options.box else Boundaries()

    def answer(record: Record) -> str:
        boundary = read_boundary(*record.words)
        values = [evaluate(kind, boundary, options.method) for kind in writer.kinds]
        return writer.row(record.words, excess_of(boundary), values)

    with opened(options.file) as stream:
        rows = read_rows(stream, keys)
        write(writer.header)
        return answer_each(rows, answer, "boundary")


def _count_one(words: list[str], writer: CountWriter, options: Namespace) -> None:
    boundary = read_boundary(*words)
    excess = excess_of(boundary)
    values = [evaluate(kind, boundary, options.method) for kind in writer.kinds]
    if options.json:
        write(writer.row(words, excess, values))
    elif len(values) == 1:
        write(f"{values[0]}\n")
    else:
        named = zip(writer.kinds, values, strict=True)
        write("".join(f"{kind} {value}\n" for kind, value in named))
    if excess != 1 and set(TYPES) <= set(writer.kinds):
        note(f"note: types exist at excess 1 only, and this boundary has excess {excess}")
    else:
        explain_zero(words)


def _count_all(u: str, v: str, writer: CountWriter, options: Namespace) -> None:
    """Write a row for each w at which some kind is not 0."""
    columns = [every_w(u, v, kind, options.max_excess, options.method) for kind in writer.kinds]
    bottoms, cells = sorted(set().union(*columns)), inversions(u) + inversions(v)
    write(writer.header)
    for w in bottoms:
        values = [column.get(w, 0) for column in columns]
        write(writer.row((u, v, w), inversions(w) - cells, values))
    if not bottoms:
        within = "" if options.max_excess is None else f" up to excess {options.max_excess}"
        note(f"note: the count is 0 for every w{within}")


def _polynomial(options: Namespace) -> None:
    from tfpl_formulas.expressions import count_polynomial

    lam, mu, nu = given_shapes(options)
    found = count_polynomial(lam, mu, nu, options.method)
    members = {"polynomial": str(found.as_expr()), "valid_from": found.valid_from}
    if found.conjectural:
        members["conjectural"] = True
    write(f"{json.dumps(members) if options.json else found}\n")
    if found.is_zero and sum(lam) > sum(nu):
        note(f"note: {OUTER_LAST}")


def _run(options: Namespace) -> int:
    kinds = given_kinds(options)
    two_words = len(separate_words(options)) == 2 and not options.polynomial
    for kind in kinds:
        (EVERY_W if two_words else ONE).check(kind, options.method)
    if options.max_excess is not None and not two_words:
        raise ValueError("--max-excess is for two words U V, which give every W")
    if options.file is not None and options.words:
        raise ValueError("--file reads its own words, so it takes no U V W")
    has_rows = not options.polynomial and (two_words or options.json or options.file is not None)
    if options.partitions and not has_rows:
        raise ValueError("--partitions adds to the rows of U V, --file or --json")
    row_format = FORMATS["jsonl" if options.json else "csv"]
    writer = CountWriter(kinds, row_format, options.method == "conjecture", options.partitions)
    if options.polynomial:
        if kinds != ("tfpls",) or options.file is not None:
            raise ValueError(
                "--polynomial is for the TFPLs of three shapes: no other kind, no file"
            )
        _polynomial(options)
        return 0
    if options.file is not None:
        return _count_file(writer, options)
    if two_words:
        u, v = given_words(options, "u v")
        _count_all(u, v, writer, options)
    else:
        _count_one(given_words(options), writer, options)
    return 0


def run(options: Namespace) -> int:
    with given_workers(options):
        return _run(options)
