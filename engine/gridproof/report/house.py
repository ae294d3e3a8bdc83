"""Rendering a house template, which is someone else's code: in the sandbox, and with its own files only."""

import base64
import mimetypes
import posixpath
import traceback
from collections.abc import Mapping
from typing import Any

from jinja2 import ChoiceLoader, FunctionLoader, TemplateSyntaxError
from markupsafe import Markup

from gridproof.assets import name_in_folder, with_references_replaced
from gridproof.errors import Position, Problem, ScenarioError
from gridproof.report.presentation import Presentation
from gridproof.report.templating import built_in_templates, environment


def house_pages(presentation: Presentation, values: Mapping[str, Any]) -> Markup:
    """The pages between the summary and the provenance, with every asset written into them."""
    files = presentation.template
    main = next(iter(files))

    def source(name: str) -> tuple[str, str, None] | None:
        inside = name_in_folder(name)
        return (_text(files[inside]), inside, None) if inside is not None and inside in files else None

    try:
        sandbox = environment(ChoiceLoader([built_in_templates(), FunctionLoader(source)]), values)
        return Markup(_with_assets(sandbox.get_template(main).render(), files, (main,)))
    except Exception as error:  # Whatever a template raises is its author's mistake.
        name, line = _place(error, files)
        raise refusal(presentation, name, f"the template failed: {error}", line) from None


def refusal(presentation: Presentation, name: str, message: str, line: int = 0) -> ScenarioError:
    return ScenarioError([Problem(Position(posixpath.join(presentation.template_folder, name), line), message)])


def data_url(name: str, content: bytes) -> str:
    kind = mimetypes.MimeTypes().guess_type(name)[0] or "application/octet-stream"
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"


def _with_assets(source: str, files: Mapping[str, bytes], chain: tuple[str, ...]) -> str:
    """`chain` leads from the template to the file whose text this is."""

    def inlined(address: str) -> str:
        name = name_in_folder(address, chain[-1])
        if name is None or name not in files or name in chain:
            raise ValueError(f"it may not load '{address[:200]}': only its own files, with their names written out")
        if name.lower().endswith((".css", ".svg")):
            return data_url(name, _with_assets(_text(files[name]), files, (*chain, name)).encode())
        return data_url(name, files[name])

    return with_references_replaced(source, chain[-1], inlined)


def _text(content: bytes) -> str:
    try:
        return content.decode("utf-16" if content.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig")
    except UnicodeError:
        return content.decode("cp1252", errors="replace")


def _place(error: Exception, files: Mapping[str, bytes]) -> tuple[str, int]:
    if isinstance(error, TemplateSyntaxError) and error.filename in files:
        return str(error.filename), error.lineno
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename in files]
    return (frames[-1].filename, frames[-1].lineno or 0) if frames else (next(iter(files)), 0)
