"""Axes, rules and legends, the same in every plot."""

import math
from collections.abc import Iterable

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis as Ruler
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullLocator

from gridproof.report.figures.canvas import INK, ORANGE, text_width
from gridproof.report.numbers import significant
from gridproof.results.exhibits import Axis, Marker

_RULES = [(ORANGE, (0, (4, 2))), (INK, (0, (1, 1.5)))]
_CHARACTERS_ACROSS = 52


def label_of(axis: Axis) -> str:
    return f"{axis.label} ({axis.unit})" if axis.unit else axis.label


def shortened(text: str, most: int) -> str:
    text = " ".join(text.split())
    return text if len(text) <= most else f"{text[: most - most // 2 - 1]}…{text[-(most // 2) :]}"


def tick_text(value: float, position: int | None = None) -> str:
    exponent = math.floor(math.log10(abs(value))) if value else 0
    if -4 <= exponent < 7:
        return significant(value, 12)
    return f"{value / 10.0**exponent:.6g}e{exponent}".replace("-", "−")


def set_axes(axes: Axes, x: Axis, y: Axis) -> None:
    """Call after drawing: the ticks depend on the range."""
    for ruler, axis, set_scale in ((axes.xaxis, x, axes.set_xscale), (axes.yaxis, y, axes.set_yscale)):
        ruler.set_label_text(shortened(label_of(axis), 60 if ruler is axes.xaxis else 36))
        if axis.categories is not None:
            _name_categories(ruler, axis.categories, across=ruler is axes.xaxis)
            continue
        if axis.log:
            set_scale("log")
            low, high = sorted(ruler.get_view_interval())
            ruler.set_major_locator(
                LogLocator(
                    subs=(1.0,) if high > 150 * low else (1.0, 2.0, 5.0) if high > 4 * low else "all", numticks=7
                )
            )
            ruler.set_minor_locator(NullLocator())
        else:
            widest = max(len(tick_text(float(f"{end:.2g}"))) for end in ruler.get_view_interval())
            ruler.set_major_locator(
                MaxNLocator(4 if ruler is axes.xaxis and widest > 6 else 5, steps=[1, 2, 2.5, 5, 10])
            )
        ruler.set_major_formatter(FuncFormatter(tick_text))
    axes.grid(axis="x" if y.categories is not None else "y")


def add_rules(axes: Axes, markers: Iterable[Marker], x: Axis, y: Axis) -> None:
    for number, marker in enumerate(markers):
        color, dashes = _RULES[number % len(_RULES)]
        rule, axis = (axes.axvline, x) if marker.axis == "x" else (axes.axhline, y)
        near_one = 0.99 < marker.value < 1
        value = significant(marker.value, 9) if near_one else significant(float(f"{marker.value:.4g}"))
        rule(marker.value, color=color, linestyle=dashes, linewidth=1.1, label=f" {marker.label}: {value} {axis.unit}")


def frame(axes: Axes, right: float = 12.0) -> None:
    """Adds the legend and sets the margins. matplotlib's layout engines would draw everything three times over."""
    width, height = axes.figure.bbox.size
    low, high = sorted(axes.get_ylim())
    places = axes.yaxis.get_majorticklocs()
    labels = axes.yaxis.get_major_formatter().format_ticks(list(places))
    widest = max((text_width(text) for at, text in zip(places, labels, strict=True) if low <= at <= high), default=0)
    left, bottom, top = max(widest + 18, 36), 26, 4 + 10 * max(add_legend(axes, width), 1)
    inner_width, inner_height = width - left - right, height - bottom - top
    axes.set_position((left / width, bottom / height, inner_width / width, inner_height / height))
    axes.xaxis.set_label_coords(0.5, -15 / inner_height)
    axes.yaxis.set_label_coords(-(widest + 7) / inner_width, 0.5)


def add_legend(axes: Axes, width: float) -> int:
    """Above the plot, where it hides nothing; gives its rows. Labels begin with a space, since `_` would drop them."""
    handles, labels = axes.get_legend_handles_labels()
    if not handles:
        return 0
    labels = [shortened(label, 40) for label in labels]
    widths = [text_width(label) + 27 for label in labels]
    for columns in range(len(labels), 0, -1):
        if sum(part.max() for part in np.array_split(widths, columns)) <= width - 4:
            break
    axes.figure.legend(
        handles, labels, loc="upper right", bbox_to_anchor=(1 - 8 / width, 1), ncols=columns, handlelength=1.8
    )
    return math.ceil(len(labels) / columns)


def _name_categories(ruler: Ruler, names: list[str], across: bool) -> None:
    names = [shortened(name, 22) for name in names]
    room = _CHARACTERS_ACROSS // (max(map(len, names)) + 1) if across else 16
    stride = math.ceil(len(names) / max(room, 1))
    ruler.set_ticks(range(0, len(names), stride), names[::stride])
    ruler.set_tick_params(length=0, pad=3)
