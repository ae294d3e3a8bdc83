"""What is read off each solved state, as the rows of one matrix, and the limits on each row."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from gridproof.methods.network.probabilistic_flow.options import ProbabilisticFlow
from gridproof.methods.network.solvers import margins
from gridproof.methods.network.solvers.ac import AcNetwork
from gridproof.methods.network.solvers.operation import Phasors, roles
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.systems.network.model import NetworkSystem

TOTALS = ("losses", "VPN", "TSAM", "cost")
ANY_VIOLATION = ("overload_probability", "voltage_violation_probability")
_AT_LIMIT_PU = 1e-5
"""An interior-point solver stops just short of a limit that binds, so this near counts as at it."""
FAR = 1e12
"""Stands for no limit."""


@dataclass(frozen=True, eq=False)
class FlowOutputs:
    """The layout of the outputs: bus voltages, then active, reactive and apparent flows, then the system's totals."""

    system: NetworkSystem
    options: ProbabilisticFlow

    @cached_property
    def rows(self) -> dict[str, slice]:
        sizes = {"voltage": len(self.system.buses)}
        sizes |= dict.fromkeys(("flow", "reactive_flow", "apparent_flow"), len(self.system.branches))
        sizes |= dict.fromkeys(TOTALS, 1)
        ends = np.cumsum([0, *sizes.values()]).tolist()
        return {name: slice(*span) for name, span in zip(sizes, pairwise(ends), strict=True)}

    def __len__(self) -> int:
        return int(self.rows[TOTALS[-1]].stop)

    @property
    def limited_flow(self) -> str:
        return "flow" if self.options.overload_on == "active-power" else "apparent_flow"

    @property
    def joint_rows(self) -> Ints:
        places = [self.system.branches.ids.index(id) for id in self.options.joint or ()]
        return np.asarray(self.rows["flow"].start + np.array(places, np.int64))

    @cached_property
    def limits(self) -> Floats:
        """Two columns: the least and the greatest value allowed of each row."""
        buses, rating = self.system.buses, self.system.branches.rating_mva
        limits, given = np.tile([-FAR, FAR], (len(self), 1)), np.transpose([buses.voltage_min_pu, buses.voltage_max_pu])
        applies = roles(self.system).energised[:, None] & ~np.isnan(given)
        limits[self.rows["voltage"]] = np.where(applies, given, [-FAR, FAR])
        limits[self.rows[self.limited_flow], 1] = np.minimum(rating, FAR)
        if self.limited_flow == "flow":
            limits[self.rows["flow"], 0] = -np.minimum(rating, FAR)
        return limits

    @cached_property
    def is_held(self) -> Flags:
        """The rows that an optimal flow keeps within their limits."""
        held = np.zeros(len(self), bool)
        held[self.rows["voltage"]] = self.options.is_optimal
        held[self.rows["apparent_flow"]] = self.options.enforces_ratings
        return held

    @cached_property
    def thresholds(self) -> Floats:
        """Two columns: the values beyond which a row violates its limits, or is at them if an optimal flow holds it."""
        per_unit = np.full((len(self), 1), self.system.base_mva)
        per_unit[self.rows["voltage"]] = 1.0
        outwards = np.where(self.is_held, -_AT_LIMIT_PU, margins.BEYOND_PU)
        return np.asarray(self.limits + per_unit * np.outer(outwards, [-1, 1]))

    @cached_property
    def reach(self) -> Floats:
        """Two columns: the least and the greatest value that the solver can give."""
        reach, rating = np.tile([-FAR, FAR], (len(self), 1)), np.minimum(self.system.branches.rating_mva, FAR)
        if self.options.is_optimal:
            reach[self.rows["voltage"]] = self.limits[self.rows["voltage"]]
        if self.options.enforces_ratings:
            for name in ("flow", "reactive_flow", "apparent_flow"):
                reach[self.rows[name]] = np.column_stack([-rating, rating])
        reach[self.rows["apparent_flow"], 0] = 0.0
        return reach

    def possible(self, rows: slice | Ints, values: Floats) -> Floats:
        """The values of a surrogate for these rows, cut to the range that the solver can give."""
        return np.asarray(np.clip(values, self.reach[rows, :1], self.reach[rows, 1:]))

    def beyond(self, values: Floats) -> Flags:
        return (values < self.thresholds[:, :1]) | (values > self.thresholds[:, 1:])

    def of(self, network: AcNetwork, voltage: Phasors, cost_per_h: Floats, with_ends: bool) -> Floats:
        """The outputs of solved states, one per column. `with_ends` adds P and Q at the to ends of the branches."""
        at_start, at_end = (self.system.base_mva * flow for flow in network.flows(voltage))
        magnitude, apparent_mva = np.abs(voltage), np.maximum(np.abs(at_start), np.abs(at_end))
        totals = [
            (at_start.real + at_end.real).sum(axis=0),
            margins.profile_variability(magnitude, network.roles.energised),
            margins.available_margin(self.system, apparent_mva, network.branches_in),
            cost_per_h,
        ]
        rows = [magnitude, at_start.real, at_start.imag, apparent_mva, *totals]
        if with_ends:
            rows += [at_end.real, at_end.imag]
        return np.vstack(rows)
