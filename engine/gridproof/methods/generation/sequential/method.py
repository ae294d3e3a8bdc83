"""Adequacy from simulated years of failures and repairs (Coroiu 2011, 3.3.2 and 3.3.3; Martins 2023, 2.4.2)."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from gridproof.methods.contract import Context, Method, Objection, Offer
from gridproof.methods.event_counts import with_doubts
from gridproof.methods.generation import adequacy
from gridproof.methods.generation.cases import case_weights, has_random_years, simulate_cases
from gridproof.methods.generation.objections import case_objections, sharing_objections
from gridproof.methods.generation.present.assumptions import device_assumptions, model_assumptions
from gridproof.methods.generation.present.comparison import compare_areas
from gridproof.methods.generation.present.places import risk_diagram, weather_plot
from gridproof.methods.generation.present.sharing import sharing_facts, sharing_warnings
from gridproof.methods.generation.present.tie_flows import benefit_table, sampled_flows
from gridproof.methods.generation.present.timing import timing_exhibits
from gridproof.methods.generation.segments import timeline_of
from gridproof.methods.generation.sequential import missed_years, years
from gridproof.methods.generation.sequential import yearly_indices as indices_of
from gridproof.methods.generation.sequential.kept_years import KeptYears
from gridproof.methods.generation.sequential.missed_losses import MissedLosses
from gridproof.methods.generation.sequential.options import Sequential, TransitionSampling
from gridproof.methods.generation.sequential.present.missed_losses import warning_on_seldom_drawn, warnings_on_years
from gridproof.methods.generation.sequential.present.steps import step_assumptions, step_warnings
from gridproof.methods.generation.sequential.state.accumulators import device_indices
from gridproof.methods.generation.sequential.state.single_node import changes_per_period, fits_single_node
from gridproof.methods.generation.sequential.tie_benefit import tie_benefit
from gridproof.methods.generation.sharing import tie_flows
from gridproof.methods.generation.sharing.rules import as_shared, on_basis
from gridproof.methods.monte_carlo import yearly
from gridproof.methods.monte_carlo.simulation import simulation_objections
from gridproof.results.exhibits import Exhibits, Fact
from gridproof.results.result import SYSTEM, Estimate, Result
from gridproof.systems.generation.chain import Chain
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.load import SteppedLoad
from gridproof.wording import grouped, quoted

_MOST_CHANGES = 20_000_000
_MOST_CELLS = 50_000_000
_MOST_SCANNED = 500_000_000


def run(whole: GenerationSystem, options: Sequential, context: Context) -> Result:
    system, continuous = as_shared(whole, options), options.clock == "continuous"
    history = KeptYears(case_weights(system))
    cases = years.prepare_cases(system, options, options.seed, continuous, options.by_transitions)
    block = years.years_per_block(system)
    runs = simulate_cases(years.simulate_block, cases, case_weights(system), options, context, block, history.add)
    runs = runs.of_years(system)
    misses = missed_years.misses(system, runs, float(history.ordered("PEAK_SHORTFALL")[-1]))
    missed = MissedLosses(misses, options.sharing == "proportional")
    runs = runs.reviewed(missed.lacking)
    seldom, at_stake_mwh = missed_years.seldom_drawn(system, runs)
    indices = indices_of.indices(system, options, runs, history, 0.0 if continuous else system.step_h)
    of_ties, ties = _study_ties(system, options, context, cases, history)
    shown = system.cases[adequacy.widest_case(system)]
    timeline = timeline_of(system, shown, every_step=history.by_segment is not None)
    assert timeline.total is not None
    timing, steps = (
        timing_exhibits(timeline.total, history.timing()),
        indices_of.step_exhibits(system, timeline, history),
    )
    result = Result(
        period_h=system.period_h,
        seed=options.seed,
        indices=on_basis(system, options, [*indices, *of_ties], peaking_basis(system)),
        facts=[
            *runs.system.facts(),
            Fact("Clock", options.clock),
            Fact("Events observed", history.event_count),
            *sharing_facts(system, options),
            *ties.facts,
        ],
        tables=[*ties.tables, *timing.tables, *steps.tables],
        distributions=list(indices_of.distributions(system, history, indices)),
        curves=[
            *runs.system.convergence(system.period_h),
            *weather_plot(system, indices),
            *ties.curves,
            *steps.curves,
            *timing.curves,
        ],
        grids=timing.grids,
        graphs=risk_diagram(system, indices),
        assumptions=[*model_assumptions(system, options), *_assumptions(system, options), *ties.assumptions],
        warnings=[
            *warnings_on_years(missed),
            *([warning_on_seldom_drawn(seldom, at_stake_mwh)] if seldom else []),
            *runs.system.warnings(),
            *yearly.thin_tail_warnings(indices_of.wanted_statistics(options), history.years),
            *sharing_warnings(system, options),
            *step_warnings(system, continuous, options.by_transitions),
        ],
    )
    return with_doubts(result, partial(indices_of.recounted, system, runs, history))


def peaking_basis(system: GenerationSystem) -> str | None:
    """Simulated years do not take the unavailability of a peaking unit from its stated need, as other methods do."""
    return "peaking units start when needed" if system.units.is_peaking.any() else None


def _study_ties(
    system: GenerationSystem,
    options: Sequential,
    context: Context,
    cases: list[years.Simulated],
    history: KeptYears,
) -> tuple[list[Estimate], Exhibits]:
    """Flows cost far more than shortfalls, and vary less, so they are worked out for the first years only."""
    if not system.ties:
        return [], Exhibits(
            assumptions=["No tie is in use, so 'tie_years' has no effect."] if options.tie_years else []
        )
    benefit = tie_benefit(system, options, context, cases, history)
    assert benefit is not None
    exhibits = sampled_flows(system, benefit.flow_histogram)
    facts, indices = [Fact("Years run again for the ties", benefit.years)], benefit.indices
    return indices, replace(exhibits, facts=facts, tables=[benefit_table(indices, system.period_h), *exhibits.tables])


def _chains(system: GenerationSystem) -> dict[str, Chain]:
    """Of everything but plain units."""
    units = system.units
    unusual = [row for row, detail in enumerate(units.details) if detail.states or detail.stays]
    return {
        **{f"unit '{units.ids[row]}'": units.chain(row) for row in unusual},
        **{f"tie '{tie.id}'": tie.chain for tie in system.ties},
        **{f"'{device.id}'": device.chain for device in system.devices},
    }


def _assumptions(system: GenerationSystem, options: Sequential) -> Iterator[str]:
    yield from device_assumptions(system)
    exponential = all(chain.is_exponential for chain in _chains(system).values()) and not system.with_varying_rates
    yield (
        f"Times to failure and to repair are exponential{'' if exponential else ', unless the system says otherwise'}."
    )
    if not options.by_transitions:
        yield from step_assumptions(system)
    yield "A simulated year is one pass through the period. Years are independent, and each begins in the steady state."
    if not has_random_years(system):
        yield "Nothing fails, so a year always runs the same way, and the means have no sampling error."
    if len(system.cases) > 1:
        yield (
            "The simulated years are shared out among the weather years and load factors by their weights. Standard "
            "errors of means cover the sampling of outages only. Statistics and distributions pool all years by those "
            "weights, and their errors are on the safe side."
        )
    ending = "ends with it at the latest" if system.has_memory else "is followed to its end for its duration and depth"
    yield f"An event counts in the year in which it begins, and {ending}."
    if system.devices:
        yield "Storage and flexible demand begin each period afresh, so a shortfall at its start is always a new event."
    if options.clock == "continuous":
        yield "Time is continuous: a shortfall is an event however short it is."
    else:
        yield (
            f"The units' states are read every {system.step_h:g} h. Shorter events can be missed, so LOLF and SAIFI "
            "are lower than in continuous time" + ("." if system.has_memory else "; LOLE and EENS are not affected.")
        )


def history_objections(system: GenerationSystem, without_years: str | None = None) -> Iterator[Objection]:
    """Why years cannot be simulated at all. `without_years` is how to do without them, if not by another method."""
    exact_method = "area-reduction" if system.has_areas else "convolution"
    remedy = without_years or f"use '{exact_method}' or 'state-sampling'"
    instead = "" if system.devices or system.with_varying_rates else f", or {remedy}"
    if timeless := [area.id for area in system.areas if not isinstance(area.load, SteppedLoad)]:
        whose = f" of {quoted(timeless)}" if system.has_areas else ""
        yield Objection(
            f"the load{whose} is random or has no order in time, so it cannot "
            f"be simulated sequentially; give a series or levels{instead}"
        )
    lacking = system.units.take(~system.units.is_peaking).without_rates()
    lacking += [each.id for each in (*system.ties, *system.devices) if each.chain.rates_per_h is None]
    if lacking:
        yield Objection(
            f"a sequential simulation needs 'mttf_h' or 'mttr_h' (or a rate) beside the forced outage rate, or "
            f"transitions between states; it is missing for {quoted(lacking)}"
        )
    elif (changes := changes_per_period(system)) > _MOST_CHANGES:
        yield Objection(
            f"the units would fail and return about {changes:.2g} times in one period, and the limit is "
            f"{grouped(_MOST_CHANGES)}; check the units of their rates{instead}"
        )
    cells = len(system.areas) * len(system.cases) * system.period_h / system.step_h
    if cells > _MOST_CELLS and not fits_single_node(system):
        yield Objection(
            f"areas x steps x weather years and load factors come to {cells:.2g}, and the limit is "
            f"{grouped(_MOST_CELLS)}; lengthen 'step_h', or split the study"
        )


def _objections(system: GenerationSystem, options: Sequential) -> Iterator[Objection]:
    measured = (*indices_of.MEASURED, *device_indices(system))
    yield from simulation_objections(options, measured, (*measured, *indices_of.DERIVED))
    yield from (*sharing_objections(system, options), *case_objections(system, options), *history_objections(system))
    if system.has_memory and options.clock == "continuous":
        yield Objection("storage, flexible demand and peaking units act once a step; write 'clock: steps'", "clock")
    if not options.by_transitions:
        return
    if others := [name for name, chain in _chains(system).items() if not chain.is_exponential]:
        yield Objection(f"transition sampling needs exponential times, which {others[0]} has not; use 'sequential'")
    if varying := system.with_varying_rates:
        yield Objection(f"transition sampling needs constant rates, which {quoted(varying)} lack; use 'sequential'")
    if changes_per_period(system) * np.sum(system.units.count) > _MOST_SCANNED:
        yield Objection("each transition would look at too many units; use 'sequential', which has the same results")


def _offers(system: GenerationSystem, options: Sequential) -> dict[str, Offer]:
    uses, avoided = device_indices(system), ["EENS_AVOIDED"] * bool(as_shared(system, options).ties)
    places = {
        SYSTEM: Offer(
            [*indices_of.OF_SYSTEM, *uses, *avoided], yearly=(*indices_of.MEASURED, *indices_of.DERIVED, *uses)
        ),
        "area": Offer([*indices_of.OF_AREA, *avoided], system.area_ids * system.has_areas, indices_of.OF_AREA),
        "tie": Offer(tie_flows.QUANTITIES, [tie.id for tie in as_shared(system, options).ties]),
    }
    return adequacy.offers(system, places)


METHOD = Method(
    type="sequential",
    system=GenerationSystem,
    options=Sequential,
    run=run,
    offers=_offers,
    objections=_objections,
    compare=compare_areas,
    title="Sequential simulation",
    description="Many independent years are simulated, in which each unit fails and is repaired at random while the "
    "load runs its course. That gives the means with their standard errors, and also how much single years and "
    "single events differ.",
)
TRANSITION_METHOD = replace(
    METHOD,
    type="transition-sampling",
    options=TransitionSampling,
    title="Transition sampling",
    description="Many independent years are simulated as a chain of states of the whole system: the time to the next "
    "change is drawn from the sum of all rates, and then which component changes. The process is the same as in a "
    "sequential simulation, drawn in another way.",
)
