"""A network in brief: key figures, its diagram, and what was taken for granted."""

import numpy as np

from gridproof.results.exhibits import Column, Fact, Table
from gridproof.results.result import SystemSummary
from gridproof.systems.network.diagram import diagram
from gridproof.systems.network.system import NetworkSystem
from gridproof.wording import counted, listed


def summarise(system: NetworkSystem) -> SystemSummary:
    return SystemSummary(
        facts=[*_equipment(system), *_load(system)],
        tables=_wind_table(system),
        graphs=diagram(system, "The network", "Buses by what they hold."),
        assumptions=[*system.notes, *_never_failing(system)],
    )


def _equipment(system: NetworkSystem) -> list[Fact]:
    counts = {
        "Islands": len(set(system.islands().tolist())),
        "DC lines": len(system.dc_lines),
        "Common-mode groups": len(system.common_modes),
    }
    return [
        Fact("Buses", len(system.buses)),
        Fact("Branches", len(system.branches)),
        Fact("Branches with a rating", int(system.branches.rated.sum())),
        Fact("Units", len(system.units)),
        Fact("Installed capacity", float(system.units.capacity_mw.sum()), "MW"),
        *(Fact(name, count) for name, count in counts.items() if count > (name == "Islands")),
    ]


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
