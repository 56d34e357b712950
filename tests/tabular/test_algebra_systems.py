"""Files for Macaulay2, the Wolfram Language and Sage: we read them back, and so do those systems.

The systems run with ``pytest -m macaulay2``, ``-m mathics`` and ``-m sage``. Each evaluates every
entry at one point, and the number that it prints is compared with sympy's.
"""

import re
import subprocess
import sys
from fractions import Fraction
from functools import cache
from pathlib import Path

import pytest
import sympy

import tfpl_formulas as tf
from tests.helpers import DATA, PATIENCE
from tfpl_formulas.cli import main
from tfpl_formulas.paper.kinds import KINDS
from tfpl_formulas.support.digits import printed

SUFFIXES = ".m2", ".wl", ".sage"
POINT = {tf.m: 1009, tf.tau: sympy.Rational(-7, 3), tf.q: sympy.Rational(101, 2)}


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@cache
def samples():
    """Results of every sort, each with the name of its mapping and its variables."""
    main(["table", "2", "1", "--kind", "tfpls,weighted,DHU", "-o", "several.csv"])
    found = [
        (tf.table(2, 2, 1 - (kind == "KT"), kind), "counts", [tf.q] * KINDS[kind].in_q)
        for kind in KINDS
    ]
    found += [(tf.table(*box), "counts", []) for box in ((0, 0), (1, 1, 9))]
    found += [(tf.count_all("0101", "0101", "weighted"), "counts", [tf.q])]
    found += [(tf.read_table("several.csv"), "counts", [tf.q])]
    for n, tau in (0, 1), (4, 1), (4, 0), (4, Fraction(-1, 2)), (2, 10**5000):
        found.append((tf.fpl_polynomials(n, tau=tau), "polynomials", [tf.m]))
    found += [(tf.fpl_polynomials(4, tau=tf.tau), "polynomials", [tf.m, tf.tau])]
    return [*found, (tf.fpl_recurrence("()()()()"), "recurrence", [])]


@pytest.mark.parametrize("suffix", [*SUFFIXES, ".csv", ".jsonl"])
def test_every_result_is_read_back_and_saved_alike(suffix):
    for results, _, _ in samples():
        results.save(f"a{suffix}")
        again = tf.read_table(f"a{suffix}")
        assert again.to_pandas().equals(results.to_pandas())
        again.save(f"b{suffix}")
        assert Path(f"b{suffix}").read_text() == Path(f"a{suffix}").read_text()


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_the_stored_samples_are_read_whole_and_written_alike(tfpl, suffix):
    tfpl("table", 1, 1, "--kind", "tfpls,weighted", "-o", f"counts{suffix}")
    tfpl("fpl", "--all", 3, "--tau", "-o", f"polynomials{suffix}")
    tf.fpl_recurrence("()()()").save(f"recurrence{suffix}")
    stored = {path.name: DATA / "systems" / path.name for path in Path().iterdir()}
    assert all(Path(name).read_text() == path.read_text() for name, path in stored.items())
    counts, polynomials, recurrence = (tf.read_table(stored[name]) for name in sorted(stored))
    assert counts["01", "01", "10"] == {"tfpls": 2, "weighted": tf.q + 2}
    assert polynomials == tf.fpl_polynomials(3, tau=tf.tau)
    assert repr(recurrence) == repr(tf.fpl_recurrence("()()()"))


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_what_worked_while_these_names_held_csv_still_works(tfpl, suffix):
    Path(name := f"a{suffix}").write_bytes((DATA / "format-1" / "tfpls.csv").read_bytes())
    assert tf.read_table(name) == tf.table(2, 2)
    tfpl("table", 2, 2, "-o", name)
    assert tfpl("count", "--file", name) == tfpl("table", 2, 2)
    tfpl("fpl", "--all", 3, "-o", f"{name}.gz")
    assert tfpl("fpl", "--file", f"{name}.gz") == tfpl("fpl", "--all", 3)
    (polynomials := tf.fpl_polynomials(3, tau=2 * sympy.cos(sympy.pi / 7))).save(name)
    assert "has not been put in" in Path(name).read_text()
    assert tf.read_table(name) == polynomials
    marked = "N,u,v,w,excess,tfpls,conjectural\n2,01,01,10,1,2,true\n"
    Path("a.csv").write_text(marked)
    tf.read_table("a.csv").save(name)
    tf.read_table(name).save("b.csv")
    assert Path("b.csv").read_text() == marked


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_a_file_that_is_cut_off_or_changed_is_an_error(suffix):
    tf.fpl_polynomials(2).save(path := Path(f"a{suffix}"))
    text = path.read_text()
    changed = [text[:end] for end in range(text.index("\n"), len(text) - 1)]
    changed += ["", text + text, text.replace("m + 1", "f(m)"), text.replace('"0101"', "x")]
    for content in changed:
        path.write_text(content)
        with pytest.raises(ValueError, match=rf"a\{suffix}, line \d"):
            tf.read_table(path)


