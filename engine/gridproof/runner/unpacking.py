"""Reading a PDF that may come from anyone. Nothing is written to disk, and every size is bounded."""

import io
import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from pydantic import ValidationError
from pypdf import PdfReader, apply_configuration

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
        pdf = PdfReader(io.BytesIO(path.read_bytes()))
        if pdf.is_encrypted and not pdf.decrypt(""):  # A lock against editing needs no password.
            raise refusal(path, "it needs a password to open; ask for a copy without one")
        return pdf


def content_of(pdf: PdfReader) -> bytes:
    """The very bytes that were opened, for a second reader."""
    assert isinstance(pdf.stream, io.BytesIO)
    return pdf.stream.getvalue()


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
