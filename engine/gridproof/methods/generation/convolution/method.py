"""Exact adequacy from the capacity outage table (Coroiu 2011, 3.88-3.94; Oboskalov 2002, 3.3)."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from gridproof.methods import event_counts
from gridproof.methods.contract import Context, Method, Objection, Offer
from gridproof.methods.generation import adequacy
from gridproof.methods.generation.cases import case_weights
from gridproof.methods.generation.convolution import approximations
from gridproof.methods.generation.convolution.capacity_table import (
    MOST_LEVELS,
    CapacityTable,
    capacity_table,
    most_levels,
    outcomes_of,
)
from gridproof.methods.generation.convolution.exposure import Exposure, Risk, Supply, exposures, fleets
from gridproof.methods.generation.convolution.present.outage_table import capacity_plot, outage_table, shortfall_plot
from gridproof.methods.generation.convolution.rises import expected_rises
from gridproof.methods.generation.present.assumptions import instant_assumptions, model_assumptions
from gridproof.methods.generation.segments import timeline_of
from gridproof.methods.generation.timing import Timing, expected_timing, timing_exhibits
from gridproof.methods.options import OptionError, Options, Whole
from gridproof.numerics.arrays import weighted_sum
from gridproof.results.exhibits import Exhibits, Fact
from gridproof.results.result import SYSTEM, Estimate, Result, exact, exact_ratio, undefined, upper_bound
from gridproof.systems.generation.model import GenerationSystem, Units
from gridproof.systems.generation.random_load import DurationCurve
from gridproof.systems.load import SHORTFALL_TOLERANCE_MW
from gridproof.wording import counted, grouped

_INDICES = (*adequacy.INDICES, "SAIFI_RISES")
_MOST_CHANGING_LEVELS = 60_000_000
_MOST_PLOTTED_TERMS = 300_000
_MOST_SMOOTH_TERMS = 200_000_000


class Convolution(Options):
    capacity_step_mw: Annotated[float, Field(ge=1e-6)] | None = None
    """Round capacities to multiples of this, to shorten the table of a very large fleet. The report warns of it."""
    approximation: approximations.Approximation | None = None
    """A stand-in for the exact table, for screening or to reproduce a hand calculation."""
    tail_probability: Annotated[float, Field(gt=0, lt=1)] = 1e-6
    """For `equivalent-generation` and `equivalent-system`: the levels lumped have less than this in all."""
    exact_sizes: Annotated[Whole, Field(ge=1)] = 2
    """For `fleet-equivalent`: how many of the largest sizes of unit are convolved."""

    @model_validator(mode="after")
    def _has_what_applies(self) -> Self:
        for key, start in (("tail_probability", "equivalent-"), ("exact_sizes", "fleet-")):
            if key in self.model_fields_set and not (self.approximation or "").startswith(start):
                raise OptionError(key, f"'{key}' applies only with an 'approximation' that begins with '{start}'")
        return self


def run(given: GenerationSystem, options: Convolution, context: Context) -> Result:
    system = rounded(given, options.capacity_step_mw)
    cases = exposures(system, options.capacity_step_mw, lambda units: _supply(units, options))
    risks = [case.risk() for case in cases]
    indices = _indices(system, options, cases, risks)
    fleet, timing = _fleet_exhibits(system, cases), _timing(system, cases, risks)
    of_rounding = rounding_warnings(given.units, system.units, options.capacity_step_mw)
    result = Result(
        period_h=system.period_h,
        approximate=options.approximation is not None or bool(of_rounding),
        nearly_exact=options.approximation is None and bool(of_rounding),
        indices=indices,
        facts=[Fact("Units", int(system.units.count.sum())), *fleet.facts, Fact("Period", system.period_h, "h")],
        tables=[*fleet.tables, *timing.tables],
        curves=[*fleet.curves, *adequacy.weather_plot(system, indices), *timing.curves],
        assumptions=[
            *model_assumptions(system),
            *instant_assumptions(system),
            *["LOLF counts in continuous time: a shortfall is an event however short it is."]
            * (adequacy.why_no_frequency(system) is None),
            *([approximations.MEANINGS[options.approximation]] if options.approximation else []),
        ],
        warnings=of_rounding,
    )
    return event_counts.with_doubts(result)


def _supply(units: Units, options: Convolution) -> Supply:
    if options.approximation in ("normal", "fleet-equivalent"):
        return approximations.with_normal_rest(units, 0 if options.approximation == "normal" else options.exact_sizes)
    if options.approximation == "poisson":
        return approximations.with_poisson_outages(units)
    table, as_normal = capacity_table(units), options.approximation == "equivalent-system"
    return (
        approximations.with_lumped_tail(table, options.tail_probability, as_normal) if options.approximation else table
    )


def _indices(
    system: GenerationSystem, options: Convolution, cases: list[Exposure], risks: list[Risk]
) -> list[Estimate]:
    weights = case_weights(system)
    totals = np.array(
        [
            [weighted_sum(case.timeline.durations_h, each) for each in risk]
            for case, risk in zip(cases, risks, strict=True)
        ]
    )
    hours, energy_mwh, customer_h = (weighted_sum(weights, column) for column in totals.T)
    saidi, daily_peak = exact("SAIDI", customer_h), undefined("LOLE_DAILY_PEAK", "The load is not known day by day.")
    if cases[0].continuous_load:
        saidi = undefined("SAIDI", "Against this load the share shed has no closed form; state sampling gives it.")
    if system.is_chronological:
        days = [risk.probability[case.timeline.peak_segments].sum() for case, risk in zip(cases, risks, strict=True)]
        daily_peak = exact("LOLE_DAILY_PEAK", weighted_sum(weights, np.array(days)))

    def of_year(index: str, chosen: list[int], at: str) -> Estimate:
        return exact(
            index, weighted_sum(weights[chosen], totals[chosen, int(index == "EENS")]) / weights[chosen].sum(), at
        )

    means = [
        exact("LOLE", hours),
        exact("EENS", energy_mwh),
        saidi,
        daily_peak,
        *_events(system, options, cases, hours),
    ]
    return [*adequacy.with_derived(system.demand(), *means).values(), *adequacy.weather_indices(system, of_year)]


def _events(system: GenerationSystem, options: Convolution, cases: list[Exposure], hours: float) -> list[Estimate]:
    why_not = adequacy.why_no_frequency(system)
    if options.approximation in (*approximations.SMOOTH, "poisson"):
        why_not = why_not or "This approximation has no frequencies."
    if why_not:
        return [undefined(index, why_not) for index in ("LOLF", "EVENT_DURATION", "SAIFI", "SAIFI_RISES")]
    events = weighted_sum(case_weights(system), np.array([case.events() for case in cases]))
    return [
        exact("LOLF", events),
        exact_ratio("EVENT_DURATION", hours, events, adequacy.NO_EVENTS),
        *_interruptions(system, options, cases, events),
    ]


def _interruptions(
    system: GenerationSystem, options: Convolution, cases: list[Exposure], events: float
) -> tuple[Estimate, Estimate]:
    """SAIFI and SAIFI_RISES. The table does not follow an event to its deepest point, so the rises bound SAIFI."""
    if all(map(_every_loss_is_total, cases)):
        return exact("SAIFI", events), exact("SAIFI_RISES", events)
    rises = weighted_sum(case_weights(system), np.array([expected_rises(case) for case in cases]))
    if options.approximation:  # A bound from a stand-in for the table would prove nothing.
        return undefined("SAIFI", adequacy.NEEDS_HISTORIES), exact("SAIFI_RISES", rises)
    return upper_bound("SAIFI", rises, event_counts.UPPER_BOUND), exact("SAIFI_RISES", rises)


def _every_loss_is_total(case: Exposure) -> bool:
    levels_mw = np.append(case.steady.available_mw[:2], np.inf)
    least_mw = case.firm_mw + np.where(case.firm_mw + levels_mw[0] > 0, levels_mw[0], levels_mw[1])
    return bool((least_mw >= case.loads[0].max(axis=1) - SHORTFALL_TOLERANCE_MW).all())


def _fleet_exhibits(system: GenerationSystem, cases: list[Exposure]) -> Exhibits:
    """The table is that of the units which do not change with time."""
    steady, units, first = cases[0].steady, system.units.take(~system.units.varies), cases[0]
    exhibits = Exhibits(facts=[Fact("Levels of capacity", len(steady.available_mw))])
    if (system.units.varies & system.units.fails).any():
        exhibits.facts[:] = [Fact("Outage tables in a period", max(len(case.changing) for case in cases))]
    if isinstance(steady, CapacityTable):
        table = replace(
            steady, available_mw=steady.available_mw + first.timeline.capacity_mw(units.take(~units.fails))[0]
        )
        listing = outage_table(table, units.installed_mw)
        if len(units.ids) < len(system.units.ids):
            listing = replace(listing, note=f"{listing.note} Units with a series or maintenance are not in this table.")
        else:
            exhibits.curves.extend(capacity_plot(table, system.load))
        exhibits.tables.extend([listing] if units.ids else [])
    terms = sum(len(segments) * len(table.available_mw) + 100 for case in cases for segments, table in case.changing)
    if (
        terms * (1 if isinstance(steady, CapacityTable) and not first.continuous_load else len(steady.available_mw))
        <= _MOST_PLOTTED_TERMS
    ):
        weights, largest_mw = (
            case_weights(system),
            system.demand().peak_mw - first.firm_mw.min() - steady.available_mw[0],
        )

        def hours_short_by(size_mw: float) -> float:
            return weighted_sum(weights, np.array([case.totals(size_mw)[0] for case in cases]))

        exhibits.curves.extend(shortfall_plot(largest_mw, system.period_h, hours_short_by))
    return exhibits


def _timing(system: GenerationSystem, cases: list[Exposure], risks: list[Risk]) -> Exhibits:
    by_month_and_hour, loads = np.zeros((2, 12, 24)), []
    for case, risk, weight in zip(cases, risks, case_weights(system), strict=True):
        if (total := case.timeline.total) is None:
            return Exhibits()
        loads.append(total)
        segments = replace(total, ends_h=case.timeline.ends_h)
        by_month_and_hour += weight * expected_timing(segments, risk.probability, risk.shortfall_mw).by_month_and_hour
    return timing_exhibits(loads[adequacy.widest_case(system)], Timing(by_month_and_hour))


def rounded(system: GenerationSystem, step_mw: float | None) -> GenerationSystem:
    """A series that never fails needs no place in a table, and stays as it is."""
    if step_mw is None:
        return system
    units, step_mw = system.units, round(step_mw, 9)
    capacity_mw = np.where(units.varies, units.capacity_mw, np.rint(units.capacity_mw / step_mw) * step_mw)
    return replace(system, units=replace(units, capacity_mw=capacity_mw))


def rounding_warnings(given: Units, used: Units, step_mw: float | None) -> list[str]:
    moved = int(given.count[given.capacity_quanta != used.capacity_quanta].sum())
    changes = []
    if moved:
        changes.append(
            f"changed the capacity of {counted(moved, 'unit')}, and the installed total from "
            f"{given.installed_mw:.9g} to "
            f"{used.installed_mw:.9g} MW"
        )
    if step_mw and (changing := int(given.count[given.varies & given.fails].sum())):
        changes.append(f"applies in every step to {counted(changing, 'unit')} with a series or maintenance")
    return [f"The results are approximate: rounding to multiples of {step_mw:g} MW {change}." for change in changes]


def table_objections(given: GenerationSystem, step_mw: float | None, remedy: str = "") -> Iterator[Objection]:
    """Why the exact tables of one node cannot be built."""
    system = rounded(given, step_mw)
    units = system.units
    coarse_mw = 10.0 ** math.ceil(math.log10(max(given.units.installed_mw, 1.0) / MOST_LEVELS * 10))
    if most_levels(outcomes_of(units.take(~units.varies))) > MOST_LEVELS:
        remedy = remedy or f"round the capacities with 'capacity_step_mw: {coarse_mw:g}', or use 'state-sampling'"
        yield Objection(f"the capacity table could have more than {grouped(MOST_LEVELS)} levels; {remedy}")
        return
    changing = units.take(units.fails & units.varies)
    years = {case.year: case for case in system.cases if changing.ids}.values()
    sizes = (
        most_levels(fleet) + 500 for year in years for _, fleet in fleets(changing, timeline_of(system, year), step_mw)
    )
    if any(total > _MOST_CHANGING_LEVELS for total in accumulate(sizes)):
        remedy = remedy or "round their capacities with 'capacity_step_mw', or use 'state-sampling'"
        yield Objection(
            f"units that fail and change with time would need tables of more than {grouped(_MOST_CHANGING_LEVELS)} "
            f"levels in all; {remedy}"
        )


def _objections(system: GenerationSystem, options: Convolution) -> Iterator[Objection]:
    yield from adequacy.device_objections(system)
    if system.has_areas:
        yield Objection("convolution is for one node; use 'area-reduction', or give the system 'merge_areas: true'")
        return
    units, approximation = system.units, options.approximation
    if approximation != "normal":
        yield from table_objections(system, options.capacity_step_mw)
    if approximation and (units.varies & units.fails).any():
        yield Objection("it needs a fleet in which no unit that fails has a series or maintenance", "approximation")
    if approximation == "poisson" and units.has_states.any():
        yield Objection("Poisson's law counts units that are either up or down", "approximation")
    if approximation in approximations.SMOOTH and isinstance(system.load, DurationCurve):
        yield Objection("a normal part has no closed form against a duration curve; give 'levels'", "approximation")
    if approximation == "equivalent-system" and system.is_chronological:
        steps = sum(len(timeline_of(system, case).ends_h) for case in system.cases)
        if steps * most_levels(outcomes_of(rounded(system, options.capacity_step_mw).units)) > _MOST_SMOOTH_TERMS:
            yield Objection("levels x steps are too many for it; the exact table is far quicker", "approximation")


METHOD = Method(
    type="convolution",
    system=GenerationSystem,
    options=Convolution,
    run=run,
    offers=lambda system, options: adequacy.offers(system, {SYSTEM: Offer(_INDICES)}),
    objections=_objections,
    title="Exact convolution",
    description="The units are combined, one by one, into a table of every possible level of available capacity with "
    "its probability. Setting that table against the load gives the indices without any sampling error.",
)
