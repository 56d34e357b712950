from math import comb

import pytest

import tfpl_formulas as tf
from lr.sweep import frontier

BILLIONS = "010001101011", "001000111011", "111101010000"


@pytest.mark.usefixtures("narrow")
def test_values_widen_before_they_wrap():
    words = "0011010011", "0011001011", "1111100000"
    assert tf.count(*words) == 47628
    assert tf.count_oriented(*words) == tf.count_weighted(*words).subs(tf.q, 1) == 1297785
    assert tf.count_all(*words[:2])[words[2]] == 47628


def test_a_count_past_64_bits():
    # Empty sides and one row of d cells give binomial(N, d), as the oracle shows for small N.
    for size, cells, method in ((9, 4, "enumerate"), (71, 35, "transfer")):
        words = tf.from_partitions((), (), (cells,), box=(1, size - 1))
        assert tf.count(*words, method) == comb(size, cells)
    assert comb(size, cells) > 2**64


def test_small_blocks_lose_nothing(monkeypatch):
    monkeypatch.setattr(frontier, "BLOCK_BYTES", 4096)
    assert tf.count(*BILLIONS) == 6456375389


@pytest.mark.parametrize("half", [12, 20])
def test_keys_of_several_words(half):
    words = tf.from_partitions((2, 1), (2, 1), (4, 2, 1), box=(half, half))
    assert tf.count_weighted(*words, "transfer") == tf.count_weighted(*words, "formula") != 0
    further = tf.from_partitions((2, 1), (2, 1), (4, 3, 1), box=(half, half))
    assert tf.count(*further) == tf.count(*further, "conjecture") > 1000
