"""The branch that feeds each load bus, and its overload at one level of the load (Coroiu 2011, 5.16-5.26)."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from gridproof.methods.contract import Context, holds_interpreter
from gridproof.methods.network.components import FailingComponents
from gridproof.methods.network.probabilistic_flow.linear import convolved, mixture
from gridproof.methods.network.probabilistic_flow.linearisation import Linearisation, LinearModel, linear_model
from gridproof.methods.network.probabilistic_flow.situations import Situation, at_level
from gridproof.methods.network.solvers.ac import NoConvergence
from gridproof.methods.network.solvers.operation import wind_mw
from gridproof.numerics.arrays import Floats, Ints
from gridproof.systems.network.model import NetworkSystem

_LEVELS_PER_BLOCK = 50
"""The load levels that a worker takes at a time: enough to outweigh the cost of sending it the network."""
_FLOW_DECIMALS = 6
"""Inflows are rounded before they are compared, so that the first of two equal circuits is taken everywhere."""


@dataclass(frozen=True)
class MonitoredBranches:
    """The load buses that a rated branch feeds, each with that branch."""

    system: NetworkSystem
    causes: FailingComponents
    impulses: int | None
    buses: Ints
    branches: Ints
    rows: Ints
    """The rows of a `Linearisation` that hold the active power which leaves each bus by its branch."""
    inflow_mw: Floats

    def inflows(self, factor: float) -> LinearModel:
        """The power that each bus receives over its branch, with every load at `factor` times its own."""
        try:
            return linear_model(self.system, _intact(self.system, self.causes, factor)).rows(self.rows, -1.0)
        except NoConvergence as error:
            raise at_level(self.system, factor, error) from None


def choose_branches(
    system: NetworkSystem, causes: FailingComponents, impulses: int | None, named: Mapping[str, str]
) -> MonitoredBranches:
    """Monitors at each load bus the branch that `named` gives, or else that with the largest inflow at peak load."""
    branches, peak = system.branches, system.profile.peak_mw
    try:
        linear = Linearisation(system, _intact(system, causes, peak), wind_mw(system))
    except NoConvergence as error:
        raise at_level(system, peak, error) from None
    found = []
    for bus in system.load_buses[linear.network.roles.energised[system.load_buses]].tolist():
        if id := named.get(system.buses.ids[bus]):
            candidates = [branches.ids.index(id)]
        else:
            candidates = np.flatnonzero((branches.start == bus) | (branches.end == bus)).tolist()
        if not candidates:
            continue
        ends = [(branch, _outflow_row(linear, branch, bus)) for branch in candidates]
        branch, row = min(ends, key=lambda end: round(linear.base[end[1]], _FLOW_DECIMALS))
        if branches.rated[branch]:
            found.append((bus, branch, row))
    buses, watched, rows = np.array(found, dtype=np.int64).reshape(-1, 3).T
    return MonitoredBranches(system, causes, impulses, buses, watched, rows, -linear.base[rows])


def _outflow_row(linear: Linearisation, branch: int, bus: int) -> int:
    """The row of the active power that leaves a bus by a branch."""
    at_start, _, at_end, _ = linear.branch_rows(branch).tolist()
    return int(at_end if linear.system.branches.end[branch] == bus else at_start)


def overloads(monitored: MonitoredBranches, context: Context) -> tuple[Floats, Floats]:
    """For each monitored branch, the hours of overload in the period, and the energy above its rating in MWh."""
    profile = monitored.system.profile
    levels, of_step = np.unique(profile.load_mw, return_inverse=True)
    blocks = np.split(levels, range(_LEVELS_PER_BLOCK, len(levels), _LEVELS_PER_BLOCK))
    found = []
    for risks in context.map(risks_at, monitored, blocks):
        found += risks
        context.progress(len(found) / len(levels))
    lole_h, eens_mwh = (np.array(found) * np.bincount(of_step, profile.durations_h)[:, None, None]).sum(axis=0)
    return lole_h, eens_mwh


@holds_interpreter
def risks_at(monitored: MonitoredBranches, factors: Floats) -> list[Floats]:
    """For each load factor, two rows with a column per bus: the probability of an overload, and its mean MW."""
    limits_mw, found = monitored.system.branches.rating_mva[monitored.branches, None], []
    for model in map(monitored.inflows, factors.tolist()):
        inflow = (
            convolved(model) if model.terms and monitored.impulses is None else mixture(model, monitored.impulses or 1)
        )
        found.append(np.hstack([np.minimum(inflow.above(limits_mw), 1.0), inflow.excess(limits_mw)]).T)
    return found


def _intact(system: NetworkSystem, causes: FailingComponents, factor: float) -> Situation:
    return Situation(1.0, factor, np.ones(len(system.units), bool), np.ones(len(system.branches), bool), causes)
