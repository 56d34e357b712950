"""What several test files share."""

import csv
import subprocess
import sys
from functools import cache
from itertools import product
from pathlib import Path

from hypothesis import HealthCheck, settings

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"
COMMAND = [sys.executable, "-m", "tfpl_formulas"]


def examples(count):
    return settings(
        max_examples=count,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )


@cache
def reference(name):
    with open(DATA / f"{name}.tsv", encoding="ascii") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def boundary(row):
    return row["u"], row["v"], row["w"]


def weights(row):
    """The weighted count of a row of counts.tsv, as {exponent: coefficient}."""
    return dict(tuple(map(int, term.split(":"))) for term in row["weighted"].split())


def all_words(length):
    return ["".join(letters) for letters in product("01", repeat=length)]


def python(code, **options):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, **options)
