import re
import shutil
import subprocess
from collections import Counter
from itertools import repeat
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest

import tfpl_formulas as tf
from tests.helpers import PATIENCE
from tfpl_formulas import objects
from tfpl_formulas.pictures import scene

WORDS = "010101", "001101", "101010"


def elements(picture, tag):
    return ElementTree.fromstring(picture.svg()).findall("{http://www.w3.org/2000/svg}" + tag)


def texts(picture):
    return [element.text for element in elements(picture, "text")]


def everything(u, v, w, kind):
    f = next(tf.oriented_tfpls(u, v, w))
    tangle = objects.tfpl_to_tangle(f)
    puzzle = next(tf.puzzles(u, v, w, kind))
    return [
        f,
        f.unoriented(),
        f.link_pattern,
        *objects.tfpl_to_matchings(f),
        tangle,
        tangle.red,
        puzzle,
        w,
    ]


@pytest.mark.parametrize(
    "item",
    [
        *everything(*WORDS, "RD"),
        *(item for word in ("", "000", "111") for item in everything(word, word, word, "KT")),
        objects.puzzle_path(next(tf.puzzles(*WORDS, "BD"))),
        next(objects.fpls(4)),
        next(objects.fpls(0)),
    ],
    ids=lambda item: type(item).__name__,
)
def test_svg_and_tikz_hold_the_same_marks(item):
    picture = tf.draw(item)
    tikz = picture.tikz()
    assert tikz.count(r"\node") == len(elements(picture, "text"))
    assert tikz.count(r"\draw") == len(elements(picture, "polyline"))
    assert tikz.count(r"\fill") == len(elements(picture, "polygon") + elements(picture, "circle"))
    assert picture._repr_svg_() == picture.svg()


def test_a_tfpl_shows_its_edges_and_its_words():
    f = next(tf.tfpls(*WORDS))
    picture = tf.draw(f)
    assert "".join(texts(picture)) == "{}u{}v{}w".format(*WORDS)
    lines = [
        x.get("points").split()
        for x in elements(picture, "polyline")
        if x.get("stroke") == scene.BLACK
    ]
    origin = elements(picture, "circle")[0]
    left, bottom = float(origin.get("cx")), float(origin.get("cy"))
    points = [[map(float, point.split(",")) for point in line] for line in lines]
    paths = [[(round((x - left) / 26), round((bottom - y) / 26)) for x, y in p] for p in points]
    assert {
        tuple(sorted(path[i : i + 2])) for path in paths for i in range(len(path) - 1)
    } == f.edges


@pytest.mark.parametrize(
    ("kind", "thick", "dark"), [("BD", 2, 0), ("RD", 2, 0), ("DHD", 0, 1), ("DHU", 0, 1)]
)
def test_the_defect_is_marked(kind, thick, dark):
    picture = tf.draw(next(tf.puzzles(*WORDS, kind)))
    assert sum(float(x.get("stroke-width")) > 3 for x in elements(picture, "polyline")) == thick
    assert sum(x.get("fill") == scene.GOLD for x in elements(picture, "polygon")) == dark


def test_colours_stay_distinct_in_greyscale():
    def grey(colour):
        return np.dot([0.299, 0.587, 0.114], list(bytes.fromhex(colour[1:])))

    for together in (
        (scene.BLUE, scene.RED, scene.FAINT, scene.WHITE),
        (scene.BLACK, scene.GOLD, scene.PALE_BLUE, scene.PALE_RED, scene.WHITE),
    ):
        assert min(np.diff([grey(colour) for colour in together])) > 30


def test_a_gallery_says_what_it_left_out():
    assert texts(tf.draw(tf.tfpls(*WORDS), limit=4))[-1] == "4 shown, 11 more left out"
    assert texts(tf.draw(["01"] * 5000, limit=1))[-1] == "1 shown, 4,999 more left out"
    assert texts(tf.draw(repeat("01"), limit=1))[-1] == "1 shown, over 1,000 more left out"
    assert texts(tf.draw(tf.tfpls("10", "10", "01"))) == ["nothing to draw"]
    assert texts(tf.draw("01", "10")) == ["0", "1", "1", "0"]


def test_words_and_patterns_in_any_spelling():
    ferrers, arches = tf.draw("0101").svg(), tf.draw(objects.link_pattern("0101")).svg()
    for word in (tf.Word("0101"), [0, 1, 0, 1], list("0101"), np.array([0, 1, 0, 1])):
        assert tf.draw(word).svg() == ferrers != arches
    for pattern in ("()()", [(1, 2), (3, 4)], "[(1,2),(3,4)]", [(0, 1), (2, 3)], [2, 1, 4, 3]):
        assert tf.draw(pattern).svg() == arches
    assert tf.draw(list("()()")).svg() == tf.draw(tuple("UDUD")).svg() == arches
    with pytest.raises(ValueError, match="could be a Young diagram"):
        tf.draw([3, 1])


