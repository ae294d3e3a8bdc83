"""Standards: files of checks that name no method."""

from pathlib import Path
from typing import Annotated, Any

from pydantic import Field

from gridproof.errors import Position
from gridproof.methods.options import Options
from gridproof.resources import shipped
from gridproof.results.checks import Standard
from gridproof.scenario.decoding import decode
from gridproof.scenario.nodes import Map, Node, Seq, Text, mapping
from gridproof.scenario.reader import Reader, Reported
from gridproof.scenario.validation import validated
from gridproof.scenario.yaml_reader import parse_yaml
from gridproof.wording import suggestion


class StandardFile(Options):
    title: str | None = None
    """The name of the standard."""
    source: str | None = None
    """The legal text that sets it."""
    date: str | None = None
    """The date of that text."""
    note: str | None = None
    """What a reader must know to apply it rightly."""
    yearly: bool = True
    """Whether it refuses a period that is not a year."""
    each_area: bool = False
    """Whether it applies to each area, where the system has areas."""
    checks: Annotated[list[Any], Field(min_length=1)]
    """Checks without `method` and `variant`."""


def shipped_standards() -> dict[str, Path]:
    return {path.stem: path for path in sorted(shipped("standards").glob("*.yaml"))}


def read_standard(name: Text, reader: Reader) -> tuple[Standard, StandardFile, list[Node]]:
    """A standard, its file's keys and its checks. A name with a dot or a slash is a path, and any other is shipped."""
    if name in shipped_standards():
        shown, content = f"standard '{name}'", shipped_standards()[name].read_text(encoding="utf-8")
    elif any(mark in name for mark in "./\\"):
        file = reader.open(name)
        shown, content = file.shown, decode(file, reader)[0]
    else:
        hint = suggestion(name, shipped_standards())
        raise reader.refuse(name.position, f"unknown standard '{name}'{hint} (or give the path of a file)")
    root = parse_yaml(content, shown, reader)
    root = mapping({"checks": root}, root.position) if isinstance(root, Seq) else root
    spec = validated(StandardFile, root, Position(shown, 1, 1), reader)
    if spec is None or not isinstance(root, Map) or not isinstance(checks := root["checks"], Seq):
        raise Reported
    return Standard(spec.title or str(name), spec.source, spec.date, spec.note, spec.yearly), spec, list(checks)
