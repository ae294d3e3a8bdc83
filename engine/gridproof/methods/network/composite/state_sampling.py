"""Composite adequacy from independent draws of the state (Coroiu 2011, 3.5), plain or importance-sampled."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Literal

import numpy as np

from gridproof.methods.event_counts import with_doubts
from gridproof.methods.method import Context, Method, Objection, holds_interpreter
from gridproof.methods.network.components import failing
from gridproof.methods.network.composite import indices, quantities
from gridproof.methods.network.composite import model as composite
from gridproof.methods.network.composite.model import Model, SheddingOptions
from gridproof.methods.network.composite.objections import shedding_objections
from gridproof.methods.network.composite.quantities import AFFECTED, BEGUN, HELD
from gridproof.methods.network.composite.shedding import Loss, Shedder, prepare
from gridproof.methods.simulation import Block, Run, SampledStates, simulate, simulation_objections
from gridproof.numerics import cross_entropy
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.numerics.cross_entropy import Draws, Law
from gridproof.numerics.moments import Moments
from gridproof.numerics.streams import block_generator, stream_key
from gridproof.results.exhibits import Fact
from gridproof.results.result import Result
from gridproof.systems.network.system import NetworkSystem
from gridproof.wording import grouped

_NAMES = (*HELD, *BEGUN)
_TRAINING_SAMPLES = 10_000
_DEFENSIVE_SHARE = 0.2
_DEFENSIVE_OUTAGES = 2.0
_ENOUGH_EFFECTIVE = 100
_NEEDS_YEARS = "Which customers are affected in a year is seen only by a sequential simulation."


class StateSampling(SampledStates, SheddingOptions):
    importance: Literal["none", "cross-entropy"] = "none"
    """`cross-entropy` draws states with loss more often and weights them back, which needs far fewer samples."""


def run(system: NetworkSystem, options: StateSampling, context: Context) -> Result:
    model, seen = prepare(system, options), _Seen()
    sampler, training = _sampler(model, options)
    sampling = simulate(sample_block, sampler, options, context, _largest_block(model), seen.add)
    lacking = {**indices.why_no_frequency(model.components), AFFECTED: _NEEDS_YEARS}
    bases = indices.bases_of(model, **dict.fromkeys(quantities.FREQUENCIES, indices.EVERY_RISE))
    found = [
        estimate
        for place, moments in zip(indices.places(model), seen.moments, strict=True)
        for estimate in indices.estimates(place, Run(options, moments, []), lacking, bases, sampler.largest_weight)
    ]
    risk, effective = indices.risk_exhibits(system, found), cross_entropy.effective_size(*seen.weights.tolist())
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
        assumptions=[*composite.assumptions(model), *_assumptions(options)],
        warnings=[*composite.warnings(model), *sampling.warnings(), *_weight_warnings(training, effective)],
    )
    return with_doubts(result)


@dataclass(frozen=True)
class Sampler:
    model: Model
    seed: int
    true: Law
    mixture: list[tuple[float, Law]]
    """The laws that are drawn from, with their shares."""

    @property
    def largest_weight(self) -> float:
        share, law = self.mixture[-1]
        return float(np.prod((1 - self.true.down) / (1 - law.down))) / share

    def draw(self, block: int, size: int) -> tuple[Flags, Ints]:
        """The components that are down, and the step of the load profile."""
        chosen = self.uniform("law", block, size) >= self.mixture[0][0]
        laws, uniform = (self.mixture[0][1], self.mixture[-1][1]), self.uniform("load", block, size)
        down = np.empty((len(self.true.down), size), bool)
        for at, key in enumerate(self.model.components.keys(self.seed)):
            down[at] = block_generator(key, block).random(size) < np.where(chosen, laws[1].down[at], laws[0].down[at])
        return np.ascontiguousarray(down.T), np.where(chosen, *(law.draw_levels(uniform) for law in laws[::-1]))

    def uniform(self, purpose: str, block: int, size: int) -> Floats:
        return block_generator(stream_key(self.seed, purpose), block).random(size)


@dataclass(frozen=True)
class Outcome:
    by_place: list[Moments]
    weights: Floats
    """The sum of the weights of the samples with loss, and of their squares."""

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
    weight = cross_entropy.weights(sampler.true, sampler.mixture, down, step)
    uniform = sampler.uniform("neighbour", block.number, block.size)[short]
    per_hour = np.concatenate([quantities.held(model, loss), _entries_per_h(model, shedder, down, step, loss, uniform)])
    moments = quantities.moments_by_place(
        _NAMES, per_hour * (profile.period_h * weight[:, None]), block.size - len(short)
    )
    return Outcome(moments, np.array([weight.sum(), np.sum(weight**2)]))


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
    moments: list[Moments] = field(default_factory=list)
    weights: Floats = field(default_factory=lambda: np.zeros(2))

    def add(self, outcome: Outcome) -> None:
        self.moments = quantities.pooled(self.moments, outcome.by_place)
        self.weights += outcome.weights


def _sampler(model: Model, options: StateSampling) -> tuple[Sampler, cross_entropy.Training | None]:
    profile, unavailability = model.system.profile, model.components.outages.unavailability
    true = Law(unavailability, np.ones(len(unavailability), np.int64), profile.durations_h / profile.period_h)
    plain = Sampler(model, options.seed, true, [(1.0, true)])
    if options.importance == "none":
        return plain, None
    trainer = replace(plain, seed=stream_key(options.seed, "training"))
    training = cross_entropy.train(true, partial(_training_draws, trainer), _pools(model), profile.load_mw)
    return replace(
        plain, mixture=[(1 - _DEFENSIVE_SHARE, training.law), (_DEFENSIVE_SHARE, _defensive(model, true))]
    ), training


def _training_draws(sampler: Sampler, law: Law, number: int) -> Draws:
    down, step = replace(sampler, mixture=[(1.0, law)]).draw(
        number, min(_TRAINING_SAMPLES, 4_000_000 // len(sampler.model.system.buses))
    )
    loss = Shedder(sampler.model).loss(down, sampler.model.system.profile.load_mw[step])
    return Draws(down, step, np.where(loss.is_short, loss.total_mw, np.minimum(loss.deficit_mw, 0.0)))


def _defensive(model: Model, true: Law) -> Law:
    """Training follows the commonest loss. This law bounds the weights, and finds double outages of branches."""
    cuts = np.array([bool(branches) for branches in model.components.branches], dtype=bool)
    raised = np.minimum(true.down * _DEFENSIVE_OUTAGES / (true.down[cuts].sum() or 1.0), 0.3)
    return replace(true, down=np.where(cuts, np.maximum(raised, true.down), true.down))


def _pools(model: Model) -> Ints:
    """Equal units at one bus share a number."""
    components, grid, numbers = model.components, model.grid, dict[object, int]()
    for_each = [
        (grid.unit_bus[units[0]], grid.capacity_mw[units[0]], components.outages.unavailability[at])
        if kind == "unit"
        else at
        for at, (kind, units) in enumerate(zip(components.kinds, components.units, strict=True))
    ]
    return np.array([numbers.setdefault(key, len(numbers)) for key in for_each], dtype=np.int64)


def _largest_block(model: Model) -> int:
    cells = len(model.components) + len(_NAMES) * len(model.system.buses)
    return int(np.clip(10_000_000 // cells, 200, 50_000))


def _assumptions(options: StateSampling) -> Iterator[str]:
    yield "A sample is one instant, so the method gives means but no distribution over years."
    yield indices.EVERY_RISE_ASSUMPTION
    if options.importance != "none":
        yield (
            f"{100 * (1 - _DEFENSIVE_SHARE):g} % of the samples are drawn with the outages and loads that cause loss "
            "made likelier, as trained by cross-entropy, and the rest with branch outages made likelier. Each is "
            "weighted back, so the estimates are unbiased. The training samples are not counted."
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
