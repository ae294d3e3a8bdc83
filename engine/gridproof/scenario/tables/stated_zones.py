"""The time zone that a header states, as in 'Start (UTC)', 'End GMT+2' or 'Time (local)'."""

import re
from functools import cache
from typing import NamedTuple
from zoneinfo import available_timezones

LOCAL = "local"
_ABBREVIATIONS = (
    *("WET", "WEST", "BST", "CET", "CEST", "MEZ", "MESZ", "EET", "EEST", "MSK", "TRT", "WAT", "CAT", "EAT", "SAST"),
    *("IST", "PKT", "ICT", "WIB", "SGT", "HKT", "PHT", "JST", "KST", "AWST", "ACST", "ACDT", "AEST", "AEDT", "NZST"),
    *("NZDT", "HST", "AKST", "AKDT", "PST", "PDT", "MST", "MDT", "CST", "CDT", "EST", "EDT", "AST", "ADT", "NST"),
    *("NDT", "BRT", "ART", "CLT", "COT", "ET", "CT", "MT", "PT", "EPT", "CPT", "MPT", "PPT"),
)
_ALSO_WORDS = ("WET", "WEST", "CAT", "EAT", "IST", "EST", "ART", "COT", "ET", "CT", "MT", "PT")
"""These are zones only in capitals and after other letters, as 'Start EST' is, or in brackets."""
_OFFSET = re.compile(
    r"(?i)(?:(?:utc|gmt)\s*|(?<![\w:])(?=[+−–-][0-9]{2}:?[0-9]{2})|(?<=[(\[]))"
    r"([+−–-])\s*(1[0-4]|0?[0-9])(?::?([0-5][0-9]))?(?![0-9]|\s*[a-gi-z])"
)
_UTC = re.compile(
    r"(?i:(?<![a-z])(?:utc|u\.t\.c\.?|gmt|g\.m\.t\.?|zulu)(?![a-z])|(?<![a-z])(?:utc|gmt)(?=start|end|time|date)"
    r"|[(\[](?:z|ut)[)\]]|(?:(?<=start)|(?<=end)|(?<=time)|(?<=date))(?:utc|gmt)"
    r"|(?:coordinated[ _])?universal[ _]time|greenwich(?:[ _]mean)?[ _]time)|(?<=[a-z])(?:UTC|Utc|GMT|Gmt)"
)
_FULL_NAME = re.compile(
    r"(?i)(?<![a-z])(?:(?:australian|british|indian?|japan|atlantic|eastern|central|western|mountain|pacific)[ _])+"
    r"(?:european[ _])?(?:(?:standard|daylight|summer|prevailing)[ _])?time(?![a-z])"
)
_LOCAL = re.compile(r"(?i:(?<![a-z])(?:locale?|lokal|ortszeit|местное)(?![a-z]))|(?<=[a-z])Local|\(LT\)")


class StatedZone(NamedTuple):
    """A time zone, given by one of an offset, a region or abbreviations. With none of them it is the local time."""

    name: str
    offset_s: int | None = None
    """Ahead of UTC, all year."""
    region: str | None = None
    """Such as Europe/Berlin."""
    abbreviations: tuple[str, ...] = ()
    """Such as CET, which people write both for the winter time and for the clock that changes."""


def stated_zone(header: str) -> StatedZone | None:
    header = _FULL_NAME.sub(_abbreviated, header)
    for name in re.findall(r"[A-Z][a-z]+(?:/[A-Z][\w+-]+)+", header):
        if name in _regions():
            return StatedZone(name, region=name)
    if offset := _OFFSET.search(header):
        sign, hours, minutes = "+" if offset[1] == "+" else "-", int(offset[2]), int(offset[3] or 0)
        return StatedZone(f"UTC{sign}{hours:02}:{minutes:02}", int(f"{sign}{3600 * hours + 60 * minutes}"))
    abbreviations = _abbreviations(header)
    if utc := _UTC.search(header):
        if not abbreviations:
            return StatedZone("UTC", 0)
        abbreviations = (utc[0].upper(), *abbreviations)  # As in GMT/BST.
    if _LOCAL.search(header):
        return StatedZone(LOCAL)
    return StatedZone("/".join(abbreviations), abbreviations=abbreviations) if abbreviations else None


def _abbreviated(name: re.Match[str]) -> str:
    initials = "".join(word[0] for word in re.split("[ _]", name[0])).upper()
    return f"({initials})" if initials in _ABBREVIATIONS else name[0]


def _abbreviations(header: str) -> tuple[str, ...]:
    found = []
    for word in re.finditer(r"[A-Z]?[a-z]+|[A-Z]+", header):
        name, before = word[0].upper(), header[: word.start()]
        is_set_off = word[0].isupper() and (before.endswith(("(", "[", "/")) or not before.isupper()) and before
        if name in _ABBREVIATIONS and (name not in _ALSO_WORDS or is_set_off):
            found.append(name)
    return tuple(found)


def without_zone(header: str) -> str:
    zone = stated_zone(header)
    if zone is None:
        return header
    header = _FULL_NAME.sub(_abbreviated, header)
    for name in (zone.region, *zone.abbreviations):
        header = re.sub(f"(?i)/?{re.escape(name)}", "", header) if name else header
    return _LOCAL.sub("", _UTC.sub("", _OFFSET.sub("", header)))


@cache
def _regions() -> set[str]:
    return available_timezones()
