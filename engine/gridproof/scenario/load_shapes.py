"""How the loads are written that are not a plain series: distributions, duration curves and daily cycles."""

from typing import TYPE_CHECKING, Annotated, Any, NamedTuple, Self

import numpy as np
from pydantic import Field, model_validator

from gridproof.methods.options import OptionError, Options
from gridproof.numerics.arrays import Floats
from gridproof.scenario.probabilities import read_probabilities
from gridproof.scenario.tables import fields
from gridproof.scenario.tables.forms import TableOf
from gridproof.spelling import plain, shown
from gridproof.systems.generation.random_load import Levels

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

MOST_MW = 1e8
LONGEST_PERIOD_H = 1e7

Megawatts = Annotated[float, Field(ge=0, le=MOST_MW)]
Hours = Annotated[float, Field(ge=1e-4, le=LONGEST_PERIOD_H)]

_LOAD = fields.Field("load_mw", help="The load at this level.", required=True, most=MOST_MW)
_DURATION = fields.Field("duration_h", help="How long it lasts.", required=True, least=1e-4)
_PROBABILITY = fields.Field("probability", "share", "The chance of this level.")


class CycleStep(NamedTuple):
    """A part of a cycle."""

    duration_h: float
    levels: Levels


def _levels(table: "InputTable", rows: list[int], of: str) -> Levels:
    probability = read_probabilities(table, rows, of)
    load_mw, places = np.unique(table.numbers("load_mw", 0.0)[rows], return_inverse=True)
    return Levels(load_mw, np.bincount(places, probability).astype(np.float64))


def _fixed(load_mw: float) -> Levels:
    return Levels(np.array([load_mw]), np.ones(1))


def _duration_curve(table: "InputTable") -> tuple[Floats, Floats]:
    share, load_mw = table.numbers("time_share"), table.numbers("load_mw")
    if table.sound.all():
        ends = [row for row, end in ((0, 0), (len(table) - 1, 1)) if share[row] != end]
        table.complain(ends, "time_share", "the curve must run from a 'time_share' of 0 to one of 1")
        table.complain(np.diff(share, prepend=0.0) < 0, "time_share", "must not be less than in the row before")
        table.complain(np.diff(load_mw, prepend=np.inf) > 0, "load_mw", "a duration curve must not rise")
    return share, load_mw


def _daily_steps(table: "InputTable") -> tuple[CycleStep, ...]:
    """The steps of the whole cycle, in which each type of day is repeated `days` times, in the listed order."""
    types: dict[str, dict[str | int, list[int]]] = {}
    for row, (day_type, step) in enumerate(zip(table.texts("day_type"), table.texts("step"), strict=True)):
        types.setdefault(day_type, {}).setdefault(step or row, []).append(row)
    durations_h, days, cycle = table.numbers("duration_h", 1.0), table.numbers("days", 1), []
    for day_type, steps in types.items():
        all_rows = [row for rows in steps.values() for row in rows]
        _refuse_unequal(table, "days", days, all_rows)
        for rows in steps.values():
            _refuse_unequal(table, "duration_h", durations_h, rows)
        day = [CycleStep(durations_h[rows[0]], _levels(table, rows, "this step")) for rows in steps.values()]
        length_h = sum(step.duration_h for step in day)
        is_day = table.given("day_type")[all_rows[0]] or table.given("days")[all_rows[0]]
        if is_day and table.sound[all_rows].all() and abs(length_h - 24) > 1e-6:
            message = f"the steps of this type of day last {length_h:g} h, not 24"
            if twins := [other for other in types if other != day_type and plain(other) == plain(day_type)]:
                message += f"; spell {shown([day_type, *twins])} alike if they are one type"
            table.complain(all_rows[-1:], "duration_h", message)
        cycle += day * int(days[all_rows[0]])
    return tuple(cycle)


def _refuse_unequal(table: "InputTable", name: str, values: Floats, rows: list[int]) -> None:
    differing = [row for row in rows if values[row] != values[rows[0]] and table.sound[row]]
    table.complain(differing, name, f"must be {values[rows[0]]:g}, as in the rows that it belongs with")


LEVELS = TableOf(
    fields.Layout("levels", [_LOAD, _DURATION]), lambda table: (table.numbers("load_mw"), table.numbers("duration_h"))
)
DISTRIBUTION, _PEAKS = (
    TableOf(fields.Layout(name, [_LOAD, _PROBABILITY]), lambda table: _levels(table, [*range(len(table))], "the load"))
    for name in ("distribution", "peaks")
)
DURATION_CURVE = TableOf(
    fields.Layout(
        "duration_curve",
        [fields.Field("time_share", "share", "The share of the time with a higher load.", required=True), _LOAD],
    ),
    _duration_curve,
)
DAILY_STEPS = TableOf(
    fields.Layout(
        "daily_steps",
        [
            fields.Field("day_type", "text", "Rows with the same name make up one type of day."),
            fields.Field("days", "whole", "How many days of this type follow each other.", least=1, most=366),
            fields.Field("step", "text", "Rows with the same name are the random levels of one step."),
            _DURATION,
            _LOAD,
            _PROBABILITY,
        ],
    ),
    _daily_steps,
)


class NormalLoadSpec(Options):
    mean_mw: Megawatts
    """The mean of the load."""
    sd_mw: Megawatts
    """Its standard deviation."""


class TwoLevel(Options):
    """A base load, and then a peak, in each cycle."""

    min_mw: Megawatts
    """The base load."""
    max_mw: Megawatts | None = None
    """The peak."""
    peaks: Annotated[Any, _PEAKS] | None = None
    """In place of `max_mw`: a table of peaks and their probabilities, drawn afresh in each cycle."""
    load_factor: Annotated[float, Field(gt=0, lt=1)] | None = None
    """The mean load over `max_mw`."""
    peak_h: Hours | None = None
    """In place of `load_factor`: how long the peak lasts."""
    cycle_h: Hours = 24.0
    """The length of the cycle."""

    @model_validator(mode="after")
    def _is_one_cycle(self) -> Self:
        if (self.max_mw is None) == (self.peaks is None):
            raise ValueError("'two_level' needs either 'max_mw' or 'peaks'")
        if (self.load_factor is None) == (self.peak_h is None) or (self.peaks and self.peak_h is None):
            raise ValueError("'two_level' needs 'peak_h', or with 'max_mw' a 'load_factor' in its place")
        if self._peak.load_mw[0] <= self.min_mw:
            raise OptionError("peaks" if self.peaks else "max_mw", "the peak must lie above 'min_mw'")
        if not 0 < self._peak_h < self.cycle_h:
            if self.peak_h:
                raise OptionError("peak_h", f"'peak_h' must be less than the cycle of {self.cycle_h:g} h")
            raise OptionError("load_factor", "'load_factor' must be above 'min_mw' / 'max_mw'")
        return self

    @property
    def steps(self) -> tuple[CycleStep, ...]:
        return CycleStep(self.cycle_h - self._peak_h, _fixed(self.min_mw)), CycleStep(self._peak_h, self._peak)

    @property
    def _peak(self) -> Levels:
        return self.peaks or _fixed(self.max_mw or 0.0)

    @property
    def _peak_h(self) -> float:
        if self.peak_h is not None:
            return self.peak_h
        assert self.load_factor is not None and self.max_mw is not None
        return self.cycle_h * (self.load_factor * self.max_mw - self.min_mw) / (self.max_mw - self.min_mw)
