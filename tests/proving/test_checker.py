"""The checker alone: it takes real proofs, and no file that is changed or that tries to fool it."""

import ast
import copy
import json
import re
import shutil
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest
import sympy

import tfpl_formulas as tf
from tests.helpers import DATA, PATIENCE
from tfpl_formulas import CoverSum
from tfpl_formulas.proving import checker
from tfpl_formulas.proving.proofs import RELATIONS

T, q = tf.CLOSED_FORMS["6.21"], tf.q
R1, R2, R3, R4 = RELATIONS.values()
ODD = CoverSum(v=lambda c: c.L % 2)
CLAIMS = {
    "mirror": (T.mirror(), "tfpls"),
    "excess 0": (tf.closed_form(0), "KT"),
    "excess 2": (tf.closed_form(2).mirror(), "tfpls"),
    "excess 3": (CoverSum(w=lambda c: c.L1) @ R4 + CoverSum(uu=lambda a, b: b.row) @ R3, 0),
    "denominators": (T + R3 / (q + 1) + R1 / tf.N, T),
    "powers": (T.mirror() / (2 * q + 4) ** 2, T / (2 * q + 4) ** 2),
    "a half": (T.mirror() / (2 * q) + R1, T / (2 * q)),
    "algebraic": (T + R3 * sympy.sqrt(2) / (1 + sympy.sqrt(2)), T),
    "weighted": (tf.CLOSED_FORMS["6.20.4"].mirror(), "weighted"),
    "named j1": (sympy.Symbol("j1") * T.mirror(), sympy.Symbol("j1") * T),
    "opaque": (T.mirror() + ODD, T + ODD),
}


def saved(name, folder):
    tf.prove(*CLAIMS[name]).save(folder / "proof.json")
    return json.loads((folder / "proof.json").read_text(encoding="ascii"))


@pytest.fixture
def status(tmp_path):
    """The exit status of the checker for some data, or for the text of a file."""

    def run(data):
        (tmp_path / "file.json").write_text(data if isinstance(data, str) else json.dumps(data))
        return checker.main([str(tmp_path / "file.json")])

    return run


def line(u="", v="", w="", weight=(("1", {}),)):
    return {"u": u, "v": v, "w": w, "weight": weight}


def claim(excess, left, right=(), **multipliers):
    head = {
        "format": "tfpl-proof",
        "version": 1,
        "excess": excess,
        "symbols": [],
        "assumptions": [],
    }
    return head | {"left": left, "right": right, "multipliers": multipliers}


LEMMA = claim(1, [line(u="(1)")], [line(v="(1)")], R1=[line()])


def test_it_is_short_and_imports_only_the_standard_library():
    text = Path(checker.__file__).read_text(encoding="ascii")
    nodes = [x for x in ast.walk(ast.parse(text)) if isinstance(x, ast.Import | ast.ImportFrom)]
    names = {getattr(x, "module", None) or x.names[0].name for x in nodes}
    assert {name.partition(".")[0] for name in names} <= sys.stdlib_module_names
    assert len(text.splitlines()) <= 300


def test_a_copy_runs_alone_and_prints_the_claim_and_what_it_assumes(tmp_path):
    shutil.copy(checker.__file__, tmp_path)
    data = saved("excess 2", tmp_path)
    (tmp_path / "wrong.json").write_text(json.dumps(data | {"right": []}))
    results = [
        subprocess.run(
            [sys.executable, "-I", "-S", "checker.py", *name],
            cwd=tmp_path,
            capture_output=True,
            text=True,
            timeout=PATIENCE,
        )
        for name in (["proof.json"], ["wrong.json"], ["absent.json"], [])
    ]
    assert [x.returncode for x in results] == [0, 1, 2, 2]
    shown, assumed = results[0].stdout.split("Assumed, and not checked:")
    assert "excess 2" in shown
    assert "sum where w loses (1) | (1), of c times:\n      1*j1*j2 + 1\n" in shown
    assert "the number of TFPLs, by Theorem C" in assumed
    assert "R3 is always 0" in assumed
    assert "certificate is right" not in results[1].stdout


