"""The load levels and outage states that need a solution of their own, and what an algorithm finds in each."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from gridproof.methods.network import notes
from gridproof.methods.network.components import FailingComponents, list_states, outage_causes
from gridproof.methods.network.probabilistic_flow.inputs import RandomInputs, plants
from gridproof.methods.network.probabilistic_flow.options import ProbabilisticFlow
from gridproof.methods.network.solvers.ac import NoConvergence
from gridproof.methods.network.solvers.operation import roles
from gridproof.numerics.arrays import Flags, Floats
from gridproof.numerics.impulses import Term
from gridproof.numerics.marginals import Marginals
from gridproof.results.result import Estimate, bounded, exact
from gridproof.systems.network.model import NetworkSystem

MOST_LEVELS = 24
"""Each load level needs its own solutions. This many keep the hours of a daily profile apart."""
MOST_STATES = 5000
"""With more outage states than this, sampling is quicker than solving each at every level."""
_ROUNDING = 1e-12
"""Probabilities that add up to 1 within this leave no state out."""


class Situation(NamedTuple):
    """One outage state at one level of the load, around which the other inputs vary."""

    probability: float
    factor: float
    units_up: Flags
    branches_in: Flags
    inner: FailingComponents
    """The outages that the algorithm treats as random inputs."""

    def inputs(self, system: NetworkSystem) -> RandomInputs:
        return RandomInputs(system, self.factor, plants(system, self.inner, self.units_up, self.factor))


@dataclass(frozen=True)
class SituationDistributions:
    """The distributions that an algorithm finds in one situation."""

    marginals: Marginals
    solves: int
    out_of_range: list[str] = field(default_factory=list)
    misjudged: list[str] = field(default_factory=list)
    """The branches whose apparent flows get the wrong moments."""
    unsolved: float = 0.0
    """The share of the situation that has no solution."""
    joint: tuple[Term, Floats] | None = None
    """Two flows: the centres of normal distributions, and their one covariance."""
    at_limits: Floats | None = None
    """The probability of each output's being at a limit, where `marginals` know it less well; else NaN."""

    def beyond(self, thresholds: Floats) -> Floats:
        """The probability that each output is below its first threshold or above its second."""
        above = self.marginals.above(thresholds)
        found: Floats = np.clip(above[:, 1], 0, 1) + np.clip(np.round(1 - above[:, 0], 14), 0, 1)
        return found if self.at_limits is None else np.where(np.isnan(self.at_limits), found, self.at_limits)


class ListedSituations(NamedTuple):
    situations: list[Situation]
    left_out: float
    """The probability of the states that are not listed."""


def splits(system: NetworkSystem, branches_in: Flags) -> bool:
    """Whether the loss of the other branches breaks the network into more islands."""
    return not branches_in.all() and not np.array_equal(system.islands(branches_in), system.islands())


def plan(system: NetworkSystem, options: ProbabilisticFlow) -> ListedSituations | None:
    """Every load level in every outage state that leaves the network whole, or None if there are too many states."""
    causes = outage_causes(system, options.outages)
    kinds = np.array(causes.kinds, dtype=str)
    # An input changes only the MW at its bus, so a unit whose Mvar matter has its states listed.
    with_mvar = (system.units.dispatch_mvar != 0) & ~roles(system).regulated[system.units.bus]
    with_mvar |= options.is_optimal or options.reactive_limits
    inner = (kinds == "unit") & ~np.array([with_mvar[list(units)].any() for units in causes.units], bool)
    inner |= (kinds == "branch") & (options.branch_outages == "superposition")
    states = _states(system, causes.take(~inner), options.cutoff)
    if states is None:
        return None
    as_inputs, levels = causes.take(inner), load_levels(system)
    situations = [
        Situation(probability * share, factor, units_up, branches_in, as_inputs)
        for probability, units_up, branches_in in states
        if not splits(system, branches_in)
        for factor, share in levels
    ]
    return ListedSituations(situations, _left_out(states))


def split_probability(system: NetworkSystem, causes: FailingComponents, cutoff: float) -> Estimate:
    """The probability that outages split the network, from the states down to `cutoff` or as many as can be listed."""
    causes = causes.take(np.array([bool(each) for each in causes.branches], bool))
    while (states := _states(system, causes, cutoff)) is None:
        cutoff *= 2
    split = sum(probability for probability, _, branches_in in states if splits(system, branches_in))
    return at_least("split_probability", split, _left_out(states))


def at_least(index: str, probability: float, left_out: float) -> Estimate:
    """A probability that the states left out may add to."""
    if not left_out:
        return exact(index, probability)
    return bounded(index, probability, probability, min(probability + left_out, 1.0), notes.STATES_NOT_LISTED)


def _left_out(states: list[tuple[float, Flags, Flags]]) -> float:
    left_out = 1 - sum(probability for probability, _, _ in states)
    return left_out if left_out > _ROUNDING else 0.0


def _states(system: NetworkSystem, causes: FailingComponents, cutoff: float) -> list[tuple[float, Flags, Flags]] | None:
    """The probability, the units up and the branches in service of each state, or None if there are too many."""
    orders = list_states(causes, None, cutoff, MOST_STATES)
    if orders is None:
        return None
    return [
        (probability, *causes.in_service(system, down))
        for each in orders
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


def at_level(system: NetworkSystem, factor: float, error: NoConvergence) -> NoConvergence:
    """The same failure, with the level of the load at which it happened."""
    return error if system.profile.kind == "constant" else NoConvergence(f"at {factor:.4g} times the load, {error}")
