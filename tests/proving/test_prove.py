"""A false "proved" must be impossible: whatever is changed must be refuted, or fail a check."""

import copy
import numbers
import pickle
from itertools import combinations_with_replacement
from math import prod
from random import Random

import pytest
import sympy

import tfpl_formulas as tf
from tfpl_formulas import CoverSum
from tfpl_formulas.calculus.cover_sums import labelled
from tfpl_formulas.calculus.forms.canonical import canonical, from_canonical
from tfpl_formulas.calculus.search import certificates, multiples, relations
from tfpl_formulas.derivation import tfpls
from tfpl_formulas.paper.kinds import KINDS
from tfpl_formulas.proving import checker
from tfpl_formulas.proving.proofs import RELATIONS
from tfpl_formulas.words import random_words
from tfpl_formulas.words.boundary import read_boundary

FORMS = tf.CLOSED_FORMS
T, TWO = FORMS["6.21"], FORMS["excess 2"]
MIRROR = CoverSum(u=lambda c: c.zeros + c.R, w=lambda c: -c.R0)
STATISTICS = "L0", "L1", "R0", "R1"


def assert_refuted(a, b):
    proof = tf.prove(a, b)
    assert (proof.verdict, bool(proof), proof.certificate) == ("refuted", False, None)
    words = proof.counterexample
    right = tf.count(*words, "transfer") if b == "tfpls" else b(*words) if callable(b) else 0
    assert a(*words) != right
    assert f"the formula is {a(*words)}, but" in str(proof)
    assert str(proof).endswith(f" is {right}.")
    return words


def assert_proved(a, b):
    """The certificate gives every end of a real chain the weight that a − b gives it."""
    proof = tf.prove(a, b)
    assert (proof.verdict, bool(proof), proof.counterexample) == ("proved", True, None)
    assert all(any(r is x for x in RELATIONS.values()) for _, r in proof.certificate)
    rest, random = sum((x @ r for x, r in proof.certificate), b - a), Random(0)
    words = read_boundary(*(random_words.shuffled(random.randrange, 4, 4) for _ in range(3)))
    totals = {}
    for end, k in rest._sum.at(words):
        key = tuple(side.text for side in end)
        totals[key] = totals.get(key, 0) + k
    assert not any(map(sympy.expand, totals.values()))
    return proof


def monomial(random, sides, degree):
    asked = [(random.randrange(len(sides)), random.choice(STATISTICS)) for _ in range(degree)]
    k = random.choice([1, -2, 3, tf.q])
    return CoverSum(**{sides: lambda *c: k * prod(getattr(c[i], name) for i, name in asked)})


def random_sum(random, excess, degree):
    if not excess:
        return (tf.N**degree + random.randrange(5)) * tf.closed_form(0)
    sides = ["".join(x) for x in combinations_with_replacement("uvw", excess)]
    return sum(monomial(random, random.choice(sides), random.randint(0, degree)) for _ in range(2))


def test_the_mirror_image_of_theorem_6_21_rests_on_the_paper():
    assert_proved(MIRROR, T)
    proof = tf.prove(MIRROR)
    assert "X1 @ R1 + X3 @ R3" in str(proof)
    assert str(proof).endswith("This rests on the paper alone.")
    again = pickle.loads(pickle.dumps(proof))
    assert (again, hash(again), str(again)) == (proof, hash(proof), str(proof))
    assert proof.certificate[0][0]("0101", "0011", "0101") == 4


@pytest.mark.parametrize(
    ("a", "b", "foundation"),
    [
        (TWO, "tfpls", "our unrefereed theorem"),
        (RELATIONS["R4"], 0, "the relation R4, which has only our unrefereed proof"),
        (T @ MIRROR, T @ T, "the paper alone"),
        (-FORMS["6.20.2"], "K-theory", "our unrefereed theorem"),
        (tf.closed_form(3, "K-theory").mirror(), "K-theory", "our unrefereed theorem"),
        (FORMS["6.20.1"] - FORMS["6.18.w"], "stable", "the paper alone"),
    ],
    ids=lambda x: x if isinstance(x, str) else "",
)
def test_a_proof_says_when_it_rests_on_unrefereed_work(a, b, foundation):
    proof = tf.prove(a, b)
    assert proof.verdict == "proved"
    assert str(proof).endswith(f"\nThis rests on {foundation}.")


def test_a_proof_names_the_theorem_that_gives_the_count():
    assert "the closed form from Theorem 6.21, corrected." in str(tf.prove(T))
    assert "is from Theorem 6.21, corrected." in str(tf.prove(MIRROR))
    assert "Theorem C" in str(tf.prove(TWO))
    assert "Theorem D" in str(tf.prove(tf.closed_form(1, "K-theory"), "K-theory"))
    assert "Theorem" not in str(tf.prove(MIRROR, 1 * T))


