import operator
import pickle

import pytest

import tfpl_formulas as tf
from tests.helpers import DATA
from tfpl_formulas import CoverSum

T = tf.CLOSED_FORMS["6.21"]
WORDS = {1: ("010101", "001101", "101010"), 2: ("001101", "001101", "101010")}


def load(name):
    return pickle.loads((DATA / name).read_bytes())


@pytest.mark.parametrize(
    ("name", "fresh"),
    [
        ("6.21", T),
        ("weighted", tf.CLOSED_FORMS["6.20.4"]),
        ("excess 2", tf.CLOSED_FORMS["excess 2"]),
        ("q", tf.q * T @ T / 3),
        ("opaque", CoverSum(vv=operator.ne) + CoverSum(v=hash) @ T),
    ],
)
def test_a_formula_of_release_2_equals_a_fresh_one(name, fresh):
    stored, words = load("release-2-forms.pickle")[name], WORDS[fresh.excess]
    assert stored == fresh == pickle.loads(pickle.dumps(stored))
    assert stored(*words) == fresh(*words) != 0
    assert str(stored).endswith(str(fresh))


def test_a_fit_of_release_2_equals_a_fresh_one():
    stored, fresh = load("release-2-forms.pickle")["fit"], tf.fit("tfpls", 1)
    assert stored == fresh
    assert str(stored).splitlines()[1:] == str(fresh).splitlines()[1:]
    assert "not proved" in str(stored)


def test_a_formula_of_release_1_equals_a_fresh_one():
    assert load("release-1-more.pickle")["form"] == CoverSum(v=lambda c: c.L)


def calculus_values():
    mirror = CoverSum(u=lambda c: c.zeros + c.R, w=lambda c: -c.R0)
    return {
        "closed form": tf.closed_form(3),
        "order": CoverSum(vv=lambda a, b: tf.N * int(a.L < b.L) + int(b.L == a.L + 1)),
        "proof": tf.prove(T @ mirror, T @ T),
        "refutation": tf.prove(2 * T),
    }


def test_the_values_of_the_calculus_that_release_4_stored_equal_fresh_ones():
    stored, fresh = load("release-4-calculus.pickle"), calculus_values()
    assert stored == fresh
    assert stored["closed form"]("0011", "0011", "1010") == 17


def test_a_stored_weight_of_shapes_that_was_given_to_another_word_moves_with_it():
    """Release 4 stored CoverSum(u=closed_form(1).v) with the arrangement still on v."""
    _, terms, _ = tf.closed_form(1)._plain()
    stored = CoverSum._from_plain(1, [("u", *terms[0][1:])], ())
    assert stored == CoverSum(u=lambda c: c.N + c.content)


def test_a_proof_of_release_4_has_no_claim_and_says_so_when_saved(tmp_path):
    proof = load("release-4-calculus.pickle")["proof"]
    assert proof.claim is None
    assert r"\circ" in proof._repr_latex_()
    with pytest.raises(ValueError, match="without its claim; prove it again"):
        proof.save(tmp_path / "proof.json")


def test_the_formulas_in_the_pickle_of_release_4_equal_fresh_ones():
    stored = load("release-4.pickle")
    assert stored["proof"] == tf.prove(T.mirror())
    assert stored["refutation"] == tf.prove(2 * T)
    assert str(stored["closed form"]) == str(tf.closed_form(3))
    assert stored["ordered"] == CoverSum(ww=lambda a, b: a.row * (a.L < b.L) + (b.L == a.L + 1))
    fresh = CoverSum(v=lambda c: c.N * c.content + tf.q)
    assert (stored["in N and q"], str(stored["in N and q"])) == (fresh, str(fresh))
