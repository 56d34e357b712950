"""Whole vectors: a sum of Schur functions as one array, modulo primes.

In n variables, a sum of Schur functions times the Vandermonde determinant is antisymmetric. It is
known by its coefficients at increasing exponents z_0 < … < z_{n−1}, and these are the positions of
the 0s in the word of a shape. So a *whole vector* has one entry for each shape of a set.

The *word* of a shape is its outline, with a 0 for each row, from the shortest up. The row is as
long as the number of 1s before its 0. So moving a 0 one place to the right adds a cell.
"""
