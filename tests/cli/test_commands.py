import json
import re
import shlex
from importlib.metadata import version
from pathlib import Path

import pytest

import tfpl_formulas as tf
from tests.helpers import python, reference
from tfpl_formulas.cli.parser import DRAWINGS, EXAMPLES

WORDS = "0101", "0101", "1010"


def test_a_count_prints_the_number_and_nothing_else(tfpl):
    assert tfpl("count", "01", "01", "10") == tfpl("count", "(01,01;10)") == (0, "2\n", "")
    assert tfpl("count", *WORDS, "--weighted").out == "3*q + 6 + q**-1\n"
    assert tfpl("count", *WORDS, "--by-type").out == "BD 3\nRD 3\nDHD 3\nDHU 1\n"


@pytest.mark.parametrize(
    "words",
    [
        ["0101,0101,1010"],
        ["0101 0101 1010"],
        ["0101,", "0101,", "1010"],
        ["(0101,", "0101;", "1010)"],
        ["[0101, 0101, 1010]"],
        [repr(WORDS)],
    ],
)
def test_a_boundary_as_people_type_it(tfpl, words):
    assert tfpl("count", *words) == (0, "7\n", "")
    assert tfpl("formula", *words).out.endswith("total: 7\n")


@pytest.mark.parametrize("flags", [(), ("--weighted", "--kind", "tfpls,DHU"), ("--by-type",)])
def test_two_words_give_their_rows_of_the_table(tfpl, flags):
    header, *rows = tfpl("table", 2, 3, *flags).out.splitlines()
    expected = [header, *(row for row in rows if row.startswith("5,00111,01011,"))]
    assert len(expected) > 2
    for words in (["00111", "01011"], ["00111,01011"], ["--box", "2x3", "0", "1"]):
        assert tfpl("count", *words, *flags).out.splitlines() == expected


@pytest.mark.parametrize("method", ["auto", "formula", "transfer"])
def test_two_words_up_to_an_excess(tfpl, method):
    result = tfpl("count", "00111", "01011", "--max-excess", 2, "--json", "--method", method)
    found = {row["w"]: row["tfpls"] for row in map(json.loads, result.out.splitlines())}
    assert found == {
        row["w"]: int(row["tfpls"])
        for row in reference("counts")
        if (row["u"], row["v"]) == ("00111", "01011") and int(row["excess"]) <= 2
    }
    assert len(found) == 5


def test_two_words_with_no_count_say_so(tfpl):
    result = tfpl("count", "10", "10")
    assert result == (0, "N,u,v,w,excess,tfpls\n", "tfpl: note: the count is 0 for every w\n")


def test_a_small_count_loads_nothing_heavy():
    heavy = "{'sympy', 'numpy', 'hypothesis'} & set(sys.modules)"
    call = "main(['count', '0101', '0101', '1010', '--weighted', '--by-type', '--json'])"
    result = python(f"import sys; from tfpl_formulas.cli import main; {call}; print({heavy})")
    assert result.stdout.splitlines()[1:] == ["set()"]


def test_json(tfpl):
    assert json.loads(tfpl("count", *WORDS, "--kind", "tfpls", "--weighted", "--json").out) == {
        **dict(zip("uvw", WORDS, strict=True)),
        **{"N": 4, "excess": 1, "tfpls": 7, "weighted": {"-1": 1, "0": 6, "1": 3}},
    }


@pytest.mark.parametrize("command", ["count", "formula"])
def test_the_old_name_of_the_formula_works_and_is_not_taught(tfpl, command):
    result = tfpl(command, *WORDS, "--method", "conjecture", "--json")
    assert json.loads(result.out)["conjectural"] is True
    assert result.err == ""
    assert "conjectur" not in tfpl(command, "--help").out + tfpl(command, "--method", "x").err
    assert "conjectur" not in "".join(tfpl(command, *WORDS, "--json")[1:])


def test_partitions_with_a_box(tfpl):
    assert tfpl("count", "--box", "3x3", "2,1", "(2, 1)", "[3,2,1]").out == "2\n"
    assert tfpl("count", "0", "", "1", "--box", "2x2").out == "4\n"


def test_a_formula_shows_terms_and_values(tfpl):
    result = json.loads(tfpl("formula", *WORDS, "--json").out)
    assert sum(int(term["weight"]) * term["value"] for term in result["terms"]) == 7
    assert tfpl("formula", *WORDS, "--kind", "weighted").out.endswith("total: 3*q + 6 + q**-1\n")
    assert tfpl("formula", "01", "01", "10", "--latex").out == "2 c_{01,10}^{10}\n"


