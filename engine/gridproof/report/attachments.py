"""The files that a PDF carries, and their names in it."""

import json
import posixpath
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime

from gridproof.results.study import InputFile, Results

RESULTS, MANIFEST = "results.json", "report.json"
MOST_BYTES, MOST_FILES = 500 * 2**20, 900
SUMMARY_LAYOUT = 1
"""Raised whenever the summary pages change so that the reader of the last layout, in `verify`, cannot follow them."""


@dataclass(frozen=True)
class Manifest:
    """What the pages depend on that is neither in the scenario nor in the results."""

    made: datetime
    renderer: str
    summary_layout: int = SUMMARY_LAYOUT
    without_house_template: bool = False
    """Set in a reviewer's copy, which has gridproof's own pages although the scenario names a template."""

    def to_json(self) -> bytes:
        return json.dumps({"format": 1, **vars(self), "made": self.made.isoformat()}).encode()

    @classmethod
    def from_json(cls, content: bytes) -> "Manifest":
        fields = json.loads(content)
        return cls(
            made=datetime.fromisoformat(fields["made"]),
            renderer=str(fields["renderer"]),
            summary_layout=int(fields.get("summary_layout", 1)),
            without_house_template=bool(fields.get("without_house_template", False)),
        )


@dataclass(frozen=True)
class Attached:
    name: str
    content: bytes
    description: str
    relationship: str


def attachment_names(inputs: list[InputFile]) -> dict[str, str]:
    """By path: a plain file name, which is safe to unpack wherever the input lay. Namesakes are numbered."""
    names, taken = {}, {RESULTS, MANIFEST}
    for file in inputs:
        letters = unicodedata.normalize("NFKD", posixpath.basename(file.path))
        plain = re.sub(r"[^A-Za-z0-9._-]+", "_", "".join(c for c in letters if not unicodedata.combining(c)))
        name = plain = re.sub(r"\.\.+", ".", plain).lstrip(".")[-80:] or "input"
        for number in range(2, len(inputs) + 3):
            if name.casefold() not in taken:
                break
            name = f"{number}-{plain}"
        taken.add(name.casefold())
        names[file.path] = name
    return names


def attachments(
    results: Results, results_json: bytes, carried: Mapping[str, bytes], manifest: Manifest
) -> list[Attached]:
    names = attachment_names(results.provenance.inputs)
    files = [Attached(names[path], content, f"Input: {path}", "Source") for path, content in carried.items()]
    files.append(Attached(RESULTS, results_json, "Every number of this report, unrounded", "Data"))
    files.append(Attached(MANIFEST, manifest.to_json(), "How the pages were made", "Supplement"))
    return sorted(files, key=lambda file: file.name)