def test_a_proof_holds_its_claim_which_takes_no_part_in_equality():
    proof, again = tf.prove(MIRROR), tf.prove(MIRROR + T, 2 * T)
    assert proof.claim == (MIRROR, T) == pickle.loads(pickle.dumps(proof)).claim != again.claim
    assert proof == again
    assert tf.prove(2 * T).claim == (2 * T, T)


def test_a_proof_pickles_even_if_its_claim_cannot():
    opaque = CoverSum(v=lambda c: c.L % 2)
    proof = tf.prove(MIRROR + opaque, T + opaque)
    again = pickle.loads(pickle.dumps(proof))
    assert (again, again.verdict, again.claim) == (proof, "proved", None)
    assert copy.deepcopy(proof).claim == copy.copy(proof).claim == (MIRROR + opaque, T + opaque)


@pytest.mark.parametrize("rho", [(1 + sympy.sqrt(-3)) / 2, sympy.exp(sympy.I * sympy.pi / 3)])
def test_a_root_of_unity_is_proved_without_sympys_slow_test(rho, monkeypatch):
    monkeypatch.setattr(sympy.Expr, "equals", None)
    derived = FORMS["6.20.4"].subs(tf.q, rho) - rho * FORMS["6.18.w"]
    assert tf.prove(derived)
    assert tf.check(derived, examples=10)


@pytest.mark.parametrize(("excess", "degree"), [(1, 2), (2, 1), (2, 3), (3, 2), (4, 0)])
def test_random_multiples_of_the_relations_are_proved_and_one_more_term_is_refuted(excess, degree):
    random = Random(f"{excess} {degree}")
    usable = [r for r in RELATIONS.values() if r.excess <= excess]
    zero = sum(random_sum(random, excess - r.excess, degree) @ r for r in usable)
    assert assert_proved(zero, 0 * zero).certificate
    for _ in range(3):
        sides = "".join(sorted(random.choices("uvw", k=excess)))
        assert_refuted(zero + monomial(random, sides, degree), 0)


def test_a_relation_taken_first_is_no_identity():
    content = CoverSum(u=lambda c: c.content)
    assert (RELATIONS["R1"] @ content)("00111", "00111", "01101") == 1
    assert tf.prove(content @ RELATIONS["R1"], 0)
    for relation in RELATIONS.values():
        assert_refuted(relation @ CoverSum(u=lambda c: c.L1**2), 0)


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_has_its_closed_form_and_any_changed_weight_is_refuted(kind):
    form = KINDS[kind].at_one
    assert tf.prove(form, kind)
    for side in "uvw":
        for name in (*STATISTICS, "ones"):
            changed = form + CoverSum(**{side: lambda c, name=name: getattr(c, name)})
            assert tf.prove(changed, kind).verdict == "refuted"


def single_changes(form):
    """The form with one term of its canonical form doubled, for each term."""
    for key, polynomial in canonical(form._sum).items():
        for powers, k in polynomial.terms():
            yield form + labelled(
                from_canonical(form.excess, {key: polynomial.context().from_dict({powers: k})})
            )


def test_any_changed_term_of_excess_two_or_three_is_caught_by_real_counts():
    for form in (TWO, tf.closed_form(3)):
        random = Random(0)
        cases = [
            random_words.boundary(random.randrange, 12, form.excess, form.excess) for _ in range(60)
        ]
        counts = {words: tf.count(*words, "transfer") for words in cases}
        assert all(form(*words) == k for words, k in counts.items())
        for changed in single_changes(form):
            assert any(changed(*words) != k for words, k in counts.items()), changed - form


@pytest.mark.parametrize("name", RELATIONS)
def test_any_changed_entry_of_a_relation_fails_its_statement(name, monkeypatch):
    relation = RELATIONS[name]
    for changed in single_changes(relation):
        monkeypatch.setitem(relations.RELATIONS, name, changed._sum)
        assert tf.verify("theorem.relations", exhaustive=6)[0].counterexample


def test_a_changed_z_fails_its_statement(monkeypatch):
    right = tfpls.Z
    tf.closed_form(5)  # The cache must not be filled from the wrong values.
    monkeypatch.setattr(tfpls, "Z", lambda x: right(x) + (len(x) == 2))
    assert tf.verify("theorem.C", exhaustive=4)[0].counterexample


