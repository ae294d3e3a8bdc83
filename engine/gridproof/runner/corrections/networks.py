"""Corrections to power flows and composite reliability."""

import numpy as np

from gridproof.methods.network.solvers.ac import AcNetwork, NoConvergence
from gridproof.methods.network.solvers.operation import injections_mva, roles, wind_mw
from gridproof.methods.network.solvers.optimal import equal_angles
from gridproof.runner.corrections.correction import Correction, StudiedMethod
from gridproof.scenario.importers.matpower import VERSION_1_READING
from gridproof.scenario.systems.network.elements import SET_POINTS_NOTE, WHOLE_TURNS_NOTE
from gridproof.systems.network.model import NetworkSystem

_COMPOSITE = ("network/enumeration", "network/state-sampling", "network/sequential")
_COMPOSITE_AND_SUPPLIED = (*_COMPOSITE, "feeder/*", "log/*")
"""Feeders take other results as their `supply`, and logs as their `predicted`."""
_FLOWS = ("network/power-flow", "network/probabilistic-flow", "network/continuity")
_SAME_PU = 1e-6


def _system(case: StudiedMethod) -> NetworkSystem:
    assert isinstance(case.task.system, NetworkSystem)
    return case.task.system


def _solver(case: StudiedMethod) -> str:
    """Of a power flow of any kind; `continuity` has no such option."""
    return str(getattr(case.task.options, "solver", "ac"))


def _shedding_networks(case: StudiedMethod, analysis: str) -> list[NetworkSystem]:
    """Those of the composite methods with this analysis, among the method itself and all that it builds on."""
    return [
        task.system
        for task in case.tasks_behind()
        if isinstance(task.system, NetworkSystem) and getattr(task.options, "analysis", None) == analysis
    ]


def _has_note(system: NetworkSystem, beginning: str) -> bool:
    return any(note.startswith(beginning) for note in system.notes)


def _has_fixed_draw(case: StudiedMethod) -> bool:
    return any(system.units.least_draw_mw.any() for system in _shedding_networks(case, "flows"))


def _has_negative_capacity(case: StudiedMethod) -> bool:
    return bool(_system(case).units.least_draw_mw.any())


def _counted_power_in_connectivity(case: StudiedMethod) -> bool:
    systems = _shedding_networks(case, "connectivity")
    return any(len(system.dc_lines) or (system.buses.load_mw < 0).any() for system in systems)


def _started_badly(case: StudiedMethod) -> bool:
    """Whether Newton's method from the given voltages, which was the only attempt, can have missed the solution."""
    system, solver = _system(case), _solver(case)
    if solver == "opf":
        return equal_angles(system) is None
    if solver != "ac":
        return False
    network = AcNetwork(system)
    given = network.given_voltage()
    has_unsolved = any(each.index == "unsolved_probability" and each.value for each in case.result.indices)
    if has_unsolved or not network.fits_the_shifts(given):
        return True
    stated = getattr(case.task.options, "load_factor", None)
    factors = {system.profile.load_mw.min(), system.profile.peak_mw} if stated is None else {stated}
    for factor in factors:
        power = (injections_mva(system, factor) + wind_mw(system)) / system.base_mva
        try:
            if np.abs(network.equations.newton(power, given) - network.solve(power)).max() > _SAME_PU:
                return True
        except NoConvergence:
            return True
    return False


def _has_whole_turns_in_dc_flows(case: StudiedMethod) -> bool:
    systems = [_system(case)] if _solver(case).startswith("dc") else _shedding_networks(case, "flows")
    return any(_has_note(system, WHOLE_TURNS_NOTE) for system in systems)


def _holds_power_factor(case: StudiedMethod) -> bool:
    return _solver(case) == "opf" and not np.isnan(_system(case).units.held_mvar_per_mw).all()


def _took_flows_for_angle_limits(case: StudiedMethod) -> bool:
    source = f"system '{case.task.system_id}': source"
    return _solver(case).endswith("opf") and any(
        reading.how == VERSION_1_READING and reading.used_for == source for reading in case.scenario.readings
    )


