"""The statements about single objects, on random objects of sizes that no listing reaches."""

from __future__ import annotations

from collections import Counter
from functools import lru_cache, partial
from typing import Any

from enumerate import bijections, grid
from enumerate.moves import on_left, puzzle_path
from enumerate.tfpls import side_degrees
from tfpl_formulas.sampling import NoneToDrawError, sample
from tfpl_formulas.verification.domains import EXCESS_ONE, UP_TO_ONE, boundaries
from tfpl_formulas.verification.statement import Comparisons, OfOne, Section
from tfpl_formulas.verification.statements import orientations, puzzles, tangles

SECTION = Section()

SIZE, REACH = 20, 24
_EACH = 4
_ANY = boundaries(drawn=3)


@lru_cache(maxsize=256)
def _drawn(kind: str, u: str, v: str, w: str) -> list[Any]:
    """A few random objects of a boundary. The boundary is the seed, so a case can be repeated."""
    try:
        return list(sample(u, v, w, kind, _EACH, int(f"1{u}{v}{w}", 2)))
    except NoneToDrawError:
        return []


def _on_samples(of_one: OfOne, kind: str, u: str, v: str, w: str) -> Comparisons:
    return (x for f in _drawn(kind, u, v, w) for x in of_one(f, u, v, w))


@SECTION.add("sampled.1.8", "samples are oriented TFPLs, with their boundary", _ANY, SIZE, REACH)
def _definition(u: str, v: str, w: str) -> Comparisons:
    degrees = dict.fromkeys(grid.vertices(len(w)), (1, 1)) | side_degrees(u, v)
    degrees |= {p: (int(x), 1 - int(x)) for p, x in zip(grid.bottom_side(len(w)), w, strict=True)}
    for f in _drawn("oriented", u, v, w):
        tails, heads = (Counter(edge[k] for edge in f.edges) for k in (0, 1))
        yield f, {p: (heads[p], tails[p]) for p in {*degrees, *heads, *tails}}, degrees
        yield f, len(f.edges), len(f.unoriented().edges & set(grid.edges_among(degrees)))


for _module in (orientations, tangles, puzzles):
    for _statement, _of_one, _kind in _module.SECTION.of_single_objects:
        _domain = _statement.domain if _statement.domain.narrow else _ANY
        SECTION.add(f"sampled.{_statement.name}", _statement.title, _domain, SIZE, REACH)(
            partial(_on_samples, _of_one, _kind)
        )


@SECTION.add("sampled.4.1", "to matchings, paths and tangles, and back", _ANY, SIZE, REACH)
def _tangles(u: str, v: str, w: str) -> Comparisons:
    for f in _drawn("oriented", u, v, w):
        pair, tangle = bijections.tfpl_to_matchings(f), bijections.tfpl_to_tangle(f)
        yield f, f, bijections.matchings_to_tfpl(*pair)
        yield f, (f, (u, v, w)), (bijections.tangle_to_tfpl(tangle), tangle.boundary)
        for family in (tangle.blue, tangle.red):
            points = [p for path in family.paths for p in path]
            yield "the number of points on paths that never meet", len(set(points)), len(points)


@SECTION.add("sampled.6.5", "to puzzles of the same type, and back", UP_TO_ONE, SIZE, REACH)
def _puzzles(u: str, v: str, w: str) -> Comparisons:
    for f in _drawn("oriented", u, v, w):
        puzzle = bijections.tangle_to_puzzle(tangle := bijections.tfpl_to_tangle(f))
        yield f, (tangle, f.type or "KT"), (bijections.puzzle_to_tangle(puzzle), puzzle.kind)


@SECTION.add("sampled.6.11", "the path of a defect, and its moves", EXCESS_ONE, 14, REACH)
def _paths(u: str, v: str, w: str) -> Comparisons:
    for f in [f for f in _drawn("oriented", u, v, w) if f.type in ("BD", "RD")][:1]:
        puzzle = bijections.tangle_to_puzzle(bijections.tfpl_to_tangle(f))
        path = puzzle_path(puzzle)
        yield puzzle, (on_left(path.left), puzzle in path.puzzles), (True, True)
        yield from puzzles.moves_from_heights(path)
