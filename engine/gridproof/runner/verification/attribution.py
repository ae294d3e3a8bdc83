"""Which corrections, made since a report's release, account for a mismatch."""

import re
from collections.abc import Iterator
from fnmatch import fnmatchcase
from functools import cache

from gridproof.results.mismatches import Mismatch, Owner
from gridproof.results.study import Results
from gridproof.runner.corrections import CORRECTIONS
from gridproof.runner.corrections.correction import Correction, StudiedMethod
from gridproof.runner.verification.releases import ClaimedRelease, part_of
from gridproof.scenario.model import Scenario


def corrections_since(origin: ClaimedRelease) -> list[Correction]:
    return [correction for correction in CORRECTIONS if origin.precedes(correction.release)]


def refusing_corrections(origin: ClaimedRelease, message: str) -> list[Correction]:
    """Those under which a study that once gave a wrong result is now refused with this message."""
    return [each for each in corrections_since(origin) if each.refusal and re.search(each.refusal, message)]


class Attribution:
    def __init__(self, origin: ClaimedRelease, scenario: Scenario, recomputed: Results) -> None:
        self._corrections = corrections_since(origin)
        self._scenario = scenario
        self._recomputed = recomputed
        self._concerning = cache(self._find_concerning)

    def explaining(self, mismatch: Mismatch) -> list[Correction]:
        """The corrections that concern this part of this study, and that may change what differs."""
        if mismatch.kind == "unfounded":
            return []
        methods = self._methods_behind(mismatch.owner)
        concerning = {each.name: each for method in methods for each in self._concerning(method)}
        possible = [each for each in concerning.values() if _may_change(each, mismatch)]
        if mismatch.kind in ("absent", "gap"):
            return possible
        # One that fills gaps seldom changes a value, so it is named only where no other can have done so.
        return [each for each in possible if not each.fills_gaps] or possible

    def _methods_behind(self, owner: Owner) -> Iterator[Owner]:
        """A method stands for itself and all that it builds on, and a system for the methods that study it."""
        if owner.role == "study":
            return
        tasks = self._scenario.variants[owner.variant].tasks
        if owner.role == "method":
            waiting = [owner.name]
        else:
            waiting = [name for name, task in tasks.items() if task.system_id == owner.name]
        while waiting:
            name = waiting.pop()
            yield Owner("method", name, owner.variant)
            waiting += [reference.from_method for reference in tasks[name].references.values()]

    def _find_concerning(self, method: Owner) -> list[Correction]:
        task = self._scenario.variants[method.variant].tasks[method.name]
        case = StudiedMethod(self._scenario, task, self._recomputed.result(method.name, method.variant))
        part = part_of(method, self._recomputed)
        return [each for each in self._corrections if _matches(part, each.methods) and each.concerns(case)]


def _may_change(correction: Correction, mismatch: Mismatch) -> bool:
    leaves_values = mismatch.kind in ("error", "verdict") or mismatch.is_about_error
    if mismatch.index is not None:
        return _matches(mismatch.index, correction.indices) and (correction.values_change or leaves_values)
    if correction.exhibits is not None:
        return _matches(mismatch.item, correction.exhibits)
    if mismatch.owner.role == "system":  # A system is described from its inputs, not from any index.
        return correction.values_change and correction.indices in (("*",), ())
    return correction.values_change or leaves_values


def _matches(name: str, patterns: tuple[str, ...]) -> bool:
    return any(fnmatchcase(name, pattern) for pattern in patterns)