def _has_island_behind_dc_line(case: StudiedMethod) -> bool:
    return bool(roles(_system(case)).slack_converter.any())


def _has_differing_set_points(case: StudiedMethod) -> bool:
    return _solver(case) == "ac" and _has_note(_system(case), SET_POINTS_NOTE)


def _has_priced_or_reversed_dc_line(case: StudiedMethod) -> bool:
    links = _system(case).dc_lines
    is_priced = links.cost_polynomial.any() or any(links.cost_points)
    is_moved = not np.array_equal(links.flow_range_mw, (links.minimum_mw, links.maximum_mw))
    return _solver(case).endswith("opf") and (bool(is_priced) or is_moved)


CORRECTIONS: tuple[Correction, ...] = (
    Correction(
        name="units-that-draw-power",
        release="0.2.0",
        description="A unit of negative capacity was left out of composite studies. What it draws is supplied before "
        "the loads, so more load is lost.",
        methods=_COMPOSITE_AND_SUPPLIED,
        concerns=_has_fixed_draw,
    ),
    Correction(
        name="installed-capacity-without-draws",
        release="0.2.0",
        description="The installed capacity in the summary of a network was lowered by units of negative capacity. "
        "It counts only the units that generate. No index depends on it.",
        methods=("network/*",),
        concerns=_has_negative_capacity,
        indices=(),
    ),
    Correction(
        name="connectivity-without-megawatts",
        release="0.2.0",
        description="The analysis of connectivity kept the limits of DC lines, and let negative loads serve part of "
        "the load. Only a path to an available unit counts.",
        methods=_COMPOSITE_AND_SUPPLIED,
        concerns=_counted_power_in_connectivity,
    ),
    Correction(
        name="false-ac-solutions",
        release="0.2.0",
        description="AC flows started from angles that ignored large phase shifts, and could end at an unstable "
        "solution or at none. They also start from DC angles, and only a stable solution is accepted.",
        methods=_FLOWS,
        concerns=_started_badly,
        refusal="finds only an unstable solution",
    ),
    Correction(
        name="shifts-of-whole-turns",
        release="0.2.0",
        description="Phase shifts that differ by 360° round a loop, such as 330° beside -30°, drove a DC flow round "
        "it. They are the same shift, and drive none.",
        methods=("network/power-flow", *_COMPOSITE_AND_SUPPLIED),
        concerns=_has_whole_turns_in_dc_flows,
    ),
    Correction(
        name="power-factor-of-dispatchable-loads",
        release="0.2.0",
        description="The optimal power flow let the reactive power of a dispatchable load float. As in MATPOWER, the "
        "load keeps its power factor.",
        methods=_FLOWS,
        concerns=_holds_power_factor,
    ),
    Correction(
        name="matpower-version-1",
        release="0.2.0",
        description="The solved flows in a MATPOWER case of version 1 were read as limits on the angles, which bound "
        "the optimal power flow. That version has no such limits.",
        methods=_FLOWS,
        concerns=_took_flows_for_angle_limits,
    ),
    Correction(
        name="islands-behind-dc-lines",
        release="0.2.0",
        description="An island that only a DC line feeds counted as not supplied. As in MATPOWER, the converter is "
        "its slack.",
        methods=_FLOWS,
        concerns=_has_island_behind_dc_line,
    ),
    Correction(
        name="set-points-of-converters",
        release="0.2.0",
        description="Where DC lines hold one bus at different voltages, the order of their ids decided. As in "
        "MATPOWER, the last in the file decides.",
        methods=_FLOWS,
        concerns=_has_differing_set_points,
    ),
    Correction(
        name="dc-lines-in-optimal-flows",
        release="0.2.0",
        description="The optimal power flow left out the costs in 'dclinecost', and applied a negative limit of a DC "
        "line with losses at its from end. As in MATPOWER, the costs count, and such a limit holds at the to end.",
        methods=_FLOWS,
        concerns=_has_priced_or_reversed_dc_line,
        refusal="faulty: .*the cost of DC line",
    ),
)
