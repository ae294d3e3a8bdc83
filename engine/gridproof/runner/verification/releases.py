"""The releases of gridproof, and what a report's claim to come from one of them allows."""

import json
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal

from gridproof.results.mismatches import Owner
from gridproof.results.mismatches.exhibits import exhibit_items
from gridproof.results.mismatches.indices import index_item
from gridproof.results.mismatches.study import exclusion_items
from gridproof.results.study import Results
from gridproof.runner.code_digest import code_digest
from gridproof.version import __version__

INVENTORIES = Path(__file__).parent / "inventories"
"""One file for each release, named by its version: all that its methods and systems were seen to give."""

Inventory = dict[str, set[str]]
"""By type of method or system, the names of its indices, tables, columns and plots."""

Maker = Literal["this code", "other code", "later release", "no release"]

_VERSION = re.compile(r"(\d{1,6})\.(\d{1,6})\.(\d{1,6})")
_FIRST_RELEASE = "0.1.0"


@dataclass(frozen=True)
class ClaimedRelease:
    """What a report says made it."""

    version: str
    maker: Maker
    objection: str | None = None
    """Why the claim cannot be true."""

    def precedes(self, release: str) -> bool:
        return self.maker == "other code" and _order(self.version) < _order(release)

    def gave(self, part: str, item: str) -> bool:
        """Whether the report's release would have given this, so that its absence is no addition by a later one."""
        if self.maker == "this code":
            return True
        known = [version for version in released_versions() if _order(version) <= _order(self.version)]
        return bool(known) and item in _inventory(known[-1]).get(part, ())


def origin_of(stated: Results) -> ClaimedRelease:
    version, code = stated.provenance.gridproof, stated.provenance.code
    if version == __version__ and code == code_digest():
        return ClaimedRelease(version, "this code")
    if _order(version) > _order(__version__):
        return ClaimedRelease(version, "later release")
    objection = _objection(stated)
    return ClaimedRelease(version, "no release" if objection else "other code", objection)


def _objection(stated: Results) -> str | None:
    version, code = stated.provenance.gridproof, stated.provenance.code
    claim = f"the report claims to come from gridproof {version[:40]}"
    if version != __version__ and version not in released_versions():
        return f"{claim}, which was never released"
    if version == _FIRST_RELEASE:
        later = next(_keys_since_first_release(stated), None)
        return later and f"{claim}, but holds '{later}', which that release did not write"
    if code is None or not re.fullmatch("[0-9a-f]{64}", code):
        return f"{claim}, but does not identify its code, as that release does"
    if code == code_digest():
        return f"{claim}, but its code is that of {__version__}"
    return None


def _keys_since_first_release(stated: Results) -> Iterator[str]:
    if stated.provenance.code is not None:
        yield "code"
    yield from ("among" for check in stated.checks if check.among is not None)
    for result in stated.results:
        if result.counted is not None:
            yield "counted"
        yield from ("bound" for estimate in result.indices if estimate.bound)
        yield from ("by_rises" for estimate in result.indices if estimate.by_rises)


def part_of(owner: Owner, results: Results) -> str:
    """The key of an inventory: `generation/sequential` for a method, `generation` for a system."""
    if owner.role == "study":
        return "study"
    result = results.result(owner.name, owner.variant) if owner.role == "method" else None
    name = result.system if result else owner.name
    system_type = next(each.type for each in results.systems if (each.system, each.variant) == (name, owner.variant))
    if result:
        return f"{system_type}/{result.type}"
    return system_type if owner.role == "system" else f"{system_type} compared"


def take_inventory(studies: Iterable[Results]) -> Inventory:
    inventory: Inventory = defaultdict(set)
    for study in studies:
        for result in study.results:
            items = inventory[part_of(Owner("method", result.method, result.variant), study)]
            items.update(map(index_item, result.indices), exhibit_items(result), exclusion_items(result))
            if result.counted:
                items.add("rules of counting")
            if any(estimate.by_rises for estimate in result.indices):
                items.add("count by rises")
        for system in study.systems:
            inventory[part_of(Owner("system", system.system, system.variant), study)].update(exhibit_items(system))
        for each in study.comparisons:
            inventory[part_of(Owner("comparison", each.system, each.variant), study)].update(exhibit_items(each))
    return inventory


@cache
def released_versions() -> list[str]:
    """From the earliest."""
    return sorted((path.stem for path in INVENTORIES.glob("*.json")), key=_order)


@cache
def _inventory(version: str) -> Inventory:
    stored = json.loads((INVENTORIES / f"{version}.json").read_bytes())
    return {part: set(items) for part, items in stored.items()}


def _order(version: str) -> tuple[int, ...]:
    """What is no version comes before all."""
    found = _VERSION.match(version)
    return tuple(map(int, found.groups())) if found else ()
