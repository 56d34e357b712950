import multiprocessing
import os
import signal
import sys
import threading
import time
from argparse import Namespace
from concurrent.futures import wait
from pathlib import Path

import pytest

from tests.helpers import PATIENCE
from tfpl_formulas.cli.terminal import RunError
from tfpl_formulas.cli.workers import workers

with_signals = pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")


@pytest.fixture(autouse=True)
def _ctrl_c_as_on_a_terminal():
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def two_workers():
    return workers(Namespace(jobs=2, scheduler=None))


@with_signals
def test_a_worker_ignores_ctrl_c_from_its_first_moment(capfd):
    others = set(multiprocessing.active_children())
    with two_workers() as executor:
        future = executor.submit(abs, -1)
        while not future.done():
            for worker in set(multiprocessing.active_children()) - others:
                os.kill(worker.pid, signal.SIGINT)
            wait([future], timeout=0.01)
        assert future.result() == 1
        assert isinstance(executor.submit(int, "x").exception(PATIENCE), ValueError)
    assert set(multiprocessing.active_children()) <= others
    assert "Traceback" not in capfd.readouterr().err


# Code for a worker.
AT_WORK = "import os; os._exit(1)"
WHILE_ANSWERING = """
import os
from multiprocessing.connection import Connection, Pipe

def send_half(pipe, answer):
    reader, writer = Pipe()
    writer.send_bytes(bytes(1000))
    os.write(pipe.fileno(), os.read(reader.fileno(), 500))
    os._exit(1)

Connection.send = send_half
"""


with_descriptors = pytest.mark.skipif(sys.platform == "win32", reason="a pipe is no descriptor")


@pytest.mark.parametrize(
    "death",
    [AT_WORK, pytest.param(WHILE_ANSWERING, marks=with_descriptors)],
    ids=["at work", "while answering"],
)
def test_a_death_fails_every_task_at_once(death):
    with two_workers() as executor:
        long = executor.submit(time.sleep, 2 * PATIENCE)
        dying = executor.submit(exec, death, {})
        errors = [task.exception(PATIENCE) for task in (dying, long, executor.submit(int))]
    assert all(isinstance(error, RunError) and "died" in str(error) for error in errors)


@with_descriptors
def test_a_death_is_seen_though_the_pipe_stays_open_as_on_windows(monkeypatch):
    """There the parent holds the worker's end of the pipe until the worker has started."""
    held, start = [], multiprocessing.process.BaseProcess.start
    ours, theirs = multiprocessing.Pipe()

    def start_and_kill(process):
        held.append(os.dup(theirs.fileno()))
        start(process)
        process.kill()

    monkeypatch.setattr(multiprocessing, "Pipe", lambda: (ours, theirs))
    monkeypatch.setattr(multiprocessing.process.BaseProcess, "start", start_and_kill)
    with two_workers() as executor:
        try:
            assert isinstance(executor.submit(int).exception(PATIENCE), RunError)
        finally:
            os.close(*held)


@with_signals
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.parametrize("starting", [threading.Thread, multiprocessing.process.BaseProcess])
def test_a_signal_while_the_pool_starts_ends_the_run_cleanly(tfpl, monkeypatch, number, starting):
    others, start = set(multiprocessing.active_children()), starting.start

    def interrupted_start(thread_or_process):
        monkeypatch.setattr(starting, "start", start)
        signal.pthread_kill(threading.main_thread().ident, number)
        start(thread_or_process)

    monkeypatch.setattr(starting, "start", interrupted_start)
    assert tfpl("table", 3, 3, "--jobs", 2, "-o", "a.csv").status == 128 + number
    assert list(Path().iterdir()) == []
    assert set(multiprocessing.active_children()) <= others
