"""The FPL polynomials leave Python and come back."""

import errno
import gzip
import json
import os
import pickle
import re
import shutil
import subprocess
from fractions import Fraction
from pathlib import Path

import pandas as pd
import pytest
import sympy

import tfpl_formulas as tf
from tests.helpers import DATA, PATIENCE, reference

HEADER = "arches,pattern,tau,polynomial\n"
HALF = Fraction(-1, 2)
SAMPLES = {
    "plain.csv": 1,
    "plain.jsonl": 1,
    "minus-half.csv": HALF,
    "tau.csv": tf.tau,
    "tau.jsonl": tf.tau,
}


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def read(content):
    Path("given").write_bytes(content.encode() if isinstance(content, str) else content)
    return tf.read_table("given")


def saved(table, name="again.csv"):
    table.save(name)
    return Path(name).read_text()


@pytest.mark.parametrize(("name", "tau"), SAMPLES.items())
def test_the_stored_samples_are_read_whole_and_written_alike(tfpl, name, tau):
    stored = DATA / "polynomials" / name
    table, fresh = tf.read_table(stored), tf.fpl_polynomials(4, tau=tau)
    assert list(table.items()) == list(fresh.items())
    assert tfpl("fpl", "--all", 4, *["--tau", tau] * (tau != 1), "-o", name) == (0, "", "")
    assert Path(name).read_text() == stored.read_text()
    assert saved(table, name) == saved(fresh, name) == stored.read_text()
    rows = [row for row in reference("tau") if len(row["pattern"]) == 8]
    assert len(rows) > 14
    for row in rows:
        expected = sum(int(k) * tau**j for j, k in enumerate(row["coefficients"].split(",")))
        assert table[row["pattern"]].as_expr().subs(tf.m, int(row["m"])) == expected


@pytest.mark.parametrize("name", ["p.csv", "p.tsv", "p.jsonl", "p.csv.gz", "p.JSONL.GZ"])
@pytest.mark.parametrize(("n", "tau"), [(0, 1), (1, tf.tau), (3, 0), (5, -3), (5, tf.tau)], ids=str)
def test_each_format_reads_back_equal(name, n, tau):
    polynomials = tf.fpl_polynomials(n, tau=tau)
    polynomials.save(name)
    assert Path(name).read_bytes().startswith(b"\x1f\x8b") == name.lower().endswith(".gz")
    table = tf.read_table(name)
    assert table == polynomials == pickle.loads(pickle.dumps(table))
    assert table["()" * n].gens == polynomials["()" * n].gens


@pytest.mark.parametrize(
    "tau",
    [sympy.Symbol("t"), sympy.sqrt(2), -tf.q - 1 / tf.q, sympy.I, 2 * sympy.cos(sympy.pi / 7)],
    ids=str,
)
def test_tau_may_be_an_expression(tau):
    polynomials = tf.fpl_polynomials(3, tau=tau)
    assert f"3,001011,{tau},m*tau + 2*tau\n" in saved(polynomials)
    assert tf.read_table("again.csv") == polynomials


@pytest.mark.parametrize("tau", [sympy.Symbol("t", positive=True), sympy.Symbol("a,b")], ids=str)
def test_a_tau_that_would_not_come_back_is_refused_and_the_old_file_stays(tau):
    Path("p.csv").write_text("old")
    with pytest.raises(ValueError, match="would not be read back equal"):
        tf.fpl_polynomials(2, tau=tau).save("p.csv")
    assert [path.read_text() for path in Path().iterdir()] == ["old"]


def test_long_numbers_stay_exact():
    polynomials = tf.fpl_polynomials(3, tau=10**12_000)  # One cell passes the limit of `csv`.
    assert max(map(len, saved(polynomials).splitlines())) > 131_072
    assert tf.read_table("again.csv") == polynomials


def test_a_line_that_could_not_be_read_back_is_not_written(monkeypatch):
    monkeypatch.setattr("tfpl_formulas.tabular.polynomial_rows.LONGEST_LINE", 30)
    with pytest.raises(ValueError, match="a line of a file may have 30; use pickle"):
        tf.fpl_polynomials(3).save("p.csv")


def test_the_sum_over_tfpls_and_old_pickles_are_saved_too():
    expected = saved(tf.fpl_polynomials(3))
    assert saved(tf.fpl_polynomials(3, "tfpls")) == expected
    first, second = (pickle.loads((DATA / f"release-{k}-more.pickle").read_bytes()) for k in "12")
    assert saved(first["polynomials"]) == expected
    assert saved(second["at a half"]) == saved(tf.fpl_polynomials(3, tau=Fraction(1, 2)))
    with pytest.raises(ValueError, match="kind is for tables of counts"):
        first["polynomials"].save("p.csv", kind="tfpls")


