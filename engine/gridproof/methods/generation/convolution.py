"""Exact adequacy from the capacity outage table (Coroiu 2011, 3.88-3.94; Oboskalov 2002, 3.3)."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated

import numpy as np
from pydantic import Field

from gridproof.methods.generation import adequacy
from gridproof.methods.generation.capacity_table import MOST_LEVELS, CapacityTable, capacity_table, most_levels
from gridproof.methods.generation.outage_exhibits import capacity_plot, outage_table, shortfall_plot
from gridproof.methods.generation.timing import expected_timing, timing_exhibits
from gridproof.methods.method import Context, Method, Objection, Offer
from gridproof.methods.options import Options
from gridproof.numerics.arrays import Floats, weighted_sum
from gridproof.results.exhibits import Exhibits, Fact
from gridproof.results.result import SYSTEM, Estimate, Result, exact, exact_ratio, undefined
from gridproof.systems.generation import GenerationSystem, Units
from gridproof.systems.load import SHORTFALL_TOLERANCE_MW, NormalLoad, SteppedLoad
from gridproof.wording import counted, grouped


class Convolution(Options):
    capacity_step_mw: Annotated[float, Field(ge=1e-6)] | None = None
    """Round capacities to multiples of this, to shorten the table of a very large fleet. The report warns of it."""


def run(system: GenerationSystem, options: Convolution, context: Context) -> Result:
    units, load = _rounded(system.units, options), system.load
    table = capacity_table(units)
    if isinstance(load, NormalLoad):
        indices, timing = _against_normal(table, load), Exhibits()
        shortfall = shortfall_plot(table, load, lambda mw: _normal_risk(table, load, mw)[0])
    else:
        indices = [*_against_steps(table, load), *_events(table, load, adequacy.why_no_frequency(system))]
        risks = table.probability_short(load.load_mw), table.expected_shortfall_mw(load.load_mw)
        timing = timing_exhibits(load, expected_timing(load, *risks))
        shortfall = shortfall_plot(table, load, lambda mw: _hours_short(table, load, mw) / load.period_h)
    return Result(
        period_h=load.period_h,
        indices=adequacy.with_derived(load, *indices),
        facts=[
            Fact("Units", int(units.count.sum())),
            Fact("Levels of capacity", len(table.available_mw)),
            Fact("Period", load.period_h, "h"),
        ],
        tables=[outage_table(table, units.installed_mw), *timing.tables],
        curves=[*capacity_plot(table, load), *shortfall, *timing.curves],
        assumptions=[
            *adequacy.model_assumptions(system),
            "LOLF counts in continuous time: a shortfall is an event however short it is.",
        ],
        warnings=_rounding_warnings(system.units, units, options),
    )


def _against_steps(table: CapacityTable, load: SteppedLoad) -> list[Estimate]:
    shortfall_mw = table.expected_shortfall_mw(load.load_mw)
    share_shed = shortfall_mw / np.maximum(load.load_mw, SHORTFALL_TOLERANCE_MW)
    return [
        exact("LOLE", _hours_short(table, load)),
        exact("EENS", weighted_sum(load.durations_h, shortfall_mw)),
        exact("SAIDI", weighted_sum(load.durations_h, share_shed)),
        exact("LOLE_DAILY_PEAK", table.probability_short(load.daily_peaks[0]).sum()),
    ]


def _hours_short(table: CapacityTable, load: SteppedLoad, by_more_than_mw: float = 0.0) -> float:
    return weighted_sum(load.durations_h, table.probability_short(load.load_mw - by_more_than_mw))


def _events(table: CapacityTable, load: SteppedLoad, why_not: str | None) -> list[Estimate]:
    """LOLF = sum of t_k F(L_k), begun by failures, + sum of max(0, P(A < L_k) - P(A < L_k-1)), begun by load rises."""
    if why_not:
        return _without_events(why_not)
    probability = table.probability_short(load.load_mw)
    by_failures = weighted_sum(load.durations_h, table.frequency_short_per_h(load.load_mw))
    events = by_failures + float(np.maximum(probability - np.roll(probability, 1), 0.0).sum())
    short_levels = table.available_mw[: table.levels_short_of(np.array([load.peak_mw]))[0]]
    every_loss_is_total = not short_levels.any()
    return [
        exact("LOLF", events),
        exact_ratio("EVENT_DURATION", _hours_short(table, load), events, adequacy.NO_EVENTS),
        exact("SAIFI", events) if every_loss_is_total else undefined("SAIFI", adequacy.NEEDS_HISTORIES),
    ]


def _without_events(reason: str) -> list[Estimate]:
    return [undefined(index, reason) for index in ("LOLF", "EVENT_DURATION", "SAIFI")]


def _against_normal(table: CapacityTable, load: NormalLoad) -> list[Estimate]:
    probability, shortfall_mw = _normal_risk(table, load)
    return [
        exact("LOLE", probability * load.period_h),
        exact("EENS", shortfall_mw * load.period_h),
        undefined("SAIDI", "Against a normal load the share shed has no closed form; state sampling gives it."),
        undefined("LOLE_DAILY_PEAK", adequacy.NO_CHRONOLOGY),
        *_without_events(adequacy.NO_CHRONOLOGY),
    ]


def _normal_risk(table: CapacityTable, load: NormalLoad, by_more_than_mw: float = 0.0) -> tuple[float, float]:
    """LOLP = sum of p Q(z), and EPNS = sd x sum of p (phi(z) - z Q(z)), with z = (available - mean) / sd."""
    from scipy.special import ndtr

    z: Floats = (table.available_mw + by_more_than_mw - load.mean_mw) / load.sd_mw
    tail = ndtr(-z)
    loss = np.maximum(np.exp(-0.5 * z**2) / math.sqrt(2 * math.pi) - z * tail, 0.0)
    return min(weighted_sum(table.probability, tail), 1.0), load.sd_mw * weighted_sum(table.probability, loss)


def _rounded(units: Units, options: Convolution) -> Units:
    step_mw = options.capacity_step_mw
    if step_mw is None:
        return units
    step_mw = round(step_mw, 9)
    return replace(units, capacity_mw=np.rint(units.capacity_mw / step_mw) * step_mw)


def _rounding_warnings(given: Units, used: Units, options: Convolution) -> list[str]:
    moved = int(given.count[given.capacity_quanta != used.capacity_quanta].sum())
    if not moved:
        return []
    return [
        f"The results are approximate: rounding to multiples of {options.capacity_step_mw:g} MW changed the "
        f"capacity of {counted(moved, 'unit')}, and the installed total from {given.installed_mw:.9g} to "
        f"{used.installed_mw:.9g} MW."
    ]


def _objections(system: GenerationSystem, options: Convolution) -> Iterator[Objection]:
    if most_levels(_rounded(system.units, options)) > MOST_LEVELS:
        step_mw = 10.0 ** math.ceil(math.log10(system.units.installed_mw / MOST_LEVELS * 10))
        yield Objection(
            f"the capacity table could have more than {grouped(MOST_LEVELS)} levels; round the capacities with "
            f"'capacity_step_mw: {step_mw:g}', or use 'state-sampling'"
        )


METHOD = Method(
    type="convolution",
    system=GenerationSystem,
    options=Convolution,
    run=run,
    offers=lambda system, options: {SYSTEM: Offer(adequacy.INDICES)},
    objections=_objections,
    title="Exact convolution",
    description="The units are combined, one by one, into a table of every possible level of available capacity with "
    "its probability. Setting that table against the load gives the indices without any sampling error.",
)
