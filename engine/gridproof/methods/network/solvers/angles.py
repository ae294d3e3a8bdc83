"""Voltage angles from which to start an AC solution, and the angles that drive the flows."""

import numpy as np

from gridproof.methods.network.solvers.operation import BusRoles
from gridproof.numerics.arrays import Flags, Floats
from gridproof.systems.network.model import NetworkSystem
from gridproof.systems.network.shifts import wrapped_deg

STEADY_LIMIT_DEG = 90.0
"""Beyond this angle across its impedance, a branch carries less as the angle grows. No network runs there."""
MISFIT_DEG = 10.0
"""Starting angles that leave more than this across a phase shifter do not allow for its shift."""


def across_impedances_deg(system: NetworkSystem, angle: Floats) -> Floats:
    """The size of the angle across each branch less its shift, given the angles of the buses in radians."""
    branches = system.branches
    return np.abs(wrapped_deg(np.degrees(angle[branches.start] - angle[branches.end]) - branches.shift_deg))


def reference_buses(system: NetworkSystem, role: BusRoles) -> Flags:
    """The first slack bus of each island."""
    slacks = np.flatnonzero(role.slack)
    references = slacks[np.unique(system.islands()[slacks], return_index=True)[1]]
    return np.isin(np.arange(len(system.buses)), references)


def dc_angles(system: NetworkSystem, role: BusRoles, branches_in: Flags, power_pu: Floats) -> Floats:
    """The angles of a DC power flow, in radians. Without power, they follow the phase shifts alone.

    The size of each impedance stands in for the reactance, so that every network with AC flows has such angles.
    """
    from scipy.sparse import coo_array, diags_array
    from scipy.sparse.linalg import splu

    branches, count = system.branches, len(system.branches)
    places = np.tile(np.arange(count), 2), np.concatenate([branches.start, branches.end])
    incidence = coo_array((np.repeat([1.0, -1.0], count), places), (count, len(system.buses))).tocsr()
    susceptance = branches_in / (np.hypot(branches.r_pu, branches.x_pu) * branches.tap)
    matrix = (incidence.T @ diags_array(susceptance) @ incidence).tocsc()
    reference = reference_buses(system, role)
    angle = np.where(reference, np.radians(np.nan_to_num(system.buses.angle_deg)), 0.0)
    wanted = power_pu + incidence.T @ (susceptance * np.radians(branches.shift_deg)) - matrix @ angle
    free = np.flatnonzero(role.energised & ~reference)
    try:
        angle[free] = splu(matrix[free][:, free].tocsc()).solve(wanted[free])
    except RuntimeError:  # Rounding has lost an enormous impedance beside a tiny one. Equal angles are a start too.
        angle[free] = 0.0
    return angle