@pytest.mark.parametrize("tau", [1, HALF, tf.tau], ids=str)
def test_what_pandas_writes_is_read_with_its_tau(tau):
    polynomials = tf.fpl_polynomials(3, tau=tau)
    expected = saved(polynomials)
    polynomials.save("p.jsonl")
    for text in (
        polynomials.to_pandas().to_csv(),  # It has Poly(m + 2, m, domain='QQ'), and no tau.
        pd.read_csv("again.csv").to_csv(sep=";"),  # These have lost the leading zeros.
        pd.read_json("p.jsonl", lines=True).to_json(orient="records", indent=1),
    ):
        assert saved(read(text)) == expected


@pytest.mark.parametrize(
    "content",
    [
        HEADER + "3,1101,-1/2,m**2/8 + 3*m/8 + 1/4\n",
        HEADER + "3,001101,-1/2,(1/8)*m^2+(3/8)*m+1/4\n",  # as Macaulay2 prints it
        HEADER + "3,001101,-1/2,-(1/8)*m^2+(3/8)*m+(1/4)*m^2+(1/4)\n",
        (HEADER + "3.0,1101.0,-1/2,1/4 + 3/8*m + m^2 / 8\r\n").replace(",", ";").encode("utf-16"),
        'My table\n\nPolynomial,note,Pattern,TAU\n"=-m/8+m**2/8+m/2+1/4",x,\'001101,-1/2\n',
        "# pattern\ttau\tpolynomial\n(())()\t-1/2\tm**2/8\xa0– m/8 + m/2 + 1/4\n",
        '{"pattern": "001101", "partition": [2.0], "tau": "-1/2", "polynomial": "m**2/8 + 3*m/8'
        ' + 1/4", "coefficients": ["2/8", "3/8", "1/8", "0"]}',
        gzip.compress(
            b'{"pattern": 1101, "tau": "-1/2", "coefficients": ["1/4", "3/8", "1/8"]}', mtime=0
        ),
    ],
)
def test_what_a_spreadsheet_or_a_person_changed_is_repaired(content):
    assert saved(read(content)) == HEADER + "3,001101,-1/2,m**2/8 + 3*m/8 + 1/4\n"


@pytest.mark.parametrize("tau", [2, -2, 0, HALF, tf.tau], ids=str)
def test_some_rows_of_a_frame_give_their_tau_away(tau):
    polynomials = tf.fpl_polynomials(4, tau=tau)
    rows = saved(read(polynomials.to_pandas().tail(3).to_csv())).splitlines()
    assert rows[1:] == saved(polynomials).splitlines()[-3:]


def test_even_degrees_fit_both_signs_of_tau_until_an_odd_one_comes():
    even, odd = as_json(pattern="001101", polynomial="2*m**2 + 6*m + 4"), as_json(polynomial="-2*m")
    assert ",2,2*m**2" in saved(read(even))
    assert ",-2,2*m**2" in saved(read(f"{even}\n{odd}"))
    with pytest.raises(ValueError, match="earlier rows have tau = 2 or -2, and this has 1"):
        read(f"{even}\n{as_json()}")
    with pytest.raises(ValueError, match="another polynomial for 0101"):
        read(f"{as_json()}\n{as_json(polynomial='m + 2')}")


@pytest.mark.parametrize("tau", [1, 2, tf.tau], ids=str)
@pytest.mark.parametrize("columns", [["pattern", "tau", "polynomial"], ["pattern", "polynomial"]])
def test_a_column_of_polynomials_that_was_sorted_alone_is_refused(tau, columns):
    tf.fpl_polynomials(4, tau=tau).save("p.csv")
    frame = pd.read_csv("p.csv", dtype=str)[columns]
    with pytest.raises(ValueError, match="sorted"):
        read(frame.assign(polynomial=sorted(frame.polynomial)).to_csv())


