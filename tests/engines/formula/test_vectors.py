"""The routes through whole vectors, against the transfer engine and the reference values."""

from itertools import product
from unittest.mock import patch

import pytest
from hypothesis import given

import tfpl_formulas as tf
from lr.choosing.vector_products import Price
from lr.engines.vectors import primes
from tests.helpers import boundary, examples, reference
from tfpl_formulas.engines.formula import tables, vectors
from tfpl_formulas.engines.steps import factor_q, on_vectors, points
from tfpl_formulas.paper.matchings import bound_for_every_bottom
from tfpl_formulas.words.boundary import read_boundary
from tfpl_formulas.words.letters import box_words


@pytest.mark.parametrize("row", reference("high")[:6], ids=lambda row: row["excess"])
def test_the_reference_counts_of_high_excess(row):
    assert tf.count(*boundary(row)) == int(row["tfpls"])
    every = tf.count_all(row["u"], row["v"])
    assert (len(every), sum(every.values())) == (int(row["words"]), int(row["total"]))


@examples(60)
@given(tf.strategies.boundaries(max_size=10))
def test_one_count_is_that_of_the_transfer_engine_by_either_product(words):
    expected = tf.count(*words, "transfer")
    for by_strips in (False, True):
        with patch.object(vectors, "cheapest", return_value=Price(0, 0, by_strips)):
            assert vectors.count(read_boundary(*words)) == expected


def test_the_steps_give_the_same_in_small_blocks(monkeypatch):
    monkeypatch.setattr(points, "AT_ONCE", 7)
    monkeypatch.setattr(factor_q, "AT_ONCE", 7)
    u, v = "000011111", "000101111"
    assert vectors.count_all(u, v, 20) == tf.count_all(u, v, method="transfer")


@pytest.mark.parametrize("route", [vectors.count_all_by_products, vectors.count_all])
@pytest.mark.parametrize("box", [(3, 3), (1, 5), (4, 2)])
def test_every_w_is_that_of_the_transfer_engine(route, box):
    table, words, met = tf.table(*box, method="transfer"), list(box_words(*box)), 0
    for u, v in product(words, repeat=2):
        for most in (2, 9):
            wanted = [w for w in words if (u, v, w) in table and tf.excess(u, v, w) <= most]
            if wanted:
                expected = [(w, table[u, v, w]) for w in wanted]
                assert list(route(u, v, most).items()) == expected
                met += 1
    assert met > 40


def test_every_w_of_a_low_excess_in_long_words():
    u, v, _ = tf.from_partitions((3, 1), (2, 1), (), box=(40, 30))
    found = tf.count_all(u, v, max_excess=2)
    assert found == tf.count_all(u, v, max_excess=2, method="transfer")
    assert len(found) > 40


def test_more_rows_than_a_machine_integer_has_room_for():
    """The keys of these shapes pass 2⁶³, and Q has more factors than fit between reductions."""
    u, v, _ = tf.from_partitions(range(70, 0, -1), (), (), box=(70, 70))
    found = vectors.count_all_by_products(u, v, 1)
    assert found == tf.count_all(u, v, max_excess=1)
    assert len(found) == 70
    tall = tf.from_partitions((), (1,), (2, 2, *[1] * 23), box=(25, 2))
    assert vectors.count(read_boundary(*tall)) == tf.count(*tall, "transfer") > 0


@pytest.mark.parametrize(("box", "excess"), [((3, 4), None), ((4, 4), 3), ((6, 1), None)])
def test_a_table_is_that_of_the_transfer_engine(box, excess, monkeypatch):
    monkeypatch.setattr(tables, "COLUMNS_AT_ONCE", 16)
    monkeypatch.setattr("tfpl_formulas.engines.slices.TERMS_AT_ONCE", 500)
    tables._b_and_z.cache_clear()
    ours = tf.table(*box, excess)
    assert list(ours.items()) == list(tf.table(*box, excess, method="transfer").items()) != []


@pytest.mark.parametrize("box", [(3, 3), (4, 2)])
def test_the_bound_for_every_w_is_above_each_matching_bound(box):
    words = list(box_words(*box))
    for u, v in product(words, repeat=2):
        assert bound_for_every_bottom(u, v) >= max(tf.matching_bound(u, v, w) for w in words)


def test_the_bounds_hold_even_with_small_primes(monkeypatch):
    """With many primes, a bound that was too low would lose the top of a count."""
    monkeypatch.setattr(primes, "PRIME_BITS", 11)
    u, v = "00001111", "00010111"
    expected = tf.count_all(u, v, method="transfer")
    assert vectors.count_all(u, v, 16) == vectors.count_all_by_products(u, v, 16) == expected
    monkeypatch.setattr(on_vectors, "growth_bound", lambda rows, depth: 0)
    assert vectors.count_all_by_products(u, v, 16) != expected


def test_auto_never_sweeps_the_grid_for_tfpls(monkeypatch):
    monkeypatch.setattr("tfpl_formulas.engines.transfer.grid.Grid.__init__", None)
    assert tf.count("000101101011", "100010011011", "111100010001") == 1968114
    assert tf.count_all("0011", "0101")["1010"] == tf.table(2, 2)["0011", "0101", "1010"] == 13


def test_a_case_that_cannot_fit_is_refused_before_any_work(monkeypatch):
    monkeypatch.setattr(vectors, "Shapes", None)
    u = "0" * 11 + "1010" + "1" * 15
    for call in (lambda: tf.count(u, u, "1" * 17 + "0" * 13), lambda: tf.count_all(u, u)):
        with pytest.raises(tf.TooLargeError, match=r"about \d"):
            call()
