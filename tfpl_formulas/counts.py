"""The public functions that count: for one boundary, or for u and v with every w."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, SupportsIndex, cast, overload

from lr.partitions import integer
from tfpl_formulas.engines.methods import EVERY_W, evaluate
from tfpl_formulas.laurent import to_sympy
from tfpl_formulas.paper.kinds import KINDS, MOVES, PUZZLE_KINDS, Count
from tfpl_formulas.results import Results
from tfpl_formulas.results import read_bottom as _read_key  # noqa: F401  (Old pickles name it.)
from tfpl_formulas.support.options import choice
from tfpl_formulas.words.boundary import read_boundary, read_words
from tfpl_formulas.words.letters import inversions
from tfpl_formulas.words.word import WordLike

if TYPE_CHECKING:
    from concurrent.futures import Executor
    from contextlib import AbstractContextManager

    import sympy


def _sharing(executor: Executor) -> AbstractContextManager[None]:
    from tfpl_formulas.support.workers import sharing  # It is slow to import.

    return sharing(executor)


@overload
def count(
    u: WordLike, v: WordLike, w: WordLike, method: str = ..., *, executor: Executor | None = ...
) -> int: ...
@overload
def count(
    u: WordLike,
    v: WordLike,
    w: WordLike,
    method: str = ...,
    *,
    kind: str,
    executor: Executor | None = ...,
) -> int | sympy.Expr: ...
def count(
    u: WordLike,
    v: WordLike,
    w: WordLike,
    method: str = "auto",
    *,
    kind: str = "tfpls",
    executor: Executor | None = None,
) -> int | sympy.Expr:
    """The number of TFPLs with boundary (u, v; w) (Definition 1.3), or another kind of count.

    The formula for TFPLs is Theorem 5.7 at excess 0, and Theorem 6.21, corrected, at excess 1.
    Beyond, it is the theorem that this project's manual states and proves.

    Args:
        u: The left word, read upwards.
        v: The right word, read downwards.
        w: The bottom word, read from left to right.
        method: `"formula"` sums LR coefficients. `"transfer"` sweeps the oriented model and applies
            Corollary 2.9, so it rests on the paper alone. `"enumerate"` lists the objects one by
            one. `"auto"` is the formula where there is one, as there always is for TFPLs, and else
            the sweep.
        kind: tfpls, oriented, weighted, stable, left-to-right, a kind of puzzle, a move, or
            K-theory. A TFPL is stable if it has no drifter, which is a vertical edge with an odd
            top end. The kind left-to-right is the count of `count_left_to_right`.
        executor: A pool of processes or threads, or a Dask client. It shares out a hard count of
            TFPLs of high excess, and the value is the same. Other counts run in the caller.

    Returns:
        An integer, or for the kinds weighted and left-to-right a sympy expression in `q`. It is 0
        if there is no object.

    Raises:
        TypeError: If a word is neither a string nor a sequence of letters, or `executor` is no
            executor.
        ValueError: If a word has a stray letter, or the lengths differ. Or if the kind or the
            method is unknown, or they do not go together at this excess.
        TooLargeError: If the work passes the limit on memory, or on the length of a word.

    Examples:
        >>> import tfpl_formulas as tf
        >>> tf.count("01", "01", "10"), tf.count("0100011", "0100110", "1101000")
        (2, 35)
        >>> tf.count("10", "10", "01")
        0
        >>> tf.count("01", "01", "10", "transfer", kind="weighted")
        q + 2
        >>> tf.count("0101", "0101", "1010", kind="stable")
        1
    """
    if executor is not None:
        with _sharing(executor):
            return count(u, v, w, method, kind=kind)
    if kind == "tfpls":
        return evaluate(kind, read_boundary(u, v, w), method)
    value = evaluate(choice(kind, KINDS, "kind"), read_boundary(u, v, w), method)
    return KINDS[kind].exported(value)


def count_oriented(u: WordLike, v: WordLike, w: WordLike, method: str = "auto") -> int:
    """The number of oriented TFPLs (Definition 1.9); at excess 1, Theorem 6.20(3).

    Args:
        u: The left word, read upwards.
        v: The right word, read downwards.
        w: The bottom word, read from left to right.
        method: As for `count`. The formula holds at excess 0 and 1 only.

    Returns:
        The number, as an integer.

    Raises:
        TypeError: If a word is neither a string nor a sequence of letters.
        ValueError: If a word has a stray letter, or the lengths differ. Or if the method is
            unknown, or does not reach this excess.
        TooLargeError: If the work passes the limit on memory, or on the length of a word.

    Examples:
        >>> import tfpl_formulas as tf
        >>> tf.count_oriented("01", "01", "10")
        3
    """
    return cast("int", evaluate("oriented", read_boundary(u, v, w), method))


def count_weighted(u: WordLike, v: WordLike, w: WordLike, method: str = "auto") -> sympy.Expr:
    """The sum of q^(#ld − #dl) over oriented TFPLs; at excess 1, Theorem 6.20(4).

    Args:
        u: The left word, read upwards.
        v: The right word, read downwards.
        w: The bottom word, read from left to right.
        method: As for `count`. The formula holds at excess 0 and 1 only.

    Returns:
        A Laurent polynomial in `q`, as a sympy expression.

    Raises:
        TypeError: If a word is neither a string nor a sequence of letters.
        ValueError: If a word has a stray letter, or the lengths differ. Or if the method is
            unknown, or does not reach this excess.
        TooLargeError: If the work passes the limit on memory, or on the length of a word.

    Examples:
        >>> import tfpl_formulas as tf
        >>> tf.count_weighted("01", "01", "10")
        q + 2
    """
    return to_sympy(evaluate("weighted", read_boundary(u, v, w), method))


def count_left_to_right(u: WordLike, v: WordLike, w: WordLike) -> sympy.Expr:
    """The weighted count with every arch directed from left to right (Corollary 2.9).

    This is the sum of (q + 1/q)^loops over the TFPLs, since each loop has two directions. So the
    example below, which is 14 + 3(q + 1/q), says that 14 TFPLs have no loop and 3 have one. At a
    primitive sixth root of unity q + 1/q is 1, which gives the number of TFPLs (Proposition 2.5).
    Other functions take this count as the kind left-to-right.

    Args:
        u: The left word, read upwards.
        v: The right word, read downwards.
        w: The bottom word, read from left to right.

    Returns:
        A Laurent polynomial in `q`, as a sympy expression.

    Raises:
        TypeError: If a word is neither a string nor a sequence of letters.
        ValueError: If a word has a stray letter, or the lengths differ.
        TooLargeError: If the work passes the limit on memory, or on the length of a word.

    Examples:
        >>> import tfpl_formulas as tf
        >>> tf.count_left_to_right("0011", "0011", "1010")
        3*q + 14 + 3/q
    """
    return to_sympy(evaluate("left-to-right", read_boundary(u, v, w), "auto"))


def count_puzzles(u: WordLike, v: WordLike, w: WordLike, kind: str, method: str = "auto") -> int:
    """The number of puzzles of a kind (Theorems 5.7, 6.16 and 6.20).

    Args:
        u: The left word, read upwards.
        v: The right word, read downwards.
        w: The bottom word, read from left to right.
        kind: KT for Knutson–Tao puzzles, which have excess 0; or BD, RD, DHD or DHU, which have
            excess 1.
        method: auto, formula or enumerate, as for `count`.

    Returns:
        The number, which is 0 at any other excess.

    Raises:
        TypeError: If a word is neither a string nor a sequence of letters.
        ValueError: If a word has a stray letter, or the lengths differ. Or if the kind or the
            method is unknown.
        TooLargeError: If the work passes the limit on memory, or on the length of a word.

    Examples:
        >>> import tfpl_formulas as tf
        >>> [tf.count_puzzles("01", "01", "10", kind) for kind in ("KT", "BD", "RD", "DHD", "DHU")]
        [0, 1, 1, 1, 0]
    """
    return cast("int", evaluate(choice(kind, PUZZLE_KINDS, "kind"), read_boundary(u, v, w), method))


def count_moves(u: WordLike, v: WordLike, w: WordLike, move: str, method: str = "auto") -> int:
    """The number of puzzles to which a move applies (Lemma 6.6).

    Args:
        u: The left word, read upwards.
        v: The right word, read downwards.
        w: The bottom word, read from left to right.
        move: B, BB, BR, R, RR or RB.
        method: auto, formula or enumerate, as for `count`.

    Returns:
        The number, which is 0 unless the excess is 1.

    Raises:
        TypeError: If a word is neither a string nor a sequence of letters.
        ValueError: If a word has a stray letter, or the lengths differ. Or if the move or the
            method is unknown.
        TooLargeError: If the work passes the limit on memory, or on the length of a word.

    Examples:
        >>> import tfpl_formulas as tf
        >>> tf.count_moves("01", "01", "10", "BR"), tf.count_moves("01", "01", "10", "RB")
        (1, 0)
    """
    return cast("int", evaluate(choice(move, MOVES, "move"), read_boundary(u, v, w), method))


def k_theory_constant(u: WordLike, v: WordLike, w: WordLike) -> int:
    """The coefficient of G_w in the product of the Grothendieck polynomials G_u and G_v.

    At excess 0 it is the LR coefficient, and at excess 1 minus the number of DHU-puzzles
    (section 6.6). At every excess, its sign is (−1)^excess.

    Args:
        u: The word of the first factor.
        v: The word of the second factor.
        w: The word of the term.

    Returns:
        The coefficient, as an integer.

    Raises:
        TypeError: If a word is neither a string nor a sequence of letters.
        ValueError: If a word has a stray letter, or the lengths differ.
        TooLargeError: If the work passes the limit on memory, or on the length of a word.

    Examples:
        >>> import tfpl_formulas as tf
        >>> tf.k_theory_constant("0101", "0101", "1010")
        -1
        >>> tf.k_theory_constant("001011", "010101", "101010")
        1
    """
    return cast("int", evaluate("K-theory", read_boundary(u, v, w), "auto"))


def count_all(
    u: WordLike,
    v: WordLike,
    kind: str = "tfpls",
    *,
    max_excess: SupportsIndex | None = None,
    method: str = "auto",
    executor: Executor | None = None,
) -> Results:
    """The non-zero counts for every w, all at once.

    Args:
        u: The left word, read upwards.
        v: The right word, read downwards.
        kind: Any kind of `count`.
        max_excess: The greatest excess wanted. By default, all are.
        method: auto, formula or transfer, as for `count`.
        executor: As for `count`.

    Returns:
        `Results` that map each w to its count. Their `at(w)` gives the zeros too.

    Raises:
        TypeError: If `u` or `v` is not a word, `max_excess` is not an integer, or `executor` is no
            executor.
        ValueError: If a word has a stray letter, or the lengths differ. Or if the kind or the
            method is unknown, or they do not go together at this excess.
        TooLargeError: If the work passes the limit on memory, or on the length of a word.

    Examples:
        >>> import tfpl_formulas as tf
        >>> tf.count_all("01", "01")
        {'01': 1, '10': 2}
    """
    if executor is not None:
        with _sharing(executor):
            return count_all(u, v, kind, max_excess=max_excess, method=method)
    left, right = read_words(u=u, v=v)
    most = None if max_excess is None else integer(max_excess, "max_excess")
    counts = every_w(left, right, kind, most, method)
    computed = left.count("0"), left.count("1"), None, most
    return Results(counts, "w", (kind,), (left, right), computed)


def every_w(u: str, v: str, kind: str, max_excess: int | None, method: str) -> Mapping[str, Count]:
    """The non-zero counts for every w, from words that are already checked. No sympy is loaded."""
    EVERY_W.check(kind, method)
    most = u.count("0") * u.count("1") - inversions(u) - inversions(v)
    if max_excess is not None:
        most = min(most, max_excess)
    excesses = KINDS[kind].excesses(range(most + 1))
    if not excesses or u.count("0") != v.count("0"):
        return {}
    return EVERY_W.choose(kind, excesses[-1], method)(kind, u, v, excesses[-1])
