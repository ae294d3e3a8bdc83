"""Sums and quotients of estimates from independent sources, with their errors, bounds and second counts."""

import math
from collections.abc import Callable
from dataclasses import replace

from gridproof.methods.event_counts import with_second_count
from gridproof.methods.feeder import notes
from gridproof.numerics.moments import Z95
from gridproof.numerics.samples import normal_estimate
from gridproof.results.result import OTHER_SIDE, Estimate, exact, sampled, undefined

_BEYOND_NORMAL = 1.001
"""An interval that reaches this many times as far as the normal one differs from it by more than rounding."""


def sum_of(own: Estimate, other: Estimate) -> Estimate:
    """The sum of two independent estimates, at the place of the first."""
    return by_both_counts(_sum, own, other)


def quotient(index: str, numerator: Estimate, denominator: Estimate, reason: str) -> Estimate:
    """The quotient of two estimates, which is undefined for the given `reason` if the denominator is 0.

    The errors are taken as independent. That overstates the error of the quotient, as the two rise and fall together.
    """
    return by_both_counts(lambda above, below: _quotient(index, above, below, reason), numerator, denominator)


def by_both_counts(combine: Callable[[Estimate, Estimate], Estimate], first: Estimate, second: Estimate) -> Estimate:
    """Combines two estimates, and then their second counts if either has one."""
    combined = combine(first, second)
    if first.by_rises is None and second.by_rises is None:
        return combined
    return with_second_count(combined, combine(first.by_rises or first, second.by_rises or second))


def _sum(own: Estimate, other: Estimate) -> Estimate:
    if own.value is None or other.value is None:
        return undefined(own.index, (own if own.value is None else other).note or "", own.at)
    total = exact(own.index, own.value + other.value, own.at)
    if own.is_bound or other.is_bound:
        low, high = (first + second for first, second in zip(_ends(own), _ends(other), strict=True))
        return replace(_between(total, (low, high), own, other), bound=other.bound)
    if error := math.hypot(own.std_error or 0.0, other.std_error or 0.0):
        # Each side on its own, since an interval that rests on few losses reaches further up.
        sides = zip(_ends(own), _ends(other), strict=True)
        below, above = (math.hypot(first - own.value, second - other.value) for first, second in sides)
        value = own.value + other.value
        return replace(total, std_error=error, interval=(value - below, value + above), note=own.note or other.note)
    return total


def _quotient(index: str, numerator: Estimate, denominator: Estimate, reason: str) -> Estimate:
    at = numerator.at
    if numerator.value is None or denominator.value is None:
        return undefined(index, (numerator if numerator.value is None else denominator).note or "", at)
    if denominator.value <= 0:
        return undefined(index, reason, at)
    value = numerator.value / denominator.value
    if numerator.interval is None and denominator.interval is None:
        return exact(index, value, at)
    if not (numerator.is_bound or denominator.is_bound):
        error = math.hypot(numerator.std_error or 0.0, value * (denominator.std_error or 0.0)) / denominator.value
        return _allowing_for_few_losses(sampled(index, normal_estimate(value, error), at), numerator, denominator)
    (low, high), (least, most) = _ends(numerator), _ends(denominator)
    if least <= 0:
        return undefined(index, notes.TOO_FEW_EVENTS, at)
    between = _between(exact(index, value, at), (low / most, high / least), numerator, denominator)
    return replace(between, bound=numerator.bound or OTHER_SIDE[denominator.bound])


def _allowing_for_few_losses(ratio: Estimate, numerator: Estimate, denominator: Estimate) -> Estimate:
    """Where the intervals of the two parts reach further up than normal ones, that of their ratio follows them."""
    assert ratio.value is not None and numerator.value is not None and denominator.value is not None
    low, high = _ends(ratio)
    if _reaches_further_up(numerator):
        high = max(high, ratio.value + math.hypot(high - ratio.value, _reach_up(numerator) / denominator.value))
    if _reaches_further_up(denominator):
        low = min(low, numerator.value / _ends(denominator)[1])
    return replace(ratio, interval=(max(low, 0.0), high), note=numerator.note or denominator.note)


def _reach_up(estimate: Estimate) -> float:
    return _ends(estimate)[1] - (estimate.value or 0.0)


def _reaches_further_up(estimate: Estimate) -> bool:
    return _reach_up(estimate) > _BEYOND_NORMAL * Z95 * (estimate.std_error or 0.0)


def _ends(estimate: Estimate) -> tuple[float, float]:
    return estimate.interval or (estimate.value or 0.0, estimate.value or 0.0)


def _between(estimate: Estimate, ends: tuple[float, float], *sources: Estimate) -> Estimate:
    """Gives an estimate these bounds, which are certain only if those of all its sources are."""
    certain = all(source.certain or source.interval is None for source in sources)
    bounds = sorted((source for source in sources if source.is_bound), key=lambda source: source.bound is None)
    note = bounds[0].note if bounds else None
    return replace(estimate, interval=ends, certain=certain, note=note)
