"""Tables and plots as plain data. Methods and systems make them; the report draws them all alike."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any, Literal, Self

Cell = str | int | float | None


@dataclass(frozen=True)
class Fact:
    """One line of a list of key figures or settings."""

    name: str
    value: Cell
    unit: str = ""


@dataclass(frozen=True)
class Column:
    name: str
    values: list[Cell]
    unit: str = ""
    digits: int = 6
    """Significant digits to print."""
    std_errors: list[float | None] | None = None


@dataclass(frozen=True)
class Table:
    id: str
    title: str
    columns: list[Column]
    note: str = ""
    excerpt: list[int] | None = None
    """The rows to print where the whole table is too long. By default the first ones, so put the worst first."""
    always_csv: bool = False
    """Whether it is written as a CSV file even if that format was not asked for."""
    in_summary: bool = False
    """Whether it answers the study's question, and so is printed with the summary and not under its method.

    Tables of one row with the same title, note and columns become one there, with a row per method and variant.
    """
    covers: str | None = None
    """A kind of element whose indices are all in this table, and so need no table of their own."""


def first_rows(count: int, most: int) -> list[int] | None:
    """The `excerpt` of a table of `count` rows, of which so many are worth printing."""
    return list(range(most)) if count > most else None


def given(value: float) -> float | None:
    """As a cell: empty for NaN or for an infinite limit."""
    return value if math.isfinite(value) else None


@dataclass(frozen=True)
class Axis:
    label: str
    unit: str = ""
    log: bool = False
    categories: list[str] | None = None
    """Names for the positions 0, 1, 2, ..."""


@dataclass(frozen=True)
class Marker:
    """A named value on an axis, drawn as a rule across the plot."""

    label: str
    value: float
    axis: Literal["x", "y"] = "x"


@dataclass(frozen=True)
class Series:
    name: str
    x: list[float]
    y: list[float | None]
    style: Literal["line", "steps", "bars", "stack", "points", "band"] = "line"
    """`steps` holds each y until the next x. `stack` is bars on top of those before. `band` fills `low` to `high`."""
    low: list[float | None] | None = None
    high: list[float | None] | None = None


@dataclass(frozen=True)
class Curve:
    id: str
    title: str
    caption: str
    x: Axis
    y: Axis
    series: list[Series]
    markers: list[Marker] = field(default_factory=list)


def bar_chart(id: str, title: str, caption: str, quantity: Axis, bars: Sequence[tuple[str, float]]) -> Curve:
    """One bar for each name and value, from the top down. On a logarithmic scale, which has no zero, points."""
    places, values = [float(at) for at in range(len(bars))], list[float | None](value for _, value in bars)
    series = Series(quantity.label, places, values, "points" if quantity.log else "bars")
    return Curve(id, title, caption, quantity, Axis("", categories=[name for name, _ in bars]), [series])


@dataclass(frozen=True)
class Distribution:
    """A non-negative quantity: a histogram with its mass at zero apart, and an exceedance curve."""

    id: str
    title: str
    quantity: Axis
    population: str
    """What the shares are shares of: years, events, time."""
    zero_share: float
    edges: list[float]
    shares: list[float]
    """The share in each bin, which holds its upper edge and not its lower one."""
    overflow_share: float
    """The share above the last edge."""
    values: list[float]
    exceedance: list[float]
    """The share above each of `values`."""
    markers: list[Marker] = field(default_factory=list)
    note: str = ""


@dataclass(frozen=True)
class Grid:
    """A quantity over two axes of categories, one list of `values` per category of y."""

    id: str
    title: str
    caption: str
    x: Axis
    y: Axis
    quantity: Axis
    values: list[list[float]]


@dataclass(frozen=True)
class Vertex:
    x: float
    y: float
    label: str = ""
    kind: str = ""
    """A key of `Graph.symbols`; none for a mere junction."""
    value: float | None = None


@dataclass(frozen=True)
class Edge:
    start: int
    end: int
    """Places in `Graph.vertices`."""
    label: str = ""
    value: float | None = None
    style: Literal["line", "elbow", "dashed", "arrow"] = "line"
    """An `elbow` runs vertically, then horizontally."""


Symbol = Literal["circle", "square", "diamond", "triangle", "cross", "dot", "plus", "bar"]


@dataclass(frozen=True)
class Graph:
    """A diagram, laid out already in any units. Vertices and edges with a value are shaded by it."""

    id: str
    title: str
    caption: str
    vertices: list[Vertex]
    edges: list[Edge]
    symbols: dict[str, Symbol] = field(default_factory=dict)
    """The legend: the symbol of each kind of vertex."""
    quantity: Axis | None = None
    aspect: float = 0.45
    """Height over width, on the page."""


@dataclass(frozen=True, kw_only=True)
class Exhibits:
    """What both a result and the summary of a system can show."""

    facts: list[Fact] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    distributions: list[Distribution] = field(default_factory=list)
    curves: list[Curve] = field(default_factory=list)
    grids: list[Grid] = field(default_factory=list)
    graphs: list[Graph] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def plots(self) -> list[Distribution | Curve | Grid | Graph]:
        """In the order in which a report prints them."""
        return [*self.distributions, *self.curves, *self.grids, *self.graphs]

    def extended(self, *parts: "Exhibits") -> Self:
        """A copy that also has the facts, tables, plots and remarks of these parts, each after its own kind.

        A method presents its result as `Result(period_h=..., indices=...).extended(timing, tie_flows, remarks)`.
        """
        gathered: dict[str, Any] = {}
        for kind in fields(Exhibits):
            gathered[kind.name] = [each for part in (self, *parts) for each in getattr(part, kind.name)]
        return replace(self, **gathered)
