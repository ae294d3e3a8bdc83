"""What the simulations say of the ties: their indices, and the distribution of their flows."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gridproof.methods.monte_carlo.simulation import SimulationRun
from gridproof.numerics import intervals
from gridproof.numerics.arrays import Floats, Ints, weighted_sum
from gridproof.numerics.moments import Z95
from gridproof.results.result import SYSTEM, Estimate
from gridproof.systems.generation.links import links_of
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.generation.resources import Tie

QUANTITIES = ("TIE_FLOW", "TIE_AT_LIMIT", "TIE_UTILISATION")
BINS = 50
"""The bins for each direction. A histogram holds the time, then the time x flow, by tie, direction and bin."""
_LEAST_RANGE_MW = 1e-3
"""Keeps the width of a bin above 0 for a tie without capacity, or a system without load."""


class TieArcs(NamedTuple):
    arcs: Ints
    """The arc along which each tie, and then each interface, runs forward."""
    bin_mw: Floats
    """The width of a bin of each tie's histogram."""
    largest_mw: float
    """No flow is larger."""


def tie_arcs(system: GenerationSystem) -> TieArcs:
    links, largest_mw = links_of(system), max(system.demand().peak_mw, _LEAST_RANGE_MW)
    limits_mw = [max(np.max(tie.forward_mw), np.max(tie.backward_mw), _LEAST_RANGE_MW) for tie in system.ties]
    arcs = np.array([*links.tie_arcs, *links.interface_arcs], dtype=np.int64)
    return TieArcs(arcs, np.minimum(limits_mw, largest_mw) / BINS, largest_mw)


def tie_indices(system: GenerationSystem, run_at: Callable[[str], SimulationRun]) -> Iterator[Estimate]:
    """The indices of each tie, and the benefit of all ties to the system and to each area."""
    for place, at in enumerate([SYSTEM, *(f"area/{id}" for id in system.area_ids)]):
        demand = system.demand(place - 1 if place else None)
        yield _signed_mean(run_at(at), "EENS_AVOIDED", demand.peak_mw * demand.period_h, at)
    for tie, bin_mw in zip(system.ties, tie_arcs(system).bin_mw.tolist(), strict=True):
        at = f"tie/{tie.id}"
        run = run_at(at)
        yield _signed_mean(run, "TIE_FLOW", BINS * bin_mw, at)
        yield from (run.mean("TIE_AT_LIMIT", 1.0, at=at), run.mean("TIE_UTILISATION", 1.0, at=at))


def _signed_mean(run: SimulationRun, index: str, largest: float, at: str) -> Estimate:
    """The mean of a quantity that lies between -`largest` and `largest`, with an interval that may reach below 0."""
    moments, estimate = run.moments, run.mean(index, largest, at=at)
    value, std_error, flows = moments.mean(index), moments.std_error(index), moments.hits(index)
    reach = Z95 * std_error
    if std_error == 0 or flows < intervals.VERY_FEW_LOSSES:
        reach += intervals.unseen_share(moments.count) * largest
    elif flows < intervals.ENOUGH_LOSSES:
        reach += std_error / flows**0.5  # One more flow of the typical size.
    return replace(estimate, interval=(value - reach, value + reach))


class Flows(NamedTuple):
    """One direction of one tie: the flows in rising order, and the share of the time at each."""

    tie: Tie
    backward: bool
    flow_mw: Floats
    share: Floats

    @property
    def names(self) -> list[str]:
        """The tie, and where the flow comes from and goes to."""
        if self.backward:
            return [self.tie.id, self.tie.end, self.tie.start]
        return [self.tie.id, self.tie.start, self.tie.end]

    @property
    def mean_mw(self) -> float:
        return weighted_sum(self.share, self.flow_mw)


def histogram_flows(system: GenerationSystem, histogram: Floats) -> list[Flows]:
    """The flows in both directions of every tie. Each bin that is not empty stands at the mean of the flows in it."""
    flows = []
    for tie, time, flow_time in zip(system.ties, *histogram, strict=True):
        for direction in range(2):
            seen = time[direction] > 0
            share = time[direction, seen]
            flows.append(Flows(tie, bool(direction), flow_time[direction, seen] / share, share))
    return flows
