"""The risk and the stored energy step by step, where the general engine has simulated a single period."""

import numpy as np

from gridproof.methods.generation.segments import Timeline
from gridproof.methods.generation.sequential.kept_years import KeptYears
from gridproof.numerics.arrays import Floats
from gridproof.results.exhibits import Axis, Column, Curve, Exhibits, Series, Table
from gridproof.systems.generation.model import GenerationSystem

_MOST_STEPS_LISTED = 200
_MOST_POINTS_PLOTTED = 366
"""One a day, for a year."""
_DECIMALS_OWED = 9
"""Rounding to so many turns what is left of a repaid debt into 0."""


def step_exhibits(system: GenerationSystem, timeline: Timeline, kept: KeptYears) -> Exhibits:
    if kept.by_segment is None or not kept.by_segment.any():
        return Exhibits()
    short_h, lost_mwh, stored_change_mwh, owed_change_mwh = kept.by_segment / kept.years
    levels_mwh, plots = {}, []
    if system.storage:
        stored_mwh = np.maximum(np.cumsum(stored_change_mwh) + sum(each.initial_mwh for each in system.storage), 0.0)
        levels_mwh["Stored at the end"] = stored_mwh
        plots = _stored_plot(timeline, stored_mwh)
    if system.shifting:
        levels_mwh["Owed at the end"] = np.maximum(np.round(np.cumsum(owed_change_mwh), _DECIMALS_OWED), 0.0)
    return Exhibits(tables=[_risk_table(timeline, short_h, lost_mwh, levels_mwh)], curves=plots)


def _risk_table(timeline: Timeline, short_h: Floats, lost_mwh: Floats, levels_mwh: dict[str, Floats]) -> Table:
    rows = np.sort(np.argsort(-lost_mwh, kind="stable")[:_MOST_STEPS_LISTED])
    columns = [
        Column("From", (timeline.ends_h - timeline.durations_h)[rows].tolist(), "h", 9),
        Column("LOLP", (short_h / timeline.durations_h)[rows].tolist(), digits=3),
        Column("EENS", lost_mwh[rows].tolist(), "MWh", 3),
        *(Column(name, mwh[rows].tolist(), "MWh", 3) for name, mwh in levels_mwh.items()),
    ]
    title = "Risk by step" if len(rows) == len(short_h) else f"The {len(rows)} steps of highest EENS"
    return Table("risk-by-step", title, columns, "Means over the simulated years, with sampling error.", excerpt=[])


def _stored_plot(timeline: Timeline, stored_mwh: Floats) -> list[Curve]:
    if len(stored_mwh) < 3 or not np.ptp(stored_mwh):
        return []
    firsts = np.unique(np.linspace(0, len(stored_mwh), _MOST_POINTS_PLOTTED, endpoint=False).astype(np.int64))
    series = Series("Stored", timeline.ends_h[firsts].tolist(), np.minimum.reduceat(stored_mwh, firsts).tolist())
    caption = "The energy in all storage, as a mean over the simulated years. It dips where storage is needed."
    if len(firsts) < len(stored_mwh):
        caption += f" Each point is the lowest of about {len(stored_mwh) / len(firsts):.0f} steps."
    return [Curve("stored-energy", "Stored energy", caption, Axis("Time", "h"), Axis("Stored energy", "MWh"), [series])]
