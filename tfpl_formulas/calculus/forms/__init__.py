"""What a sum over covers is, and what can be computed from it without a search.

Weights     `sums` has the sum, and `weights` the weight of a chain. Its factors are statistics,
            `conditions`, `programs`, `shape_weights`, or the opaque functions of `calling`.
Values      `covers` lists the chains of a boundary, and `totals` adds up their LR coefficients.
Algebra     `expansion` multiplies a weight out, with the polynomials of `sparse`. `rewriting`
            reflects a sum, or gives one of its symbols a value.
One form    `canonical` has the canonical form. It is built on `arrangements`, `positions`,
            `placements` and `scalars`.
"""
