"""The report's typefaces. They come with Python packages, so that pages break alike on every machine."""

import base64
import io
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

TEXT_FAMILY = "Source Sans Pro"
FALLBACK_FAMILY = "DejaVu Sans"


@dataclass(frozen=True)
class Face:
    family: str
    weight: int
    file: Path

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


def _package(name: str) -> Path:
    spec = find_spec(name)
    assert spec is not None and spec.origin is not None
    return Path(spec.origin).parent
