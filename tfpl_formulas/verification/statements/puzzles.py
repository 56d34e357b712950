"""Section 6, object by object: types, puzzles, moves and the path of a defect."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from enumerate import bijections
from enumerate.moves import MOVES, PuzzlePath, apply_move, on_left, puzzle_path, undo_move
from enumerate.oriented import OrientedTFPL, oriented_tfpls
from enumerate.puzzles import Puzzle, puzzles
from tfpl_formulas.paper.kinds import TYPES
from tfpl_formulas.verification.domains import EXCESS_ONE, boundaries
from tfpl_formulas.verification.statement import Comparisons, Section
from tfpl_formulas.verification.statements.tangles import DEFECTS, TURNS, puzzle_bijection, total
from tfpl_formulas.words.boundary import excess

SECTION = Section()


def _movable(u: str, v: str, w: str) -> list[Puzzle]:
    return [*puzzles(u, v, w, "BD"), *puzzles(u, v, w, "RD")]


def _on_right(puzzle: Puzzle) -> bool:
    return puzzle.kind == "RD" and puzzle.defect is not None and len(set(puzzle.defect)) == 1


def _paths(u: str, v: str, w: str) -> Iterator[PuzzlePath]:
    return map(puzzle_path, filter(on_left, puzzles(u, v, w, "BD")))


@SECTION.each("6.1", "excess 1 is one pattern out of four", boundaries(drawn=2), 6, 7)
def _characterisation(f: OrientedTFPL, u: str, v: str, w: str) -> Comparisons:
    n = f.patterns
    yield f, (total(n, DEFECTS), total(n, TURNS)) == (1, 0), excess(u, v, w) == 1


@SECTION.each("6.3", "the weight of each type", EXCESS_ONE, 6, 9)
def _weights(f: OrientedTFPL, u: str, v: str, w: str) -> Comparisons:
    yield f, f.weight, {"BD": 0, "RD": 0, "DHD": 1, "DHU": -1}.get(f.type or "")


@SECTION.add("6.5", "tangles of each type are puzzles", EXCESS_ONE, 6, 9)
def _types(u: str, v: str, w: str) -> Comparisons:
    found = [(f.type, bijections.tfpl_to_tangle(f)) for f in oriented_tfpls(u, v, w)]
    for kind in TYPES:
        tangles = [tangle for its_type, tangle in found if its_type == kind]
        yield from puzzle_bijection(tangles, set(puzzles(u, v, w, kind)))


@SECTION.add("6.6", "just one move leads right", EXCESS_ONE, 7, 12)
def _right(u: str, v: str, w: str) -> Comparisons:
    for p in _movable(u, v, w):
        moved = {name: after for name in MOVES if (after := apply_move(p, name))}
        yield p, len(moved), 0 if _on_right(p) else 1
        for name, after in moved.items():
            yield f"{name} undone", undo_move(after, name), p


@SECTION.add("6.7", "just one move leads left", EXCESS_ONE, 7, 12)
def _left(u: str, v: str, w: str) -> Comparisons:
    for p in _movable(u, v, w):
        yield p, sum(undo_move(p, name) is not None for name in MOVES), 0 if on_left(p) else 1


@SECTION.add("6.9", "paths run from side to side, and cover the puzzles", EXCESS_ONE, 7, 12)
def _partition(u: str, v: str, w: str) -> Comparisons:
    paths = list(_paths(u, v, w))
    covered = Counter(p for path in paths for p in path.puzzles)
    yield "the puzzles on the paths", covered, Counter(_movable(u, v, w))
    for path in paths:
        yield path.left, (_on_right(path.right), puzzle_path(path.right)), (True, path)


def moves_from_heights(path: PuzzlePath) -> Comparisons:
    """Compare the numbers of moves on one path with its heights, as in Proposition 6.11."""
    n, left, right, size = Counter(path.moves), path.left_height, path.right_height, path.left.size
    found = n["BR"] - n["RB"], n["R"] - n["B"], n.total() - n["B"], n.total() - n["R"]
    yield path.left, found, (1, right - left, size - left, size - right)


@SECTION.add("6.11", "the moves of a path, from its heights", EXCESS_ONE, 8, 12)
def _heights(u: str, v: str, w: str) -> Comparisons:
    for path in _paths(u, v, w):
        yield from moves_from_heights(path)


@SECTION.add("6.12", "the moves of a path, from the boundary", EXCESS_ONE, 8, 12)
def _letters(u: str, v: str, w: str) -> Comparisons:
    for path in _paths(u, v, w):
        n = Counter(path.moves)
        claimed = v[: len(v) - path.right_height].count("1"), u[path.left_height :].count("0")
        yield path.left, (n["BB"] + n["RB"], n["RR"] + n["RB"]), claimed


@SECTION.add("6.17", "a turn by 120° gives gd-puzzles", EXCESS_ONE, 7, 12)
def _rotation(u: str, v: str, w: str) -> Comparisons:
    for kind, image in (("BD", "gd"), ("RD", "BD")):
        turned = {p.rotated() for p in puzzles(u, v, w, kind)}
        yield f"the turned {kind}-puzzles", turned, set(puzzles(v, w[::-1], u[::-1], image))


@SECTION.add("6.20.halves", "BR and RB pass through DHD- and DHU-puzzles", EXCESS_ONE, 7, 12)
def _halves(u: str, v: str, w: str) -> Comparisons:
    movable = _movable(u, v, w)
    for move, kind in (("BR", "DHD"), ("RB", "DHU")):
        middles = {p: apply_move(p, kind) for p in movable if apply_move(p, move)}
        yield f"the {kind}-puzzles", set(puzzles(u, v, w, kind)), set(middles.values())
        for p, middle in middles.items():
            yield "the way back", p, middle and undo_move(middle, kind)
