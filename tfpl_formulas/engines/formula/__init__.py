"""The engines of the method "formula", which all go through LR coefficients or Schur functions.

`by_covers` evaluates the paper's formulas of excess 0 and 1. Past excess 1, two kinds have a
formula: TFPLs, by the theorem of docs/theorem.md, and K-theory. Each of those two can be evaluated
in several ways, called *routes*. `routes` and `k_theory_routes` list them, `prices` estimates their
times, and `choice` takes the best. `tables` does all three formulas for a whole box.
"""
