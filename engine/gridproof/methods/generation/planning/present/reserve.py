"""What the report says of an optimal reserve."""

import math
from collections.abc import Iterator

import numpy as np

from gridproof.methods.generation.planning import risk
from gridproof.methods.generation.planning.notes import TOO_SHORT
from gridproof.methods.generation.planning.options import OptimalReserve
from gridproof.methods.generation.planning.placement import Placement
from gridproof.methods.generation.planning.present import common
from gridproof.methods.generation.planning.present.common import SEARCH_STEPS, WIDE_SHARE, span
from gridproof.methods.generation.planning.reserve_limits import OptimumIntervals
from gridproof.methods.generation.planning.reserve_search import CostCurve, Trial
from gridproof.methods.generation.planning.reserve_study import ReserveStudy, with_units
from gridproof.numerics.moments import Z95
from gridproof.results.catalogue import printed_unit
from gridproof.results.distributions import round_step
from gridproof.results.exhibits import Axis, Column, Curve, Exhibits, Fact, Marker, Series, Table
from gridproof.results.result import Estimate, Result
from gridproof.systems.generation.model import GenerationSystem

_PRINTED_ROWS = 9
_UNITS_SHOWN_BEYOND = 3
_SHOWN_OPTIMA, _SHOWN_PARTS_OF_SYSTEM = 2.5, 50
"""The curve of firm capacity reaches to this multiple of the optimum, and over at least a 50th of the system."""
_SIMULATED_POINTS, _EXACT_POINTS = 12, 60
"""About so many points lie on that curve. Each simulated point is a whole run."""
_HIGHEST_COST_SHOWN = 5
"""The plot begins at this multiple of the least cost. Further out, the damage would flatten the rest of it."""
_IN_MILLIONS_FROM = 2e6


def present_reserve(
    system: GenerationSystem,
    options: OptimalReserve,
    study: ReserveStudy,
    answers: list[Estimate],
    of_base: list[Estimate],
) -> Result:
    """`answers` begins with the size to add, and `of_base` holds the indices of the system as it is."""
    joined, shares, period_h = with_units(system, options, 1), study.shares, system.period_h
    best, question = study.curve.trial(study.optimum.size), _question(options)
    result = Result(
        period_h=period_h,
        seed=options.seed if options.simulation else None,
        indices=[*common.on_basis(answers, question, joined, options, shares, options.addition), *of_base],
        facts=_facts(options, best.risk, period_h),
        assumptions=[*_assumptions(system, options), *common.risk_assumptions(joined, options, shares)],
        warnings=common.risk_warnings(system, options, best.risk, options.addition),
    )
    summary = common.summary_table("Optimal reserve", question + common.given_shares(system, options, shares), answers)
    return result.extended(
        _cost_exhibits(study.curve, study.optimum.size, period_h),
        _placement(study, period_h),
        _precision(joined, options, study, answers[0]),
        Exhibits(tables=[summary]),
    )


def _question(options: OptimalReserve) -> str:
    what = "firm capacity" if options.addition is None else f"units {options.addition.units.ids[0]}"
    hours = f", {options.hours_per_year:g} h a year" if options.hours_per_year else ""
    return (
        f"{what} at {options.cost_per_mw_yr:g} per MW and "
        f"{options.damage_per_mwh - options.variable_cost_per_mwh:g} per MWh{hours}"
    )


def _assumptions(system: GenerationSystem, options: OptimalReserve) -> Iterator[str]:
    yield "The damage is in proportion to the energy lost, and the cost to the capacity added. None is taken away."
    if options.addition is None:
        yield "The capacity that is added never fails."
    if options.addition is not None or system.has_areas or system.has_memory:
        yield (
            "LOLE_TARGET is the cost of capacity over the damage. With whole units, ties or storage, the LOLE at "
            "the optimum differs from it."
        )
    if options.variable_cost_per_mwh:
        yield (
            f"The damage is net of {options.variable_cost_per_mwh:g} per MWh, the cost of generating the energy "
            "instead."
        )


def _facts(options: OptimalReserve, at_optimum: risk.Risk, period_h: float) -> list[Fact]:
    facts = [
        Fact("Yearly cost of capacity", options.cost_per_mw_yr, "per MW"),
        Fact("Damage", options.damage_per_mwh, "per MWh"),
    ]
    if options.hours_per_year:
        facts.append(Fact("The period stands for", options.hours_per_year, "h/yr"))
    for index, mean in at_optimum.means.items():
        facts.append(Fact(f"{index} at the optimum", float(f"{mean:.4g}"), printed_unit(index, period_h)))
    return [*facts, *common.risk_facts(at_optimum)]


def _placement(study: ReserveStudy, period_h: float) -> Exhibits:
    """Where among the areas the capacity goes, and whether it helps there."""
    if study.placement is None:
        return Exhibits()
    return Exhibits(
        tables=[common.shares_table(study.placement, period_h)],
        warnings=list(_placement_warnings(study.curve, study.optimum.size, study.placement)),
    )


def _precision(joined: GenerationSystem, options: OptimalReserve, study: ReserveStudy, size: Estimate) -> Exhibits:
    """The intervals of a simulated optimum, and warnings where they leave the answer open."""
    if study.intervals is None:
        return Exhibits()
    table, advice = _intervals_table(study.intervals, joined.period_h), common.longer_run_advice(joined, options)
    if size.note == TOO_SHORT:
        warnings = [f"{TOO_SHORT} {advice}"]
    else:
        warnings = list(_precision_warnings(study.intervals, advice))
    if study.placement is not None:
        warnings += common.quiet_area_warnings(study.placement, study.curve.costs.worth_h, advice)
    return Exhibits(tables=[table], warnings=warnings)


