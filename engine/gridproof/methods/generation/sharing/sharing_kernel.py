"""The one way of meeting the areas' deficits that is least in total, and as even as the ties allow.

Each means of an area is a ramp in a common level. Raising the level until a set of areas balances as a whole, and
splitting the set where a maximum flow shows the ties to be full, is Fujishige's (1980) decomposition algorithm. It
takes at most two maximum flows per area, and its result does not depend on their order.
"""

import math

import numpy as np

from gridproof.methods.generation.sharing.merit_order import AREA, SIZE, STAGE, STAGES, START, USED, WIDTH, Scratch
from gridproof.methods.generation.sharing.rules import Mesh, Policy
from gridproof.numerics.arrays import Floats, Ints
from gridproof.numerics.compilation import inlined

NEGLIGIBLE_MW = 1e-9
_EXCESS, _BALANCE = range(2)
_GROUP, _VIA, _QUEUE = range(3)
_UNSEEN, _ROOT, _SHORT = -1, -2, -3


@inlined
def set_ramp(ramps: Floats, ramp: int, start: float, width: float, size_mw: float) -> None:
    ramps[ramp, START], ramps[ramp, WIDTH] = start, width
    ramps[ramp, SIZE] = size_mw if size_mw > NEGLIGIBLE_MW else 0.0


@inlined
def neighbours_cover(mesh: Mesh, limit_mw: Floats, margin_mw: Floats, by_area: Floats) -> bool:
    """Whether every deficit is plainly met from next door. If not, there may still be another way."""
    first, arcs, head = mesh
    for area in range(len(margin_mw)):
        by_area[_EXCESS, area] = margin_mw[area]
    for area in range(len(margin_mw)):
        need_mw = -margin_mw[area]
        if need_mw > NEGLIGIBLE_MW:
            for at in range(first[area], first[area + 1]):
                arc = arcs[at]
                help_mw = min(need_mw, by_area[_EXCESS, head[arc]], limit_mw[arc ^ 1])
                if help_mw > 0:
                    by_area[_EXCESS, head[arc]] -= help_mw
                    need_mw -= help_mw
            if need_mw > NEGLIGIBLE_MW:
                return False
    return True


@inlined
def share(
    mesh: Mesh, policy: Policy, limit_mw: Floats, margin_mw: Floats, load_mw: Floats, ramps: Floats, scratch: Scratch
) -> None:
    """Fills in what each ramp is USED for. `margin_mw` is supply less demand before any of them."""
    by_area, labels = scratch.by_area, scratch.labels
    _set_shedding(policy, margin_mw, load_mw, ramps, by_area)
    areas = len(margin_mw)
    for area in range(areas):
        by_area[_BALANCE, area], labels[_GROUP, area] = margin_mw[area], 0
    group, groups = int(np.int64(0)), int(np.int64(1))  # For a literal, numba would compile the callees twice.
    while group < groups:
        _raise_level(group, ramps, by_area, labels, scratch.by_stage)
        if _route(group, mesh, limit_mw, by_area, labels, scratch.by_arc[0]):
            _split(group, groups, mesh, limit_mw, by_area, labels)
            groups += 1
        else:
            group += 1


@inlined
def _set_shedding(policy: Policy, margin_mw: Floats, load_mw: Floats, ramps: Floats, by_area: Floats) -> None:
    """An area may shed what it would lack on its own; or, in proportion, its weight as many times as anyone needs."""
    areas, times = len(margin_mw), 1.0
    for area in range(areas):
        by_area[_EXCESS, area] = margin_mw[area]
    for ramp in range(areas, len(ramps)):
        by_area[_EXCESS, int(ramps[ramp, AREA])] += ramps[ramp, SIZE]
    for area in range(areas):
        if policy.weight_mw[area] > 0:
            times = max(times, -by_area[_EXCESS, area] / policy.weight_mw[area])
    for area in range(areas):
        size_mw = -by_area[_EXCESS, area]
        if policy.proportional:
            size_mw = max(size_mw, times * (policy.weight_mw[area] if policy.weight_mw[area] > 0 else load_mw[area]))
        set_ramp(ramps, area, policy.place[area], 1.0, size_mw)


@inlined
def _gain_mw(ramps: Floats, ramp: int, level: float) -> float:
    if level <= ramps[ramp, START]:
        return 0.0
    return float(ramps[ramp, SIZE] * min((level - ramps[ramp, START]) / ramps[ramp, WIDTH], 1.0))


@inlined
def _is_open(ramps: Floats, ramp: int, labels: Ints, group: int, stage: int) -> bool:
    return bool(
        ramps[ramp, STAGE] == stage and ramps[ramp, SIZE] > 0 and labels[_GROUP, int(ramps[ramp, AREA])] == group
    )


