"""The formulas of the paper, each written once."""
