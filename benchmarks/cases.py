"""The boundaries that the benchmarks count."""

from __future__ import annotations

import csv
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from random import Random

import tfpl_formulas as tf
from lr.partitions import to_word
from tfpl_formulas.words import letters

Boundary = tuple[str, str, str]

N_31 = ("0000101010101010101010101011111",) * 2 + ("1010110101010101010101010101010",)
N_31_COUNT = 1357538714180352


def _reference(name: str) -> list[dict[str, str]]:
    with open(Path(__file__).parent.parent / "tests/data" / name, encoding="ascii") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def _counted(name: str) -> list[tuple[Boundary, int, int]]:
    return [((r["u"], r["v"], r["w"]), int(r["excess"]), int(r["tfpls"])) for r in _reference(name)]


def large() -> list[tuple[Boundary, int, int]]:
    """The reference boundaries, each with its excess and its count."""
    return _counted("large.tsv")


def high() -> list[tuple[Boundary, int, int]]:
    """The reference boundaries of high excess, each with its excess and its count."""
    return _counted("high.tsv")


def hardest(length: int) -> Boundary:
    """A boundary whose w fills its square box, and whose u and v are small staircases.

    Its high excess makes it among the slowest of its length for the formula.
    """
    half = length // 2
    side = to_word(tuple(range(half // 3 + 3, 0, -1)), half, half)
    return side, side, "1" * half + "0" * half


def long() -> Iterator[tuple[Boundary, int, int]]:
    """The reference boundaries of small shapes in long words, each with its excess and count."""
    for r in _reference("long.tsv"):
        box = int(r["zeros"]), int(r["N"]) - int(r["zeros"])
        shapes = (tuple(map(int, r[name].split(","))) for name in ("lambda", "mu", "nu"))
        u, v, w = (to_word(shape, *box) for shape in shapes)
        yield (u, v, w), int(r["excess"]), int(r["tfpls"])


def whole_box(zeros: int, ones: int, excess: int = 1) -> list[Boundary]:
    """Every boundary of this excess."""
    cells = {word: letters.inversions(word) for word in letters.box_words(zeros, ones)}
    levels: dict[int, list[str]] = {}
    for word, size in cells.items():
        levels.setdefault(size, []).append(word)
    pairs = product(cells, repeat=2)
    return [(u, v, w) for u, v in pairs for w in levels.get(cells[u] + cells[v] + excess, ())]


def table_size(zeros: int, ones: int, excess: int | None) -> int:
    """The number of entries of a table. The table is too large to send between processes."""
    return len(tf.table(zeros, ones, excess))


def lowered(random: Random, word: str, covers: int) -> str:
    """The word with so many cells taken from its shape, each at a random corner."""
    for _ in range(covers):
        word = letters.exchanged(word, random.choice(list(letters.occurrences(word, "10"))))
    return word


def below(random: Random, w: str, excess: int = 1) -> Boundary:
    """A boundary of this excess, whose random u and v each have about half the cells of w."""
    cells = letters.inversions(w)
    taken = random.randint((cells - excess) * 2 // 5, (cells - excess) * 3 // 5)
    return lowered(random, w, taken + excess), lowered(random, w, cells - taken), w


def random_boundary(random: Random, length: int, excess: int = 1) -> Boundary:
    word = ""
    while letters.inversions(word) < excess:
        word = "".join(random.sample("01" * length, length))
    return below(random, word, excess)


def small_shapes(random: Random, length: int, excess: int = 1) -> Boundary:
    """A random boundary of 12 letters, padded to this length without changing its shapes."""
    padding = length - 12
    words = random_boundary(random, 12, excess)
    u, v, w = ("0" * (padding // 2) + word + "1" * (padding - padding // 2) for word in words)
    return u, v, w


def long_words(length: int) -> Boundary:
    """A boundary of excess 4, with three fixed small shapes in a square box."""
    shapes = (3, 1), (2, 1), (5, 3, 2, 1)
    u, v, w = (to_word(shape, length // 2, length // 2) for shape in shapes)
    return u, v, w


def patterns(arches: int) -> list[str]:
    return list(letters.dyck_words(arches))


def four_rows(random: Random, longest: int) -> Boundary:
    """A random boundary of excess 1 whose w has four rows, the first of `longest` cells."""
    parts = sorted((random.randint(1, longest) for _ in range(3)), reverse=True)
    return below(random, to_word((longest, *parts), 4, longest))


def staircases(length: int, excess: int) -> Boundary:
    """A boundary whose w is 1010…10, and whose u and v are staircases trimmed to this excess."""
    half = length // 2
    steps = next(k for k in range(half + 1) if k * (k + 1) >= half * (half + 1) // 2 - excess)
    u = v = to_word(tuple(range(steps, 0, -1)), half, half)
    w, random = "10" * half, Random(0)
    surplus = 2 * letters.inversions(u) + excess - letters.inversions(w)
    return lowered(random, u, surplus // 2), lowered(random, v, surplus - surplus // 2), w
