import json
import lzma
import re
import subprocess

import pytest

from tests.helpers import COMMAND, running

HEADER = "N,u,v,w,excess,tfpls\n"
FIRST, SECOND = "4,0101,0101,1010,1,7\n", "4,0011,0011,0101,1,4\n"
CLEAN = "u,v,w\n0101,0101,1010\n0011,0011,0101\n"
ROWS = [["0101", "0101", "1010"], ["0011", "0011", "0101"]]
LONG = "1" + "0" * 8 + "1" * 8


def count(tfpl, content):
    return tfpl("count", "--file", "-", stdin=content)


@pytest.mark.parametrize(
    "content",
    [
        *(
            CLEAN.encode(name)
            for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ),
        *(CLEAN.replace(",", mark) for mark in (";", "\t", " ", " , ", "|")),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", ",,\n,,,\n\n")),
        "0101 0101 1010\n0011  0011\t0101  # the second",
        "(0101,0101;1010)\n$(0011, 0011; 0101)$\n",
        "Boundaries for u, v and w\nExported 2026-01-10,,\n\n" + CLEAN,
        "Données, été\n".encode("cp1252") + CLEAN.encode(),
        "sep=;\n# a comment\nW;note;U; V \n1010;=1+1;0101;0101\n% another\n0101;;0011;0011\n",
        '"u","v","w","note"\n"0101","0101","1010","two\nlines, ""quoted"""\n0011,0011,0101\n',
        "# w u v\n1010 0101 0101\n0101 0011 0011\n",
        "N,u,v,w\n4,101,101,1010\nn,w,v,u\n4,101,11,11\n",
        ",N,u,v,w\n0,4.0,101.0,101.0,1010.0\n1,4.0,11.0,11.0,101.0\n",
        'u;v;w\n\'0101;\'0101;\'1010\n="0011";="0011";="0101"\n',
        "| u | v | w |\n|---|---|---|\n| 0101 | 0101 | 1010 |\n| 0011 | 0011 | 0101 |\n",
        '{"u": "0101", "V": "0101", "w": "1010", "x": [1]}\n{"N": 4, "u": 11, "v": 11, "w": 101}\n',
        '["0101", "0101", "1010"]\n\ufeff["0011", "0011", "0101"]\n',
        *(json.dumps(ROWS, indent=indent) for indent in (None, 0, 2)),
        json.dumps([dict(zip("uvw", row, strict=True)) | {"x": '\\"],'} for row in ROWS], indent=1),
    ],
)
def test_files_as_people_save_them(tfpl, content):
    assert count(tfpl, content) == (0, HEADER + FIRST + SECOND, "")


@pytest.mark.parametrize(
    ("header", "row", "message"),
    [
        ("u,v,w", "11,11,101", "2, 2 and 3 letters.*stripped leading zeros"),
        ("u,v,w", "1.01E+15,1.01E+15,1.1E+15", "u is '1.01E\\+15': a spreadsheet"),
        ("u;v;w", "1,01E+15;1,01E+15;1,1E+15", "a spreadsheet took the word for a number"),
        ("u,v,w,N", "1.01E+15,1,1,16", "a spreadsheet took the word for a number"),
        ("u,v,w", f"{LONG[:15]}00,{'0' * 8}{'1' * 9},{LONG}", "u has too few 1s.*rounds"),
        ("u,v,w,N", "01,01,10,1", "u has 2 letters, but N is 1"),
        ("u,v,w,N", "01,,10,2", "v is missing"),
        ("u,v,w", "01,,10", "v is missing"),
        ("u,v,w", "01,01,", "w is missing"),
        ("u,v,w,N", "01,01,10,two", "N must be the length"),
        ("u,v,w,N", "1,1,1,999999999", "limit of 10,000"),
        ("u,v,w,N", "01,01,10,2,5", "5 fields, and the header 4"),
        ("u,v,w,N", '"01,01,10,2', "quote in this row is not closed"),
        (
            "u,v,w,x",
            f'01,01,10,"{"x" * 131_073}"',
            "more than 131,072 characters.*Lines(?!.*closed)",
        ),
        ("u,v,w", "#N/A,01,10", "position 1 of u is '#'"),
        ("u,v,w", "#DIV/0!,01,10", "position 1 of u is '#'"),
        ("u,v,w", "######,01,10", "position 1 of u is '#'"),
        ("u,v,w", "01,0x,10", "position 2 of v is 'x'"),
        ("", "01 01", "found 2 fields"),
        ("", "01 01 10 2", "found 4 fields"),
        ("", '{"u": 11, "v": 11, "w": 11}', "u is a number"),
        ("", '{"u": "01", "v": "01"', "not JSON Lines"),
        ("", '{"u": "01", "v": "01", "w": true}', "w must be a string"),
        ("", "0" * 2_000_000, "limit of 1,000,000 characters"),
    ],
    ids=lambda text: text[:20],
)
def test_a_bad_row_is_named_and_the_others_are_answered(tfpl, header, row, message):
    good = [
        words.replace(" ", ";" if ";" in header else ",")
        for words in ("0101 0101 1010", "0011 0011 0101")
    ]
    result = count(tfpl, "\n".join([header, good[0], row, good[1]]))
    assert (result.status, result.out) == (2, HEADER + FIRST + SECOND)
    assert re.fullmatch(f"tfpl: line 3: .*{message}.*\n", result.err)


