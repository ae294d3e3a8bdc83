"""The folder that holds several studies, and its index page. The page ends with a hash of itself."""

import os
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path
from urllib.parse import quote

from gridproof.errors import OutputError
from gridproof.report.overview import Entry, index_page
from gridproof.runner.folders.locking import locked
from gridproof.runner.folders.record import JUNIT, PDF, RECORD, sha256
from gridproof.runner.folders.replacing import Tell
from gridproof.runner.folders.survey import bears_our_mark, places_aside
from gridproof.runner.publishing import check_writable, publish
from gridproof.wording import listed

INDEX = "index.html"
_MARK = b'content="gridproof index"'
_HASH_OPENS = b"<!-- sha256 of all above: "


def check_index(root: Path) -> None:
    """Another program's page is likely the front of a site, which would break if the page were set aside."""
    check_writable(root)
    if os.path.lexists(root / INDEX) and _our_page(root) is None:
        raise OutputError(f"'{root / INDEX}' was not written by gridproof and is left as it is; choose another folder")


def write_index(root: Path, entries: list[Entry], tell: Tell) -> None:
    with locked(root):
        check_index(root)
        old, places = _our_page(root), {}
        if old is not None and ((root / INDEX).is_symlink() or old != _with_hash(old.rpartition(_HASH_OPENS)[0])):
            places = places_aside(root, [INDEX])
        publish(root, {INDEX: _with_hash(index_page(entries))}, set_aside=places)
    if places:
        tell(f"{root}: set aside as {root / places[INDEX]} (no hash shows that it is as gridproof wrote it): {INDEX}")


def has_index(root: Path) -> bool:
    return _our_page(root) is not None


def tell_of_other_reports(root: Path, folders: Collection[Path], tell: Tell) -> None:
    """A study that was dropped or renamed leaves its report, which a build would collect with the new ones."""
    with suppress(OSError):
        ours = {os.path.realpath(folder) for folder in folders}
        left = [
            (folder / name).relative_to(root).as_posix()
            for folder in [root, *sorted(root.iterdir())]
            if os.path.realpath(folder) not in ours
            for name in (JUNIT, PDF)
            if os.path.lexists(folder / name)
            and (folder == root or os.path.lexists(folder / RECORD) or bears_our_mark(folder, name))
        ]
        if left:
            tell(f"{root}: left in place, but not from the studies of this run: {listed(left, most=20)}")


def tell_of_old_index(folder: Path, tell: Tell) -> None:
    """A study that is run alone does not renew the page that lists it among others."""
    parent = folder.absolute().parent
    if f'href="./{quote(os.fsencode(folder.absolute().name))}/'.encode() in (_our_page(parent) or b""):
        tell(
            f"{parent / INDEX} gives the outcome of an earlier run of this study; run the studies together to renew it"
        )
    if has_index(folder):
        tell(f"{folder}: left from an earlier run of several studies: {INDEX}")
        tell_of_other_reports(folder, [folder], tell)


def _our_page(root: Path) -> bytes | None:
    with suppress(OSError):
        if (root / INDEX).is_file() and _MARK in (page := (root / INDEX).read_bytes()):
            return page
    return None


def _with_hash(page: bytes) -> bytes:
    return page + _HASH_OPENS + f"{sha256(page)} -->\n".encode()
