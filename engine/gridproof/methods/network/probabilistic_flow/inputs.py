"""The random inputs of one situation, each as the MW that it feeds in at its bus."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from gridproof.methods.network.components import FailingComponents
from gridproof.methods.network.solvers.operation import dispatch_mw, roles
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.numerics.point_estimates import four_moments
from gridproof.numerics.scores import lower_root, normal_scores, sobol
from gridproof.systems.network.model import NetworkSystem
from gridproof.systems.network.wind import WindFarm

_MOST_PLANT_OUTPUTS = 4096
"""The outage states of a plant double with each unit, so those within one of this many steps are merged."""
_SAMPLE_CELLS = 2**23
"""Inputs times points of the even sample, which keeps it to 64 MB."""
_LEAST_SAMPLE = 2**10
_MOST_LOAD_NODES = 20
"""Further Gauss-Hermite nodes lie so far out that they carry no weight, and may have no solution."""
_ROUNDING_MW = 1e-9


@dataclass(frozen=True)
class Plant:
    """The units of one bus: each amount of dispatch that their outages can take away, and its probability."""

    bus: int
    change_mw: Floats
    probability: Floats


def plants(system: NetworkSystem, components: FailingComponents, units_up: Flags, factor: float) -> list[Plant]:
    """Groups the failing units among `components` by bus. Those of the slack change nothing by failing."""
    output_mw = dispatch_mw(system, factor) * units_up * ~roles(system).slack[system.units.bus]
    found: dict[int, Plant] = {}
    for kind, units, chance in zip(components.kinds, components.units, components.outages.unavailability, strict=True):
        if kind == "unit" and output_mw[units[0]]:
            bus = int(system.units.bus[units[0]])
            so_far = found.get(bus, Plant(bus, np.zeros(1), np.ones(1)))
            change_mw = np.append(so_far.change_mw, so_far.change_mw - output_mw[units[0]])
            probability = np.outer([1 - chance, chance], so_far.probability).ravel()
            cell = np.unique(np.rint(change_mw / np.ptp(change_mw) * _MOST_PLANT_OUTPUTS), return_inverse=True)[1]
            merged = np.maximum(np.bincount(cell, probability), 1e-300).astype(np.float64)
            found[bus] = Plant(bus, np.bincount(cell, probability * change_mw) / merged, merged)
    return [found[bus] for bus in sorted(found)]


@dataclass(frozen=True)
class RandomInputs:
    """The random inputs, in order: how far each uncertain load is below its mean, the wind farms, and the plants."""

    system: NetworkSystem
    factor: float
    plants: list[Plant]

    @cached_property
    def buses(self) -> Ints:
        others = [each.bus for each in self.system.wind_farms] + [each.bus for each in self.plants]
        return np.array([*self.system.uncertain_loads, *others], dtype=np.int64)

    @property
    def names(self) -> list[str]:
        ids = self.system.buses.ids
        return [
            *(f"the load at bus {ids[bus]}" for bus in self.system.uncertain_loads),
            *(f"wind farm {farm.id}" for farm in self.system.wind_farms),
            *(f"the units at bus {ids[plant.bus]}" for plant in self.plants),
        ]

    @property
    def load_sd_mw(self) -> Floats:
        return self.factor * self.system.buses.load_sd_mw[self.system.uncertain_loads]

    @property
    def farms(self) -> dict[int, WindFarm]:
        """The wind farms, by their places among the inputs."""
        return dict(enumerate(self.system.wind_farms, len(self.system.uncertain_loads)))

    def cases(self, nodes: int = 128) -> list[tuple[Floats, Floats]]:
        """For each input, values and their probabilities that stand for it in an integral."""
        scores, weights = np.polynomial.hermite_e.hermegauss(min(max(nodes // 2, 3), _MOST_LOAD_NODES))
        return [
            *((sd * scores, weights / weights.sum()) for sd in self.load_sd_mw),
            *(farm.outputs(nodes) for farm in self.system.wind_farms),
            *((plant.change_mw, plant.probability) for plant in self.plants),
        ]

    def from_scores(self, scores: Floats, speeds: bool = False) -> Floats:
        """The inputs at independent standard normal scores. With `speeds`, a farm gives its speed and not its MW."""
        from scipy.special import ndtr

        values, loads = scores.copy(), len(self.load_sd_mw)
        if (correlation := self.system.correlation) is not None:
            values[: len(correlation)] = np.einsum("ij,jn->in", lower_root(correlation), scores[: len(correlation)])
        values[:loads] *= -self.load_sd_mw[:, None]
        for at, farm in self.farms.items():
            speed = farm.speed_exceeded(ndtr(-values[at]))
            values[at] = speed if speeds else farm.output_mw(speed)
        for at, plant in enumerate(self.plants, len(values) - len(self.plants)):
            values[at] = plant.change_mw[np.searchsorted(np.cumsum(plant.probability)[:-1], ndtr(scores[at]))]
        return values

    def even_scores(self, most: int = 2**14) -> Floats:
        """A fixed, evenly spread sample of the scores, for work that needs no power flow."""
        room = max(_SAMPLE_CELLS // max(len(self.buses), 1), _LEAST_SAMPLE)
        size = min(most, 2 ** (room.bit_length() - 1))
        return normal_scores(sobol(len(self.buses), size, np.random.default_rng(0)))

    def at_buses(self, values: Floats) -> Floats:
        """The MW that each column of values of the inputs feeds in at each bus."""
        total = np.zeros((len(self.system.buses), values.shape[1]))
        np.add.at(total, self.buses, values)
        return total

    def out_of_range(self, values: Floats, speeds: bool) -> list[str]:
        """The inputs that take a value which they cannot have. With `speeds`, those of the farms are wind speeds."""
        loads = self.factor * self.system.buses.load_mw[self.system.uncertain_loads]
        ranges = [(-np.inf, load if load > 0 else np.inf) for load in loads]
        ranges += [(each.min(), each.max()) for each, _ in self.cases(2)[len(loads) :]]
        if speeds:
            for at in self.farms:
                ranges[at] = (0.0, np.inf)
        return [
            name
            for name, row, (low, high) in zip(self.names, values, ranges, strict=True)
            if row.min() < low - _ROUNDING_MW or row.max() > high + _ROUNDING_MW
        ]


@dataclass(frozen=True)
class StandardisedInputs:
    """Uncorrelated variables of mean 0 and variance 1 that the inputs are made from."""

    skewness: Floats
    kurtosis: Floats
    sample: Floats
    to_variables: Callable[[Floats], Floats]
    """The inputs, but with the wind speeds of the `on_speed` farms."""
    on_speed: dict[int, WindFarm] = field(default_factory=dict)

    def to_inputs(self, points: Floats) -> Floats:
        found = self.to_variables(points)
        for at, farm in self.on_speed.items():
            found[at] = farm.output_mw(found[at])
        return found


def axes(inputs: RandomInputs, points_on: str = "power") -> StandardisedInputs:
    """The uncorrelated variables behind the inputs, with wind taken as power, as speed or as normal scores.

    Correlated inputs are taken apart by Cholesky's method, and the moments of the parts come from a sample.
    """
    scores = inputs.even_scores()
    if points_on == "normal-scores":
        return StandardisedInputs(np.zeros(len(scores)), np.full(len(scores), 3.0), scores, inputs.from_scores)
    on_speed = inputs.farms if points_on == "speed" else {}
    values = inputs.from_scores(scores, speeds=points_on == "speed")
    moments = np.array([four_moments(*each) for each in inputs.cases()]).reshape(-1, 4)
    for at, farm in on_speed.items():
        moments[at] = farm.speed_moments()
    mean, sd, skewness, kurtosis = moments.T
    root = sd[:, None] * lower_root(_correlation(inputs, values, mean, sd))
    kept = np.diag(root) > 0
    sample = np.linalg.solve(root[np.ix_(kept, kept)], (values - mean[:, None])[kept])
    for at in inputs.farms:
        if kept[at] and root[at, :at].any():
            weights = np.full(sample.shape[1], 1 / sample.shape[1])
            skewness[at], kurtosis[at] = four_moments(sample[kept[:at].sum()], weights)[2:]

    def to_variables(points: Floats) -> Floats:
        return np.asarray(mean[:, None] + np.einsum("ij,jn->in", root[:, kept], points))

    return StandardisedInputs(skewness[kept], kurtosis[kept], sample, to_variables, on_speed)


def _correlation(inputs: RandomInputs, values: Floats, mean: Floats, sd: Floats) -> Floats:
    """The correlations of the inputs themselves, with a row of zeros for one that does not vary.

    Those of normal loads are the copula's own. Those of wind farms are measured in the sample of `values`.
    """
    varies, correlation = sd > 0, np.eye(len(sd))
    if (copula := inputs.system.correlation) is not None:
        tied, loads = len(copula), len(inputs.load_sd_mw)
        standard = (values - mean[:, None]) / np.where(varies, sd, 1.0)[:, None]
        covariance = standard @ standard.T / standard.shape[1]
        scale = np.sqrt(np.where(varies, np.diag(covariance), 1.0))
        correlation[:tied, :tied] = (covariance / np.outer(scale, scale))[:tied, :tied] * (copula != 0)
        correlation[:loads, :loads] = copula[:loads, :loads]
    return np.asarray(correlation * np.outer(varies, varies))
