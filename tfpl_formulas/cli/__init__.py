"""The command ``tfpl``. Results go to standard output, and nothing else does."""

from __future__ import annotations

import io
import os
import sys
import warnings
from collections.abc import Sequence
from contextlib import ExitStack
from importlib import import_module

from lr.limits import TooLargeError
from lr.progress import watching
from tfpl_formulas.cli.parser import parse
from tfpl_formulas.cli.signals import ENDINGS, Ended, end, handling
from tfpl_formulas.cli.terminal import BAD_INPUT, RUN_FAILED, RunError, note
from tfpl_formulas.options import memory_limit


def _run(arguments: Sequence[str] | None) -> int:
    options = parse(arguments)
    with ExitStack() as stack:
        stack.enter_context(watching())
        if options.memory is not None:
            stack.enter_context(memory_limit(options.memory))
        # Leave through the `finally` clauses, which remove drafts and stop workers.
        stack.enter_context(handling(end, *ENDINGS))
        stack.enter_context(warnings.catch_warnings())
        warnings.showwarning = lambda message, *_, **__: note(f"note: {message}")
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(newline="\n")  # Format 1 has line feeds, on Windows too.
        stack.callback(sys.set_int_max_str_digits, sys.get_int_max_str_digits())
        sys.set_int_max_str_digits(0)
        status: int = import_module(f"{__name__}.{options.command}").run(options)
        sys.stdout.flush()
        return status


def _drop_output() -> None:
    """Python would try to flush it again on leaving, and complain."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    try:
        return _run(arguments)
    except (ValueError, TooLargeError) as error:
        note(f"error: {error}")
        return BAD_INPUT
    except (FileNotFoundError, IsADirectoryError, NotADirectoryError, PermissionError) as error:
        note(f"error: {error.filename}: {error.strerror}")
        return BAD_INPUT
    except BrokenPipeError:
        _drop_output()
        return 141
    except (RunError, OSError, MemoryError) as error:
        note(f"error: {str(error) or 'the system has run out of memory'}")
        try:
            sys.stdout.flush()
        except OSError:
            _drop_output()
        return RUN_FAILED
    except KeyboardInterrupt:
        note("interrupted")
        return 130
    except Ended as ended:
        return ended.status
