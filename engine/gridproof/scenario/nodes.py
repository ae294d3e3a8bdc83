"""A scenario as a tree in which every key and value knows where it was written.

Scalars stay the text that was typed, so `NO`, `010` and `1e3` survive as identifiers.
"""

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from gridproof.errors import Position, Problem, ScenarioError

MOST_NESTING = 100


class Text(str):
    position: Position

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        return str, (str(self),)


class Seq(list["Node"]):
    position: Position


class Map(dict[str, "Node"]):
    position: Position
    replaced: Sequence[tuple[str, "Node"]] = ()
    """The keys and values that `<<` would have brought in, had another key of the same name not taken their place."""

    def key_position(self, key: str) -> Position:
        return next((own.position for own in self if own == key and isinstance(own, Text)), self.position)

    def value_position(self, key: str) -> Position:
        value = self.get(key)
        return self.key_position(key) if value is None else value.position

    def without(self, *keys: str) -> "Map":
        return mapping({key: value for key, value in self.items() if key not in keys}, self.position)


Node: TypeAlias = Text | Seq | Map | None


def text(value: str, position: Position) -> Text:
    node = Text(value)
    node.position = position
    return node


def sequence(items: Iterable[Node], position: Position) -> Seq:
    node = Seq(items)
    node.position = position
    return node


def mapping(items: Mapping[str, Node], position: Position) -> Map:
    node = Map(items)
    node.position = position
    return node


def from_python(value: Any, path: str = "scenario", depth: int = 0) -> Node:
    """The tree of a scenario given as Python data. A position is then the path of keys that leads to the value."""
    position = Position(path)
    if depth > MOST_NESTING:
        raise ScenarioError([Problem(Position("scenario"), f"nested more than {MOST_NESTING} levels deep")])
    if value is None:
        return None
    if isinstance(value, Mapping):
        keys = [text(str(key), Position(f"{path}.{key}")) for key in value]
        if len(set(keys)) < len(keys):
            raise ScenarioError([Problem(position, "two keys are the same when written as text")])
        nodes = [
            from_python(item, key.position.file, depth + 1) for key, item in zip(keys, value.values(), strict=True)
        ]
        return mapping(dict(zip(keys, nodes, strict=True)), position)
    if isinstance(value, Iterable) and not isinstance(value, str | bytes) and getattr(value, "ndim", None) != 0:
        return sequence((from_python(item, f"{path}[{at}]", depth + 1) for at, item in enumerate(value)), position)
    if isinstance(value, bool):
        return text(str(value).lower(), position)
    return text(os.fsdecode(value) if isinstance(value, os.PathLike) else str(value), position)


def to_python(node: Node) -> Any:
    """Plain text, lists and dictionaries, without positions."""
    if isinstance(node, dict):
        return {str(key): to_python(value) for key, value in node.items()}
    if isinstance(node, list):
        return [to_python(item) for item in node]
    return None if node is None else str(node)
