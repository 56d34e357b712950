from collections import Counter
from itertools import product

import pytest

import tfpl_formulas as tf
from tests.helpers import all_words, boundary, reference, weights

TYPES = "BD", "RD", "DHD", "DHU"


@pytest.mark.parametrize("size", range(1, 6))
def test_the_oracle_gives_every_column_of_the_reference(size):
    for row in (row for row in reference("counts") if len(row["u"]) == size):
        oriented = list(tf.oriented_tfpls(*boundary(row)))
        assert len(set(tf.tfpls(*boundary(row)))) == int(row["tfpls"])
        assert len(oriented) == len(set(oriented)) == int(row["oriented"])
        assert Counter(f.weight for f in oriented) == weights(row)
        for kind in TYPES if row["excess"] == "1" else ():
            assert sum(f.type == kind for f in oriented) == int(row[kind])
            assert len(set(tf.puzzles(*boundary(row), kind))) == int(row[kind])


@pytest.mark.parametrize(
    ("size", "total", "oriented"), [(1, 2, 2), (2, 7, 8), (3, 36, 48), (4, 281, 466)]
)
def test_no_other_triple_has_a_tfpl(size, total, oriented):
    triples = list(product(all_words(size), repeat=3))
    assert sum(tf.count(*words, method="enumerate") for words in triples) == total
    assert sum(tf.count_oriented(*words, method="enumerate") for words in triples) == oriented


def test_square_fpls_have_sages_link_patterns():
    expected = {row["pattern"]: int(row["fpls"]) for row in reference("fpl")}
    sizes = {len(pattern) // 2 for pattern in expected}
    assert Counter(f.link_pattern.word for n in sizes for f in tf.objects.fpls(n)) == expected


def test_puzzles_give_sages_k_theory_constants():
    for row in reference("k-theory"):
        plain, extra = (len(list(tf.puzzles(*boundary(row), kind))) for kind in ("KT", "DHU"))
        assert plain - extra == int(row["coefficient"])
