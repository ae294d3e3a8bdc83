"""`gridproof run`."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path

from gridproof.cli.console import CHECK_FAILED, SUCCESS, exit_code_of, progress_bar, say
from gridproof.errors import GridproofError
from gridproof.report.overview import Entry
from gridproof.report.plain_text import verdict_lines
from gridproof.results.study import Results
from gridproof.runner.api import run_into
from gridproof.runner.cache import Cache, default_folder
from gridproof.runner.computing import Computer, chosen_workers
from gridproof.runner.folders.failing import Attempt, in_short
from gridproof.runner.folders.index import (
    INDEX,
    check_index,
    has_index,
    tell_of_old_index,
    tell_of_other_reports,
    write_index,
)
from gridproof.runner.outputs import Written
from gridproof.runner.presenting import carried_files
from gridproof.scenario.model import Scenario
from gridproof.wording import counted, listed

_DEFAULT_ROOT = Path("reports")
_NOT_REACHED = "The run of these studies has not finished: it is still under way, or it was stopped."


@dataclass(frozen=True)
class RunOptions:
    formats: list[str] | None
    workers: int | None
    scheduler: str | None
    use_cache: bool


def run_files(files: list[Path], out: Path | None, options: RunOptions) -> int:
    """One that fails does not stop the others. The worst exit code is that of the whole."""
    attempts = _attempts(files, out, options.formats)
    if len(files) > 1:
        return exit_code_of(partial(_run_several, files, attempts, out or _DEFAULT_ROOT, options))
    code = _run_file(files[0], attempts[0], options, {})
    tell_of_old_index(attempts[0].folder, _warn)
    return code


def refuse_files(files: list[Path], out: Path | None, formats: list[str] | None, reason: str) -> None:
    """Wrong arguments are invalid input too, and leave no old verdict."""
    for attempt in {attempt.folder: attempt for attempt in _attempts(files, out, formats)}.values():
        attempt.fail(GridproofError(reason))


def folder_name(file: Path) -> str:
    """The file's stem, unless that would lead out of the folder of reports or take the place of its index."""
    if file.stem.casefold() in ("", ".", "..", INDEX):
        return f"{file.stem}-report"
    return file.stem


def _attempts(files: list[Path], out: Path | None, formats: list[str] | None) -> list[Attempt]:
    if out and len(files) == 1:
        return [Attempt(files[0], out, formats, _warn)]
    return [Attempt(file, (out or _DEFAULT_ROOT) / folder_name(file), formats, _warn) for file in files]


def _run_several(files: list[Path], attempts: list[Attempt], root: Path, options: RunOptions) -> int:
    entries = {file.stem: Entry(folder_name(file), file.name, "failed", _NOT_REACHED) for file in files}
    try:
        check_index(root)
        for attempt in attempts:
            attempt.withdraw_verdict()
        if has_index(root):
            write_index(root, list(entries.values()), _warn)
        codes = [_run_file(file, attempt, options, entries) for file, attempt in zip(files, attempts, strict=True)]
    except BaseException as error:
        for attempt in attempts:
            attempt.fail(error)
        raise
    write_index(root, list(entries.values()), _warn)
    say(f"wrote {root / INDEX}")
    tell_of_other_reports(root, [attempt.folder for attempt in attempts], _warn)
    return max(codes)


def _run_file(file: Path, attempt: Attempt, options: RunOptions, entries: dict[str, Entry]) -> int:
    def failed(message: str) -> None:
        entries[file.stem] = Entry(folder_name(file), file.name, "failed", message)
        attempt.fail(GridproofError(message))

    with attempt.watched():
        return exit_code_of(partial(_compute_and_write, file, attempt, options, entries), failed)


def _compute_and_write(file: Path, attempt: Attempt, options: RunOptions, entries: dict[str, Entry]) -> int:
    folder, scenario = attempt.folder, attempt.loaded()
    with chosen_workers(options.workers, options.scheduler) as workers, progress_bar() as progress:
        computer = Computer(workers, Cache(default_folder()) if options.use_cache else None, progress)
        results, written = run_into(folder, scenario, options.formats, computer, _warn)
        attempt.has_ended = True
    _say_findings(results)
    for warning in written.warnings:
        say(f"warning: report.pdf: {warning}")
    if computer.cache and computer.cache.fault:
        say(f"note: {computer.cache.fault}")
    if hits := computer.account.cache_hits:
        say(f"from the cache: {listed(hits)}")
    for name, blocks in computer.account.resumed_blocks.items():
        say(f"{name}: went on from {counted(blocks, 'block')} of an earlier run")
    _say_written(file, folder, scenario, written)
    if written.failure:
        raise written.failure
    entries[file.stem] = Entry.of(folder.name, results, written.files)
    return SUCCESS if results.passed else CHECK_FAILED


def _warn(message: str) -> None:
    say(f"warning: {message}")


def _say_findings(results: Results) -> None:
    for source, warning in results.all_warnings():
        say(f"warning: {source}: {warning}")
    for line in verdict_lines(results, with_met=False):
        say(line)


def _say_written(file: Path, folder: Path, scenario: Scenario, written: Written) -> None:
    say(f"{file}: wrote {in_short(written.files)} to {folder}")
    if "report.pdf" in written.files:
        carried = len(carried_files(scenario))
        others = f", {counted(carried - 1, 'more input file')}" if carried > 1 else ""
        left_out = len(scenario.files) - carried
        say(f"report.pdf carries the scenario file{others} and results.json as attachments")
        if left_out:
            say(
                f"it leaves out {counted(left_out, 'input file')}, but its pages and results.json still show data from "
                "them, such as names, ratings, outage data, loads and diagrams: read both before you pass it on"
            )
    if written.removed:
        say(f"removed {in_short(written.removed)}, which showed the results of an earlier run")
