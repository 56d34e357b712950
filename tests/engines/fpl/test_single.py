"""One pattern by whole vectors, against the sparse route, the reference values and the oracle."""

import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from fractions import Fraction
from multiprocessing import get_context

import pytest
import sympy

import tfpl_formulas as tf
from lr.engines.vectors import primes
from lr.engines.vectors.shapes import Shapes
from lr.partitions import from_word
from lr.runtime import progress
from tests.helpers import reference
from tfpl_formulas.engines.fpl import hook_sums, numbers, row, single, system
from tfpl_formulas.engines.steps import factor_q, on_vectors, points
from tfpl_formulas.verification.statements.polynomials import leading_from_tfpls
from tfpl_formulas.words.letters import dyck_words

pattern = tf.Pattern.from_partition


@pytest.fixture
def by_vectors(monkeypatch):
    """Even the smallest pattern takes whole vectors, and the sparse route would fail."""
    monkeypatch.setattr(single, "FEWEST_FOR_POLYNOMIAL", 0)
    monkeypatch.setattr(single, "FEWEST_FOR_RECURRENCE", 0)
    monkeypatch.setattr(single, "_sparse", lambda *_: single._Cost(10**20, 0))
    monkeypatch.delattr(system, "one")
    monkeypatch.delattr(system, "recurrence")


@pytest.fixture
def near_the_top(monkeypatch):
    """Leading coefficients never come from the whole polynomial."""
    monkeypatch.setattr(single, "_near_top", lambda *_: single._Cost(0, 0))


@pytest.mark.usefixtures("by_vectors")
def test_the_reference_values_in_tau():
    found = {x: tf.fpl_polynomial(x, tau=tf.tau) for n in range(1, 5) for x in dyck_words(n)}
    for line in reference("tau"):
        value = found[line["pattern"]].eval(tf.m, int(line["m"]))
        assert ",".join(map(str, value.all_coeffs()[::-1])) == line["coefficients"]


@pytest.mark.usefixtures("by_vectors")
def test_the_reference_recurrence():
    found = {(x, str(y)): k for x in dyck_words(4) for y, k in tf.fpl_recurrence(x).items()}
    lines = reference("recurrence")
    assert found == {(x["pattern"], x["lower"]): int(x["coefficient"]) for x in lines}


@pytest.mark.usefixtures("by_vectors")
def test_the_values_are_the_oracles_counts():
    for word in dyck_words(3):
        for m in range(3):
            listed = sum(1 for _ in tf.objects.fpls(3 + m, tf.Pattern(word).nested(m)))
            assert tf.fpl_polynomial(word)(m) == numbers.value_at(word, m) == listed


@pytest.mark.parametrize("shape", [(), (3, 3, 2), (2, 1, 1, 1), (5, 4, 3, 2, 1), (3,) * 7])
def test_one_value_is_the_count_of_the_nested_pattern(shape):
    for m in (1, 2, 30):
        assert numbers.value_at(str(pattern(shape)), m) == tf.count_fpls(pattern(shape).nested(m))


@pytest.mark.usefixtures("by_vectors")
@pytest.mark.parametrize("tau", [1, tf.tau])
def test_each_polynomial_is_that_of_the_sparse_route(tau):
    for word, polynomial in tf.fpl_polynomials(5, tau=tau).items():
        assert tf.fpl_polynomial(word, tau=tau) == polynomial


@pytest.mark.usefixtures("by_vectors")
@pytest.mark.parametrize(
    "tau", [0, -1, 2, -2, 1000, Fraction(-3, 7), Fraction(1, 2**31 - 1), 10**30, sympy.sqrt(2)]
)
def test_any_exact_tau(tau):
    in_tau = tf.fpl_polynomials(6, tau=tf.tau)["()" * 6].as_expr()
    found = tf.fpl_polynomial("()" * 6, tau=tau).as_expr()
    assert (in_tau.subs(tf.tau, tau) - found).expand() == 0


@pytest.mark.parametrize("tau", [1, -5, 2**30 - 1])
def test_many_rows_at_a_number_that_needs_reducing(tau):
    """Q has more factors here than fit between two reductions."""
    top = (2, 2, *[1] * (22 if tau == 1 else 10))
    word = str(pattern(top, len(top) + 1))
    weights = row.weights(top, sum(top), Fraction(tau))
    assert hook_sums.whole(weights, 1) == system.one(word, tau)


def test_a_large_recurrence_is_that_of_the_sparse_route():
    word = str(pattern((7, 7, 5, 3, 3, 2), 11))
    assert list(row.recurrence(from_word(word), 22).items()) == list(
        system.recurrence(word).items()
    )


def test_small_blocks_give_the_same(monkeypatch):
    word, top = "01" * 6, (5, 4, 3, 2, 1)
    for module in (points, factor_q, row):
        monkeypatch.setattr(module, "AT_ONCE", 7)
    monkeypatch.setattr(hook_sums, "_AT_ONCE", 7)
    assert hook_sums.whole(row.weights(top, 15, None), 1) == system.one(word, None)[::-2]
    assert row.recurrence(top, 12) == system.recurrence(word)
    coefficients = system.one(word, 1)[0].coeffs()[::-1]
    assert hook_sums.leading(top, row.weights(top, 5, Fraction(1)), 1, 5) == coefficients[:6]


def test_the_row_is_the_transpose_of_the_steps_on_columns():
    shapes = Shapes.between((), (4, 4, 2, 1))
    (prime,), every = primes.primes_for(1, 6), shapes.partitions(range(shapes.size))
    columns = shapes.vectors([{shape: 1} for shape in every], [prime])
    on_vectors.finish(shapes, columns, [prime], 11)
    (found,) = on_vectors.row_of_k(shapes, [points.Point(prime, 1, primes.root_of_unity(6, prime))])
    assert found.tolist() == columns[0, :, -2].tolist()


