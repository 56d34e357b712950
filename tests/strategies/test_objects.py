from random import Random

import pytest
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis.database import InMemoryExampleDatabase

import tfpl_formulas as tf
from tests.helpers import examples
from tfpl_formulas import objects, strategies


def draws(strategy, count):
    """With every health check but that on the clock."""
    found = []
    healthy = settings(examples(count), suppress_health_check=[HealthCheck.too_slow])
    healthy(given(strategy)(lambda value: found.append(value)))()
    return found


def test_the_defaults_refute_a_claim_and_print_its_one_small_counterexample():
    """Every other counterexample has N = 5 or more."""

    @settings(examples(100), phases=[Phase.generate, Phase.shrink])
    @given(strategies.tfpls())
    def drift_never_adds_a_loop(f):
        assert len(objects.drift(f).loops) <= len(f.loops)

    with pytest.raises(AssertionError) as failure:
        drift_never_adds_a_loop()
    printed = "f=tf.objects.from_repr('<TFPL (0101, 0011; 1010) B1:rul B2:urdr L4:drur R2:ldrdr>'),"
    assert printed in "".join(failure.value.__notes__)


@pytest.mark.parametrize("name", ["tfpls", "oriented_tfpls"])
def test_objects_in_a_triangle_are_the_oracles_and_as_asked(name):
    found = draws(getattr(strategies, name)(max_size=5, min_excess=1, max_excess=2), 20)
    assert {tf.excess(*f.boundary) for f in found} == {1, 2}
    assert max(f.size for f in found) == 5
    assert all(f in getattr(objects, name)(*f.boundary) for f in found)
    fixed = draws(getattr(strategies, name)(12, excess=3), 4)
    assert {(f.size, tf.excess(*f.boundary)) for f in fixed} == {(12, 3)}


@pytest.mark.parametrize("name", ["tfpls", "oriented_tfpls", "fpls"])
def test_a_fuzzer_mostly_gets_large_objects(name):
    sizes, random = [], Random(0)
    test = examples(1)(given(getattr(strategies, name)(max_size=6))(lambda f: sizes.append(f.size)))
    for _ in range(20):
        test.hypothesis.fuzz_one_input(random.randbytes(100))
    assert sizes.count(5) + sizes.count(6) > 15


def test_a_failure_that_a_fuzzer_finds_is_replayed():
    found = []

    @settings(
        examples(1), database=InMemoryExampleDatabase(), derandomize=False, phases=[Phase.reuse]
    )
    @given(strategies.fpls())
    def is_small(f):
        found.append(f)
        assert f.size <= 4

    with pytest.raises(AssertionError):
        is_small.hypothesis.fuzz_one_input(Random(0).randbytes(100))
    with pytest.raises(AssertionError):
        is_small()
    assert len(found) > 1
    assert len(set(found)) == 1


def test_the_smallest_sizes_give_all_their_objects():
    assert len(set(draws(strategies.tfpls(max_size=2), 60))) == 2 + 7
    assert set(draws(strategies.fpls(3), 60)) == set(objects.fpls(3))
    assert {draws(x(0), 1)[0].size for x in (strategies.fpls, strategies.tfpls)} == {0}


def test_large_fpls_vary():
    found = draws(strategies.fpls(12), 20)
    assert all(len(f.paths) == 12 and objects.from_repr(repr(f)) == f for f in found)
    assert len({len(f.loops) for f in found}) > 2


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: strategies.tfpls(21), tf.TooLargeError, "up to size 20, not at size 21"),
        (lambda: strategies.fpls(max_size=65), tf.TooLargeError, "up to size 64"),
        (lambda: strategies.tfpls(4, 5), ValueError, "excess 5 needs a size of at least 5, not 4"),
        (lambda: strategies.oriented_tfpls(min_excess=10**30), ValueError, "needs a size"),
        (lambda: strategies.tfpls(min_excess=3, max_excess=2), ValueError, "more than the max"),
        (lambda: strategies.fpls("3"), TypeError, "size must be an integer"),
    ],
)
def test_a_bad_request_is_refused_before_any_draw(call, error, message):
    with pytest.raises(error, match=message):
        call()