@inlined
def _raise_level(group: int, ramps: Floats, by_area: Floats, labels: Ints, by_stage: Floats) -> None:
    """Until the group balances as a whole. Leaves each area's excess at that level."""
    need_mw = 0.0
    for area in range(labels.shape[1]):
        if labels[_GROUP, area] == group:
            by_area[_EXCESS, area] = by_area[_BALANCE, area]
            need_mw -= by_area[_BALANCE, area]
    for stage in range(STAGES):
        by_stage[stage] = 0.0
    for ramp in range(len(ramps)):
        if labels[_GROUP, int(ramps[ramp, AREA])] == group:
            by_stage[int(ramps[ramp, STAGE])] += ramps[ramp, SIZE]
    stage = 0 if need_mw > NEGLIGIBLE_MW else -1
    while 0 <= stage < STAGES - 1 and need_mw > by_stage[stage] + NEGLIGIBLE_MW:
        need_mw -= by_stage[stage]
        stage += 1
    # The gain is piecewise linear in the level, so the two corners around the need settle it.
    low, high, at_low, at_high = -math.inf, math.inf, 0.0, by_stage[max(stage, 0)]
    for corner in range(2 * len(ramps) if stage >= 0 else 0):
        level = ramps[corner // 2, START] + corner % 2 * ramps[corner // 2, WIDTH]
        if low < level < high and _is_open(ramps, corner // 2, labels, group, stage):
            gain_mw = 0.0
            for ramp in range(len(ramps)):
                if _is_open(ramps, ramp, labels, group, stage):
                    gain_mw += _gain_mw(ramps, ramp, level)
            if gain_mw < need_mw:
                low, at_low = level, gain_mw
            else:
                high, at_high = level, gain_mw
    part = min((need_mw - at_low) / (at_high - at_low), 1.0) if at_high > at_low else 1.0
    for ramp in range(len(ramps)):
        area = int(ramps[ramp, AREA])
        if labels[_GROUP, area] == group:
            used_mw = ramps[ramp, SIZE] if ramps[ramp, STAGE] < stage else 0.0
            if ramps[ramp, STAGE] == stage and ramps[ramp, SIZE] > 0:
                used_mw = (1 - part) * _gain_mw(ramps, ramp, low) + part * _gain_mw(ramps, ramp, high)
            ramps[ramp, USED] = used_mw
            by_area[_EXCESS, area] += used_mw


@inlined
def _route(group: int, mesh: Mesh, limit_mw: Floats, by_area: Floats, labels: Ints, spare_mw: Floats) -> bool:
    """A maximum flow within the group, by shortest paths. Says whether a part of it is left short, and marks that."""
    first, arcs, head = mesh
    members = short = 0
    for area in range(labels.shape[1]):
        if labels[_GROUP, area] == group:
            members, labels[_VIA, area] = members + 1, _UNSEEN
            for at in range(first[area], first[area + 1]):
                spare_mw[arcs[at]] = limit_mw[arcs[at]]
    for area in range(labels.shape[1] if members > 1 else 0):
        while (
            labels[_GROUP, area] == group and labels[_VIA, area] != _SHORT and by_area[_EXCESS, area] < -NEGLIGIBLE_MW
        ):
            labels[_QUEUE, 0], labels[_VIA, area] = area, _ROOT
            seen, done, source = 1, 0, -1
            while done < seen and source < 0:
                here = labels[_QUEUE, done]
                done += 1
                for at in range(first[here], first[here + 1]):
                    there, inward = head[arcs[at]], arcs[at] ^ 1
                    if (
                        labels[_GROUP, there] == group
                        and labels[_VIA, there] == _UNSEEN
                        and spare_mw[inward] > NEGLIGIBLE_MW
                    ):
                        labels[_QUEUE, seen], labels[_VIA, there] = there, inward
                        seen += 1
                        if by_area[_EXCESS, there] > NEGLIGIBLE_MW:
                            source = there
                            break
            if source >= 0:
                _send(source, area, head, by_area, labels, spare_mw)
            else:
                short += seen
            for at in range(seen):
                labels[_VIA, labels[_QUEUE, at]] = _UNSEEN if source >= 0 else _SHORT
    return 0 < short < members


@inlined
def _send(source: int, sink: int, head: Ints, by_area: Floats, labels: Ints, spare_mw: Floats) -> None:
    flow_mw, here = min(by_area[_EXCESS, source], -by_area[_EXCESS, sink]), source
    while here != sink:
        flow_mw, here = min(flow_mw, spare_mw[labels[_VIA, here]]), head[labels[_VIA, here]]
    here = source
    while here != sink:
        arc = labels[_VIA, here]
        spare_mw[arc] -= flow_mw
        spare_mw[arc ^ 1] += flow_mw
        here = head[arc]
    by_area[_EXCESS, source] -= flow_mw
    by_area[_EXCESS, sink] += flow_mw


@inlined
def _split(group: int, new_group: int, mesh: Mesh, limit_mw: Floats, by_area: Floats, labels: Ints) -> None:
    """The ties into the short part are full whatever else happens, so both parts can be solved on their own."""
    first, arcs, head = mesh
    for area in range(labels.shape[1]):
        if labels[_GROUP, area] == group and labels[_VIA, area] == _SHORT:
            labels[_GROUP, area] = new_group
            for at in range(first[area], first[area + 1]):
                there = head[arcs[at]]
                if labels[_GROUP, there] == group and labels[_VIA, there] != _SHORT:
                    by_area[_BALANCE, area] += limit_mw[arcs[at] ^ 1]
                    by_area[_BALANCE, there] -= limit_mw[arcs[at] ^ 1]
