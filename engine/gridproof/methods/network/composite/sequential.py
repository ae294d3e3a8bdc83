"""Composite adequacy from simulated years of failures and repairs (Coroiu 2011, 3.3.2 and 3.5)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from gridproof.methods.contract import Context, Method, Objection, holds_interpreter
from gridproof.methods.event_counts import with_doubts
from gridproof.methods.generation.sequential.missed_losses import MissedLosses
from gridproof.methods.generation.sequential.present.missed_losses import warnings_on_years
from gridproof.methods.monte_carlo import yearly
from gridproof.methods.monte_carlo.simulation import Block, Run, SimulatedYears, simulate, simulation_objections
from gridproof.methods.network.components import Components, failing
from gridproof.methods.network.composite import indices, missed_years, quantities
from gridproof.methods.network.composite import model as composite
from gridproof.methods.network.composite.missed_years import Drawn, Watch
from gridproof.methods.network.composite.model import Model, SheddingOptions
from gridproof.methods.network.composite.objections import shedding_objections
from gridproof.methods.network.composite.quantities import AFFECTED, BEGUN, BY_RISES, HELD
from gridproof.methods.network.composite.shedding import Loss, Shedder, prepare
from gridproof.numerics.arrays import Flags, Floats, Ints, Keys
from gridproof.numerics.moments import Moments
from gridproof.results.result import SYSTEM, Estimate, Result, undefined
from gridproof.systems.network.model import NetworkSystem
from gridproof.wording import grouped, quoted

_NAMES = (*HELD, *BEGUN, AFFECTED, *BY_RISES.values())
_MEASURED = (*HELD, *BEGUN, "SAIFI_RISES")
_YEARLY = (*_MEASURED, "C", "G", "LOLP", "EPNS", "NEUE", "ASAI", "AENS", "ACIF", "ACIT")
_ALWAYS_WITH_STATISTICS = ("SAIFI", "EENS", "LOLE", "LOLF")
_PLOTTED = {"EENS": "Energy not supplied", "LOLE": "Time with loss of load", "SAIFI": "SAIFI"}
_MOST_CELLS = 300_000_000
"""Of the states of one period, by the components and buses."""
_OVERRUNS_H = (0.0, 24.0, 384.0, 8760.0)
_MOST_OVERRUN_STEPS = 100_000
_ASSUMPTIONS = (
    "Times to failure and to repair are exponential, and time is continuous: a loss is an event however short it is.",
    "A simulated year is one pass through the period. Years are independent, and each begins in the steady state.",
    "An event at a bus counts in the year in which it begins, with the largest share of the load shed in it as the "
    "share of the customers interrupted. For that it is followed up to a year beyond the end of the period.",
    "In CAIFI and ACCI, the customers affected are the largest share of each bus that is shed at once in a year.",
)


class Sequential(SimulatedYears, SheddingOptions):
    pass


def run(system: NetworkSystem, options: Sequential, context: Context) -> Result:
    model, period_h = prepare(system, options), system.period_h
    places = indices.places(model, rises="SAIFI_RISES")
    asked_for = {places[-1].derived[index][0] for index in options.statistics if index in places[-1].derived}
    watch = Watch.of(model)
    years = _Years(
        Drawn.nothing(model, watch),
        of_buses=asked_for | set(BY_RISES.values()) if asked_for & set(BEGUN) else asked_for,
    )
    bases = indices.bases_of(model, SAIFI_RISES=indices.EVERY_RISE)
    keys = np.array(model.components.keys(options.seed), dtype=np.uint64)
    simulation = simulate(simulate_block, (model, keys, watch), options, context, _years_per_block(model), years.add)
    count = simulation.moments.count
    missed = MissedLosses(missed_years.of_zones(watch.zones, years.drawn, count), options.shedding == "proportional")
    outages = list(missed_years.of_outages(model, watch, years.drawn, count))
    lacking = [
        missed.lacking(years.moments[at], place.at, [(miss, by_place[:, at]) for miss, by_place in outages])
        for at, place in enumerate(places)
    ]
    wanted, found = yearly.wanted_statistics(options, _ALWAYS_WITH_STATISTICS), []
    for at, place in enumerate(places):
        means = list(indices.estimates(place, Run(options, years.moments[at], [], lacking=lacking[at]), {}, bases))
        asked = wanted if place.at == SYSTEM else yearly.wanted_statistics(options, ())
        found += [*means, *_statistics(place, at, means, asked, years)]
    risk = indices.risk_exhibits(system, found)
    result = Result(
        period_h=period_h,
        seed=options.seed,
        indices=found,
        facts=[*risk.facts, *replace(simulation, lacking=lacking[0]).facts()],
        distributions=[
            plot
            for index, label in _PLOTTED.items()
            for plot in yearly.yearly_distribution(index, label, years.ordered(index, 0), period_h)
        ],
        curves=[*simulation.convergence(period_h), *risk.curves],
        graphs=risk.graphs,
        assumptions=[*composite.assumptions(model), *_ASSUMPTIONS],
        warnings=[
            *composite.warnings(model),
            *warnings_on_years(missed),
            *simulation.warnings(),
            *yearly.thin_tail_warnings(wanted, count),
        ],
    )
    numbered = {place.at: (at, place) for at, place in enumerate(places)}
    return with_doubts(result, partial(_recounted, options, numbered, years, lacking))


@dataclass(frozen=True)
class Outcome:
    by_place: list[Moments]
    years_with_loss: Floats
    """By quantity, year and place."""
    drawn: Drawn

    @property
    def moments(self) -> Moments:
        return self.by_place[0]


class Spells(NamedTuple):
    """The stretches of time with one state and one load in which load is lost, in order."""

    start_h: Floats
    end_h: Floats
    loss: Loss


@holds_interpreter
def simulate_block(shared: tuple[Model, Keys, Watch], block: Block) -> Outcome:
    model, keys, watch = shared
    shedder = Shedder(model)
    drawn = Drawn.nothing(model, watch)
    years = range(block.first, block.first + block.size)
    totals = (_year(model, shedder, keys, year, watch, drawn) for year in years)
    with_loss = (
        np.array([each for each in totals if each is not None]).reshape(-1, len(_NAMES), model.places).swapaxes(0, 1)
    )
    return Outcome(quantities.moments_by_place(_NAMES, with_loss, block.size - with_loss.shape[1]), with_loss, drawn)


def _year(model: Model, shedder: Shedder, keys: Keys, year: int, watch: Watch, drawn: Drawn) -> Floats | None:
    """The quantities by place; None without loss. The year is run on only while one of its events lasts."""
    from gridproof.methods.network.composite.history_kernel import history

    profile, outages = model.system.profile, model.components.outages
    rates_per_h = np.array([outages.failure_rate_per_h, outages.repair_rate_per_h])
    for overrun_h in _OVERRUNS_H:
        end_h = profile.period_h + min(overrun_h, _MOST_OVERRUN_STEPS * profile.period_h / len(profile.ends_h))
        instants, down = history(keys, outages.unavailability, rates_per_h, year, end_h)
        if not overrun_h:
            drawn.add_outages(watch, instants, down)
        found = _spells(model, shedder, instants, down)
        if found is None:
            return None
        spells, states, state_of_spell = found
        if not overrun_h:
            hours = spells.end_h - np.maximum(spells.start_h, 0.0)
            drawn.add_deficits(watch.supplies.yearly_deficits(down[states], state_of_spell, spells.loss.factor, hours))
        totals, goes_on = book(model, spells, end_h)
        if not goes_on:
            break
    return totals


def _spells(model: Model, shedder: Shedder, instants: Floats, down: Flags) -> tuple[Spells, list[int], Ints] | None:
    """With the states that shed load, and the place of each spell's state among them.

    A loss at the first instant is preceded by a spell before 0: the same state under the period's last load.
    """
    profile, end_h = model.system.profile, float(instants[-1])
    periods = math.ceil(end_h / profile.period_h) + (end_h > profile.period_h)
    edges = np.append(0.0, profile.ends_h + profile.period_h * np.arange(periods)[:, None])
    factors = np.tile(profile.load_mw, periods)
    first, last = np.searchsorted(edges, instants[:-1], "right") - 1, np.searchsorted(edges, instants[1:]) - 1
    lowest, highest = (
        pick(pick.reduceat(factors[: last[-1] + 1], first), factors[last]) for pick in (np.minimum, np.maximum)
    )
    found, states = [], []
    for state in np.flatnonzero(shedder.may_shed(down, lowest, highest)).tolist():
        steps = np.arange(first[state] - (state == 0), last[state] + 1)
        loss = shedder.curve(down[state], np.unique(factors[steps])).at(factors[steps])
        cuts = np.where(steps < 0, -1.0, np.maximum(edges[steps], instants[state]))
        if (short := loss.is_short).any():
            found.append((cuts[short], np.append(cuts[1:], instants[state + 1])[short], loss.take(short)))
            states.append(state)
    if not found:
        return None
    starts_h, ends_h, losses = zip(*found, strict=True)
    spells = Spells(np.concatenate(starts_h), np.concatenate(ends_h), Loss.joined(losses))
    return spells, states, np.repeat(np.arange(len(states)), [len(each) for each in starts_h])


def book(model: Model, spells: Spells, end_h: float) -> tuple[Floats, bool]:
    """The year's quantities by place, and whether an event of a bus that began in it still lasts at `end_h`."""
    period_h, loss = model.system.period_h, spells.loss
    hours = np.clip(spells.end_h, 0, period_h) - np.clip(spells.start_h, 0, period_h)
    in_year, short, share = hours > 0, quantities.short(loss), quantities.shares(model, loss)
    whole = _interruptions(spells, share, in_year)
    by_generation = _interruptions(spells, quantities.shares_without_network(model, loss), in_year)
    totals = [
        *(quantities.held(model, loss) * hours[:, None]).sum(axis=1),
        (short & (_just_before(spells, short) == 0))[in_year].sum(axis=0),
        *quantities.frequencies(model, whole.by_events, by_generation.by_events),
        quantities.by_customers(model, share[in_year].max(axis=0, initial=0.0)),
        *quantities.frequencies(model, whole.by_rises, by_generation.by_rises),
    ]
    return np.array(totals), spells.end_h[-1] == end_h and (whole.lasts or by_generation.lasts)


