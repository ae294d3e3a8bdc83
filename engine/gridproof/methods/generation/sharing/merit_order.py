"""The merit order by which areas meet a deficit, and the room in which `sharing_kernel` works."""

from typing import NamedTuple

import numpy as np

from gridproof.methods.generation.sharing.rules import Mesh
from gridproof.numerics.arrays import Floats, Ints

AREA, STAGE, START, WIDTH, SIZE, USED = range(6)
"""The columns of a ramp: a means by which an area gains up to SIZE MW, evenly as a level rises from START by WIDTH."""

STAGES = 7
STOP_CHARGING, START_PEAKING, DISCHARGE, STOP_REPAYING, DEFER, INTERRUPT, SHED = range(STAGES)
"""The means of a stage are used only when those of the earlier stages, as far as ties reach, are spent."""


class Scratch(NamedTuple):
    """Room for the kernels to work in."""

    by_area: Floats
    labels: Ints
    by_arc: Floats
    by_stage: Floats


def scratch_for(mesh: Mesh) -> Scratch:
    areas = len(mesh.first) - 1
    return Scratch(
        np.zeros((2, areas)), np.zeros((3, areas), np.int64), np.zeros((2, len(mesh.head))), np.zeros(STAGES)
    )


def shedding_merit_order(areas: int, further: int = 0) -> Floats:
    """The first ramps are those by which each area sheds load."""
    ramps = np.zeros((areas + further, 6))
    ramps[:areas, AREA], ramps[:areas, STAGE] = np.arange(areas), SHED
    return ramps
