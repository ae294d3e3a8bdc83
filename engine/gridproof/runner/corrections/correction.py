"""The record of one wrong result that a release mended."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from gridproof.results.result import Result
from gridproof.scenario.model import Scenario, Task


@dataclass(frozen=True)
class StudiedMethod:
    """One method of a study, as this release reads and computes it."""

    scenario: Scenario
    task: Task
    result: Result

    def tasks_behind(self) -> Iterator[Task]:
        """The method itself, and all whose results it builds on."""
        tasks, waiting = self.scenario.variants[self.result.variant].tasks, [self.task]
        while waiting:
            task = waiting.pop()
            yield task
            waiting += [tasks[reference.from_method] for reference in task.references.values()]


@dataclass(frozen=True, kw_only=True)
class Correction:
    """Which results of earlier releases were wrong, and in which studies."""

    name: str
    """A few words joined by hyphens. It never changes, since reviewers quote it."""
    release: str
    """The first release that gives the right result."""
    description: str
    """What was wrong and what is right, in one or two sentences for a reviewer."""
    methods: tuple[str, ...]
    """Patterns for `<type of system>/<type of method>`, such as `generation/sequential` or `log/*`."""
    concerns: Callable[[StudiedMethod], bool]
    """Whether a study of those methods has what brought the fault about.

    It must hold for every study whose results change, and should hold for few others.
    """
    indices: tuple[str, ...] = ("*",)
    """Patterns for the indices that may change."""
    values_change: bool = True
    """False where the values stay, and only standard errors, intervals and the verdicts that rest on them change."""
    exhibits: tuple[str, ...] | None = None
    """Patterns for the columns of tables and plots that may change, as `table <id>: <column>` or `plot <id>: <series>`.

    By default any may, or where the values stay, any standard error or interval.
    """
    fills_gaps: bool = False
    """Whether it gives a value where earlier releases gave none. That alone makes no earlier report wrong."""
    refusal: str | None = None
    """Where a study that gave a wrong result is now invalid input: a regular expression that finds the message."""
