"""A log of recorded interruptions."""

from dataclasses import dataclass, fields
from datetime import date, timedelta
from typing import ClassVar

import numpy as np

from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.numerics.labels import Labels

PLANNED_WORDS = {
    **dict.fromkeys(("true", "yes", "y", "1", "planned", "scheduled"), True),
    **dict.fromkeys(("false", "no", "n", "0", "unplanned", "unscheduled", "forced"), False),
}
PLANNED_AS_WRITTEN = "planned as written"
"""The key in `Records.labels` of the file's own words, since the labels `planned` are just true and false."""
NOT_SELECTED = "Left out by 'where'"
"""The key in `LogSystem.rows_set_aside` of the rows that a filter leaves out."""
_EPOCH = date(1970, 1, 1)


def day_number(day: date) -> int:
    return (day - _EPOCH).days


def day_of(number: int) -> date:
    return _EPOCH + timedelta(days=number)


@dataclass(frozen=True)
class Records:
    """One entry for each set of customers that lost and regained supply together. None stands for a missing column."""

    day: Ints
    """The `day_number` of the local day on which it began."""
    start_s: Floats
    """From 1970, in UTC where that is known; NaN where only the day is."""
    duration_h: Floats
    customers: Floats
    """NaN where only the energy is known."""
    energy_mwh: Floats | None
    kva: Floats | None
    """These two are NaN where a row does not say."""
    planned: Flags | None
    operations: Floats | None
    event: Ints | None
    customer: Ints | None
    """These two number the ids from 1, with 0 for a row without one."""
    labels: dict[str, Labels]
    """The columns that rules can name: `group`, `cause`, `planned` and the file's own headers."""

    def __len__(self) -> int:
        return len(self.day)

    def take(self, rows: Ints | Flags) -> "Records":
        arrays = {field.name: getattr(self, field.name) for field in fields(self) if field.name != "labels"}
        return Records(
            **{name: None if array is None else array[rows] for name, array in arrays.items()},  # type: ignore[arg-type]
            labels={name: labels.take(rows) for name, labels in self.labels.items()},
        )

    @property
    def interrupted(self) -> Floats:
        return np.nan_to_num(self.customers)


@dataclass(frozen=True)
class UnusableRow:
    row: int
    column: str
    reason: str
    customers: int | None
    counts_in: str
    """What the rest of the row is still used for; empty if nothing."""


@dataclass(frozen=True)
class LogSystem:
    type: ClassVar[str] = "log"

    first_day: date
    last_day: date
    period_h: float
    records: Records
    headers: dict[str, str]
    """The file's own name of each field."""
    has_planned_values: bool
    """Whether the scenario says which values mean planned, in place of the `PLANNED_WORDS`."""
    customers_served: float
    group_customers: dict[str, float | None]
    kva_served: float | None
    demand_mwh: float | None
    rows_set_aside: dict[str, int]
    """By reason: the rows of the table that are not among the records."""
    unusable: tuple[UnusableRow, ...]
    assumptions: tuple[str, ...]
    warnings: tuple[str, ...]

    @property
    def days(self) -> int:
        return (self.last_day - self.first_day).days + 1

    @property
    def day_of_period(self) -> Ints:
        """The day on which each record began, counted from 0 on the first day of the period."""
        return self.records.day - day_number(self.first_day)
