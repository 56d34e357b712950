import copy
import pickle
from fractions import Fraction

import pytest

import tfpl_formulas as tf
from tfpl_formulas.calculus.search import basic_sums
from tfpl_formulas.fitting import search, verdicts
from tfpl_formulas.verification.domains import EXCESS_ONE

FORMS = tf.CLOSED_FORMS


def swept(*words):
    return tf.count(*words, method="transfer")


def parity(c):
    return c.L % 2


def test_it_finds_theorem_6_21_and_lemma_6_18_without_the_closed_forms(monkeypatch):
    methods, evaluate = set(), search.evaluate
    monkeypatch.setattr(search, "evaluate", lambda *x: methods.add(x[-1]) or evaluate(*x))
    found = tf.fit("tfpls", 1)
    assert methods == {"transfer"}
    assert found.formula == FORMS["6.21"]
    assert FORMS["6.18.u"] - FORMS["6.18.v"] in found.relations
    assert FORMS["6.18.u"] - FORMS["6.18.w"] in found.relations
    assert f"Fitted to {found.cases} boundaries and tried on {found.trials} larger" in str(found)
    assert "proved from the paper alone" in found._repr_latex_()
    assert all(str(x).startswith("Fitted as 0, and proved") for x in found.relations)
    assert pickle.loads(pickle.dumps(found)) == found
    for words in EXCESS_ONE.every(5):
        assert [relation(*words) for relation in found.relations] == [0] * 7


@pytest.mark.parametrize(
    ("kind", "name"), [("oriented", "6.20.3"), ("weighted", "6.20.4"), ("DHD", "6.20.1")]
)
def test_it_finds_theorem_6_20_up_to_the_relations(kind, name):
    found = tf.fit(kind, 1)
    assert found.matches == (name,)
    assert tf.check(found.formula, kind, size=10, examples=20)


def test_it_finds_the_form_of_excess_two_and_none_for_oriented_tfpls():
    found = tf.fit("tfpls", 2, degree=2)
    assert found.formula == FORMS["excess 2"]
    assert found.matches == ("excess 2", "conjecture.2")
    assert "proved from our unrefereed theorem" in str(found)
    assert not any("not proved" in x._headings()[0] for x in found.relations)
    assert str(found).endswith("It agrees with excess 2 on all of them.")
    none = tf.fit("oriented", 2, degree=2)
    assert (none.formula, bool(none)) == (None, False)
    assert str(none).startswith("No formula of this shape")


def test_the_user_chooses_the_sides():
    found = tf.fit("tfpls", 1, sides="uw")
    assert found.formula.v is None
    assert tf.check(found.formula, examples=20)
    assert not tf.fit("tfpls", 1, sides="w")


def test_a_users_function_and_statistic():
    hidden = tf.CoverSum(v=lambda c: Fraction(1, 3) * parity(c) * c.L1)
    assert not tf.fit(hidden, 1, degree=2)
    found = tf.fit(hidden, 1, degree=2, statistics=[parity, lambda c: c.R1])
    assert tf.check(lambda *b: swept(*b) + found.formula(*b) - hidden(*b), excess=1, examples=20)
    assert "parity(x)" in str(found)
    assert all(relation != tf.CoverSum() for relation in found.relations)


def test_a_statistic_prints_under_its_key_and_the_fit_equals_its_copies():
    hidden = tf.CoverSum(v=parity) + tf.CoverSum(v=lambda c: c.L1**2)
    found = tf.fit(hidden, 1, sides="v", statistics={"odd L": parity, "sq": lambda c: c.L1**2})
    assert "(odd L(x) + sq(x))" in str(found)
    assert r"\mathrm{odd\ L}(x)" in found._repr_latex_()
    assert found.formula == hidden
    assert copy.copy(found) == copy.deepcopy(found) == pickle.loads(pickle.dumps(found)) == found


def test_what_is_out_of_reach_is_refused_before_any_unknown_is_listed(monkeypatch):
    for excess, degree in ((0, 2), (1, 3), (2, 2), (3, 3)):
        spares = excess < 3
        listed = list(basic_sums.basic_sums(excess, degree, "uvw"))
        assert len(listed) == basic_sums.how_many(excess, degree, "uvw", spares)
    monkeypatch.setattr(basic_sums, "basic_sums", None)
    for excess in (5, 6, 10, 1000, 10**30):
        with pytest.raises(tf.TooLargeError, match="a fit of"):
            tf.fit("tfpls", excess)


