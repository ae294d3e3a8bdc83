"""What the report says of a capacity credit."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from gridproof.methods.generation.planning import risk
from gridproof.methods.generation.planning.credit_search import SAME, Credit, CreditSearch
from gridproof.methods.generation.planning.credit_study import CreditStudy
from gridproof.methods.generation.planning.indices import simulated_estimate
from gridproof.methods.generation.planning.notes import FREE_MARGIN, ON_PLATEAU
from gridproof.methods.generation.planning.options import CapacityCredit
from gridproof.methods.generation.planning.placement import Placement
from gridproof.methods.generation.planning.present import common
from gridproof.methods.generation.planning.present.common import SEARCH_STEPS, WIDE_SHARE, span
from gridproof.methods.generation.planning.risk import Risk
from gridproof.methods.generation.planning.risk_limits import SimulatedAnswer
from gridproof.methods.monte_carlo.simulation import ENOUGH_HITS
from gridproof.results.catalogue import printed_unit
from gridproof.results.exhibits import Axis, Column, Curve, Exhibits, Fact, Marker, Series, Table
from gridproof.results.result import Estimate, Result, bounded, exact, undefined
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.generation.resource_tables import resource_tables
from gridproof.systems.generation.resources import Resources
from gridproof.systems.generation.units import NO_UNITS
from gridproof.wording import counted, listed

_NOT_GENERAL = "A credit holds for this system at this risk. It changes with both, and credits do not add up."
_SHIFTED_BY_PEAKS = (
    "No capacity in the areas of the addition brings LOLE down to 'at_lole_h', so that first step changes the load of "
    "every area, in proportion to its peak. To choose the areas, give 'area_shares'."
)
_NO_RISK = "The system has no risk without the addition, so there is none to hold constant."
_NONE_SEEN = "No loss was observed without the addition. Simulate longer, or tighten the system with 'at_lole_h'."
_OUT_OF_REACH = "No change of load or capacity in the areas given brings the risk to the same level."
_IN_STEPS = "LOLE moves in steps, so the credit is known to a range."
_SIMULATED_POINTS, _EXACT_POINTS = 5, 21
"""The points on each curve of the plot. Each simulated point is a whole run."""


def present_credit(
    system: GenerationSystem, options: CapacityCredit, study: CreditStudy, of_base: list[Estimate]
) -> Result:
    """`of_base` holds the indices of the system as it is."""
    joined, search, shares = risk.with_addition(system, options.addition), study.search, study.shares
    estimates = [_estimate_of(credit, options.simulation is not None) for credit in study.credits]
    question = _question(options)
    result = Result(
        period_h=system.period_h,
        seed=options.seed if options.simulation else None,
        indices=[*common.on_basis(estimates, question, joined, options, shares, options.addition), *of_base],
        facts=_facts(options, study, estimates),
        tables=[
            _risk_table(search.curves.before, search.curves.after, system.period_h),
            *_addition_tables(system, options.addition),
        ],
        curves=_plot(search, estimates, system.period_h),
        assumptions=[_NOT_GENERAL, *common.risk_assumptions(joined, options, shares)],
        warnings=common.risk_warnings(system, options, search.curves.before, options.addition),
    )
    summary = common.summary_table(
        "Capacity credit", question + common.given_shares(system, options, shares), estimates
    )
    return result.extended(
        _placement(study, system.period_h), _precision(joined, options, study), Exhibits(tables=[summary])
    )


def _question(options: CapacityCredit) -> str:
    addition: Resources = options.addition
    ids = [*addition.units.ids, *(each.id for each in addition.devices)]
    target = f", at a LOLE of {options.at_lole_h:g} h" if options.at_lole_h else ""
    return f"{addition.nameplate_mw:g} MW of {listed(ids, 3)}, by {options.index}{target}"


def _facts(options: CapacityCredit, study: CreditStudy, estimates: Sequence[Estimate]) -> list[Fact]:
    nameplate_mw = study.search.nameplate_mw
    facts = [Fact("Addition", nameplate_mw, "MW"), Fact("Risk held constant", options.index)]
    for each in estimates:
        if each.value is not None:
            facts.append(Fact(f"{each.index} / addition", round(100 * each.value / nameplate_mw, 1), "%"))
    if options.at_lole_h:
        facts.append(Fact("Load added first", round(-study.shift.capacity_mw, 3), "MW"))
    return [*facts, *common.risk_facts(study.search.curves.before)]


def _placement(study: CreditStudy, period_h: float) -> Exhibits:
    """Where load and capacity were added, and whether the credit means anything there."""
    exhibits = Exhibits(warnings=list(_placement_warnings(study.search, study.credits, study.placement)))
    if not np.array_equal(study.shift.shares, study.shares):
        exhibits.warnings.append(_SHIFTED_BY_PEAKS)
    if study.placement is not None:
        exhibits.tables.append(common.shares_table(study.placement, period_h))
    return exhibits


def _precision(joined: GenerationSystem, options: CapacityCredit, study: CreditStudy) -> Exhibits:
    """The intervals of a simulated credit, and warnings where they leave the answer open."""
    if options.simulation is None:
        return Exhibits()
    search, credits, placement = study.search, study.credits, study.placement
    load_added = None
    if study.shift.limits_mw is not None:
        least_mw, most_mw = study.shift.limits_mw
        load_added = SimulatedAnswer.between(-study.shift.capacity_mw, -most_mw, -least_mw + search.within_mw)
    table = _intervals_table(search, credits, load_added, joined.period_h)
    advice = common.longer_run_advice(joined, options)
    warnings = list(_precision_warnings(search, credits, options.simulation.observation, advice))
    if placement is not None:
        warnings += common.quiet_area_warnings(placement, float(np.sum(placement.shares * placement.savings_h)), advice)
    return Exhibits(tables=[table], warnings=warnings)


def _estimate_of(credit: Credit, is_simulated: bool) -> Estimate:
    if credit.value_mw is None:
        estimate = undefined(credit.name, _why_no_value(credit, is_simulated))
        if credit.answer is None:
            return estimate
        limits = credit.answer.limits
        if limits[0] == limits[1]:
            return replace(estimate, interval=limits)
        note = f"{estimate.note} With 95 % confidence, {credit.name} lies between {span(limits)} MW."
        return replace(estimate, interval=limits, note=note)
    if credit.answer is not None:
        estimate = simulated_estimate(credit.name, credit.answer)
    elif credit.bounds_mw is not None:
        estimate = bounded(credit.name, credit.value_mw, *credit.bounds_mw, _IN_STEPS)
    else:
        estimate = exact(credit.name, credit.value_mw)
    if credit.is_free_margin_cut:
        return replace(estimate, note=FREE_MARGIN)
    return replace(estimate, note=ON_PLATEAU) if credit.is_on_plateau else estimate


def _why_no_value(credit: Credit, is_simulated: bool) -> str:
    if credit.fault == "no risk":
        return _NONE_SEEN if is_simulated else _NO_RISK
    if credit.fault == "no risk left":
        risk_left = "no loss in this run" if is_simulated else "no risk"
        return (
            f"The addition leaves {risk_left}, and so does any firm capacity from {credit.riskless_from_mw:.4g} MW on."
        )
    return _OUT_OF_REACH


def _precision_warnings(
    search: CreditSearch, credits: Sequence[Credit], observation: str, advice: str
) -> Iterator[str]:
    """Warns of simulated credits that the run leaves open."""
    curves = search.curves
    for credit in credits:
        if credit.answer is None or credit.answer.is_normal or not curves.evidence.is_random:
            continue
        if credit.is_free_margin_cut or _is_above_nameplate(search, credit):
            continue  # A longer run would not mend these, which have warnings of their own.
        (low_mw, high_mw), losses = credit.answer.limits, curves.losses_behind(credit.name)
        is_few = losses < ENOUGH_HITS and high_mw - low_mw > SEARCH_STEPS * search.within_mw
        is_wide = high_mw - low_mw > max(WIDE_SHARE * abs(high_mw), SEARCH_STEPS * search.within_mw)
        system = "without" if credit.name == "ELCC" else "with"
        known = f"{credit.name} is known only to lie between {span(credit.answer.limits)} MW"
        if is_few:
            seen = f"only {counted(losses, observation)}" if losses else f"no {observation}"
            loss = "a loss that the added capacity can reach," if search.has_areas else "a loss"
            yield f"{known}, since {seen} had {loss} {system} the addition. {advice}"
        elif is_wide and search.index == "LOLE":
            yield (
                f"{known}, since LOLE hardly changes over that range. It moves in steps, so a longer run may not "
                "narrow that. Use 'index: EENS'."
            )
        elif is_wide:
            yield f"{known}, since the run can hardly tell the risks over that range apart. {advice}"


def _is_above_nameplate(search: CreditSearch, credit: Credit) -> bool:
    return credit.value_mw is not None and credit.value_mw > search.nameplate_mw + search.within_mw


def _placement_warnings(search: CreditSearch, credits: Sequence[Credit], placement: Placement | None) -> Iterator[str]:
    """Warns of credits that say more of the system's spare margin than of the addition."""
    nameplate_mw, curves = search.nameplate_mw, search.curves
    above = [f"{each.name} is {each.value_mw:.5g} MW" for each in credits if _is_above_nameplate(search, each)]
    if above:
        advice = "The addition cannot give so much by itself, so do not rely on this credit."
        if placement is not None:
            advice = (
                "Load and firm capacity are added in other areas than the addition, or where they matter less. Check "
                "'area_shares'; without it they go to the areas of the addition."
            )
        yield f"{listed(above)}, more than the addition's nameplate power of {nameplate_mw:g} MW. {advice}"
    if placement is not None and (unhelpful := common.unhelpful_areas(placement)):
        yield (
            f"{unhelpful} To measure the addition against load and capacity where the risk is, give "
            f"{common.shares_advice(placement)}."
        )
    if search.index == "LOLE" and any(each.is_free_margin_cut for each in credits):
        advice = "Use 'index: EENS'."
        if curves.before.run is not None and curves.before.losses < ENOUGH_HITS:
            advice = "Simulate longer, or use 'index: EENS'."
        yield (
            "LOLE stays the same over a range of load that reaches beyond the addition's nameplate power, so it "
            f"cannot measure the credit. {advice}"
        )
    elif any(each.fault == "out of reach" for each in credits):
        yield f"{_OUT_OF_REACH} Give 'area_shares' to the areas whose risk the addition lowers."
    before, after = curves.before.means[search.index], curves.after.means[search.index]
    if placement is not None and before > 0 and abs(before - after) <= SAME * before:
        yield (
            f"The addition does not lower {search.index} in this run. Check its 'area' and its series, and the ties "
            f"to '{placement.best_area}', where capacity helps most. If losses in its area are rare, simulate longer."
        )