def as_json(**members):
    return json.dumps({"pattern": "0101", "polynomial": "m + 1"} | members)


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("9,1.0101E+16,1,m", "took the word for a number"),
        ("9,10101010101010100,1,m", "only 0s after 15 digits"),
        ("3,101,1,m + 1", "has 2 arches, but arches is 3"),
        ("two,0101,1,m + 1", "arches must be"),
        ("2,0110,1,m + 1", "not a Dyck word"),
        ("2,,1,m + 1", "pattern is missing"),
        ("2,0101,1,", "polynomial is missing"),
        ("2,0101,1", "polynomial is missing"),
        ("2,0101,,m + 1", "tau is missing"),
        ("2,0101,1,#NAME?", "a spreadsheet has lost it"),
        *((f"2,0101,{x},m/2 + 1/2", "made a date") for x in ("2-Jan", "1/2/2026", "2026-01-02")),
        *((f"2,0101,{x},m + 1", "tau must be exact") for x in ("0.5", "1/0", "1.5E+20")),
        *((f"2,0101,{x},m + 1", "just as sympy prints it") for x in ("9**9**9", "id(1)", "1+q")),
        ("2,0101,0,5", "not that of 0101 at tau = 0"),
        (as_json(polynomial="5"), "by its degree or its leading coefficient"),
        ("2,0101,46024,m/2 + 1/2", "not that of 0101 at tau = 46024"),
        ("2,0101,nan,m + 1", "not that of 0101 at tau = nan"),
        ("2,0101,1,m*tau + tau", "not that of 0101 at tau = 1"),
        ("2,0101,2,2*m + 2", "earlier rows have tau = 1, and this has 2"),
        *(
            (f"2,0101,1,{x}", "sum of exact terms")
            for x in ("m + 0.5", "m +", "m + 1 0", "3*", "m**", "m/0", "m*(m + 1)", "x", "m**-1")
        ),
        ("2,0011,1,2", "not that of 0011 at tau = 1"),
        ("2,0101,1,m**2 + m", "not that of 0101 at tau = 1"),
        ("3,010101,1,m**3 + 1", "not that of 010101 at tau = 1"),
        (as_json(polynomial="m**2"), "by its degree or its leading coefficient"),
        (as_json(pattern="001101", polynomial="m**2"), "by its degree or its leading coefficient"),
        (as_json(polynomial="2*m*tau"), "by its degree or its leading coefficient"),
        (as_json(polynomial="m*tau**2"), "by its degree or its leading coefficient"),
        (f"2,0101,{'exp(-' * 30}1{')' * 30},m*tau + tau", "no huge number"),
        ("2,0101,1,m(1/2) + 1", "sum of exact terms"),
        ("2,0101,1,(1/2)3*m", "sum of exact terms"),
        *(
            (f"2,0101,{x},m*tau + tau", "no huge number")
            for x in ("exp(exp(exp(exp(100))))", "cos(exp(exp(100))) + 1", "exp(t + exp(exp(99)))")
        ),
        ("2,0101,1," + "m + 1".ljust(32_767, "0"), "spreadsheet has probably cut it off"),
        (as_json(coefficients=["1", "2"]), "polynomial and coefficients disagree"),
        (as_json(coefficients=["m + 1"]), "coefficients must be a list of numbers"),
        (as_json(partition=[2]), "partition is not that of"),
        (as_json(polynomial=[1]), "polynomial must be a string"),
        (as_json(pattern=None), "pattern must be a string"),
        ('{"pattern": "0101", "values": {"0": 1}}', "--at gives only values"),
        ('{"u": "01", "v": "01", "w": "10", "tfpls": 2}', "earlier rows hold polynomials"),
    ],
    ids=lambda text: text[:30],
)
def test_a_malformed_row_is_an_error_with_its_line(row, message):
    with pytest.raises(ValueError, match=f"given, line 3: .*{message}"):
        read(f"{HEADER}2,0011,1,1\n{row}\n")


def test_counts_and_polynomials_do_not_mix_and_a_power_has_a_limit():
    with pytest.raises(ValueError, match="line 3: earlier rows hold counts"):
        read(f"u,v,w,tfpls\n01,01,10,2\n{as_json()}\n")
    with pytest.raises(tf.TooLargeError):
        read(as_json(polynomial="m**999999999"))


def test_a_whole_cell_is_never_taken_for_one_that_was_cut_off(monkeypatch):
    for module in ("formats.separated", "polynomial_files"):
        monkeypatch.setattr(f"tfpl_formulas.tabular.{module}.SPREADSHEET_CELL", len("m + 1"))
    assert read(saved(tf.fpl_polynomials(2))) == tf.fpl_polynomials(2)


def test_a_last_row_without_its_line_ending_is_read_with_a_warning():
    with pytest.warns(UserWarning, match="line 6: .* could be cut off"):
        read(saved(tf.fpl_polynomials(3))[:-5])


def test_a_full_disk_keeps_the_old_file(tfpl, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    Path("p.csv").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match="No space"):
        tf.fpl_polynomials(3).save("p.csv")
    assert tfpl("fpl", "--all", 3, "-o", "p.csv").status == 3
    assert [path.read_text() for path in Path().iterdir()] == ["old"]


def test_latex_has_every_term_of_every_polynomial(tfpl):
    polynomials = tf.fpl_polynomials(5, tau=HALF)
    text = saved(polynomials, "p.tex")
    assert text == tfpl("fpl", "--all", 5, "--tau", HALF, "--format", "latex").out
    assert text.count(r"\begin{tabular}") == text.count(r"at $\tau = -1/2$") > 1
    found = {}
    for word, line in re.findall(r"^(?:\\texttt\{(\d+)\})? & \$(.*)\$ \\\\\[3pt\]$", text, re.M):
        last = word or next(reversed(found))
        found[last] = found.get(last, "") + line.removeprefix("{}")
    assert found == {word: sympy.latex(p.as_expr()) for word, p in polynomials.items()}
    with pytest.raises(ValueError, match="a LaTeX table is for print"):
        tf.read_table("p.tex")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs LaTeX")
def test_latex_sets_the_polynomials_within_their_pages_with_no_package():
    tf.fpl_polynomials(6).save("a.tex")
    tf.fpl_polynomials(5, tau=tf.tau).save("b.tex")
    Path("main.tex").write_text(
        r"\documentclass{article}\begin{document}\input{a}\par\input{b}\end{document}"
    )
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "main.tex"]
    result = subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE)
    assert result.returncode == 0, result.stdout
    assert "Overfull" not in result.stdout
