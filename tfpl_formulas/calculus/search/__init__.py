"""Searches among sums over covers. None of them is trusted: the checker judges what they find.

Proofs      `relations` has the four sums that are 0, and `multiples` eliminates with them.
            `certificates` has the result checked, in the format of `documents`.
Short forms `simplifying` looks for few `basic_sums`, with the solver in `equations`.
"""
