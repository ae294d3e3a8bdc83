"""The report as PDF/A-3, with its study attached."""

import contextlib
import io
import platform
import sys
import unicodedata
from collections import Counter
from collections.abc import Callable
from importlib.metadata import version
from typing import Any
from xml.etree import ElementTree

from gridproof.errors import OutputError
from gridproof.report.attachments import Manifest, attachments
from gridproof.report.document import Document
from gridproof.report.figures.anchors import anchored_at_start
from gridproof.report.fonts import letters_we_lack, printed_faces
from gridproof.report.house import refusal
from gridproof.report.misfits import floats_are_sound, tables_too_wide
from gridproof.report.missing_letters import missing_letters_warning
from gridproof.report.pages import BODY, PARTS, PROVENANCE, SUMMARY, markup
from gridproof.report.pdf_a import NO_FORM_FIELDS, conform, in_archival_colors
from gridproof.report.templating import built_in

_PANGO = {
    "linux": "apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 (Debian, Ubuntu) or dnf install pango",
    "darwin": "brew install pango",
    "win32": "install MSYS2, run 'pacman -S mingw-w64-ucrt-x86_64-pango' in it, and set WEASYPRINT_DLL_DIRECTORIES to "
    "its ucrt64\\bin folder",
}


class PangoMissing(OutputError):
    pass


def pdf_report(
    document: Document,
    results_json: bytes,
    warn: Callable[[str], None] | None = None,
    without_house_template: bool = False,
) -> bytes:
    """`warn` is told of what this machine could not print. The last argument is recorded in the manifest."""
    weasyprint = _import_weasyprint()
    laid_out = _with_house_pages(document) if document.presentation.template else _lay_out(document)
    manifest = Manifest(document.made, renderer(), without_house_template=without_house_template)
    files = [
        weasyprint.Attachment(
            file_obj=io.BytesIO(file.content),
            name=file.name,
            description=file.description,
            relationship=file.relationship,
            created=document.made,
            modified=document.made,
        )
        for file in attachments(document.results, results_json, document.presentation.carried, manifest)
    ]
    content = _written(document, laid_out, files)
    missing = {chr(code) for font in laid_out.fonts.values() for code in font.missing}
    if missing and warn:
        warn(missing_letters_warning(missing))
    return content


def own_pages(document: Document, pages: int) -> bytes:
    """The pages that come from gridproof's templates, for a report of so many pages. No house template is run.

    With one, these are the summary and the provenance.
    """
    if not document.presentation.template:
        return _written(document, _lay_out(document), [])
    summary, provenance = _ends(document, pages)
    return _written(document, summary.copy([*summary.pages, *provenance.pages]), [])


def needs_machine_fonts(document: Document) -> bool:
    """Whether gridproof's own pages have letters that its fonts lack, so that their look depends on the computer."""
    parts = [SUMMARY, PROVENANCE] if document.presentation.template else PARTS
    return bool(letters_we_lack(markup(document, True, parts) + _text_of_logo(document.presentation.logo)))


def renderer() -> str:
    """All that the drawing of a page depends on, besides gridproof."""
    libraries = _import_weasyprint().text.ffi
    parts = [f"{name} {version(name)}" for name in ("weasyprint", "pydyf", "matplotlib", "fonttools")]
    parts.append(f"pango {libraries.pango.pango_version()}")
    if libraries.harfbuzz_subset is not None:
        parts.append("harfbuzz-subset")
    return ", ".join([*parts, sys.platform, platform.machine()])


def _with_house_pages(document: Document) -> Any:
    """Three documents, so that no style or markup of the house template can reach the summary or the provenance."""
    summary, provenance = (len(_lay_out(document, [part]).pages) for part in (SUMMARY, PROVENANCE))
    body = _lay_out(document, [BODY], first_page=summary + 1)
    first, last = _ends(document, summary + len(body.pages) + provenance)
    return first.copy([*first.pages, *body.pages, *last.pages])


def _ends(document: Document, pages: int) -> tuple[Any, Any]:
    first_page = pages + 1 - len(_lay_out(document, [PROVENANCE]).pages)
    return _lay_out(document, [SUMMARY], pages=pages), _lay_out(
        document, [PROVENANCE], first_page=first_page, pages=pages
    )


