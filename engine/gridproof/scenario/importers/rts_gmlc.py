"""The folder layout of RTS-GMLC (DOE/NREL/ALLIANCE): tables in SourceData/, and pointers to the day-ahead series."""

import posixpath
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from gridproof.numerics.arrays import Floats
from gridproof.scenario.files import UnreadableFile
from gridproof.scenario.load_shapes import MOST_MW
from gridproof.scenario.nodes import Node, Text, mapping, text
from gridproof.scenario.reader import Reader
from gridproof.scenario.series import even_step_h
from gridproof.scenario.tables.fields import Field, Layout
from gridproof.systems.generation.chain import Chain
from gridproof.systems.generation.model import Area, GenerationSystem
from gridproof.systems.generation.resources import Resources, Storage, Tie
from gridproof.systems.generation.units import NO_UNITS, Detail, Units
from gridproof.systems.load import SHORTFALL_TOLERANCE_MW, SteppedLoad
from gridproof.systems.outages import HOURS_PER_YEAR, Outages
from gridproof.wording import counted

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

_NOTES = (
    "The system is read from RTS-GMLC tables (credit: DOE/NREL/ALLIANCE), with their day-ahead series as they stand. "
    "Hydro, wind and solar give their series; reserves and the network within an area are left out.",
    "A tie has its continuous rating and its permanent outages. The outages of DC converter stations are left out.",
    "A battery's round-trip loss is taken in charging. The inflow of a solar thermal plant fills its storage. "
    "Storage has no planned maintenance.",
)
_FOLLOW_THE_WEATHER = ("WIND", "PV", "RTPV", "CSP")
_LOAD, _CAPACITY, _INFLOW = "MW Load", "PMax MW", "Natural_Inflow"
"""The parameters whose series are read."""
_OUTAGE_RATE_TOLERANCE = 0.05
"""The share by which 'FOR' may differ from what the mean times give, since the tables round all three."""

_Series = dict[str, dict[str, Floats]]
"""By parameter and then by the id of an area or a unit."""


class _Pointer(NamedTuple):
    """A row of timeseries_pointers.csv."""

    row: int
    parameter: str
    owner: str


class _TimeAxis(NamedTuple):
    start: datetime
    step_h: float
    steps: int

    def __str__(self) -> str:
        return f"{counted(self.steps, 'step')} of {self.step_h:g} h from {self.start}"


def _name(name: str) -> Field:
    return Field(name, "text", required=True)


def _number(name: str, most: float = MOST_MW) -> Field:
    return Field(name, required=True, most=most)


class _Folder:
    def __init__(self, folder: Text, reader: Reader) -> None:
        self._folder, self.reader, self.complaints = folder, reader, reader.complaints

    def table(self, file: str, columns: dict[str, Field], may_be_empty: bool = False, **where: str) -> "InputTable":
        """Reads a table. `file` is relative to SourceData/, and `columns` holds the fields by their headers."""
        from gridproof.scenario.tables.reading import read_table

        position = self._folder.position

        def texts(pairs: dict[str, str]) -> Node:
            return mapping({text(key, position): text(value, position) for key, value in pairs.items()}, position)

        source = {
            "file": text(self._path(file), position),
            "columns": texts({field.name: header for header, field in columns.items()}),
            **({"where": texts(where)} if where else {}),
        }
        layout = Layout(posixpath.basename(file), columns.values(), may_be_empty)
        table = read_table(mapping(source, position), layout, self.reader)
        self.stop_if_faulty()
        return table

    def stop_if_faulty(self) -> None:
        self.reader.give_up_if_more_than(self.complaints)

    def _path(self, file: str) -> str:
        """The path of a file. The published pointers write the folder Hydro in capitals, which is put right."""
        path = posixpath.normpath(
            posixpath.join(self._folder.replace("\\", "/"), "SourceData", file.replace("\\", "/"))
        )
        respelt = path.replace("/HYDRO/", "/Hydro/")
        with suppress(UnreadableFile):
            self.reader.files.open(respelt, named_in=self._folder.position.file)
            return respelt
        return path


