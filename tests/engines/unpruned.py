"""A sweep with no pruning, in plain dicts, straight from Definition 1.8 of the paper."""

from collections import Counter, defaultdict
from itertools import product


def _vertex(left, below):
    """Edges carry 1 up or right, or -1. Gives (above, right, #ld - #dl) for each filling."""
    for above, right in product((0, 1, -1), repeat=2):
        entering = (
            "r" * (left == 1) + "u" * (below == 1) + "d" * (above == -1) + "l" * (right == -1)
        )
        leaving = "l" * (left == -1) + "d" * (below == -1) + "u" * (above == 1) + "r" * (right == 1)
        if len(entering) == len(leaving) == 1:
            yield above, right, {"ld": 1, "dl": -1}.get(entering + leaving, 0)


FILLINGS = {edges: list(_vertex(*edges)) for edges in product((0, 1, -1), repeat=2)}


def weighted(u, v, w):
    """The weighted count, as {exponent: coefficient}."""
    below = [0]
    for letter in w:
        below += [1 if letter == "0" else -1, 0]
    states = {(tuple(below), 0): 1}
    for first, last in zip(u, v[::-1], strict=True):
        states = {((1, *edges), power): k for (edges, power), k in states.items()}
        for i in range(len(next(iter(states), ((), 0))[0]) - 1):
            following = defaultdict(int)
            for (edges, power), k in states.items():
                for above, right, turn in FILLINGS[edges[i : i + 2]]:
                    if i or above == (first == "0"):
                        following[(*edges[:i], above, right, *edges[i + 2 :]), power + turn] += k
            states = following
        ends = -(last == "1"), 1
        states = {(e[1:-2], power): k for (e, power), k in states.items() if e[-2:] == ends}
    return Counter({power: k for (edges, power), k in states.items() if edges == (0,)})
