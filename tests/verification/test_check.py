import pytest

import tfpl_formulas as tf


def wrong_from_size_five(u, v, w):
    return tf.count(u, v, w) + (len(u) >= 5)


def test_a_right_function_agrees():
    report = tf.check(tf.count, examples=30)
    assert report
    assert report.nonzero > 25


def test_sympy_values_are_compared_exactly():
    assert tf.check(
        lambda *words: tf.formula(*words, "weighted"), "weighted", excess=1, examples=20
    )
    assert not tf.check(tf.count_oriented, "weighted", excess=1)


@pytest.mark.parametrize("seed", range(3))
def test_a_counterexample_has_the_smallest_size(seed):
    report = tf.check(wrong_from_size_five, excess=1, size=10, method="auto", seed=seed)
    assert len(report.counterexample[0]) == 5
    assert report.claimed == report.found + 1 == tf.count(*report.counterexample) + 1


def test_a_seed_repeats_its_run():
    def cases(seed):
        seen = []
        tf.check(lambda *x: seen.append(x) or tf.count(*x), method="auto", examples=20, seed=seed)
        return seen

    assert cases(1) == cases(1) != cases(2)


def test_a_function_that_raises_fails_at_that_case():
    report = tf.check(lambda u, v, w: 1 // (len(u) != 4), excess=0)
    assert len(report.counterexample[0]) == 4
    assert "ZeroDivisionError" in report.claimed


def test_agreement_on_zeros_alone_is_no_pass():
    report = tf.check(lambda u, v, w: 0, "DHU", excess=0, examples=10)
    assert not report
    assert "ONLY ZEROS" in repr(report)


def test_a_limit_is_not_a_counterexample():
    def too_large(u, v, w):
        if len(u) > 3:
            raise tf.TooLargeError("stop")
        return tf.count(u, v, w)

    with pytest.raises(tf.TooLargeError):
        tf.check(too_large, examples=20)


def test_bad_requests():
    with pytest.raises(ValueError, match=r"no statement is named '7'"):
        tf.verify("7")
    with pytest.raises(TypeError, match="by a string"):
        tf.verify(6.20)
    with pytest.raises(ValueError, match="needs a size"):
        tf.verify("6.21", exhaustive=True)
