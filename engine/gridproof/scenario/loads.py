"""How a load is written."""

import math
from datetime import datetime
from typing import Annotated, Any, NamedTuple, Self

import numpy as np
from pydantic import BeforeValidator, model_validator

from gridproof.methods.options import OptionError, Options
from gridproof.scenario import load_shapes
from gridproof.scenario.load_shapes import (
    LONGEST_PERIOD_H,
    MOST_MW,
    CycleStep,
    Hours,
    Megawatts,
    NormalLoadSpec,
    TwoLevel,
)
from gridproof.scenario.series import TimedSeriesOf
from gridproof.scenario.tables import fields
from gridproof.systems.calendar import same_moment
from gridproof.systems.generation.random_load import DurationCurve, Load, NormalLoad, RandomLoad
from gridproof.systems.load import SteppedLoad
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.wording import grouped, quoted

_TIMELESS = ("normal", "distribution", "duration_curve")
_KINDS = ("constant_mw", "levels", "series_mw", "two_level", "daily_steps", *_TIMELESS)
_MOST_SEGMENTS = 5_000_000
_LEAST_SD_MW = 1e-6
"""A normal load with a smaller standard deviation is taken as constant."""


class Horizon(NamedTuple):
    """The time that all loads and series of a system share. None stands for what is not stated."""

    period_h: float | None = None
    step_h: float | None = None
    start: datetime | None = None


def _moment(written: Any) -> datetime:
    try:
        return datetime.fromisoformat(written)
    except (TypeError, ValueError):
        raise ValueError("'start' must be a date such as 2030-01-31, or 2030-01-31 06:00") from None


