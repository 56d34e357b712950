"""The command with a standard stream closed or redirected, and with the streams of Windows."""

import errno
import io
import os
import subprocess
import sys

import pytest

from tests.helpers import COMMAND, PATIENCE, running
from tfpl_formulas.cli import main

with_shell = pytest.mark.skipif(os.name == "nt", reason="needs a POSIX shell")

ROWS = "01 01 1x\n01 01 10\n"
ANSWER = "N,u,v,w,excess,tfpls\n2,01,01,10,1,2\n"


def run(line, folder):
    command = ["sh", "-c", f'exec "$@" {line}', "sh", *COMMAND]
    done = subprocess.run(
        command, input=ROWS, capture_output=True, text=True, cwd=folder, timeout=PATIENCE
    )
    return done.returncode, done.stdout, done.stderr


@pytest.mark.parametrize("redirection", ["2>&-", "2</dev/null"])
@with_shell
def test_notes_that_cannot_be_written_neither_join_nor_stop_the_results(redirection, tmp_path):
    assert run(f"count --file - {redirection}", tmp_path) == (2, ANSWER, "")


@with_shell
def test_usage_does_not_go_to_standard_output(tmp_path):
    assert run("count --absent 2>&-", tmp_path) == (2, "", "")


@with_shell
def test_a_closed_stream_that_is_needed_is_named(tmp_path):
    status, _, message = run("count 01 01 10 >&-", tmp_path)
    assert status == 3
    assert message.startswith("tfpl: error: standard output is closed")
    message = "tfpl: error: --file - reads standard input, which is closed\n"
    assert run("fpl --file - <&-", tmp_path) == (2, "", message)


@with_shell
def test_a_file_is_written_with_every_stream_closed(tmp_path):
    assert run("table 1 1 --excess 1 --jobs 2 -o a.csv <&- >&- 2>&-", tmp_path) == (0, "", "")
    assert (tmp_path / "a.csv").read_text() == ANSWER


@with_shell
def test_a_log_behind_dev_stdout_is_added_to(tmp_path):
    (tmp_path / "log").write_text("old\n")
    assert run("table 1 1 --excess 1 -o /dev/stdout >> log", tmp_path) == (0, "", "")
    assert (tmp_path / "log").read_text() == "old\n" + ANSWER


def test_real_pipes_carry_utf_8_and_may_lose_their_reader():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    done = subprocess.run([*COMMAND, "fpl", "0Σ"], **pipes, timeout=PATIENCE)
    assert "Σ".encode() in done.stderr
    with running([*COMMAND, "table", "4", "4", "--excess", "1"], **pipes) as process:
        assert process.stdout.readline() == b"N,u,v,w,excess,tfpls\n"
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


class Terminal(io.BytesIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(("device", "sigma"), [(io.BytesIO, "Σ".encode()), (Terminal, rb"\u03a3")])
def test_only_a_terminal_keeps_a_windows_code_page(monkeypatch, device, sigma):
    out, err = device(), device()
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(out, "cp1252"))
    monkeypatch.setattr(sys, "stderr", io.TextIOWrapper(err, "cp1252"))
    assert (main(["formula", "--statement", "6.21"]), main(["fpl", "0Σ"])) == (0, 2)
    assert sigma in out.getvalue()
    assert sigma in err.getvalue()


class Invalid(io.FileIO):
    """Writing fails as it does on Windows when a pipe has lost its reader."""

    def write(self, data):
        if not os.path.samestat(os.fstat(self.fileno()), os.stat(os.devnull)):
            raise OSError(errno.EINVAL, "Invalid argument")
        return len(data)


@pytest.mark.parametrize("line", ["table 2 2", "fpl --all 2", "count 01 01 10", "--help"])
@pytest.mark.skipif(os.name == "nt", reason="imitates Windows, where the real pipe is tested")
def test_a_closed_pipe_on_windows_is_no_error(capsys, monkeypatch, line):
    reading, writing = os.pipe()
    os.close(reading)
    with io.TextIOWrapper(io.BufferedWriter(Invalid(writing, "w"))) as pipe:
        monkeypatch.setattr(sys, "stdout", pipe)
        assert (main(line.split()), capsys.readouterr().err) == (141, "")


def test_the_same_error_from_a_file_is_reported(capsys, monkeypatch, tmp_path):
    with io.TextIOWrapper(io.BufferedWriter(Invalid(tmp_path / "out", "w"))) as file:
        monkeypatch.setattr(sys, "stdout", file)
        assert main(["table", "2", "2"]) == 3
    assert "Invalid argument" in capsys.readouterr().err
