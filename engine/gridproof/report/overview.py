"""The index page of several studies."""

import os
from dataclasses import dataclass
from urllib.parse import quote

from gridproof.report.summary import conclusion
from gridproof.report.templating import built_in
from gridproof.results.study import Results


@dataclass(frozen=True)
class Entry:
    """One study. It keeps no results, so that a hundred studies take no more memory than one."""

    folder: str
    title: str
    state: str
    """met, not-met or failed."""
    remark: str
    warnings: int = 0
    files: tuple[str, ...] = ()

    @classmethod
    def of(cls, folder: str, results: Results, files: list[str]) -> "Entry":
        linked = tuple(name for name in files if "/" not in name)
        return cls(
            folder,
            results.title,
            "met" if results.passed else "not-met",
            conclusion(results),
            len(results.all_warnings()),
            linked,
        )

    def link(self, name: str) -> str:
        return f"./{quote(os.fsencode(self.folder))}/{name}"


def index_page(entries: list[Entry]) -> bytes:
    return built_in("index.html", entries=entries).encode(errors="replace")
