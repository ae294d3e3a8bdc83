"""From the bytes of a text file to its text."""

import codecs
import re
from collections import Counter
from collections.abc import Iterator
from itertools import dropwhile, islice

from gridproof.errors import Position
from gridproof.scenario.files import File
from gridproof.scenario.reader import Reader

PIECE_BYTES = 2**23
_LEAST_ASCII_SHARE = 0.7
"""A table is mostly ASCII, and in UTF-16 each such character has a high byte of zero."""
_MOST_LINES_JUDGED = 2000
"""So many lines with accents are plenty to guess a code page from."""
_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF8, "UTF-8"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
)
_CODE_PAGES = ["cp1252", "cp1250", "cp1251"]
_ALPHABETS = {
    "cp1252": ("áàâãçéêíóôõúºª", "áéíñóúüºª", "àâçèéêëîïôœùû", "äöüß", "àèéìòù", "åäæéöø", "áæðéíóöúýþ"),
    "cp1250": ("ăâîşţ", "ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž"),
}


def decode(file: File, reader: Reader, declared: str | None = None, remedy: str = "") -> tuple[str, str]:
    """The text and the name of its encoding."""
    encoding = encoding_of(file, reader, declared, remedy)
    return "".join(pieces(file, encoding)), encoding


def encoding_of(file: File, reader: Reader, declared: str | None = None, remedy: str = "") -> str:
    """An encoding in which the whole file is text. A code page that had to be guessed draws a warning with `remedy`."""
    encoding, line = declared or _marked(file.head), 1
    try:
        for piece in _decoded(file, encoding or "UTF-8", "strict"):
            _refuse_binary(piece, file, reader)
            line += piece.count("\n")
    except UnicodeError as error:
        line += getattr(error, "object", b"")[: getattr(error, "start", 0)].count(b"\n")
        if encoding:
            raise reader.refuse(Position(file.shown, line), f"the file is not valid {encoding}") from None
        if any(b"\0" in block for block in file.blocks()):
            _refuse_binary("\0", file, reader)
        encoding = _guess_code_page(_first_accents(file))
        read_as = "UTF-8 without the stray bytes" if encoding == "UTF-8" else encoding
        reader.warn(
            f"{file.path} is not UTF-8 on line {line}, and was read as {read_as}. Numbers are not affected, but "
            f"accented names may be; save it as UTF-8{remedy}."
        )
    return encoding or "UTF-8"


def pieces(file: File, encoding: str) -> Iterator[str]:
    """The text, some megabytes of whole lines at a time, so that a large file is never held twice."""
    unfinished, is_first = list[str](), True
    for piece in _decoded(file, encoding, "replace"):
        piece, is_first = piece.lstrip("\ufeff") if is_first else piece, False
        cut = piece.rfind("\n") + 1 or piece.rfind("\r", 0, -1) + 1
        if cut:
            yield "".join([*unfinished, piece[:cut]])
            unfinished.clear()
        unfinished.append(piece[cut:])
    if last := "".join(unfinished).rstrip("\x1a"):
        yield last


def _decoded(file: File, encoding: str, errors: str) -> Iterator[str]:
    decoder = codecs.getincrementaldecoder(encoding)(errors)
    for number, block in enumerate(file.blocks(PIECE_BYTES), 1):
        yield decoder.decode(block, final=number * PIECE_BYTES >= file.size)


def _refuse_binary(text: str, file: File, reader: Reader) -> None:
    if "\0" in text:
        raise reader.refuse(Position(file.shown), "this is not a text file")


def _marked(start: bytes) -> str | None:
    """The encoding that the first bytes show, by a byte-order mark or by the zeros of UTF-16."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    for encoding, high_bytes in (("UTF-16-LE", start[1::2]), ("UTF-16-BE", start[::2])):
        if high_bytes.count(0) > _LEAST_ASCII_SHARE * len(high_bytes):
            return encoding
    return None


def _first_accents(file: File) -> bytes:
    """The first lines of the file that are not plain ASCII."""
    blocks = dropwhile(bytes.isascii, file.blocks(2**21))
    content = b"".join(islice(blocks, 2))
    return b"\n".join([line for line in content.splitlines() if not line.isascii()][:_MOST_LINES_JUDGED])


def _guess_code_page(telling: bytes) -> str:
    from charset_normalizer import from_bytes

    as_utf8 = telling.decode(errors="replace")
    if len(re.findall("[^\x00-\x7f]", as_utf8)) > 2 * as_utf8.count("\ufffd"):
        return "UTF-8"
    best = from_bytes(telling, cp_isolation=_CODE_PAGES).best()
    pages = [page for page in _CODE_PAGES if best and page in best.could_be_from_charset] or _CODE_PAGES
    if pages == ["cp1251"]:
        return pages[0]
    # On a few names, charset-normalizer often mistakes one Latin page for the other.
    return max(_ALPHABETS, key=lambda page: (_letters_of_one_language(telling, page), page in pages))


def _letters_of_one_language(content: bytes, page: str) -> int:
    letters = Counter(content.decode(page, errors="replace").lower())
    return max(sum(letters[letter] for letter in alphabet) for alphabet in _ALPHABETS[page])
