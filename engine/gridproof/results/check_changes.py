"""Which check of one run is which check of another, and how its terms were edited."""

import math
from collections import defaultdict, deque
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, get_args

from gridproof.results.checks import Check, CheckOutcome

Edit = Literal[
    "limit loosened",
    "removed",
    "made optional",
    "direction reversed",
    "limit changed",
    "index changed",
    "statistic changed",
    "place changed",
    "method changed",
    "variant changed",
    "standard changed",
    "limit tightened",
    "made required",
    "added",
    "renamed",
]
EDITS: tuple[Edit, ...] = get_args(Edit)
"""Those that can weaken a study come first, so that a list which is cut short still shows them."""

_SUBJECT = ("method", "variant", "index", "at", "statistic")
_LIMITS = ("at_least", "at_most", "equals", "within", "within_std_errors")
_EDIT_OF_FIELD: dict[str, Edit] = {
    "index": "index changed",
    "statistic": "statistic changed",
    "at": "place changed",
    "method": "method changed",
    "variant": "variant changed",
    "name": "renamed",
}

# Checks have no ids, and their names may repeat or follow from their subject. Two are taken for the same check if they
# agree in the fields of one of these rows, which are tried in order. Any that are left were removed or added.
_LIKENESSES = [
    ("name", *_SUBJECT, *_LIMITS, "required", "standard"),
    ("name", *_SUBJECT, *_LIMITS),
    (*_SUBJECT, *_LIMITS),
    ("name", *_SUBJECT, "required", "at_least"),
    ("name", *_SUBJECT, "required", "at_most"),
    ("name", *_SUBJECT),
    _SUBJECT,
    *(("name", *(field for field in _SUBJECT if field != other)) for other in _SUBJECT),
    *((*_LIMITS, *(field for field in _SUBJECT if field != other)) for other in _SUBJECT),
    ("method", "variant", "index", "at"),
    ("name", "variant", "at"),
]


@dataclass(frozen=True)
class CheckPair:
    """One check in two runs. It is None in a run that lacks it."""

    before: CheckOutcome | None
    after: CheckOutcome | None

    @property
    def check(self) -> CheckOutcome:
        check = self.after or self.before
        assert check is not None
        return check

    @property
    def edits(self) -> list[Edit]:
        """How the terms of the check differ, whatever its verdicts."""
        before, after = self.before, self.after
        if before is None:
            return ["added"]
        if after is None:
            return ["removed"]
        edits = [edit for field, edit in _EDIT_OF_FIELD.items() if getattr(before, field) != getattr(after, field)]
        if _values(before, _LIMITS) != _values(after, _LIMITS):
            edits.append(_edit_of_limit(before, after))
        if before.required != after.required:
            edits.append("made required" if after.required else "made optional")
        if _citation(before) != _citation(after):
            edits.append("standard changed")
        return sorted(edits, key=EDITS.index)

    @property
    def has_other_verdict(self) -> bool:
        if self.before is None or self.after is None:
            return True
        return (self.before.verdict, self.before.required) != (self.after.verdict, self.after.required)


def paired(before: Sequence[CheckOutcome], after: Sequence[CheckOutcome]) -> list[CheckPair]:
    """Every check of either run, once: those of the later run in their order, then those that it lacks."""
    unmatched, partners = dict(enumerate(before)), dict[int, CheckOutcome]()
    for fields in _LIKENESSES:
        waiting = defaultdict[tuple[object, ...], deque[int]](deque)
        for number, check in unmatched.items():
            waiting[_values(check, fields)].append(number)
        for number, check in enumerate(after):
            if number not in partners and (alike := waiting.get(_values(check, fields))):
                partners[number] = unmatched.pop(alike.popleft())
    kept = [CheckPair(partners.get(number), check) for number, check in enumerate(after)]
    return kept + [CheckPair(check, None) for check in unmatched.values()]


def _values(check: Check, fields: Sequence[str]) -> tuple[object, ...]:
    return tuple(getattr(check, field) for field in fields)


def _citation(check: Check) -> tuple[str | None, ...] | None:
    standard = check.standard
    return None if standard is None else (standard.title, standard.source, standard.date)


def _edit_of_limit(before: Check, after: Check) -> Edit:
    """A limit is looser if it allows every value that it did, and more."""
    if (before.index, before.statistic) != (after.index, after.statistic):
        return "limit changed"
    if (before.equals is None) != (after.equals is None):  # A target judges the value, and a limit its whole interval.
        return "limit changed"
    sides = {(check.at_least is None, check.at_most is None) for check in (before, after)}
    if sides == {(True, False), (False, True)}:
        return "direction reversed"
    old, new = _leeway(before), _leeway(after)
    is_wider = any(second > first for first, second in zip(old, new, strict=True))
    is_narrower = any(second < first for first, second in zip(old, new, strict=True))
    if is_wider == is_narrower:
        return "limit changed"
    return "limit loosened" if is_wider else "limit tightened"


def _leeway(check: Check) -> tuple[float, float, float]:
    """How much a check allows: downwards, upwards and in standard errors. Each grows as it allows more."""
    least, most = check.allowed(None)
    return math.inf if least is None else -least, math.inf if most is None else most, check.within_std_errors
