"""What several test files share."""

import csv
import ctypes
import signal
import subprocess
import sys
import threading
from contextlib import contextmanager
from functools import cache
from itertools import product
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"
COMMAND = [sys.executable, "-m", "tfpl_formulas"]
PATIENCE = 120
"""The seconds that a child process may take."""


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
    command = [sys.executable, "-c", code]
    return subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE, **options)


@contextmanager
def running(command, **options):
    """A child process that is killed if it outlives the test, or the test's patience."""
    with subprocess.Popen(command, **options) as process:
        watchdog = threading.Timer(PATIENCE, process.kill)
        watchdog.start()
        try:
            yield process
        except BaseException:
            process.kill()
            raise
        finally:
            process.wait()
            watchdog.cancel()


def listen():
    """For a child: undo ``nohup`` or a background shell, which ignore these signals."""
    for number in (signal.SIGINT, signal.SIGHUP):
        signal.signal(number, signal.SIG_DFL)


def local_cluster(workers, processes=True):
    """A Dask cluster on free loopback ports."""
    if sys.platform == "win32" and hasattr(ctypes.windll.ntdll, "wine_get_version"):
        pytest.skip("Dask waits for five equal readings of the clock, and Wine's is too fine")
    return pytest.importorskip("distributed").LocalCluster(
        n_workers=workers,
        processes=processes,
        protocol="tcp",
        host="127.0.0.1",
        threads_per_worker=1,
        # Even with no dashboard, the scheduler serves HTTP, by default on a fixed port.
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
    )
