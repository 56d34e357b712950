"""Feasibility and the matrix M, which lead from oriented TFPLs back to TFPLs (section 2)."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from math import comb
from typing import Any, SupportsIndex, TypeVar

from lr.runtime.memory import POLYNOMIAL_BYTES, reserve
from tfpl_formulas.laurent import Laurent, to_sympy
from tfpl_formulas.words import letters
from tfpl_formulas.words.boundary import read_words
from tfpl_formulas.words.reading import read_box, read_word
from tfpl_formulas.words.word import WordLike

_Value = TypeVar("_Value")


@lru_cache(maxsize=4096)
def _bits(word: str) -> tuple[int, list[int]]:
    """The word as a binary number, and for each arch the two bits that reversing it flips."""
    last = len(word) - 1
    return int("0" + word, 2), [1 << last - i | 1 << last - j for i, j in letters.arches(word)]


def _entries(words: Sequence[str], columns: Iterable[int]) -> Iterator[tuple[int, int, int]]:
    """(i, j, g) for each entry q**g of M below its diagonal, in these columns of these words.

    Column j has an entry at each word that comes from word j by reversing g of its arches. That
    gives a higher word, so once the search has left the list, it reverses no further arch.
    """
    places = {_bits(word)[0]: i for i, word in enumerate(words)}
    for j in columns:
        own, arches = _bits(words[j])
        found = [(own, 0)]
        for arch in arches:
            found += [(code ^ arch, g + 1) for code, g in found if code ^ arch in places]
        for code, g in found[1:]:
            yield places[code], j, g


def solve(
    words: Sequence[str],
    values: Iterable[_Value],
    minus: Callable[[_Value, int, _Value], _Value],
    transposed: bool = False,
) -> list[_Value]:
    """Corollary 2.9: M⁻¹ times a column of values, or with `transposed` a row of them times M⁻¹.

    The words ascend, and ``minus(x, g, y)`` is x − q**g y in the ring of the values. M has 1s on
    its diagonal, so each unknown, once found, is taken out of the values that it adds to.
    """
    found = list(values)
    for i, j, g in _entries(words, range(len(words))[:: -1 if transposed else 1]):
        target, source = (j, i) if transposed else (i, j)
        found[target] = minus(found[target], g, found[source])
    return found


def minus_at_q(x: Laurent, g: int, y: Laurent) -> Laurent:
    """x − q**g y, for `solve` on polynomials in q."""
    return Laurent([*x.terms, *((e + g, -c) for e, c in y.terms)])


def inverse_row(word: str, depth: int, floors: Sequence[str] = ()) -> dict[str, Laurent]:
    """The entries of a row of M⁻¹ at the words that `letters.words_below` lists."""
    words = letters.words_below(word, depth, floors)
    unit = [Laurent()] * (len(words) - 1) + [Laurent([(0, 1)])]
    row = solve(words[::-1], unit, minus_at_q, transposed=True)
    return dict(zip(words, row[::-1], strict=True))


def feasibility(w: WordLike, w_prime: WordLike) -> int | None:
    """g(w, w′) if w′ is feasible for w, and None if it is not (Definition 2.6).

    w′ is feasible for w when reversing some arches of the pattern of w′ gives w; g counts them.

    Args:
        w: A word.
        w_prime: The word w′, of the same length.

    Returns:
        The number of reversed arches, or None.

    Raises:
        TypeError: If a word is neither a string nor a sequence of letters.
        ValueError: If a word has a stray letter, or the lengths differ.
        TooLargeError: If a word has more than 10,000 letters.

    Examples:
        >>> import tfpl_formulas as tf
        >>> tf.feasibility("101111001000011", "011100101100011"), tf.feasibility("01", "01")
        (3, 0)
        >>> tf.feasibility("01", "10") is None
        True
    """
    upper, lower = read_words(w=w, w_prime=w_prime)
    turned = [(i, j) for i, j in letters.arches(lower) if upper[i] + upper[j] == "10"]
    changed = sum(a != b for a, b in zip(upper, lower, strict=True))
    return len(turned) if changed == 2 * len(turned) else None


def feasibility_matrix(zeros: SupportsIndex, ones: SupportsIndex, *, inverse: bool = False) -> Any:
    """The matrix M of Definition 2.7, or its inverse.

    Args:
        zeros: The number of 0s in a word, which is the rows of the box.
        ones: The number of 1s, which is its columns.
        inverse: Whether to give M⁻¹.

    Returns:
        A sympy matrix in `q`. Rows and columns follow `Word.in_box`, which makes it lower
        triangular (Proposition 2.8).

    Raises:
        TypeError: If a number is not an integer.
        ValueError: If one is negative.
        TooLargeError: If the work passes the limit on memory, or on the length of a word.

    Examples:
        >>> import tfpl_formulas as tf
        >>> tf.feasibility_matrix(1, 1).tolist()
        [[1, 0], [q, 1]]
        >>> tf.feasibility_matrix(1, 1, inverse=True).tolist()
        [[1, 0], [-q, 1]]
    """
    import sympy

    box = read_box(zeros, ones)
    size = comb(sum(box), box[0])
    reserve(size**2 // 2 * POLYNOMIAL_BYTES, "the matrix", whole=True)
    words = list(letters.box_words(*box))
    matrix = sympy.eye(size)
    if inverse:
        for i, word in enumerate(words):
            for lower, entry in inverse_feasibility_row(word).items():
                matrix[i, words.index(lower)] = entry
    else:
        for i, j, g in _entries(words, range(size)):
            matrix[i, j] = to_sympy(Laurent([(g, 1)]))
    return matrix


def inverse_feasibility_row(w: WordLike) -> dict[str, Any]:
    """One row of M⁻¹ (Corollary 2.9), without the matrix.

    Args:
        w: The word of the row.

    Returns:
        A dict from each word w′ ≤ w to its entry, a sympy expression in `q`.

    Raises:
        TypeError: If `w` is not a word.
        ValueError: If it has a stray letter.
        TooLargeError: If the work passes the limit on memory, or on the length of a word.

    Examples:
        >>> import tfpl_formulas as tf
        >>> tf.inverse_feasibility_row("1010")
        {'1010': 1, '0110': -q, '1001': -q, '0101': q**2, '0011': -q**3 - q}
    """
    word = read_word(w, "w")
    row = inverse_row(word, letters.inversions(word))
    return {lower: to_sympy(entry) for lower, entry in row.items()}
