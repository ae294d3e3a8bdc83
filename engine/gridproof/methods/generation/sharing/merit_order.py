"""The merit order by which areas meet a deficit, and the room in which `sharing_kernel` works."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gridproof.methods.generation.sharing.rules import Mesh
from gridproof.numerics.arrays import Floats, Ints
from gridproof.numerics.records import RecordArray, records_of, zeroed

STAGES = 7
STOP_CHARGING, START_PEAKING, DISCHARGE, STOP_REPAYING, DEFER, INTERRUPT, SHED = range(STAGES)
"""The means of a stage are used only when those of the earlier stages, as far as ties reach, are spent."""


@dataclass
class MeritSegment:
    """One means by which an area can gain power, such as discharging a battery or shedding load.

    Within a stage, all means follow one common level. This one gives nothing up to the level `start`, and gives all of
    `size_mw` at `start + width`. Between the two it gives in proportion.
    """

    area: int
    stage: int
    start: float = 0.0
    width: float = 0.0
    size_mw: float = 0.0
    used_mw: float = 0.0
    """The result of the sharing."""


@dataclass
class AreaScratch:
    balance_mw: float
    """Supply less demand, with the flows on those ties that are known to be full."""
    excess_mw: float
    """What the area has to spare at this point of the search; negative for a deficit."""
    group: int
    """The areas of a group share one level."""
    via: int
    """The arc by which help leaves this area on the path that is being searched, or a negative mark."""
    price: float
    """The potential from which `flows_kernel` finds the flows."""


@dataclass
class ArcScratch:
    spare_mw: float
    flow_mw: float
    parallel_mw: float
    """The limits of all the ties along this arc together."""


class Scratch(NamedTuple):
    """Room for the kernels to work in, so that they need make no array."""

    areas: RecordArray[AreaScratch]
    arcs: RecordArray[ArcScratch]
    queue: Ints
    """The areas that a breadth-first search has reached."""
    stage_mw: Floats


def scratch_for(mesh: Mesh) -> Scratch:
    areas = len(mesh.first) - 1
    return Scratch(
        zeroed(AreaScratch, areas), zeroed(ArcScratch, len(mesh.head)), np.zeros(areas, np.int64), np.zeros(STAGES)
    )


def shedding_merit_order(areas: int, further: Iterable[MeritSegment] = ()) -> RecordArray[MeritSegment]:
    """A merit order that begins with the load shedding of each area, so that an area's number is its place in it."""
    return records_of(MeritSegment, [*(MeritSegment(area, SHED) for area in range(areas)), *further])
