import io
import sys
from typing import NamedTuple

import pytest

from tfpl_formulas.cli import main


class Result(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def tfpl(capsys, monkeypatch, tmp_path):
    """Run the command in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, stdin=b""):
        data = stdin.encode() if isinstance(stdin, str) else stdin
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as leaving:
            status = leaving.code
        return Result(status, *capsys.readouterr())

    return run


@pytest.fixture
def narrow(monkeypatch):
    """Pretend that machine integers have 10 bits, and record that no value ever passes them."""
    from lr import frontier

    monkeypatch.setattr(frontier, "VALUE_BITS", 10)
    merge, seen = frontier.add_runs, set()

    def checked(block):
        result = merge(block)
        for values in (block.values, result.values):
            seen.add(values.dtype == object)
            assert values.dtype == object or frontier.magnitude(values) < 2**10
        return result

    monkeypatch.setattr(frontier, "add_runs", checked)
    yield
    assert seen == {False, True}, "the test must start narrow, and then outgrow the width"


@pytest.fixture(scope="session")
def cluster():
    """The address of a Dask cluster on loopback, with two worker processes."""
    distributed = pytest.importorskip("distributed")
    options = {
        "host": "127.0.0.1",
        "threads_per_worker": 1,
        # Even with no dashboard, the scheduler serves HTTP, by default on a fixed port.
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"},
    }
    with distributed.LocalCluster(n_workers=2, **options) as local:
        yield local.scheduler_address
