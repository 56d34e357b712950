import dataclasses
import pickle

import pytest

import tfpl_formulas as tf
from tfpl_formulas import objects

WORDS = "0101", "0101", "1010"


def one_of_each():
    f = next(tf.oriented_tfpls(*WORDS))
    odd, _ = objects.tfpl_to_matchings(f)
    puzzle = next(tf.puzzles(*WORDS, "BD"))
    return [
        *(f, f.unoriented(), f.link_pattern, odd, objects.matching_to_paths(odd)),
        *(objects.tfpl_to_tangle(f), puzzle, objects.puzzle_path(puzzle), next(objects.fpls(3))),
    ]


@pytest.mark.parametrize("item", one_of_each(), ids=lambda item: type(item).__name__)
def test_objects_are_frozen_values(item):
    assert {item: 1}[pickle.loads(pickle.dumps(item))] == 1
    assert type(item).__name__ in repr(item)
    with pytest.raises(dataclasses.FrozenInstanceError):
        setattr(item, dataclasses.fields(item)[0].name, None)


def test_an_oriented_tfpl_prints_as_its_picture():
    (f,) = tf.oriented_tfpls("01", "10", "10")
    assert str(f).splitlines() == ["  o>o o", "    v", "o o<o o>o"]


def test_iterators_are_lazy():
    billions = "010001101011", "001000111011", "111101010000"
    assert next(tf.tfpls(*billions)).boundary == billions
    assert next(tf.oriented_tfpls(*billions)).boundary == billions


def test_bad_words_are_refused_before_the_first_object_is_asked_for():
    with pytest.raises(ValueError, match="same length"):
        tf.tfpls("01", "01", "100")
    with pytest.raises(ValueError, match="kind must be one of KT, BD, RD, DHD, DHU, gd"):
        tf.puzzles(*WORDS, "bd")
    with pytest.raises(tf.TooLargeError, match="up to size 64"):
        tf.oriented_tfpls(*["0" * 65] * 3)
    with pytest.raises(ValueError, match="has 3 arches, not 2"):
        objects.fpls(3, "0101")


def test_matchings_that_share_an_edge_make_no_tfpl():
    pairs = [
        (a, b)
        for a in objects.odd_matchings("01", "10")
        for b in objects.even_matchings("01", "10")
    ]
    good = set(map(objects.tfpl_to_matchings, tf.oriented_tfpls("01", "01", "10")))
    (bad,) = set(pairs) - good
    with pytest.raises(ValueError, match="not disjoint"):
        objects.matchings_to_tfpl(*bad)


def test_no_tangle_of_excess_two_has_a_puzzle():
    tangles = list(objects.tangles("0011", "0101", "1010"))
    assert len(tangles) > 10
    for tangle in tangles:
        with pytest.raises(ValueError, match="excess 0 or 1"):
            objects.tangle_to_puzzle(tangle)


def test_three_rotations_bring_a_puzzle_back():
    for kind, kinds in (("BD", ["gd", "RD", "BD"]), ("DHU", ["DHU"] * 3)):
        turned = [next(tf.puzzles(*WORDS, kind))]
        for _ in range(3):
            turned.append(turned[-1].rotated())
        assert [p.kind for p in turned[1:]] == kinds
        assert turned[3] == turned[0]


def test_the_papers_extended_link_pattern():
    pattern = objects.link_pattern("011100101100011")
    assert (pattern.left, pattern.right) == ((3, 4), (11,))
    assert {(1, 2), (5, 10), (6, 7)} <= set(pattern.pairs)


def test_forgetting_dead_ends_changes_nothing(monkeypatch):
    monkeypatch.setattr("enumerate.search.REMEMBERED", 3)
    assert tf.count(*WORDS, method="enumerate") == 7
