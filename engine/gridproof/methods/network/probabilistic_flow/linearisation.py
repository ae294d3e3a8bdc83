"""Flows and voltages as linear functions of the inputs (Coroiu 2011, 4.72-4.77 and 4.137-4.141)."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from gridproof.methods.network.probabilistic_flow.situations import Situation, splits
from gridproof.methods.network.solvers.ac import AcNetwork
from gridproof.methods.network.solvers.operation import Phasors, injections_mva
from gridproof.numerics.arrays import Floats, Ints
from gridproof.numerics.impulses import Term
from gridproof.numerics.scores import lower_root, normal_scores, sobol
from gridproof.systems.network.model import NetworkSystem

_WIND_NODES = 96
"""The nodes on the rising part of a power curve, which stand for the farm's output in a convolution."""
_CORRELATED_CASES = 1024
"""The points of a Sobol sequence that stand for correlated farms together."""


class Linearisation:
    """An AC solution with its sensitivities.

    The rows are the voltages in pu, then P and Q at the starts of the branches and at their ends, in MW and Mvar.
    """

    def __init__(self, system: NetworkSystem, situation: Situation, extra_mw: Floats) -> None:
        self.system, self.network = system, AcNetwork(system, situation.branches_in)
        power = (injections_mva(system, situation.factor, situation.units_up) + extra_mw) / system.base_mva
        self.voltage = self.network.solve(power)[:, None]
        self._jacobian = self.network.equations.factorised(self.voltage[:, 0])
        self.base = self.rows(np.abs(self.voltage), *self.network.flows(self.voltage))[:, 0]

    def rows(self, magnitude: Floats, at_start: Phasors, at_end: Phasors) -> Floats:
        flows = np.vstack([at_start.real, at_start.imag, at_end.real, at_end.imag])
        return np.vstack([magnitude, self.system.base_mva * flows])

    def branch_rows(self, branch: int) -> Ints:
        """The rows of P and Q at the start of a branch, and then at its end."""
        return len(self.system.buses) + branch + len(self.system.branches) * np.arange(4)

    def voltage_change(self, power: Phasors) -> Phasors:
        """The change of the voltages for each column of changes of the injections, in per unit."""
        equations = self.network.equations
        return self.voltage * equations.relative_change(self._jacobian.solve(equations.balanced(power)))

    def along(self, change: Phasors) -> Floats:
        """The change of the rows with a change of the voltages."""
        one, other = self.network.flows(change, self.voltage), self.network.flows(self.voltage, change)
        magnitude = (self.voltage.conj() * change).real / np.maximum(np.abs(self.voltage), 1e-9)
        magnitude[self.network.roles.regulated & ~np.any(np.abs(magnitude) > 1e-14, axis=1)] = 0.0
        return self.rows(magnitude, one[0] + other[0], one[1] + other[1])

    def sensitivities(self, buses: Ints, power_mva: complex | Phasors = 1.0) -> Floats:
        """The change of the rows when `power_mva` is fed in at each of the buses in turn."""
        power = np.zeros((len(self.voltage), len(buses)), np.complex128)
        power[buses, np.arange(len(buses))] = power_mva / self.system.base_mva
        return self.along(self.voltage_change(power))

    def outage_injections(self, branch: int) -> tuple[Floats, Floats]:
        """P and Q to feed in at its ends, so that exactly those enter the branch; and the sensitivities to them."""
        ends = np.repeat([self.system.branches.start[branch], self.system.branches.end[branch]], 2)
        sensitivity, own = self.sensitivities(ends, np.array([1, 1j, 1, 1j])), self.branch_rows(branch)
        return np.linalg.solve(np.eye(4) - sensitivity[own], self.base[own]).astype(np.float64), sensitivity

    def outage_effect(self, branch: int) -> Floats:
        """The change of the rows when a branch is lost, by the compensation method. It must not split the network."""
        injections, sensitivity = self.outage_injections(branch)
        effect: Floats = (sensitivity * injections).sum(axis=1)
        effect[self.branch_rows(branch)] = -self.base[self.branch_rows(branch)]
        return effect


