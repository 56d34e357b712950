"""Questions about a single pattern: its polynomial, its leading coefficients and its recurrence.

Each has two routes, and this module chooses. The route by *vectors*, in `row`, works modulo primes
on arrays with an entry for each shape inside `top`, the diagram of the pattern. The *sparse* route,
in `system`, has exact integers. It is quicker for a handful of shapes, and for diagrams such as
long hooks, whose many rows give the vectors many short steps and a loose bound.

A `depth` keeps only the shapes that lack at most so many cells of `top`. They give the first
depth + 1 coefficients. A τ of None is the symbol.

The expected times only choose a route, and never touch a value. Their constants come from timing
both routes on staircases, rectangles and hooks, and hold to about a factor of 2. The section `fpl`
of the benchmarks checks the choices that follow.
"""

from __future__ import annotations

from fractions import Fraction
from math import log2
from typing import Any, NamedTuple

from flint import fmpq, fmpq_poly

from lr.engines.vectors.primes import PRIME_BITS
from lr.partitions import Partition, complement, conjugate, from_word, to_word
from lr.runtime.memory import allocating, current_memory_limit, reserve, word_bytes
from lr.runtime.progress import watching
from tfpl_formulas.engines.costs import COUNTLESS, FEWEST_FOR_POLYNOMIAL, FEWEST_FOR_RECURRENCE
from tfpl_formulas.engines.fpl import hook_sums, row, system
from tfpl_formulas.words.intervals import count_between, layer_sizes


class _Cost(NamedTuple):
    """The expected time and memory of a route."""

    nanoseconds: int
    bytes_needed: int

    def rank(self) -> tuple[int, int]:
        """A key that sorts the routes that fit in memory by time, and then the rest by memory."""
        fits = self.bytes_needed <= current_memory_limit()
        return (0, self.nanoseconds) if fits else (1, self.bytes_needed)


