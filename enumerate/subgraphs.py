"""Subgraphs with given degrees, and the paths into which they fall."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import chain, combinations, permutations

from enumerate.grid import Edge, Path, Vertex
from enumerate.search import walks

# The state of the search: the two ends of each growing path, in both orders.
# An end is an edge to a vertex not yet visited, or (p, p) at a vertex p of degree 1.
_Ends = frozenset[tuple[Edge, Edge]]


def _onward(edges: Iterable[Edge]) -> dict[Vertex, list[Edge]]:
    """The edges from each vertex to later ones."""
    onward = defaultdict(list)
    for p, q in map(sorted, edges):
        onward[p].append((p, q))
    return onward


def subgraphs(
    edges: Iterable[Edge],
    degree: Mapping[Vertex, int],
    may_join: Callable[[Vertex, Vertex], bool] = lambda p, q: True,
) -> Iterator[frozenset[Edge]]:
    """The subgraphs with these degrees (1 or 2), whose paths have ends p < q that `may_join`."""
    order, onward = sorted(degree), _onward(edges)

    def options(step: int, ends: _Ends) -> Iterator[tuple[tuple[Edge, ...], _Ends]]:
        p = order[step]
        arriving = {end: far for end, far in ends if end[1] == p}
        if len(arriving) > degree[p]:
            return
        others = frozenset(pair for pair in ends if p not in (pair[0][1], pair[1][1]))
        for leaving in combinations(onward[p], degree[p] - len(arriving)):
            a, b = [*arriving.values(), *leaving, (p, p)][:2]
            if a in arriving:  # a loop has closed
                yield leaving, others
            elif a[0] != a[1] or b[0] != b[1]:
                yield leaving, others | {(a, b), (b, a)}
            elif may_join(min(a[0], b[0]), max(a[0], b[0])):  # a path is complete
                yield leaving, others

    for choices in walks(_Ends(), len(order), options):
        yield frozenset(chain.from_iterable(choices))


def directed_subgraphs(
    edges: Iterable[Edge], degree: Mapping[Vertex, tuple[int, int]]
) -> Iterator[frozenset[Edge]]:
    """The oriented subgraphs with these (in-degree, out-degree), as edges (tail, head)."""
    order, onward = sorted(degree), _onward(edges)

    def options(
        step: int, pending: frozenset[Edge]
    ) -> Iterator[tuple[list[Edge], frozenset[Edge]]]:
        p = order[step]
        here = [edge for edge in pending if p in edge]
        ins = degree[p][0] - sum(head == p for _, head in here)
        outs = degree[p][1] - sum(tail == p for tail, _ in here)
        if ins >= 0 and outs >= 0:
            for picked in permutations(onward[p], ins + outs):
                new = [(q, p) for _, q in picked[:ins]] + list(picked[ins:])
                yield new, pending.difference(here).union(new)

    for choices in walks(frozenset[Edge](), len(order), options):
        yield frozenset(chain.from_iterable(choices))


def components(edges: Iterable[Edge], directed: bool) -> tuple[Path, ...]:
    """The open paths, then the loops. A loop ends with its first vertex again."""
    following: dict[Vertex, list[Vertex]] = defaultdict(list)
    degree: dict[Vertex, int] = defaultdict(int)
    for p, q in sorted(edges):
        following[p].append(q)
        following[q] += [] if directed else [p]
        degree[p] += 1
        degree[q] += 1
    paths = []
    for start in sorted(degree, key=lambda p: (degree[p], p)):
        path = [start]
        while following[path[-1]]:
            path.append(following[path[-1]].pop(0))
            if not directed:
                following[path[-1]].remove(path[-2])
        if len(path) > 1:
            paths.append(tuple(path))
    return tuple(paths)
