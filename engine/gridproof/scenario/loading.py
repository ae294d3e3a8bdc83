"""From a file or a mapping to a validated scenario, with all problems reported at once."""

import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from gridproof.errors import Position, Problem, ScenarioError
from gridproof.methods.simulation import SimulatedYears
from gridproof.results.checks import Check
from gridproof.results.result import BASE
from gridproof.scenario.checks import read_check
from gridproof.scenario.declarations import check_references, read_system, read_task
from gridproof.scenario.decoding import decode
from gridproof.scenario.files import Files, UnreadableFile
from gridproof.scenario.model import Cover, Outputs, Scenario, Variant
from gridproof.scenario.nodes import Map, Node, Seq, from_python, mapping
from gridproof.scenario.reader import Reader, Reported
from gridproof.scenario.validation import describe, validated
from gridproof.scenario.yaml_reader import parse_yaml
from gridproof.wording import closest

FORMAT = 1
SECTIONS = ("format", "systems", "methods", "checks", "outputs")

Source = str | os.PathLike[str] | Mapping[str, Any]


def load(source: Source) -> Scenario:
    """The validated scenario, from a path or from a mapping whose paths are relative to the working folder.

    Raises `ScenarioError`, which lists every problem with its place.
    """
    reader = Reader(Files())
    with suppress(Reported):
        return _read_scenario(_document(source, reader), reader)
    raise reader.error()


def _document(source: Source, reader: Reader) -> Map:
    if isinstance(source, Mapping):
        root, position = from_python(source), Position("scenario")
    else:
        try:
            file = reader.files.open_scenario(Path(source))
        except UnreadableFile as error:
            raise ScenarioError([Problem(Position(os.fspath(source)), str(error))]) from None
        root, position = parse_yaml(decode(file, reader)[0], file.shown, reader), Position(file.shown, 1, 1)
    if not isinstance(root, Map):
        found = "the file is empty" if root is None else f"found {describe(root)}"
        raise reader.refuse(position, f"a scenario is a mapping of 'format', 'title', 'systems' and 'methods'; {found}")
    return root


def _read_scenario(root: Map, reader: Reader) -> Scenario:
    _check_format(root, reader)
    cover = validated(Cover, root, root.position, reader, other_keys=SECTIONS)
    outputs = validated(Outputs, root.get("outputs") or {}, root.key_position("outputs"), reader)  # type: ignore[arg-type]
    systems, methods = _section(root, "systems", reader), _section(root, "methods", reader)
    variants = {BASE: _read_variant(systems, methods, reader)}
    checks = [
        check for node in _list(root, "checks", reader) for check in read_check(node, root, variants, methods, reader)
    ]
    reader.give_up_if_more_than(0)
    assert cover is not None and outputs is not None
    for id in systems:
        if not any(task.system_id == id for variant in variants.values() for task in variant.tasks.values()):
            reader.warn(f"No method studies system '{id}'.")
    variants = {name: _with_checked_statistics(variant, checks) for name, variant in variants.items()}
    return Scenario(cover, variants, checks, outputs, reader.files.opened, reader.readings, reader.warnings)


def _check_format(root: Map, reader: Reader) -> None:
    written = root.get("format")
    if written is None:
        reader.complain(root.key_position("format"), f"missing key 'format'; write 'format: {FORMAT}'")
    elif written != str(FORMAT):
        message = f"this version of gridproof reads 'format: {FORMAT}', not {describe(written)}"
        raise reader.refuse(written.position, message)


def _section(root: Map, key: str, reader: Reader) -> Map:
    node = root.get(key)
    if isinstance(node, Map) and node:
        return node
    if key in root:
        reader.complain(root.key_position(key), f"'{key}' must be a mapping of names to {key}, with at least one")
    elif not closest(key, root.without(*SECTIONS)):
        reader.complain(root.position, f"missing key '{key}'")
    return mapping({}, root.position)


def _list(root: Map, key: str, reader: Reader) -> list[Node]:
    node = root.get(key)
    if node is not None and not isinstance(node, Seq):
        reader.complain(root.key_position(key), f"'{key}' must be a list, not {describe(node)}")
    return node if isinstance(node, Seq) else []


def _read_variant(systems: Map, methods: Map, reader: Reader) -> Variant:
    built = {str(id): system for id in systems if (system := read_system(id, systems, reader))}
    tasks = {str(id): task for id in methods if (task := read_task(id, methods, systems, built, reader))}
    variant = Variant(built, tasks)
    check_references(variant, methods, reader)
    return variant


def _with_checked_statistics(variant: Variant, checks: list[Check]) -> Variant:
    """A statistic that a check names is computed without being asked for twice."""
    tasks = dict(variant.tasks)
    for method, index, statistic in dict.fromkeys((check.method, check.index, check.statistic) for check in checks):
        options = tasks[method].options
        if statistic != "mean" and isinstance(options, SimulatedYears):
            tasks[method] = replace(tasks[method], options=options.with_statistic(index, statistic))
    return replace(variant, tasks=tasks)