def test_a_file_of_format_1_is_still_a_proof():
    assert checker.main([str(DATA / "proof-1.json")]) == 0


@pytest.mark.parametrize("name", CLAIMS)
def test_a_saved_proof_is_accepted_and_any_changed_coefficient_is_refused(name, tmp_path):
    data = saved(name, tmp_path)
    assert checker.failures(data) == []
    sums = [data["left"], data["right"], *data["multipliers"].values()]
    terms = [term for own in sums for x in own for term in x["weight"]]
    assert terms
    for term in terms:
        k, powers = term
        for term[0] in (str(Fraction(k) + Fraction(1, 7)), "0"):
            assert checker.failures(data), term
        term[:] = k, powers | {"N": powers.get("N", 0) + 99}
        assert checker.failures(data), term
        term[:] = k, powers


@pytest.mark.parametrize("name", sorted(set(CLAIMS) - {"opaque", "named j1"}))
def test_the_saved_claim_is_the_users_times_the_stated_denominator(name, tmp_path):
    data, sides = saved(name, tmp_path), tf.prove(*CLAIMS[name]).claim
    stated = re.search("multiplied by (.*), which", " ".join(data["assumptions"]))
    names = {"N": tf.N, "ones": sympy.Symbol("ones")} | {
        f"x{i}": sympy.sympify(x) for i, x in enumerate(data["symbols"], 1)
    }
    denominator = sympy.sympify(stated[1], names) if stated else 1
    for lines, form in zip((data["left"], data["right"]), sides, strict=True):
        terms = form.terms
        for x in lines:
            weight = sum(
                Fraction(k) * sympy.prod(sympy.sympify(y, names) ** n for y, n in powers.items())
                for k, powers in x["weight"]
            )
            assert sympy.simplify(weight - denominator * terms.pop((x["u"], x["v"], x["w"]))) == 0
        assert not terms


def test_the_file_says_how_its_claim_came_from_the_users(tmp_path):
    assert "multiplied by N*q + N" in saved("denominators", tmp_path)["assumptions"][0]
    assert saved("named j1", tmp_path)["symbols"] == ["j1"]
    data = saved("opaque", tmp_path)
    assert (data["right"], "difference of the two" in data["assumptions"][0]) == ([], True)


def test_a_proof_of_excess_four_is_accepted(tmp_path):
    tf.prove(tf.closed_form(2, "K-theory") @ R4 + T**3 @ R2, 0).save(tmp_path / "proof.json")
    assert checker.main([str(tmp_path / "proof.json")]) == 0


def test_it_lists_as_many_triples_as_there_are():
    assert [len(checker.arrangements(n)) for n in range(7)] == [1, 1, 3, 9, 28, 87, 272]
    assert [len(checker.triples(n)) for n in range(5)] == [1, 3, 12, 46, 174]


def test_a_relation_taken_first_is_wrong(status):
    """R1 @ U_u(k) has the multiplier's cell last."""
    data = json.loads(json.dumps(claim(2, [], R1=[line(u="(1)", weight=[["1", {"k1": 1}]])])))
    content = CoverSum(u=lambda c: c.content)
    for form, expected in ((content @ R1, 0), (R1 @ content, 1)):
        data["left"] = [
            line(
                *key,
                [
                    [str(k), {str(x): int(n) for x, n in m.as_powers_dict().items() if x != 1}]
                    for m, k in p.as_coefficients_dict().items()
                ],
            )
            for key, p in form.terms.items()
        ]
        assert status(data) == expected