def _lay_out(document: Document, parts: Any = PARTS, **numbering: int) -> Any:
    weasyprint = _import_weasyprint()
    from gridproof.report.font_choice import machine_fonts, own_fonts

    fonts = {face.file_url for face in printed_faces()}

    class OwnFilesOnly(weasyprint.URLFetcher):  # type: ignore[name-defined, misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url not in fonts and not url.startswith("data:"):
                raise weasyprint.urls.FatalURLFetchingError(url.removeprefix(_NOWHERE))
            response = super().fetch(url, headers)
            with contextlib.closing(response):
                content = in_archival_colors(response.read())
            if url.startswith("data:image/svg+xml"):
                content = _with_accents_joined(content)
            return weasyprint.urls.URLFetcherResponse(response.url, content, response.headers)

    source = anchored_at_start(markup(document, True, parts, **numbering))
    page = weasyprint.HTML(string=source, base_url=_NOWHERE, url_fetcher=OwnFilesOnly())
    is_house_template = bool(document.presentation.template) and BODY in parts
    lacking = letters_we_lack(source + _text_of_logo(document.presentation.logo))
    steps, floating = Counter[str](), True
    while True:
        mends = [NO_FORM_FIELDS] if is_house_template else []
        mends += [built_in("squeezed.css", steps=steps)] if steps else []
        mends += [] if floating else [_NO_FLOATS]
        with _refusing_other_files(document):
            laid_out = page.render(
                font_config=machine_fonts() if is_house_template else own_fonts(lacking),
                stylesheets=[weasyprint.CSS(string=mend) for mend in mends],
                pdf_variant=_VARIANT,
            )
        if too_wide := [id for id in tables_too_wide(laid_out) if steps[id] < _SQUEEZING_STEPS]:
            steps.update(too_wide)
        elif floating and not floats_are_sound(laid_out, source):
            floating = False
        else:
            return laid_out


def _text_of_logo(logo: bytes | None) -> str:
    if logo is None or logo.startswith((b"\x89PNG", b"\xff\xd8")):
        return ""
    return "".join(ElementTree.fromstring(_with_accents_joined(logo)).itertext())


def _with_accents_joined(drawing: bytes) -> bytes:
    """WeasyPrint draws the text of an SVG sign by sign, which puts a separate accent on a dotted circle."""
    try:
        return unicodedata.normalize("NFC", drawing.decode()).encode()
    except UnicodeError:
        return drawing


_NO_FLOATS = "figure.tall { float: none !important; }"
_SQUEEZING_STEPS = 2
_NOWHERE = "file:///template/"
_VARIANT = "pdf/a-3b"


def _written(document: Document, laid_out: Any, files: list[Any]) -> bytes:
    with _refusing_other_files(document):
        try:
            return bytes(laid_out.write_pdf(pdf_variant=_VARIANT, attachments=files, finisher=conform))
        except NotImplementedError:  # WeasyPrint's answer to a colour that it cannot convert to sRGB.
            if not document.presentation.template:
                raise
            message = "the PDF cannot show one of its colours, such as device-cmyk() in a gradient; write it as rgb()"
            raise refusal(document.presentation, next(iter(document.presentation.template)), message) from None


@contextlib.contextmanager
def _refusing_other_files(document: Document) -> Any:
    try:
        yield
    except _import_weasyprint().urls.FatalURLFetchingError as error:
        culprit = next(iter(document.presentation.template), "logo")
        message = f"it may not load '{str(error)[:200]}': only its own files, with their names written out"
        raise refusal(document.presentation, culprit, message) from None


def _import_weasyprint() -> Any:
    try:
        with contextlib.redirect_stdout(io.StringIO()):  # It prints advice of its own before it raises.
            import weasyprint
    except (OSError, ImportError) as error:
        raise PangoMissing(
            f"a PDF needs WeasyPrint and the Pango library, which could not be loaded "
            f"({str(error).partition(':')[0]}).\n"
            f"To install Pango: {_PANGO.get(sys.platform, _PANGO['linux'])}"
        ) from error
    return weasyprint
