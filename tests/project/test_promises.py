"""What was written or stored with release 1 still works."""

import json
import pickle

import tfpl_formulas as tf
from tests.helpers import DATA
from tests.project.surface import surface


def test_every_public_name_parameter_and_flag_is_still_there():
    now, released = surface(), json.loads((DATA / "release-1.json").read_text())
    assert len(released) > 200
    for name, old in released.items():
        positional = [x for x in old if not x.startswith("KEYWORD_ONLY")]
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
