"""The tables of a generation system's areas, units and other resources."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple, TypeVar

import numpy as np

from gridproof.numerics.arrays import Floats
from gridproof.results.exhibits import Cell, Column, Table
from gridproof.systems.generation.chain import Chain
from gridproof.systems.generation.maintenance import WEEK_H
from gridproof.systems.generation.model import Area, GenerationSystem
from gridproof.systems.generation.random_load import Imbalance
from gridproof.systems.generation.resources import UNLIMITED_MW, Rating
from gridproof.systems.generation.units import Detail, Units, Window

_Row = TypeVar("_Row")
_Field = tuple[str, str, Callable[[_Row], Any]]


def resource_tables(system: GenerationSystem) -> list[Table]:
    tables = [*_areas(system), *_ties(system), *_units(system), *_devices(system), *_uncertainties(system)]
    return [table for table in tables if table.columns]


def _table(id: str, title: str, rows: Sequence[_Row], fields: Sequence[_Field[_Row]], note: str = "") -> Table:
    """A table with a column for each field, except those that are empty in every row."""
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


def _mean_share_out(chain: Chain) -> float | None:
    return float((chain.probability * (1 - chain.share)).sum()) or None


def _areas(system: GenerationSystem) -> Iterator[Table]:
    areas = system.areas if system.has_areas else ()
    places = {area.id: place for place, area in enumerate(areas)}
    fields: list[_Field[Area]] = [
        ("Area", "", lambda area: area.id),
        ("Installed", "MW", lambda area: system.units.in_area(area.id).installed_mw or None),
        ("Peak load", "MW", lambda area: None if isinstance(area.load, Imbalance) else area.load.peak_mw),
        ("Demanded energy", "MWh", lambda area: system.demand(places[area.id]).energy_mwh),
        ("Mean imbalance", "MW", lambda area: area.load.mean_mw if isinstance(area.load, Imbalance) else None),
        ("Its standard deviation", "MW", lambda area: area.load.sd_mw if isinstance(area.load, Imbalance) else None),
        ("Sharing weight", "MW", lambda area: area.sharing_weight_mw),
        ("Customers", "", lambda area: area.customers),
    ]
    yield _table("areas", "Areas", areas, fields)


def _ties(system: GenerationSystem) -> Iterator[Table]:
    limits: list[_Field[Any]] = [
        ("From", "", lambda tie: tie.start),
        ("To", "", lambda tie: tie.end),
        ("Limit", "MW", lambda tie: _limit(tie.forward_mw)),
        ("Limit back", "MW", lambda tie: _limit(tie.backward_mw)),
    ]
    fields = [("Tie", "", lambda tie: tie.id), *limits, ("Mean share out", "", lambda tie: _mean_share_out(tie.chain))]
    yield _table("ties", "Ties", system.ties, fields)
    yield _table("interfaces", "Limits on all the ties between two areas", system.interfaces, limits)


def _mean_percent(profile: Floats | None) -> float | None:
    return None if profile is None else round(100 * float(profile.mean()), 1)


def _outage_model(detail: Detail) -> str:
    """In words, how a unit differs from one with two states and constant rates."""
    parts = []
    if detail.rate_profiles:
        parts.append("rates vary")
    if detail.states:
        parts.append(f"{len(detail.states.share)} states")
    if detail.peaking:
        parts.append(f"peaking, {100 * detail.peaking.start_failure_probability:g} % of starts fail")
    for sojourn, time in zip(detail.sojourns, ("running", "repair"), strict=False):
        if sojourn.distribution != "exponential":
            spread = f" (sd {sojourn.variation:.3g} × mean)" if sojourn.variation else ""
            parts.append(f"{sojourn.distribution} {time}{spread}")
    return "; ".join(parts)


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
        ("Model", "", lambda row: _outage_model(units.details[row])),
    ]
    notes = []
    if units.has_states.any():
        notes.append("With several states, the forced outage rate is the mean share of the capacity that is out.")
    if units.is_peaking.any():
        notes.append("The forced outage rate of a peaking unit holds while the unit is needed.")
    yield _table("units", "Generating units, largest first", order, fields, " ".join(notes))
    yield _states(system)
    yield _maintenance(units)


class _PlannedOutage(NamedTuple):
    start_h: float
    group: int
    window: Window


def _maintenance(units: Units) -> Table:
    outages = sorted(
        _PlannedOutage(window.start_h, group, window)
        for group, detail in enumerate(units.details)
        for window in detail.maintenance
    )
    fields: list[_Field[_PlannedOutage]] = [
        ("Unit", "", lambda each: units.ids[each.group]),
        ("Member", "", lambda each: each.window.member + 1 if units.count[each.group] > 1 else None),
        ("Capacity", "MW", lambda each: units.capacity_mw[each.group]),
        ("From week", "", lambda each: each.start_h / WEEK_H + 1),
        ("Weeks", "", lambda each: (each.window.end_h - each.start_h) / WEEK_H),
        ("Placed by", "", lambda each: "levelled reserve" if each.window.scheduled else "the scenario"),
    ]
    return _table("maintenance", "Planned maintenance", outages, fields)


class _CapacityState(NamedTuple):
    owner: str
    capacity_mw: float
    probability: float
    mean_sojourn_h: float | None
    distribution: str | None


def _capacity_states(owner: str, full_mw: float, chain: Chain) -> Iterator[_CapacityState]:
    for state, share in enumerate(chain.share):
        mean_sojourn_h = None if chain.rates_per_h is None else 1 / chain.rates_per_h[state].sum()
        distribution = None if chain.is_exponential else chain.sojourns[state].distribution
        yield _CapacityState(owner, full_mw * share, chain.probability[state], mean_sojourn_h, distribution)


def _states(system: GenerationSystem) -> Table:
    units, states = system.units, list[_CapacityState]()
    for row in np.flatnonzero(units.has_states).tolist():
        states += _capacity_states(units.ids[row], units.capacity_mw[row], units.chain(row))
    for tie in system.ties:
        if tie.chain.sojourns:
            states += _capacity_states(f"tie {tie.id}", float(np.max(tie.forward_mw)), tie.chain)
    fields: list[_Field[_CapacityState]] = [
        ("Unit or tie", "", lambda state: state.owner),
        ("Capacity", "MW", lambda state: state.capacity_mw),
        ("Probability", "", lambda state: state.probability),
        ("Mean sojourn time", "h", lambda state: state.mean_sojourn_h),
        ("Distribution", "", lambda state: state.distribution),
    ]
    return _table("states", "Capacity states", states, fields)


def _devices(system: GenerationSystem) -> Iterator[Table]:
    def table(id: str, title: str, rows: Sequence[Any], *own: _Field[Any]) -> Table:
        names: list[_Field[Any]] = [("Name", "", lambda each: each.id), ("Area", "", lambda each: each.area)]
        fields = [*names, *own, ("Forced outage rate", "", lambda each: _mean_share_out(each.chain))]
        return _table(id, title, rows, fields)

    yield table(
        "storage",
        "Storage",
        system.storage,
        ("Power", "MW", lambda storage: storage.discharge_mw),
        ("Charging", "MW", lambda storage: np.minimum(storage.withdrawal_mw, storage.charge_mw)),
        ("Energy", "MWh", lambda storage: storage.energy_mwh),
        ("At the start", "MWh", lambda storage: storage.initial_mwh),
        ("Round trip", "", lambda storage: storage.charge_efficiency * storage.discharge_efficiency),
        ("Kept per hour", "", lambda storage: _unless_one(storage.retention_per_h)),
        ("Mean inflow", "MW", lambda storage: np.mean(storage.inflow_mw) or None),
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
