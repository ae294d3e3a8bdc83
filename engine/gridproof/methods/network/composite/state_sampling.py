"""Composite adequacy from independent draws of the state (Coroiu 2011, 3.5), plain or importance-sampled."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from gridproof.methods.contract import Context, Method, Objection, holds_interpreter
from gridproof.methods.event_counts import with_doubts
from gridproof.methods.generation.state_sampling.known_losses import Deficits, KnownLosses
from gridproof.methods.generation.state_sampling.present.known_losses import remarks
from gridproof.methods.monte_carlo.simulation import Block, Run, SampledStates, simulate, simulation_objections
from gridproof.methods.network.components import failing
from gridproof.methods.network.composite import indices, quantities
from gridproof.methods.network.composite import model as composite
from gridproof.methods.network.composite.draws import Sampler, trained
from gridproof.methods.network.composite.model import Model, SheddingOptions
from gridproof.methods.network.composite.objections import shedding_objections
from gridproof.methods.network.composite.quantities import AFFECTED, BEGUN, HELD
from gridproof.methods.network.composite.shedding import Loss, Shedder, prepare
from gridproof.methods.network.composite.zones import zones_of
from gridproof.numerics import cross_entropy
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.numerics.mixtures import effective_size
from gridproof.numerics.moments import Moments
from gridproof.results.exhibits import Fact
from gridproof.results.result import Result
from gridproof.systems.network.model import NetworkSystem
from gridproof.wording import grouped

_NAMES = (*HELD, *BEGUN)
_ENOUGH_EFFECTIVE = 100
_NEEDS_YEARS = "Which customers are affected in a year is seen only by a sequential simulation."


class StateSampling(SampledStates, SheddingOptions):
    importance: Literal["none", "cross-entropy"] = "none"
    """`cross-entropy` draws states with loss more often and weights them back, which needs far fewer samples."""


def run(system: NetworkSystem, options: StateSampling, context: Context) -> Result:
    model = prepare(system, options)
    zones, supplies = zones_of(model)
    training = trained(model, supplies, options.seed) if options.importance != "none" else None
    sampler = Sampler(model, supplies, options.seed, training)
    known = KnownLosses(zones, np.ones(1), options.shedding == "proportional")
    seen = _Seen(known)
    sampling = simulate(sample_block, sampler, options, context, _largest_block(model), seen.add, known.reviewed)
    lacking = {**indices.why_no_frequency(model.components), AFFECTED: _NEEDS_YEARS}
    bases = indices.bases_of(model, **dict.fromkeys(quantities.FREQUENCIES, indices.EVERY_RISE))
    found = [
        estimate
        for place, moments in zip(_places(model), seen.moments, strict=True)
        for estimate in indices.estimates(
            place, Run(options, known.reviewed(moments, place.at), []), lacking, bases, sampler.largest_weight
        )
    ]
    missed = remarks(known, training is not None)
    risk, effective = indices.risk_exhibits(system, found), effective_size(*seen.weights.tolist())
    weighted = (
        [Fact("Training rounds", training.rounds), Fact("Effective samples with loss", round(effective))]
        if training
        else []
    )
    result = Result(
        period_h=system.period_h,
        seed=options.seed,
        indices=found,
        facts=[*risk.facts, *sampling.facts(), Fact("Samples with loss", sampling.moments.hits("LOLE")), *weighted],
        curves=[*risk.curves, *sampling.convergence(system.period_h)],
        graphs=risk.graphs,
        assumptions=[*composite.assumptions(model), *_assumptions(options), *missed.assumptions],
        warnings=[
            *composite.warnings(model),
            *missed.warnings,
            *sampling.warnings(),
            *_weight_warnings(training, effective),
        ],
    )
    return with_doubts(result)


def _places(model: Model) -> Iterator[indices.Place]:
    """With the most that one sample can give, on which the bounds for unseen losses rest.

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


@dataclass(frozen=True)
class Outcome:
    by_place: list[Moments]
    weights: Floats
    """The sum of the weights of the samples with loss, and of their squares."""
    deficits: Deficits

    @property
    def moments(self) -> Moments:
        return self.by_place[0]


@holds_interpreter
def sample_block(sampler: Sampler, block: Block) -> Outcome:
    """Each quantity is scaled so that its mean over the samples is the index of the same name."""
    model, profile, shedder = sampler.model, sampler.model.system.profile, Shedder(sampler.model)
    down, step = sampler.draw(block.number, block.size)
    loss = shedder.loss(down, profile.load_mw[step])
    short = np.flatnonzero(loss.is_short)
    down, step, loss = down[short], step[short], loss.take(short)
    weight = sampler.weights(down, step)
    uniform = sampler.uniform("neighbour", block.number, block.size)[short]
    per_hour = np.concatenate([quantities.held(model, loss), _entries_per_h(model, shedder, down, step, loss, uniform)])
    moments = quantities.moments_by_place(
        _NAMES, per_hour * (profile.period_h * weight[:, None]), block.size - len(short)
    )
    deficits = Deficits.of(sampler.supplies.deficits_mw(down, loss.factor), profile.period_h * weight, block.size)
    return Outcome(moments, np.array([weight.sum(), np.sum(weight**2)]), deficits)


def _entries_per_h(model: Model, shedder: Shedder, down: Flags, step: Ints, loss: Loss, uniform: Floats) -> Floats:
    """From the step of the load before, and from one neighbouring state that is drawn by its rate.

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


@dataclass
class _Seen:
    known: KnownLosses
    moments: list[Moments] = field(default_factory=list)
    weights: Floats = field(default_factory=lambda: np.zeros(2))

    def add(self, outcome: Outcome) -> None:
        self.moments = quantities.pooled(self.moments, outcome.by_place)
        self.weights += outcome.weights
        self.known.add(outcome.deficits)


def _largest_block(model: Model) -> int:
    cells = len(model.components) + len(_NAMES) * len(model.system.buses)
    return int(np.clip(10_000_000 // cells, 200, 50_000))


def _assumptions(options: StateSampling) -> Iterator[str]:
    yield "A sample is one instant, so the method gives means but no distribution over years."
    yield indices.EVERY_RISE_ASSUMPTION
    if options.importance != "none":
        yield (
            f"{100 * (1 - cross_entropy.DEFENSIVE_SHARE):g} % of the samples are drawn with the outages and loads that "
            "cause each kind of loss made likelier, as trained by cross-entropy. The rest are not trained, and look "
            "for kinds that the training missed. Each sample is weighted back, so the estimates are unbiased. The "
            "training samples are not counted."
        )


def _weight_warnings(training: cross_entropy.Training | None, effective: float) -> Iterator[str]:
    if training and not training.reached_losses:
        yield "The training found too few states with loss to learn from, so importance sampling gains little."
    if training and 0 < effective < _ENOUGH_EFFECTIVE:
        yield (
            f"The weights are so uneven that the samples with loss are worth only {grouped(effective)} plain ones. "
            "The standard errors may be too hopeful."
        )


def _objections(system: NetworkSystem, options: StateSampling) -> Iterator[Objection]:
    yield from shedding_objections(system, options)
    yield from simulation_objections(options, HELD if failing(system).without_rates() else _NAMES)


METHOD = Method(
    type="state-sampling",
    system=NetworkSystem,
    options=StateSampling,
    run=run,
    offers=lambda system, options: indices.offers(system),
    objections=_objections,
    tolerance=1e-6,
    title="Composite state sampling",
    description="Each sample draws which units and branches are out and what the load is, and finds the least load "
    "that must be shed at each bus. The indices are averages over the samples, and carry a standard error.",
)
