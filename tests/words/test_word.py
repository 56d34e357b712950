from itertools import product

import numpy as np
import pytest
import sympy

import tfpl_formulas as tf
from tests.helpers import all_words
from tfpl_formulas import Word
from tfpl_formulas.words import letters


def cells(word):
    return {(i, j) for i, part in enumerate(Word(word).partition) for j in range(part)}


def test_a_word_and_its_partition_determine_each_other():
    for text in all_words(7):
        word = Word(text)
        assert Word.from_partition(word.partition, word.zeros, word.ones) == word
        assert word.inversions == sum(a + b == "10" for i, a in enumerate(text) for b in text[i:])
        assert cells(word.star()) == {(j, i) for i, j in cells(word)}
        assert word.reverse().inversions == word.zeros * word.ones - word.inversions


def test_the_order_is_inclusion_and_covers_add_one_cell():
    box = list(Word.in_box(3, 3))
    assert len(set(box)) == 20
    for a, b in product(box, repeat=2):
        assert (a <= b) == (b >= a) == (cells(a) <= cells(b))
        covered = a < b and b.inversions == a.inversions + 1
        assert covered == (b in [c.upper for c in a.upper_covers()])
        assert covered == (a in [c.lower for c in b.lower_covers()])
    for word in box:
        assert letters.count_below(str(word)) == sum(other <= word for other in box)


def test_the_statistics_of_a_cover():
    (cover,) = (c for c in Word("0010100111").upper_covers() if str(c.upper) == "0011000111")
    assert (cover.L0, cover.L1, cover.L, cover.R0, cover.R1, cover.R) == (2, 1, 4, 2, 3, 6)


def test_dyck_words_are_counted_by_catalan_numbers():
    for n, catalan in enumerate([1, 1, 2, 5, 14, 42]):
        listed = list(Word.dyck_words(n))
        assert listed == [word for word in Word.in_box(n, n) if word.is_dyck]
        assert len(listed) == catalan


@pytest.mark.parametrize(
    "word",
    [[0, 1], (0, 1), "01", ["0", "1"], np.array([0, 1]), [sympy.S.Zero, sympy.S.One], Word("01")],
)
def test_any_sequence_of_zeros_and_ones_is_a_word(word):
    assert tf.count(word, word, "10") == 2


@pytest.mark.parametrize(
    ("word", "error", "message"),
    [
        ("0x", ValueError, "position 2 of v is 'x'"),
        (" 1", ValueError, "position 1 of v is ' '"),
        ([0, 2], ValueError, "position 2 of v is 2"),
        ([0.0, 1.0], TypeError, "position 1 of v must be an integer"),
        ("011", ValueError, "u has 2, v has 3, w has 2"),
        (10, TypeError, "v must be a word.*loses its leading zeros"),
        (b"01", TypeError, "v must be a word"),
        ({0, 1}, TypeError, "v must be a word"),
        (None, TypeError, "v must be a word"),
        ("0" * 10_001, tf.TooLargeError, "v passes the limit of 10,000 letters"),
        (iter(int, 1), tf.TooLargeError, "v passes the limit of 10,000 letters"),
    ],
    ids=lambda value: str(value)[:12] if isinstance(value, str) else "",
)
def test_a_malformed_word_names_the_argument_and_the_rule(word, error, message):
    with pytest.raises(error, match=message):
        tf.count("01", word, "10")


def test_each_necessary_condition_is_reported_alone():
    assert tf.failed_conditions("00", "01", "10") == ("|u|_0 = |v|_0 = |w|_0",)
    assert tf.failed_conditions("1001", "0011", "0110") == ("u <= w",)
    assert tf.failed_conditions("0011", "1001", "0110") == ("v <= w",)
    assert tf.failed_conditions("10", "10", "10") == ("d(u) + d(v) <= d(w)",)


def test_partitions_need_to_fit_their_box():
    assert tf.count(*tf.from_partitions((2, 1), (2, 1), (3, 2, 1), box=(3, 3))) == 2
    assert tf.from_partitions((), (), (), box=(0, 2)) == ("11", "11", "11")
    with pytest.raises(ValueError, match=r"w = \[3, 1\] does not fit in the 2 x 2 box"):
        tf.from_partitions((), (), (3, 1), box=(2, 2))


def test_a_word_stands_in_for_its_string():
    word = Word("0101")
    assert word == "0101" == word != "0110"
    assert {"0101": 1}[word] == {word: 1}["0101"] == 1
    assert [c.L for c in word.upper_covers() if c.upper == "0110"] == [3]
    assert word != [0, 1, 0, 1]


def test_words_are_indexed_sliced_and_joined():
    word = Word("0101")
    assert [word[i] for i in range(-4, 0)] == list(word) == list(reversed(word))[::-1]
    for joined in (word[:2] + word[2:], "01" + word[2:], word[:2] + "01", word[:2] * 2):
        assert (type(joined), joined) == (Word, word)
    assert ("10" in word, "11" in word, 1 in word, 2 in word) == (True, False, True, False)
    with pytest.raises(ValueError, match="position 1 of the word to add is 'x'"):
        word + "x"
