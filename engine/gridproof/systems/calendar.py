"""Where the hours of a period fall in the calendar."""

import math
from dataclasses import dataclass
from datetime import datetime

import numpy as np

from gridproof.numerics.arrays import Ints

TIME_TOLERANCE = 1e-11
"""Instants that differ by no more than this share of the period are apart only by rounding."""
MONTHS = (
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
)


def same_moment(first: datetime, second: datetime) -> bool:
    """Whether two times agree: as instants if both state an offset from UTC, and otherwise as clock readings."""
    if first.tzinfo and second.tzinfo:
        return first == second
    return first.replace(tzinfo=None) == second.replace(tzinfo=None)


@dataclass(frozen=True)
class Calendar:
    """Clock time without summer time. With no `start` it begins on 1 January, in a leap year if it has 8784 h."""

    period_h: float
    start: datetime | None

    @property
    def offset_h(self) -> float:
        """The time of day at which the period begins."""
        return self.start.hour + self.start.minute / 60 + self.start.second / 3600 if self.start else 0.0

    @property
    def days(self) -> int:
        """The calendar days that the period touches."""
        return math.ceil((self.offset_h + self.period_h) / 24 * (1 - TIME_TOLERANCE))

    @property
    def has_part_days(self) -> bool:
        return not math.isclose(self.period_h, 24 * self.days, rel_tol=TIME_TOLERANCE)

    def month_of_day(self) -> Ints:
        """The month of each day of the period, with 0 for January."""
        days = np.arange(self.days)
        if self.start:
            dates = np.datetime64(self.start.date()) + days
        elif self.days == 366:
            dates = np.datetime64("2000-01-01") + days
        else:
            dates = np.datetime64("2001-01-01") + days % 365
        return np.asarray(dates.astype("datetime64[M]").astype(np.int64) % 12)

    def describe(self) -> str:
        if self.start is None:
            return "The period is taken to begin on 1 January at 00:00."
        day = f"{self.start.day} {MONTHS[self.start.month - 1]} {self.start.year}"
        return f"The period begins on {day} at {self.start:%H:%M}."
