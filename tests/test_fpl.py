from collections import Counter
from fractions import Fraction

import pytest
import sympy

import tfpl_formulas as tf
from tests.helpers import reference
from tfpl_formulas.engines.fpl import numbers, system
from tfpl_formulas.words.letters import dyck_words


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


def test_counts_are_sages():
    for row in reference("fpl"):
        assert tf.count_fpls(row["pattern"]) == int(row["fpls"])
    assert tf.count_fpls("") == 1


def test_three_bundles_are_counted_in_little_memory():
    with tf.memory_limit("100MB"):
        assert tf.count_fpls("".join("(" * k + ")" * k for k in (5, 6, 7))) == 739309710568


def test_the_cells_of_each_rotation():
    for p in map(tf.Pattern, dyck_words(5)):
        assert numbers._cells(str(p)) == [sum(p.rotated(-k).partition) for k in range(10)]


def test_the_check_of_rotations_does_not_go_through_them(monkeypatch):
    monkeypatch.setattr(numbers, "cheapest", None)
    assert tf.verify("fpl.rotation", size=4, exhaustive=True)[0].cases > 20


def test_the_recurrence_is_the_reference():
    found = {
        (word, str(lower)): k
        for word in dyck_words(4)
        for lower, k in tf.fpl_recurrence(word).items()
    }
    assert found == {
        (x["pattern"], x["lower"]): int(x["coefficient"]) for x in reference("recurrence")
    }
    assert min(found.values()) < 0


def test_the_recurrence_sees_the_diagram_alone():
    p = tf.Pattern("()()()()")
    nested = {lower.nested(4): k for lower, k in tf.fpl_recurrence(p).items()}
    assert tf.fpl_recurrence(p.nested(4)) == nested


def test_the_deformation_is_the_reference():
    every = {n: tf.fpl_polynomials(n, tau=tf.tau) for n in range(1, 5)}
    for row in reference("tau"):
        word, expected = row["pattern"], list(map(int, row["coefficients"].split(",")))
        for found in (every[len(word) // 2][word], tf.fpl_polynomial(word, tau=tf.tau)):
            assert found.eval(tf.m, int(row["m"])).all_coeffs()[::-1] == expected


@pytest.mark.parametrize(
    "tau", [0, -1, 3, 10**30, Fraction(-1, 2), sympy.sqrt(2), sympy.I, sympy.Symbol("t") + 1]
)
def test_a_value_of_tau_is_a_substitution(tau):
    found = tf.fpl_polynomials(5, tau=tau)
    for word, polynomial in tf.fpl_polynomials(5, tau=tf.tau).items():
        assert (polynomial.as_expr().subs(tf.tau, tau) - found[word].as_expr()).expand() == 0
    assert tf.fpl_polynomial("()" * 5, tau=tau) == found["()" * 5]


@pytest.mark.parametrize("tau", [0.5, 1.0, "tau", None, True, sympy.oo, tf.m])
def test_tau_must_be_exact(tau):
    with pytest.raises((TypeError, ValueError), match="tau must be"):
        tf.fpl_polynomial("()()", tau=tau)


@pytest.mark.parametrize("tau", [1, 50, tf.tau])
def test_fields_that_are_too_narrow_are_widened(monkeypatch, tau):
    expected, solved, solve = dict(tf.fpl_polynomials(5, tau=tau)), [], system.System.solve
    monkeypatch.setattr(system, "_MARGIN_BITS", -5)
    monkeypatch.setattr(system.System, "solve", lambda *x: solved.append(1) or solve(*x))
    assert tf.fpl_polynomials(5, tau=tau) == expected
    assert len(solved) > 1


def test_whole_vectors_and_the_sparse_route_give_the_same_counts(monkeypatch):
    monkeypatch.setattr(numbers, "FEWEST_PATTERNS_FOR_VECTORS", 2)
    for word, polynomial in tf.fpl_polynomials(6).items():
        assert tf.count_fpls(word) == polynomial(0)
    assert tf.count_fpls("()" * 11) == 129534272700  # the alternating sign matrices of size 10


def test_the_recurrence_of_eight_arches_raises_m():
    polynomials = tf.fpl_polynomials(8)
    terms = tf.fpl_recurrence("()" * 8).items()
    assert sum(k * polynomials[lower](2) for lower, k in terms) == polynomials["()" * 8](3)