def read_rts_gmlc(name: Text, reader: Reader) -> GenerationSystem:
    folder = _Folder(name, reader)
    buses = folder.table("bus.csv", {"Bus ID": _name("id"), "Area": _name("area")})
    area_of = dict(zip(buses.texts("id"), buses.texts("area"), strict=True))
    generators = folder.table(
        "gen.csv",
        {
            "GEN UID": _name("id"),
            "Bus ID": _name("bus"),
            "Unit Type": _name("type"),
            "PMax MW": _number("capacity_mw"),
            "FOR": Field("share_out", "share", required=True),
            "MTTF Hr": _number("up_h"),
            "MTTR Hr": _number("down_h"),
            "Scheduled Maint Weeks": _number("weeks", 52),
            "Pump Load MW": _number("charge_mw"),
            "Storage Roundtrip Efficiency": _number("round_trip", 100),
        },
    )
    reservoirs = folder.table(
        "storage.csv",
        {
            "GEN UID": _name("unit"),
            "Storage": _name("id"),
            "Max Volume GWh": _number("size"),
            "Initial Volume GWh": _number("initial"),
        },
        may_be_empty=True,
        position="head",
    )
    ids = sorted(set(area_of.values()))
    series, (start, step_h, steps) = _series(folder, ids, generators, reservoirs)
    ends_h = np.arange(1.0, steps + 1) * step_h
    areas = [Area(id, SteppedLoad("series", series[_LOAD][id], ends_h, step_h, start)) for id in ids]
    resources = _resources(generators, reservoirs, _areas_at(generators, "bus", area_of), series)
    ties = sorted(_ties(folder, area_of), key=lambda tie: tie.id)
    folder.stop_if_faulty()
    return GenerationSystem(NO_UNITS, tuple(areas), step_h, tuple(ties), notes=_NOTES).with_resources(resources)


def _areas_at(table: "InputTable", name: str, area_of: dict[str, str]) -> list[str]:
    table.look_up(name, dict.fromkeys(area_of, 0), "bus")
    return [area_of.get(bus, "") for bus in table.texts(name)]


def _series(
    folder: _Folder, areas: list[str], generators: "InputTable", reservoirs: "InputTable"
) -> tuple[_Series, _TimeAxis]:
    """The day-ahead series and their common time axis. They are in MW already, whatever their scaling factor."""
    columns = {"Object": _name("object"), "Parameter": _name("parameter"), "Data File": _name("file")}
    pointers = folder.table("timeseries_pointers.csv", columns, Simulation="DAY_AHEAD")
    by_file = _pointers_by_file(pointers, areas, generators, reservoirs)
    folder.stop_if_faulty()
    stamps = {
        part: Field(part.lower(), "whole", required=True, least=1, most=most)
        for part, most in (("Year", 9999), ("Month", 12), ("Day", 31), ("Period", 1440))
    }
    found: _Series = {_LOAD: {}, _CAPACITY: {}, _INFLOW: {}}
    axes = []
    for file, wanted in by_file.items():
        table = folder.table(file, stamps | {each.owner: _number(f"MW of {each.owner}") for each in wanted})
        axes.append(_time_axis(table))
        folder.stop_if_faulty()
        if axes[-1] != axes[0]:
            pointers.complain([wanted[0].row], "file", f"it has {axes[-1]}, but the first series has {axes[0]}")
        for each in wanted:
            found[each.parameter][each.owner] = table.numbers(f"MW of {each.owner}")
    folder.stop_if_faulty()
    return found, axes[0]


def _pointers_by_file(
    pointers: "InputTable", areas: list[str], generators: "InputTable", reservoirs: "InputTable"
) -> dict[str, list[_Pointer]]:
    """The series to read from each file. That of a reservoir counts as its unit's."""
    unit_of = dict(zip(reservoirs.texts("id"), reservoirs.texts("unit"), strict=True))
    known = {_LOAD: areas, _CAPACITY: generators.texts("id"), _INFLOW: list(unit_of.values())}
    by_file: dict[str, list[_Pointer]] = defaultdict(list)
    seen = set()
    rows = zip(pointers.texts("object"), pointers.texts("parameter"), pointers.texts("file"), strict=True)
    for row, (name, parameter, file) in enumerate(rows):
        if parameter not in known:
            continue
        owner = unit_of.get(name, name)
        if owner not in known[parameter]:
            pointers.complain([row], "object", f"'{name}' is not in the other tables")
        elif (parameter, owner) in seen:
            pointers.complain([row], "object", f"another row points to the '{parameter}' of '{name}' already")
        else:
            by_file[file].append(_Pointer(row, parameter, owner))
            seen.add((parameter, owner))
    for area in areas:
        if (_LOAD, area) not in seen:
            pointers.complain([0], None, f"no row points to the '{_LOAD}' of area '{area}'")
    return by_file


def _time_axis(table: "InputTable") -> _TimeAxis:
    year, month, day, period = (table.numbers(name).astype(np.int64) for name in ("year", "month", "day", "period"))
    step_s = 86_400 // max(int(period.max()), 24)
    days = (12 * (year - 1970) + month - 1).astype("datetime64[M]").astype("datetime64[D]") + (day - 1)
    instants = days.astype("datetime64[s]") + (period - 1) * step_s
    return _TimeAxis(instants[0].item(), even_step_h(table, instants, "period") or step_s / 3600, len(table))


