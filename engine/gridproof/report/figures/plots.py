"""How each kind of exhibit is painted."""

from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.ticker import MaxNLocator

from gridproof.numerics.arrays import Floats
from gridproof.report.figures.axes import add_rules, frame, set_axes, tick_text
from gridproof.report.figures.canvas import BLUE, GREY, INK, LINES, PALE_BLUE
from gridproof.report.figures.scale import add_scale
from gridproof.results.exhibits import Axis, Curve, Distribution, Grid, Series


def paint_curve(curve: Curve, axes: Axes) -> None:
    lines, sideways = 0, curve.y.categories is not None
    _paint_stack(axes, [series for series in curve.series if series.style == "stack"], sideways)
    for series in (series for series in curve.series if series.style != "stack"):
        label = f" {series.name}" if len(curve.series) > 1 else None
        _paint_series(axes, series, label, LINES[lines % len(LINES)], sideways)
        lines += series.style != "band"
    add_rules(axes, curve.markers, curve.x, curve.y)
    axes.margins(x=0.02)
    set_axes(axes, curve.x, curve.y)
    if curve.y.categories is not None:
        axes.set_ylim(len(curve.y.categories) - 0.4, -0.6)
    elif not curve.y.log and 0 < axes.get_ylim()[0] < 0.4 * axes.get_ylim()[1]:
        axes.set_ylim(bottom=0)
    frame(axes)


def _paint_stack(axes: Axes, layers: list[Series], sideways: bool) -> None:
    """From dark to light, so that grey print tells them apart."""
    feet: Floats | float = 0.0
    for series, color in zip(layers, cycle((BLUE, "#d9822b", PALE_BLUE))):
        heights = np.nan_to_num(np.array(series.y, dtype=float))
        _bars(axes, np.array(series.x), heights, 0.62, color, sideways, f" {series.name}", feet)
        feet = feet + heights


def _paint_series(axes: Axes, series: Series, label: str | None, line: dict[str, Any], sideways: bool) -> None:
    x, y, low, high = (np.array(values or [], dtype=float) for values in (series.x, series.y, series.low, series.high))
    if series.style == "band":
        axes.fill_between(x, low, high, color=PALE_BLUE, linewidth=0, label=label)
        return
    if series.style == "bars":
        _bars(axes, x, np.nan_to_num(y), 0.72, line["color"], sideways, label)
    else:
        marks = (
            {"marker": "o", "markersize": 3.2}
            if series.style == "points" or (series.style == "line" and len(x) <= 12)
            else {}
        )
        style = {**line, **marks, **({"linestyle": "none"} if series.style == "points" else {})}
        drawstyle = "steps-post" if series.style == "steps" else "default"
        axes.plot(*((y, x) if sideways else (x, y)), drawstyle=drawstyle, label=label, **style)
    if len(low):
        (axes.hlines if sideways else axes.vlines)(x, low, high, color=INK, linewidth=0.9)


def _bars(
    axes: Axes,
    at: Floats,
    heights: Floats,
    width: float,
    color: str,
    sideways: bool = False,
    label: str | None = None,
    feet: Floats | float = 0.0,
) -> None:
    """All in one path, which is drawn many times faster than a rectangle each."""
    across = at[:, None] + width * np.array([-0.5, -0.5, 0.5, 0.5])
    along = np.reshape(feet, (-1, 1)) + heights[:, None] * np.array([0, 1, 1, 0])
    corners = np.stack([along, across] if sideways else [across, along], axis=-1)
    bars = PathPatch(Path.make_compound_path_from_polys(corners), facecolor=color, linewidth=0, label=label)
    (bars.sticky_edges.x if sideways else bars.sticky_edges.y).append(0)
    axes.add_patch(bars)
    axes.autoscale_view()


def paint_histogram(distribution: Distribution, axes: Axes) -> None:
    """The mass at zero and that beyond the last bin stand apart, hatched, at either end."""
    edges = np.array(distribution.edges)
    first, last = (0.0 if edges[0] == 0.5 else edges[0]), edges[-1]
    span = last - first
    x, y = distribution.quantity, Axis(f"Share of {distribution.population}", "%")
    _bars(axes, (edges[:-1] + edges[1:]) / 2, 100 * np.array(distribution.shares), 0.88 * (edges[1] - edges[0]), BLUE)
    add_rules(axes, [marker for marker in distribution.markers if first <= marker.value <= last], x, y)
    set_axes(axes, x, y)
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
    frame(axes)


def paint_exceedance(distribution: Distribution, axes: Axes) -> None:
    values, above = np.array(distribution.values), np.array(distribution.exceedance)
    if values[0] > 0:
        values, above = np.insert(values, 0, 0.0), np.insert(above, 0, 1.0)
    above[-1] = above[-2]  # The curve drops to 0 at the largest value, which a logarithmic axis cannot show.
    axes.plot(values, above, drawstyle="steps-post", **LINES[0])
    x, y = distribution.quantity, Axis(f"Share of {distribution.population} above", log=True)
    add_rules(axes, distribution.markers, x, y)
    axes.margins(x=0.02)
    set_axes(axes, x, y)
    axes.set_ylim(min(above[-1] / 1.5, 0.09), 1.2)
    frame(axes)


def paint_grid(grid: Grid, axes: Axes) -> None:
    values = np.array(grid.values)
    scale = add_scale(axes, float(values.max()), grid.quantity)
    for shade in range(len(scale.colors)):
        rows, columns = np.nonzero((scale.shade_of(values) == shade) & (values > 0))
        corners = np.stack([columns, rows], axis=-1)[:, None] + [[-0.5, -0.5], [-0.5, 0.5], [0.5, 0.5], [0.5, -0.5]]
        if len(corners):
            axes.add_patch(PathPatch(Path.make_compound_path_from_polys(corners), facecolor=scale.colors[shade], lw=0))
    axes.set(xlim=(-0.5, values.shape[1] - 0.5), ylim=(values.shape[0] - 0.5, -0.5))
    set_axes(axes, grid.x, grid.y)
    axes.grid(visible=False)
    axes.spines[:].set_visible(True)
    frame(axes, right=scale.width)


def _percent(share: float) -> str:
    percent = 100 * share
    if percent > 99:
        return f"{percent:.{min(int(-np.log10(max(100 - percent, 1e-6))) + 1, 6)}f}"
    return "<0.1" if percent < 0.1 else f"{percent:.1f}"
