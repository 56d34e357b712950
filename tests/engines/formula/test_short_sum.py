from functools import cache
from itertools import product
from math import comb

import pytest
import sympy

import tfpl_formulas as tf
from lr.partitions import from_word
from tests.helpers import boundary, reference
from tfpl_formulas.engines.formula import short_sum, weights
from tfpl_formulas.verification.domains import EXCESS_ONE, boundaries
from tfpl_formulas.words import letters
from tfpl_formulas.words.boundary import is_possible, read_boundary


def test_it_gives_the_reference_counts():
    for row in reference("counts") + reference("large")[:-2]:
        assert short_sum.count(read_boundary(*boundary(row))) == int(row["tfpls"])


@pytest.mark.parametrize("size", range(2, 9))
def test_it_equals_theorem_6_21_on_every_boundary(size):
    values = [
        (short_sum.count(read_boundary(*words)), tf.CLOSED_FORMS["6.21"](*words))
        for words in EXCESS_ONE.every(size)
    ]
    assert all(ours == proved for ours, proved in values)
    assert any(ours for ours, _ in values)


def solved_in_sympy(zeros, ones, column):
    """Expand the constant term and invert C in sympy, as the formula is written."""
    x, words = sympy.symbols(f"x:{zeros}"), list(letters.box_words(zeros, ones))
    factor = sympy.prod(1 + x[j] + x[i] * x[j] for j in range(zeros) for i in range(j))

    @cache
    def expanded(y):
        alternant = sympy.Matrix([[column(t, k) for k in letters.zero_positions(y)] for t in x])
        return sympy.Poly(alternant.det(method="laplace"), *x) * sympy.Poly(factor, *x)

    def f(y, a):
        return expanded(y).coeff_monomial(letters.zero_positions(a))

    def c(a, w):
        a, w = ("0" * ones + word + "1" * zeros for word in (a, w))
        arches = letters.arches(w)
        return sympy.prod([1, -1, 0][(a[i:j].count("0") - (j - i + 1) // 2) % 3] for i, j in arches)

    basis = sympy.Matrix([[c(a, w) for w in words] for a in words])
    return words, basis.inv() * sympy.Matrix([[f(y, a) for y in words] for a in words])


def test_z_is_the_stated_constant_term_in_any_box():
    def column(t, k):
        return sympy.series((t / (1 + t)) ** k, t, 0, 5).removeO()

    words, expected = solved_in_sympy(3, 2, cache(column))
    for i, w in enumerate(words):
        found = weights.row_of_z(from_word(w), letters.inversions(w))
        assert [found.get(from_word(y), 0) for y in words] == list(expected[i, :])
    assert weights.row_of_z((2, 1), 3) == {(2, 1): 1, (1, 1): -1, (1,): 1, (): -1}


def test_the_old_name_of_the_method_keeps_the_terms_that_move_u():
    words, bottoms = solved_in_sympy(3, 2, lambda t, k: sympy.rem(t**k * (1 + t) ** 6, t**5))
    u, v = "00011", "00101"
    for i, w in enumerate(words[1:], 1):
        expected = 0
        for above, (j, y) in product(words, enumerate(words)):
            if tf.excess(above, v, y) == 0 and not tf.failed_conditions(above, v, y):
                z = letters.zero_positions
                x = sympy.Matrix([[comb(b, a) for b in z(above)] for a in z(u)]).det()
                sign = (-1) ** letters.inversions(above)
                expected += sign * x * bottoms[i, j] * tf.LR(above, v, y)
        assert tf.formula(u, v, w, method="conjecture") == expected != 0


@pytest.mark.parametrize("form", [tf.CLOSED_FORMS[x] for x in ("6.21", "excess 2")], ids=["1", "2"])
def test_it_is_the_closed_form_term_by_term(form):
    met = 0
    for words in boundaries(form.excess, form.excess).every(7):
        boundary = read_boundary(*words)
        ours = {shapes: k for shapes, k in short_sum.box_free_terms(boundary) if k}
        terms = form._sum.at(boundary)
        assert ours == {
            tuple(x.shape for x in end): k for end, k in terms if k and is_possible(end)
        }
        met += len(ours)
    assert met > 5000


def test_tfpls_do_not_see_the_box_and_oriented_ones_do():
    boxes = [tf.from_partitions((), (), (2, 2), box=box) for box in ((2, 4), (3, 3), (4, 2))]
    assert len({tf.count(*words, "transfer") for words in boxes}) == 1
    assert len({tf.count_oriented(*words) for words in boxes}) == 2


def test_the_expression_is_the_box_free_sum():
    found = tf.formula("0011", "0101", "1010")
    terms = {"1010": 15, "1001": -3, "0101": 1}
    assert found == sum(k * tf.LR("0011", word, word) for word, k in terms.items())
    assert found.doit() == tf.count("0011", "0101", "1010", "enumerate")
    with pytest.raises(ValueError, match="oriented counts have no closed form at excess 3"):
        tf.formula("0011", "0101", "1100", "oriented")


def test_the_names_of_release_2_give_the_same_values(recwarn):
    words = "0100011", "0100110", "1101000"
    assert tf.count(*words, "conjecture") == tf.formula(*words, method="conjecture").doit() == 35
    assert tf.CONJECTURED_FORMS[2] == tf.CLOSED_FORMS["excess 2"]
    assert tf.formula("0011", "0011", "0110", "conjecture.2").doit() == 6
    assert not recwarn
    with pytest.raises(ValueError, match="method for oriented counts"):
        tf.formula(*words, "oriented", method="conjecture")


@pytest.mark.parametrize(
    "shapes",
    [
        ((40, *[1] * 39), (1,), (42, 2, *[1] * 39)),
        ((9, 9, 9, 4, 4, 4), (2, 1), (10, 10, 9, 6, 4, 4, 2)),
    ],
)
def test_rows_that_cannot_move_need_no_variable(shapes):
    words = tf.from_partitions(*shapes, box=(len(shapes[2]), shapes[2][0]))
    assert tf.excess(*words) == 3
    assert short_sum.count(read_boundary(*words)) == tf.count(*words, "transfer") > 0
