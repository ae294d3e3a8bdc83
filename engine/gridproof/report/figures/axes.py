"""Axes, rules and legends, the same in every plot."""

import math
from collections.abc import Iterable

from matplotlib.axes import Axes
from matplotlib.axis import Axis as Ruler
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullLocator

from gridproof.report.figures.canvas import INK, ORANGE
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


def add_rules(axes: Axes, markers: Iterable[Marker]) -> None:
    for number, marker in enumerate(markers):
        color, dashes = _RULES[number % len(_RULES)]
        rule = axes.axvline if marker.axis == "x" else axes.axhline
        value = significant(float(f"{marker.value:.4g}"))
        rule(marker.value, color=color, linestyle=dashes, linewidth=1.1, label=f" {marker.label} {value}")


def add_legend(axes: Axes) -> None:
    """Above the plot, where it can hide nothing. Labels begin with a space, as matplotlib drops those with `_`."""
    handles, labels = axes.get_legend_handles_labels()
    labels = [shortened(label, 44) for label in labels]
    if handles:
        fits = sum(len(label) + 7 for label in labels) <= _CHARACTERS_ACROSS + 12
        columns = len(labels) if fits else max((_CHARACTERS_ACROSS + 8) // (max(map(len, labels)) + 7), 1)
        axes.figure.legend(handles, labels, loc="outside upper right", ncols=columns)


def _name_categories(ruler: Ruler, names: list[str], across: bool) -> None:
    names = [shortened(name, 22) for name in names]
    room = _CHARACTERS_ACROSS // (max(map(len, names)) + 1) if across else 16
    stride = math.ceil(len(names) / max(room, 1))
    ruler.set_ticks(range(0, len(names), stride), names[::stride])
    ruler.set_tick_params(length=0, pad=3)
