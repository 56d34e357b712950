"""Beyond the paper: alternating sign matrices, Wieland's gyration, and the drift of TFPLs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from enumerate.link_patterns import LinkPattern
from enumerate.matrices import asm_to_fpl, fpl_to_asm, matrices
from enumerate.square import fpls
from enumerate.tfpls import TFPL, tfpls
from enumerate.wieland import drift, gyrate
from lr.partitions import from_word
from lr.runtime.memory import reserve
from tfpl_formulas.verification.domains import ANY_EXCESS, PATTERNS, SIZES
from tfpl_formulas.verification.statement import Comparisons, Section, bijection
from tfpl_formulas.words.letters import inversions, rotated, star, words_above

SECTION = Section()


@SECTION.add("fpl.matrices", "FPLs are alternating sign matrices", SIZES, 5, 6)
def _matrices(n: str) -> Comparisons:
    size = int(n)
    # There are about 1.3 to the power n² FPLs, and each takes some kilobytes.
    reserve(int(1.3 ** min(size, 20) ** 2) * 2000, "the list of FPLs", whole=size <= 20)
    return bijection("matrices", fpls(size), matrices(size), fpl_to_asm, asm_to_fpl)


@SECTION.add("fpl.gyration", "gyration is a bijection that rotates the pattern", PATTERNS, 4, 6)
def _gyration(word: str) -> Comparisons:
    n = len(word) // 2
    before, after = (fpls(n, LinkPattern.from_word(x)) for x in (word, rotated(word, -1)))
    yield "the images, each with how often it occurs", Counter(map(gyrate, before)), Counter(after)


def _with_horizontal_strip(word: str, most: int, w: str) -> Iterator[str]:
    """The words up to w whose shape has a horizontal strip more, of at most so many cells."""
    inner = (*from_word(word), *[0] * len(word))
    for x in words_above(word, most, w):
        # No two new cells share a column if no row passes the old end of the row above it.
        if all(row <= above for row, above in zip(from_word(x)[1:], inner, strict=False)):
            yield x


@SECTION.add(
    "drift.strips", "drift is a bijection that proves the strip identity", ANY_EXCESS, 5, 6
)
def _strips(u: str, v: str, w: str) -> Comparisons:
    """Drift takes a horizontal strip added to u to a vertical strip added to v.

    The way back is the drift of the mirror image, where vertical strips are horizontal.
    """
    excess = inversions(w) - inversions(u) - inversions(v)
    lefts = _with_horizontal_strip(u, excess, w)
    rights = map(star, _with_horizontal_strip(star(v), excess, star(w)))
    return bijection(
        "drifted TFPLs",
        (f for left in lefts for f in tfpls(left, v, w)),
        (f for right in rights for f in tfpls(u, right, w)),
        lambda f: drift(f, u),
        lambda f: drift(f.mirror(), star(v)).mirror(),
    )


@SECTION.each(
    "drift.stable", "drift fixes just the TFPLs with no drifter", ANY_EXCESS, 5, 6, "tfpls"
)
def _stable(f: TFPL, u: str, v: str, w: str) -> Comparisons:
    yield f, drift(f, u) == f, f.is_stable


@SECTION.each("drift.ends", "repeated drift ends in a stable TFPL", ANY_EXCESS, 5, 6, "tfpls")
def _ends(f: TFPL, u: str, v: str, w: str) -> Comparisons:
    seen, last = set(), f
    while last not in seen:
        seen.add(last)
        last = drift(last, u)
    yield f, (drift(last, u), last.is_stable), (last, True)
