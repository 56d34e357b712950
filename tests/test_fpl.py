from collections import Counter

import pytest
import sympy

import tfpl_formulas as tf
from lr.sweep import frontier
from tests.helpers import reference


@pytest.mark.parametrize("method", ["constant-term", "tfpls"])
def test_values_at_zero_are_sages(method):
    polynomials = {n: tf.fpl_polynomials(n, method) for n in range(1, 6)}
    for row in reference("fpl"):
        assert polynomials[len(row["pattern"]) // 2][row["pattern"]](0) == int(row["fpls"])


def test_both_routes_agree_at_six_arches():
    assert tf.fpl_polynomials(6) == tf.fpl_polynomials(6, "tfpls")


def test_all_polynomials_of_nine_arches_sum_to_the_alternating_sign_matrices():
    polynomials = tf.fpl_polynomials(9)
    assert len(polynomials) == 4862
    assert sum(p.TC() for p in polynomials.values()) == 911835460
    assert polynomials["01" * 9](0) == 10850216


def test_values_widen_before_they_wrap(monkeypatch):
    expected = dict(tf.fpl_polynomials(6))
    monkeypatch.setattr(frontier, "VALUE_BITS", 8)
    assert tf.fpl_polynomials(6) == expected


def test_few_cells_among_many_arches():
    polynomial = tf.fpl_polynomial("0" * 4000 + "010101" + "1" * 4000)
    m = tf.m + 4000
    assert polynomial == sympy.Poly((m + 1) * (2 * m**2 + 7 * m + 12) / 6, tf.m)


@pytest.mark.parametrize("method", ["constant-term", "tfpls"])
def test_nested_arches_have_one_fpl(method):
    for pattern in ("", "01", "((()))"):
        assert tf.fpl_polynomial(pattern, method).as_expr() == 1
    assert list(tf.fpl_polynomials(0, method)) == [""]


def test_the_mapping_reads_any_spelling():
    polynomials = tf.fpl_polynomials(3)
    assert polynomials[[(1, 2), (3, 6), (4, 5)]] == polynomials[tf.Word("010011")]
    assert "0101" not in polynomials


def test_a_word_that_is_no_pattern_is_absent():
    polynomials = tf.fpl_polynomials(3)
    assert "011010" not in polynomials
    assert polynomials.get("(()") is None
    with pytest.raises(ValueError, match="position 2 of the pattern is 'x'"):
        polynomials.get("0x")


def test_the_link_pattern_of_an_fpl_is_a_pattern():
    listed = Counter(f.link_pattern for f in tf.objects.fpls(4))
    assert {pattern: tf.fpl_polynomial(pattern)(0) for pattern in listed} == listed
    with pytest.raises(ValueError, match="point 1 of the pattern is on no arch"):
        tf.fpl_polynomial(tf.objects.link_pattern("1010"))
