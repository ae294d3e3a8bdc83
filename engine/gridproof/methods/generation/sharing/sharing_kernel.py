"""How areas share a deficit: the one way that sheds least in total, and as evenly as the ties allow.

Each means of an area is a segment of a merit order, which gives more power as a common level rises. The level is raised
until a group of areas balances as a whole. Where a maximum flow then shows the ties to be full, the group is split, and
each part is solved on its own. This is Fujishige's (1980) decomposition algorithm. It takes at most two maximum flows
per area, and its result does not depend on the order of the areas.
"""

import math

import numpy as np

from gridproof.methods.generation.sharing.merit_order import STAGES, ArcScratch, AreaScratch, MeritSegment, Scratch
from gridproof.methods.generation.sharing.rules import Mesh, Policy
from gridproof.numerics.arrays import Floats, Ints
from gridproof.numerics.compilation import inlined
from gridproof.numerics.records import RecordArray

NEGLIGIBLE_MW = 1e-9
"""Powers below this are rounding. It is far below the tolerance by which a shortfall is counted."""
_UNSEEN, _ROOT, _SHORT = -1, -2, -3
"""The marks of an area in a search: not reached, the start of the search, and beyond the reach of any help."""
_NONE = -1


@inlined
def set_segment(segment: MeritSegment, start: float, width: float, size_mw: float) -> None:
    segment.start, segment.width = start, width
    segment.size_mw = size_mw if size_mw > NEGLIGIBLE_MW else 0.0


@inlined
def neighbours_cover(mesh: Mesh, limit_mw: Floats, margin_mw: Floats, areas: RecordArray[AreaScratch]) -> bool:
    """A quick test of whether direct neighbours meet every deficit. If they do not, `share` may still find a way."""
    first, arcs, head = mesh
    for area in range(len(margin_mw)):
        areas[area].excess_mw = margin_mw[area]
    for area in range(len(margin_mw)):
        need_mw = -margin_mw[area]
        if need_mw > NEGLIGIBLE_MW:
            for at in range(first[area], first[area + 1]):
                neighbour = areas[head[arcs[at]]]
                help_mw = min(need_mw, neighbour.excess_mw, limit_mw[arcs[at] ^ 1])
                if help_mw > 0:
                    neighbour.excess_mw -= help_mw
                    need_mw -= help_mw
            if need_mw > NEGLIGIBLE_MW:
                return False
    return True


@inlined
def share(
    mesh: Mesh,
    policy: Policy,
    limit_mw: Floats,
    margin_mw: Floats,
    load_mw: Floats,
    merit_order: RecordArray[MeritSegment],
    scratch: Scratch,
) -> None:
    """Sets `used_mw` of each segment of the merit order. `margin_mw` is supply less demand before any is used."""
    areas = scratch.areas
    _set_shedding(policy, margin_mw, load_mw, merit_order, areas)
    for area in range(len(areas)):
        areas[area].balance_mw, areas[area].group = margin_mw[area], 0
    group, groups = int(np.int64(0)), int(np.int64(1))  # For a literal, numba would compile the callees twice.
    while group < groups:
        _raise_level(group, merit_order, areas, scratch.stage_mw)
        if _route(group, mesh, limit_mw, areas, scratch.arcs, scratch.queue):
            _split(group, groups, mesh, limit_mw, areas)
            groups += 1
        else:
            group += 1


