"""Major event days by the 2.5 beta rule of IEEE Std 1366."""

import math
from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from gridproof.methods.log.options import Rules
from gridproof.methods.log.selection import Selection
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.systems.log.model import LogSystem, day_number

HISTORY_YEARS = 5
"""The standard takes the threshold from this many years before the period."""
LEAST_HISTORY_DAYS = 30
"""A few days that spill over from before the period are no history."""
_BETAS_ABOVE_THE_MEAN = 2.5
_ROUNDING = 1e-12
"""A day whose SAIDI equals the threshold on paper is no major event day."""


@dataclass(frozen=True)
class DailySaidiFit:
    """The log-normal distribution of the daily SAIDI in minutes, over the days that have any."""

    alpha: float
    beta: float
    days: int
    first_day: date | None
    """The first of those days if they lie before the period; None if the period itself had to serve."""


@dataclass(frozen=True)
class MajorDays:
    daily_h: Floats
    """The SAIDI of each day of the period."""
    threshold_h: float | None
    fit: DailySaidiFit | None = None
    """None if the threshold is given in the scenario, or if there is no threshold."""

    @property
    def days(self) -> Ints:
        return np.flatnonzero(self.daily_h > (self.threshold_h or math.inf) * (1 + _ROUNDING))


def major_days(system: LogSystem, options: Rules, selection: Selection) -> MajorDays:
    """The SAIDI of each day, and the threshold T_MED = exp(alpha + 2.5 beta) unless the scenario gives one."""
    daily_h = _daily_saidi(system, selection.sustained, system.first_day, system.days)
    if options.t_med_min is not None:
        return MajorDays(daily_h, options.t_med_min / 60)
    fit = _fit(system, selection, daily_h)
    if fit is None:
        return MajorDays(daily_h, None)
    return MajorDays(daily_h, math.exp(fit.alpha + _BETAS_ABOVE_THE_MEAN * fit.beta) / 60, fit)


def _fit(system: LogSystem, selection: Selection, daily_h: Floats) -> DailySaidiFit | None:
    first = system.first_day
    since = date(first.year - HISTORY_YEARS, first.month, 1) + timedelta(days=first.day - 1)
    earlier_h = _daily_saidi(system, selection.earlier, since, (first - since).days)
    history_h, oldest = daily_h, None
    if np.count_nonzero(earlier_h) >= LEAST_HISTORY_DAYS:
        history_h, oldest = earlier_h, since + timedelta(days=int(np.flatnonzero(earlier_h)[0]))
    logarithms = np.log(60 * history_h[history_h > 0])
    if len(logarithms) < 2:
        return None
    return DailySaidiFit(float(logarithms.mean()), float(logarithms.std(ddof=1)), len(logarithms), oldest)


def _daily_saidi(system: LogSystem, chosen: Flags, first: date, days: int) -> Floats:
    records, start = system.records, day_number(first)
    chosen = chosen & (records.day >= start)
    hours = records.interrupted[chosen] * records.duration_h[chosen]
    return np.bincount(records.day[chosen] - start, hours, days) / system.customers_served
