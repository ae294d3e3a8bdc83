"""The folder layout of RTS-GMLC (DOE/NREL/ALLIANCE): tables in SourceData/, and pointers to the day-ahead series."""

import posixpath
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from typing import TYPE_CHECKING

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
from gridproof.systems.generation.resources import Resources, Store, Tie
from gridproof.systems.generation.units import NO_UNITS, Detail, Units
from gridproof.systems.load import SteppedLoad
from gridproof.systems.outages import HOURS_PER_YEAR, Outages
from gridproof.wording import counted

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import Table

_NOTES = (
    "The system is read from RTS-GMLC tables (credit: DOE/NREL/ALLIANCE), with their day-ahead series as they stand. "
    "Hydro, wind and solar give their series; reserves and the network within an area are left out.",
    "A tie has its continuous rating and its permanent outages. The outages of DC converter stations are left out.",
    "A battery's round-trip loss is taken in charging. The inflow of a solar thermal plant fills its store. "
    "Stores have no planned maintenance.",
)
_FOLLOW_THE_WEATHER = ("WIND", "PV", "RTPV", "CSP")


def _name(name: str) -> Field:
    return Field(name, "text", required=True)


def _number(name: str, most: float = MOST_MW) -> Field:
    return Field(name, required=True, most=most)


class _Folder:
    def __init__(self, folder: Text, reader: Reader) -> None:
        self._folder, self.reader, self.complaints = folder, reader, reader.complaints

    def table(self, file: str, columns: dict[str, Field], may_be_empty: bool = False, **where: str) -> "Table":
        """`file` is relative to SourceData/, and `columns` holds the fields by their headers."""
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
        """The published pointers write the folder Hydro in capitals."""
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
    series, start, step_h = _series(folder, ids, generators, reservoirs)
    areas = [
        Area(
            id,
            SteppedLoad(
                "series", series["MW Load"][id], np.arange(1.0, len(series["MW Load"][id]) + 1) * step_h, step_h, start
            ),
        )
        for id in ids
    ]
    resources = _resources(generators, reservoirs, _areas_at(generators, "bus", area_of), series)
    ties = sorted(_ties(folder, area_of), key=lambda tie: tie.id)
    folder.stop_if_faulty()
    return GenerationSystem(NO_UNITS, tuple(areas), step_h, tuple(ties), notes=_NOTES).with_resources(resources)


def _areas_at(table: "Table", name: str, area_of: dict[str, str]) -> list[str]:
    table.look_up(name, dict.fromkeys(area_of, 0), "bus")
    return [area_of.get(bus, "") for bus in table.texts(name)]


def _series(
    folder: _Folder, areas: list[str], generators: "Table", reservoirs: "Table"
) -> tuple[dict[str, dict[str, Floats]], datetime, float]:
    """By parameter and object; and their start and step. They are in MW already, whatever their scaling factor."""
    columns = {"Object": _name("object"), "Parameter": _name("parameter"), "Data File": _name("file")}
    pointers = folder.table("timeseries_pointers.csv", columns, Simulation="DAY_AHEAD")
    unit_of = dict(zip(reservoirs.texts("id"), reservoirs.texts("unit"), strict=True))
    known = {"MW Load": areas, "PMax MW": generators.texts("id"), "Natural_Inflow": list(unit_of.values())}
    wanted: dict[str, list[tuple[int, str, str]]] = defaultdict(list)
    for row, (name, parameter, file) in enumerate(
        zip(*(pointers.texts(field.name) for field in columns.values()), strict=True)
    ):
        if parameter in known and unit_of.get(name, name) not in known[parameter]:
            pointers.complain([row], "object", f"'{name}' is not in the other tables")
        elif any(each[1:] == (parameter, unit_of.get(name, name)) for rows in wanted.values() for each in rows):
            pointers.complain([row], "object", f"another row points to the '{parameter}' of '{name}' already")
        elif parameter in known:
            wanted[file].append((row, parameter, unit_of.get(name, name)))
    for area in (
        area for area in areas if not any(each[1:] == ("MW Load", area) for rows in wanted.values() for each in rows)
    ):
        pointers.complain([0], None, f"no row points to the 'MW Load' of area '{area}'")
    folder.stop_if_faulty()
    found: dict[str, dict[str, Floats]] = {parameter: {} for parameter in known}
    times: list[tuple[datetime, float, int]] = []
    for file, rows in wanted.items():
        stamps = {
            part: Field(part.lower(), "whole", required=True, least=1, most=most)
            for part, most in (("Year", 9999), ("Month", 12), ("Day", 31), ("Period", 1440))
        }
        table = folder.table(file, stamps | {name: _number(f"MW of {name}") for _, _, name in rows})
        times.append(_time_of(table))
        folder.stop_if_faulty()
        if times[-1] != times[0]:
            spans = [
                f"{counted(steps, 'step')} of {step_h:g} h from {start}"
                for start, step_h, steps in (times[-1], times[0])
            ]
            pointers.complain([rows[0][0]], "file", "it has {}, but the first series has {}".format(*spans))
        for _, parameter, name in rows:
            found[parameter][name] = table.numbers(f"MW of {name}")
    folder.stop_if_faulty()
    return found, *times[0][:2]


