from collections import Counter
from itertools import combinations
from random import Random

import numpy as np
import pytest
from flint import fmpz_mat

import lr
from lr.choosing.vector_products import cheapest
from lr.engines.vectors import minors, product
from lr.engines.vectors.factors import Determinant, zeros_of
from lr.engines.vectors.primes import integers, primes_for, root_of_unity
from lr.engines.vectors.shapes import Shapes
from lr.partitions import contains, inside


def test_residues_give_back_integers_of_either_sign():
    values = [0, 1, -1, 10**40, -(10**40), 3**70]
    primes = primes_for(10**40, 12)
    residues = np.array([[x % p for x in values] for p in primes])
    assert integers(residues, primes).tolist() == values
    for p in primes:
        assert len({pow(root_of_unity(12, p), k, p) for k in range(13)}) == 12


def test_the_shapes_between_two_are_listed_in_the_order_of_their_words():
    shapes = Shapes.between((2, 1), (4, 3, 3, 1))
    every = np.arange(shapes.size)
    expected = {shape for shape in inside((4, 3, 3, 1)) if contains(shape, (2, 1))}
    assert sorted(shapes.partitions(every)) == sorted(expected)
    assert shapes.words(every, 9) == sorted(shapes.words(every, 9))


@pytest.mark.parametrize("whole", [True, False], ids=["an interval", "any convex set"])
def test_a_jump_exchanges_a_0_with_a_1_on_its_left(whole):
    listed = [x for x in inside((5, 4, 4, 2, 2)) if contains(x, (2, 1)) and (whole or sum(x) < 12)]
    shapes = Shapes.between((2, 1), (5, 4, 4, 2, 2)) if whole else Shapes.of(listed, 5)
    words = shapes.words(np.arange(shapes.size), 10)
    for j in range(5):
        expected = set()
        for word in words:
            at = [i for i, x in enumerate(word) if x == "0"][j]
            for k, to in enumerate((i for i in reversed(range(at)) if word[i] == "1"), 1):
                other = f"{word[:to]}0{word[to + 1 : at]}1{word[at + 1 :]}"
                if other in words and at - to <= 5:
                    expected.add((k, word, other, word[to:at].count("0")))
        assert len(expected) > 20
        assert expected == {
            (ones, words[before], words[after], passed)
            for ones, *jumps in shapes.jumps(j, np.arange(shapes.size), 5)
            for before, after, passed in zip(*jumps, strict=True)
        }


@pytest.mark.parametrize("box", [(1, 4), (4, 1), (3, 4), (6, 3)])
def test_the_minors_are_determinants_even_if_the_first_and_last_columns_vanish(box):
    prime, random, length = 2**31 - 1, Random(0), sum(box)
    matrices = [
        [[random.randrange(prime) * (k not in empty) for k in range(length)] for _ in range(box[0])]
        for empty in ([], [0], [length - 1], [length - 2])
    ]
    subsets = list(combinations(range(length), box[0]))
    found = minors.minors(matrices, box, prime)[:, minors.indices(np.array(subsets).T)]
    assert found.tolist() == [
        [int(fmpz_mat([[row[k] for k in z] for row in matrix]).det()) % prime for z in subsets]
        for matrix in matrices
    ]


def in_schur(factor, box):
    columns = factor.columns(box)
    return {
        shape: int(fmpz_mat([[f[z] for z in zeros_of(shape, box[0])] for f in columns]).det())
        for shape in inside((box[1],) * box[0])
    }


@pytest.mark.parametrize("at_once", [4, 10**4])
@pytest.mark.parametrize(
    ("first", "second"),
    [
        (Determinant((2, 1)), Determinant((3, 2, 1))),
        (Determinant((), (9, 8, 7, 6)), Determinant((1,))),
        (Determinant((1,), (99, 98, 97, 95)), Determinant((3, 3, 3))),
        (Determinant((2, 2)), Determinant((1,), (30, 0, 5, 7), -1)),
        (Determinant((4, 1), (3, 2, 1, 0), -1), Determinant((3, 2), (3, 2, 1, 0), -1)),
    ],
)
def test_the_product_of_two_determinants_is_the_sum_of_the_products(
    first, second, at_once, monkeypatch
):
    monkeypatch.setattr(product, "_AT_ONCE", at_once)
    monkeypatch.setattr(product, "_FEW_ENTRIES", at_once)
    monkeypatch.setattr(minors, "_AT_ONCE", at_once)
    box, primes, expected = (4, 5), primes_for(10**25, 9), Counter()
    lefts, rights = ([x for x in in_schur(f, box).items() if x[1]] for f in (first, second))
    for shape, a in lefts:
        for other, b in rights:
            for outer, k in lr.product(shape, other, rows=4, columns=5).items():
                expected[outer] += a * b * k
    shapes = Shapes.between((1,), (5, 5, 5, 4))
    found = [product.multiply(first, second, box, prime) for prime in primes]
    vectors = product.on_shapes(shapes, found, sum(first.shape) + sum(second.shape))
    listed = [expected[shape] for shape in shapes.partitions(np.arange(shapes.size))]
    assert integers(vectors[:, :-1], primes).tolist() == listed
    assert any(listed)


def test_running_out_of_primes_is_a_stated_limit(monkeypatch):
    monkeypatch.setattr("lr.engines.vectors.primes.PRIME_BITS", 6)
    assert primes_for(10**4, 12) == [61, 37, 13]
    with pytest.raises(lr.TooLargeError, match=r"may have 17 bits.* only 14\. More memory cannot"):
        primes_for(10**5, 12)


def test_strips_take_a_small_factor_or_a_thin_shape_and_the_box_takes_the_rest():
    def by_strips(mu, box, shapes):
        return cheapest(
            Determinant((), (sum(box),) * box[0]), Determinant(mu), [mu], box, shapes
        ).by_strips

    assert by_strips((1,), (10, 10), 184_756)
    assert not by_strips((6, 5, 4, 3, 2, 1), (10, 10), 184_756)
    assert by_strips((6, 5, 4, 3, 2, 1), (20, 20), 184_756)
