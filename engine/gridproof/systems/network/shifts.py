"""Phase shifts that differ by whole turns, which are the same to a transformer but not to a DC power flow."""

import numpy as np

from gridproof.numerics.arrays import Floats, Ints


def wrapped_deg(angle_deg: Floats) -> Floats:
    """The same angles, from -180° to 180°."""
    return angle_deg - 360 * np.round(angle_deg / 360)


def without_whole_turns(buses: int, start: Ints, end: Ints, shift_deg: Floats) -> Floats:
    """The shifts, changed by multiples of 360° so that they add up to at most 180° round each loop.

    A spanning tree of the least shifts keeps its values. Each other branch closes one loop, and takes the change.
    """
    if np.abs(shift_deg).sum() <= 180:
        return shift_deg
    parent, delay_deg, closed_deg = list(range(buses)), [0.0] * buses, shift_deg.copy()

    def root_and_delay(bus: int) -> tuple[int, float]:
        """The root of the bus's tree, and by how much the bus lags it. The bus is then hung on that root."""
        root, total_deg = bus, 0.0
        while parent[root] != root:
            root, total_deg = parent[root], total_deg + delay_deg[root]
        if root != bus:
            parent[bus], delay_deg[bus] = root, total_deg
        return root, total_deg

    for branch in np.argsort(np.abs(shift_deg), kind="stable").tolist():
        start_root, start_deg = root_and_delay(int(start[branch]))
        end_root, end_deg = root_and_delay(int(end[branch]))
        excess_deg = start_deg + shift_deg[branch] - end_deg
        if start_root == end_root:
            closed_deg[branch] -= 360 * round(excess_deg / 360)
        else:
            parent[end_root], delay_deg[end_root] = start_root, excess_deg
    return closed_deg
