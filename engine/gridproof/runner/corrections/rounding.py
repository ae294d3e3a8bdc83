"""Corrections to results that rounding decided."""

from gridproof.methods.network.probabilistic_flow.options import ProbabilisticFlow
from gridproof.methods.network.probabilistic_flow.situations import load_levels
from gridproof.runner.corrections.correction import Correction, StudiedMethod
from gridproof.systems.network.model import NetworkSystem

_DIGITS = 9
_DIGITS_OF_SUMS = 14
_MOST_SUMS = 100_000


def _rounds_capacities(case: StudiedMethod) -> bool:
    return case.result.nearly_exact


def _has_ties_that_avoid_nothing(case: StudiedMethod) -> bool:
    return any(each.index == "EENS_AVOIDED" and each.value == 0 for each in case.result.indices)


def _may_have_percentile_in_a_gap(case: StudiedMethod) -> bool:
    """Whether some of the load levels together, or one outage, have just the probability of a percentile."""
    system, options = case.task.system, case.task.options
    assert isinstance(system, NetworkSystem) and isinstance(options, ProbabilisticFlow)
    if options.algorithm == "sampling":
        return False
    sums = {0.0}
    for _, share in load_levels(system):
        sums |= {round(total + share, _DIGITS_OF_SUMS) for total in sums}
        if len(sums) > _MOST_SUMS:
            return True
    if options.outages != "none":
        for part in (system.units, system.branches, system.common_modes):
            sums.update(part.outages.unavailability.tolist())
    tails = {round(tail, _DIGITS) for level in options.statistics.values() for tail in (level, 1 - level)}
    return any(round(total, _DIGITS) in tails for total in sums)


CORRECTIONS: tuple[Correction, ...] = (
    Correction(
        name="rounded-capacities-taken-as-exact",
        release="0.2.0",
        description="A convolution whose capacities 'capacity_step_mw' had changed served as the exact result, by "
        "which other methods were judged. It is marked as approximate now; the values are the same.",
        methods=("generation/convolution",),
        concerns=_rounds_capacities,
        indices=(),
        exhibits=("approximate", "nearly_exact"),
        values_change=False,
    ),
    Correction(
        name="benefit-of-ties-from-rounding",
        release="0.2.0",
        description="Where ties only move a shortfall between areas, EENS_AVOIDED was a rounding error of either "
        "sign, on which methods seemed to differ. It is 0.",
        methods=("generation/area-reduction", "generation/*sampling", "generation/sequential"),
        concerns=_has_ties_that_avoid_nothing,
        indices=("EENS_AVOIDED",),
        exhibits=("table benefit: *",),
    ),
    Correction(
        name="percentile-in-a-gap",
        release="0.2.0",
        description="Where a percentile fell into a gap between values, as the median of two load levels of equal "
        "length does, rounding decided which end was given. It is the lower end.",
        methods=("network/probabilistic-flow",),
        concerns=_may_have_percentile_in_a_gap,
        indices=("flow", "apparent_flow", "voltage", "losses", "VPN", "TSAM", "cost"),
    ),
)
