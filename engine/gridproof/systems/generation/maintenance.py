"""Planned maintenance, placed so as to level the reserve."""

from dataclasses import replace
from math import ceil

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from gridproof.numerics.arrays import Floats
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.generation.units import Units, Window
from gridproof.systems.load import SteppedLoad
from gridproof.wording import quoted

WEEK_H = 168.0


def obstacle(system: GenerationSystem) -> str | None:
    """Why no maintenance schedule can be made; None if one can."""
    units, weeks = system.units, _whole_weeks(system)
    wanted = {id: detail for id, detail in zip(units.ids, units.details, strict=True) if detail.maintenance_weeks}
    if not wanted:
        return "no unit has 'maintenance_weeks_per_yr' to be placed"
    if not system.is_chronological:
        return "a schedule needs loads with an order in time"
    if too_long := [id for id, detail in wanted.items() if detail.maintenance_weeks > weeks]:
        return f"the period has {weeks} whole weeks, too few for the maintenance of {quoted(too_long)}"
    if both := [id for id, detail in wanted.items() if detail.maintenance]:
        return f"give either 'maintenance_weeks_per_yr' or windows in 'maintenance', not both, for {quoted(both)}"
    return None


def levelled(system: GenerationSystem) -> Units:
    """The units with their maintenance placed by the levelised reserve method.

    Groups are taken in falling order of MW x weeks. Each unit gets the earliest start that keeps the sum of its area's
    weekly peak and the capacity on maintenance lowest.
    """
    units, weeks = system.units, _whole_weeks(system)
    strain_mw = {area.id: _weekly_peaks_mw(system, place, weeks) for place, area in enumerate(system.areas)}
    starts_h, details = np.arange(weeks) * WEEK_H, list(units.details)

    def book(row: int, window: Window) -> None:
        touched = (starts_h < window.end_h) & (starts_h + WEEK_H > window.start_h)
        strain_mw[details[row].area][touched] += units.capacity_mw[row]

    for row, detail in enumerate(details):
        for window in detail.maintenance:
            book(row, window)
    size = units.capacity_mw * [detail.maintenance_weeks for detail in details]
    for row in (row for row in np.argsort(-size, kind="stable").tolist() if size[row] > 0):
        length, windows = details[row].maintenance_weeks, []
        for member in range(units.count[row]):
            highest_mw = sliding_window_view(strain_mw[details[row].area], ceil(length)).max(axis=1)
            start_h = float(starts_h[np.round(highest_mw, 6).argmin()])
            windows.append(Window(member, start_h, start_h + length * WEEK_H, scheduled=True))
            book(row, windows[-1])
        details[row] = replace(details[row], maintenance=tuple(windows))
    return replace(units, details=tuple(details))


def _whole_weeks(system: GenerationSystem) -> int:
    return int(min(case.year.length_h for case in system.cases) / WEEK_H + 1e-9)


def _weekly_peaks_mw(system: GenerationSystem, area: int, weeks: int) -> Floats:
    """The peak load of an area in each week, as a mean over the weather years and load factors."""
    peaks_mw = np.zeros(weeks)
    for case in system.cases:
        load = case.loads[area]
        assert isinstance(load, SteppedLoad)
        middles_h, _, segments = load.cut_at(WEEK_H * np.arange(weeks + 1, dtype=np.float64))
        own_mw = np.zeros(weeks + 1)
        np.maximum.at(own_mw, np.minimum(middles_h // WEEK_H, weeks).astype(np.int64), load.load_mw[segments])
        peaks_mw += case.weight * own_mw[:weeks]
    return peaks_mw
