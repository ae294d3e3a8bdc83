"""Corrections to the intervals of simulated statistics."""

from gridproof.methods.generation.cases import has_random_years
from gridproof.methods.generation.planning.options import RiskOptions
from gridproof.methods.monte_carlo.options import SimulatedYears
from gridproof.numerics.moments import Z95
from gridproof.results.result import Estimate
from gridproof.runner.corrections.correction import Correction, StudiedMethod
from gridproof.runner.ranges import CUT_BACK
from gridproof.systems.generation.model import GenerationSystem

_SIMULATIONS = ("*/sequential", "*/state-sampling", "*/transition-sampling", "network/probabilistic-flow")
_MEANS_PER_EVENT = ("CAIDI", "CAIFI", "ACCI", "AID", "IEAR", "EVENT_DURATION", "EVENT_DEPTH")


def _departs_from_normal(estimate: Estimate) -> bool:
    if estimate.value is None or estimate.interval is None or estimate.certain:
        return False
    reach = Z95 * (estimate.std_error or 0.0)
    below, above = estimate.value - estimate.interval[0], estimate.interval[1] - estimate.value
    return max(abs(below - reach), abs(above - reach)) > 1e-6 * reach + 1e-14 * abs(estimate.value)


def _has_widened_intervals(case: StudiedMethod) -> bool:
    """The intervals of percentiles and of shares of years were never normal ones, and are as they were."""
    return any(
        _departs_from_normal(estimate)
        for estimate in case.result.indices
        if estimate.statistic.startswith(("mean", "sd", "cvar"))
    )


def _rests_on_years_without_chance(case: StudiedMethod) -> bool:
    return any(
        isinstance(task.system, GenerationSystem)
        and (isinstance(task.options, SimulatedYears) or (isinstance(task.options, RiskOptions) and task.options.years))
        and not has_random_years(task.system)
        for task in case.tasks_behind()
    )


def _has_bounded_mean_per_event(case: StudiedMethod) -> bool:
    if _rests_on_years_without_chance(case):
        return True
    return any(estimate.index in _MEANS_PER_EVENT and estimate.is_bound for estimate in case.result.indices)


def _rests_on_sampled_network_states(case: StudiedMethod) -> bool:
    kinds = {(task.system.type, task.method.type) for task in case.tasks_behind()}
    return ("network", "state-sampling") in kinds and _has_widened_intervals(case)


def _has_value_cut_back(case: StudiedMethod) -> bool:
    return any(CUT_BACK in (estimate.note or "") for estimate in case.result.indices)


def _has_losses_cut_at_zero(case: StudiedMethod) -> bool:
    return any(each.index == "losses" and each.interval and each.interval[0] == 0 for each in case.result.indices)


CORRECTIONS: tuple[Correction, ...] = (
    Correction(
        name="intervals-on-few-losses",
        release="0.2.0",
        description="The 95 % intervals of tail means, standard deviations, means per event and means of very unequal "
        "losses were too narrow where few losses lay behind them. They are wider now; the values are the same.",
        methods=(*_SIMULATIONS, "feeder/failure-effects", "generation/capacity-credit", "generation/optimal-reserve"),
        concerns=_has_widened_intervals,
        values_change=False,
    ),
    Correction(
        name="mean-of-few-events",
        release="0.2.0",
        description="Where the events that were seen did not differ, a mean per event had no value, or an error of 0. "
        "It has their value, with bounds that allow for other events.",
        methods=_SIMULATIONS,
        concerns=_has_bounded_mean_per_event,
        indices=_MEANS_PER_EVENT,
    ),
    Correction(
        name="bounds-where-nothing-fails",
        release="0.2.0",
        description="Simulated years of a system in which nothing fails had bounds for outages that cannot happen, "
        "which left checks undecided. The means are the same, and exact.",
        methods=("generation/*", "feeder/*"),
        concerns=_rests_on_years_without_chance,
        values_change=False,
    ),
    Correction(
        name="bound-on-unseen-states",
        release="0.2.0",
        description="Where composite state sampling saw few losses or none, its upper bounds on frequencies and "
        "energies were too low. They now allow for brief states and for the peak; the values are the same.",
        methods=("network/state-sampling", "feeder/*"),
        concerns=_rests_on_sampled_network_states,
        values_change=False,
    ),
    Correction(
        name="sampled-beyond-range",
        release="0.2.0",
        description="A sampled index could lie just outside its range, such as a probability above 1. It is cut back "
        "to the range, with a note.",
        methods=_SIMULATIONS,
        concerns=_has_value_cut_back,
    ),
    Correction(
        name="interval-of-losses-below-zero",
        release="0.2.0",
        description="The interval of a network's sampled losses could reach below 0. It ends there now, unless a "
        "branch has a negative resistance; the values are the same.",
        methods=("network/probabilistic-flow",),
        concerns=_has_losses_cut_at_zero,
        indices=("losses",),
        values_change=False,
    ),
)
