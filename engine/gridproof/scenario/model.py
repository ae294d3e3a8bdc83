"""A validated scenario."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from graphlib import TopologicalSorter
from typing import Annotated, Any

from pydantic import Field

from gridproof.methods.contract import FromMethod, Method, ProvidedIndices
from gridproof.methods.options import Options
from gridproof.results.checks import Check
from gridproof.results.result import BASE
from gridproof.results.study import Reading, Sweep, VariantSummary
from gridproof.scenario.files import File
from gridproof.scenario.outputs import Outputs
from gridproof.systems.system import System

ALL_VARIANTS = "all"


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


@dataclass(frozen=True)
class DeclaredSystem:
    system: System
    description: str
    keys: tuple[str, ...] = ()
    """The keys that are set: each `table.field` with a value, and the keys directly under the system."""
    timing_keys: tuple[str, ...] = ()
    """The keys that say how long outages last, and have no part in how likely any is."""
    overruled_keys: tuple[str, ...] = ()
    """The keys that give way to another field in every row."""


@dataclass(frozen=True)
class Task:
    """One method on one system."""

    method: Method[Any, Any]
    system_id: str
    system: System
    options: Options

    @cached_property
    def provides(self) -> Mapping[str, ProvidedIndices]:
        return self.method.provides(self.system, self.options)

    @property
    def references(self) -> dict[str, FromMethod]:
        """The options that take another method's result, by key."""
        return {key: value for key, value in self.options if isinstance(value, FromMethod)}


@dataclass(frozen=True)
class Variant:
    summary: VariantSummary
    systems: Mapping[str, DeclaredSystem]
    tasks: Mapping[str, Task]
    declared_methods: frozenset[str]
    """While a scenario is read, this also holds the faulty ones, which have no task."""

    def order(self) -> list[str]:
        """The methods, each after those whose results it takes. Raises `CycleError`."""
        needs = {id: [each.from_method for each in task.references.values()] for id, task in self.tasks.items()}
        return [id for id in TopologicalSorter(needs).static_order() if id in self.tasks]


@dataclass(frozen=True)
class Scenario:
    cover: Cover
    variants: Mapping[str, Variant]
    """`base` comes first."""
    sweeps: list[Sweep]
    checks: list[Check]
    outputs: Outputs
    files: list[File]
    """The scenario file comes first."""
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