def test_only_a_certificate_makes_it_say_proved(monkeypatch):
    assert "not proved" in str(tf.fit(swept, 1, sides="vw"))
    proved = tf.fit(FORMS["6.21"], 1, sides="vw").formula
    assert "; proved" in str(proved) == str(pickle.loads(pickle.dumps(proved)))
    for changed in (2 * proved, proved + proved, proved @ proved, proved.subs(tf.q, 1)):
        assert "proved" not in str(changed)
    monkeypatch.setattr(verdicts, "certificate", lambda *_, **__: None)
    assert all("not proved" in str(x) for x in tf.fit("tfpls", 1, degree=0).relations)


def test_a_formula_that_is_refuted_beyond_the_fitted_sizes_is_not_returned():
    late = FORMS["6.21"] + tf.CoverSum(v=lambda c: c.ones + c.zeros > 20)
    assert tf.fit(lambda *b: late(*b), 1, sides="vw")
    assert not tf.fit(late, 1, sides="vw")


def test_a_sum_that_is_zero_is_proved_to_be():
    found = tf.fit(FORMS["6.18.u"] - FORMS["6.18.w"], 1, degree=0)
    assert str(found).endswith("; proved equal to the given sum:\n0")


def test_a_fit_to_a_given_sum_claims_only_to_equal_it():
    found = str(tf.fit(tf.closed_form(2), 2, basis=[FORMS["excess 2"]]).formula)
    assert "; proved equal to the given sum:" in found
    assert "which is not refereed" in found
    assert "paper alone" not in found


def test_a_statistic_has_the_meaning_that_it_has_in_a_weight():
    def squares(c):
        return int(c.L / 6 * (c.L + 1) * (2 * c.L + 1))

    exact = tf.CoverSum(v=lambda c: sum(k * k for k in range(c.L + 1)))
    assert "squares(x)" in str(tf.fit(exact, 1, sides="v", statistics=[squares]))


def test_k_theory_is_fitted_to_listed_puzzles_and_proved():
    found = tf.fit("K-theory", 2)
    assert "proved from our unrefereed theorem" in str(found)
    assert tf.check(found.formula, "K-theory", examples=20)


def test_a_users_statistic_may_see_the_order_of_two_steps():
    hidden = tf.CoverSum(ww=lambda a, b: parity(a) * b.L1 * (a.row != b.row))
    found = tf.fit(hidden, 2, sides="w", statistics=[parity], size=8)
    assert tf.check(found.formula, hidden, size=11, examples=30)
    assert "not proved" in str(found)
    assert "[w/w⁻⁻ = (1) | (1)]" in str(found)


def test_larger_boundaries_refute_what_holds_for_small_ones_only():
    assert not tf.fit(lambda u, v, w: swept(u, v, w) + (len(u) > 7), 1, size=7)
    assert tf.fit("tfpls", 1, size=2).formula == FORMS["6.21"]


def test_bad_requests():
    with pytest.raises(TypeError, match="must be exact"):
        tf.fit(lambda *b: 0.5, 1)
    with pytest.raises(TypeError, match="functions of a cover"):
        tf.fit("tfpls", 1, statistics=["L"])
    with pytest.raises(TypeError, match="a statistic must be an integer"):
        tf.fit("tfpls", 1, statistics=[lambda c: c.L / 2])
    with pytest.raises(tf.TooLargeError):
        tf.fit("tfpls", 5)
    with pytest.raises(tf.TooLargeError, match="this degree"):
        tf.fit("tfpls", 2, 10**30)


def test_a_fit_that_met_only_zeros_says_so():
    late = tf.fit(lambda u, v, w: int(len(w) > 9), 0, size=4)
    assert "not proved. It met ONLY ZEROS:" in str(late)
    assert "ONLY ZEROS" not in str(tf.fit(lambda u, v, w: tf.count(u, v, w, "transfer"), 0, size=4))
