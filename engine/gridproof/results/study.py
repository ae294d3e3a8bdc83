"""Everything that one run of a scenario found, and its form as `results.json`."""

import json
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path
from typing import Any, Literal

from pydantic import TypeAdapter

from gridproof.results.agreement import Agreement
from gridproof.results.catalogue import HEADLINE
from gridproof.results.checks import CheckOutcome
from gridproof.results.result import BASE, SYSTEM, Comparison, Result, SystemSummary
from gridproof.wording import listed


@dataclass(frozen=True)
class InputFile:
    path: str
    """Relative to the scenario file, with forward slashes."""
    sha256: str


@dataclass(frozen=True)
class Reading:
    """How one table or series was taken from a file."""

    path: str
    used_for: str
    how: str
    unused_columns: list[str]


@dataclass(frozen=True)
class Provenance:
    gridproof: str
    libraries: dict[str, str]
    inputs: list[InputFile]
    readings: list[Reading]
    code: str | None = None
    """The SHA-256 of gridproof's code, templates and standards. Release 0.1.0 did not give it."""


@dataclass(frozen=True)
class VariantSummary:
    name: str
    description: str = ""
    changes: list[str] = field(default_factory=list)
    sweep: str | None = None
    """The sweep of which it is a point."""


@dataclass(frozen=True)
class Sweep:
    name: str
    vary: str
    label: str
    values: list[str]
    variants: list[str]
    """One for each value."""
    indices: list[str]
    """Those to plot; empty leaves the choice to the report."""


@dataclass(frozen=True, kw_only=True)
class Results:
    """Nothing here depends on the time, the working folder or the number of workers."""

    format: Literal[1] = 1
    title: str
    author: str | None = None
    reference: str | None = None
    date: str | None = None
    description: str | None = None
    provenance: Provenance
    variants: list[VariantSummary] = field(default_factory=list)
    sweeps: list[Sweep] = field(default_factory=list)
    systems: list[SystemSummary]
    results: list[Result]
    checks: list[CheckOutcome]
    agreements: list[Agreement] = field(default_factory=list)
    comparisons: list[Comparison] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    """Those about the inputs or the study as a whole. Each system and result holds its own."""

    @property
    def passed(self) -> bool:
        """Whether every required check is met."""
        return not any(check.blocks for check in self.checks)

    def result(self, method: str, variant: str = BASE) -> Result:
        if (method, variant) not in self._by_key:
            raise KeyError(f"there is no result of method {method!r} in variant {variant!r}")
        return self._by_key[method, variant]

    @cached_property
    def _by_key(self) -> dict[tuple[str, str], Result]:
        return {(result.method, result.variant): result for result in self.results}

    def changed_in(self, variants: Collection[str]) -> list[Result]:
        """The results of these variants whose indices are not those of the base."""
        return [each for each in self.results if each.variant in variants and each.indices != self[each.method].indices]

    def __getitem__(self, method: str) -> Result:
        return self.result(method)

    def value(
        self, method: str, index: str, at: str = SYSTEM, statistic: str = "mean", variant: str = BASE
    ) -> float | None:
        return self.result(method, variant).value(index, at, statistic)

    def headline_results(self) -> list[Result]:
        """Each method's base result, followed by those of the declared variants that differ from it."""
        changed = self.changed_in({variant.name for variant in self.variants if variant.sweep is None})
        base = [result for result in self.results if result.variant == BASE]
        return [each for first in base for each in (first, *changed) if each.method == first.method]

    def headline_indices(self) -> list[str]:
        """SAIDI joins the four where a study measures time by its customers alone, as those of feeders and logs do."""
        by_customers = any(
            (saidi := result.find("SAIDI")) and saidi.value is not None and result.find("LOLE") is None
            for result in self.results
        )
        return [*HEADLINE, "SAIDI"] if by_customers else list(HEADLINE)

    def all_exclusions(self) -> list[tuple[str, str]]:
        """Each method that leaves interruptions out, and which. Variants do not repeat those of the base."""
        return _by_source(
            (each.method, each.variant, ["; ".join(each.exclusions)]) for each in self.results if each.exclusions
        )

    def all_warnings(self) -> list[tuple[str, str]]:
        """Every warning with what it is about, those on results first. Variants do not repeat those of the base."""
        sources = [
            *((result.method, result.variant, result.warnings) for result in self.results),
            *((each.system, each.variant, each.warnings) for each in self.comparisons),
            ("study", BASE, self.warnings),
            *((system.system, system.variant, system.warnings) for system in self.systems),
        ]
        return _by_source(sources)

    def to_dict(self) -> dict[str, Any]:
        plain: dict[str, Any] = _adapter().dump_python(self, mode="json")
        return plain

    def to_json(self) -> str:
        return _laid_out(_adapter().dump_python(self), "") + "\n"

    @classmethod
    def from_json(cls, text: str | bytes, strict: bool = False) -> "Results":
        """Keys from a later version are passed over, unless `strict`."""
        return _adapter().validate_json(text, extra="forbid" if strict else None)

    @classmethod
    def read(cls, path: str | Path) -> "Results":
        """Reads results from a `results.json`, or from the folder of a run."""
        content = (Path(path, "results.json") if Path(path).is_dir() else Path(path)).read_bytes()
        if content.startswith(b"%PDF-"):
            raise ValueError(f"'{path}' is a PDF; gridproof.verify gives the results that it states, as `stated`")
        return cls.from_json(content)

    def __repr__(self) -> str:
        return f"<Results {self.title!r}: {listed([qualified(each.method, each.variant) for each in self.results])}>"


def qualified(name: str, variant: str) -> str:
    return name if variant == BASE else f"{name} [{variant}]"


def _by_source(sources: Iterable[tuple[str, str, list[str]]]) -> list[tuple[str, str]]:
    """From a name, a variant and its remarks: each remark once, with the name and the variants that it is about."""
    found: dict[tuple[str, str], list[str]] = {}
    for name, variant, remarks in sources:
        for remark in remarks:
            found.setdefault((name, remark), []).append(variant)
    return [
        (qualified(name, BASE if BASE in variants else listed(variants, 3)), remark)
        for (name, remark), variants in found.items()
    ]


@cache
def _adapter() -> TypeAdapter[Results]:
    return TypeAdapter(Results)


_one_line = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode


def _laid_out(value: Any, indent: str) -> str:
    """Strict JSON with one estimate or one array of numbers to a line, so that it reads well in a diff."""
    inner = indent + " "
    if isinstance(value, dict) and any(isinstance(item, list | dict) for item in value.values()):
        lines = [f"{inner}{_one_line(key)}: {_laid_out(item, inner)}" for key, item in value.items()]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(value, list) and value and isinstance(value[0], list | dict):
        return "[\n" + ",\n".join(inner + _laid_out(item, inner) for item in value) + f"\n{indent}]"
    return _one_line(value)
