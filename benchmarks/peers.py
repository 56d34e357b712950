"""What a researcher would write without this library: Theorem 6.21, one coefficient at a time."""

from __future__ import annotations

from collections.abc import Callable
from itertools import product

from tfpl_formulas.words.letters import box_words

Shape = list[int]

try:
    from lrcalc import lrcoef, mult
except ImportError:  # The sections that have no baseline still run.

    def lrcoef(*_: object) -> int:
        raise SystemExit("this section compares with lrcalc, which is not installed")

    mult = lrcoef


def shape(word: str) -> Shape:
    """The partition of a word: each 0 gives a row, as long as the number of 1s before it."""
    rows, seen = [], 0
    for letter in word:
        if letter == "1":
            seen += 1
        elif seen:
            rows.append(seen)
    rows.reverse()
    return rows


def baseline(
    u: str, v: str, w: str, coefficient: Callable[[Shape, Shape, Shape], int] = lrcoef
) -> int:
    """The number of TFPLs of excess 1. `coefficient` takes the outer shape first."""
    first, second, outer = shape(u), shape(v), shape(w)
    count = 0
    for i in range(len(w) - 1):
        if v[i : i + 2] == "01":
            larger = shape(v[:i] + "10" + v[i + 2 :])
            count += (v.count("1") + i + 1) * coefficient(outer, first, larger)
        if w[i : i + 2] == "10":
            smaller = shape(w[:i] + "01" + w[i + 2 :])
            count -= w[:i].count("1") * coefficient(smaller, first, second)
    return count


def with_symfn(u: str, v: str, w: str) -> int:
    import symfn

    return baseline(u, v, w, symfn.lr_coefficient)


def all_products(zeros: int, ones: int) -> int:
    """lrcalc's own `mult` for every pair of shapes in a box. Returns the total of all terms."""
    shapes = list(map(shape, box_words(zeros, ones)))
    return sum(sum(mult(a, b, zeros, ones).values()) for a, b in product(shapes, repeat=2))
