"""How checks are written, and what each one applies to."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Self

from pydantic import model_validator

from gridproof.errors import Position
from gridproof.methods.monte_carlo.options import StatisticName
from gridproof.methods.options import NonNegative, OptionError, Options
from gridproof.results.catalogue import CATALOGUE, is_year
from gridproof.results.checks import Check
from gridproof.results.result import BASE, SYSTEM
from gridproof.scenario.model import ALL_VARIANTS, Task, Variant
from gridproof.scenario.nodes import Map, Node, Seq, Text, mapping, text
from gridproof.scenario.reader import Reader, Reported
from gridproof.scenario.standards import read_standard, shipped_standards
from gridproof.scenario.validation import describe, validated
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.system import period_of
from gridproof.wording import listed, quoted, suggestion


class CheckSpec(Options):
    """A limit on an index, or a value that it should equal."""

    method: str
    """The id of the method whose result is checked."""
    index: str
    """The index, such as LOLE."""
    name: str | None = None
    """What the report calls the check."""
    variant: str = BASE
    """A variant, or `all`."""
    at: str = SYSTEM
    """`system`, an element such as `bus/4`, or all of a kind, such as `bus/*`."""
    statistic: StatisticName = "mean"
    """mean, sd, p95, cvar95, share_above_12, ..."""
    required: bool = True
    """Whether the run fails unless the check is met."""
    at_most: float | None = None
    """The upper limit."""
    at_least: float | None = None
    """The lower limit."""
    equals: float | None = None
    """The value expected."""
    within: NonNegative = 0.0
    """The difference allowed from `equals`."""
    within_std_errors: NonNegative = 0.0
    """So many standard errors are allowed on top of `within`."""

    @model_validator(mode="after")
    def _has_one_condition(self) -> Self:
        limited = self.at_most is not None or self.at_least is not None
        if limited == (self.equals is not None):
            raise ValueError("a check needs either 'equals', or a limit: 'at_most', 'at_least' or both")
        for key in ("within", "within_std_errors"):
            if limited and key in self.model_fields_set:
                raise OptionError(key, f"'{key}' applies only with 'equals'")
        if self.at_most is not None and self.at_least is not None and self.at_least > self.at_most:
            raise OptionError("at_least", "'at_least' is above 'at_most', so the check can never be met")
        if self.statistic.startswith("share_") or (self.index in CATALOGUE and CATALOGUE[self.index].is_share):
            for key in (key for key in ("at_most", "at_least", "equals") if not 0 <= (getattr(self, key) or 0) <= 1):
                raise OptionError(key, f"'{key}' must lie between 0 and 1, as the value is a share; write 5 % as 0.05")
        return self


class StandardUse(Options):
    """A standard, applied to the result of a method."""

    standard: str
    """A shipped standard such as `gb`, or a file of checks that name no method."""
    method: str
    """The id of the method whose result is checked."""
    name: str | None = None
    """What the report calls the standard."""
    variant: str = BASE
    """A variant, or `all`."""
    at: str | None = None
    """Where to apply it, in place of what the standard says."""
    required: bool | None = None
    """Whether the run fails unless it is met, in place of what the standard says."""


def read_checks(root: Map, variants: Mapping[str, Variant], reader: Reader) -> list[Check]:
    entries, checks = root.get("checks"), list[Check]()
    if entries is not None and not isinstance(entries, Seq):
        reader.complain(root.key_position("checks"), f"'checks' must be a list, not {describe(entries)}")
    for node in entries if isinstance(entries, Seq) else ():
        if isinstance(node, Map) and "standard" in node:
            with suppress(Reported):
                checks += _read_standard_use(node, variants, reader)
        else:
            checks += _read_check(node, root.key_position("checks"), variants, reader)
    return checks


def _read_standard_use(use: Map, variants: Mapping[str, Variant], reader: Reader) -> Iterator[Check]:
    spec, name = validated(StandardUse, use, use.position, reader), use["standard"]
    if spec is None or not isinstance(name, Text):
        return
    standard, file, entries = read_standard(name, reader)
    given = {key: value for key, value in use.without("standard", "name").items() if value is not None}
    for entry in entries:
        if not isinstance(entry, Map) or {"method", "variant"} & set(entry):
            raise reader.refuse(
                (entry or use).position, "a standard's check is a mapping that names no method or variant"
            )
        # A shipped standard is sound, so whatever does not fit is the fault of the entry that applies it.
        own = (
            {key: text(str(value), use.position) for key, value in entry.items()}
            if name in shipped_standards()
            else entry
        )
        node = mapping({**own, **given}, use.position)
        in_each_area = file.each_area and node.get("at") is None
        for check in _read_check(node, use.position, variants, reader, in_each_area):
            period_h = period_of(variants[check.variant].tasks[check.method].system)
            if standard.yearly and period_h is not None and not is_year(period_h):
                raise reader.refuse(name.position, standard.refusal(period_h))
            yield replace(check, name=f"{spec.name or standard.title}: {check.name}", standard=standard)


def _read_check(
    node: Node, fallback: Position, variants: Mapping[str, Variant], reader: Reader, in_each_area: bool = False
) -> list[Check]:
    """One check for each variant and element that the entry covers.

    With `in_each_area`, it covers the areas in those variants that have any, and the system in the others.
    """
    spec = validated(CheckSpec, node, fallback if node is None else node.position, reader)
    if spec is None or not isinstance(node, Map):
        return []
    complaints = reader.complaints
    methods = sorted(variants.get(spec.variant, variants[BASE]).declared_methods)
    for key, choices in (("method", methods), ("variant", [*variants, ALL_VARIANTS])):
        if (name := getattr(spec, key)) not in choices:
            reader.complain(node.value_position(key), f"unknown {key} '{name}'{suggestion(name, choices)}")
    if spec.index not in CATALOGUE:
        task = variants[BASE].tasks.get(spec.method)
        indices = dict.fromkeys(
            index for provided in (task.provides.values() if task else ()) for index in provided.indices
        )
        hint = suggestion(spec.index, indices or CATALOGUE)
        reader.complain(node.value_position("index"), f"unknown index '{spec.index}'{hint}")
    if reader.complaints > complaints:
        return []
    declared = [name for name, variant in variants.items() if variant.summary.sweep is None]
    conditions, checks = spec.model_dump(exclude={"name", "variant", "at"}), list[Check]()
    for variant in declared if spec.variant == ALL_VARIANTS else [spec.variant]:
        if spec.method not in variants[variant].declared_methods:
            reader.complain(node.value_position("variant"), f"variant '{variant}' deletes method '{spec.method}'")
        if task := variants[variant].tasks.get(spec.method):  # A faulty method has been complained of already.
            reader.variant = None if variant == BASE else variant
            placed = _in_each_area(spec, task, reader) if in_each_area else spec
            places = _places(placed, node, task, reader)
            among = placed.at if placed.at.endswith("/*") else None
            checks += [
                Check(name=spec.name or _default_name(spec, at), variant=variant, at=at, among=among, **conditions)
                for at in places
            ]
    reader.variant = None
    return checks


def _in_each_area(spec: CheckSpec, task: Task, reader: Reader) -> CheckSpec:
    if "area" in task.provides and task.provides["area"].ids:
        return spec.model_copy(update={"at": "area/*"})
    system = task.system
    if isinstance(system, GenerationSystem) and (system.has_areas or system.merged_area_ids):
        reader.warn(
            f"the standard limits {spec.index} in each area, but method '{spec.method}' gives it only for the whole "
            "system, where it is checked. An area may fail although the system passes; check a method that gives "
            "results by area, on a system without 'merge_areas'."
        )
    return spec


def _places(spec: CheckSpec, node: Map, task: Task, reader: Reader) -> Iterator[str]:
    by_place = task.provides
    kind, _, id = spec.at.partition("/")
    provided = by_place.get(kind)
    if provided is None or (spec.at != SYSTEM and (kind == SYSTEM or not id)):
        forms = [name if name == SYSTEM else f"{name}/*" for name in by_place]
        message = f"method '{spec.method}' gives no results at '{spec.at}'; expected {quoted(forms, joint='or')}"
        reader.complain(node.value_position("at"), message)
    elif id not in ("", "*") and id not in provided.ids:
        reader.complain(node.value_position("at"), f"unknown {kind} '{id}'{suggestion(id, provided.ids)}")
    elif id == "*" and not provided.ids:
        reader.complain(node.value_position("at"), f"the system has no {kind}")
    elif spec.index not in provided.indices:
        message = (
            f"method '{spec.method}' gives no {spec.index} at '{spec.at}'; it gives {quoted(provided.indices, 30)}"
        )
        reader.complain(node.value_position("index"), message)
    elif spec.index not in provided.yearly and spec.statistic not in (
        given := ["mean", *provided.statistics.get(spec.index, ())]
    ):
        others = f"; it has yearly statistics of {quoted(provided.yearly, 30)}" if provided.yearly else ""
        message = f"method '{spec.method}' gives only the {listed(given, 12)} of {spec.index} at '{spec.at}'{others}"
        reader.complain(node.value_position("statistic"), message)
    else:
        yield from (f"{kind}/{each}" for each in provided.ids) if id == "*" else [spec.at]


def _default_name(spec: CheckSpec, at: str) -> str:
    statistic = "" if spec.statistic == "mean" else f" {spec.statistic}"
    return f"{spec.index}{statistic}" + ("" if at == SYSTEM else f" at {at}")
