"""The arguments of the command. Each subcommand runs in the module of its name."""

from __future__ import annotations

import re
from argparse import (
    ArgumentParser,
    ArgumentTypeError,
    Namespace,
    RawDescriptionHelpFormatter,
)
from collections.abc import Callable, Sequence
from typing import Any

from tfpl_formulas import __version__
from tfpl_formulas.engines.methods import BOX, FPL_METHODS, ONE, TERMS, Question
from tfpl_formulas.paper.kinds import KINDS, PUZZLE_KINDS, TYPES
from tfpl_formulas.tabular.formats import FORMATS

DRAWINGS = {
    "tfpl": "U V W",
    "oriented": "U V W",
    "tangle": "U V W",
    "puzzle": "U V W",
    "path": "U V W",
    "odd-matching": "U W",
    "even-matching": "V W",
    "pattern": "WORD",
    "fpl": "PATTERN",
    "ferrers": "WORD",
}

EXAMPLES = {
    "count": (
        "01 01 10",
        "0101 0101 1010 --oriented --weighted --by-type --json",
        "--box 3x3 2,1 2,1 3,3,1",
        "0101 0101 --max-excess 1",
        "--box 2x2 1 1 --partitions",
        "--polynomial 1 1 2,1",
        "--file boundaries.csv",
    ),
    "formula": (
        "0101 0101 1010",
        "0101 0101 1010 --kind weighted --latex --indices partitions",
        "0011 0011 0110",
        "--statement 6.21",
    ),
    "table": (
        "2 2",
        "3 3 --method transfer",
        "5 5 --excess 1 --kind oriented --jobs 2 -o table.csv",
    ),
    "fpl": (
        "010101",
        "'(())()' --expanded --latex",
        "--all 3 --at -3 0 1",
        "--partition 2,1 --tau --json",
        "--partition 9,7,4,1 --leading 3",
        "--all 5 --tau -o polynomials.csv",
    ),
    "verify": (
        "6.21 --exhaustive 5",
        "3 --examples 10 --seed 7",
        "--function mine.py:guess --excess 0",
    ),
    "fit": ("tfpls 1 --relations", "oriented 2 --degree 1 --sides vw"),
    "draw": (
        "tfpl 0101 0101 1010 -o all.svg",
        "path 0101 0101 1010 --index 1 -o path.tex",
        "tfpl --box 5x5 2,1 2,1 4,3,1 --random --colour-paths --width 8cm -o one.tex",
    ),
}

_METHODS = (
    "auto takes the formula where there is one; past excess 1 that is this project's own theorem, "
    "while transfer rests on the paper alone"
)


def _box(text: str) -> tuple[int, int]:
    if not (match := re.fullmatch(r"\s*([0-9]{1,9})\s*[xX×,]\s*([0-9]{1,9})\s*", text)):
        raise ArgumentTypeError(f"write it as ROWSxCOLUMNS, such as 3x4, not {text!r:.40}")
    return int(match[1]), int(match[2])


def _words(parser: ArgumentParser, what: str = "the boundary: three words U V W") -> None:
    parser.add_argument("words", nargs="*", metavar="WORD", help=what)
    parser.add_argument(
        "--box",
        type=_box,
        metavar="RxC",
        help="read partitions such as 3,1 in a box of R rows and C columns; 0 is the empty one",
    )


def _method(
    add: Callable[..., object], question: Question[Any], text: str, default: str | None = "auto"
) -> None:
    """Add the flag --method. The methods of earlier releases are accepted, but not listed."""
    names = question.methods()

    def read(name: str) -> str:
        if name in names or name in question.accepted["tfpls"]:
            return name
        raise ArgumentTypeError(f"choose from {', '.join(names)}, not {name!r:.40}")

    add("--method", type=read, default=default, metavar=f"{{{','.join(names)}}}", help=text)


def _workers(parser: ArgumentParser) -> None:
    group = parser.add_mutually_exclusive_group()
    group.add_argument("--jobs", type=int, metavar="J", help="share the work among J processes")
    group.add_argument("--scheduler", metavar="ADDRESS", help="share it in a Dask cluster")


def _output(parser: ArgumentParser, formats: str) -> None:
    add = parser.add_argument
    add("--format", choices=FORMATS, help=formats)
    when = "it is written once the results are finished; .gz compresses it"
    add("-o", "--output", metavar="FILE", help=when)


