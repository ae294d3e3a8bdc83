"""The branch that feeds each load bus, and its overload at one level of the load (Coroiu 2011, 5.16-5.26)."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from gridproof.methods.contract import holds_interpreter
from gridproof.methods.network.components import Components
from gridproof.methods.network.probabilistic_flow.linear import convolved, mixture
from gridproof.methods.network.probabilistic_flow.linearisation import Linearisation, LinearModel, linear_model
from gridproof.methods.network.probabilistic_flow.situations import Situation, at_level
from gridproof.methods.network.solvers.ac import NoConvergence
from gridproof.methods.network.solvers.operation import wind_mw
from gridproof.numerics.arrays import Floats, Ints
from gridproof.systems.network.model import NetworkSystem


@dataclass(frozen=True)
class Watch:
    """The buses with load that a rated branch feeds."""

    system: NetworkSystem
    causes: Components
    impulses: int | None
    buses: Ints
    branches: Ints
    rows: Ints
    """Of a `Linearisation`: the active power that leaves each bus by its branch."""
    inflow_mw: Floats

    def inflows(self, factor: float) -> LinearModel:
        try:
            return linear_model(self.system, _intact(self.system, self.causes, factor)).rows(self.rows, -1.0)
        except NoConvergence as error:
            raise at_level(self.system, factor, error) from None


def watch_of(system: NetworkSystem, causes: Components, impulses: int | None, monitored: Mapping[str, str]) -> Watch:
    branches, peak, found = system.branches, system.profile.peak_mw, []
    try:
        linear = Linearisation(system, _intact(system, causes, peak), wind_mw(system))
    except NoConvergence as error:
        raise at_level(system, peak, error) from None
    for bus in system.load_buses[linear.network.roles.energised[system.load_buses]].tolist():
        own = np.flatnonzero((branches.start == bus) | (branches.end == bus)).tolist()
        if named := monitored.get(system.buses.ids[bus]):
            own = [branches.ids.index(named)]
        ends = [(branch, linear.branch_rows(branch)[2 * int(branches.end[branch] == bus)]) for branch in own]
        branch, row = min(ends, key=lambda end: round(linear.base[end[1]], 6), default=(-1, -1))
        found += [(bus, branch, row)] if own and branches.rated[branch] else []
    buses, watched, rows = np.array(found, dtype=np.int64).reshape(-1, 3).T
    return Watch(system, causes, impulses, buses, watched, rows, -linear.base[rows])


@holds_interpreter
def risks_at(watch: Watch, factors: Floats) -> list[Floats]:
    """At each factor, by bus: the probability of an overload, and its mean size in MW."""
    limits_mw, found = watch.system.branches.rating_mva[watch.branches, None], []
    for model in map(watch.inflows, factors.tolist()):
        inflow = convolved(model) if model.terms and watch.impulses is None else mixture(model, watch.impulses or 1)
        found.append(np.hstack([np.minimum(inflow.above(limits_mw), 1.0), inflow.excess(limits_mw)]).T)
    return found


def _intact(system: NetworkSystem, causes: Components, factor: float) -> Situation:
    return Situation(1.0, factor, np.ones(len(system.units), bool), np.ones(len(system.branches), bool), causes)
