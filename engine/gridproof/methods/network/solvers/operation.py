"""What a power flow is given: the role of each bus, and the power fed in there."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from gridproof.methods.contract import Objection
from gridproof.methods.network.solvers.dc import reactance_objections
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.systems.network.model import NetworkSystem
from gridproof.wording import listed, quoted

Phasors = np.typing.NDArray[np.complex128]


@dataclass(frozen=True)
class Roles:
    slack: Flags
    regulated: Flags
    """Buses whose voltage is held, the slack buses among them."""
    energised: Flags
    """Buses in an island that has a unit, or that DC lines link to one that has."""
    slack_converter: Flags
    """The slack buses at which the converter of a DC line balances, as no unit of the island can generate."""


def roles(system: NetworkSystem) -> Roles:
    """An island without a declared slack bus that has a unit takes its bus with the most capacity."""
    buses, units, island = system.buses, system.units, system.islands()
    generates = np.isin(np.arange(len(buses)), units.bus)
    slack, energised = buses.is_slack & generates, _linked(system, island, np.isin(island, island[generates]))
    slack_converter = _slack_converters(system, island, energised & ~np.isin(island, island[slack]))
    slack |= slack_converter
    capacity_mw = np.where(generates, system.at_buses(units.bus, units.capacity_mw), -np.inf)
    for first in np.setdiff1d(island[generates], island[slack]):
        slack[np.argmax(np.where(island == first, capacity_mw, -np.inf))] = True
    generates[system.dc_lines.terminals] = True
    return Roles(slack, (slack | (buses.holds_voltage & generates)) & energised, energised, slack_converter)


def _linked(system: NetworkSystem, island: Ints, chosen: Flags) -> Flags:
    """The buses of the chosen islands, and of all that a chain of DC lines joins to them."""
    start, end = system.dc_lines.start, system.dc_lines.end
    while (crossing := chosen[start] != chosen[end]).any():
        chosen = chosen | np.isin(island, island[np.append(start[crossing], end[crossing])])
    return chosen


def _slack_converters(system: NetworkSystem, island: Ints, lacks_slack: Flags) -> Flags:
    """In each island without capacity: the terminal that is declared the slack, or else that with the largest flow."""
    links, units, chosen = system.dc_lines, system.units, np.zeros(len(island), bool)
    if not len(links):
        return chosen
    terminals = links.terminals
    ranked = terminals[np.lexsort([-np.abs(links.injections_mw), ~system.buses.is_slack[terminals]])]
    ranked = ranked[lacks_slack[ranked] & ~np.isin(island[ranked], island[units.bus[units.capacity_mw > 0]])]
    chosen[ranked[np.unique(island[ranked], return_index=True)[1]]] = True
    return chosen


def dispatch_mw(system: NetworkSystem, factor: float) -> Floats:
    """Of each unit, when every load is at `factor` times its own."""
    return np.nan_to_num(system.units.dispatch_mw) * (factor if system.scale_dispatch else 1.0)


def load_mva(system: NetworkSystem, factor: float) -> Phasors:
    return np.asarray(factor * (system.buses.load_mw + 1j * system.buses.load_mvar))


def injections_mva(system: NetworkSystem, factor: float, units_up: Flags | bool = True) -> Phasors:
    """At each bus: the dispatch and the DC lines, less the load. Wind is not included."""
    units, links = system.units, system.dc_lines
    active = system.at_buses(units.bus, dispatch_mw(system, factor) * units_up)
    active += system.at_buses(links.terminals, links.injections_mw)
    return active + 1j * system.at_buses(units.bus, units.dispatch_mvar * units_up) - load_mva(system, factor)


def wind_mw(system: NetworkSystem, share: float | None = None) -> Floats:
    """At each bus, with the farms at this share of their capacity, or else at their mean output."""
    total = np.zeros(len(system.buses))
    for farm in system.wind_farms:
        total[farm.bus] += farm.mean_mw if share is None else share * farm.capacity_mw
    return total


def impedance_objections(system: NetworkSystem, needs_reactance: bool) -> Iterator[Objection]:
    branches = system.branches
    if lacking := branches.named(np.isnan(branches.x_pu)):
        yield Objection(f"flows need the reactance 'x_pu' of every branch; it is missing for {quoted(lacking)}")
    if short := branches.named((branches.x_pu == 0) & (needs_reactance | (branches.r_pu == 0))):
        yield Objection(f"the flow on {quoted(short)} is not defined; give a small 'x_pu' in place of 0")
    if needs_reactance and not (lacking or short):
        yield from reactance_objections(system)


def set_point_objections(system: NetworkSystem, with_voltages: bool) -> Iterator[Objection]:
    role, units = roles(system), system.units
    if lacking := units.named(np.isnan(units.dispatch_mw) & ~role.slack[units.bus]):
        yield Objection(
            f"a power flow needs 'dispatch_mw' of all units but the slack's; it is missing for {quoted(lacking)}"
        )
    if with_voltages and (lacking := system.buses.named(role.regulated & np.isnan(system.buses.voltage_pu))):
        yield Objection(
            f"the units at bus {quoted(lacking)} need a set-point; give the bus 'voltage_pu', or 'type: pq'"
        )


def slack_assumption(system: NetworkSystem) -> str:
    role = roles(system)
    slack, converters = role.slack, system.buses.named(role.slack_converter)
    chosen = system.buses.named(slack & ~system.buses.is_slack & ~role.slack_converter)
    how = f" No slack bus with a unit was declared, so {listed(chosen)} was taken for its capacity." if chosen else ""
    if converters:
        how += f" At bus {listed(converters)} the slack is the converter of a DC line."
    if len(np.unique(system.islands()[slack])) < slack.sum():
        how += " Slack buses of one island share it by keeping their angles, which are 0 unless given."
    return f"The slack (bus {listed(system.buses.named(slack))}) makes up any imbalance, without limit.{how}"


def dead_island_warnings(system: NetworkSystem, factor: float) -> list[str]:
    dead = ~roles(system).energised
    if not dead.any():
        return []
    load_mw = factor * system.buses.load_mw[dead]
    lost_mw, infeed_mw = load_mw[load_mw > 0].sum(), -load_mw[load_mw < 0].sum()
    farms = [farm.id for farm in system.wind_farms if dead[farm.bus]]
    idle = f" Wind farm {listed(farms)} cannot feed in." if farms else ""
    if infeed_mw:
        idle += f" Negative loads of {infeed_mw:g} MW cannot feed in."
    buses = listed(system.buses.named(dead))
    return [f"No unit is connected to bus {buses}, so {lost_mw:g} MW of load is not supplied.{idle}"]
