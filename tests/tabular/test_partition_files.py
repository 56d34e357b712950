"""Files of partitions in a box or of Young diagrams, and partitions in the output."""

import json
import re

import pytest

import tfpl_formulas as tf

HEADER = "N,u,v,w,excess,tfpls\n"
FIRST, SECOND = "6,010101,010101,101010,0,2\n", "6,000111,010011,010011,0,1\n"
ROWS = [[[2, 1], [2, 1], [3, 2, 1]], [[], [1, 1], [1, 1]]]


def count(tfpl, content, box="3x3"):
    return tfpl("count", "--box", box, "--file", "-", stdin=content)


@pytest.mark.parametrize(
    "content",
    [
        "u\tv\tw\n2,1\t2,1\t3,2,1\n0\t1,1\t1^2\n",
        'u,v,w\n"2,1","2, 1","3,2,1"\n0,1 1,"1,1"\n',
        "My shapes\nW;note;U;V;N\n3 2 1;;2 1;2 1;6\r\n1,1;x;∅;1,1;6\r\n".encode("utf-16"),
        "u v w\n2,1 2,1 3,2,1  # the first\n[] [1, 1] [1 1]\n",
        "(2, 1), (2, 1); (3, 2, 1)\n() (1,1) (1^{2})\n",
        "{2,1} {2,1} {3,2,1}\n{} {1^{2}} {1, 1}\n",
        "2 1; 2 1; 3 2 1\n| $\\varnothing$ | $1^2$ | $(1,1)$ |\n",
        '"2,1","2,1","3,2,1"\n"0","1,1","1,1"\n',
        '{"u": [2, 1], "v": "2,1", "w": [3, 2, 1]}\n{"u": 0, "v": [1.0, 1], "w": [1, 1, 0]}\n',
        "\n".join(map(json.dumps, ROWS)),
        *(json.dumps(ROWS, indent=indent) for indent in (None, 1)),
    ],
)
def test_partitions_as_people_save_them(tfpl, content):
    assert count(tfpl, content) == (0, HEADER + FIRST + SECOND, "")


@pytest.mark.parametrize(
    ("header", "row", "message"),
    [
        ("u;v;w", "4;1;3,2", "does not fit in the 3 x 3 box"),
        ("u;v;w", "1,2;1;3,2", "u is not a partition"),
        ("u;v;w", "2.1;1;3,2", "u must be a partition"),
        ("u;v;w", ",;1;1", "u is missing"),
        ("u;v;w", ";1;1", "u is missing"),
        ("u;v;w", "010101;010101;101010", "looks like a word"),
        ("u;v;w;N", "1;1;2;4", "N is 4, but the words of the box have 6"),
        ("", "2,1,1", "found 1 fields"),
        ("", "[2, 1, 1]", "found 1 fields"),
        ("", "2, 1 2, 1", "found 2 fields"),
        ("", "2, 1, 1", "found 1 fields"),
        ("", '{"u": [1.5], "v": [], "w": []}', "u must be a partition"),
    ],
)
def test_a_bad_row_is_named_and_the_others_are_answered(tfpl, header, row, message):
    result = count(tfpl, f"{header}\n2,1;2,1;3,2,1\n{row}\n0;1,1;1,1\n")
    assert result[:2] == (2, HEADER + FIRST + SECOND)
    assert re.fullmatch(f"tfpl: line 3: .*{message}.*\n", result.err)


def test_partitions_without_their_box_get_a_hint(tfpl):
    assert "--box RxC" in tfpl("count", "--file", "-", stdin="2,1 2,1 3,2,1\n").err


@pytest.mark.filterwarnings("error")
def test_digits_that_could_be_parts_are_noted_once_and_do_not_flood(tfpl):
    result = count(tfpl, "21;0;21,\n" * 5, "1x30")
    assert (result.status, result.out.count(",0,1\n")) == (0, 5)
    assert re.fullmatch(r"tfpl: note: u = 21 is read as \(21\).*\(2, 1\).*\n", result.err)
    result = count(tfpl, "".join(f"{k}1;0;{k}1\n" for k in range(1, 6)), "1x60")
    assert (result.status, result.err.count("\n")) == (0, 4)
    assert result.err.endswith("further warnings are left out\n")


def test_the_command_adds_partitions_after_the_released_columns(tfpl):
    plain = tfpl("count", "--box", "2x2", 1, 1).out.splitlines()
    added = tfpl("count", "--box", "2x2", 1, 1, "--partitions").out
    ends = "u_partition,v_partition,w_partition", "[1],[1],[2]", "[1],[1],[1 1]"
    assert added.splitlines()[:3] == [f"{a},{b}" for a, b in zip(plain, ends, strict=False)]
    found = json.loads(tfpl("count", "0011", "0101", "1010", "--partitions", "--json").out)
    assert [found[f"{x}_partition"] for x in "uvw"] == [[], [1], [2, 1]]
    assert tfpl("count", "--file", "-", stdin=added).out.splitlines() == plain
    assert "--partitions adds to the rows" in tfpl("count", "01", "01", "10", "--partitions").err


def test_pandas_adds_partitions_after_the_released_columns():
    counts = tf.count_all("0101", "0101")
    frame = counts.to_pandas(dtype="int64", partitions=True)
    assert frame.iloc[:, :6].equals(counts.to_pandas(dtype="int64"))
    assert frame.groupby("w_partition").tfpls.sum()[(2, 1)] == 7
    assert list(frame.w_partition) == [(2,), (1, 1), (2, 1), (2, 2)]
    assert list(tf.fpl_polynomials(2).to_pandas(partitions=True).partition) == [(), (1,)]
    assert tf.table(1, 1, 9).to_pandas(dtype="int8", partitions=True).w_partition.dtype == object


@pytest.mark.parametrize(
    "content",
    [
        "partitions\n2,1\n# a comment\n1^2  # another\n",
        "[2,1] => 5\r\n[1,1] => 2\r\n",
        ",\n(2, 1)\n,,\n{1, 1}\n",
        ',\npartition,arches\n"2,1",3\n1 1,3\n',
        '[[2, 1], "1,1"]',
        json.dumps([[2, 1], {"partition": [1, 1]}], indent=1),
        '{"partition": [2, 1], "note": 1}\n{"partition": "1 1", "arches": 3}\n',
        'name,Partition\na,"2,1"\nb,1 1\n',
        "partition;arches\n2,1;3\n1,1;\n",
    ],
)
def test_a_file_of_diagrams(tfpl, content):
    result = tfpl("fpl", "--partition", "--file", "-", "--at", 1, stdin=content)
    assert result == (0, "010101 7\n010011 3\n", "")


def test_diagrams_take_their_arches_from_the_flag_or_from_the_row(tfpl):
    flags = "fpl", "--file", "-", "--partition"
    assert tfpl(*flags, stdin="partition\tarches\n1\t3\n").out == "001011 m + 2\n"
    result = tfpl(*flags, "--arches", 3, stdin='[]\n3\n1\n{"partition": 1, "arches": 2}\n')
    assert result[:2] == (2, "000111 1\n001011 m + 2\n")
    assert re.search("line 2: .* needs 4 arches.*\n.*line 4: .* but --arches is 3", result.err)
    assert "needs a diagram" in tfpl("fpl", "--partition").err
