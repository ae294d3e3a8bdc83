"""The identity of the code that computes and draws a report."""

import hashlib
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from gridproof.resources import shipped


@cache
def code_digest() -> str:
    """The SHA-256 of the sources, templates and standards: the same in a checkout and a wheel, on any machine."""
    digest = hashlib.sha256()
    for name, path in sorted(_files()):
        content = path.read_bytes().replace(b"\r\n", b"\n")  # Git may change the line ends on Windows.
        digest.update(f"{name}\0{len(content)}\0".encode())
        digest.update(content)
    return digest.hexdigest()


def _files() -> Iterator[tuple[str, Path]]:
    package = Path(__file__).parents[1]
    folders = [
        ("gridproof", package, (".py",)),
        ("templates", shipped("templates"), (".html", ".css")),
        ("standards", shipped("standards"), (".yaml",)),
    ]
    for label, folder, suffixes in folders:
        for path in folder.rglob("*"):
            relative = path.relative_to(folder)
            is_hidden = any(part.startswith(".") for part in relative.parts)
            if path.suffix in suffixes and not is_hidden and relative.parts[0] != "shipped":
                yield f"{label}/{relative.as_posix()}", path
