"""What the command says, and how faults become exit codes."""

import os
import re
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from gridproof.errors import GridproofError, OutputError, ScenarioError
from gridproof.wording import counted

SUCCESS, CHECK_FAILED, INVALID_INPUT, FAULT = range(4)

_BROKEN_PIPE = 141
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def printable(message: str) -> str:
    """Without the control characters by which a name in a file could command the terminal."""
    return _CONTROL.sub("?", message).replace("\u202f", " ")


def say(message: str) -> None:
    """A log that is closed or full loses the message. The run goes on, and its exit code stays that of the study."""
    if sys.stderr is None:
        return
    try:
        print(printable(message), file=sys.stderr, flush=True)
    except OSError:
        _discard(sys.stderr)


def show(text: str) -> None:
    """What a command was asked for goes to stdout, so losing it is a fault."""
    try:
        print(printable(text), flush=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        _discard(sys.stdout)
        raise OutputError(f"cannot write to standard output: {error.strerror}") from None


def _discard(stream: TextIO) -> None:
    """Python would otherwise fail on the stream again as it exits, and change the exit code."""
    with Path(os.devnull).open("wb") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())


def exit_code_of(action: Callable[[], int], on_fault: Callable[[str], None] = lambda message: None) -> int:
    try:
        return action()
    except ScenarioError as error:
        code, message = error.exit_code, f"{error}\n{counted(len(error.problems), 'problem')} found"
    except GridproofError as error:
        code, message = error.exit_code, f"error: {error}"
    except BrokenPipeError:  # Whoever reads the output, such as `head`, has seen enough.
        _discard(sys.stdout)
        return _BROKEN_PIPE
    except Exception as error:
        if os.environ.get("GRIDPROOF_DEBUG"):
            say(traceback.format_exc().rstrip())
        cause = f"{type(error).__name__}: {error}"
        code, message = FAULT, f"error: gridproof failed unexpectedly ({cause}); set GRIDPROOF_DEBUG=1 for details"
    say(message)
    on_fault(message)
    return code


@contextmanager
def progress_bar() -> Iterator[Callable[[str, float], None]]:
    """A bar on a terminal, and nothing in a log."""
    if sys.stderr is None or not sys.stderr.isatty():
        yield lambda name, share_done: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, SpinnerColumn, TaskProgressColumn, TextColumn, TimeElapsedColumn

    columns = SpinnerColumn(), TextColumn("{task.description}", markup=False), BarColumn(), TaskProgressColumn()
    with Progress(*columns, TimeElapsedColumn(), console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("", total=1.0)
        yield lambda name, share_done: bar.update(task, description=printable(name), completed=share_done)
