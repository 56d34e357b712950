import pytest
import sympy

import tfpl_formulas as tf
from tfpl_formulas import CoverSum
from tfpl_formulas.calculus.cover_sums import labelled
from tfpl_formulas.calculus.search import simplifying
from tfpl_formulas.calculus.search.multiples import Multiples
from tfpl_formulas.proving.proofs import RELATIONS

FORMS = tf.CLOSED_FORMS
T = FORMS["6.21"]
MIRROR = CoverSum(u=lambda c: c.zeros + c.R, w=lambda c: -c.R0)


@pytest.mark.parametrize("rho", [(1 + sympy.sqrt(-3)) / 2, sympy.exp(-sympy.I * sympy.pi / 3)])
def test_theorem_6_21_follows_from_the_weighted_count(rho):
    derived = FORMS["6.20.4"].subs(tf.q, rho) - rho * FORMS["6.18.w"]
    assert str(derived.simplify(sides="vw")) == str(T)


def test_it_moves_only_the_words_that_are_asked_for():
    assert MIRROR.simplify(sides="vw") == T
    assert T.simplify(sides="wu").v is None
    form = FORMS["6.18.v"] @ T
    moved = form.simplify(sides="uw")
    assert "v⁺" not in str(moved)
    assert tf.check(moved, form, size=9, examples=20)


def test_it_shortens_and_an_identity_becomes_zero():
    padded = T + tf.q * RELATIONS["R3"] + tf.N * RELATIONS["R2"]
    assert len(str(padded.simplify())) <= len(str(T)) < len(str(padded))
    assert tf.check(padded.simplify(), exhaustive=4)
    assert str((T @ (MIRROR - T) + RELATIONS["R4"]).simplify()) == "0"
    for form in FORMS.values():
        if form.excess == 1:
            assert len(str(form.simplify())) <= len(str(form))


def test_a_guess_stays_labelled():
    assert "A guess" in str(labelled((MIRROR)._sum, ["A guess"]).simplify(sides="vw"))


def test_it_says_when_it_finds_none():
    with pytest.raises(ValueError, match="moves only w was found: the four relations give none"):
        T.simplify(sides="w")
    opaque = CoverSum(u=lambda c: c.L % 2)
    assert opaque.simplify() == opaque
    with pytest.raises(ValueError, match="was found: a weight is no polynomial"):
        opaque.simplify(sides="vw")
    with pytest.raises(ValueError, match="sides must be some of the letters"):
        T.simplify(sides="x")


def test_a_wrong_result_is_never_returned(monkeypatch):
    monkeypatch.setattr(simplifying, "_sparse", lambda *_: FORMS["6.18.w"]._sum)
    with pytest.raises(ArithmeticError, match="failed its check"):
        MIRROR.simplify(sides="vw")


@pytest.mark.parametrize(
    ("excess", "expected"), [(1, [2, 3, 3]), (2, [7, 21, 45, 78, 120]), (3, [25, 110, 304, 673])]
)
def test_the_relations_give_as_many_identities_as_the_values_show(excess, expected):
    """The numbers, by degree, come from a separate program's ranks of evaluated sums."""
    multiples = Multiples(excess)
    multiples.extend(len(expected))
    degrees = [sum(multiples._coordinates[first][1]) for first in multiples._rows]
    assert [sum(x <= most for x in degrees) for most in range(len(expected))] == expected
