"""Changing the keys of a study one at a time, and finding those that no method looks at.

A key whose change moves nothing may be harmless: a rating that is never reached cannot matter. What tells that from a
key that is ignored is whether a method looked at the value at all. So the systems and options are watched while the
methods run, and a change counts as seen if it alters something that was read.
"""

import copy
import dataclasses
from collections.abc import Mapping
from contextlib import ExitStack
from typing import NamedTuple
from unittest.mock import patch

from pydantic import BaseModel

from gridproof.numerics.fingerprint import fingerprint
from gridproof.runner.workers import Cores, LocalContext
from gridproof.scenario.unused_keys import unused_keys
from gridproof.systems.outages import Outages
from tests.random_studies.dice import ID

EXEMPT = {
    *("x", "y", "state"),  # They place or name something, for the reader.
    "step",  # It only tells which rows of a day belong together.
    "type",  # Without it the same bus may be the slack. Every other `type` is needed.
}
"""The keys that may leave a method's input as it is, or go unread, with no word."""
RESOLVED = {"start", "component", "measure", "time_zone", "repeated_hour", "unusable_rows", "customer_type"}
"""The reader works these into the system. Another value may give the same system: the default, or its equal."""
READ_WHERE_REACHED = {"stuck_probability", "switching", "event_id"}
"""A method reads these only of the breakers that a fault reaches, and of the records that are momentary."""


class Key(NamedTuple):
    section: str
    owner: str
    """The id of the system or method."""
    path: tuple[str, ...]
    """A field of a table stands for that field in all rows."""

    def __str__(self):
        return ".".join([self.section, self.owner, *self.path])

    @property
    def name(self):
        """The last word of the path that is not an id."""
        return next(step for step in reversed(self.path) if not ID.fullmatch(step))

    def is_listed_as_unused(self, scenario):
        """As `table.field`, or by the key of the system that it stands under."""
        listed = unused_keys(self.owner, scenario.variants) if self.section == "systems" else []
        names = [step for step in self.path if not ID.fullmatch(step)]
        return self.path[0] in listed or ".".join(names[-2:]) in listed

    def is_only_in_idle_rows(self, scenario, study):
        """In those that are listed as unused, or in the series of ties that are listed or of a unit out of service."""
        listed = unused_keys(self.owner, scenario.variants) if self.section == "systems" else []
        node = study[self.section][self.owner]
        if self.path[0] == "profiles":
            return "ties" in listed and any(tie.get("profile") == self.path[1] for tie in node["ties"])
        if self.path[0] == "capacity_series_mw":
            return any(unit["id"] == self.path[1] and unit.get("in_service") is False for unit in node["units"])
        table = node[self.path[0]]
        return _is_table(table) and all(
            f"{self.path[0]}.{row.get('id')}" in listed for row in table if self.path[1] in row
        )

    def names_only_feeders_without_load(self, scenario, study):
        """The report's description of the system shows such a name, but there are no indices to give under it."""
        if self.path != ("sections", "feeder"):
            return False
        names = {row.get("feeder") for row in study["systems"][self.owner]["sections"]}
        return names.isdisjoint(scenario.systems[self.owner].feeders)

    def is_overruled_with_a_warning(self, changed):
        """Of the set-points at one bus, that of the last converter holds."""
        is_warned_of = any("differ in their set-points" in warning for warning in changed.warnings)
        return is_warned_of and self.name.endswith("voltage_pu")

    def is_named_in(self, results, study):
        """By its name, or by a warning about each row that has it."""
        table = study[self.section][self.owner][self.path[0]]
        if _is_table(table):
            warned = set(ID.findall(" ".join(results.warnings)))
            if all(row.get("id") in warned for row in table if self.path[-1] in row):
                return True
        remarks = [*results.warnings]
        for result in results.results:
            remarks += [*result.warnings, *result.assumptions, *(each.note or "" for each in result.indices)]
        return any(f"'{self.name}" in remark for remark in remarks)


def with_one_method(dice, study):
    """With the one whose result it takes, if any. A second method could use what the first ignores."""
    id = dice.choice([id for id, method in study["methods"].items() if method["system"] == "main"])
    sources = [option["from_method"] for option in study["methods"][id].values() if "from_method" in str(option)]
    methods = {each: study["methods"][each] for each in (id, *sources)}
    systems = {method["system"]: study["systems"][method["system"]] for method in methods.values()}
    return {**study, "systems": systems, "methods": methods}