@pytest.mark.parametrize("suffix", [".csv", ".tsv", ".jsonl"])
def test_the_recurrence_is_saved_in_the_other_formats_too(suffix):
    (recurrence := tf.fpl_recurrence("()()()()")).save(f"a{suffix}")
    assert repr(tf.read_table(f"a{suffix}")) == repr(recurrence)
    recurrence.save("a.tex")
    rows = re.findall(r"texttt\{(\d+)\} & \$(\d+)\$", Path("a.tex").read_text())
    assert {word: int(k) for word, k in rows} == recurrence


def lookups(results):
    """For each value: its words, the kind if a row has several, and the value."""
    for row in results.to_pandas().to_dict("records"):
        words = [row.pop(name) for name in ("u", "v", "w", "pattern") if name in row]
        values = {name: x for name, x in row.items() if name not in ("N", "excess")}
        for name, value in values.items():
            quoted = ", ".join(f'"{word}"' for word in words)
            yield quoted, name if len(values) > 1 else None, value


def compare(suffix, command, load, size, evaluate):
    """Run a script of the lines that the three functions give, and compare what it prints."""
    lines, expected = [], []
    for k, (results, name, variables) in enumerate(samples()):
        results.save(path := f"{k}{suffix}")
        lines += [load(path, name), size(name)]
        expected.append(len(results))
        for quoted, kind, value in lookups(results):
            point = {} if kind and not KINDS[kind].in_q else {x: POINT[x] for x in variables}
            lines.append(evaluate(name, quoted, kind, point))
            expected.append(sympy.sympify(value).as_expr().subs(POINT))
    Path(f"script{suffix}").write_text("\n".join(lines) + "\n")
    options = {"capture_output": True, "text": True, "stdin": subprocess.DEVNULL}
    result = subprocess.run([*command, f"script{suffix}"], timeout=PATIENCE, **options)
    assert (result.returncode, result.stderr) == (0, "")
    assert result.stdout.replace(" ", "").split() == list(map(printed, expected))


@pytest.mark.macaulay2
def test_macaulay2_loads_the_files():
    def evaluate(name, quoted, kind, point):
        value = f"({name}#({quoted})" + (f'#"{kind}")' if kind else ")")
        if point:  # A value that is not in the ring of the file has no such map.
            images = ", ".join(map(str, point.values()))
            value = f"(map(QQ, ring {next(iter(point))}, {{{images}}})) {value}"
        return f"print toString({value})"

    load, size = (lambda path, _: f'load "{path}"'), "print(#{})".format
    compare(".m2", ["M2", "--script"], load, size, evaluate)


@pytest.mark.mathics
def test_mathics_loads_the_files():
    def evaluate(name, quoted, kind, point):
        key = f"{{{quoted}}}" if name == "counts" else quoted
        rules = ", ".join(f"{x} -> {value}" for x, value in point.items())
        value = f"{name}[{key}]" + (f'["{kind}"]' if kind else "")
        return f"Print[ToString[{value} /. {{{rules}}}, InputForm]];"

    load, size = '{1} = Get["{0}"];'.format, "Print[Length[{}]];".format
    compare(".wl", ["mathics", "--quiet", "--file"], load, size, evaluate)


@pytest.mark.sage
def test_sage_loads_the_files():
    def evaluate(name, quoted, kind, point):
        value = f"{name}[{quoted}]" + (f'["{kind}"]' if kind else "")
        arguments = ", ".join(f"{x}={value}" for x, value in point.items())
        return f"print({value}({arguments}))" if point else f"print({value})"

    start = "import sys; from sage.all__sagemath_modules import *; "
    start += "from sage.repl.load import load; load(sys.argv[1], globals())"
    load, size = (lambda path, _: f'load("{path}", globals())'), "print(len({}))".format
    compare(".sage", [sys.executable, "-c", start], load, size, evaluate)
