import multiprocessing
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import cache, partial
from types import ModuleType

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import tfpl_formulas as tf
from lr.runtime import progress
from tests.helpers import python
from tfpl_formulas.engines import methods
from tfpl_formulas.paper.kinds import KINDS
from tfpl_formulas.verification.claims import Claim


def wrong_from_size_five(u, v, w):
    return tf.count(u, v, w) + (len(u) >= 5)


def test_a_right_function_agrees():
    report = tf.check(tf.count, examples=30)
    assert report
    assert report.nonzero > 25


def test_sympy_values_are_compared_exactly():
    assert tf.check(
        lambda *words: tf.formula(*words, "weighted"), "weighted", excess=1, examples=20
    )
    assert not tf.check(tf.count_oriented, "weighted", excess=1)


@pytest.mark.parametrize("seed", range(3))
def test_a_counterexample_has_the_smallest_size(seed):
    report = tf.check(wrong_from_size_five, excess=1, size=10, method="transfer", seed=seed)
    assert len(report.counterexample[0]) == 5
    assert report.claimed == report.found + 1 == tf.count(*report.counterexample) + 1


def test_a_seed_repeats_its_run():
    def cases(seed):
        seen = []
        tf.check(
            lambda *x: seen.append(x) or tf.count(*x), method="transfer", examples=20, seed=seed
        )
        return seen

    assert cases(1) == cases(1) != cases(2)


