"""The capacity of least yearly cost, damage from lost load included (Oboskalov 2002, 1.1.1)."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Annotated, Any, Self

import numpy as np
from pydantic import Field, model_validator

from gridproof.methods.contract import Context, Method, Objection, Offer
from gridproof.methods.generation.planning import risk
from gridproof.methods.generation.planning.placement import Placement, area_shares
from gridproof.methods.generation.planning.present import common as planning_report
from gridproof.methods.generation.planning.present import reserve as reserve_report
from gridproof.methods.generation.planning.reserve_search import CostCurve, Costs, Optimum, Uncertainty, least_cost
from gridproof.methods.generation.planning.risk import Risk, RiskOptions, RiskSurface
from gridproof.methods.generation.planning.risk_limits import Evidence
from gridproof.methods.options import NonNegative, OptionError, Positive
from gridproof.numerics.arrays import Floats
from gridproof.numerics.intervals import unseen_share
from gridproof.results.catalogue import is_year, printed_unit
from gridproof.results.exhibits import Fact
from gridproof.results.result import SYSTEM, Estimate, Result, exact, rescaled
from gridproof.systems.generation.model import GenerationSystem

_SURFACES_KEPT = 6
"""Each number of units is a system of its own, which holds the observations of its runs."""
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


def run(system: GenerationSystem, options: OptimalReserve, context: Context) -> Result:
    """The firm capacity, or the number of units, for which the cost of capacity plus the damage is least."""
    shares = area_shares(system, options.area_shares, options.addition)

    @lru_cache(maxsize=_SURFACES_KEPT)
    def surface_with(units: int) -> RiskSurface:
        return risk.risk_surface(_with_units(system, options, units), options, context)

    def risk_at(size: float) -> Risk:
        if options.addition is None:
            return surface_with(0)(size * shares)
        return surface_with(int(size))(0.0 * shares)

    periods_a_year = options.hours_per_year / system.period_h if options.hours_per_year else 1.0
    joined = _with_units(system, options, 1)
    curve = CostCurve(
        risk_at=risk_at,
        costs=Costs(options.cost_per_mw_yr, (options.damage_per_mwh - options.variable_cost_per_mwh) * periods_a_year),
        unit_mw=None if options.addition is None else float(options.addition.units.capacity_mw[0]),
        scale_mw=risk.size_mw(system),
        is_simulated=options.simulation is not None,
        is_plain=not (joined.has_areas or joined.has_memory),
    )
    optimum = least_cost(curve)
    uncertainty = placement = None
    if options.simulation is not None:
        evidence = Evidence.of(joined, options)
        units, firm_mw = (int(optimum.size), 0.0) if curve.unit_mw else (0, optimum.size)
        unseen = evidence.unseen_loss(risk.along(surface_with(units), shares), firm_mw)
        uncertainty = Uncertainty(curve, optimum, evidence, unseen)
        if system.has_areas:
            placement = evidence.placement(system, surface_with(units // 2), shares, firm_mw / 2 * shares)
    return _present(system, options, curve, optimum, uncertainty, shares, placement)


def _with_units(system: GenerationSystem, options: OptimalReserve, count: int) -> GenerationSystem:
    """With so many of the units to add; the system as it is where firm capacity is added."""
    if options.addition is None:
        return system
    units = replace(options.addition.units, count=np.array([count]))
    return risk.with_addition(system, options.addition._replace(units=units))


def _present(
    system: GenerationSystem,
    options: OptimalReserve,
    curve: CostCurve,
    optimum: Optimum,
    uncertainty: Uncertainty | None,
    shares: Floats,
    placement: Placement | None,
) -> Result:
    joined, best, period_h = _with_units(system, options, 1), curve.trial(optimum.size), system.period_h
    size, cost = _size_and_cost(system, curve, optimum, uncertainty)
    found = size, exact("LOLE_TARGET", options.target_h_per_yr), cost
    answers = planning_report.on_basis(found, _question(options), joined, options, shares, options.addition)
    question = _question(options) + planning_report.given_shares(system, options, shares)
    facts = [
        Fact("Yearly cost of capacity", options.cost_per_mw_yr, "per MW"),
        Fact("Damage", options.damage_per_mwh, "per MWh"),
    ]
    if options.hours_per_year:
        facts.append(Fact("The period stands for", options.hours_per_year, "h/yr"))
    for index, mean in best.risk.means.items():
        facts.append(Fact(f"{index} at the optimum", float(f"{mean:.4g}"), printed_unit(index, period_h)))
    shown = reserve_report.cost_exhibits(curve, optimum.size, period_h)
    tables, warnings = [*shown.tables], planning_report.risk_warnings(system, options, best.risk, options.addition)
    if placement is not None:
        tables.append(planning_report.shares_table(placement, period_h))
        warnings += reserve_report.placement_warnings(curve, optimum.size, placement)
    if uncertainty is not None:
        tables.append(reserve_report.intervals_table(uncertainty, period_h))
        advice = planning_report.longer_run_advice(joined, options)
        if size.note == reserve_report.TOO_SHORT:
            warnings.append(f"{size.note} {advice}")
        else:
            warnings += reserve_report.precision_warnings(uncertainty, advice)
        if placement is not None:
            warnings += planning_report.quiet_area_warnings(placement, curve.costs.worth_h, advice)
    return Result(
        period_h=period_h,
        seed=options.seed if options.simulation else None,
        indices=[*answers, *risk.present_indices(system, options, curve.trial(0.0).risk)],
        facts=[*facts, *planning_report.risk_facts(best.risk)],
        tables=[*tables, planning_report.summary_table("Optimal reserve", question, answers)],
        curves=shown.curves,
        assumptions=[*_assumptions(system, options), *planning_report.risk_assumptions(joined, options, shares)],
        warnings=warnings,
    )


def _size_and_cost(
    system: GenerationSystem, curve: CostCurve, optimum: Optimum, uncertainty: Uncertainty | None
) -> tuple[Estimate, Estimate]:
    index = "units_to_add" if curve.unit_mw else "firm_capacity_to_add"
    size = exact(index, round(optimum.size, 5))
    if uncertainty is not None:
        size = planning_report.estimate_of(index, uncertainty.size)
    if optimum.is_beyond_a_rise:
        size = replace(size, note=reserve_report.SEVERAL_MINIMA)
    if uncertainty is None:
        return size, exact("annual_cost", curve.cost(optimum.size))
    as_it_is = curve.trial(0.0).risk
    if as_it_is.run is None or as_it_is.losses or not uncertainty.evidence.is_random:
        return size, planning_report.estimate_of("annual_cost", uncertainty.cost())
    # With no loss at all, the 3/N bound takes an unseen loss to last the whole period.
    if not curve.unit_mw and unseen_share(as_it_is.run.moments.count) * system.period_h >= curve.costs.worth_h:
        most_mw = max(curve.scale_mw, uncertainty.size.limits[1])
        size = replace(size, std_error=None, interval=(0.0, most_mw), note=reserve_report.TOO_SHORT)
    energy = as_it_is.run.mean("EENS", system.period_h * system.demand().peak_mw)
    return size, rescaled(energy, "annual_cost", curve.costs.per_mwh)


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


def _objections(system: GenerationSystem, options: OptimalReserve) -> Iterator[Objection]:
    if not is_year(system.period_h) and options.hours_per_year is None:
        yield Objection(
            f"costs are per year, but the period is {system.period_h:g} h; say how many hours of a year it stands for "
            "with 'hours_per_year'"
        )
    addition = options.addition
    if addition is None:
        if system.has_areas and options.area_shares is None and system.demand().energy_mwh is None:
            yield Objection("an area has only an imbalance, so say where capacity goes with 'area_shares'")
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
