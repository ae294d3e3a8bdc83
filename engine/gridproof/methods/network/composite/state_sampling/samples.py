"""Solves the sampled states of a network, and turns their sums into indices."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from gridproof.methods.contract import Context, holds_interpreter
from gridproof.methods.generation.state_sampling.known_losses import Deficits, KnownLosses, Zone
from gridproof.methods.monte_carlo.simulation import Block, SimulationRun, simulate
from gridproof.methods.network.composite import indices, notes, quantities
from gridproof.methods.network.composite.model import CompositeModel
from gridproof.methods.network.composite.options import CompositeStateSampling
from gridproof.methods.network.composite.quantities import AFFECTED, BEGUN, HELD_AND_BEGUN
from gridproof.methods.network.composite.shedding import Curtailment, Shedder
from gridproof.methods.network.composite.state_sampling.draws import NetworkSampler
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.numerics.mixtures import effective_size
from gridproof.numerics.moments import Moments
from gridproof.results.result import Estimate

_CELLS_PER_BLOCK = 10_000_000
"""Samples times the numbers kept for each, which bounds a block's memory."""
_LEAST_BLOCK, _LARGEST_BLOCK = 200, 50_000
"""A block must repay the building of its curtailment LP, and yet let a run stop soon after it is precise enough."""


@dataclass(frozen=True)
class SampledNetworkStates:
    """What one block of samples gives."""

    by_place: list[Moments]
    weights: Floats
    """The sum of the weights of the samples with loss, and of their squares."""
    deficits: Deficits

    @property
    def moments(self) -> Moments:
        return self.by_place[0]


@dataclass
class NetworkSampleSums:
    """What all blocks so far add up to."""

    known: KnownLosses
    moments: list[Moments] = field(default_factory=list)
    weights: Floats = field(default_factory=lambda: np.zeros(2))

    def add(self, block: SampledNetworkStates) -> None:
        self.moments = quantities.pooled(self.moments, block.by_place)
        self.weights += block.weights
        self.known.add(block.deficits)

    @property
    def effective_losses(self) -> float:
        """The number of plain samples with loss that the weighted ones are worth."""
        return effective_size(*self.weights.tolist())


def sample_states(
    sampler: NetworkSampler, zones: list[Zone], options: CompositeStateSampling, context: Context
) -> tuple[SimulationRun, NetworkSampleSums]:
    """Samples until the stopping rule is met, while checking the samples against the exact deficits of the zones."""
    known = KnownLosses(zones, np.ones(1), options.shedding == "proportional")
    sums = NetworkSampleSums(known)
    cells = len(sampler.model.components) + len(HELD_AND_BEGUN) * len(sampler.model.system.buses)
    largest = int(np.clip(_CELLS_PER_BLOCK // cells, _LEAST_BLOCK, _LARGEST_BLOCK))
    return simulate(sample_block, sampler, options, context, largest, sums.add, known.reviewed), sums


@holds_interpreter
def sample_block(sampler: NetworkSampler, block: Block) -> SampledNetworkStates:
    """Draws and solves a block. Each quantity is scaled so that its mean is the index of the same name."""
    model, profile, shedder = sampler.model, sampler.model.system.profile, Shedder(sampler.model)
    down, step = sampler.draw(block.number, block.size)
    loss = shedder.loss(down, profile.load_mw[step])
    short = np.flatnonzero(loss.is_short)
    down, step, loss = down[short], step[short], loss.take(short)
    weight = sampler.weights(down, step)
    uniform = sampler.uniform("neighbour", block.number, block.size)[short]
    per_hour = np.concatenate([quantities.held(model, loss), _entries_per_h(model, shedder, down, step, loss, uniform)])
    moments = quantities.moments_by_place(
        HELD_AND_BEGUN, per_hour * (profile.period_h * weight[:, None]), block.size - len(short)
    )
    deficits = Deficits.of(sampler.supplies.deficits_mw(down, loss.factor), profile.period_h * weight, block.size)
    return SampledNetworkStates(moments, np.array([weight.sum(), np.sum(weight**2)]), deficits)


def _entries_per_h(
    model: CompositeModel, shedder: Shedder, down: Flags, step: Ints, loss: Curtailment, uniform: Floats
) -> Floats:
    """How often interruptions begin in each sample: after the load step before, or a neighbour drawn by its rate.

    A state is entered from each neighbour as often as it is left for it. Nothing assumes that a repair always helps.
    """
    profile, entries = model.system.profile, np.zeros((len(BEGUN), len(step), model.places))
    if model.components.without_rates():
        return entries
    if quantities.load_changes(model):
        before = shedder.loss(down, profile.load_mw[step - 1])
        entries += quantities.begun(model, loss, before) / profile.durations_h[step, None]
    if len(model.components):
        rates, neighbour = np.cumsum(model.components.exit_rates_per_h(down), axis=1), down.copy()
        neighbour[np.arange(len(step)), np.argmax(rates > uniform[:, None] * rates[:, -1:], axis=1)] ^= True
        entries += quantities.begun(model, loss, shedder.loss(neighbour, loss.factor)) * rates[:, -1:]
    return entries


def sampled_estimates(
    sampler: NetworkSampler, options: CompositeStateSampling, sums: NetworkSampleSums, lacking: Mapping[str, str]
) -> list[Estimate]:
    """The indices of every place. `lacking` says which frequencies are not known, and why."""
    lacking = {**lacking, AFFECTED: notes.NEEDS_YEARS}
    bases = indices.bases_of(sampler.model, **dict.fromkeys(quantities.FREQUENCIES, notes.EVERY_RISE))
    found: list[Estimate] = []
    for place, moments in zip(_places(sampler.model), sums.moments, strict=True):
        run = SimulationRun(options, sums.known.reviewed(moments, place.at), [])
        found += indices.estimates(place, run, lacking, bases, sampler.largest_weight)
    return found


def _places(model: CompositeModel) -> Iterator[indices.CompositePlace]:
    """The places, each with the most that one sample can give, on which the bounds for unseen losses rest.

    A sample stands for the whole period. One that falls on the peak can lose more than the period's energy, and one
    that falls on a brief state counts it as often as it would fit into the period.
    """
    profile, outages = model.system.profile, model.components.outages
    peak_to_mean = profile.peak_mw * profile.period_h / profile.energy_mwh
    exits_per_h = float(np.nansum(np.maximum(outages.failure_rate_per_h, outages.repair_rate_per_h)))
    if quantities.load_changes(model):
        exits_per_h += 1 / float(profile.durations_h.min())
    frequencies = dict.fromkeys(BEGUN, exits_per_h * profile.period_h)
    for place in indices.places(model):
        energies = {name: peak_to_mean * most for name, most in place.largest.items() if name.startswith("EENS")}
        yield place._replace(largest={**place.largest, **energies, **frequencies})
