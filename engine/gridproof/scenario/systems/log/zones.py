"""Times whose header states a zone, set against the `time_zone` of the log."""

from collections.abc import Iterator
from datetime import datetime
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

from gridproof.numerics.arrays import Flags, Floats
from gridproof.scenario.tables import traces
from gridproof.scenario.tables.stated_zones import StatedZone

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

_FIELDS = {end: (f"{end}_time", end, f"{end}_date") for end in ("start", "end")}
_OTHER_NAMES = {
    **{"MEZ": "CET", "MESZ": "CEST", "BRT": "-03", "ART": "-03", "COT": "-05", "CLT": "-04", "TRT": "+03"},
    **{"ICT": "+07", "SGT": "+08", "PHT": "PST"},
}
"""As the database of time zones writes them."""
_PREVAILING = {name: f"{letter}ST" for letter in "ECMP" for name in (f"{letter}T", f"{letter}PT")}
"""North American names for the clock that changes, with its name in winter."""
_DAY_S = 86_400


def zones_of(table: "InputTable", time_zone: str | None, year: int) -> dict[str, StatedZone]:
    """The zones of the start and the end, where they are not local. One that states no zone follows the other."""
    stated = {end: field for end in _FIELDS if (field := _stating_field(table, end))}
    written = {end: zone for end, field in stated.items() if (zone := table.stated_zone(field))}
    if time_zone is None and _are_on_one_clock(table, set(written.values())):
        return {}
    zones = {end: zone for end, field in stated.items() if (zone := _foreign(table, field, time_zone, year))}
    if len(stated) == 1 and zones:
        ((end, zone),) = zones.items()
        other = "end" if end == "start" else "start"
        if field := next((name for name in _FIELDS[other] if name in table.headers), None):
            zones[other] = zone
            table.warn(
                f"'{table.headers[field]}' states no zone, and is taken to be in {zone.name} as the {end} is. Confirm "
                f'that with measured_in: {{{field}: "{zone.name}"}}, or write measured_in: {{{field}: local}}.'
            )
    return zones


def _stating_field(table: "InputTable", end: str) -> str | None:
    return next((field for field in _FIELDS[end] if table.stated_zone(field)), None)


def _are_on_one_clock(table: "InputTable", zones: set[StatedZone]) -> bool:
    """Whether the times can be taken as they are written, in a log that declares no zone."""
    if any(zone.region for zone in zones) or len(zones) > 1:
        return False
    offsets_s = (table.moment_parts(name).offset_s for names in _FIELDS.values() for name in names)
    return all(zone.offset_s is None for zone in zones) or all(np.isnan(each).all() for each in offsets_s)


def _foreign(table: "InputTable", field: str, time_zone: str | None, year: int) -> StatedZone | None:
    """The zone that a field states; None if that is the local one, or is refused."""
    zone = table.stated_zone(field)
    assert zone is not None
    if not zone.abbreviations:
        return None if is_local(zone, time_zone, year) else zone
    local = _names_in(time_zone, year) if time_zone else {}
    names = _database_names(zone)
    header = table.headers[field]
    if not is_local(zone, time_zone, year):
        message = (
            f"the header says {zone.name}, which is not the clock of 'time_zone'; give the region whose clock it is, "
            f"as in measured_in: {{{field}: Europe/Berlin}}, or its offset, as in measured_in: {{{field}: UTC+01:00}}"
        )
        table.refuse_doubt(table.given(field), field, lambda row: message)
    elif len(names) == 1 and zone.name not in _PREVAILING and len(set(local.values())) > 1:
        table.warn(
            f"'{header}' is read as the clock of {time_zone}, which changes in summer. Confirm that with measured_in: "
            f"{{{field}: local}}; if it is {zone.name} all year, write measured_in: {{{field}: {local[names[0]]}}}."
        )
    return None


def is_local(zone: StatedZone, time_zone: str | None, year: int) -> bool:
    """Whether a stated zone can be the clock of the declared one."""
    if zone.abbreviations:
        return time_zone is not None and _names_in(time_zone, year).keys() >= set(_database_names(zone))
    if zone.offset_s is None:
        return zone.region in (None, time_zone)
    return zone.offset_s == 0 and time_zone in ("UTC", "Etc/UTC", "GMT", "Etc/GMT")


def _database_names(zone: StatedZone) -> list[str]:
    return [_OTHER_NAMES.get(name) or _PREVAILING.get(name, name) for name in zone.abbreviations]


def _names_in(time_zone: str, year: int) -> dict[str, str]:
    """The abbreviations of a zone in the winter and the summer of a year, each with its offset."""
    moments = [datetime(year, month, 15, tzinfo=ZoneInfo(time_zone)) for month in (1, 7)]
    return {moment.tzname() or "": f"UTC{moment.isoformat()[19:25]}" for moment in moments}


def offsets_s(
    table: "InputTable",
    end: str,
    zone: StatedZone,
    day: NDArray[np.float32],
    clock_s: NDArray[np.float32],
    lacks_offset: Flags,
) -> Floats:
    """How far each time is ahead of UTC. NaN for a bare date, and for a time typed in the scenario, which is local."""
    import polars as pl

    from_file = np.logical_or.reduce([table.given(name) & table.is_from_file(name) for name in _FIELDS[end]])
    applies = from_file & lacks_offset & ~np.isnan(day + clock_s)
    if zone.region is None:
        return np.where(applies, float(zone.offset_s or 0), np.nan)
    written_s = np.where(applies, day.astype(np.float64) * _DAY_S + clock_s, np.nan)
    written = pl.Series(1000 * written_s, nan_to_null=True).cast(pl.Int64).cast(pl.Datetime("ms"))
    in_utc = written.dt.replace_time_zone(zone.region, ambiguous="null", non_existent="null")
    ahead_s: Floats = written_s - in_utc.cast(pl.Int64).to_numpy() / 1000
    table.complain(
        applies & np.isnan(ahead_s) & table.sound,
        _stating_field(table, end) or end,
        f"the clocks of {zone.region} skipped or repeated this time; write its offset after it, such as +01:00",
    )
    return ahead_s


def assumptions(zones: dict[str, StatedZone], time_zone: str | None) -> Iterator[str]:
    if zones:
        stated = " and ".join(f"the {end} are in {zone.name}" for end, zone in sorted(zones.items(), reverse=True))
        days = f"Days are those of {time_zone}." if time_zone else "Days are those that the starts are written with."
        yield f"{traces.CONVERTED_TIMES}{stated}. {days}"