def _time_of(table: "Table") -> tuple[datetime, float, int]:
    """The start, the step and the number of steps."""
    year, month, day, period = (table.numbers(name).astype(np.int64) for name in ("year", "month", "day", "period"))
    step_s = 86_400 // max(int(period.max()), 24)
    days = (12 * (year - 1970) + month - 1).astype("datetime64[M]").astype("datetime64[D]") + (day - 1)
    instants = days.astype("datetime64[s]") + (period - 1) * step_s
    return instants[0].item(), even_step_h(table, instants, "period") or step_s / 3600, len(table)


def _outages(failure_per_h: Floats, repair_h: Floats) -> Outages:
    """Zeros mean that it never fails."""
    fails = (failure_per_h > 0) & (repair_h > 0)
    down_per_up = failure_per_h * repair_h
    return Outages(down_per_up / (1 + down_per_up), failure_per_h * fails, 1 / np.where(fails, repair_h, np.nan), fails)


def _resources(
    generators: "Table", reservoirs: "Table", areas: list[str], series: dict[str, dict[str, Floats]]
) -> Resources:
    ids, capacity_mw, up_h = generators.texts("id"), generators.numbers("capacity_mw"), generators.numbers("up_h")
    outages = _outages(1 / np.where(up_h > 0, up_h, np.inf), generators.numbers("down_h"))
    generators.complain(
        np.abs(outages.unavailability - generators.numbers("share_out")) > 0.05 * outages.unavailability,
        "share_out",
        lambda row: f"contradicts 'MTTF Hr' and 'MTTR Hr', by which it is {outages.unavailability[row]:.4g}",
    )
    heads = dict(
        zip(
            reservoirs.texts("unit"),
            zip(reservoirs.numbers("size").tolist(), reservoirs.numbers("initial").tolist(), strict=True),
            strict=True,
        )
    )
    overfull = reservoirs.numbers("initial") > reservoirs.numbers("size")
    reservoirs.complain(overfull, "initial", "must be at most 'Max Volume GWh'")
    details, stores, kept = [], [], []
    for row, (id, kind) in enumerate(zip(ids, generators.texts("type"), strict=True)):
        power_mw, own_mw = float(capacity_mw[row]), series["PMax MW"].get(id)
        if own_mw is not None and own_mw.max() > power_mw + 1e-6:
            generators.complain([row], "capacity_mw", f"its series reaches {own_mw.max():g} MW")
        if kind in _FOLLOW_THE_WEATHER and own_mw is None and id not in series["Natural_Inflow"]:
            generators.complain(
                [row], "id", f"no DAY_AHEAD row of timeseries_pointers.csv gives this {kind} unit a series"
            )
        profile = None if own_mw is None else own_mw / (power_mw or 1.0)
        details.append(Detail(areas[row], profile, maintenance_weeks=float(generators.numbers("weeks")[row])))
        if kind != "STORAGE" and id not in series["Natural_Inflow"]:
            kept += [row] * (power_mw > 0)
        elif id not in heads:
            generators.complain([row], "id", "storage.csv has no 'head' reservoir for it")
        else:
            size_mwh, initial_mwh = (1000 * gwh for gwh in heads[id])
            limit_mw = power_mw if own_mw is None else own_mw
            store = Store(
                id,
                areas[row],
                limit_mw,
                size_mwh,
                initial_mwh,
                float(generators.numbers("charge_mw")[row]),
                limit_mw,
            )
            efficiency = float(generators.numbers("round_trip")[row]) / 100 or 1.0
            inflow_mw = series["Natural_Inflow"].get(id, 0.0)
            stores.append(
                replace(store, inflow_mw=inflow_mw, charge_efficiency=efficiency, chain=Chain.of(outages, row))
            )
    units = Units(tuple(ids), capacity_mw, np.ones(len(ids), np.int64), outages, tuple(details))
    return Resources(units.take(kept), tuple(stores))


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
