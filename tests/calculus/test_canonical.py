"""The canonical form against real chains, and what a weight may ask."""

import operator
import pickle
import re
from fractions import Fraction
from itertools import permutations
from random import Random

import numpy as np
import pytest
import sympy

import tfpl_formulas as tf
from tfpl_formulas import CoverSum
from tfpl_formulas.calculus.cover_sums import labelled
from tfpl_formulas.calculus.forms.canonical import NoCanonicalForm, canonical, from_canonical
from tfpl_formulas.words import random_words
from tfpl_formulas.words.boundary import read_boundary

T = tf.CLOSED_FORMS["6.21"]
WORDS, FURTHER = ("010101", "001101", "101010"), ("001101", "001101", "101010")


def weights(form, words):
    """For each end of a chain, whatever its LR coefficient."""
    terms = form._sum.at(read_boundary(*words))
    return {tuple(x.text for x in end): sympy.expand(k) for end, k in terms if sympy.expand(k)}


def by_arrangements(form):
    return labelled(from_canonical(form.excess, canonical(form._sum)))


@pytest.mark.parametrize(
    "form",
    [
        tf.CLOSED_FORMS["6.20.4"] / 3,
        tf.CLOSED_FORMS["excess 2"] @ tf.CLOSED_FORMS["6.16.2"],
        CoverSum(uu=lambda a, b: a.R0 * b.L1**2 if a.L < b.L else a.zeros),
        CoverSum(www=lambda a, b, c: (b.L == a.L + 1) * c.row + (c.R0 >= a.R0) * b.content),
        CoverSum(vvv=lambda a, b, c: max(a.L1, b.L1, c.L1) + abs(a.L - c.L) + (a.L == c.L)),
        CoverSum(uww=lambda a, b, c: tf.N * a.L * int(b.column == c.column) / (tf.q + 1)),
        CoverSum(v=lambda c: c.L) @ tf.closed_form(2),
    ],
)
def test_it_gives_each_end_the_weight_of_its_chains(form):
    random, again = Random(0), by_arrangements(form)
    for _ in range(4):
        words = [random_words.shuffled(random.randrange, 4, 5) for _ in range(3)]
        ours, theirs = weights(again, words), weights(form, words)
        assert ours.keys() == theirs.keys() != set()
        assert all(sympy.cancel(ours[end] - k) == 0 for end, k in theirs.items())


@pytest.mark.parametrize("name", ["L", "L0", "R1"])
@pytest.mark.parametrize("compare", [operator.eq, operator.lt, operator.ge])
def test_a_condition_is_decided_only_where_every_placement_agrees(name, compare):
    words, decided = ("0101001011011",) * 3, []
    for gap in range(-3, 4):
        form = CoverSum(
            ww=lambda a, b, k=gap: compare(getattr(a, name), getattr(b, name) + k) * a.L
        )
        try:
            again = by_arrangements(form)
        except NoCanonicalForm:
            continue
        decided.append(gap)
        assert weights(again, words) == weights(form, words)
    assert 0 in decided
    assert not {-3, 3} & set(decided)
    assert name != "L" or {-1, 1} <= set(decided)


def test_order_and_neighbours_print_compare_and_pickle():
    first, beside = CoverSum(vv=lambda a, b: a.L < b.L), CoverSum(vv=lambda a, b: b.L == a.L + 1)
    assert str(first) == "Σ_{v→v⁺→v⁺⁺} [L < L′] c(u, v⁺⁺; w)"
    assert str(beside) == "Σ_{v→v⁺→v⁺⁺} [L′ = L + 1] c(u, v⁺⁺; w)"
    assert "[L < L']" in sympy.latex(first)
    assert first == CoverSum(vv=lambda a, b: not b.content <= a.content) != beside
    assert beside == CoverSum(vv=lambda a, b: a.row == b.row)
    assert first + CoverSum(vv=lambda a, b: a.L > b.L) == CoverSum(vv=lambda a, b: 1)
    for form in (first, beside):
        again = pickle.loads(pickle.dumps(form))
        assert (again, str(again), again(*FURTHER)) == (form, str(form), form(*FURTHER))
        assert form(*FURTHER) > 0


def test_equality_still_sees_the_order_of_the_steps():
    a, b = (
        CoverSum(vv=lambda x, y, before=before: before(x.L, y.L) and abs(x.L - y.L) != 1)
        for before in (operator.lt, operator.gt)
    )
    assert a != b
    assert tf.prove(a, b).certificate == []


def test_cells_of_two_words_compare_but_have_no_canonical_form():
    form = CoverSum(vw=lambda a, b: a.L < b.L)
    assert pickle.loads(pickle.dumps(form)) == CoverSum(wv=lambda b, a: b.L > a.L) != 0 * form
    for compare in (operator.lt, operator.gt, operator.eq, lambda x, y: x == y + 1):
        with pytest.raises(NoCanonicalForm, match="leaves open"):
            canonical(CoverSum(vw=lambda a, b, compare=compare: compare(a.L, b.L))._sum)
    assert canonical(CoverSum(vw=lambda a, b: (a.L - b.L) * (a.L == b.L))._sum) == {}


def test_sorting_three_cells_is_a_polynomial():
    least = CoverSum(vvv=lambda *cells: sorted(x.L for x in cells)[0])
    assert "weight" not in str(least)
    for order in permutations(range(3)):
        assert least == CoverSum(vvv=lambda *cells, order=order: min(cells[i].L for i in order))


