"""Proved bounds on counts of TFPLs, which tell `vectors` how many primes it needs.

The shapes of u, v and w are λ, μ and ν. The bound from the paper's matchings is close, but its size
and its cost grow with the cells of ν/λ and of ν/μ. Where the excess is far smaller than those
numbers, as in a box that λ nearly fills, the rough bound `by_excess` does better.
"""

from __future__ import annotations

from math import log2, sqrt

from lr.partitions import Partition, from_word, width
from tfpl_formulas.paper.matchings import bound_for_every_bottom, matching_bound
from tfpl_formulas.words.boundary import Boundary, excess_of
from tfpl_formulas.words.reading import MAX_LENGTH

_PRIME_BITS = 31


def by_excess(lam: Partition, mu: Partition, rows: int, size: int, excess: int) -> int:
    """A bound on t(λ, μ; ν | N) for each ν with at most n rows, and of at most this excess.

    Here n is `rows`, and N is `size`. The theorem starts from G = exp(D) s_λ · s_μ, where D adds
    one cell with a weight from 0 to N. So an entry of G with k more cells is at most N^k times the
    entry of s_1^k s_λ s_μ. That is at most n^k times the largest LR coefficient of λ and μ, since a
    shape has at most n corners. An LR coefficient counts tableaux whose content is either factor,
    or its conjugate, so it is at most the number of words with as many letters. `growth_bound`
    does the rest, from G to t.
    """
    from tfpl_formulas.engines.steps.on_vectors import growth_bound  # NumPy loads here.

    content = min(lam, mu, key=_tableaux_bits)
    tableaux: int = min(len(content), width(content)) ** sum(content)
    return int((size * rows) ** excess) * tableaux * growth_bound(rows, excess)


def _tableaux_bits(shape: Partition) -> float:
    """The bits of the bound in `by_excess` on LR coefficients with this shape as a factor."""
    return sum(shape) * log2(min(len(shape), width(shape)) or 1)


def _bits_by_excess(lam: Partition, mu: Partition, rows: int, size: int, excess: int) -> float:
    """About the number of bits of `by_excess`, found without loading NumPy."""
    return excess * log2(4 * size * rows**4) + min(map(_tableaux_bits, (lam, mu)))


def _bits_by_matchings(lam: Partition, mu: Partition, nu: Partition, size: int) -> float:
    """About the number of bits of `matching_bound`. The form is fitted, to about a factor of 2."""
    sides = (sum(nu) - sum(shape) for shape in (lam, mu))
    return sum(0.55 * cells * log2(1 + 2 * size / sqrt(cells)) for cells in sides if cells)


def _bits(
    lam: Partition, mu: Partition, ceiling: Partition, size: int, excess: int
) -> tuple[float, float]:
    """The expected bits of the rough bound, and those of the bound by matchings."""
    rough = _bits_by_excess(lam, mu, len(ceiling), size, excess)
    return rough, _bits_by_matchings(lam, mu, ceiling, size)


def expected_primes(
    lam: Partition, mu: Partition, ceiling: Partition, size: int, excess: int
) -> int:
    """About how many primes the bounds below will ask for. This only serves to choose a route."""
    return int(min(_bits(lam, mu, ceiling, size, excess)) // _PRIME_BITS) + 1


def for_count(boundary: Boundary) -> int:
    """A number that the count does not pass. The boundary must be possible, with a cell in w."""
    (lam, mu, nu), size = (side.shape for side in boundary), len(boundary[0].text)
    rough, close = _bits(lam, mu, nu, size, excess := excess_of(boundary))
    if rough < close or size > MAX_LENGTH:  # Only `count_polynomial` makes such long words.
        return by_excess(lam, mu, len(nu), size, excess)
    return matching_bound(*(side.text for side in boundary))


def for_every_w(u: str, v: str, excess: int) -> int:
    """A number that no count of at most this excess passes. u must have both 0s and 1s."""
    lam, mu, box = from_word(u), from_word(v), (u.count("1"),) * u.count("0")
    rough, close = _bits(lam, mu, box, len(u), excess)
    if rough < close:
        return by_excess(lam, mu, len(box), len(u), excess)
    return bound_for_every_bottom(u, v)
