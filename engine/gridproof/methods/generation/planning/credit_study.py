"""The steps of a capacity credit: shift the load if asked, search for ELCC and EFC, and probe the areas."""

from typing import NamedTuple

from gridproof.errors import ComputationError
from gridproof.methods.contract import Context
from gridproof.methods.generation.planning import risk
from gridproof.methods.generation.planning.credit_search import (
    NAMES,
    Credit,
    CreditSearch,
    CurvesAtLoad,
    capacity_limits_mw,
)
from gridproof.methods.generation.planning.crossing import capacity_for
from gridproof.methods.generation.planning.options import CapacityCredit
from gridproof.methods.generation.planning.placement import Placement, area_shares, credit_range_mw
from gridproof.methods.generation.planning.risk import Risk, RiskSurface
from gridproof.methods.generation.planning.risk_limits import (
    Evidence,
    Limits,
)
from gridproof.numerics.arrays import Floats
from gridproof.systems.generation.model import GenerationSystem

_EXACT_TOLERANCE, _SIMULATED_TOLERANCE = 1e-5, 1e-3
"""The default tolerances of the search, as shares of the addition. Each simulated trial is a whole run."""


class LoadShift(NamedTuple):
    """The firm capacity that is added before the credit is measured, to bring LOLE to `at_lole_h`."""

    shares: Floats
    capacity_mw: float = 0.0
    limits_mw: Limits | None = None
    """Its 95 % interval, where it was found by simulation."""


class CreditStudy(NamedTuple):
    search: CreditSearch
    credits: list[Credit]
    """ELCC, then EFC."""
    base_risk: Risk
    """That of the system as it is, before any shift."""
    shift: LoadShift
    shares: Floats
    """How added load and firm capacity are spread over the areas."""
    placement: Placement | None


def study_credit(system: GenerationSystem, options: CapacityCredit, context: Context) -> CreditStudy:
    joined, nameplate_mw = risk.with_addition(system, options.addition), options.addition.nameplate_mw
    within_mw = _tolerance_mw(system, options)
    shares = area_shares(system, options.area_shares, options.addition)
    without, added = (risk.risk_surface(each, options, context) for each in (system, joined))
    evidence, base_risk = Evidence.of(joined, options), without(0.0 * shares)
    shift = _shift(system, options, without, shares, evidence, within_mw)

    def curves_at(shift_mw: float) -> CurvesAtLoad:
        start_mw = shift_mw * shift.shares
        return CurvesAtLoad(risk.along(without, shares, start_mw), risk.along(added, shares, start_mw), evidence)

    search = CreditSearch(
        index=options.index,
        curves=curves_at(shift.capacity_mw),
        at_other_loads=[curves_at(mw) for mw in shift.limits_mw or () if abs(mw - shift.capacity_mw) > 2 * within_mw],
        nameplate_mw=nameplate_mw,
        range_mw=credit_range_mw(system, options.addition, shares),
        within_mw=within_mw,
        reach_mw=_slope_reach_mw(system, options),
        has_areas=system.has_areas,
    )
    credits = [search.credit(name) for name in NAMES]
    placement = None
    if system.has_areas:
        half_mw = min(max(credits[1].value_mw or 0.0, 0.0), nameplate_mw) / 2
        placement = evidence.placement(system, without, shares, shift.capacity_mw * shift.shares + half_mw * shares)
    return CreditStudy(search, credits, base_risk, shift, shares, placement)


def _tolerance_mw(system: GenerationSystem, options: CapacityCredit) -> float:
    """How closely the credit is sought: at worst to 1 % of the addition, or of the system if that is smaller."""
    scale_mw: float = min(options.addition.nameplate_mw, risk.size_mw(system))
    default = _SIMULATED_TOLERANCE if options.simulation else _EXACT_TOLERANCE
    return min(options.tolerance_mw or scale_mw * default, scale_mw / 100)


def _slope_reach_mw(system: GenerationSystem, options: CapacityCredit) -> float:
    """Risk is curved, so its slope is taken over a small part of the addition and of the system.

    LOLE moves in steps, and needs a larger part than EENS.
    """
    parts_of_addition, parts_of_system = 20, 500 if options.index == "EENS" else 50
    return float(min(options.addition.nameplate_mw / parts_of_addition, risk.size_mw(system) / parts_of_system))


def _shift(
    system: GenerationSystem,
    options: CapacityCredit,
    surface: RiskSurface,
    shares: Floats,
    evidence: Evidence,
    within_mw: float,
) -> LoadShift:
    """Brings LOLE to `at_lole_h` in the areas that get the added load, or in all if those alone cannot do it."""
    if not options.at_lole_h:
        return LoadShift(shares)
    for tried in (shares, area_shares(system, options.area_shares, None)):
        curve = risk.along(surface, tried)
        found_mw = capacity_for(risk.lole_along(curve), options.at_lole_h, risk.size_mw(system), within_mw)
        if found_mw is None:
            continue
        if options.simulation is None:
            return LoadShift(tried, found_mw)
        return LoadShift(tried, found_mw, capacity_limits_mw(curve, evidence, options.at_lole_h, found_mw, within_mw))
    raise ComputationError(
        f"no capacity in the areas of 'area_shares' brings LOLE down to {options.at_lole_h:g} h, as it cannot reach "
        "all the areas that are short; give those a share too, or raise 'at_lole_h'"
    )
