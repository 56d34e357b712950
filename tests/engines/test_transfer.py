from itertools import product
from math import comb

import pytest
import sympy
from hypothesis import given

import tfpl_formulas as tf
from lr.partitions import parts_in
from lr.sweep import frontier
from tests.engines import unpruned
from tests.helpers import boundary, examples, reference, weights
from tfpl_formulas.engines import transfer
from tfpl_formulas.engines.box_words import BoxOfWords
from tfpl_formulas.engines.transfer import layout
from tfpl_formulas.laurent import Laurent
from tfpl_formulas.paper.kinds import KINDS, TFPL_KINDS
from tfpl_formulas.verification.domains import ANY_EXCESS
from tfpl_formulas.words.boundary import read_boundary

BILLIONS = "010001101011", "001000111011", "111101010000"


def test_a_count_past_64_bits():
    # Empty sides and one row of d cells give binomial(N, d), as the oracle shows for small N.
    for size, cells, method in ((9, 4, "enumerate"), (71, 35, "transfer")):
        words = tf.from_partitions((), (), (cells,), box=(1, size - 1))
        assert tf.count(*words, method) == comb(size, cells)
    assert comb(size, cells) > 2**64


def test_small_blocks_lose_nothing(monkeypatch):
    monkeypatch.setattr(frontier, "BLOCK_BYTES", 4096)
    assert tf.count(*BILLIONS, "transfer") == 6456375389


@pytest.mark.parametrize("half", [12, 20])
def test_keys_of_several_words(half):
    words = tf.from_partitions((2, 1), (2, 1), (4, 2, 1), box=(half, half))
    assert tf.count_weighted(*words, "transfer") == tf.count_weighted(*words, "formula") != 0
    further = tf.from_partitions((2, 1), (2, 1), (4, 3, 1), box=(half, half))
    assert tf.count(*further, "transfer") == tf.count(*further, "formula") > 1000


def _agrees_with_the_unpruned_sweep(u, v, w):
    def plain(bottom):
        return sum(k * tf.q**power for power, k in unpruned.weighted(u, v, bottom).items())

    weighted = sympy.sympify(plain(w))
    directed = sympy.expand(sum(k * plain(x) for x, k in tf.inverse_feasibility_row(w).items()))
    whole = sympy.rem(sympy.expand(directed * tf.q**60), tf.q**2 - tf.q + 1, tf.q)
    with pytest.MonkeyPatch.context() as patch:
        for skip_from in (0, 100):
            patch.setattr(layout, "SKIP_FROM", skip_from)
            assert tf.count_weighted(u, v, w, "transfer") == weighted
            assert tf.count_oriented(u, v, w, "transfer") == weighted.subs(tf.q, 1)
            assert tf.count(u, v, w, "transfer", kind="left-to-right") == directed
            assert tf.count(u, v, w, "transfer") == whole
            for kind, value in (
                ("tfpls", whole),
                ("weighted", weighted),
                ("left-to-right", directed),
            ):
                every = tf.count_all(u, v, kind, max_excess=tf.excess(u, v, w), method="transfer")
                assert every.get(w, 0) == value
    return whole


def test_pruning_loses_nothing_on_any_small_boundary():
    found = [_agrees_with_the_unpruned_sweep(*b) for n in (1, 2, 3, 4) for b in ANY_EXCESS.every(n)]
    assert sum(map(bool, found)) > 100


@examples(25)
@given(tf.strategies.boundaries(6, max_excess=4))
def test_pruning_loses_nothing_on_random_boundaries(words):
    _agrees_with_the_unpruned_sweep(*words)


def test_skipping_frozen_vertices_gives_the_brute_force_counts(monkeypatch):
    monkeypatch.setattr(layout, "SKIP_FROM", 0)
    for row in reference("counts"):
        words = read_boundary(*boundary(row))
        assert transfer.count("tfpls", words) == int(row["tfpls"])
        assert dict(transfer.count("weighted", words).terms) == weights(row)


@examples(40)
@given(tf.strategies.boundaries(13, max_excess=4))
def test_skipping_changes_no_count(words):
    def counts(skip_from):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(layout, "SKIP_FROM", skip_from)
            return [tf.count(*words, "transfer", kind=kind) for kind in TFPL_KINDS]

    assert counts(0) == counts(100)


@pytest.mark.parametrize("row", reference("long"), ids=lambda row: f"{row['nu']}-{row['N']}")
def test_long_words(row):
    shapes = (parts_in(row[name], name) for name in ("lambda", "mu", "nu"))
    words = tf.from_partitions(*shapes, box=(int(row["zeros"]), int(row["N"]) - int(row["zeros"])))
    assert tf.count(*words, "transfer") == tf.count(*words, "formula") == int(row["tfpls"])
    if row["oriented"].isdigit():
        assert tf.count_oriented(*words) == int(row["oriented"])


@pytest.mark.parametrize(
    ("kind", "box", "excess"),
    [
        *((kind, (3, 3), None) for kind in TFPL_KINDS),
        *((kind, (1, 17), 3) for kind in ("tfpls", "oriented", "weighted")),
        *((kind, (9, 1), None) for kind in ("tfpls", "oriented", "weighted")),
    ],
)
def test_one_sweep_gives_a_row_of_the_table(kind, box, excess):
    found = tf.table(*box, excess, kind, method="transfer")
    words = list(map(str, tf.Word.in_box(*box)))
    assert list(found) == sorted(found)
    expected = {
        (u, v, w): count
        for u, v in product(words[::3], words[::2])
        for w, count in tf.count_all(u, v, kind, max_excess=excess).items()
        if excess in (None, tf.excess(u, v, w))
    }
    assert len(expected) > 20
    assert {b: found[b] for b in found if b[0] in words[::3] and b[1] in words[::2]} == expected


@pytest.mark.parametrize("kind", TFPL_KINDS)
def test_the_type_of_a_count_depends_on_its_kind_alone(kind):
    zero, constant, wide = ("10", "10", "01"), ("01", "01", "01"), ("0101", "0011", "1100")
    found = [transfer.count(kind, read_boundary(*words)) for words in (zero, constant, wide)]
    assert found[:2] == [0, 1]
    found += transfer.count_all(kind, "0101", "0011", 3).values()
    for row in transfer.table_rows(BoxOfWords((2, 2)), kind, range(5), range(6)):
        found += row.values.tolist()
    assert set(map(type, found)) == {Laurent if KINDS[kind].in_q else int}
