"""Signs that the protection of a feeder system is not written as it is built."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from gridproof.numerics.arrays import Flags, Ints
from gridproof.systems.feeder.model import BREAKER, PERMANENT, PROTECTIVE, RECLOSER, SOURCE, TEMPORARY, FeederSystem
from gridproof.wording import listed, quoted

_MOST_WARNINGS = 5


def protection_warnings(system: FeederSystem) -> Iterator[str]:
    """The warnings about a feeder's protection. Each begins in lower case, to follow the name of the system."""
    yield from _order_warnings(system)
    yield from _breaker_warnings(system)


def devices_in_doubtful_order(system: FeederSystem) -> Iterator[list[int]]:
    """The zones of protective devices that share one end of a section, where it matters which is nearest the fault."""
    zones, stacks = system.zones, dict[int, list[int]]()
    for zone in system.stacked_zones():
        above = int(zones.parent[zone])
        stacks[zone] = [*stacks.pop(above, [above]), zone]
    if not stacks:
        return
    temporary = system.elements.zone[system.outages.element[system.outages.kind == TEMPORARY]]
    temporary_below = zones.below(np.bincount(temporary, minlength=len(zones)).astype(np.float64))
    for stack in stacks.values():
        protective = [zone for zone in stack if zones.device_types[zone] in PROTECTIVE and zones.clearing[zone] > 0]
        reset_differently = len(set(zones.reset_h[protective].tolist())) > 1 and temporary_below[stack[-1]]
        if reset_differently or (len(protective) > 1 and zones.fuse_saving[protective].any()):
            yield protective


def _order_warnings(system: FeederSystem) -> Iterator[str]:
    zones, stacks = system.zones, list(devices_in_doubtful_order(system))
    if stacks:
        orders = [" before ".join(f"'{zones.device_ids[zone]}'" for zone in reversed(stack)) for stack in stacks]
        yield (
            "several protective devices stand at the same end of a section, and which of them clears a fault changes "
            f"the results. They are taken to act in this order: {listed(orders)}. To settle it, keep only one, or move "
            "the one nearer the source to a section of its own, with no length and no outage data."
        )


def _breaker_warnings(system: FeederSystem) -> Iterator[str]:
    by_clearing_zone: dict[int, list[str]] = {}
    for node, zone in _unguarded_branches(system):
        by_clearing_zone.setdefault(zone, []).append(system.nodes.section_ids[node])
    for zone, sections in list(by_clearing_zone.items())[:_MOST_WARNINGS]:
        which = f"section {quoted(sections)}" if len(sections) == 1 else f"each of the sections {quoted(sections)}"
        yield (
            f"no breaker, recloser or fuse stands at the start of {which}. Faults there are left for the "
            f"{system.zones.device_types[zone]} '{system.zones.device_ids[zone]}' to clear, which interrupts the "
            "customers of other feeders too. Unless the network is built so, add the breaker to 'devices', at the end "
            "nearer the source."
        )


def _unguarded_branches(system: FeederSystem) -> Iterator[tuple[int, int]]:
    """The first node of each branch from a busbar whose faults trip other branches, and the zone that trips."""
    nodes, zones, outages = system.nodes, system.zones, system.outages
    clearing_zone = _clearing_zones(system)
    heads = np.flatnonzero((nodes.parent >= 0) & _busbars(system, clearing_zone)[nodes.parent])
    heads = heads[clearing_zone[nodes.section_zone[heads]] == clearing_zone[nodes.zone[nodes.parent[heads]]]]
    if not len(heads):
        return
    failing = outages.element[outages.kind == PERMANENT]
    # Zones are numbered from the source down, so the least is the highest that a fault in a branch trips.
    highest_trip = np.full(len(nodes.ids), len(zones))
    np.minimum.at(highest_trip, system.elements.node[failing], clearing_zone[system.elements.zone[failing]])
    trips, loads = highest_trip.tolist(), np.bincount(system.load_points.node, minlength=len(nodes.ids)).tolist()
    for node, parent in reversed(list(enumerate(nodes.parent.tolist()))):
        if parent >= 0:
            trips[parent] = min(trips[parent], trips[node])
            loads[parent] += loads[node]
    for node in heads.tolist():
        busbar = int(nodes.parent[node])
        if trips[node] <= nodes.zone[busbar] and loads[busbar] > loads[node]:
            yield node, trips[node]


def _clearing_zones(system: FeederSystem) -> Ints:
    """For each zone, the nearest one whose head can clear its faults."""
    found: list[int] = []
    for zone, (parent, chance) in enumerate(zip(system.zones.parent.tolist(), system.zones.clearing > 0, strict=True)):
        found.append(zone if chance else found[parent])
    return np.array(found, dtype=np.int64)


def _busbars(system: FeederSystem, clearing_zone: Ints) -> Flags:
    """The nodes at which each outgoing section is expected to have a breaker.

    They are the sources, the nodes at which several feeders begin, and those with a breaker on another outgoing
    section and none above them.
    """
    nodes, zones = system.nodes, system.zones
    found = nodes.parent < 0
    starts = Counter(
        parent
        for parent, feeder in zip(nodes.parent.tolist(), nodes.feeder, strict=True)
        if parent >= 0 and feeder != nodes.feeder[parent]
    )
    found[[node for node, count in starts.items() if count > 1]] = True
    for zone, type in enumerate(zones.device_types):
        if type in (BREAKER, RECLOSER) and zone <= nodes.section_zone[zones.node[zone]]:
            above = nodes.parent[zones.node[zone]]
            found[above] |= zones.device_types[clearing_zone[nodes.zone[above]]] == SOURCE
    return found