def test_n_in_a_weight_is_the_length():
    form = CoverSum(v=lambda c: tf.N + c.L1 - c.R0, w=lambda c: -c.L1)
    assert form == T == pickle.loads(pickle.dumps(form))
    assert form(*WORDS) == tf.formula(*WORDS, form).doit() == 15
    assert type(form(*WORDS)) is int
    assert tf.check(form, exhaustive=4)
    assert ((tf.N * T)(*WORDS), (T / tf.N)(*WORDS)) == (90, Fraction(5, 2))
    half = CoverSum(v=lambda c: tf.N / 4 + tf.N * (tf.N - 1) // 2)
    assert half == CoverSum(v=lambda c, n=tf.N: n * (2 * n - 1) / 4)
    assert half(*WORDS) == Fraction(33, 2) * tf.CLOSED_FORMS["6.18.v"](*WORDS)
    assert sympy.Symbol("N") == tf.N
    with pytest.raises(ZeroDivisionError, match="at N = 6"):
        (T / (tf.N - 6))(*WORDS)


def test_a_cover_has_a_row_a_column_and_a_content():
    covers = tf.Word.from_partition((3, 1), 3, 4).upper_covers()
    assert [(c.row, c.column, c.content) for c in covers] == [(2, 0, -2), (1, 1, 0), (0, 3, 3)]
    assert CoverSum(v=lambda c: tf.N + c.content, w=lambda c: -c.column) == T
    assert CoverSum(v=lambda c: c.row) == CoverSum(v=lambda c: c.R0)


@pytest.mark.parametrize("weight", [lambda c: c.l1, lambda c: c.L % 2 + c.l1])
@pytest.mark.parametrize("use", [str, pickle.dumps, tf.prove, lambda form: form(*WORDS), T.__eq__])
def test_a_misspelt_statistic_fails_with_the_list(weight, use):
    message = "no statistic 'l1'; it has L, L0, L1, R, R0, R1, ones, zeros, row, column, content"
    with pytest.raises(AttributeError, match=message):
        use(CoverSum(v=weight))


def test_numbers_of_other_libraries_may_scale_a_statistic():
    for k in (np.int64(2), sympy.Integer(2), Fraction(2)):
        assert CoverSum(v=lambda c, k=k: k * c.L + c.L * k) == CoverSum(v=lambda c: 4 * c.L)


def test_coefficients_that_cancel_are_seen_to():
    q, rho = tf.q, (1 + sympy.sqrt(-3)) / 2
    assert T / (q + 1) + T * q / (q + 1) == T
    assert T * rho + T / rho == T == T * sympy.exp(sympy.I * sympy.pi / 3) + T * (1 - rho)
    assert T / (q + 1) != T / (q + 2)


def test_a_symbol_can_be_given_a_value():
    weighted = tf.CLOSED_FORMS["6.20.4"]
    assert weighted.subs(tf.q, 2)(*WORDS) == tf.count_weighted(*WORDS).subs(tf.q, 2)
    for arguments, reason in (((tf.q, 0), "infinite at q = 0"), ((tf.N, 3), "cannot fix it")):
        with pytest.raises(ValueError, match=reason):
            weighted.subs(*arguments)
    with pytest.raises(ValueError, match="no polynomial"):
        CoverSum(v=lambda c: tf.q**c.L).subs(tf.q, 1)
    with pytest.raises(TypeError, match="must be exact"):
        weighted.subs(tf.q, 0.5)


def read_back(line, values):
    """The value of a printed weight, read as a person would."""
    sign, scale, weight = re.fullmatch(r"([−+]?) ?([\d/]*) ?Σ_\{.*?\} (.*?) ?c\(.*", line).groups()
    weight = re.sub(r"\|w\|.|[ijk].|N", lambda x: f"({values[x[0]]})", weight)
    weight = re.sub(r"[²³]", lambda x: f"**{'²³'.index(x[0]) + 2}", weight).replace("−", "-")
    weight = re.sub(r"(?<=[\d)])\(", "*(", weight)
    return (-1 if sign == "−" else 1) * Fraction(scale or 1) * sympy.sympify(weight or "1")


@pytest.mark.parametrize(
    "names",
    ["L0 L1", "R0 R0", "R1 L", "R ones", "zeros content", "L0 R1", "content row", "zeros N"],
)
def test_a_printed_line_has_the_value_of_its_weight(names):
    first, second = (lambda c, x=x: tf.N if x == "N" else getattr(c, x) for x in names.split())
    form = CoverSum(vw=lambda a, b: (3 - 2 * first(a)) * (first(a) * second(b) + second(a)) / 5)
    a, b = tf.Word("0011010011100").upper_covers()[1], tf.Word("0011010011100").lower_covers()[0]
    values = {"N": 13, "|w|₀": a.zeros, "|w|₁": a.ones}
    for p, c in (("₁", a), ("₂", b)):
        values |= {f"i{p}": c.row, f"j{p}": c.column, f"k{p}": c.content}
    assert read_back(str(by_arrangements(form)).splitlines()[0], values) == form._sum.weights["vw"](
        a, b
    )


def test_a_line_prints_in_the_variables_that_make_it_shortest():
    form = CoverSum(v=lambda c: tf.N * c.zeros + c.content * c.row)
    assert " (N|w|₀ + k₁i₁) " in str(by_arrangements(form))
