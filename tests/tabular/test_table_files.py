import json
import pickle
import sys
import warnings
from pathlib import Path

import pytest

import tfpl_formulas as tf
from tests.helpers import DATA

HEADER = "N,u,v,w,excess,tfpls\n"
WORDS = "0101", "0101", "1010"


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "given"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return tf.read_table(path)

    return read


@pytest.mark.parametrize("name", ["t.csv", "t.jsonl", "t.tsv", "t.csv.gz", "t.JSONL.GZ"])
@pytest.mark.parametrize("kind", ["tfpls", "weighted", "K-theory", "DHU"])
def test_save_writes_what_the_command_writes(tfpl, name, kind):
    table = tf.table(3, 2, 1, kind)
    table.save(name)
    tfpl("table", 3, 2, "--excess", 1, "--kind", kind, "-o", "command-" + name)
    assert Path(name).read_bytes() == Path("command-" + name).read_bytes()
    assert list(tf.read_table(name).items()) == list(table.items()) != []


@pytest.mark.parametrize("path", sorted((DATA / "format-1").iterdir()), ids=lambda x: x.name)
def test_the_files_of_release_1_are_read_whole(path, tmp_path):
    tf.read_table(path).save(tmp_path / path.name)
    assert (tmp_path / path.name).read_bytes() == path.read_bytes()


@pytest.mark.parametrize("name", ["tfpls.csv", "weighted.csv", "weighted.jsonl"])
def test_a_cut_in_mid_row_is_an_error_or_a_warning_with_its_line(read, name):
    content = b"".join((DATA / "format-1" / name).read_bytes().splitlines(keepends=True)[:6])
    for end in range(1, len(content)):
        cut = content[:end]
        whole_object = cut.endswith(b"}") and cut.count(b"{") == cut.count(b"}")
        if cut.endswith(b"\n") or whole_object:
            assert len(read(cut)) == len(cut.splitlines()) - name.endswith("csv")
        else:
            faults = ValueError, UserWarning
            with (
                warnings.catch_warnings(action="error"),
                pytest.raises(faults, match=f"line {len(cut.splitlines())}: "),
            ):
                read(cut)


def test_a_last_row_without_its_line_ending_is_read_with_a_warning(read):
    with pytest.warns(UserWarning, match="line 3: .* could be cut off") as caught:
        table = read(f"{HEADER}2,01,01,10,1,2\n4,0101,0101,1010,1,7")
    assert table == {("01", "01", "10"): 2, WORDS: 7}
    assert [x.filename for x in caught] == [__file__]


@pytest.mark.parametrize(
    "content",
    [
        HEADER + "4,101,101,1010,1,7\n",
        (HEADER + "4,101,101,1010,1,7\n").replace(",", ";").replace("\n", "\r\n").encode("utf-16"),
        "Counts, pattern\nof 2026\n" + HEADER + "4,101,101,1010,1,7\n",
        ",N,u,v,w,excess,tfpls\n0,4.0,101.0,101.0,1010.0,1.0,7.0\n",
        '\ufeffTFPLs,w,v,u\n"7","1010","0101","0101"\n',
        json.dumps([{"u": "0101", "v": "0101", "w": "1010", "tfpls": 7}], indent=2),
    ],
)
def test_what_a_spreadsheet_changed_is_repaired(read, content):
    assert read(content) == {WORDS: 7}


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("4,0101,0101,1010,1,", "tfpls is missing"),
        ("4,0101,0101,1010,1,seven", "must be an integer"),
        ("4,0101,0101,1010,1,7.5", "must be an integer"),
        ("4,0101,0101,1010,1,1.2E+17", "last digits are lost"),
        ("4,0101,0101,1010,1,1234567890123456789.0", "through a float"),
        ("4,101,101,1010,1,1234567890123450000", "may have rounded"),
        ("4,0101,0101,1010,2,7", "have excess 1, not 2"),
        ("4,0101,,1010,1,7", "v is missing"),
        ("2,01,01,10,1,3", "another count"),
    ],
)
def test_a_malformed_row_is_an_error_with_its_line(read, row, message):
    with pytest.raises(ValueError, match=f"given, line 3: .*{message}"):
        read(f"{HEADER}2,01,01,10,1,2\n{row}\n")


def test_a_file_of_boundaries_is_no_table(read):
    with pytest.raises(ValueError, match="line 1: no column is named after a kind"):
        read("u,v,w\n01,01,10\n")


def test_long_integers_stay_exact(read, tmp_path):
    for digits in (30, 400, 5000):
        text = f"{HEADER}2,01,01,10,1,{'7' * digits}\n"
        read(text).save(tmp_path / "t.jsonl")
        again = tf.read_table(tmp_path / "t.jsonl")
        assert again["01", "01", "10"] == 7 * (10**digits - 1) // 9
        again.save(tmp_path / "t.csv")
        assert (tmp_path / "t.csv").read_text() == text


