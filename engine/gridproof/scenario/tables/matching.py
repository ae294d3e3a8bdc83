"""Which column of a file holds which field."""

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

import polars as pl

from gridproof.errors import Position
from gridproof.scenario.files import File
from gridproof.scenario.nodes import Text
from gridproof.scenario.reader import Reader
from gridproof.scenario.tables import dates, headers, measures, traces
from gridproof.scenario.tables.fields import Field, Layout
from gridproof.scenario.tables.sheet import InputSheet, bare, folded, is_clock_duration
from gridproof.scenario.tables.source import as_yaml
from gridproof.spelling import FLAGS
from gridproof.wording import closest, suggestion

_ALSO_CALLED = {
    "count": "n no number quantity qty units number_of_units no_of_units num_units unit_count",
    "in_service": "status gen_status active enabled online in_operation operational",
    "capacity_mw": "pmax p_max size rating installed_capacity",
    "rating_mva": "limit capacity thermal_limit rate_a",
    "forced_outage_rate": "for efor efor_d eford unavailability outage_rate",
    "failure_rate_per_yr": "lambda λ failures failure_rate",
    "mttr_h": "r repair_time outage_duration",
    "customers": "consumers clients number_of_customers",
}
_LENGTHS = ("end", "end_date", "end_time", "duration_min", "duration_h", "customer_minutes")
"""The fields of a log that tell how long an interruption lasted."""
_LEAST_LIKENESS = 0.78
"""Stricter than for a misspelt key, since most unused columns of a file are meant to be unused."""


def shown(file: File, sheet: InputSheet) -> str:
    return f"sheet '{sheet.name}' of '{file.shown}'" if sheet.name else f"'{file.shown}'"


def automatic_fields(layout: Layout, named: Iterable[str]) -> list[str]:
    """The fields that are found by their own names: naming one in `columns` turns that off for its alternatives too."""
    off = {other for name in named for other in [name, *layout.alternatives(name)]}
    return [name for name in layout.fields if name not in off]


def match_columns(
    file: File, sheet: InputSheet, layout: Layout, named: Mapping[str, Text], ignored: Collection[int], reader: Reader
) -> tuple[dict[str, int], list[str]]:
    """The place of each field that the file gives, and words for the provenance.

    An `ignored` column is matched only if it is `named`, that is, listed in the table's `columns`.
    """
    complaints = reader.complaints
    places = _find_named(file, sheet, named, reader)
    sheet = replace(sheet, headers=["" if at in ignored else header for at, header in enumerate(sheet.headers)])
    automatic = [layout.fields[name] for name in automatic_fields(layout, named)]
    mapped = {place: layout.fields[name] for name, place in places.items()}
    by_own_names, words = _find_by_own_names(file, sheet, automatic, mapped, reader)
    places |= by_own_names
    _find_in_other_units(file, sheet, layout, automatic, places, reader)
    reader.give_up_if_more_than(complaints)
    _find_moments(sheet, layout, named, places)
    _find_duration(sheet, layout, places)
    return places, words


def _find_named(file: File, sheet: InputSheet, named: Mapping[str, Text], reader: Reader) -> dict[str, int]:
    places = {}
    for name, given in named.items():
        place = find_column(file, sheet, given, reader)
        if place is None:
            hint = suggestion(given, filter(None, sheet.headers))
            reader.complain(given.position, f"{shown(file, sheet)} has no column '{given}'{hint}")
        else:
            places[name] = place
    return places


def _find_by_own_names(
    file: File, sheet: InputSheet, fields: Iterable[Field], mapped: Mapping[int, Field], reader: Reader
) -> tuple[dict[str, int], list[str]]:
    """The places of the fields whose names are headers, and words on the columns `mapped` to another field instead."""
    places, words = {}, []
    for field in fields:
        name, place = field.name, find_column(file, sheet, field.name, reader, exact_wins=False)
        if place is None:
            continue
        header = sheet.headers[place]
        if place in mapped and not _can_be_both(mapped[place], field, sheet.columns[place]):
            if not field.is_numeric:
                words.append(f"'{header}' {traces.MATCHED_ONCE} '{mapped[place].name}'")
            continue
        places[name] = place
        if place in mapped and field.kind == "text" and not field.required and name != "id":
            reader.warn(
                f"{file.path}: column '{header}' is '{mapped[place].name}' by 'columns', and also '{name}' by its own "
                f"name. Add {name}: {as_yaml(header)} to 'columns' if it is both, or else write "
                f"ignore_columns: [{as_yaml(header)}]."
            )
    return places, words


