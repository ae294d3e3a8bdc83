"""The warning about letters that no font can print.

It depends on the machine, so it is no part of the results or of the report's pages.
"""

import unicodedata
from collections.abc import Collection

from gridproof.wording import counted, listed

_MOST_SHOWN = 4


def missing_letters_warning(letters: Collection[str]) -> str:
    named = [f"U+{ord(each):04X} {unicodedata.name(each, '')}".strip() for each in sorted(letters)]
    finding = (
        f"no font on this machine has {counted(len(letters), 'character')} of the study "
        f"({listed(named, _MOST_SHOWN)}). They are printed as boxes, which PDF/A does not allow."
    )
    if all(unicodedata.category(each) in ("Cc", "Co", "Cn") for each in letters):
        return f"{finding} They are no letters of any script: take them out of the study's text."
    return (
        f"{finding} Install a font that has them, such as one of the Noto fonts (on Debian and Ubuntu: apt install "
        "fonts-noto-core fonts-noto-cjk), and run again. report.html uses the fonts of its reader's browser."
    )
