import csv
import io
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from tests.helpers import COMMAND, DATA, boundary, listen, reference, running
from tfpl_formulas.cli import main

STORED = {
    "tfpls.csv": (),
    "weighted.csv": ("--excess", 1),
    "weighted.jsonl": ("--excess", 1),
    "K-theory.jsonl": ("--excess", 1),
}


@pytest.mark.parametrize("name", STORED)
def test_format_1_is_written_and_read_back_whole(tfpl, name):
    stored, (kind, suffix) = DATA / "format-1" / name, name.split(".")
    assert tfpl("table", 2, 2, "--kind", kind, *STORED[name], "-o", name) == (0, "", "")
    assert Path(name).read_text() == stored.read_text()
    again = tfpl("count", "--file", stored, "--kind", kind, *["--json"] * (suffix == "jsonl"))
    assert again == (0, stored.read_text(), "")


def test_the_rows_are_the_reference_rows(tfpl):
    rows = list(csv.DictReader(io.StringIO(tfpl("table", 2, 3, "--kind", "oriented").out)))
    expected = [row for row in reference("counts") if sorted(row["u"]) == list("00111")]
    assert [(boundary(r), r["N"], r["excess"], r["oriented"]) for r in rows] == sorted(
        (boundary(r), "5", r["excess"], r["oriented"]) for r in expected
    )


def test_the_empty_word_reads_back(tfpl):
    written = tfpl("table", 0, 0).out
    assert tfpl("count", "--file", "-", stdin=written) == (0, written, "")
    assert written.endswith("0,,,,0,1\n")


def test_processes_and_a_cluster_write_the_same_table(tfpl, cluster):
    request = "table", 4, 4, "--excess", 1, "--kind", "weighted", "--format", "jsonl"
    alone = tfpl(*request).out
    assert alone.count("\n") > 1000
    assert tfpl(*request, "--jobs", 2).out == tfpl(*request, "--scheduler", cluster).out == alone


def test_a_failure_keeps_the_old_file(tfpl):
    Path("a.csv").write_text("old")
    result = tfpl("table", 6, 6, "--excess", 1, "--memory", "7MB", "-o", "a.csv")
    assert (result.status, "a row of the table" in result.err) == (2, True)
    assert [(path.name, path.read_text()) for path in Path().iterdir()] == [("a.csv", "old")]


@pytest.mark.skipif(sys.platform == "win32", reason="makes a symbolic link")
def test_a_link_and_its_permissions_survive(tfpl):
    Path("real.csv").touch(mode=0o640)
    Path("link.csv").symlink_to("real.csv")
    tfpl("table", 1, 1, "-o", "link.csv")
    assert Path("real.csv").read_text().startswith("N,u,v,w")
    assert Path("real.csv").stat().st_mode & 0o777 == 0o640


@pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")
@pytest.mark.parametrize(
    ("victim", "name", "status"),
    [("worker", "SIGKILL", 3), ("command", "SIGTERM", 143), ("command", "SIGHUP", 129)],
)
def test_a_killed_run_leaves_no_file_and_no_worker(tmp_path, victim, name, status):
    psutil = pytest.importorskip("psutil")
    command = [*COMMAND, "table", "7", "7", "--excess", "1", "--jobs", "2", "-o", "a.csv"]
    with running(
        command, cwd=tmp_path, stderr=subprocess.PIPE, text=True, preexec_fn=listen
    ) as process:
        while process.poll() is None and not any(
            path.stat().st_size for path in tmp_path.iterdir()
        ):
            time.sleep(0.05)
        children = psutil.Process(process.pid).children()
        workers = [child for child in children if "spawn_main" in " ".join(child.cmdline())]
        os.kill(workers[0].pid if victim == "worker" else process.pid, getattr(signal, name))
        message = process.stderr.read()
    assert process.returncode == status
    assert "Traceback" not in message
    assert ("a worker died" in message) == (victim == "worker")
    assert list(tmp_path.iterdir()) == []
    assert [worker.is_running() for worker in workers] == [False, False]


def test_a_closed_pipe_gives_no_traceback():
    command = [*COMMAND, "table", "5", "5", "--excess", "1", "--jobs", "2"]  # overfills a pipe
    with running(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline() == b"N,u,v,w,excess,tfpls\n"
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == 141


def test_a_name_may_be_as_long_as_the_system_allows(tfpl):
    name = "表" * 82 + ".csv"
    assert tfpl("table", 1, 1, "-o", name).status == 0
    assert [path.name for path in Path().iterdir()] == [name]


def test_standard_output_keeps_line_feeds_where_the_system_would_change_them(monkeypatch):
    written = io.BytesIO()
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(written, newline="\r\n"))
    assert main(["table", "0", "1"]) == 0
    assert written.getvalue() == b"N,u,v,w,excess,tfpls\n1,1,1,1,0,1\n"
