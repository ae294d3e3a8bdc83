"""Nested series, parallel and k-of-n blocks."""

from gridproof.errors import Position
from gridproof.scenario.nodes import Map, Node, Seq, Text
from gridproof.scenario.reader import Reader
from gridproof.scenario.validation import describe
from gridproof.systems.scheme.model import DiagramBlock
from gridproof.wording import grouped, suggestion

MOST_PARTS = 5000
_KEYS = ("series", "parallel", "at_least", "of")
_FORMS = "{series: [...]}, {parallel: [...]} or {at_least: k, of: [...]}"


class BlockReader:
    def __init__(self, places: dict[str, int], reader: Reader) -> None:
        self._places, self._reader, self._parts = places, reader, 0
        self.used: set[int] = set()

    def whole(self, node: Node, position: Position) -> DiagramBlock:
        part = self._part(node, position)
        return part if isinstance(part, DiagramBlock) else DiagramBlock(1, (part,))

    def _part(self, node: Node, position: Position) -> DiagramBlock | int:
        self._parts += 1
        if self._parts > MOST_PARTS:
            raise self._reader.refuse(position, f"a block diagram may have at most {grouped(MOST_PARTS)} parts")
        if isinstance(node, Map):
            return self._block(node)
        if isinstance(node, Text) and node in self._places:
            self.used.add(self._places[node])
            return self._places[node]
        if isinstance(node, Text):
            return self._faulty(node.position, f"unknown component '{node}'{suggestion(node, self._places)}")
        return self._faulty(position if node is None else node.position, f"expected a component's id, {_FORMS}")

    def _block(self, node: Map) -> DiagramBlock:
        if unknown := next((key for key in node if key not in _KEYS), None):
            return self._faulty(node.key_position(unknown), f"unknown key '{unknown}'{suggestion(unknown, _KEYS)}")
        if set(node) not in ({"series"}, {"parallel"}, {"at_least", "of"}):
            return self._faulty(node.position, f"a block is {_FORMS}")
        (key,) = set(node) - {"at_least"}
        items = node[key]
        if not isinstance(items, Seq) or not items:
            return self._faulty(node.key_position(key), f"'{key}' must be a list of components and blocks")
        parts = tuple(self._part(item, items.position) for item in items)
        for at, item in enumerate(items):
            if isinstance(item, Text) and item in items[:at]:
                self._faulty(item.position, f"'{item}' is listed twice; a second copy needs an id of its own")
        if key == "series":
            return DiagramBlock(len(parts), parts)
        if key == "parallel":
            return DiagramBlock(1, parts)
        written = node.get("at_least")
        if written not in [str(count) for count in range(1, len(parts) + 1)]:
            message = f"'at_least' must be a whole number from 1 to {len(parts)}, not {describe(written or '')}"
            return self._faulty(node.value_position("at_least"), message)
        return DiagramBlock(int(str(written)), parts)

    def _faulty(self, position: Position, message: str) -> DiagramBlock:
        self._reader.complain(position, message)
        return DiagramBlock(0, ())
