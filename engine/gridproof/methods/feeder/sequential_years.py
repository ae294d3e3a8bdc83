"""A block of simulated years of a feeder system, event by event."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gridproof.methods.feeder.counting import amounts
from gridproof.methods.feeder.effects import Effects, effects_of, spread
from gridproof.methods.feeder.options import Counting
from gridproof.methods.feeder.places import Places
from gridproof.methods.monte_carlo.simulation import Block
from gridproof.numerics import durations
from gridproof.numerics.arrays import Floats, Ints, Keys
from gridproof.numerics.moments import Moments
from gridproof.numerics.streams import stream_key
from gridproof.systems.feeder.model import FeederSystem

_CLEARING, _REPAIR = (np.uint64(stream_key(0, purpose)) for purpose in ("clearing", "repair"))
_WORK_PER_BLOCK = 2e5
"""Counted in zones, load points and steps of events. This takes about a fiftieth of a second."""
_MOST_YEARS_PER_BLOCK = 20_000


@dataclass(frozen=True)
class FeederModel:
    """All that a worker needs to simulate the years of a feeder system."""

    system: FeederSystem
    options: Counting
    effects: Effects
    outage_keys: Keys
    tie_keys: Keys
    """The keys of the random streams. The ties have one more at the end, for the steps without a tie."""
    thresholds: Floats
    """By outcome: its group, plus the probability of the group's earlier outcomes."""
    first_step: Ints
    """The first step of each outcome, and then the number of all steps."""
    kept: dict[str, int]
    """By index: for how many of the places each year's value is kept."""

    @property
    def years_per_block(self) -> int:
        system = self.system
        steps_per_event = len(self.effects.zone) / max(len(self.effects.group), 1)
        work = len(system.zones) + len(system.load_points.ids) + system.outages.rate_per_yr.sum() * steps_per_event
        return int(np.clip(_WORK_PER_BLOCK / work, 1, _MOST_YEARS_PER_BLOCK))


def prepare(system: FeederSystem, options: Counting, seed: int, kept: dict[str, int]) -> FeederModel:
    effects, outages, names = effects_of(system), system.outages, system.elements.names
    pairs = zip(outages.element.tolist(), outages.kind.tolist(), strict=True)
    earlier = np.cumsum(effects.probability) - effects.probability
    return FeederModel(
        system,
        options,
        effects,
        np.array([stream_key(seed, names[element], str(kind)) for element, kind in pairs], dtype=np.uint64),
        np.array([*(stream_key(seed, "tie", tie.id) for tie in system.ties), 0], dtype=np.uint64),
        effects.group + (earlier - earlier[np.searchsorted(effects.group, effects.group)]),
        np.searchsorted(effects.outcome, np.arange(len(effects.group) + 1)),
        kept,
    )


@dataclass(frozen=True)
class FeederYears:
    """The results of one block of simulated years."""

    moments: Moments
    """The moments of the system's yearly values."""
    sums: Floats
    """The sum over the years, by measure and place."""
    products: Floats
    """The sum of products over the years, by pair of measures and by place."""
    nonzero: Ints
    """The number of years with any loss, by measure and place."""
    yearly: dict[str, Floats]
    """By index: the values that are kept, by year and place."""
    events: int


class _EventSteps(NamedTuple):
    """The steps of all events of a block."""

    step: Ints
    year: Ints
    within: Ints
    mean_h: Floats
    actual_h: Floats


def simulate_block(model: FeederModel, block: Block) -> FeederYears:
    """Draws the outages of a block of years, and adds up their effects by year and place."""
    from gridproof.methods.feeder.sequential_kernel import draw_events

    system, effects = model.system, model.effects
    outage, year, keys = draw_events(model.outage_keys, system.outages.rate_per_yr, block.first, block.size)
    each = _interruptions(model, outage, year, keys)
    by_zone = {
        name: spread(system.zones, effects.zone[each.step], each.within, amount, each.year, block.size)
        for name, amount in amounts(system, model.options, effects.kind[each.step], each.mean_h, each.actual_h).items()
    }
    measures = Places(system).measures(by_zone, affected=np.sign(by_zone["count"]))
    values = np.stack(list(measures.values()))
    return FeederYears(
        Moments.of(tuple(measures), np.ascontiguousarray(values[:, :, 0])),
        values.sum(axis=1),
        np.einsum("iyp,jyp->ijp", values, values),
        np.count_nonzero(values, axis=1),
        {index: measures[index][:, :places].copy() for index, places in model.kept.items()},
        len(outage),
    )


def _interruptions(model: FeederModel, outage: Ints, year: Ints, keys: Keys) -> _EventSteps:
    """Draws for each event the device that clears it, its repair time, and whether each of its transfers succeeds."""
    from gridproof.methods.feeder.sequential_kernel import draw_levels

    effects = model.effects
    group = effects.group_of_outage[outage]
    drawn = np.minimum(group + draw_levels(keys, np.full(len(keys), _CLEARING)), np.nextafter(group + 1, 0))
    outcome = np.searchsorted(model.thresholds, drawn, side="right") - 1
    stretch = _repair_times(model.system, outage, draw_levels(keys, np.full(len(keys), _REPAIR)))
    counts = model.first_step[outcome + 1] - model.first_step[outcome]
    event = np.repeat(np.arange(len(outcome)), counts)
    shift = (model.first_step[outcome] - (np.cumsum(counts) - counts))[event]
    step = np.arange(len(event)) + shift
    switched = draw_levels(keys[event], model.tie_keys[effects.tie[step]]) < effects.chance[step]
    mean_h = np.where(switched, effects.time_h[step], effects.fallback_h[step])
    within = np.where(effects.within[step] < 0, -1, effects.within[step] - shift)
    actual_h = np.where(~switched & effects.falls_back_on_repair[step], mean_h * stretch[event], mean_h)
    return _EventSteps(step, year[event], within, mean_h, actual_h)


def _repair_times(system: FeederSystem, outage: Ints, levels: Floats) -> Floats:
    """The repair time of each event as a multiple of its mean, from a uniform random number for each."""
    distribution, variation, times = (
        system.outages.distribution[outage],
        system.outages.variation[outage],
        np.ones(len(outage)),
    )
    for place in np.unique(distribution).tolist():
        chosen = distribution == place
        times[chosen] = durations.in_means(durations.DISTRIBUTIONS[place], variation[chosen], levels[chosen])
    return times
