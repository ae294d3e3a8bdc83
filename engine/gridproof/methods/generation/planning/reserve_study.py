"""The steps of an optimal reserve: set up the cost curve, find its minimum, and judge how sure that is."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from gridproof.methods.contract import Context
from gridproof.methods.generation.planning import risk
from gridproof.methods.generation.planning.options import OptimalReserve
from gridproof.methods.generation.planning.placement import Placement, area_shares
from gridproof.methods.generation.planning.reserve_limits import OptimumIntervals
from gridproof.methods.generation.planning.reserve_search import CostCurve, Costs, ReserveOptimum, least_cost
from gridproof.methods.generation.planning.risk import Risk, RiskSurface
from gridproof.methods.generation.planning.risk_limits import (
    Evidence,
)
from gridproof.numerics.arrays import Floats
from gridproof.systems.generation.model import GenerationSystem

_SURFACES_KEPT = 6
"""Each number of units is a system of its own, which holds the observations of its runs."""


class ReserveStudy(NamedTuple):
    curve: CostCurve
    optimum: ReserveOptimum
    intervals: OptimumIntervals | None
    """None where the risk is exact."""
    shares: Floats
    """How the added capacity is spread over the areas."""
    placement: Placement | None


def study_reserve(system: GenerationSystem, options: OptimalReserve, context: Context) -> ReserveStudy:
    shares = area_shares(system, options.area_shares, options.addition)

    @lru_cache(maxsize=_SURFACES_KEPT)
    def surface_with(units: int) -> RiskSurface:
        return risk.risk_surface(with_units(system, options, units), options, context)

    def risk_at(size: float) -> Risk:
        if options.addition is None:
            return surface_with(0)(size * shares)
        return surface_with(int(size))(0.0 * shares)

    periods_a_year = options.hours_per_year / system.period_h if options.hours_per_year else 1.0
    joined = with_units(system, options, 1)
    curve = CostCurve(
        risk_at=risk_at,
        costs=Costs(options.cost_per_mw_yr, (options.damage_per_mwh - options.variable_cost_per_mwh) * periods_a_year),
        unit_mw=None if options.addition is None else float(options.addition.units.capacity_mw[0]),
        scale_mw=risk.size_mw(system),
        is_simulated=options.simulation is not None,
        is_plain=not (joined.has_areas or joined.has_memory),
    )
    optimum = least_cost(curve)
    intervals = placement = None
    if options.simulation is not None:
        evidence = Evidence.of(joined, options)
        units, firm_mw = (int(optimum.size), 0.0) if curve.unit_mw else (0, optimum.size)
        unseen = evidence.unseen_loss(risk.along(surface_with(units), shares), firm_mw)
        intervals = OptimumIntervals(curve, optimum, evidence, unseen)
        if system.has_areas:
            placement = evidence.placement(system, surface_with(units // 2), shares, firm_mw / 2 * shares)
    return ReserveStudy(curve, optimum, intervals, shares, placement)


def with_units(system: GenerationSystem, options: OptimalReserve, count: int) -> GenerationSystem:
    """The system with so many of the units to add. Where firm capacity is added instead, it stays as it is."""
    if options.addition is None:
        return system
    units = replace(options.addition.units, count=np.array([count]))
    return risk.with_addition(system, options.addition._replace(units=units))