class _Interruptions(NamedTuple):
    """The shares of the customers of each bus that a year interrupts."""

    by_events: Floats
    by_rises: Floats
    lasts: bool
    """Whether an event that began in the year takes in the last spell."""


def _interruptions(spells: Spells, share: Floats, in_year: Flags) -> _Interruptions:
    """From the share shed, by spell and bus."""
    count, buses = share.shape
    if not share.any():
        return _Interruptions(np.zeros(buses), np.zeros(buses), False)
    before = _just_before(spells, share)
    bus, first = np.nonzero(((share > 0) & (before == 0)).T)
    deepest = np.maximum.reduceat(share.T.ravel(), bus * count + first)
    is_last = np.append(bus[1:] != bus[:-1], True)
    return _Interruptions(
        np.bincount(bus, deepest * in_year[first], buses).astype(np.float64),
        quantities.rises(before, share)[in_year].sum(axis=0),
        bool(np.any(in_year[first] & is_last & (share[-1, bus] > 0))),
    )


def _just_before(spells: Spells, values: Floats | Flags) -> Floats:
    """For each spell, the row of `values` of the spell that ends as it begins; 0 where none does."""
    before = np.zeros(values.shape)
    before[1:] = values[:-1] * (spells.start_h[1:] == spells.end_h[:-1])[:, None]
    return before