def _outages(failure_per_h: Floats, repair_h: Floats) -> Outages:
    """Two-state outage data. A component with a zero in either figure never fails."""
    fails = (failure_per_h > 0) & (repair_h > 0)
    down_per_up = failure_per_h * repair_h
    repair_per_h = 1 / np.where(fails, repair_h, np.nan)
    return Outages(down_per_up / (1 + down_per_up), np.where(fails, failure_per_h, 0.0), repair_per_h, fails)


def _generator_outages(generators: "InputTable") -> Outages:
    """The outage data by the mean times, which the forced outage rate must agree with."""
    up_h = generators.numbers("up_h")
    outages = _outages(1 / np.where(up_h > 0, up_h, np.inf), generators.numbers("down_h"))
    difference = np.abs(outages.unavailability - generators.numbers("share_out"))
    generators.complain(
        difference > _OUTAGE_RATE_TOLERANCE * outages.unavailability,
        "share_out",
        lambda row: f"contradicts 'MTTF Hr' and 'MTTR Hr', by which it is {outages.unavailability[row]:.4g}",
    )
    return outages


def _resources(generators: "InputTable", reservoirs: "InputTable", areas: list[str], series: _Series) -> Resources:
    """The rows of gen.csv as storage, if they are of that type or have an inflow, and otherwise as units."""
    ids, capacity_mw = generators.texts("id"), generators.numbers("capacity_mw")
    outages = _generator_outages(generators)
    size_gwh, initial_gwh = reservoirs.numbers("size"), reservoirs.numbers("initial")
    reservoirs.complain(initial_gwh > size_gwh, "initial", "must be at most 'Max Volume GWh'")
    reservoir_of = {unit: row for row, unit in enumerate(reservoirs.texts("unit"))}
    details, storage, unit_rows = [], [], []
    for row, (id, kind) in enumerate(zip(ids, generators.texts("type"), strict=True)):
        _check_series(generators, row, id, kind, series)
        power_mw, own_mw = float(capacity_mw[row]), series[_CAPACITY].get(id)
        profile = None if own_mw is None else own_mw / (power_mw or 1.0)
        details.append(Detail(areas[row], profile, maintenance_weeks=float(generators.numbers("weeks")[row])))
        if kind != "STORAGE" and id not in series[_INFLOW]:
            if power_mw > 0:
                unit_rows.append(row)
        elif id not in reservoir_of:
            generators.complain([row], "id", "storage.csv has no 'head' reservoir for it")
        else:
            limit_mw = power_mw if own_mw is None else own_mw
            storage_unit = Storage(
                id,
                areas[row],
                discharge_mw=limit_mw,
                energy_mwh=1000 * float(size_gwh[reservoir_of[id]]),
                initial_mwh=1000 * float(initial_gwh[reservoir_of[id]]),
                withdrawal_mw=float(generators.numbers("charge_mw")[row]),
                injection_mw=limit_mw,
                inflow_mw=series[_INFLOW].get(id, 0.0),
                charge_efficiency=float(generators.numbers("round_trip")[row]) / 100 or 1.0,
                chain=Chain.of(outages, row),
            )
            storage.append(storage_unit)
    units = Units(tuple(ids), capacity_mw, np.ones(len(ids), np.int64), outages, tuple(details))
    return Resources(units.take(unit_rows), tuple(storage))


def _check_series(generators: "InputTable", row: int, id: str, kind: str, series: _Series) -> None:
    own_mw = series[_CAPACITY].get(id)
    if own_mw is not None and own_mw.max() > generators.numbers("capacity_mw")[row] + SHORTFALL_TOLERANCE_MW:
        generators.complain([row], "capacity_mw", f"its series reaches {own_mw.max():g} MW")
    if kind in _FOLLOW_THE_WEATHER and own_mw is None and id not in series[_INFLOW]:
        generators.complain([row], "id", f"no DAY_AHEAD row of timeseries_pointers.csv gives this {kind} unit a series")


def _ties(folder: _Folder, area_of: dict[str, str]) -> Iterator[Tie]:
    for file, rating, rate, duration in (
        ("branch.csv", "Cont Rating", "Perm OutRate", "Duration"),
        ("dc_branch.csv", "MW Load", "Line FOR Perm", "MTTR Line Hours"),
    ):
        columns = {"UID": _name("id"), "From Bus": _name("from"), "To Bus": _name("to"), rating: _number("limit_mw")}
        table = folder.table(file, columns | {rate: _number("rate"), duration: _number("down_h")}, may_be_empty=True)
        starts, ends = _areas_at(table, "from", area_of), _areas_at(table, "to", area_of)
        outages = _outages(table.numbers("rate") / HOURS_PER_YEAR, table.numbers("down_h"))
        for row, (id, limit_mw) in enumerate(zip(table.texts("id"), table.numbers("limit_mw").tolist(), strict=True)):
            if starts[row] != ends[row]:
                yield Tie(id, starts[row], ends[row], limit_mw, limit_mw, Chain.of(outages, row))
