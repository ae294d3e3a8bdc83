"""A run that gives no results must not leave an old verdict to pass for its own."""

import os
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from gridproof.errors import GridproofError, OutputError
from gridproof.report.junit import junit_error
from gridproof.runner.folders.record import JUNIT, TABLES
from gridproof.runner.folders.replacing import Tell, replace_verdict
from gridproof.runner.folders.survey import Origin, Survey
from gridproof.scenario.asked_formats import asks_for
from gridproof.scenario.loading import Source, load
from gridproof.scenario.model import Scenario
from gridproof.wording import counted, listed

_UNFINISHED = "The run has not finished: it is still under way, or it was stopped."


def inputs_of(source: Source | Scenario) -> set[Path]:
    """The real paths of the files that a study is known to read."""
    if isinstance(source, Scenario):
        return {Path(os.path.realpath(file.location)) for file in source.files if file.location}
    return set() if isinstance(source, Mapping) else {Path(os.path.realpath(source))}


class Attempt:
    """One study on its way to one folder."""

    def __init__(self, source: Source | Scenario, folder: Path, formats: Collection[str] | None, tell: Tell) -> None:
        self.folder, self._source, self._formats, self._tell = folder, source, formats, tell
        self._inputs = inputs_of(source)
        self._has_begun = False
        self.has_ended = False
        """The caller sets it once the results are in the folder, so that no later fault takes them back."""

    def withdraw_verdict(self) -> None:
        """Takes back the verdict of an earlier run, if there is one: a run that is killed cannot do that later."""
        if os.path.lexists(self.folder / JUNIT):
            self._begin()

    def loaded(self) -> Scenario:
        self.withdraw_verdict()
        scenario = self._source if isinstance(self._source, Scenario) else load(self._source)
        self._inputs = inputs_of(scenario)
        if self._formats is None:
            self._formats = scenario.outputs.chosen.formats
        self._begin()
        return scenario

    @contextmanager
    def watched(self) -> Iterator[None]:
        """Whatever stops the block is noted in the folder, and raised again."""
        try:
            yield
        except BaseException as error:
            self.fail(error)
            raise

    def fail(self, error: BaseException) -> None:
        if self.has_ended:
            return
        self.has_ended = True
        survey = Survey(self.folder)
        left = list(survey.hashes)
        origin = survey.origins.get(JUNIT, Origin.FOREIGN)
        if origin is not Origin.FOREIGN or self._asks_for_junit():
            try:
                self._write(_described(error))
                self._tell(f"{self.folder}: {JUNIT} reports that this run failed")
                left = [name for name in left if name != JUNIT]
            except OutputError as fault:
                self._tell(f"{self.folder}: {JUNIT} does not report this failure: {fault}")
                if origin is Origin.OURS and survey.outputs[JUNIT].results_sha256:
                    with suppress(OSError):  # A full disk takes no new verdict, but it gives up the old one.
                        (self.folder / JUNIT).unlink()
                        left.remove(JUNIT)
        left = [name for name in left if Path(os.path.realpath(self.folder / name)) not in self._inputs]
        if left := [name for name in left if name in survey.outputs or "/" not in name]:
            self._tell(f"{self.folder}: this run gave no results; left from before: {in_short(left)}")

    def _begin(self) -> None:
        if not self._has_begun and self._asks_for_junit():
            with suppress(OutputError):  # The run meets the same fault, and reports it.
                self._write(None)
                self._has_begun = True

    def _write(self, failure: str | None) -> None:
        junit = junit_error(self._name(), failure or _UNFINISHED)
        replace_verdict(self.folder, junit, failure, self._inputs, self._tell)

    def _name(self) -> str:
        if isinstance(self._source, Scenario):
            return self._source.files[0].path
        return "study" if isinstance(self._source, Mapping) else Path(self._source).name

    def _asks_for_junit(self) -> bool:
        if self._formats is not None:
            return "junit" in self._formats
        if isinstance(self._source, Scenario):
            return "junit" in self._source.outputs.chosen.formats
        return asks_for("junit", self._source)


def in_short(names: Collection[str]) -> str:
    shown = [name for name in names if not name.startswith(f"{TABLES}/")]
    if tables := len(names) - len(shown):
        shown.append(counted(tables, "CSV table"))
    return listed(shown)


def _described(error: BaseException) -> str:
    if isinstance(error, KeyboardInterrupt | SystemExit):
        return "The run was interrupted."
    if isinstance(error, GridproofError):
        return str(error)
    return f"{type(error).__name__}: {error}"
