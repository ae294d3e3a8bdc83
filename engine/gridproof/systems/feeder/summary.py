"""A distribution network in brief: key figures, its feeders, its components and its one-line diagram."""

import math
from collections import Counter
from typing import NamedTuple

import numpy as np

from gridproof.numerics.durations import VARIATION_OF
from gridproof.results.exhibits import Cell, Column, Fact, Table, first_rows, given
from gridproof.results.result import SystemSummary
from gridproof.systems.feeder.diagram import diagram
from gridproof.systems.feeder.model import (
    DEVICE_TYPES,
    PERMANENT,
    PHASES,
    PROTECTIVE,
    TEMPORARY,
    ComponentType,
    FeederSystem,
)
from gridproof.wording import counted, listed

_KINDS = ("permanent fault", "temporary fault", "planned work")
_PRINTED = 15


def summarise(system: FeederSystem) -> SystemSummary:
    return SystemSummary(
        facts=_facts(system),
        tables=[
            _feeder_table(system),
            *_component_tables(system),
            *_own_data_tables(system),
            *_parallel_tables(system),
            *_device_tables(system),
            *_tie_tables(system),
            *_damage_tables(system),
        ],
        graphs=diagram(system),
        assumptions=_assumptions(system),
    )


def _facts(system: FeederSystem) -> list[Fact]:
    loads, devices = system.load_points, Counter(system.zones.device_types)
    plurals = {"switch": "Switches"}
    return [
        Fact("Feeders", len(system.feeders)),
        Fact("Sections", int((system.nodes.parent >= 0).sum())),
        Fact("Length", float(system.nodes.length_km.sum()), "km"),
        Fact("Load points", len(loads.ids)),
        Fact("Customers", int(loads.customers.sum())),
        Fact("Average load", None if loads.average_kw is None else float(loads.average_kw.sum()), "kW"),
        *(Fact(plurals.get(type, f"{type.capitalize()}s"), devices[type]) for type in DEVICE_TYPES if devices[type]),
        Fact("Normally open ties", len(system.ties)),
        *_switching_facts(system),
        Fact("Restoration", system.restoration),
    ]


def _switching_facts(system: FeederSystem) -> list[Fact]:
    hours = [*system.zones.switching_h[system.zones.parent >= 0].tolist(), *(tie.switching_h for tie in system.ties)]
    hours = [each for each in hours if math.isfinite(each)]
    ends = dict.fromkeys(f"{end(hours):g}" for end in (min, max) if hours)
    return [Fact("Switching time", " to ".join(ends), "h")] if ends else []


def _feeder_table(system: FeederSystem) -> Table:
    loads = system.load_points
    length_km = dict.fromkeys([*system.feeders, *system.nodes.feeder], 0.0)
    for feeder, length in zip(system.nodes.feeder, system.nodes.length_km.tolist(), strict=True):
        length_km[feeder] += length
    columns = [
        Column("Feeder", list(system.feeders)),
        Column("Length", [length_km[feeder] for feeder in system.feeders], "km"),
        Column("Load points", np.bincount(loads.feeder).tolist()),
        Column("Customers", system.by_feeder(loads.customers).astype(np.int64).tolist()),
    ]
    for name, load in (("Average load", loads.average_kw), ("Sum of peak loads", loads.peak_kw)):
        if load is not None:
            columns.append(Column(name, system.by_feeder(load).tolist(), "kW"))
    return Table("feeders", "Feeders", columns)


def _component_tables(system: FeederSystem) -> list[Table]:
    used = system.component_counts()
    rows = [
        (component, kind)
        for component in system.components
        for kind, rate in enumerate(component.rate_per_yr)
        if used[component.id] and rate > 0
    ]
    columns = [
        Column("Component", [each.id for each, _ in rows]),
        Column("In use", [used[each.id] for each, _ in rows]),
        Column("Outage", [_KINDS[kind] for _, kind in rows]),
        Column("Rate", [each.rate_per_yr[kind] for each, kind in rows]),
        Column("Per", ["km and year" if each.per_km[kind] else "year" for each, kind in rows]),
        Column("Mean duration", [each.duration_h[kind] or None for each, kind in rows], "h"),
        Column("Its distribution", [_distribution(each, kind) for each, kind in rows]),
    ]
    spare_h: list[Cell] = [each.replacement_h if kind == PERMANENT else None for each, kind in rows]
    note = ""
    if any(hours is not None for hours in spare_h):
        columns.append(Column("Replacement", spare_h, "h"))
        note = "With 'restoration: replacement', the time of a replacement is the mean duration."
    return [Table("components", "Types of component", columns, note)] if rows else []


def _own_data_tables(system: FeederSystem) -> list[Table]:
    elements, outages = system.elements, system.outages
    own = np.flatnonzero(np.array([not name for name in elements.components], dtype=bool)[outages.element])
    own = own[np.argsort(-(outages.rate_per_yr * outages.duration_h)[own], kind="stable")]
    columns = [
        Column("Element", [elements.names[at] for at in outages.element[own].tolist()]),
        Column("Outage", [_KINDS[kind] for kind in outages.kind[own].tolist()]),
        Column("Rate", outages.rate_per_yr[own].tolist(), "1/yr"),
        Column("Mean duration", [hours or None for hours in outages.duration_h[own].tolist()], "h"),
    ]
    title = "Elements with outage data of their own, most hours out first"
    return [Table("own-outages", title, columns, excerpt=first_rows(len(own), _PRINTED))] if len(own) else []


