"""The indices of one result as tables: for the system, over the years, and by element."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

from gridproof.report.layout import PRINTED_ROWS, Cell, Header, TableBlock
from gridproof.report.numbers import show
from gridproof.report.presentation import Presentation
from gridproof.results.catalogue import CATALOGUE, printed_unit
from gridproof.results.result import SYSTEM, Estimate, Result
from gridproof.results.statistics import Statistic

_T = TypeVar("_T")
_RANKING_INDICES = ("EENS", "SAIDI", "LOLE")
_PRINTED_PARTS = 2
"""Of an element table that is too wide for one page. The other formats hold all."""


def population_of(result: Result) -> str:
    """What a result's statistics are taken over."""
    return "states" if result.period_h is None else "years"


def leading_index(indices: Sequence[str]) -> str | None:
    """The one by which to rank elements."""
    return next((index for index in (*_RANKING_INDICES, *indices) if index in indices), None)


def even_parts(items: Sequence[_T], most: int) -> list[Sequence[_T]]:
    """As few runs of at most `most` items as possible, of about equal length."""
    parts = -(-len(items) // most)
    return [items[len(items) * part // parts : len(items) * (part + 1) // parts] for part in range(parts)]


def estimate_cell(estimate: Estimate | None) -> Cell:
    return Cell("") if estimate is None else Cell.of(show(estimate))


def index_tables(result: Result, presentation: Presentation, file: str) -> Iterator[TableBlock]:
    rank = {index: at for at, index in enumerate(presentation.chosen_indices(each.index for each in result.indices))}
    by_kind: dict[str, list[Estimate]] = {}
    for estimate in sorted((each for each in result.indices if each.index in rank), key=lambda each: rank[each.index]):
        by_kind.setdefault(estimate.at.partition("/")[0], []).append(estimate)
    if system := by_kind.pop(SYSTEM, []):
        yield _means(result, [estimate for estimate in system if estimate.statistic == "mean"])
        yield from _statistics(result, [estimate for estimate in system if estimate.statistic != "mean"])
    for kind, estimates in by_kind.items():
        yield from _elements(result, kind, estimates, file)


def _means(result: Result, estimates: list[Estimate]) -> TableBlock:
    sampled = any(estimate.interval for estimate in estimates)
    headers = [Header("Index"), Header("Name"), Header("Value", numeric=True)]
    span = "Bounds" if any(estimate.certain for estimate in estimates) else "95 % interval"
    headers += [Header("Std. error", numeric=True), Header(span, numeric=True)] if sampled else []
    rows = []
    for estimate in estimates:
        shown = show(estimate)
        errors = [Cell("" if estimate.is_bound else shown.error.removeprefix("± ")), Cell(shown.interval)]
        rows.append(
            [
                Cell(estimate.index, style="key"),
                Cell(CATALOGUE[estimate.index].title),
                Cell(shown.value, note=shown.note),
                *(errors if sampled else []),
                Cell(printed_unit(estimate.index, result.period_h), style="unit"),
            ]
        )
    return TableBlock("Indices of the system", [*headers, Header("Unit")], rows, style="indices")


def _statistics(result: Result, estimates: list[Estimate]) -> Iterator[TableBlock]:
    statistics = list(dict.fromkeys(["mean", *(estimate.statistic for estimate in estimates)]))
    for indices in even_parts(list(dict.fromkeys(estimate.index for estimate in estimates)), 4):
        headers = [Header(index, printed_unit(index, result.period_h), numeric=True) for index in indices]
        rows = []
        for name in statistics:
            found, statistic = [result.find(index, SYSTEM, name) for index in indices], Statistic.parse(name)
            if any(found):
                rows.append([Cell(statistic.label, style="key"), *map(estimate_cell, found)])
        note = "± is one standard error. The glossary explains the statistics."
        yield TableBlock(f"How single {population_of(result)} differ", [Header("Statistic"), *headers], rows, note)


def _elements(result: Result, kind: str, estimates: list[Estimate], file: str) -> Iterator[TableBlock]:
    places = list(dict.fromkeys(estimate.at for estimate in estimates))
    columns = list(dict.fromkeys((each.index, each.statistic) for each in estimates))
    name, title = kind.replace("_", " "), "Indices by {}"
    for index in _RANKING_INDICES:
        values = {each.at: each.value for each in estimates if (each.index, each.statistic) == (index, "mean")}
        if any(values.values()):
            places.sort(key=lambda at: -(values.get(at) or 0.0))
            title = f"Indices by {{}}, highest {index} first"
            break
    parts = even_parts(columns, 4 if any(estimate.interval for estimate in estimates) else 7)
    for number, part in enumerate(parts, 1):
        headers = [
            Header(
                index if statistic == "mean" else Statistic.parse(statistic).of(index),
                printed_unit(index, result.period_h, statistic),
                numeric=True,
            )
            for index, statistic in part
        ]
        rows = [
            [
                Cell(at.partition("/")[2], style="name"),
                *(estimate_cell(result.find(index, at, stat)) for index, stat in part),
            ]
            for at in places
        ]
        note = f"Further indices are in {file}." * (number == _PRINTED_PARTS < len(parts))
        excerpt = [] if number > _PRINTED_PARTS else range(len(rows) if len(rows) <= PRINTED_ROWS else 20)
        heading = title.format(name) + f" ({number} of {len(parts)})" * (len(parts) > 1)
        yield TableBlock(heading, [Header(name.capitalize()), *headers], rows, note, excerpt, file)