@pytest.mark.parametrize(
    ("weight", "size"),
    [
        (lambda c: prod(c.ones + c.zeros - n for n in range(2, 13)), 13),
        (lambda c: prod(tf.N - n for n in range(2, 13)), 13),
        (lambda c: c.ones + c.zeros > 12, 13),
        (lambda c: tf.N > 12, 13),
        (lambda c: tf.N - 1 == 12, 13),
        (lambda c: 1 if tf.N in (13, 14) else 0, 13),
        (lambda c, n=tf.N: sympy.binomial(n, 13), 13),
        (lambda c: prod(c.column - n for n in range(13)), 15),
        (lambda c: c.row > 20 and c.column > 20, 44),
        (lambda c: isinstance(c.L, int) and c.L == 13, 14),
        (lambda c: isinstance(c.L, numbers.Integral) and c.L == 13, 14),
        (lambda c: hasattr(c.L, "bit_length") and c.L == 13, 14),
        (lambda c: type(c.L) is int and c.L > 12, 14),
    ],
)
def test_a_formula_that_is_right_only_for_short_words_is_refuted(weight, size):
    late = T + CoverSum(v=weight)
    assert size <= len(assert_refuted(late, "tfpls")[0]) <= size + 2


def test_an_error_that_only_symbols_raise_does_not_steer_a_weight():
    def steered(c):
        try:
            return int(c.L % 1000 == 500)
        except TypeError:
            return 0

    assert tf.prove(T + CoverSum(v=steered)).verdict == "undecided"


def test_no_certificate_is_no_refutation(monkeypatch):
    proof = tf.prove(CoverSum(u=lambda c: c.L % 2) @ RELATIONS["R1"], 0)
    assert (proof.verdict, bool(proof)) == ("undecided", False)
    assert proof.certificate is proof.counterexample is None
    assert "no polynomial" in str(proof)
    assert "random ones up to size 128" in str(proof)
    ways = {key: own for key, own in multiples._ways(1).items() if key[0] == "R1"}
    monkeypatch.setattr(multiples, "_ways", lambda excess: ways)
    assert str(tf.prove(MIRROR)).startswith("Undecided: the four relations gave no proof")
    monkeypatch.setattr(multiples, "MOST_MULTIPLES", 0)
    assert "the search stops at 0" in str(tf.prove(MIRROR))


def test_a_wrong_elimination_is_caught_before_anything_is_called_proved(monkeypatch):
    right = certificates.reduced

    def dropping(*arguments):
        found = right(*arguments)
        return found._replace(multipliers=dict(list(found.multipliers.items())[1:]))

    monkeypatch.setattr(certificates, "reduced", dropping)
    with pytest.raises(ArithmeticError, match="failed its check"):
        tf.prove(MIRROR)


@pytest.mark.parametrize(
    "use",
    [tf.prove, lambda x: x.simplify(sides="vw"), lambda x: tf.fit(x, 1, basis=[T])],
    ids=["prove", "simplify", "fit"],
)
def test_nothing_is_proved_unless_the_checker_agrees(use, monkeypatch):
    monkeypatch.setattr(checker, "failures", lambda proof: [("(1)", "", "")])
    with pytest.raises(ArithmeticError, match="failed its check"):
        use(MIRROR)


def test_a_limit_of_the_checker_leaves_a_claim_undecided(monkeypatch):
    monkeypatch.setattr(checker, "MOST_PRODUCTS", 1)
    assert str(tf.prove(MIRROR)).startswith("Undecided: the checker cannot take")


def test_weights_may_hold_symbols():
    q, weighted = tf.q, FORMS["6.20.4"]
    assert tf.prove(
        weighted + RELATIONS["R3"] / (q + 1) + sympy.sqrt(2) * RELATIONS["R1"], "weighted"
    )
    assert_refuted(weighted.subs(q, 1 / q), weighted)


def test_excess_zero_and_kinds_that_vanish():
    one = tf.closed_form(0)
    assert [bool(tf.prove(one, kind)) for kind in ("KT", "weighted", "BD")] == [True, True, False]
    assert tf.prove(RELATIONS["R4"], "BD")


def test_bad_requests():
    with pytest.raises(TypeError, match="a must be a CoverSum"):
        tf.prove(tf.count)
    for b in (1, None, tf.count):
        with pytest.raises(TypeError, match="b must be a CoverSum, 0 or a kind"):
            tf.prove(T, b)
    with pytest.raises(ValueError, match="b must be one of"):
        tf.prove(T, "tfpl")
    with pytest.raises(ValueError, match="a is for excess 1, but b is for excess 2"):
        tf.prove(T, TWO)
    with pytest.raises(ValueError, match="no known closed form at excess 2"):
        tf.prove(TWO, "oriented")
