"""Reflecting a formula, raising it to a power, and applying it to another count."""

import pickle
from fractions import Fraction
from random import Random

import pytest
import sympy

import tfpl_formulas as tf
from tfpl_formulas import CoverSum
from tfpl_formulas.words import random_words

FORMS = tf.CLOSED_FORMS
T = FORMS["6.21"]
WORDS = "001101", "001101", "101010"


def odd(a, b):
    return int(a.L0 / 2) + a.lower.inversions * b.R1 + str(b.upper).index("1")


@pytest.mark.parametrize(
    "form",
    [
        FORMS["6.20.4"],
        tf.closed_form(3),
        tf.closed_form(2) @ FORMS["6.16.2"],
        CoverSum(uw=odd) + CoverSum(uv=odd),
        CoverSum(uv=lambda a, b: a.ones * b.row * (a.L < b.L) + (a.L0 == b.L1)),
        CoverSum(vvw=lambda a, b, c: max(a.L1, b.L1) * c.content + (b.R == a.R + 1)),
        CoverSum.from_terms(
            {("(1) | (1)", "(2)", ""): "j1 k2^2 + i3 ones", ("", "(2,1)", "(1)"): "j1"}
        ),
    ],
    ids=lambda _: "",
)
def test_the_mirror_has_the_value_of_the_reflected_boundary(form):
    random, mirror, values = Random(0), form.mirror(), []
    again = pickle.loads(pickle.dumps(mirror))
    for _ in range(12):
        u, v, w = map(
            tf.Word, random_words.boundary(random.randrange, 11, form.excess, form.excess)
        )
        values.append(form(v.star(), u.star(), w.star()))
        assert mirror(u, v, w) == again(u, v, w) == values[-1]
    assert any(values)
    assert mirror.mirror() == form != mirror == again


def test_a_mirror_prints_in_the_usual_conditions_and_stars_an_opaque_weight():
    assert "[L₁ = L₁′]" in str(CoverSum(ww=lambda a, b: a.row == b.row).mirror())
    assert "odd(x′*, x*)" in str(CoverSum(uv=odd).mirror())


def test_a_power_composes():
    assert (T @ T @ T, T, tf.closed_form(0)) == (T**3, T**1, T**0)
    with pytest.raises(ValueError, match="0 or more"):
        T**-1
    with pytest.raises(TypeError, match="must be an integer"):
        T**0.5
    with pytest.raises(tf.TooLargeError):
        T**10**30


def test_a_sum_applies_to_a_kind_or_a_function_at_any_excess():
    u, v, w = map(tf.Word, WORDS)
    by_hand = sum((c.ones + c.L) * tf.count_weighted(u, c.upper, w) for c in v.upper_covers())
    by_hand -= sum(c.L1 * tf.count_weighted(u, v, c.lower) for c in w.lower_covers())
    assert (
        T.apply("weighted")(*WORDS) == T.apply(tf.count_weighted)(u, v, w) == sympy.expand(by_hand)
    )
    assert T.apply(T)(*WORDS) == (T @ T)(*WORDS) == T.apply(T.apply("KT"))(*WORDS) != 0
    assert (T / 7).apply("tfpls")(*WORDS) == Fraction((T @ T)(*WORDS), 7)
    assert T.apply(lambda *words: 1)("01", "01", "11") == 0
    assert pickle.loads(pickle.dumps(T.apply("stable"))) == T.apply("stable") != T.apply("KT")


def test_check_takes_an_applied_sum():
    on_u, on_v = (FORMS[f"6.18.{x}"] for x in "uv")
    assert tf.check(on_u.apply("KT"), on_v.apply("KT"), exhaustive=4)
    report = tf.check(T.apply("stable"), exhaustive=4)
    assert not report
    assert "applied to stable" in str(report)
    assert tf.check(T.apply("stable"), excess=1, exhaustive=4)


def test_bad_counts_are_refused():
    with pytest.raises(ValueError, match="the kind must be one of"):
        T.apply("tfpl")
    with pytest.raises(TypeError, match="a kind or a function"):
        T.apply(3)
    with pytest.raises(TypeError, match="must be exact"):
        T.apply(lambda *words: 0.5)(*WORDS)
