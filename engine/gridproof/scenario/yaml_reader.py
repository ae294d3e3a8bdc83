"""From YAML text to nodes with positions."""

import re
import warnings
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.error import MarkedYAMLError, YAMLError
from ruamel.yaml.nodes import MappingNode, ScalarNode
from ruamel.yaml.reader import ReaderError

from gridproof.errors import Position
from gridproof.scenario.nodes import MOST_NESTING, Map, Node, mapping, sequence, text
from gridproof.scenario.reader import Reader, Reported
from gridproof.wording import grouped

MOST_CHARACTERS = 20_000_000
MOST_NODES = 5_000_000
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff]")
_STANDARD_TAG = "tag:yaml.org,2002:"
_TAGS = {_STANDARD_TAG + name for name in "str int float bool null timestamp merge value map seq".split()}  # noqa: SIM905


def parse_yaml(source: str, file: str, reader: Reader) -> Node:
    if len(source) > MOST_CHARACTERS:
        message = f"a scenario file may have {grouped(MOST_CHARACTERS)} characters; keep large tables in CSV files"
        raise reader.refuse(Position(file), message)
    try:
        with warnings.catch_warnings(action="ignore"):  # Of anchors that are defined again, which YAML allows.
            root = YAML(typ="safe", pure=True).compose(source)
    except MarkedYAMLError as error:
        raise reader.refuse(_position(file, error.problem_mark), _syntax_message(error)) from None
    except ReaderError as error:
        before = source[: error.position].split("\n")
        position = Position(file, len(before), len(before[-1]) + 1)
        raise reader.refuse(position, f"character U+{error.character:04X} is not allowed in YAML") from None
    except RecursionError:
        raise reader.refuse(Position(file, 1, 1), f"nested more than {MOST_NESTING} levels deep") from None
    except (YAMLError, ValueError, OverflowError, AssertionError) as error:
        raise reader.refuse(Position(file, 1, 1), f"not valid YAML: {error}") from None
    return None if root is None else _Converter(file, reader).convert(root, 0)[0]


def _position(file: str, mark: Any) -> Position:
    return Position(file, mark.line + 1, mark.column + 1) if mark else Position(file, 1, 1)


def _syntax_message(error: MarkedYAMLError) -> str:
    if "'\\t'" in str(error.problem):
        return "not valid YAML: indent with spaces, not tabs"
    message = f"not valid YAML: {error.problem}"
    if error.context and error.context_mark:
        message += f" ({error.context} from line {error.context_mark.line + 1})"
    if "mapping values are not allowed" in message:
        message += "; check the indentation, and put text that holds ': ' in quotes"
    return message


class _Converter:
    """Converts an anchored node once and shares it, counting its size at every alias."""

    def __init__(self, file: str, reader: Reader) -> None:
        self._file, self._reader = file, reader
        self._anchored: dict[int, tuple[Node, int] | None] = {}
        self._heights: dict[int, int] = {}
        """By the id of a list or a mapping: its levels with all aliases expanded."""

    def convert(self, source: Any, depth: int) -> tuple[Node, int]:
        """The node and its size with all aliases expanded."""
        if source.anchor is None:
            return self._convert(source, depth)
        if id(source) not in self._anchored:
            self._anchored[id(source)] = None
            self._anchored[id(source)] = self._convert(source, depth)
        converted = self._anchored[id(source)]
        if converted is None:
            raise self._refuse(source, f"anchor '{source.anchor}' contains an alias of itself")
        return converted

    def _convert(self, source: Any, depth: int) -> tuple[Node, int]:
        position = _position(self._file, source.start_mark)
        if str(source.tag) not in _TAGS:
            self._reader.complain(position, f"the YAML tag '{source.tag}' is not supported")
        if isinstance(source, ScalarNode):
            if _UNPRINTABLE.search(source.value):
                raise self._refuse(source, "the text holds a control character")
            return None if source.tag == f"{_STANDARD_TAG}null" else text(source.value, position), 1
        if depth > MOST_NESTING:
            raise self._refuse(source, f"nested more than {MOST_NESTING} levels deep")
        if isinstance(source, MappingNode):
            node, size = self._mapping(source, position, depth)
            return self._within_limit(source, node, size)
        items = [self.convert(item, depth + 1) for item in source.value]
        size = 1 + sum(size for _, size in items)
        return self._within_limit(source, sequence((item for item, _ in items), position), size)

    def _mapping(self, source: Any, position: Position, depth: int) -> tuple[Map, int]:
        own, inherited, size, merged = mapping({}, position), mapping({}, position), 1, False
        parents: list[Map] = []
        for key_source, value_source in source.value:
            if not isinstance(key_source, ScalarNode) or _UNPRINTABLE.search(key_source.value):
                raise self._refuse(key_source, "a key must be plain text")
            key = text(key_source.value, _position(self._file, key_source.start_mark))
            value, value_size = self.convert(value_source, depth + 1)
            size += value_size
            if key_source.tag == f"{_STANDARD_TAG}merge":
                if merged:
                    self._reader.complain(key.position, "repeated key '<<'; to merge several, write <<: [*a, *b]")
                merged = True
                for parent in value if isinstance(value, list) else [value]:
                    if not isinstance(parent, Map):
                        raise self._refuse(key_source, "'<<' takes a mapping, or a list of mappings")
                    parents.append(parent)
                    inherited.update({name: item for name, item in parent.items() if name not in inherited})
            elif key in own:
                first = own.key_position(key).line
                self._reader.complain(key.position, f"repeated key '{key}'; it is first given on line {first}")
            else:
                own[key] = value
        if not merged:
            return own, size
        whole = mapping({**inherited.without(*own), **own}, position)
        whole.replaced = [
            (name, item) for parent in parents for name, item in parent.items() if whole[name] is not item
        ]
        return whole, size

    def _within_limit(self, source: Any, node: Node, size: int) -> tuple[Node, int]:
        children = node.values() if isinstance(node, dict) else node or ()
        self._heights[id(node)] = 1 + max(
            (self._heights.get(id(child), 0) for child in children if isinstance(child, dict | list)), default=0
        )
        if self._heights[id(node)] > MOST_NESTING + 1:
            raise self._refuse(source, f"nested more than {MOST_NESTING} levels deep")
        if size > MOST_NODES:
            raise self._refuse(
                source, f"this expands to more than {grouped(MOST_NODES)} values; keep large tables in CSV files"
            )
        return node, size

    def _refuse(self, source: Any, message: str) -> Reported:
        return self._reader.refuse(_position(self._file, source.start_mark), message)
