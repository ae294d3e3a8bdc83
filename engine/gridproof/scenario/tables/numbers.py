"""Numbers as people write them: either decimal mark, separators between thousands, per cent."""

from collections.abc import Iterable
from typing import Literal

import numpy as np
import polars as pl

from gridproof.spelling import INVISIBLE

Mark = Literal[".", ","]

_OTHER: dict[Mark, Mark] = {".": ",", ",": "."}
_SPACES = "[ '’\u00a0\u2002-\u200a\u202f]"


def shown_marks(columns: Iterable[pl.Series], dot_may_group: bool) -> list[Mark]:
    """The marks that a file's numeric cells show beyond doubt. There is none if only cells such as 1,234 could tell."""
    cells = pl.concat([pl.Series(dtype=pl.String), *(column.filter(column.str.contains("[.,]")) for column in columns)])
    if not cells.str.contains(",", literal=True).any() and not dot_may_group:
        return ["."]
    cells = cells.unique()
    certain = [mark for mark in _OTHER if shows(cells, mark).any()]
    return certain if certain or is_ambiguous(cells).any() else ["."]


def shows(cells: pl.Series, mark: Mark) -> pl.Series:
    """The cells that are numbers with this decimal mark, and with no other."""
    cells = cells.str.strip_suffix("%").str.strip_chars().str.replace("−", "-", literal=True)
    return (cells.str.contains(_only_with(mark)) & ~is_ambiguous(cells)).fill_null(False)


def is_ambiguous(cells: pl.Series) -> pl.Series:
    return cells.str.contains(r"^[+−-]?[1-9][0-9]{0,2}[.,][0-9]{3}\s*%?$").fill_null(False)


def with_decimal_point(cells: pl.Series, mark: Mark | None) -> pl.Series:
    """The cells as Python writes numbers; null where one does not fit the mark."""
    if not cells.str.contains(f"[^0-9{mark or ''}]").any():
        return cells.str.replace(",", ".", literal=True) if mark == "," else cells
    cell = pl.lit(cells).str.replace("−", "-", literal=True).str.replace_all(f"[{INVISIBLE}]", "")
    mark, doubtful = mark or ".", pl.lit(is_ambiguous(cells)) if mark is None else pl.lit(False)
    separator = f"(?:[{_OTHER[mark]}]|{_SPACES})"
    is_grouped = cell.str.contains(rf"^[+-]?[1-9][0-9]{{0,2}}(?:{separator}[0-9]{{3}})+(?:[{mark}][0-9]*)?$")
    cell = pl.when(is_grouped).then(cell.str.replace_all(separator, "")).otherwise(cell)
    fits = ~doubtful & ~cell.str.contains(_OTHER[mark], literal=True)
    return pl.select(pl.when(fits).then(cell.str.replace(",", ".", literal=True))).to_series()


def parse(cells: pl.Series, percent: bool) -> pl.Series:
    """Finite numbers from cells with a decimal point; null where a cell is none."""
    if percent:
        cells = cells.str.replace(r"\s*%$", "e-2")
    numbers = cells.cast(pl.Float64, strict=False).to_numpy()
    return pl.Series(np.where(np.isinf(numbers), np.nan, numbers), nan_to_null=True)


def parse_leniently(cells: pl.Series, mark: Mark | None, percent: bool) -> pl.Series:
    """Numbers for a first look at a column. A cell that does not fit the mark is read with a decimal point."""
    return parse(with_decimal_point(cells, mark), percent).fill_null(parse(cells, percent))


def clock_seconds(cells: pl.Series) -> pl.Series:
    """Durations written as hours:minutes:seconds; null for any other cell."""
    parts = cells.str.extract_groups(r"^([0-9]{1,7}):([0-5][0-9]):([0-5][0-9](?:\.[0-9]+)?)$").struct.unnest()
    hours, minutes, seconds = parts.cast(pl.Float64)
    return hours * 3600 + minutes * 60 + seconds


def half_last_digit(cells: pl.Series) -> pl.Series:
    """How far each number may lie from the one it was rounded from."""
    cells = cells.str.replace(r"\s*%$", "e-2")
    decimals = cells.str.extract(r"\.([0-9]+)").str.len_bytes().fill_null(0).cast(pl.Float64)
    exponent = cells.str.extract(r"[eE]([+-]?[0-9]+)").cast(pl.Float64, strict=False).fill_null(0.0)
    return pl.select(0.5 * pl.lit(10.0).pow(pl.lit(exponent - decimals))).to_series()


def _only_with(mark: Mark) -> str:
    """Numbers that are well formed with this decimal mark, and hold a mark or a separator."""
    other = _OTHER[mark]
    grouped = rf"[1-9][0-9]{{0,2}}(?:(?:[{other}]|{_SPACES})[0-9]{{3}})+"
    return (
        rf"^[+-]?(?:(?:[0-9]*|{grouped})[{mark}][0-9]+(?:[eE][+-]?[0-9]+)?|[1-9][0-9]{{0,2}}(?:[{other}][0-9]{{3}})+)$"
    )
