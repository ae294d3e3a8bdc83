"""What a PDF holds besides its pages' drawing: annotations, signatures, and settings for the viewer."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pypdf import PdfReader
from pypdf.generic import DictionaryObject

from gridproof.runner.verification.pages.drawn import Box

_NAMES = {
    "/Text": "a note",
    "/FreeText": "a text box",
    "/Stamp": "a stamp",
    "/Popup": "an open note",
    "/Link": "a framed link",
    "/Widget": "a form field",
    "/Highlight": "a highlight",
    "/Ink": "a drawing",
    "/FileAttachment": "an attached file",
}
_HARMLESS_ACTIONS = ("/GoTo", "/URI", "/Named")
_PLAYERS = ("/Screen", "/Movie", "/Sound", "/RichMedia", "/3D")
_ICON_PT = 24.0
_LONGEST_QUOTATION = 200
_OUTLINES = ("/QuadPoints", "/L", "/Vertices", "/InkList")
SIGNATURE = "a digital signature, which was not validated"


@dataclass(frozen=True)
class Annotation:
    what: str
    box: Box | None
    """All that a viewer may paint for it, if anything."""


def annotations_of(page: Any) -> Iterator[Annotation]:
    """All but the links without a frame, which a report has itself, and the notes' closed windows."""
    for annotation in _annotations(page):
        subtype = _entry(annotation, "/Subtype")
        if subtype == "/Link" and "/AP" not in annotation and _border_width(annotation) == 0:
            continue
        if subtype == "/Popup" and not _is_open(annotation):
            continue
        what = _NAMES.get(subtype, "a mark")
        if _of_field(annotation, "/FT") == "/Sig":
            what = SIGNATURE if _of_field(annotation, "/V") else "an empty signature field"
        else:
            what = with_text(what, str(_entry(annotation, "/Contents", "")))
        yield Annotation(what, _painted_box(annotation))


def with_text(what: str, text: str) -> str:
    """Such as "a stamp ('Received')"."""
    text = " ".join(text.split())
    if len(text) > _LONGEST_QUOTATION:
        text = text[:_LONGEST_QUOTATION] + "…"
    return f"{what} ('{text}')" if text else what


def settings_of(pdf: PdfReader) -> Iterator[str]:
    """Those that change nothing on a page."""
    if "/OpenAction" in pdf.root_object:
        yield "a setting for the page at which the file opens"
    if pdf.is_encrypted:
        yield "a lock against editing"


def is_signed(pdf: PdfReader) -> bool:
    fields = _entry(_entry(pdf.root_object, "/AcroForm", {}), "/Fields", [])
    fields = [field.get_object() for field in fields]
    return any(_entry(field, "/FT") == "/Sig" and "/V" in field for field in fields)


def has_active_content(pdf: PdfReader) -> bool:
    """Scripts, forms, portfolios and players, by which a viewer may show something other than the pages."""
    root = pdf.root_object
    if "/AA" in root or "/Collection" in root or _acts(_entry(root, "/OpenAction"), ("/GoTo",)):
        return True
    if "/JavaScript" in _entry(root, "/Names", {}) or "/XFA" in _entry(root, "/AcroForm", {}):
        return True
    for page in pdf.pages:
        if "/AA" in page or "/PresSteps" in page:
            return True
        for annotation in _annotations(page):
            if _of_field(annotation, "/AA") or _entry(annotation, "/Subtype") in _PLAYERS:
                return True
            if _acts(_entry(annotation, "/A"), _HARMLESS_ACTIONS):
                return True
    return False


def _acts(action: Any, harmless: tuple[str, ...]) -> bool:
    """A destination, which is no dictionary, only turns to a page."""
    return isinstance(action, DictionaryObject) and (_entry(action, "/S") not in harmless or "/Next" in action)


def _annotations(page: Any) -> list[Any]:
    members = [member.get_object() for member in _entry(page, "/Annots", [])]
    return [member for member in members if isinstance(member, DictionaryObject)]


def _painted_box(annotation: Any) -> Box | None:
    """A viewer may draw an annotation afresh from its outline, which need not lie in its rectangle."""
    box = _box_of(_numbers(_entry(annotation, "/Rect", [])) or [0.0, 0.0])
    subtype = _entry(annotation, "/Subtype")
    if subtype == "/Widget" and (box.left == box.right or box.bottom == box.top):
        return None
    if subtype in ("/Text", "/FileAttachment"):  # Its icon has a fixed size.
        return Box.around([box, Box(box.left, box.top - _ICON_PT, box.left + _ICON_PT, box.top)])
    outlines = [_numbers(_entry(annotation, key, [])) for key in _OUTLINES]
    if _entry(annotation, "/IT") == "/FreeTextCallout":  # Other text boxes may have this entry, but draw no line.
        outlines.append(_numbers(_entry(annotation, "/CL", [])))
    reach = _border_width(annotation) / 2
    return Box.around([box, *(_box_of(outline) for outline in outlines if outline)]).grown(reach, reach)


def _box_of(coordinates: list[float]) -> Box:
    xs, ys = coordinates[0::2], coordinates[1::2]
    return Box(min(xs), min(ys), max(xs), max(ys))


def _numbers(array: Any) -> list[float]:
    members = [member.get_object() for member in array]
    return [number for each in members for number in (_numbers(each) if isinstance(each, list) else [float(each)])]


def _border_width(annotation: Any) -> float:
    if "/BS" in annotation:
        return abs(float(_entry(annotation["/BS"], "/W", 1)))
    return abs(float(annotation["/Border"][2].get_object())) if "/Border" in annotation else 1.0


def _is_open(popup: Any) -> bool:
    return any(getattr(_entry(holder, "/Open"), "value", False) for holder in (popup, _entry(popup, "/Parent", {})))


def _of_field(annotation: Any, key: str) -> Any:
    """A form field's entries may stand in its widget or in the field above that."""
    return _entry(annotation, key) or _entry(_entry(annotation, "/Parent", {}), key)


def _entry(dictionary: Any, key: str, default: Any = None) -> Any:
    """Unlike pypdf's `get`, this follows a reference."""
    return dictionary[key] if key in dictionary else default  # noqa: SIM401
