"""The input files of a report: from its attachments, or from a folder that the reviewer names."""

import hashlib
import os
import posixpath
from pathlib import Path

from gridproof.report.attachments import MANIFEST, RESULTS, attachment_names
from gridproof.results.study import InputFile
from gridproof.runner.unpacking import refusal
from gridproof.scenario.files import MOST_BYTES
from gridproof.wording import listed, quoted


def gather_inputs(
    inputs: list[InputFile], attached: dict[str, bytes], folder: Path | None, report: Path
) -> tuple[dict[str, bytes], list[str]]:
    """The contents by path, and the ways in which they are not what the report lists."""
    if folder is not None and not folder.is_dir():
        raise refusal(folder, "there is no such folder")
    names = attachment_names(inputs)
    contents, missing, differences = {}, [], []
    for file in inputs:
        content = attached.get(names[file.path])
        if content is None and folder is not None:
            content = _find(file, folder)
        if content is None:
            missing.append(file.path)
            continue
        if hashlib.sha256(content).hexdigest() != file.sha256:
            differences.append(f"input {file.path} is not the file that the report was computed from")
        contents[file.path] = content
    if missing:
        remedy = "give the folder that holds them with --inputs" if folder is None else f"nor are they in '{folder}'"
        raise refusal(report, f"it does not carry the inputs {quoted(missing)}; {remedy}")
    return contents, differences


def strange_attachments(inputs: list[InputFile], attached: dict[str, bytes]) -> list[str]:
    """A reader could take such a file for the study's data or results."""
    own = {RESULTS, MANIFEST, *attachment_names(inputs).values()}
    extra = [name for name in attached if name not in own]
    return [f"the PDF carries files that are no part of the study: {listed(extra)}"] if extra else []


def _find(file: InputFile, folder: Path) -> bytes | None:
    """By content, anywhere in the folder; failing that, a namesake. The report's path is never followed."""
    name = posixpath.basename(file.path)
    candidates = sorted(
        (path for path in folder.rglob("*") if path.is_file()), key=lambda path: (path.name != name, path)
    )
    candidates = [path for path in candidates if os.access(path, os.R_OK) and path.stat().st_size <= MOST_BYTES]
    for path in candidates:
        with path.open("rb") as opened:
            if hashlib.file_digest(opened, "sha256").hexdigest() == file.sha256:
                return path.read_bytes()
    return candidates[0].read_bytes() if candidates and candidates[0].name == name else None
