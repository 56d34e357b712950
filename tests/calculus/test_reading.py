"""A weight is read once, and then has one meaning: a polynomial, or an opaque function."""

import functools
import math
import pickle
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy

import tfpl_formulas as tf
from tests.helpers import python
from tfpl_formulas import CoverSum
from tfpl_formulas.calculus.reading.samples import samples

T = tf.CLOSED_FORMS["6.21"]
WORDS, FURTHER = ("010101", "001101", "101010"), ("001101", "001101", "101010")


def is_opaque(form):
    return "(x" in str(form)


def cover(position):
    """A cover whose L is this position."""
    return tf.Word("1" * (position - 1) + "01").upper_covers()[0]


def piecewise(c):
    try:
        return sympy.Piecewise((1, sympy.Eq(c.column, 9)), (0, True))
    except ValueError:
        return 0


def test_a_swallowed_error_of_sympy_gives_no_false_proof():
    form, words = T + CoverSum(v=piecewise), ("01111111111", "11111111101", "11111111110")
    assert (form(*words), pickle.loads(pickle.dumps(form))(*words), T(*words)) == (12, 12, 11)
    assert tf.prove(form).verdict == "refuted"


@pytest.mark.parametrize(
    "question",
    [
        lambda x: bool(sympy.Eq(x, 977)),
        lambda x: sympy.Interval(977, 977).contains(x) is sympy.true,
        lambda x: Fraction(x, 977) == 1,
        lambda x: Decimal(x) == 977,
        lambda x: int.__eq__(x, 977),
        lambda x: pow(x, 1, 1000) == 977,
        lambda x: x.numerator == 977,
        lambda x: isinstance(x, int) and x == 977,
        lambda x: sum(y == 977 if isinstance(y, int) else 0 * y for y in [x]),
        lambda x: float(x) == 977,
        lambda x: {977: 1}[x],
    ],
)
def test_whatever_a_stand_in_cannot_answer_makes_the_weight_opaque(question):
    """No sample has L = 977, so real calls cannot be what finds these out."""

    def weight(c):
        try:
            return question(c.L) * 1 + tf.q * c.L - tf.q * c.L
        except Exception:
            return 0

    form = CoverSum(v=weight)
    assert all(chain[0].L != 977 for chain in samples("v"))
    assert is_opaque(form)
    assert (form.v(cover(977)), form.v(cover(976))) == (1, 0)
    assert form != CoverSum()


@pytest.mark.parametrize("least", [2, 9, 1000])
def test_real_calls_find_what_no_stand_in_can_notice(least):
    form = CoverSum(v=lambda c: type(c.L) is int and least <= c.L < 4 * least)
    assert is_opaque(form)
    assert form.v(cover(least)) == 1


def test_a_division_is_exact_even_if_it_is_rounded_or_compared():
    assert CoverSum(v=lambda c: int(c.L / 6 * (c.L + 1) * (2 * c.L + 1))).v(cover(4)) == 30
    for weight in (
        lambda c: math.floor(c.N / 49 * 49) - 1,
        lambda c: int((+c.L & 63) / 49 * 49),
        lambda c: int(divmod(c.L, 1000)[1] / 49 * 49),
        lambda c: round(49**-c.zeros * 49 * c.L * 10**30) // 10**30,
    ):
        assert [CoverSum(v=weight).v(cover(k)) for k in range(1, 60)] == [*range(1, 60)]
    third = CoverSum(v=lambda c: Fraction(1, 3) == c.L / c.R)
    same = CoverSum(v=lambda c: 3 * c.L == c.R)
    assert third("0111", "0111", "1011") == same("0111", "0111", "1011") == 1
    assert tf.prove(third, same).verdict == "undecided"


def test_a_truth_may_be_divided_and_may_come_from_numpy_or_sympy():
    in_a_row = CoverSum(ww=lambda a, b: a.row == b.row)
    assert CoverSum(ww=lambda a, b: (a.row == b.row) / 2) == in_a_row / 2
    assert CoverSum(ww=lambda a, b: tf.q * ((a.row == b.row) / 3)) == tf.q * in_a_row / 3
    assert CoverSum(ww=lambda a, b: np.bool_(a.row == b.row)) == in_a_row
    assert CoverSum(v=lambda c: (c.L > 3) / 3).v(cover(4)) == Fraction(1, 3)
    for weight in (lambda c: np.array([False, True])[c.L % 2], lambda c: sympy.Eq(c.L % 2, 1)):
        assert CoverSum(v=weight)(*WORDS) == CoverSum(v=lambda c: c.L % 2)(*WORDS) > 0


