"""The indices of the long run, from the steady-state probabilities."""

import math
from collections.abc import Iterator

import numpy as np

from gridproof.methods.markov import notes
from gridproof.numerics import markov
from gridproof.numerics.arrays import Flags, Floats, weighted_sum
from gridproof.results.result import Estimate, exact, exact_ratio, rescaled, undefined
from gridproof.systems.markov.model import MarkovSystem

OF_SUPPLY = ("C", "LOLP", "LOLE", "LOLF", "EVENT_DURATION", "MTTF", "MTTFF")
OF_SHORTFALL = ("G", "SAIFI", "SAIFI_RISES", "SAIDI", "EENS")
OF_STATES = ("probability", "visits", "mean_stay")


def long_run_indices(system: MarkovSystem, probability: Floats) -> Iterator[Estimate]:
    """The indices of the system, of each state and of each group of states."""
    yield from _of_supply(system, probability)
    yield from _of_states(system, probability)
    for group in system.groups:
        yield from _of_group(system, probability, group)
    if system.capacity_mw is not None:
        yield exact("mean_capacity", weighted_sum(probability, system.capacity_mw))


def merged_rate_per_h(system: MarkovSystem, probability: Floats, start: Flags, end: Flags) -> float | None:
    """The transition rate from one set of states to another; None if the first set is never occupied."""
    flow_per_h = (probability[start, None] * system.rates_per_h[np.ix_(start, end)]).sum()
    share = probability[start].sum()
    return float(flow_per_h / share) if share else None


def _of_supply(system: MarkovSystem, probability: Floats) -> list[Estimate]:
    if not system.has_failure_criterion:
        return [undefined(index, notes.NO_CRITERION) for index in (*OF_SUPPLY, *OF_SHORTFALL)]
    failed, working = (float(probability[states].sum()) for states in (system.failed, ~system.failed))
    failures_per_h = markov.frequency(system.rates_per_h, probability, system.failed)
    first_failure_h = markov.mean_time_to(system.rates_per_h, system.start, system.failed)
    lolp = exact("LOLP", failed)
    return [
        rescaled(lolp, "C", -1.0, 1.0),
        lolp,
        exact("LOLE", failed * system.period_h),
        exact("LOLF", failures_per_h * system.period_h),
        exact_ratio("EVENT_DURATION", failed, failures_per_h, notes.NO_EVENTS),
        exact_ratio("MTTF", working, failures_per_h, notes.NO_EVENTS),
        exact("MTTFF", first_failure_h) if math.isfinite(first_failure_h) else undefined("MTTFF", notes.MAY_NEVER_FAIL),
        *_of_shortfall(system, probability),
    ]


def _of_shortfall(system: MarkovSystem, probability: Floats) -> list[Estimate]:
    """The indices that weigh each state by the share of the demand that it sheds."""
    if system.capacity_mw is not None and system.demand_mw is not None:
        share_shed = np.maximum(system.demand_mw - system.capacity_mw, 0.0) / system.demand_mw
    elif system.capacity_mw is None:
        share_shed = system.failed.astype(float)
    else:
        return [undefined(index, notes.NO_DEMAND) for index in OF_SHORTFALL]
    hours = exact("SAIDI", weighted_sum(probability, share_shed) * system.period_h)
    return [
        rescaled(hours, "G", -1 / system.period_h, 1.0),
        exact("SAIFI", markov.frequency_of_peaks(system.rates_per_h, probability, share_shed) * system.period_h),
        exact("SAIFI_RISES", markov.frequency_of_rises(system.rates_per_h, probability, share_shed) * system.period_h),
        hours,
        undefined("EENS", notes.NO_DEMAND) if system.demand_mw is None else rescaled(hours, "EENS", system.demand_mw),
    ]


def _of_states(system: MarkovSystem, probability: Floats) -> Iterator[Estimate]:
    for id, share, leaving in zip(system.ids, probability, markov.exit_rates(system.rates_per_h), strict=True):
        yield exact("probability", share, f"state/{id}")
        yield exact("visits", share * leaving * system.period_h, f"state/{id}")
        yield exact_ratio("mean_stay", 1.0, leaving, notes.STATE_NEVER_LEFT, f"state/{id}")


def _of_group(system: MarkovSystem, probability: Floats, group: str) -> Iterator[Estimate]:
    members, at = system.members(group), f"group/{group}"
    share, visits_per_h = float(probability[members].sum()), markov.frequency(system.rates_per_h, probability, members)
    yield exact("probability", share, at)
    yield exact("visits", visits_per_h * system.period_h, at)
    yield exact_ratio("mean_stay", share, visits_per_h, notes.GROUP_NEVER_ENTERED, at)
