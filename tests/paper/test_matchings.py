from itertools import product

import pytest
import sympy

import tfpl_formulas as tf
from tests.helpers import all_words


def test_determinants_count_the_matchings_of_any_two_words():
    total = 0
    for side, w in (pair for n in range(5) for pair in product(all_words(n), repeat=2)):
        odd, even = tf.objects.odd_matchings(side, w), tf.objects.even_matchings(side, w)
        assert tf.count_odd_matchings(side, w) == len(list(odd))
        assert tf.count_even_matchings(side, w) == len(list(even))
        total += tf.count_even_matchings(side, w)
    assert total > 200


def test_the_aztec_diamond_at_size_100():
    least, most = "0" * 50 + "1" * 50, "1" * 50 + "0" * 50
    assert tf.count_odd_matchings(least, most) == 2 ** (50 * 51 // 2)
    assert tf.matching_bound(least, least, most) == 2 ** (50 * 51)


def test_schroeder_prefixes_follow_their_last_step():
    s = tf.count_schroeder_prefixes
    assert s(100, 40) == s(100, 39) + s(99, 41) + s(99, 40)
    with pytest.raises(ValueError, match="n must be 0 or more"):
        s(-1, 0)


def test_long_words_that_differ_in_few_letters():
    assert tf.count_odd_matchings("0" * 3000 + "1", "1" + "0" * 3000) == 2
    assert tf.count_even_matchings("0" + "1" * 3000, "1" * 3000 + "0") == 2


def test_large_schroeder_numbers_follow_their_recurrence():
    a, b, c = (tf.count_schroeder_prefixes(n, 0) for n in (2998, 2999, 3000))
    assert 3001 * c == 3 * 5999 * b - 2998 * a > 0


def test_the_matrices_are_sympys_own_and_have_the_counts_as_determinants():
    side, w = "001011010011", "110100101100"
    odd, even = tf.odd_matchings_matrix(side, w), tf.even_matchings_matrix(side, w)
    assert odd.det() == tf.count_odd_matchings(side, w) > 0
    assert even.det() == tf.count_even_matchings(side, w) > 0
    assert (odd * odd.inv(), even * even.inv()) == (sympy.eye(6), sympy.eye(6))
    assert sympy.latex(tf.even_matchings_matrix("01", "10")).count("2") == 1


def test_a_matrix_may_be_empty_or_singular_but_is_always_square():
    for matrix in (tf.odd_matchings_matrix("11", "11"), tf.even_matchings_matrix("", "")):
        assert (matrix.shape, matrix.det()) == ((0, 0), 1)
    assert tf.odd_matchings_matrix("10", "01") == sympy.zeros(1)
    with pytest.raises(ValueError, match="v and w must have equal numbers of 0s"):
        tf.even_matchings_matrix("01", "11")
    with pytest.raises(tf.TooLargeError, match="the matrix"):
        tf.odd_matchings_matrix("0" * 10_000, "0" * 10_000)


@pytest.mark.parametrize("n", [0, 1, 2, 7, 30])
def test_the_polynomial_of_schroeder_prefixes_has_their_numbers_as_values(n):
    polynomial = sympy.Poly(tf.count_schroeder_prefixes(n, tf.m), tf.m)
    assert polynomial.degree() == n
    assert all(polynomial(m) == tf.count_schroeder_prefixes(n, m) for m in range(n + 2))


def test_the_height_may_be_an_expression_but_no_other_number():
    s, m = tf.count_schroeder_prefixes, sympy.Symbol("h", integer=True)
    assert sympy.expand(s(5, m) - s(5, m - 1) - s(4, m + 1) - s(4, m)) == 0
    assert type(s(2, sympy.Integer(1))) is int
    for height in (1.0, sympy.Rational(1, 2), m + 0.5, "m", True):
        with pytest.raises(TypeError, match="m must be an integer, or an exact sympy expression"):
            s(2, height)
    with pytest.raises(TypeError, match="n must be an integer"):
        s(m, 2)
    with pytest.raises(tf.TooLargeError, match="degree"):
        s(1001, m)
