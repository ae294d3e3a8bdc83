"""The files that a house template refers to. They must lie in its own folder."""

import posixpath
import re
from collections.abc import Callable
from urllib.parse import unquote

BUILT_IN = "gridproof/"
"""What a template's name begins with if it is one of ours."""

_REFERENCE = re.compile(
    r"""(?:url\(\s*|@import\s+(?=["'])|\bsrc\s*=\s*|<(?:link|image|use)\b[^>]*?href\s*=\s*|<object\b[^>]*?data\s*=\s*)"""
    r"""(?:"([^"]*)"|'([^']*)'|([^\s"'()>]+))""",
    re.IGNORECASE,
)


def references(source: str) -> list[tuple[str, int]]:
    """Each address that HTML or CSS would load, with its line."""
    found = [
        (match[match.lastindex or 0], source.count("\n", 0, match.start()) + 1) for match in _REFERENCE.finditer(source)
    ]
    return [(address, line) for address, line in found if _is_external(address)]


def with_references_replaced(source: str, replacement: Callable[[str], str]) -> str:
    def replaced(match: re.Match[str]) -> str:
        group = match.lastindex or 0
        if not _is_external(match[group]):
            return match[0]
        before, after = source[match.start() : match.start(group)], source[match.end(group) : match.end()]
        return before + replacement(match[group]) + after

    return _REFERENCE.sub(replaced, source)


def name_in_folder(address: str, beside: str = "") -> str | None:
    """The path from the template's folder of what the file `beside` refers to; None if that lies anywhere else."""
    address = unquote(address).replace("\\", "/")
    name = posixpath.normpath(posixpath.join(posixpath.dirname(beside), address))
    return None if ":" in name or name.startswith("/") or name.split("/")[0] == ".." else name


def _is_external(address: str) -> bool:
    return bool(address) and not address.startswith(("data:", "#"))
