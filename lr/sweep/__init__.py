"""The machinery of a sweep, which the LR engines and the transfer engine share.

A *sweep* counts the fillings of a grid by adding a few cells at a time. It keeps only what the
remaining cells can see of each partial filling, its *state*, and adds up equal states. `frontier`
holds the states, `gates` fills cells, and `circuit` goes from row to row.
"""
