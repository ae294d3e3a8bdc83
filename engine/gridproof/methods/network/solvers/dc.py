"""The DC power flow: no losses, flat voltages and small angles (Stott, Jardim and Alsaç, 2009)."""

import numpy as np

from gridproof.errors import ComputationError
from gridproof.numerics.arrays import Flags, Floats
from gridproof.systems.network.model import NetworkSystem

WIDEST_REACTANCE_RATIO = 1e8
"""Where two reactances differ by more, the angle across the smaller is lost in the solvers' tolerances."""


class DcNetwork:
    """The factorised susceptance matrix of a network. Powers are in MW and angles in radians."""

    def __init__(self, system: NetworkSystem, fixed: Flags) -> None:
        """The angles of the `fixed` buses are given, at least one in each island; they take up any imbalance."""
        from scipy.sparse import coo_array, diags_array
        from scipy.sparse.linalg import splu

        branches, count = system.branches, len(system.branches)
        places = np.tile(np.arange(count), 2), np.concatenate([branches.start, branches.end])
        self.incidence = coo_array((np.repeat([1.0, -1.0], count), places), (count, len(fixed))).tocsr()
        susceptance = system.base_mva / (branches.x_pu * branches.tap)
        self.flow_by_angle = diags_array(susceptance) @ self.incidence
        self.shift_flow_mw = -susceptance * np.radians(branches.shift_deg)
        self._free, self._matrix = np.flatnonzero(~fixed), (self.incidence.T @ self.flow_by_angle).tocsc()
        try:
            self._factors = splu(self._matrix[self._free][:, self._free].tocsc())
        except RuntimeError:
            raise ComputationError("the reactances cancel each other, so the DC flows are not defined") from None

    def angles(self, injection_mw: Floats, fixed_angles: Floats) -> Floats:
        """The angle of every bus under these injections. `fixed_angles` is 0 at the buses that are not fixed."""
        wanted = injection_mw - self.incidence.T @ self.shift_flow_mw - self._matrix @ fixed_angles
        angles = fixed_angles.copy()
        angles[self._free] = self._factors.solve(wanted[self._free])
        return angles

    def flows_mw(self, angles: Floats) -> Floats:
        return np.asarray(self.flow_by_angle @ angles + self.shift_flow_mw)

    def distribution_factors(self) -> Floats:
        """The flow on each branch (columns) per MW fed in at each bus (rows)."""
        factors = np.zeros(self.incidence.shape[::-1])
        by_angle = self.flow_by_angle.T.tocsr()[self._free].tocsc()
        for branch in range(factors.shape[1]):  # One by one, which keeps the threads of BLAS out of the last digits.
            column, entries = np.zeros(len(self._free)), slice(*by_angle.indptr[branch : branch + 2])
            column[by_angle.indices[entries]] = by_angle.data[entries]
            factors[self._free, branch] = self._factors.solve(column)
        return factors


def reactances_cancel(system: NetworkSystem) -> bool:
    """Whether negative reactances cancel the others of a loop, so that the DC flows are not defined.

    Rounding may hide a singular matrix. An uneven injection then drives an enormous flow round the loop.
    """
    count = len(system.buses)
    try:
        network = DcNetwork(system, system.islands() == np.arange(count))
    except ComputationError:
        return True
    injection_mw = np.sqrt(np.arange(2.0, count + 2))
    flows_mw = network.flows_mw(network.angles(injection_mw, np.zeros(count)))
    return not np.abs(flows_mw).max() < WIDEST_REACTANCE_RATIO * injection_mw.sum()