class LoadSpec(Options):
    """Exactly one kind of load, and its time."""

    constant_mw: Megawatts | None = None
    """The same load throughout the period."""
    levels: Annotated[tuple[Any, Any], load_shapes.LEVELS] | None = None
    """A table of loads and their durations, which run in the listed order."""
    series_mw: Annotated[Any, TimedSeriesOf(fields.Field("series_mw", most=MOST_MW))] | None = None
    """One load per step."""
    two_level: TwoLevel | None = None
    """A base load and a peak in every day."""
    daily_steps: Annotated[Any, load_shapes.DAILY_STEPS] | None = None
    """A table of the steps of a typical day, or of several types of day. A step may have random levels."""
    normal: NormalLoadSpec | None = None
    """A normally distributed load, without an order in time."""
    distribution: Annotated[Any, load_shapes.DISTRIBUTION] | None = None
    """A table of loads and their probabilities, without an order in time."""
    duration_curve: Annotated[tuple[Any, Any], load_shapes.DURATION_CURVE] | None = None
    """A table of the points of a load duration curve, which straight lines join."""
    step_h: Hours = 1.0
    """The length of a step of every series, and how often sequential Monte Carlo reads the units' states."""
    period_h: Hours | None = None
    """The period of a load that has no length of its own; 8760 by default."""
    start: Annotated[datetime, BeforeValidator(_moment)] | None = None
    """The local date, and time, at which the period begins; 1 January by default."""

    @model_validator(mode="after")
    def _is_one_load(self) -> Self:
        given = [kind for kind in _KINDS if getattr(self, kind) is not None]
        if len(given) != 1:
            found = f", not {quoted(given)} together" if given else ""
            raise ValueError(f"a load needs one of {quoted(_KINDS, 10, 'or')}{found}")
        for key in ("step_h", "start") if given[0] in _TIMELESS else ():
            if key in self.model_fields_set:
                kind = given[0].replace("_", " ").replace("normal", "normal load")
                raise OptionError(key, f"'{key}' does not apply to a {kind}, which has no order in time")
        if self.series_mw:
            self._check_time_stamps(self.series_mw.start, self.series_mw.step_h)
        period_h = self.horizon.period_h or 0.0
        if self.period_h is not None and abs(period_h - self.period_h) > 1e-9 * period_h:
            raise OptionError("period_h", f"'period_h' is {self.period_h:g}, but '{given[0]}' lasts {period_h:g} h")
        if (longest_h := max(period_h, self.cycle_h or 0.0)) > LONGEST_PERIOD_H:
            raise OptionError(given[0], f"the load lasts {longest_h:g} h; the longest period is {LONGEST_PERIOD_H:g} h")
        return self

    def _check_time_stamps(self, start: datetime | None, step_h: float | None) -> None:
        if self.start and start and not same_moment(self.start, start):
            raise OptionError("start", f"'start' is {self.start}, but the time stamps begin at {start}")
        if step_h and "step_h" in self.model_fields_set and not math.isclose(self.step_h, step_h, rel_tol=1e-6):
            raise OptionError("step_h", f"'step_h' is {self.step_h:g}, but the time stamps are {step_h:g} h apart")

    @property
    def horizon(self) -> Horizon:
        step_h = self.step_h if "step_h" in self.model_fields_set else None
        if self.series_mw is not None:
            step_h = self.series_mw.step_h or self.step_h
            return Horizon(
                len(self.series_mw.values) * step_h,
                step_h,
                self.start if self.start and self.start.tzinfo else self.series_mw.start or self.start,
            )
        period_h = self.period_h if self.levels is None else float(np.cumsum(self.levels[1])[-1])
        return Horizon(period_h, step_h, self.start)

    @property
    def cycle_h(self) -> float | None:
        return math.fsum(step.duration_h for step in self._cycle) or None

    @property
    def default_period_h(self) -> float:
        """A year, or as many whole cycles as fit into one."""
        cycle_h = self.cycle_h or HOURS_PER_YEAR
        return max(math.floor(HOURS_PER_YEAR / cycle_h + 1e-9), 1) * cycle_h

    def misfit(self, period_h: float) -> str | None:
        """Why the cycle cannot fill this period."""
        if self.cycle_h is None:
            return None
        cycles = period_h / self.cycle_h
        if abs(cycles - round(cycles)) > 1e-9 * cycles:
            return f"the period of {period_h:g} h is not a whole number of cycles of {self.cycle_h:g} h"
        if cycles * len(self._cycle) > _MOST_SEGMENTS:
            return f"the period would hold more than {grouped(_MOST_SEGMENTS)} steps of the cycle; shorten it"
        return None

    def build(self, period_h: float, step_h: float, start: datetime | None) -> Load:
        if self.normal is not None and self.normal.sd_mw >= _LEAST_SD_MW:
            return NormalLoad(self.normal.mean_mw, self.normal.sd_mw, period_h)
        if self.distribution is not None:
            return RandomLoad(np.array([period_h]), np.zeros(1, np.int64), (self.distribution,), ordered=False)
        if self.duration_curve is not None:
            return DurationCurve(*self.duration_curve, period_h)
        if self._cycle:
            return self._repeated(period_h, step_h, start)
        if self.series_mw is not None:
            ends_h = np.arange(1, len(self.series_mw.values) + 1, dtype=np.float64) * step_h
            return SteppedLoad("series", self.series_mw.values, ends_h, step_h, start)
        if self.levels is not None:
            return SteppedLoad("levels", self.levels[0], np.cumsum(self.levels[1]), step_h, start)
        load_mw = self.normal.mean_mw if self.normal else self.constant_mw
        return SteppedLoad("constant", np.array([load_mw]), np.array([period_h]), step_h, start)

    @property
    def _cycle(self) -> tuple[CycleStep, ...]:
        return self.two_level.steps if self.two_level else self.daily_steps or ()

    def _repeated(self, period_h: float, step_h: float, start: datetime | None) -> Load:
        steps, cycle_h = self._cycle, self.cycle_h or period_h
        cycles = round(period_h / cycle_h)
        ends_h = (cycle_h * np.arange(cycles)[:, None] + np.cumsum([step.duration_h for step in steps])).ravel()
        ends_h[-1] = period_h
        if all(len(step.levels.load_mw) == 1 for step in steps):
            load_mw = np.tile([step.levels.load_mw[0] for step in steps], cycles)
            return SteppedLoad("levels", load_mw, ends_h, step_h, start)
        places = {id(step.levels): step.levels for step in steps}
        distribution_of_step = [list(places).index(id(step.levels)) for step in steps]
        return RandomLoad(ends_h, np.tile(distribution_of_step, cycles), tuple(places.values()), ordered=True)
