import json
from pathlib import Path

import pytest

import tfpl_formulas as tf
from tests.helpers import PATIENCE, python
from tfpl_formulas.engines import methods
from tfpl_formulas.support.workers import offered


def test_polynomials(tfpl):
    assert tfpl("fpl", "()()()").out == "(m + 1)*(2*m**2 + 7*m + 12)/6\n"
    assert tfpl("fpl", "[(1,2),(3,4)]", "--expanded", "--latex").out == "m + 1\n"
    assert (
        tfpl("fpl", "--all", 2, "--at", -5, 0, 10**30).out
        == f"0011 1 1 1\n0101 -4 1 {10**30 + 1}\n"
    )
    assert len(tfpl("fpl", "01" * 6, "--at", 10**400).out) > 5000


def test_a_count_uses_the_cheapest_rotation(tfpl):
    bundles = "".join("(" * k + ")" * k for k in (5, 6, 7))
    assert tfpl("fpl", bundles, "--at", 0, "--memory", "100MB") == (0, "739309710568\n", "")


def test_a_count_does_not_wait_for_sympy():
    code = "import sys; from tfpl_formulas.cli import main; main(['fpl', '()()', '--at', '3'])\n"
    assert python(code + "print('sympy' in sys.modules)").stdout == "4\nFalse\n"


def test_one_value_is_that_of_the_polynomial(tfpl):
    several = tfpl("fpl", "(()())()", "--at", 0, 1, 5, 90).out.split()
    assert [tfpl("fpl", "(()())()", "--at", m).out.strip() for m in (0, 1, 5, 90)] == several


def test_leading_coefficients(tfpl):
    assert tfpl("fpl", "()()()", "--leading", 2) == (0, "1/3 3/2\n", "")
    assert tfpl("fpl", "--all", 2, "--leading", 9).out == "0011 1\n0101 1 1\n"
    found = tfpl("fpl", "--partition", "--file", "-", "--leading", 2, "--json", stdin="2\n").out
    assert json.loads(found) == {"pattern": "001101", "partition": [2], "leading": ["1/2", "3/2"]}


def test_the_engine_is_offered_the_processes_of_jobs(tfpl, monkeypatch):
    def in_a_worker(*arguments):
        return offered().submit(methods.fpl_polynomial, *arguments).result(PATIENCE)

    monkeypatch.setattr("tfpl_formulas.cli.polynomials.fpl_polynomial", in_a_worker)
    assert tfpl("fpl", "()()", "--jobs", 2) == (0, "m + 1\n", "")


def test_a_diagram(tfpl):
    assert tfpl("fpl", "--partition", "2,1") == tfpl("fpl", "()()()")
    assert tfpl("fpl", "--partition", "2 1", "--arches", 4) == tfpl("fpl", "(()()())")


def test_two_numbers_are_still_one_arch(tfpl):
    result = tfpl("fpl", "[2, 1]")
    assert result[:2] == (0, "1\n")
    assert "--partition 2,1" in result.err
    assert tfpl("fpl", "[1, 2]") == (0, "1\n", "")


def test_tau(tfpl):
    assert tfpl("fpl", "()()()", "--tau", "--at", 0).out == "tau**3 + tau\n"
    assert tfpl("fpl", "--tau", "()()").out == "tau*(m + 1)\n"
    assert tfpl("fpl", "()()()", "--tau", "1/2", "--at", 0).out == "5/8\n"
    assert tfpl("fpl", "()()()", "--tau=-1/2", "--at", 0).out == "-5/8\n"
    assert tfpl("fpl", "--tau", "-1/2", "()()()", "--at", 0, -1).out == "-5/8, 0\n"
    assert tfpl("fpl", "()()()", "--tau", -1, "--at", 0).out == "-2\n"


def test_json(tfpl):
    found = json.loads(tfpl("fpl", "(())()", "--json").out)
    assert (found["pattern"], found["partition"]) == ("001101", [2])
    assert found["coefficients"] == ["1", "3/2", "1/2"]
    assert json.loads(tfpl("fpl", "(())()", "--json", "--at", 0, 2).out)["values"] == {
        "0": 1,
        "2": 6,
    }
    assert json.loads(tfpl("fpl", "()()", "--json", "--tau").out)["coefficients"] == ["tau", "tau"]


