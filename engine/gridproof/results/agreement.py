"""Whether methods that estimate the same index of the same system agree."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from gridproof.results.catalogue import CATALOGUE
from gridproof.results.result import SYSTEM, Estimate, Result

# A report holds dozens of comparisons. At two standard errors one in twenty would be a false alarm.
AGREEMENT_STD_ERRORS = 3.0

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


def compare_methods(results: Sequence[Result]) -> list[Agreement]:
    estimates: dict[tuple[str, str, str], list[tuple[str, Estimate]]] = defaultdict(list)
    for result in results:
        for index in CATALOGUE:
            estimate = result.find(index, SYSTEM)
            if estimate is not None and estimate.value is not None:
                estimates[result.system, result.variant, index].append((result.method, estimate))
    agreements = []
    approximate = {(result.method, result.variant) for result in results if result.approximate}
    types = {(result.method, result.variant): result.type for result in results}
    for (system, variant, index), rivals in estimates.items():
        ranked = sorted(rivals, key=lambda rival: ((rival[0], variant) in approximate, _uncertainty(rival[1])))
        for method, estimate in ranked[1:]:
            reference, other = next(rival for rival in ranked if rival[1].basis == estimate.basis)
            if reference == method:
                agreements.append(Agreement(system, variant, index, method, ranked[0][0], None, "other definition"))
                continue
            distance, agrees = _distance(estimate, other)
            verdict: Verdict = "approximates" if (method, variant) in approximate else "agrees" if agrees else "differs"
            unsampled = estimate.interval is None and other.interval is None
            if verdict == "differs" and unsampled and types[method, variant] == types[reference, variant]:
                verdict = "other definition"  # One method, asked another question through its options.
            relative = (estimate.value or 0.0) / other.value - 1 if other.value else None
            agreements.append(Agreement(system, variant, index, method, reference, distance, verdict, relative))
    return agreements


def _uncertainty(estimate: Estimate) -> tuple[bool, float]:
    return estimate.is_bound, estimate.std_error or 0.0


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
