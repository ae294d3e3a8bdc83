"""The one-line diagram of a radial network: mains run from left to right, and spurs stand above and below them."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from itertools import zip_longest

from gridproof.numerics.arrays import Floats
from gridproof.results.exhibits import Axis, Edge, Graph, Symbol, Vertex
from gridproof.systems.feeder.model import SOURCE, FeederSystem, Nodes
from gridproof.wording import counted, listed

MOST_DRAWN = 300
"""Nodes and load points. A page cannot show more."""

_MOST_PARTS = 40
_SPUR = 0.3
"""The length of a spur, as a share of the distance between rows."""
_SYMBOLS: dict[str, Symbol] = {
    SOURCE: "bar",
    "load point": "circle",
    "part of the network": "circle",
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
    """The one-line diagram, shaded by the `outage_h` of each zone if that is given.

    Of a large network it shows the feeders that fit, beginning with `worst_first`. If not even one fits, it shows
    the network in parts.
    """
    shown = _feeders_that_fit(system, worst_first)
    drawing = _FeederDrawing()
    for source in _branches(system, shown, outage_h) if shown else _parts(system, outage_h):
        drawing.add_source(source)
    caption = _caption(system, shown, is_shaded=outage_h is not None)
    title = "One-line diagram" if outage_h is None else "Time without supply along the network"
    quantity = None if outage_h is None else Axis("Without supply", "h/yr")
    aspect = 0.09 + (0.15 if shown else 0.07) * drawing.rows
    return [Graph("diagram", title, caption, drawing.vertices, drawing.edges, _SYMBOLS, quantity, aspect)]


def _feeders_that_fit(system: FeederSystem, worst_first: Collection[str]) -> list[str]:
    sizes = Counter(system.nodes.feeder)
    sizes.update(system.nodes.feeder[node] for node in system.load_points.node.tolist())
    shown, room = [], MOST_DRAWN
    for feeder in dict.fromkeys([*worst_first, *system.feeders, *sizes]):
        if sizes[feeder] > room:
            break
        if sizes[feeder]:
            shown.append(feeder)
            room -= sizes[feeder]
    return shown


def _caption(system: FeederSystem, shown: list[str], is_shaded: bool) -> str:
    sentences = ["Mains run from left to right, not to scale."]
    if shown:
        sentences.append("Their sections are named where there is room.")
        if system.ties:
            sentences.append("A tie is marked at each of its ends.")
        omitted = set(system.feeders) - set(shown)
        if omitted and len(shown) < len(set(system.nodes.feeder)):
            sentences.append(f"Shown: {listed(shown)}. There is no room for {counted(len(omitted), 'other feeder')}.")
    elif is_shaded:
        sentences.append("Each part is named by its first section, and shaded by its worst node.")
    else:
        sentences.append("Each part is named by its first section.")
    return " ".join(sentences)


def _parts(system: FeederSystem, outage_h: Floats | None) -> list[_Branch]:
    """The network cut into connected parts of about equal size, leaves first."""
    nodes = system.nodes
    parents, least = nodes.parent.tolist(), len(nodes.ids) / _MOST_PARTS
    sizes, worst = [1] * len(parents), [0.0] * len(parents) if outage_h is None else outage_h[nodes.zone].tolist()
    below: dict[int, list[_Branch]] = {}
    sources = list[_Branch]()
    for node in reversed(range(len(parents))):
        parent, children = parents[node], below.pop(node, None)
        if parent < 0 or sizes[node] >= least:
            value, children = None if outage_h is None else worst[node], children or []
            size = 1 + sum(child.size for child in children)
            part = _Branch(nodes.section_ids[node], "part of the network", value, children=children, size=size)
            if parent < 0:
                sources.insert(0, _Branch(nodes.ids[node], SOURCE, children=[part] if sizes[node] > 1 else children))
                continue
            children = [part]
        else:
            sizes[parent], worst[parent] = sizes[parent] + sizes[node], max(worst[parent], worst[node])
        if children:
            below.setdefault(parent, []).extend(children)
    return sources


def _branches(system: FeederSystem, feeders: Collection[str], outage_h: Floats | None) -> list[_Branch]:
    """The trees of these feeders, one for each source, with their devices, load points and ties."""
    nodes, zones, loads = system.nodes, system.zones, system.load_points
    parents = nodes.parent.tolist()

    def shade(zone: int) -> float | None:
        return None if outage_h is None else float(outage_h[zone])

    branches = {node: _Branch(line_value=shade(nodes.section_zone[node])) for node in _drawn_nodes(nodes, feeders)}
    for zone, node in enumerate(zones.node.tolist()):
        if node in branches and parents[node] >= 0:
            branches[node].devices.append((zones.device_types[zone], zone > nodes.section_zone[node]))
    for id, node in zip(loads.ids, loads.node.tolist(), strict=True):
        if node in branches:
            value = shade(nodes.zone[node])
            branches[node].children.append(_Branch(id, "load point", value, value))
    for id, node in ((tie.id, end) for tie in system.ties for end in tie.nodes if end in branches):
        branches[node].children.append(_Branch(id, "open tie", size=2))
    return _joined_into_trees(nodes, branches)


def _drawn_nodes(nodes: Nodes, feeders: Collection[str]) -> list[int]:
    """The nodes of these feeders, and those on the way from them to a source."""
    parents, drawn = nodes.parent.tolist(), [feeder in feeders for feeder in nodes.feeder]
    for node in reversed(range(len(drawn))):
        if drawn[node] and parents[node] >= 0:
            drawn[parents[node]] = True
    return [node for node, is_drawn in enumerate(drawn) if is_drawn]


def _joined_into_trees(nodes: Nodes, branches: dict[int, _Branch]) -> list[_Branch]:
    """Labels the branch of each node and hangs it on that of its parent. Returns the branches of the sources."""
    parents = nodes.parent.tolist()
    with_sections = {parents[node] for node in branches}
    for node, branch in reversed(branches.items()):
        if parents[node] < 0:
            branch.label, branch.kind = nodes.ids[node], SOURCE
            continue
        if node not in with_sections and [child.kind for child in branch.children] == ["load point"]:
            load = branch.children.pop()
            branch.label, branch.kind, branch.value = load.label, load.kind, load.value
        names = []
        if nodes.feeder[node] != nodes.feeder[parents[node]]:
            names.append(nodes.feeder[node])
        if branch.children:
            names.append(nodes.section_ids[node])
        branch.line_label = ": ".join(dict.fromkeys(names))
        branch.size += sum(child.size for child in branch.children)
        branches[parents[node]].children.insert(0, branch)
    return [branch for node, branch in branches.items() if parents[node] < 0]


class _FeederDrawing:
    def __init__(self) -> None:
        self.vertices: list[Vertex] = []
        self.edges: list[Edge] = []
        self._row_starts: list[tuple[float, int]] = []
        """The left end and the row of each main that is drawn."""

    @property
    def rows(self) -> int:
        return max((row + 1 for _, row in self._row_starts), default=0)

    def add_source(self, source: _Branch) -> None:
        start = self._vertex(0, -self.rows, source)
        for branch in source.children or [_Branch()]:
            self._add_row(start, branch)

    def _add_row(self, start: int, branch: _Branch) -> None:
        """Draws a main in a row below all that it would run into, and then its forks.

        The forks are drawn from right to left, so that no lines cross.
        """
        first, left = len(self.vertices), self.vertices[start].x
        self.edges.append(Edge(start, self._vertex(left, 0)))
        forks = self._add_main(first, branch)
        right = max(vertex.x for vertex in self.vertices[first:])
        row = max((row + 1 for x, row in self._row_starts if x < right + 1), default=0)
        self._row_starts.append((left, row))
        self.vertices[first:] = [replace(vertex, y=vertex.y - row) for vertex in self.vertices[first:]]
        for fork, side in reversed(forks):
            self._add_row(fork, side)

    def _add_main(self, start: int, branch: _Branch) -> list[tuple[int, _Branch]]:
        """Draws the largest branches along one row, with their spurs. Returns the other branches and their forks."""
        x, y = self.vertices[start].x, 0.0
        forks, following = [], [branch]
        while following:
            (branch,), x = following, x + 1
            start = self._line(start, x, y, branch)
            largest = sorted(branch.children, key=lambda child: child.size)[-1:]
            following = [child for child in largest if child.children or child.kind not in ("load point", "")]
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
        return forks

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