@pytest.mark.parametrize(
    "content",
    [
        "pattern\n()()()\n\n# a comment\nUUDD  # another\n",
        "[[1,2],[3,4],[5,6]]\r\n(1 4)(2 3)",
        '{"pattern": "010101"}\n{"pattern": [[1, 4], [2, 3]]}\n',
        '["()()()", "0011"]',
        "[[0,1],[2,3],[4,5]]\n[0,1,2,1,0]\n",
        "[[2,1,4,3,6,5],[0,1,2,1,0]]",
        "arches,pattern,tau,polynomial\n3,10101,1,x\n2,0011,1,1\n",
        "()()() # first, pattern\n0011\n",
        "[1,0,1,0,1,0]\n[0, 0, 1, 1]\n",
        "[[1, 0, 1, 0, 1, 0], [1, 1, 0, 0]]",
        "[(1,2),(3,4),(5,6)] => 3\r\n[1,1,0,0]=>-1\r\n",
        json.dumps([[[1, 2], [3, 4], [5, 6]], {"pattern": "(())"}], indent=2),
    ],
)
def test_a_file_of_patterns(tfpl, content):
    assert tfpl("fpl", "--file", "-", "--at", 0, stdin=content) == (0, "010101 2\n0011 1\n", "")


def test_findstats_partitions_and_permutations_are_no_patterns(tfpl):
    result = tfpl("fpl", "--file", "-", stdin="[2,1] => 1\n[1,1] => 2\n[2,1,4,3] => 2\n=> 1\n")
    assert result[:2] == (2, "")
    assert result.err.count("tfpl: line ") == 4


def test_a_bad_pattern_in_a_file_is_named_and_the_others_are_answered(tfpl):
    result = tfpl("fpl", "--file", "-", stdin="()()\n())(\n(())\n")
    assert result[:2] == (2, "0101 m + 1\n0011 1\n")
    assert result.err.startswith("tfpl: line 2: the pattern is not a Dyck word")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["[3, 2, 1]"], "could be a Young diagram or an involution"),
        (["[2,", "1]"], "in quotes"),
        (["()", "--all", 2], "just one of"),
        (["()", "--at", 0, "-o", "a.csv"], "save the values of --at with >"),
        (["()", "--json", "--format", "csv"], "neither --json nor --latex"),
        (["()", "-o", "a.xlsx"], "a spreadsheet's format"),
        (["()", "--leading", 0], "--leading must be"),
        (["()", "--leading", 2, "--tau"], "--leading prints numbers"),
        (["--all", -1, "--leading", 2], "must be 0 or more"),
        (["()", "--jobs", 0], "--jobs must be"),
        (["()", "--arches", 2], "--arches is for --partition"),
        (["--partition", "2,2", "--arches", 3], "needs 4 arches"),
        (["()", "--tau", "0.5"], "a fraction such as 1/2"),
        (["()", "--tau", "-.5"], "a fraction such as 1/2"),
        (["()", "--tau", 2, "--method", "tfpls"], "at tau = 1 only"),
    ],
)
def test_bad_input_exits_2_and_names_the_cause(tfpl, arguments, message):
    result = tfpl("fpl", *arguments)
    assert (result.status, result.out) == (2, "")
    assert message in result.err


def test_a_table_takes_its_format_from_a_flag_or_else_from_its_name(tfpl):
    csv = "arches,pattern,tau,polynomial\n2,0101,1,m + 1\n"
    assert tfpl("fpl", "()()", "--format", "csv") == tfpl("fpl", "()()", "-o", "-") == (0, csv, "")
    for flags, start in (((), csv), (("--json",), '{"pattern"'), (("--latex",), "\\begin")):
        assert tfpl("fpl", "--partition", "1", *flags, "-o", "a") == (0, "", "")
        assert Path("a").read_text().startswith(start)


def test_a_file_is_written_only_if_every_pattern_is_good(tfpl):
    assert tfpl("fpl", "--file", "-", "-o", "a.csv", stdin="()\n(())()\n") == (0, "", "")
    result = tfpl("fpl", "--file", "-", "-o", "a.csv", stdin="()()\n)(\n((\n")
    assert (result.status, result.err.count("tfpl: line")) == (2, 2)
    assert "a.csv is not written" in result.err
    assert tf.read_table("a.csv") == {x: tf.fpl_polynomial(x) for x in ("01", "001101")}
