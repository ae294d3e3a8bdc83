"""The form of durations, times and dates that a header states, as in 'Duration (dd:hh:mm)' or 'Start (mm/dd/yy)'."""

import re
from itertools import pairwise
from typing import NamedTuple

import polars as pl

_CLOCK_PARTS = {
    86_400: r"d+|days?|t+|tage?|j+|jours?|d[ií]as?|giorni|gg|zile|zz|dni|д+|дн[ией]*",
    3600: r"h+|hrs?|hours?|std|stunden?|heures?|horas?|ore|ч+|час[ыов]*",
    60: r"m+|mi|nn|mins?|minut(?:es?|en|os?|i)|м+|мин(?:уты?)?",
    1: r"s+|secs?|seconds?|sek|с+|сек",
}
"""By the seconds in its unit: how a form writes a part."""
_PART = "|".join(_CLOCK_PARTS.values())
_NO_LETTER_BEFORE, _NO_LETTER_AFTER = r"(?<![^\W\d_])", r"(?![^\W\d_])"
_CLOCK = re.compile(
    rf"{_NO_LETTER_BEFORE}(?:(?:{_CLOCK_PARTS[86_400]})[ ,-])?(?:{_PART})(?:\s?[:.]\s?(?:{_PART}))+{_NO_LETTER_AFTER}"
    rf"|{_NO_LETTER_BEFORE}(?:dd[_-]?)?(?:hh[_-]?mm(?:[_-]?ss)?|mm[_-]?ss){_NO_LETTER_AFTER}"
)
_DATE_PARTS = {"d": "dd?|tt|jj|gg|zz|дд", "m": "mm?|ll|мм", "y": "yyyy|yy|jjjj|aaaa|aa|rrrr|åååå|гггг|гг"}
_DATE_PART = "|".join(reversed(_DATE_PARTS.values()))
_DATE = re.compile(rf"{_NO_LETTER_BEFORE}({_DATE_PART})([-/._ ]?)({_DATE_PART})\2({_DATE_PART}){_NO_LETTER_AFTER}")


class ClockForm(NamedTuple):
    units_s: tuple[int, ...]
    """The seconds in the unit of each part, from the left."""
    mark: str
    """What stands before the last part: a colon, a dot, or nothing as in hhmm."""

    @property
    def name(self) -> str:
        return self.mark.join({86_400: "dd", 3600: "hh", 60: "mm", 1: "ss"}[unit_s] for unit_s in self.units_s)

    @property
    def looks_like_a_number(self) -> bool:
        return self.mark == "" or (self.mark == "." and len(self.units_s) == 2)


def clock_form(header: str) -> ClockForm | None:
    """The form, such as hh:mm, that a header states for a duration or a time of day.

    Its parts must run without a gap from larger to smaller units, which no date and no abbreviation does.
    """
    text = _without_dates(header).replace("[h]", "h").replace("[hh]", "hh").replace("[mm]", "mm")
    text = re.sub(r"\b(hh?),(mm)\b", r"\1.\2", text)  # With a decimal comma.
    text = re.sub(r"(?<=s)[.,](s+|f+|0+)\b", "", text) if ":" in text else text  # Fractions of a second.
    for found in _CLOCK.finditer(text):
        is_compact = not re.search("[:.]", found[0])
        words = re.findall("dd|hh|mm|ss", found[0]) if is_compact else re.split(r"[\s:.,-]+", found[0])
        units_s = tuple(next(unit for unit, part in _CLOCK_PARTS.items() if re.fullmatch(part, word)) for word in words)
        are_initials = ":" not in found[0] and max(map(len, words)) == 1
        if not are_initials and all(pair in pairwise(_CLOCK_PARTS) for pair in pairwise(units_s)):
            if is_compact:
                return ClockForm(units_s, ":" if re.search("[_-]", found[0]) else "")
            return ClockForm(units_s, ":" if ":" in found[0] else ".")
    return None


def listed_form(header: str) -> ClockForm | None:
    """The form of a header that lists its parts in words, as 'Out (days, hours, minutes)' does."""
    units_s = [
        next((unit_s for unit_s, part in _CLOCK_PARTS.items() if re.fullmatch(part, word)), None)
        for word in re.findall(r"[^\W\d_]+", header.casefold())
        if word != "and"
    ]
    from_days = tuple(_CLOCK_PARTS)
    for wanted in (from_days, from_days[:-1], from_days[1:], *pairwise(from_days)):
        if any(tuple(units_s[at : at + len(wanted)]) == wanted for at in range(len(units_s))):
            return ClockForm(wanted, ":")
    return None


def speaks_of_days(header: str) -> bool:
    words = re.findall(r"[^\W\d_]+", header.casefold())
    return any(re.fullmatch(_CLOCK_PARTS[86_400], word) for word in words)


def seconds_in_form(cells: pl.Series, form: ClockForm) -> pl.Series:
    """The seconds in each cell; null where it lacks the form. Only the first part may overflow, as in 36:15."""
    further = len(form.units_s) - 1
    if form.mark == "":
        cells = cells.str.zfill(2 * further + 1)
    mark = {":": r"\s?[:.\s-]\s?", ".": "[.,:]", "": ":?"}[form.mark]
    parts = [r"([01]?[0-9]|2[0-3])" if unit_s == 3600 else "([0-5][0-9])" for unit_s in form.units_s[1:]]
    if form.mark == ":":
        # Where the header has colons, 1.30 is a plain number, and 1:5 can only mean 1:05.
        cells = cells.zip_with(cells.str.contains(":", literal=True), cells.clear(len(cells)))
        parts = [part.replace("[0-5]", "[0-5]?") for part in parts]
    if form.mark == "":
        parts = [part.replace("[01]?", "[01]") for part in parts]
    fraction = r"([.,][0-9]+)?" if form.units_s[-1] == 1 else "()"
    pattern = f"^([0-9]{{1,7}}){mark}{mark.join(parts)}{fraction}$"
    *figures, decimals = cells.str.extract_groups(pattern).struct.unnest()
    seconds = decimals.str.replace(",", ".", literal=True).cast(pl.Float64, strict=False).fill_null(0.0)
    for part, unit_s in zip(figures, form.units_s, strict=True):
        seconds += part.cast(pl.Float64) * unit_s
    return seconds


class DateForm(NamedTuple):
    order: str
    """Of day, month and year, such as dmy."""
    pattern: str
    """As `date_format` would give it."""
    name: str


def date_form(header: str) -> DateForm | None:
    found = _DATE.search(header.casefold())
    if found is None:
        return None
    words = found.group(1, 3, 4)
    order = "".join(next(key for key, part in _DATE_PARTS.items() if re.fullmatch(part, word)) for word in words)
    if order not in ("dmy", "mdy", "ymd", "ydm"):
        return None
    codes = ["%Y" if len(word) == 4 else f"%{key}" for key, word in zip(order, words, strict=True)]
    return DateForm(order, found[2].join(codes), found[0])


def without_forms(header: str) -> str:
    return _CLOCK.sub("", _without_dates(header))


def _without_dates(header: str) -> str:
    """The header in lower case, without any form of a date. The ddd of ddd:hh:mm is no date, and stays."""
    return _DATE.sub(lambda found: "" if date_form(found[0]) else found[0], header.casefold())