@pytest.mark.parametrize("what", DRAWINGS)
def test_every_drawing(tfpl, what):
    words = WORDS[-len(DRAWINGS[what].split()) :] if what != "fpl" else ["(())()"]
    assert tfpl("draw", what, "-o", "a.tex", *words) == (0, "", "")
    assert Path("a.tex").read_text().count(r"\draw") > 1
    assert tfpl("draw", what, *words).out.startswith("<svg")


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("tfpl 10 01 01", ", since Theorem 3.1 needs u <= w"),
        ("puzzle 01 01 10 --kind DHU", "\n"),
        ("odd-matching 10 01", "\n"),
    ],
)
def test_nothing_to_draw_is_said(tfpl, line, reason):
    result = tfpl("draw", *line.split(), "-o", "a.svg")
    assert result[:2] == (0, "")
    assert f"nothing to draw: these words have no such object{reason}" in result.err


def test_a_slow_drawing_advises_a_random_one_before_it_searches(tfpl, monkeypatch):
    def interrupted(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr("enumerate.subgraphs.walks", interrupted)
    assert "--random is quicker" in tfpl("draw", "tfpl", *["0" * 8 + "1" * 8] * 3).err
    assert "--random" not in tfpl("draw", "tfpl", *WORDS).err


def test_a_drawn_gallery_knows_its_total(tfpl):
    result = tfpl("draw", "tfpl", "000101101011", "100010011011", "111100010001", "--limit", 2)
    assert "2 shown, 1,968,112 more left out" in result.out


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("count 01", "needs U V W or U V"),
        ("count 01,01,10,10", "but has 4 words"),
        ("count 1,1 1", "give their box with --box"),
        ("count [10] [10] [11]", "give their box with --box"),
        ("count --polynomial 1 1", "needs U V W, but"),
        ("count 01 01 10 --max-excess 1", "is for two words"),
        ("count 01 01 --method enumerate", "one of auto, formula, transfer;"),
        ("count --box 2x2 -1,2 1 2", "-1"),
        ("draw tfpl 01 01 10 --width -3cm", "a length such as 8cm"),
        ("count 01 01 10 --memory -1GB", "memory limit must look like"),
        ("count 01 0x 10", "position 2 of v is 'x'"),
        ("count 01 01 100", "w has 3 letters"),
        ("count 2,1 2,1 3,2,1", "give their box with --box"),
        ("count --box 2x2 1 1 3", "w = [3] does not fit in the 2 x 2 box"),
        ("count --box 2x2 1,2 1 2", "increases at index 0"),
        ("count --box 2x2 0011 1 2", "looks like a word"),
        ("count --box 2 1 1 2", "ROWSxCOLUMNS"),
        ("count 01 01 10 --oriented --method conjecture", "method for oriented"),
        ("count 01 01 10 --memory lots", "memory limit must look like"),
        ("count 01 01 10 --orient", "unrecognized arguments"),
        ("count --box 3x3 [2, 1] [2, 1] [3]", "in quotes"),
        ("count 3 2 1 - 2 1 - 2 1", "outer shape comes last"),
        ("count --polynomial 10 10 11", "words or partitions"),
        ("count --polynomial 1 1 2,1 --oriented", "no other kind"),
        ("formula --statement 6.99", "--statement must be one of 6.14.1"),
        ("fit tfpls 1 --sides x", "sides must be some of"),
        ("count --file absent.csv", "absent.csv: No such file"),
        ("count --file - 01 01 10", "takes no U V W"),
        ("formula 0011 0011 0110 --oriented", "excess 2"),
        ("table 2 2 --method conjecture", "choose from auto, formula, transfer, not"),
        ("table 2 2 --method formula --oriented", "excess 4"),
        ("table 2 2 --method transfer --kind BD", "method for BD counts"),
        ("table -1 2", "must be 0 or more"),
        ("table 30 30", "memory limit"),
        ("table 2 2 --jobs 0", "--jobs must be 1 or more"),
        ("table 2 2 -o absent/a.csv", "absent/a.csv: No such file"),
        ("fpl [(1,3),(2,4)]", "(1, 3) and (2, 4) cross"),
        ("verify 9.9", "no statement is named"),
        ("verify 6.21 --case 01 01 01", "not about boundaries of excess 0"),
        ("verify 6.21 --jobs 2", "only an exhaustive run"),
        ("verify --function absent.py:f", "no file"),
        ("draw puzzle 0011 0011 0110", "excess 0 or 1, not 2"),
        ("draw tfpl 01 01 10 --index 3", "the number of objects is 2"),
        ("draw tfpl 01 01 10 -o a.png", "must end in .svg"),
        ("draw tfpl 01 01 10 --width wide", "a length such as 8cm"),
        ("draw tfpl 01 01 10 --seed 1", "--seed is for --random"),
        ("draw puzzle 01 01 10 --random", "is for tfpl, oriented, tangle"),
        ("draw tfpl 10 10 01 --random", "no TFPL"),
    ],
)
def test_bad_input_exits_2_and_names_the_cause(tfpl, line, message):
    result = tfpl(*line.split())
    assert (result.status, result.out) == (2, "")
    assert message in result.err


