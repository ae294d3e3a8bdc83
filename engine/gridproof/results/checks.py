"""Limits on indices, and the verdicts on them."""

from dataclasses import dataclass
from typing import Literal

from gridproof.results.result import BASE, SYSTEM, Estimate

Verdict = Literal["met", "not met", "undecided"]

# A value that equals its limit on paper may differ from it in the last binary digits.
_ROUNDING = 1e-13


@dataclass(frozen=True)
class Standard:
    """Where a group of checks comes from."""

    title: str
    source: str | None
    date: str | None
    note: str | None
    yearly: bool

    def refusal(self, period_h: float) -> str:
        return (
            f"'{self.title}' is a yearly standard, but the period is {period_h:g} h; it must be 8736 to 8784 h. If the "
            "steps of a series are not hours, give 'step_h'"
        )


@dataclass(frozen=True, kw_only=True)
class Check:
    """A condition on one estimate."""

    name: str
    method: str
    index: str
    variant: str = BASE
    at: str = SYSTEM
    statistic: str = "mean"
    required: bool = True
    at_most: float | None = None
    at_least: float | None = None
    equals: float | None = None
    within: float = 0.0
    within_std_errors: float = 0.0
    standard: Standard | None = None
    among: str | None = None
    """The pattern, such as `area/*`, where the condition is set on all places of a kind."""

    def allowed(self, std_error: float | None) -> tuple[float | None, float | None]:
        """The lowest and the highest value that meet the condition."""
        if self.equals is None:
            return self.at_least, self.at_most
        reach = self.within + self.within_std_errors * (std_error or 0.0)
        return self.equals - reach, self.equals + reach


@dataclass(frozen=True, kw_only=True)
class CheckOutcome(Check):
    verdict: Verdict
    value: float | None
    std_error: float | None
    interval: tuple[float, float] | None
    margin: float | None = None
    """From the value to the nearest limit; negative beyond it."""
    reason: str | None = None
    """Why the check is undecided, or is met without a value."""

    @property
    def blocks(self) -> bool:
        """Whether it makes the run fail."""
        return self.required and self.verdict != "met"


def judge(check: Check, estimate: Estimate) -> CheckOutcome:
    verdict, reason = _verdict(check, estimate)
    least, most = check.allowed(estimate.std_error)
    value = estimate.value
    margins = (
        []
        if value is None
        else [sign * (value - limit) for sign, limit in ((1, least), (-1, most)) if limit is not None]
    )
    return CheckOutcome(
        **vars(check),
        verdict=verdict,
        value=estimate.value,
        std_error=estimate.std_error,
        interval=estimate.interval,
        margin=min(margins, default=None),
        reason=reason,
    )


def _verdict(check: Check, estimate: Estimate) -> tuple[Verdict, str | None]:
    """Where an estimate has a second count, the check is met only if both meet it."""
    verdict, reason = _verdict_on_one_count(check, estimate)
    second = estimate.by_rises
    if verdict == "not met" or second is None or _verdict_on_one_count(check, second)[0] == "met":
        return verdict, reason
    if second.value is None:
        return "undecided", second.note
    count = "Counting every rise in the share shed" if second.at == estimate.at else f"Counting at '{second.at}' alone"
    doubt = "meets it, but hides interruptions" if verdict == "met" else "hides interruptions"
    return (
        "undecided",
        f"The count of events {doubt}. {count} gives {second.value:.4g}, which is not shown to meet it.",
    )


def _verdict_on_bound(check: Check, estimate: Estimate) -> tuple[Verdict, str | None]:
    """The value says nothing of where in its interval the index lies, so even `equals` must hold for all of it."""
    assert estimate.interval is not None
    verdict = _verdict_on_range(*check.allowed(None), *estimate.interval)
    if verdict != "undecided":
        return verdict, None
    return verdict, f"The result is the {estimate.bound} bound, and does not settle this check. {estimate.note}"


def _verdict_on_range(at_least: float | None, at_most: float | None, low: float, high: float) -> Verdict:
    """Whether all, none or only some of the values from `low` to `high` are allowed."""
    most = float("inf") if at_most is None else at_most + _ROUNDING * abs(at_most)
    least = -float("inf") if at_least is None else at_least - _ROUNDING * abs(at_least)
    if least <= low and high <= most:
        return "met"
    return "not met" if low > most or high < least else "undecided"


def _verdict_on_one_count(check: Check, estimate: Estimate) -> tuple[Verdict, str | None]:
    value = estimate.value
    if value is None:
        return "undecided", estimate.note
    if estimate.bound:
        return _verdict_on_bound(check, estimate)
    low, high = estimate.interval or (value, value)
    interval = "the bounds" if estimate.certain else "the 95 % bound" if estimate.is_bound else "the 95 % interval"
    if check.equals is not None:
        allowed = check.within + check.within_std_errors * (estimate.std_error or 0.0)
        if abs(value - check.equals) <= allowed + _ROUNDING * abs(check.equals):
            return "met", None
        if estimate.is_bound and check.within_std_errors and low - allowed <= check.equals <= high + allowed:
            return "undecided", f"There is no standard error, and the target lies inside {interval}."
        return "not met", None
    verdict = _verdict_on_range(check.at_least, check.at_most, low, high)
    if verdict != "undecided":
        return verdict, None
    if estimate.certain:
        return "undecided", "The limit lies inside the bounds; a more exact method or setting may settle it."
    return "undecided", f"The limit lies inside {interval}; a longer run may settle it."