@inlined
def _set_shedding(
    policy: Policy,
    margin_mw: Floats,
    load_mw: Floats,
    merit_order: RecordArray[MeritSegment],
    areas: RecordArray[AreaScratch],
) -> None:
    """Sets how much each area may shed, which is what it would lack on its own.

    Under proportional sharing it is instead the area's weight, times one factor that is large enough for every area.
    """
    for area in range(len(areas)):
        areas[area].excess_mw = margin_mw[area]
    for place in range(len(areas), len(merit_order)):
        areas[merit_order[place].area].excess_mw += merit_order[place].size_mw
    factor = 1.0
    for area in range(len(areas)):
        if policy.weight_mw[area] > 0:
            factor = max(factor, -areas[area].excess_mw / policy.weight_mw[area])
    for area in range(len(areas)):
        size_mw = -areas[area].excess_mw
        if policy.proportional:
            weight_mw = policy.weight_mw[area] if policy.weight_mw[area] > 0 else load_mw[area]
            size_mw = max(size_mw, factor * weight_mw)
        set_segment(merit_order[area], policy.place[area], 1.0, size_mw)


@inlined
def _gain_mw(segment: MeritSegment, level: float) -> float:
    if level <= segment.start:
        return 0.0
    return segment.size_mw * min((level - segment.start) / segment.width, 1.0)


@inlined
def _is_open(segment: MeritSegment, areas: RecordArray[AreaScratch], group: int, stage: int) -> bool:
    return segment.stage == stage and segment.size_mw > 0 and areas[segment.area].group == group


@inlined
def _raise_level(
    group: int, merit_order: RecordArray[MeritSegment], areas: RecordArray[AreaScratch], stage_mw: Floats
) -> None:
    """Uses the group's merit order until the group balances as a whole, and sets each area's excess at that level."""
    need_mw = 0.0
    for area in range(len(areas)):
        if areas[area].group == group:
            areas[area].excess_mw = areas[area].balance_mw
            need_mw -= areas[area].balance_mw
    stage, need_mw = _marginal_stage(group, need_mw, merit_order, areas, stage_mw)
    low, high, part = _marginal_level(group, stage, need_mw, stage_mw[max(stage, 0)], merit_order, areas)
    for place in range(len(merit_order)):
        segment = merit_order[place]
        if areas[segment.area].group == group:
            segment.used_mw = segment.size_mw if segment.stage < stage else 0.0
            if segment.stage == stage and segment.size_mw > 0:
                segment.used_mw = (1 - part) * _gain_mw(segment, low) + part * _gain_mw(segment, high)
            areas[segment.area].excess_mw += segment.used_mw


@inlined
def _marginal_stage(
    group: int,
    need_mw: float,
    merit_order: RecordArray[MeritSegment],
    areas: RecordArray[AreaScratch],
    stage_mw: Floats,
) -> tuple[int, float]:
    """The stage that meets the last of the group's need, and the need that is left for it. Also fills `stage_mw`."""
    for stage in range(STAGES):
        stage_mw[stage] = 0.0
    for place in range(len(merit_order)):
        segment = merit_order[place]
        if areas[segment.area].group == group:
            stage_mw[segment.stage] += segment.size_mw
    stage = 0 if need_mw > NEGLIGIBLE_MW else _NONE
    while 0 <= stage < STAGES - 1 and need_mw > stage_mw[stage] + NEGLIGIBLE_MW:
        need_mw -= stage_mw[stage]
        stage += 1
    return stage, need_mw


