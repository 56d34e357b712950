import pickle
from fractions import Fraction

import pytest

import tfpl_formulas as tf

FORMS = tf.CLOSED_FORMS
T = FORMS["6.21"]
APART = tf.CoverSum.from_terms({("", "", "(1) | (1)"): 1})
COLUMN = tf.CoverSum.from_terms({("", "", "(1,1)"): "j1"})


def test_it_solves_for_the_users_sums_and_proves_the_result():
    found = tf.fit("tfpls", 2, basis=[T**2, APART, COLUMN])
    assert found.coefficients == (Fraction(1, 2), 1, Fraction(1, 2))
    assert found.formula == T**2 / 2 + APART + COLUMN / 2
    assert "proved from our unrefereed theorem" in str(found)
    assert "basis are 1/2, 1, 1/2." in str(found)
    assert pickle.loads(pickle.dumps(found)).coefficients == found.coefficients


def test_earlier_sums_are_preferred_and_a_dependence_is_a_proved_relation():
    found = tf.fit("tfpls", 1, basis=iter([0 * T, T.mirror() / 3, T, FORMS["6.18.u"]]))
    assert found.coefficients == (0, 3, 0, 0)
    assert found.relations[-1] == T.mirror() - T
    assert all(str(x).startswith("Fitted as 0, and proved") for x in found.relations)


def test_the_coefficients_are_rational_even_if_the_sums_hold_symbols():
    parts = [FORMS["6.16.5"], FORMS["6.20.2"], tf.q * FORMS["6.20.2"], FORMS["6.20.2"] / tf.q]
    assert tf.fit("left-to-right", 1, basis=parts).coefficients == (1, 0, 1, 1)
    none = tf.fit("left-to-right", 1, basis=parts[:2])
    assert (bool(none), none.coefficients) == (False, None)
    assert tf.fit(T, 1, basis=[T / (tf.q + 1), tf.q * T / (tf.q + 1)]).coefficients == (1, 1)


def test_a_count_with_no_closed_form_is_only_fitted():
    found = tf.fit("stable", 2, basis=[tf.closed_form(2, "K-theory"), COLUMN, APART])
    assert found.coefficients == (1, 0, 1)
    assert "not proved" in str(found)


def test_a_sum_that_is_right_only_for_short_words_is_not_taken():
    late = T + tf.CoverSum(v=lambda c: c.N > 20)
    assert not tf.fit("tfpls", 1, basis=[late])
    assert tf.fit("tfpls", 1, basis=[late, T]).coefficients == (0, 1)


def test_bad_bases():
    for basis in (T, [T, 1]):
        with pytest.raises(TypeError, match="a list of CoverSum"):
            tf.fit("tfpls", 1, basis=basis)
    for options, reason in (
        ({"basis": []}, "at least one"),
        ({"basis": [T, APART]}, r"basis\[1\] is for excess 2"),
        ({"basis": [T], "sides": "vw"}, "takes no degree, sides"),
    ):
        with pytest.raises(ValueError, match=reason):
            tf.fit("tfpls", 1, **options)
    assert tf.fit("KT", 0).coefficients is None
