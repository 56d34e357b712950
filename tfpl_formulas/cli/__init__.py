"""The command ``tfpl``. Results go to standard output, and nothing else does."""

from __future__ import annotations

import errno
import sys
from collections.abc import Sequence
from contextlib import ExitStack
from importlib import import_module

from lr.runtime.memory import TooLargeError, Wording, worded
from lr.runtime.progress import watching
from tfpl_formulas.cli.parser import parse
from tfpl_formulas.cli.terminal import (
    BAD_INPUT,
    RUN_FAILED,
    Ended,
    RunError,
    drop,
    ending_by_exception,
    note,
    standing_in,
    warnings_as_notes,
    write,
    write_alike_everywhere,
)
from tfpl_formulas.support.options import memory_limit

_BAD_NAME = {
    *(errno.ENOENT, errno.EISDIR, errno.ENOTDIR, errno.ELOOP, errno.ENAMETOOLONG, errno.EINVAL),
    *(errno.EACCES, errno.EPERM, errno.EROFS),
}
"""The errors which mean that the user named a file that cannot exist, or may not be used."""


def _run(arguments: Sequence[str] | None, closed: set[str]) -> int:
    """Parse the arguments and run the subcommand. `closed` names the closed standard streams."""
    write_alike_everywhere()
    try:
        options = parse(arguments)
    finally:
        write("")  # The help may have met a closed pipe.
    if "stdin" in closed and getattr(options, "file", None) == "-":
        raise ValueError("--file - reads standard input, which is closed")
    if "stdout" in closed and getattr(options, "output", None) in (None, "-"):
        raise RunError("standard output is closed, so the results have nowhere to go")
    with ExitStack() as stack:
        stack.enter_context(watching())
        stack.enter_context(worded(Wording("`--memory`", "`--memory {}`")))
        if options.memory is not None:
            stack.enter_context(memory_limit(options.memory))
        stack.enter_context(ending_by_exception())
        stack.enter_context(warnings_as_notes())
        stack.callback(sys.set_int_max_str_digits, sys.get_int_max_str_digits())
        sys.set_int_max_str_digits(0)
        status: int = import_module(f"{__name__}.{options.command}").run(options)
        return status


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    with standing_in() as closed:
        return _status(arguments, closed)


def _status(arguments: Sequence[str] | None, closed: set[str]) -> int:
    """Run the command, and turn each failure into a message and an exit status."""
    try:
        return _run(arguments, closed)
    except (ValueError, TooLargeError) as error:
        note(f"error: {error}")
        return BAD_INPUT
    except BrokenPipeError:
        drop(sys.stdout)
        return 141
    except (RunError, OSError, MemoryError) as error:
        if isinstance(error, OSError) and error.filename is not None and error.errno in _BAD_NAME:
            note(f"error: {error.filename}: {error.strerror}")
            return BAD_INPUT
        note(f"error: {str(error) or 'the system has run out of memory'}")
        try:
            sys.stdout.flush()
        except OSError:
            drop(sys.stdout)
        return RUN_FAILED
    except KeyboardInterrupt:
        note("interrupted")
        return 130
    except Ended as ended:
        return 128 + int(ended.args[0])
