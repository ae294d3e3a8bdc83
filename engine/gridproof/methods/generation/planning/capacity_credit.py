"""What an addition is worth in firm megawatts: ELCC (Garver 1966) and EFC."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal, NamedTuple

import numpy as np
from pydantic import Field

from gridproof.errors import ComputationError
from gridproof.methods.contract import Context, Method, Objection, Offer
from gridproof.methods.generation.planning import risk
from gridproof.methods.generation.planning.credit_search import NAMES, Credit, CreditSearch, Footing, capacity_limits_mw
from gridproof.methods.generation.planning.placement import Placement, area_shares, credit_range_mw
from gridproof.methods.generation.planning.present import common as planning_report
from gridproof.methods.generation.planning.present import credit as credit_report
from gridproof.methods.generation.planning.risk import Risk, RiskOptions, RiskSurface
from gridproof.methods.generation.planning.risk_limits import Answer, Evidence, Limits
from gridproof.methods.options import Positive
from gridproof.numerics.arrays import Floats
from gridproof.results.exhibits import Fact
from gridproof.results.result import SYSTEM, Result
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.generation.resources import Resources
from gridproof.wording import listed


class CapacityCredit(RiskOptions):
    addition: Any
    index: Literal["EENS", "LOLE"] = "EENS"
    """The risk that is held constant."""
    at_lole_h: Positive | None = None
    """First add or take away constant load until the system without the addition has this LOLE."""
    tolerance_mw: Annotated[float, Field(ge=1e-5)] | None = None
    """To which the credit is found; by default 0.001 % of the addition, or 0.1 % in a simulation; at most 1 %."""


class _Shift(NamedTuple):
    """The firm capacity that is added before the credit is measured, to bring LOLE to `at_lole_h`."""

    shares: Floats
    capacity_mw: float = 0.0
    limits_mw: Limits | None = None
    """Where it was found by simulation."""


def run(system: GenerationSystem, options: CapacityCredit, context: Context) -> Result:
    """ELCC and EFC: the load, and the firm capacity, at which the risks without and with the addition meet."""
    joined, nameplate_mw = risk.with_addition(system, options.addition), options.addition.nameplate_mw
    scale_mw = min(nameplate_mw, risk.size_mw(system))
    within_mw = min(options.tolerance_mw or scale_mw * (1e-3 if options.simulation else 1e-5), scale_mw / 100)
    shares = area_shares(system, options.area_shares, options.addition)
    without, added = (risk.risk_surface(each, options, context) for each in (system, joined))
    evidence, present = Evidence.of(joined, options), without(0.0 * shares)
    shift = _shift(system, options, without, shares, evidence, within_mw)

    def footing(shift_mw: float) -> Footing:
        start_mw = shift_mw * shift.shares
        return Footing(risk.along(without, shares, start_mw), risk.along(added, shares, start_mw), evidence)

    search = CreditSearch(
        index=options.index,
        footing=footing(shift.capacity_mw),
        other_footings=[footing(mw) for mw in shift.limits_mw or () if abs(mw - shift.capacity_mw) > 2 * within_mw],
        nameplate_mw=nameplate_mw,
        range_mw=credit_range_mw(system, options.addition, shares),
        within_mw=within_mw,
        # Risk is curved, so its slope is taken over a small part of the system; over more where it moves in steps.
        reach_mw=min(nameplate_mw / 20, risk.size_mw(system) / (500 if options.index == "EENS" else 50)),
        has_areas=system.has_areas,
    )
    credits = [search.credit(name) for name in NAMES]
    placement = None
    if system.has_areas:
        half_mw = min(max(credits[1].value_mw or 0.0, 0.0), nameplate_mw) / 2
        placement = evidence.placement(system, without, shares, shift.capacity_mw * shift.shares + half_mw * shares)
    return _present(system, options, search, credits, present, shift, shares, placement)


def _shift(
    system: GenerationSystem,
    options: CapacityCredit,
    surface: RiskSurface,
    shares: Floats,
    evidence: Evidence,
    within_mw: float,
) -> _Shift:
    """In the areas that get the added load; by default in all, where those alone cannot bring LOLE down so far."""
    if not options.at_lole_h:
        return _Shift(shares)
    for tried in (shares, area_shares(system, options.area_shares, None)):
        curve = risk.along(surface, tried)
        found_mw = risk.capacity_for(risk.lole_along(curve), options.at_lole_h, risk.size_mw(system), within_mw)
        if found_mw is None:
            continue
        if options.simulation is None:
            return _Shift(tried, found_mw)
        return _Shift(tried, found_mw, capacity_limits_mw(curve, evidence, options.at_lole_h, found_mw, within_mw))
    raise ComputationError(
        f"no capacity in the areas of 'area_shares' brings LOLE down to {options.at_lole_h:g} h, as it cannot reach "
        "all the areas that are short; give those a share too, or raise 'at_lole_h'"
    )


def _present(
    system: GenerationSystem,
    options: CapacityCredit,
    search: CreditSearch,
    credits: list[Credit],
    present: Risk,
    shift: _Shift,
    shares: Floats,
    placement: Placement | None,
) -> Result:
    joined, nameplate_mw = risk.with_addition(system, options.addition), search.nameplate_mw
    before, after, simulation = search.footing.before, search.footing.after, options.simulation
    estimates = [credit_report.estimate_of(credit, simulation is not None) for credit in credits]
    facts = [Fact("Addition", nameplate_mw, "MW"), Fact("Risk held constant", options.index)]
    facts += [
        Fact(f"{each.index} / addition", round(100 * each.value / nameplate_mw, 1), "%")
        for each in estimates
        if each.value is not None
    ]
    if options.at_lole_h:
        facts.append(Fact("Load added first", round(-shift.capacity_mw, 3), "MW"))
    tables = [
        credit_report.risk_table(before, after, system.period_h),
        *credit_report.addition_tables(system, options.addition),
    ]
    warnings = planning_report.risk_warnings(system, options, before, options.addition)
    warnings += credit_report.placement_warnings(search, credits, placement)
    if not np.array_equal(shift.shares, shares):
        warnings.append(credit_report.SHIFTED_BY_PEAKS)
    if placement is not None:
        tables.append(planning_report.shares_table(placement, system.period_h))
    if simulation is not None:
        load_added = None
        if shift.limits_mw is not None:
            least_mw, most_mw = shift.limits_mw
            load_added = Answer.between(-shift.capacity_mw, -most_mw, -least_mw + search.within_mw)
        tables.append(credit_report.intervals_table(search, credits, load_added, system.period_h))
        advice = planning_report.longer_run_advice(joined, options)
        warnings += credit_report.precision_warnings(search, credits, simulation.observation, advice)
        if placement is not None:
            saving_h = float(np.sum(placement.shares * placement.savings_h))
            warnings += planning_report.quiet_area_warnings(placement, saving_h, advice)
    question = _question(options) + planning_report.given_shares(system, options, shares)
    answers = planning_report.on_basis(estimates, _question(options), joined, options, shares, options.addition)
    return Result(
        period_h=system.period_h,
        seed=options.seed if simulation else None,
        indices=[*answers, *risk.present_indices(system, options, present)],
        facts=[*facts, *planning_report.risk_facts(before)],
        tables=[*tables, planning_report.summary_table("Capacity credit", question, estimates)],
        curves=credit_report.plot(search, estimates, system.period_h),
        assumptions=[
            "A credit holds for this system at this risk. It changes with both, and credits do not add up.",
            *planning_report.risk_assumptions(joined, options, shares),
        ],
        warnings=warnings,
    )


def _question(options: CapacityCredit) -> str:
    addition: Resources = options.addition
    ids = [*addition.units.ids, *(each.id for each in addition.devices)]
    footing = f", at a LOLE of {options.at_lole_h:g} h" if options.at_lole_h else ""
    return f"{addition.nameplate_mw:g} MW of {listed(ids, 3)}, by {options.index}{footing}"


def _objections(system: GenerationSystem, options: CapacityCredit) -> Iterator[Objection]:
    faults = list(risk.addition_objections(system, options.addition))
    if not faults and options.addition.nameplate_mw < 1e-3:
        faults.append(Objection("the addition has no capacity", "addition"))
    yield from faults or risk.risk_objections(risk.with_addition(system, options.addition), options)
    if options.at_lole_h and options.at_lole_h > system.period_h / 2:
        yield Objection(f"it must be less than half of the period of {system.period_h:g} h", "at_lole_h")


METHOD = Method(
    type="capacity-credit",
    system=GenerationSystem,
    options=CapacityCredit,
    run=run,
    offers=lambda system, options: {SYSTEM: Offer(("ELCC", "EFC", *risk.PRESENT_INDICES))},
    objections=_objections,
    tolerance=1e-4,
    title="Capacity credit",
    description="The risk of the system is worked out without and with an addition. Its credit is the constant load "
    "that it can carry at the former risk (ELCC), or the capacity that never fails and does as much good (EFC).",
)
