"""Every value that the library returns equals its copy, its deep copy and its pickle."""

import copy
import inspect
import pickle
from collections.abc import Hashable, Iterator
from itertools import islice

import pytest

import lr
import tfpl_formulas as tf
from tests.helpers import DATA
from tfpl_formulas import objects

WORDS = U, V, W = "0101", "0101", "1010"
PATTERN = "()()()"


def oriented():
    return next(tf.oriented_tfpls(*WORDS))


def puzzle():
    return next(x for x in tf.puzzles(*WORDS, "BD") if objects.apply_move(x, "BR"))


def matchings():
    return objects.tfpl_to_matchings(oriented())


def own_form():
    return tf.CoverSum(v=lambda c: c.L)


def zero():
    return tf.CLOSED_FORMS["6.18.u"] - tf.CLOSED_FORMS["6.18.w"]


# For each public name, some of what it returns. The properties of each value are tried too.
RETURNED = {
    "CLOSED_FORMS": lambda: list(tf.CLOSED_FORMS.values()),
    "CONJECTURED_FORMS": lambda: list(tf.CONJECTURED_FORMS.values()),
    "CoverSum": lambda: [own_form(), own_form() / 2 + own_form(), own_form() @ own_form()],
    "Cover": lambda: tf.Word(U).upper_covers(),
    "LR": lambda: [tf.LR(U, V, "0110"), tf.LR.from_partitions((1,), (1,), (2,))],
    "Pattern": lambda: [tf.Pattern(PATTERN), tf.Pattern(PATTERN).rotated()],
    "Word": lambda: [tf.Word(U), tf.Word(U).star()],
    "N": lambda: [tf.N],
    "m": lambda: [tf.m],
    "q": lambda: [tf.q],
    "tau": lambda: [tf.tau],
    "check": lambda: [
        tf.check(guess, kind, size=3, exhaustive=True)
        for guess in (tf.count, lambda u, v, w: 1)
        for kind in ("tfpls", "weighted")
    ],
    "verify": lambda: tf.verify("6.21", size=2, exhaustive=True),
    "fit": lambda: [tf.fit("DHU", 1), tf.fit("tfpls", 1, 0)],
    "closed_form": lambda: list(map(tf.closed_form, range(3))),
    "prove": lambda: [tf.prove(x, 0) for x in (own_form(), own_form() @ zero(), zero())],
    "count": lambda: [tf.count(*WORDS), tf.count(*WORDS, kind="weighted")],
    "count_all": lambda: [tf.count_all(U, V), tf.count_all(U, V, "weighted")],
    "count_fpls": lambda: [tf.count_fpls(PATTERN)],
    "count_moves": lambda: [tf.count_moves(*WORDS, "B")],
    "count_puzzles": lambda: [tf.count_puzzles(*WORDS, "BD")],
    "count_polynomial": lambda: [tf.count_polynomial((), (), x) for x in ((), (1,), (2,))],
    "count_schroeder_prefixes": lambda: [tf.count_schroeder_prefixes(2, m) for m in (1, tf.m)],
    "odd_matchings_matrix": lambda: [tf.odd_matchings_matrix(U, W)],
    "even_matchings_matrix": lambda: [tf.even_matchings_matrix(V, W)],
    "draw": lambda: [tf.draw(oriented(), puzzle(), width="3cm"), tf.draw([])],
    "feasibility": lambda: [tf.feasibility("10", "01"), tf.feasibility("01", "10")],
    "feasibility_matrix": lambda: [tf.feasibility_matrix(2, 2, inverse=x) for x in (False, True)],
    "inverse_feasibility_row": lambda: [tf.inverse_feasibility_row(W)],
    "formula": lambda: [tf.formula(*WORDS), tf.formula(*WORDS, "weighted", indices="partitions")],
    "normal_form": lambda: [tf.normal_form(tf.formula(*WORDS))],
    "rewrite_covers": lambda: [tf.rewrite_covers(tf.formula(*WORDS, "6.18.u"), *WORDS, "u", "v")],
    "fpl_leading_coefficients": lambda: [tf.fpl_leading_coefficients(PATTERN, 2)],
    "fpl_polynomial": lambda: [
        tf.fpl_polynomial(x, tau=tau) for x in ("()", "()()", PATTERN) for tau in (1, 2, tf.tau)
    ],
    "fpl_polynomials": lambda: [tf.fpl_polynomials(3), tf.fpl_polynomials(3, tau=tf.tau)],
    "fpl_recurrence": lambda: [tf.fpl_recurrence(PATTERN)],
    "from_partitions": lambda: [tf.from_partitions((), (), (1,), box=(2, 2))],
    "read_table": lambda: map(tf.read_table, sorted((DATA / "format-1").iterdir())),
    "sample": lambda: [tf.sample(*WORDS, seed=1), tf.sample(*WORDS, "oriented", 2, seed=1)],
    "table": lambda: [tf.table(2, 2), tf.table(2, 2, 1, "weighted"), tf.table(2, 2, 9)],
    "puzzles": lambda: tf.puzzles(*WORDS, "BD"),
    "fpls": lambda: objects.fpls(3),
    "fpl_to_asm": lambda: map(objects.fpl_to_asm, objects.fpls(3)),
    "asm_to_fpl": lambda: [objects.asm_to_fpl([[0, 1], [1, 0]])],
    "from_repr": lambda: [objects.from_repr(repr(oriented()))],
    "gyrate": lambda: map(objects.gyrate, objects.fpls(3)),
    "drift": lambda: map(objects.drift, tf.tfpls(*WORDS)),
    "link_pattern": lambda: [objects.link_pattern(W)],
    "schroeder_prefixes": lambda: objects.schroeder_prefixes(1, 1),
    "puzzle_path": lambda: [objects.puzzle_path(puzzle())],
    "apply_move": lambda: [objects.apply_move(puzzle(), "BR")],
    "undo_move": lambda: [objects.undo_move(objects.apply_move(puzzle(), "BR"), "BR")],
    "tfpl_to_matchings": matchings,
    "matchings_to_tfpl": lambda: [objects.matchings_to_tfpl(*matchings())],
    "matching_to_paths": lambda: map(objects.matching_to_paths, matchings()),
    "paths_to_matching": lambda: map(objects.paths_to_matching, RETURNED["matching_to_paths"]()),
    "tfpl_to_tangle": lambda: [objects.tfpl_to_tangle(oriented())],
    "tangle_to_tfpl": lambda: map(objects.tangle_to_tfpl, objects.tangles(*WORDS)),
    "tangle_to_puzzle": lambda: map(objects.tangle_to_puzzle, objects.tangles(*WORDS)),
    "puzzle_to_tangle": lambda: [objects.puzzle_to_tangle(puzzle())],
    "coefficient": lambda: [lr.coefficient((1,), (1,), (2,))],
    "product": lambda: [lr.product((1,), (1,))],
    "skew": lambda: [lr.skew((2, 1), (1,))],
    "weighted_sum": lambda: [lr.weighted_sum([(((1,), (1,), (2,)), 2)])],
}
MODULES = tf, objects, lr
NO_VALUES = {"TooLargeError", "memory_limit", "objects", "strategies"}
NAMES = sorted({name for module in MODULES for name in module.__all__} - NO_VALUES)