def by_match(a, b, more=0):
    match a.row == b.row:
        case True:
            return a.L / 3 + more
        case _:
            return b.L / 7 + more


@pytest.mark.parametrize(
    ("weight", "plain"),
    [
        (lambda a, b, k=0: Fraction((a.row == b.row) / 3) + k, lambda x, a, b: Fraction(x, 3)),
        (lambda a, b, k=0: int((a.row == b.row) / 49 * 49) + k, lambda x, a, b: x),
        (lambda a, b, k=0: ((a.row == b.row) / 3 == Fraction(1, 3)) + k, lambda x, a, b: x),
        (lambda a, b, k=0: tf.q * (a.row == b.row) + k, lambda x, a, b: tf.q * x),
        (by_match, lambda x, a, b: a.L / 3 if x else b.L / 7),
    ],
)
def test_a_comparison_is_exact_in_arithmetic_and_is_a_bool_elsewhere(weight, plain):
    expected = CoverSum(ww=lambda a, b: plain(int(a.row == b.row), a, b))
    opaque, words = CoverSum(ww=lambda a, b: weight(a, b, a.L % 1)), ("0011", "0011", "0110")
    assert CoverSum(ww=weight) == expected
    assert is_opaque(opaque)
    assert opaque(*words) == expected(*words) != 0


def test_the_weight_of_a_formula_may_be_given_to_another_word():
    for source in (T, tf.closed_form(1), CoverSum.from_terms(T.terms)):
        for form, plain in (
            (CoverSum(u=source.v), CoverSum(u=lambda c: c.N + c.content)),
            (CoverSum(wv=source.v), CoverSum(wv=lambda a, b: a.N + a.content)),
        ):
            words = WORDS if form.excess == 1 else FURTHER
            assert (form, form.terms, form(*words)) == (plain, plain.terms, plain(*words))


@pytest.mark.filterwarnings("ignore:overflow")
def test_numpys_integers_do_not_wrap():
    large = np.int64(2**62)
    assert CoverSum(v=lambda c: large * c.L**9) == 2**62 * CoverSum(v=lambda c: c.L**9)
    assert CoverSum(v=lambda c: large * (c.L % 7) * 8).v(cover(4)) == 2**67


def test_a_float_is_still_refused():
    with pytest.raises(TypeError, match="must be exact"):
        CoverSum(v=lambda c: 0.5 * c.L)(*WORDS)
    with pytest.raises(ValueError, match="must be finite"):
        tf.prove(sympy.oo * (T - T.mirror()), 0)


def test_a_weight_is_read_when_its_sum_is_made():
    powers = [CoverSum(v=lambda c: c.L**j) for j in range(3)]  # noqa: B023
    assert [form.v(cover(5)) for form in powers] == [1, 5, 25]
    scale, calls = [1], []

    def weight(c):
        calls.append(None)
        return scale[0] * c.L

    first = CoverSum(v=weight)
    scale[0] = 3
    second, before = CoverSum(v=weight), len(calls)
    assert second - first == 2 * first == pickle.loads(pickle.dumps(2 * first))
    assert second(*WORDS) == 3 * first(*WORDS) > 0
    assert tf.prove(second, first).verdict == "refuted"
    assert len(calls) == before


def test_a_name_that_is_not_defined_yet_is_read_at_first_use():
    form = 2 * CoverSum(v=lambda c: later * c.L) @ T
    with pytest.raises(NameError, match="later"):
        form(*FURTHER)
    later = 3
    value = form(*FURTHER)
    later = 4
    assert form == CoverSum(v=lambda c: 6 * c.L) @ T
    assert form(*FURTHER) == value != 0


def three_ways(a, b):
    if a.L < b.L:
        return 1
    elif a.L > b.L:
        return 2
    elif a.L == b.L:
        return 3


def two_ways(a, b):
    if a.L < b.L:
        k = 1
    elif a.L > b.L:
        k = 2
    return k


def least_of_three(a, b, c):
    for x in (a, b, c):
        if x.L <= a.L and x.L <= b.L and x.L <= c.L:
            return x.L
    raise AssertionError


