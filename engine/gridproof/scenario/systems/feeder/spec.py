"""The keys of a feeder system, and how its tables are put together."""

from typing import TYPE_CHECKING, Annotated, Any, Literal

import numpy as np
from pydantic import Field

from gridproof.numerics.arrays import Ints
from gridproof.scenario.nodes import Map
from gridproof.scenario.reader import Reader
from gridproof.scenario.system_types import SystemSpec
from gridproof.scenario.systems.feeder import layouts
from gridproof.scenario.systems.feeder.failures import ElementRows, listed_components, read_elements, read_failure_data
from gridproof.scenario.systems.feeder.loads import read_damage, read_load_points
from gridproof.scenario.systems.feeder.parallel import ParallelGroup, read_groups
from gridproof.scenario.systems.feeder.topology import Walk, nodes_and_zones, walk
from gridproof.scenario.tables.forms import TableOf, empty_table
from gridproof.scenario.validation import position_at
from gridproof.systems.feeder.model import FUSE, FeederSystem, FeederTie, LoadBasis, LoadPoints, Nodes
from gridproof.systems.feeder.protection import protection_warnings
from gridproof.wording import suggestion

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable


class FeederSpec(SystemSpec):
    """A radial distribution network."""

    sources: Annotated[list[str], Field(min_length=1)]
    """The nodes at which supply enters."""
    sections: Annotated[Any, TableOf(layouts.SECTIONS)]
    """A table of lines and cables, each between two nodes."""
    load_points: Annotated[Any, TableOf(layouts.LOAD_POINTS)]
    """A table of groups of customers."""
    components: Annotated[Any, TableOf(layouts.COMPONENTS)] | None = None
    """A table of types of line and equipment, with their failure data."""
    devices: Annotated[Any, TableOf(layouts.DEVICES)] | None = None
    """A table of breakers, reclosers, fuses and switches."""
    ties: Annotated[Any, TableOf(layouts.TIES)] | None = None
    """A table of normally open points."""
    equipment: Annotated[Any, TableOf(layouts.EQUIPMENT)] | None = None
    """A table of whatever else can fail at a node, such as a busbar."""
    damage: Annotated[Any, TableOf(layouts.DAMAGE, read_damage)] | None = None
    """A table of interruption costs by customer type and duration."""
    restoration: Literal["repair", "replacement"] = "repair"
    """With `replacement`, components that have a `replacement_h` are out for that time."""
    fuse_clearing_probability: Annotated[float, Field(ge=0, le=1)] = 1.0
    """For the fuses without a `clearing_probability` of their own."""
    tie_load: LoadBasis = "average"
    """The load that must fit a tie's capacity."""
    damage_load: LoadBasis = "average"
    """The load that `cost_per_kw` refers to."""

    def build(self, node: Map, reader: Reader) -> FeederSystem:
        complaints, replace = reader.complaints, self.restoration == "replacement"
        components, devices, ties, equipment = (
            getattr(self, layout.name) or empty_table(layout, node.position, reader)
            for layout in (layouts.COMPONENTS, layouts.DEVICES, layouts.TIES, layouts.EQUIPMENT)
        )
        named = dict.fromkeys([*self.sections.texts("from"), *self.sections.texts("to")], -1)
        self._check_sources(named, node, reader)
        groups = read_groups(self.sections, devices)
        found = walk(self.sources, self.sections, groups)
        nodes, zones = nodes_and_zones(found, self.sections, groups, devices, self.fuse_clearing_probability)
        load_node, equipment_node = (_nodes_of(table, "node", found, named) for table in (self.load_points, equipment))
        load_points, feeders, load_rows = read_load_points(self.load_points, load_node, nodes, self.damage or ())
        shared = read_failure_data(components, replace)
        element_rows = [
            _section_rows(self.sections, found, groups, nodes),
            _transformer_rows(self.load_points, load_rows, load_points),
            _equipment_rows(equipment, equipment_node, nodes),
        ]
        loaded = zones.below(np.bincount(load_points.zone, minlength=len(zones)).astype(np.float64)) > 0
        elements, outages, parallel = read_elements(
            element_rows, components.texts("id"), shared, replace, zones, loaded
        )
        system = FeederSystem(
            nodes,
            zones,
            elements,
            outages,
            listed_components(components, shared),
            load_points,
            feeders,
            _read_ties(ties, found, named),
            self.damage or (),
            self.restoration,
            self.tie_load,
            self.damage_load,
            parallel,
        )
        self._check_settings(system, [components, self.sections, equipment], node, reader)
        reader.give_up_if_more_than(complaints)
        _warn_of_idle_data(system, reader)
        fuses = np.array([type == FUSE for type in devices.texts("type")], dtype=bool)
        if devices.given("clearing_probability")[fuses].all():
            reader.overruled_fields.append("fuse_clearing_probability")
        for warning in protection_warnings(system):
            reader.warn(f"{reader.subject}: {warning}")
        return system

    def _check_sources(self, named: dict[str, int], node: Map, reader: Reader) -> None:
        complaints, seen = reader.complaints, set[str]()
        for at, source in enumerate(self.sources):
            position = position_at(node, ["sources", at], node.position)
            if source not in named:
                reader.complain(position, f"no section ends at the source '{source}'{suggestion(source, named)}")
            elif source in seen:
                reader.complain(position, f"the source '{source}' is listed twice")
            seen.add(source)
        reader.give_up_if_more_than(complaints)

    def _check_settings(self, system: FeederSystem, failing: list["InputTable"], node: Map, reader: Reader) -> None:
        loads = system.load_points
        limited = any(tie.capacity_kw < np.inf for tie in system.ties)
        for key, is_used, basis in (("ties", limited, self.tie_load), ("damage", system.damage, self.damage_load)):
            if is_used and getattr(loads, f"{basis}_kw") is None:
                reader.complain(node.key_position(key), f"'{key}' needs the '{basis}_kw' of the load points")
        if not loads.customers.any():
            reader.complain(node.key_position("load_points"), "no load point has any customers")
        if self.restoration == "replacement" and not any(table.has("replacement_h") for table in failing):
            reader.complain(node.value_position("restoration"), "nothing can be replaced: give a 'replacement_h'")
        if self.fuse_clearing_probability < 1 and FUSE not in system.zones.device_types:
            reader.warn(f"{reader.subject}: 'fuse_clearing_probability' has no effect, as there is no fuse.")


