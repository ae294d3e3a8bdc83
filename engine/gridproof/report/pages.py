"""A document through the templates, as markup."""

from collections.abc import Collection
from typing import Any

from markupsafe import Markup

from gridproof.assets import STUDY_KEYS
from gridproof.report.document import Document
from gridproof.report.fonts import printed_faces, text_faces
from gridproof.report.house import data_url, house_pages
from gridproof.report.templating import built_in

SUMMARY, BODY, PROVENANCE = PARTS = ("summary", "body", "provenance")


def html_report(document: Document) -> bytes:
    """The report as one HTML file, which fetches nothing."""
    return markup(document, paged=False).encode()


def markup(
    document: Document, paged: bool, parts: Collection[str] = PARTS, first_page: int = 1, pages: int | None = None
) -> str:
    """`first_page` and `pages` number a part that is laid out on its own."""
    presentation, results = document.presentation, document.results
    faces = (
        [(face, face.file_url) for face in printed_faces()]
        if paged
        else [(face, face.data_url) for face in text_faces()]
    )
    # All that a house template may see. None of it may lead to a file: no path, and no object that can read one.
    values: dict[str, Any] = {
        "study": {key: getattr(results, key) or "" for key in STUDY_KEYS}
        | {"date": results.date or document.made.date().isoformat()},
        "sections": document.sections,
        "provenance": document.provenance,
        "with_contents": document.contents_before,
        "logo": _logo_url(presentation.logo),
        "paged": paged,
        "in_parts": paged and bool(presentation.template),
    }
    body = Markup()
    if BODY in parts and presentation.template:
        body = house_pages(presentation, {**values, "results": results.to_dict()})
    elif BODY in parts:
        body = Markup(built_in("pages.html", **values))
    return built_in(
        "report.html",
        **values,
        document=document,
        fonts=faces,
        parts=parts,
        body=body,
        first_page=first_page,
        pages=pages,
    )


def _logo_url(content: bytes | None) -> str | None:
    if content is None:
        return None
    kind = "png" if content.startswith(b"\x89PNG") else "jpg" if content.startswith(b"\xff\xd8") else "svg"
    return data_url(f"logo.{kind}", content)
