"""The `systems` and `methods` of a scenario."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from graphlib import CycleError
from typing import Any

from gridproof.errors import Position
from gridproof.methods.contract import Method
from gridproof.methods.registry import SYSTEM_TYPES, all_methods, methods_for
from gridproof.results.result import SYSTEM
from gridproof.scenario.model import DeclaredSystem, Task, Variant
from gridproof.scenario.nodes import Map, Node, Text
from gridproof.scenario.reader import Reader, Reported
from gridproof.scenario.system_types import options_of, spec_of
from gridproof.scenario.validation import describe, position_at, validated
from gridproof.wording import closest, quoted, suggestion

METHOD_KEYS = ("type", "system")
_LEAST_LIKENESS = 0.74
"""Just low enough to take a key with one wrong letter in four, such as 'tipe', for a misspelling."""


def read_system(id: str, systems: Map, reader: Reader) -> DeclaredSystem | None:
    node, position, complaints = systems[id], systems.key_position(id), reader.complaints
    reader.subject = f"system '{id}'"
    reader.given_fields, reader.timing_fields, reader.overruled_fields = [], [], []
    with suppress(Reported):
        type = _chosen(node, "type", SYSTEM_TYPES, "type of system", position, reader)
        spec = validated(spec_of(type), node, position, reader, other_keys=["type"])
        if spec is not None and isinstance(node, Map):
            system = spec.build(node, reader)
            reader.give_up_if_more_than(complaints)
            keys = dict.fromkeys([*reader.given_fields, *map(str, node)])
            return DeclaredSystem(
                system, spec.description, tuple(keys), tuple(reader.timing_fields), tuple(reader.overruled_fields)
            )
    return None


def read_task(id: str, methods: Map, systems: Map, built: Mapping[str, DeclaredSystem], reader: Reader) -> Task | None:
    """One method with its options and its system; None if either is faulty.

    The options are checked even if the system is faulty, as far as its type is known.
    """
    node, position = methods[id], methods.key_position(id)
    reader.subject = f"method '{id}'"
    method = system_id = None
    with suppress(Reported):
        system_id = _chosen(node, "system", systems, "system", position, reader)
    with suppress(Reported):
        method = _chosen_method(node, type_of(systems.get(system_id or "")), position, reader)
    if method is None or not isinstance(node, Map):
        return None
    options = validated(options_of(method), node, position, reader, other_keys=METHOD_KEYS)
    if options is None or system_id not in built:
        return None
    assert system_id is not None
    system = built[system_id].system
    for objection in method.objections(system, options):
        reader.complain(node.value_position(objection.key), f"method '{id}': {objection.message}")
    return Task(method, system_id, system, options)


def check_references(variant: Variant, methods: Map, reader: Reader) -> None:
    """Checks that each `from_method` names a method and a place in its results, and that none leads back to itself."""
    for id, task in variant.tasks.items():
        for key, reference in task.references.items():
            position, name = position_at(methods, [id, key], methods.position), reference.from_method
            if name not in methods:
                reader.complain(position, f"unknown method '{name}'{suggestion(name, methods)}")
            elif name in variant.tasks and reference.at not in (places := _places_of_results(variant.tasks[name])):
                hint = suggestion(reference.at, places)
                reader.complain(position, f"method '{name}' gives no results at '{reference.at}'{hint}")
    try:
        variant.order()
    except CycleError as error:
        circle = error.args[1]
        reader.complain(
            methods.key_position(circle[0]), f"methods take each other's results in a circle: {' -> '.join(circle)}"
        )


def _places_of_results(task: Task) -> list[str]:
    """Where a method gives indices, such as `system` and `bus/4`."""
    provides = task.provides
    return [kind if kind == SYSTEM else f"{kind}/{id}" for kind in provides for id in provides[kind].ids or [""]]


def type_of(node: Node) -> str | None:
    type = node.get("type") if isinstance(node, Map) else None
    return str(type) if isinstance(type, Text) else None


def find_method(type: str | None, system_type: str | None) -> Method[Any, Any] | None:
    """The method of this type for a type of system. If that is unknown, the method's name must be unique."""
    candidates = methods_for(system_type) if system_type in SYSTEM_TYPES else all_methods()
    found = [method for method in candidates if method.type == type]
    return found[0] if len(found) == 1 else None


def _chosen_method(node: Node, system_type: str | None, position: Position, reader: Reader) -> Method[Any, Any] | None:
    if method := find_method(type_of(node), system_type):
        return method
    type = _chosen(node, "type", dict.fromkeys(each.type for each in all_methods()), "type of method", position, reader)
    if system_type in SYSTEM_TYPES and isinstance(node, Map):
        fitting = quoted([each.type for each in methods_for(system_type)], 10, "or")
        reader.complain(
            node.value_position("type"), f"'{type}' does not apply to a {system_type} system; use {fitting}"
        )
    return None


def _chosen(node: Node, key: str, choices: Collection[str], what: str, position: Position, reader: Reader) -> str:
    if not isinstance(node, Map):
        found = "empty" if node is None else describe(node)
        raise reader.refuse(position, f"{reader.subject} must be a mapping of keys to values, not {found}")
    if key not in node:
        if misspelt := closest(key, node, likeness=_LEAST_LIKENESS):
            raise reader.refuse(node.key_position(misspelt), f"unknown key '{misspelt}'; did you mean '{key}'?")
        message = f"{reader.subject}: missing key '{key}'{suggestion('', choices)}"
        if node.keys().isdisjoint(METHOD_KEYS):
            message += ". If it is part of the entry above, indent it further"
        raise reader.refuse(position, message)
    value = node[key]
    if not isinstance(value, Text) or value not in choices:
        hint = suggestion(value if isinstance(value, Text) else "", choices)
        raise reader.refuse(node.value_position(key), f"unknown {what} {describe(value or '')}{hint}")
    return str(value)
