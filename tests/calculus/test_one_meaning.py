"""Weights as users write them: value, print, pickle, equality and verdict all say the same.

Each weight is drawn as two texts: the user's, and one in plain exact arithmetic.
"""

import pickle
from collections import Counter
from fractions import Fraction
from functools import cache
from random import Random

import sympy
from hypothesis import given
from hypothesis import strategies as st

import tfpl_formulas as tf
from tests.calculus.by_hand import printed_value, total
from tests.helpers import examples
from tfpl_formulas.words import random_words
from tfpl_formulas.words.word import STATISTICS

ONE = [
    ("-{0}", "-{0}"),
    ("+{0}", "{0}"),
    ("({0} + 0 * c[0].L) / 3", "F({0}, 3)"),
    ("({0} + 0 * c[0].N) / 49 * 49", "{0}"),
    ("{0} ** 2", "{0} * {0}"),
    ("{0} * Fraction(2, 7)", "F(2 * {0}, 7)"),
]
TWO = [("{0} + {1}",) * 2, ("{0} - {1}",) * 2, ("{0} * {1}",) * 2]
OF_STATISTICS = [
    ("min({0}, {1})",) * 2,
    ("abs({0} - {1})",) * 2,
    ("({0} == {1}) / 2", "F({0} == {1}, 2)"),
    ("[2, 5][{0} < {1}]", "5 if {0} < {1} else 2"),
    ("{0} * ({0} - 1) // 2", "F({0} * ({0} - 1), 2)"),
    ("by_cases({0}, {1})", "1 if {0} < {1} else 7 if {0} > {1} else 4"),
    ("swallowing(lambda: {0} + 1)", "{0} + 1"),
    ("sympy.Integer(3) * {0}", "3 * {0}"),
]
OPAQUE = [
    ("{0} % 2",) * 2,
    ("int({0} / 49 * 49)", "{0}"),
    ("{{3: 1, 9: 4}}.get({0}, 0)", "({0} == 3) + 4 * ({0} == 9)"),
    ("swallowing(lambda: sympy.Piecewise((1, sympy.Eq({0}, 9)), (0, True)))", "int({0} == 9)"),
    ("sympy.binomial({0}, 2)", "F({0} * ({0} - 1), 2)"),
]


def swallowing(function):
    try:
        return function()
    except Exception:
        return 0


def by_cases(x, y):
    if x < y:
        return 1
    elif x > y:
        return 7
    elif x == y:
        return 4


def exactly(x, divisor):
    return x * Fraction(1, divisor)


@cache
def function_of(text):
    return eval(f"lambda *c: {text}", globals() | {"F": exactly, "sympy": sympy})


class Written:
    """A user's weight that can be pickled even if it is opaque."""

    def __init__(self, text):
        self.text = text

    def __call__(self, *c):
        return function_of(self.text)(*c)

    def __eq__(self, other):
        return self.text == other.text


def filled(templates, *parts):
    return st.builds(
        lambda pair, *own: tuple(f"({pair[k].format(*(x[k] for x in own))})" for k in (0, 1)),
        st.sampled_from(templates),
        *parts,
    )


@st.composite
def texts(draw, steps):
    name = draw(st.sampled_from(["L", "row", "L1", "content"]))
    compared = [st.just((f"c[{i}].{name}",) * 2) for i in (0, steps - 1)]
    statistic = st.builds(
        lambda i, x: (f"c[{i}].{x}",) * 2, st.integers(0, steps - 1), st.sampled_from(STATISTICS)
    )
    leaves = statistic | filled(OF_STATISTICS, *compared) | st.just(("Fraction(3)", "3"))
    if not draw(st.integers(0, 3)):
        leaves |= filled(OPAQUE, statistic)
    branch = [("{2} if {0} " + sign + " {1} else {3}",) * 2 for sign in ("==", "<", ">=")]
    return draw(
        st.recursive(
            leaves,
            lambda x: filled(ONE, x) | filled(TWO, x, x) | filled(branch, *compared, x, x),
            max_leaves=5,
        )
    )


@st.composite
def claims(draw):
    """Sides, a weight, and a second one that is the same, or rewritten, or a little different."""
    sides = draw(st.sampled_from(["v", "w", "u", "vv", "ww", "uu", "vw", "uv"]))
    first = draw(texts(len(sides)))
    if draw(st.booleans()):
        first = tuple(f"tf.q * {x} + 1" for x in first)
    change = draw(st.just(("0", "0")) | texts(len(sides)))
    return sides, first, tuple(f"{y} + {x}" for x, y in zip(first, change, strict=True))


def boundaries(excess):
    random = Random(0)
    cases = (random_words.boundary(random.randrange, n, excess, excess) for n in (5, 8, 9, 10, 14))
    return [*cases, tf.from_partitions((), (9,), (9 + excess,), box=(2, 12))]


def test_all_that_is_said_of_a_weight_agrees_with_a_plain_evaluator():
    met = Counter()

    @examples(100)
    @given(claims())
    def run(claim):
        sides, *pairs = claim
        forms = [tf.CoverSum(**{sides: Written(user)}) for user, _ in pairs]
        cases = boundaries(len(sides))

        def plain(words):
            return [total(sides, Written(text), words) for _, text in pairs]

        values = list(map(plain, cases))
        met["non-zero"] += any(map(any, values))
        for form, own in zip(forms, zip(*values, strict=True), strict=True):
            again, opaque = pickle.loads(pickle.dumps(form)), "weight" in str(form)
            assert (again, str(again)) == (form, str(form))
            for words, value in zip(cases, own, strict=True):
                assert form(*words) == again(*words) == value
                assert opaque or printed_value(str(form), words) == value
            met["opaque"] += opaque
        proof = tf.prove(forms[0] + zero(len(sides)), forms[1])
        met[proof.verdict] += 1
        if proof or forms[0] == forms[1]:
            assert proof.verdict == "proved"
            assert all(a == b for a, b in values)
        if proof.counterexample:
            assert len({*plain(proof.counterexample)}) == 2

    run()
    assert all(met[x] >= 5 for x in ("proved", "refuted", "opaque"))
    assert met["non-zero"] > 70


def zero(excess):
    """A sum that is 0 only by the relations, so that a proof needs a certificate."""
    t = tf.CLOSED_FORMS["6.21"]
    return t ** (excess - 1) @ (t - t.mirror())
