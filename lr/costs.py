"""The thresholds by which `lr` picks a tableau count or a sweep, and the tuning of its sweeps.

No entry can change a value. A *sweep* fills a hive or a puzzle a few cells at a time, and merges
the partial fillings, or *states*, that agree on all that still matters. A *box* is measured by its
rows plus its columns. A *price* is a time, given as the number of tableaux that could be counted in
it. States are held in *blocks*, which NumPy works on one at a time. Without lrcalc, plain Python
counts the tableaux, so the sweeps take over sooner.

Each heading below names the section of ``python -m benchmarks`` that checks the entries under it.

The product of whole vectors is not tuned here. Its times are estimated in `lr.jacobi_trudi` and
`lr.engines.vectors.factors`, and compared in `lr.choosing.vector_products`. Its batch sizes are in
`lr.engines.vectors.product` and `lr.engines.vectors.minors`.
"""

try:
    import lrcalc  # noqa: F401
except ImportError:
    HAS_LRCALC = False
else:
    HAS_LRCALC = True

# `hunt`, which searches for the longest call into lrcalc: none may take a second.

SMALL_BOX = 20 if HAS_LRCALC else 14
"""Up to this box, a coefficient is quick as it stands, and no better form of it is sought."""
SAFE_BOX = 24 if HAS_LRCALC else 18
"""Up to this box, a coefficient is quick in the symmetric form that `symmetry.best_turn` picks."""
SMALL_PRODUCT_BOX = 16 if HAS_LRCALC else 13
"""Up to this box, every product is quick."""
SMALL_COPRODUCT_BOX = 14
"""Up to this box, all the coefficients of one outer shape are quick together."""
STEP_BITS = 27 if HAS_LRCALC else 18
"""In any box, a search for tableaux is quick if it has at most 2 to this power steps."""
STEPS_PER_CELL, STEPS_PER_ROW = 4, 32
"""The steps that lrcalc takes for one tableau of a product: to fill it, and to note its shape."""

# `costs`, which times a case that depends on each entry, at a lower value and at a higher one.

FLAT_HIVE_ROWS, HIVE_ROWS = 4, 5
"""Hives beat puzzles up to `HIVE_ROWS` rows, and cost almost nothing up to `FLAT_HIVE_ROWS`."""
FLAT_HIVE_PRICE = 700 if HAS_LRCALC else 30
"""The price of a sweep of one term, in a box with at most `FLAT_HIVE_ROWS` rows or columns."""
SWEEP_PRICE = 100_000 if HAS_LRCALC else 700
"""The price of any other sweep of one term. A sweep of n terms costs about √n times as much."""
TERM_PRICE = 100 if HAS_LRCALC else 3
"""The price of finding a quick form of one term, before its tableaux are counted."""
PRICED_BOX = 24
"""Past this box, the price of a puzzle sweep grows with the area of the puzzle."""
FEW_FAMILIES = 3
"""If a sum needs more puzzle sweeps than this, counting tableaux is tried before each of them."""
CROWDED_BOX, CROWDED_CORNERS = SAFE_BOX - 1, 7
"""An exception to `SAFE_BOX`, for three shapes that each have at least so many corners.

From `CROWDED_BOX` on, these can have too many tableaux to count.
"""
TABLEAUX_PER_TRIANGLE = 100
"""For a product, plain Python beats a sweep up to so many tableaux per triangle of the puzzle."""
TINY_BOX = 12
"""Up to this box, plain Python counts all contents of a skew shape at once, and remembers them."""
MOST_CELLS = 10_000
"""Past so many cells, a bound on the tableaux of a shape is too slow to find, and is left out."""
THICK_SIDE, MOST_THICK_CELLS = 4, 200
"""A thick shape with more than `MOST_THICK_CELLS` cells is taken to have too many tableaux.

A shape is *thick* if it has at least `THICK_SIDE` rows, and at least as many columns as that.
"""
MOST_CORNERS = 300
"""An estimate of the terms of a product counts at most so many corners: no machine holds more."""
PUZZLE_WINDOW = 7
"""A puzzle sweep rewrites at most so many neighbouring edges with one lookup table."""
NARROW_WINDOW = 5
"""A lookup table counts as small if its last cell starts at most so many edges after its first.

Many small tables are cached, but only a few large ones.
"""
PRUNE_FROM = 600
"""A puzzle sweep drops the dead ends from a block that has at least so many states."""
MERGE_FROM = 100
"""From so many states on, equal states of a block are merged. Fewer are cheaper to carry along."""
REGROUP_FROM = 1000
"""Past so many states, a sweep sorts them into blocks twice for each row, and not just once."""
BLOCK_BYTES, BLOCKS_IN_LIMIT = 1 << 19, 256
"""A block of states has so many bytes, to stay in the cache, unless the memory limit is low.

It never aims at more than the limit divided by `BLOCKS_IN_LIMIT`.
"""
BLOCK_GROWTH = 8
"""A block is cut up once it has grown by this factor."""
MANY_BLOCKS, MOST_OVERSIZE = 256, 16
"""Past `MANY_BLOCKS` blocks, a sweep enlarges its blocks instead, up to `MOST_OVERSIZE` times.

Sorting the states into new blocks takes time for each pair of an old block and a new one.
"""
REUSED_BYTES = 1 << 24
"""During work on large arrays, the allocator is asked to reuse freed ones up to this size."""