def keys_of(study):
    return [
        Key(section, owner, path)
        for section in ("systems", "methods")
        for owner, node in study[section].items()
        for path in dict.fromkeys(_paths(node))
        if path not in (("type",), ("system",)) and path[-1] != "id"
    ]


def _paths(node, path=()):
    if isinstance(node, dict):
        for key, value in node.items():
            yield from _paths(value, (*path, key))
    elif _is_table(node):
        for row in node:
            if row.get("in_service") is False:
                yield (*path, "in_service")
            elif not _never_fails(row):  # It has no use for a repair time.
                yield from _paths(row, path)
    else:
        yield path


def _never_fails(row):
    if row.get("length_km") == 0 and "failure_rate_per_km_yr" in row:
        return True
    return 0 in (row.get("failure_rate_per_yr"), row.get("failure_rate_per_km_yr"))


def _is_table(node):
    return isinstance(node, list) and all(isinstance(row, dict) for row in node)


def with_keys_changed(study, keys):
    """Numbers get another value and flags are turned round. Anything else is dropped."""
    study = copy.deepcopy(study)
    for key in keys:
        _change(study[key.section][key.owner], key.path)
    return study


def _change(node, path):
    first, *rest = path
    if isinstance(node, list):
        for row in node:
            _change(row, path)
    elif first in node and rest:
        _change(node[first], rest)
    elif first in node:
        if (value := _another(node[first])) is None:
            del node[first]
        else:
            node[first] = value


def _another(value):
    if isinstance(value, bool):
        return not value
    if isinstance(value, int):
        return value // 2 if value > 1 else 1 - value
    if isinstance(value, float):
        return 0.6 * value or 0.5
    if isinstance(value, list) and all(isinstance(item, int | float) for item in value):
        return [_another(item) for item in value]
    return None


def attributes_read(scenario):
    """Runs the methods. Gives the identity of each object of their input that they read from, with the attribute."""
    read = set()

    def watched(holder, name):
        read.add((id(holder), name))
        if name == "__dict__" and isinstance(holder, Outages):  # These are taken whole, by `vars`.
            read.update((id(holder), field.name) for field in dataclasses.fields(Outages))
        return object.__getattribute__(holder, name)

    base, results = scenario.variants["base"], {}
    classes = {type(holder) for task in base.tasks.values() for holder in _holders([task.system, task.options])}
    with ExitStack() as stack:
        for each in classes:
            stack.enter_context(patch.object(each, "__getattribute__", watched))
        for name in base.order():
            task = base.tasks[name]
            context = LocalContext(Cores(1), lambda share_done: None, results)
            results[name] = task.method.run(task.system, task.options, context)
    return read


def attributes_changed(scenario, other):
    """In the same terms: the innermost attributes of the methods' input that differ in the other scenario."""
    changed = set()
    for name, task in scenario.methods.items():
        changed.update(_differences(task.system, other.methods[name].system, None))
        changed.update(_differences(task.options, other.methods[name].options, None))
    return changed


def _is_holder(value):
    return dataclasses.is_dataclass(value) or isinstance(value, BaseModel)


def _attributes(holder):
    """With what it has cached, since that was worked out from the fields before any method ran."""
    fields = [] if isinstance(holder, BaseModel) else dataclasses.fields(holder)
    return {field.name: getattr(holder, field.name) for field in fields} | getattr(holder, "__dict__", {})


def _holders(value):
    if _is_holder(value):
        yield value
        value = _attributes(value)
    if isinstance(value, Mapping):
        value = list(value.values())
    for part in value if isinstance(value, list | tuple) else ():
        yield from _holders(part)


def _differences(first, second, attribute):
    if _is_holder(first) and type(first) is type(second):
        own, others = _attributes(first), _attributes(second)
        for name in own.keys() & others.keys():
            yield from _differences(own[name], others[name], (id(first), name))
    elif isinstance(first, list | tuple) and type(first) is type(second) and len(first) == len(second):
        for own, other in zip(first, second, strict=True):
            yield from _differences(own, other, attribute)
    elif fingerprint(first) != fingerprint(second):
        yield attribute