class LinearModel(NamedTuple):
    """Each output is `centre` + `loading` x independent standard normal variables + the `terms`."""

    centre: Floats
    loading: Floats
    terms: list[Term]

    @property
    def sd(self) -> Floats:
        return np.asarray(np.sqrt((self.loading**2).sum(axis=1)))

    @property
    def mean(self) -> Floats:
        return self.centre + sum((effects * probability).sum(axis=1) for effects, probability in self.terms)

    def covariance(self, other: "LinearModel") -> Floats:
        """The covariance of each output with the one in the same row of `other`, a part of the same model."""
        total: Floats = (self.loading * other.loading).sum(axis=1)
        for (own, probability), (others, _) in zip(self.terms, other.terms, strict=True):
            one, two = (each - (each * probability).sum(axis=1, keepdims=True) for each in (own, others))
            total += (one * two * probability).sum(axis=1)
        return total

    def plus(self, other: "LinearModel") -> "LinearModel":
        pairs = zip(self.terms, other.terms, strict=True)
        terms = [Term(own.effects + others.effects, own.probability) for own, others in pairs]
        return LinearModel(self.centre + other.centre, self.loading + other.loading, terms)

    def rows(self, chosen: Ints, factors: Floats | float = 1.0) -> "LinearModel":
        """The model of the chosen outputs, each multiplied by its factor."""
        factor = np.broadcast_to(factors, len(chosen))[:, None]
        terms = [Term(factor * effects[chosen], probability) for effects, probability in self.terms]
        return LinearModel(factor[:, 0] * self.centre[chosen], factor * self.loading[chosen], terms)


def linear_model(system: NetworkSystem, situation: Situation) -> LinearModel:
    """The linear model around mean loads and mean wind, with all that the situation leaves in service."""
    inputs = situation.inputs(system)
    around = np.zeros(len(inputs.buses))
    around[list(inputs.farms)] = [farm.mean_mw for farm in system.wind_farms]
    linear = Linearisation(system, situation, inputs.at_buses(around[:, None])[:, 0])
    sensitivity, loads = linear.sensitivities(inputs.buses), len(inputs.load_sd_mw)
    terms = [
        Term(np.outer(sensitivity[:, at], values - around[at]), probability)
        for at, (values, probability) in enumerate(inputs.cases(_WIND_NODES))
        if at >= loads
    ]
    loading, farms = -sensitivity[:, :loads] * inputs.load_sd_mw, len(system.wind_farms)
    if (correlation := system.correlation) is not None:
        # With the farms first, the loads part into what the wind explains and a rest that is normal and independent.
        root = lower_root(np.roll(correlation, farms, axis=(0, 1)))
        if np.tril(root[:, :farms], -1).any():
            terms[:farms] = [_correlated_wind(system, sensitivity[:, loads : loads + farms], loading, root[:, :farms])]
        loading = loading @ root[farms:, farms:]
    return LinearModel(linear.base, loading, [*terms, *_branch_terms(linear, situation)])


def _correlated_wind(system: NetworkSystem, to_wind: Floats, to_load_scores: Floats, root: Floats) -> Term:
    """All farms, and the part of the loads that goes with them, as one term of evenly spread cases."""
    from scipy.special import ndtr

    farms = system.wind_farms
    scores = root @ normal_scores(sobol(len(farms), _CORRELATED_CASES, np.random.default_rng(0)))
    change_mw = [farm.output_mw(farm.speed_exceeded(ndtr(-scores[at]))) - farm.mean_mw for at, farm in enumerate(farms)]
    effects = to_wind @ np.array(change_mw) + to_load_scores @ scores[len(farms) :]
    return Term(effects - effects.mean(axis=1, keepdims=True), np.full(_CORRELATED_CASES, 1 / _CORRELATED_CASES))


def _branch_terms(linear: Linearisation, situation: Situation) -> Iterator[Term]:
    """A two-state term for each branch whose outage is superposed, unless its loss splits the network."""
    inner = situation.inner
    for kind, branches, chance in zip(inner.kinds, inner.branches, inner.outages.unavailability, strict=True):
        if kind == "branch" and situation.branches_in[branches[0]]:
            without = situation.branches_in & (np.arange(len(situation.branches_in)) != branches[0])
            if not splits(linear.system, without):
                yield Term(np.outer(linear.outage_effect(branches[0]), [0.0, 1.0]), np.array([1 - chance, chance]))
