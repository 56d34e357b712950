import pickle
from random import Random

import pytest
import sympy

import tfpl_formulas as tf
from tests.helpers import boundary, reference
from tfpl_formulas import derivation
from tfpl_formulas.calculus.forms.arrangements import arrangements
from tfpl_formulas.derivation import k_theory, tfpls
from tfpl_formulas.paper.kinds import KINDS
from tfpl_formulas.words import random_words


def test_z_is_the_reference_polynomial_on_every_arrangement_of_up_to_four_cells():
    names, met = {f"j{p + 1}": sympy.Symbol(f"l{p}") for p in range(4)}, set()
    for row in reference("z-polynomials"):
        parts = (part.split() for part in row["arrangement"].split("|"))
        key = tuple(tuple(tuple(map(int, x.split("-"))) for x in part) for part in parts)
        met.add(key)
        ours = sympy.sympify(str(tfpls.Z(key)), names)
        assert sympy.expand(ours - sympy.sympify(row["Z"])) == 0, row
    assert met == {x for cells in range(1, 5) for x in arrangements(cells)}


@pytest.mark.parametrize("excess", range(6))
def test_it_gives_the_reference_counts_as_integers(excess):
    rows = [x for x in reference("counts") + reference("large") if x["excess"] == str(excess)]
    rows = [x for x in rows if x["tfpls"].isdigit() and len(x["u"]) <= 16]
    values = [tf.closed_form(excess)(*boundary(row)) for row in rows]
    assert values == [int(row["tfpls"]) for row in rows]
    assert set(map(type, values)) == {int}
    assert any(values)


def test_excess_six_agrees_with_the_transfer_engine():
    random = Random(1)
    cases = [random_words.boundary(random.randrange, 11, 6, 6) for _ in range(8)]
    counts = [tf.count(*words, "transfer") for words in cases]
    assert [tf.closed_form(6)(*words) for words in cases] == counts
    assert sum(map(bool, counts)) > 4


def test_it_equals_the_forms_that_were_written_by_hand():
    assert tf.closed_form(1) == tf.CLOSED_FORMS["6.21"]
    assert tf.closed_form(2) == tf.CLOSED_FORMS["excess 2"]
    assert tf.closed_form(2) != tf.closed_form(1) @ tf.closed_form(1) / 2


def test_it_goes_to_formula_and_check_and_through_a_pickle():
    form, words = tf.closed_form(3), ("001011", "001101", "101010")
    again = pickle.loads(pickle.dumps(form))
    assert (again, str(again)) == (form, str(form))
    assert tf.normal_form(tf.formula(*words, again)) == tf.normal_form(tf.formula(*words)) != 0
    assert tf.check(again, size=5, examples=10)
    assert b"flint" not in pickle.dumps(form)


def test_it_composes():
    t, two, words = (
        tf.CLOSED_FORMS["6.21"],
        tf.CLOSED_FORMS["excess 2"],
        ("001011", "001101", "101010"),
    )
    for ours, theirs in ((tf.closed_form(2) @ t, two @ t), (t @ tf.closed_form(2), t @ two)):
        assert ours == theirs
        assert ours(*words) == theirs(*words) != 0


def test_it_prints_a_line_for_each_arrangement():
    heading, *lines, _, legend = str(tf.closed_form(3)).splitlines()
    assert "not refereed" in heading
    assert "kₚ = jₚ − iₚ" in legend
    assert len(lines) == 9 + 3 + 3 + 9 == sympy.latex(tf.closed_form(3)).count(r"\sum")
    assert "− Σ_{w/w⁻⁻⁻ = (1) | (1) | (1)} (j₁j₂j₃ + j₁ + j₂ + j₃) c(u, v; w⁻⁻⁻)" in lines
    assert "− 1/3 Σ_{w/w⁻⁻⁻ = (2,2)/(1)} j₁(j₁ + 1)(j₁ + 2) c(u, v; w⁻⁻⁻)" in lines
    assert "refereed" not in str(tf.closed_form(1))


def test_the_command_prints_it(tfpl):
    assert tfpl("formula", "--statement", "excess 3").out == f"{tf.closed_form(3)}\n"
    assert tfpl("formula", "--statement", "excess 2").out == f"{tf.CLOSED_FORMS['excess 2']}\n"
    terms = tfpl("formula", "--statement", "excess 3", "0011", "0011", "1010")
    assert terms.out.endswith("total: 17\n")
    assert "conjectural" not in tfpl("formula", "--statement", "excess 3", "--json").out
    for statement, reason in (("excess 99", "reach excess 8"), ("excess -1", "'excess E'")):
        status, _, error = tfpl("formula", "--statement", statement)
        assert (status, reason in error) == (2, True)


@pytest.mark.parametrize("excess", range(5))
def test_k_theory_gives_sages_constants(excess):
    form, rows = tf.closed_form(excess, kind="K-theory"), reference("k-theory-all")
    own = [row for row in rows if tf.excess(*boundary(row)) == excess]
    assert [form(*boundary(row)) for row in own] == [int(row["constant"]) for row in own]
    random = Random(excess)
    cases = [random_words.boundary(random.randrange, 13, excess, excess) for _ in range(25)]
    counts = [tf.k_theory_constant(*words) for words in cases]
    assert [form(*words) for words in cases] == counts
    assert any(counts)
    assert ("not refereed" in str(form)) == (excess > 0)


def test_a_changed_determinant_fails_the_statement_of_theorem_d(monkeypatch):
    assert tf.verify("theorem.D", exhaustive=5)[0]
    monkeypatch.setattr(derivation, "_derived", derivation._derived.__wrapped__)
    monkeypatch.setattr(derivation, "_shape_weight", derivation._shape_weight.__wrapped__)
    monkeypatch.setattr(k_theory, "_rising", lambda x, d: x**d)
    assert tf.verify("theorem.D", exhaustive=6)[0].counterexample


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_has_its_closed_form_or_says_that_none_is_known(kind):
    for excess in range(3):
        if excess == 2 and kind in ("oriented", "weighted", "stable", "left-to-right"):
            with pytest.raises(ValueError, match="no known closed form at excess 2"):
                tf.closed_form(excess, kind)
        else:
            form = tf.closed_form(excess, kind)
            assert form.excess == excess
            report = tf.check(form, kind, exhaustive=4)
            assert report.counterexample is None
            assert report or excess != 1 or kind == "KT"
            assert tf.prove(form, kind)


def test_the_command_prints_the_form_of_a_kind(tfpl):
    asked = "formula", "--statement", "excess 2", "--kind"
    assert tfpl(*asked, "K-theory").out == f"{tf.closed_form(2, 'K-theory')}\n"
    assert tfpl(*asked, "K-theory", "001011", "010101", "101010").out.endswith("total: 1\n")
    assert "no known closed form" in tfpl(*asked, "stable").err
    assert "just one" in tfpl(*asked, "BD,RD").err
    assert (
        "only 'excess E' takes a kind" in tfpl("formula", "--statement", "6.21", "--kind", "BD").err
    )


def test_bad_requests():
    for excess in (9, 10**30):
        with pytest.raises(tf.TooLargeError, match="reach excess 8"):
            tf.closed_form(excess)
    with pytest.raises(ValueError, match="excess"):
        tf.closed_form(-1)
    with pytest.raises(TypeError, match="excess"):
        tf.closed_form(2.0)
    with pytest.raises(ValueError, match="kind must be one of"):
        tf.closed_form(1, "k-theory")