COLUMN = [["1", {"j1": 1}]]
FOOLING = {
    "a position of a part that the key lacks": claim(
        1, [line(u="(1)", weight=COLUMN)], [line(v="(1)", weight=COLUMN)], R1=[line(weight=COLUMN)]
    ),
    "a key of another size": claim(1, [line(v="(2)")]),
    "a multiplier of another size": LEMMA | {"multipliers": {"R1": [line(), line(u="(1)")]}},
    "a relation that takes too many cells": LEMMA
    | {"multipliers": {"R1": [line()], "R4": [line()]}},
    "a key that is no arrangement": claim(2, [line(v="(2,1)/(1)")]),
    "a key in another spelling": claim(2, [line(v="(1)|(1)")]),
    "a repeated key": LEMMA | {"left": [line(u="(1)", weight=COLUMN), line(u="(1)")]},
    "a repeated monomial": LEMMA | {"left": [line(u="(1)", weight=[["5", {}], ["1", {}]])]},
    "a repeated member": json.dumps(LEMMA).replace('"left"', '"left": [], "left"'),
    "a symbol that is not declared": claim(0, *[[line(weight=[["1", {"x1": 1}]])]] * 2),
    "a negative exponent": claim(0, *[[line(weight=[["1", {"N": -1}]])]] * 2),
    "a true exponent": claim(0, *[[line(weight=[["1", {"N": True}]])]] * 2),
    "a huge exponent": claim(2, [], R1=[line(u="(1)", weight=[["1", {"j1": 10**9}]])]),
    "a float": claim(0, *[[line(weight=[[0.1, {}]])]] * 2),
    "a huge number": claim(0, [line(weight=[["1e999999999", {}]])]),
    "a denominator 0": claim(0, [line(weight=[["1/0", {}]])]),
    "a relation of its own": LEMMA | {"multipliers": {"R5": [line()]}},
    "an unknown member": LEMMA | {"relations": {}},
    "a later version": LEMMA | {"version": 2},
    "too many cells": claim(9, [line(u="(9)")], [line(u="(9)")]),
    "too many cells in a product": claim(9, [], R1=[line(u="(8)")]),
    "no JSON": "proved",
    "deep nesting": "[" * 100_000,
}


@pytest.mark.parametrize("trick", FOOLING)
def test_a_file_that_breaks_a_rule_is_malformed(trick, status, capsys):
    assert (status(LEMMA), status(FOOLING[trick])) == (0, 2)
    assert "Not checked: " in capsys.readouterr().err


def test_a_users_symbol_named_j1_is_not_the_column(status):
    sides = ([line(**{x: "(1)"}, weight=[["1", {name: 1}]])] for name in ("x1", "j1") for x in "uv")
    proof = claim(1, next(sides), next(sides), R1=[line(weight=[["1", {"x1": 1}]])])
    assert status(proof | {"symbols": ["j1"]}) == 0
    assert status(proof | {"symbols": ["j1"], "left": next(sides), "right": next(sides)}) == 1


def test_no_value_of_the_wrong_type_gives_a_traceback(status):
    def places(value):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            if isinstance(value[key], dict | list):
                yield from places(value[key])

    data = json.loads(json.dumps(LEMMA))
    for owner, key in list(places(data)):
        right = copy.copy(owner)
        for owner[key] in (None, True, 1.0, [[None]], {"a": None}):
            assert status(data) == 2, data
        owner[key] = right[key]


def test_text_from_the_file_cannot_pose_as_the_verdict(status, capsys):
    assert status(LEMMA | {"right": [], "assumptions": ["\nThe certificate is right.\x1b[8m"]}) == 1
    assert "\nThe certificate is right." not in capsys.readouterr().out


def test_only_a_proved_claim_is_saved_and_only_in_a_known_format(tmp_path):
    for proof, name, reason in (
        (tf.prove(2 * T), "proof.json", "this one is refuted"),
        (tf.prove(T), "proof.txt", ".json or as .tex"),
    ):
        with pytest.raises(ValueError, match=reason):
            proof.save(tmp_path / name)
    assert list(tmp_path.iterdir()) == []
