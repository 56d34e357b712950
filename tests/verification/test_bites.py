"""The harness must catch what is wrong: the paper's misprints, and any changed weight."""

from dataclasses import replace
from math import comb

import pytest
import sympy

import tfpl_formulas as tf
from enumerate.oriented import OrientedTFPL
from tfpl_formulas.engines.transfer.points import POINTS
from tfpl_formulas.verification import domains, runner
from tfpl_formulas.verification.registry import STATEMENTS
from tfpl_formulas.verification.statements import matchings, sums


def failure(statement, **changes):
    changed = replace(STATEMENTS[statement], **changes)
    report = runner.fuzz(lambda: changed, changed.size, 200, 0)
    return report.counterexample, report.found, report.claimed


def test_theorem_6_21_as_printed():
    printed = tf.CoverSum(v=lambda c: c.ones + c.L + 1, w=lambda c: -c.L1)
    assert failure("6.21", compare=sums.comparison("6.21", printed)) == (("01", "01", "10"), 2, 3)
    boundaries = [x for n in range(6) for x in domains.EXCESS_ONE.every(n)]
    assert (sum(printed(*x) != tf.count(*x) for x in boundaries), len(boundaries)) == (157, 169)


def test_proposition_3_10_as_printed(monkeypatch):
    def entry(i, j, size):
        return sum(
            (comb(top - 2 * p, j - i - p) - (comb(top - 2 * p, j - i - p - 1) if p < j - i else 0))
            * comb(top - p, p)
            for top in [j - 2 * i + size + 1]
            for p in range(j - i + 1)
        )

    def printed(v, w):
        starts, ends = ([k for k, x in enumerate(word, 1) if x == "1"] for word in (w, v))
        return sympy.Matrix([[entry(i, j, len(w)) for j in ends] for i in starts]).det()

    monkeypatch.setattr(matchings, "count_even_matchings", printed)
    assert failure("3.10.even") == (("01", "10"), 2, 4)


@pytest.mark.parametrize("change", [lambda matrix: matrix.T, lambda matrix: 2 * matrix])
@pytest.mark.parametrize("sort", ["odd", "even"])
def test_a_changed_matrix_of_matchings(sort, change, monkeypatch):
    right = getattr(matchings, f"{sort}_matchings_matrix")
    monkeypatch.setattr(matchings, f"{sort}_matchings_matrix", lambda *x: change(right(*x)))
    assert failure(f"3.10.{sort}")[0] is not None


def test_a_sweep_that_keeps_the_drifters(monkeypatch):
    monkeypatch.setattr(POINTS["stable"], "drifters", True)
    assert failure("stable") == (("011", "011", "110"), 0, 3)


def test_a_sweep_for_every_w_that_keeps_the_arches_from_right_to_left(monkeypatch):
    monkeypatch.setattr(POINTS["left-to-right"], "counts", POINTS["weighted"].counts)
    assert failure("left-to-right")[0] == ("011", "011", "110")


@pytest.mark.parametrize("statement", ["2.4", "4.2"])
def test_a_weight_from_an_unmatched_pair_of_turns(statement, monkeypatch):
    monkeypatch.setattr(OrientedTFPL, "weight", property(lambda f: f.turns("ld") - f.turns("lu")))
    case, _, _ = failure(statement)
    assert len(case[0]) == 2
    (f,) = tf.oriented_tfpls("01", "10", "10")
    assert (f.turns("ld") - f.turns("dl"), f.turns("ld") - f.turns("lu")) == (0, 1)


def test_lemma_6_18_as_printed_meets_only_zeros():
    def compare(u, v, w):
        above = sum(tf.LR(c.upper, v, w).doit() for c in tf.Word(u).upper_covers())
        yield "the sum", above, sum(tf.LR(u, v, c.lower).doit() for c in tf.Word(w).lower_covers())

    printed = replace(STATEMENTS["6.18.u"], domain=domains.EXCESS_ZERO, compare=compare)
    report = runner.exhaust(lambda: printed, 4, None)
    assert (report.passed, report.counterexample, report.nonzero) == (False, None, 0)


@pytest.mark.parametrize("name", sums.COUNTED)
def test_any_changed_weight_is_caught(name):
    changes = [lambda c, k=k: getattr(c, k) for k in ("L0", "L1", "R0", "R1")]
    for side in "uvw":
        for change in (*changes, lambda c: 1, lambda c: -1):
            form = tf.CLOSED_FORMS[name] + tf.CoverSum(**{side: change})
            case, found, claimed = failure(name, compare=sums.comparison(name, form))
            assert case is not None
            assert found != claimed
