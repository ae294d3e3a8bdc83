"""The fonts that WeasyPrint may choose from, and the rules by which it chooses.

Left to itself it takes the machine's fontconfig, whose fonts and rules then change the drawing of a page, so that a
report made on one computer would not verify on another. Importing this module needs Pango.
"""

import shutil
import tempfile
import weakref
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Any

from weasyprint.text.ffi import ffi, fontconfig, pangoft2
from weasyprint.text.fonts import FontConfiguration

from gridproof.report.fonts import CODE_FAMILY, FALLBACK_FAMILY, TEXT_FAMILY, private

ffi.cdef(
    """
    FcConfig * FcConfigCreate (void);
    FcBool FcConfigBuildFonts (FcConfig *config);
    FcPattern * FcNameParse (const FcChar8 *name);
    FcResult FcPatternGetCharSet (FcPattern *pattern, const char *object, int n, void **letters);
    FcBool FcCharSetHasChar (void *letters, unsigned int letter);
    """,
    override=True,
)

_OUR_FAMILIES = {
    TEXT_FAMILY: TEXT_FAMILY,
    FALLBACK_FAMILY: FALLBACK_FAMILY,
    CODE_FAMILY: CODE_FAMILY,
    "monospace": CODE_FAMILY,
}
"""By the name that a style asks for."""
_ALIASES = "".join(
    f'<match><test name="family"><string>{name}</string></test>'
    f'<edit name="family" mode="assign" binding="strong"><string>{private(family)}</string></edit></match>'
    for name, family in _OUR_FAMILIES.items()
)
_OURS_FOR_ANY_OTHER_NAME = "".join(
    f'<match><edit name="family" mode="append_last" binding="strong"><string>{private(family)}</string></edit></match>'
    for family in (TEXT_FAMILY, FALLBACK_FAMILY)
)


def own_fonts(lacking: Collection[str]) -> Any:
    """None of the machine's rules, and of its fonts only those that print the letters which ours are `lacking`."""
    fonts, settings = _new_fonts(), ffi.gc(fontconfig.FcConfigCreate(), fontconfig.FcConfigDestroy)
    fontconfig.FcConfigBuildFonts(settings)
    for file in dict.fromkeys(_files_with(sorted(lacking), fonts._config)):
        fontconfig.FcConfigAppFontAddFile(settings, file)
    _add_rules(settings, _ALIASES + _OURS_FOR_ANY_OTHER_NAME)
    pangoft2.pango_fc_font_map_set_config(ffi.cast("PangoFcFontMap *", fonts.font_map), settings)
    fonts._config = settings
    return fonts


def machine_fonts() -> Any:
    """For the pages of a house template, which may name any installed font."""
    fonts = _new_fonts()
    _add_rules(fonts._config, _ALIASES)
    return fonts


def _new_fonts() -> Any:
    """WeasyPrint deletes its copies of the fonts only in a collection of garbage, and a command may end without one."""
    fonts = FontConfiguration()
    fonts._folder = Path(tempfile.mkdtemp(prefix="gridproof-fonts-"))
    weakref.finalize(fonts, shutil.rmtree, fonts._folder, ignore_errors=True)
    return fonts


def _add_rules(settings: Any, rules: str) -> None:
    is_loaded = fontconfig.FcConfigParseAndLoadFromMemory(settings, f"<fontconfig>{rules}</fontconfig>".encode(), True)
    assert is_loaded


def _files_with(letters: list[str], settings: Any) -> Iterator[bytes]:
    """The files in which the machine would print these letters, in the two weights of a report."""
    for weight in ("regular", "semibold"):
        waiting = list(map(ord, letters))
        while waiting:
            code = waiting.pop(0)
            font = _best_match(f"sans\\-serif:{weight}:charset={code:x}", settings)
            has, file = ffi.new("void **"), ffi.new("FcChar8 **")
            if font is None or fontconfig.FcPatternGetCharSet(font, b"charset", 0, has) != fontconfig.FcResultMatch:
                continue
            if fontconfig.FcCharSetHasChar(has[0], code):
                fontconfig.FcPatternGetString(font, b"file", 0, file)
                yield ffi.string(file[0])
                waiting = [each for each in waiting if not fontconfig.FcCharSetHasChar(has[0], each)]


def _best_match(description: str, settings: Any) -> Any:
    """The machine's font that best fits a description, or None on a machine without fonts."""
    pattern = ffi.gc(fontconfig.FcNameParse(description.encode()), fontconfig.FcPatternDestroy)
    fontconfig.FcConfigSubstitute(settings, pattern, fontconfig.FcMatchPattern)
    fontconfig.FcDefaultSubstitute(pattern)
    font = fontconfig.FcFontMatch(settings, pattern, ffi.new("FcResult *"))
    return None if font == ffi.NULL else ffi.gc(font, fontconfig.FcPatternDestroy)
