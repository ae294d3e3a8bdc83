"""Whether a page shows the text that it holds.

A PDF's text and its look are separate things: a digit can be given another's shape, painted white, or painted over.
So the text is set again in gridproof's own typefaces, and the two pictures are compared. This needs no Pango, and
serves every release that was set in these typefaces.
"""

import ctypes
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from pathlib import Path
from typing import Any

import numpy as np
import pypdfium2
from numpy.typing import NDArray
from pypdfium2 import raw as pdfium
from scipy import ndimage

from gridproof.report.fonts import (
    CODE_FAMILY,
    FALLBACK_FAMILY,
    TEXT_FAMILY,
    advances_em,
    advances_in,
    printed_faces,
    private,
)
from gridproof.runner.verification.pages.drawn import Box, Letter, Mark, picture_of, squeezed
from gridproof.runner.verification.pages.own_pages import CLEARANCE_PT, OwnPage

_PIXELS_PER_POINT = 4
# Out of 255. The report's tints and thin rules differ from white by less, and its palest text by more.
_VISIBLE_DIFFERENCE = 70
_PALEST_TEXT = 130
# The dark rules of a page are longer than this, and its dark side bars end within the left margin and this.
_SHORTEST_RULE_PT = 40
_SIDE_BARS_END_PT = 59
# How far a sign may stand from where the width of the one before puts it.
_TIGHTEST_KERNING_EM, _WIDEST_LETTER_SPACING_EM, _WIDEST_SPACE_EM = 0.17, 0.25, 1.5
_LIGATURES = ("ff", "fi", "fl", "ft", "ffi", "ffl", "fft")


def is_plain(character: str) -> bool:
    """Whether our typefaces print it as one sign, whatever its neighbours, and from left to right."""
    code = ord(character)
    in_simple_script = 0x20 <= code < 0x530 or 0x1E00 <= code < 0x2C00
    return in_simple_script and unicodedata.category(character)[0] not in "CM" and character in advances_em()


def is_plain_text(text: str) -> bool:
    """Whether all its characters but the blanks are plain."""
    return all(map(is_plain, squeezed(text)))


def illegible_runs(page: OwnPage, runs: Sequence[Mark]) -> Iterator[str]:
    """One sentence for each of these runs that does not look as it reads."""
    yield from _illegible(page, runs, _unexpected_ink(page))


def illegible_or_stray(page: OwnPage, runs: Sequence[Mark], region: Box, pictures: Sequence[Box]) -> Iterator[str]:
    """As `illegible_runs`. Besides, nothing but text, rules and these pictures may be drawn in the region."""
    ink = _unexpected_ink(page)
    yield from _illegible(page, runs, ink)
    length = _SHORTEST_RULE_PT * _PIXELS_PER_POINT + 1
    rules = ndimage.maximum_filter1d(ndimage.minimum_filter1d(ink, length, axis=1), length, axis=1)
    stray = ink & ~ndimage.maximum_filter(rules, size=3)
    stray[:, : _SIDE_BARS_END_PT * _PIXELS_PER_POINT] = False
    for box in [*pictures, *(mark.box for mark in page.added)]:
        stray[_pixels(page, box.grown(1, 1))] = False
    if stray[_pixels(page, region)].any():
        yield f"page {page.number}: something is drawn on it that is no part of the summary"


def _illegible(page: OwnPage, runs: Sequence[Mark], ink: NDArray[np.bool_]) -> Iterator[str]:
    for run in runs:
        is_pale = sum(run.color) / 3 > _PALEST_TEXT
        if is_pale or not _is_evenly_spaced(run, page) or ink[_pixels(page, run.box.grown(CLEARANCE_PT[0], 0))].any():
            yield f"page {page.number}: the text '{run.text.strip()[:60]}' is hidden, or is not drawn as it reads"


def _is_evenly_spaced(run: Mark, page: OwnPage) -> bool:
    """Each sign must follow the one before it, or digits could be moved into another order than the text has."""
    if not is_plain_text(run.text):
        return True
    widths_em = advances_in(_face_of(run.font))
    for sign, following in pairwise(_grouped_by_place(run)):
        text = "".join(letter.character for letter in sign)
        excess_em = (following[0].x - sign[0].x) / run.size - sum(widths_em.get(each, 0.0) for each in text)
        is_beside_space = text.isspace() or following[0].character.isspace()
        if is_beside_space and _shares_line_with_other_script(run, page):
            continue  # PDFium gives the words of a line that runs from right to left in another order.
        widest_em = _WIDEST_SPACE_EM if is_beside_space else _WIDEST_LETTER_SPACING_EM
        if not -_TIGHTEST_KERNING_EM <= excess_em <= widest_em or abs(following[0].y - sign[0].y) > 0.1:
            return False
    return True


