"""A validated scenario."""

from collections.abc import Mapping
from dataclasses import dataclass
from graphlib import TopologicalSorter
from typing import Annotated, Any, Literal, get_args

from pydantic import Field

from gridproof.methods.method import FromMethod, Method
from gridproof.methods.options import Options
from gridproof.results.checks import Check
from gridproof.results.result import BASE
from gridproof.results.study import Reading
from gridproof.scenario.files import File
from gridproof.systems.system import System

Format = Literal["pdf", "html", "json", "csv", "xlsx"]
FORMATS: tuple[Format, ...] = get_args(Format)


class Cover(Options):
    """What the first page says of the study."""

    title: Annotated[str, Field(min_length=1)]
    """The title of the report."""
    author: str | None = None
    """Who made the study."""
    reference: str | None = None
    """A file or case number."""
    date: str | None = None
    """The date to print; by default, that of the run."""
    description: str | None = None
    """A paragraph on the purpose of the study."""


class Outputs(Options):
    formats: list[Format] = Field(default=["pdf", "html"])
    """What to write beside `results.json` and `run.json`."""


@dataclass(frozen=True)
class DeclaredSystem:
    system: System
    description: str


@dataclass(frozen=True)
class Task:
    """One method on one system."""

    method: Method[Any, Any]
    system_id: str
    system: System
    options: Options

    @property
    def references(self) -> dict[str, FromMethod]:
        """The options that take another method's result, by key."""
        return {key: value for key, value in self.options if isinstance(value, FromMethod)}


@dataclass(frozen=True)
class Variant:
    systems: Mapping[str, DeclaredSystem]
    tasks: Mapping[str, Task]

    def order(self) -> list[str]:
        """The methods, each after those whose results it takes. Raises `CycleError`."""
        needs = {id: [each.from_method for each in task.references.values()] for id, task in self.tasks.items()}
        return [id for id in TopologicalSorter(needs).static_order() if id in self.tasks]


@dataclass(frozen=True)
class Scenario:
    cover: Cover
    variants: Mapping[str, Variant]
    """`base` comes first."""
    checks: list[Check]
    outputs: Outputs
    files: list[File]
    readings: list[Reading]
    warnings: list[str]

    @property
    def title(self) -> str:
        return self.cover.title

    @property
    def systems(self) -> dict[str, System]:
        return {id: declared.system for id, declared in self.variants[BASE].systems.items()}

    @property
    def methods(self) -> Mapping[str, Task]:
        return self.variants[BASE].tasks
