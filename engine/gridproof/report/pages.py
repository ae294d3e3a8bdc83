"""A document through the templates, as HTML for the screen or as PDF."""

import contextlib
import io
import sys
from typing import Any

from jinja2 import FileSystemLoader, StrictUndefined
from jinja2.sandbox import SandboxedEnvironment

from gridproof.report.document import Document
from gridproof.report.fonts import fallback_faces, text_faces
from gridproof.resources import shipped
from gridproof.wording import counted, grouped

_PANGO = {
    "linux": "apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 (Debian, Ubuntu) or dnf install pango",
    "darwin": "brew install pango",
    "win32": "install MSYS2, run 'pacman -S mingw-w64-ucrt-x86_64-pango' in it, and set WEASYPRINT_DLL_DIRECTORIES to "
    "its ucrt64\\bin folder",
}


class PangoMissing(Exception):
    pass


def html_report(document: Document) -> bytes:
    """One file that fetches nothing."""
    return _markup(document, paged=False, fonts=[(face, face.data_url) for face in text_faces()]).encode()


def pdf_report(document: Document) -> bytes:
    weasyprint = _import_weasyprint()
    fonts = [(face, face.file_url) for face in [*text_faces(), *fallback_faces()]]

    class OwnFilesOnly(weasyprint.URLFetcher):  # type: ignore[name-defined, misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url not in [allowed for _, allowed in fonts]:
                raise ValueError(f"a report may not load {url}")
            return super().fetch(url, headers)

    page = weasyprint.HTML(string=_markup(document, paged=True, fonts=fonts), url_fetcher=OwnFilesOnly())
    return bytes(page.write_pdf(font_config=weasyprint.text.fonts.FontConfiguration()))


def _import_weasyprint() -> Any:
    try:
        with contextlib.redirect_stdout(io.StringIO()):  # It prints advice of its own before it raises.
            import weasyprint
    except (OSError, ImportError) as error:
        raise PangoMissing(
            f"the PDF was not written, because WeasyPrint or the Pango library that it needs could not be loaded "
            f"({str(error).partition(':')[0]}). The other formats were written.\n"
            f"To install Pango: {_PANGO.get(sys.platform, _PANGO['linux'])}"
        ) from error
    return weasyprint


def _markup(document: Document, **values: Any) -> str:
    environment = SandboxedEnvironment(
        loader=FileSystemLoader(shipped("templates")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"counted": counted, "grouped": grouped}
    environment.globals |= values
    return environment.get_template("report.html").render(document=document, study=document.results)
