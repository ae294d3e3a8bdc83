"""Mismatches among the verdicts on checks, and on the agreement of methods."""

import math
from collections.abc import Iterator
from dataclasses import fields, replace

from gridproof.results.agreement import Agreement, compare_methods
from gridproof.results.checks import Check, CheckOutcome, judge
from gridproof.results.mismatches.mismatch import STUDY, Mismatch, Owner, both, is_close
from gridproof.results.result import Estimate
from gridproof.results.study import Results

_CONDITION = [field.name for field in fields(Check) if field.name not in ("standard", "among")]
_COPIED_FROM_ESTIMATE = ("value", "std_error", "interval")
# What follows from a stated estimate by a few operations is held to this, whatever the method.
_ROUNDING = 1e-9
# A difference between methods, in standard errors, comes from nearly equal numbers and is far less precise than they.
_ROUNDING_OF_DIFFERENCES = 1e-5


def check_mismatches(stated: Results, recomputed: Results) -> Iterator[Mismatch]:
    """A check's figures are held against the stated estimate, whose own mismatch is then told only once."""
    if len(stated.checks) != len(recomputed.checks):
        text = f"the report has {len(stated.checks)} checks, but its scenario gives {len(recomputed.checks)}"
        yield Mismatch("unfounded", STUDY, text)
        return
    for their, our in zip(stated.checks, recomputed.checks, strict=True):
        yield from _check_mismatch(their, our, stated)


def _check_mismatch(their: CheckOutcome, our: CheckOutcome, stated: Results) -> Iterator[Mismatch]:
    owner, where = Owner("method", our.method, our.variant), f"checks[{our.name}]"
    for name in _CONDITION:
        if getattr(their, name) != getattr(our, name):
            yield Mismatch("unfounded", owner, f"{where}.{name}: {both(getattr(their, name), getattr(our, name))}")
            return
    estimate = stated.result(our.method, our.variant).find(our.index, our.at, our.statistic)
    if estimate is None:
        yield Mismatch("unfounded", owner, f"{where}: the report lacks the index that is checked")
        return
    if their.interval is None and our.interval is None:  # An area without load is certain to lose none.
        estimate = replace(estimate, interval=None)
    implied = judge(Check(**{name: getattr(our, name) for name in _CONDITION}), estimate)
    for name in (*_COPIED_FROM_ESTIMATE, "margin"):
        if not is_close(getattr(their, name), getattr(implied, name), _ROUNDING * _size(estimate, our)):
            found = f"the report has {getattr(their, name)!r}, but its own index gives {getattr(implied, name)!r}"
            yield Mismatch("unfounded", owner, f"{where}.{name}: {found}")
    if their.verdict != our.verdict:
        text = f"{where}.verdict: {both(their.verdict, our.verdict)}"
        yield Mismatch("verdict" if their.verdict == implied.verdict else "unfounded", owner, text, our.index)
    else:
        yield from _citation_mismatches(owner, where, their, our)


def _citation_mismatches(owner: Owner, where: str, their: CheckOutcome, our: CheckOutcome) -> Iterator[Mismatch]:
    """The name of a standard is binding. The rest of what is said about a check is wording."""
    if _title(their) != _title(our):
        yield Mismatch("unfounded", owner, f"{where}.standard: {both(_title(their), _title(our))}")
    for name in ("reason", "standard", "among"):
        if getattr(their, name) != getattr(our, name):
            yield Mismatch("wording", owner, f"{where}.{name}: {both(getattr(their, name), getattr(our, name))}")


def _size(estimate: Estimate, check: Check) -> float:
    limits = [limit for limit in check.allowed(estimate.std_error) if limit is not None]
    return max(abs(number) for number in [estimate.value or 0.0, *(estimate.interval or ()), *limits])


def _title(check: Check) -> str | None:
    return check.standard.title if check.standard else None


def agreement_mismatches(stated: Results, recomputed: Results) -> Iterator[Mismatch]:
    """They may equal the recomputed ones, or follow from the stated indices, which are compared on their own."""
    if _first_departure(stated.agreements, recomputed.agreements) is None:
        return
    swept = {variant.name for variant in recomputed.variants if variant.sweep is not None}
    implied = compare_methods([result for result in stated.results if result.variant not in swept])
    if departure := _first_departure(stated.agreements, implied):
        yield Mismatch("unfounded", STUDY, f"the comparison of methods does not follow from the indices: {departure}")


def _first_departure(stated: list[Agreement], right: list[Agreement]) -> str | None:
    if len(stated) != len(right):
        return f"the report has {len(stated)} entries in place of {len(right)}"
    for their, our in zip(stated, right, strict=True):
        for name, value in vars(our).items():
            found = getattr(their, name)
            if isinstance(value, float) and isinstance(found, float):
                is_same = math.isclose(found, value, rel_tol=_ROUNDING, abs_tol=_ROUNDING_OF_DIFFERENCES)
            else:
                is_same = found == value
            if not is_same:
                return f"{our.index} by {our.method}, {name}: {both(found, value)}"
    return None