def _kinds(parser: ArgumentParser, closed_forms: bool = False) -> None:
    add = parser.add_argument_group("what to count; by default TFPLs").add_argument
    for flag, kinds, text in (
        ("--oriented", ("oriented",), "oriented TFPLs"),
        ("--weighted", ("weighted",), "oriented TFPLs, weighted by q"),
        ("--by-type", TYPES, "oriented TFPLs of excess 1, by type"),
    ):
        add(flag, dest="kinds", action="append_const", const=kinds, help=text)
    text = f"any of {', '.join(KINDS)}{', or a closed form such as 6.14.1' * closed_forms}"
    add("--kind", dest="kinds", action="append", metavar="KIND[,KIND]", help=text)


def _count(parser: ArgumentParser) -> None:
    _words(parser, "the boundary U V W; or U V, for every W with a count other than 0")
    _kinds(parser)
    add = parser.add_argument
    add("--max-excess", type=int, metavar="E", help="for U V: only the W up to this excess")
    add("--file", metavar="F", help="count each boundary in a file; - is standard input")
    add("--partitions", action="store_true", help="add the partitions of u, v and w to each row")
    add("--polynomial", action="store_true", help="for three partitions, as a polynomial in N")
    _method(add, ONE, _METHODS)
    add("--json", action="store_true", help="one JSON object for each boundary")
    _workers(parser)


def _formula(parser: ArgumentParser) -> None:
    _words(parser)
    add = parser.add_argument
    _kinds(parser, closed_forms=True)
    statement = "a closed form itself: 6.21, or 'excess E' for any E, also with --kind K-theory"
    add("--statement", metavar="NAME", help=statement)
    _method(add, TERMS, "past excess 1 the formula is this project's own theorem")
    add("--indices", choices=("words", "partitions"), default="words")
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--latex", action="store_true", help="the expression in LaTeX, unevaluated")
    form.add_argument("--json", action="store_true", help="the terms and their values in JSON")


