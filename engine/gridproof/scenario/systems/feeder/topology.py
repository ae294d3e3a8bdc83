"""From sections and devices to a tree of nodes and zones."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from gridproof.numerics.arrays import Ints
from gridproof.scenario.systems.feeder.parallel import BOTH_VALUES, ParallelGroup
from gridproof.systems.feeder.model import BREAKER, FUSE, PROTECTIVE, RECLOSER, SOURCE, Nodes, Zones
from gridproof.wording import quoted

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

_NEAREST_THE_FAULT_LAST = (BREAKER, FUSE, RECLOSER)


class Walk(NamedTuple):
    """The nodes that the sources reach, depth first. The sections' ids set the order, so that their rows do not."""

    places: dict[str, int]
    parent: list[int]
    row: list[int]
    """The row of the section which feeds the node; -1 at a source."""


def walk(sources: list[str], sections: "InputTable", groups: list[ParallelGroup]) -> Walk:
    """Finds the tree below each source. Complains of each section that closes a loop, joins two sources or has none."""
    ids, starts, ends = (sections.texts(name) for name in ("id", "from", "to"))
    rows_at: dict[str, list[int]] = {}
    partners = {row for group in groups for row in group.rows[1:]}
    in_tree = [row for row in range(len(ids)) if row not in partners]
    for row in sorted(in_tree, key=lambda row: (len(ids[row]), ids[row]), reverse=True):
        rows_at.setdefault(starts[row], []).append(row)
        rows_at.setdefault(ends[row], []).append(row)
    found, closing = Walk({}, [], []), dict[int, None]()
    seen, waiting = set(sources), [(source, -1, -1) for source in sorted(sources, reverse=True)]
    while waiting:
        node, parent, feeding = waiting.pop()
        place = found.places[node] = len(found.parent)
        found.parent.append(parent)
        found.row.append(feeding)
        for row in rows_at.get(node, ()):
            if row != feeding:
                other = ends[row] if starts[row] == node else starts[row]
                if other in seen:
                    closing[row] = None
                else:
                    seen.add(other)
                    waiting.append((other, place, row))
    sections.complain(sorted(closing), None, lambda row: _why_not_radial(found, ids, row, starts[row], ends[row]))
    sections.complain(
        [row for row, node in enumerate(starts) if node not in seen] if len(seen) < len(rows_at) + len(sources) else [],
        None,
        lambda row: f"no source reaches '{starts[row]}' or '{ends[row]}'; is a section missing, or a node misspelt?",
    )
    return found


def _why_not_radial(found: Walk, ids: list[str], row: int, start: str, end: str) -> str:
    if start == end:
        return f"both its ends are at '{start}'"
    first, second, path = found.places[start], found.places[end], [ids[row]]
    while first != second and max(found.parent[first], found.parent[second]) >= 0:
        first, second = sorted((first, second), key=lambda node: (found.parent[node] >= 0, node))
        path.append(ids[found.row[second]])
        second = found.parent[second]
    if first == second and len(path) == 2:
        return (
            f"it closes a loop, made of the sections {quoted(sorted(path))}, which join the same two nodes; "
            f"{BOTH_VALUES}. Move one to 'ties' only if it is normally open"
        )
    names = list(found.places)
    fault = (
        "a loop" if first == second else f"a path between the sources {quoted(sorted([names[first], names[second]]))}"
    )
    return (
        f"it closes {fault}, made of the sections {quoted(sorted(path), 10)}; move the normally open one to 'ties', "
        "or study a meshed supply as a 'scheme'"
    )


def nodes_and_zones(
    found: Walk, sections: "InputTable", groups: list[ParallelGroup], devices: "InputTable", fuse_clearing: float
) -> tuple[Nodes, Zones]:
    """Cuts the tree into zones at its devices. Parallel sections count as one, with the greatest length."""
    ids, feeders, length_km = sections.texts("id"), sections.texts("feeder"), sections.numbers("length_km", 0.0)
    on_section = _devices_by_section(devices, sections)
    for first, *partners in (group.rows for group in groups):
        length_km[first] = length_km[[first, *partners]].max()
        for row in partners:
            feeders[first] = feeders[first] or feeders[row]
            on_section.setdefault(first, []).extend(on_section.pop(row, []))
    order_of_clearing = _clearing_order(devices)
    heads: list[tuple[int, int, int]] = []
    node_zone, section_zone, feeder = list[int](), list[int](), list[str]()
    for place, (node, parent, row) in enumerate(zip(found.places, found.parent, found.row, strict=True)):
        if parent < 0:
            zone = middle = len(heads)
            heads.append((-1, place, -1))
            feeder.append(node)
        else:
            zone = middle = node_zone[parent]
            feeder.append(feeders[row] or (ids[row] if found.parent[parent] < 0 else feeder[parent]))
        if row in on_section:
            for is_far, device in _from_the_source(on_section[row], node, order_of_clearing):
                heads.append((zone, place, device))
                zone = len(heads) - 1
                middle = middle if is_far else zone
        node_zone.append(zone)
        section_zone.append(middle)
    nodes = Nodes(
        ids=tuple(found.places),
        parent=np.array(found.parent),
        zone=np.array(node_zone),
        feeder=tuple(feeder),
        section_ids=tuple(ids[row] if row >= 0 else "" for row in found.row),
        section_zone=np.array(section_zone),
        length_km=np.append(length_km, 0.0)[found.row],
    )
    parents, places, rows = np.array(heads).T
    return nodes, _zones(parents.copy(), places.copy(), rows, nodes, devices, fuse_clearing)


