"""From oriented TFPLs to matchings, paths, tangles and puzzles, and back.

A blue vertex lies just right of an odd vertex of the grid, and a red vertex just right of an even
one. Each takes the coordinates of that vertex.
"""

from __future__ import annotations

from enumerate import grid
from enumerate.grid import Vertex
from enumerate.matchings import Matching, graph
from enumerate.oriented import OrientedTFPL
from enumerate.paths import PathFamily, followed, step_letter
from enumerate.puzzles import PIECES, Puzzle, Side, cells, sides
from enumerate.tangles import Tangle, level_midpoints


def tfpl_to_matchings(f: OrientedTFPL) -> tuple[Matching, Matching]:
    """The edges that leave odd vertices, and those that leave even ones (Theorem 3.3)."""
    u, v, w = f.boundary
    odd = frozenset(edge for edge in f.edges if grid.is_odd(edge[0]))
    return Matching(True, u, w, odd), Matching(False, v, w, f.edges - odd)


def matchings_to_tfpl(odd: Matching, even: Matching) -> OrientedTFPL:
    """The union of two disjoint matchings; the inverse of `tfpl_to_matchings`."""
    if not odd.odd or even.odd or odd.w != even.w:
        raise ValueError("this needs an odd matching, then an even one with the same word w")
    if shared := [(p, q) for p, q in sorted(odd.edges) if (q, p) in even.edges]:
        raise ValueError(f"the matchings are not disjoint: both have the edge {shared[0]}")
    return OrientedTFPL(len(odd.w), odd.edges | even.edges)


def matching_to_paths(matching: Matching) -> PathFamily:
    """The paths of a matching: a step for each edge not going right (Propositions 3.7, 3.8)."""
    joined = [(tail, (x - 1, y)) for tail, (x, y) in matching.edges if (x - 1, y) != tail]
    steps = dict(joined) if matching.odd else {q: p for p, q in joined}
    return followed(matching.odd, matching.side, matching.w, steps)


def paths_to_matching(family: PathFamily) -> Matching:
    """The matching of some paths: an edge for each step, and edges to the right elsewhere."""
    joined = dict(family.steps) if family.blue else {q: p for p, q in family.steps}
    tails = [p for p in graph(family.blue, family.side, family.w) if grid.is_odd(p) == family.blue]
    edges = ((p, (x + 1, y)) for p in tails for x, y in [joined.get(p, p)])
    return Matching(family.blue, family.side, family.w, frozenset(edges))


def tfpl_to_tangle(f: OrientedTFPL) -> Tangle:
    """The paths of both matchings of an oriented TFPL (Theorem 4.1)."""
    return Tangle(*map(matching_to_paths, tfpl_to_matchings(f)))


def tangle_to_tfpl(tangle: Tangle) -> OrientedTFPL:
    """The inverse of `tfpl_to_tangle`."""
    return matchings_to_tfpl(paths_to_matching(tangle.blue), paths_to_matching(tangle.red))


def _place(side: Side, size: int) -> Vertex:
    r"""The vertex of the tangle that belongs to an edge of the puzzle.

    It is the blue vertex on an edge /, the red one on an edge \, and the blue one above an edge -.
    """
    slope, r, j = side
    y = size - 1 - r
    return y + 2 * j + (slope == "\\"), y


def tangle_to_puzzle(tangle: Tangle) -> Puzzle:
    """The puzzle of a tangle of excess 0 or 1 (section 5.2, Proposition 6.5)."""
    steps = tangle.blue.steps + tangle.red.steps
    crossed = level_midpoints(steps)
    # Down steps run along the puzzle's edges, so they cross no triangle. Each path begins with half
    # an up step.
    inner = [(tail, head) for tail, head in steps if step_letter(tail, head) != "d"]
    raised = {path[0] for path in tangle.blue.paths + tangle.red.paths}
    raised |= {head for tail, head in inner if step_letter(tail, head) == "u"}
    visited = {"U": raised | {head for _, head in inner}, "D": {tail for tail, _ in inner}}

    def label(shape: str, side: Side) -> str:
        x, y = _place(side, len(tangle.blue.w))
        if side[0] == "-":
            return "0" if (x, y) in raised else "1" if (x + 1, y) in raised else "2"
        if (x, y) in crossed:
            return "2"
        return "0" if ((x, y) in visited[shape]) == (side[0] == "/") else "1"

    numbers = {labels: piece for piece, labels in PIECES.items()}
    try:
        pieces = {
            cell: numbers["".join(label(cell[0], side) for side in sides(cell))]
            for row in cells(len(tangle.blue.w))
            for cell in row
        }
        return Puzzle.from_pieces(tangle.boundary, pieces)
    except (KeyError, ValueError):
        raise ValueError("only a tangle of excess 0 or 1 has a puzzle") from None


def puzzle_to_tangle(puzzle: Puzzle) -> Tangle:
    """The inverse of `tangle_to_puzzle`."""
    if puzzle.kind == "gd":
        raise ValueError("a gd-puzzle has no tangle; rotate it first")
    blue: dict[Vertex, Vertex] = {}
    red: dict[Vertex, Vertex] = {}
    for side, labels in puzzle.labels.items():
        x, y = _place(side, puzzle.size)
        match side[0], labels:
            case "-", "00" if y > 0:
                blue[x + 1, y - 1] = x, y
            case "-", "11" if y > 0:
                red[x, y - 1] = x + 1, y
            case "\\", "22":
                blue[x + 1, y] = x - 1, y
            case "/", "22":
                red[x - 1, y] = x + 1, y
            case "/", "10":
                blue[x, y] = x - 1, y - 1
            case "\\", "10":
                red[x, y] = x + 1, y - 1
    u, v, w = puzzle.boundary
    return Tangle(followed(True, u, w, blue), followed(False, v, w, red))
