"""The tables of a generation system's areas, units and other resources."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

import numpy as np

from gridproof.numerics.arrays import Floats
from gridproof.results.exhibits import Cell, Column, Table
from gridproof.systems.generation.chain import Chain
from gridproof.systems.generation.maintenance import WEEK_H
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.generation.random_load import Imbalance
from gridproof.systems.generation.resources import UNLIMITED_MW, Rating
from gridproof.systems.generation.units import Detail

_Row = TypeVar("_Row")
_Field = tuple[str, str, Callable[[_Row], Any]]


def resource_tables(system: GenerationSystem) -> list[Table]:
    tables = [*_areas(system), *_ties(system), *_units(system), *_devices(system), *_uncertainties(system)]
    return [table for table in tables if table.columns]


def _table(id: str, title: str, rows: Sequence[_Row], fields: Sequence[_Field[_Row]], note: str = "") -> Table:
    """Without the columns in which no row has anything to say."""
    columns = [Column(name, [_cell(value(row)) for row in rows], unit) for name, unit, value in fields]
    if any(isinstance(cell := value(row), np.ndarray) and cell.size > 1 for _, _, value in fields for row in rows):
        note = "Of a figure that varies, the largest value is shown."
    return Table(id, title, [column for column in columns if any(cell is not None for cell in column.values)], note)


def _cell(value: Rating | str | None) -> Cell:
    if value is None or isinstance(value, str | int):
        return None if value == "" else value
    largest = float(np.max(value))
    return largest if math.isfinite(largest) else None


def _limit(rating: Rating) -> Rating | str:
    return "unlimited" if np.min(rating) >= UNLIMITED_MW else rating


def _out(chain: Chain) -> float | None:
    return float((chain.probability * (1 - chain.share)).sum()) or None


def _areas(system: GenerationSystem) -> Iterator[Table]:
    areas = list(enumerate(system.areas)) if system.has_areas else []

    def imbalance(load: Any, name: str) -> float | None:
        return getattr(load, name) if isinstance(load, Imbalance) else None

    fields: list[_Field[Any]] = [
        ("Area", "", lambda row: row[1].id),
        ("Installed", "MW", lambda row: system.units.in_area(row[1].id).installed_mw or None),
        ("Peak load", "MW", lambda row: None if isinstance(row[1].load, Imbalance) else row[1].load.peak_mw),
        ("Demanded energy", "MWh", lambda row: system.demand(row[0]).energy_mwh),
        ("Mean imbalance", "MW", lambda row: imbalance(row[1].load, "mean_mw")),
        ("Its standard deviation", "MW", lambda row: imbalance(row[1].load, "sd_mw")),
        ("Sharing weight", "MW", lambda row: row[1].sharing_weight_mw),
        ("Customers", "", lambda row: row[1].customers),
    ]
    yield _table("areas", "Areas", areas, fields)


def _ties(system: GenerationSystem) -> Iterator[Table]:
    limits: list[_Field[Any]] = [
        ("From", "", lambda tie: tie.start),
        ("To", "", lambda tie: tie.end),
        ("Limit", "MW", lambda tie: _limit(tie.forward_mw)),
        ("Limit back", "MW", lambda tie: _limit(tie.backward_mw)),
    ]
    fields = [("Tie", "", lambda tie: tie.id), *limits, ("Mean share out", "", lambda tie: _out(tie.chain))]
    yield _table("ties", "Ties", system.ties, fields)
    yield _table("interfaces", "Limits on all the ties between two areas", system.interfaces, limits)


def _mean_percent(profile: Floats | None) -> float | None:
    return None if profile is None else round(100 * float(profile.mean()), 1)


def _model(detail: Detail) -> str:
    laws = [
        f"{stay.law} {time}" + (f" (sd {stay.variation:.3g} × mean)" if stay.variation else "")
        for stay, time in zip(detail.stays, ("running", "repair"), strict=False)
        if stay.law != "exponential"
    ]
    parts = [
        "rates vary" * bool(detail.rate_profiles),
        f"{len(detail.states.share)} states" if detail.states else "",
        f"peaking, {100 * detail.peaking.start_failure_probability:g} % of starts fail" if detail.peaking else "",
    ]
    return "; ".join(filter(None, [*parts, *laws]))


def _units(system: GenerationSystem) -> Iterator[Table]:
    units, outages = system.units, system.units.outages
    order, mean_out = np.argsort(-units.capacity_mw, kind="stable").tolist(), 1 - units.share_moments[0]

    def mean_time(rates_per_h: Floats, row: int) -> float | None:
        return 1 / rates_per_h[row] if 0 < rates_per_h[row] < math.inf else None

    def time_to_failure(row: int) -> float | None:
        peaking = units.details[row].peaking
        return peaking.running_h if peaking else mean_time(outages.failure_rate_per_h, row)

    fields: list[_Field[int]] = [
        ("Unit", "", lambda row: units.ids[row]),
        ("Area", "", lambda row: units.details[row].area),
        ("Count", "", lambda row: int(units.count[row])),
        ("Capacity each", "MW", lambda row: units.capacity_mw[row]),
        (
            "Forced outage rate",
            "",
            lambda row: mean_out[row] if units.details[row].states else outages.unavailability[row],
        ),
        ("Mean time to failure", "h", time_to_failure),
        ("Mean time to repair", "h", lambda row: mean_time(outages.repair_rate_per_h, row)),
        ("Mean of its series", "%", lambda row: _mean_percent(units.details[row].profile)),
        ("Model", "", lambda row: _model(units.details[row])),
    ]
    notes = [
        "With several states, the forced outage rate is the mean share of the capacity that is out."
        * bool(units.has_states.any()),
        "That of a peaking unit holds while it is needed." * bool(units.is_peaking.any()),
    ]
    yield _table("units", "Generating units, largest first", order, fields, " ".join(filter(None, notes)))
    yield _states(system)
    windows = sorted(
        (window.start_h, row, window) for row, each in enumerate(units.details) for window in each.maintenance
    )
    planned: list[_Field[Any]] = [
        ("Unit", "", lambda row: units.ids[row[1]]),
        ("Member", "", lambda row: row[2].member + 1 if units.count[row[1]] > 1 else None),
        ("Capacity", "MW", lambda row: units.capacity_mw[row[1]]),
        ("From week", "", lambda row: row[0] / WEEK_H + 1),
        ("Weeks", "", lambda row: (row[2].end_h - row[0]) / WEEK_H),
        ("Placed by", "", lambda row: "levelled reserve" if row[2].scheduled else "the scenario"),
    ]
    yield _table("maintenance", "Planned maintenance", windows, planned)


def _states(system: GenerationSystem) -> Table:
    units = system.units
    owners = [
        (units.ids[row], units.capacity_mw[row], units.chain(row)) for row in np.flatnonzero(units.has_states).tolist()
    ]
    owners += [(f"tie {tie.id}", np.max(tie.forward_mw), tie.chain) for tie in system.ties if tie.chain.stays]
    rows = [(name, mw, chain, state) for name, mw, chain in owners for state in range(len(chain.share))]
    fields: list[_Field[Any]] = [
        ("Unit or tie", "", lambda row: row[0]),
        ("Capacity", "MW", lambda row: row[1] * row[2].share[row[3]]),
        ("Probability", "", lambda row: row[2].probability[row[3]]),
        ("Mean stay", "h", lambda row: None if row[2].rates_per_h is None else 1 / row[2].rates_per_h[row[3]].sum()),
        ("Distribution", "", lambda row: None if row[2].is_exponential else row[2].stays[row[3]].law),
    ]
    return _table("states", "Capacity states", rows, fields)


def _devices(system: GenerationSystem) -> Iterator[Table]:
    def table(id: str, title: str, rows: Sequence[Any], *own: _Field[Any]) -> Table:
        names: list[_Field[Any]] = [("Name", "", lambda each: each.id), ("Area", "", lambda each: each.area)]
        fields = [*names, *own, ("Forced outage rate", "", lambda each: _out(each.chain))]
        return _table(id, title, rows, fields)

    yield table(
        "storage",
        "Storage",
        system.storage,
        ("Power", "MW", lambda store: store.discharge_mw),
        ("Charging", "MW", lambda store: np.minimum(store.withdrawal_mw, store.charge_mw)),
        ("Energy", "MWh", lambda store: store.energy_mwh),
        ("At the start", "MWh", lambda store: store.initial_mwh),
        ("Round trip", "", lambda store: store.charge_efficiency * store.discharge_efficiency),
        ("Kept per hour", "", lambda store: _unless_one(store.retention_per_h)),
        ("Mean inflow", "MW", lambda store: np.mean(store.inflow_mw) or None),
    )
    yield table(
        "load-shifting",
        "Load shifting",
        system.shifting,
        ("Deferral", "MW", lambda each: each.deferral_mw),
        ("Repayment", "MW", lambda each: each.repayment_mw),
        ("Largest debt", "MWh", lambda each: each.energy_mwh),
        ("Window", "h", lambda each: each.payback_h),
        ("Growth of a debt per hour", "", lambda each: _unless_one(each.growth_per_h)),
        ("Efficiency of deferral", "", lambda each: _unless_one(each.deferral_efficiency)),
        ("Efficiency of repayment", "", lambda each: _unless_one(each.repayment_efficiency)),
    )
    yield table(
        "interruptible-load",
        "Interruptible load",
        system.interruptible,
        ("Power", "MW", lambda each: each.power_mw),
        ("Longest call", "h", lambda each: each.max_call_h),
        ("Most calls", "", lambda each: each.max_calls),
        ("Most energy", "MWh", lambda each: each.max_energy_mwh),
    )


def _unless_one(factor: Rating) -> Rating | None:
    return factor if np.any(factor != 1) else None


def _uncertainties(system: GenerationSystem) -> Iterator[Table]:
    years: list[_Field[Any]] = [
        ("Weather year", "", lambda year: year.id),
        ("Weight", "", lambda year: year.weight),
        ("Length", "h", lambda year: year.length_h),
    ]
    yield _table("weather-years", "Weather years", system.weather_years, years)
    factors: list[_Field[Any]] = [("Factor", "", lambda each: each.factor), ("Weight", "", lambda each: each.weight)]
    yield _table("load-uncertainty", "Uncertainty of the load forecast", system.load_factors, factors)
