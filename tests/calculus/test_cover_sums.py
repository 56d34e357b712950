import copy
import dataclasses
import functools
import math
import pickle
from fractions import Fraction

import pytest
import sympy
from hypothesis import given

import tfpl_formulas as tf
from lr.choosing import sums
from lr.engines import puzzles
from tests.helpers import boundary, examples, python, reference
from tfpl_formulas import CoverSum
from tfpl_formulas.calculus.cover_sums import labelled
from tfpl_formulas.calculus.forms.covers import DOWN, UP, weighted_covers
from tfpl_formulas.words.boundary import Side

T, TWO = tf.CLOSED_FORMS["6.21"], tf.CLOSED_FORMS["excess 2"]
WORDS, FURTHER = ("010101", "001101", "101010"), ("001101", "001101", "101010")


def test_a_formula_prints_as_the_theorem():
    assert str(T) == repr(T) == "Σ_{v→v⁺} (|v|₁ + L) c(u, v⁺; w) − Σ_{w⁻→w} L₁ c(u, v; w⁻)"
    assert sympy.latex(T) == (
        r"\sum_{v \to v^{+}} (|v|_{1} + L) \, c_{u,v^{+}}^{w} "
        r"- \sum_{w^{-} \to w} L_{1} \, c_{u,v}^{w^{-}}"
    )
    assert sympy.latex(T) in T._repr_latex_()
    assert str(T - T) == "0"


