"""The indices of one result as tables: for the system, over the years, and by element."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from gridproof.report.layout import PRINTED_ROWS, Cell, Header, TableBlock
from gridproof.report.numbers import show
from gridproof.report.presentation import Presentation
from gridproof.results.catalogue import CATALOGUE, printed_unit
from gridproof.results.result import SYSTEM, Estimate, Result
from gridproof.results.statistics import Statistic

_T = TypeVar("_T")
_RANKING_INDICES = ("EENS", "SAIDI", "LOLE")
_CHARACTERS_ACROSS = 108
_WIDEST_NAMES = 26
"""In characters. Longer names of elements break into lines."""
_COLUMNS_THAT_SUFFICE = 5
"""Where fewer indices fit side by side, the PDF prints a second table of them."""
_WORST_PLACES_PRINTED = 20
"""Of a table of elements that is too long to print whole."""
_Column = tuple[Header, list[Cell]]


def population_of(result: Result) -> str:
    """What a result's statistics are taken over."""
    return "states" if result.period_h is None else "years"


def leading_index(indices: Sequence[str]) -> str | None:
    """The index by which a table ranks its elements."""
    return next((index for index in (*_RANKING_INDICES, *indices) if index in indices), None)


def even_parts(items: Sequence[_T], most: int) -> list[Sequence[_T]]:
    """As few runs of at most `most` items as possible, of about equal length."""
    parts = -(-len(items) // most)
    return [items[len(items) * part // parts : len(items) * (part + 1) // parts] for part in range(parts)]


def estimate_cell(estimate: Estimate | None) -> Cell:
    return Cell("") if estimate is None else Cell.of(show(estimate))


def system_tables(result: Result, presentation: Presentation) -> Iterator[TableBlock]:
    if estimates := [each for each in _chosen(result, presentation) if each.at == SYSTEM]:
        yield _means(result, [estimate for estimate in estimates if estimate.statistic == "mean"])
        yield from _statistics(result, [estimate for estimate in estimates if estimate.statistic != "mean"])


def element_tables(result: Result, presentation: Presentation) -> Iterator[TableBlock]:
    by_kind: dict[str, list[Estimate]] = {}
    for estimate in (each for each in _chosen(result, presentation) if each.at != SYSTEM):
        by_kind.setdefault(estimate.at.partition("/")[0], []).append(estimate)
    covered = {table.covers for table in result.tables}
    for kind, estimates in by_kind.items():
        if kind not in covered:
            yield from _elements(result, kind, estimates, presentation)


def _chosen(result: Result, presentation: Presentation) -> list[Estimate]:
    rank = {index: at for at, index in enumerate(presentation.chosen_indices(each.index for each in result.indices))}
    return sorted((each for each in result.indices if each.index in rank), key=lambda each: rank[each.index])


def _means(result: Result, estimates: list[Estimate]) -> TableBlock:
    has_errors = any(estimate.std_error is not None for estimate in estimates)
    has_spans = any(estimate.interval for estimate in estimates)
    span = "Bounds" if any(estimate.certain for estimate in estimates) else "95 % interval"
    headers = [Header("Index"), Header("Name"), Header("Value", numeric=True)]
    if has_errors:
        headers.append(Header("Std. error", numeric=True))
    if has_spans:
        headers.append(Header(span, numeric=True))
    rows = []
    for estimate in estimates:
        shown = show(estimate)
        row = [
            Cell(estimate.index, style="key"),
            Cell(CATALOGUE[estimate.index].title),
            Cell(shown.value, note=None if estimate.certain else shown.note),
        ]
        if has_errors:
            row.append(Cell("" if estimate.is_bound else shown.error.removeprefix("± ")))
        if has_spans:
            row.append(Cell(shown.interval))
        rows.append([*row, Cell(printed_unit(estimate.index, result.period_h), style="unit")])
    headers.append(Header("Unit"))
    return TableBlock("Indices of the system", headers, rows, _notes_on_bounds(estimates), style="indices")


def _notes_on_bounds(estimates: list[Estimate]) -> str:
    """They hold for a whole table, so they need no letter in every cell."""
    return " ".join(dict.fromkeys(each.note for each in estimates if each.certain and each.note))


def _statistics(result: Result, estimates: list[Estimate]) -> Iterator[TableBlock]:
    statistics = list(dict.fromkeys(["mean", *(estimate.statistic for estimate in estimates)]))
    for indices in even_parts(list(dict.fromkeys(estimate.index for estimate in estimates)), 4):
        headers = [Header(index, printed_unit(index, result.period_h), numeric=True) for index in indices]
        rows = []
        for name in statistics:
            found, statistic = [result.find(index, SYSTEM, name) for index in indices], Statistic.parse(name)
            if any(found):
                rows.append([Cell(statistic.label, style="key"), *map(estimate_cell, found)])
        note = "The glossary explains the statistics."
        if any(cell.detail.startswith("±") for row in rows for cell in row):
            note = f"± is one standard error. {note}"
        yield TableBlock(f"How single {population_of(result)} differ", [Header("Statistic"), *headers], rows, note)


def _elements(result: Result, kind: str, estimates: list[Estimate], presentation: Presentation) -> Iterator[TableBlock]:
    places, ranked_by = _worst_first(estimates)
    keys = list(dict.fromkeys((each.index, each.statistic) for each in estimates))
    main = presentation.main_rows([index for index, _ in keys])
    name = kind.replace("_", " ")
    names = Header(name.capitalize()), [Cell(at.partition("/")[2], style="name") for at in places]
    columns = [_column(result, *keys[at], places) for at in dict.fromkeys([*main, *range(len(keys))])]
    parts = _side_by_side(columns, _CHARACTERS_ACROSS - min(_width(names), _WIDEST_NAMES))
    printed = 1 if len(parts[0]) >= _COLUMNS_THAT_SUFFICE else 2
    for number, part in enumerate(parts, 1):
        title = f"{'Further indices' if number > 1 else 'Indices'} by {name}{ranked_by}"
        note = _notes_on_bounds(estimates)
        if number == printed < len(parts):
            note += " Further indices are in results.json, which is attached to the PDF."
        if number > printed:
            excerpt = range(0)
        else:
            excerpt = range(len(places) if len(places) <= PRINTED_ROWS else _WORST_PLACES_PRINTED)
        headers, cells = zip(names, *part, strict=True)
        yield TableBlock(title, list(headers), [list(row) for row in zip(*cells, strict=True)], note, excerpt)


def _worst_first(estimates: list[Estimate]) -> tuple[list[str], str]:
    """The elements, and words on their order. Without an index to rank them by, they keep the method's."""
    places = list(dict.fromkeys(estimate.at for estimate in estimates))
    for index in _RANKING_INDICES:
        values = {each.at: each.value for each in estimates if (each.index, each.statistic) == (index, "mean")}
        if any(values.values()):
            return sorted(places, key=lambda at: -(values.get(at) or 0.0)), f", highest {index} first"
    return places, ""


def _column(result: Result, index: str, statistic: str, places: list[str]) -> _Column:
    name = index if statistic == "mean" else Statistic.parse(statistic).of(index)
    header = Header(name, printed_unit(index, result.period_h, statistic), numeric=True)
    found = (result.find(index, at, statistic) for at in places)
    return header, [estimate_cell(replace(each, note=None) if each and each.certain else each) for each in found]


def _width(column: _Column) -> float:
    """The width of a column, counted in digits."""
    header, cells = column
    widths = [len(cell.text) + 0.8 * len(cell.detail) for cell in cells[:PRINTED_ROWS]]
    return 2 + max(
        *widths, 0.85 * len(header.unit), *(len(word) * (1.25 if word.isupper() else 1) for word in header.name.split())
    )


def _side_by_side(columns: list[_Column], room: float) -> list[list[_Column]]:
    """As many to a table as a page has room for."""
    parts: list[list[_Column]] = [[]]
    for column in columns:
        if parts[-1] and sum(map(_width, [*parts[-1], column])) > room:
            parts.append([])
        parts[-1].append(column)
    return parts