@pytest.mark.parametrize("flag", ["inner_labels", "colour_paths", "mark_drifters"])
def test_a_flag_is_true_or_false_as_in_python(flag):
    items = [*tf.tfpls("01", "01", "10"), *tf.puzzles("01", "01", "10", "BD")]
    off, on = (tf.draw(items, **{flag: value}) for value in (False, True))
    assert tf.draw(items, **{flag: None}) == off != on == tf.draw(items, **{flag: np.int8(2)})


@pytest.mark.parametrize("item", [3, None, "<script>", {"a": 1}, [None], pd.DataFrame([[1, 1]])])
def test_other_things_are_refused(item):
    with pytest.raises((TypeError, ValueError), match="draw"):
        tf.draw(item)


def test_saving(tmp_path):
    picture = tf.draw("0101")
    picture.save(tmp_path / "a.svg")
    picture.save(str(tmp_path / "a.tex"))
    with pytest.raises(ValueError, match=r"\.svg, \.tex or \.tikz"):
        picture.save(tmp_path / "a.png")
    saved = {path.name: path.read_text() for path in tmp_path.iterdir()}
    assert saved == {"a.svg": picture.svg(), "a.tex": picture.tikz()}


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs LaTeX with TikZ and standalone")
def test_latex_compiles_the_tikz(tmp_path):
    search = ["kpsewhich", "tikz.sty", "standalone.cls"]
    if subprocess.run(search, capture_output=True, timeout=PATIENCE).returncode:
        pytest.skip("this LaTeX lacks TikZ or standalone")
    tf.draw(everything(*WORDS, "DHD"), "0" * 1500, limit=8).save(
        tmp_path / "a.tex", standalone=True
    )
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "a.tex"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=PATIENCE)
    assert (tmp_path / "a.pdf").stat().st_size > 5000


def test_schroeder_prefixes_are_drawn_as_paths():
    paths = list(objects.schroeder_prefixes(2, 1))
    assert len(elements(tf.draw(paths[0]), "circle")) == len(paths[0])
    assert len(elements(tf.draw(paths, limit=99), "circle")) == sum(map(len, paths))
    assert len(elements(tf.draw(objects.schroeder_prefixes(0, 0)), "circle")) == 1


def test_a_picture_has_the_width_that_was_asked_for():
    def points(picture):
        left, right = re.search(r"box \((.*?)pt.*rectangle \((.*?)pt", picture.tikz()).groups()
        return float(right) - float(left)

    (f,) = tf.tfpls("0" * 20, "0" * 20, "0" * 20)
    assert points(tf.draw(f)) == pytest.approx(345, abs=0.01)
    assert points(tf.draw(f, width=200)) == pytest.approx(200, abs=0.01)
    assert points(tf.draw(f, width="2in")) == pytest.approx(144.54, abs=0.01)
    assert ElementTree.fromstring(tf.draw(f, width="2in").svg()).get("width") == "192"


@pytest.mark.parametrize("width", [0, -5, True, "wide", "8 parsecs", float("nan"), 10**9])
def test_a_bad_width_is_refused(width):
    with pytest.raises(ValueError, match="width must be"):
        tf.draw("01", width=width)


def test_tikz_labels_are_mathematics():
    tikz = tf.draw(next(tf.puzzles(*WORDS, "BD"))).tikz()
    assert set(re.findall(r"\\node.*\{(.*)\};", tikz)) >= {"$0$", "$1$", "$u$"}
    assert "sffamily" not in tikz


def test_a_puzzle_without_inner_labels_keeps_its_words():
    puzzle = next(tf.puzzles(*WORDS, "BD"))
    assert len(texts(tf.draw(puzzle))) > 50
    assert sorted(texts(tf.draw(puzzle, inner_labels=False))) == sorted("uvw" + "".join(WORDS))


def test_paths_are_coloured_by_where_they_end():
    for f in tf.tfpls("0100011", "0100110", "1101000"):
        colours = Counter(
            x.get("stroke") for x in elements(tf.draw(f, colour_paths=True), "polyline")
        )
        assert colours[scene.BLUE] == len(f.link_pattern.left) == 2
        assert colours[scene.RED] == len(f.link_pattern.right) == 3