@inlined
def _marginal_level(
    group: int,
    stage: int,
    need_mw: float,
    stage_mw: float,
    merit_order: RecordArray[MeritSegment],
    areas: RecordArray[AreaScratch],
) -> tuple[float, float, float]:
    """The level at which a stage meets the need: two levels around it, and the part of the way between them.

    The gain is piecewise linear in the level, with a corner at either end of each segment.
    """
    low, high, at_low_mw, at_high_mw = -math.inf, math.inf, 0.0, stage_mw
    for corner in range(0 if stage == _NONE else 2 * len(merit_order)):
        segment = merit_order[corner // 2]
        level = segment.start + corner % 2 * segment.width
        if low < level < high and _is_open(segment, areas, group, stage):
            gain_mw = 0.0
            for place in range(len(merit_order)):
                if _is_open(merit_order[place], areas, group, stage):
                    gain_mw += _gain_mw(merit_order[place], level)
            if gain_mw < need_mw:
                low, at_low_mw = level, gain_mw
            else:
                high, at_high_mw = level, gain_mw
    part = min((need_mw - at_low_mw) / (at_high_mw - at_low_mw), 1.0) if at_high_mw > at_low_mw else 1.0
    return low, high, part


@inlined
def _route(
    group: int,
    mesh: Mesh,
    limit_mw: Floats,
    areas: RecordArray[AreaScratch],
    arcs: RecordArray[ArcScratch],
    queue: Ints,
) -> bool:
    """A maximum flow within the group, by shortest paths. Says whether a part of it is left short, and marks that."""
    members = short = 0
    for area in range(len(areas)):
        if areas[area].group == group:
            members += 1
            areas[area].via = _UNSEEN
            for at in range(mesh.first[area], mesh.first[area + 1]):
                arcs[mesh.arcs[at]].spare_mw = limit_mw[mesh.arcs[at]]
    for area in range(len(areas) if members > 1 else 0):
        sink = areas[area]
        while sink.group == group and sink.via != _SHORT and sink.excess_mw < -NEGLIGIBLE_MW:
            source, seen = _nearest_surplus(area, mesh, areas, arcs, queue)
            if source == _NONE:
                short += seen
            else:
                _send(source, area, mesh.head, areas, arcs)
            for at in range(seen):
                areas[queue[at]].via = _SHORT if source == _NONE else _UNSEEN
    return 0 < short < members


@inlined
def _nearest_surplus(
    sink: int, mesh: Mesh, areas: RecordArray[AreaScratch], arcs: RecordArray[ArcScratch], queue: Ints
) -> tuple[int, int]:
    """A breadth-first search for an area that can help `sink`. Gives that area, and the number of areas in `queue`."""
    queue[0], areas[sink].via = sink, _ROOT
    seen, done = 1, 0
    while done < seen:
        here = queue[done]
        done += 1
        for at in range(mesh.first[here], mesh.first[here + 1]):
            there, inward = mesh.head[mesh.arcs[at]], mesh.arcs[at] ^ 1
            other = areas[there]
            if other.group == areas[sink].group and other.via == _UNSEEN and arcs[inward].spare_mw > NEGLIGIBLE_MW:
                queue[seen], other.via = there, inward
                seen += 1
                if other.excess_mw > NEGLIGIBLE_MW:
                    return there, seen
    return _NONE, seen


@inlined
def _send(source: int, sink: int, head: Ints, areas: RecordArray[AreaScratch], arcs: RecordArray[ArcScratch]) -> None:
    """Sends as much as the path that was found can carry."""
    flow_mw, here = min(areas[source].excess_mw, -areas[sink].excess_mw), source
    while here != sink:
        flow_mw, here = min(flow_mw, arcs[areas[here].via].spare_mw), head[areas[here].via]
    here = source
    while here != sink:
        arc = areas[here].via
        arcs[arc].spare_mw -= flow_mw
        arcs[arc ^ 1].spare_mw += flow_mw
        here = head[arc]
    areas[source].excess_mw -= flow_mw
    areas[sink].excess_mw += flow_mw


@inlined
def _split(group: int, new_group: int, mesh: Mesh, limit_mw: Floats, areas: RecordArray[AreaScratch]) -> None:
    """Makes the short part a group of its own. The ties into it are full whatever else happens."""
    first, arcs, head = mesh
    for area in range(len(areas)):
        if areas[area].group == group and areas[area].via == _SHORT:
            areas[area].group = new_group
            for at in range(first[area], first[area + 1]):
                neighbour = areas[head[arcs[at]]]
                if neighbour.group == group and neighbour.via != _SHORT:
                    areas[area].balance_mw += limit_mw[arcs[at] ^ 1]
                    neighbour.balance_mw -= limit_mw[arcs[at] ^ 1]
