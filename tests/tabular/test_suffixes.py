"""A file holds what its name says, and is read by what it holds."""

import gzip
import re
import shutil
import subprocess
from pathlib import Path

import pytest

import tfpl_formulas as tf
from tests.helpers import DATA, PATIENCE

CSV = (DATA / "format-1" / "tfpls.csv").read_bytes()


def test_gz_is_gzip_and_the_same_each_time(tfpl):
    tf.table(2, 2).save("a.csv.gz")
    assert tfpl("table", 2, 2, "-o", "b.csv.gz") == (0, "", "")
    assert gzip.decompress(Path("a.csv.gz").read_bytes()) == CSV
    assert Path("a.csv.gz").read_bytes() == Path("b.csv.gz").read_bytes()
    tf.table(2, 2).save("a.jsonl.gz")
    assert gzip.decompress(Path("a.jsonl.gz").read_bytes()).startswith(b'{"N": 4')


@pytest.mark.parametrize("name", ["a.svg.gz", "a.svgz"])
def test_a_picture_is_compressed_too(tfpl, name):
    assert tfpl("draw", "ferrers", "0101", "-o", name).status == 0
    assert gzip.decompress(Path(name).read_bytes()).decode() == tf.draw("0101").svg()


def test_every_reader_reads_gzip(tfpl):
    Path("plain.csv").write_bytes(gzip.compress(CSV[:100]) + gzip.compress(CSV[100:]))
    assert tf.read_table("plain.csv") == tf.table(2, 2)
    assert tfpl("count", "--file", "plain.csv") == (0, CSV.decode(), "")
    patterns = gzip.compress("()()\n".encode("utf-16"))
    assert tfpl("fpl", "--file", "-", stdin=patterns) == (0, "0101 m + 1\n", "")


def test_damaged_gzip_is_an_error_and_never_a_short_table(tfpl):
    packed = gzip.compress(CSV)
    flipped = [packed[:k] + bytes([packed[k] ^ 255]) + packed[k + 1 :] for k in (2, 12, -6)]
    for content in [packed[:end] for end in range(2, len(packed), 7)] + flipped:
        Path("a.csv.gz").write_bytes(content)
        with pytest.raises(ValueError, match=r"a\.csv\.gz: the gzip file is cut off or damaged"):
            tf.read_table("a.csv.gz")
    assert tfpl("count", "--file", "-", stdin=packed[:-9]).status == 2


@pytest.mark.parametrize("name", ["t.csv.gz", "t.jsonl.gz", "t.tex", "t.xlsx", "t.tsv", "t.zip"])
def test_plain_csv_that_release_2_saved_under_another_name_opens(tfpl, name):
    Path(name).write_bytes(CSV)
    assert tf.read_table(name) == tf.table(2, 2)
    assert tfpl("count", "--file", name) == (0, CSV.decode(), "")


@pytest.mark.parametrize(
    ("name", "advice"),
    [
        ("t.xlsx", "Save as .csv, and import"),
        ("t.ODS", "Save as .csv, and import"),
        ("t.xls.gz", "Save as .csv, and import"),
        ("t.parquet", "to_pandas"),
        ("t.csv.bz2", "end its name in .gz"),
    ],
)
def test_a_format_that_we_do_not_write_is_refused_and_the_old_file_stays(tfpl, name, advice):
    Path(name).write_text("old")
    with pytest.raises(ValueError, match=re.escape(advice)):
        tf.table(1, 1).save(name)
    result = tfpl("table", 1, 1, "--format", "csv", "-o", name)
    assert (result.status, advice in result.err) == (2, True)
    assert [path.read_text() for path in Path().iterdir()] == ["old"]


def test_tsv_has_tabs(tfpl):
    tf.table(2, 2).save("a.tsv")
    assert Path("a.tsv").read_bytes() == CSV.replace(b",", b"\t")
    tf.table(0, 0).save("a.tsv")
    assert tf.read_table("a.tsv") == {("", "", ""): 1}


def test_tex_is_a_latex_table_with_every_row(tfpl):
    table = tf.table(2, 2, kind="weighted")
    table.save("a.tex")
    text = Path("a.tex").read_text()
    assert text == tfpl("table", 2, 2, "--weighted", "--format", "latex").out
    assert r"\texttt{0101} & \texttt{0101} & \texttt{1010} & $1$ & $3q + 6 + q^{-1}$ \\" in text
    assert re.findall(r"texttt\{(\d*)\}", text) == [word for key in table for word in key]
    assert text.count(r"\begin{tabular}") == text.count(r"\end{tabular}") == 2
    with pytest.raises(ValueError, match="line 1: a LaTeX table is for print"):
        tf.read_table("a.tex")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs LaTeX")
def test_latex_sets_the_tables_on_their_pages_with_no_package(tfpl):
    tfpl("table", 3, 2, "--kind", "tfpls,DHU", "-o", "a.tex")
    tf.table(2, 2, 1, "weighted").save("b.tex")
    tf.table(2, 2, 9, "BD").save("c.tex")
    tfpl("table", 2, 2, "--excess", 1, "--kind", "stable,left-to-right", "-o", "d.tex")
    tf.fpl_recurrence("()" * 5).save("e.tex")
    body = r"\input{d}\par\input{e}\par\input{a}\par\input{b}\begin{table}\input{c}\end{table}"
    Path("main.tex").write_text(
        rf"\documentclass{{article}}\begin{{document}}{body}\end{{document}}"
    )
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "main.tex"]
    result = subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE)
    assert result.returncode == 0, result.stdout
    assert "Overfull" not in result.stdout
