"""From a file or a mapping to a validated scenario, with all problems reported at once."""

import json
import os
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from gridproof.errors import Position, Problem, ScenarioError
from gridproof.methods.monte_carlo.options import SimulatedYears
from gridproof.results.checks import Check
from gridproof.scenario.checks import read_checks
from gridproof.scenario.files import File, Files, UnreadableFile
from gridproof.scenario.includes import FORMAT, NAMED_SECTIONS, as_document, read_document, with_includes
from gridproof.scenario.model import Cover, Scenario, Variant
from gridproof.scenario.nodes import Map, from_python, mapping, to_python
from gridproof.scenario.outputs import read_outputs
from gridproof.scenario.reader import Reader, Reported
from gridproof.scenario.unused_keys import left_by_all
from gridproof.scenario.validation import validated
from gridproof.scenario.variants import read_variants
from gridproof.wording import closest

_SECTIONS = ("format", "include", *NAMED_SECTIONS, "checks", "outputs")

Source = str | os.PathLike[str] | Mapping[str, Any]


def load(source: Source) -> Scenario:
    """The validated scenario, from a path or from a mapping whose paths are relative to the working folder.

    Raises `ScenarioError`, which lists every problem with its place.
    """
    files = Files()
    if isinstance(source, Mapping):
        root = from_python(source)
        assert isinstance(root, Map)
        return load_file(files.add(_written_out(root)), files, root)
    try:
        file = files.open_scenario(Path(source))
    except UnreadableFile as error:
        raise ScenarioError([Problem(Position(os.fspath(source)), str(error))]) from None
    return load_file(file, files)


def load_file(file: File, files: Files, root: Map | None = None) -> Scenario:
    """The scenario in a file that `files` has opened. `root` is its content, where that is at hand already."""
    reader = Reader(files)
    with suppress(Reported):
        document = read_document(file, reader) if root is None else as_document(root, root.position, reader)
        return _read_scenario(with_includes(document, file.path, reader), reader)
    raise reader.error()


def _written_out(root: Map) -> File:
    """A mapping as a scenario file, so that its report can carry it like any other."""
    content = json.dumps(to_python(root), ensure_ascii=False)
    content = re.sub(
        "[\x7f-\x9f\u2028\u2029\ud800-\udfff\ufeff-\uffff]", lambda char: f"\\u{ord(char[0]):04x}", content
    )
    return File("from-python.yaml", "from-python.yaml", content.encode())


def _read_scenario(root: Map, reader: Reader) -> Scenario:
    if root.get("format") is None:
        reader.complain(root.key_position("format"), f"missing key 'format'; write 'format: {FORMAT}'")
    cover = validated(Cover, root, root.position, reader, other_keys=_SECTIONS)
    sections = {key: _section(root, key, reader) for key in NAMED_SECTIONS}
    variants, sweeps = read_variants(sections, reader)
    checks = read_checks(root, variants, reader)
    variants = {name: _with_checked_statistics(each, checks, root, reader) for name, each in variants.items()}
    outputs = read_outputs(root, sections["systems"], sections["methods"], reader)
    reader.give_up_if_more_than(0)
    assert cover is not None and outputs is not None
    for id in sections["systems"]:
        if not any(task.system_id == id for variant in variants.values() for task in variant.tasks.values()):
            reader.warn(f"No method studies system '{id}'.")
        reader.withdraw_warnings(f"system '{id}'", left_by_all(id, variants))
    if any(use.unread for use in reader.column_uses):
        from gridproof.scenario.tables.unused import unused_field_warnings  # It loads every type of system.

        for warning in unused_field_warnings(reader.column_uses, variants):
            reader.warn(warning)
    return Scenario(cover, variants, sweeps, checks, outputs, reader.files.opened, reader.readings, reader.warnings)


def _section(root: Map, key: str, reader: Reader) -> Map:
    node, needed = root.get(key), key in ("systems", "methods")
    if isinstance(node, Map) and (node or not needed):
        return node
    if node is not None or (needed and key in root):
        message = f"'{key}' must be a mapping of names to {key}"
        if needed:
            message += ", with at least one"
        reader.complain(root.key_position(key), message)
    elif needed and not closest(key, root.without(*_SECTIONS)):
        reader.complain(root.position, f"missing key '{key}'")
    return mapping({}, root.position)


def _with_checked_statistics(variant: Variant, checks: list[Check], root: Map, reader: Reader) -> Variant:
    """The variant with the statistics that the checks name added to its methods' options."""
    tasks = dict(variant.tasks)
    wanted = dict.fromkeys(
        (check.method, check.index, check.statistic) for check in checks if check.statistic != "mean"
    )
    for id, index, statistic in wanted:
        task = tasks.get(id)
        yearly = task is not None and any(index in provided.yearly for provided in task.provides.values())
        if task is not None and yearly and isinstance(task.options, SimulatedYears):
            tasks[id] = replace(task, options=task.options.with_statistic(index, statistic))
    for id, task in tasks.items():
        before = variant.tasks[id]
        if task is not before and not any(before.method.objections(before.system, before.options)):
            for objection in task.method.objections(task.system, task.options):
                message = f"method '{id}', with the statistics that the checks name: {objection.message}"
                reader.complain(root.key_position("checks"), message)
    return replace(variant, tasks=tasks)
