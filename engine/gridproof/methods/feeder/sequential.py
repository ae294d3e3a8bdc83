"""The spread of customer indices between years, from simulated faults."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import Literal

import numpy as np
from pydantic import Field

from gridproof.methods.contract import Context, Method, Objection, Offer
from gridproof.methods.feeder import remarks, time_out
from gridproof.methods.feeder.counting import Counting, cost_key, counted, with_basis
from gridproof.methods.feeder.missed_years import MissedOutages
from gridproof.methods.feeder.places import AFFECTED, Places, Simulated, all_indices, catalogued, measured, offers
from gridproof.methods.feeder.sequential_years import Outcome, prepare, simulate_block
from gridproof.methods.feeder.supply import OWN, SPLIT, bulk_supply
from gridproof.methods.monte_carlo import yearly
from gridproof.methods.monte_carlo.missed_years_remarks import warning_on_outages
from gridproof.methods.monte_carlo.simulation import Run, SimulatedYears, simulate, simulation_objections
from gridproof.numerics.arrays import Floats
from gridproof.numerics.moments import Moments
from gridproof.results.exhibits import Distribution, Exhibits, Fact
from gridproof.results.result import SYSTEM, Estimate, Result, undefined
from gridproof.systems.feeder.model import FeederSystem
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.wording import grouped

_MOST_EVENTS_PER_YEAR = 1_000_000
_MOST_KEPT = 200_000_000
_COMPLEMENTS = {"C": "SAIDI", "ASAI": "SAIDI", "G": "EENS"}
"""Each is 1 less the share that this loss has of its largest possible value."""


class Sequential(SimulatedYears, Counting):
    statistics_at: list[Literal["feeder", "load_point"]] = Field(default=["feeder", "load_point"])
    """Where, beside the system, the `statistics` that are asked of SAIFI, SAIDI and EENS are given."""


def run(system: FeederSystem, options: Sequential, context: Context) -> Result:
    places, bulk, options = Places(system), bulk_supply(options, context), _with_target(system, options)
    model, history = prepare(system, options, options.seed, _kept(system, options)), _History()
    out_h = time_out.expected_hours(system, model.effects)
    time_out.refuse_more_than_a_year(system, model.effects, out_h, bulk)
    simulation = simulate(simulate_block, model, options, context, model.years_per_block, history.add)
    missed = MissedOutages(model)
    simulation = replace(simulation, lacking=missed.lacking(simulation.moments, 0, SYSTEM))
    measures = _measures(places, simulation, history, missed, count_free_years=bulk is None)
    own, _ = first = next(measures)
    means = list(all_indices(places, options, chain([first], measures), bulk))
    wanted = yearly.wanted_statistics(options, OWN if bulk else SPLIT)
    origins = bulk.exhibits(own, places.demand_mwh[0]) if bulk else Exhibits()
    years = simulation.moments.count
    indices = [*means, *_statistics(places, options, history, means, wanted)]
    reported_h = (each.value or 0.0 for each in indices if each.index.startswith("SAIDI"))
    longest_h = max(float(history.ordered("SAIDI")[-1]), *reported_h)
    return Result(
        period_h=HOURS_PER_YEAR,
        seed=options.seed,
        indices=with_basis(system, options, indices),
        facts=[*simulation.facts(), Fact("Outages simulated", history.events)],
        tables=origins.tables,
        distributions=list(_distributions(history, OWN if bulk else SPLIT)),
        curves=[*simulation.convergence(HOURS_PER_YEAR), *origins.curves],
        exclusions=remarks.exclusions(system, options, bulk),
        counted=counted(system, options),
        assumptions=[*remarks.assumptions(system, options), *_assumptions(options), *origins.assumptions],
        warnings=[
            *([warning_on_outages(*missed.first, missed.places)] if missed.first else []),
            *simulation.warnings("SAIFI"),
            *yearly.thin_tail_warnings(wanted, years),
            *remarks.warnings(system, model.effects, options, out_h),
            *time_out.overfull_year_warnings(longest_h),
            *origins.warnings,
        ],
    )


def _with_target(system: FeederSystem, options: Sequential) -> Sequential:
    """Without loads there is no EENS to converge on."""
    if system.load_points.average_kw is None and "precision_of" not in options.model_fields_set:
        return options.model_copy(update={"precision_of": "SAIDI"})
    return options


def _kept(system: FeederSystem, options: Sequential) -> dict[str, int]:
    kept = {_measure_of(index): 1 for index in [*SPLIT, *options.statistics]}
    places = 1 + len(system.feeders) * bool(options.statistics_at)
    places += len(system.load_points.ids) * ("load_point" in options.statistics_at)
    return kept | {index: places for index in SPLIT if index in options.statistics}


def _measure_of(index: str) -> str:
    return _COMPLEMENTS.get(index, index.removesuffix("_FEEDER"))


@dataclass
class _History:
    sums: Floats = field(default_factory=lambda: np.zeros(()))
    products: Floats = field(default_factory=lambda: np.zeros(()))
    nonzero: np.ndarray = field(default_factory=lambda: np.zeros((), dtype=np.int64))
    yearly: list[dict[str, Floats]] = field(default_factory=list)
    events: int = 0

    def add(self, outcome: Outcome) -> None:
        self.sums, self.products = self.sums + outcome.sums, self.products + outcome.products
        self.nonzero, self.events = self.nonzero + outcome.nonzero, self.events + outcome.events
        self.yearly.append(outcome.yearly)

    def moments(self, like: Moments, place: int) -> Moments:
        means = self.sums[:, place] / like.count
        products = self.products[:, :, place] - like.count * np.outer(means, means)
        np.fill_diagonal(products, np.maximum(products.diagonal(), 0.0))
        return Moments(like.names, like.count, means, products, self.nonzero[:, place])

    def ordered(self, index: str, place: int = 0) -> Floats:
        return np.sort(np.concatenate([block[_measure_of(index)][:, place] for block in self.yearly]))


def _largest(places: Places) -> dict[str, Floats]:
    """By place, the most that each measure is taken to reach in a year, for the bounds where no loss is seen."""
    system = places.system
    always = np.full(len(system.zones), HOURS_PER_YEAR)
    every_outage = np.full(len(system.zones), max(float(system.outages.rate_per_yr.sum()), 1.0))
    by_zone = {
        **dict.fromkeys(("count", "momentary", "planned count"), every_outage),
        **dict.fromkeys(("hours", "planned hours"), always),
        **{cost_key(place): function.at(always) for place, function in enumerate(system.damage)},
    }
    return places.measures(by_zone, affected=np.ones(len(system.zones)))


def _measures(
    places: Places, simulation: Run, history: _History, missed: MissedOutages, count_free_years: bool
) -> Iterator[tuple[dict[str, Estimate], Simulated]]:
    largest, years = _largest(places), simulation.moments.count
    for place, at in enumerate(places.names):
        local = simulation
        if place:
            moments = history.moments(simulation.moments, place)
            local = replace(simulation, moments=moments, lacking=missed.lacking(moments, place, at))
        most = {name: float(largest[name][place]) for name in local.moments.names}
        own = {name: local.mean(catalogued(name), most[name], name, at) for name in most}
        if "ECOST" in own:
            own["ECOST"] = replace(own["ECOST"], basis="repair times drawn at random")
        if count_free_years:
            own["LOSS_FREE_YEARS"] = yearly.share_of_years(
                "LOSS_FREE_YEARS", years - local.moments.hits(AFFECTED), years, at
            )
        yield own, Simulated(local, most)


def _statistics(
    places: Places, options: Sequential, history: _History, means: list[Estimate], wanted: Mapping[str, list[str]]
) -> Iterator[Estimate]:
    largest, offered = _largest(places), _offers(places.system, options)
    place_of = {at: place for place, at in enumerate(places.names)}
    for mean in means:
        asked = wanted if mean.at == SYSTEM else options.statistics
        if mean.index not in asked or mean.index not in offered[mean.at.partition("/")[0]].yearly:
            continue
        names, place = [name for name in dict.fromkeys(asked[mean.index]) if name != "mean"], place_of[mean.at]
        if mean.value is None:
            yield from (undefined(mean.index, mean.note or "", mean.at, name) for name in names)
            continue
        ordered, most = history.ordered(mean.index, place), float(largest[_measure_of(mean.index)][place])
        if mean.index in _COMPLEMENTS:
            ordered, most = np.maximum(1 - ordered[::-1] / most, 0.0), 1.0
        yield from yearly.yearly_statistics(mean, ordered, names, most)


def _distributions(history: _History, indices: tuple[str, ...]) -> Iterator[Distribution]:
    for index in indices:
        label = index.replace("EENS", "Energy not supplied").replace("_FEEDER", " (feeders)")
        yield from yearly.yearly_distribution(index, label, history.ordered(index), HOURS_PER_YEAR)


def _assumptions(options: Sequential) -> Iterator[str]:
    yield (
        "Years are independent. Faults and planned work arrive at random (Poisson), and count wholly in the year in "
        "which they begin."
    )
    yield (
        "Each fault has one repair time, drawn from its component's law (exponential unless stated). Switching times "
        "are fixed. The mean repair time, not the drawn one, decides who is switched and what counts as sustained."
    )
    if not options.statistics and options.statistics_at != Sequential.model_fields["statistics_at"].default:
        yield "No 'statistics' are asked for, so 'statistics_at' has no effect."
    if options.supply:
        yield (
            "The means include the bulk supply. Its single years are not known, so the distributions and their "
            "statistics cover the feeders' part alone."
        )


def _offers(system: FeederSystem, options: Sequential) -> dict[str, Offer]:
    found = offers(system, options, further=() if options.supply else ["LOSS_FREE_YEARS"])
    if options.supply:
        return found | {SYSTEM: replace(found[SYSTEM], yearly=OWN)}
    of_elements = {str(kind): replace(found[kind], yearly=SPLIT) for kind in options.statistics_at}
    return {**found, **of_elements, SYSTEM: replace(found[SYSTEM], yearly=[*measured(system), *_COMPLEMENTS])}


def _objections(system: FeederSystem, options: Sequential) -> Iterator[Objection]:
    targets = [name for name in measured(system) if system.load_points.average_kw is not None or "EENS" not in name]
    yield from simulation_objections(_with_target(system, options), targets, _offers(system, options)[SYSTEM].yearly)
    if (events := system.outages.rate_per_yr.sum()) > _MOST_EVENTS_PER_YEAR:
        yield Objection(
            f"the system has about {events:.2g} outages a year, and the limit is {grouped(_MOST_EVENTS_PER_YEAR)}; "
            "check the units of the rates, or use 'failure-effects'"
        )
    kept = options.most * sum(places for places in _kept(system, options).values() if places > 1)
    if kept > _MOST_KEPT:
        yield Objection(
            f"the statistics of all feeders and load points need {kept:.2g} yearly values, and the limit is "
            f"{_MOST_KEPT:.0g}; simulate fewer years, or write statistics_at: [feeder] or []"
        )


METHOD = Method(
    type="sequential",
    system=FeederSystem,
    options=Sequential,
    run=run,
    offers=_offers,
    objections=_objections,
    title="Sequential simulation",
    description="Many independent years are simulated, in which faults occur at random, devices clear them and repairs "
    "take a random time. That shows how much single years differ, and the chance that one exceeds a limit.",
)
