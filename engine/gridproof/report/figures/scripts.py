"""Labels in scripts whose letters join, or run from right to left."""

import unicodedata
from functools import cache

from matplotlib.figure import Figure
from matplotlib.font_manager import findSystemFonts, fontManager
from matplotlib.ft2font import FT2Font
from matplotlib.patheffects import Normal
from matplotlib.text import Text

from gridproof.report.fonts import letters_we_lack


def outline_joined_scripts(figure: Figure) -> list[str]:
    """The labels that are drawn as outlines.

    WeasyPrint sets SVG text letter by letter from the left, which garbles Persian. matplotlib shapes it rightly. A
    label that no font here can print stays text: a browser may have the font, and the PDF warns of the letters.
    """
    labels = []
    for text in figure.findobj(Text):
        label = text.get_text()
        if label.isascii() or not any(map(_needs_shaping, label)):
            continue
        families = _further_families(label)
        if families is not None:
            if families:
                text.set_fontfamily([*text.get_fontfamily(), *families])
            text.set_path_effects([Normal()])
            labels.append(label)
    return labels


def _needs_shaping(letter: str) -> bool:
    return unicodedata.bidirectional(letter) in ("R", "AL", "NSM") or unicodedata.category(letter) == "Mc"


def _further_families(label: str) -> list[str] | None:
    """The machine's fonts for the letters that our own lack; None if some letter is in no font at all."""
    lacking = set(map(ord, letters_we_lack(label)))
    families = []
    while lacking:
        best = max(_machine_fonts(), key=lambda path: len(lacking & _letters_of(path)), default=None)
        if best is None or not lacking & _letters_of(best):
            return None
        lacking -= _letters_of(best)
        families.append(_registered_family(best))
    return families


@cache
def _machine_fonts() -> list[str]:
    """Sans-serif ones first. matplotlib's own list would lack a font that was installed after its first run."""
    return sorted(findSystemFonts(), key=lambda path: ("sans" not in path.lower(), path))


@cache
def _letters_of(path: str) -> frozenset[int]:
    try:
        font = FT2Font(path)
    except (OSError, RuntimeError):
        return frozenset()
    return frozenset(font.get_charmap() if font.scalable else ())


@cache
def _registered_family(path: str) -> str:
    """matplotlib chooses the regular weight among the files of a family, so it is given all of them."""
    family = FT2Font(path).family_name
    for each in _machine_fonts():
        if _letters_of(each) and FT2Font(each).family_name == family:
            fontManager.addfont(each)
    return family
