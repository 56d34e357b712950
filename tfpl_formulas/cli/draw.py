"""``tfpl draw``: pictures of the objects that some words have."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Iterable
from itertools import chain, islice
from pathlib import Path
from typing import Any

from enumerate.moves import on_left
from tfpl_formulas import counts, objects
from tfpl_formulas.cli.arguments import given_pattern, given_words, why_none
from tfpl_formulas.cli.parser import DRAWINGS
from tfpl_formulas.cli.terminal import note, output
from tfpl_formulas.fpl import count_fpls
from tfpl_formulas.paper.closed_forms import CLOSED_FORMS
from tfpl_formulas.paper.kinds import PUZZLE_KINDS
from tfpl_formulas.paper.matchings import count_even_matchings, count_odd_matchings
from tfpl_formulas.pictures.gallery import DEFAULT_LIMIT, gallery
from tfpl_formulas.pictures.picture import Picture, format_of, read_width
from tfpl_formulas.pictures.scene import Style
from tfpl_formulas.sampling import sample
from tfpl_formulas.support.options import positive
from tfpl_formulas.words.boundary import excess

_LISTED: dict[str, tuple[Any, Any]] = {
    "tfpl": (objects.tfpls, counts.count),
    "oriented": (objects.oriented_tfpls, counts.count_oriented),
    "tangle": (objects.tangles, counts.count_oriented),
    "odd-matching": (objects.odd_matchings, count_odd_matchings),
    "even-matching": (objects.even_matchings, count_even_matchings),
}
"""For each sort of object, the functions that list them and count them."""
_SAMPLED = "tfpl", "oriented", "tangle"
_SLOW_SIZE = 14
"""From this length of the words on, finding the first object can take seconds, or minutes."""


def _puzzles(what: str, kind: str | None, u: str, v: str, w: str) -> tuple[Iterable[Any], int]:
    if (found := excess(u, v, w)) > 1 or (what == "path" and found != 1):
        where = "1" if what == "path" else "0 or 1"
        raise ValueError(f"a {what} needs a boundary of excess {where}, not {found}")
    if what == "path":
        lefts = filter(on_left, objects.puzzles(u, v, w, "BD"))
        return map(objects.puzzle_path, lefts), int(CLOSED_FORMS["6.18.u"](u, v, w))
    kinds = [kind] if kind else PUZZLE_KINDS
    listed = chain(*(objects.puzzles(u, v, w, name) for name in kinds))
    return listed, sum(counts.count_puzzles(u, v, w, name) for name in kinds)


def _objects(options: Namespace) -> tuple[Iterable[Any], int]:
    """The objects to draw, and how many there are."""
    what = options.what
    if options.kind and what != "puzzle":
        raise ValueError("--kind is for puzzles")
    if options.mark_drifters and what not in ("tfpl", "oriented"):
        raise ValueError("--mark-drifters is for tfpl and oriented")
    if options.random and (what not in _SAMPLED or options.index is not None):
        raise ValueError(f"--random takes no --index, and is for {', '.join(_SAMPLED)}")
    if options.seed is not None and not options.random:
        raise ValueError("--seed is for --random")
    written = len(options.words) == 1 and not options.box and options.words[0].strip("01")
    if what in ("pattern", "fpl") and written:
        words = [given_pattern(options.words[0])]
    else:
        words = given_words(options, DRAWINGS[what].lower())
    if options.random:
        (u, v, w), size = words, options.limit or 1
        if what == "tfpl":
            return sample(u, v, w, "tfpls", size, options.seed), size
        found = sample(u, v, w, "oriented", size, options.seed)
        return map(objects.tfpl_to_tangle, found) if what == "tangle" else found, size
    if what == "fpl":
        return objects.fpls(len(words[0]) // 2, words[0]), count_fpls(words[0])
    if what in ("pattern", "ferrers"):
        return [objects.link_pattern(words[0]) if what == "pattern" else words[0]], 1
    if what in ("puzzle", "path"):
        listed, total = _puzzles(what, options.kind, *words)
    else:
        listing, counting = _LISTED[what]
        listed, total = listing(*words), counting(*words)
    if not total and options.index is None:
        reason = why_none(words) if len(words) == 3 else ""
        note(f"note: there is nothing to draw: these words have no such object{reason}")
    elif total and what in _SAMPLED and len(words[0]) >= _SLOW_SIZE:
        note("note: at this size, finding even the first can take minutes; --random is quicker")
    return listed, total


def run(options: Namespace) -> int:
    to_file = options.output not in (None, "-")
    form = options.format or (format_of(Path(options.output)) if to_file else "svg")
    if options.standalone and form != "tikz":
        raise ValueError("--standalone is for TikZ: add --format tikz, or write to a .tex file")
    limit = DEFAULT_LIMIT if options.limit is None else positive(options.limit, "--limit")
    columns = None if options.columns is None else positive(options.columns, "--columns")
    width = read_width(options.width)
    style = Style(not options.no_inner_labels, options.colour_paths, options.mark_drifters)
    found, total = _objects(options)
    if options.index is not None:
        if positive(options.index, "--index") > total:
            raise ValueError(f"--index is {options.index}, but the number of objects is {total}")
        found, total = islice(found, options.index - 1, options.index), 1
    picture = Picture(gallery(found if total else (), total, limit, columns, style), width)
    text = picture.svg() if form == "svg" else picture.tikz(standalone=options.standalone)
    with output(options.output) as write:
        write(text)
    return 0
