"""Dates and times as people write them. A column has few different days, so each spelling is read only once."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime
from typing import NamedTuple

import numpy as np
import polars as pl
from numpy.typing import NDArray

from gridproof.numerics.arrays import Flags
from gridproof.scenario.tables.source import SERIAL_DAYS
from gridproof.scenario.tables.stated_forms import DateForm
from gridproof.scenario.validation import describe

DAY_S = 86_400
_EPOCH = date(1970, 1, 1).toordinal()
_YEARS = range(1900, 2200)
_SERIAL_EPOCH = 25_569
"""The number that a spreadsheet gives to 1 January 1970."""
_ORDERS = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}
_MONTHS = "january february march april may june july august september october november december".split()  # noqa: SIM905
_ISO_DAY = r"^[0-9]{4}-[0-9]{2}-[0-9]{2}"
_DAY_OF_BARE_TIMES = r"^1899-12-3[01] "
"""The date that a spreadsheet gives to a time of day without one."""
_ROWS_AT_ONCE = 2**19
"""Longer columns are read in parts, to bound the memory that reading takes."""
_FROM_THE_TIME = r"(?:T|[\s,]+|^)[0-9]{1,2}:[0-9]{2}.*$"
_TIME = (
    r"(?i)^([0-9]{1,2}):([0-5][0-9])(?::([0-5][0-9](?:[.,][0-9]+)?))?\s*(?:([ap])\.?\s?m\.?)?"
    r"\s*(?:(z|utc|gmt)|(?:utc|gmt)?([+-])([01][0-9])(?::?([0-5][0-9]))?)?$"
)


class MomentParts(NamedTuple):
    """The parts of some dates and times, with NaN where a cell does not give one.

    All are whole numbers that are exact in single precision.
    """

    days: NDArray[np.float32]
    """From 1 January 1970."""
    clock_s: NDArray[np.float32]
    offset_s: NDArray[np.float32]
    """Ahead of UTC."""

    @classmethod
    def unknown(cls, rows: int) -> "MomentParts":
        nothing = np.broadcast_to(np.float32("nan"), rows)
        return cls(nothing, nothing, nothing)


@dataclass(frozen=True)
class Style:
    """How a file writes its dates."""

    format: str | None = None
    orders: tuple[str, ...] = tuple(_ORDERS)
    """The orders of day, month and year that fit all of its dates. Empty if they contradict each other."""

    @property
    def words(self) -> list[str]:
        if self.format:
            return [f"dates as {self.format}"]
        return [f"dates {_ORDERS[self.orders[0]]}"] if len(self.orders) == 1 else []

    def why_doubtful(self, cell: str) -> str:
        day = re.sub(_FROM_THE_TIME, "", cell)
        mark, year = re.sub("[0-9]", "", day)[:1], "%Y" if re.search("[0-9]{4}", day) else "%y"
        keys = " or ".join(f'date_format: "{mark.join([*parts, year])}"' for parts in (["%d", "%m"], ["%m", "%d"]))
        if not self.orders:
            return f"the file writes some dates day first and some month first; mend them, or give {keys}"
        return f"{describe(cell)} can be read as more than one date; write 2024-04-03, or settle it with {keys}"

    def why_no_date(self, cell: str) -> str:
        if self.format:
            return f"{describe(cell)} is not a date of the form {self.format}"
        if re.fullmatch(r"[0-9]{5}([.,][0-9]+)?", cell):
            return f"{describe(cell)} is not a date; if it counts days from 1900, write date_format: {SERIAL_DAYS}"
        return f"{describe(cell)} is not a date such as 2024-01-31 or 2024-01-31 14:30"


def style_of(columns: Iterable[pl.Series], format: str | None) -> Style:
    """How these columns write their dates: in the given format, or in the orders that fit every date."""
    if format:
        return Style(format)
    readings = {day: found for day in _distinct_days(columns) if (found := _numeric_readings(day))}
    orders = tuple(order for order in _ORDERS if all(order in found for found in readings.values()))
    if "dmy" in orders and readings and all("." in day for day in readings):
        return Style(orders=("dmy",))  # Those who write dots put the day first.
    return Style(orders=orders)


def style_by_form(cells: pl.Series, form: DateForm) -> Style | None:
    """The style of a column whose header states the form of its dates; None if the dates contradict that form."""
    days = _distinct_days([cells])
    if form.order == "ydm" or form.pattern in ("%d%m%Y", "%m%d%Y", "%d%m%y", "%m%d%y", "%y%m%d"):
        # Without the header, these would be taken for year, month and day, or for no date.
        own = Style(form.pattern)
        if any(_fits_format(day, form.pattern) for day in days):
            return own if all(_fits_format(day, form.pattern) or not _readings(day, own) for day in days) else None
    readings = [found for day in days if (found := _numeric_readings(day))]
    return Style(orders=(form.order,)) if all(form.order in found for found in readings) else None


def _fits_format(day: str, pattern: str) -> bool:
    try:
        return datetime.strptime(day, pattern).year in _YEARS
    except ValueError:
        return False


def have_an_order(cells: pl.Series) -> bool:
    """Whether any date is written like 03/04/2024, where the order of day and month matters."""
    return any(map(_numeric_readings, _distinct_days([cells])))


def look_swapped(columns: Sequence[pl.Series]) -> bool:
    """Whether a spreadsheet seems to have converted just those dates in which it could swap day and month."""
    days = _distinct_days(columns)
    converted = [int(day[8:10]) for day in days if re.match(_ISO_DAY, day)]
    left = [len(found.keys() - {"ymd"}) for day in days if (found := _numeric_readings(day))]
    return len(converted) > 1 and max(converted) <= 12 and set(left) == {1}


def read_moments(cells: pl.Series, from_file: pl.Series, style: Style) -> tuple[MomentParts, Flags]:
    """The moments, and the cells that could be several. `style` applies to the cells that are text `from_file`."""
    found, doubtful = np.full((3, len(cells)), np.nan, dtype=np.float32), np.zeros(len(cells), dtype=bool)
    for chosen, own_style in ((from_file, style), (~from_file, style if style.format == SERIAL_DAYS else Style())):
        rows = (chosen & cells.is_not_null()).arg_true()
        for part in (rows.slice(first, _ROWS_AT_ONCE) for first in range(0, len(rows), _ROWS_AT_ONCE)):
            found[:, part.to_numpy()], doubtful[part.to_numpy()] = _read(cells.gather(part), own_style)
    return MomentParts(*found), doubtful


def hold_dates(cells: pl.Series) -> bool:
    """Whether a column, judged by its first cells, holds dates with their times, and not bare times of day."""
    first = cells.drop_nulls().head(100).str.replace(_DAY_OF_BARE_TIMES, "")
    return 2 * int(first.str.contains(r"(?s)[0-9].*[-/.\s].*[0-9][T\s,]+[0-9]{1,2}:[0-9]{2}").sum()) > len(first)


def read_times(cells: pl.Series, style: Style) -> MomentParts:
    cells = cells.str.replace(_DAY_OF_BARE_TIMES, "")
    clock_s, offset_s = _times(_with_colons(" " + cells, style).str.strip_chars_start())
    if style.format == SERIAL_DAYS:
        share = _serial(cells)
        clock_s = np.where((share >= 0) & (share <= 1), np.rint(share * DAY_S), clock_s).astype(np.float32)
    return MomentParts.unknown(len(cells))._replace(clock_s=clock_s, offset_s=offset_s)


def _read(cells: pl.Series, style: Style) -> tuple[NDArray[np.float32], Flags]:
    found, doubtful = np.full((3, len(cells)), np.nan, dtype=np.float32), np.zeros(len(cells), dtype=bool)
    seconds = _in_one_go(cells, style)
    seconds = np.where((seconds > _day(1900, 3, 1) * DAY_S) & (seconds < _day(2199, 12, 31) * DAY_S), seconds, np.nan)
    found[0] = np.floor(seconds / DAY_S)
    found[1] = seconds - found[0].astype(np.float64) * DAY_S
    rest = np.flatnonzero(np.isnan(seconds))
    if len(rest):
        cells = _with_colons(cells.gather(rest), style)
        spellings = _day_part(cells)
        distinct = spellings.unique()
        readings = [_readings(day, style) for day in distinct]
        place = spellings.cast(pl.Enum(distinct)).to_physical().to_numpy()
        days = np.array([min(each) if len(each) == 1 else np.nan for each in readings])[place]
        doubtful[rest] = np.array([len(each) > 1 for each in readings])[place]
        times = cells.str.slice(spellings.str.len_chars()).str.strip_chars_start("T ,\t\u00a0")
        clock_s, offset_s = _times(times)
        found[:, rest] = [np.where((times != "").to_numpy() & np.isnan(clock_s), np.nan, days), clock_s, offset_s]
    return found, doubtful


def _with_colons(cells: pl.Series, style: Style) -> pl.Series:
    """Times such as 10.30 or 10h30 as 10:30, where the format writes them so."""
    mark = re.search(r"%[HI]([.,h-])%M", style.format or "")
    if not mark:
        return cells
    # A mark other than the colon also stands in dates, so the time must follow a blank or a T.
    hours, figures, end = "([0-9]{1,2})", f"[{mark[1]}]([0-9]{{2}})", r"((?:[.,][0-9]+)?(?:\s*[A-Za-z+-].*)?)$"
    cells = cells.str.replace(rf"([\sT]){hours}{figures}{figures}{end}", "${1}${2}:${3}:${4}${5}")
    return cells.str.replace(rf"([\sT]){hours}{figures}{end}", "${1}${2}:${3}${4}")


def _in_one_go(cells: pl.Series, style: Style) -> NDArray[np.float64]:
    """Seconds from 1970, for the cells that follow one pattern with a time of day. It is several times quicker."""
    if style.format == SERIAL_DAYS:
        return np.rint((_serial(cells) - _SERIAL_EPOCH) * DAY_S)
    pattern = style.format if style.format and "%M" in style.format else _pattern_like(cells[0], style)
    if pattern and not re.search("%[zfy]", pattern):
        with suppress(pl.exceptions.PolarsError):
            read = cells.str.to_datetime(pattern, strict=False, time_unit="ms", cache=False)
            return np.asarray(read.cast(pl.Int64).to_numpy() / 1000)
    return np.full(len(cells), np.nan)


def _pattern_like(cell: str, style: Style) -> str | None:
    match = re.fullmatch(r"([0-9]{1,4})([-/.])[0-9]{1,2}\2[0-9]{1,4}([ T])[0-9]{1,2}:[0-9]{2}(:[0-9]{2})?", cell)
    orders = ("ymd",) if match and len(match[1]) == 4 else style.orders
    if not match or (len(orders) > 1 and not style.format) or not orders:
        return None
    day = style.format or match[2].join("%Y" if part == "y" else f"%{part}" for part in orders[0])
    return f"{day}{match[3]}%H:%M{':%S' if match[4] else ''}"


def _serial(cells: pl.Series) -> NDArray[np.float64]:
    return cells.str.replace(",", ".", literal=True).cast(pl.Float64, strict=False).clip(-1, 1e7).to_numpy()


def _distinct_days(columns: Iterable[pl.Series]) -> set[str]:
    """The different spellings of days in these columns. Days in figures take 13 characters at most."""
    days = set[str]()
    for cells in columns:
        days.update(_day_part(cells.gather(cells.str.head(13).arg_unique())).drop_nulls())
    return days


def _day_part(cells: pl.Series) -> pl.Series:
    return cells.str.replace(_FROM_THE_TIME, "")


def _times(cells: pl.Series) -> tuple[NDArray[np.float32], NDArray[np.float32]]:
    """The seconds from midnight and those ahead of UTC. 24:00 is the end of the day."""
    distinct = cells.fill_null("").unique()
    parts = distinct.str.extract_groups(_TIME).struct.unnest().get_columns()
    hours, minutes, seconds, zone_h, zone_min = (
        parts[at].str.replace(",", ".", literal=True).cast(pl.Float64).to_numpy() for at in (0, 1, 2, 6, 7)
    )
    half = parts[3].str.to_lowercase().fill_null("").to_numpy()
    hours = np.where(half == "", hours, np.where(hours <= 12, hours % 12 + 12 * (half == "p"), np.nan))
    clock_s = np.rint(hours * 3600 + minutes * 60 + np.nan_to_num(seconds))
    ahead_s = np.where(parts[5].fill_null("").to_numpy() == "-", -1, 1) * (zone_h * 3600 + np.nan_to_num(zone_min) * 60)
    offset_s = np.where(parts[4].is_not_null().to_numpy(), 0.0, ahead_s)
    place = cells.fill_null("").cast(pl.Enum(distinct)).to_physical().to_numpy()
    return np.where(clock_s <= DAY_S, clock_s, np.nan).astype(np.float32)[place], offset_s.astype(np.float32)[place]


def _readings(day: str, style: Style) -> set[float]:
    """The days that a spelling can stand for. More than one means that it is in doubt."""
    if style.format and style.format != SERIAL_DAYS:
        with suppress(ValueError):
            read = datetime.strptime(day, re.sub(r"[T\s,]*%[HI].*", "", style.format))
            return _valid([_day(read.year, read.month, read.day)])
    if year_first := re.fullmatch(r"([0-9]{4})(?:[-/.] ?([0-9]{1,2})[-/.] ?([0-9]{1,2})\.?|([0-9]{2})([0-9]{2}))", day):
        return _valid([_day(*(int(part) for part in year_first.groups() if part))])
    if style.format:
        return set()
    if found := _numeric_readings(day):
        # Where the file contradicts itself, no date of this kind can be trusted.
        return {found[order] for order in style.orders if order in found} if style.orders else {0.0, 1.0}
    return _with_month_name(day)


def _numeric_readings(day: str) -> dict[str, float]:
    """The day that a date in figures stands for, under each order of day, month and year that fits it."""
    match = re.fullmatch(r"([0-9]{1,2})([-/.]) ?([0-9]{1,2})\2 ?([0-9]{4}|[0-9]{2})\.?", day)
    if not match:
        return {}
    first, second, third = match[1], match[3], match[4]
    found = {"dmy": _day(_year(third), int(second), int(first)), "mdy": _day(_year(third), int(first), int(second))}
    if len(first) == len(second) == len(third) == 2:
        found["ymd"] = _day(_year(first), int(second), int(third))
    return {order: day for order, day in found.items() if not np.isnan(day)}


def _with_month_name(day: str) -> set[float]:
    """The days that a date with an English month can be: 3 Apr 2024, 03-Apr-24, Wednesday, April 3rd, 2024."""
    words = re.sub(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=[0-9])(st|nd|rd|th)\b", "", day.lower())
    names, figures = re.findall(r"[^\W\d]+", words), re.findall("[0-9]+", words)
    if len(names) != 1 or len(names[0]) < 3 or len(figures) != 2:
        return set()
    year, day_of_month = figures if len(figures[0]) == 4 else figures[::-1]
    if len(year) not in (2, 4) or len(day_of_month) > 2:
        return set()
    months = [number for number, name in enumerate(_MONTHS, 1) if name.startswith(names[0])]
    return _valid(_day(_year(year), month, int(day_of_month)) for month in months)


def _year(digits: str) -> int:
    """Two digits stand for 1969 to 2068, as in POSIX."""
    return int(digits) if len(digits) == 4 else 1969 + (int(digits) - 69) % 100


def _day(year: int, month: int, day: int) -> float:
    try:
        return date(year, month, day).toordinal() - _EPOCH if year in _YEARS else np.nan
    except ValueError:
        return np.nan


def _valid(days: Iterable[float]) -> set[float]:
    return {day for day in days if not np.isnan(day)}
