"""The steps that TFPLs and FPLs share: a product by Q, and then a triangular system.

They come in two forms. The sparse form is exact, and solves for the matrix C:

    exchange     the product by one variable
    basis        the matrix C

The form on whole vectors works modulo primes, and solves for the matrix M, which is a factor of C:

    on_vectors   the steps put together; start here
    points       the primes, with their values of τ and q
    factor_q     the product by Q
    matrix_m     the system in M
"""
