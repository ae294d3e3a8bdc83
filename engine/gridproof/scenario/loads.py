"""How a load is written."""

from datetime import datetime
from typing import TYPE_CHECKING, Annotated, Any, Self

import numpy as np
from pydantic import BeforeValidator, Field, model_validator

from gridproof.methods.options import OptionError, Options
from gridproof.numerics.arrays import Floats
from gridproof.scenario.tables import fields
from gridproof.scenario.tables.forms import SeriesOf, TableOf
from gridproof.systems.load import Load, NormalLoad, SteppedLoad
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.wording import quoted

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import Table

MOST_MW = 1e8
LONGEST_PERIOD_H = 1e7

Megawatts = Annotated[float, Field(ge=0, le=MOST_MW)]
Hours = Annotated[float, Field(ge=1e-4, le=LONGEST_PERIOD_H)]

_LEVELS = fields.Layout(
    "levels",
    [
        fields.Field("load_mw", help="The load at this level.", required=True, most=MOST_MW),
        fields.Field("duration_h", help="How long the level lasts.", required=True, least=1e-4),
    ],
)
_SERIES = fields.Field("series_mw", most=MOST_MW)
_KINDS = ("constant_mw", "levels", "series_mw", "normal")


def _levels(table: "Table") -> tuple[Floats, Floats]:
    return table.numbers("load_mw"), table.numbers("duration_h")


def _moment(written: Any) -> datetime:
    try:
        moment = datetime.fromisoformat(written)
    except (TypeError, ValueError):
        raise ValueError("'start' must be a date such as 2030-01-31, or 2030-01-31 06:00") from None
    return moment.replace(tzinfo=None)


class Normal(Options):
    mean_mw: Megawatts
    """The mean of the load."""
    sd_mw: Megawatts
    """Its standard deviation."""


class LoadSpec(Options):
    """Exactly one of `constant_mw`, `levels`, `series_mw` and `normal`."""

    constant_mw: Megawatts | None = None
    """The same load throughout the period."""
    levels: Annotated[tuple[Any, Any], TableOf(_LEVELS, _levels)] | None = None
    """A table of loads and their durations, which run in the listed order."""
    series_mw: Annotated[Any, SeriesOf(_SERIES)] | None = None
    """One load per step."""
    normal: Normal | None = None
    """A normally distributed load, without an order in time."""
    step_h: Hours = 1.0
    """The length of a step of the series, and how often a sequential simulation reads the units' states."""
    period_h: Hours | None = None
    """The period of a constant or normal load; 8760 by default."""
    start: Annotated[datetime, BeforeValidator(_moment)] | None = None
    """The local date, and time, at which the period begins; 1 January by default."""

    @model_validator(mode="after")
    def _is_one_load(self) -> Self:
        given = [kind for kind in _KINDS if getattr(self, kind) is not None]
        if len(given) != 1:
            found = f", not {quoted(given)} together" if given else ""
            raise ValueError(f"a load needs one of {quoted(_KINDS, joint='or')}{found}")
        for key in ("step_h", "start") if self.normal else ():
            if key in self.model_fields_set:
                raise OptionError(key, f"'{key}' does not apply to a normal load, which has no order in time")
        period_h = self.build().period_h
        if self.period_h is not None and abs(period_h - self.period_h) > 1e-9 * period_h:
            raise OptionError("period_h", f"'period_h' is {self.period_h:g}, but '{given[0]}' lasts {period_h:g} h")
        if period_h > LONGEST_PERIOD_H:
            raise OptionError(given[0], f"the load lasts {period_h:g} h; the longest period is {LONGEST_PERIOD_H:g} h")
        return self

    def build(self) -> Load:
        period_h = self.period_h or HOURS_PER_YEAR
        if self.normal is not None and self.normal.sd_mw >= 1e-6:
            return NormalLoad(self.normal.mean_mw, self.normal.sd_mw, period_h)
        if self.series_mw is not None:
            ends_h = np.arange(1, len(self.series_mw) + 1, dtype=np.float64) * self.step_h
            return SteppedLoad("series", self.series_mw, ends_h, self.step_h, self.start)
        if self.levels is not None:
            return SteppedLoad("levels", self.levels[0], np.cumsum(self.levels[1]), self.step_h, self.start)
        load_mw = self.normal.mean_mw if self.normal else self.constant_mw
        return SteppedLoad("constant", np.array([load_mw]), np.array([period_h]), self.step_h, self.start)