@pytest.mark.parametrize("tau", [1, 3, None])
def test_the_bound_holds_even_with_small_primes(monkeypatch, tau):
    """With many primes, a bound that was too low would lose the top of a weight."""
    top, value = (6, 5, 4, 3, 2, 1), tau and Fraction(tau)
    expected = system.one("01" * 7, tau)[::-2]
    monkeypatch.setattr(primes, "PRIME_BITS", 8)
    assert hook_sums.whole(row.weights(top, 21, value), 1) == expected
    monkeypatch.setattr(row, "_bound", lambda *_: 1)
    assert hook_sums.whole(row.weights(top, 21, value), 1) != expected


def test_a_bound_past_the_range_of_floats(monkeypatch):
    word = "01" * 8
    expected = tf.fpl_polynomial(word), tf.fpl_recurrence(word)
    monkeypatch.setattr(row, "isfinite", lambda _: False)
    monkeypatch.setattr(primes, "PRIME_BITS", 12)  # One prime of 31 bits would do without a bound.
    assert (tf.fpl_polynomial(word), tf.fpl_recurrence(word)) == expected


class Counting(ThreadPoolExecutor):
    tasks, max_workers = 0, 2

    def submit(self, *arguments):
        self.tasks += 1
        return super().submit(*arguments)


@pytest.mark.parametrize("tau", [3, tf.tau])
def test_an_executor_shares_the_primes(monkeypatch, tau):
    monkeypatch.setattr(row, "_FEWEST_ENTRIES_TO_SHARE", 0)
    with Counting(2) as pool:
        found = tf.fpl_polynomial("()" * 8, tau=tau, executor=pool)
    assert (found, pool.tasks) == (tf.fpl_polynomial("()" * 8, tau=tau), 2)
    with pytest.raises(TypeError, match="executor must be"):
        tf.fpl_polynomial("()", executor=2)


def test_another_process_gets_the_question_alone():
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        found = tf.fpl_polynomial("()" * 10, tau=2, executor=pool)
    assert found == tf.fpl_polynomial("()" * 10, tau=2)


def test_the_work_reports_its_steps_and_can_be_called_off(monkeypatch):
    labels = set()
    monkeypatch.setattr(progress._Bar, "tick", lambda bar: labels.add(bar.label.split(",")[0]))
    tf.fpl_polynomial("()" * 7)
    assert labels >= {"the matrix M", "the factor Q", "sum over shapes"}
    (stop := threading.Event()).set()
    with progress.stopping_on(stop), pytest.raises(InterruptedError):
        tf.fpl_polynomial("()" * 7)


@pytest.mark.parametrize(
    "call",
    [
        lambda: tf.fpl_polynomial("()" * 15),
        lambda: tf.fpl_polynomial("()" * 14, tau=tf.tau),
        lambda: tf.fpl_recurrence("()" * 15),
        lambda: numbers.value_at("01" * 5000, 1),
        lambda: tf.fpl_leading_coefficients("()" * 100, 8),
        lambda: tf.fpl_leading_coefficients("()" * 1000, 10**9),
    ],
)
def test_what_cannot_fit_is_refused_before_any_work(monkeypatch, call):
    monkeypatch.setattr(row, "Shapes", None)
    monkeypatch.setattr(row, "_shapes_below", None)
    monkeypatch.setattr(system, "ConstantTerm", None)
    with tf.memory_limit("4GB"), pytest.raises(tf.TooLargeError, match="limit of 4 GB"):
        call()


@pytest.mark.usefixtures("near_the_top")
def test_leading_coefficients_begin_the_polynomial():
    for word, polynomial in tf.fpl_polynomials(5).items():
        for k in (0, 1, 3, 99):
            assert tf.fpl_leading_coefficients(word, k) == polynomial.all_coeffs()[:k]


@pytest.mark.usefixtures("near_the_top")
@pytest.mark.parametrize("word", ["01" * 6, "0010011101001011", "0000101111"])
def test_leading_coefficients_are_those_of_the_papers_sum(word):
    assert tf.fpl_leading_coefficients(word, 3) == leading_from_tfpls(word, 3)


@pytest.mark.parametrize("n", [16, 30, 70])
def test_the_second_coefficient_of_small_arches(n):
    first, second = tf.fpl_leading_coefficients("()" * n, 2)
    assert 1 / first == sympy.prod((2 * k - 1) ** (n - k) for k in range(1, n))
    assert second / first == sympy.Rational(n**2 * (n - 1), 4)


def test_leading_coefficients_of_two_large_bundles_are_macmahons():
    """The polynomial is Π (m + i + j − 1) / (i + j − 1), over a rectangle."""
    roots = [i + j + 1 for i in range(70) for j in range(90)]
    first, *rest = tf.fpl_leading_coefficients("(" * 70 + ")" * 70 + "(" * 90 + ")" * 90, 3)
    pairs = (sum(roots) ** 2 - sum(x * x for x in roots)) // 2
    assert [1 / first, *(x / first for x in rest)] == [sympy.prod(roots), sum(roots), pairs]


def test_many_leading_coefficients_come_from_the_whole_polynomial(monkeypatch):
    monkeypatch.delattr(hook_sums, "leading")
    assert (
        tf.fpl_leading_coefficients("()" * 8, 20) == tf.fpl_polynomial("()" * 8).all_coeffs()[:20]
    )


@pytest.mark.parametrize(("k", "error"), [(-1, ValueError), (2.0, TypeError), (None, TypeError)])
def test_the_number_of_coefficients_must_be_natural(k, error):
    with pytest.raises(error, match="k must"):
        tf.fpl_leading_coefficients("()()", k)
