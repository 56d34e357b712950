import re

import pytest

import lr
from lr.partitions import parts_in


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("2^{2}1", [2, 2, 1]),
        ("2^{2}1^{2}", [2, 2, 1, 1]),
        ("(3^{2}2^{2}1)", [3, 3, 2, 2, 1]),
        ("{2 ^ {2}}", [2, 2]),
        ("2^{11}", [2] * 11),
        (r"3\,2\,1", [3, 2, 1]),
        (r"(3,\,2^2\;1\ 1~1\thinspace 1)", [3, 2, 2, 1, 1, 1, 1]),
        (r"\varnothing", []),
        (r"(\,\emptyset\,)", []),
        # The parts are set apart, or the digits would be no partition.
        ("21,", [21]),
        ("21^2,", [21, 21]),
        ("22,11", [22, 11]),
        (r"22\,11", [22, 11]),
        ("12", [12]),
        ("20^2", [20, 20]),
        ("1^12", [1] * 12),
    ],
)
def test_text_with_one_reading_is_read_without_a_warning(text, parts):
    assert parts_in(text, "u") == parts


@pytest.mark.parametrize(
    ("text", "parts", "in_a_paper"),
    [
        ("21", [21], "(2, 1)"),
        ("[321]", [321], "(3, 2, 1)"),
        ("21^{2}", [21, 21], "(2, 1, 1)"),
        ("(32^2 1)", [32, 32, 1], "(3, 2, 2, 1)"),
        ("3^{2}21", [3, 3, 21], "(3, 3, 2, 1)"),
        ("2^21", [2] * 21, "(2, 2, 1)"),
    ],
)
def test_digits_that_could_be_parts_are_one_number_with_a_warning(text, parts, in_a_paper):
    with pytest.warns(UserWarning, match=re.escape(f"a paper would mean {in_a_paper};")):
        assert parts_in(text, "u") == parts


def test_a_coefficient_takes_text_and_its_warning_names_both_readings():
    assert lr.coefficient("2^{2}1", "1", "3,2,1") == 1
    message = "first = 21^{2} is read as (21, 21), though a paper would mean (2, 1, 1)"
    with pytest.warns(UserWarning, match=re.escape(message)):
        assert lr.coefficient("21^{2}", "1", "22,21") == 1


def test_digits_alone_are_refused_in_python_as_they_could_be_a_word():
    with pytest.raises(TypeError, match="'21' could be one part, several parts or a word"):
        lr.coefficient("21", "1", "3,1")


@pytest.mark.parametrize("text", ["2^{2}^{3}", "2^{}", "2^{2", "2{2}", r"2,\varnothing", r"2\x1"])
def test_malformed_text_is_refused(text):
    with pytest.raises(ValueError, match="u must be a partition such as"):
        parts_in(text, "u")
