"""The adequacy indices of one node, from its exact risk in every segment of the period."""

import numpy as np

from gridproof.methods import event_counts
from gridproof.methods.generation import adequacy
from gridproof.methods.generation.cases import case_weights
from gridproof.methods.generation.convolution import approximations
from gridproof.methods.generation.convolution.exposure import (
    NodeExposure,
    SegmentRisk,
)
from gridproof.methods.generation.convolution.options import Convolution
from gridproof.methods.generation.convolution.rises import expected_rises
from gridproof.methods.generation.notes import NEEDS_HISTORIES, NO_DAYS, NO_EVENTS, NO_FREQUENCIES, NO_SHARE_SHED
from gridproof.methods.generation.objections import why_no_frequency
from gridproof.numerics.arrays import weighted_sum
from gridproof.results.result import Estimate, exact, exact_ratio, undefined, upper_bound
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.load import SHORTFALL_TOLERANCE_MW


def adequacy_indices(
    system: GenerationSystem, options: Convolution, cases: list[NodeExposure], risks: list[SegmentRisk]
) -> list[Estimate]:
    """Weighted means over the cases: LOLE = sum of t LOLP, EENS = sum of t EPNS, and SAIDI = sum of t x share shed."""
    weights = case_weights(system)
    by_case = np.array([_totals(case, risk) for case, risk in zip(cases, risks, strict=True)])
    hours, energy_mwh, customer_h = (weighted_sum(weights, column) for column in by_case.T)
    means = adequacy.with_derived(
        system.demand(),
        exact("LOLE", hours),
        exact("EENS", energy_mwh),
        undefined("SAIDI", NO_SHARE_SHED) if cases[0].continuous_load else exact("SAIDI", customer_h),
        _daily_peak(system, cases, risks),
        *_events(system, options, cases, hours),
    )
    return [*means.values(), *adequacy.exact_weather_indices(system, by_case)]


def _totals(case: NodeExposure, risk: SegmentRisk) -> list[float]:
    """LOLE, EENS and SAIDI in one case."""
    return [weighted_sum(case.timeline.durations_h, by_segment) for by_segment in risk]


def _daily_peak(system: GenerationSystem, cases: list[NodeExposure], risks: list[SegmentRisk]) -> Estimate:
    if not system.is_chronological:
        return undefined("LOLE_DAILY_PEAK", NO_DAYS)
    days = [risk.probability[case.timeline.peak_segments].sum() for case, risk in zip(cases, risks, strict=True)]
    return exact("LOLE_DAILY_PEAK", weighted_sum(case_weights(system), np.array(days)))


def _events(system: GenerationSystem, options: Convolution, cases: list[NodeExposure], hours: float) -> list[Estimate]:
    """The indices that count events, by the frequency and duration method."""
    why_not = why_no_frequency(system)
    if options.approximation in (*approximations.SMOOTH, "poisson"):
        why_not = why_not or NO_FREQUENCIES
    if why_not:
        return [undefined(index, why_not) for index in ("LOLF", "EVENT_DURATION", "SAIFI", "SAIFI_RISES")]
    events = weighted_sum(case_weights(system), np.array([case.events() for case in cases]))
    return [
        exact("LOLF", events),
        exact_ratio("EVENT_DURATION", hours, events, NO_EVENTS),
        *_interruptions(system, options, cases, events),
    ]


def _interruptions(
    system: GenerationSystem, options: Convolution, cases: list[NodeExposure], events: float
) -> tuple[Estimate, Estimate]:
    """SAIFI and SAIFI_RISES. The table does not follow an event to its deepest point, so the rises bound SAIFI."""
    if all(map(_every_loss_is_total, cases)):
        return exact("SAIFI", events), exact("SAIFI_RISES", events)
    rises = weighted_sum(case_weights(system), np.array([expected_rises(case) for case in cases]))
    if options.approximation:  # A bound from a stand-in for the table would prove nothing.
        return undefined("SAIFI", NEEDS_HISTORIES), exact("SAIFI_RISES", rises)
    return upper_bound("SAIFI", rises, event_counts.UPPER_BOUND), exact("SAIFI_RISES", rises)


def _every_loss_is_total(case: NodeExposure) -> bool:
    """Whether the system either serves its whole load or has no capacity at all, so that SAIFI equals LOLF."""
    levels_mw = np.append(case.steady.available_mw[:2], np.inf)
    least_mw = case.firm_mw + np.where(case.firm_mw + levels_mw[0] > 0, levels_mw[0], levels_mw[1])
    return bool((least_mw >= case.loads[0].max(axis=1) - SHORTFALL_TOLERANCE_MW).all())