def test_a_bad_first_row_is_not_taken_for_a_title(tfpl):
    for content in (
        "01 01 1O\n0101 0101 1010\n",
        "ol ol lo\n0101 0101 1010\n",
        "01,01\nu,v,w\n0101,0101,1010",
    ):
        result = count(tfpl, content)
        assert (result.status, result.out, result.err[:13]) == (2, HEADER + FIRST, "tfpl: line 1:")


def test_a_row_with_a_cell_missing_is_not_padded(tfpl):
    result = count(tfpl, "N,u,v,w,excess,tfpls\n2,01,01,1,2\n")
    assert (result.status, result.out) == (2, HEADER)


def test_a_row_that_is_too_large_does_not_stop_the_rest(tfpl):
    content = f"{'0' * 12 + '1' * 12} {'0' * 12 + '1' * 12} {'10' * 12}\n0101 0101 1010\n"
    result = tfpl("count", "--file", "-", "--memory", "5MB", stdin=content)
    assert (result.status, result.out) == (2, HEADER + FIRST)
    assert re.match("tfpl: line 1: .* needs more than the memory limit", result.err)


def test_no_text_of_the_input_reaches_the_output(tfpl):
    result = count(tfpl, "note,u,v,w\n=cmd(),0101,0101,1010\n<b>,=1+1,\x1b[2J,@x\n")
    assert result.out == HEADER + FIRST
    assert "\x1b" not in result.err


def test_what_is_not_text_or_is_empty(tfpl):
    assert "compressed by xz" in count(tfpl, lzma.compress(CLEAN.encode())).err
    assert count(tfpl, b"PK\x03\x04rest")[:2] == (2, "")
    assert count(tfpl, "") == (0, HEADER, "tfpl: note: the input holds no boundary\n")


def test_each_answer_comes_before_the_next_question():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True, "bufsize": 1}
    with running([*COMMAND, "count", "--file", "-"], **pipes) as process:
        process.stdin.write("0101 0101 1010\n")
        assert [process.stdout.readline(), process.stdout.readline()] == [HEADER, FIRST]
        process.stdin.write("0011 0011 0101\n")
        assert process.stdout.readline() == SECOND
        process.stdin.close()


def test_an_array_may_be_one_very_long_line(tfpl):
    rows = [{"u": "0101", "v": "0101", "w": "1010", "note": "],[" * 3_500}] * 250
    assert count(tfpl, json.dumps(rows)) == (0, HEADER + FIRST * 250, "")


@pytest.mark.parametrize("indent", [None, 1])
@pytest.mark.parametrize("fault", ["0101", r'"C:\]d"', "[[]}"])
def test_an_item_that_is_not_json_does_not_cost_the_rest(tfpl, indent, fault):
    content = json.dumps([ROWS[0], ["?", "01", "10"], ROWS[1]], indent=indent)
    result = count(tfpl, content.replace('"?"', fault))
    assert (result[:2], result.err.count("not JSON")) == ((2, HEADER + FIRST + SECOND), 1)


def test_a_fault_in_an_array_is_named_by_its_line(tfpl):
    result = count(tfpl, json.dumps([ROWS[0], ["01", "0x", "10"], ROWS[1]], indent=1))
    assert result[:2] == (2, HEADER + FIRST + SECOND)
    assert result.err.startswith("tfpl: line 7: the letter at position 2 of v")
    result = count(tfpl, json.dumps(ROWS, indent=1)[:-12])
    assert result[:2] == (2, HEADER + FIRST)
    assert "cut off" in result.err
