"""The result of a convolution, with its facts, assumptions and warnings."""

from dataclasses import replace

import numpy as np

from gridproof.methods.generation import adequacy
from gridproof.methods.generation.cases import case_weights
from gridproof.methods.generation.convolution.capacity_table import (
    CapacityTable,
)
from gridproof.methods.generation.convolution.exposure import (
    NodeExposure,
    SegmentRisk,
)
from gridproof.methods.generation.convolution.options import Convolution
from gridproof.methods.generation.convolution.present.outage_table import capacity_plot, outage_table, shortfall_plot
from gridproof.methods.generation.objections import why_no_frequency
from gridproof.methods.generation.present.assumptions import instant_assumptions, model_assumptions
from gridproof.methods.generation.present.places import weather_plot
from gridproof.methods.generation.present.timing import timing_exhibits
from gridproof.methods.generation.timing import Timing, expected_timing
from gridproof.numerics.arrays import weighted_sum
from gridproof.results.exhibits import Curve, Exhibits, Fact
from gridproof.results.result import Estimate, Result
from gridproof.systems.generation.model import GenerationSystem, Units
from gridproof.wording import counted

_MOST_PLOTTED_TERMS = 300_000
"""The plot of the shortfall sets the tables against the load a hundred times, so it is left out of larger studies."""
_TERMS_PER_TABLE = 100
"""The fixed cost of going through one more table, counted in terms."""
_APPROXIMATIONS = {
    "normal": "The available capacity is taken as normal, with its true mean and variance. Outages are skewed, so the "
    "risk of a reliable system is understated, often by far.",
    "poisson": "The number of units out in each group is taken to follow a Poisson distribution, which overstates "
    "the tail.",
    "fleet-equivalent": "Only the largest units are convolved. The rest are taken as normal, with their true mean and "
    "variance.",
    "equivalent-generation": "The levels of least capacity are lumped into one at their mean.",
    "equivalent-system": "The levels of least capacity are lumped into one normal level, with their mean and variance.",
}


def present(
    given: GenerationSystem,
    system: GenerationSystem,
    options: Convolution,
    cases: list[NodeExposure],
    risks: list[SegmentRisk],
    indices: list[Estimate],
) -> Result:
    """`system` is the `given` one after any rounding of its capacities."""
    of_rounding = _rounding_warnings(given.units, system.units, options.capacity_step_mw)
    result = Result(
        period_h=system.period_h,
        approximate=options.approximation is not None or bool(of_rounding),
        nearly_exact=options.approximation is None and bool(of_rounding),
        indices=indices,
        facts=_facts(system, cases),
        assumptions=_assumptions(system, options),
        warnings=of_rounding,
    )
    return result.extended(
        _outage_table(system, cases[0]),
        Exhibits(curves=[*_shortfall_plot(system, cases), *weather_plot(system, indices)]),
        _timing(system, cases, risks),
    )


def _facts(system: GenerationSystem, cases: list[NodeExposure]) -> list[Fact]:
    if (system.units.varies & system.units.fails).any():
        size = Fact("Outage tables in a period", max(len(case.changing) for case in cases))
    else:
        size = Fact("Levels of capacity", len(cases[0].steady.available_mw))
    return [Fact("Units", int(system.units.count.sum())), size, Fact("Period", system.period_h, "h")]


def _assumptions(system: GenerationSystem, options: Convolution) -> list[str]:
    assumptions = [*model_assumptions(system), *instant_assumptions(system)]
    if why_no_frequency(system) is None:
        assumptions.append("LOLF counts in continuous time: a shortfall is an event however short it is.")
    if options.approximation:
        assumptions.append(_APPROXIMATIONS[options.approximation])
    return assumptions


def _rounding_warnings(given: Units, used: Units, step_mw: float | None) -> list[str]:
    if step_mw is None:
        return []
    rounding = f"The results are approximate: rounding to multiples of {step_mw:g} MW"
    warnings = []
    if moved := int(given.count[given.capacity_quanta != used.capacity_quanta].sum()):
        warnings.append(
            f"{rounding} changed the capacity of {counted(moved, 'unit')}, and the installed total from "
            f"{given.installed_mw:.9g} to {used.installed_mw:.9g} MW."
        )
    if changing := int(given.count[given.varies & given.fails].sum()):
        warnings.append(
            f"{rounding} applies in every step to {counted(changing, 'unit')} with a series or maintenance."
        )
    return warnings


def _outage_table(system: GenerationSystem, case: NodeExposure) -> Exhibits:
    """The table of the units that do not change with time, and its plot if the system has no others."""
    if not isinstance(case.steady, CapacityTable):
        return Exhibits()
    units = system.units.take(~system.units.varies)
    firm_mw = case.timeline.capacity_mw(units.take(~units.fails))[0]
    table = replace(case.steady, available_mw=case.steady.available_mw + firm_mw)
    listing, curves = outage_table(table, units.installed_mw), []
    if len(units.ids) < len(system.units.ids):
        listing = replace(listing, note=f"{listing.note} Units with a series or maintenance are not in this table.")
    else:
        curves = capacity_plot(table, system.load)
    return Exhibits(tables=[listing] if units.ids else [], curves=curves)


def _shortfall_plot(system: GenerationSystem, cases: list[NodeExposure]) -> list[Curve]:
    first, weights = cases[0], case_weights(system)
    terms = sum(
        len(segments) * len(table.available_mw) + _TERMS_PER_TABLE
        for case in cases
        for segments, table in case.changing
    )
    if first.continuous_load or not isinstance(first.steady, CapacityTable):
        terms *= len(first.steady.available_mw)  # The steady levels cannot be looked up, and are gone through too.
    if terms > _MOST_PLOTTED_TERMS:
        return []

    def hours_short_by(size_mw: float) -> float:
        return weighted_sum(weights, np.array([case.totals(size_mw)[0] for case in cases]))

    largest_mw = system.demand().peak_mw - first.firm_mw.min() - first.steady.available_mw[0]
    return shortfall_plot(largest_mw, system.period_h, hours_short_by)


def _timing(system: GenerationSystem, cases: list[NodeExposure], risks: list[SegmentRisk]) -> Exhibits:
    """The risk by month and by hour of the day, where the load is known instant by instant."""
    by_month_and_hour, loads = np.zeros((2, 12, 24)), []
    for case, risk, weight in zip(cases, risks, case_weights(system), strict=True):
        if (total := case.timeline.total) is None:
            return Exhibits()
        loads.append(total)
        segments = replace(total, ends_h=case.timeline.ends_h)
        by_month_and_hour += weight * expected_timing(segments, risk.probability, risk.shortfall_mw).by_month_and_hour
    exhibits = timing_exhibits(loads[adequacy.widest_case(system)], Timing(by_month_and_hour))
    return Exhibits(tables=exhibits.tables, curves=exhibits.curves)
