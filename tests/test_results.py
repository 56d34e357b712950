"""Results in pandas and in notebooks."""

import pickle
from xml.etree import ElementTree

import pandas as pd
import pytest

import tfpl_formulas as tf
from tests.helpers import python, reference

WORDS = "0101", "0101", "1010"


def test_a_table_in_pandas_can_be_filtered_grouped_and_joined():
    frame = tf.table(2, 2).to_pandas()
    assert list(frame.columns) == ["N", "u", "v", "w", "excess", "tfpls"]
    assert frame.query("u == '0101' and v == u and w == '1010'").tfpls.tolist() == [7]
    assert frame.u.str.startswith("00").any()
    rows = [x for x in reference("counts") if sorted(x["u"]) == list("0011") and x["excess"] == "2"]
    assert frame.groupby("excess").tfpls.sum()[2] == sum(int(x["tfpls"]) for x in rows)
    both = frame.merge(tf.table(2, 2, kind="oriented").to_pandas())
    assert len(both) == len(frame)
    assert (both.tfpls <= both.oriented).all()
    assert frame.sort_values("tfpls").tfpls.iloc[-1] == frame.tfpls.max()


def test_arithmetic_in_pandas_cannot_wrap():
    table = tf.table(2, 2)
    assert (table.to_pandas().tfpls ** 40).sum() == sum(x**40 for x in table.values()) > 2**64


def test_pandas_writes_files_that_we_read(tmp_path):
    table = tf.table(2, 2)
    table.save(path := tmp_path / "a.csv")
    for frame in (table.to_pandas(), pd.read_csv(path)):  # The second has lost its leading zeros.
        frame.to_csv(tmp_path / "b.csv")
        frame.to_json(tmp_path / "b.json", orient="records")
        assert tf.read_table(tmp_path / "b.csv") == tf.read_table(tmp_path / "b.json") == table


def test_the_other_results_in_pandas():
    counts = tf.count_all("0101", "0101", "weighted").to_pandas().set_index("w")
    assert counts.weighted["1010"] == 3 * tf.q + 6 + 1 / tf.q
    polynomials = tf.fpl_polynomials(4).to_pandas()
    assert polynomials.polynomial.map(lambda p: p(0)).sum() == 42
    assert polynomials.pattern[0] == "00001111"
    assert tf.fpl_recurrence("()()").to_pandas().values.tolist() == [["0011", 1], ["0101", 1]]
    assert list(tf.table(2, 2, 9).to_pandas().columns) == ["N", "u", "v", "w", "excess", "tfpls"]


def test_pandas_is_optional():
    code = "import sys, tfpl_formulas as tf; sys.modules['pandas'] = None; t = tf.table(1, 1)\n"
    result = python(code + "print(len(t._repr_html_()) > 0); t.to_pandas()")
    assert result.stdout == "True\n"
    assert "pip install pandas" in result.stderr


def cells(results):
    root = ElementTree.fromstring(f"<a>{results._repr_html_().replace('&thinsp;', ' ')}</a>")
    return [["".join(cell.itertext()) for cell in row] for row in root.iter("tr")], root[-1].text


def test_a_table_shows_as_a_table():
    rows, footer = cells(tf.table(2, 2))
    assert rows[:2] == [["N", "u", "v", "w", "excess", "tfpls"], ["4", *["0011"] * 3, "0", "1"]]
    assert (len(rows), footer) == (21, "20 of 50 rows")


def test_polynomials_in_a_collection_show_factored():
    polynomials = tf.fpl_polynomials(3)
    assert "'001101': (m + 1)*(m + 2)/2" in repr(polynomials)
    assert ["001101", "(m + 1) (m + 2)/2"] in cells(polynomials)[0]


@pytest.mark.parametrize("tau", [1, tf.tau])
def test_polynomials_pickle(tau):
    polynomials = tf.fpl_polynomials(4, tau=tau)
    copy = pickle.loads(pickle.dumps(polynomials))
    assert copy["()()()()"] == tf.fpl_polynomial("()()()()", tau=tau)
    assert copy == polynomials


def test_objects_show_as_pictures():
    for listing in (tf.tfpls, tf.oriented_tfpls, tf.objects.tangles):
        item = next(listing(*WORDS))
        assert item._repr_svg_() == tf.draw(item).svg()
    for item in (next(tf.puzzles(*WORDS, "BD")), tf.Pattern("()()"), next(tf.objects.fpls(3))):
        assert item._repr_svg_() == tf.draw(item).svg()
    assert tf.Pattern("()" * 500)._repr_svg_() is None


def test_the_oracle_alone_draws_nothing_and_imports_nothing():
    code = "import sys; from enumerate.square import fpls; print(next(fpls(2))._repr_svg_(), "
    assert python(code + "'tfpl_formulas' in sys.modules)").stdout == "None False\n"
