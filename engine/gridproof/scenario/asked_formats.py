"""The formats that a scenario asks for, read from one that may be invalid, and may not even be YAML."""

import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from gridproof.errors import ScenarioError
from gridproof.scenario.decoding import decode
from gridproof.scenario.files import File, Files, UnreadableFile
from gridproof.scenario.loading import Source
from gridproof.scenario.nodes import Map, Node, Seq, Text, from_python
from gridproof.scenario.reader import Reader, Reported
from gridproof.scenario.yaml_reader import parse_yaml

_COMMENT = re.compile(r"(?:^|[ \t])#.*", re.MULTILINE)
_FORMATS = re.compile(r"""\bformats["']?[ \t]*:((?:\s*-.*)+|\s*\[[^\]:]*|.*)""")
"""The value is a list of lines, a list in brackets that may lack its end, or the rest of the line."""
_INCLUDE = re.compile(r"^include[ \t]*:.*(?:\n[ \t-].*|\n$)*", re.MULTILINE)


def asks_for(format: str, source: Source) -> bool:
    """Whether the scenario asks for this output format. What cannot be read asks for nothing, and raises no error."""
    reader = Reader(Files())
    with suppress(UnreadableFile, Reported, ScenarioError, RecursionError):
        if isinstance(source, Mapping):
            document = from_python({key: source[key] for key in ("outputs", "include") if key in source})
            return format in (_in_document(document, reader, set()) or ())
        return format in (_in_file(reader.files.open_scenario(Path(source)), reader, set()) or ())
    return False


def _in_file(file: File, reader: Reader, seen: set[str]) -> list[str] | None:
    """The formats that a file asks for; None if neither it nor a file that it includes names any."""
    if file.path in seen:
        return None
    seen.add(file.path)
    try:
        text = decode(file, reader)[0]
    except Reported:
        text = file.content.decode(errors="replace")
    with suppress(Reported):
        return _in_document(parse_yaml(text, file.shown, reader), reader, seen)
    if written := _FORMATS.search(_COMMENT.sub("", text)):
        return re.findall(r"\w+", written[1].lower())
    if include := _INCLUDE.search(text):
        return _in_document(parse_yaml(include[0], file.shown, reader), reader, seen)
    return None


def _in_document(document: Node, reader: Reader, seen: set[str]) -> list[str] | None:
    if not isinstance(document, Map):
        return None
    outputs = document.get("outputs")
    if isinstance(outputs, Map) and outputs.get("formats") is not None:
        return re.findall(r"\w+", " ".join(_texts(outputs["formats"])).lower())
    for name in _texts(document.get("include")):
        with suppress(Reported):
            if (formats := _in_file(reader.open(name), reader, seen)) is not None:
                return formats
    return None


def _texts(node: Node) -> list[Text]:
    return [each for each in (node if isinstance(node, Seq) else [node]) if isinstance(each, Text)]
