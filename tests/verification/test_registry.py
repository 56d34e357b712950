import pytest

import tfpl_formulas as tf
from tfpl_formulas.verification.registry import STATEMENTS, select

PAPER = (
    "1.4 1.6 1.7 1.10 2.4 2.5 2.9 3.1 3.3 3.5 3.7 3.8 3.9 3.10 4.1 4.2 4.3 4.6 4.7 5.2 5.3 5.7 "
    "6.1 6.3 6.5 6.6 6.7 6.11 6.12 6.14 6.15 6.16 6.18 6.19 6.20 6.21"
)


@pytest.mark.parametrize("name", STATEMENTS)
def test_the_statement_holds(name):
    for options in ({"examples": 30, "seed": 1}, {"size": 4, "exhaustive": True}):
        (report,) = tf.verify(name, **options)
        assert report.passed, report


def test_the_conjecture_holds_on_every_boundary_to_size_7():
    (report,) = tf.verify("conjecture.boxes", size=7, exhaustive=True)
    assert (report.passed, report.cases) == (True, 4706)


def test_every_countable_statement_of_the_paper_is_there():
    assert all(select([number]) for number in PAPER.split())
    assert select(["6.1"]) == ["6.1"]
    assert [name for name, s in STATEMENTS.items() if s.conjecture] == select(["conjecture"])
