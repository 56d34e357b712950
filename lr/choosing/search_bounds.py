"""Which work lrcalc may be given. It cannot be interrupted, so its whole search must be short.

For a coefficient, lrcalc first drops forced rows and columns, which only shrinks the content and
the number of rows. Then it fills the skew shape in reading order, and backtracks. At every step,
**dead ends included**, the letters written so far are a lattice word that fits in the content. So
they begin the word of a standard tableau of the content, and the search has no more branches than
there are such tableaux. The bound that follows reads only the content and the number of rows.

A *form* of a coefficient is a triple (inner, content, outer) with that value: see `lr.symmetry`.

`fillings` stands in for a missing lrcalc. Its branches are lattice words too, but each step
takes far longer, so the sweeps take over sooner.

Floats appear here, but they choose an engine and never a value.
"""

from __future__ import annotations

from functools import lru_cache
from itertools import combinations
from math import comb, inf, lgamma, log, log2

from lr import costs
from lr.partitions import Box, Partition, ShapeTriple, contents_and_hooks, width
from lr.runtime.memory import current_memory_limit, shape_bytes
from lr.symmetry import best_turn, forms, reduced


@lru_cache(maxsize=1024)
def _standard_bits(shape: Partition) -> float:
    """log2 of the number of standard tableaux, by the hook-length formula; inf for far too many."""
    if len(shape) < 2 or shape[0] == 1:
        return 0
    thick = min(len(shape), shape[0]) >= costs.THICK_SIDE
    if sum(shape) > (costs.MOST_THICK_CELLS if thick else costs.MOST_CELLS):
        return inf
    hooks = sum(log2(hook) for _, hook in contents_and_hooks(shape))
    return lgamma(sum(shape) + 1) / log(2) - hooks


def search_bits(form: ShapeTriple) -> float:
    """log2 of a bound on lrcalc's steps: branches, times cells, times the letters tried in a cell.

    Few rows limit the branches too. Row i holds letters up to i + 1 in order, it is no longer than
    the content is wide, and in the last row lrcalc takes the letters that are left.
    """
    _, content, outer = form
    branches = _standard_bits(content)
    if len(outer) <= costs.HIVE_ROWS:
        steps = (min(i, len(content) - 1) for i in range(1, len(outer) - 1))
        rows = sum(log2(comb(width(content) + i, i)) for i in steps if i > 0)
        branches = min(branches, rows)
    return branches + log2(1 + sum(content) * len(content))


def is_safe(triple: ShapeTriple, box: Box) -> bool:
    """Whether the size of the box and the corners of the shapes show that lrcalc is quick.

    That holds for the form of the triple that `best_turn` gives.
    """
    if sum(box) < costs.CROWDED_BOX:
        return True
    return sum(box) <= costs.SAFE_BOX and min(map(len, map(set, triple))) < costs.CROWDED_CORNERS


def short_form(triple: ShapeTriple) -> ShapeTriple | None:
    """A triple with the same coefficient on which lrcalc is quick, or None if none is found."""
    first, second, outer = triple
    if sum(first) < sum(second):
        triple = second, first, outer
    if search_bits(triple) <= costs.STEP_BITS:
        return triple
    smaller = reduced(triple)
    if smaller is None:
        return (), (), (1,)  # The coefficient is 0, and so is that of this triple.
    box = len(smaller[2]), width(smaller[2])
    if sum(box) <= costs.SMALL_BOX:
        return smaller
    if is_safe(smaller, box):
        return best_turn(smaller, box)(smaller)
    form = min(forms(smaller), key=search_bits)
    return form if search_bits(form) <= costs.STEP_BITS else None


def semistandard_bits(shape: Partition, letters: int) -> float:
    """log2 of the number of semistandard tableaux with so many letters; inf if too slow to find.

    It uses Weyl's formula for few letters, and otherwise the hook-content formula.
    """
    if letters**2 < sum(shape):
        rows = enumerate(shape + (0,) * (letters - len(shape)))
        return sum(log2((a - b + j - i) / (j - i)) for (i, a), (j, b) in combinations(rows, 2))
    if sum(shape) > costs.MOST_CELLS:
        return inf
    return sum(log2((letters + content) / hook) for content, hook in contents_and_hooks(shape))


def product_is_short(first: Partition, second: Partition, box: Box) -> bool:
    """Whether lrcalc is quick on a product, and its answer fits in memory.

    No factor may have a row or column as long as the box. lrcalc then fills the one with fewer
    cells with the numbers of rows. Each branch begins a semistandard tableau, and ends by writing
    down a shape, which costs some tens of steps for each row.
    """
    if sum(box) <= costs.SMALL_PRODUCT_BOX:
        return True
    if not costs.HAS_LRCALC:
        return False  # The bound below counts lrcalc's steps.
    cells = min(sum(first), sum(second))
    branches = max(semistandard_bits(s, box[0]) for s in (first, second) if sum(s) == cells)
    steps = costs.STEPS_PER_CELL * cells + costs.STEPS_PER_ROW * box[0] + 1
    in_time = branches + log2(steps) <= costs.STEP_BITS
    each = shape_bytes(*box) + 4 * box[0]  # lrcalc has its own copy, in 32 bits.
    return in_time and branches + log2(each) <= log2(current_memory_limit())
