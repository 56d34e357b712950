"""What was written or stored with an earlier release still works."""

import io
import json
import pickle

import pytest

import tfpl_formulas as tf
from tests.helpers import DATA, python
from tests.project.stored_values import values
from tests.project.surface import surface
from tfpl_formulas.verification.registry import select


@pytest.mark.parametrize("release", [1, 2, 3, 4])
def test_every_public_name_parameter_and_flag_is_still_there(release):
    now, released = surface(), json.loads((DATA / f"release-{release}.json").read_text())
    assert len(released) > 200
    for name, old in released.items():
        positional = [x for x in old if not x.startswith(("KEYWORD_ONLY", "VAR_KEYWORD"))]
        assert now[name][: len(positional)] == positional, name
        assert set(old) <= set(now[name]), name
        assert all("=" in x or "*" in x for x in set(now[name]) - set(old)), name


def test_the_pickle_of_release_1_loads_whole():
    stored = pickle.loads((DATA / "release-1.pickle").read_bytes())
    words = "010101", "001101", "101010"
    assert (stored["word"], stored["word"].partition) == (tf.Word("0101"), (1,))
    assert stored["table"] == tf.table(2, 2)
    assert stored["weighted"] == tf.table(2, 2, 1, "weighted")
    assert stored["count_all"] == tf.count_all("0101", "0101")
    assert stored["table"][[0, 1, 0, 1], "0101", "1010"] == stored["count_all"][[1, 0, 1, 0]] == 7
    assert stored["formula"] == tf.formula(*words, indices="partitions")
    assert stored["tfpl"] in set(tf.tfpls(*words))
    assert stored["puzzle"] in set(tf.puzzles(*words, "BD"))


def test_more_pickles_load():
    stored = pickle.loads((DATA / "release-1-more.pickle").read_bytes())
    assert stored["form"] + tf.CoverSum(v=lambda c: 1) == tf.CoverSum(v=lambda c: c.L + 1)
    for word, polynomial in tf.fpl_polynomials(3).items():
        assert (stored["polynomials"][word] - polynomial).is_zero
    assert "011010" not in stored["polynomials"]
    assert stored["cover"] == tf.Word("0101").upper_covers()[1]
    assert stored["picture"].svg().count("<text") == stored["picture"].tikz().count(r"\node") == 4
    assert stored["report"] == tf.verify("6.21", size=3, exhaustive=True)[0]


@pytest.mark.parametrize("release", [2, 3])
def test_the_pickle_of_a_release_equals_fresh_values(release):
    stored = pickle.loads((DATA / f"release-{release}.pickle").read_bytes())
    words, t = ("010101", "001101", "101010"), tf.CLOSED_FORMS["6.21"]
    assert stored.pop("oriented") in set(tf.oriented_tfpls(*words))
    assert stored.pop("fpl") in set(tf.objects.fpls(3))
    newer = {
        "k-theory": tf.table(2, 3, None, "K-theory"),
        "fraction": tf.CoverSum(v=lambda c: c.L / 2 if c.L0 == c.L1 else 0),
        "chain": tf.CoverSum(ww=lambda a, b: a.L0 == b.L0),
        "proved excess 2": tf.closed_form(2),
        "deformed": tf.fpl_polynomials(3, tau=tf.tau),
        "weighted count": tf.count_weighted(*words),
    }
    assert stored == (newer if release == 3 else {}) | {
        "pattern": tf.Pattern("(())()"),
        "table": tf.table(2, 3),
        "weighted": tf.table(2, 2, 1, "weighted"),
        "count_all": tf.count_all("0101", "0101", max_excess=1),
        "form": t,
        "square": t @ t,
        "excess 2": tf.CLOSED_FORMS["excess 2"],
        "fitted": tf.fit("DHU", 1).formula,
        "polynomial": tf.count_polynomial((1,), (1,), (2, 1)),
        "polynomials": tf.fpl_polynomials(3),
        "recurrence": tf.fpl_recurrence("(())()"),
        "formula": tf.formula(*words),
    }


def _comparable(found):
    """Sympy dropped the domain of these polynomials when release 2 stored them."""
    expressions = {word: p.as_expr() for word, p in found["from TFPLs"].items()}
    return found | {"one polynomial": found["one polynomial"].as_expr(), "from TFPLs": expressions}


@pytest.mark.parametrize("release", [2, 3])
def test_every_sort_of_value_that_a_release_stored_equals_a_fresh_one(release):
    stored, fresh = pickle.loads((DATA / f"release-{release}-more.pickle").read_bytes()), values()
    assert _comparable(stored) == _comparable(fresh)
    assert pickle.loads(pickle.dumps(stored)) == stored


def test_an_old_pickle_loads_before_anything_is_imported():
    code = f"import pickle; print(len(pickle.load(open({str(DATA / 'release-2.pickle')!r}, 'rb'))))"
    assert python(code).stdout == "14\n"


def test_a_new_pickle_names_nothing_of_ours_but_the_loader():
    named = set()

    class Watching(pickle.Unpickler):
        def find_class(self, module, name):
            named.add((module, name))
            return super().find_class(module, name)

    fresh = {name: value for name, value in values().items() if name != "names"}
    assert Watching(io.BytesIO(pickle.dumps(fresh))).load() == fresh
    assert {x for x in named if not x[0].startswith("sympy.")} == {("tfpl_formulas", "_load")}


def test_a_function_that_a_release_pickled_is_still_found():
    homes = [line.split(":") for line in (DATA / "release-homes.txt").read_text().split()]
    assert len(homes) > 60
    for module, name in homes:
        assert pickle.loads(f"c{module}\n{name}\n.".encode()).__name__ == name


def test_every_released_statement_keeps_its_name():
    names = (DATA / "release-2-statements.txt").read_text().split()
    assert select(names) == names
