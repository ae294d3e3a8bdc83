"""The keys of a `generation` system, and how its parts are put together."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import compress
from types import MappingProxyType
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from gridproof.methods.options import OptionError
from gridproof.scenario.load_shapes import MOST_MW
from gridproof.scenario.loads import Horizon, LoadSpec
from gridproof.scenario.nodes import Map
from gridproof.scenario.reader import Reader
from gridproof.scenario.system_types import SystemSpec
from gridproof.scenario.systems.generation import horizon
from gridproof.scenario.systems.generation.additions import CapacityCreditOptions, OptimalReserveOptions
from gridproof.scenario.systems.generation.areas import INTERFACES, TIES, AreaSpec, read_interfaces, read_ties
from gridproof.scenario.systems.generation.borders import border_of, warn_of_old_interfaces, warn_of_rows_by_direction
from gridproof.scenario.systems.generation.devices import read_devices
from gridproof.scenario.systems.generation.horizon import TimeClaim
from gridproof.scenario.systems.generation.maintenance import MAINTENANCE, with_windows
from gridproof.scenario.systems.generation.resources import ResourcesSpec
from gridproof.scenario.systems.generation.source import GenerationSource
from gridproof.scenario.systems.generation.states import read_chains, states_layout, transitions_layout
from gridproof.scenario.systems.generation.units import MOST_UNITS
from gridproof.scenario.systems.service import in_service
from gridproof.scenario.tables.forms import TableOf
from gridproof.scenario.validation import position_at
from gridproof.systems.generation import maintenance
from gridproof.systems.generation.model import Area, GenerationSystem
from gridproof.systems.generation.random_load import Imbalance, NormalLoad, lowest_mw
from gridproof.systems.generation.resources import Interface, Tie
from gridproof.systems.generation.units import NO_UNITS
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.wording import grouped, listed, quoted

MOST_AREAS = 1000
MOST_CASES = 2000


class GenerationSpec(SystemSpec, ResourcesSpec):
    """Generating units and a load on one node, or in areas joined by ties."""

    method_options = MappingProxyType(
        {"capacity-credit": CapacityCreditOptions, "optimal-reserve": OptimalReserveOptions}
    )

    source: GenerationSource | None = None
    """Another tool's files, in place of `load` or `areas`. Resources written here are added to theirs."""
    load: LoadSpec | None = None
    """The demand of a system on one node."""
    areas: Annotated[dict[str, AreaSpec], Field(min_length=1)] | None = None
    """In place of `load`: the areas, by id."""
    ties: Annotated[Any, TableOf(TIES, read_devices)] | None = None
    """A table of the ties between areas. They may be parallel."""
    tie_states: Annotated[Any, TableOf(states_layout("tie"))] | None = None
    """A table of the capacity states of ties, in place of their outage data."""
    tie_transitions: Annotated[Any, TableOf(transitions_layout("tie"))] | None = None
    """A table of the rates between those states."""
    interfaces: Annotated[Any, TableOf(INTERFACES)] | None = None
    """A table of limits on all the ties between two areas together. A row replaces a source's."""
    merge_areas: bool = False
    """Put everything on one node, as if the ties were unlimited."""
    load_scale: Annotated[float, Field(ge=0, le=1e6)] = 1.0
    """A factor on every load."""
    load_add_mw: Annotated[float, Field(ge=-MOST_MW, le=MOST_MW)] = 0.0
    """Added to the load of each area, after `load_scale`."""
    load_uncertainty: Annotated[Any, TableOf(horizon.LOAD_FACTORS, horizon.read_load_factors)] | None = None
    """A table of factors on the forecast load, with weights."""
    weather_years: Annotated[Any, TableOf(horizon.WEATHER_YEARS)] | None = None
    """A table of the years that follow each other in every series, with weights."""
    maintenance: Annotated[Any, TableOf(MAINTENANCE)] | None = None
    """A table of the windows in which units are out for planned maintenance."""
    schedule_maintenance: Literal["levelled-reserve"] | None = None
    """Place the units' `maintenance_weeks_per_yr` where the reserve is largest."""

    @model_validator(mode="after")
    def _has_one_demand(self) -> Self:
        given = [key for key in ("load", "areas", "source") if getattr(self, key) is not None]
        if len(given) > 1:
            raise OptionError(given[1], f"give only one of {quoted(given)}")
        if not given:
            raise ValueError("missing key 'load'")
        if self.units is None and (self.load or (self.areas and all(area.load for area in self.areas.values()))):
            raise ValueError("missing key 'units'")
        return self

    def build(self, node: Map, reader: Reader) -> GenerationSystem:
        complaints = reader.complaints
        system = self._imported(self.source, node, reader) if self.source else self._bare(node, reader)
        system = self._with_resources(system, node, reader)
        reader.give_up_if_more_than(complaints)
        system = self._with_load_changes(system, node, reader)
        if self.weather_years is not None:
            years = horizon.read_weather_years(self.weather_years, system.period_h, system.step_h, system.start)
            system = replace(system, weather_years=years)
        for key, message in _excesses(system):
            reader.complain(node.key_position(key), message)
        reader.give_up_if_more_than(complaints)
        if self.merge_areas and not system.is_chronological:
            raise reader.refuse(node.key_position("merge_areas"), "only loads with an order in time can be merged")
        return self._with_maintenance(system.on_one_node() if self.merge_areas else system, node, reader)

    def _imported(self, source: GenerationSource, node: Map, reader: Reader) -> GenerationSystem:
        written = node["source"]
        assert isinstance(written, Map)
        system = source.read(written, reader)
        own = TimeClaim("the source", written.position, Horizon(system.period_h, system.step_h, system.start))
        horizon.agreed([own, *self._claims()], system.period_h, reader)
        return system

    def _bare(self, node: Map, reader: Reader) -> GenerationSystem:
        """The areas with their loads, and nothing else."""
        specs = dict(sorted(self.areas.items())) if self.areas else {"": AreaSpec.model_construct(load=self.load)}
        claims = [_claim(id, spec, node) for id, spec in specs.items()]
        cyclic = [spec.load.default_period_h for spec in specs.values() if spec.load and spec.load.cycle_h]
        period_h, step_h, start = horizon.agreed([*claims, *self._claims()], min(cyclic or [HOURS_PER_YEAR]), reader)
        areas = []
        for (id, spec), claim in zip(specs.items(), claims, strict=True):
            if spec.load and (misfit := spec.load.misfit(period_h)):
                raise reader.refuse(claim.position, misfit)
            if spec.load:
                areas.append(Area(id, spec.load.build(period_h, step_h, start), spec.customers))
            elif spec.imbalance:
                imbalance = Imbalance(spec.imbalance.mean_mw, spec.imbalance.sd_mw, period_h)
                areas.append(Area(id, imbalance, spec.customers, spec.sharing_weight_mw))
        if self.areas and (not all(specs) or len(specs) > MOST_AREAS):
            reader.complain(node.key_position("areas"), f"there may be up to {MOST_AREAS} areas, each with a name")
        counted = [area.customers for area in areas if area.customers is not None]
        if counted:
            reader.given_fields.append("areas.customers")
        if counted and (len(counted) < len(areas) or not any(counted)):
            reader.complain(node.key_position("areas"), "give 'customers' for all areas or for none, and not 0 for all")
        return GenerationSystem(NO_UNITS, tuple(areas), step_h)

    def _claims(self) -> Iterator[TimeClaim]:
        for name, series in self.series():
            yield TimeClaim(
                f"series '{name}'", series.position, Horizon(None, series.step_h, series.start), len(series.values)
            )

    def _with_resources(self, system: GenerationSystem, node: Map, reader: Reader) -> GenerationSystem:
        places = {id: place for place, id in enumerate(system.area_ids) if id}
        for table in self.resource_tables():
            if places:
                table.complain(~table.given("area") & table.sound, "area", "a value is needed, as there are areas")
                table.look_up("area", places, "area")
            else:
                remedy = "the system has no 'areas'; list them, or put all rows on one node with set: {area: null}"
                table.complain(table.given("area").nonzero()[0][:1], "area", remedy)
        links = [table for table in (self.ties and self.ties.table, self.interfaces) if table is not None]
        for table in links:
            table.look_up("from", places, "area")
            table.look_up("to", places, "area")
        system, resources = self._with_ties(system), self.resources(node, reader, links)
        if left_out := (*resources.out_of_service, *system.out_of_service):
            note = f"Left out, as they are not in service: {listed(left_out, 20)}."
            system = replace(system, out_of_service=left_out, notes=(*system.notes, note))
        return system.with_resources(resources)

    def _with_ties(self, system: GenerationSystem) -> GenerationSystem:
        """Adds the scenario's ties to those of a source. An interface replaces the source's between the same areas."""
        rows, serving, written = list[Tie](), np.zeros(0, bool), list[Interface]()
        if self.ties is None:
            read_chains("tie", self.tie_states, self.tie_transitions, [], {})
        else:
            profiles = self.profiles_of(self.ties.table)
            rows = read_ties(self.ties, self.tie_states, self.tie_transitions, profiles)
            serving = in_service(self.ties.table)
        added = list(compress(rows, serving))
        ties = sorted([*system.ties, *added], key=lambda tie: tie.id)
        joined = set(map(border_of, ties))
        if self.interfaces is not None:
            known = {*joined, *map(border_of, rows)}
            limits = read_interfaces(self.interfaces, self.profiles_of(self.interfaces), known)
            written = [limit for limit in limits if border_of(limit) in joined]
        rewritten = set(map(border_of, written))
        inherited = [limit for limit in system.interfaces if border_of(limit) in joined - rewritten]
        notes = [
            f"The interface between {limit.start} and {limit.end} is the scenario's, in place of the source's."
            for limit in system.interfaces
            if border_of(limit) in rewritten
        ]
        if self.ties is not None and not self.merge_areas:
            warn_of_rows_by_direction(self.ties.table, rows, serving)
            warn_of_old_interfaces(self.ties.table, added, ties, inherited)
        return replace(
            system,
            ties=tuple(ties),
            interfaces=(*inherited, *written),
            notes=(*system.notes, *notes),
            out_of_service=tuple(sorted(tie.id for tie in compress(rows, ~serving))),
        )

    def _with_load_changes(self, system: GenerationSystem, node: Map, reader: Reader) -> GenerationSystem:
        loads = [area.load for area in system.areas]
        if self.load_scale == 0 and any(isinstance(load, NormalLoad) for load in loads):
            reader.complain(node.value_position("load_scale"), "'load_scale' must be above 0 for a normal load")
        if any(isinstance(load, Imbalance) for load in loads) and (self.load_scale != 1 or self.load_uncertainty):
            key = "load_uncertainty" if self.load_uncertainty else "load_scale"
            reader.complain(node.key_position(key), f"'{key}' needs loads, and an area has only an imbalance")
        areas = tuple(replace(area, load=area.load.scaled(self.load_scale, self.load_add_mw)) for area in system.areas)
        if (least_mw := min(lowest_mw(area.load) for area in areas)) < 0:
            reader.complain(node.value_position("load_add_mw"), f"this takes a load down to {least_mw:g} MW")
        return replace(
            system,
            areas=areas,
            load_factors=self.load_uncertainty or (),
            load_scale=self.load_scale,
            load_add_mw=self.load_add_mw,
        )

    def _with_maintenance(self, system: GenerationSystem, node: Map, reader: Reader) -> GenerationSystem:
        if self.maintenance is not None:
            period_h = min(case.year.length_h for case in system.cases)
            units = with_windows(system.units, self.maintenance, period_h, self.units.units.ids if self.units else ())
            system = replace(system, units=units)
        if self.schedule_maintenance is None:
            return system
        if obstacle := maintenance.obstacle(system):
            raise reader.refuse(node.key_position("schedule_maintenance"), obstacle)
        return replace(system, units=maintenance.levelled(system))


def _claim(id: str, spec: AreaSpec, node: Map) -> TimeClaim:
    position = position_at(node, ["areas", id] if id else ["load"], node.position)
    if spec.load is None:
        return TimeClaim(f"area '{id}'", position, Horizon(spec.imbalance.period_h if spec.imbalance else None))
    series = spec.load.series_mw
    name = f"the load of area '{id}'" if id else "the load"
    return TimeClaim(name, position, spec.load.horizon, None if series is None else len(series.values))


def _excesses(system: GenerationSystem) -> Iterator[tuple[str, str]]:
    units = system.units
    if units.count.sum() > MOST_UNITS or (units.count * units.capacity_mw).sum() > 10 * MOST_MW:
        limits = f"{grouped(MOST_UNITS)} units and {10 * MOST_MW:g} MW"
        yield "units", f"a system may have at most {limits}; are the capacities in MW?"
    if max(len(system.weather_years), 1) * max(len(system.load_factors), 1) > MOST_CASES:
        key = "weather_years" if system.weather_years else "load_uncertainty"
        yield key, f"weather years times load factors may be at most {MOST_CASES}"
    if repeated := system.repeated_ids():
        yield "source", f"the source has {quoted(repeated)} already; choose another id"