@pytest.mark.parametrize(("name", "line"), [(k, x) for k, lines in EXAMPLES.items() for x in lines])
def test_the_examples_in_the_help_run(tfpl, name, line):
    Path("boundaries.csv").write_text("01,01,10\n")
    Path("mine.py").write_text("from tfpl_formulas import count as guess\n")
    assert f"tfpl {name} {line}" in tfpl(name, "--help").out
    assert tfpl(name, *shlex.split(line)).status == 0


def test_a_zero_by_theorem_3_1_gets_a_note(tfpl):
    result = tfpl("count", "--box", "3x3", "3,2,1", "2,1", "2,1")
    assert result[:2] == (0, "0\n")
    assert "Theorem 3.1 needs u <= w" in result.err
    assert "outer shape comes last" in result.err
    assert tfpl("count", "0110", "0101", "1001").err.count("outer shape") == 0


@pytest.mark.parametrize("shape", ["{3,3,1}", "3^2 1", "(3^2,1)", "3^{2} 1^1", "[3, 3, 1, 0]"])
def test_partitions_as_people_type_them(tfpl, shape):
    assert tfpl("count", "--box", "3x3", "2,1", "{2,1}", shape) == (0, "14\n", "")
    assert tfpl("count", "--box", "3x3", "∅", shape, shape).out == "1\n"


def test_a_statement_prints_as_the_theorem(tfpl):
    assert tfpl("formula", "--statement", "6.21").out == f"{tf.CLOSED_FORMS['6.21']}\n"
    assert tfpl("formula", "--statement", "6.21", "--latex").out.startswith(r"\sum_{v \to v^{+}}")
    assert tfpl("formula", "--statement", "6.21", *WORDS) == tfpl("formula", *WORDS)


def test_the_old_name_of_a_statement_works_and_is_not_taught(tfpl):
    for words in ((), ("0011", "0101", "1010")):
        result = tfpl("formula", "--statement", "conjecture.2", "--json", *words)
        assert (json.loads(result.out)["conjectural"], result.err) == (True, "")
    assert "conjectur" not in tfpl("formula", "--statement", "6.99").err


def test_a_count_as_a_polynomial(tfpl):
    assert tfpl("count", "--polynomial", 1, 1, "2,1") == (0, "2*N - 1 for N >= 4\n", "")
    assert tfpl("count", "--polynomial", *WORDS).out == "2*N - 1 for N >= 4\n"
    result = tfpl("count", "--polynomial", "∅", "∅", 2, "--method", "conjecture", "--json")
    assert json.loads(result.out)["conjectural"] is True


def test_fit_prints_a_formula_or_says_that_there_is_none(tfpl):
    found = tfpl("fit", "tfpls", 1, "--relations").out
    assert f"proved from the paper alone:\n{tf.CLOSED_FORMS['6.21']}\n" in found
    assert "\nRelations, fitted, and proved from the paper alone:\n" in found
    assert f"0 = {tf.CLOSED_FORMS['6.18.u'] - tf.CLOSED_FORMS['6.18.w']}\n" in found
    none = tfpl("fit", "tfpls", 1, "--degree", 0)
    assert (none.status, none.out[:10]) == (0, "No formula")


def test_a_bare_command_lists_the_commands(tfpl):
    assert tfpl() == tfpl("--help")
    assert all(f"    {name} " in tfpl().out for name in EXAMPLES)


def test_the_version_is_that_of_the_distribution(tfpl):
    assert tfpl("--version").out == f"tfpl {tf.__version__}\n"
    assert tf.__version__ == version("tfpl-formulas")


@pytest.mark.parametrize(
    ("flags", "values"),
    [
        (["--oriented"], ["10"]),
        (["--by-type"], ["3", "3", "3", "1"]),
        (["--kind", "tfpls,DHU", "--oriented"], ["7", "1", "10"]),
    ],
)
def test_three_commands_take_the_same_flags_for_kinds(tfpl, flags, values):
    assert [x.split()[-1] for x in tfpl("count", *WORDS, *flags).out.splitlines()] == values
    assert re.findall("total: (.*)", tfpl("formula", *WORDS, *flags).out) == values
    assert ",".join(["4", *WORDS, "1", *values]) in tfpl("table", 2, 2, *flags).out.splitlines()


def test_the_last_kind_of_a_table_still_counts(tfpl):
    result = tfpl("table", 1, 1, "--kind", "tfpls", "--kind", "oriented")
    assert result.out == tfpl("table", 1, 1, "--oriented").out
    assert "--kind tfpls,oriented" in result.err


def test_a_random_drawing_is_a_sample(tfpl):
    words = "00101011", "00101011", "10100110"
    drawn = tfpl(
        "draw", "tfpl", *words, "--random", "--seed", 3, "--colour-paths", "--width", "5cm"
    )
    (sample,) = tf.sample(*words, size=1, seed=3)
    assert drawn.out == tf.draw(sample, colour_paths=True, width="5cm").svg()
