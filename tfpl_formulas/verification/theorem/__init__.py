"""Checks of the proof in docs/theorem.md, step by step, with its numbers and its notation.

`tables` holds the weights, `ring` and `operators` the arithmetic, and `coefficients` the
definitions of F, C, B and Z. The statements that `verify` runs are in:

- `local` and `inductions`: the finite identities. They are exact, and so hold for every N.
- `triangle`, `wave` and `basis`: the later steps, at small sizes.
- `calculus`: Theorems C and D, and the four relations, as `closed_form` and `prove` use them.
- `library`: the code that counts by the theorem, against the transfer engine.

Only the last two call the library's code for the theorem. The others compute each side from its
definition, and take counts from the transfer engine or from the listing of objects.
"""
