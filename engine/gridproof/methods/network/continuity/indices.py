"""The indices of the screen for congestion, which counts the overload of a monitored branch as load shed."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gridproof.methods.contract import ProvidedIndices
from gridproof.methods.network import notes
from gridproof.methods.network.continuity.monitored_branches import MonitoredBranches
from gridproof.methods.network.continuity.options import Continuity
from gridproof.numerics.arrays import Floats
from gridproof.numerics.ranking import largest_first
from gridproof.results.catalogue import HEADLINE
from gridproof.results.result import SYSTEM, Estimate, exact, rescaled, undefined
from gridproof.systems.network.model import NetworkSystem

_AT_A_BUS = ("C", "G", "EENS", "LOLP", "LOLE")


def provides(system: NetworkSystem, options: Continuity) -> dict[str, ProvidedIndices]:
    return {SYSTEM: ProvidedIndices(HEADLINE), "bus": ProvidedIndices(_AT_A_BUS, system.load_bus_ids)}


def estimates(monitored: MonitoredBranches, lole_h: Floats, eens_mwh: Floats) -> list[Estimate]:
    """The indices of the system, and then of the buses with the largest EENS first."""
    found = [*_of_system(monitored, eens_mwh), *_of_buses(monitored, lole_h, eens_mwh)]
    return [replace(each, basis=notes.CONGESTION_BASIS) for each in found]


def _of_system(monitored: MonitoredBranches, eens_mwh: Floats) -> Iterator[Estimate]:
    system = monitored.system
    yield undefined("C", notes.BUSES_SCREENED_SINGLY)
    yield undefined("SAIFI", notes.NO_FREQUENCIES)
    if len(monitored.buses):
        demand_mwh = system.buses.load_mw * system.profile.energy_mwh
        total = exact("EENS", eens_mwh.sum())
        yield total
        yield rescaled(total, "G", -1 / float(demand_mwh[system.load_buses].sum()), 1.0)
    else:
        yield undefined("EENS", notes.NO_BUS_MONITORED)
        yield undefined("G", notes.NO_BUS_MONITORED)


def _of_buses(monitored: MonitoredBranches, lole_h: Floats, eens_mwh: Floats) -> Iterator[Estimate]:
    system = monitored.system
    demand_mwh = system.buses.load_mw * system.profile.energy_mwh
    for place in largest_first(eens_mwh).tolist():
        bus = monitored.buses[place]
        at = f"bus/{system.buses.ids[bus]}"
        hours, energy = exact("LOLE", lole_h[place], at), exact("EENS", eens_mwh[place], at)
        yield hours
        yield energy
        yield rescaled(hours, "LOLP", 1 / system.period_h)
        yield rescaled(hours, "C", -1 / system.period_h, 1.0)
        yield rescaled(energy, "G", -1 / float(demand_mwh[bus]), 1.0)
    for bus in np.setdiff1d(system.load_buses, monitored.buses):
        for index in _AT_A_BUS:
            yield undefined(index, notes.NOT_MONITORED, f"bus/{system.buses.ids[bus]}")
