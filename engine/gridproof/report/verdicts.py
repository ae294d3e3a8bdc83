"""Checks in words, for the report and the terminal alike."""

import math
from collections.abc import Iterable

from gridproof.report.numbers import Shown, lies_near_one, show, significant
from gridproof.results.catalogue import printed_unit
from gridproof.results.checks import CheckOutcome, Verdict
from gridproof.results.statistics import Statistic
from gridproof.results.study import Results, qualified

_WORST_FIRST: tuple[Verdict, ...] = ("not met", "undecided", "met")


def worst_first(checks: Iterable[CheckOutcome]) -> list[CheckOutcome]:
    return sorted(
        checks, key=lambda check: (not check.blocks, _WORST_FIRST.index(check.verdict), _relative_margin(check))
    )


def _relative_margin(check: CheckOutcome) -> float:
    """As a share of what is allowed: the tolerance about a target, or else the nearest limit's distance from ideal."""
    if check.margin is None or check.value is None:
        return math.inf if check.verdict == "met" else -math.inf
    value, limits = check.value, [limit for limit in check.allowed(check.std_error) if limit is not None]
    nearest = min(limits, key=lambda limit: abs(limit - value))
    allowed = abs(nearest - (ideal_of(check) if check.equals is None else check.equals))
    if allowed:
        return check.margin / allowed
    return math.copysign(math.inf, check.margin) if check.margin else 0.0


def ideal_of(check: CheckOutcome) -> float:
    return float(lies_near_one(check.index, check.statistic))


def verdict_counts(results: Results) -> dict[Verdict, int]:
    return {
        verdict: sum(check.verdict == verdict for check in results.checks)
        for verdict in ("met", "not met", "undecided")
    }


def unit_of(check: CheckOutcome, results: Results) -> str:
    return printed_unit(check.index, results.result(check.method, check.variant).period_h, check.statistic)


def subject(check: CheckOutcome) -> str:
    """What is checked: 'P95 of LOLE at area/A'."""
    name = check.index if check.statistic == "mean" else Statistic.parse(check.statistic).of(check.index)
    return name + ("" if check.at == "system" else f" at {check.at}")


def condition(check: CheckOutcome, results: Results) -> str:
    return condition_in(unit_of(check, results), check)


def condition_in(unit: str, check: CheckOutcome) -> str:
    if check.equals is None:
        limits = [(check.at_least, "at least"), (check.at_most, "at most")]
        parts = [f"{words} {significant(limit, 15)}" for limit, words in limits if limit is not None]
        return f"{' and '.join(parts)} {unit}".strip()
    allowances = [significant(check.within, 15)] if check.within else []
    if check.within_std_errors:
        allowances.append(f"{check.within_std_errors:g} std. errors")
    return f"{significant(check.equals, 15)} {unit}".strip() + (
        f", within {' + '.join(allowances)}" if allowances else ""
    )


def shown_value(check: CheckOutcome, results: Results) -> Shown:
    """A value gets the digits that it takes to see the verdict."""
    estimate = results.result(check.method, check.variant).estimate(check.index, check.at, check.statistic)
    value, digits = estimate.value or 0.0, 6
    limits = [limit for limit in check.allowed(check.std_error) if limit is not None]
    for limit in limits:
        gap = abs(value - limit)
        while digits < 13 and gap > 1e-13 * abs(limit) and abs(float(f"{value:.{digits - 1}e}") - value) > gap / 4:
            digits += 1
    # A sampled value that rounds across a plain limit is undecided, whichever side it is on.
    return show(estimate, digits, () if check.std_error and check.equals is None else limits)


def finding(check: CheckOutcome, results: Results) -> str:
    found = f"{qualified(check.method, check.variant)} gives {shown_value(check, results).plain}"
    return f"{found} for {subject(check)}; wanted {condition(check, results)}"
