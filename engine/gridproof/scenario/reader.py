"""The state of one reading of a scenario: the files it opened, and what it found wrong."""

from collections.abc import Collection, Hashable
from dataclasses import replace
from typing import Any, NamedTuple

from gridproof.errors import Position, Problem, ScenarioError
from gridproof.results.study import Reading
from gridproof.scenario.files import File, Files, UnreadableFile
from gridproof.scenario.nodes import Text
from gridproof.wording import quoted


class Reported(ValueError):
    """Gives up on one part of the input, whose problems are already on record. The other parts are still read."""


class ColumnUse(NamedTuple):
    """The headers of a file that one table reads, and those of which it has said nothing."""

    path: str
    subject: str
    table: str
    read: list[str]
    unread: list[str]


class Reader:
    """Gathers the errors, warnings and provenance of one scenario while its parts are read.

    An error does not stop the reading, so that all can be shown at once.
    """

    def __init__(self, files: Files) -> None:
        self.files = files
        self._warnings: dict[str, dict[str | None, None]] = {}
        """Each with the variants that bring it about; None is the base."""
        self._keys_warned_of: dict[str, tuple[str, set[str]]] = {}
        self._idle: dict[str, bool] = {}
        self.readings: list[Reading] = []
        self.column_uses: list[ColumnUse] = []
        self.given_fields: list[str] = []
        """Each `table.field` that has a value, in the order in which the tables were read."""
        self.timing_fields: list[str] = []
        self.overruled_fields: list[str] = []
        """These two become the `timing_keys` and the `overruled_keys` of a `DeclaredSystem`."""
        self.complaints = 0
        self.subject = ""
        """The system or method being read, as the provenance names it."""
        self.variant: str | None = None
        self.kept: dict[Hashable, Any] = {}
        """What was made of a file that many series are taken from."""
        self._problems: dict[Problem, str | None] = {}

    def complain(self, position: Position, message: str) -> None:
        """Records an error, and lets the reading go on."""
        self.complaints += 1
        self._problems.setdefault(Problem(position, message), self.variant)

    def refuse(self, position: Position, message: str) -> Reported:
        """Records an error, and returns the exception that the caller raises to give up on its part."""
        self.complain(position, message)
        return Reported()

    def give_up_if_more_than(self, complaints: int) -> None:
        """Gives up on this part if errors were recorded since their count was `complaints`."""
        if self.complaints > complaints:
            raise Reported

    def warn(self, message: str, about: Collection[str] = ()) -> None:
        """Records a warning. It goes into the results, so it must name files as `File.path` does.

        A warning `about` some keys, each written `table.field`, is withdrawn if no method uses them.
        """
        self._warnings.setdefault(message, {})[self.variant] = None
        if about:
            self._keys_warned_of[message] = (self.subject, set(about))

    def withdraw_warnings(self, subject: str, unused_keys: set[str]) -> None:
        for message, (its_subject, keys) in self._keys_warned_of.items():
            if its_subject == subject and keys <= unused_keys:
                del self._warnings[message]

    def warn_unless_used(self, message: str, is_used: bool) -> None:
        """Records a warning that is given only if no variant and no other reading uses the data."""
        self._idle[message] = self._idle.get(message, True) and not is_used

    @property
    def warnings(self) -> list[str]:
        own = [_with_variants(text, variants) for text, variants in self._warnings.items()]
        return [*own, *(text for text, is_idle in self._idle.items() if is_idle)]

    def record(self, reading: Reading) -> None:
        """Records for the provenance how a file was read. Readings that differ only in their columns become one."""
        for at, earlier in enumerate(self.readings):
            if replace(reading, unused_columns=earlier.unused_columns) == earlier:
                unused = set(reading.unused_columns)
                self.readings[at] = replace(
                    earlier, unused_columns=[each for each in earlier.unused_columns if each in unused]
                )
                return
        self.readings.append(reading)

    def open(self, name: Text) -> File:
        """The file that a scenario names."""
        try:
            return self.files.open(name, named_in=name.position.file)
        except UnreadableFile as error:
            raise self.refuse(name.position, str(error)) from None

    def error(self) -> ScenarioError:
        """All problems, by file and line. One that a variant brings about says so."""
        problems = [
            problem if variant is None else Problem(problem.position, f"{problem.message} (in variant '{variant}')")
            for problem, variant in self._problems.items()
        ]
        files = list(dict.fromkeys([*self.files.shown_names, *(problem.position.file for problem in problems)]))
        rank = {file: at for at, file in enumerate(files)}
        problems.sort(key=lambda problem: (rank[problem.position.file], problem.position.line, problem.position.column))
        return ScenarioError(problems)


def _with_variants(warning: str, variants: Collection[str | None]) -> str:
    """The warning, with the names of the variants that draw it if the base does not."""
    if None in variants:
        return warning
    noun = "variant" if len(variants) == 1 else "variants"
    return f"In {noun} {quoted(filter(None, variants))}, {warning}"