def test_a_function_that_raises_fails_at_that_case():
    report = tf.check(lambda u, v, w: 1 // (len(u) != 4), excess=0)
    assert len(report.counterexample[0]) == 4
    assert "ZeroDivisionError" in report.claimed


def test_agreement_on_zeros_alone_is_no_pass():
    report = tf.check(lambda u, v, w: 0, "DHU", excess=0, examples=10)
    assert not report
    assert "ONLY ZEROS" in repr(report)


def test_bad_requests():
    with pytest.raises(ValueError, match=r"no statement is named '7'"):
        tf.verify("7")
    with pytest.raises(TypeError, match="by a string"):
        tf.verify(6.20)
    with pytest.raises(ValueError, match="needs a size"):
        tf.verify("6.21", exhaustive=True)


x, own_q = sympy.Symbol("x"), sympy.Symbol("q", positive=True)


@pytest.mark.parametrize(
    "disguise",
    [
        lambda p: p * (tf.q**2 - 1) / (tf.q - 1) / (tf.q + 1),
        lambda p: p.subs(tf.q, own_q),
        lambda p: p * (sympy.sin(x) ** 2 + sympy.cos(x) ** 2),
        lambda p: sympy.Sum(p * x, (x, 0, 1)),
        sympy.factor,
    ],
)
def test_answers_are_compared_by_value(disguise):
    options = {"excess": 1, "size": 3, "exhaustive": True}
    assert tf.check(lambda *b: disguise(tf.count_weighted(*b)), "weighted", **options)
    assert not tf.check(lambda *b: disguise(tf.count_weighted(*b) * tf.q), "weighted", **options)


@pytest.mark.parametrize("answer", [None, "2", sympy.nan, sympy.zoo, [2]])
def test_what_is_no_number_is_a_counterexample(answer):
    assert tf.check(lambda *b: answer, excess=1).counterexample == ("01", "01", "10")


def test_doubt_is_an_error_and_no_verdict(monkeypatch):
    monkeypatch.setattr(sympy.Expr, "equals", lambda self, other: None)
    with pytest.raises(ValueError, match="cannot tell"):
        tf.check(lambda *b: sympy.sin(x), excess=1)


def test_a_formula_brings_its_excess_and_travels_to_workers(monkeypatch):
    assert tf.check(tf.CLOSED_FORMS["6.21"], examples=10)
    with pytest.raises(ValueError, match="is for excess 1, not 2"):
        tf.check(tf.CLOSED_FORMS["6.21"], excess=2)
    options = {"size": 4, "exhaustive": True}
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        for form in (tf.CLOSED_FORMS["6.21"], tf.CLOSED_FORMS["excess 2"]):
            assert tf.check(form, **options, executor=pool)
        with pytest.raises(TypeError, match=r"cannot be sent to the workers.*top level"):
            tf.check(lambda *b: 0, **options, executor=pool)
        # As in a notebook: this process can name the function, and a worker cannot import it.
        monkeypatch.setitem(sys.modules, "notebook_cell", cell := ModuleType("notebook_cell"))
        exec("def f(u, v, w): return 0", vars(cell))
        with pytest.raises(TypeError, match=r"cannot be sent to the workers.*No module named"):
            tf.check(cell.f, **options, executor=pool)


def test_a_limit_is_met_once_and_not_shrunk():
    met = []

    def too_large(u, v, w):
        if len(u) > 3:
            met.append(u)
            raise tf.TooLargeError("stop")
        return tf.count(u, v, w)

    with pytest.raises(tf.TooLargeError, match=r"^stop$"):
        tf.check(too_large, examples=20)
    assert len(met) == 1


def test_check_runs_inside_a_users_own_property_test():
    @settings(max_examples=2, deadline=None, database=None, derandomize=True)
    @given(st.integers(0, 1))
    def test(excess):
        assert tf.check(tf.count, excess=excess, size=5, examples=5)

    test()


def test_no_file_is_left_in_the_users_folder(tmp_path):
    code = "import tfpl_formulas as tf; print(bool(tf.check(tf.count, examples=20, size=5)))"
    assert python(code, cwd=tmp_path).stdout == "True\n"
    assert list(tmp_path.iterdir()) == []


def test_a_number_for_exhaustive_is_the_size():
    assert tf.verify("6.21", exhaustive=4) == tf.verify("6.21", size=4, exhaustive=True)
    assert tf.verify("6.21", size=3, exhaustive=1) == tf.verify("6.21", size=3, exhaustive=3)
    assert len(tf.check(wrong_from_size_five, excess=0, exhaustive=5).counterexample[0]) == 5
    with pytest.raises(ValueError, match="exhaustive=5 and size=4 differ"):
        tf.verify("6.21", size=4, exhaustive=5)
    with pytest.raises(ValueError, match="exhaustive must be 1 or more"):
        tf.verify("6.21", exhaustive=-2)


def test_the_oracle_refuses_a_size_it_cannot_reach_but_reports_a_small_failure():
    with pytest.raises(tf.TooLargeError, match=r"cannot reach size 40.*'transfer'"):
        tf.check(tf.count, excess=1, size=40)
    assert tf.check(lambda u, v, w: 2, excess=1, size=40).counterexample == ("011", "011", "101")


def spoil(monkeypatch, method, from_size=0):
    """Make one method wrong by one."""

    def wrong(right):
        return lambda kind, boundary: right(kind, boundary) + (len(boundary[0].text) >= from_size)

    rows = [x._replace(one=wrong(x.one)) if x.method == method else x for x in methods.ENGINES]
    monkeypatch.setattr(methods, "ENGINES", rows)
    monkeypatch.setitem(vars(methods.ONE), "_chosen", {})


ROUTES = [(kind, 1, "formula") for kind in KINDS if kind != "KT"] + [
    ("KT", 0, "formula"),
    ("tfpls", 2, "formula"),
    ("K-theory", 2, "formula"),
    ("tfpls", 2, "transfer"),
    ("oriented", 2, "transfer"),
    ("BD", 1, "enumerate"),
]


@pytest.mark.parametrize(("kind", "excess", "method"), ROUTES)
def test_auto_never_takes_the_route_under_test(kind, excess, method, monkeypatch):
    claim = Claim.read(lambda *b: tf.count(*b, method, kind=kind), kind, excess, "auto", 0)
    words = tf.from_partitions((), (1,), (1 + excess,), box=(1, 3))
    for padding in ("", "00", "0" * 14):
        case = [padding + word for word in words]
        assert all(found == claimed for _, found, claimed in claim().compare(*case))
        with monkeypatch.context() as patch:
            spoil(patch, method)
            assert all(found != claimed for _, found, claimed in claim().compare(*case))


def test_auto_catches_a_wrong_table_that_was_made_beforehand(monkeypatch):
    spoil(monkeypatch, "transfer")
    stored = {("001", "001", "100"): tf.count_oriented("001", "001", "100")}
    stored["011", "011", "110"] = tf.count_oriented("011", "011", "110")
    assert tf.check(
        lambda *b: stored[b], "oriented", excess=2, method="auto", exhaustive=3
    ).counterexample


@pytest.mark.parametrize(
    ("kind", "excess", "method"),
    [("tfpls", 2, "transfer"), ("tfpls", 2, "formula"), ("BD", 1, "enumerate")],
)
def test_auto_catches_a_wrong_engine_behind_a_full_cache(kind, excess, method, monkeypatch):
    spoil(monkeypatch, method, from_size=5)
    cached = cache(partial(tf.count, method=method, kind=kind))
    assert tf.check(cached, kind, excess=excess, method=method, exhaustive=5)  # It fills the cache.
    report = tf.check(cached, kind, excess=excess, method="auto", exhaustive=5)
    assert len(report.counterexample[0]) == 5
    assert "sees only calls" in report.scope


class Shifted:
    """A callable object with no name, which cannot be hashed."""

    __hash__ = None

    def __init__(self, shift):
        self.shift = shift

    def __call__(self, u, v, w):
        return tf.count(u, v, w, kind="stable") + self.shift * (tf.excess(u, v, w) == 3)


@pytest.mark.parametrize("right", ["stable", partial(tf.count, method="enumerate", kind="stable")])
def test_any_callable_is_checked_at_every_excess(right):
    assert tf.check(Shifted(0), right, exhaustive=4)
    assert tf.excess(*tf.check(Shifted(1), right, exhaustive=4).counterexample) == 3


def test_auto_reaches_large_sizes_and_says_what_it_took():
    def late(c):
        return c.ones + c.L + (c.ones + c.zeros > 16)

    report = tf.check(tf.CoverSum(v=late, w=lambda c: -c.L1), method="auto", size=24, examples=30)
    assert len(report.counterexample[0]) > 16
    assert report.scope.endswith("against the oracle and the formula and the transfer engine")
    copy = tf.CoverSum(v=lambda c: c.ones + c.L, w=lambda c: -c.L1)
    report = tf.check(copy, method="auto", size=19, examples=10)
    assert report.passed
    assert report.scope.endswith("against the oracle and the transfer engine")


def test_the_right_side_may_be_a_formula_or_zero():
    up, down = tf.CLOSED_FORMS["6.18.u"], tf.CLOSED_FORMS["6.18.w"]
    options = {"size": 6, "examples": 20}
    assert tf.check(up, down, **options)
    assert tf.check(up - down, 0, **options)
    assert tf.check(up - down, 2 * (down - up), **options)
    assert tf.check(lambda *b: up(*b), down, **options)
    assert tf.check(lambda *b: up(*b) - down(*b), 0, excess=1, **options)
    for report in (tf.check(up, 2 * down), tf.check(up + down, 0)):
        assert report.counterexample == ("01", "01", "10")
        assert {report.found, report.claimed} in ({1, 2}, {0, 2})
    with pytest.raises(ValueError, match="is for excess 2, not 1"):
        tf.check(up, up @ up)
    with pytest.raises(ValueError, match="a formula or 0 takes none"):
        tf.check(up, 0, method="transfer")
    with pytest.raises((TypeError, ValueError), match="kind"):
        tf.check(up, 1)


def test_an_excess_out_of_reach_is_refused_at_once():
    with pytest.raises(tf.TooLargeError, match="a boundary of this excess"):
        tf.check(tf.count, excess=10**30)


def test_the_bar_moves_under_the_label_of_the_check_while_the_oracle_finds_nothing(monkeypatch):
    labels = []
    monkeypatch.setattr(progress._Bar, "tick", lambda bar: labels.append(bar.label))
    assert tf.count("0001111", "1111000", "1110100", "enumerate") == 0
    assert set(labels) == {"listing, dead ends"}
    labels.clear()
    assert tf.check(tf.count, excess=0, size=5, examples=5)
    assert set(labels) == {"count, case"}
