"""How each kind of exhibit is painted."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.ticker import FuncFormatter, MaxNLocator

from gridproof.report.figures.axes import add_legend, add_rules, label_of, set_axes, tick_text
from gridproof.report.figures.canvas import BLUE, GREY, INK, LINES, PALE_BLUE
from gridproof.results.exhibits import Axis, Curve, Distribution, Grid, Series

SHADES = LinearSegmentedColormap.from_list("risk", ["#ffffff", "#a9c6e0", BLUE, "#0b2238"])


def paint_curve(curve: Curve, axes: Axes) -> None:
    lines = 0
    for series in curve.series:
        label = f" {series.name}" if len(curve.series) > 1 else None
        _paint_series(axes, series, label, LINES[lines % len(LINES)], sideways=curve.y.categories is not None)
        lines += series.style != "band"
    add_rules(axes, curve.markers)
    axes.margins(x=0.02)
    set_axes(axes, curve.x, curve.y)
    if curve.y.categories is not None:
        axes.set_ylim(len(curve.y.categories) - 0.4, -0.6)
    elif not curve.y.log and 0 < axes.get_ylim()[0] < 0.4 * axes.get_ylim()[1]:
        axes.set_ylim(bottom=0)
    add_legend(axes)


def _paint_series(axes: Axes, series: Series, label: str | None, line: dict[str, object], sideways: bool) -> None:
    x, y, low, high = (np.array(values or [], dtype=float) for values in (series.x, series.y, series.low, series.high))
    if series.style == "band":
        axes.fill_between(x, low, high, color=PALE_BLUE, linewidth=0, label=label)
        return
    if series.style == "bars":
        (axes.barh if sideways else axes.bar)(x, y, 0.72, color=line["color"], label=label)
    else:
        marks = (
            {"marker": "o", "markersize": 3.2}
            if series.style == "points" or (series.style == "line" and len(x) <= 12)
            else {}
        )
        style = {**line, **marks, **({"linestyle": "none"} if series.style == "points" else {})}
        drawstyle = "steps-post" if series.style == "steps" else "default"
        axes.plot(*((y, x) if sideways else (x, y)), drawstyle=drawstyle, label=label, **style)  # type: ignore[arg-type]
    if len(low):
        (axes.hlines if sideways else axes.vlines)(x, low, high, color=INK, linewidth=0.9)


def paint_histogram(distribution: Distribution, axes: Axes) -> None:
    """The mass at zero and that beyond the last bin stand apart, hatched, at either end."""
    edges = np.array(distribution.edges)
    first, last = (0.0 if edges[0] == 0.5 else edges[0]), edges[-1]
    span = last - first
    axes.bar(edges[:-1], 100 * np.array(distribution.shares), 0.88 * np.diff(edges), align="edge", color=BLUE)
    add_rules(axes, [marker for marker in distribution.markers if first <= marker.value <= last])
    set_axes(axes, distribution.quantity, Axis(f"Share of {distribution.population}", "%"))
    whole = bool(edges[0] % 1 == 0.5 and edges[1] - edges[0] == 1)
    locator = MaxNLocator(4 if len(tick_text(last)) > 5 else 5, steps=[1, 2, 5, 10], integer=whole)
    ticks = {at: tick_text(at) for at in locator.tick_values(first, last) if first <= at <= last and (at or not whole)}
    gap = 0.13 + 0.012 * max(len(tick_text(last)) - 3, 0)
    for name, share, at in (
        ("none", distribution.zero_share, first - 0.13 * span),
        ("more", distribution.overflow_share, last + gap * span),
    ):
        if share > 0:
            axes.bar(at, 100 * share, 0.07 * span, facecolor="white", edgecolor=GREY, hatch="/////", linewidth=0.7)
            axes.annotate(_percent(share), (at, 100 * share), (0, 2), textcoords="offset points", ha="center", size=7.5)
            ticks[at] = name
    axes.set_xticks(list(ticks), list(ticks.values()))
    axes.margins(x=0.035, y=0.1)
    add_legend(axes)


def paint_exceedance(distribution: Distribution, axes: Axes) -> None:
    values, above = np.array(distribution.values), np.array(distribution.exceedance)
    if values[0] > 0:
        values, above = np.insert(values, 0, 0.0), np.insert(above, 0, 1.0)
    above[-1] = above[-2]  # The curve drops to 0 at the largest value, which a logarithmic axis cannot show.
    axes.plot(values, above, drawstyle="steps-post", **LINES[0])
    add_rules(axes, distribution.markers)
    axes.margins(x=0.02)
    set_axes(axes, distribution.quantity, Axis(f"Share of {distribution.population} above", log=True))
    axes.set_ylim(min(above[-1] / 1.5, 0.09), 1.2)
    add_legend(axes)


def paint_grid(grid: Grid, axes: Axes) -> None:
    values = np.array(grid.values)
    rows, columns = values.shape
    cells = axes.pcolormesh(np.arange(columns + 1) - 0.5, np.arange(rows + 1) - 0.5, values, cmap=SHADES, vmin=0)
    set_axes(axes, grid.x, grid.y)
    axes.grid(visible=False)
    axes.invert_yaxis()
    axes.spines[:].set_visible(True)
    levels = np.linspace(0, values.max(), 33)  # Drawn as patches: a smooth bar would be a bitmap.
    bar = axes.figure.colorbar(
        cells, ax=axes, boundaries=levels, ticks=MaxNLocator(4), format=FuncFormatter(tick_text), pad=0.03
    )
    bar.set_label(label_of(grid.quantity))


def _percent(share: float) -> str:
    percent = 100 * share
    if percent > 99:
        return f"{percent:.{min(int(-np.log10(max(100 - percent, 1e-6))) + 1, 6)}f}"
    return "<0.1" if percent < 0.1 else f"{percent:.1f}"
