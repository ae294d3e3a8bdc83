"""What a power flow is given: the role of each bus, and the power fed in there."""

from dataclasses import dataclass

import numpy as np

from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.systems.network.model import NetworkSystem

Phasors = np.typing.NDArray[np.complex128]


@dataclass(frozen=True)
class BusRoles:
    """The part that each bus plays in a power flow."""

    slack: Flags
    regulated: Flags
    """Buses whose voltage is held, the slack buses among them."""
    energised: Flags
    """Buses in an island that has a unit, or that DC lines link to one that has."""
    slack_converter: Flags
    """The slack buses at which the converter of a DC line balances, as no unit of the island can generate."""


def roles(system: NetworkSystem) -> BusRoles:
    """Finds the slack, PV and energised buses. An island without a declared slack takes its bus with most capacity."""
    buses, units, island = system.buses, system.units, system.islands()
    generates = np.isin(np.arange(len(buses)), units.bus)
    slack, energised = buses.is_slack & generates, _linked(system, island, np.isin(island, island[generates]))
    slack_converter = _slack_converters(system, island, energised & ~np.isin(island, island[slack]))
    slack |= slack_converter
    capacity_mw = np.where(generates, system.at_buses(units.bus, units.capacity_mw), -np.inf)
    for first in np.setdiff1d(island[generates], island[slack]):
        slack[np.argmax(np.where(island == first, capacity_mw, -np.inf))] = True
    generates[system.dc_lines.terminals] = True
    return BusRoles(slack, (slack | (buses.holds_voltage & generates)) & energised, energised, slack_converter)


def _linked(system: NetworkSystem, island: Ints, chosen: Flags) -> Flags:
    """The buses of the chosen islands, and of all that a chain of DC lines joins to them."""
    start, end = system.dc_lines.start, system.dc_lines.end
    while (crossing := chosen[start] != chosen[end]).any():
        chosen = chosen | np.isin(island, island[np.append(start[crossing], end[crossing])])
    return chosen


def _slack_converters(system: NetworkSystem, island: Ints, lacks_slack: Flags) -> Flags:
    """The converter that balances each island without capacity: the declared slack, or that with the largest flow."""
    links, units, chosen = system.dc_lines, system.units, np.zeros(len(island), bool)
    if not len(links):
        return chosen
    terminals = links.terminals
    ranked = terminals[np.lexsort([-np.abs(links.injections_mw), ~system.buses.is_slack[terminals]])]
    ranked = ranked[lacks_slack[ranked] & ~np.isin(island[ranked], island[units.bus[units.capacity_mw > 0]])]
    chosen[ranked[np.unique(island[ranked], return_index=True)[1]]] = True
    return chosen


def dispatch_mw(system: NetworkSystem, factor: float) -> Floats:
    """The dispatch of each unit, when every load is at `factor` times its own."""
    return np.nan_to_num(system.units.dispatch_mw) * (factor if system.scale_dispatch else 1.0)


def load_mva(system: NetworkSystem, factor: float) -> Phasors:
    return np.asarray(factor * (system.buses.load_mw + 1j * system.buses.load_mvar))


def injections_mva(system: NetworkSystem, factor: float, units_up: Flags | bool = True) -> Phasors:
    """The net injection at each bus: the dispatch and the DC lines, less the load. Wind is not included."""
    units, links = system.units, system.dc_lines
    active = system.at_buses(units.bus, dispatch_mw(system, factor) * units_up)
    active += system.at_buses(links.terminals, links.injections_mw)
    return active + 1j * system.at_buses(units.bus, units.dispatch_mvar * units_up) - load_mva(system, factor)


def wind_mw(system: NetworkSystem, share: float | None = None) -> Floats:
    """The wind power at each bus, with the farms at this share of their capacity, or else at their mean output."""
    total = np.zeros(len(system.buses))
    for farm in system.wind_farms:
        total[farm.bus] += farm.mean_mw if share is None else share * farm.capacity_mw
    return total
