import multiprocessing
import os
import signal
import sys
import threading
from argparse import Namespace
from concurrent.futures import wait
from pathlib import Path

import pytest

from tfpl_formulas.cli.workers import workers

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")


@pytest.fixture(autouse=True)
def _ctrl_c_as_on_a_terminal():
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_workers_start_together_and_ignore_ctrl_c_from_their_first_moment(capfd):
    others = set(multiprocessing.active_children())
    with workers(Namespace(jobs=2, scheduler=None)) as executor:
        future = executor.submit(abs, -1)
        started = set(multiprocessing.active_children()) - others
        assert len(started) == 2
        while not future.done():
            for worker in started:
                os.kill(worker.pid, signal.SIGINT)
            wait([future], timeout=0.01)
        assert future.result() == 1
    assert "Traceback" not in capfd.readouterr().err


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_while_the_pool_starts_ends_the_run_cleanly(tfpl, monkeypatch, number):
    others, start = set(multiprocessing.active_children()), threading.Thread.start

    def interrupted_start(thread):
        monkeypatch.setattr(threading.Thread, "start", start)
        signal.raise_signal(number)
        start(thread)

    monkeypatch.setattr(threading.Thread, "start", interrupted_start)
    assert tfpl("table", 3, 3, "--jobs", 2, "-o", "a.csv").status == 128 + number
    assert list(Path().iterdir()) == []
    assert set(multiprocessing.active_children()) <= others
