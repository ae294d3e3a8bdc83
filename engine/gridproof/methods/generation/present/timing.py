"""The tables and plots of the risk by month and by hour of the day."""

import numpy as np

from gridproof.methods.generation.timing import Timing
from gridproof.numerics.arrays import Floats
from gridproof.numerics.moments import Z95
from gridproof.results.catalogue import printed_unit
from gridproof.results.exhibits import Axis, Column, Curve, Exhibits, Grid, Series, Table
from gridproof.systems.calendar import MONTHS
from gridproof.systems.load import SteppedLoad


def timing_exhibits(load: SteppedLoad, timing: Timing) -> Exhibits:
    """Shows only the breakdowns that the load can tell apart: a load without a daily shape has no hourly risk."""
    grid, exhibits = timing.by_month_and_hour, Exhibits()
    if load.kind == "constant" or not grid.any():
        return exhibits
    months = list(dict.fromkeys(load.calendar.month_of_day().tolist()))
    month_axis = Axis("Month", categories=[MONTHS[month][:3] for month in months])
    hour_axis = Axis("Hour of day", categories=[str(hour) for hour in range(24)])
    by_month, by_hour = len(months) > 1, load.durations_h.min() < 24
    # The twelve months and then the hours of the day, as in `Timing.std_errors`.
    margins = np.concatenate([grid.sum(axis=2), grid.sum(axis=1)], axis=1)
    hours = [len(MONTHS) + hour for hour in range(24)]
    units = [printed_unit(index, load.period_h) for index in ("LOLE", "EENS")]
    for wanted, axis, cells in ((by_month, month_axis, months), (by_hour, hour_axis, hours)):
        if wanted:
            errors = None if timing.std_errors is None else timing.std_errors[:, cells]
            exhibits.curves.append(_bars(axis, margins[0, cells], errors, units[0], load))
            exhibits.tables.append(_table(axis, margins[:, cells], errors, units))
    if by_month and by_hour:
        caption = f"Hours of shortfall in each month and hour of the day; white is none. {load.calendar.describe()}"
        quantity, values = Axis("LOLE", units[0], log=True), grid[0, months].tolist()
        exhibits.grids.append(
            Grid("risk-calendar", "When load is lost", caption, hour_axis, month_axis, quantity, values)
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
