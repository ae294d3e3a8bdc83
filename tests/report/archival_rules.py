"""The rules of PDF/A-3b (ISO 19005-3) that a file of WeasyPrint can break. Each fault begins with its clause."""

import io
import re
from xml.etree import ElementTree

from fontTools.ttLib import TTFont
from pypdf import PdfReader
from pypdf.generic import ArrayObject, ContentStream, DictionaryObject, IndirectObject, StreamObject

FILTERS = {"/FlateDecode", "/DCTDecode"}
ACTIONS = {"/GoTo", "/URI"}
PRINTED = 4


def faults(content):
    pdf = PdfReader(io.BytesIO(content), strict=True)
    found = [*_of_the_file(content, pdf), *_of_the_catalog(pdf.root_object)]
    for item in _dictionaries(pdf.trailer, set()):
        found += _of_an_object(item, pdf)
    return sorted(set(found))


def _dictionaries(item, seen):
    if isinstance(item, IndirectObject):
        if item.idnum in seen:
            return
        seen.add(item.idnum)
        item = item.get_object()
    if isinstance(item, DictionaryObject):
        yield item
        item = ArrayObject(item.values())
    if isinstance(item, ArrayObject):
        for part in item:
            yield from _dictionaries(part, seen)


def _of_the_file(content, pdf):
    if not re.match(rb"%PDF-1\.[0-7]\n%[\x80-\xff]{4}", content):
        yield "6.1.2 the header does not mark a binary PDF 1.7"
    if "/ID" not in pdf.trailer or "/Encrypt" in pdf.trailer or not content.rstrip(b"\r\n").endswith(b"%%EOF"):
        yield "6.1.3 no identifier, encryption, or data after the end"


def _of_the_catalog(catalog):
    (intent,) = (each.get_object() for each in catalog["/OutputIntents"])
    profile = intent["/DestOutputProfile"].get_data()
    if intent["/S"] != "/GTS_PDFA1" or profile[12:20] != b"mntrRGB " or profile[8] > 4:
        yield "6.2.3 the output intent is no RGB profile"
    if "/AcroForm" in catalog or "/AA" in catalog or "/JavaScript" in catalog["/Names"]:
        yield "6.4.1 a form or a script"
    stated = {}
    for element in ElementTree.fromstring(catalog["/Metadata"].get_data()).iter():
        stated |= {element.tag: element.text, **element.attrib}
    if [stated.get(f"{{http://www.aiim.org/pdfa/ns/id/}}{key}") for key in ("part", "conformance")] != ["3", "B"]:
        yield "6.6.4 the metadata do not claim PDF/A-3b"
    associated = [each.idnum for each in catalog["/AF"]]
    if not {each.idnum for each in catalog["/Names"]["/EmbeddedFiles"]["/Names"][1::2]} <= set(associated):
        yield "6.8 an attachment is not associated with the document"


def _of_an_object(item, pdf):
    kind = item.get("/Subtype") or item.get("/Type")
    if isinstance(item, StreamObject) and ("/F" in item or item.get("/Filter", "/FlateDecode") not in FILTERS):
        yield "6.1.7 a stream is outside the file, or has a filter that is not allowed"
    if kind == "/Page" and not all(3 <= side <= 14_400 for side in item["/MediaBox"][2:]):
        yield "6.1.13 a page is too small or too large"
    if kind == "/Page":
        yield from _of_a_drawing(item["/Contents"], item["/Resources"], pdf)
    if kind == "/Form":
        yield from _of_a_drawing(item, item.get("/Resources"), pdf)
    if kind == "/Image" and "/Interpolate" in item and item["/Interpolate"].value:
        yield "6.2.8 a picture is interpolated"
    if item.get("/ColorSpace") == "/DeviceCMYK" or item.get("/CS") == "/DeviceCMYK":
        yield "6.2.4.3 a picture, a shading or a group is in CMYK"
    if kind == "/FontDescriptor" and not {"/FontFile2", "/FontFile3"} & item.keys():
        yield "6.2.11.4 a font is not embedded"
    if kind == "/CIDFontType2":
        yield from _of_a_font(item)
    if item.get("/Type") == "/Annot" and (item.get("/F") != PRINTED or (kind != "/Link" and "/AP" not in item)):
        yield "6.3 an annotation is not printed, or has no appearance"
    if "/A" in item and item["/A"]["/S"] not in ACTIONS:
        yield "6.5.1 an action that is not allowed"
    if kind == "/Filespec" and not (
        {"/F", "/UF", "/AFRelationship"} <= item.keys() and "/Subtype" in item["/EF"]["/F"]
    ):
        yield "6.8 an attachment lacks its name, its type or its relationship"


def _of_a_drawing(stream, resources, pdf):
    for operands, operator in ContentStream(stream, pdf).operations:
        is_cmyk = operator in (b"k", b"K") or (operator in (b"cs", b"CS") and operands == ["/DeviceCMYK"])
        if is_cmyk and "/DefaultCMYK" not in resources["/ColorSpace"]:
            yield "6.2.4.3 a colour is in CMYK"


def _of_a_font(font):
    """WeasyPrint lists a width for each glyph that it draws, and numbers the missing ones after the font's last."""
    program = TTFont(io.BytesIO(font["/FontDescriptor"]["/FontFile2"].get_data()))
    names, em = program.getGlyphOrder(), program["head"].unitsPerEm
    for first, widths in zip(font["/W"][::2], font["/W"][1::2], strict=True):
        for glyph, width in enumerate(widths, first):
            if glyph >= len(names):
                yield "6.2.11.8 a letter is missing from its font"
            elif abs(1000 * program["hmtx"][names[glyph]][0] / em - width) > 1:
                yield "6.2.11.5 a width is not that of the font"
