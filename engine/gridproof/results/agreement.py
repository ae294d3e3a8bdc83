"""Whether methods that estimate the same index of the same system agree."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from gridproof.results.catalogue import CATALOGUE
from gridproof.results.result import BASE, SYSTEM, Estimate, Result
from gridproof.wording import grouped, listed

# A report holds dozens of comparisons. At two standard errors one in twenty would be a false alarm.
AGREEMENT_STD_ERRORS = 3.0
FAR_OFF = 0.1
"""The relative error of an approximate result that draws a warning."""
_NEGLIGIBLE = 1e-12

Verdict = Literal["agrees", "differs", "approximates", "other definition"]


@dataclass(frozen=True)
class Agreement:
    """One method's estimate of an index against that of the most precise method with the same definition."""

    system: str
    variant: str
    index: str
    method: str
    reference: str
    std_errors: float | None
    """The difference in combined standard errors, where there are any."""
    verdict: Verdict
    relative_difference: float | None = None
    far_off: bool = False
    """Whether an approximate estimate misses a better one by more than `FAR_OFF`, and than sampling explains."""


def compare_methods(results: Sequence[Result]) -> list[Agreement]:
    estimates: dict[tuple[str, str, str], list[tuple[str, Estimate]]] = defaultdict(list)
    for result in results:
        for index in CATALOGUE:
            estimate = result.find(index, SYSTEM)
            if estimate is not None and estimate.value is not None:
                estimates[result.system, result.variant, index].append((result.method, estimate))
    agreements = []
    named = {(result.method, result.variant): result for result in results}
    for (system, variant, index), rivals in estimates.items():
        rank = {method: _rank(estimate, named[method, variant]) for method, estimate in rivals}
        ranked = sorted(rivals, key=lambda rival: rank[rival[0]])
        for method, estimate in ranked[1:]:
            reference, other = next(rival for rival in ranked if rival[1].basis == estimate.basis)
            if reference == method:
                agreements.append(Agreement(system, variant, index, method, ranked[0][0], None, "other definition"))
                continue
            distance, agrees = _distance(estimate, other)
            verdict: Verdict = "approximates" if rank[method].is_approximate else "agrees" if agrees else "differs"
            unsampled = estimate.interval is None and other.interval is None
            if verdict == "differs" and unsampled and named[method, variant].type == named[reference, variant].type:
                verdict = "other definition"  # One method, asked another question through its options.
            relative = (estimate.value or 0.0) / other.value - 1 if other.value else None
            far_off = verdict == "approximates" and not rank[reference].is_rough and is_far_off(estimate, other)
            agreements.append(
                Agreement(system, variant, index, method, reference, distance, verdict, relative, far_off)
            )
    return agreements


def is_far_off(estimate: Estimate, better: Estimate) -> bool:
    """For an index near 1, the error is that of the distance from 1."""
    if estimate.value is None or better.value is None:
        return False
    nearest = _nearest(estimate.value, better)
    size = abs(1 - nearest if CATALOGUE[better.index].near_one else nearest)
    _, agrees = _distance(better, estimate) if better.is_bound else _distance(estimate, better)
    return not agrees and abs(estimate.value - nearest) > max(FAR_OFF * size, _NEGLIGIBLE)


def _nearest(value: float, better: Estimate) -> float:
    """The better value, or where only bounds are known, the point between them that is kindest to `value`."""
    if better.is_bound and better.interval:
        return min(max(value, better.interval[0]), better.interval[1])
    return better.value or 0.0


def _error_in_words(estimate: Estimate, better: Estimate) -> str:
    value = estimate.value or 0.0
    nearest = _nearest(value, better)
    if not nearest or CATALOGUE[estimate.index].near_one:
        return ""
    percent = 100 * abs(value / nearest - 1)
    size = f"at least {grouped(math.floor(percent + 1e-9))}" if better.is_bound else grouped(percent)
    return f": its {estimate.index} is {size} % too {'high' if value > nearest else 'low'}"


def far_off_warnings(agreements: Sequence[Agreement], results: Sequence[Result]) -> Iterator[str]:
    """One for each approximate method, however many indices and variants show it."""
    named = {(result.method, result.variant): result for result in results}
    by_method: dict[str, list[Agreement]] = defaultdict(list)
    for pair in (pair for pair in agreements if pair.far_off):
        by_method[pair.method].append(pair)
    for method, pairs in by_method.items():
        alike = [pair for pair in pairs if (pair.variant, pair.reference) == (pairs[0].variant, pairs[0].reference)]
        leading = min(alike, key=lambda pair: (CATALOGUE[pair.index].near_one, pair.index != "EENS"))
        where = "" if leading.variant == BASE else f" in variant '{leading.variant}'"
        size = _error_in_words(
            *(named[name, leading.variant].estimate(leading.index) for name in (method, leading.reference))
        )
        yield (
            f"The approximate method '{method}' is far off '{leading.reference}' on "
            f"{listed([pair.index for pair in alike])}{where}{size}. Rely on '{leading.reference}'."
        )


class _Rank(NamedTuple):
    """How well a result can serve as the reference for others. The lowest rank serves best."""

    is_rough: bool
    is_approximate: bool
    is_bound: bool
    std_error: float


def _rank(estimate: Estimate, result: Result) -> _Rank:
    return _Rank(
        result.is_rough and not estimate.certain, result.approximate, estimate.is_bound, estimate.std_error or 0.0
    )


def _distance(estimate: Estimate, reference: Estimate) -> tuple[float | None, bool]:
    assert estimate.value is not None and reference.value is not None
    difference = estimate.value - reference.value
    error = math.hypot(estimate.std_error or 0.0, reference.std_error or 0.0)
    if estimate.is_bound and estimate.interval is not None:
        reach = AGREEMENT_STD_ERRORS * error + 1e-9 * abs(reference.value)
        low, high = (reference.is_bound and reference.interval) or (reference.value, reference.value)
        return None, estimate.interval[0] - reach <= high and low <= estimate.interval[1] + reach
    if error == 0:
        return None, math.isclose(estimate.value, reference.value, rel_tol=1e-6)
    return difference / error, abs(difference) <= AGREEMENT_STD_ERRORS * error
