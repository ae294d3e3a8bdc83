"""A finished table: typed columns, and complaints that point at their cells."""

import copy
from collections.abc import Callable, Collection, Mapping

import numpy as np
import polars as pl

from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.scenario.tables import numbers
from gridproof.scenario.tables.fields import Field
from gridproof.scenario.tables.rows import FILE_TEXT, Rows
from gridproof.scenario.validation import describe
from gridproof.wording import counted, suggestion

_MOST_COMPLAINTS = 20
_FLAGS = {"true": True, "yes": True, "y": True, "1": True, "false": False, "no": False, "n": False, "0": False}


class Table:
    def __init__(self, rows: Rows, mark: numbers.Mark | None) -> None:
        """Converts and checks every cell. `mark` is the file's decimal mark, None if it is in doubt."""
        self._rows, self._mark = rows, mark
        self._numbers: dict[str, Floats] = {}
        self.sound: Flags = ~np.isin(rows.frame["row"].to_numpy(), list(rows.misspelt_rows))
        """The rows about which there has been no complaint."""
        spelt_right = self.sound.copy()
        for field in rows.layout.fields.values():
            if field.required or (field.name == "id" and self.given("id").any()):
                self.complain(~self.given(field.name) & spelt_right, field.name, "a value is needed")
            if field.name in rows.frame:
                self._convert(field)
        self._refuse_repeated_ids()

    def __len__(self) -> int:
        return self._rows.frame.height

    def given(self, name: str) -> Flags:
        if name not in self._rows.frame:
            return np.zeros(len(self), dtype=bool)
        return self._rows.cells(name).is_not_null().to_numpy()

    def numbers(self, name: str, default: float = np.nan) -> Floats:
        """`default` stands for an empty cell."""
        values = self._numbers.get(name)
        return np.full(len(self), default) if values is None else np.where(np.isnan(values), default, values)

    def falling_back(self, name: str, other: str) -> "Table":
        """A view in which the numbers of `other` stand in for the empty cells of `name`."""
        view = copy.copy(self)
        view._numbers = {**self._numbers, name: np.where(self.given(name), self.numbers(name), self.numbers(other))}
        return view

    def texts(self, name: str, default: str = "") -> list[str]:
        cells = self._rows.cells(name)
        return (
            (cells.str.to_lowercase() if self._rows.layout.fields[name].choices else cells).fill_null(default).to_list()
        )

    def flags(self, name: str, default: bool = False) -> Flags:
        cells = self._rows.cells(name).str.to_lowercase()
        return cells.replace_strict(_FLAGS, default=default, return_dtype=pl.Boolean).to_numpy()

    def rounding(self, name: str) -> Floats:
        """Half a unit of the last digit that was written."""
        return numbers.half_last_digit(self._with_decimal_point(name)).to_numpy()

    def look_up(self, name: str, places: Mapping[str, int], what: str) -> Ints:
        """The place of what each row names in this field: -1 for an empty cell, and a complaint for an unknown name."""
        texts = self.texts(name)
        found = np.array([places.get(text, -1) for text in texts], dtype=np.int64)
        self.complain(
            (found < 0) & self.given(name),
            name,
            lambda row: f"unknown {what} '{texts[row]}'{suggestion(texts[row], places)}",
        )
        return found

    def complain(self, rows: Flags | Collection[int], name: str | None, message: str | Callable[[int], str]) -> None:
        """About one field of the given rows, or with no `name` about the rows as a whole."""
        chosen = np.flatnonzero(rows) if isinstance(rows, np.ndarray) and rows.dtype == bool else np.array([*rows], int)
        self.sound[chosen] = False
        for count, row in enumerate(chosen[:_MOST_COMPLAINTS].tolist(), 1):
            position, words = self._rows.place(row, name)
            said = message if isinstance(message, str) else message(row)
            if count == _MOST_COMPLAINTS < len(chosen):
                said += f" (and likewise in {counted(len(chosen) - count, 'more row')})"
            self._rows.reader.complain(position, f"{words}: {said}")

    def warn(self, message: str) -> None:
        self._rows.reader.warn(f"{self._rows.reader.subject}, {self._rows.layout.name}: {message}")

    def name_of(self, row: int) -> str:
        return self._rows.cells("id")[row] or f"row {row + 1}"

    def _convert(self, field: Field) -> None:
        name, cells, given = field.name, self._rows.cells(field.name), self.given(field.name)
        if field.is_numeric:
            self._convert_numbers(field, cells, given)
            return
        control = cells.str.contains(r"[\x00-\x08\x0b\x0c\x0e-\x1f]").fill_null(False).to_numpy()
        self.complain(control, name, "the text holds a control character")
        if choices := list(_FLAGS) if field.kind == "flag" else field.choices:
            unknown = ~cells.str.to_lowercase().is_in(choices).fill_null(True).to_numpy()
            named = field.choices or ("true", "false")
            self.complain(unknown, name, lambda row: f"cannot be {describe(cells[row])}{suggestion(cells[row], named)}")

    def _convert_numbers(self, field: Field, cells: pl.Series, given: Flags) -> None:
        values = numbers.parse(self._with_decimal_point(field.name), field.kind == "share").to_numpy() + 0.0
        self.complain(given & np.isnan(values), field.name, lambda row: self._why_no_number(field.name, row))
        most = 1.0 if field.kind == "share" else field.most
        faults = {
            f"above {field.least:g}" if field.positive else f"at least {field.least:g}": (
                values <= field.least if field.positive else values < field.least
            ),
            f"at most {most:g}" + (" (write 5 % as 0.05)" if field.kind == "share" else ""): values > most,
            "a whole number": (values % 1 > 0) & (field.kind == "whole"),
            "0 or at least 1e-30": (values != 0) & (np.abs(values) < 1e-30),
        }
        for rule, broken in faults.items():
            self.complain(broken, field.name, lambda row, rule=rule: f"must be {rule}, not {cells[row]}")  # type: ignore[misc]
            values[broken] = np.nan
        self._numbers[field.name] = values

    def _with_decimal_point(self, name: str) -> pl.Series:
        cells = self._rows.cells(name)
        from_file = (self._rows.origins(name) == FILE_TEXT).fill_null(False)
        return numbers.with_decimal_point(cells, self._mark).zip_with(from_file, cells) if from_file.any() else cells

    def _why_no_number(self, name: str, row: int) -> str:
        cell = self._rows.cells(name).slice(row, 1)
        shown = describe(cell[0])
        if self._rows.origins(name)[row] == FILE_TEXT:
            if self._mark is None and numbers.is_ambiguous(cell)[0]:
                return f'{shown} may have decimals or thousands; settle it with decimal: "," or decimal: "."'
            other: numbers.Mark = "." if self._mark == "," else ","
            if numbers.parse(numbers.with_decimal_point(cell, other), True)[0] is not None and other in cell[0]:
                return f"{shown} is not a number in a file whose decimal mark is '{self._mark}'"
        return f"{shown} is not a number"

    def _refuse_repeated_ids(self) -> None:
        if "id" not in self._rows.frame:
            return
        ids = self._rows.cells("id")

        def message(row: int) -> str:
            first, _ = self._rows.place(ids.index_of(ids[row]) or 0, "id")
            return f"repeated id; it is first given at {first}"

        self.complain((~ids.is_first_distinct() & ids.is_not_null()).to_numpy(), "id", message)
