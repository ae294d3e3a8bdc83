"""Why a method cannot run on a network: the reasons that several methods share."""

from collections.abc import Iterator, Sequence
from importlib.util import find_spec

import numpy as np

from gridproof.methods.contract import Objection
from gridproof.methods.network.needs import Needs, flaws_among
from gridproof.methods.network.solvers.dc import WIDEST_REACTANCE_RATIO, reactances_cancel
from gridproof.methods.network.solvers.operation import roles
from gridproof.systems.network.model import NetworkSystem
from gridproof.wording import counted, quoted

_MOST_FLAWS_NAMED = 10
"""A case file can have a fault in each of thousands of rows, and the first few show what is wrong."""


def named_flaws(system: NetworkSystem, needed: Needs) -> list[str]:
    """The first few faulty values among those needed. The last entry says how many more there are."""
    found = flaws_among(system, needed)
    if len(found) > _MOST_FLAWS_NAMED:
        found[_MOST_FLAWS_NAMED - 1] += f" (and {counted(len(found) - _MOST_FLAWS_NAMED, 'more value')})"
    return found[:_MOST_FLAWS_NAMED]


def flaw_objections(system: NetworkSystem, needed: Needs) -> list[Objection]:
    return [Objection(f"it needs a value that is faulty: {flaw}") for flaw in named_flaws(system, needed)]


def impedance_objections(system: NetworkSystem, needs_reactance: bool) -> Iterator[Objection]:
    branches = system.branches
    if lacking := branches.named(np.isnan(branches.x_pu)):
        yield Objection(f"flows need the reactance 'x_pu' of every branch; it is missing for {quoted(lacking)}")
    if short := branches.named((branches.x_pu == 0) & (needs_reactance | (branches.r_pu == 0))):
        yield Objection(f"the flow on {quoted(short)} is not defined; give a small 'x_pu' in place of 0")
    if needs_reactance and not (lacking or short):
        yield from reactance_objections(system)


def reactance_objections(system: NetworkSystem) -> Iterator[Objection]:
    """Why the DC flows cannot be solved, given that every branch has a reactance other than 0."""
    branches = system.branches
    size_pu = np.abs(branches.x_pu * branches.tap)
    if tiny := branches.named(size_pu * WIDEST_REACTANCE_RATIO < size_pu.max(initial=0.0)):
        yield Objection(
            f"the reactance of {quoted(tiny)} is too small beside that of '{branches.ids[size_pu.argmax()]}' for DC "
            f"flows; make 'x_pu' at least {2 * size_pu.max() / WIDEST_REACTANCE_RATIO:.1g}"
        )
    elif (branches.x_pu < 0).any() and reactances_cancel(system):
        yield Objection(
            f"a negative 'x_pu' cancels the other reactances of a loop, so the DC flows are not defined; look at "
            f"{quoted(branches.named(branches.x_pu < 0))}"
        )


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


def opf_objections(system: NetworkSystem, with_voltages: bool = True) -> Iterator[Objection]:
    buses, units = system.buses, system.units
    if find_spec("casadi") is None:
        yield Objection(
            "an optimal power flow needs the package casadi; install gridproof with its extra 'opf', or pip install "
            "casadi (the manual explains its licence)",
            "solver",
        )
    if lacking := units.named(~units.has_cost):
        yield Objection(
            f"an optimal power flow needs costs such as 'cost_per_mwh'; they are missing for {quoted(lacking)}"
        )
    if with_voltages and (lacking := buses.named(np.isnan(buses.voltage_min_pu + buses.voltage_max_pu))):
        yield Objection(f"an optimal power flow needs 'voltage_min_pu' and 'voltage_max_pu' at bus {quoted(lacking)}")
    if crossed := units.named(units.minimum_mw > units.capacity_mw):
        yield Objection(
            f"'minimum_mw' is above 'capacity_mw' for {quoted(crossed)}; an optimal power flow needs it lowered too"
        )
    if dead := buses.named(~roles(system).energised):
        yield Objection(f"no unit is connected to bus {quoted(dead)}; connect it, or write 'in_service: false'")


def overloaded_loop(shifters: Sequence[str]) -> str:
    """Why no curtailment keeps the flows of a state within their ratings."""
    return f"the 'shift_deg' of {quoted(shifters)} forces more through a loop than its ratings allow"