def _precision_warnings(intervals: OptimumIntervals, advice: str) -> Iterator[str]:
    """Warns of a simulated optimum that the run leaves open."""
    curve, size = intervals.curve, intervals.size
    low, high = size.limits
    if curve.unit_mw and high > low:
        yield (
            f"The best number of units is known only to lie between {span(size.limits)}: the run cannot tell their "
            f"total costs apart. {advice}"
        )
    elif not size.is_normal and high - low > max(WIDE_SHARE * high, SEARCH_STEPS * curve.step):
        yield (
            f"The optimal capacity is known only to lie between {span(size.limits)} MW: the cost is too flat there, "
            f"or too few losses were seen, for the run to tell. {advice}"
        )


def _placement_warnings(curve: CostCurve, size: float, placement: Placement) -> Iterator[str]:
    """Warns of capacity that is built, or not built, only because of where it has to go."""
    best = int(placement.savings_h.argmax())
    surely_saved_h = placement.savings_h[best] - Z95 * placement.std_errors_h[best]
    if size == 0 and (surely_saved_h <= curve.costs.worth_h or placement.shares[best] == 1):
        return  # Nothing would pay anywhere else either.
    fault = common.unhelpful_areas(placement)
    if not fault and size == 0 and not curve.unit_mw:
        fault = (
            "No capacity pays when it is spread over the areas as it is here, but capacity in "
            f"'{placement.best_area}' alone would."
        )
    option = common.shares_advice(placement)
    if fault and curve.unit_mw:
        yield f"{fault} Give the unit that 'area', or in place of 'addition' give {option}."
    elif fault:
        yield f"{fault} To build where the risk is, give {option}, or shares of your own."


def _intervals_table(intervals: OptimumIntervals, period_h: float) -> Table:
    return common.intervals_table(
        {(f"{index} at the optimum", printed_unit(index, period_h)): intervals.risk(index) for index in risk.INDICES}
    )


def _sizes_shown(curve: CostCurve, size: float) -> list[float]:
    if curve.unit_mw:
        return list(range(int(size) + 1 + _UNITS_SHOWN_BEYOND))
    most_mw = max(_SHOWN_OPTIMA * size, curve.scale_mw / _SHOWN_PARTS_OF_SYSTEM)
    step_mw = round_step(most_mw / (_SIMULATED_POINTS if curve.is_simulated else _EXACT_POINTS))
    return list(np.union1d(np.arange(0, most_mw, step_mw), [size]).tolist())


def _cost_exhibits(curve: CostCurve, size: float, period_h: float) -> Exhibits:
    """The cost curve from nothing to well beyond the optimum `size`, as a table and a plot."""
    trials = [curve.trial(each) for each in _sizes_shown(curve, size)]
    best_row = [trial.added_mw for trial in trials].index(curve.trial(size).added_mw)
    costs = {
        "Total": [curve.costs.of(trial) for trial in trials],
        "Capacity": [curve.costs.per_mw * trial.added_mw for trial in trials],
        "Damage": [curve.costs.per_mwh * trial.risk.means["EENS"] for trial in trials],
    }
    return Exhibits(
        tables=[_cost_table(trials, costs, best_row, period_h)], curves=[_cost_plot(curve, trials, costs, best_row)]
    )


def _cost_table(trials: list[Trial], costs: dict[str, list[float]], best_row: int, period_h: float) -> Table:
    columns = [Column("Added", [trial.added_mw for trial in trials], "MW", 4)]
    for index in risk.INDICES:
        errors = [trial.risk.run.moments.std_error(index) or None for trial in trials if trial.risk.run] or None
        unit = printed_unit(index, period_h)
        columns.append(Column(index, [trial.risk.means[index] for trial in trials], unit, 4, errors))
    columns += [Column(f"{name} cost", [*costs[name]], "money/yr", 4) for name in ("Capacity", "Damage", "Total")]
    printed = {*range(0, len(trials), math.ceil(len(trials) / _PRINTED_ROWS)), best_row}
    return Table("cost-curve", "Yearly cost against the capacity added", columns, excerpt=sorted(printed))


def _cost_plot(curve: CostCurve, trials: list[Trial], costs: dict[str, list[float]], best_row: int) -> Curve:
    totals, sizes_mw = costs["Total"], [trial.added_mw for trial in trials]
    first = next(row for row, total in enumerate(totals) if total <= _HIGHEST_COST_SHOWN * totals[best_row])
    first = min(first, max(best_row - 1, 0))
    scale, unit = (1e6, "million/yr") if max(totals[first:]) > _IN_MILLIONS_FROM else (1.0, "money/yr")
    return Curve(
        "cost-curve",
        "The cost of reserve",
        "More capacity costs more and lowers the damage from lost load. The sum is least at the optimum.",
        Axis("Capacity added" if curve.unit_mw else "Firm capacity added", "MW"),
        Axis("Yearly cost", unit),
        [Series(name, sizes_mw[first:], [cost / scale for cost in each[first:]]) for name, each in costs.items()],
        [Marker("Optimum", sizes_mw[best_row])],
    )
