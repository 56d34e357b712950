"""Perfect matchings, counted by Schröder prefixes and Gessel–Viennot determinants (section 3)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import isqrt, prod
from typing import TYPE_CHECKING, Any, SupportsIndex, overload

from lr.partitions import natural
from lr.runtime.memory import TooLargeError, reserve, word_bytes
from lr.runtime.progress import report, watching
from tfpl_formulas.paper.schroeder import inverse_prefixes, prefix_polynomial, prefixes
from tfpl_formulas.words.boundary import read_words
from tfpl_formulas.words.letters import precedes, star
from tfpl_formulas.words.reading import check_length
from tfpl_formulas.words.word import WordLike

if TYPE_CHECKING:
    import sympy

_ROWS_AT_ONCE = 24
"""The most rows of a determinant that FLINT computes in one call.

FLINT cannot be interrupted, and at 200 rows it takes over ten seconds. So a larger matrix goes to
it modulo one prime at a time, which is about as fast.
"""
_MOST_DEGREE = 1000
"""The greatest degree of a polynomial of Lemma 3.9. At that degree it has millions of digits."""


def _polynomial_in(m: Any, n: int) -> sympy.Expr:
    """Lemma 3.9 at a height m that is no integer, and so must be an expression with symbols."""
    import sympy

    height = m._sympy_() if hasattr(m, "_sympy_") else m
    if not (isinstance(height, sympy.Expr) and height.free_symbols) or height.has(sympy.Float):
        raise TypeError(
            "m must be an integer, or an exact sympy expression with a symbol, not the "
            f"{type(m).__name__} {m!r:.40}"
        ) from None
    if n > _MOST_DEGREE:
        raise TooLargeError(
            f"n is {n:,}, and the degree of the polynomial may be at most {_MOST_DEGREE:,}"
        ) from None
    terms = enumerate(prefix_polynomial(n))
    return sympy.Add(*(sympy.Rational(k) * height**power for power, k in terms))


@overload
def count_schroeder_prefixes(n: SupportsIndex, m: SupportsIndex) -> int: ...
@overload
def count_schroeder_prefixes(n: SupportsIndex, m: sympy.Expr) -> sympy.Expr: ...
def count_schroeder_prefixes(n: SupportsIndex, m: SupportsIndex | sympy.Expr) -> int | sympy.Expr:
    """The number of paths of Lemma 3.9, from (0, 0) to (2n + m, m).

    Their steps are (1, 1), (1, −1) and (2, 0), and they never go below the axis.

    Args:
        n: The number of down steps and level steps together.
        m: The height at which the paths end. It may be a sympy symbol, or an expression with one.

    Returns:
        The number. At height 0 it is a large Schröder number. For a symbol it is a polynomial of
        degree n, as a sympy expression, which holds at every height from 0 on.

    Raises:
        TypeError: If `n` is not an integer, or `m` is neither an integer nor symbolic.
        ValueError: If one is negative.
        TooLargeError: If their sum is more than 10,000, or the degree is more than 1,000.

    Examples:
        >>> import tfpl_formulas as tf
        >>> [tf.count_schroeder_prefixes(n, 0) for n in range(6)]
        [1, 2, 6, 22, 90, 394]
        >>> tf.count_schroeder_prefixes(2, tf.m)
        2*m**2 + 8*m + 6
    """
    width = natural(n, "n")
    try:
        height = natural(m, "m")
    except TypeError:
        return _polynomial_in(m, width)
    check_length(width + height, "n + m")
    return prefixes(width + height + 1, [height + 1])[0]


def _determinant(rows: Sequence[Sequence[int]], most: int) -> int:
    """The determinant of these rows, which is known to lie between 0 and `most`."""
    if len(rows) == 1:
        return rows[0][0]

    from flint import fmpz_mat

    matrix = fmpz_mat(rows)
    return int(matrix.det()) if len(rows) <= _ROWS_AT_ONCE else _by_primes(matrix, most)


@watching()
def _by_primes(matrix: Any, most: int) -> int:
    """A determinant between 0 and `most`, from its residues by the Chinese remainder theorem."""
    from flint import fmpz, nmod_mat

    value, modulus = 0, 1
    primes = (p for p in range(2**59 - 1, 0, -2) if fmpz(p).is_prime())
    while modulus <= most:
        report("determinant, bit", modulus.bit_length(), most.bit_length())
        p = next(primes)
        value += modulus * ((int(nmod_mat(matrix, p).det()) - value) * pow(modulus, -1, p) % p)
        modulus *= p
    return value


def _positions(word: str, offset: int, letter: str) -> list[int]:
    return [i for i, x in enumerate(word, offset + 1) if x == letter]


def _blocks(side: str, w: str) -> Iterator[tuple[int, str, str]]:
    """The diagonal blocks of the matrix, each as its offset and its pieces of the two words.

    Both words are cut after each prefix in which they have equally many 0s. That makes the matrix
    block triangular, so its determinant is the product of those of the blocks.
    """
    start, lead = 0, 0
    for stop, (a, b) in enumerate(zip(side, w, strict=True), 1):
        lead += (a == "0") - (b == "0")
        if not lead:
            if stop > start + 1:
                yield start, side[start:stop], w[start:stop]
            start = stop


def _block(offset: int, side: str, w: str) -> int:
    """The determinant of one block, as a minor of the matrix S of `schroeder`.

    It is the minor of S at the 0s. By Jacobi's theorem it is also the minor of the inverse at the
    1s, and the smaller of the two is taken. Both count families of paths that may not meet, so both
    are at most the product of their diagonal.
    """
    zeros, ones = w.count("0"), w.count("1")
    # The memory of an entry, with its copies, is under one byte for each letter of the words.
    each = word_bytes(offset + len(w))
    reserve(min(zeros, ones) ** 2 * each, "the determinant", whole=True)
    if zeros <= ones:
        ends = _positions(side, offset, "0")
        rows = [prefixes(i, ends) for i in _positions(w, offset, "0")]
    else:
        starts = _positions(side, offset, "1")
        rows = [inverse_prefixes(j, starts) for j in _positions(w, offset, "1")]
    return _determinant(rows, prod(row[k] for k, row in enumerate(rows)))


def _families(side: str, w: str) -> int:
    """The number of families of non-intersecting paths from the 0s of w to those of the side."""
    if side.count("0") != w.count("0") or not precedes(side, w):
        return 0
    return prod(_block(*block) for block in _blocks(side, w))


def count_odd_matchings(u: WordLike, w: WordLike) -> int:
    """The perfect matchings of the graph G_o(u, w): the first determinant of Proposition 3.10.

    Args:
        u: The left word, read upwards.
        w: The bottom word, read from left to right.

    Returns:
        The number of matchings.

    Raises:
        TypeError: If a word is neither a string nor a sequence of letters.
        ValueError: If a word has a stray letter, or the lengths differ.
        TooLargeError: If the work passes the limit on memory, or on the length of a word.

    Examples:
        >>> import tfpl_formulas as tf
        >>> tf.count_odd_matchings("01", "10"), tf.count_odd_matchings("10", "01")
        (2, 0)
    """
    return _families(*read_words(u=u, w=w))


def count_even_matchings(v: WordLike, w: WordLike) -> int:
    """The perfect matchings of the graph G_e(v, w): the second determinant of Proposition 3.10.

    The entry is Lemma 3.9 at n = j − i and m = N − j. The paper prints N + 1 for N, which is wrong.

    Args:
        v: The right word, read downwards.
        w: The bottom word, read from left to right.

    Returns:
        The number of matchings.

    Raises:
        TypeError: If a word is neither a string nor a sequence of letters.
        ValueError: If a word has a stray letter, or the lengths differ.
        TooLargeError: If the work passes the limit on memory, or on the length of a word.

    Examples:
        >>> import tfpl_formulas as tf
        >>> tf.count_even_matchings("01", "10")
        2
    """
    return _families(*map(star, read_words(v=v, w=w)))


def _path_matrix(name: str, side: str, w: str) -> sympy.Matrix:
    """The numbers of paths from each 0 of w, by row, to each 0 of the side, by column."""
    import sympy

    starts, ends = _positions(w, 0, "0"), _positions(side, 0, "0")
    if len(starts) != len(ends):
        raise ValueError(
            f"{name} and w must have equal numbers of 0s, or the matrix is not square. As it is, "
            "there is no matching"
        )
    reserve(len(ends) ** 2 * word_bytes(len(w)), "the matrix", whole=True)
    return sympy.Matrix([prefixes(i, ends) for i in starts])


def odd_matchings_matrix(u: WordLike, w: WordLike) -> sympy.Matrix:
    """The first matrix of Proposition 3.10, whose determinant is `count_odd_matchings`.

    Row k belongs to the position i of the kth 0 of w, and column l to the position j of the lth 0
    of u. Positions count from 1. The entry is Lemma 3.9 at n = i − j and m = j − 1, or 0 if i < j.

    Args:
        u: The left word, read upwards.
        w: The bottom word, read from left to right.

    Returns:
        A square sympy matrix of integers.

    Raises:
        TypeError: If a word is neither a string nor a sequence of letters.
        ValueError: If a word has a stray letter, or the lengths or the numbers of 0s differ.
        TooLargeError: If the work passes the limit on memory, or on the length of a word.

    Examples:
        >>> import tfpl_formulas as tf
        >>> matrix = tf.odd_matchings_matrix("0011", "1010")
        >>> matrix.tolist(), matrix.det(), tf.count_odd_matchings("0011", "1010")
        ([[2, 1], [22, 16]], 10, 10)
    """
    return _path_matrix("u", *read_words(u=u, w=w))


def even_matchings_matrix(v: WordLike, w: WordLike) -> sympy.Matrix:
    """The second matrix of Proposition 3.10, whose determinant is `count_even_matchings`.

    Row k belongs to the position i of the kth 1 of w, and column l to the position j of the lth 1
    of v. Positions count from 1. The entry is Lemma 3.9 at n = j − i and m = N − j, or 0 if j < i.
    The paper prints N + 1 for N, which is wrong.

    Args:
        v: The right word, read downwards.
        w: The bottom word, read from left to right.

    Returns:
        A square sympy matrix of integers.

    Raises:
        TypeError: If a word is neither a string nor a sequence of letters.
        ValueError: If a word has a stray letter, or the lengths or the numbers of 0s differ.
        TooLargeError: If the work passes the limit on memory, or on the length of a word.

    Examples:
        >>> import tfpl_formulas as tf
        >>> matrix = tf.even_matchings_matrix("0011", "1010")
        >>> matrix.tolist(), matrix.det(), tf.count_even_matchings("0011", "1010")
        ([[16, 22], [1, 2]], 10, 10)
    """
    # The mirror image numbers both rows and columns from the other end.
    return _path_matrix("v", *map(star, read_words(v=v, w=w)))[::-1, ::-1]


def matching_bound(u: WordLike, v: WordLike, w: WordLike) -> int:
    """An upper bound on oriented TFPLs, which are the disjoint pairs of matchings (Theorem 3.3).

    Args:
        u: The left word, read upwards.
        v: The right word, read downwards.
        w: The bottom word, read from left to right.

    Returns:
        The product of `count_odd_matchings` and `count_even_matchings`.

    Raises:
        TypeError: If a word is neither a string nor a sequence of letters.
        ValueError: If a word has a stray letter, or the lengths differ.
        TooLargeError: If the work passes the limit on memory, or on the length of a word.

    Examples:
        >>> import tfpl_formulas as tf
        >>> tf.matching_bound("01", "01", "10")
        4
    """
    left, right, bottom = read_words(u=u, v=v, w=w)
    return count_odd_matchings(left, bottom) * count_even_matchings(right, bottom)


def bound_for_every_bottom(u: str, v: str) -> int:
    """An upper bound on `matching_bound` for every w at once. The words must have 0s and 1s.

    The odd matchings are the maximal minors of one matrix, whose rows w chooses. By the
    Cauchy–Binet formula, their squares add up to a Gram determinant. So do the even ones.
    """
    from flint import fmpz_mat

    squares = 1
    for side in (u, star(v)):
        ends, starts = _positions(side, 0, "0"), _positions(side, 0, "1")
        if len(ends) <= len(starts):
            paths = fmpz_mat([prefixes(i, ends) for i in range(ends[0], len(side) + 1)])
        else:  # By Jacobi's theorem, the inverse has the same minors at the 1s.
            paths = fmpz_mat([inverse_prefixes(j, starts) for j in range(1, starts[-1] + 1)])
        squares *= int((paths.transpose() * paths).det())
    return isqrt(squares)
