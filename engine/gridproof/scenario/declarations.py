"""The `systems` and `methods` of a scenario."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from typing import Any

from gridproof.errors import Position
from gridproof.methods.method import Method
from gridproof.methods.registry import METHODS
from gridproof.scenario.model import DeclaredSystem, Task
from gridproof.scenario.nodes import Map, Node, Text
from gridproof.scenario.reader import Reader, Reported
from gridproof.scenario.systems.registry import SYSTEM_SPECS
from gridproof.scenario.validation import describe, validated
from gridproof.wording import closest, quoted, suggestion

METHOD_KEYS = ("type", "system")


def read_system(id: str, systems: Map, reader: Reader) -> DeclaredSystem | None:
    node, position, complaints = systems[id], systems.key_position(id), reader.complaints
    reader.subject = f"system '{id}'"
    with suppress(Reported):
        type = _chosen(node, "type", SYSTEM_SPECS, "type of system", position, reader)
        spec = validated(SYSTEM_SPECS[type], node, position, reader, other_keys=["type"])
        if spec is not None and isinstance(node, Map):
            system = spec.build(node, reader)
            reader.give_up_if_more_than(complaints)
            return DeclaredSystem(system, spec.description)
    return None


def read_task(id: str, methods: Map, systems: Map, built: Mapping[str, DeclaredSystem], reader: Reader) -> Task | None:
    """The options are checked even if the system is faulty, as far as its type is known."""
    node, position = methods[id], methods.key_position(id)
    reader.subject = f"method '{id}'"
    type = system_id = None
    with suppress(Reported):
        type = _chosen(
            node, "type", dict.fromkeys(method.type for method in METHODS), "type of method", position, reader
        )
    with suppress(Reported):
        system_id = _chosen(node, "system", systems, "system", position, reader)
    if type is None or not isinstance(node, Map):
        return None
    system_type = type_of(systems.get(system_id or ""))
    method = find_method(type, system_type)
    if method is None:
        if system_type in SYSTEM_SPECS:
            fitting = quoted([method.type for method in METHODS if method.system.type == system_type], 10, "or")
            reader.complain(
                node.value_position("type"), f"'{type}' does not apply to a {system_type} system; use {fitting}"
            )
        return None
    options = validated(method.options, node, position, reader, other_keys=METHOD_KEYS)
    if options is None or system_id not in built:
        return None
    assert system_id is not None
    system = built[system_id].system
    for objection in method.objections(system, options):
        reader.complain(node.value_position(objection.key), f"method '{id}': {objection.message}")
    return Task(method, system_id, system, options)


def type_of(node: Node) -> str | None:
    type = node.get("type") if isinstance(node, Map) else None
    return str(type) if isinstance(type, Text) else None


def find_method(type: str | None, system_type: str | None) -> Method[Any, Any] | None:
    """Where the type of the system is not known, any method of this name will do for checking the options."""
    known = system_type in SYSTEM_SPECS
    return next((m for m in METHODS if m.type == type and (m.system.type == system_type or not known)), None)


def _chosen(node: Node, key: str, choices: Collection[str], what: str, position: Position, reader: Reader) -> str:
    if not isinstance(node, Map):
        found = "empty" if node is None else describe(node)
        raise reader.refuse(position, f"{reader.subject} must be a mapping of keys to values, not {found}")
    if key not in node:
        if misspelt := closest(key, node, likeness=0.74):
            raise reader.refuse(node.key_position(misspelt), f"unknown key '{misspelt}'; did you mean '{key}'?")
        raise reader.refuse(position, f"missing key '{key}'{suggestion('', choices)}")
    value = node[key]
    if not isinstance(value, Text) or value not in choices:
        hint = suggestion(value if isinstance(value, Text) else "", choices)
        raise reader.refuse(node.value_position(key), f"unknown {what} {describe(value or '')}{hint}")
    return str(value)
