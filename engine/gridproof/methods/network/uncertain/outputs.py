"""What is read off each solved state, as the rows of one matrix; and the solving of many states."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gridproof.methods.network.flow import margins
from gridproof.methods.network.flow.ac import AcNetwork, NoConvergence, reactive_range
from gridproof.methods.network.flow.operation import Phasors, dispatch_mw, injections_mva, load_mva, wind_mw
from gridproof.methods.network.flow.optimal import OptimalFlow
from gridproof.methods.network.uncertain.options import ProbabilisticFlow
from gridproof.numerics.arrays import Flags, Floats
from gridproof.systems.network.system import NetworkSystem

TOTALS = ("losses", "VPN", "TSAM", "cost")
_AT_LIMIT_PU = 1e-5
_FAR = 1e12
_CELLS_AT_ONCE = 30_000
"""Keeps a batch in the processor's cache."""


@dataclass(frozen=True)
class Outputs:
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

    @cached_property
    def limits(self) -> Floats:
        """Two columns: the least and the greatest value allowed of each row."""
        buses, rating, limits = (
            self.system.buses,
            self.system.branches.rating_mva,
            np.tile([-_FAR, _FAR], (len(self), 1)),
        )
        limits[self.rows["voltage"], 0] = np.nan_to_num(buses.voltage_min_pu, nan=-_FAR)
        limits[self.rows["voltage"], 1] = np.nan_to_num(buses.voltage_max_pu, nan=_FAR)
        limits[self.rows[self.limited_flow], 1] = np.minimum(rating, _FAR)
        if self.limited_flow == "flow":
            limits[self.rows["flow"], 0] = -np.minimum(rating, _FAR)
        return limits

    @cached_property
    def thresholds(self) -> Floats:
        """Beyond these a limit is violated, or under an optimal flow reached."""
        per_unit = np.full((len(self), 1), self.system.base_mva)
        per_unit[self.rows["voltage"]] = 1.0
        outwards = -_AT_LIMIT_PU if self.options.is_optimal else margins.BEYOND_PU
        return np.asarray(self.limits + per_unit * [-outwards, outwards])

    @cached_property
    def reach(self) -> Floats:
        """Two columns: the least and the greatest value that the solver can give."""
        reach, rating = np.tile([-_FAR, _FAR], (len(self), 1)), np.minimum(self.system.branches.rating_mva, _FAR)
        if self.options.is_optimal:
            reach[self.rows["voltage"]] = self.limits[self.rows["voltage"]]
        if self.options.is_optimal and self.options.enforce_ratings:
            for name in ("flow", "reactive_flow", "apparent_flow"):
                reach[self.rows[name]] = np.column_stack([-rating, rating])
        reach[self.rows["apparent_flow"], 0] = 0.0
        return reach

    def possible(self, rows: slice, values: Floats) -> Floats:
        """Values of a surrogate, held within reach."""
        return np.asarray(np.clip(values, self.reach[rows, :1], self.reach[rows, 1:]))

    def beyond(self, values: Floats) -> Flags:
        return (values < self.thresholds[:, :1]) | (values > self.thresholds[:, 1:])

    def of(self, network: AcNetwork, voltage: Phasors, cost_per_h: Floats) -> Floats:
        at_start, at_end = (self.system.base_mva * flow for flow in network.flows(voltage))
        magnitude, apparent_mva = np.abs(voltage), np.maximum(np.abs(at_start), np.abs(at_end))
        totals = [
            (at_start.real + at_end.real).sum(axis=0),
            margins.profile_variability(magnitude, network.roles.energised),
            margins.available_margin(self.system, apparent_mva, network.branches_in),
            cost_per_h,
        ]
        return np.vstack([magnitude, at_start.real, at_start.imag, apparent_mva, *totals])


class Cases(NamedTuple):
    """States of one topology, one per column."""

    factor: Floats
    extra_mw: Floats
    """Fed in at each bus, beside the dispatch and the mean load."""
    units_up: Flags


class Solver:
    """Every solution starts from a fixed base case, so none depends on the order of the others."""

    def __init__(self, outputs: Outputs) -> None:
        self._outputs, self._system, self._options = outputs, outputs.system, outputs.options
        self.solves = 0

    def solve(self, branches_in: Flags, cases: Cases) -> tuple[Floats, Flags]:
        """The outputs, and which cases have a solution."""
        network = AcNetwork(self._system, branches_in)
        voltage, cost, solved = (self._optimal if self._options.is_optimal else self._given)(network, cases)
        values, width = np.empty((len(self._outputs), len(cost))), max(_CELLS_AT_ONCE // len(voltage), 16)
        for part in (slice(first, first + width) for first in range(0, len(cost), width)):
            values[:, part] = self._outputs.of(network, voltage[:, part], cost[part])
        return values, solved

    def _given(self, network: AcNetwork, cases: Cases) -> tuple[Phasors, Floats, Flags]:
        system, count = self._system, len(cases.factor)
        fixed, at_one = injections_mva(system, 0.0), injections_mva(system, 1.0)
        power = fixed[:, None] + (at_one - fixed)[:, None] * cases.factor + cases.extra_mw
        unit, column = np.nonzero(~cases.units_up)
        lost = dispatch_mw(system, 1.0)[unit] * (cases.factor[column] if system.scale_dispatch else 1.0)
        np.subtract.at(power, (system.units.bus[unit], column), lost + 1j * system.units.dispatch_mvar[unit])
        power /= system.base_mva
        try:
            base = network.solve(power.mean(axis=1))
        except NoConvergence:
            base = network.start_voltage()
        voltage, solved = network.equations.solve_many(power, base)
        for case in np.flatnonzero(solved).tolist() if self._options.reactive_limits else ():
            limits = reactive_range(system, cases.factor[case], cases.units_up[:, case])
            try:
                voltage[:, case] = network.solve_within(power[:, case], *limits, voltage[:, case])[0]
            except NoConvergence:
                solved[case] = False
        self.solves += count
        return voltage, np.zeros(count), solved

    @cached_property
    def _optimal_flow(self) -> OptimalFlow:
        system, optimal = self._system, OptimalFlow(self._system, self._options.enforce_ratings)
        optimal.solve(load_mva(system, system.profile.energy_mwh / system.period_h) - wind_mw(system), anchor=True)
        return optimal

    def _optimal(self, network: AcNetwork, cases: Cases) -> tuple[Phasors, Floats, Flags]:
        """Equal cases, such as those with no wind, are solved once."""
        _, first, same = np.unique(np.vstack(cases), axis=1, return_index=True, return_inverse=True)
        voltage, cost = np.ones((len(self._system.buses), len(first)), np.complex128), np.zeros(len(first))
        solved, optimal = np.ones(len(first), bool), self._optimal_flow
        for at, case in enumerate(first.tolist()):
            load = load_mva(self._system, cases.factor[case]) - cases.extra_mw[:, case]
            try:
                voltage[:, at], _, _, cost[at] = optimal.solve(load, network.branches_in, cases.units_up[:, case])
            except NoConvergence:
                solved[at] = False
        self.solves += len(first)
        return voltage[:, same], cost[same], solved[same]
