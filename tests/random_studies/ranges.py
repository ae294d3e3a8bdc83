"""The physical range of each index."""

import math

from gridproof.results.catalogue import CATALOGUE

ROUNDING = 1e-9
SIGNED = {
    *("flow", "reactive_flow", "angle", "output", "reactive_output", "TIE_FLOW"),  # They have a direction.
    *("voltage_margin", "stability_margin", "TSAM"),  # A margin is negative beyond its limit.
    "EENS_AVOIDED",  # An area that shares its neighbours' shortfall is worse off than alone.
}
HOURS_OF_THE_PERIOD = {"LOLE", "SAIDI", "ACIT", "UNREPAID_HOURS", "SAIDI_GENERATION", "SAIDI_NETWORK", "SAIDI_SUPPLY"}
DAYS_OF_THE_PERIOD = {"LOLE_DAILY_PEAK", "LOL_DAYS", "MAJOR_EVENT_DAYS"}


def range_of(estimate, result, debts_grow):
    if estimate.statistic.startswith("share_"):
        return 0, 1
    if estimate.statistic == "sd":
        return 0, math.inf
    if estimate.index in SIGNED:
        return -math.inf, math.inf
    if CATALOGUE[estimate.index].is_share:
        return 0, 1
    if estimate.index == "NEUE":
        return 0, math.inf if debts_grow else 1e6
    if estimate.index in DAYS_OF_THE_PERIOD:
        return 0, math.ceil(result.period_h / 24)
    # A record belongs wholly to the day on which it began, so its hours can outlast a short period.
    if estimate.index in HOURS_OF_THE_PERIOD and result.type != "recorded-indices":
        return 0, result.period_h
    return 0, math.inf


def out_of_range(result, debts_grow):
    """What is wrong with the values, errors and intervals of a result.

    Where the debts of shifted load grow, the interest can go unserved too, and it is no part of the demanded energy.
    """
    for estimate in result.indices:
        if estimate.value is None:
            if not estimate.note:
                yield f"undefined without a reason: {estimate}"
            continue
        low, high = range_of(estimate, result, debts_grow)
        if not _is_within(estimate.value, low, high):
            yield f"value out of range: {estimate}"
        elif estimate.std_error is not None and not 0 <= estimate.std_error < math.inf:
            yield f"impossible standard error: {estimate}"
        elif estimate.interval and not _is_within(estimate.value, *estimate.interval):
            yield f"value outside its interval: {estimate}"
        elif estimate.interval and not all(_is_within(end, low, high) for end in estimate.interval):
            yield f"interval out of range: {estimate}"


def _is_within(value, low, high):
    slack = ROUNDING * max(abs(value), 1e-3)
    return math.isfinite(value) and low - slack <= value <= high + slack
