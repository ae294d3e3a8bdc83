"""The verdict on the numbers: each mismatch is a difference, a correction, a later addition, or mere wording."""

from dataclasses import dataclass, field

from gridproof.results.mismatches import Mismatch, find_mismatches
from gridproof.results.study import Results
from gridproof.runner.corrections.correction import Correction
from gridproof.runner.verification.attribution import Attribution
from gridproof.runner.verification.outcome import Corrected
from gridproof.runner.verification.releases import ClaimedRelease, part_of
from gridproof.scenario.model import Scenario


@dataclass
class NumberFindings:
    unexplained: list[str] = field(default_factory=list)
    corrected: list[tuple[str, list[Correction]]] = field(default_factory=list)
    """Each change with the corrections that may have made it."""
    reworded: list[str] = field(default_factory=list)
    added: list[Mismatch] = field(default_factory=list)
    """What this release gives and the report's did not."""


def grouped_by_correction(changes: list[tuple[str, list[Correction]]]) -> list[Corrected]:
    found: dict[str, Corrected] = {}
    for change, corrections in changes:
        for each in corrections:
            entry = found.setdefault(each.name, Corrected(each.name, each.release, each.description, []))
            entry.changes.append(change)
    return list(found.values())


def compare_numbers(stated: Results, recomputed: Results, scenario: Scenario, origin: ClaimedRelease) -> NumberFindings:
    tolerances = {
        (method, name): task.method.tolerance
        for name, variant in scenario.variants.items()
        for method, task in variant.tasks.items()
    }
    findings, attribution = NumberFindings(), Attribution(origin, scenario, recomputed)
    for mismatch in find_mismatches(stated, recomputed, tolerances):
        if mismatch.kind == "wording":
            findings.reworded.append(mismatch.text)
            continue
        corrections = attribution.explaining(mismatch)
        if _is_later_addition(mismatch, corrections, origin, recomputed):
            findings.added.append(mismatch)
        elif corrections:
            findings.corrected.append((mismatch.text, corrections))
        else:
            findings.unexplained.append(mismatch.text)
    return findings


def _is_later_addition(
    mismatch: Mismatch, corrections: list[Correction], origin: ClaimedRelease, recomputed: Results
) -> bool:
    """What the report lacks is a later addition, unless its own release gave it: then it was taken out."""
    if mismatch.kind == "absent" and not origin.gave(part_of(mismatch.owner, recomputed), mismatch.item):
        return True
    return mismatch.kind in ("absent", "gap") and any(correction.fills_gaps for correction in corrections)