def _intervals_table(
    search: CreditSearch, credits: Sequence[Credit], load_added: SimulatedAnswer | None, period_h: float
) -> Table:
    answers = {}
    percent = 100 / search.nameplate_mw
    for credit in credits:
        if credit.answer is not None:
            value, (low, high) = credit.answer.value, credit.answer.limits
            share = None if value is None else percent * value
            answers[f"{credit.name} / addition", "%"] = credit.answer._replace(
                value=share, limits=(percent * low, percent * high)
            )
    if load_added is not None:
        answers["Load added first", "MW"] = load_added
    for index in risk.INDICES:
        without, added = search.risks(index)
        answers[f"{index} without the addition", printed_unit(index, period_h)] = without
        answers[f"{index} with it", printed_unit(index, period_h)] = added
    return common.intervals_table(answers)


def _risk_table(before: Risk, after: Risk, period_h: float) -> Table:
    columns = [Column("System", ["Without the addition", "With it"])]
    for index in risk.INDICES:
        errors = [each.run.moments.std_error(index) or None for each in (before, after) if each.run] or None
        columns.append(
            Column(index, [before.means[index], after.means[index]], printed_unit(index, period_h), 5, errors)
        )
    return Table("risk-with-addition", "The risk without and with the addition", columns)


def _addition_tables(system: GenerationSystem, addition: Resources) -> list[Table]:
    alone = risk.with_addition(GenerationSystem(NO_UNITS, system.areas, system.step_h), addition)
    tables = (table for table in resource_tables(alone) if table.id != "areas")
    return [
        replace(table, id=f"added-{table.id}", title=f"The addition: {table.title.split(',')[0].lower()}")
        for table in tables
    ]


def _plot(search: CreditSearch, credits: list[Estimate], period_h: float) -> list[Curve]:
    index, nameplate_mw, curves = search.index, search.nameplate_mw, search.curves
    if curves.before.means[index] <= 0:
        return []
    loads_mw = np.linspace(
        -nameplate_mw, nameplate_mw, _SIMULATED_POINTS if curves.before.run else _EXACT_POINTS
    ).tolist()
    series = [
        Series(name, loads_mw, [curve(-load_mw).means[index] or None for load_mw in loads_mw])
        for name, curve in (("Without the addition", curves.without), ("With it", curves.added))
    ]
    markers = [Marker("Held constant", curves.before.means[index], "y")]
    markers += [Marker("ELCC", each.value) for each in credits[:1] if each.value is not None]
    caption = "ELCC is the load that brings the system with the addition back to the risk that it had without."
    quantity = Axis(index, printed_unit(index, period_h), log=True)
    return [
        Curve(
            "risk-against-load", "Risk against added load", caption, Axis("Load added", "MW"), quantity, series, markers
        )
    ]
