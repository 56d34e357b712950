"""``tfpl count``."""

from __future__ import annotations

import sys
from argparse import Namespace
from contextlib import nullcontext

from lr.limits import TooLargeError
from tfpl_formulas.cli.arguments import given_words
from tfpl_formulas.cli.rows import RowFormat
from tfpl_formulas.cli.terminal import BAD_INPUT, CONJECTURAL, note, write
from tfpl_formulas.formulas.paper import TYPES
from tfpl_formulas.methods import check_method, evaluate
from tfpl_formulas.words.boundary import excess_of, failed_conditions, read_boundary


def _count_file(path: str, form: RowFormat, method: str) -> int:
    from tfpl_formulas.cli.boundary_files import read_rows

    status, rows = 0, 0
    with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as stream:
        found = read_rows(stream)
        write(form.header)
        for line, words in found:
            rows += 1
            try:
                if isinstance(words, Exception):
                    raise words
                boundary = read_boundary(*words)
                values = [evaluate(kind, boundary, method) for kind in form.kinds]
            except (ValueError, TooLargeError) as error:
                note(f"line {line}: {error}")
                status = BAD_INPUT
            else:
                write(form.row(words, excess_of(boundary), values))
    if not rows:
        note("note: the input holds no boundary")
    return status


def _count_one(words: list[str], form: RowFormat, method: str) -> None:
    boundary = read_boundary(*words)
    excess, values = excess_of(boundary), [evaluate(kind, boundary, method) for kind in form.kinds]
    if form.jsonl:
        write(form.row(words, excess, values))
    elif len(values) == 1:
        write(f"{values[0]}\n")
    else:
        write("".join(f"{kind} {value}\n" for kind, value in zip(form.kinds, values, strict=True)))
    if excess != 1 and set(TYPES) <= set(form.kinds):
        note(f"note: types exist at excess 1 only, and this boundary has excess {excess}")
    elif sys.stderr.isatty() and (failed := failed_conditions(*words)):
        note(f"note: Theorem 3.1 needs {' and '.join(failed)}")


def run(options: Namespace) -> int:
    kinds = tuple(dict.fromkeys(" ".join(options.kinds or ["tfpls"]).split()))
    for kind in kinds:
        check_method(kind, options.method)
    form = RowFormat(kinds, options.json, options.method == "conjecture")
    if options.file is not None and (options.words or options.box):
        raise ValueError("--file reads its own words, so it takes neither U V W nor --box")
    words = given_words(options) if options.file is None else []
    if form.conjectural:
        note(CONJECTURAL)
    if options.file is not None:
        return _count_file(options.file, form, options.method)
    _count_one(words, form, options.method)
    return 0
