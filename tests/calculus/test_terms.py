import pickle
import re

import pytest
import sympy

import tfpl_formulas as tf
from tfpl_formulas import CoverSum

T, TWO = tf.CLOSED_FORMS["6.21"], tf.CLOSED_FORMS["excess 2"]
N, ones, j1, j2, k1, k2 = sympy.symbols("N ones j1 j2 k1 k2")
ONE = ("", "(1)", "")


def test_the_terms_are_polynomials_in_plain_symbols():
    assert T.terms == {ONE: N + k1, ("", "", "(1)"): -j1}
    assert TWO.terms == tf.closed_form(2).terms
    assert TWO.terms["", "", "(1) | (1)"] == j1 * j2 + 1
    assert sympy.factor(TWO.terms["", "(1)", "(1)"]) == -j2 * (N + k1)
    assert CoverSum(u=lambda c: tf.q * c.zeros).terms == {("(1)", "", ""): tf.q * N - tf.q * ones}
    assert CoverSum.from_terms(pickle.loads(pickle.dumps((TWO - TWO).terms))).excess == 2
    with pytest.raises(ValueError, match="no polynomial"):
        _ = CoverSum(v=lambda c: c.L % 2).terms


@pytest.mark.parametrize(
    "form",
    [
        tf.CLOSED_FORMS["6.20.4"],
        tf.closed_form(3, "K-theory"),
        (tf.N + tf.q) * tf.closed_form(0),
        TWO - TWO,
        T / (tf.N + 1) + sympy.sqrt(-3) * T.mirror() / (tf.q - 1),
        j1 * T + sympy.Symbol("L", positive=True) * T.mirror(),
    ],
    ids=lambda _: "",
)
def test_terms_are_read_back(form):
    again = CoverSum.from_terms(form.terms)
    assert again == form
    if "L" not in str(form.terms):  # A text cannot tell that a symbol is positive.
        assert (
            not form.terms
            or CoverSum.from_terms({x: str(k) for x, k in form.terms.items()}) == form
        )


@pytest.mark.parametrize(
    "form",
    [
        tf.closed_form(4),
        tf.closed_form(3, "K-theory"),
        CoverSum.from_terms((T.mirror() @ tf.CLOSED_FORMS["6.20.3"]).terms),
    ],
    ids=lambda _: "",
)
def test_a_printed_formula_can_be_typed_in(form):
    typed = {}
    for scale, shapes, weight in re.findall(r"^(.*)Σ_\{(.*)\} (.*)c\(u", str(form), re.M):
        sides = dict(re.findall(r"([uvw])\S* = (.*?)(?:, (?=[uvw])|$)", shapes))
        typed[tuple(sides.get(x, "") for x in "uvw")] = f"{scale} ({weight or 1})"
    assert CoverSum.from_terms(typed) == form


@pytest.mark.parametrize(
    "text", ["|v|₁ + L", "N+k_1", "ones + zeros + j1 - i1", "N + column − row", "2^-1*(2N + 2k₁)"]
)
def test_one_cell_has_the_papers_statistics(text):
    assert CoverSum.from_terms({ONE: text}) == CoverSum(v=lambda c: c.N + c.content)


@pytest.mark.parametrize(
    ("terms", "reason"),
    [
        ({ONE: "j2"}, "has the variable j2"),
        ({("", "(2)", ""): "L"}, "has the variable L"),
        ({ONE: "1/j1"}, "must be a polynomial"),
        ({ONE: "0.5"}, "a float is not exact"),
        ({ONE: "1/0"}, "must be finite"),
        ({ONE: "qj1"}, "qj1 is unclear"),
        ({ONE: "qL"}, "qL is unclear"),
        ({ONE: "j + 1"}, "j is unclear"),
        ({ONE: "j1 2"}, "needs a sign"),
        ({ONE: "(j1"}, "not closed"),
        ({ONE: "j1)"}, "not opened"),
        ({ONE: ""}, "must come last"),
        ({ONE: "factorial(j1)"}, "only functions"),
        ({ONE: "__import__('os')"}, "has no meaning"),
        ({ONE: "9^9^9"}, "an exponent must be"),
        ({ONE: "((9^999)^999)^999"}, "too large"),
        ({ONE: "(" * 500}, "too deeply"),
        ({("", "(2,1)/(1)", ""): 1}, "is no arrangement"),
        ({ONE: 1, ("", "(2)", ""): 1}, "1 and 2 cells"),
        ({ONE: 1, ("", " (1)", ""): 1}, "given twice"),
    ],
)
def test_a_bad_term_is_refused_with_its_cause(terms, reason):
    with pytest.raises(ValueError, match=reason):
        CoverSum.from_terms(terms)


@pytest.mark.parametrize("terms", [[ONE], {"(1)": 1}, {ONE: 0.5}, {ONE: lambda c: 1}])
def test_terms_of_the_wrong_type_are_refused(terms):
    with pytest.raises(TypeError, match="must be"):
        CoverSum.from_terms(terms)
