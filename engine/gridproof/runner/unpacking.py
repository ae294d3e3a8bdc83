"""Reading a PDF that may come from anyone. Nothing is written to disk, and every size is bounded."""

import hashlib
import io
import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic import ValidationError
from pypdf import PdfReader, apply_configuration
from pypdf.generic import StreamObject

from gridproof.errors import Position, Problem, ScenarioError
from gridproof.report.attachments import MOST_BYTES, MOST_FILES, RESULTS
from gridproof.results.study import Results

_PLAIN_NAME = re.compile(r"[^/\\:\x00-\x1f.][^/\\:\x00-\x1f]*")


def refusal(path: Path, message: str) -> ScenarioError:
    return ScenarioError([Problem(Position(str(path)), message)])


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """Whatever goes wrong inside is the file's fault."""
    logger = logging.getLogger("pypdf")
    level = logger.level
    logger.setLevel(logging.CRITICAL)
    try:
        with apply_configuration(jbig2dec_binary=None):  # pypdf would hand such a picture to another program.
            yield
    except ScenarioError:
        raise
    except OSError as error:
        raise refusal(path, f"cannot be read: {error.strerror or error}") from None
    except Exception as error:
        raise refusal(path, f"not a readable PDF ({str(error)[:200]})") from None
    finally:
        logger.setLevel(level)


def open_pdf(path: Path) -> PdfReader:
    with reading(path):
        if not path.is_file():
            raise refusal(path, "there is no such file")
        if path.stat().st_size > 2 * MOST_BYTES:
            raise refusal(path, f"larger than {MOST_BYTES // 2**19} MiB, which no gridproof report is")
        return PdfReader(io.BytesIO(path.read_bytes()))


def unpack(pdf: PdfReader, path: Path) -> dict[str, bytes]:
    """The attachments by name."""
    files: dict[str, bytes] = {}
    with reading(path):
        for attachment in pdf.attachment_list:
            for name in filter(None, (attachment.name, attachment.alternative_name)):
                if not _PLAIN_NAME.fullmatch(name):
                    raise refusal(
                        path, f"the attachment name {name[:100]!r} is not a plain file name; refusing the file"
                    )
            if attachment.name in files or len(files) == MOST_FILES:
                raise refusal(path, f"it has two attachments of one name, or more than {MOST_FILES}; refusing the file")
            room = max(MOST_BYTES - sum(map(len, files.values())), 1)
            limits = (
                "maximum_declared_stream_length",
                "zlib_maximum_output_length",
                "stream_decoding_work_maximum_length",
            )
            with apply_configuration(**dict.fromkeys(limits, room)):  # type: ignore[arg-type]
                files[attachment.name] = attachment.content
            if len(files[attachment.name]) > room:
                raise refusal(path, f"its attachments unpack to more than {MOST_BYTES // 2**20} MiB; refusing the file")
    if RESULTS not in files:
        raise refusal(path, f"it carries no {RESULTS}, so it is not a gridproof report, or has lost its attachments")
    return files


def parse_results(content: bytes, path: Path) -> Results:
    try:
        return Results.from_json(content)
    except ValidationError as error:
        first = error.errors()[0]
        where = ".".join(map(str, first["loc"]))
        raise refusal(
            path, f"its results are not in a format that this version reads ({where}: {first['msg']})"
        ) from None


@dataclass(frozen=True)
class Page:
    text: str
    painting: bytes
    """The page's size and its drawing instructions."""
    resources: bytes
    """A digest of the fonts and pictures, which all pages share."""
    overlays: int
    """Pictures, and annotations that a viewer paints over the page."""


class PageReader:
    """Pages share their resources, so each of those is digested once."""

    def __init__(self) -> None:
        self._digests: dict[int, tuple[Any, bytes]] = {}

    def read(self, page: Any) -> Page:
        contents = page.get_contents()
        painting = b"" if contents is None else contents.get_data()
        frame = repr([[round(float(edge), 2) for edge in page.cropbox], page.rotation]).encode()
        overlays = sum(_is_painted(each.get_object()) for each in page.get("/Annots", []))
        overlays += len(re.findall(rb"\s(?:Do|BI)\b", painting))
        return Page(page.extract_text(), frame + painting, self._digest(page.get("/Resources")), overlays)

    def _digest(self, value: Any) -> bytes:
        value = value.get_object() if hasattr(value, "get_object") else value
        if not isinstance(value, dict | list):
            return repr(round(float(value), 4) if isinstance(value, int | float) else value).encode()
        if id(value) not in self._digests:
            self._digests[id(value)] = value, b"itself"
            if isinstance(value, list):
                parts = [self._digest(item) for item in value]
            else:
                keys = sorted(set(value) - {"/Length", "/Filter", "/DecodeParms"})
                parts = [key.encode() + self._digest(value[key]) for key in keys]
            if isinstance(value, StreamObject):
                parts.append(value.get_data())
            self._digests[id(value)] = value, hashlib.sha256(b"\0".join(parts)).digest()
        return self._digests[id(value)][1]


def _is_painted(annotation: Any) -> bool:
    """All but a link without a border, and a signature that has no place on the page."""
    left, bottom, right, top = annotation.get("/Rect", [0, 0, 1, 1])
    if annotation.get("/Subtype") == "/Widget":
        return bool(left != right and bottom != top)
    width = annotation["/BS"].get("/W", 1) if "/BS" in annotation else annotation.get("/Border", [0, 0, 1])[2]
    return annotation.get("/Subtype") != "/Link" or "/AP" in annotation or width != 0


def has_active_content(pdf: PdfReader) -> bool:
    """Scripts, forms and portfolios, by which a viewer may show something other than the pages."""
    root: Any = pdf.root_object
    nested = {"/Names": "/JavaScript", "/AcroForm": "/XFA"}
    direct = any(key in root for key in ("/OpenAction", "/AA", "/Collection"))
    return direct or any(key in root and inner in root[key] for key, inner in nested.items())
