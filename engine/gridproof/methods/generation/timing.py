"""When the risk lies: by month and by hour of the day."""

from dataclasses import dataclass

import numpy as np

from gridproof.numerics.arrays import Floats
from gridproof.numerics.moments import Z95
from gridproof.results.catalogue import printed_unit
from gridproof.results.exhibits import Axis, Column, Curve, Exhibits, Grid, Series, Table
from gridproof.systems.calendar import MONTHS
from gridproof.systems.load import SteppedLoad


@dataclass(frozen=True)
class Timing:
    """Expected loss per period. The first axis is LOLE, then EENS."""

    by_month_and_hour: Floats
    """Of shape (2, 12, 24)."""
    std_errors: Floats | None = None
    """Of shape (2, 36): the twelve months, then the hours of the day."""


def expected_timing(load: SteppedLoad, probability_short: Floats, shortfall_mw: Floats) -> Timing:
    """From the risk in each segment of the load."""
    calendar = load.calendar
    middles_h, lengths_h, segments = load.cut_at(np.arange(24.0 * calendar.days) - calendar.offset_h)
    day, hour = np.divmod((middles_h + calendar.offset_h).astype(np.int64), 24)
    cells = calendar.month_of_day()[day] * 24 + hour
    risks = [np.bincount(cells, lengths_h * risk[segments], 12 * 24) for risk in (probability_short, shortfall_mw)]
    return Timing(np.reshape(risks, (2, 12, 24)))


def timing_exhibits(load: SteppedLoad, timing: Timing) -> Exhibits:
    """Only the breakdowns that the load can tell apart: a load without a daily shape has no hourly risk."""
    grid = timing.by_month_and_hour
    months = list(dict.fromkeys(load.calendar.month_of_day().tolist()))
    month_names, hour_names = [MONTHS[month][:3] for month in months], [str(hour) for hour in range(24)]
    varies = load.kind != "constant" and grid.any()
    by_month, by_hour = varies and len(months) > 1, varies and load.durations_h.min() < 24
    margins = np.concatenate([grid.sum(axis=2), grid.sum(axis=1)], axis=1)
    units = [printed_unit(index, load.period_h) for index in ("LOLE", "EENS")]
    month_axis, hour_axis = Axis("Month", categories=month_names), Axis("Hour of day", categories=hour_names)
    exhibits = Exhibits()
    for wanted, axis, cells in ((by_month, month_axis, months), (by_hour, hour_axis, list(range(12, 36)))):
        if wanted:
            errors = None if timing.std_errors is None else timing.std_errors[:, cells]
            exhibits.curves.append(_bars(axis, margins[0, cells], errors, units[0], load))
            exhibits.tables.append(_table(axis, margins[:, cells], errors, units))
    if by_month and by_hour:
        caption = f"Hours of shortfall in each month and hour of the day; white is none. {load.calendar.describe()}"
        values = grid[0, months].tolist()
        exhibits.grids.append(
            Grid(
                "risk-calendar",
                "When load is lost",
                caption,
                hour_axis,
                month_axis,
                Axis("LOLE", units[0], log=True),
                values,
            )
        )
    return exhibits


def _bars(axis: Axis, hours: Floats, errors: Floats | None, unit: str, load: SteppedLoad) -> Curve:
    caption = "The bars add up to LOLE."
    low = high = None
    if errors is not None:
        low, high = np.maximum(hours - Z95 * errors[0], 0).tolist(), (hours + Z95 * errors[0]).tolist()
        caption = "The bars add up to LOLE; whiskers are 95 % intervals."
    bars = Series("LOLE", np.arange(len(hours), dtype=float).tolist(), hours.tolist(), "bars", low, high)
    title = f"Risk by {axis.label.lower()}"
    return Curve(_id(axis), title, f"{caption} {load.calendar.describe()}", axis, Axis("LOLE", unit), [bars])


def _table(axis: Axis, risks: Floats, errors: Floats | None, units: list[str]) -> Table:
    columns = [Column(axis.label, list(axis.categories or []))]
    for row, index in enumerate(("LOLE", "EENS")):
        std_errors = None if errors is None else [error or None for error in errors[row].tolist()]
        columns.append(Column(index, risks[row].tolist(), units[row], digits=4, std_errors=std_errors))
    return Table(_id(axis), f"Risk by {axis.label.lower()}", columns, excerpt=[])


def _id(axis: Axis) -> str:
    return f"risk-by-{axis.label.split()[0].lower()}"
