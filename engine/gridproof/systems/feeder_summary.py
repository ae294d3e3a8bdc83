"""A distribution network in brief: key figures, its feeders, its components and its one-line diagram."""

from collections import Counter

import numpy as np

from gridproof.numerics.durations import VARIATION_OF
from gridproof.results.exhibits import Column, Fact, Table
from gridproof.results.result import SystemSummary
from gridproof.systems.feeder import DEVICE_TYPES, PERMANENT, Component, FeederSystem
from gridproof.systems.feeder_diagram import diagram
from gridproof.wording import counted, listed


def summarise(system: FeederSystem) -> SystemSummary:
    return SystemSummary(
        facts=_facts(system),
        tables=[_feeder_table(system), *_component_tables(system), *_damage_tables(system)],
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
        Fact("Restoration", system.restoration),
    ]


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
    used = Counter(system.elements.components)
    rows = [
        (component, kind)
        for component in system.components
        for kind, rate in enumerate(component.rate_per_yr)
        if used[component.id] and rate > 0
    ]
    columns = [
        Column("Component", [each.id for each, _ in rows]),
        Column("In use", [used[each.id] for each, _ in rows]),
        Column("Outage", [("permanent fault", "temporary fault", "planned work")[kind] for _, kind in rows]),
        Column("Rate", [each.rate_per_yr[kind] for each, kind in rows]),
        Column("Per", ["km and year" if each.per_km[kind] else "year" for each, kind in rows]),
        Column("Mean duration", [each.duration_h[kind] or None for each, kind in rows], "h"),
        Column("Its law", [(_law(each), None, "fixed")[kind] for each, kind in rows]),
    ]
    return [Table("components", "Types of component", columns)] if rows else []


def _law(component: Component) -> str:
    if component.law in VARIATION_OF:
        return component.law
    return f"{component.law}, sd {component.variation * component.duration_h[PERMANENT]:.4g} h"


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
