"""The commands and their arguments. Each imports what it needs, so that `--help` starts at once."""

import gc
import io
import json
import os
import signal
import sys
from functools import partial
from pathlib import Path
from typing import Annotated, Literal, NoReturn

import typer

from gridproof.cli.console import SUCCESS, exit_code_of, say, show
from gridproof.cores import thread_limits
from gridproof.version import __version__

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)

Files = Annotated[list[Path], typer.Argument(metavar="FILE...", help="Scenario files.", show_default=False)]
_MOST_WORKERS = 1024
_WORKERS_HELP = "Cores to use; all by default."
Workers = Annotated[int | None, typer.Option(min=1, max=_MOST_WORKERS, metavar="N", help=_WORKERS_HELP)]


def _end_with(text: str) -> NoReturn:
    def action() -> int:
        show(text)
        return SUCCESS

    raise typer.Exit(exit_code_of(action))


def _print_version(wanted: bool) -> None:
    if wanted:
        _end_with(f"gridproof {__version__}")


@app.callback()
def _commands(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    """Power-system reliability studies, from a YAML scenario to a report that can be checked.

    Exit codes: 0 success; 1 a required check is not met or undecided, or verify or diff found a difference; 2 invalid
    input; 3 a computation or rendering failed.
    """


@app.command()
def run(
    files: Files,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR",
            help="Where to write; reports/<file stem> by default. With several files it holds one folder each.",
        ),
    ] = None,
    format: Annotated[
        str | None,
        typer.Option(metavar="LIST", help="Any of pdf,html,json,csv,xlsx,junit, in place of the scenario's formats."),
    ] = None,
    workers: Annotated[str | None, typer.Option(metavar="N", help=_WORKERS_HELP)] = None,
    no_cache: Annotated[bool, typer.Option("--no-cache", help="Neither read nor write the cache.")] = False,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Compute on the Dask cluster of this scheduler.")
    ] = None,
) -> None:
    """Compute scenarios and write their reports."""
    from gridproof.cli.running import RunOptions, folder_name, refuse_files, run_files
    from gridproof.runner.api import check_formats

    formats = None if format is None else [name.strip().lower() for name in format.split(",")]

    def refusal(message: str, hint: str) -> typer.BadParameter:
        refuse_files(files, out, formats, f"{hint}: {message}")
        return typer.BadParameter(message, param_hint=hint)

    try:
        check_formats(formats or ())
    except ValueError as error:
        raise refusal(str(error), "--format") from None
    try:  # Not left to typer, which would refuse it before any old verdict is taken back.
        cores = None if workers is None else int(workers)
    except ValueError:
        raise refusal(f"must be a whole number, not '{workers}'", "--workers") from None
    if cores is not None and not 1 <= cores <= _MOST_WORKERS:
        raise refusal(f"must be from 1 to {_MOST_WORKERS}, not {workers}", "--workers")
    if cores and scheduler:
        raise refusal("a cluster has its own workers; leave one of the two out", "--workers, --scheduler")
    if len({folder_name(file).casefold() for file in files}) < len(files):
        raise refusal("two files have the same name, so their reports would share a folder", "FILE")
    raise typer.Exit(run_files(files, out, RunOptions(formats, cores, scheduler, use_cache=not no_cache)))


@app.command()
def validate(files: Files) -> None:
    """Read and check scenarios and their data, without computing."""
    from gridproof.cli.validating import validate_file

    raise typer.Exit(max(exit_code_of(partial(validate_file, file)) for file in files))


@app.command()
def verify(
    report: Annotated[
        Path, typer.Argument(metavar="REPORT.pdf", help="A report made by gridproof.", show_default=False)
    ],
    inputs: Annotated[
        Path | None, typer.Option(metavar="DIR", help="A folder with the inputs that the PDF does not carry.")
    ] = None,
    workers: Workers = None,
    render: Annotated[
        Path | None, typer.Option(metavar="OUT.pdf", help="Also write a fresh report of the recomputed results.")
    ] = None,
) -> None:
    """Recompute a report from its own attachments, and give a verdict on its numbers and one on its pages."""
    from gridproof.cli.verifying import verify_report

    raise typer.Exit(exit_code_of(partial(verify_report, report, inputs, workers, render)))


@app.command()
def diff(
    first: Annotated[
        Path, typer.Argument(metavar="A", help="The earlier run: its folder, results.json or PDF.", show_default=False)
    ],
    second: Annotated[Path, typer.Argument(metavar="B", help="The later run.", show_default=False)],
    format: Annotated[Literal["text", "markdown"], typer.Option(help="Markdown suits a pull request.")] = "text",
    everything: Annotated[bool, typer.Option("--all", help="List every row, however many.")] = False,
    allow_missing: Annotated[
        bool, typer.Option("--allow-missing", help="If A or B does not exist, show the other as added or removed.")
    ] = False,
) -> None:
    """Show which inputs, indices, checks and verdicts differ between two runs."""
    from gridproof.cli.comparing import diff_runs

    raise typer.Exit(exit_code_of(partial(diff_runs, first, second, format == "markdown", everything, allow_missing)))


@app.command()
def init(
    example: Annotated[str | None, typer.Argument(help="The example to copy.", show_default=False)] = None,
    folder: Annotated[
        Path | None, typer.Argument(metavar="[DIR]", help="Where to; a folder of its name by default.")
    ] = None,
) -> None:
    """Copy a working example, or list the examples."""
    from gridproof.runner.examples import copy_example, examples

    def copy() -> int:
        assert example is not None
        say(f"copied; next: gridproof run {copy_example(example, folder or Path(example))}")
        return SUCCESS

    if example is not None:
        raise typer.Exit(exit_code_of(copy))
    _end_with("\n".join(f"{name:<18}{summary}" for name, summary in examples().items()))


@app.command()
def schema() -> None:
    """Print the JSON Schema of the scenario format."""
    from gridproof.scenario.schema import json_schema

    _end_with(json.dumps(json_schema(), indent=1))


def main() -> None:
    # Leaving by an exception lets a half-written report be cleared away.
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
    if isinstance(sys.stdout, io.TextIOWrapper):  # Windows would write redirected output in a code page without ±.
        sys.stdout.reconfigure(encoding="utf-8", errors="replace")
    os.environ.update(thread_limits())  # The libraries read these once, when they are imported.
    gc.set_threshold(300_000, 20, 100)  # Importing the libraries makes many objects, and none is garbage.
    try:
        app(prog_name="gridproof")
    finally:
        gc.freeze()  # Spares a last collection of nearly a second.