@pytest.mark.parametrize("name", ["t.csv", "t.jsonl"])
def test_counts_of_5000_digits_pass_without_a_change_to_pythons_limit(read, tmp_path, name):
    digits, number, limit = "7" * 5000, 7 * (10**5000 - 1) // 9, sys.get_int_max_str_digits()
    assert 0 < limit < 5000
    table = read(f"u,v,w,K-theory,weighted\n01,01,10,-{digits},{digits}*q**-1 - {digits}\n")
    assert table.at("01", "01", "10") == {"K-theory": -number, "weighted": number / tf.q - number}
    assert repr(table).count(digits) == table._repr_html_().count(digits) == 3
    assert table.to_pandas()["K-theory"][0] == -number
    with pytest.raises(ValueError, match="4300 digits"):  # The manual lists this among the traps.
        repr(table.to_pandas())
    table.save(tmp_path / name)
    assert tf.read_table(tmp_path / name) == table == pickle.loads(pickle.dumps(table))
    assert sys.get_int_max_str_digits() == limit


@pytest.mark.parametrize("flags", [(), ("--json",)])
def test_conjectural_rows_stay_marked(tfpl, read, flags):
    text = tfpl("count", "--file", "-", "--method", "conjecture", *flags, stdin="01 01 10").out
    table = pickle.loads(pickle.dumps(read(text)))
    assert table.conjectural == {("01", "01", "10")}
    assert "conjectur" not in repr(table) + table._repr_html_()
    assert table.to_pandas()["conjectural"].tolist() == [True]
    table.save(name := "t.jsonl" if flags else "t.csv")
    assert Path(name).read_text() == text


def test_a_mixture_of_proved_and_conjectural_rows_needs_json_lines(tfpl, read):
    lines = [("count", *WORDS, "--method", "conjecture"), ("count", "01", "01", "10")]
    table = read("".join(tfpl(*line, "--json").out for line in lines))
    table.save("t.jsonl")
    assert tf.read_table("t.jsonl").conjectural == {WORDS}
    with pytest.raises(ValueError, match=r"as \.jsonl"):
        table.save("t.csv")


def test_several_kinds_come_back_as_dicts(tfpl, read):
    text = tfpl("table", 2, 2, "--kind", "tfpls", "--weighted").out
    assert read(text)[WORDS] == {"tfpls": 7, "weighted": 3 * tf.q + 6 + 1 / tf.q}
    read(text).save("t.csv")
    assert Path("t.csv").read_text() == text


def test_count_all_and_empty_tables_are_saved_too(tmp_path):
    tf.count_all("0101", "0101").save(tmp_path / "a.csv")
    assert tf.read_table(tmp_path / "a.csv")[WORDS] == 7
    for name in ("a.csv", "a.jsonl"):
        tf.table(2, 2, 9).save(tmp_path / name)
        assert tf.read_table(tmp_path / name) == {}
    (tmp_path / "a.csv").write_text("")
    with pytest.raises(ValueError, match="line 1: the file is empty"):
        tf.read_table(tmp_path / "a.csv")


@pytest.mark.parametrize("suffix", ["csv", "jsonl", "m2", "wl", "sage"])
def test_stable_and_left_to_right_counts_pass_through_the_command_and_pandas(tfpl, suffix):
    kinds, name = ("stable", "left-to-right"), f"a.{suffix}"
    assert tfpl("table", 2, 2, "--kind", ",".join(kinds), "-o", name) == (0, "", "")
    frame = tf.read_table(name).to_pandas(dtype="int64")
    assert (frame.stable.dtype, frame["left-to-right"].dtype) == ("int64", object)
    assert frame.stable[frame.excess > 0].any()
    for u, v, w, *counts in frame[["u", "v", "w", *kinds]].values:
        assert counts == [tf.count(u, v, w, kind=kind, method="enumerate") for kind in kinds]
    counted = tfpl("count", "--file", name, "--kind", ",".join(kinds))
    assert counted == tfpl("table", 2, 2, "--kind", ",".join(kinds))


def test_a_bad_count_in_q_is_named_by_its_column(tmp_path):
    (path := tmp_path / "a.csv").write_text("u,v,w,left-to-right\n01,01,10,x\n")
    with pytest.raises(ValueError, match="left-to-right must be a polynomial in q"):
        tf.read_table(path)


def test_a_pickled_table_of_release_1_is_saved_once_its_kind_is_given(tmp_path):
    stored, path = pickle.loads((DATA / "release-1.pickle").read_bytes()), tmp_path / "a.csv"
    with pytest.raises(ValueError, match="does not say what it counts"):
        stored["table"].save(path)
    stored["table"].save(path, kind="tfpls")
    assert tf.read_table(path) == tf.table(2, 2)
    stored["weighted"].save(path)
    assert tf.read_table(path) == tf.table(2, 2, 1, "weighted")
    assert stored["count_all"].to_pandas().set_index("w")["count"]["1010"] == 7
