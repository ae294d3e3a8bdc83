"""Diagrams of networks and states."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from gridproof.report.figures.axes import add_legend, shortened
from gridproof.report.figures.canvas import GREY, HALF_WIDTH_IN, INK, text_width
from gridproof.report.figures.scale import Scale, add_scale
from gridproof.results.exhibits import Edge, Graph

_SYMBOLS: dict[str, tuple[Any, float]] = {
    "circle": ("o", 8),
    "square": ("s", 6),
    "diamond": ("D", 4.5),
    "triangle": ("v", 8),
    "cross": ("X", 6),
    "dot": ("o", 3.6),
    "plus": ("P", 6),
    "bar": ([(-0.25, -1), (0.25, -1), (0.25, 1), (-0.25, 1), (-0.25, -1)], 13),
}
_LABEL_SIZE = 7.5
_SIDES = np.array([(0, -1), (0, 1), (1, 0), (-1, 0)])


def graph_size(graph: Graph) -> tuple[bool, float]:
    """That it takes the whole width, and its height in inches."""
    return True, min(max(2 * HALF_WIDTH_IN * graph.aspect, 1.2), 8.0)


def paint_graph(graph: Graph, axes: Axes) -> None:
    given = [vertex.value for vertex in graph.vertices] + [edge.value for edge in graph.edges]
    values = [value for value in given if value is not None]
    scale = add_scale(axes, max(values), graph.quantity) if graph.quantity and values else None
    width, height = axes.figure.bbox.size
    for kind, symbol in graph.symbols.items():
        if any(vertex.kind == kind for vertex in graph.vertices):
            marker, size = _SYMBOLS[symbol]
            axes.add_line(
                Line2D(
                    [], [], ls="none", marker=marker, ms=min(size, 9), mfc="white", mec=INK, mew=0.7, label=f" {kind}"
                )
            )
    room = width - (scale.width if scale else 0)
    top = 10 * add_legend(axes, room)
    for legend in axes.figure.legends:
        legend.set_bbox_to_anchor(((room - 8) / width, 1))
    side = 8 + max((text_width(shortened(vertex.label, 20), _LABEL_SIZE) for vertex in graph.vertices), default=0) / 2
    places = _in_points(graph, (side, 18), (room - side, height - top - 18))
    axes.set(xlim=(0, width), ylim=(0, height))
    axes.set_axis_off()
    _paint_edges(graph, axes, places, scale)
    _paint_vertices(graph, axes, places, scale)
    _paint_labels(graph, axes, places)


def _in_points(graph: Graph, low: tuple[float, float], high: tuple[float, float]) -> np.ndarray:
    places = np.array([(vertex.x, vertex.y) for vertex in graph.vertices], dtype=float)
    span = np.ptp(places, axis=0)
    shares = np.where(span > 0, (places - places.min(axis=0)) / np.where(span > 0, span, 1), 0.5)
    return np.asarray(low + shares * np.subtract(high, low))


def _shade(value: float | None, scale: Scale | None, plain: str) -> str:
    return plain if value is None or scale is None else scale.colors[int(scale.shade_of(np.array([value]))[0])]


def _paint_edges(graph: Graph, axes: Axes, places: np.ndarray, scale: Scale | None) -> None:
    paths: dict[tuple[str, bool], list[tuple[float, float]]] = {}
    for edge in graph.edges:
        start, end, color = places[edge.start], places[edge.end], _shade(edge.value, scale, GREY)
        if edge.style == "arrow":
            arrow = {
                "arrowstyle": "-|>",
                "color": color,
                "shrinkA": 6,
                "shrinkB": 6,
                "connectionstyle": f"arc3,rad={_bend(start, end)}",
            }
            axes.annotate("", tuple(end), tuple(start), arrowprops={**arrow, "linewidth": 0.9})
            continue
        corner = [(start[0], end[1])] if edge.style == "elbow" else []
        paths.setdefault((color, edge.style == "dashed"), []).extend(
            [tuple(start), *corner, tuple(end), (np.nan, np.nan)]
        )
    for (color, dashed), points in paths.items():
        x, y = np.transpose(points)
        if color != GREY:  # A casing keeps the palest shade visible.
            axes.plot(x, y, color=GREY, linewidth=3.2, solid_capstyle="round", zorder=1)
        axes.plot(
            x,
            y,
            color=color,
            linewidth=0.9 if color == GREY else 2.4,
            linestyle="--" if dashed else "-",
            solid_capstyle="round",
        )


def _paint_vertices(graph: Graph, axes: Axes, places: np.ndarray, scale: Scale | None) -> None:
    groups: dict[tuple[str, str], list[int]] = {}
    for at, vertex in enumerate(graph.vertices):
        if vertex.kind:
            groups.setdefault((graph.symbols[vertex.kind], _shade(vertex.value, scale, "white")), []).append(at)
    shrink = min(1.0, (150 / max(sum(map(len, groups.values())), 1)) ** 0.5)
    for (symbol, color), members in groups.items():
        marker, size = _SYMBOLS[symbol]
        x, y = places[members].T
        axes.plot(
            x, y, ls="none", marker=marker, ms=max(size * shrink, 2), mfc=color, mec=INK, mew=0.7 * shrink, zorder=3
        )


def _paint_labels(graph: Graph, axes: Axes, places: np.ndarray) -> None:
    """Each goes to the first free side of its place, highest values first. One with no room is left out."""
    marked = places[[bool(vertex.kind) for vertex in graph.vertices]]
    taken = np.hstack([marked - 3.5, marked + 3.5])
    wanted = [
        (False, vertex.label, place, vertex.value, sides)
        for vertex, place, sides in zip(graph.vertices, places, _free_sides(graph, places), strict=True)
    ]
    on_the_line = np.array([(0, 0), *_SIDES[[1, 0, 2, 3]]])
    wanted += [(True, edge.label, _middle(edge, places), edge.value, on_the_line) for edge in graph.edges]
    labelled = sorted((item for item in wanted if item[1]), key=lambda item: (item[0], -(item[3] or 0)))
    for _, label, place, _, sides in labelled[:300]:
        text = shortened(label, 20)
        half = np.array([text_width(text, _LABEL_SIZE) / 2 + 1, 4])
        for centre in place + sides * (half + 5):
            low, high = centre - half, centre + half
            inside = (low >= 0).all() and (high <= axes.figure.bbox.size).all()
            if inside and not ((taken[:, :2] < high) & (taken[:, 2:] > low)).all(axis=1).any():
                taken = np.vstack([taken, [*low, *high]])
                backing = {"facecolor": "white", "linewidth": 0, "pad": 0.4}
                axes.text(
                    centre[0], centre[1], text, size=_LABEL_SIZE, ha="center", va="center", bbox=backing, zorder=4
                )
                break


def _bend(start: np.ndarray, end: np.ndarray) -> float:
    """Enough to part an arrow from its opposite, as a share of its length."""
    return min(0.15, 18 / max(float(np.hypot(*(end - start))), 1.0))


def _free_sides(graph: Graph, places: np.ndarray) -> np.ndarray:
    """For each vertex the four sides of `_SIDES`, those that no edge leaves by first."""
    blocked = np.zeros((len(places), len(_SIDES)), dtype=bool)
    for edge in graph.edges:
        start, end = places[edge.start], places[edge.end]
        corner = np.array([start[0], end[1]])
        turns = edge.style == "elbow" and (corner != start).any() and (corner != end).any()
        for vertex, towards in ((edge.start, end), (edge.end, start)):
            direction = (corner if turns else towards) - places[vertex]
            blocked[vertex] |= (_SIDES * direction).sum(axis=1) > 0.45 * np.hypot(*direction)
    return _SIDES[np.argsort(blocked, axis=1, kind="stable")]


def _middle(edge: Edge, places: np.ndarray) -> np.ndarray:
    start, end = places[edge.start], places[edge.end]
    middle: np.ndarray = (start + end) / 2
    if edge.style == "elbow":
        middle[1] = end[1]
    elif edge.style == "arrow":
        middle += _bend(start, end) / 2 * np.array([end[1] - start[1], start[0] - end[0]])
    return middle
