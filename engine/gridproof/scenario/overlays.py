"""Laying a variant over the base: mappings merge, `null` deletes a key, and anything else replaces."""

import typing
from collections.abc import Iterator
from typing import Any

from gridproof.scenario.nodes import Map, Node, Seq, Text, mapping, sequence
from gridproof.scenario.reader import Reader
from gridproof.scenario.tables.forms import TableOf
from gridproof.scenario.tables.layered import Layered, as_mapping
from gridproof.scenario.tables.source import RowOperations
from gridproof.scenario.validation import annotation_at, keys_of
from gridproof.wording import suggestion

_OPERATIONS = tuple(RowOperations.model_fields)
_LONGEST_SHOWN = 300
"""The characters of a changed value that the report prints."""
_MOST_ITEMS_SHOWN = _LONGEST_SHOWN // 3
"""With its comma and space an item takes three characters or more, so further ones would be cut off anyway."""


def merged(base: Node, overlay: Node, annotation: Any, reader: Reader) -> Node:
    """The base with the overlay laid over it.

    `annotation` is the type that the outcome will be read as, which tells where the tables are.
    """
    if not isinstance(overlay, Map):
        return overlay
    kept = base if isinstance(base, Map) else mapping({}, overlay.position)
    items: dict[str, Node] = dict(kept)
    for key, value in overlay.items():
        if value is None:
            if key not in kept:
                reader.complain(overlay.key_position(key), f"there is no '{key}' to delete{suggestion(key, kept)}")
            items.pop(key, None)
        elif isinstance(value, Map) and (form := _table_form(annotation, key)):
            # A table that the base leaves out has no rows, unless it is of a special form that finds them elsewhere.
            absent = sequence([], value.position) if type(form) is TableOf else mapping({}, value.position)
            table = kept.get(key)
            items[key] = _layered(absent if table is None else table, value, reader)
        else:
            items[key] = merged(kept.get(key), value, annotation_at(annotation, [key]), reader)
    # The overlay's own keys take the place of the base's, so that a complaint about one points at the variant.
    keys = {key: key for key in [*kept, *overlay]} | {key: key for key in overlay}
    return mapping({keys[key]: value for key, value in items.items()}, overlay.position)


def changes(overlay: Node, path: str = "") -> Iterator[str]:
    """What an overlay does, one line per value."""
    if isinstance(overlay, Map) and overlay:
        for key, value in overlay.items():
            yield from changes(value, f"{path}.{key}" if path else key)
    else:
        text = "deleted" if overlay is None else _flow(overlay)
        yield f"{path}: {text if len(text) <= _LONGEST_SHOWN else text[:_LONGEST_SHOWN] + '…'}"


def _flow(node: Node) -> str:
    if isinstance(node, Map):
        return "{" + ", ".join(f"{key}: {_flow(value)}" for key, value in node.items()) + "}"
    if isinstance(node, Seq):
        return f"[{', '.join(map(_flow, node[:_MOST_ITEMS_SHOWN]))}]"
    return "null" if node is None else str(node)


def _table_form(annotation: Any, key: str) -> TableOf | None:
    def forms(annotation: Any) -> Iterator[TableOf]:
        if isinstance(annotation, TableOf):
            yield annotation
        for argument in typing.get_args(annotation):
            yield from forms(argument)

    field = keys_of(annotation_at(annotation, [])).get(key)
    return next((form for part in [field.annotation, *field.metadata] for form in forms(part)), None) if field else None


def _layered(base: Text | Seq | Map, overlay: Map, reader: Reader) -> Map:
    """A table under a variant. Row operations apply to the base's finished rows; other keys say how it is read."""
    if overlay.get("file") is not None or overlay.get("rows") is not None:
        return overlay
    table = as_mapping(base)
    reading = merged(table, overlay.without(*_OPERATIONS), Any, reader)
    assert isinstance(reading, Map)
    undone = [key for key in _OPERATIONS if key in overlay and overlay[key] is None]
    for key in undone:
        if key not in table:
            reader.complain(overlay.key_position(key), f"there is no '{key}' to delete")
    layered = Layered(reading.without(*undone))
    layered.position = overlay.position
    layered.overlays = [overlay.without(*undone, *(key for key in overlay if key not in _OPERATIONS))]
    return layered