@pytest.mark.parametrize(
    ("weight", "text"),
    [
        (lambda c: c.L1 * (c.L1 - 1) // 2, "1/2 Σ_{u→u⁺} (L₁² − L₁)"),
        (lambda c: c.L * (c.L - 1) / 2, "1/2 Σ_{u→u⁺} (L² − L)"),
        (lambda c: c.L0 == c.L1, "Σ_{u→u⁺} [L₀ = L₁]"),
        (lambda c: c.L1 if c.R == c.L else 0, "Σ_{u→u⁺} L₁[L = R]"),
        (lambda c: (c.L + 1) ** 2, "Σ_{u→u⁺} (L + 1)²"),
        (lambda c: Fraction(-2, 3) * c.R0 * c.zeros, "− 2/3 Σ_{u→u⁺} |u|₀R₀"),
        (lambda c: (tf.q - 1) * c.R - 2, "Σ_{u→u⁺} ((q − 1)R − 2)"),
    ],
)
def test_polynomial_weights_print(weight, text):
    assert str(CoverSum(u=weight)) == text + " c(u⁺, v; w)"


def forgiving(c):
    try:
        return int(c.L)
    except Exception:
        return 0


def guarded(c):
    """On short words this is L1, so only the caught error tells that it is no polynomial."""
    try:
        return 0 if c.L > 500 else c.L1
    except Exception:
        return c.L1


@pytest.mark.parametrize(
    "weight",
    [
        lambda c: c.L1 // 2,
        lambda c: c.L * (c.L - 1) * c.R * (c.R - 1) // 8,
        lambda c: min(c.L, 500),
        lambda c: c.L + 1 == 500,
        lambda c: c.L in {500},
        lambda c: c.L if isinstance(c.L, int) else 0,
        lambda c: (-1) ** c.L,
        lambda c: c.lower.inversions,
        lambda c: c.L0 * c.L1 / c.L0,
        forgiving,
        guarded,
    ],
)
def test_no_other_weight_is_taken_for_a_polynomial(weight):
    form = CoverSum(v=weight)
    assert "(x) c(u, v⁺; w)" in str(form)
    assert form + form == 2 * form != 2 * CoverSum(v=lambda c: c.L)
    assert form != CoverSum()


def test_formulas_with_equal_weights_are_equal():
    rewritten = CoverSum(v=lambda c: c.L0 + 2 * c.L1 + c.R1 + 2, w=lambda c: c.R1 + 1 - c.ones)
    assert {T: 1}[rewritten] == 1
    assert T + CoverSum(u=lambda c: 1) - CoverSum(v=lambda c: 1) != T
    assert (T - T, T @ T - T @ T) == (CoverSum(), 0 * TWO) != (CoverSum(), CoverSum())
    # Two cells of w in one row are neighbours, and none shares both lines with another.
    in_a_row = CoverSum(ww=lambda a, b: a.L1 - b.L1 if a.R0 == b.R0 else 0)
    assert in_a_row == CoverSum(ww=lambda a, b: a.L0 == b.L0 and a.L1 != b.L1) != 0 * TWO


def test_formulas_add_up_and_divide():
    many = sum(CoverSum(v=lambda c, k=k: k * c.L) for k in range(1200))
    assert many(*WORDS) == 719400 * CoverSum(v=lambda c: c.L)(*WORDS) > 0
    assert sum([T] * 1200) / 1200 == T
    assert (T / 2)(*WORDS) == Fraction(15, 2)
    assert (tf.CLOSED_FORMS["6.20.4"] / tf.q)(*WORDS) == 5 + 13 / tf.q + 2 / tf.q**2
    assert dataclasses.replace(T, w=None) == CoverSum(v=T.v)


def test_a_weight_that_divides_is_exact():
    whole, half = CoverSum(v=lambda c: c.L), CoverSum(v=lambda c: c.L / 2)
    assert half == whole / 2 == pickle.loads(pickle.dumps(half))
    assert half(*WORDS) == tf.formula(*WORDS, half).doit() == Fraction(whole(*WORDS), 2) > 0
    assert {type(c.L) for c in tf.Word("0101").upper_covers()} == {int}


@pytest.mark.parametrize(
    ("divided", "plain"),
    [
        (lambda c: (c.L + 10**400) / 3, lambda c: Fraction(c.L + 10**400, 3)),
        (lambda c: 1 / c.L + 3**-c.R, lambda c: Fraction(1, c.L) + Fraction(1, 3**c.R)),
        (lambda c: c.ones / 3 * tf.q, lambda c: tf.q * c.ones / 3),
        (lambda c: c.L * (c.L - 1) / 2, lambda c: sympy.binomial(c.L, 2)),
        (lambda c: math.comb(c.L, 2) * c.L / 7, lambda c: Fraction(math.comb(c.L, 2) * c.L, 7)),
        (lambda c: abs(-c.L % 3 - 5) / 7, lambda c: Fraction(abs(-c.L % 3 - 5), 7)),
    ],
)
def test_no_quotient_of_statistics_is_rounded(divided, plain):
    assert CoverSum(v=divided)(*WORDS) == CoverSum(v=plain)(*WORDS) != 0


def test_a_weight_may_compare_the_statistics_of_one_cover():
    diagonal = CoverSum(u=lambda c: c.L0 == c.L1)
    assert diagonal == CoverSum(u=lambda c: 0 if c.L1 != c.L0 else 1) != CoverSum()
    assert CoverSum(u=lambda c: (c.L0 - c.L1) * (c.L0 == c.L1)) == CoverSum()
    assert CoverSum(u=lambda c: (c.L0 - c.L1) * (c.L0 == c.R1)) != CoverSum()
    assert pickle.loads(pickle.dumps(diagonal))(*WORDS) == diagonal(*WORDS) > 0


def test_a_formula_equals_its_copies():
    for form in (TWO, CoverSum(v=lambda c: c.L % 2), CoverSum(v=functools.partial(forgiving))):
        assert copy.copy(form) == copy.deepcopy(form) == form


def test_bad_arithmetic_names_the_cause():
    with pytest.raises(ValueError, match="excess 1 and 2 do not add"):
        T + TWO
    with pytest.raises(TypeError, match="A @ B"):
        T * T
    with pytest.raises(TypeError, match="must be exact"):
        T / 2.0
    with pytest.raises(TypeError, match="named by its steps"):
        CoverSum(x=abs)
    with pytest.raises(ValueError, match="differ in length"):
        CoverSum(v=abs, vw=max)
    with pytest.raises(ValueError, match="is for excess 2, but this boundary has excess 1"):
        TWO(*WORDS)


@examples(30)
@given(tf.strategies.boundaries(excess=2, max_size=9))
def test_composition_takes_one_step_after_another(words):
    u, v, w = map(tf.Word, words)
    second = tf.CLOSED_FORMS["6.20.3"]
    by_hand = sum((c.ones + c.L) * second(u, c.upper, w) for c in v.upper_covers())
    by_hand -= sum(c.L1 * second(u, v, c.lower) for c in w.lower_covers())
    assert (T @ second)(*words) == tf.formula(*words, T @ second).doit() == by_hand


def test_steps_commute_on_different_sides_only():
    a, b, c = CoverSum(v=lambda x: x.L), CoverSum(v=lambda x: 1), CoverSum(w=lambda x: x.L1)
    assert a @ c == c @ a == CoverSum(wv=lambda x, y: x.L1 * y.L)
    assert a @ b == CoverSum(vv=lambda x, y: x.L) != b @ a
    assert (a @ c) @ b == a @ (c @ b)


def test_the_form_of_excess_two_gives_the_reference_counts_as_integers():
    rows = [row for row in reference("counts") + reference("large") if row["excess"] == "2"]
    values = [TWO(*boundary(row)) for row in rows]
    assert values == [int(row["tfpls"]) for row in rows]
    assert set(map(type, values)) == {int}


def test_a_label_stays_with_its_own_formula_and_with_no_other():
    guess = labelled(TWO._sum, ["Not proved"])
    for form in (guess, +guess, copy.deepcopy(guess), pickle.loads(pickle.dumps(guess))):
        assert "Not proved" in str(form)
        assert "Not proved" in form._repr_latex_()
    fitted = tf.fit(lambda *words: TWO(*words), 2, basis=[TWO]).formula
    for form, label in ((guess, "proved"), (tf.closed_form(2), "theorem"), (fitted, "Fitted")):
        assert label in str(form)
        one_more = form + CoverSum(ww=lambda a, b: 1)
        for altered in (one_more, 2 * form, T @ form, form**2, form.mirror(), form.subs(tf.q, 1)):
            assert label not in str(altered) + altered._repr_latex_()


def test_every_formula_pickles():
    for form in (*tf.CLOSED_FORMS.values(), TWO, tf.q * T @ T, CoverSum(v=forgiving)):
        again, words = pickle.loads(pickle.dumps(form)), WORDS if form.excess == 1 else FURTHER
        assert (again, str(again), again(*words)) == (form, str(form), form(*words))


def test_a_large_sum_takes_few_sweeps(monkeypatch):
    passes = []
    words = tf.from_partitions((5, 4, 3, 2, 1), (6, 5, 4, 3, 1), range(8, 0, -1), box=(8, 8))
    expected, inner, plain = TWO(*words), puzzles.weighted_sum, sums.weighted_sum
    monkeypatch.setattr(puzzles, "weighted_sum", lambda *x: passes.append(x) or inner(*x))
    monkeypatch.setattr(sums, "weighted_sum", lambda terms: plain(terms, "sweep"))
    assert TWO(*words) == expected > 0
    assert len(passes) <= 10 < 60 < len(tf.formula(*words, TWO).args)


def test_weighted_covers_are_exact_and_leave_out_zeros():
    side = Side("010110")
    assert weighted_covers(side, CoverSum(v=lambda c: c.L1 / 2).v, UP) == [((3, 2), Fraction(1, 2))]
    assert weighted_covers(side, lambda c: c.L, DOWN) == [((2, 1), 5), ((3,), 2)]


def test_the_plain_form_holds_builtins_and_what_is_opaque():
    form = CoverSum(ww=lambda a, b: b.L1**2 / 2 if a.R0 == b.R0 else 0)
    factors = ("L1", (1,), ""), ("L1", (1,), ""), (("L0", "L0"), (0, 1), "")
    assert form._plain() == (2, (("ww", (1, 2), factors),), ())
    assert CoverSum._from_plain(*form._plain()) == form
    opaque = labelled((tf.q * CoverSum(u=forgiving))._sum, ["A guess"])
    assert opaque._plain() == (1, (("u", tf.q, ((forgiving, (0,), ""),)),), ("A guess",))
    assert (CoverSum(v=lambda c: c.L) - CoverSum(v=lambda c: c.L))._plain() == (1, (), ())


def test_a_weight_need_not_be_hashable():
    class Lookup(list):
        def __call__(self, c):
            return self[c.L]

    squares = Lookup(k * k for k in range(9))
    form = CoverSum(v=squares)
    assert form(*WORDS) == CoverSum(v=lambda c: c.L**2)(*WORDS) > 0
    assert form + form == 2 * CoverSum(v=squares) != 2 * CoverSum(v=Lookup(range(9)))


def test_evaluating_and_composing_load_no_heavy_library():
    code = f"""
import sys, tfpl_formulas as tf
T = tf.CLOSED_FORMS["6.21"]
values = tf.count(*{WORDS}), (T @ T / 2)(*{FURTHER}) > 0
print(*values, {{"sympy", "numpy", "flint"}} & {{*sys.modules}})
"""
    assert python(code).stdout == "15 True set()\n"
