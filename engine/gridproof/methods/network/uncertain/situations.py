"""The load levels and outage states that need a solution of their own, and what an algorithm finds in each."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from gridproof.methods.network.components import Components, failing, list_states
from gridproof.methods.network.uncertain.inputs import Inputs, plants
from gridproof.methods.network.uncertain.options import OutageKinds, ProbabilisticFlow
from gridproof.numerics.arrays import Flags, Floats
from gridproof.numerics.impulses import Term
from gridproof.numerics.marginals import Marginals
from gridproof.systems.network.system import NetworkSystem

MOST_LEVELS = 24
MOST_STATES = 5000


class Situation(NamedTuple):
    probability: float
    factor: float
    units_up: Flags
    branches_in: Flags
    inner: Components
    """The outages that the algorithm treats as random inputs."""

    def inputs(self, system: NetworkSystem) -> Inputs:
        return Inputs(system, self.factor, plants(system, self.inner, self.units_up, self.factor))


@dataclass(frozen=True)
class Finding:
    marginals: Marginals
    solves: int
    out_of_range: list[str] = field(default_factory=list)
    joint: tuple[Term, Floats] | None = None
    """Two flows: the centres of normal distributions, and their one covariance."""
    at_limits: Floats | None = None
    """The probability of each output's being at a limit, where that is known better than from `marginals`."""

    def beyond(self, thresholds: Floats) -> Floats:
        if self.at_limits is not None:
            return self.at_limits
        above = self.marginals.above(thresholds)
        return np.asarray(np.clip(above[:, 1], 0, 1) + np.clip(np.round(1 - above[:, 0], 14), 0, 1))


class Plan(NamedTuple):
    situations: list[Situation]
    split: float
    """The probability of the listed states that split the network."""
    left_out: float


def outage_causes(system: NetworkSystem, outages: OutageKinds) -> Components:
    every = failing(system)
    units, branches = outages in ("units", "both"), outages in ("branches", "both")
    taken_out = zip(every.units, every.branches, strict=True)
    return every.take(np.array([(units or not own[0]) and (branches or not own[1]) for own in taken_out], dtype=bool))


def splits(system: NetworkSystem, branches_in: Flags) -> bool:
    return not branches_in.all() and not np.array_equal(system.islands(branches_in), system.islands())


def plan(system: NetworkSystem, options: ProbabilisticFlow) -> Plan | None:
    """None if there are too many states. Under superposition the topologies are listed only to count the splits."""
    causes = outage_causes(system, options.outages)
    kinds = np.array(causes.kinds, dtype=str)
    as_inputs = (kinds == "unit") & (not options.is_optimal and not options.reactive_limits)
    superposed = (kinds == "branch") & (options.branch_outages == "superposition")
    listed, solved = (
        _states(system, causes.take(~each), options.cutoff) for each in (as_inputs, as_inputs | superposed)
    )
    if solved is None or listed is None:
        return None
    inner, levels = causes.take(as_inputs | superposed), load_levels(system)
    situations = [
        Situation(probability * share, factor, units_up, branches_in, inner)
        for probability, units_up, branches_in in solved
        if not splits(system, branches_in)
        for factor, share in levels
    ]
    split = sum(probability for probability, _, branches_in in listed if splits(system, branches_in))
    left_out = 1 - sum(probability for probability, _, _ in listed)
    return Plan(situations, split, left_out if left_out > 1e-12 else 0.0)


def _states(system: NetworkSystem, causes: Components, cutoff: float) -> list[tuple[float, Flags, Flags]] | None:
    listed = list_states(causes, None, cutoff, MOST_STATES)
    if listed is None:
        return None
    return [
        (probability, *causes.in_service(system, down))
        for each in listed
        for probability, down in zip(each.probability.tolist(), each.flags(len(causes)), strict=True)
    ]


def load_levels(system: NetworkSystem) -> list[tuple[float, float]]:
    """Factors and their shares of the time. A long profile is grouped into classes of equal width, each at its mean."""
    factors, shares = system.profile.load_mw, system.profile.durations_h / system.period_h
    distinct, level = np.unique(factors, return_inverse=True)
    if len(distinct) > MOST_LEVELS:
        classes = np.minimum((factors - distinct[0]) / np.ptp(distinct) * MOST_LEVELS // 1, MOST_LEVELS - 1)
        level = np.unique(classes, return_inverse=True)[1]
    total = np.bincount(level, shares)
    return list(zip((np.bincount(level, shares * factors) / total).tolist(), total.tolist(), strict=True))


def input_assumptions(system: NetworkSystem, outages: OutageKinds) -> Iterator[str]:
    if len(system.uncertain_loads):
        yield "Active loads are normally distributed around their means, and not truncated. Reactive loads are fixed."
    if system.wind_farms:
        yield "Wind speeds follow Weibull laws. The farms feed in at unity power factor, and are never curtailed."
    if system.correlation is not None:
        yield "Loads and wind speeds are tied by a Gaussian copula with the declared correlations."
    if system.profile.kind != "constant":
        yield "Each level of the load profile counts with its share of the time."
    what = {"none": "No unit or branch fails", "both": "Units and branches fail, independently"}
    yield what.get(outages, f"Only {outages} fail, independently of each other") + "."