@dataclass
class _Years:
    drawn: Drawn
    of_buses: set[str]
    """The quantities whose yearly values are needed at the buses too."""
    moments: list[Moments] = field(default_factory=list)
    with_loss: list[dict[str, Floats]] = field(default_factory=list)

    def add(self, outcome: Outcome) -> None:
        self.drawn += outcome.drawn
        self.moments = quantities.pooled(self.moments, outcome.by_place)
        by_name = zip(_NAMES, outcome.years_with_loss, strict=True)
        self.with_loss.append(
            {name: years[:, : None if name in self.of_buses else 1].copy() for name, years in by_name}
        )

    def ordered(self, name: str, place: int) -> Floats:
        """In rising order. A year in which the network spares more interruptions than it adds counts as 0."""
        values = np.sort(np.concatenate([block[name][:, place] for block in self.with_loss])).clip(min=0.0)
        return np.concatenate([np.zeros(self.moments[0].count - len(values)), values])


def _statistics(
    place: indices.Place, at: int, means: list[Estimate], wanted: dict[str, list[str]], years: _Years
) -> Iterator[Estimate]:
    for mean in (mean for mean in means if mean.index in wanted):
        if mean.value is None:
            yield from (undefined(mean.index, mean.note or "", place.at, name) for name in wanted[mean.index])
            continue
        name, factor, offset = place.derived[mean.index]
        ordered = (offset + factor * years.ordered(name, at))[:: 1 if factor > 0 else -1]
        yield from yearly.yearly_statistics(mean, ordered, wanted[mean.index], offset or factor * place.largest[name])


