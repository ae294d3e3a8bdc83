"""The one-line diagram of a radial network: mains run from left to right, and spurs stand above and below them."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field
from itertools import zip_longest

from gridproof.numerics.arrays import Floats
from gridproof.results.exhibits import Axis, Edge, Graph, Symbol, Vertex
from gridproof.systems.feeder import SOURCE, FeederSystem
from gridproof.wording import counted, listed

MOST_DRAWN = 300
"""Nodes and load points. A page cannot show more."""

_SPUR = 0.3
"""In rows."""
_SYMBOLS: dict[str, Symbol] = {
    SOURCE: "bar",
    "load point": "circle",
    "breaker": "square",
    "recloser": "triangle",
    "fuse": "dot",
    "disconnector": "diamond",
    "switch": "plus",
    "open tie": "cross",
}


@dataclass(eq=False)
class _Branch:
    """A node, a load point or the end of a tie, with the line that leads to it."""

    label: str = ""
    kind: str = ""
    value: float | None = None
    line_value: float | None = None
    line_label: str = ""
    devices: list[tuple[str, bool]] = field(default_factory=list)
    """The type of each, and whether it stands at the far end of the line."""
    children: list["_Branch"] = field(default_factory=list)
    size: int = 1


def diagram(system: FeederSystem, outage_h: Floats | None = None, worst_first: Collection[str] = ()) -> list[Graph]:
    """Shaded by the `outage_h` of each zone, if given. A large network is shown by as many feeders as fit."""
    sizes = Counter(system.nodes.feeder) + Counter(
        system.nodes.feeder[node] for node in system.load_points.node.tolist()
    )
    shown, room = {}, MOST_DRAWN
    for feeder in dict.fromkeys([*worst_first, *system.feeders, *sizes]):
        if 1 < sizes[feeder] <= room:
            shown[feeder], room = True, room - sizes[feeder]
    if not shown:
        return []
    drawing = _Drawing()
    for source in _branches(system, shown, outage_h):
        drawing.add_source(source)
    caption = "Mains run from left to right, not to scale. A tie is marked at each of its ends."
    if omitted := [feeder for feeder in system.feeders if feeder not in shown]:
        caption += f" Shown: {listed(list(shown))}. There is no room for {counted(len(omitted), 'other feeder')}."
    title = "One-line diagram" if outage_h is None else "Time without supply along the network"
    quantity = None if outage_h is None else Axis("Without supply", "h/yr")
    aspect = 0.09 + 0.17 * drawing.rows
    return [Graph("diagram", title, caption, drawing.vertices, drawing.edges, _SYMBOLS, quantity, aspect)]


def _branches(system: FeederSystem, feeders: Collection[str], outage_h: Floats | None) -> list[_Branch]:
    nodes, zones, loads = system.nodes, system.zones, system.load_points
    parents = nodes.parent.tolist()
    drawn = [feeder in feeders for feeder in nodes.feeder]
    for node in reversed(range(len(drawn))):
        if drawn[node] and parents[node] >= 0:
            drawn[parents[node]] = True

    def shade(zone: int) -> float | None:
        return None if outage_h is None else float(outage_h[zone])

    branches = {node: _Branch(line_value=shade(nodes.section_zone[node])) for node in range(len(drawn)) if drawn[node]}
    for zone, node in enumerate(zones.node.tolist()):
        if node in branches and parents[node] >= 0:
            branches[node].devices.append((zones.device_types[zone], zone > nodes.section_zone[node]))
    for id, node in zip(loads.ids, loads.node.tolist(), strict=True):
        if node in branches:
            value = shade(nodes.zone[node])
            branches[node].children.append(_Branch(id, "load point", value, value))
    for id, node in ((tie.id, end) for tie in system.ties for end in tie.nodes if end in branches):
        branches[node].children.append(_Branch(id, "open tie", size=2))
    with_sections = {parents[node] for node in branches}
    for node, branch in reversed(branches.items()):
        if parents[node] < 0:
            branch.label, branch.kind = nodes.ids[node], SOURCE
            continue
        if node not in with_sections and [child.kind for child in branch.children] == ["load point"]:
            load = branch.children.pop()
            branch.label, branch.kind, branch.value = load.label, load.kind, load.value
        if nodes.feeder[node] != nodes.feeder[parents[node]]:
            branch.line_label = nodes.feeder[node]
        branch.size += sum(child.size for child in branch.children)
        branches[parents[node]].children.insert(0, branch)
    return [branch for node, branch in branches.items() if parents[node] < 0]


class _Drawing:
    def __init__(self) -> None:
        self.vertices: list[Vertex] = []
        self.edges: list[Edge] = []
        self.rows = 0

    def add_source(self, source: _Branch) -> None:
        start = self._vertex(0, -self.rows, source)
        for branch in source.children:
            self._add_row(start, branch)
        self.rows += not source.children

    def _add_row(self, start: int, branch: _Branch) -> None:
        """The largest branch runs on in the row. The others get rows below, the last first, so that none cross."""
        x, y = self.vertices[start].x, -self.rows
        self.rows += 1
        if self.vertices[start].y != y:
            corner = self._vertex(x, y)
            self.edges.append(Edge(start, corner))
            start = corner
        forks, following = [], [branch]
        while following:
            (branch,), x = following, x + 1
            start = self._line(start, x, y, branch)
            largest = sorted(branch.children, key=lambda child: child.size)[-1:]
            following = [child for child in largest if child.children or child.kind == "open tie"]
            others = [child for child in branch.children if child not in following]
            spurs = [child for child in others if not child.children]
            downwards = [child for child in others if child.children]
            upwards = spurs[::2] if downwards else spurs[1::2]
            downwards += [spur for spur in spurs if spur not in upwards]
            for number, (down, up) in enumerate(zip_longest(downwards, upwards)):
                if number:
                    x += 0.8
                    start = self._line(start, x, y, _Branch(line_value=branch.line_value))
                if up is not None:
                    self._line(start, x, y + _SPUR, up)
                if down is not None and down.children:
                    forks.append((start, down))
                elif down is not None:
                    self._line(start, x, y - _SPUR, down)
        for start, branch in reversed(forks):
            self._add_row(start, branch)

    def _line(self, start: int, x: float, y: float, branch: _Branch) -> int:
        origin, end = self.vertices[start], self._vertex(x, y, branch)
        self.edges.append(
            Edge(start, end, branch.line_label, branch.line_value, "dashed" if branch.kind == "open tie" else "line")
        )
        for number, (type, is_far) in enumerate(branch.devices):
            along = min((0.6 if is_far else 0.3) + 0.15 * number, 0.85)
            self.vertices.append(Vertex(origin.x + along * (x - origin.x), origin.y + along * (y - origin.y), "", type))
        return end

    def _vertex(self, x: float, y: float, branch: _Branch | None = None) -> int:
        shown = branch or _Branch()
        self.vertices.append(Vertex(float(x), float(y), shown.label, shown.kind, shown.value))
        return len(self.vertices) - 1
