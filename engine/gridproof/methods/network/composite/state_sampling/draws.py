"""Independent draws of the state of a network, plain or by importance, and the training of the latter."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from gridproof.methods.network.composite.model import CompositeModel
from gridproof.methods.network.composite.shedding import Shedder
from gridproof.methods.network.composite.zones import Supplies
from gridproof.numerics import cross_entropy
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.numerics.mixtures import Group, Space, States
from gridproof.numerics.streams import block_generator, stream_key

_TRAINING_SAMPLES = 6000
"""The samples of one round of training: enough to meet each kind of loss, and few beside the run itself."""
_MOST_TRAINING_CELLS = 4_000_000
"""Samples x buses in one round, so that a large network, whose states are slow to solve, trains on fewer."""


@dataclass(frozen=True)
class NetworkSampler:
    """Draws states of a network from their own distribution, or from the trained mixture if there is one."""

    model: CompositeModel
    supplies: Supplies
    seed: int
    training: cross_entropy.Training | None = None

    @property
    def largest_weight(self) -> float:
        return cross_entropy.LARGEST_WEIGHT if self.training else 1.0

    def draw(self, block: int, size: int) -> tuple[Flags, Ints]:
        """The components that are down, and the step of the load profile."""
        if self.training:
            states = self.training.mixture.draw(self.seed, block, size)
            return states.down > 0, states.level
        components, profile = self.model.components, self.model.system.profile
        down = np.empty((len(components), size), bool)
        for at, key in enumerate(components.keys(self.seed)):
            down[at] = block_generator(key, block).random(size) < components.outages.unavailability[at]
        ends = np.cumsum(profile.durations_h / profile.period_h)
        step = np.searchsorted(ends, self.uniform("load", block, size), side="right")
        return np.ascontiguousarray(down.T), np.minimum(step, len(ends) - 1)

    def weights(self, down: Flags, step: Ints) -> Floats:
        return self.training.mixture.weights(States(down, step)) if self.training else np.ones(len(step))

    def uniform(self, purpose: str, block: int, size: int) -> Floats:
        return block_generator(stream_key(self.seed, purpose), block).random(size)


def trained(model: CompositeModel, supplies: Supplies, seed: int) -> cross_entropy.Training:
    """A mixture of distributions under which every kind of loss is common, trained by cross-entropy."""
    factors, size = model.system.profile.load_mw, _MOST_TRAINING_CELLS // len(model.system.buses)
    shortfalls = partial(_shortfalls, model, Shedder(model))
    return cross_entropy.train(
        _space(model), shortfalls, supplies.balances(factors), factors, seed, min(size, _TRAINING_SAMPLES)
    )


def _shortfalls(model: CompositeModel, shedder: Shedder, states: States, number: int) -> Floats:
    loss = shedder.loss(states.down > 0, model.system.profile.load_mw[states.level])
    return np.column_stack([loss.total_mw, loss.shed_mw])


def _space(model: CompositeModel) -> Space:
    """The states that the training explores. Equal units at one bus are alike, and a common mode goes with branches."""
    components, grid, profile, groups = model.components, model.grid, model.system.profile, []
    for at, unavailability in enumerate(components.outages.unavailability.tolist()):
        name, probability = (components.kinds[at], components.ids[at]), np.array([1 - unavailability, unavailability])
        if components.kinds[at] == "unit":
            (unit,) = components.units[at]
            likeness = grid.unit_bus[unit], grid.capacity_mw[unit], unavailability
            groups.append(Group(name, 1, probability, "units", likeness))
        else:
            groups.append(Group(name, 1, probability, "branches", name))
    return Space(groups, profile.durations_h / profile.period_h)
