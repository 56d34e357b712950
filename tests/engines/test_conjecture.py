import pytest
import sympy

import tfpl_formulas as tf
from tests.helpers import boundary, reference
from tfpl_formulas.engines import conjecture
from tfpl_formulas.verification.domains import EXCESS_ONE
from tfpl_formulas.words import letters


def test_it_gives_the_reference_counts():
    for row in reference("counts") + reference("large")[:-2]:
        assert tf.count(*boundary(row), "conjecture") == int(row["tfpls"])


@pytest.mark.parametrize("size", range(2, 9))
def test_it_equals_theorem_6_21_on_every_boundary(size):
    values = [
        (tf.count(*words, "conjecture"), tf.count(*words)) for words in EXCESS_ONE.every(size)
    ]
    assert all(ours == proved for ours, proved in values)
    assert any(ours for ours, _ in values)


def test_its_weights_are_the_stated_constant_terms():
    """Expand F and invert C in sympy, as the formula is written."""
    zeros, ones = 3, 2
    x, words = sympy.symbols("x:3"), list(letters.box_words(zeros, ones))
    factor = sympy.prod(1 + x[j] + x[i] * x[j] for j in range(zeros) for i in range(j))
    factor = sympy.Poly(factor * sympy.prod(1 + t for t in x) ** (zeros + ones + 1), *x)

    def f(y, a):
        alternant = sympy.Matrix([[t**k for k in letters.zero_positions(y)] for t in x]).det()
        return (sympy.Poly(alternant, *x) * factor).coeff_monomial(letters.zero_positions(a))

    def c(a, w):
        a, w = ("0" * ones + word + "1" * zeros for word in (a, w))
        arches = letters.arches(w)
        return sympy.prod([1, -1, 0][(a[i:j].count("0") - (j - i + 1) // 2) % 3] for i, j in arches)

    basis = sympy.Matrix([[c(a, w) for w in words] for a in words])
    expected = basis.inv() * sympy.Matrix([[f(y, a) for y in words] for a in words])
    for i, w in enumerate(words):
        found = conjecture.bottom_weights(w, letters.inversions(w))
        assert [found.get(y, 0) for y in words] == list(expected[i, :])


def test_the_expression_gives_the_count():
    words = "0100011", "0100110", "1101000"
    assert tf.formula(*words, method="conjecture").doit() == 35
    with pytest.raises(ValueError, match="method for oriented counts"):
        tf.formula(*words, "oriented", method="conjecture")


def test_auto_never_uses_it(monkeypatch):
    monkeypatch.setattr(conjecture, "conjectured_terms", lambda boundary: [])
    words = "0100011", "0100110", "1101000"
    assert (tf.count(*words), tf.count(*words, "conjecture")) == (35, 0)
