"""`gridproof run`."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path

from gridproof.cli.console import CHECK_FAILED, SUCCESS, exit_code_of, progress_bar, say
from gridproof.errors import OutputError
from gridproof.report.overview import Entry, index_page
from gridproof.report.plain_text import verdict_lines
from gridproof.results.study import Results
from gridproof.runner.api import run_into
from gridproof.runner.cache import Cache, default_folder
from gridproof.runner.computing import Computer, chosen_workers
from gridproof.runner.outputs import Written
from gridproof.runner.presenting import carried_files
from gridproof.runner.publishing import publish
from gridproof.scenario.loading import load
from gridproof.scenario.model import Scenario
from gridproof.wording import counted, listed


@dataclass(frozen=True)
class RunOptions:
    formats: list[str] | None
    workers: int | None
    scheduler: str | None
    use_cache: bool


def run_files(files: list[Path], out: Path | None, options: RunOptions) -> int:
    """One that fails does not stop the others. The worst exit code is that of the whole."""
    root, entries, codes = out or Path("reports"), list[Entry](), []
    for file in files:
        folder = out if out and len(files) == 1 else root / file.stem

        def failed(message: str, file: Path = file) -> None:
            entries.append(Entry(file.stem, file.name, "failed", message))

        codes.append(exit_code_of(partial(_run_file, file, folder, options, entries), failed))
    if len(files) > 1:
        codes.append(exit_code_of(partial(_write_index, root, entries)))
    return max(codes)


def _run_file(file: Path, folder: Path, options: RunOptions, entries: list[Entry]) -> int:
    scenario = load(file)
    with chosen_workers(options.workers, options.scheduler) as workers, progress_bar() as progress:
        computer = Computer(workers, Cache(default_folder()) if options.use_cache else None, progress)
        results, written = run_into(folder, scenario, options.formats, computer)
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
    entries.append(Entry.of(folder.name, results, written.files))
    return SUCCESS if results.passed else CHECK_FAILED


def _write_index(root: Path, entries: list[Entry]) -> int:
    page = root / "index.html"
    if page.is_file() and b'content="gridproof index"' not in page.read_bytes():
        raise OutputError(f"'{page}' was not written by gridproof and is left as it is; choose another folder")
    publish(root, {"index.html": index_page(entries)})
    say(f"wrote {page}")
    return SUCCESS


def _say_findings(results: Results) -> None:
    for source, warning in results.all_warnings():
        say(f"warning: {source}: {warning}")
    for line in verdict_lines(results, with_met=False):
        say(line)


def _say_written(file: Path, folder: Path, scenario: Scenario, written: Written) -> None:
    say(f"{file}: wrote {_in_short(written.files)} to {folder}")
    if "report.pdf" in written.files:
        carried = len(carried_files(scenario))
        others = f", {counted(carried - 1, 'more input file')}" * (carried > 1)
        left_out = len(scenario.files) - carried
        say(f"report.pdf carries the scenario file{others} and results.json as attachments")
        if left_out:
            say(
                f"it leaves out {counted(left_out, 'input file')}, but its pages and results.json still show data from "
                "them, such as names, ratings, outage data, loads and diagrams: read both before you pass it on"
            )
    if written.removed:
        say(f"removed {_in_short(written.removed)}, which showed the results of an earlier run")


def _in_short(names: list[str]) -> str:
    tables = sum(name.startswith("tables/") for name in names)
    return listed(
        [*(name for name in names if not name.startswith("tables/")), *[counted(tables, "CSV table")] * bool(tables)]
    )
