"""Making a sum over covers from what users give.

Functions   `functions` reads a weight once, by calling it on the `stand_ins`. It drops the
            `impossible` branches, and confirms the result on `samples`.
Terms       `terms` has the canonical form as users see it, and `text` reads a typed weight.
Pickles     `plain_terms` has the stored form.
"""
