"""The engines of the FPL polynomials.

polynomials     τ as the user gives it, and the results as objects of sympy
single          one pattern: the choice between `row` and `system`
row, hook_sums  one row of a matrix on whole vectors, modulo primes, and the sum that it weighs
system          the sparse route in exact integers, which also gives all patterns of a size
constant_term   the left side of that system
numbers         the number of FPLs of one pattern
tfpl_sum        the paper's sum over TFPLs
"""
