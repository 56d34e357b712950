r"""Knutson–Tao puzzles, and the puzzles of excess 1 (Definitions 5.6, 6.4 and 6.17).

Row r, counted from 0 at the apex, holds the triangles U(r,0), D(r,0), U(r,1), ..., U(r,r). The
edges of U(r,j) are named ("/", r, j), ("\\", r, j) and ("-", r, j).
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from enumerate.search import walks
from enumerate.shown import Shown

Cell = tuple[str, int, int]
Side = tuple[str, int, int]

PIECES = {"1": "000", "2": "111", "3": "021", "4": "210", "5": "102", "6": "222"}
r"""The labels of the edges /, \ and -, for a piece that points either way."""

# A defect at (r, j) is a pair of edges whose two sides differ. Each edge is given by its place
# relative to (r, j), and by its labels: the left one then the right, or the lower then the upper.
DEFECTS = {
    "BD": ("/", {(1, 0): "01", (0, 0): "10"}),
    "RD": ("\\", {(1, 1): "01", (0, 0): "10"}),
    "gd": ("-", {(0, 0): "10", (0, 1): "01"}),
}
_EXTRA_PIECE = {"D": "DHD", "U": "DHU"}


def cells(size: int) -> list[list[Cell]]:
    """The triangles, row by row."""
    return [[("UD"[k % 2], r, k // 2) for k in range(2 * r + 1)] for r in range(size)]


def sides(cell: Cell) -> tuple[Side, Side, Side]:
    """The edges of a triangle, in the order of its labels."""
    shape, r, j = cell
    if shape == "U":
        return ("/", r, j), ("\\", r, j), ("-", r, j)
    return ("/", r, j + 1), ("\\", r, j), ("-", r - 1, j)


def _defect_edges(kind: str, r: int, j: int) -> dict[Side, str]:
    slope, edges = DEFECTS[kind]
    return {(slope, r + a, j + b): labels for (a, b), labels in edges.items()}


@dataclass(frozen=True, repr=False)
class Puzzle(Shown):
    """A puzzle, as `puzzles` gives it.

    The attribute `kind` is KT, BD, RD, gd, DHD or DHU, and `defect` is the place (r, j) of the
    excess, if any.

    Attributes:
        boundary: The words (u, v, w).
        rows: For each row from the apex, the numbers of its pieces as a string.

    Raises:
        ValueError: If these pieces are no puzzle with this boundary.

    Examples:
        >>> from tfpl_formulas import objects
        >>> (puzzle,) = objects.puzzles("01", "01", "10", "DHD")
        >>> puzzle.kind, puzzle.defect, puzzle.rows
        ('DHD', (1, 0), ('5', '364'))
        >>> type(puzzle)(puzzle.boundary, ("1", "231"))
        Traceback (most recent call last):
        ValueError: the pieces ('1', '231') are no puzzle with boundary ('01', '01', '10')
    """

    boundary: tuple[str, str, str]
    rows: tuple[str, ...]
    kind: str = field(init=False)
    defect: tuple[int, int] | None = field(init=False)

    def __post_init__(self) -> None:
        unequal = {side: pair for side, pair in self.labels.items() if pair[0] != pair[1]}
        extra = [cell for cell, piece in self.pieces.items() if piece == "6"]
        readings: list[tuple[str, tuple[int, int] | None]] = []
        if not unequal and len(extra) <= 1:
            readings = [(_EXTRA_PIECE[shape], (r, j)) for shape, r, j in extra] or [("KT", None)]
        elif not extra:
            _, r, j = min(unequal)
            readings = [(kind, (r, j)) for kind in DEFECTS if _defect_edges(kind, r, j) == unequal]
        if not readings:
            raise ValueError(f"the pieces {self.rows} are no puzzle with boundary {self.boundary}")
        object.__setattr__(self, "kind", readings[0][0])
        object.__setattr__(self, "defect", readings[0][1])

    @staticmethod
    def from_pieces(boundary: tuple[str, str, str], pieces: Mapping[Cell, str]) -> Puzzle:
        """The inverse of `pieces`.

        Args:
            boundary: The words (u, v, w).
            pieces: The piece on each triangle.

        Returns:
            The `Puzzle`.

        Raises:
            KeyError: If a triangle has no piece.
            ValueError: If these pieces are no puzzle with this boundary.

        Examples:
            >>> from tfpl_formulas import objects
            >>> (puzzle,) = objects.puzzles("01", "01", "10", "BD")
            >>> puzzle.from_pieces(puzzle.boundary, puzzle.pieces) == puzzle
            True
        """
        rows = ("".join(pieces[cell] for cell in row) for row in cells(len(boundary[0])))
        return Puzzle(boundary, tuple(rows))

    @property
    def size(self) -> int:
        """The length of a side."""
        return len(self.boundary[0])

    @property
    def pieces(self) -> dict[Cell, str]:
        """The piece on each triangle, such as ``("U", r, j)``."""
        return {
            cell: piece
            for row, pieces in zip(cells(self.size), self.rows, strict=True)
            for cell, piece in zip(row, pieces, strict=True)
        }

    @property
    def labels(self) -> dict[Side, str]:
        """The two labels of each edge, as in `DEFECTS`. Outside, the labels are the boundary."""
        (u, v, w), last = self.boundary, self.size - 1
        inside = {"U": dict[Side, str](), "D": dict[Side, str]()}
        for cell, piece in self.pieces.items():
            inside[cell[0]].update(zip(sides(cell), PIECES[piece], strict=True))
        facing = inside["D"]
        for i in range(self.size):
            facing |= {("/", last - i, 0): u[i], ("\\", i, i): v[i], ("-", last, i): w[i]}
        return {
            side: label + facing[side] if side[0] == "\\" else facing[side] + label
            for side, label in inside["U"].items()
        }

    def rotated(self) -> Puzzle:
        """The puzzle turned by 120°, which takes BD to gd, gd to RD, and RD to BD (section 6.6).

        Returns:
            A `Puzzle` whose boundary is v, then w backwards, then u backwards.

        Examples:
            >>> from tfpl_formulas import objects
            >>> next(objects.puzzles("01", "01", "10", "BD")).rotated().kind
            'gd'
        """
        (u, v, w), last = self.boundary, self.size - 1
        turned = dict(zip("123456", "124536", strict=True))
        pieces = {
            (shape, last - j, r - j - (shape == "D")): turned[piece]
            for (shape, r, j), piece in self.pieces.items()
        }
        return Puzzle.from_pieces((v, w[::-1], u[::-1]), pieces)

    def __str__(self) -> str:
        return "\n".join(
            "  " * (self.size - 1 - r) + " ".join(row) for r, row in enumerate(self.rows)
        )

    def __repr__(self) -> str:
        kind = self.kind if self.defect is None else f"{self.kind} at {self.defect}"
        return "<Puzzle {} ({}, {}; {}) {}>".format(kind, *self.boundary, "/".join(self.rows))


# A puzzle is filled from the bottom row up, and from left to right. The state has three parts:
# - the labels of the horizontal edges that still wait for a triangle, oldest first;
# - the label to the left of the next triangle;
# - the puzzle's *excess*, which is its defect or its extra piece. That is "to come" or "placed". If
#   just one edge of a defect is placed, it is the other edge, with the two labels that it needs.
_Excess = str | tuple[Side, str]
_State = tuple[str, str, _Excess]


def _across(side: Side, label: str, kind: str, excess: _Excess) -> Iterator[tuple[str, _Excess]]:
    """Each label that the far side of an edge may have, with what then becomes of the excess."""
    if isinstance(excess, tuple) and excess[0] == side:
        if excess[1][0] == label:
            yield excess[1][1], "placed"
        return
    yield label, excess
    if excess == "to come" and kind in DEFECTS and DEFECTS[kind][0] == side[0]:
        ((a, b), first), ((c, d), second) = DEFECTS[kind][1].items()
        if first[0] == label:
            yield first[1], ((side[0], side[1] - a + c, side[2] - b + d), second)


def _fillings(u: str, v: str, w: str, kind: str) -> Iterator[dict[Cell, str]]:
    """Each way to fill the triangle, as the piece on each cell.

    The kind "K-theory" allows any number of DHU pieces.
    """
    order = [cell for row in reversed(cells(len(w))) for cell in row]

    def fitting(shape: str, start: str, excess: _Excess) -> Iterator[tuple[str, str, _Excess]]:
        """Pieces with these known labels: / and - if the piece points up, and \\ if down."""
        for piece, labels in PIECES.items():
            if (labels[::2] if shape == "U" else labels[1]) == start:
                if piece != "6" or (kind, shape) == ("K-theory", "U"):
                    yield piece, labels, excess
                elif (kind, excess) == (_EXTRA_PIECE[shape], "to come"):
                    yield piece, labels, "placed"

    def options(step: int, state: _State) -> Iterator[tuple[str, _State]]:
        (shape, r, j), (line, label, excess) = order[step], state
        rising, falling, level = sides(order[step])
        if shape == "D":
            for piece, labels, after in fitting("D", label, excess):
                yield piece, (line + labels[2], labels[0], after)
            return
        for left, first in _across(rising, label if j else u[-1 - r], kind, excess):
            for base, second in _across(level, line[0], kind, first):
                for piece, labels, third in fitting("U", left + base, second):
                    for right, after in _across(falling, labels[1], kind, third):
                        if (j < r or right == v[r]) and (r > 0 or after == "placed"):
                            yield piece, (line[1:], right, after)

    plain = kind in ("KT", "K-theory")
    if w or plain:
        start: _State = w, "", "placed" if plain else "to come"
        for pieces in walks(start, len(order), options):
            yield dict(zip(order, pieces, strict=True))


def puzzles(u: str, v: str, w: str, kind: str) -> Iterator[Puzzle]:
    """The puzzles of one kind with boundary (u, v; w)."""
    if kind not in (known := ("KT", *DEFECTS, *_EXTRA_PIECE.values())):
        raise ValueError(f"a kind of puzzle is one of {', '.join(known)}; got {kind!r}")
    return (Puzzle.from_pieces((u, v, w), pieces) for pieces in _fillings(u, v, w, kind))


def k_theory_puzzles(u: str, v: str, w: str) -> Iterator[dict[Cell, str]]:
    """The puzzles with no defect and any number of DHU pieces, each as its pieces.

    Up to the sign (−1)^excess, they count the structure constants of K-theory (section 6.6).
    """
    return _fillings(u, v, w, "K-theory")
