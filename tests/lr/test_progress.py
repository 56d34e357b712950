import os
import select
import signal
import subprocess
import sys
from contextlib import suppress

import pytest

from tests.helpers import COMMAND, PATIENCE, listen, running

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")

OUT_OF_REACH = "01" * 28, "01" * 28, "1" * 28 + "0" * 28
SOON = "import lr.runtime.progress as p, tfpl_formulas as tf; p._FIRST_WAIT = 0; "


def on_a_terminal(command, stop_at=None, **environment):
    """The status, the output, and what the terminal showed. Ctrl-C is pressed at `stop_at`."""
    (ours, theirs), shown = os.openpty(), b""
    options = {"stdout": subprocess.PIPE, "env": os.environ | environment, "preexec_fn": listen}
    with running(command, stderr=theirs, **options) as process:
        os.close(theirs)
        with suppress(OSError):  # On Linux, that is how a terminal's output ends.
            while select.select([ours], [], [], PATIENCE)[0] and (more := os.read(ours, 1000)):
                shown += more
                if stop_at and stop_at in shown:
                    stop_at = process.send_signal(signal.SIGINT)
        os.close(ours)
        return process.wait(), process.stdout.read(), shown


def test_a_sweep_shows_its_memory_and_ctrl_c_stops_it():
    command = [*COMMAND, "count", *OUT_OF_REACH, "--method", "transfer", "--memory", "2GB"]
    status, out, shown = on_a_terminal(command, b" of 2 GB")
    assert (status, out) == (130, b"")
    assert b"sweep, row" in shown
    assert shown.endswith(b"\rtfpl: interrupted\r\n")


def test_the_library_shows_a_bar_on_a_terminal_only_and_one_setting_turns_it_off():
    command = [sys.executable, "-c", SOON + "print(len(tf.fpl_polynomials(5)))"]
    status, out, shown = on_a_terminal(command)
    assert (status, out, b"constant term" in shown) == (0, b"42\n", True)
    assert on_a_terminal(command, TFPL_PROGRESS="0") == (0, b"42\n", b"")
    assert subprocess.run(command, capture_output=True, timeout=PATIENCE).stderr == b""


def test_a_long_sum_of_short_terms_shows_its_terms():
    code = "print(tf.count('10' * 49 + '01', '01' * 50, '1' * 50 + '0' * 50))"
    status, out, shown = on_a_terminal([sys.executable, "-c", SOON + code])
    assert (status, out, b"sum, term 0/" in shown) == (0, b"2\n", True)


def test_quick_work_shows_nothing_and_loads_nothing():
    code = "import sys, tfpl_formulas as tf; tf.table(2, 2); print('tqdm' in sys.modules)"
    code = "import lr.runtime.progress as p; p._FIRST_WAIT = 1000; " + code
    assert on_a_terminal([sys.executable, "-c", code]) == (0, b"False\n", b"")


def test_ctrl_c_during_the_first_drawing_leaves_no_bar_behind():
    code = """
import tqdm
right = tqdm.tqdm.display
def interrupted(bar, *arguments, **options):
    tqdm.tqdm.display = right
    right(bar, *arguments, **options)
    raise KeyboardInterrupt
tqdm.tqdm.display = interrupted
try:
    tf.fpl_polynomials(5)
except KeyboardInterrupt:
    pass
"""
    status, _, shown = on_a_terminal([sys.executable, "-c", SOON + code])
    assert (status, b"00:00" in shown, shown[-2:]) == (0, True, b" \r")