def _recounted(
    options: Sequential,
    places: dict[str, tuple[int, indices.Place]],
    years: _Years,
    lacking: list[dict[str, float]],
    estimate: Estimate,
) -> Estimate:
    """The estimate with every rise in the share shed counted in place of the events."""
    at, place = places[estimate.at]
    swapped = BY_RISES | {rises: events for events, rises in BY_RISES.items()}
    moments = replace(years.moments[at], names=tuple(swapped.get(name, name) for name in _NAMES))
    run = Run(options, moments, [], lacking={swapped.get(name, name): each for name, each in lacking[at].items()})
    (mean,) = indices.estimates(place._replace(indices=[estimate.index]), run, {}, {})
    if estimate.statistic == "mean":
        return mean
    name = BY_RISES[place.derived[estimate.index][0]]
    return yearly.yearly_statistics(mean, years.ordered(name, at), [estimate.statistic], place.largest[name])[0]


def _cells_per_period(system: NetworkSystem, components: Components) -> float:
    changes = 2 * system.period_h * float(components.outages.cycles_per_h.sum())
    return (changes + 1) * (len(components) + len(system.buses)) + len(system.profile.load_mw)


def _years_per_block(model: Model) -> int:
    return int(np.clip(1e7 / _cells_per_period(model.system, model.components), 1, 1000))


def _objections(system: NetworkSystem, options: Sequential) -> Iterator[Objection]:
    yield from shedding_objections(system, options)
    yield from simulation_objections(options, _MEASURED, _YEARLY)
    components = failing(system)
    if lacking := components.without_rates():
        yield Objection(
            f"a sequential simulation needs 'mttf_h' or 'mttr_h' (or a rate) beside the forced outage rate; "
            f"it is missing for {quoted(lacking)}"
        )
    elif (cells := _cells_per_period(system, components)) > _MOST_CELLS:
        yield Objection(
            f"the states of one period, times the components and buses, come to {cells:.2g}, and the limit is "
            f"{grouped(_MOST_CELLS)}; check the units of the rates, shorten the period, or use 'state-sampling'"
        )


METHOD = Method(
    type="sequential",
    system=NetworkSystem,
    options=Sequential,
    run=run,
    offers=lambda system, options: indices.offers(system, _YEARLY),
    objections=_objections,
    tolerance=1e-6,
    title="Composite sequential simulation",
    description="Many independent years are simulated, in which units and branches fail and are repaired at random "
    "while the load runs its course. That gives the indices of every bus with their standard errors, and also how "
    "much single years differ.",
)
