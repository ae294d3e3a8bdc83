"""How the outputs are chosen and dressed."""

import io
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Annotated, Literal, get_args
from xml.etree import ElementTree

from pydantic import AfterValidator, BeforeValidator, Field

from gridproof.assets import references
from gridproof.methods.options import Options
from gridproof.results.catalogue import CATALOGUE
from gridproof.scenario.decoding import decode
from gridproof.scenario.files import File
from gridproof.scenario.nodes import Map, Text, mapping
from gridproof.scenario.reader import Reader, Reported
from gridproof.scenario.validation import validated
from gridproof.wording import suggestion

Format = Literal["pdf", "html", "json", "csv", "xlsx", "junit"]
FORMATS: tuple[Format, ...] = get_args(Format)
Section = Literal[
    "summary", "contents", "systems", "methods", "comparison", "variants", "sweeps", "glossary", "provenance"
]
SECTIONS: tuple[Section, ...] = get_args(Section)


def _index(name: str) -> str:
    if name not in CATALOGUE:
        raise ValueError(f"unknown index '{name}'{suggestion(name, CATALOGUE)}")
    return name


def _order(sections: list[Section]) -> list[Section]:
    if len(set(sections)) < len(sections):
        raise ValueError("a section is listed twice")
    if "summary" in sections[1:] or "provenance" in sections[:-1]:
        raise ValueError("the summary always comes first, and the provenance last")
    return sections


class Comment(Options):
    """Markdown, written out or in a file."""

    text: str | None = None
    file: str | None = None


_Comment = Annotated[
    Comment, BeforeValidator(lambda given: {"text": given} if isinstance(given, str) else given, str | Comment)
]


class OutputsSpec(Options):
    formats: list[Format] = Field(default=["pdf", "html"])
    """What to write beside `results.json` and `run.json`."""
    paper: Annotated[
        Literal["A4", "Letter"], BeforeValidator(lambda name: name.capitalize() if isinstance(name, str) else name)
    ] = "A4"
    """The size of the PDF's pages."""
    embed_inputs: bool = True
    """Whether the PDF carries the files that the scenario names. If not, it holds their hashes."""
    sections: Annotated[list[Section], AfterValidator(_order)] = Field(default=list(SECTIONS))
    """The sections to print, in order. The summary and the provenance are always printed."""
    indices: list[Annotated[str, AfterValidator(_index)]] | None = None
    """The indices to print in the tables, in order; all by default."""
    plots: list[str] | None = None
    """The ids of the plots to print, in order, with * for any text; all by default."""
    logo: str | None = None
    """A PNG, JPEG or SVG file for the first page."""
    commentary: dict[str, _Comment] = Field(default_factory=dict)
    """Markdown by where it goes: a section, `systems/<id>` or `methods/<id>`."""
    template: str | None = None
    """A house template that extends gridproof/pages.html."""


@dataclass(frozen=True)
class Outputs:
    """The choices, with the files that they name read."""

    chosen: OutputsSpec
    logo: File | None = None
    commentary: Mapping[str, str] = field(default_factory=dict)
    template: Mapping[str, File] = field(default_factory=dict)
    """By path from the template's folder; the template itself comes first."""


def read_outputs(root: Map, systems: Collection[str], methods: Collection[str], reader: Reader) -> Outputs | None:
    node = mapping({}, root.position) if root.get("outputs") is None else root["outputs"]
    spec = validated(OutputsSpec, node, root.key_position("outputs"), reader)
    if spec is None or not isinstance(node, Map):
        return None
    logo, template = None, dict[str, File]()
    with suppress(Reported):
        logo = _logo(name, reader) if isinstance(name := node.get("logo"), Text) else None
    with suppress(Reported):
        if isinstance(name := node.get("template"), Text):
            from gridproof.scenario.house_template import read_template

            template = read_template(name, reader)
    places = [
        section for section in dict.fromkeys(["summary", *spec.sections]) if section not in ("contents", "provenance")
    ]
    parts = [
        f"{part}/{id}" for part, ids in (("systems", systems), ("methods", methods)) if part in places for id in ids
    ]
    return Outputs(spec, logo, _commentary(node, [*places, *parts], reader), template)


def _logo(name: Text, reader: Reader) -> File:
    """The file of the logo, checked here because WeasyPrint would leave a damaged picture out without a word."""
    from PIL import Image

    file = reader.open(name)
    try:
        if file.content.startswith((b"\x89PNG", b"\xff\xd8")):
            Image.open(io.BytesIO(file.content), formats=["PNG", "JPEG"]).load()
        elif not ElementTree.fromstring(file.content).tag.endswith("svg"):
            raise ValueError("not SVG")
        elif outside := references(file.content.decode(errors="replace"), file.path):
            raise reader.refuse(name.position, f"the logo refers to '{outside[0][0]}'; embed that in the SVG")
    except Reported:
        raise
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise reader.refuse(name.position, f"'{file.shown}' is not a PNG, JPEG or SVG picture, or is damaged") from None
    return file


def _commentary(outputs: Map, places: list[str], reader: Reader) -> dict[str, str]:
    comments, found = outputs.get("commentary"), {}
    for place, comment in comments.items() if isinstance(comments, Map) else ():
        assert isinstance(comments, Map)
        written, name = (comment.get("text"), comment.get("file")) if isinstance(comment, Map) else (comment, None)
        if place not in places:
            reader.complain(
                comments.key_position(place), f"the report has no place '{place}'{suggestion(place, places)}"
            )
        elif (written is None) == (name is None):
            reader.complain(comments.key_position(place), "a commentary needs either its text or a 'file'")
        else:
            with suppress(Reported):
                found[str(place)] = decode(reader.open(name), reader)[0] if isinstance(name, Text) else str(written)
    return found
