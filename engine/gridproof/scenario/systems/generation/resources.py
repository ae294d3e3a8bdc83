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
from gridproof.scenario.series import Timed, TimedSeriesOf
from gridproof.scenario.systems.generation import devices
from gridproof.scenario.systems.generation.states import read_chains, states_layout, transitions_layout
from gridproof.scenario.systems.generation.units import UNITS, read_units
from gridproof.scenario.systems.service import in_service
from gridproof.scenario.tables import fields
from gridproof.scenario.tables.forms import TableOf
from gridproof.scenario.validation import position_at
from gridproof.systems.generation.resources import Resources
from gridproof.systems.generation.units import NO_UNITS, Units
from gridproof.wording import quoted, suggestion

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import Table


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
    """A table of programmes that defer load and make it up later."""
    interruptible_load: Annotated[Any, TableOf(devices.INTERRUPTIBLE, devices.read_devices)] | None = None
    """A table of loads that may be cut by contract."""
    profiles: dict[str, Annotated[Any, TimedSeriesOf(fields.Field("profile", "share"))]] = Field(default_factory=dict)
    """Series of shares between 0 and 1, by the name that the field `profile` of a table refers to."""
    capacity_series_mw: dict[str, Annotated[Any, TimedSeriesOf(fields.Field("capacity_mw", most=MOST_MW))]] = Field(
        default_factory=dict
    )
    """The capacity of a unit in each step, by its id."""
    inflow_series_mw: dict[str, Annotated[Any, TimedSeriesOf(fields.Field("inflow_mw", most=MOST_MW))]] = Field(
        default_factory=dict
    )
    """The natural inflow to a store in each step, by its id."""

    def series(self) -> Iterator[tuple[str, Timed]]:
        for key in ("profiles", "capacity_series_mw", "inflow_series_mw"):
            yield from getattr(self, key).items()

    def resource_tables(self) -> list["Table"]:
        given = (self.units, self.storage, self.load_shifting, self.interruptible_load)
        return [rows.table for rows in given if rows is not None]

    def profiles_of(self, table: "Table") -> list[Floats | None]:
        names = list(self.profiles)
        places = table.look_up("profile", {name: place for place, name in enumerate(names)}, "profile")
        return [None if place < 0 else self.profiles[names[place]].values for place in places.tolist()]

    def resources(
        self, node: Map, reader: Reader, other_tables: Collection["Table"] = (), only_in_service: bool = True
    ) -> Resources:
        """`other_tables` may use the profiles too."""
        used = {name for table in (*self.resource_tables(), *other_tables) for name in table.texts("profile")}
        if unused := [name for name in self.profiles if name not in used]:
            reader.warn(f"{reader.subject}: no row has the profile {quoted(unused, joint='or')}, so it has no effect.")
        for key, rows, what in (
            ("capacity_series_mw", self.units, "unit"),
            ("inflow_series_mw", self.storage, "store"),
        ):
            ids = [] if rows is None else rows.table.texts("id")
            for id in (id for id in getattr(self, key) if id not in ids):
                reader.complain(
                    position_at(node, [key, id], node.position), f"unknown {what} '{id}'{suggestion(id, ids)}"
                )
        inflows = {id: series.values for id, series in self.inflow_series_mw.items()}
        storage, shifting, cut = self.storage, self.load_shifting, self.interruptible_load
        units, tables = self._units(), (self.units, storage, shifting, cut)
        stores = devices.stores(storage, self.profiles_of(storage.table), inflows) if storage else []
        programmes = devices.programmes(shifting, self.profiles_of(shifting.table)) if shifting else []
        contracts = devices.contracts(cut, self.profiles_of(cut.table)) if cut else []
        serving = [np.zeros(0, bool) if rows is None else in_service(rows.table) for rows in tables]
        ids = [*units.ids, *(id for rows in (storage, shifting, cut) if rows for id in rows.table.texts("id"))]
        out_of_service = tuple(sorted(compress(ids, ~np.concatenate(serving))))
        if not only_in_service:
            return Resources(units, tuple(stores), tuple(programmes), tuple(contracts), out_of_service=out_of_service)
        return Resources(
            units.take(serving[0]),
            tuple(compress(stores, serving[1])),
            tuple(compress(programmes, serving[2])),
            tuple(compress(contracts, serving[3])),
            out_of_service=out_of_service,
        )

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


def _as_profile(table: "Table", row: int, series_mw: Floats, capacity_mw: float) -> Floats:
    if table.given("profile")[row]:
        table.complain([row], "profile", "the unit has a series in 'capacity_series_mw' already")
    if (above := np.flatnonzero(series_mw > capacity_mw + 1e-9)).size:
        message = f"its series reaches {series_mw[above[0]]:g} MW in step {above[0] + 1}, which is more than this"
        table.complain([row], "capacity_mw", message)
    return series_mw / (capacity_mw or 1.0)
