"""What the report says of a capacity credit."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from gridproof.methods.generation.planning import risk
from gridproof.methods.generation.planning.credit_search import SAME, Credit, CreditSearch
from gridproof.methods.generation.planning.placement import Placement
from gridproof.methods.generation.planning.present import common as planning_report
from gridproof.methods.generation.planning.present.common import WIDE_SHARE, span
from gridproof.methods.generation.planning.risk import Risk
from gridproof.methods.generation.planning.risk_limits import Answer
from gridproof.methods.monte_carlo.simulation import ENOUGH_HITS
from gridproof.results.catalogue import printed_unit
from gridproof.results.exhibits import Axis, Column, Curve, Marker, Series, Table
from gridproof.results.result import Estimate, bounded, exact, undefined
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.generation.resource_tables import resource_tables
from gridproof.systems.generation.resources import Resources
from gridproof.systems.generation.units import NO_UNITS
from gridproof.wording import counted, listed

FREE_MARGIN = "The risk stays the same over a range of load and capacity; the addition gets no credit for that range."
ON_PLATEAU = "In this run the risk does not change near the credit, so its interval says more than its value."
SHIFTED_BY_PEAKS = (
    "No capacity in the areas of the addition brings LOLE down to 'at_lole_h', so that first step changes the load of "
    "every area, in proportion to its peak. To choose the areas, give 'area_shares'."
)
_NO_RISK = "The system has no risk without the addition, so there is none to hold constant."
_NONE_SEEN = "No loss was observed without the addition. Simulate longer, or tighten the system with 'at_lole_h'."
_OUT_OF_REACH = "No change of load or capacity in the areas given brings the risk to the same level."
_IN_STEPS = "LOLE moves in steps, so the credit is known to a range."


def estimate_of(credit: Credit, is_simulated: bool) -> Estimate:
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
        estimate = planning_report.estimate_of(credit.name, credit.answer)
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


def precision_warnings(search: CreditSearch, credits: Sequence[Credit], observation: str, advice: str) -> Iterator[str]:
    """About simulated credits that the run leaves open."""
    footing = search.footing
    for credit in credits:
        if credit.answer is None or credit.answer.is_normal or not footing.evidence.is_random:
            continue
        if credit.is_free_margin_cut or _is_above_nameplate(search, credit):
            continue  # A longer run would not mend these, which have warnings of their own.
        (low_mw, high_mw), losses = credit.answer.limits, footing.losses_behind(credit.name)
        is_few = losses < ENOUGH_HITS and high_mw - low_mw > 4 * search.within_mw
        is_wide = high_mw - low_mw > max(WIDE_SHARE * abs(high_mw), 4 * search.within_mw)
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


def placement_warnings(search: CreditSearch, credits: Sequence[Credit], placement: Placement | None) -> Iterator[str]:
    """About credits that say more of the system's spare margin than of the addition."""
    nameplate_mw, footing = search.nameplate_mw, search.footing
    above = [f"{each.name} is {each.value_mw:.5g} MW" for each in credits if _is_above_nameplate(search, each)]
    if above:
        advice = "The addition cannot give so much by itself, so do not rely on this credit."
        if placement is not None:
            advice = (
                "Load and firm capacity are added in other areas than the addition, or where they matter less. Check "
                "'area_shares'; without it they go to the areas of the addition."
            )
        yield f"{listed(above)}, more than the addition's nameplate power of {nameplate_mw:g} MW. {advice}"
    if placement is not None and (unhelpful := planning_report.unhelpful_areas(placement)):
        yield (
            f"{unhelpful} To measure the addition against load and capacity where the risk is, give "
            f"{planning_report.shares_advice(placement)}."
        )
    if search.index == "LOLE" and any(each.is_free_margin_cut for each in credits):
        advice = "Use 'index: EENS'."
        if footing.before.run is not None and footing.before.losses < ENOUGH_HITS:
            advice = "Simulate longer, or use 'index: EENS'."
        yield (
            "LOLE stays the same over a range of load that reaches beyond the addition's nameplate power, so it "
            f"cannot measure the credit. {advice}"
        )
    elif any(each.fault == "out of reach" for each in credits):
        yield f"{_OUT_OF_REACH} Give 'area_shares' to the areas whose risk the addition lowers."
    before, after = footing.before.means[search.index], footing.after.means[search.index]
    if placement is not None and before > 0 and abs(before - after) <= SAME * before:
        yield (
            f"The addition does not lower {search.index} in this run. Check its 'area' and its series, and the ties "
            f"to '{placement.best_area}', where capacity helps most. If losses in its area are rare, simulate longer."
        )


def intervals_table(
    search: CreditSearch, credits: Sequence[Credit], load_added: Answer | None, period_h: float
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
    return planning_report.intervals_table(answers)


def risk_table(before: Risk, after: Risk, period_h: float) -> Table:
    columns = [Column("System", ["Without the addition", "With it"])]
    for index in risk.INDICES:
        errors = [each.run.moments.std_error(index) or None for each in (before, after) if each.run] or None
        columns.append(
            Column(index, [before.means[index], after.means[index]], printed_unit(index, period_h), 5, errors)
        )
    return Table("risk-with-addition", "The risk without and with the addition", columns)


def addition_tables(system: GenerationSystem, addition: Resources) -> list[Table]:
    alone = risk.with_addition(GenerationSystem(NO_UNITS, system.areas, system.step_h), addition)
    tables = (table for table in resource_tables(alone) if table.id != "areas")
    return [
        replace(table, id=f"added-{table.id}", title=f"The addition: {table.title.split(',')[0].lower()}")
        for table in tables
    ]


def plot(search: CreditSearch, credits: list[Estimate], period_h: float) -> list[Curve]:
    index, nameplate_mw, footing = search.index, search.nameplate_mw, search.footing
    if footing.before.means[index] <= 0:
        return []
    loads_mw = np.linspace(-nameplate_mw, nameplate_mw, 5 if footing.before.run else 21).tolist()
    series = [
        Series(name, loads_mw, [curve(-load_mw).means[index] or None for load_mw in loads_mw])
        for name, curve in (("Without the addition", footing.without), ("With it", footing.added))
    ]
    markers = [Marker("Held constant", footing.before.means[index], "y")]
    markers += [Marker("ELCC", each.value) for each in credits[:1] if each.value is not None]
    caption = "ELCC is the load that brings the system with the addition back to the risk that it had without."
    quantity = Axis(index, printed_unit(index, period_h), log=True)
    return [
        Curve(
            "risk-against-load", "Risk against added load", caption, Axis("Load added", "MW"), quantity, series, markers
        )
    ]
