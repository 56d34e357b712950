"""FPLs by link pattern: their numbers, and the polynomials A_π(m) for m nested arches around π."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, SupportsIndex

from lr.partitions import natural
from tfpl_formulas.engines import methods
from tfpl_formulas.results import Results
from tfpl_formulas.words.pattern import Pattern
from tfpl_formulas.words.pattern_reading import PatternLike, read_pattern
from tfpl_formulas.words.reading import check_length

if TYPE_CHECKING:
    from concurrent.futures import Executor

    import sympy


def count_fpls(pattern: PatternLike, *, executor: Executor | None = None) -> int:
    """The number of FPLs on the square grid with this link pattern, which is A_π(0) (section 1.4).

    A rotation keeps this number, so the one that costs least is used.

    Args:
        pattern: The link pattern π, in any form that `Pattern` reads.
        executor: As for `count`.

    Returns:
        The number, as an integer.

    Raises:
        TypeError: If `pattern` is no form of one, or `executor` is no executor.
        ValueError: If the pattern is malformed.
        TooLargeError: If the work passes the limit on memory, or on the length of a word.

    Examples:
        >>> import tfpl_formulas as tf
        >>> tf.count_fpls("()()()"), tf.count_fpls("((()))(((())))((((()))))")
        (2, 116424)
    """
    if executor is None:
        return methods.count_fpls(read_pattern(pattern))
    from tfpl_formulas.support.workers import sharing  # It is slow to import.

    with sharing(executor):
        return count_fpls(pattern)


def fpl_polynomial(
    pattern: PatternLike,
    method: str = "constant-term",
    *,
    tau: Any = 1,
    executor: Executor | None = None,
) -> sympy.Poly:
    """A_π(m), which counts the FPLs whose link pattern is π inside m arches (section 1.4).

    Args:
        pattern: The link pattern π, in any form that `Pattern` reads.
        method: `"constant-term"`, or `"tfpls"` for the paper's sum over TFPLs, which is much slower
            and needs τ = 1.
        tau: A symbol or an exact number. The result is then Ψ_π(τ, m), the solution of the qKZ
            equation, which counts FPLs at τ = 1 only.
        executor: As for `count`. Only the default method uses it.

    Returns:
        A sympy `Poly` in `m`. A symbol for τ is its second variable.

    Raises:
        TypeError: If the pattern is no form of one, `tau` is not exact, or `executor` is no
            executor.
        ValueError: If the pattern is malformed, or the method is unknown or does not take this
            `tau`.
        TooLargeError: If the work passes the limit on memory, or on the length of a word.

    Examples:
        >>> import tfpl_formulas as tf
        >>> tf.fpl_polynomial("010101").as_expr().factor()
        (m + 1)*(2*m**2 + 7*m + 12)/6
        >>> tf.fpl_polynomial([(1, 4), (2, 3), (5, 6)], "tfpls") == tf.fpl_polynomial("(())()")
        True
        >>> tf.fpl_polynomial("()()()", tau=tf.tau)(0).as_expr()
        tau**3 + tau
    """
    if executor is None:
        return methods.fpl_polynomial(read_pattern(pattern), tau, method)
    from tfpl_formulas.support.workers import sharing

    with sharing(executor):
        return fpl_polynomial(pattern, method, tau=tau)


def fpl_leading_coefficients(pattern: PatternLike, k: SupportsIndex) -> list[sympy.Rational]:
    """The top k coefficients of A_π(m), without the rest of the polynomial.

    The degree of A_π is the number of cells in the diagram of π. In the sum of section 1.4, only
    TFPLs of excess below k contribute to these coefficients. So a few of them are quick to find
    even for a pattern whose polynomial is far out of reach.

    Args:
        pattern: The link pattern π, in any form that `Pattern` reads.
        k: How many coefficients are wanted. If there are fewer, all of them are given.

    Returns:
        The list `fpl_polynomial(pattern).all_coeffs()[:k]`, from the highest power of m down.

    Raises:
        TypeError: If `pattern` is no form of one, or `k` is not an integer.
        ValueError: If the pattern is malformed, or `k` is negative.
        TooLargeError: If the work passes the limit on memory, or on the length of a word.

    Examples:
        >>> import tfpl_formulas as tf
        >>> tf.fpl_leading_coefficients("()()()", 2)
        [1/3, 3/2]
        >>> first, second = tf.fpl_leading_coefficients("()" * 30, 2)
        >>> second / first
        6525
    """
    import sympy

    from tfpl_formulas.engines.fpl import single

    found = single.leading(read_pattern(pattern), natural(k, "k"))
    return [sympy.Rational(int(x.p), int(x.q)) for x in found]


def fpl_polynomials(n: SupportsIndex, method: str = "constant-term", *, tau: Any = 1) -> Results:
    """A_π(m), or Ψ_π(τ, m), for every pattern with n arches.

    Args:
        n: The number of arches.
        method: As for `fpl_polynomial`.
        tau: As for `fpl_polynomial`.

    Returns:
        `Results` that map each Dyck word to a sympy `Poly`. A lookup takes any form of a pattern.

    Raises:
        TypeError: If `n` is not an integer, or `tau` is not exact.
        ValueError: If `n` is negative, or the method is unknown or does not take this `tau`.
        TooLargeError: If the work passes the limit on memory, or on the length of a word.

    Examples:
        >>> import tfpl_formulas as tf
        >>> polynomials = tf.fpl_polynomials(3)
        >>> sum(polynomial(0) for polynomial in polynomials.values()), polynomials["()()()"](1)
        (7, 7)
    """
    size = natural(n, "n")
    check_length(2 * size, "n")
    found = methods.fpl_polynomials(size, tau, method)
    return Results(found, "pattern", ("polynomial",))


def fpl_recurrence(pattern: PatternLike) -> Results:
    """The non-zero c(σ, π) in A_π(m + 1) = Σ_σ c(σ, π) A_σ(m), from the paper's introduction.

    The polynomials are linearly dependent, so other coefficients would do. These are the ones that
    come from TFPLs.

    Args:
        pattern: The link pattern π, in any form that `Pattern` reads.

    Returns:
        `Results` that map each `Pattern` σ to its coefficient.

    Raises:
        TypeError: If the argument is no form of a pattern.
        ValueError: If the pattern is malformed.
        TooLargeError: If the work passes the limit on memory, or on the length of a word.

    Examples:
        >>> import tfpl_formulas as tf
        >>> tf.fpl_recurrence("(())()")
        {Pattern('(()())'): 1, Pattern('(())()'): 1}
    """
    from tfpl_formulas.engines.fpl import single

    found = single.recurrence(read_pattern(pattern))
    values = {Pattern(word): k for word, k in found.items()}
    return Results(values, "pattern", ("coefficient",))
