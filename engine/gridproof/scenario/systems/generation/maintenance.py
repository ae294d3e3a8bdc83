"""How planned maintenance is written."""

import sys
from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from gridproof.scenario.tables.fields import Field, Layout
from gridproof.systems.calendar import TIME_TOLERANCE
from gridproof.systems.generation.maintenance import WEEK_H
from gridproof.systems.generation.units import Units, Window

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

_NOT_IN_SERVICE = sys.maxsize
"""Stands for the row of a unit that is known, but left out."""

MAINTENANCE = Layout(
    "maintenance",
    [
        Field("unit", "text", "The id of the unit.", required=True),
        Field("member", "whole", "Which unit of a group, from 1.", least=1),
        Field(
            "start_week",
            "whole",
            "The week of the period at whose start it goes out, from 1.",
            least=1,
            quantity="start",
        ),
        Field("start_h", help="The same in hours from the start of the period.", quantity="start"),
        Field("duration_weeks", help="How long it stays out.", positive=True, quantity="duration"),
        Field("duration_h", help="The same in hours.", positive=True, quantity="duration"),
    ],
    may_be_empty=True,
)


def with_windows(units: Units, table: "InputTable", period_h: float, written_ids: Iterable[str] = ()) -> Units:
    """The units with the table's maintenance windows.

    `written_ids` include the ids of the units that are not in service, whose windows have no effect.
    """
    places = dict.fromkeys(written_ids, _NOT_IN_SERVICE) | {id: row for row, id in enumerate(units.ids)}
    rows = table.look_up("unit", places, "unit")
    for first, second in (("start_week", "start_h"), ("duration_weeks", "duration_h")):
        table.complain(
            table.sound & (table.given(first) == table.given(second)), None, f"give either '{first}' or '{second}'"
        )
    start_h = (table.numbers("start_week", 1) - 1) * WEEK_H + table.numbers("start_h", 0.0)
    end_h = start_h + table.numbers("duration_weeks", 0.0) * WEEK_H + table.numbers("duration_h", 0.0)
    table.complain(
        table.sound & (end_h > period_h * (1 + TIME_TOLERANCE)),
        None,
        lambda row: f"it ends at {end_h[row]:g} h, after the period of {period_h:g} h; put the rest at the start",
    )
    members, details = table.numbers("member", 1).astype(np.int64), list(units.details)
    for at in np.flatnonzero(table.sound & (rows != _NOT_IN_SERVICE)).tolist():
        row, window = int(rows[at]), Window(int(members[at]) - 1, float(start_h[at]), float(end_h[at]))
        count, earlier = units.count[row], details[row].maintenance
        if window.member >= count or (count > 1 and not table.given("member")[at]):
            table.complain([at], "member", f"must say which of the {count} units of this group is meant")
        elif any(w.member == window.member and w.start_h < window.end_h and window.start_h < w.end_h for w in earlier):
            table.complain([at], None, "it overlaps another window of the same unit")
        else:
            details[row] = replace(details[row], maintenance=tuple(sorted([*earlier, window])))
    return replace(units, details=tuple(details))