def _section_rows(sections: "InputTable", found: Walk, groups: list[ParallelGroup], nodes: Nodes) -> ElementRows:
    """The sections that the sources reach. Those in parallel feed the same node as the first of their group."""
    fed = np.flatnonzero(nodes.parent >= 0)
    rows = np.array(found.row)[fed]
    if groups:
        members = {group.rows[0]: group.rows for group in groups}
        by_node = [members.get(row, [row]) for row in rows.tolist()]
        fed, rows = np.repeat(fed, [len(each) for each in by_node]), np.concatenate(by_node)
    return ElementRows(sections, "section", "component", rows, fed, nodes.section_zone[fed], groups)


def _transformer_rows(table: "InputTable", rows: Ints, load_points: LoadPoints) -> ElementRows:
    """The load points with a transformer of their own. `rows` gives the row of the table for each load point."""
    own = table.given("transformer")[rows]
    return ElementRows(table, "transformer", "transformer", rows[own], load_points.node[own], load_points.zone[own])


def _equipment_rows(table: "InputTable", node: Ints, nodes: Nodes) -> ElementRows:
    rows = np.argsort(table.texts("id")).astype(np.int64)
    return ElementRows(table, "equipment", "component", rows, node[rows], nodes.zone[node[rows]])


def _warn_of_idle_data(system: FeederSystem, reader: Reader) -> None:
    remedy = "Name a type in the 'component' of a section or of equipment, or in the 'transformer' of a load point."
    if not len(system.outages.kind):
        reader.warn(f"{reader.subject}: nothing in it can fail, so its indices are perfect. {remedy}")
    used = system.component_counts()
    for id in dict.fromkeys(each.id for each in system.components):
        reader.warn_unless_used(f"{reader.subject}: nothing uses '{id}' of its 'components'. {remedy}", id in used)


def _nodes_of(table: "InputTable", field: str, found: Walk, named: dict[str, int], outside: bool = False) -> Ints:
    """The place of the node that each row names. With `outside`, a supply from outside is allowed, and gives -1."""
    known = {layouts.EXTERNAL: 0} if outside else {}
    table.look_up(field, known | dict.fromkeys(named, 0) if len(table) else {}, "node")
    names = table.texts(field)
    cut_off = [row for row, name in enumerate(names) if name in named and name not in found.places]
    table.complain(cut_off, field, lambda row: f"no source reaches node '{names[row]}'")
    return np.array([found.places.get(name, -1) for name in names], dtype=np.int64)


def _read_ties(table: "InputTable", found: Walk, named: dict[str, int]) -> tuple[FeederTie, ...]:
    starts, ends = (_nodes_of(table, field, found, named, outside=True) for field in ("from", "to"))
    table.complain(table.sound & (starts == ends), None, "a tie needs two different nodes")
    table.warn_of_default("capacity_kw", "unlimited")
    ties = map(
        FeederTie,
        table.texts("id"),
        zip(starts.tolist(), ends.tolist(), strict=True),
        table.numbers("switching_h").tolist(),
        table.numbers("transfer_probability", 1.0).tolist(),
        table.numbers("capacity_kw", np.inf).tolist(),
    )
    return tuple(sorted(ties, key=lambda tie: tie.id))
