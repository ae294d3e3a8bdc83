"""A network in brief: key figures, its diagram, and what was taken for granted."""

import numpy as np

from gridproof.results.exhibits import Cell, Column, Fact, Table, given
from gridproof.results.result import SystemSummary
from gridproof.systems.network.diagram import diagram
from gridproof.systems.network.model import NetworkSystem
from gridproof.systems.outages import HOURS_PER_YEAR, Outages
from gridproof.wording import counted, listed

_MOST_PRINTED, _EXCERPT = 45, 15


def summarise(system: NetworkSystem) -> SystemSummary:
    return SystemSummary(
        facts=[*_equipment(system), *_load(system)],
        tables=[*_branch_table(system), *_unit_table(system), *_common_mode_table(system), *_wind_table(system)],
        graphs=diagram(system, "The network", "Buses by what they hold."),
        assumptions=[*system.notes, *_never_failing(system)],
    )


def _equipment(system: NetworkSystem) -> list[Fact]:
    facts = [
        Fact("Buses", len(system.buses)),
        Fact("Branches", len(system.branches)),
        Fact("Branches with a rating", int(system.branches.rated.sum())),
        Fact("Units", len(system.units)),
        Fact("Installed capacity", float(np.maximum(system.units.capacity_mw, 0.0).sum()), "MW"),
    ]
    if (islands := len(set(system.islands().tolist()))) > 1:
        facts.append(Fact("Islands", islands))
    if system.dc_lines.ids:
        facts.append(Fact("DC lines", len(system.dc_lines)))
    if system.common_modes.ids:
        facts.append(Fact("Common-mode groups", len(system.common_modes)))
    return facts


def _load(system: NetworkSystem) -> list[Fact]:
    profile, load_mw = system.profile, float(system.buses.load_mw[system.load_buses].sum())
    steps = len(profile.load_mw)
    models = {"levels": counted(steps, "level"), "series": f"{counted(steps, 'step')} of {profile.step_h:g} h"}
    facts = [
        Fact("Buses with load", len(system.load_buses)),
        Fact("Load model", models.get(profile.kind, "constant")),
        Fact("Peak load", load_mw * profile.peak_mw, "MW"),
        Fact("Period", profile.period_h, "h"),
        Fact("Demanded energy", load_mw * profile.energy_mwh, "MWh"),
    ]
    optional = {
        "Load scale": system.load_scale if system.load_scale != 1 else 0,
        "Uncertain loads": len(system.uncertain_loads),
        "Customers": int(np.nansum(system.buses.customers[system.load_buses])),
    }
    return [*facts, *(Fact(name, value) for name, value in optional.items() if value)]


def _branch_table(system: NetworkSystem) -> list[Table]:
    branches = system.branches
    columns = [
        Column("Branch", list(branches.ids)),
        Column("From bus", [system.buses.ids[bus] for bus in branches.start.tolist()]),
        Column("To bus", [system.buses.ids[bus] for bus in branches.end.tolist()]),
        Column("Reactance", branches.x_pu.tolist(), "pu", 4),
        Column("Rating", [*map(given, branches.rating_mva.tolist())], "MVA"),
    ]
    return _with_outages("branches", "Branches", columns, branches.outages)


def _unit_table(system: NetworkSystem) -> list[Table]:
    """The table of units, in which those at one bus with the same data share a row."""
    units, alike = system.units, dict[bytes, list[int]]()
    for unit, data in enumerate(np.column_stack([units.bus, units.capacity_mw, *vars(units.outages).values()])):
        alike.setdefault(data.tobytes(), []).append(unit)
    first = np.array([members[0] for members in alike.values()], dtype=np.int64)
    columns = [
        Column("Units", [", ".join(units.ids[unit] for unit in members) for members in alike.values()]),
        Column("Bus", [system.buses.ids[bus] for bus in units.bus[first].tolist()]),
        Column("Capacity of each", [*map(given, units.capacity_mw[first].tolist())], "MW"),
    ]
    return _with_outages("units", "Units", columns, units.outages.take(first))


def _common_mode_table(system: NetworkSystem) -> list[Table]:
    groups = system.common_modes
    members: list[Cell] = [
        ", ".join([*(system.units.ids[at] for at in units), *(system.branches.ids[at] for at in branches)])
        for units, branches in zip(groups.units, groups.branches, strict=True)
    ]
    columns = [Column("Group", list(groups.ids)), Column("Takes out", members)]
    return _with_outages("common-modes", "Common-mode groups", columns, groups.outages)


def _with_outages(id: str, title: str, columns: list[Column], outages: Outages) -> list[Table]:
    """A table with these columns and the outage data. The PDF shows of a long one the rows most often out."""
    excerpt, note = None, ""
    if outages.given.any():
        repair_h: list[Cell] = [1 / rate if rate > 0 else None for rate in outages.repair_rate_per_h.tolist()]
        columns = [
            *columns,
            Column("Failure rate", [*map(given, (HOURS_PER_YEAR * outages.failure_rate_per_h).tolist())], "1/yr", 4),
            Column("Repair time", repair_h, "h", 4),
            Column("Unavailability", outages.unavailability.tolist(), digits=3),
        ]
    if len(outages.given) > _MOST_PRINTED:
        excerpt = sorted(np.argsort(-outages.unavailability, kind="stable")[:_EXCERPT].tolist())
        if outages.given.any():
            note = "The PDF shows those that are most often out."
    return [Table(id, title, columns, note, excerpt)] if len(outages.given) else []


def _wind_table(system: NetworkSystem) -> list[Table]:
    farms = system.wind_farms
    probabilities = [farm.outputs()[1].tolist() for farm in farms]
    columns = [
        Column("Farm", [farm.id for farm in farms]),
        Column("Bus", [system.buses.ids[farm.bus] for farm in farms]),
        Column("Capacity", [farm.capacity_mw for farm in farms], "MW"),
        Column("Weibull shape", [farm.shape for farm in farms], digits=4),
        Column("Weibull scale", [farm.scale_m_s for farm in farms], "m/s", 4),
        Column("Mean output", [farm.mean_mw for farm in farms], "MW", 4),
        Column("Idle", [100 * each[0] for each in probabilities], "% of time", 3),
        Column("At capacity", [100 * each[-1] for each in probabilities], "% of time", 3),
    ]
    return [Table("wind-farms", "Wind farms", columns)] if farms else []


def _never_failing(system: NetworkSystem) -> list[str]:
    units, branches = (
        system.units.named(~system.units.outages.given),
        system.branches.named(~system.branches.outages.given),
    )
    parts = [
        f"{counted(len(ids), *noun)} ({listed(ids, 4)})"
        for ids, noun in ((units, ("unit", "units")), (branches, ("branch", "branches")))
        if ids
    ]
    return [f"Taken never to fail, for want of outage data: {listed(parts)}."] if parts else []
