"""What the command says, and how faults become exit codes."""

import os
import re
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from gridproof.errors import GridproofError, ScenarioError
from gridproof.wording import counted

SUCCESS, CHECK_FAILED, INVALID_INPUT, FAULT = range(4)

_BROKEN_PIPE = 141
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def printable(message: str) -> str:
    """Without the control characters by which a name in a file could command the terminal."""
    return _CONTROL.sub("?", message).replace("\u202f", " ")


def say(message: str) -> None:
    print(printable(message), file=sys.stderr)


def exit_code_of(action: Callable[[], int], on_fault: Callable[[str], None] = lambda message: None) -> int:
    try:
        return action()
    except ScenarioError as error:
        code, message = error.exit_code, f"{error}\n{counted(len(error.problems), 'problem')} found"
    except GridproofError as error:
        code, message = error.exit_code, f"error: {error}"
    except BrokenPipeError:  # Whoever reads the output, such as `head`, has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _BROKEN_PIPE
    except Exception as error:
        if os.environ.get("GRIDPROOF_DEBUG"):
            traceback.print_exc()
        cause = f"{type(error).__name__}: {error}"
        code, message = FAULT, f"error: gridproof failed unexpectedly ({cause}); set GRIDPROOF_DEBUG=1 for details"
    say(message)
    on_fault(message)
    return code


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