class _Placed(NamedTuple):
    """A device, and the node at whose end of a section it stands."""

    id: str
    row: int
    node: str


def _devices_by_section(devices: "InputTable", sections: "InputTable") -> dict[int, list[_Placed]]:
    found: dict[int, list[_Placed]] = {}
    starts, ends = sections.texts("from"), sections.texts("to")
    carriers = devices.look_up("section", {id: row for row, id in enumerate(sections.texts("id"))}, "section").tolist()
    for row, (section, end, id) in enumerate(zip(carriers, devices.texts("end"), devices.texts("id"), strict=True)):
        if section >= 0:
            found.setdefault(section, []).append(_Placed(id, row, starts[section] if end == "from" else ends[section]))
    return found


def _clearing_order(devices: "InputTable") -> dict[int, tuple[float, ...]]:
    """By row of a protective device: a key that is the greater, the nearer the fault it stands among its neighbours."""
    reset_h = np.where(devices.given("reset_h"), devices.numbers("reset_h"), devices.numbers("switching_h"))
    columns = devices.flags("fuse_saving"), reset_h, devices.numbers("clearing_probability", 1.0)
    data = zip(devices.texts("type"), *(column.tolist() for column in columns), strict=True)
    return {
        row: (_NEAREST_THE_FAULT_LAST.index(type), saves_fuses, -hours, chance)
        for row, (type, saves_fuses, hours, chance) in enumerate(data)
        if type in PROTECTIVE
    }


def _from_the_source(
    on_section: list[_Placed], far_node: str, order_of_clearing: Mapping[int, tuple[float, ...]]
) -> list[tuple[bool, int]]:
    """Whether each device of a section is at its far end, and its row.

    Protective devices at one end are ordered by their data. Where a plain switch stands among them changes nothing.
    """
    in_order = [(each.node == far_node, each.row) for each in sorted(on_section)]
    if len(in_order) < 2:
        return in_order
    in_order.sort(key=lambda each: each[0])
    protective = [each for each in in_order if each[1] in order_of_clearing]
    by_data = iter(sorted(protective, key=lambda each: (each[0], order_of_clearing[each[1]])))
    return [next(by_data) if each[1] in order_of_clearing else each for each in in_order]


def _zones(parent: Ints, node: Ints, rows: Ints, nodes: Nodes, devices: "InputTable", fuse_clearing: float) -> Zones:
    """The zones with the data of the devices at their heads, which stand in `rows` of the table.

    A source has the row -1, which picks the value that is appended to each column for it.
    """
    ids, types = devices.texts("id"), np.array(devices.texts("type"), dtype=object)
    protective = np.isin(types, PROTECTIVE)
    for name, applies, whom in (
        ("clearing_probability", protective, "breakers, reclosers and fuses"),
        ("reset_h", protective & (types != RECLOSER), "breakers and fuses"),
    ):
        devices.complain(devices.given(name) & ~applies, name, f"applies only to {whom}")
    devices.complain(devices.flags("fuse_saving") & (types != RECLOSER), "fuse_saving", "applies only to reclosers")
    by_type = np.where(types == FUSE, fuse_clearing, protective)
    clearing = np.where(devices.given("clearing_probability"), devices.numbers("clearing_probability"), by_type)
    switching_h = devices.numbers("switching_h")
    reset_h = np.where(devices.given("reset_h"), devices.numbers("reset_h"), switching_h)
    end = list(range(1, len(parent) + 1))
    for zone, above in reversed(list(enumerate(parent.tolist()))):
        if above >= 0 and end[zone] > end[above]:
            end[above] = end[zone]
    return Zones(
        parent=parent,
        end=np.array(end),
        node=node,
        device_ids=tuple(ids[row] if row >= 0 else nodes.ids[at] for row, at in zip(rows.tolist(), node, strict=True)),
        device_types=tuple(np.append(types, SOURCE)[rows].tolist()),
        clearing=np.append(clearing, 1.0)[rows],
        switching_h=np.append(switching_h, np.inf)[rows],
        reset_h=np.append(np.where(types == RECLOSER, 0.0, reset_h), np.inf)[rows],
        fuse_saving=np.append(devices.flags("fuse_saving"), False)[rows],
    )
