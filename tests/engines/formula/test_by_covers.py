import pytest
from hypothesis import given

import tfpl_formulas as tf
from tests.helpers import examples
from tfpl_formulas.calculus.forms.covers import DOWN, UP, weighted_covers
from tfpl_formulas.engines.formula import by_covers
from tfpl_formulas.paper.kinds import KINDS
from tfpl_formulas.words.boundary import Side, read_boundary


@examples(60)
@given(tf.strategies.boundaries(max_size=24))
def test_each_integer_weight_of_the_paper_is_linear(words):
    for kind in (name for name in KINDS if not KINDS[name].in_q):
        form, sides = KINDS[kind].at_one, by_covers._linear_weights(kind)
        ways = (form.u, UP), (form.v, UP), (form.w, DOWN)
        for linear, way, word in zip(sides, ways, words, strict=True):
            found = linear.covers(Side(word)) if linear else []
            assert found == weighted_covers(Side(word), *way)


@pytest.mark.parametrize(
    "weight",
    [
        lambda c: c.L1**2,
        lambda c: c.L0 * c.L1,
        lambda c: c.ones * c.R0,
        lambda c: c.L % 2,
        lambda c: int(c.L0 == c.L1),
        lambda c: min(c.L1, 40),
    ],
)
@pytest.mark.parametrize("side", "uvw")
def test_a_weight_that_is_not_linear_is_refused(weight, side, monkeypatch):
    monkeypatch.setitem(KINDS, "new", KINDS["BD"]._replace(at_one=tf.CoverSum(**{side: weight})))
    with pytest.raises(ArithmeticError, match="must be linear"):
        by_covers.count("new", read_boundary("01", "01", "10"))


def test_a_word_keeps_its_covers_above_apart_from_those_below():
    def weight(c):
        return c.L1 + 2 * c.L0 + 1

    side = Side("0101")
    assert weighted_covers(side, weight, UP) == [((2,), 4), ((1, 1), 1)]
    assert weighted_covers(side, weight, DOWN) == [((), 3)]
