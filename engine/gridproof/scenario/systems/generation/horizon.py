"""The time that a system's loads and series share, and its weather years."""

import math
from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from gridproof.errors import Position
from gridproof.numerics.arrays import Floats
from gridproof.scenario.loads import Horizon
from gridproof.scenario.reader import Reader
from gridproof.scenario.tables.fields import Field, Layout, identifier
from gridproof.systems.calendar import same_moment
from gridproof.systems.generation.model import LoadFactor, WeatherYear
from gridproof.wording import counted

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

_YEARS_H = (8736, 8760, 8784)
_WEIGHT = Field("weight", help="Relative to the other rows; all are equal by default.", positive=True)

WEATHER_YEARS = Layout(
    "weather_years",
    [identifier(), _WEIGHT, Field("duration_h", help="The length of this part of the series.", least=1e-4)],
    ordered=True,
)
LOAD_FACTORS = Layout(
    "load_uncertainty",
    [Field("factor", help="On every load, for a whole period.", required=True, positive=True, most=100), _WEIGHT],
)


class TimeClaim(NamedTuple):
    """What one load or series says of the time."""

    name: str
    position: Position
    horizon: Horizon
    steps: int | None = None
    """The length of a series."""


def agreed(
    claims: Sequence[TimeClaim], default_period_h: float, reader: Reader
) -> tuple[float, float, datetime | None]:
    """The period, the step and the start. The first claim to state each decides, and all others must agree."""
    steps = [(claim, claim.horizon.step_h) for claim in claims if claim.horizon.step_h]
    step_h = steps[0][1] if steps else 1.0
    for claim, own_h in steps:
        if not math.isclose(own_h, step_h, rel_tol=1e-6):
            reader.complain(
                claim.position, f"{claim.name} has steps of {own_h:g} h, but {steps[0][0].name} of {step_h:g} h"
            )
    starts = [(claim, claim.horizon.start) for claim in claims if claim.horizon.start]
    zoned = [(claim, start) for claim, start in starts if start.tzinfo]
    for claim, start in starts:
        first, its_start = zoned[0] if start.tzinfo and zoned[0][0] is not claim else starts[0]
        if not same_moment(start, its_start):
            reader.complain(claim.position, f"{claim.name} begins at {start}, but {first.name} at {its_start}")
    periods = [(claim, claim.horizon.period_h or (claim.steps or 0) * step_h) for claim in claims]
    periods = [(claim, period_h) for claim, period_h in periods if period_h]
    for claim, period_h in periods:
        if not math.isclose(period_h, periods[0][1], rel_tol=1e-9):
            reader.complain(claim.position, _unequal(claim, period_h, *periods[0], step_h))
    return periods[0][1] if periods else default_period_h, step_h, starts[0][1] if starts else None


def _unequal(claim: TimeClaim, period_h: float, first: TimeClaim, first_h: float, step_h: float) -> str:
    steps = first_h / step_h
    if claim.steps is None or not math.isclose(steps, round(steps), rel_tol=1e-9) or claim.steps == round(steps):
        return f"{claim.name} lasts {period_h:g} h, but {first.name} {first_h:g} h"
    fault = f"value {claim.steps + 1} is missing" if claim.steps < steps else f"value {round(steps) + 1} is left over"
    return (
        f"{claim.name} has {counted(claim.steps, 'value')}, but {first.name} lasts "
        f"{counted(round(steps), 'step')}; {fault}"
    )


def _weights(table: "InputTable") -> Floats:
    if table.given("weight").any():
        table.complain(~table.given("weight"), "weight", "a value is needed, as other rows have one")
    weights = table.numbers("weight", 1.0)
    return weights / math.fsum(weights)


def read_load_factors(table: "InputTable") -> tuple[LoadFactor, ...]:
    return tuple(sorted(map(LoadFactor, table.numbers("factor").tolist(), _weights(table).tolist())))


def read_weather_years(
    table: "InputTable", period_h: float, step_h: float, start: datetime | None
) -> tuple[WeatherYear, ...]:
    """The weather years, which follow each other in every series.

    Without durations they are calendar years if those fill the period, and otherwise equal parts of it.
    """
    lengths_h = table.numbers("duration_h")
    if table.given("duration_h").any():
        table.complain(~table.given("duration_h"), "duration_h", "a value is needed, as other rows have one")
    else:
        lengths_h = _implied_lengths_h(table, period_h, start)
    steps = lengths_h / step_h
    if table.sound.all() and not math.isclose(lengths_h.sum(), period_h, rel_tol=1e-9):
        table.complain(
            [0], "duration_h", f"the years last {lengths_h.sum():.9g} h in all, but the series {period_h:.9g} h"
        )
    elif table.sound.all() and (broken := np.flatnonzero(np.abs(steps - np.rint(steps)) > 1e-6)).size:
        message = (
            f"{lengths_h[broken[0]]:.9g} h is not a whole number of steps; give each year's 'duration_h', or the "
            "load's 'start'"
        )
        table.complain(broken[:1], None, message)
    starts_h = np.cumsum(lengths_h) - lengths_h
    return tuple(map(WeatherYear, table.texts("id"), _weights(table).tolist(), starts_h.tolist(), lengths_h.tolist()))


def _implied_lengths_h(table: "InputTable", period_h: float, start: datetime | None) -> Floats:
    calendar_years_h = _calendar_years_h(start, len(table))
    if math.isclose(calendar_years_h.sum(), period_h, rel_tol=1e-9):
        return calendar_years_h
    lengths_h = np.full(len(table), period_h / len(table))
    if (years := _whole_years(period_h)) and round(lengths_h[0], 6) not in _YEARS_H:
        remedy = "give the load's 'start'" if years == len(table) else f"list {counted(years, 'row')}"
        message = f"the period is {counted(years, 'year')}, but equal parts would last {lengths_h[0]:.6g} h each"
        table.complain([0], None, f"{message}; {remedy}, or give each row its 'duration_h'")
    return lengths_h


def _whole_years(period_h: float) -> int:
    """How many years of 52 weeks, of 365 days or of the calendar make up the period; 0 if no number does."""
    days = round(period_h / 24, 6)
    if days % 364 == 0:
        return int(days // 364)
    years, leap_days = divmod(days, 365)
    most_leap_days = int(years) // 4 + 1
    return int(years) if leap_days in range(most_leap_days + 1) else 0


def _calendar_years_h(start: datetime | None, count: int) -> Floats:
    if start is None or (start.month, start.day) == (2, 29) or start.year + count > 9999:
        return np.zeros(count)
    return np.diff(
        [(start.replace(year=start.year + years) - start) / timedelta(hours=1) for years in range(count + 1)]
    )
