"""A scheme drawn from its sources on the left to its loads on the right."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import fmean

from gridproof.results.exhibits import Axis, Edge, Graph, Symbol, Vertex
from gridproof.systems.scheme.model import CLEARING_TYPES, DiagramBlock, Scheme

MOST_COMPONENTS_DRAWN = 120
_ROW = 1.5
"""The least vertical distance between nodes, which leaves room for parallel branches."""

_SYMBOLS: dict[str, Symbol] = {
    "source": "cross",
    "breaker or fuse": "square",
    "busbar": "diamond",
    "other component": "circle",
    "load point": "triangle",
}


def diagrams(scheme: Scheme, shares: Sequence[float] | None = None) -> list[Graph]:
    """The diagram of a scheme, or none if it is too large to be legible. `shares`, in per cent, shade it."""
    if len(scheme.components) > MOST_COMPONENTS_DRAWN:
        return []
    drawing = _SchemeDrawing(scheme, shares)
    if scheme.blocks is None:
        drawing.network()
    else:
        drawing.block_diagram(scheme.blocks)
    heights = [vertex.y for vertex in drawing.vertices]
    aspect = min(0.13 + 0.075 * (max(heights) - min(heights)), 1.1)
    title, caption, quantity = "The scheme", "Supply runs from left to right.", None
    if shares is not None:
        title, caption = "Where the risk lies", "The darker a component, the more of the lost time it has a part in."
        quantity, aspect = Axis("Share", "%"), max(aspect, 0.3)
    if any(each.normally_open for each in scheme.components):
        caption += " Dashed: normally open."
    return [Graph("scheme", title, caption, drawing.vertices, drawing.edges, _SYMBOLS, quantity, aspect)]


class _SchemeDrawing:
    def __init__(self, scheme: Scheme, shares: Sequence[float] | None) -> None:
        self._scheme, self._shares = scheme, shares
        self.vertices: list[Vertex] = []
        self.edges: list[Edge] = []

    def network(self) -> None:
        scheme = self._scheme
        hung, joining = defaultdict[int, list[int]](list), defaultdict[frozenset[int], list[int]](list)
        for at, component in enumerate(scheme.components):
            if len(component.nodes) == 1:
                hung[component.nodes[0]].append(at)
            else:
                joining[frozenset(component.nodes)].append(at)
        places, loads = _layered(scheme)
        spots = {}
        for node, (x, y) in places.items():
            spots[node] = self._component(hung[node][0], x, y) if hung[node] else self._add(x, y)
            for number, at in enumerate(hung[node][1:], 1):
                self._join(spots[node], self._component(at, x, y + 0.45 * number))
        for ends, branches in joining.items():
            one, other = sorted(ends)
            (x1, y1), (x2, y2) = places[one], places[other]
            for number, at in enumerate(branches):
                aside = number - (len(branches) - 1) / 2
                bulge = 0.3 * (aside + (abs(y1 - y2) > 1.5 * _ROW))  # Clear of the nodes between its ends.
                x, y = (x1 + bulge, (y1 + y2) / 2) if x1 == x2 else ((x1 + x2) / 2, (y1 + y2) / 2 + 0.7 * aside)
                middle = self._component(at, x, y)
                self._join(spots[one], middle, scheme.components[at].normally_open)
                self._join(spots[other], middle, scheme.components[at].normally_open)
        for node in scheme.sources:
            self._join(spots[node], self._add(-0.6, places[node][1], scheme.nodes[node], "source"))
        for point, (x, y) in zip(scheme.load_points, loads, strict=True):
            assert point.node is not None
            self._join(spots[point.node], self._add(x - 0.4, y, point.id, "load point"))

    def block_diagram(self, block: DiagramBlock) -> None:
        source = self._add(0, 0, kind="source")
        end = self._block(block, source)
        name = self._scheme.load_points[0].id if len(self._scheme.load_points) == 1 else "all"
        self._join(end, self._add(self.vertices[end].x + 0.5, 0, name, "load point"))

    def _block(self, part: DiagramBlock | int, start: int) -> int:
        """Draws the part to the right of a vertex, and gives the vertex at which it ends."""
        x, y, (width, height) = self.vertices[start].x, self.vertices[start].y, _size(part)
        if isinstance(part, int):
            middle, end = self._component(part, x + 0.5, y), self._add(x + 1, y)
            for side in (start, end):
                self._join(side, middle, self._scheme.components[part].normally_open)
            return end
        if part.needed == len(part.parts):
            for each in part.parts:
                start = self._block(each, start)
            return start
        fork, top = self._add(x + 0.2, y), y + height / 2
        join = self._add(x + width - 0.2, y)
        end = self._add(x + width, y, f"{part.needed} of {len(part.parts)}" if part.needed > 1 else "")
        for each in part.parts:
            own_width, own_height = _size(each)
            first = self._add(x + (width - own_width) / 2, top - own_height / 2)
            self.edges += [Edge(fork, first, style="elbow"), Edge(join, self._block(each, first), style="elbow")]
            top -= own_height
        self.edges += [Edge(start, fork), Edge(join, end)]
        return end

    def _component(self, at: int, x: float, y: float) -> int:
        component = self._scheme.components[at]
        kind = "busbar" if component.type == "busbar" else "other component"
        kind = "breaker or fuse" if component.type in CLEARING_TYPES else kind
        return self._add(x, y, component.id, kind, (self._shares[at] or None) if self._shares else None)

    def _add(self, x: float, y: float, label: str = "", kind: str = "", value: float | None = None) -> int:
        self.vertices.append(Vertex(float(x), float(y), label, kind, value))
        return len(self.vertices) - 1

    def _join(self, start: int, end: int, dashed: bool = False) -> None:
        self.edges.append(Edge(start, end, style="dashed" if dashed else "line"))


def _size(part: DiagramBlock | int) -> tuple[float, float]:
    if isinstance(part, int):
        return 1.0, 1.0
    widths, heights = zip(*map(_size, part.parts), strict=True)
    return (sum(widths), max(heights)) if part.needed == len(part.parts) else (max(widths) + 0.4, sum(heights))


def _layered(scheme: Scheme) -> tuple[dict[int, tuple[float, float]], list[tuple[float, float]]]:
    """The places of the nodes and of the load points: by depth, and level with what feeds them as far as may be."""
    depths = scheme.depths(through_open=False)
    neighbours = [[other for _, other in each] for each in scheme.neighbours()]
    for node in scheme.depths(through_open=True):
        if node not in depths:
            depths[node] = 1 + min(depths[other] for other in neighbours[node] if other in depths)
    for point in scheme.load_points:
        assert point.node is not None
        depths[len(neighbours)] = depths[point.node] + 1
        neighbours.append([point.node])
    heights: dict[int, float] = {}
    for depth in range(max(depths.values()) + 1):
        wanted = {
            node: fmean([heights[other] for other in neighbours[node] if other in heights] or [0.0])
            for node in depths
            if depths[node] == depth
        }
        order = sorted(wanted, key=wanted.__getitem__)
        heights |= zip(order, _spread([wanted[node] for node in order]), strict=True)
    places = {node: (float(depths[node]), -heights[node]) for node in sorted(depths)}
    return places, [places.pop(node) for node in range(len(scheme.nodes), len(neighbours))]


def _spread(wanted: list[float]) -> list[float]:
    """The nearest heights that are a row apart, by pooling neighbours that are too close."""
    pools: list[list[float]] = []
    for row, height in enumerate(wanted):
        pools.append([height - row * _ROW])
        while len(pools) > 1 and fmean(pools[-2]) > fmean(pools[-1]):
            pools[-2:] = [pools[-2] + pools[-1]]
    return [level + row * _ROW for row, level in enumerate(fmean(pool) for pool in pools for _ in pool)]
