"""From the bytes of a text file to its text."""

import codecs

from gridproof.errors import Position
from gridproof.scenario.files import File
from gridproof.scenario.reader import Reader

_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF8, "UTF-8"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
)
_CODE_PAGES = ["cp1252", "cp1250", "cp1251"]


def decode(file: File, reader: Reader, declared: str | None = None, remedy: str = "") -> tuple[str, str]:
    """The text and the name of its encoding. A code page that had to be guessed draws a warning with `remedy`."""
    encoding = declared or _marked(file.content)
    try:
        text = file.content.decode(encoding or "UTF-8")
    except UnicodeError as error:
        if encoding:
            line = file.content.count(b"\n", 0, getattr(error, "start", 0)) + 1
            raise reader.refuse(Position(file.shown, line), f"the file is not valid {encoding}") from None
        encoding = _guess_code_page(file.content)
        text = file.content.decode(encoding, errors="replace")
        reader.warn(
            f"{file.path} is not UTF-8 and was read as {encoding}. Numbers are not affected, but accented names may "
            f"be; save it as UTF-8{remedy}."
        )
    if "\0" in text:
        raise reader.refuse(Position(file.shown), "this is not a text file")
    return text.lstrip("\ufeff").rstrip("\x1a"), encoding or "UTF-8"


def _marked(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:200]
    for encoding, high_bytes in (("UTF-16-LE", start[1::2]), ("UTF-16-BE", start[::2])):
        if high_bytes.count(0) > 0.7 * len(high_bytes):
            return encoding
    return None


def _guess_code_page(content: bytes) -> str:
    from charset_normalizer import from_bytes

    telling = b"\n".join([line for line in content[: 2**22].splitlines() if not line.isascii()][:2000])
    best = from_bytes(telling or content, cp_isolation=_CODE_PAGES).best()
    if best is None:
        return _CODE_PAGES[0]
    return next((page for page in _CODE_PAGES if page in best.could_be_from_charset), _CODE_PAGES[0])
