"""Writing a sum over covers, in one of the notations of `styles`.

`formulas` writes the whole. It has a line for each sort of chain from `chains`, or one for each
triple of arrangements from `shapes`. Both write their weights through `polynomials`.
"""
