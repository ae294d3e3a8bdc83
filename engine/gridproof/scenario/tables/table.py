"""A finished table: typed columns, and complaints that point at their cells."""

import copy
import math
import re
from collections.abc import Callable, Collection, Iterable, Mapping
from typing import NamedTuple

import numpy as np
import polars as pl
from numpy.typing import NDArray

from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.numerics.labels import Labels
from gridproof.scenario.tables import dates, durations, numbers
from gridproof.scenario.tables.fields import MOST_COMPLAINTS, Field
from gridproof.scenario.tables.notation import Notation
from gridproof.scenario.tables.rows import Rows
from gridproof.scenario.tables.stated_zones import StatedZone
from gridproof.scenario.validation import describe
from gridproof.spelling import FLAGS, shown, twins_among, with_plain_blanks
from gridproof.wording import counted, listed, quoted, suggestion

_NAMES_THAT_JOIN_ROWS = (
    ("from", "to"),
    *((name,) for name in ("feeder", "customer_type", "day_type", "step", "group", "cause", "event_id", "customer_id")),
)
"""The fields in which a new spelling makes a new node, group or event, and no error."""
_MOST_SPELLINGS_COMPARED = 100_000
_SMALLEST = 1e-30
"""The smallest number above 0 that a cell may hold, so that products and inverses stay finite."""
_HASH_MULTIPLIER = 0x9E3779B97F4A7C15
"""2^64 over the golden ratio, which mixes the hashes of a row's cells (Knuth's multiplicative hashing)."""


class Fault(NamedTuple):
    rows: Ints
    field: str | None
    message: Callable[[int], str]
    """Gives the message for one of the rows."""


