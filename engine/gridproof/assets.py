"""What a house template may refer to: its variables, and files that lie in its own folder."""

import posixpath
import re
from collections.abc import Callable, Iterator
from urllib.parse import unquote

BUILT_IN = "gridproof/"
"""What a template's name begins with if it is one of ours."""

VARIABLES = ("study", "results", "sections", "logo", "paged")
"""Those that are meant for a house template."""
OWN_VARIABLES = ("provenance", "with_contents", "in_parts", "section", "blocks")
"""Those that our templates use or set, which a house template sees as well."""
STUDY_KEYS = ("title", "author", "reference", "description", "date")

_CODE = re.compile(
    r"<!--.*?-->|\{#.*?#\}"
    r"""|(<style\b.*?</style>|\{%-?\s*block\s+styles\b.*?\{%-?\s*endblock|<[a-z](?:"[^"]*"|'[^']*'|[^<>"'])*>)""",
    re.IGNORECASE | re.DOTALL,
)
_REFERENCE = re.compile(
    r"""(?:url\(\s*|@import\s+(?=["'])|\s(?:src|srcset|poster)\s*=\s*|<(?:link|image|use)\b[^>]*?href\s*=\s*"""
    r"""|<object\b[^>]*?data\s*=\s*)(?:"([^"]*)"|'([^']*)'|([^\s"'()>]+))""",
    re.IGNORECASE,
)


def references(source: str, name: str) -> list[tuple[str, int]]:
    """Each address that the HTML, SVG or CSS file `name` would load, with its line."""
    return [(source[start:end], source.count("\n", 0, start) + 1) for start, end in _spans(source, name)]


def with_references_replaced(source: str, name: str, replacement: Callable[[str], str]) -> str:
    parts, done = [], 0
    for start, end in _spans(source, name):
        parts += [source[done:start], replacement(source[start:end])]
        done = end
    return "".join([*parts, source[done:]])


def name_in_folder(address: str, beside: str = "") -> str | None:
    """The path from the template's folder of what the file `beside` refers to; None if that lies anywhere else."""
    address = unquote(re.split("[?#]", address)[0]).replace("\\", "/")
    name = posixpath.normpath(posixpath.join(posixpath.dirname(beside), address))
    return None if ":" in name or name.startswith("/") or name.split("/")[0] == ".." else name


def _spans(source: str, name: str) -> Iterator[tuple[int, int]]:
    """In tags and styles only: prose and comments load nothing."""
    code = (
        [(0, len(source))]
        if name.lower().endswith(".css")
        else [each.span(1) for each in _CODE.finditer(source) if each[1]]
    )
    for start, end in code:
        for match in _REFERENCE.finditer(source, start, end):
            address = match[match.lastindex or 0]
            if address and not address.startswith(("data:", "#")):
                yield match.span(match.lastindex or 0)
