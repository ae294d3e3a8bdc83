"""Expected customer indices from the failure modes and their effects (Billinton and Allan 1996, chapter 7)."""

from collections.abc import Iterator, Mapping
from itertools import chain

import numpy as np

from gridproof.methods.contract import Context, Method
from gridproof.methods.feeder import contributions, remarks, time_out
from gridproof.methods.feeder.counting import Counting, amounts, cost_key, counted, load_by_damage, with_basis
from gridproof.methods.feeder.effects import Effects, effects_of
from gridproof.methods.feeder.places import Places, all_indices, catalogued, offers
from gridproof.methods.feeder.supply import bulk_supply
from gridproof.numerics.arrays import Floats
from gridproof.results.exhibits import Exhibits, Graph
from gridproof.results.result import Estimate, Result, exact
from gridproof.systems.feeder.diagram import diagram
from gridproof.systems.feeder.model import FeederSystem
from gridproof.systems.outages import HOURS_PER_YEAR


def run(system: FeederSystem, options: Counting, context: Context) -> Result:
    """Follows each outage to the loads that it interrupts, and adds up their rates and durations."""
    effects, places, bulk = effects_of(system), Places(system), bulk_supply(options, context)
    out_h = time_out.expected_hours(system, effects)
    time_out.refuse_more_than_a_year(system, effects, out_h, bulk)
    by_step, rate_per_yr = _expected_amounts(system, effects, options), effects.rate_per_yr(system)
    by_zone = {name: effects.spread(system.zones, rate_per_yr * amount) for name, amount in by_step.items()}
    # The number of a load point's interruptions in a year is Poisson.
    measures = places.measures(by_zone, affected=-np.expm1(-by_zone["count"]))
    estimates = _estimates(places, measures)
    own = next(estimates)
    indices = list(all_indices(places, options, ((each, None) for each in chain([own], estimates)), bulk))
    origins = bulk.exhibits(own, places.demand_mwh[0]) if bulk else Exhibits()
    ranking = contributions.ranking(system, dict(_contributions(system, effects, by_step)))
    return Result(
        period_h=HOURS_PER_YEAR,
        indices=with_basis(system, options, indices),
        tables=[
            *origins.tables,
            *ranking.tables,
            contributions.load_point_table(system, by_zone["count"], by_zone["hours"]),
        ],
        curves=[*origins.curves, *ranking.curves],
        graphs=_diagram(places, by_zone["hours"] + ((bulk and bulk.hours.value) or 0.0), measures["SAIDI"]),
        exclusions=remarks.exclusions(system, options, bulk),
        counted=counted(system, options),
        assumptions=[*remarks.assumptions(system, options), *_cost_assumptions(system), *origins.assumptions],
        warnings=[*remarks.warnings(system, effects, options, out_h), *origins.warnings],
    )


def _expected_amounts(system: FeederSystem, effects: Effects, options: Counting) -> dict[str, Floats]:
    """q f(t) + (1 - q) f(u) for each step: cost and the threshold are not linear, so no mean duration will do."""
    switched, fallen_back = (
        amounts(system, options, effects.kind, each, each) for each in (effects.time_h, effects.fallback_h)
    )
    return {name: effects.chance * switched[name] + (1 - effects.chance) * fallen_back[name] for name in switched}


def _estimates(places: Places, measures: Mapping[str, Floats]) -> Iterator[dict[str, Estimate]]:
    columns = [(name, catalogued(name), values.tolist()) for name, values in measures.items()]
    for place, at in enumerate(places.names):
        yield {name: exact(index, values[place], at) for name, index, values in columns}


def _contributions(
    system: FeederSystem, effects: Effects, by_step: Mapping[str, Floats]
) -> Iterator[tuple[str, Floats]]:
    loads = system.load_points
    share = effects.covered(system.zones, system.by_zone(loads.customers)) / loads.customers.sum()
    parts = {"SAIFI": share * by_step["count"], "SAIDI": share * by_step["hours"]}
    if by_step["momentary"].any():
        parts["MAIFI"] = share * by_step["momentary"]
    if loads.average_kw is not None:
        parts["EENS"] = effects.covered(system.zones, system.by_zone(loads.average_kw / 1000)) * by_step["hours"]
    if system.damage:
        costs = [kw * by_step[cost_key(place)] for place, (_, kw) in enumerate(load_by_damage(system, effects))]
        parts["ECOST"] = np.sum(costs, axis=0)
    return ((index, contributions.by_element(system, effects, part)) for index, part in parts.items())


def _diagram(places: Places, outage_h: Floats, saidi_h: Floats) -> list[Graph]:
    worst_first = np.argsort(-saidi_h[1 : places.first_load_point], kind="stable").tolist()
    return diagram(places.system, outage_h, [places.system.feeders[feeder] for feeder in worst_first])


def _cost_assumptions(system: FeederSystem) -> list[str]:
    words = (
        "ECOST takes each repair to last its mean time. Between the given durations, log cost is linear in log time."
    )
    return [words] if system.damage else []


METHOD = Method(
    type="failure-effects",
    system=FeederSystem,
    options=Counting,
    run=run,
    offers=offers,
    title="Failure modes and effects",
    description="Every fault is followed through the protection and the switching, to find who loses supply and for "
    "how long. Adding these up by their rates gives the expected indices, and the part that each element has in them.",
)
