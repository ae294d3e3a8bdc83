"""What is drawn on a page, as PDFium sees it. Lengths are in points, from the lower left corner."""

import ctypes
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np
import pypdfium2
from numpy.typing import NDArray
from pypdfium2 import raw as pdfium

_POINTS_PER_CSS_PIXEL = 0.75
_DEEPEST_NESTING = 30
_Kind = Literal["text", "picture", "path"]
_KINDS: dict[int, _Kind] = {pdfium.FPDF_PAGEOBJ_TEXT: "text", pdfium.FPDF_PAGEOBJ_IMAGE: "picture"}


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, boxes: Iterable["Box"]) -> "Box":
        lefts, bottoms, rights, tops = zip(*boxes, strict=True)
        return cls(min(lefts), min(bottoms), max(rights), max(tops))

    def grown(self, sideways: float, upright: float) -> "Box":
        return Box(self.left - sideways, self.bottom - upright, self.right + sideways, self.top + upright)

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.bottom < other.top and other.bottom < self.top
        )

    def pixels(self, page_height: float, scale: float) -> tuple[slice, slice]:
        """The rows and columns that it covers in a picture of the page."""
        edges = [page_height - self.top, page_height - self.bottom, self.left, self.right]
        first_row, last_row, first_column, last_column = (min(max(edge * scale, 0.0), 1e6) for edge in edges)
        return slice(int(first_row), math.ceil(last_row)), slice(int(first_column), math.ceil(last_column))


class Letter(NamedTuple):
    character: str
    x: float
    y: float


@dataclass(frozen=True)
class Mark:
    """One thing that a page paints: a run of text in one font, a path, or a picture."""

    kind: _Kind
    box: Box
    is_typeset: bool
    """Whether it is at the scale of the page's text and rules, which plots and pictures are not."""
    is_optional: bool
    """Whether it is in a layer that a viewer may hide."""
    is_nested: bool
    letters: tuple[Letter, ...] = ()
    font: str = ""
    size: float = 0.0
    color: tuple[int, int, int] = (0, 0, 0)
    baseline: float = 0.0

    @property
    def text(self) -> str:
        return "".join(letter.character for letter in self.letters)

    @property
    def is_prose(self) -> bool:
        """Whether it is text outside a plot."""
        return self.kind == "text" and self.is_typeset


class DrawnPage:
    def __init__(self, document: pypdfium2.PdfDocument, number: int) -> None:
        self.number = number
        """From 1."""
        self._page = document[number - 1]
        self.frame = Box(*self._page.get_bbox())
        self.is_rotated = self._page.get_rotation() != 0
        letters = _letters_by_object(self._page)
        self.marks = [_mark(*leaf, letters) for leaf in _leaves(self._page.raw, pypdfium2.PdfMatrix(), 0, False)]
        """In the order in which they are painted."""

    def picture(self, scale: float) -> NDArray[np.uint8]:
        """Without annotations, as rows, columns and colours."""
        return picture_of(self._page, scale)


def picture_of(page: pypdfium2.PdfPage, scale: float) -> NDArray[np.uint8]:
    return np.array(page.render(scale=scale, draw_annots=False, may_draw_forms=False).to_numpy()[:, :, :3])


def squeezed(text: str) -> str:
    """Without white space, which a PDF does not keep."""
    return "".join(text.split())


def _leaves(holder: Any, outer: Any, depth: int, is_optional: bool) -> Iterator[tuple[Any, Any, int, bool]]:
    """Stamping tools wrap pages and stamps in form objects, so those are opened."""
    if depth == 0:
        count, member = pdfium.FPDFPage_CountObjects, pdfium.FPDFPage_GetObject
    else:
        count, member = pdfium.FPDFFormObj_CountObjects, pdfium.FPDFFormObj_GetObject
    for place in range(count(holder)):
        drawn = member(holder, place)
        in_layer = is_optional or _is_in_layer(drawn)
        if pdfium.FPDFPageObj_GetType(drawn) == pdfium.FPDF_PAGEOBJ_FORM and depth < _DEEPEST_NESTING:
            yield from _leaves(drawn, _matrix(drawn).multiply(outer), depth + 1, in_layer)
        else:
            yield drawn, outer, depth, in_layer


def _mark(drawn: Any, outer: Any, depth: int, is_optional: bool, letters: dict[int, list[Letter]]) -> Mark:
    edges = [ctypes.c_float() for _ in range(4)]
    pdfium.FPDFPageObj_GetBounds(drawn, *edges)
    box = Box(*outer.on_rect(*(edge.value for edge in edges)))
    matrix = _matrix(drawn).multiply(outer)
    scales = (matrix.a, abs(matrix.d))
    is_typeset = matrix.b == matrix.c == 0 and all(abs(scale - _POINTS_PER_CSS_PIXEL) < 1e-4 for scale in scales)
    kind = _KINDS.get(pdfium.FPDFPageObj_GetType(drawn), "path")
    if kind != "text":
        return Mark(kind, box, is_typeset, is_optional, depth > 0)
    size, channels = ctypes.c_float(), [ctypes.c_uint() for _ in range(4)]
    pdfium.FPDFTextObj_GetFontSize(drawn, size)
    pdfium.FPDFPageObj_GetFillColor(drawn, *channels)
    name = ctypes.create_string_buffer(256)
    pdfium.FPDFFont_GetBaseFontName(pdfium.FPDFTextObj_GetFont(drawn), name, len(name))
    return Mark(
        kind,
        box,
        is_typeset,
        is_optional,
        depth > 0,
        letters=tuple(letters.get(_address(drawn), ())),
        font=name.value.decode("latin-1"),
        size=size.value * abs(matrix.a),
        color=(channels[0].value, channels[1].value, channels[2].value),
        baseline=matrix.f,
    )


def _letters_by_object(page: pypdfium2.PdfPage) -> dict[int, list[Letter]]:
    letters: dict[int, list[Letter]] = defaultdict(list)
    text_page, x, y = page.get_textpage(), ctypes.c_double(), ctypes.c_double()
    for place in range(text_page.count_chars()):
        if pdfium.FPDFText_IsGenerated(text_page, place):
            continue
        code = ord("-") if pdfium.FPDFText_IsHyphen(text_page, place) else pdfium.FPDFText_GetUnicode(text_page, place)
        is_character = 0 < code < 0xD800 or 0xE000 <= code <= 0x10FFFF
        pdfium.FPDFText_GetCharOrigin(text_page, place, x, y)
        letter = Letter(chr(code) if is_character else "\N{REPLACEMENT CHARACTER}", x.value, y.value)
        letters[_address(pdfium.FPDFText_GetTextObject(text_page, place))].append(letter)
    text_page.close()
    return letters


def _is_in_layer(drawn: Any) -> bool:
    for place in range(pdfium.FPDFPageObj_CountMarks(drawn)):
        name, length = (ctypes.c_ushort * 4)(), ctypes.c_ulong()
        pdfium.FPDFPageObjMark_GetName(pdfium.FPDFPageObj_GetMark(drawn, place), name, ctypes.sizeof(name), length)
        if bytes(name).decode("utf-16-le", "replace").rstrip("\0") == "OC":
            return True
    return False


def _matrix(drawn: Any) -> Any:
    matrix = pdfium.FS_MATRIX()
    if not pdfium.FPDFPageObj_GetMatrix(drawn, matrix):  # A shading has none.
        return pypdfium2.PdfMatrix()
    return pypdfium2.PdfMatrix.from_raw(matrix)


def _address(pointer: Any) -> int:
    return ctypes.cast(pointer, ctypes.c_void_p).value or 0
