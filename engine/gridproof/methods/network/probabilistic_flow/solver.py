"""The solving of many states of one network."""

from contextlib import suppress
from functools import lru_cache
from threading import get_ident
from typing import NamedTuple

import numpy as np

from gridproof.methods.network.probabilistic_flow.inputs import RandomInputs
from gridproof.methods.network.probabilistic_flow.outputs import FlowOutputs
from gridproof.methods.network.probabilistic_flow.situations import Situation
from gridproof.methods.network.solvers.ac import AcNetwork, NoConvergence, reactive_range
from gridproof.methods.network.solvers.operation import Phasors, dispatch_mw, injections_mva, load_mva, wind_mw
from gridproof.methods.network.solvers.optimal import OptimalFlow
from gridproof.numerics.arrays import Flags, Floats

_CELLS_AT_ONCE = 30_000
"""Keeps a batch in the processor's cache."""
_LEAST_AT_ONCE = 16
"""Narrower batches spend their time in Python, however large the network."""


class StateBatch(NamedTuple):
    """States of one topology, one per column."""

    factor: Floats
    extra_mw: Floats
    """Fed in at each bus, beside the dispatch and the mean load."""
    units_up: Flags


class BatchSolver:
    """Solves batches of states. Each solution starts from a fixed base case, so none depends on the order."""

    def __init__(self, outputs: FlowOutputs, with_ends: bool = False) -> None:
        """`with_ends` adds rows below the outputs: P and Q at the to ends of the branches."""
        self._with_ends = with_ends
        self._outputs, self._system, self._options = outputs, outputs.system, outputs.options
        self.solves = 0

    def solve(self, branches_in: Flags, cases: StateBatch) -> tuple[Floats, Flags]:
        """The outputs, and which cases have a solution."""
        network = AcNetwork(self._system, branches_in)
        if self._options.is_optimal:
            voltage, cost, solved = self._optimal(network, cases)
        else:
            voltage, cost, solved = self._given(network, cases)
        rows = len(self._outputs)
        if self._with_ends:
            rows += 2 * len(branches_in)
        values, width = np.empty((rows, len(cost))), max(_CELLS_AT_ONCE // len(voltage), _LEAST_AT_ONCE)
        for part in (slice(first, first + width) for first in range(0, len(cost), width)):
            values[:, part] = self._outputs.of(network, voltage[:, part], cost[part], self._with_ends)
        return values, solved

    def _given(self, network: AcNetwork, cases: StateBatch) -> tuple[Phasors, Floats, Flags]:
        """The voltages of each state under the given dispatch, costs of 0, and which states have a solution."""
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
        if self._options.reactive_limits:
            for case in np.flatnonzero(solved).tolist():
                limits = reactive_range(system, cases.factor[case], cases.units_up[:, case])
                try:
                    voltage[:, case] = network.solve_within(power[:, case], *limits, voltage[:, case])[0]
                except NoConvergence:
                    solved[case] = False
        self.solves += count
        return voltage, np.zeros(count), solved

    def _optimal(self, network: AcNetwork, cases: StateBatch) -> tuple[Phasors, Floats, Flags]:
        """The voltages and the cost of each state's optimal power flow, and which states have a solution.

        Equal states, such as those with no wind, are solved once.
        """
        _, first, same = np.unique(np.vstack(cases), axis=1, return_index=True, return_inverse=True)
        voltage, cost = np.ones((len(self._system.buses), len(first)), np.complex128), np.zeros(len(first))
        solved, optimal = np.ones(len(first), bool), _anchored(self._outputs, get_ident())
        for at, case in enumerate(first.tolist()):
            load = load_mva(self._system, cases.factor[case]) - cases.extra_mw[:, case]
            try:
                optimum = optimal.solve(load, network.branches_in, cases.units_up[:, case])
                voltage[:, at], cost[at] = optimum.voltage, optimum.cost_per_h
            except NoConvergence:
                solved[at] = False
        self.solves += len(first)
        return voltage[:, same], cost[same], solved[same]


@lru_cache(maxsize=1)
def _anchored(outputs: FlowOutputs, thread: int) -> OptimalFlow:
    """The optimal power flow, with its optimum at mean load and wind as the start for all other states.

    Building the model takes as long as many solutions, so each thread keeps its own.
    """
    system, optimal = outputs.system, OptimalFlow(outputs.system, outputs.options.enforce_ratings)
    mean_mva = load_mva(system, system.profile.energy_mwh / system.period_h) - wind_mw(system)
    with suppress(NoConvergence):  # Other states may still have a solution; each then starts cold.
        optimal.solve(mean_mva, anchor=True)
    return optimal


def solve_at(points: Floats, inputs: RandomInputs, situation: Situation, solver: BatchSolver) -> tuple[Floats, Flags]:
    """The outputs at each point, which is a column of values of the inputs, and which points have a solution."""
    count = points.shape[1]
    factors, units_up = np.full(count, situation.factor), np.tile(situation.units_up[:, None], count)
    return solver.solve(situation.branches_in, StateBatch(factors, inputs.at_buses(points), units_up))
