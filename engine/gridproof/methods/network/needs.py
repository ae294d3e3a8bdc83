"""Which values of a case file each kind of study needs, so that a faulty value stops only the studies that use it."""

from collections.abc import Collection, Mapping

import numpy as np

from gridproof.methods.network.solvers.operation import roles
from gridproof.systems.network.model import Flaw, NetworkSystem

Needs = Mapping[str, Collection[str] | None]
"""By `table.field`: the ids of the rows whose value is needed, or None for all rows."""

RATINGS: Needs = {"branches.rating_mva": None}
VOLTAGE_LIMITS: Needs = dict.fromkeys(("buses.voltage_min_pu", "buses.voltage_max_pu"))
OUTPUT_LIMITS: Needs = dict.fromkeys(("units.capacity_mw", "units.minimum_mw"))
REACTIVE_LIMITS: Needs = dict.fromkeys(
    (
        *("units.q_min_mvar", "units.q_max_mvar"),
        *(f"dc_lines.{end}_q_{side}_mvar" for end in ("from", "to") for side in ("min", "max")),
    )
)
_DC_FLOWS: Needs = dict.fromkeys(("buses.load_mw", "branches.x_pu", "branches.tap", "branches.shift_deg"))
_AC_FLOWS: Needs = dict.fromkeys(("buses.load_mvar", "buses.shunt_mvar", "branches.r_pu", "branches.b_pu"))
_LINK_LIMITS: Needs = dict.fromkeys(("dc_lines.minimum_mw", "dc_lines.maximum_mw"))
_LOSSES: Needs = dict.fromkeys(("buses.shunt_mw", "dc_lines.loss_mw", "dc_lines.loss_share"))
_ANGLE_LIMITS: Needs = dict.fromkeys(("branches.angle_min_deg", "branches.angle_max_deg"))


def of_shedding(with_flows: bool) -> Needs:
    """What a composite study needs, with DC flows or with connectivity alone."""
    needs: Needs = {"buses.load_mw": None, "units.capacity_mw": None}
    return {**needs, **_DC_FLOWS, **RATINGS, **_LINK_LIMITS} if with_flows else needs


def of_given_dispatch(system: NetworkSystem, is_linear: bool, reactive_limits: bool) -> Needs:
    """What a power flow needs in which the dispatch is given and the slack balances."""
    role, buses, units = roles(system), system.buses, system.units
    needs: Needs = {
        **_DC_FLOWS,
        **_LOSSES,
        "buses.angle_deg": buses.named(role.slack),
        "units.dispatch_mw": units.named(~role.slack[units.bus]),
        "dc_lines.flow_mw": None,
    }
    if is_linear:
        return needs
    return {
        **needs,
        **_AC_FLOWS,
        **(REACTIVE_LIMITS if reactive_limits else {}),
        "buses.voltage_pu": buses.named(role.regulated & np.isnan(buses.voltage_pu)),
        "units.dispatch_mvar": units.named(~role.regulated[units.bus]),
        "dc_lines.from_voltage_pu": None,
        "dc_lines.to_voltage_pu": None,
    }


def of_optimal_flow(system: NetworkSystem, is_linear: bool, enforce_ratings: bool) -> Needs:
    """What an optimal power flow needs."""
    return {
        **_DC_FLOWS,
        **_LOSSES,
        **OUTPUT_LIMITS,
        **_LINK_LIMITS,
        **_ANGLE_LIMITS,
        **(RATINGS if enforce_ratings else {}),
        **({} if is_linear else {**_AC_FLOWS, **VOLTAGE_LIMITS, **REACTIVE_LIMITS}),
        "buses.angle_deg": system.buses.named(roles(system).slack),
        "units.cost": None,
        "dc_lines.cost": None,
    }


def flaws_among(system: NetworkSystem, needs: Needs) -> list[str]:
    """The descriptions of the faulty values that are among `needs`, each once."""
    wanted = {name: None if ids is None else set(ids) for name, ids in needs.items()}

    def is_needed(flaw: Flaw) -> bool:
        ids = wanted.get(f"{flaw.table}.{flaw.field}", set())
        return ids is None or flaw.id in ids

    return list(dict.fromkeys(flaw.description for flaw in system.flaws if is_needed(flaw)))