def returned(name):
    """A function that is not listed above must take only words, so a new one cannot be missed."""
    if name in RETURNED:
        return list(RETURNED[name]())
    function = next(getattr(x, name) for x in MODULES if name in x.__all__)
    parameters = inspect.signature(function).parameters
    found = function(**{x: word for x, word in zip("uvw", WORDS, strict=True) if x in parameters})
    return list(islice(found, 2)) if isinstance(found, Iterator) else [found]


def properties(value):
    ours = [x for x in type(value).__mro__ if x.__module__.startswith(("tfpl_f", "enumerate"))]
    members = {name: x for kind in ours for name, x in vars(kind).items() if name[0] != "_"}
    return [getattr(value, name) for name, x in members.items() if isinstance(x, property)]


@pytest.mark.parametrize("name", NAMES)
def test_a_value_equals_its_copies(name):
    values = returned(name)
    assert values
    values += [x for value in values for x in properties(value)]
    for value in values:
        for twin in (copy.copy(value), copy.deepcopy(value), pickle.loads(pickle.dumps(value))):
            assert (twin == value, value == twin, twin != value) == (True, True, False), value
            assert type(twin) is type(value)
            assert not isinstance(value, Hashable) or hash(twin) == hash(value)


def test_different_pictures_are_unequal():
    assert len({tf.draw(U), tf.draw(U), tf.draw(W), tf.draw(U, width=50)}) == 3
