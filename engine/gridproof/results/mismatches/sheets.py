"""Key figures, tables and plots in one form, named lists of cells, so that one comparison serves them all."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from gridproof.results.exhibits import Axis, Cell, Curve, Distribution, Exhibits, Graph, Grid, Marker, Table


@dataclass(frozen=True)
class Strip:
    """A column of a table, or one coordinate of a series in a plot."""

    name: str
    cells: Sequence[Cell]
    unit: str = ""
    is_error: bool = False
    """Whether it holds standard errors or the ends of intervals."""


@dataclass(frozen=True)
class Comparable:
    name: str
    strips: list[Strip]
    wording: dict[str, Any] = field(default_factory=dict)
    """All else that reaches a page, but for the places in a diagram."""
    has_rows: bool = False
    """Whether the strips are the columns of rows that mean the same in any order."""


def sheets_of(shown: Exhibits) -> list[Comparable]:
    facts = [Strip(fact.name, [fact.value], fact.unit, fact.name.startswith("Standard error")) for fact in shown.facts]
    sheets = [Comparable("facts", facts)]
    sheets += map(_table, shown.tables)
    sheets += map(_distribution, shown.distributions)
    sheets += map(_curve, shown.curves)
    sheets += map(_grid, shown.grids)
    sheets += map(_graph, shown.graphs)
    return sheets


def _table(table: Table) -> Comparable:
    strips = []
    for column in table.columns:
        strips.append(Strip(column.name, column.values, column.unit))
        if column.std_errors is not None:
            strips.append(Strip(f"standard error of {column.name}", column.std_errors, column.unit, is_error=True))
    wording = _other_fields(table, "columns") | {"digits": [column.digits for column in table.columns]}
    return Comparable(f"table {table.id}", strips, wording, has_rows=True)


def _distribution(plot: Distribution) -> Comparable:
    unit = plot.quantity.unit
    strips = [
        Strip("share at zero", [plot.zero_share]),
        Strip("edges", plot.edges, unit),
        Strip("shares", plot.shares),
        Strip("share above the last edge", [plot.overflow_share]),
        Strip("values", plot.values, unit),
        Strip("exceedance", plot.exceedance),
        *_markers(plot.markers),
    ]
    numbers = ("zero_share", "edges", "shares", "overflow_share", "values", "exceedance", "markers")
    return Comparable(f"plot {plot.id}", strips, _other_fields(plot, *numbers))


def _curve(plot: Curve) -> Comparable:
    wording = _other_fields(plot, "x", "y", "series", "markers") | _axes(plot.x, plot.y)
    wording["styles"] = [series.style for series in plot.series]
    wording["axes of markers"] = [marker.axis for marker in plot.markers]
    categories = plot.y.categories or plot.x.categories or []
    places = [float(place) for place in range(len(categories))]
    has_rows = bool(categories) and not plot.markers and all(series.x == places for series in plot.series)
    strips = list(_categories(plot.x, plot.y))
    unit_of_values = plot.x.unit if plot.y.categories else plot.y.unit
    for series in plot.series:
        if not has_rows:
            strips.append(Strip(f"x of {series.name}", series.x, plot.x.unit))
        strips.append(Strip(series.name, series.y, unit_of_values))
        for end, cells in (("low", series.low), ("high", series.high)):
            if cells is not None:
                strips.append(Strip(f"{end} end of {series.name}", cells, unit_of_values, is_error=True))
    return Comparable(f"plot {plot.id}", [*strips, *_markers(plot.markers)], wording, has_rows)


def _grid(plot: Grid) -> Comparable:
    strips = [
        *_categories(plot.x, plot.y),
        Strip("lengths of the rows", [len(row) for row in plot.values]),
        Strip("values", [value for row in plot.values for value in row], plot.quantity.unit),
    ]
    return Comparable(f"plot {plot.id}", strips, _other_fields(plot, "x", "y", "values") | _axes(plot.x, plot.y))


def _graph(plot: Graph) -> Comparable:
    unit = plot.quantity.unit if plot.quantity else ""
    strips = [
        Strip("names of the vertices", [vertex.label for vertex in plot.vertices]),
        Strip("values of the vertices", [vertex.value for vertex in plot.vertices], unit),
        Strip("starts of the edges", [edge.start for edge in plot.edges]),
        Strip("ends of the edges", [edge.end for edge in plot.edges]),
        Strip("names of the edges", [edge.label for edge in plot.edges]),
        Strip("values of the edges", [edge.value for edge in plot.edges], unit),
    ]
    wording = _other_fields(plot, "vertices", "edges", "aspect")
    wording["kinds of the vertices"] = [vertex.kind for vertex in plot.vertices]
    wording["styles of the edges"] = [edge.style for edge in plot.edges]
    return Comparable(f"plot {plot.id}", strips, wording)


def _markers(markers: list[Marker]) -> Iterator[Strip]:
    for marker in markers:
        yield Strip(f"marker {marker.label}", [marker.value])


def _categories(x: Axis, y: Axis) -> Iterator[Strip]:
    for name, axis in (("x", x), ("y", y)):
        if axis.categories is not None:
            yield Strip(f"names along {name}", axis.categories)


def _axes(x: Axis, y: Axis) -> dict[str, Any]:
    return {"axes": [(axis.label, axis.unit, axis.log) for axis in (x, y)]}


def _other_fields(exhibit: Any, *compared_apart: str) -> dict[str, Any]:
    return {name: value for name, value in vars(exhibit).items() if name not in compared_apart}
