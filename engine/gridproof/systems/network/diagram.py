"""The one-line diagram of a network."""

from collections.abc import Mapping

import numpy as np

from gridproof.numerics.arrays import Floats
from gridproof.numerics.layout import laid_out
from gridproof.numerics.ranking import largest_first
from gridproof.results.exhibits import Axis, Edge, Graph, Symbol, Vertex
from gridproof.systems.network.model import NetworkSystem

_MOST_BUSES = 3000
_MOST_LABELLED = 130
_WORST_LABELLED = 15
"""Where there is no room to name every bus, so many with the highest values are named."""
_SYMBOLS: dict[str, Symbol] = {"Load": "circle", "Generation": "diamond", "Both": "square", "Neither": "dot"}


def diagram(
    system: NetworkSystem,
    title: str,
    caption: str,
    quantity: Axis | None = None,
    at_buses: Mapping[str, float | None] | None = None,
    at_branches: Mapping[str, float | None] | None = None,
) -> list[Graph]:
    """The network, shaded by the values given by id. There is none of a network too large to make out."""
    buses, branches, at_buses, at_branches = system.buses, system.branches, at_buses or {}, at_branches or {}
    if not 1 < len(buses) <= _MOST_BUSES:
        return []
    generates = {*system.units.bus.tolist(), *(farm.bus for farm in system.wind_farms)}
    ids = list(at_buses)
    worst = [ids[at] for at in largest_first([at_buses[id] or 0.0 for id in ids])[:_WORST_LABELLED]]
    labelled = set(buses.ids if len(buses) <= _MOST_LABELLED else worst)
    vertices = [
        Vertex(x, y, id if id in labelled else "", _kind(buses.load_mw[at] > 0, at in generates), at_buses.get(id))
        for at, (id, (x, y)) in enumerate(zip(buses.ids, _places(system).tolist(), strict=True))
    ]
    corridors: dict[tuple[int, int], float | None] = {}
    for id, start, end in zip(branches.ids, branches.start.tolist(), branches.end.tolist(), strict=True):
        ends = min(start, end), max(start, end)
        values = [value for value in (corridors.get(ends), at_branches.get(id)) if value is not None]
        corridors[ends] = max(values, default=None)
    edges = [Edge(*ends, value=value) for ends, value in corridors.items()]
    links = zip(system.dc_lines.start.tolist(), system.dc_lines.end.tolist(), strict=True)
    edges += [Edge(start, end, style="dashed") for start, end in links]
    if len(corridors) < len(branches):
        caption += " Parallel branches are drawn as one."
    if np.isnan(buses.x).any():
        caption += " The layout is schematic."
    return [Graph("network", title, caption.strip(), vertices, edges, dict(_SYMBOLS), quantity, _aspect(len(buses)))]


def _aspect(buses: int) -> float:
    """The height of the diagram over its width. A larger network gets more of the page."""
    if buses < 12:
        return 0.3
    return 0.45 if buses < 50 else 0.62


def _kind(loaded: bool, generates: bool) -> str:
    if loaded:
        return "Both" if generates else "Load"
    return "Generation" if generates else "Neither"


def _places(system: NetworkSystem) -> Floats:
    buses, branches = system.buses, system.branches
    if np.isnan(buses.x).any():
        return laid_out(len(buses), branches.start, branches.end)
    return np.column_stack([buses.x, buses.y])
