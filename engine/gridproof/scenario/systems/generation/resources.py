"""The keys that describe resources, which a system and an addition to one share."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import compress
from typing import TYPE_CHECKING, Annotated, Any

import numpy as np
from pydantic import Field

from gridproof.methods.options import Options
from gridproof.numerics.arrays import Floats
from gridproof.scenario.load_shapes import MOST_MW
from gridproof.scenario.nodes import Map
from gridproof.scenario.outages import warn_of_missing_outages
from gridproof.scenario.reader import Reader
from gridproof.scenario.series import TimedSeries, TimedSeriesOf
from gridproof.scenario.systems.generation import devices
from gridproof.scenario.systems.generation.states import read_chains, states_layout, transitions_layout
from gridproof.scenario.systems.generation.units import UNITS, read_units
from gridproof.scenario.systems.service import in_service
from gridproof.scenario.tables import fields
from gridproof.scenario.tables.forms import TableOf
from gridproof.scenario.validation import position_at
from gridproof.systems.generation.resources import Interruptible, Resources, Shifting, Storage
from gridproof.systems.generation.units import NO_UNITS, Units
from gridproof.wording import quoted, suggestion

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable


class ResourcesSpec(Options):
    units: Annotated[Any, TableOf(UNITS, read_units)] | None = None
    """A table of units, or of groups of equal units."""
    unit_states: Annotated[Any, TableOf(states_layout("unit"))] | None = None
    """A table of the states of derated and multi-state units, in place of their outage data."""
    unit_transitions: Annotated[Any, TableOf(transitions_layout("unit"))] | None = None
    """A table of the rates between those states."""
    storage: Annotated[Any, TableOf(devices.STORAGE, devices.read_devices)] | None = None
    """A table of batteries, pumped storage and reservoirs."""
    load_shifting: Annotated[Any, TableOf(devices.SHIFTING, devices.read_devices)] | None = None
    """A table of demand response that defers load and makes it up later."""
    interruptible_load: Annotated[Any, TableOf(devices.INTERRUPTIBLE, devices.read_devices)] | None = None
    """A table of interruptible loads, which may be cut without a loss of load."""
    profiles: dict[str, Annotated[Any, TimedSeriesOf(fields.Field("profile", "share"))]] = Field(default_factory=dict)
    """Series of shares between 0 and 1, by the name that the field `profile` of a table refers to."""
    capacity_series_mw: dict[str, Annotated[Any, TimedSeriesOf(fields.Field("capacity_mw", most=MOST_MW))]] = Field(
        default_factory=dict
    )
    """The capacity of a unit in each step, by its id."""
    inflow_series_mw: dict[str, Annotated[Any, TimedSeriesOf(fields.Field("inflow_mw", most=MOST_MW))]] = Field(
        default_factory=dict
    )
    """The natural inflow to a storage unit in each step, by its id."""

    def series(self) -> Iterator[tuple[str, TimedSeries]]:
        for key in ("profiles", "capacity_series_mw", "inflow_series_mw"):
            yield from getattr(self, key).items()

    def resource_tables(self) -> list["InputTable"]:
        given = (self.units, self.storage, self.load_shifting, self.interruptible_load)
        return [rows.table for rows in given if rows is not None]

    def profiles_of(self, table: "InputTable") -> list[Floats | None]:
        names = list(self.profiles)
        places = table.look_up("profile", {name: place for place, name in enumerate(names)}, "profile")
        return [None if place < 0 else self.profiles[names[place]].values for place in places.tolist()]

    def resources(
        self, node: Map, reader: Reader, other_tables: Collection["InputTable"] = (), only_in_service: bool = True
    ) -> Resources:
        """The units, storage and flexible demand of the tables. `other_tables` may use the profiles too."""
        self._check_series_are_used(node, reader, other_tables)
        units = self._units()
        storage, shifting, interruptible = self._devices()
        tables = (self.units, self.storage, self.load_shifting, self.interruptible_load)
        serving = [np.zeros(0, bool) if rows is None else in_service(rows.table) for rows in tables]
        ids = [*units.ids, *(id for rows in tables[1:] if rows for id in rows.table.texts("id"))]
        out_of_service = tuple(sorted(compress(ids, ~np.concatenate(serving))))
        if only_in_service:
            units_serve, storage_serves, shifting_serves, interruptible_serves = serving
            units = units.take(units_serve)
            storage = list(compress(storage, storage_serves))
            shifting = list(compress(shifting, shifting_serves))
            interruptible = list(compress(interruptible, interruptible_serves))
        return Resources(units, tuple(storage), tuple(shifting), tuple(interruptible), out_of_service=out_of_service)

    def _check_series_are_used(self, node: Map, reader: Reader, other_tables: Collection["InputTable"]) -> None:
        used = {name for table in (*self.resource_tables(), *other_tables) for name in table.texts("profile")}
        if unused := [name for name in self.profiles if name not in used]:
            reader.warn(f"{reader.subject}: no row has the profile {quoted(unused, joint='or')}, so it has no effect.")
        owners = (("capacity_series_mw", self.units, "unit"), ("inflow_series_mw", self.storage, "storage unit"))
        for key, rows, what in owners:
            ids = [] if rows is None else rows.table.texts("id")
            for id in getattr(self, key):
                if id not in ids:
                    position = position_at(node, [key, id], node.position)
                    reader.complain(position, f"unknown {what} '{id}'{suggestion(id, ids)}")

    def _devices(self) -> tuple[list[Storage], list[Shifting], list[Interruptible]]:
        storage, shifting, interruptible = [], [], []
        if rows := self.storage:
            inflows = {id: series.values for id, series in self.inflow_series_mw.items()}
            storage = devices.read_storage(rows, self.profiles_of(rows.table), inflows)
        if rows := self.load_shifting:
            shifting = devices.read_load_shifting(rows, self.profiles_of(rows.table))
        if rows := self.interruptible_load:
            interruptible = devices.read_interruptible_load(rows, self.profiles_of(rows.table))
        return storage, shifting, interruptible

    def _units(self) -> Units:
        units: Units = NO_UNITS if self.units is None else self.units.units
        limits_mw = {"capacity_mw": units.capacity_mw}
        chains = read_chains("unit", self.unit_states, self.unit_transitions, units.ids, limits_mw)
        if self.units is None:
            return units
        table = self.units.table
        both = [row for row in chains if units.outages.given[row]]
        table.complain(both, None, "its states are in 'unit_states', so it must have no outage data here")
        profiles = self.profiles_of(table)
        for row, id in enumerate(units.ids):
            if id in self.capacity_series_mw:
                profiles[row] = _as_profile(table, row, self.capacity_series_mw[id].values, units.capacity_mw[row])
        details = [
            replace(detail, profile=profile, states=chains.get(row)) if profile is not None or row in chains else detail
            for row, (detail, profile) in enumerate(zip(units.details, profiles, strict=True))
        ]
        is_plain = np.array([each.profile is None and each.states is None for each in details], dtype=bool)
        warn_of_missing_outages(table, ~units.outages.given & is_plain)
        return replace(units, details=tuple(details))


def _as_profile(table: "InputTable", row: int, series_mw: Floats, capacity_mw: float) -> Floats:
    if table.given("profile")[row]:
        table.complain([row], "profile", "the unit has a series in 'capacity_series_mw' already")
    if (above := np.flatnonzero(series_mw > capacity_mw + 1e-9)).size:
        message = f"its series reaches {series_mw[above[0]]:g} MW in step {above[0] + 1}, which is more than this"
        table.complain([row], "capacity_mw", message)
    return series_mw / (capacity_mw or 1.0)
