"""``tfpl fpl``: the polynomials of link patterns, their values or their top coefficients."""

from __future__ import annotations

import json
import re
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from functools import partial
from typing import IO

from lr.partitions import natural, partition, parts_in
from tfpl_formulas.cli.arguments import given_pattern, given_workers
from tfpl_formulas.cli.terminal import Answers, answer_each, opened, output, write
from tfpl_formulas.engines.methods import count_fpls
from tfpl_formulas.fpl import fpl_leading_coefficients
from tfpl_formulas.support.atomic_files import QUICK_GZIP
from tfpl_formulas.support.options import positive
from tfpl_formulas.tabular.formats.json_lines import pattern_line
from tfpl_formulas.tabular.pattern_files import NumberedWord, read_diagrams, read_patterns
from tfpl_formulas.words.letters import dyck_words
from tfpl_formulas.words.pattern import Pattern
from tfpl_formulas.words.reading import check_length


def _check(options: Namespace) -> None:
    """Refuse flags that do not go together."""
    if options.partition is True and options.file is None:  # The flag has come without a shape.
        raise ValueError("--partition needs a diagram such as 2,1, or a --file of diagrams")
    shape = None if options.partition is True else options.partition
    sources = options.pattern, shape, options.all, options.file
    given = sum(source is not None for source in sources)
    if not given and re.match(r"0.|[^0-9+tτ-]", options.tau or ""):  # as in --tau '()()'
        options.pattern, options.tau = options.tau, "tau"
    elif given != 1:
        raise ValueError("this needs just one of PATTERN, --partition, --all and --file")
    if options.all is not None:
        check_length(2 * natural(options.all, "n"), "n")
    if options.arches is not None and options.partition is None:
        raise ValueError("--arches is for --partition")
    if options.leading is not None:
        positive(options.leading, "--leading")
        flags = options.at, options.expanded, options.latex, options.format, options.output
        if any(flags) or options.tau is not None or options.method != "constant-term":
            raise ValueError(
                "--leading prints numbers, for tau = 1, so it takes none of --at, --tau, "
                "--expanded, --latex, --method, --format and -o"
            )
    if options.at and (options.expanded or (options.latex and options.tau is None)):
        raise ValueError("--at prints values, so it takes neither --expanded nor --latex")
    if options.at and (options.format or options.output is not None):
        raise ValueError("-o and --format are for polynomials; save the values of --at with > FILE")
    if options.json and (options.expanded or options.latex):
        raise ValueError("--json takes neither --expanded nor --latex")
    if options.format and (options.json or options.latex):
        raise ValueError("--format takes neither --json nor --latex")


def _pattern(options: Namespace) -> str:
    if options.partition is None:
        return given_pattern(options.pattern)
    shape = partition(parts_in(options.partition, "--partition"), "--partition")
    return str(Pattern.from_partition(shape, options.arches))


def _patterns_in_file(options: Namespace, stream: IO[bytes]) -> Iterator[NumberedWord]:
    return read_diagrams(stream, options.arches) if options.partition else read_patterns(stream)


def _count(options: Namespace, word: str) -> str:
    """The line for the value at one m ≥ 0, which needs neither the polynomial nor sympy."""
    (m,) = options.at
    count = count_fpls(word, m)
    return _line(options, word, str(count), {"values": {m: count}})


def _leading(options: Namespace, word: str) -> str:
    """The line for the top coefficients of the polynomial."""
    texts = list(map(str, fpl_leading_coefficients(word, options.leading)))
    return _line(options, word, " ".join(texts), {"leading": texts})


def _line(options: Namespace, word: str, text: str, members: dict[str, object]) -> str:
    """An answer as these members of JSON, or as this text. Among many, it names its pattern."""
    if options.json:
        return pattern_line(word, json.dumps(members)[1:-1])
    return f"{text}\n" if options.file is None and options.all is None else f"{word} {text}\n"


def _answer(options: Namespace, line: Callable[[Namespace, str], str]) -> int:
    """Write the line of each pattern that was asked for, and give the exit status."""
    if options.file is not None:
        with opened(options.file) as stream:
            patterns = _patterns_in_file(options, stream)
            return answer_each(patterns, partial(line, options), "pattern")
    for word in [_pattern(options)] if options.all is None else dyck_words(options.all):
        write(line(options, word))
    return 0


def _polynomials(options: Namespace) -> int:
    from tfpl_formulas.cli.polynomials import Printer

    printer, answers = Printer(options), Answers()
    with ExitStack() as stack:
        emit = stack.enter_context(output(options.output, QUICK_GZIP))
        if options.file is not None:
            patterns = _patterns_in_file(options, stack.enter_context(opened(options.file)))
            rows = answers.each(patterns, printer.one, "pattern")
        elif options.all is not None:
            rows = printer.every(options.all)
        else:
            rows = iter([printer.one(_pattern(options))])
        for text in printer.document(rows):
            emit(text)
        if answers.status and options.output not in (None, "-"):
            raise ValueError(f"{options.output} is not written, since it would lack those rows")
    return answers.status


def run(options: Namespace) -> int:
    _check(options)
    one_value = len(options.at or ()) == 1 and options.at[0] >= 0
    plain = options.all is None and options.tau is None and options.method == "constant-term"
    with given_workers(options):
        if options.leading is not None:
            return _answer(options, _leading)
        return _answer(options, _count) if one_value and plain else _polynomials(options)
