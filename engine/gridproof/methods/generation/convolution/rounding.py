"""Capacities rounded to a coarser step, which shortens the capacity outage table."""

from dataclasses import replace

import numpy as np

from gridproof.systems.generation.model import GenerationSystem


def rounded(system: GenerationSystem, step_mw: float | None) -> GenerationSystem:
    """The system with rounded capacities. Units that change with time are rounded later, segment by segment."""
    if step_mw is None:
        return system
    units, step_mw = system.units, round(step_mw, 9)
    capacity_mw = np.where(units.varies, units.capacity_mw, np.rint(units.capacity_mw / step_mw) * step_mw)
    return replace(system, units=replace(units, capacity_mw=capacity_mw))
