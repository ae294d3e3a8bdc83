"""The verdicts on a scenario's checks, where some of the places that they cover demand nothing."""

from collections.abc import Iterable
from dataclasses import replace

from gridproof.results.checks import Check, CheckOutcome, judge
from gridproof.results.nothing_demanded import NO_ENERGY, REASONS
from gridproof.results.result import SYSTEM, Result


def judge_all(checks: Iterable[tuple[Check, Result]]) -> list[CheckOutcome]:
    """A condition on all places of a kind holds at those that demand nothing, provided that some others do."""
    pairs = list(checks)
    with_demand = {_condition(check) for check, result in pairs if check.among and not is_vacuous(check, result)}
    outcomes = []
    for check, result in pairs:
        estimate = result.estimate(check.index, check.at, check.statistic)
        if cannot_be_short(check, result):
            estimate = replace(estimate, interval=None)
        outcome = judge(check, estimate)
        if check.among and _condition(check) in with_demand and is_vacuous(check, result):
            outcome = replace(outcome, verdict="met", reason=f"{estimate.note} Nothing can be lost here.")
        outcomes.append(outcome)
    return outcomes


def is_vacuous(check: Check, result: Result) -> bool:
    """Whether the index has no value because the place has no load or no customers."""
    estimate = result.estimate(check.index, check.at, check.statistic)
    return estimate.value is None and estimate.note in REASONS


def cannot_be_short(check: Check, result: Result) -> bool:
    """Whether a simulation saw no loss in an area without load. That is certain, and not a matter of few samples."""
    if not check.at.startswith("area/") or not result.estimate(check.index, check.at, check.statistic).is_bound:
        return False
    delivered, lost = result.find("G", check.at), result.find("EENS", check.at)
    return delivered is not None and delivered.note == NO_ENERGY and lost is not None and lost.value == 0


def _condition(check: Check) -> Check:
    """What the checks that come from one entry, in one variant, have in common."""
    return replace(check, name="", at=SYSTEM)