def _parallel_tables(system: FeederSystem) -> list[Table]:
    """Each member has a row, and a redundant group a further one for the outages of all at once."""
    rows: list[tuple[str, str, float, float]] = []
    for group in system.parallel:
        for id, rate, hours in zip(group.ids, group.rate_per_yr, group.duration_h, strict=True):
            others = listed([other for other in group.ids if other != id])
            role = f"in one bank with {others}" if group.kind == PHASES else f"backed by {others}"
            rows.append((id, role, rate, hours))
        if group.kind != PHASES:
            rows.append((" + ".join(group.ids), "all out at once", *group.all_out()))
    columns = [
        Column("Section", [id for id, *_ in rows]),
        Column("In parallel", [role for _, role, *_ in rows]),
        Column("Permanent faults", [rate for *_, rate, _ in rows], "1/yr", 4),
        Column("Mean duration", [hours or None for *_, hours in rows], "h", 4),
    ]
    note = (
        "Sections in parallel act as one, and count as one in the number of sections and their length. A bank is out "
        "with any of its phases; sections that back each other interrupt supply only while all are out."
    )
    return [Table("parallel", "Sections in parallel", columns, note, first_rows(len(rows), _PRINTED))] if rows else []


class _DeviceData(NamedTuple):
    type: str
    switching_h: float
    clearing: float
    reset_h: float


def _device_tables(system: FeederSystem) -> list[Table]:
    """The table of devices, in which those with the same data share a row."""
    zones, alike = system.zones, dict[_DeviceData, list[str]]()
    figures = (each.tolist() for each in (zones.switching_h, zones.clearing, zones.reset_h))
    for id, data in zip(zones.device_ids, map(_DeviceData, zones.device_types, *figures), strict=True):
        if data.type in DEVICE_TYPES:
            alike.setdefault(data, []).append(id)
    rows = sorted(alike, key=lambda data: (DEVICE_TYPES.index(data.type), data))
    columns = [
        Column("Type", [row.type for row in rows]),
        Column("Devices", [listed(alike[row], 4) for row in rows]),
        Column("Switching time", [given(row.switching_h) for row in rows], "h"),
        Column("Chance to clear a fault", [row.clearing if row.type in PROTECTIVE else None for row in rows]),
    ]
    if system.has(TEMPORARY):
        reset_h: list[Cell] = [given(row.reset_h) if row.type in PROTECTIVE else None for row in rows]
        columns.append(Column("Reset time", reset_h, "h"))
    return [Table("devices", "Devices", columns, excerpt=first_rows(len(rows), _PRINTED))] if rows else []


def _tie_tables(system: FeederSystem) -> list[Table]:
    def end(node: int) -> str:
        if node < 0:
            return "outside supply"
        if system.nodes.parent[node] < 0:  # A source is on no feeder.
            return system.nodes.ids[node]
        return f"{system.nodes.ids[node]} ({system.nodes.feeder[node]})"

    ties = system.ties
    columns = [
        Column("Tie", [tie.id for tie in ties]),
        Column("Between", [" and ".join(map(end, tie.nodes)) for tie in ties]),
        Column("Switching time", [tie.switching_h for tie in ties], "h"),
        Column("Chance of a transfer", [tie.probability for tie in ties]),
        Column("Capacity", [given(tie.capacity_kw) for tie in ties], "kW"),
    ]
    note = "A dash stands for no limit." if any(math.isinf(tie.capacity_kw) for tie in ties) else ""
    return [Table("ties", "Normally open ties", columns, note, first_rows(len(ties), _PRINTED))] if ties else []


def _distribution(component: ComponentType, kind: int) -> str | None:
    """The distribution of the duration of one kind of outage. A temporary fault has no duration."""
    if kind == TEMPORARY:
        return None
    if kind != PERMANENT:
        return "fixed"
    if component.distribution in VARIATION_OF:
        return component.distribution
    return f"{component.distribution}, sd {component.variation * component.duration_h[PERMANENT]:.4g} h"


def _damage_tables(system: FeederSystem) -> list[Table]:
    damage = system.damage
    columns = [
        Column("Customer type", [each.customer_type or "any" for each in damage for _ in each.duration_h]),
        Column("Duration", [hours for each in damage for hours in each.duration_h.tolist()], "h", 4),
        Column("Cost", [cost for each in damage for cost in each.cost_per_kw.tolist()], f"per {system.damage_load} kW"),
    ]
    return [Table("damage", "Damage functions", columns)] if damage else []


def _assumptions(system: FeederSystem) -> list[str]:
    failing = np.zeros(len(system.elements.names), dtype=bool)
    failing[system.outages.element[system.outages.kind == PERMANENT]] = True
    perfect = [system.elements.names[element] for element in np.flatnonzero(~failing).tolist()]
    assumptions = ["Devices do not fail on their own. A source clears any fault that no device clears."]
    if perfect:
        assumptions.append(f"No permanent faults occur in {counted(len(perfect), 'element')}: {listed(perfect)}.")
    if system.restoration == "replacement":
        assumptions.append("Components with a replacement time are replaced from spares; the others are repaired.")
    return assumptions
