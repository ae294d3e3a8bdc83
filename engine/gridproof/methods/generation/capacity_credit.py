"""What an addition is worth in firm megawatts: ELCC (Garver 1966) and EFC."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from gridproof.methods.generation import risk
from gridproof.methods.generation.cases import case_weights
from gridproof.methods.generation.risk import Risk, RiskCurve, RiskOptions
from gridproof.methods.method import Context, Method, Objection, Offer
from gridproof.methods.options import Positive
from gridproof.numerics.arrays import Floats
from gridproof.numerics.samples import normal_estimate
from gridproof.results.catalogue import printed_unit
from gridproof.results.exhibits import Axis, Column, Curve, Fact, Marker, Series, Table
from gridproof.results.result import SYSTEM, Estimate, Result, bounded, exact, sampled, undefined
from gridproof.systems.generation import GenerationSystem
from gridproof.systems.resource_tables import resource_tables
from gridproof.systems.resources import Resources
from gridproof.systems.units import NO_UNITS
from gridproof.wording import listed

_NO_RISK = "The system has no risk without the addition, so there is none to hold constant."
_NONE_SEEN = "No loss was observed without the addition. Simulate longer, or tighten the system with 'at_lole_h'."
_STAIRCASE = (
    "The standard errors take LOLE to change smoothly with the load. With few levels of load and capacity it does not."
)
_SAME = 1e-11
"""Risks that differ by less than this share are equal but for rounding."""


class CapacityCredit(RiskOptions):
    addition: Any
    index: Literal["EENS", "LOLE"] = "EENS"
    """The risk that is held constant."""
    at_lole_h: Positive | None = None
    """First add or take away constant load until the system without the addition has this LOLE."""
    tolerance_mw: Annotated[float, Field(ge=1e-5)] | None = None
    """To which the credit is found; by default 0.001 % of the addition, or 0.1 % in a simulation; at most 1 %."""


def run(system: GenerationSystem, options: CapacityCredit, context: Context) -> Result:
    joined, nameplate_mw = risk.with_addition(system, options.addition), options.addition.nameplate_mw
    scale_mw = min(nameplate_mw, risk.size_mw(system))
    within_mw = min(options.tolerance_mw or scale_mw * (1e-3 if options.simulation else 1e-5), scale_mw / 100)
    unshifted = [risk.risk_curve(each, options, context) for each in (system, joined)]
    shift_mw = (
        risk.capacity_for(unshifted[0], options.at_lole_h, risk.size_mw(system), within_mw)
        if options.at_lole_h
        else 0.0
    )
    # Risk is curved, so its slope is taken over a small part of the system; over more where it moves in steps.
    reach_mw = min(nameplate_mw / 20, risk.size_mw(system) / (500 if options.index == "EENS" else 50))
    search = _Search(options.index, nameplate_mw, within_mw, reach_mw, case_weights(system))

    def without(extra_mw: float) -> Risk:
        return unshifted[0](shift_mw + extra_mw)

    def added(extra_mw: float) -> Risk:
        return unshifted[1](shift_mw + extra_mw)

    before, after = without(0.0), added(0.0)
    credits = [undefined(index, _NONE_SEEN if options.simulation else _NO_RISK) for index in ("ELCC", "EFC")]
    if before.means[options.index] > 0:
        credits = [search.credit("ELCC", added, before, -1), search.credit("EFC", without, after, 1)]
    shares = [
        Fact(f"{each.index} / addition", round(100 * each.value / nameplate_mw, 1), "%")
        for each in credits
        if each.value is not None
    ]
    return Result(
        period_h=system.period_h,
        seed=options.seed if options.simulation else None,
        indices=[
            *(replace(each, basis=_basis(options)) for each in credits),
            *risk.present_indices(system, unshifted[0](0.0)),
        ],
        facts=[
            Fact("Addition", nameplate_mw, "MW"),
            Fact("Risk held constant", options.index),
            *shares,
            *([Fact("Load added first", round(-shift_mw, 3), "MW")] if options.at_lole_h else []),
            *risk.risk_facts(before),
        ],
        tables=[
            _risk_table(before, after, system.period_h),
            *_addition_tables(system, options.addition),
            risk.summary_table("Capacity credit", _basis(options), credits),
        ],
        curves=_plot(options, without, added, credits, system.period_h) if before.means[options.index] > 0 else [],
        assumptions=[
            "A credit holds for this system at this risk. It changes with both, and credits do not add up.",
            *[_STAIRCASE] * bool(options.simulation and options.index == "LOLE"),
            *risk.risk_assumptions(joined, options),
        ],
        warnings=risk.risk_warnings(system, options, before, options.addition),
    )


def _basis(options: CapacityCredit) -> str:
    """Only the credits of one addition, on one footing, can be compared."""
    addition: Resources = options.addition
    ids = [*addition.units.ids, *(each.id for each in addition.devices)]
    footing = f", at a LOLE of {options.at_lole_h:g} h" if options.at_lole_h else ""
    return f"{addition.nameplate_mw:g} MW of {listed(ids, 3)}, by {options.index}{footing}"


@dataclass(frozen=True)
class _Search:
    index: str
    nameplate_mw: float
    within_mw: float
    reach_mw: float
    weights: Floats

    def credit(self, name: str, curve: RiskCurve, target: Risk, sign: int) -> Estimate:
        """The capacity, or for a `sign` of -1 the load, at which `curve` has the risk of `target`."""
        level = target.means[self.index]

        def value(extra_mw: float) -> float:
            return curve(extra_mw).means[self.index]

        low, high = self._around(value, level * (1 + _SAME))
        if level == 0 and name == "EFC":
            risk_left = "no risk" if target.run is None else "no loss in this run"
            return undefined(
                name, f"The addition leaves {risk_left}, and so does any firm capacity from {high:.4g} MW on."
            )
        if low == -np.inf or high == np.inf:
            return undefined(
                name, "No change of load or capacity in the areas given brings the risk to the same level."
            )
        found_mw = _between(value, level, low, high) if self.index == "EENS" else high
        if target.run is not None:
            error_mw = self._std_error_mw(curve, target, found_mw, high - low)
            if error_mw is None:
                return undefined(name, "Too few shortfalls were seen to tell how the risk changes.")
            return sampled(name, normal_estimate(sign * found_mw + 0.0, error_mw))
        if self.index == "EENS":
            return exact(name, sign * found_mw + 0.0)
        # LOLE moves in steps, and may rest at the target over a whole range.
        high = min(self._around(value, level * (1 - _SAME))[1], max(high, self.nameplate_mw * (sign > 0)))
        least_mw, most_mw = sorted((sign * low + 0.0, sign * high + 0.0))
        return bounded(
            name, sign * found_mw + 0.0, least_mw, most_mw, "LOLE moves in steps, so the credit is known to a range."
        )

    def _around(self, value: Callable[[float], float], level: float) -> tuple[float, float]:
        """Where the risk comes down to the level. An addition in the right area can be worth more than its size."""
        way = 1 if value(0.0) > level else -1
        near, far = 0.0, self.nameplate_mw + self.within_mw
        while (value(way * far) > level) == (way > 0):
            near, far = far, 4 * far
            if far > 300 * self.nameplate_mw:
                return (near, np.inf) if way > 0 else (-np.inf, -near)
        return risk.crossing(
            value, max(level, 1e-300), min(way * near, way * far), max(way * near, way * far), self.within_mw
        )

    def _std_error_mw(self, curve: RiskCurve, target: Risk, found_mw: float, bracket_mw: float) -> float | None:
        """The error of the difference in risk, over the slope of the risk; and what the search leaves open."""
        reach_mw = self.reach_mw
        fall = curve(found_mw - reach_mw).means[self.index] - curve(found_mw + reach_mw).means[self.index]
        if fall <= 0:
            return None
        error = curve(found_mw).std_error_of_difference(target, self.index, self.weights)
        return float(np.hypot(error * 2 * reach_mw / fall, bracket_mw / 12**0.5))


def _between(value: Callable[[float], float], level: float, low: float, high: float) -> float:
    """EENS is all but straight over so short a stretch."""
    above, below = value(low), value(high)
    return low + (high - low) * min(max((above - level) / (above - below), 0.0), 1.0)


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


def _plot(
    options: CapacityCredit, without: RiskCurve, added: RiskCurve, credits: list[Estimate], period_h: float
) -> list[Curve]:
    index, nameplate_mw = options.index, options.addition.nameplate_mw
    loads_mw = np.linspace(-nameplate_mw, nameplate_mw, 5 if options.simulation else 21).tolist()
    series = [
        Series(name, loads_mw, [curve(-load_mw).means[index] or None for load_mw in loads_mw])
        for name, curve in (("Without the addition", without), ("With it", added))
    ]
    markers = [Marker("Held constant", without(0.0).means[index], "y")]
    markers += [Marker("ELCC", each.value) for each in credits[:1] if each.value is not None]
    caption = "ELCC is the load that brings the system with the addition back to the risk that it had without."
    quantity = Axis(index, printed_unit(index, period_h), log=True)
    return [
        Curve(
            "risk-against-load", "Risk against added load", caption, Axis("Load added", "MW"), quantity, series, markers
        )
    ]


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
