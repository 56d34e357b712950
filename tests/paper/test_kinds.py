"""A kind is a row of `KINDS` and its engines' rules. The stable and left-to-right kinds show it."""

from collections import Counter

import pytest
import sympy

import tfpl_formulas as tf
from enumerate.puzzles import puzzles
from tests.helpers import boundary, python, reference
from tfpl_formulas.engines import listing, transfer
from tfpl_formulas.engines.transfer import layout
from tfpl_formulas.paper.kinds import KINDS, TFPL_KINDS
from tfpl_formulas.words.boundary import read_boundary

NEW = ["stable", "left-to-right"]


def test_each_kind_has_a_formula_a_source_and_its_rules():
    assert set(listing._RULES) == set(KINDS)
    assert set(transfer.POINTS) == set(TFPL_KINDS)
    for name, kind in KINDS.items():
        assert kind.source.startswith(("Theorem", "Lemma", "Corollary"))
        vanishes = not kind.excesses(range(1, 2))
        assert (kind.at_one == tf.CoverSum()) == vanishes == (name == "KT")


def test_the_oracle_refuses_a_kind_that_it_does_not_know():
    with pytest.raises(ValueError, match="no rule for the kind 'new'"):
        listing.count("new", read_boundary("01", "01", "10"))
    with pytest.raises(ValueError, match="one of KT, BD, RD, gd, DHD, DHU; got 'new'"):
        puzzles("01", "01", "10", "new")


def test_tables_give_the_numbers_of_stable_tfpls_that_the_oracle_lists():
    tables = [[tf.table(k, n - k, kind="stable") for k in range(n + 1)] for n in range(1, 6)]
    assert [sum(sum(x.values()) for x in row) for row in tables] == [2, 5, 14, 46, 178]


def test_left_to_right_counts_at_rho_are_the_reference_numbers_of_tfpls():
    rows = {boundary(x): int(x["tfpls"]) for x in reference("counts") if x["w"].count("0") == 2}
    table = {**tf.table(2, 3, kind="left-to-right")._values}
    expected = {words: (k, 0) for words, k in rows.items() if k and len(words[0]) == 5}
    assert {words: x.at_rho() for words, x in table.items()} == expected != {}


def test_stable_tfpls_of_high_excess_with_and_without_frozen_vertices(monkeypatch):
    u, v = "0010101", "0010101"
    found = tf.count_all(u, v, "stable")
    assert Counter(tf.excess(u, v, w) for w in found)[3] > 0
    monkeypatch.setattr(layout, "SKIP_FROM", 0)
    assert {w: tf.count(u, v, w, "transfer", kind="stable") for w in found} == found
    w = min(w for w in found if tf.excess(u, v, w) == 2)
    assert found[w] == tf.count(u, v, w, "enumerate", kind="stable")


@pytest.mark.parametrize("kind", NEW)
def test_long_words_by_the_sweep_and_by_the_closed_form(kind):
    words = tf.from_partitions((2, 1), (2, 1), (4, 2, 1), box=(20, 20))
    assert tf.count(*words, "transfer", kind=kind) == tf.count(*words, "formula", kind=kind) != 0


@pytest.mark.parametrize("kind", NEW)
def test_past_excess_1_there_is_no_formula_and_no_proof(kind):
    with pytest.raises(ValueError, match="no closed form at excess 2"):
        tf.count("001", "001", "100", "formula", kind=kind)
    with pytest.raises(ValueError, match="closed form"):
        tf.prove(0 * tf.CLOSED_FORMS["excess 2"], kind)


def test_left_to_right_at_excess_1_is_what_the_manual_says():
    forms, loop = tf.CLOSED_FORMS, tf.q + 1 / tf.q
    assert tf.prove(forms["6.20.4"] - tf.q * forms["6.18.w"], "left-to-right")
    assert tf.prove(forms["6.16.5"] + loop * forms["6.20.2"], "left-to-right")


@pytest.mark.parametrize("suffix", ["csv", "tsv", "jsonl"])
@pytest.mark.parametrize("kind", NEW)
def test_a_file_gives_the_table_back(kind, suffix, tmp_path):
    (table := tf.table(2, 2, kind=kind)).save(tmp_path / f"counts.{suffix}")
    stored = tf.read_table(tmp_path / f"counts.{suffix}")
    assert stored == table != {}
    assert list(stored.to_pandas())[-1] == kind


def test_the_command_counts_both(tfpl):
    result = tfpl("count", "0101", "0101", "1010", "--kind", "stable,left-to-right")
    assert result.out == "stable 1\nleft-to-right q + 6 + q**-1\n"
    assert sympy.sympify("q + 6 + q**-1") == tf.count_left_to_right("0101", "0101", "1010")


def test_a_lookup_loads_no_sympy():
    code = (
        "import sys, tfpl_formulas as tf\n"
        "print(tf.count('0101', '0101', '1010', kind='stable'), tf.count_schroeder_prefixes(2, 1),"
        " tf.count_odd_matchings('01', '10'), 'sympy' in sys.modules)"
    )
    assert python(code).stdout == "1 16 2 False\n"
