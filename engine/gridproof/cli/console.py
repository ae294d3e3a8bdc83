"""What the command says, and how faults become exit codes. All of it goes to stderr."""

import os
import re
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from gridproof.errors import GridproofError, ScenarioError
from gridproof.wording import counted

SUCCESS, CHECK_FAILED, INVALID_INPUT, FAULT = range(4)

_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def printable(message: str) -> str:
    """Without the control characters by which a name in a file could command the terminal."""
    return _CONTROL.sub("?", message).replace("\u202f", " ")


def say(message: str) -> None:
    print(printable(message), file=sys.stderr)


def exit_code_of(action: Callable[[], int]) -> int:
    try:
        return action()
    except ScenarioError as error:
        say(f"{error}\n{counted(len(error.problems), 'problem')} found")
        return error.exit_code
    except GridproofError as error:
        say(f"error: {error}")
        return error.exit_code
    except Exception as error:
        if os.environ.get("GRIDPROOF_DEBUG"):
            traceback.print_exc()
        say(
            f"error: gridproof failed unexpectedly ({type(error).__name__}: {error}); set GRIDPROOF_DEBUG=1 for details"
        )
        return FAULT


@contextmanager
def progress_bar() -> Iterator[Callable[[str, float], None]]:
    """A bar on a terminal, and nothing in a log."""
    if not sys.stderr.isatty():
        yield lambda name, share_done: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, SpinnerColumn, TaskProgressColumn, TextColumn, TimeElapsedColumn

    columns = SpinnerColumn(), TextColumn("{task.description}", markup=False), BarColumn(), TaskProgressColumn()
    with Progress(*columns, TimeElapsedColumn(), console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("", total=1.0)
        yield lambda name, share_done: bar.update(task, description=printable(name), completed=share_done)