def _table(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("zeros", type=int, metavar="ZEROS", help="the number of 0s in each word")
    add("ones", type=int, metavar="ONES", help="the number of 1s")
    add("--excess", type=int, metavar="E", help="only this excess; by default all")
    _kinds(parser)
    _method(add, BOX, _METHODS)
    _output(parser, "by default from the name of the file, or csv")
    _workers(parser)


def _fpl(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "pattern", nargs="?", metavar="PATTERN", help="0011, (()), UUDD, [1,1,0,0] or [(1,4),(2,3)]"
    )
    diagram = "the pattern of a Young diagram, such as 2,1; with --file, the file holds diagrams"
    add("--partition", nargs="?", const=True, metavar="SHAPE", help=diagram)
    add("--arches", type=int, metavar="N", help="for --partition; by default the fewest")
    add("--all", type=int, metavar="N", help="every pattern with N arches")
    add("--file", metavar="F", help="each pattern in a file; - is standard input")
    add("--tau", nargs="?", const="tau", help="deform by tau: the symbol, or a number such as -1/2")
    add("--json", action="store_true", help="one JSON object for each pattern")
    add("--expanded", action="store_true", help="expanded instead of factored")
    add("--latex", action="store_true", help="in LaTeX")
    add("--at", type=int, nargs="+", metavar="M", help="the values at these integers")
    add(
        "--leading", type=int, metavar="K", help="only the top K coefficients, which is far quicker"
    )
    add("--method", choices=FPL_METHODS, default="constant-term")
    _output(parser, "a table of the expanded polynomials; with -o, by default from the name")
    _workers(parser)


def _verify(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("names", nargs="*", metavar="NAME", help="statements such as 6.21, or sections such as 6")
    cases = parser.add_mutually_exclusive_group().add_argument
    cases("--list", action="store_true", help="list the statements")
    cases("--size", type=int, metavar="N", help="fuzz up to this size")
    cases("--exhaustive", type=int, metavar="N", help="try every case up to this size")
    cases("--case", nargs="+", metavar="WORD", help="try one case")
    add("--examples", type=int, metavar="K", help="draw K random cases for each statement")
    add("--seed", type=int, default=0, help="of the random cases; by default 0")
    _workers(parser)
    own = parser.add_argument_group("your own formula").add_argument
    own("--function", metavar="FILE.py:NAME", help="a Python function of three strings u, v, w")
    own("--kind", choices=KINDS, metavar="KIND", help="what it counts; by default tfpls")
    own("--excess", type=int, metavar="E", help="where it should hold; by default at every excess")
    _method(own, ONE, "what it is set against; by default enumerate", None)


def _fit(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("kind", choices=KINDS, metavar="KIND", help=", ".join(KINDS))
    add("excess", type=int, metavar="EXCESS", help="the number of covers in each term")
    add("--degree", type=int, metavar="D", help="of the weights; by default the excess")
    add("--sides", default="uvw", help="the words that move; by default uvw")
    add("--size", type=int, metavar="N", help="start with boundaries up to this size")
    add("--seed", type=int, default=0, help="of the random boundaries; by default 0")
    add("--relations", action="store_true", help="also print the sums that were always 0")
    add("--latex", action="store_true", help="in LaTeX")


def _draw(parser: ArgumentParser) -> None:
    add = parser.add_argument
    what = "; ".join(f"{name} {words}" for name, words in DRAWINGS.items())
    add("what", choices=DRAWINGS, metavar="WHAT", help=what)
    _words(parser, "the words that WHAT takes")
    add("--kind", choices=PUZZLE_KINDS, help="only puzzles of this kind")
    add("--index", type=int, metavar="I", help="only the object number I, from 1")
    add("--random", action="store_true", help="one uniformly random TFPL, or as many as --limit")
    add("--seed", type=int, help="for --random, to get the same again")
    add("--width", metavar="W", help="of the picture, such as 8cm, 3in or 200pt")
    add("--no-inner-labels", action="store_true", help="leave out the labels inside puzzles")
    add("--colour-paths", "--color-paths", action="store_true", help="by where they end")
    add("--mark-drifters", action="store_true", help="highlight the edges that drift in a TFPL")
    add("--limit", type=int, metavar="K", help="the most objects in a gallery; by default 12")
    add("--columns", type=int, metavar="C", help="the objects in a row")
    add("--format", choices=("svg", "tikz"), help="by default from the name of the file, or svg")
    add("--standalone", action="store_true", help="TikZ as a whole LaTeX document")
    add("-o", "--output", metavar="FILE", help="by default standard output")


_COMMANDS = {
    "count": (_count, "count the TFPLs of a boundary, or of each boundary in a file"),
    "formula": (_formula, "write a count in Littlewood-Richardson coefficients"),
    "table": (_table, "list every non-zero count of a box"),
    "fpl": (_fpl, "give the polynomial that counts the FPLs of a link pattern"),
    "verify": (_verify, "check the paper's statements, or your own formula, against the oracle"),
    "fit": (_fit, "discover a formula in Littlewood-Richardson coefficients from counts"),
    "draw": (_draw, "draw objects as SVG or TikZ"),
}


def _epilog(lines: list[str]) -> str:
    return "examples:\n" + "".join(f"  tfpl {line}\n" for line in lines)


def build_parser() -> ArgumentParser:
    # Abbreviations are off, so that a new flag can never break a script that shortens an old one.
    style: dict[str, Any] = {"formatter_class": RawDescriptionHelpFormatter, "allow_abbrev": False}
    parser = ArgumentParser(
        prog="tfpl",
        description="Exact counts of Fully Packed Loops in a triangle.",
        epilog=_epilog([f"{name} {lines[0]}" for name, lines in EXAMPLES.items()])
        + "\nexit status: 1 a check failed; 2 bad input, or too large; 3 the run failed",
        **style,
    )
    parser.add_argument("--version", action="version", version=f"tfpl {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    for name, (add_arguments, summary) in _COMMANDS.items():
        epilog = _epilog([f"{name} {line}" for line in EXAMPLES[name]])
        command = commands.add_parser(
            name, help=summary, description=summary, epilog=epilog, **style
        )
        # Before Python 3.14, argparse takes -1/2 for a flag. None of ours starts with a digit.
        command._negative_number_matcher = re.compile(r"-\.?[0-9]")
        add_arguments(command)
        command.add_argument("--memory", metavar="SIZE", help="the memory limit; by default 4GB")
    return parser


def parse(arguments: Sequence[str] | None) -> Namespace:
    parser = build_parser()
    options, rest = parser.parse_known_args(arguments)
    if options.command is None and not rest:
        parser.print_help()
        parser.exit()
    if options.command == "fpl" and rest and not any(word.startswith("-") for word in rest):
        parser.error(
            "put the pattern in quotes, as in '(1 2)(3 4)'; write a diagram as --partition 2,1"
        )
    # argparse leaves over the words that follow a flag, as in `draw tfpl -o x.svg 01 01 10`.
    listed = getattr(options, "words", getattr(options, "names", None))
    if rest and (listed is None or any(re.match("-[^0-9]", word) for word in rest)):
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    if listed is not None:
        listed += rest
    return options
