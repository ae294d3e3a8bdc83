"""Rendering a house template, which is someone else's code: in the sandbox, and with its own files only."""

import base64
import mimetypes
import traceback
from collections.abc import Mapping
from typing import Any

from jinja2 import ChoiceLoader, FunctionLoader, TemplateSyntaxError
from markupsafe import Markup

from gridproof.assets import name_in_folder, with_references_replaced
from gridproof.errors import Position, Problem, ScenarioError
from gridproof.report.templating import built_in_templates, environment


def house_pages(files: Mapping[str, bytes], values: Mapping[str, Any]) -> Markup:
    """The pages between the summary and the provenance, with every asset written into them."""
    main = next(iter(files))

    def source(name: str) -> tuple[str, str, None] | None:
        inside = name_in_folder(name)
        if inside is None or inside not in files:
            return None
        return _with_assets(_text(files[inside]), "", files, (inside,), is_template=True), inside, None

    try:
        sandbox = environment(ChoiceLoader([built_in_templates(), FunctionLoader(source)]), values)
        return Markup(sandbox.get_template(main).render())
    except ScenarioError:
        raise
    except Exception as error:  # Whatever a template raises is its author's mistake.
        raise refusal(_place(error, files), f"the template failed: {error}") from None


def refusal(position: Position, message: str) -> ScenarioError:
    return ScenarioError([Problem(position, message)])


def data_url(name: str, content: bytes) -> str:
    kind = mimetypes.MimeTypes().guess_type(name)[0] or "application/octet-stream"
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"


def _with_assets(
    source: str, beside: str, files: Mapping[str, bytes], chain: tuple[str, ...], is_template: bool = False
) -> str:
    def inlined(address: str) -> str:
        if is_template and "{" in address:
            return address
        name = name_in_folder(address, beside)
        if name is None or name not in files or name in chain:
            raise refusal(Position(chain[-1]), f"'{address}' is not one of the template's files, or refers to itself")
        if name.lower().endswith((".css", ".svg")):
            return data_url(name, _with_assets(_text(files[name]), name, files, (*chain, name)).encode())
        return data_url(name, files[name])

    return with_references_replaced(source, inlined)


def _text(content: bytes) -> str:
    try:
        return content.decode("utf-16" if content.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig")
    except UnicodeError:
        return content.decode("cp1252", errors="replace")


def _place(error: Exception, files: Mapping[str, bytes]) -> Position:
    if isinstance(error, TemplateSyntaxError) and error.filename in files:
        return Position(str(error.filename), error.lineno)
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename in files]
    return Position(frames[-1].filename, frames[-1].lineno or 0) if frames else Position(next(iter(files)))
