"""The thresholds of the formula and the FPL engines. They choose a route, and never touch a value.

A *route* is one of several ways to the same answer, and its *price* is its expected time in
microseconds, which `formula/prices.py` works out. A route either lists its terms, as the *short
sum* of LR coefficients does, or works on *whole vectors*, which have an entry for each shape. The
size of a box is its rows plus its columns.

Each heading below names a section of ``python -m benchmarks`` whose times depend on the entries
under it. Batch sizes, and the sizes from which work goes to an executor, mostly stand beside the
code that uses them. The prices of the FPL polynomials are in `fpl/single.py`, and the thresholds of
`lr` in `lr.costs`.
"""

# `routes`, which races the chosen route against the others.

ALWAYS_SHORT, SHORT_IF_SMALL = 3, 5
"""Up to the excess `ALWAYS_SHORT`, a count takes the short sum, and no route is priced.

If the box of ν is at most `KEPT_SIZE`, that holds up to `SHORT_IF_SMALL`.
"""
QUICK_ENOUGH = 3000
"""Up to this price, the route that lists its terms is taken, and whole vectors are not priced."""
MIRROR_FROM = 20_000
"""Up to this price, the mirror image of a question is not worth the time it takes to price."""
DEEPEST_COUNTED = 100
"""Up to this excess, a price counts the shapes of each size. Past it, it takes an average."""
COUNTLESS = 10**40
"""A number of shapes that fits in no machine. Counting them stops there."""
HOPELESS = 10**8
"""Past this price, a rough one will do, since a closer one would itself be slow to find."""
MOST_CELLS_FOR_LRCALC = 8
"""In a large box, a product is priced as a sweep if its smaller factor has more cells than this."""
PAIR_BYTES = 100
"""The estimated bytes that a product in K-theory holds for each pair of Schur functions."""

# `small`, which times many small questions.

KEPT_SIZE, KEPT_EXCESS = 12, 3
"""Up to this size of ν's box and this excess, the short sum caches the weights of each shape."""
MOST_SCANNED = 100_000
"""Up to so many pairs of words times their letters, the matrix C is found by trying every pair."""

# `faster`, which times whole tables among other work.

COLUMNS_AT_ONCE = 128
"""A table finds so many columns of the weights Z together.

More would share more work, but would reach shapes that most of the columns do not need.
"""
TERMS_AT_ONCE = 1 << 18
"""How many terms of a table's part for one u are made before they are added up."""

# `heavy`, which times large questions.

FEWEST_PATTERNS_FOR_VECTORS = 100
"""A count of FPLs takes whole vectors only if it involves at least so many link patterns."""
MOST_ARCHES_FOR_VECTORS = 60
"""Past so many arches, whole vectors need so many primes that a count of FPLs avoids them."""

# `fpl`, which times single FPL polynomials.

FEWEST_FOR_POLYNOMIAL, FEWEST_FOR_RECURRENCE = 20, 600
"""The polynomial or the recurrence of a pattern takes whole vectors only from so many patterns on.

The patterns counted are those whose diagram lies inside its own.
"""
