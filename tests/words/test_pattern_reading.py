from contextlib import suppress
from itertools import accumulate, count, product

import numpy as np
import pandas as pd
import pytest
from sympy.combinatorics import Permutation

import tfpl_formulas as tf
from tfpl_formulas.words.letters import dyck_words
from tfpl_formulas.words.pattern_reading import read_pattern


@pytest.mark.parametrize(
    "pattern",
    [
        "010011",
        "()(())",
        "( ) ( ( ) )",
        "UDUUDD",
        list("UDUUDD"),
        tuple("uduudd"),
        list(" () (())"),
        "[1, −1, 1, 1, −1, −1]",
        np.array(list("()(())")),
        "(1 2)(3 6)(4 5)",
        [0, 1, 0, 0, 1, 1],
        [1, 0, 1, 1, 0, 0],
        np.array([1, 0, 1, 1, 0, 0]),
        "[0,1,0,0,1,1]",
        "[1,0,1,1,0,0]",
        " [1, 0, 1, 1, 0, 0] ",
        "[1 0 1 1 0 0]",
        "(1, 0, 1, 1, 0, 0)",
        "{1,0,1,1,0,0}",
        "[(1,2),(3,6),(4,5)]",
        "[(1, 2), (6, 3), (4, 5)]",
        "{{1, 2}, {3, 6}, {4, 5}}",
        [(4, 5), (1, 2), (3, 6)],
        np.array([(1, 2), (3, 6), (4, 5)]),
        [(0, 1), (2, 5), (3, 4)],
        "(0 1)(2 5)(3 4)",
        str(np.array([(0, 1), (2, 5), (3, 4)])),
        [2, 1, 6, 5, 4, 3],
        "2 1 6 5 4 3",
        "{1,0,5,4,3,2}",
        Permutation([1, 0, 5, 4, 3, 2]),
        np.array([0, 1, 0, 1, 2, 1, 0]),
        "(0, 1, 0, 1, 2, 1, 0)",
        str(np.array([1, -1, 1, 1, -1, -1])),
    ],
)
def test_every_spelling_gives_the_same_pattern(pattern):
    assert read_pattern(pattern) == "010011"


@pytest.mark.parametrize(
    ("pattern", "message"),
    [
        ([(1, 3), (2, 4)], r"\(1, 3\) and \(2, 4\) cross"),
        ("[(1,3),(2,4)]", r"\(1, 3\) and \(2, 4\) cross"),
        ([(0, 2)], "point 2 .* not among the points 0..1, which start at 0"),
        ([(1, 3)], "point 3 .* not among the points 1..2$"),
        ([(0, 2), (1, 3)], r"\(0, 2\) and \(1, 3\) cross"),
        ([3, 4, 1, 2], r"As an involution, the pairs \(1, 3\) and \(2, 4\) cross"),
        ([2, 3, 4, 1], "it takes 1 to 2, but 2 to 3"),
        ([1, 0, 2], "joins the point 2 to itself"),
        ([0, 1, 3, 1, 0], "each of 0..4 once. As the heights of a path, it goes from 1 to 3"),
        ([0, -1, 0], "never go below"),
        ([0, 1, 2, 1], "start and end at 0"),
        ([1, -1, -1, 1], r"position 3 closes no arch \(1 opens and -1 closes"),
        ([(1, 2), (2, 3)], "point 2 is used twice"),
        ("0110", "position 3 closes no arch"),
        ("101100", "position 1 closes no arch.* open with 1, as in Sage, write 010011"),
        ("100110", r"position 1 closes no arch \(0 or"),
        ("DUUD", r"position 1 closes no arch \('U' opens and 'D' closes"),
        (list("UUD)"), r"position 4 of the pattern is '\)', but .* only U and D"),
        (["U", "UD", "D"], "position 2 of the pattern is 'UD', but .* only U and D"),
        ("udx", "position 3 of the pattern is 'x', but .* only u and d"),
        ("[[1,-1],[2,-2]]", "the point -1 of .* is not among the points 1..4"),
        ("[[1,−1],[2,−2]]", "the point -1 of"),
        *((x, "starts with .* or U and D") for x in ("NNEE", "2143", ["2", "1"], ["()", "()"])),
        ("[1,-1,-1]", "position 3 closes no arch"),
        ("[1,0,0,1]", r"position 3 closes no arch \(1 opens"),
        ([1, 1, 0], r"position 1 opens an arch that never closes \(1 opens"),
        ("[0,1,1,0]", r"position 3 closes no arch \(0 or"),
        ("[1,1]", "diagram or an involution"),
        ("(()", "position 1 opens an arch that never closes"),
        ("(x)", "position 2 of the pattern is 'x'"),
        ("[1,0", "a flat list like"),
        ("[(1,2),3]", "pairs must look like"),
        ("UDX", "position 3 of the pattern is 'X'"),
        *((x, "diagram or an involution") for x in ("3 2 1", "(3, 1)", "2^2 1", "2,1", "1,1,0,0")),
        *((x, "diagram or an involution") for x in ([4, 3, 2, 1], [3, 2, 1, 0], [2, 1])),
    ],
)
def test_a_bad_pattern_says_what_is_wrong(pattern, message):
    with pytest.raises(ValueError, match=message):
        read_pattern(pattern)


def test_patterns_from_other_programs_have_their_counts():
    assert tf.count_fpls([(0, 5), (1, 2), (3, 4), (6, 7)]) == 3
    assert tf.Pattern([1, 0, 3, 2]).brackets == "()()"
    assert tf.Pattern([0, 1, 2, 1, 2, 1, 0, 1, 0]).brackets == "(()())()"
    assert read_pattern("[2, 1]") == read_pattern([1, 0]) == "01"


def test_just_the_flat_lists_of_patterns_are_read():
    expected = {}
    for word in (word for n in range(3) for word in dyck_words(n)):
        steps, pairs = [1 - 2 * int(x) for x in word], tf.Pattern(word).pairs
        partners = [j for _, j in sorted([*pairs, *(pair[::-1] for pair in pairs)])]
        forms = [[int(x) for x in word], [1 - int(x) for x in word], steps]
        others = [list(accumulate(steps, initial=0)), partners, [j - 1 for j in partners]]
        forms += [x for x in others if x != sorted(x, reverse=True)]
        expected |= dict.fromkeys(map(tuple, forms), word)
    found = {}
    for numbers in (x for length in range(6) for x in product(range(-1, 5), repeat=length)):
        with suppress(ValueError):
            found[numbers] = read_pattern(numbers)
    assert found == expected


def test_the_heights_may_be_one_more_than_the_limit_on_letters():
    assert read_pattern([*range(5000), *range(5000, -1, -1)]) == "0" * 5000 + "1" * 5000
    with pytest.raises(tf.TooLargeError):
        read_pattern(count())


@pytest.mark.parametrize("labels", [[0, 1], ["0", "1"]])
def test_the_labels_of_a_data_frame_are_no_word_but_a_row_or_a_column_is(labels):
    frame = pd.DataFrame([[1, 1], [1, 0]], columns=labels)
    for function in (tf.Word, tf.Pattern, tf.draw, lambda x: tf.count(x, x, x)):
        with pytest.raises(TypeError, match="DataFrame with rows and columns"):
            function(frame)
    assert tf.Word(frame[labels[1]]) == tf.Word(frame.loc[1]) == "10"
