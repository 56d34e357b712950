import pytest
import sympy

import tfpl_formulas as tf
from lr import frontier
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