def _find_in_other_units(
    file: File, sheet: InputSheet, layout: Layout, fields: Iterable[Field], places: dict[str, int], reader: Reader
) -> None:
    """Adds to `places` the fields whose names are headers with another unit, such as 'capacity_kw'."""
    spare = {folded(header): at for at, header in enumerate(sheet.headers) if at not in places.values()}
    for field in fields:
        if not places.keys().isdisjoint([field.name, *layout.alternatives(field.name)]):
            continue
        found = [header for header in measures.other_headers(field) if header in spare]
        place = find_column(file, sheet, found[0], reader) if len(found) == 1 else None
        if place is not None and headers.is_certain(sheet.headers[place], field):
            places[field.name] = spare.pop(found[0])


def _can_be_both(mapped: Field, own: Field, cells: pl.Series) -> bool:
    """Whether a column that `columns` gives to one field is also the field of its own name, as a bus may be an id."""
    if own.is_numeric:
        return False
    if own.choices or own.kind == "flag":
        return own.required or bool(cells.str.to_lowercase().is_in(list(own.choices or FLAGS)).all())
    return own.required or own.kind == mapped.kind


def _find_moments(sheet: InputSheet, layout: Layout, named: Collection[str], places: dict[str, int]) -> None:
    """Adds to the `places` of a log the columns such as 'Start (UTC)', and a 'Start Time' that holds the date too."""
    if not layout.records or "start" not in layout.fields:
        return

    def lacks(name: str) -> bool:
        return places.keys().isdisjoint([name, *layout.alternatives(name)])

    def take(names: Iterable[str]) -> None:
        for name in filter(lacks, names):
            found = [at for at, header in enumerate(sheet.headers) if bare(header) == name]
            if len(found) == 1 and found[0] not in places.values():
                places[name] = found[0]

    if lacks("start"):
        take(name for name, field in layout.fields.items() if field.kind in ("moment", "time"))
    for name in ("start", "end"):
        clock = f"{name}_time"
        if lacks(name) and clock in places and clock not in named and dates.hold_dates(sheet.columns[places[clock]]):
            places[name] = places.pop(clock)


def _find_duration(sheet: InputSheet, layout: Layout, places: dict[str, int]) -> None:
    """Adds a column such as 'Duration (hh:mm)' to the `places` of a log that gives no length in another way."""
    if not layout.records or "duration_h" not in layout.fields or not places.keys().isdisjoint(_LENGTHS):
        return
    found = [at for at, header in enumerate(sheet.headers) if is_clock_duration(header)]
    if len(found) == 1 and found[0] not in places.values():
        places["duration_h"] = found[0]


def find_column(file: File, sheet: InputSheet, header: str, reader: Reader, exact_wins: bool = True) -> int | None:
    places = [at for at, own in enumerate(sheet.headers) if own == header.strip()] if exact_wins else []
    places = places or [at for at, own in enumerate(sheet.headers) if own and folded(own) == folded(header)]
    if len(places) > 1:
        position = Position(file.shown, sheet.header_line, places[1] + 1)
        reader.complain(position, f"columns {places[0] + 1} and {places[1] + 1} are both headed '{header}'")
    return places[0] if places else None


def unused_columns(sheet: InputSheet, used: Iterable[int]) -> list[str]:
    used = set(used)
    return [
        header or f"column {at + 1} (no header)"
        for at, header in enumerate(sheet.headers)
        if at not in used and (header or sheet.columns[at].is_not_null().any())
    ]


def column_of_dates(sheet: InputSheet) -> str | None:
    for header, cells in zip(sheet.headers, sheet.columns, strict=True):
        if header and len(cells) and re.match(r"\d{1,4}([-./])\w{1,3}\1\d{1,4}\b", str(cells[-1])):
            return header
    return None


def likely_field(header: str, absent_fields: Iterable[str]) -> str | None:
    """The field that an unused column was probably meant to be."""
    absent_fields = list(absent_fields)
    stem = folded(header).rpartition("_")[0]
    plain = folded(re.sub(r"[(\[].*", "", header))
    if known := next((name for name in absent_fields if plain in _ALSO_CALLED.get(name, "").split()), None):
        return known
    in_another_unit = [name for name in absent_fields if len(stem) > 3 and name.rpartition("_")[0] == stem]
    words = set(folded(header).split("_"))
    in_short = [name for name in absent_fields if len(header) > 3 and words < set(name.split("_"))]
    return closest(folded(header), absent_fields, likeness=_LEAST_LIKENESS) or next(
        iter(in_another_unit + in_short), None
    )
