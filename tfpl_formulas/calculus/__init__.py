"""The calculus of sums over covers. `cover_sums` has the class that users see.

The folders are listed from the bottom up. Each imports only those before it.

    forms      what a sum over covers is: its weights, its values and its canonical form
    reading    how one is made from a user's functions, from text, or from a pickle
    printing   how one is written, as text and as LaTeX
    search     the search for a certificate that one is 0, and for a shorter one

Making a sum, and evaluating one with integer weights, loads neither sympy nor python-flint.
"""
