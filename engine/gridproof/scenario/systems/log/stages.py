"""Logs that list the customers still without supply at each stage of an event."""

from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.scenario.systems.log.timing import RecordTiming
from gridproof.systems.log.model import Records
from gridproof.wording import listed

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

_SHORT_BREAK_MIN = 5


class StageOrder(NamedTuple):
    """The usable rows by event, group and time."""

    rows: Ints
    continues: Flags
    """Whether each begins where the one before it ends, but for rounding."""
    duration_h: Floats
    """For all rows of the table. A stage that is continued lasts until the next begins."""


class _Layer(NamedTuple):
    """Customers who lost supply together, and the hours and energy per customer that the event had reached by then."""

    stage: int
    customers: float
    hours: float
    energy_mwh: float


def in_stage_order(table: "InputTable", records: Records, timing: RecordTiming, usable: Flags) -> StageOrder:
    event = table.codes("event_id")
    group = records.labels["group"].codes.astype(np.int64) if table.has("group") else np.zeros_like(event)
    rows = np.flatnonzero(usable)
    rows = rows[np.lexsort([timing.span_s[rows], timing.start_s[rows], group[rows], event[rows]])]
    gap_s, meets = _gaps(rows, timing, event, group)
    overlaps = (gap_s < 0) & ~meets
    table.complain(
        rows[overlaps], None, "it overlaps an earlier stage of its event, so it cannot count those still out"
    )
    rows = rows[~overlaps]
    gap_s, meets = _gaps(rows, timing, event, group)
    if len(close := table.row_numbers[rows[~meets & (gap_s > 0) & (gap_s <= 60 * _SHORT_BREAK_MIN)]]):
        table.warn(
            f"a stage begins within {_SHORT_BREAK_MIN} min after the one before it ends, in row "
            f"{listed(list(map(str, close.tolist())))}. Its customers count again; if supply was not back in between, "
            "make the times meet."
        )
    duration_s, continued = timing.duration_s.copy(), np.roll(rows, 1)[meets]
    duration_s[continued] = np.maximum(duration_s[continued] + gap_s[meets], 0.0)
    return StageOrder(rows, meets, duration_s / 3600)


def _gaps(rows: Ints, timing: RecordTiming, event: Ints, group: Ints) -> tuple[Floats, Flags]:
    """The seconds since the stage before each ended (NaN for a first stage), and whether the two meet."""
    before = np.roll(rows, 1)
    follows = (event[rows] > 0) & (event[rows] == event[before]) & (group[rows] == group[before])
    follows[:1] = False
    span_s = timing.span_s[before]
    gap_s = np.where(follows, np.round(timing.start_s[rows] - timing.start_s[before] - span_s, 3), np.nan)
    # The pause between two reclosings is short too, but longer than they are.
    is_rounding = (np.abs(gap_s) <= timing.slack_s[before]) & (np.abs(gap_s) < span_s)
    return gap_s, is_rounding | (np.abs(gap_s) < 0.5)


def as_interruptions(stages: Records, continues: Flags) -> Records:
    """The stages of events as separate interruptions.

    A fall in the count restores customers, and a rise interrupts new ones. The last to go out return first.
    """
    energy_mwh = np.full(len(stages), np.nan) if stages.energy_mwh is None else stages.energy_mwh
    alone = ~continues & ~np.append(continues[1:], False)
    layers = _closed_layers(stages, np.nan_to_num(energy_mwh), np.flatnonzero(~alone), continues)
    layer_stage, layer_customers, layer_hours, layer_energy = np.array(layers).reshape(-1, len(_Layer._fields)).T
    stage = np.concatenate([np.flatnonzero(alone), layer_stage.astype(np.int64)])
    customers = np.concatenate([stages.customers[alone], layer_customers])
    hours = np.concatenate([stages.duration_h[alone], layer_hours])
    energy = np.concatenate([energy_mwh[alone], layer_energy])
    opened = stages.take(stage)
    share = np.divide(customers, opened.customers, out=np.ones(len(stage)), where=opened.customers > 0)
    return replace(
        opened,
        customers=customers,
        duration_h=hours,
        energy_mwh=None if stages.energy_mwh is None else np.where(np.isnan(energy_mwh[stage]), np.nan, energy),
        kva=None if opened.kva is None else opened.kva * share,
    )


def _closed_layers(stages: Records, energy_mwh: Floats, rows: Ints, continues: Flags) -> list[_Layer]:
    """The sets of customers that went out and came back together, each with its own duration and energy."""
    closed, still_out = list[_Layer](), list[_Layer]()
    count = hours = energy = 0.0

    def fall_to(level: float) -> None:
        nonlocal count
        while count > level:
            layer = still_out.pop()
            back = min(layer.customers, count - level)
            closed.append(_Layer(layer.stage, back, hours - layer.hours, back * (energy - layer.energy_mwh)))
            if back < layer.customers:
                still_out.append(layer._replace(customers=layer.customers - back))
            count -= back

    columns = (rows, continues[rows], stages.interrupted[rows], stages.duration_h[rows], energy_mwh[rows])
    for row, goes_on, level, duration_h, lost_mwh in zip(*(column.tolist() for column in columns), strict=True):
        fall_to(level if goes_on else 0.0)
        if not still_out:
            hours = energy = 0.0
        if level > count:
            still_out.append(_Layer(row, level - count, hours, energy))
        count, hours, energy = level, hours + duration_h, energy + (lost_mwh / level if level else 0.0)
    fall_to(0.0)
    return closed
