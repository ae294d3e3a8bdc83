"""Signs that the times of a log are in another zone, which are too vague to act on."""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from gridproof.scenario.systems.log.zones import is_local
from gridproof.scenario.tables.stated_zones import stated_zone

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

_FIELDS = ("start_time", "start", "start_date", "end_time", "end", "end_date")
_SPEAKS_OF_A_ZONE = re.compile(
    r"(?i:(?<![a-z])(?:(?:standard|winter|summer|daylight|normal|sommer)[ _]?(?:time|zeit)|time[ _]?zone|dst|tz|tuc"
    r"|pacific|eastern|central|mountain|atlantic)(?![a-z]))|[(\[][A-Z]\w+(?: [A-Z]\w+)? time[)\]]|[ _]Z$"
)
_SPEAKS_OF_TIMES = re.compile("(?i)time|zone|utc|gmt")
_TIME_OF_EXPORT = re.compile(r"(?<![0-9+−–-])[0-9]{1,2}:[0-9]{2}")
_ZONE_COLUMN = re.compile("(?i)time[ _-]?zone|tz|utc[ _-]?offset")


def warn_of_other_zone(table: "InputTable", time_zone: str, year: int) -> None:
    """Warns of signs of another time zone, in a log whose headers and `measured_in` state none."""
    fields = [name for name in _FIELDS if name in table.headers]
    if fields and (hint := next(_hints(table, fields, time_zone, year), None)):
        table.warn(
            f"{hint}, but the times are read as the clock of {time_zone}. Confirm that with measured_in: "
            f"{{{fields[0]}: local}}, or give their zone, as in measured_in: {{{fields[0]}: UTC}}."
        )


def _hints(table: "InputTable", fields: list[str], time_zone: str, year: int) -> Iterator[str]:
    def names_another_zone(text: str) -> bool:
        zone = stated_zone(text)
        return zone is not None and not is_local(zone, time_zone, year)

    for name in fields:
        if _SPEAKS_OF_A_ZONE.search(table.headers[name]):
            yield f"the header '{table.headers[name]}' may name a time zone"
    for text in table.title:
        if _SPEAKS_OF_TIMES.search(text) and not _TIME_OF_EXPORT.search(text) and names_another_zone(text):
            yield f"'{text}' stands above the header"
    if any(map(_ZONE_COLUMN.fullmatch, table.other_headers)):
        for header, labels in table.other_columns().items():
            if _ZONE_COLUMN.fullmatch(header):
                names = (labels.names[code] for code in np.unique(labels.codes))
                yield from (f"column '{header}' holds '{name}'" for name in names if names_another_zone(f"({name})"))
