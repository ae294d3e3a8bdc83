"""The commands and their arguments. Each imports what it needs, so that `--help` starts at once."""

import gc
import json
import signal
import sys
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from gridproof.cli.console import SUCCESS, exit_code_of, say
from gridproof.version import __version__

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)

Files = Annotated[list[Path], typer.Argument(metavar="FILE...", help="Scenario files.", show_default=False)]


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"gridproof {__version__}")
        raise typer.Exit


@app.callback()
def _commands(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    """Power-system reliability studies, from a YAML scenario to a report that can be checked.

    Exit codes: 0 success; 1 a required check is not met or undecided; 2 invalid input; 3 a computation or rendering
    failed.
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
        typer.Option(metavar="LIST", help="Any of pdf,html,json,csv,xlsx, in place of the scenario's formats."),
    ] = None,
    workers: Annotated[
        int | None, typer.Option(min=1, max=1024, metavar="N", help="Cores to use; all by default.")
    ] = None,
    no_cache: Annotated[bool, typer.Option("--no-cache", help="Compute everything afresh.")] = False,
) -> None:
    """Compute scenarios and write their reports."""
    from gridproof.cli.running import run_file
    from gridproof.runner.api import check_formats

    formats = None if format is None else [name.strip().lower() for name in format.split(",")]
    try:
        check_formats(formats or ())
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint="--format") from None
    if len({file.stem.casefold() for file in files}) < len(files):
        raise typer.BadParameter(
            "two files have the same name, so their reports would share a folder", param_hint="FILE"
        )
    folders = [out] if out and len(files) == 1 else [(out or Path("reports")) / file.stem for file in files]
    codes = [
        exit_code_of(partial(run_file, file, folder, formats, workers))
        for file, folder in zip(files, folders, strict=True)
    ]
    raise typer.Exit(max(codes))


@app.command()
def validate(files: Files) -> None:
    """Read and check scenarios and their data, without computing."""
    from gridproof.cli.running import validate_file

    raise typer.Exit(max(exit_code_of(partial(validate_file, file)) for file in files))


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
    for name, summary in examples().items():
        print(f"{name:<14}{summary}")


@app.command()
def schema() -> None:
    """Print the JSON Schema of the scenario format."""
    from gridproof.scenario.schema import json_schema

    print(json.dumps(json_schema(), indent=1))


def main() -> None:
    # Leaving by an exception lets a half-written report be cleared away.
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
    gc.set_threshold(50_000, 20, 100)  # Importing the libraries makes many objects, and none is garbage.
    try:
        app(prog_name="gridproof")
    finally:
        gc.freeze()  # Spares a last collection of nearly a second.
