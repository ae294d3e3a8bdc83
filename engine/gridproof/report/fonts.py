"""The report's typefaces. They come with Python packages, so that pages break alike on every machine."""

import base64
import io
import unicodedata
from dataclasses import dataclass, replace
from functools import cache
from importlib.util import find_spec
from pathlib import Path

TEXT_FAMILY = "Source Sans Pro"
FALLBACK_FAMILY = "DejaVu Sans"
CODE_FAMILY = "DejaVu Sans Mono"


def private(family: str) -> str:
    """The name under which one of our fonts is drawn, so that an installed font of its name cannot take its place."""
    return f"gridproof {family}"


@dataclass(frozen=True)
class Face:
    family: str
    weight: int
    file: Path
    style: str = "normal"

    @property
    def file_url(self) -> str:
        return self.file.as_uri()

    @property
    def data_url(self) -> str:
        from fontTools.ttLib import TTFont

        font, packed = TTFont(self.file, recalcTimestamp=False, recalcBBoxes=False), io.BytesIO()
        font.flavor = "woff"
        font.save(packed)
        return f"data:font/woff;base64,{base64.b64encode(packed.getvalue()).decode()}"


def text_faces() -> list[Face]:
    folder = _package("font_source_sans_pro") / "files"
    return [
        Face(TEXT_FAMILY, 400, folder / "SourceSansPro-Regular.ttf"),
        Face(TEXT_FAMILY, 600, folder / "SourceSansPro-Semibold.ttf"),
    ]


def fallback_faces() -> list[Face]:
    """For the scripts and signs that the text face lacks."""
    folder = _package("matplotlib") / "mpl-data" / "fonts" / "ttf"
    return [
        Face(FALLBACK_FAMILY, 400, folder / "DejaVuSans.ttf"),
        Face(FALLBACK_FAMILY, 600, folder / "DejaVuSans-Bold.ttf"),
    ]


def printed_faces() -> list[Face]:
    """All that a PDF is set in, under their private names. Commentary may ask for italics and for code."""
    text, fallback = text_faces(), fallback_faces()
    for_commentary = [
        Face(TEXT_FAMILY, 400, text[0].file.with_name("SourceSansPro-It.ttf"), "italic"),
        Face(TEXT_FAMILY, 600, text[0].file.with_name("SourceSansPro-SemiboldIt.ttf"), "italic"),
        Face(CODE_FAMILY, 400, fallback[0].file.with_name("DejaVuSansMono.ttf")),
    ]
    return [replace(face, family=private(face.family)) for face in [*text, *fallback, *for_commentary]]


def letters_we_lack(text: str) -> set[str]:
    """Those that only a font of the machine can print. Line breaks and marks of direction need no font."""
    beyond_ascii = {letter for letter in set(text) if not letter.isascii() and unicodedata.category(letter) != "Cf"}
    return beyond_ascii - advances_em().keys() if beyond_ascii else set()


@cache
def advances_em() -> dict[str, float]:
    """The width of every letter that our fonts have, in the face that prints it."""
    return advances_in(fallback_faces()[0].file) | advances_in(text_faces()[0].file)


@cache
def advances_in(file: Path) -> dict[str, float]:
    """The width of every letter of one font file, in em."""
    from fontTools.ttLib import TTFont

    with TTFont(file) as font:
        metrics, em = font["hmtx"], font["head"].unitsPerEm
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def _package(name: str) -> Path:
    spec = find_spec(name)
    assert spec is not None and spec.origin is not None
    return Path(spec.origin).parent
