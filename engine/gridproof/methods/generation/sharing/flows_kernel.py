"""The flows on the ties once the shedding is settled, and the sharing of many sampled states."""

import numpy as np

from gridproof.methods.generation.sharing.merit_order import MeritSegment, Scratch
from gridproof.methods.generation.sharing.rules import Mesh, Policy
from gridproof.methods.generation.sharing.sharing_kernel import neighbours_cover, share
from gridproof.methods.generation.sharing.tie_flows import BINS, QUANTITIES, TieArcs
from gridproof.numerics.arrays import Floats
from gridproof.numerics.compilation import called, compiled, inlined
from gridproof.numerics.records import RecordArray
from gridproof.systems.load import SHORTFALL_TOLERANCE_MW

_FLOW, _AT_LIMIT, _UTILISATION = range(len(QUANTITIES))
_TIME, _ENERGY = range(2)
"""The two halves of a histogram of flows: the time in each bin, and that time x the flow."""
_BALANCED_MW = 1e-7
"""The search for the flows ends when a sweep corrects no area's balance by more than this."""
_MOST_SWEEPS = 20_000
"""Ends the search where rounding keeps it from reaching `_BALANCED_MW`."""
_NO_FLOW_MW = 1e-4
"""A flow counts as none, or as at its limit, within this. It is well above the error that the search leaves."""


@inlined
def set_limits(ties: TieArcs, tie_mw: Floats, limit_mw: Floats) -> None:
    """The limit of each arc, from the rows of `tie_mw`: forward and backward for each tie, then for each interface."""
    for arc in range(len(limit_mw)):
        limit_mw[arc] = 0.0
    for row in range(len(ties.arcs)):
        for way in range(2):
            arc = ties.arcs[row] ^ way
            is_tie = row < len(ties.bin_mw)
            limit_mw[arc] = limit_mw[arc] + tie_mw[row, way] if is_tie else min(limit_mw[arc], tie_mw[row, way])


@called
def record_flows(
    mesh: Mesh,
    ties: TieArcs,
    tie_mw: Floats,
    limit_mw: Floats,
    left_mw: Floats,
    weight: float,
    totals: Floats,
    histogram: Floats,
    scratch: Scratch,
) -> None:
    """Adds one state to the totals and the histogram of each tie. Parallel ties carry in proportion to their limits."""
    arcs = scratch.arcs
    _least_flows(mesh, limit_mw, left_mw, ties.largest_mw, scratch)
    for arc in range(len(limit_mw)):
        arcs[arc].parallel_mw = 0.0
    for tie in range(len(ties.bin_mw)):
        for way in range(2):
            arcs[ties.arcs[tie] ^ way].parallel_mw += tie_mw[tie, way]
    for tie in range(len(ties.bin_mw)):
        for way in range(2):
            arc = ties.arcs[tie] ^ way
            flow_mw = arcs[arc].flow_mw
            if flow_mw > _NO_FLOW_MW and tie_mw[tie, way] > 0:
                loading = flow_mw / arcs[arc].parallel_mw
                own_mw, sign = loading * tie_mw[tie, way], 1 - 2 * way
                totals[tie, _FLOW] += weight * sign * own_mw
                if flow_mw > limit_mw[arc] - _NO_FLOW_MW:
                    totals[tie, _AT_LIMIT] += weight
                totals[tie, _UTILISATION] += weight * loading
                cell = min(int(max(own_mw - _NO_FLOW_MW, 0.0) / ties.bin_mw[tie]), BINS - 1)
                histogram[_TIME, tie, way, cell] += weight
                histogram[_ENERGY, tie, way, cell] += weight * own_mw


@called
def _least_flows(mesh: Mesh, limit_mw: Floats, left_mw: Floats, largest_mw: float, scratch: Scratch) -> None:
    """Sets the flows of least sum of flow² / capacity under which no area exports more than it has left.

    Each flow is its capacity times a difference of prices, up to its limit. The prices rise one area at a time.
    """
    first, arcs, head = mesh
    areas = scratch.areas
    for area in range(len(left_mw)):
        areas[area].price = 0.0
    for _ in range(_MOST_SWEEPS):
        worst_mw = 0.0
        for area in range(len(left_mw)):
            lack_mw, rising, falling = -left_mw[area], 0.0, 0.0
            for at in range(first[area], first[area + 1]):
                arc = arcs[at]
                capacity_mw = min((limit_mw[arc] + limit_mw[arc ^ 1]) / 2, largest_mw)
                wanted_mw = capacity_mw * (areas[head[arc]].price - areas[area].price)
                scratch.arcs[arc].flow_mw = max(min(wanted_mw, limit_mw[arc]), -limit_mw[arc ^ 1])
                lack_mw += scratch.arcs[arc].flow_mw
                rising += capacity_mw * (wanted_mw > -limit_mw[arc ^ 1])
                falling += capacity_mw * (wanted_mw < limit_mw[arc])
            slope = rising if lack_mw > 0 else falling
            if slope > 0:
                step = max(lack_mw / slope, -areas[area].price)
                areas[area].price += step
                worst_mw = max(worst_mw, abs(step) * slope)
        if worst_mw < _BALANCED_MW:
            break


@compiled
def share_states(
    mesh: Mesh,
    policy: Policy,
    ties: TieArcs,
    tie_mw: Floats,
    margin_mw: Floats,
    load_mw: Floats,
    merit_order: RecordArray[MeritSegment],
    scratch: Scratch,
    with_flows: bool,
) -> tuple[Floats, Floats, Floats]:
    """Shares the deficits of sampled states, which run along the first axis of `tie_mw`, `margin_mw` and `load_mw`.

    Gives what each area sheds in each state, the totals of each tie in each state, and the histogram of the flows.
    """
    states, areas = margin_mw.shape
    shed_mw, limit_mw, left_mw = np.zeros((states, areas)), np.zeros(len(mesh.head)), np.zeros(areas)
    totals = np.zeros((states if with_flows else 0, len(ties.bin_mw), len(QUANTITIES)))
    histogram = np.zeros((2, len(ties.bin_mw), 2, BINS))
    for state in range(states):
        set_limits(ties, tie_mw[state], limit_mw)
        covered = neighbours_cover(mesh, limit_mw, margin_mw[state], scratch.areas)
        if not covered:
            share(mesh, policy, limit_mw, margin_mw[state], load_mw[state], merit_order, scratch)
        for area in range(areas):
            used_mw = 0.0 if covered else merit_order[area].used_mw
            shed_mw[state, area] = used_mw if used_mw > SHORTFALL_TOLERANCE_MW else 0.0
            left_mw[area] = margin_mw[state, area] + used_mw
        if with_flows:
            record_flows(mesh, ties, tie_mw[state], limit_mw, left_mw, 1.0, totals[state], histogram, scratch)
    return shed_mw, totals, histogram