def _shares_line_with_other_script(run: Mark, page: OwnPage) -> bool:
    neighbours = (mark for mark in page.text_runs if abs(mark.baseline - run.baseline) < run.size / 2)
    return not all(is_plain_text(mark.text) for mark in neighbours)


def _grouped_by_place(run: Mark) -> list[list[Letter]]:
    """The letters of a ligature share one place."""
    return [list(letters) for _, letters in groupby(run.letters, key=lambda letter: (letter.x, letter.y))]


def _unexpected_ink(page: OwnPage) -> NDArray[np.bool_]:
    """The pixels at which the page differs visibly from its own text on white paper."""
    document = pypdfium2.PdfDocument.new()
    blank = document.new_page(page.drawn.frame.right, page.drawn.frame.top)
    fonts: dict[Path, Any] = {}
    unknown_shapes = []
    for run in (mark for mark in page.marks if mark.is_prose):
        face = _face_of(run.font)
        if face not in fonts:
            fonts[face] = _load_font(document, face)
        for letter, box in _signs(run):
            if letter is None:
                unknown_shapes.append(box)
            else:
                _set_letter(document, blank, fonts[face], run, letter)
    blank.gen_content()
    expected = _in_gray(picture_of(blank, _PIXELS_PER_POINT))
    for font in fonts.values():
        pdfium.FPDFFont_Close(font)
    document.close()
    found = _in_gray(page.drawn.picture(_PIXELS_PER_POINT))
    ink = _is_darker(found, expected) | _is_darker(expected, found)
    for box in unknown_shapes:
        ink[_pixels(page, box)] = False
    return ink


def _in_gray(picture: NDArray[np.uint8]) -> NDArray[np.int16]:
    total: NDArray[np.int16] = picture[:, :, 0].astype(np.int16) + picture[:, :, 1] + picture[:, :, 2]
    return total // 3


def _is_darker(first: NDArray[np.int16], second: NDArray[np.int16]) -> NDArray[np.bool_]:
    """Than all the other's pixels nearby: a PDF's fonts have lost their hints, which moves edges by up to a pixel."""
    darker: NDArray[np.bool_] = first < ndimage.minimum_filter(second, size=3) - _VISIBLE_DIFFERENCE
    return darker


def _signs(run: Mark) -> Iterator[tuple[Letter | None, Box]]:
    """Each printed sign with its room. A ligature or a sign of a complex script has no letter to be set again from."""
    signs = _grouped_by_place(run)
    if not is_plain_text(run.text):
        yield None, run.box.grown(1, 1)
        return
    ends = [letters[0].x for letters in signs[1:]] + [run.box.right]
    for letters, end in zip(signs, ends, strict=False):
        text = "".join(letter.character for letter in letters)
        box = Box(letters[0].x, run.box.bottom, end, run.box.top).grown(0.7, 0.7)
        if text in _LIGATURES:
            yield None, box
        elif not text.isspace():
            yield letters[0]._replace(character=text), box


def _face_of(font_name: str) -> Path:
    name = font_name.replace("-", " ")
    family = next((family for family in (CODE_FAMILY, FALLBACK_FAMILY) if family in name), TEXT_FAMILY)
    wanted = 600 if "Bold" in name else 400, "italic" if "Italic" in name else "normal"
    faces = [face for face in printed_faces() if face.family == private(family)]
    return next((face for face in faces if (face.weight, face.style) == wanted), faces[0]).file


def _load_font(document: pypdfium2.PdfDocument, file: Path) -> Any:
    content = file.read_bytes()
    buffer = (ctypes.c_uint8 * len(content)).from_buffer_copy(content)
    return pdfium.FPDFText_LoadFont(document, buffer, len(content), pdfium.FPDF_FONT_TRUETYPE, True)


def _set_letter(document: pypdfium2.PdfDocument, page: pypdfium2.PdfPage, font: Any, run: Mark, letter: Letter) -> None:
    drawn = pdfium.FPDFPageObj_CreateTextObj(document, font, run.size)
    text = ctypes.create_string_buffer(f"{letter.character}\0".encode("utf-16-le"))
    pdfium.FPDFText_SetText(drawn, ctypes.cast(text, pdfium.FPDF_WIDESTRING))
    pdfium.FPDFPageObj_SetFillColor(drawn, *run.color, 255)
    pdfium.FPDFPageObj_Transform(drawn, 1, 0, 0, 1, letter.x, letter.y)
    pdfium.FPDFPage_InsertObject(page, drawn)


def _pixels(page: OwnPage, box: Box) -> tuple[slice, slice]:
    return box.pixels(page.drawn.frame.top, _PIXELS_PER_POINT)