def _expected_primes(top: Partition, depth: int, tau: Fraction | None) -> int:
    """About how many primes the bound of `row` will ask for."""
    rows = len(top)
    whole = max(rows * log2(rows), 1.3 * min(sum(top), rows * (rows + 1) // 2))
    bits = min(whole, 2 * depth * log2(rows))
    if tau is not None:
        bits += sum(top) * log2(max(abs(tau.numerator), tau.denominator))
    return int(bits // PRIME_BITS) + 1


def _by_vectors(top: Partition, depth: int, shapes: int, tau: Fraction | None) -> _Cost:
    """The cost of `row.weights` on so many shapes, and of the sum over them."""
    rows, primes = len(top), _expected_primes(top, depth, tau)
    columns = row.powers_of_tau(top) if tau is None else 1
    steps = rows**2 * min(rows, 3 * depth) // 6 + 10 * rows  # Each is a pass over one vector.
    summing = shapes * columns * (2500 if depth == sum(top) else 15_000)
    to_integers = primes**2 * (2 * shapes * columns + 3000)  # A pass for each pair of primes.
    time = (primes * columns + 1) * steps * (2 * shapes + 3000) + to_integers + summing
    held = row.bytes_needed(shapes, rows, depth, primes, columns)
    return _Cost(time, held + hook_sums.bytes_needed(top, depth, shapes, columns))


def _sparse(top: Partition, shapes: int, tau: Fraction | None) -> _Cost:
    """The cost of `system.one`."""
    integer = None if tau is None or tau.denominator > 1 else tau.numerator
    each = 1300 if integer is None else 150 if integer == 1 else 300
    held = system.bytes_needed(shapes, sum(top), len(top), integer, 0)
    return _Cost(each * sum(top) * len(top) * shapes, held)


def _flatter(word: str) -> Partition:
    """The diagram of the pattern or of its reflection, whichever has fewer rows.

    Both have one polynomial. At τ = 1 that is the symmetry of the square. For other τ it holds as
    a reflection takes the qKZ equation to itself, whose solution of least degree is unique.
    """
    shape = from_word(word)
    return min(shape, conjugate(shape), key=len)


def _plan(top: Partition, tau: Fraction | None) -> tuple[_Cost, bool, Fraction | None]:
    """The best way to the polynomial: its cost, whether it is sparse, and the τ that it takes.

    A τ of many digits needs so many primes that it may be quicker to take the symbol, and to put
    the number in afterwards.
    """
    shapes = count_between((), top)
    ways = [(_sparse(top, shapes, tau), True, tau if tau is None or tau.denominator == 1 else None)]
    if shapes >= FEWEST_FOR_POLYNOMIAL:
        ways += [
            (_by_vectors(top, sum(top), shapes, x), False, x) for x in dict.fromkeys([tau, None])
        ]
    return min(ways, key=lambda way: way[0].rank())


def substituted(by_power: list[Any], tau: Fraction) -> Any:
    """The polynomial in m at this τ, from its coefficients of 1, τ, τ², …"""
    value = fmpq(tau.numerator, tau.denominator)
    return sum((x * value**k for k, x in enumerate(by_power) if x), fmpq_poly())


@allocating(row.WHAT)
@watching()
def polynomial(word: str, tau: Fraction | None) -> list[Any]:
    """Ψ_π(τ, m) as a list of one `fmpq_poly` in m, or for the symbol τ of one for each power."""
    top, n = _flatter(word), len(word) // 2
    if not (cells := sum(top)):
        return [fmpq_poly([1])]
    system.reserve_uncounted(cells)
    cost, is_sparse, taken = _plan(top, tau)
    reserve(cost.bytes_needed, row.WHAT, whole=True)
    if is_sparse:
        found = system.one(to_word(top, n, n), None if taken is None else taken.numerator)
    elif taken is None:
        found = [fmpq_poly() for _ in range(cells + 1)]
        for j, total in enumerate(hook_sums.whole(row.weights(top, cells, None), n - len(top))):
            found[cells - 2 * j] = total
    else:
        (total,) = hook_sums.whole(row.weights(top, cells, taken), n - len(top))
        found = [total / taken.denominator**cells]
    return [substituted(found, tau)] if taken is None and tau is not None else found


def _near_top(top: Partition, depth: int, rival: _Cost) -> _Cost:
    """The cost of the first depth + 1 coefficients, from the shapes near `top` alone.

    Counting those shapes is slow if they are many, so the depth grows in stages. If a smaller depth
    already costs more than `rival`, or does not fit in memory, its cost is returned.
    """
    box, reached = (len(top), top[0]), 0
    while True:
        reached = min(depth, 2 * reached + 8)
        shapes = sum(layer_sizes(complement(top, *box), (box[1],) * box[0], reached))
        cost = _by_vectors(top, reached, shapes, Fraction(1))
        if reached == depth or cost.rank() > min(rival.rank(), (1, 0)):
            return cost


@allocating(row.WHAT)
@watching()
def leading(word: str, k: int) -> list[Any]:
    """The top k coefficients of A_π(m), or all of them if there are fewer."""
    top, one = _flatter(word), Fraction(1)
    if not (top and k):
        return [fmpq(1)][:k]
    depth, shift = min(k - 1, sum(top)), len(word) // 2 - len(top)
    if not depth:
        return hook_sums.leading(top, None, shift, 0)
    countable = count_between((), top, COUNTLESS) <= COUNTLESS
    whole = _plan(top, one)[0] if countable else _Cost(0, COUNTLESS)
    near = _near_top(top, depth, whole)
    if whole.rank() <= min(near.rank(), (1, 0)):
        return list(polynomial(word, one)[0].coeffs()[::-1][:k])
    reserve(near.bytes_needed, f"the top {depth + 1:,} coefficients of {row.WHAT}")
    return hook_sums.leading(top, row.weights(top, depth, one), shift, depth)


@allocating("the recurrence")
@watching()
def recurrence(word: str) -> dict[str, int]:
    """The non-zero coefficients of A_π(m + 1) in the A_σ(m), by the Dyck words σ in order."""
    if not (top := from_word(word)):
        return {word: 1}
    system.reserve_uncounted(cells := sum(top))
    shapes, one = count_between((), top), Fraction(1)
    # This takes twice the steps of one row of K, and about twice the primes.
    held = row.bytes_needed(shapes, len(top), cells, 2 * _expected_primes(top, cells, one), 1)
    vectors, sparse = (
        _Cost(2 * _by_vectors(top, cells, shapes, one).nanoseconds, held),
        _sparse(top, shapes, one),
    )
    cost = sparse if shapes < FEWEST_FOR_RECURRENCE else min(vectors, sparse, key=_Cost.rank)
    reserve(cost.bytes_needed + 2 * shapes * word_bytes(len(word)), "the recurrence", whole=True)
    return (cost is vectors and row.recurrence(top, len(word))) or system.recurrence(word)
