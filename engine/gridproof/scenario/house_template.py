"""A user's template, with every file that it needs."""

import posixpath
from collections.abc import Iterator
from dataclasses import dataclass

from jinja2 import Environment, TemplateSyntaxError, nodes

from gridproof.assets import BUILT_IN, name_in_folder, references
from gridproof.errors import Position
from gridproof.scenario.decoding import decode
from gridproof.scenario.files import File
from gridproof.scenario.nodes import Text, text
from gridproof.scenario.reader import Reader, Reported
from gridproof.scenario.template_names import BASE, unknown_names
from gridproof.wording import quoted

_OPEN_TO_ALL = (BASE, f"{BUILT_IN}blocks.html")
_MOST_FILES = 200


@dataclass(frozen=True)
class _Need:
    address: str
    line: int
    is_template: bool


def read_template(name: Text, reader: Reader) -> dict[str, File]:
    """The files by their path from the template's folder, the template first. Only names written out are followed."""
    main = reader.open(name)
    files = {posixpath.basename(main.path): main}
    waiting = [(*next(iter(files.items())), True)]
    trees: dict[str, nodes.Template] = {}
    complaints = reader.complaints
    while waiting:
        own_name, file, is_template = waiting.pop()
        for need in _needs(file, is_template, trees, reader):
            position = Position(file.shown, need.line)
            inside = name_in_folder(need.address, "" if is_template else own_name)
            if inside in files:
                continue
            try:
                if len(files) > _MOST_FILES:  # The template itself is among them.
                    raise reader.refuse(position, f"a template may use at most {_MOST_FILES} files")
                files[inside or ""] = found = _open_inside(inside, need, main, name, position, reader)
            except Reported:
                continue
            if need.is_template or found.path.lower().endswith((".css", ".svg")):
                waiting.append((inside or "", found, need.is_template))
    if reader.complaints == complaints:  # A file that is missing may define the names.
        for problem in unknown_names(trees):
            reader.complain(problem.position, problem.message)
    return files


def _open_inside(inside: str | None, need: _Need, main: File, name: Text, position: Position, reader: Reader) -> File:
    folder = main.location and main.location.parent.resolve()
    if inside is None or (folder and not (folder / inside).resolve().is_relative_to(folder)):
        raise reader.refuse(
            position, f"'{need.address}' lies outside the template's folder, and a template may use only its own files"
        )
    if folder and not (folder / inside).is_file():
        raise reader.refuse(position, f"there is no file '{inside}' in the template's folder")
    return reader.open(text(posixpath.join(posixpath.dirname(name.replace("\\", "/")), inside), name.position))


def _needs(file: File, is_template: bool, trees: dict[str, nodes.Template], reader: Reader) -> Iterator[_Need]:
    """The files that a template or a style sheet refers to. The syntax tree of a template is added to `trees`."""
    source = decode(file, reader)[0]
    yield from (
        _Need(address, line, False)
        for address, line in references(source, file.path)
        if not (is_template and "{" in address)
    )
    if not is_template:
        return
    try:
        tree = trees[file.shown] = Environment().parse(source)
    except TemplateSyntaxError as error:
        raise reader.refuse(Position(file.shown, error.lineno), f"not a valid template: {error.message}") from None
    except RecursionError:
        raise reader.refuse(Position(file.shown), "not a valid template: it is nested too deeply") from None
    for node in tree.find_all((nodes.Extends, nodes.Include, nodes.Import, nodes.FromImport)):
        target, position = node.template, Position(file.shown, node.lineno)  # type: ignore[attr-defined]
        if not isinstance(target, nodes.Const) or not isinstance(target.value, str):
            reader.complain(position, "write out the name of the other template, so that it can go into the PDF")
        elif not target.value.startswith(BUILT_IN):
            yield _Need(target.value, node.lineno, True)
        elif target.value not in _OPEN_TO_ALL:
            reader.complain(position, f"a template may extend or import only {quoted(_OPEN_TO_ALL)} of gridproof's")
