"""The capacity of least yearly cost, damage from lost load included (Oboskalov 2002, 1.1.1)."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Any, NamedTuple, Self

import numpy as np
from pydantic import Field, model_validator

from gridproof.errors import ComputationError
from gridproof.methods.generation import risk
from gridproof.methods.generation.cases import case_weights
from gridproof.methods.generation.risk import Risk, RiskCurve, RiskOptions
from gridproof.methods.method import Context, Method, Objection, Offer
from gridproof.methods.options import NonNegative, OptionError, Positive
from gridproof.numerics.samples import normal_estimate
from gridproof.results.catalogue import is_year, printed_unit
from gridproof.results.distributions import round_step
from gridproof.results.exhibits import Axis, Column, Curve, Exhibits, Fact, Marker, Series, Table
from gridproof.results.result import SYSTEM, Estimate, Result, exact, rescaled, sampled
from gridproof.systems.generation import GenerationSystem

_MOST_UNITS = 200
_TOO_SHORT = "No loss was observed with this capacity, so the run is too short to show that no more would pay."
_BY_INVESTMENT = ("life_yr", "discount_rate", "fixed_cost_per_mw_yr")


class OptimalReserve(RiskOptions):
    damage_per_mwh: Positive
    """The value of lost load (VoLL)."""
    capacity_cost_per_mw_yr: Positive | None = None
    """The yearly cost of one more MW (CONE)."""
    investment_per_mw: Positive | None = None
    """In its place: the investment, which `life_yr` and `discount_rate` turn into a yearly cost."""
    life_yr: Annotated[float, Field(ge=1, le=1000)] | None = None
    """The years over which the investment is paid off."""
    discount_rate: Annotated[float, Field(ge=0, le=1)] | None = None
    """The cost of capital: 0.06 is 6 %."""
    fixed_cost_per_mw_yr: NonNegative = 0.0
    """Upkeep, beside the investment."""
    derating: Annotated[float, Field(gt=0, le=1)] = 1.0
    """The firm MW that one MW built is worth."""
    variable_cost_per_mwh: NonNegative = 0.0
    """Of running the new capacity."""
    hours_per_year: Annotated[float, Field(gt=0, le=8784)] | None = None
    """Where the period is not a year: the hours a year that it stands for. For a peak load, energy over peak."""
    addition: Any = None

    @model_validator(mode="after")
    def _has_one_cost(self) -> Self:
        if (self.capacity_cost_per_mw_yr is None) == (self.investment_per_mw is None):
            raise ValueError("give either 'capacity_cost_per_mw_yr' or 'investment_per_mw'")
        for key in _BY_INVESTMENT:
            if key in self.model_fields_set and self.investment_per_mw is None:
                raise OptionError(key, f"'{key}' applies only with 'investment_per_mw'")
            if getattr(self, key) is None and self.investment_per_mw is not None:
                raise OptionError("investment_per_mw", f"'investment_per_mw' needs '{key}'")
        if self.damage_per_mwh <= self.variable_cost_per_mwh:
            raise OptionError("damage_per_mwh", "'damage_per_mwh' must be above 'variable_cost_per_mwh'")
        for key in ("derating", "area_shares"):
            if self.addition is not None and key in self.model_fields_set:
                raise OptionError(key, f"'{key}' applies to firm capacity, not to the units of an 'addition'")
        return self

    @property
    def cost_per_mw_yr(self) -> float:
        """Of one firm MW, or of one MW of the units to add."""
        if self.investment_per_mw is None:
            return (self.capacity_cost_per_mw_yr or 0.0) / self.derating
        rate, life_yr = self.discount_rate or 0.0, self.life_yr or 1.0
        annuity = rate / -math.expm1(-life_yr * math.log1p(rate)) if rate else 1 / life_yr
        return (self.investment_per_mw * annuity + self.fixed_cost_per_mw_yr) / self.derating

    @property
    def target_h_per_yr(self) -> float:
        return self.cost_per_mw_yr / (self.damage_per_mwh - self.variable_cost_per_mwh)


class Trial(NamedTuple):
    added_mw: float
    risk: Risk


class Costs(NamedTuple):
    per_mw: float
    per_mwh: float
    """Of EENS over the period, as a yearly cost. What is no longer lost must be generated."""

    def of(self, trial: Trial) -> float:
        return self.per_mw * trial.added_mw + self.per_mwh * trial.risk.means["EENS"]


def run(system: GenerationSystem, options: OptimalReserve, context: Context) -> Result:
    periods_a_year = options.hours_per_year / system.period_h if options.hours_per_year else 1.0
    costs = Costs(options.cost_per_mw_yr, (options.damage_per_mwh - options.variable_cost_per_mwh) * periods_a_year)
    if options.addition is None:
        size, best, trials = _firm_capacity(system, options, risk.risk_curve(system, options, context), costs)
    else:
        size, best, trials = _whole_units(system, options, context, costs)
    cost = exact("annual_cost", costs.of(best))
    if best.risk.run is not None:
        energy = best.risk.run.mean("EENS", system.period_h * system.demand().peak_mw)
        cost = rescaled(energy, cost.index, costs.per_mwh, costs.per_mw * best.added_mw)
    optimum = [
        replace(each, basis=_basis(options)) for each in (size, exact("LOLE_TARGET", options.target_h_per_yr), cost)
    ]
    joined = system if options.addition is None else risk.with_addition(system, options.addition)
    shown = _exhibits(options, costs, best, trials, system.period_h)
    return Result(
        period_h=system.period_h,
        seed=options.seed if options.simulation else None,
        indices=[*optimum, *risk.present_indices(system, trials[0].risk)],
        facts=[
            Fact("Yearly cost of capacity", options.cost_per_mw_yr, "per MW"),
            Fact("Damage", options.damage_per_mwh, "per MWh"),
            *([Fact("The period stands for", options.hours_per_year, "h/yr")] if options.hours_per_year else []),
            *(
                Fact(f"{index} at the optimum", float(f"{mean:.4g}"), printed_unit(index, system.period_h))
                for index, mean in best.risk.means.items()
            ),
            *risk.risk_facts(best.risk),
        ],
        tables=[*shown.tables, risk.summary_table("Optimal reserve", _basis(options), optimum)],
        curves=shown.curves,
        assumptions=[*_assumptions(system, options), *risk.risk_assumptions(joined, options)],
        warnings=risk.risk_warnings(system, options, best.risk, options.addition),
    )


def _basis(options: OptimalReserve) -> str:
    """Only optima under the same prices can be compared."""
    what = "firm capacity" if options.addition is None else f"units {options.addition.units.ids[0]}"
    hours = f", {options.hours_per_year:g} h a year" if options.hours_per_year else ""
    return (
        f"{what} at {options.cost_per_mw_yr:g} per MW and "
        f"{options.damage_per_mwh - options.variable_cost_per_mwh:g} per MWh{hours}"
    )


def _firm_capacity(
    system: GenerationSystem, options: OptimalReserve, curve: RiskCurve, costs: Costs
) -> tuple[Estimate, Trial, list[Trial]]:
    """The cost is least where one more MW saves just its price. On one node, a MW saves LOLE MWh."""
    scale_mw, worth_h = risk.size_mw(system), costs.per_mw / costs.per_mwh
    reach_mw = scale_mw / 1000

    def saving(extra_mw: float) -> Risk:
        """With ties or storage, what a MW saves is the slope of EENS."""
        if not (system.has_areas or system.has_memory):
            return curve(extra_mw)
        less, more = curve(extra_mw - reach_mw / 2), curve(extra_mw + reach_mw / 2)
        by_case = [
            (first - second)[[1, 1]] / reach_mw for first, second in zip(less.by_case, more.by_case, strict=True)
        ]
        return Risk({"LOLE": (less.means["EENS"] - more.means["EENS"]) / reach_mw}, by_case)

    best_mw = 0.0
    if saving(0.0).means["LOLE"] > worth_h:
        best_mw = risk.capacity_for(saving, worth_h, scale_mw, scale_mw * (1e-4 if options.simulation else 1e-9))
    size = exact("firm_capacity_to_add", round(best_mw, 5))
    if (sampling := curve(best_mw).run) is not None:
        here = saving(best_mw)
        error_h = here.std_error_of_difference(
            Risk({}, [0 * each for each in here.by_case]), "LOLE", case_weights(system)
        )
        fall_h = saving(best_mw - 5 * reach_mw).means["LOLE"] - saving(best_mw + 5 * reach_mw).means["LOLE"]
        error_mw = math.hypot(error_h * 10 * reach_mw / fall_h if fall_h > 0 else 0.0, scale_mw * 1e-4)
        is_seen, unseen_h = sampling.moments.hits("LOLE") > 0, 3 / sampling.moments.count * system.period_h
        if best_mw > 0 or (here.means["LOLE"] + 3 * error_h if is_seen else unseen_h) >= worth_h:
            size = sampled(size.index, normal_estimate(best_mw, error_mw))
        if not is_seen and unseen_h >= worth_h:
            size = replace(size, std_error=None, interval=(0.0, max(scale_mw, best_mw)), note=_TOO_SHORT)
    most_mw = max(2.5 * best_mw, scale_mw / 50)
    sizes_mw = np.union1d(np.arange(0, most_mw, round_step(most_mw / (12 if options.simulation else 60))), [best_mw])
    return size, Trial(best_mw, curve(best_mw)), [Trial(mw, curve(mw)) for mw in sizes_mw.tolist()]


def _whole_units(
    system: GenerationSystem, options: OptimalReserve, context: Context, costs: Costs
) -> tuple[Estimate, Trial, list[Trial]]:
    """One at a time, until three more have not lowered the total, which is convex in their number."""
    units, trials = options.addition.units, list[Trial]()
    for count in range(_MOST_UNITS + 1):
        more = options.addition._replace(units=replace(units, count=np.array([count])))
        curve = risk.risk_curve(risk.with_addition(system, more), options, context)
        trials.append(Trial(count * float(units.capacity_mw[0]), curve(0.0)._replace(by_case=())))
        best = int(np.argmin([costs.of(trial) for trial in trials]))
        if count >= best + 3:
            return exact("units_to_add", best), trials[best], trials
    raise ComputationError(f"more than {_MOST_UNITS} units would pay; choose a larger unit, or add firm capacity")


def _exhibits(options: OptimalReserve, costs: Costs, best: Trial, trials: list[Trial], period_h: float) -> Exhibits:
    sizes_mw = [trial.added_mw for trial in trials]
    parts: dict[str, list[Any]] = {
        "Total": [costs.of(trial) for trial in trials],
        "Capacity": [costs.per_mw * mw for mw in sizes_mw],
        "Damage": [costs.per_mwh * trial.risk.means["EENS"] for trial in trials],
    }
    columns = [Column("Added", [*sizes_mw], "MW", 4)]
    for index in risk.INDICES:
        errors = [trial.risk.run.moments.std_error(index) or None for trial in trials if trial.risk.run] or None
        columns.append(
            Column(index, [trial.risk.means[index] for trial in trials], printed_unit(index, period_h), 4, errors)
        )
    columns += [Column(f"{name} cost", parts[name], "money/yr", 4) for name in ("Capacity", "Damage", "Total")]
    stride, at = math.ceil(len(trials) / 9), sizes_mw.index(best.added_mw)
    table = Table(
        "cost-curve",
        "Yearly cost against the capacity added",
        columns,
        excerpt=sorted({*range(0, len(trials), stride), at}),
    )
    # Far from the optimum the damage would flatten the rest of the plot.
    first = min(
        next(place for place, total in enumerate(parts["Total"]) if total <= 5 * costs.of(best)), max(at - 1, 0)
    )
    scale, unit = (1e6, "million/yr") if max(parts["Total"][first:]) > 2e6 else (1.0, "money/yr")
    series = [
        Series(name, sizes_mw[first:], [cost / scale for cost in values[first:]]) for name, values in parts.items()
    ]
    caption = "More capacity costs more and lowers the damage from lost load. The sum is least at the optimum."
    axes = (
        Axis("Firm capacity added" if options.addition is None else "Capacity added", "MW"),
        Axis("Yearly cost", unit),
    )
    return Exhibits(
        tables=[table],
        curves=[Curve("cost-curve", "The cost of reserve", caption, *axes, series, [Marker("Optimum", best.added_mw)])],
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
    if options.addition is not None and options.simulation:
        yield (
            "The number of units is the best in this run. Where two totals lie within their errors, either may be "
            "the true one."
        )
    if options.variable_cost_per_mwh:
        yield (
            f"The damage is net of {options.variable_cost_per_mwh:g} per MWh, the cost of generating the energy "
            "instead."
        )


def _objections(system: GenerationSystem, options: OptimalReserve) -> Iterator[Objection]:
    if not is_year(system.period_h) and options.hours_per_year is None:
        yield Objection(
            f"costs are per year, but the period is {system.period_h:g} h; say how many hours of a year it stands for "
            "with 'hours_per_year'"
        )
    addition = options.addition
    if addition is None:
        yield from risk.risk_objections(system, options)
    elif addition.units.count.tolist() != [1] or addition.devices or addition.nameplate_mw < 1e-3:
        yield Objection("the addition must be one unit with a capacity, and nothing else", "addition")
    else:
        faults = list(risk.addition_objections(system, addition))
        yield from faults or risk.risk_objections(risk.with_addition(system, addition), options)


def _offers(system: GenerationSystem, options: OptimalReserve) -> dict[str, Offer]:
    return {
        SYSTEM: Offer(
            (
                "firm_capacity_to_add" if options.addition is None else "units_to_add",
                "LOLE_TARGET",
                "annual_cost",
                *risk.PRESENT_INDICES,
            )
        )
    }


METHOD = Method(
    type="optimal-reserve",
    system=GenerationSystem,
    options=OptimalReserve,
    run=run,
    offers=_offers,
    objections=_objections,
    tolerance=1e-4,
    title="Optimal reserve",
    description="Capacity is added for as long as the damage that it prevents is worth more than it costs. That gives "
    "the reserve of least total cost, and the standard of reliability that these prices imply.",
)