class InputTable:
    def __init__(self, rows: Rows, notation: Notation) -> None:
        """Converts and checks every cell."""
        self._rows, self._notation = rows, notation
        self._numbers: dict[str, Floats] = {}
        self._moments: dict[str, dates.MomentParts] = {}
        self.joined: InputTable | None = None
        """The table whose columns were joined on to these rows."""
        self.faults: list[Fault] = []
        """The complaints that a table of records holds back."""
        self.sound: Flags = ~np.isin(rows.frame["row"].to_numpy(), list(rows.misspelt_rows))
        """The rows about which there has been no complaint."""
        spelt_right = self.sound.copy()
        self.ragged: Flags = rows.is_ragged.to_numpy()
        """The records with too many or too few cells, of which nothing more need be said."""
        self._complain_of_ragged()
        for field in rows.layout.fields.values():
            if field.required or (field.name == "id" and self.given("id").any() and not rows.layout.named_by):
                self.complain(~self.given(field.name) & spelt_right, field.name, "a value is needed")
            if field.name in rows.frame:
                self._convert(field)
        self._refuse_repeated_ids()
        for names in () if rows.exact_spelling else _NAMES_THAT_JOIN_ROWS:
            self._warn_of_twins([name for name in names if name in rows.frame])

    def __len__(self) -> int:
        return self._rows.frame.height

    def has(self, name: str) -> bool:
        """Whether any row gives this field."""
        return name in self._rows.frame and self._rows.cells(name).null_count() < len(self)

    def given(self, name: str) -> Flags:
        if name not in self._rows.frame:
            return np.zeros(len(self), dtype=bool)
        cells = self._rows.cells(name)
        return cells.is_not_null().to_numpy() if cells.has_nulls() else np.ones(len(self), dtype=bool)

    def numbers(self, name: str, default: float = np.nan) -> Floats:
        """The values of a numeric field in its own unit, with `default` for an empty cell."""
        values = self._numbers.get(name)
        return np.full(len(self), default) if values is None else np.where(np.isnan(values), default, values)

    def falling_back(self, name: str, other: str) -> "InputTable":
        """A view in which the numbers of `other` stand in for the empty cells of `name`."""
        view = copy.copy(self)
        view._numbers = {**self._numbers, name: np.where(self.given(name), self.numbers(name), self.numbers(other))}
        return view

    def texts(self, name: str, default: str = "") -> list[str]:
        if name not in self._rows.frame:
            return [default] * len(self)
        cells = self._rows.cells(name)
        return (
            (cells.str.to_lowercase() if self._rows.layout.fields[name].choices else cells).fill_null(default).to_list()
        )

    def flags(self, name: str, default: bool = False) -> Flags:
        cells = _as_flags(self._rows.cells(name))
        return cells.replace_strict(FLAGS, default=default, return_dtype=pl.Boolean).to_numpy()

    def rounding(self, name: str) -> Floats:
        """Half a unit of the last digit that was written."""
        cells, field = self._notation.with_decimal_point(self._rows, name), self._rows.layout.fields[name]
        halves = self._notation.converted(self._rows, name, numbers.half_last_digit(cells).to_numpy())
        unit_s, form = durations.unit_s(field), self._notation.clock_forms.get(name)
        if unit_s is None or (form is None and field.unit_s is None):
            return halves
        colons = self._rows.cells(name).str.count_matches(":", literal=True).fill_null(0).to_numpy()
        halves = np.where(colons > 0, 0.5 / unit_s, halves)
        if form is None:
            return halves
        has_form = (colons > 0) & (colons < len(form.units_s)) if form.mark == ":" else colons == 0
        return np.where(has_form & self._rows.is_from_file(name).to_numpy(), 0.5 * form.units_s[-1] / unit_s, halves)

    def look_up(self, name: str, places: Mapping[str, int], what: str) -> Ints:
        """The place of what each row names in this field: -1 for an empty cell, and a complaint for an unknown name."""
        texts = self.texts(name)
        found = np.array([places.get(text, -1) for text in texts], dtype=np.int64)

        def message(row: int) -> str:
            if alike := [known for known in places if with_plain_blanks(known) == with_plain_blanks(texts[row])]:
                return f"unknown {what} {shown([texts[row]])}; it differs from {shown(alike)} only in its blanks"
            return f"unknown {what} '{texts[row]}'{suggestion(texts[row], places)}"

        self.complain((found < 0) & self.given(name), name, message)
        return found

    def moments(self, name: str) -> NDArray[np.datetime64]:
        """The clock times as they are written, to the second: midnight for a bare date, and NaT for an empty cell."""
        parts = self.moment_parts(name)
        seconds = parts.days.astype(np.float64) * dates.DAY_S + np.nan_to_num(parts.clock_s)
        return seconds.astype("datetime64[s]")

    def moment_parts(self, name: str) -> dates.MomentParts:
        """The day, the time of day and the offset from UTC in a field of the kind `moment` or `time`."""
        return self._moments.get(name) or dates.MomentParts.unknown(len(self))

    def stated_zone(self, name: str) -> StatedZone | None:
        """The time zone that the header or `measured_in` states for a field of the kind `moment` or `time`."""
        return self._notation.zones.get(name)

    @property
    def title(self) -> list[str]:
        """The texts above the header of its file."""
        return self._rows.title

    def is_from_file(self, name: str) -> Flags:
        return self._rows.is_from_file(name).to_numpy()

    @property
    def exact_spelling(self) -> bool:
        return self._rows.exact_spelling

    def labels(self, name: str) -> Labels:
        return _labels(self._rows.cells(name))

    def codes(self, name: str) -> Ints:
        """The different values numbered from 1 in rising order, and 0 for an empty cell."""
        return self._rows.cells(name).rank("dense").fill_null(0).cast(pl.Int64).to_numpy()

    @property
    def other_headers(self) -> list[str]:
        """The headers of the file's columns that are no field."""
        return list(self._rows.other_columns)

    def other_columns(self) -> dict[str, Labels]:
        """For a table of records, by header: the file's columns that are no field and have few different values."""
        lines = self._rows.frame["row"].to_numpy()
        read = np.where(lines > 0, np.searchsorted(self._rows.read_lines.to_numpy(), lines) + 1, 0)
        found = {}
        for header, column in self._rows.other_columns.items():
            each = _labels(column)
            found[header] = Labels(each.names, np.insert(each.codes, 0, 0)[read])
        return found

    @property
    def headers(self) -> dict[str, str]:
        """The header in the file of each field that has one."""
        return {name: header for name, (_, header) in self._rows.headers.items()}

    @property
    def row_numbers(self) -> Ints:
        """The number by which messages call each row: its line in a file, and otherwise its place from 1."""
        lines = self._rows.frame["row"].to_numpy()
        return np.where(lines > 0, lines, np.arange(1, len(lines) + 1))

    @property
    def rows_left_out(self) -> int:
        return self._rows.left_out

    def selected(self, name: str) -> set[str] | None:
        """The values of a field that `where` keeps; None if it does not name the field."""
        return self._rows.selected.get(name)

    def repeated(self, others: Iterable[Labels]) -> Flags:
        """The rows that agree with an earlier one in every field, and in the `others`."""
        fields = [name for name in self._rows.layout.fields if name in self._rows.frame]
        codes = [pl.Series(labels.codes) for labels in others]
        hashes = np.zeros(len(self), dtype=np.uint64)
        for column in [*map(self._rows.cells, fields), *codes]:  # One by one, since polars would copy them all.
            hashes = hashes * np.uint64(_HASH_MULTIPLIER) + column.hash().to_numpy()
        ordered, repeats = np.sort(hashes), np.zeros(len(self), dtype=bool)
        shared = np.flatnonzero(pl.Series(hashes).is_in(pl.Series(ordered[1:][np.diff(ordered) == 0]).implode()))
        repeats[shared] = ~pl.Series(hashes[shared]).is_first_distinct().to_numpy()
        return repeats

    def complain(self, rows: Flags | Collection[int], name: str | None, message: str | Callable[[int], str]) -> None:
        """Records an error in one field of the given rows, or with no `name` in the rows as a whole."""
        chosen = np.flatnonzero(rows) if isinstance(rows, np.ndarray) and rows.dtype == bool else np.array([*rows], int)
        chosen = chosen[~self.ragged[chosen]]
        self.sound[chosen] = False
        fault = Fault(chosen, name, (lambda row: message) if isinstance(message, str) else message)
        if not self._rows.layout.records:
            self.report(fault)
        elif len(chosen):
            self.faults.append(fault)

    def report(self, fault: Fault) -> None:
        """Makes a fault an error of the scenario, even in a table of records, which otherwise holds faults back."""
        for count, row in enumerate(fault.rows[:MOST_COMPLAINTS].tolist(), 1):
            position, words = self._rows.place(row, fault.field)
            said = fault.message(row)
            if count == MOST_COMPLAINTS < len(fault.rows):
                said += f" (and likewise in {counted(len(fault.rows) - count, 'more row')})"
            self._rows.reader.complain(position, f"{words}: {said}")

    def warn(self, message: str, about: Collection[str] = ()) -> None:
        """A warning `about` some fields is given only if a method uses one of them."""
        reader, table = self._rows.reader, self._rows.layout.name
        reader.warn(f"{reader.subject}, {table}: {message}", [f"{table}.{name}" for name in about])

    def warn_of_default(self, name: str, default: str, among: Flags | bool = True) -> None:
        """Warns of the empty cells of a field whose default is as likely to be wrong as right."""
        consequence = f"where it is taken to be {default}. Fill in the empty cells."
        self.warn_of_gaps(~self.given(name) & among, [name], f"'{name}'", consequence)

    def note_as_timing(self, name: str) -> None:
        """See `DeclaredSystem.timing_keys`."""
        self._rows.reader.timing_fields.append(f"{self._rows.layout.name}.{name}")

    def note_as_overruled(self, name: str) -> None:
        """See `DeclaredSystem.overruled_keys`."""
        self._rows.reader.overruled_fields.append(f"{self._rows.layout.name}.{name}")

    def warn_of_gaps(self, lacking: Flags, names: Collection[str], what: str, consequence: str) -> None:
        """Where a file fills these fields in some rows only, the others may be an oversight.

        Cells that the scenario itself fills or empties are meant, and so is a gap in what is out of service.
        """
        source = self._rows if self.joined is None else self.joined._rows
        if source.file is None or not any(
            source.cells(name).filter(source.is_from_file(name)).count() for name in names
        ):
            return
        gaps = lacking & self.flags("in_service", True)
        if self.joined is None:
            gaps &= self._rows.frame["row"].to_numpy() > 0
        for name in names:
            gaps &= ~(self._rows.origins(name) >= 0).fill_null(False).to_numpy()
        if gaps.any():
            ids = listed([self.name_of(row) for row in np.flatnonzero(gaps).tolist()])
            self.warn(f"{source.file.path} has {what} for other rows but none for {ids}, {consequence}", about=names)

    def in_own_unit(self, name: str) -> list[str]:
        """The numbers as text, with the digits that were written where the unit allows."""
        texts = []
        for value, half in zip(self.numbers(name).tolist(), self.rounding(name).tolist(), strict=True):
            digits = round(-math.log10(2 * half)) if 0 < half < math.inf else 0
            text = f"{value:.{min(max(digits, 0), 30)}f}"
            texts.append(text if math.isclose(float(text), value, rel_tol=1e-15) else str(value))
        return texts

    def where_given(self, row: int, name: str) -> str:
        return str(self._rows.place(row, name)[0])

    def name_of(self, row: int) -> str:
        return self._rows.cells("id")[row] or f"row {self._rows.frame['row'][row] or row + 1}"

    def _complain_of_ragged(self) -> None:
        if self.ragged.any():
            self.sound[self.ragged] = False
            fault = Fault(
                np.flatnonzero(self.ragged), None, lambda row: self._rows.ragged[self._rows.frame["row"][row]]
            )
            (self.report if self.ragged.all() else self.faults.append)(fault)

    def _convert(self, field: Field) -> None:
        name, cells, given = field.name, self._rows.cells(field.name), self.given(field.name)
        if field.is_numeric:
            self._convert_numbers(field, cells, given)
            return
        if field.kind in ("moment", "time"):
            self._convert_moments(field, cells, given)
            return
        control = cells.str.contains(r"[\x00-\x08\x0b\x0c\x0e-\x1f]").fill_null(False).to_numpy()
        self.complain(control, name, "the text holds a control character")
        if choices := list(FLAGS) if field.kind == "flag" else field.choices:
            spelt = _as_flags(cells) if field.kind == "flag" else cells.str.to_lowercase()
            unknown = ~spelt.is_in(choices).fill_null(True).to_numpy()
            named = field.choices or ("true", "false")
            self.complain(unknown, name, lambda row: f"cannot be {describe(cells[row])}{suggestion(cells[row], named)}")

    def _convert_numbers(self, field: Field, cells: pl.Series, given: Flags) -> None:
        values = self._notation.values(self._rows, field.name)
        if (unread := given & np.isnan(values)).any():
            self._complain_of_unread(field.name, cells, unread)
        units = [(each.given.name, each.wanted.name) for each in self._notation.conversions if each.field == field.name]
        note = " (the limit is in {1}, and the file in {0})".format(*units[0]) if units else ""
        most = 1.0 if field.kind == "share" else field.most
        upper_limit = f"at most {most:g}"
        if field.kind == "share" and not units:
            upper_limit += " (write 5 % as 0.05)"
        faults = {
            f"above {field.least:g}" if field.positive else f"at least {field.least:g}": (
                values <= field.least if field.positive else values < field.least
            ),
            upper_limit: values > most,
            "a whole number": (values > np.floor(values)) & (field.kind == "whole"),
            f"0 or at least {_SMALLEST:g}": (values != 0) & (np.abs(values) < _SMALLEST),
        }
        for rule, broken in faults.items():
            self.complain(broken, field.name, lambda row, rule=rule: f"must be {rule}, not {cells[row]}{note}")  # type: ignore[misc]
            values[broken] = np.nan
        self._numbers[field.name] = values

    def _convert_moments(self, field: Field, cells: pl.Series, given: Flags) -> None:
        name, style = field.name, self._notation.own_dates.get(field.name, self._notation.dates)
        if field.kind == "time":
            if form := self._notation.clock_forms.get(name):
                cells = durations.times_with_colons(cells, form, self._rows.is_file_text(name))
            self._moments[name] = times = dates.read_times(cells, style)
            unread = given & np.isnan(times.clock_s)
            self.complain(unread, name, lambda row: f"{describe(cells[row])} is not a time such as 14:30 or 2:30 PM")
            return
        self._moments[name], doubtful = dates.read_moments(cells, self._rows.is_file_text(name), style)
        self.refuse_doubt(doubtful, name, lambda row: style.why_doubtful(cells[row]))
        unread = given & np.isnan(self._moments[name].days) & ~doubtful
        self.complain(unread, name, lambda row: style.why_no_date(cells[row]))

    def refuse_doubt(self, rows: Flags, name: str | None, message: Callable[[int], str]) -> None:
        """Refuses cells that can be read in two ways.

        One key settles the doubt for all rows, so the error is given once, and is never a reason to leave rows out.
        """
        self.sound[rows] = False
        self.report(Fault(np.flatnonzero(rows)[:1], name, message))

    def _complain_of_unread(self, name: str, cells: pl.Series, unread: Flags) -> None:
        mark, from_file = self._notation.mark, self._rows.is_file_text(name).to_numpy()
        doubtful = unread & from_file & numbers.is_ambiguous(cells).to_numpy() & (mark is None)
        settle = 'may have decimals or thousands; settle it with decimal: "," or decimal: "."'
        self.refuse_doubt(doubtful, name, lambda row: f"{describe(cells[row])} {settle}")
        other: numbers.Mark = "." if mark == "," else ","
        fits_other = numbers.parse(numbers.with_decimal_point(cells, other), True).is_not_null()
        contrary = from_file & (fits_other & cells.str.contains(other, literal=True)).fill_null(False).to_numpy()
        in_file = f" in a file whose decimal mark is '{mark}'"
        form, is_time = self._notation.clock_forms.get(name), durations.unit_s(self._rows.layout.fields[name])

        def message(row: int) -> str:
            if form and from_file[row]:
                return f"{describe(cells[row])} is not a duration of the form {form.name}"
            if is_time and from_file[row] and re.fullmatch("[0-9]+(:[0-9]+)+", cells[row]):
                advice = f'state its form, as in measured_in: {{{name}: "hh:mm"}}'
                return f"{describe(cells[row])} is not a number; if it is a duration, {advice}"
            return f"{describe(cells[row])} is not a number{in_file if contrary[row] else ''}"

        self.complain(unread & ~doubtful, name, message)

    def _warn_of_twins(self, names: list[str]) -> None:
        if not names:
            return
        cells = pl.concat([self._rows.cells(name) for name in names]).drop_nulls()
        if not cells.str.contains("[^0-9]").any():
            return
        distinct = cells.unique()
        if len(distinct) > _MOST_SPELLINGS_COMPARED:  # Of so many, only those that differ in the commonest ways.
            distinct = distinct.filter(distinct.str.to_lowercase().str.replace_all(r"\s|\.0$", "").is_duplicated())
        twins = twins_among(distinct.sort().head(_MOST_SPELLINGS_COMPARED))
        if self._rows.layout.records and names[0] in ("group", "cause"):  # A log joins what differs only in blanks.
            twins = [each for each in twins if len(set(map(with_plain_blanks, each))) > 1]
        if twins:
            others = f" (and likewise {counted(len(twins) - 1, 'more name')})" if len(twins) > 1 else ""
            self.warn(
                f"{quoted(names, joint='or')} holds {shown(twins[0])}{others}, which count as different; spell them "
                "alike if they are one, or else write exact_spelling: true."
            )

    def _refuse_repeated_ids(self) -> None:
        if "id" not in self._rows.frame:
            return
        ids = self._rows.cells("id")

        def message(row: int) -> str:
            first, _ = self._rows.place(ids.index_of(ids[row]) or 0, "id")
            return f"repeated id; it is first given at {first}"

        self.complain((~ids.is_first_distinct() & ids.is_not_null()).to_numpy(), "id", message)


def _as_flags(cells: pl.Series) -> pl.Series:
    """A program that exports a column of flags with gaps writes 1.0 for 1."""
    return cells.str.to_lowercase().str.replace(r"^([01])[.,]00?$", "${1}")


def _labels(cells: pl.Series) -> Labels:
    if isinstance(cells.dtype, pl.Categorical):  # Its few names are put in order, and its many cells never spelt out.
        distinct = cells.drop_nulls().unique()
        few = _labels(distinct.cast(pl.String))
        places = np.zeros(len(cells.dtype.categories.to_series()) + 1, dtype=few.codes.dtype)
        places[distinct.to_physical().to_numpy()] = few.codes
        return Labels(few.names, places[cells.to_physical().fill_null(len(places) - 1).to_numpy()])
    names = pl.concat([pl.Series([""]), cells.drop_nulls().unique().sort()])
    codes = cells.fill_null("").cast(pl.Enum(names)).to_physical().to_numpy()
    return Labels(tuple(names.to_list()), codes)
