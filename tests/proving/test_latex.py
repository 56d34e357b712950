"""Formulas and proofs for a paper. The tests that compile them run with `-m latex`."""

import re
import subprocess

import pytest
import sympy

import tfpl_formulas as tf
from tests.helpers import PATIENCE
from tfpl_formulas import CoverSum
from tfpl_formulas.proving.proofs import RELATIONS

T = tf.CLOSED_FORMS["6.21"]
ODD = CoverSum(v=lambda c: c.L % 2)
NAMED = sympy.Symbol("ρ") + sympy.Symbol("j1") + sympy.Symbol("a#é") / (tf.q + 1)


def formulas():
    yield from (tf.closed_form(e, kind) for e in range(5) for kind in ("tfpls", "K-theory"))
    yield from (T**4, tf.CLOSED_FORMS["6.20.4"] ** 2, NAMED * T + ODD.mirror(), T - T)
    yield from (
        T / sympy.expand((1 + tf.q) ** 25),
        tf.closed_form(1) * (tf.q**20 - 1) / sympy.cyclotomic_poly(23, tf.q),
    )
    yield CoverSum(vvvv=lambda *cells: max(x.L for x in cells))


def proofs():
    yield from (tf.prove(tf.closed_form(e).mirror()) for e in range(5))
    yield tf.prove(tf.closed_form(2, "K-theory") + RELATIONS["R4"], "K-theory")
    yield tf.prove(NAMED * T.mirror() + ODD, NAMED * T + ODD)
    yield tf.prove(tf.CLOSED_FORMS["6.20.4"].mirror(), "weighted")
    yield tf.prove(ODD, ODD)


def written(value, folder):
    value.save(folder / "part.tex")
    return (folder / "part.tex").read_text(encoding="ascii")


def test_a_formula_has_its_label_and_its_legend_as_text(tmp_path, tfpl):
    text = written(tf.closed_form(3), tmp_path)
    assert text == tfpl("formula", "--statement", "excess 3", "--latex").out
    assert text.count(r"\item $") == text.count(r"\sum") == 24
    prose = re.sub(r"\$.*?\$", "", text)
    assert "not refereed" in prose
    assert "top row" in prose
    with pytest.raises(ValueError, match=r"saved as \.tex"):
        T.save(tmp_path / "formula.json")


def test_a_lemma_has_the_claim_the_relations_the_multipliers_and_what_cancels(tmp_path):
    lemma, proof = written(tf.prove(T.mirror()), tmp_path).split(r"\begin{proof}")
    assert "the number of TFPLs equals" in lemma
    assert r"(|u|_{0} + R)" in lemma
    assert "Theorem 6.21, corrected" in proof
    assert r"\mathbf{X}_1 = N" in proof
    assert r"\mathbf{R}_3 = \sum_{u^{+}/u = (1)} k_{1}" in proof
    assert r"(N - k_{1}) - (0) = (N)_{\mathbf{R}_1} + (- k_{1})_{\mathbf{R}_3}" in proof
    assert "refereed" not in proof


@pytest.mark.parametrize("excess", [1, 2, 3])
def test_each_line_of_a_proof_is_an_identity(excess, tmp_path):
    text = written(tf.prove(tf.closed_form(excess).mirror()), tmp_path)
    lines = re.findall(r"\\quad\\allowbreak (.*) = (.*)\$", text)
    assert len(lines) >= (3, 10, 40)[excess - 1]
    for sides in lines:
        plain = (re.sub(r"_\{\\mathbf\{R\}_\d\}", "", x) for x in sides)
        plain = (re.sub(r"\\frac\{(\d+)\}\{(\d+)\}", r"\1/\2", x) for x in plain)
        typed = (re.sub(r"[{}]", "", x) for x in plain)
        left, right = (CoverSum.from_terms({("(1)", "(1)", "(1)"): x}) for x in typed)
        assert left == right


def test_a_notebook_typesets_a_proof():
    proof = tf.prove(T.mirror())
    assert sympy.latex(proof) in proof._repr_latex_()
    assert r"A - B = \mathbf{X}_1 \circ \mathbf{R}_1 + " in sympy.latex(proof)
    assert sympy.latex(proof).isascii()
    assert tf.prove(2 * T)._repr_latex_() is None


def compiled(body, folder, options=""):
    """The log of pdfLaTeX for a paper with this body."""
    head = rf"\documentclass[{options}]{{amsart}}\usepackage{{amsmath,amsthm}}\begin{{document}}"
    (folder / "paper.tex").write_text(f"{head}\n{body}\n\\end{{document}}\n", encoding="ascii")
    command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "paper.tex"]
    result = subprocess.run(command, cwd=folder, capture_output=True, timeout=PATIENCE)
    log = (folder / "paper.log").read_text(encoding="latin-1")
    assert result.returncode == 0, log[-2000:]
    return log


@pytest.mark.latex
@pytest.mark.parametrize("options", ["10pt", "12pt"])
@pytest.mark.parametrize("values", [formulas, proofs])
def test_saved_files_compile_with_no_overfull_box(values, options, tmp_path):
    for number, value in enumerate(values()):
        value.save(tmp_path / f"part{number}.tex")
    body = "\n\n".join(rf"\input{{{x.stem}}}" for x in sorted(tmp_path.glob("part*.tex")))
    assert re.findall("Overfull.*", compiled(body, tmp_path, options)) == []


@pytest.mark.latex
def test_the_commands_latex_compiles(tmp_path, tfpl):
    fitted = tfpl("fit", "tfpls", 2, "--sides", "vw", "--relations", "--latex").out
    shown = tfpl("formula", "--statement", "excess 2", "--latex").out
    assert "Overfull" not in compiled(f"{fitted}\n{shown}", tmp_path)


@pytest.mark.latex
def test_sympys_latex_of_each_verdict_compiles(tmp_path):
    late = T + CoverSum(v=lambda c: c.N > 1000)
    verdicts = tf.prove(T.mirror()), tf.prove(NAMED**2 * T), tf.prove(late)
    assert "Output written" in compiled(
        "".join(rf"\[{sympy.latex(x)}\]" for x in verdicts), tmp_path
    )