@pytest.mark.parametrize(
    ("sides", "weight", "plain"),
    [
        ("v", lambda c: +c.content, lambda c: c.L1 - c.R0),
        ("v", lambda c: (c.L / 2 + 1) ** 3, lambda c: (c.L + 2) * (c.L + 2) * (c.L + 2) / 8),
        ("v", lambda c: np.dot([1, 2], [c.ones, c.L]), lambda c: c.ones + 2 * c.L),
        ("v", lambda c: np.sum([c.L, np.square(c.R)]), lambda c: c.L + c.R**2),
        ("vv", lambda a, b: np.maximum(a.L, b.L), lambda a, b: max(a.L, b.L)),
        ("v", lambda c: math.prod(c.N + c.content - i for i in range(6)) // 720, None),
        ("v", lambda c: c.N, lambda c: c.L + c.R),
        ("vv", lambda a, b: 1 if a.L0 - b.L0 else 0, lambda a, b: a.row != b.row),
        ("vv", two_ways, lambda a, b: 1 + (a.L > b.L)),
        ("ww", three_ways, lambda a, b: 1 + (a.L > b.L)),
        ("vw", three_ways, lambda a, b: 1 if a.L < b.L else 2 if a.L > b.L else 3),
        ("uvw", least_of_three, None),
    ],
)
def test_these_are_polynomials(sides, weight, plain):
    form = CoverSum(**{sides: weight})
    assert not is_opaque(form)
    assert plain is None or form == CoverSum(**{sides: plain})


@pytest.mark.parametrize(
    ("sides", "weight"),
    [
        ("vw", two_ways),
        ("vvv", lambda a, b, c: two_ways(a, c)),
        ("vvvv", lambda a, b, c, d: two_ways(a, d)),
    ],
)
def test_a_missing_branch_is_dropped_only_if_no_chain_takes_it(sides, weight):
    """Two cells of one diagonal have two others between them."""
    assert is_opaque(CoverSum(**{sides: weight})) == (sides != "vvv")


def test_different_opaque_weights_print_apart():
    first, second = CoverSum(v=lambda c: c.L % 2), CoverSum(v=lambda c: c.L % 3)
    assert str(first - second) == "Σ_{v→v⁺} (weight(x) − weight₂(x)) c(u, v⁺; w)"
    assert sympy.latex(first @ second).count(r"\mathrm{weight}_{2}(x')") == 1
    assert str(first - first) == "0"
    assert tf.prove(T + first, T + first)


def test_a_symbol_that_is_named_like_a_statistic_prints_in_quotes():
    form = sympy.Symbol("L") * CoverSum(v=lambda c: c.L)
    assert str(form) == 'Σ_{v→v⁺} "L" L c(u, v⁺; w)'
    assert r"\mathrm{L} L" in sympy.latex(form)


def test_equality_cannot_see_that_cells_of_two_words_are_in_some_order():
    assert CoverSum(vw=lambda a, b: max(a.L, b.L)) != CoverSum(vw=lambda a, b: max(b.L, a.L))
    assert CoverSum(vv=lambda a, b: max(a.L, b.L)) == CoverSum(vv=lambda a, b: max(b.L, a.L))


def test_tf_n_keeps_its_released_meaning_and_a_cached_one_is_refused():
    p = tf.N**2 + 7
    form = CoverSum(v=lambda c: p.subs(tf.N, c.L))
    assert form(*WORDS) == 43 * tf.CLOSED_FORMS["6.18.v"](*WORDS)
    length = functools.cache(lambda: tf.N)
    with pytest.raises(TypeError, match=r"give cover\.N to the helper"):
        CoverSum(v=lambda c: length() * c.L)(*WORDS)


def test_a_weight_of_many_terms_or_branches_still_has_its_values():
    power = CoverSum(vw=lambda a, b: (a.L0 + a.L1 + a.R0 + b.L0 + b.L1 + b.R1 + a.N) ** 60)
    assert power(*FURTHER) > 10**60
    with pytest.raises(tf.TooLargeError, match="too many terms"):
        str(power)
    stuck = CoverSum(vv=lambda a, b: next(k for k in range(9999) if a.L + k >= b.L))
    assert stuck(*FURTHER) == CoverSum(vv=lambda a, b: max(0, b.L - a.L))(*FURTHER) > 0


def test_reading_leaves_a_debuggers_trace_function_in_place():
    before, own = sys.gettrace(), lambda *_: None
    sys.settrace(own)
    try:
        CoverSum(v=lambda c: c.L, w=lambda c: c.L % 2)
        assert sys.gettrace() is own
    finally:
        sys.settrace(before)


def test_reading_loads_no_heavy_library_and_survives_a_weight_that_does():
    code = f"""
import sys, tfpl_formulas as tf
form = tf.CoverSum(vv=lambda a, b: max(a.L, b.L) * (a.N - 1) * a.N // 2, vw=lambda a, b: a.L % 2)
print(form(*{FURTHER}) > 0, {{"sympy", "numpy", "flint"}} & {{*sys.modules}})
print("(x)" in str(tf.CoverSum(v=lambda c: tf.q * c.L)))
"""
    assert python(code).stdout == "True set()\nFalse\n"
